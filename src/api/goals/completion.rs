//! One worker, who finishes important jobs early.

use std::time::Duration;

use crate::api::job::amount;
use crate::api::{Builder, Solution};
use crate::model::moment::{parse_date, parse_weekday};

use crate::model::{self, Days, Decimal, Goal, Hours, Place, Strategy, Weekdays};
use crate::report::Answer;
use crate::solve::{Budget, Detail, completion};

/// Marks a [`Builder`] for [`Goal::Completion`].
#[derive(Clone, Copy, Debug)]
pub enum Completion {}

fn hours(start: &str, end: &str) -> Result<Hours, String> {
    Ok(Hours::new(start.parse()?, end.parse()?))
}

fn weekdays(names: &[&str]) -> Result<Weekdays, String> {
    names.iter().map(|name| parse_weekday(name)).collect()
}

/// Times are written `"09:30"`, dates `"2027-01-13"` and weekdays `"Mon"`. A meeting, a date or a focus gives the
/// scenario a day, from 09:00 to 17:30 unless [`day`](Self::day) says otherwise.
impl Builder<Completion> {
    /// One worker: least weighted lateness first, then least weighted completion time.
    pub fn completion() -> Self {
        Self::for_goal(Goal::Completion)
    }

    /// Chooses among the orders that can be best.
    pub fn strategy(mut self, strategy: Strategy) -> Self {
        self.scenario.strategy = strategy;
        self
    }

    /// Also keeps deadlines when every job takes its long length, as far as possible. That is its max, unless the
    /// plan [learns](Self::learn).
    pub fn safe(mut self) -> Self {
        self.scenario.safe = true;
        self
    }

    /// Plans with the lengths that the forecast gives, in place of the middle and the max of each range. The plan
    /// needs a [`date`](Self::date). With no timed jobs to learn from, only the long lengths change.
    pub fn learn(mut self) -> Self {
        self.scenario.learn = Some(true);
        self
    }

    /// Plans on the clock, within these hours. Durations are then minutes.
    pub fn day(self, start: &str, end: &str) -> Self {
        self.change(Place::Day, |plan| {
            plan.day
                .get_or_insert_default()
                .set_hours(hours(start, end)?);
            Ok(())
        })
    }

    /// The date of the plan's first day.
    pub fn date(self, date: &str) -> Self {
        self.change(Place::Day, |plan| {
            plan.day.get_or_insert_default().date = Some(parse_date(date)?);
            Ok(())
        })
    }

    /// The shortest stretch worth giving a job that states none, in minutes.
    pub fn focus(self, minutes: impl Into<f64>) -> Self {
        self.change(Place::Day, |plan| {
            plan.day.get_or_insert_default().focus = amount(minutes.into())?;
            Ok(())
        })
    }

    /// Lets work go on after the first day, in these hours on these weekdays. The plan needs a [`date`](Self::date).
    pub fn week(self, days: &[&str], start: &str, end: &str) -> Self {
        self.change(Place::Week, |plan| {
            for day in weekdays(days)?.iter() {
                let week = plan.week.get_or_insert_default();
                week.hours[day.to_monday_zero_offset() as usize] = Some(hours(start, end)?);
            }
            Ok(())
        })
    }

    /// Takes a date out of the [`week`](Self::week).
    pub fn day_off(self, date: &str) -> Self {
        self.change(Place::Week, |plan| {
            plan.week
                .get_or_insert_default()
                .dates
                .insert(parse_date(date)?, None);
            Ok(())
        })
    }

    /// Adds a meeting on the first day.
    pub fn meeting(self, name: &str, from: &str, to: &str) -> Self {
        self.add_meeting(name, from, to, Ok(Days::PlanDate))
    }

    /// Adds a meeting on a date.
    pub fn meeting_on(self, name: &str, from: &str, to: &str, date: &str) -> Self {
        self.add_meeting(name, from, to, parse_date(date).map(Days::On))
    }

    /// Adds a meeting that is held every week on these days.
    pub fn meeting_every(self, name: &str, from: &str, to: &str, days: &[&str]) -> Self {
        let rule = weekdays(days).map(model::Recurrence::weekly);
        self.add_meeting(name, from, to, rule.map(Days::Every))
    }

    fn add_meeting(self, name: &str, from: &str, to: &str, days: Result<Days, String>) -> Self {
        let place = Place::Meeting(model::Part::Meeting.len(&self.scenario));
        self.change(place, |plan| {
            let meeting = model::Meeting {
                days: days?,
                ..model::Meeting::new(name, from.parse()?, to.parse()?)
            };
            plan.day.get_or_insert_default().busy.push(meeting);
            Ok(())
        })
    }
}

/// Weight times time past `due`, summed over the jobs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lateness {
    /// Of this order, at planned durations.
    pub planned: Decimal,
    /// No order has less at planned durations.
    pub lower_bound: Decimal,
    /// Of this order, when every job takes its long length: its max, or what the forecast gives if the plan learns.
    pub worst: Decimal,
}

/// A meeting on the plan's first day.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meeting<'a> {
    /// May be empty.
    pub name: &'a str,
    /// As `HH:MM`.
    pub from: String,
    /// As `HH:MM`.
    pub to: String,
}

/// The minutes that work will really take, by the scenario's own timed jobs. Each is an estimate of three points: with
/// a chance of 10%, 50% and 90%, it takes no longer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Forecast<'a> {
    /// Each job, in order.
    pub jobs: Vec<(&'a str, [f64; 3])>,
    /// All of them together.
    pub work: [f64; 3],
    /// How many timed jobs it rests on. With few, it mostly gives what is typical.
    pub timed: usize,
}

/// What the ranges mean for an order, with the day's rules left aside.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Uncertainty<'a> {
    /// The first of each pair is better first, however long both take. Arcs that others imply are left out.
    /// `None` above 1,000 jobs, since there can be n²/4.
    pub arcs: Option<Vec<(&'a str, &'a str)>>,
    /// How many orders can be best: all the digits, or an estimate such as `3.1e42`.
    pub orders: String,
    /// Whether `orders` is a count and not an estimate.
    pub orders_exact: bool,
    /// `None` if no durations make this order the best.
    pub optimality_box: Option<OptimalityBox<'a>>,
    /// This order's worst-case loss against hindsight lies between these. They are equal when it is exact.
    pub regret: (Decimal, Decimal),
}

/// The durations that each job can take with the order staying best.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OptimalityBox<'a> {
    /// The sum of weight times the share of its range that each job's segment covers.
    pub perimeter: f64,
    /// Each job in order, with its segment if it has one.
    pub segments: Vec<(&'a str, Option<(f64, f64)>)>,
}

/// These are `None` or empty under another goal than [`Goal::Completion`].
impl Solution {
    fn completion(&self) -> Option<&completion::Detail> {
        match &self.plan.detail {
            Detail::Completion(detail) => Some(detail),
            _ => None,
        }
    }

    /// The strategy used: [`Strategy::Expected`] if the one asked for could not keep the rules.
    pub fn strategy(&self) -> Option<Strategy> {
        Some(self.completion()?.strategy)
    }

    /// Zero if no job has a deadline.
    pub fn lateness(&self) -> Option<Lateness> {
        self.completion().map(|detail| Lateness {
            planned: Decimal::from_cost(detail.lateness),
            lower_bound: Decimal::from_cost(detail.lateness_bound),
            worst: Decimal::from_cost(detail.worst_lateness),
        })
    }

    /// No order of the least lateness has a smaller objective. This may lie far above [`Self::lower_bound`], which also
    /// counts the orders that miss more deadlines.
    pub fn punctual_bound(&self) -> Option<Decimal> {
        Some(Decimal::from_cost(self.completion()?.punctual_bound))
    }

    /// The first day's meetings, by start.
    pub fn busy(&self) -> impl Iterator<Item = Meeting<'_>> {
        let meetings = self
            .completion()
            .into_iter()
            .flat_map(|_| self.whole.busy_meetings());
        meetings.map(|meeting| Meeting {
            name: &meeting.name,
            from: meeting.from.to_string(),
            to: meeting.to.to_string(),
        })
    }

    /// Works out the forecast, for a scenario with a day.
    pub fn forecast(&self) -> Option<Forecast<'_>> {
        self.completion().and(self.whole.day.as_ref())?;
        let forecast = self.whole.forecast(&self.rest, None);
        let band = |&job: &usize| (self.name(job), forecast.jobs[job].points());
        Some(Forecast {
            jobs: self.plan.order.iter().map(band).collect(),
            work: forecast.work().points(),
            timed: forecast.timed,
        })
    }

    /// Works out dominance, box and regret. What `time` does not allow to settle is estimated or bracketed.
    pub fn uncertainty(&self, time: Duration) -> Option<Uncertainty<'_>> {
        let mut answer = Answer::new(&self.rest.scenario, &self.rest.problem, &self.plan);
        answer.analyse(&Budget::new(time));
        let found = answer.uncertainty?;
        let named = |(first, then)| (self.name(first), self.name(then));
        let arcs = found.arcs(self.plan.order.len());
        let optimality_box = found.optimality_box.map(|found| OptimalityBox {
            perimeter: found.perimeter,
            segments: (self.plan.order.iter())
                .map(|&job| (self.name(job), found.segments[job]))
                .collect(),
        });
        Some(Uncertainty {
            arcs: arcs.map(|arcs| arcs.into_iter().map(named).collect()),
            orders: found.orders.text,
            orders_exact: found.orders.exact,
            optimality_box,
            regret: (
                Decimal::from_cost(found.regret.low),
                Decimal::from_cost(found.regret.high),
            ),
        })
    }
}
