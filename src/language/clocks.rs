//! Times of day in a sentence: `3pm`, `half past two`, `в 9 утра`, `from 10 to 11:30`.

use super::duration;
use super::scan::{DASH, Medium, Scan, alone};
use crate::basics::Clock;

const NOON: i64 = 12 * 60;

/// A time as it was typed, which may leave the half of the day open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SaidTime {
    minutes: i64,
    /// Neither `am`, `pm` nor a leading zero says which half of the day is meant.
    open: bool,
    pub form: TimeForm,
}

/// From the least sure to be a time of day to the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeForm {
    /// `10`
    Hour,
    /// `9.30`
    Dotted,
    /// `1:30`, which is also an hour and a half.
    Short,
    /// `14:00`, `2pm`, `noon`
    Plain,
}

impl SaidTime {
    pub fn fixed(minutes: i64) -> Self {
        Self {
            minutes,
            open: false,
            form: TimeForm::Plain,
        }
    }

    /// An hour that would lie more than two hours before the working day is the afternoon's.
    pub fn clock(self, day_start: Clock) -> Clock {
        let is_early = self.minutes < (day_start.minutes() - 120).min(8 * 60);
        Clock::from_minutes(self.minutes + if self.open && is_early { NOON } else { 0 })
    }

    pub fn before_noon(self) -> Self {
        Self {
            open: false,
            ..self
        }
    }

    pub fn after_noon(self) -> Self {
        Self {
            minutes: self.minutes + if self.open { NOON } else { 0 },
            open: false,
            ..self
        }
    }

    pub fn is_round(self) -> bool {
        self.minutes % 5 == 0
    }

    /// Whether it could as well be a round number of minutes.
    pub fn is_round_number(self) -> bool {
        self.form == TimeForm::Hour && self.minutes % 300 == 0
    }
}

/// `expected` says that a word such as `at` came before, so `2 часа` is no duration.
pub(crate) fn time(scan: &mut Scan, expected: bool) -> Option<SaidTime> {
    let named = [
        ("noon|midday|12 noon|полдень|полудня|полудню", NOON),
        ("midnight|полночь|полуночи", 2 * NOON),
    ];
    if let Some(minutes) = scan.choose(&named) {
        return Some(SaidTime::fixed(minutes));
    }
    let offset = scan.choose(&[
        ("half past", 30),
        ("a quarter past|quarter past", 15),
        ("a quarter to|quarter to", -15),
    ]);
    let mut time = figures(scan).or_else(|| {
        let one = (expected && scan.sees("час|часу")).then_some(1);
        let hour = one.or_else(|| scan.number_word().filter(|&hour| hour <= 12))?;
        let is_hour = expected || offset.is_some() || scan.sees("$o'clock|am|pm");
        is_hour.then_some(SaidTime {
            minutes: i64::from(hour) * 60,
            open: hour < 12,
            form: TimeForm::Hour,
        })
    })?;
    let mut counted = scan.eat("$o'clock") || (expected && scan.eat("час*|ч"));
    // The French write `15h30`, which in a typed line is a duration.
    if scan.is_cell() && expected && scan.eat("h") {
        let minutes = scan.take(|key| key.parse().ok().filter(|minutes| *minutes < 60));
        time.minutes += minutes.unwrap_or(0);
        counted = true;
    }
    if counted || offset.is_some() {
        time.form = TimeForm::Plain;
    }
    let afternoon = scan.choose(&[
        ("am|a.m|a m|in the morning|утра|ночи", false),
        ("pm|p.m|p m|in the afternoon|in the evening|вечера", true),
    ]);
    // "3 дня" is also three days.
    let afternoon = afternoon.or_else(|| (expected && scan.eat("дня")).then_some(true));
    if let Some(afternoon) = afternoon {
        let hour = time.minutes / 60;
        time = match hour {
            1..=12 => SaidTime::fixed(time.minutes % NOON + if afternoon { NOON } else { 0 }),
            13.. if afternoon => SaidTime::fixed(time.minutes),
            _ => return None,
        };
    }
    time.minutes += offset.unwrap_or(0);
    // In "14:00 30m" the unit belongs to another number, and in "2 min" this is no time.
    (time.form == TimeForm::Plain || !duration::sees_unit(*scan)).then_some(time)
}

fn figures(scan: &mut Scan) -> Option<SaidTime> {
    let is_cell = scan.is_cell();
    scan.take(|key| {
        // Programs add seconds.
        let end = key.match_indices(':').nth(1).filter(|_| is_cell);
        let key = end.map_or(key, |(end, _)| &key[..end]);
        let minutes = key.parse::<Clock>().ok()?.minutes();
        let padded = key.starts_with('0');
        let form = match key {
            _ if key.contains('.') => TimeForm::Dotted,
            _ if !key.contains(':') => TimeForm::Hour,
            _ if minutes < 6 * 60 && !padded => TimeForm::Short,
            _ => TimeForm::Plain,
        };
        Some(SaidTime {
            minutes,
            open: !padded && (60..NOON).contains(&minutes),
            form,
        })
    })
}

/// A start and an end, as typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SaidRange(pub SaidTime, pub SaidTime);

impl SaidRange {
    pub fn form(self) -> TimeForm {
        self.0.form.max(self.1.form)
    }

    /// In `2-3pm` the `pm` serves both ends, and in `11-1` the end is after noon.
    pub fn clocks(self, day_start: Clock) -> (Clock, Clock) {
        let Self(from, to) = self;
        let is_long = to.minutes - from.minutes > NOON;
        let later = from.after_noon().minutes;
        let start = if !to.open && to.minutes <= NOON && from.minutes < to.minutes {
            from.minutes
        } else if is_long && later < to.minutes {
            later
        } else {
            from.clock(day_start).minutes()
        };
        let late_end = to.after_noon().minutes;
        let is_fair = late_end > start && (to.minutes < 8 * 60 || late_end - start < 8 * 60);
        let end = if to.minutes <= start && is_fair {
            late_end
        } else {
            to.minutes
        };
        (Clock::from_minutes(start), Clock::from_minutes(end))
    }
}

/// `9:30-9:45` or `2 to 4pm`; when `expected`, also `10 until 11` and `10 до 11`.
pub(crate) fn times(scan: &mut Scan, expected: bool) -> Option<SaidRange> {
    let from = time(scan, expected)?;
    if !scan.eat(DASH) {
        let is_sure = expected || from.form == TimeForm::Plain;
        scan.need("until|till|til|$to|по").filter(|()| is_sure)?;
    }
    Some(SaidRange(from, time(scan, expected)?))
}

/// Reads a text that holds one time of day and nothing else.
pub(crate) fn parse(text: &str) -> Result<SaidTime, String> {
    let said = alone(text, Medium::Typed, |scan| time(scan, false));
    said.map_or_else(|| Ok(SaidTime::fixed(text.parse::<Clock>()?.minutes())), Ok)
}

/// Reads a text that holds a start and an end and nothing else: `9:00-17:30`, `9am to 5pm`, `9-5`.
pub(crate) fn parse_range(text: &str, medium: Medium) -> Result<SaidRange, String> {
    alone(text, medium, |scan| times(scan, false)).ok_or_else(|| {
        let ends = text.split_once(['-', '–', '—']);
        let fault = ends.and_then(|(from, to)| parse(from).and(parse(to)).err());
        fault.unwrap_or_else(|| "give a start and an end, as in 9:30-10:15".into())
    })
}
