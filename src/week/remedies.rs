//! What would help a deadline that is at risk, as edits that the user can choose from.

use super::agenda::Agenda;
use super::standing::Standing;
use crate::model::moment::days_after;
use crate::model::text::quoted;
use crate::model::{
    Clock, Edit, Field, Hours, HoursOf, Job, Lengths, Problem, Remaining, TICKS_PER_UNIT, WeekEdit,
    When,
};
use crate::report::words;
use crate::solve;
use crate::solve::Budget;
use crate::solve::week::{GiveUp, Remedies, late_jobs};

pub(crate) struct Choice {
    pub key: char,
    pub label: String,
    pub edit: Edit,
}

/// A tight deadline is helped by what would keep it if the work ran long: by a little if that is enough to miss it,
/// and else by a lot.
pub(crate) fn remedies(rest: &Remaining, order: &[usize], job: usize, budget: &Budget) -> Remedies {
    let stretched = |mut problem: Problem, quarters: i64| {
        for task in problem.jobs.iter_mut().filter(|_| quarters > 0) {
            let (planned, long) = (task.planned(), task.long());
            let usual = planned + (long - planned) * quarters / 4;
            task.learnt = Some(Lengths { usual, long });
        }
        problem
    };
    for quarters in [0, 1, 2, 4] {
        let problem = stretched(rest.problem.clone(), quarters);
        if late_jobs(&problem, order).iter().any(|late| late.0 == job) {
            let longer_day = |minutes| Some(stretched(rest.with_later_end(minutes)?, quarters));
            return solve::week::remedies(&problem, order, job, longer_day, budget);
        }
    }
    Remedies::default()
}

impl Agenda<'_> {
    /// The choices that leave the deadline where it is.
    pub fn rescues(&self, job: usize, remedies: &Remedies) -> Vec<Choice> {
        let overtime = remedies
            .overtime
            .and_then(|minutes| self.work_later(minutes));
        let sacrifice = remedies.give_up.and_then(|what| self.give_up(job, what));
        if self.standing(job) != Some(Standing::Overdue) {
            return overtime.into_iter().chain(sacrifice).collect();
        }
        let finish = |(job, _)| Choice {
            key: 'y',
            label: "It is done already".into(),
            edit: Edit::Finish(job, self.now),
        };
        Vec::from_iter(self.changeable(job).map(finish))
    }

    fn work_later(&self, minutes: i64) -> Option<Choice> {
        let day = self
            .whole
            .day
            .as_ref()
            .filter(|_| self.whole.week.is_some())?;
        let end = Clock::in_shift(day.end.minutes() + minutes);
        let date = self.whole.first_date();
        let hours = WeekEdit::Hours(
            HoursOf::Date(date),
            Some(Hours {
                start: day.start,
                end,
            }),
        );
        let label = format!("Work until {end} {}", self.on(date));
        Some(Choice {
            key: 'w',
            label,
            edit: Edit::Week(hours, self.now),
        })
    }

    /// A coming occurrence has nothing of its own to change.
    fn changeable(&self, job: usize) -> Option<(usize, &Job)> {
        Some((self.rest.origin[job], self.in_hand(job)?))
    }

    fn give_up(&self, saved: usize, what: GiveUp) -> Option<Choice> {
        let (GiveUp::Deadline(other) | GiveUp::Job(other)) = what;
        let (name, (job, stored)) = (quoted(self.name(other)), self.changeable(other)?);
        let choice = |key, label, edit| Some(Choice { key, label, edit });
        if matches!(what, GiveUp::Deadline(_)) && stored.repeat.is_none() {
            let edit = Edit::Set(job, Field::Due, String::new());
            return choice('d', format!("Give up the deadline of {name}"), edit);
        }
        let Some(week) = &self.whole.week else {
            return choice(
                'p',
                format!("Put off {name}"),
                Edit::Defer(vec![job], true, self.now),
            );
        };
        let due = self.rest.scenario.jobs[saved].due?.date();
        let date = week.working_day_from(days_after(due.unwrap_or(self.whole.first_date()), 1));
        let own_due = self.rest.scenario.jobs[other].due;
        let price = match own_due.map(|due| due.date().is_none_or(|due| due < date)) {
            Some(true) => ", past its deadline",
            Some(false) => ", risking its deadline",
            None => "",
        };
        let label = format!("Put off {name} until {}{price}", self.day(date));
        choice(
            'p',
            label,
            Edit::Week(WeekEdit::Send(vec![job], date), self.now),
        )
    }

    /// To the first day, or in a plan of one day the first quarter of an hour, that is past both the deadline and the
    /// job's planned end.
    pub fn later_deadline(&self, job: usize) -> Option<Choice> {
        let scenario = &self.rest.scenario;
        let (position, stored) = self.changeable(job)?;
        let (deadline, end) = (self.rest.problem.jobs[job].due?, self.extent(job).1);
        let due = match words::week_moment(scenario, end).zip(scenario.week.as_ref()) {
            Some((end, week)) => {
                let after = scenario.jobs[job].due?;
                let after = days_after(
                    after.date().unwrap_or(scenario.first_date()),
                    i64::from(after.clock().is_none()),
                );
                let date = week.working_day_from(scenario.working_date(end).max(after));
                if stored.repeat.is_some() {
                    let edit = Edit::Week(WeekEdit::Send(vec![position], date), self.now);
                    let label = format!("Move it to {}", self.day(date));
                    return Some(Choice {
                        key: 'm',
                        label,
                        edit,
                    });
                }
                When::Date(date)
            }
            None => {
                let minutes =
                    words::origin(scenario)?.minutes() + end.max(deadline) / TICKS_PER_UNIT;
                When::Clock(Clock::from_minutes((minutes / 15 + 1) * 15))
            }
        };
        let label = format!("Move its deadline to {}", self.when(due));
        Some(Choice {
            key: 'm',
            label,
            edit: Edit::Set(position, Field::Due, due.to_string()),
        })
    }
}
