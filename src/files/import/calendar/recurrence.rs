//! Recurrence rules (RFC 5545, 3.3.10), asked about one date at a time.
//!
//! Testing a date against a rule takes constant time however old the series is, where listing its
//! instances from the start would not. Only `COUNT` has to look back, and only once.

use std::cell::Cell;
use std::ops::RangeInclusive;

use jiff::civil::{Date, DateTime, Time, Weekday};

use super::content::{Anchor, IcsTime};
use crate::model::moment::{EPOCH, dates_from, days_after, days_between};
use crate::model::text::quoted;

/// What is left of the steps that one import may take, so that no calendar can hang it.
pub(super) struct WorkLimit(Cell<usize>);

impl WorkLimit {
    pub fn new(steps: usize) -> Self {
        Self(Cell::new(steps))
    }

    /// Whether any is left after this.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps));
        self.0.get() > 0
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Frequency {
    Minutely,
    Hourly,
    #[default]
    Daily,
    Weekly,
    Monthly,
    Yearly,
}

/// In every list, a negative number counts from the end, and an empty list allows anything.
#[derive(Clone, Debug, Default)]
pub(super) struct RepeatRule {
    frequency: Frequency,
    interval: i64,
    count: Option<usize>,
    /// Left to the caller, who knows the zone.
    pub until: Option<IcsTime>,
    /// Days from Monday.
    week_start: i8,
    months: Vec<i32>,
    weeks: Vec<i32>,
    year_days: Vec<i32>,
    month_days: Vec<i32>,
    /// Which of them in the month or year, or 0 for all, and the day.
    weekdays: Vec<(i32, Weekday)>,
    hours: Vec<i32>,
    minutes: Vec<i32>,
    positions: Vec<i32>,
}

impl RepeatRule {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut rule, upper) = (
            Self {
                interval: 1,
                ..Self::default()
            },
            text.to_uppercase().replace(' ', ""),
        );
        for part in upper.split(';').filter(|part| !part.is_empty()) {
            rule.set(part).ok_or_else(|| {
                format!(
                    "{} cannot be followed in a rule for repeating",
                    quoted(part)
                )
            })?;
        }
        if !upper.contains("FREQ=")
            || rule.frequency < Frequency::Daily && !rule.positions.is_empty()
        {
            return Err(format!(
                "{} cannot be followed as a rule for repeating",
                quoted(text)
            ));
        }
        Ok(rule)
    }

    fn set(&mut self, part: &str) -> Option<()> {
        let (key, value) = part.split_once('=')?;
        let entries = || value.split(',').take(800);
        let numbers = |low: i32, high: i32| {
            let number = |entry: &str| {
                entry
                    .parse()
                    .ok()
                    .filter(|number| (low..=high).contains(number))
            };
            let mut numbers = entries().map(number).collect::<Option<Vec<i32>>>()?;
            numbers.sort_unstable();
            numbers.dedup();
            Some(numbers)
        };
        match key {
            "FREQ" => {
                use Frequency::{Daily, Hourly, Minutely, Monthly, Weekly, Yearly};
                let names = ["MINUTELY", "HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"];
                self.frequency = [Minutely, Hourly, Daily, Weekly, Monthly, Yearly]
                    [names.iter().position(|&name| name == value)?];
            }
            "INTERVAL" => self.interval = value.parse::<u32>().ok()?.max(1).into(),
            // Some programs write a count of 0 or -1 for a series without end.
            "COUNT" => {
                self.count = usize::try_from(value.parse::<i64>().ok()?)
                    .ok()
                    .filter(|&count| count > 0)
            }
            "UNTIL" => self.until = Some(IcsTime::parse(value, Anchor::Floating).ok()?),
            "WKST" => self.week_start = weekday(value)?.1.to_monday_zero_offset(),
            "BYMONTH" => self.months = numbers(1, 12)?,
            "BYWEEKNO" => self.weeks = numbers(-53, 53)?,
            "BYYEARDAY" => self.year_days = numbers(-366, 366)?,
            "BYMONTHDAY" => self.month_days = numbers(-31, 31)?,
            "BYDAY" => self.weekdays = entries().map(weekday).collect::<Option<_>>()?,
            "BYHOUR" => self.hours = numbers(0, 23)?,
            "BYMINUTE" => self.minutes = numbers(0, 59)?,
            "BYSETPOS" => self.positions = numbers(-366, 366)?,
            _ => (key == "BYSECOND"
                || key.starts_with("X-")
                || ["RSCALE=GREGORIAN", "SKIP=OMIT"].contains(&part))
            .then_some(())?,
        }
        Some(())
    }

    /// The instances from one date to another, other than `first`, of a series that begins at `first`.
    pub fn starts(
        &self,
        first: DateTime,
        dates: RangeInclusive<Date>,
        limit: &WorkLimit,
    ) -> Vec<DateTime> {
        // The margin covers any zone, so that the caller's exact test of `until` still decides.
        let until = self.until.map(|until| days_after(until.wall.date(), 2));
        let last = until.map_or(*dates.end(), |until| until.min(*dates.end()));
        let from = first.date().max(*dates.start());
        let days = dates_from(from).take_while(|&day| day <= last && limit.spend(0));
        let mut starts: Vec<_> = days
            .flat_map(|day| self.uncounted(first, day, limit))
            .collect();
        if let Some(count) = self.count.filter(|_| !starts.is_empty()) {
            starts.truncate(count.saturating_sub(self.count_before(first, from, count, limit)));
        }
        starts
    }

    /// The instances before `date`, with the first; exact only while below `most`.
    fn count_before(&self, first: DateTime, date: Date, most: usize, limit: &WorkLimit) -> usize {
        let between = |from: i64, to: i64| {
            let mut count = 0;
            for day in dates_from(days_after(first.date(), from)).take((to - from) as usize) {
                count += self.uncounted(first, day, limit).len();
                if count >= most || !limit.spend(0) {
                    break;
                }
            }
            count
        };
        let (days, cycle) = (days_between(first.date(), date), 7 * self.interval);
        let by_date = [&self.months, &self.weeks, &self.year_days, &self.month_days]
            .iter()
            .any(|list| !list.is_empty());
        if self.frequency > Frequency::Weekly || by_date || days <= cycle {
            return 1 + between(0, days);
        }
        // After its first day, such a rule repeats itself every `cycle` days.
        let (cycles, rest) = ((days - 1) / cycle, (days - 1) % cycle);
        1 + between(0, 1 + rest) + (cycles as usize).saturating_mul(between(1, 1 + cycle))
    }

    fn uncounted(&self, first: DateTime, date: Date, limit: &WorkLimit) -> Vec<DateTime> {
        let cost = 1 + self.weekdays.len() / 8;
        if !limit.spend(cost) || date < first.date() || !self.fits(first.date(), date) {
            return Vec::new();
        }
        let on_beat = self.frequency < Frequency::Daily
            || (self.period(date) - self.period(first.date())) % self.interval == 0;
        let mut starts = if on_beat {
            self.times(first, date, limit)
        } else {
            Vec::new()
        };
        if !self.positions.is_empty() && !starts.is_empty() {
            let fitting = |days: &mut dyn Iterator<Item = Date>| {
                let days = days
                    .skip(1)
                    .take_while(|&day| self.period(day) == self.period(date) && limit.spend(cost));
                (days.filter(|&day| self.fits(first.date(), day)).count() * starts.len()) as i32
            };
            let (mut position, later) = (
                fitting(&mut std::iter::successors(Some(date), |day| {
                    day.yesterday().ok()
                })),
                fitting(&mut dates_from(date)),
            );
            let total = position + starts.len() as i32 + later;
            starts.retain(|_| {
                position += 1;
                allows(&self.positions, position, total)
            });
        }
        starts.retain(|&start| start > first);
        starts
    }

    /// The number of the day, week, month or year that holds the date.
    fn period(&self, date: Date) -> i64 {
        match self.frequency {
            Frequency::Yearly => date.year().into(),
            Frequency::Monthly => i64::from(date.year()) * 12 + i64::from(date.month()),
            Frequency::Weekly => days_between(EPOCH, self.week_of(date)).div_euclid(7),
            _ => days_between(EPOCH, date),
        }
    }

    fn week_of(&self, date: Date) -> Date {
        let into_week = (date.weekday().to_monday_zero_offset() + 7 - self.week_start) % 7;
        days_after(date, -i64::from(into_week))
    }

    fn fits(&self, first: Date, date: Date) -> bool {
        let in_month = (i32::from(date.day()), i32::from(date.days_in_month()));
        let in_year = |date: Date| {
            (
                i32::from(date.day_of_year()),
                i32::from(date.days_in_year()),
            )
        };
        // Which of its weekdays a day is in its month or year, and how many there are.
        let nth = |(day, days): (i32, i32)| ((day + 6) / 7, (day + 6) / 7 + (days - day) / 7);
        let is_weekday = |&(which, weekday): &(i32, Weekday)| {
            let monthly = self.frequency == Frequency::Monthly || !self.months.is_empty();
            weekday == date.weekday()
                && (which == 0 || self.frequency < Frequency::Monthly || {
                    let (nth, all) = nth(if monthly { in_month } else { in_year(date) });
                    allows(&[which], nth, all)
                })
        };
        // A week belongs to the year that holds its fourth day.
        let is_week = || {
            let (week, weeks) = nth(in_year(days_after(self.week_of(date), 3)));
            allows(&self.weeks, week, weeks)
        };
        let names_days =
            !(self.weekdays.is_empty() && self.month_days.is_empty() && self.year_days.is_empty());
        let like_first = match self.frequency {
            _ if names_days => true,
            Frequency::Yearly if !self.weeks.is_empty() => date.weekday() == first.weekday(),
            Frequency::Yearly => {
                date.day() == first.day()
                    && (!self.months.is_empty() || date.month() == first.month())
            }
            Frequency::Monthly => date.day() == first.day(),
            Frequency::Weekly => date.weekday() == first.weekday(),
            _ => true,
        };
        like_first
            && allows(&self.months, date.month().into(), 12)
            && allows(&self.month_days, in_month.0, in_month.1)
            && allows(&self.year_days, in_year(date).0, in_year(date).1)
            && (self.weekdays.is_empty() || self.weekdays.iter().any(is_weekday))
            && (self.weeks.is_empty() || is_week())
    }

    fn times(&self, first: DateTime, date: Date, limit: &WorkLimit) -> Vec<DateTime> {
        let choices = |listed: &[i32], each: Frequency, all: i8, own: i8| match listed {
            [] if self.frequency <= each => (0..all).collect(),
            [] => vec![own],
            listed => listed
                .iter()
                .map(|&number| number as i8)
                .collect::<Vec<_>>(),
        };
        let hours = choices(&self.hours, Frequency::Hourly, 24, first.hour());
        let minutes = choices(&self.minutes, Frequency::Minutely, 60, first.minute());
        limit.spend(4 + hours.len() * minutes.len());
        let on_beat = |hour: i8, minute: i8| {
            let hours =
                24 * days_between(first.date(), date) + i64::from(hour) - i64::from(first.hour());
            match self.frequency {
                Frequency::Hourly => hours % self.interval == 0,
                Frequency::Minutely => {
                    (hours * 60 + i64::from(minute) - i64::from(first.minute())) % self.interval
                        == 0
                }
                _ => true,
            }
        };
        let pairs = hours
            .iter()
            .flat_map(|&hour| minutes.iter().map(move |&minute| (hour, minute)));
        let times = pairs.filter(|&(hour, minute)| on_beat(hour, minute));
        times
            .filter_map(|(hour, minute)| Time::new(hour, minute, first.second(), 0).ok())
            .map(|time| date.to_datetime(time))
            .collect()
    }
}

/// Whether a sorted list allows the `position`th, from 1, of `total`.
fn allows(list: &[i32], position: i32, total: i32) -> bool {
    list.is_empty()
        || [position, position - total - 1]
            .iter()
            .any(|number| list.binary_search(number).is_ok())
}

/// Reads `MO`, `2TU` and `-1SU`.
fn weekday(text: &str) -> Option<(i32, Weekday)> {
    let (which, day) = text.split_at_checked(text.len().checked_sub(2)?)?;
    let day = ["MO", "TU", "WE", "TH", "FR", "SA", "SU"]
        .iter()
        .position(|&name| name == day)?;
    Some((
        if which.is_empty() {
            0
        } else {
            which.parse().ok()?
        },
        Weekday::from_monday_zero_offset(day as i8).ok()?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random_rule(random: &mut fastrand::Rng) -> String {
        let frequency = random
            .choice(["HOURLY", "DAILY", "WEEKLY", "MONTHLY", "YEARLY"])
            .unwrap();
        let parts: &[&str] = match frequency {
            "HOURLY" => &["BYDAY=MO,SA", "BYHOUR=0,4,5,6,7,8,9;BYMINUTE=10,40"],
            "DAILY" => &[
                "BYDAY=MO,TU,FR",
                "BYMONTH=2,7",
                "BYHOUR=8,15",
                "BYMONTHDAY=1,-1",
            ],
            "WEEKLY" => &["BYDAY=TU,SU", "BYDAY=MO,SA,SU;WKST=SU", "BYMONTH=1,12"],
            "MONTHLY" => &[
                "BYDAY=2TU,-1FR",
                "BYMONTHDAY=31,-3",
                "BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1,-2",
                "BYDAY=FR;BYMONTHDAY=13",
            ],
            _ => &[
                "BYMONTH=3;BYDAY=-1SU",
                "BYDAY=20MO",
                "BYYEARDAY=60,-1",
                "BYWEEKNO=2,20,-3;BYDAY=MO,SU",
                "BYMONTH=6,7",
            ],
        };
        let part = parts
            .get(random.usize(..=parts.len()))
            .map(|part| format!(";{part}"))
            .unwrap_or_default();
        let interval = random.u8(1..4) + if frequency == "HOURLY" { 4 } else { 0 };
        format!(
            "FREQ={frequency};INTERVAL={interval};COUNT={}{part}",
            random.u8(1..if frequency == "YEARLY" { 4 } else { 25 })
        )
    }

    #[test]
    fn agrees_with_listing_every_instance() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..150 {
            let text = random_rule(&mut random);
            let list = |from: DateTime| {
                let set: rrule::RRuleSet =
                    format!("DTSTART:{}Z\nRRULE:{text}", from.strftime("%Y%m%dT%H%M%S"))
                        .parse()
                        .unwrap();
                set.all(100)
                    .dates
                    .iter()
                    .map(|date| date.naive_utc().to_string().parse::<DateTime>().unwrap())
                    .collect::<Vec<_>>()
            };
            let near = days_after(Date::constant(2023, 1, 1), (random.u32(1..366) - 1).into())
                .at(9, 10, 0, 0);
            let Some(&first) = list(near).first() else {
                continue;
            };
            let (expected, rule, limit) = (
                list(first),
                RepeatRule::parse(&text).unwrap(),
                WorkLimit::new(usize::MAX),
            );
            let end = days_after(expected.last().unwrap().date(), 70);
            let middle = days_after(first.date(), random.i64(0..60));
            let halves = [first.date()..=middle, days_after(middle, 1)..=end];
            let found = halves
                .map(|dates| rule.starts(first, dates, &limit))
                .concat();
            assert_eq!(found, expected[1..], "{text} from {first}");
        }
    }
}
