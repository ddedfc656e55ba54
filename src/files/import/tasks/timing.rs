//! Placing the tasks' dates: settling those in doubt by the rest of the list, and fitting them to the plan.

use jiff::civil::Date;

use super::task::{ListedTask, State, TaskDate};
use crate::files::import::text::append;
use crate::files::import::zone::Zone;
use crate::files::import::{DateStyle, Notes, Options};
use crate::language::date_cells::{self, DateCell};
use crate::model::moment::{YEARS, checked_date};
use crate::model::text::quoted;
use crate::model::{Clock, Day, Error, Moment, When};

/// A date, and a time on it if one was given.
type Placed = (Date, Option<Clock>);

pub(crate) struct Timing {
    today: Date,
    for_week: bool,
    /// An unknown zone only matters to a list that needs one.
    zone: Result<Zone, Error>,
    /// Whether the day may come first, and whether the month may.
    orders: [bool; 2],
    /// Whether `15.03` is a time; `None` if that must be asked.
    dots_mark_times: Option<bool>,
}

impl Timing {
    pub fn new(tasks: &[ListedTask], options: &Options) -> Result<Self, Error> {
        let all = || {
            tasks
                .iter()
                .flat_map(|task| task.due.iter().chain(&task.not_before))
        };
        // Nobody sets a deadline at three minutes past, but 10.05 could be either.
        let is_odd = |time: Option<Clock>| time.is_none_or(|time| time.minutes() % 5 != 0);
        let shows_dates = all()
            .any(|dated| matches!(dated.0, DateCell::DateOrTime(Some(_), time) if is_odd(time)));
        let shows_times = all()
            .any(|dated| matches!(dated.0, DateCell::DateOrTime(None, _)) && dated.1.contains('.'));
        Ok(Self {
            today: options.day()?,
            for_week: options.for_week,
            zone: options.user_zone(),
            orders: match options.dates {
                Some(DateStyle::DayFirst) => [true, false],
                Some(DateStyle::MonthFirst) => [false, true],
                _ => date_cells::orders(all().map(|dated| dated.0)),
            },
            dots_mark_times: match options.dates {
                Some(style) => Some(style == DateStyle::Times),
                None => (shows_dates != shows_times).then_some(shows_times),
            },
        })
    }

    fn place(&self, (written, text): &TaskDate) -> Result<Placed, String> {
        let text = quoted(text);
        match *written {
            DateCell::Number(_) => Err(format!(
                "{text} is a plain number, but the task also has a date or time"
            )),
            DateCell::Time(time) => Ok((self.today, Some(time))),
            DateCell::Date(date, time) => Ok((date, time)),
            DateCell::Utc(moment) => {
                let zone = self.zone.as_ref().map_err(Error::to_string)?;
                let wall = zone.wall_time(moment);
                let time = Clock::from(wall.time());
                Ok((wall.date(), (time.minutes() > 0).then_some(time)))
            }
            DateCell::DateOrTime(date, time) => match (self.dots_mark_times, date, time) {
                (Some(true), _, Some(time)) => Ok((self.today, Some(time))),
                (Some(false), Some(date), _) => Ok((date, None)),
                _ => Err(format!(
                    "{text} could be a date or a time of day; give --dates day-first, times or numbers"
                )),
            },
            DateCell::Either(dates, time) => match (dates, self.orders) {
                ([Some(date), _], [true, false]) | ([_, Some(date)], [false, true]) => {
                    Ok((date, time))
                }
                ([Some(one), Some(other)], _) if self.are_alike(one, other) => Ok((one, time)),
                ([Some(one), Some(other)], _) => Err(format!(
                    "{text} could be {one} or {other}; give --dates day-first or month-first"
                )),
                _ => Err(format!(
                    "{text} has day and month in another order than the other dates"
                )),
            },
        }
    }

    /// Whether the plan would be the same with either date.
    fn are_alike(&self, one: Date, other: Date) -> bool {
        one == other || !self.for_week && one.cmp(&self.today) == other.cmp(&self.today)
    }

    /// Whether the moment is surely before the day that is planned.
    pub fn is_past(&self, dated: &TaskDate) -> bool {
        self.place(dated)
            .is_ok_and(|(date, time)| (date, time.is_some()) < (self.today, true))
    }

    /// The task's due and earliest time. In a plan of one day, a task for a later day is left waiting.
    pub fn settle(
        &self,
        task: &mut ListedTask,
        notes: &mut Notes,
    ) -> Result<[Option<When>; 2], String> {
        let number = |dated: &Option<TaskDate>| match dated {
            Some((DateCell::Number(number), _)) => Some(Some(When::Number(*number))),
            Some(_) => None,
            None => Some(None),
        };
        if let Some(numbers) = number(&task.due).zip(number(&task.not_before)) {
            return Ok(numbers.into());
        }
        let place =
            |dated: &Option<TaskDate>| dated.as_ref().map(|dated| self.place(dated)).transpose();
        let (due, start) = (place(&task.due)?, place(&task.not_before)?);
        let start = start.filter(|&(date, time)| (date, time.is_some()) > (self.today, false));
        if let Some((DateCell::DateOrTime(..), text)) = &task.due {
            let kind = if self.dots_mark_times == Some(true) {
                "a time of day"
            } else {
                "a day and month"
            };
            notes.name(&format!("Read as {kind} (--dates changes this)"), text);
        }
        // Programs write a year such as 9999 for "some day".
        let last_day = if self.for_week {
            checked_date(*YEARS.end(), 1, 1)
        } else {
            Some(self.today)
        };
        let start = start.filter(|&(date, _)| !task.is_kept || Some(date) <= last_day);
        if start.is_some_and(|(date, _)| Some(date) > last_day) {
            task.state = State::Waiting("Skipped as waiting for a later day");
            return Ok([None; 2]);
        }
        if self.for_week {
            let due = due.filter(|(date, _)| YEARS.contains(&date.year()));
            return Ok([due, start].map(|placed| placed.map(dated)));
        }
        let due = due.and_then(|due| self.due_today(due, task, notes));
        Ok([due, start.and_then(|(_, time)| time)].map(|time| time.map(When::Clock)))
    }

    fn due_today(
        &self,
        (date, time): Placed,
        task: &mut ListedTask,
        notes: &mut Notes,
    ) -> Option<Clock> {
        if date > self.today {
            notes.name("Due on a later day, which is kept as a note", &task.name);
            let shown = match task.due.take() {
                Some((DateCell::Either(..), written)) => written,
                _ => dated((date, time)).to_string(),
            };
            append(&mut task.note, &format!("Due {shown}"));
            return None;
        }
        time.filter(|_| date == self.today).or_else(|| {
            let end = Day::default().end;
            let kind = if date < self.today {
                "Overdue"
            } else {
                "Due today at no set time"
            };
            notes.name(&format!("{kind}, so due at {end}"), &task.name);
            Some(end)
        })
    }
}

fn dated((date, time): Placed) -> When {
    time.map_or(When::Date(date), |clock| When::At(Moment { date, clock }))
}
