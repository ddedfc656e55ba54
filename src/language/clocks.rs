//! Times of day in a sentence: `3pm`, `half past two`, `в 9 утра`, `from 10 to 11:30`.

use super::scan::{DASH, Medium, Scan, alone};
use super::zones::{self, SaidZone};
use super::{dates, duration, words};
use crate::basics::Clock;

const NOON: i64 = 12 * 60;

/// A time as it was typed, which may leave the half of the day open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SaidTime {
    minutes: i64,
    /// Neither `am`, `pm` nor a leading zero says which half of the day is meant.
    open: bool,
    pub form: TimeForm,
    pub zone: Option<SaidZone>,
}

/// From the least sure to be a time of day to the surest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeForm {
    /// `1400`
    Digits,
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
            zone: None,
        }
    }

    /// In words, an hour before noon may be either half's.
    fn spoken(minutes: u32, form: TimeForm) -> Self {
        Self {
            open: minutes < 12 * 60,
            form,
            ..Self::fixed(minutes.into())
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

    /// In the evening, twelve is midnight and the small hours come after it.
    pub fn at_night(self) -> Self {
        match self.minutes {
            NOON => Self {
                minutes: 2 * NOON,
                ..self
            },
            minutes if minutes < 4 * 60 => self.before_noon(),
            _ => self.after_noon(),
        }
    }

    pub fn is_open(self) -> bool {
        self.open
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
        (
            "noon|midday|mid - day|twelve noon|12 noon|12:00 noon|полдень|полудня|полудню",
            NOON,
        ),
        (
            "midnight|twelve midnight|12 midnight|12:00 midnight|полночь|полуночи",
            2 * NOON,
        ),
    ];
    let lunch =
        |scan: &mut Scan| (expected && scan.eat("lunchtime|lunch time|обед")).then_some(NOON);
    let named = scan.choose(&named).or_else(|| lunch(scan));
    let mut time = named
        .map(SaidTime::fixed)
        .or_else(|| counted(scan, expected))?;
    scan.eat("sharp");
    if !scan.is_cell() && (expected || time.form != TimeForm::Hour) {
        time.zone = scan.words(zones::zone);
    }
    if time.zone.is_some() {
        time.form = TimeForm::Plain;
    }
    Some(time)
}

/// A time that is given by numbers, with the words around them.
fn counted(scan: &mut Scan, expected: bool) -> Option<SaidTime> {
    let offset = scan.attempt(minutes_before_hour);
    let mut time = scan
        .attempt(into_hour)
        .or_else(|| figures(scan, expected))
        .or_else(|| hour_in_words(scan, expected))?;
    let mut is_sure = offset.is_some();
    if time.form == TimeForm::Hour
        && !is_sure
        && let Some(minutes) = scan.attempt(|scan| minutes_after_hour(scan, expected))
    {
        time.minutes += minutes;
        is_sure = true;
    }
    is_sure |= scan.eat("$o'clock|o clock|ish|- ish");
    if expected && scan.eat("час*|ч") {
        let minutes = |scan: &mut Scan| {
            scan.count()
                .filter(|&minutes| minutes < 60 && scan.eat("минут*|мин"))
        };
        time.minutes += i64::from(scan.attempt(minutes).unwrap_or(0));
        is_sure = true;
    }
    is_sure |= time.form == TimeForm::Digits && expected && scan.eat("hours|hrs|h");
    if is_sure {
        time.form = TimeForm::Plain;
    }
    let is_short = !scan.between_words() && (expected || time.form >= TimeForm::Short);
    let hour = time.minutes / 60;
    let afternoon = match () {
        _ if scan.eat("am|a.m|a m|in the morning|утра") || is_short && scan.eat("a") => {
            Some(false)
        }
        _ if scan.eat("pm|p.m|p m|in the afternoon|in the evening|вечера")
            || is_short && scan.eat("p") =>
        {
            Some(true)
        }
        _ if scan.eat("at night|ночи") => Some(hour >= 6 && hour != 12),
        // "3 дня" is also three days.
        _ => (expected && scan.eat("дня")).then_some(true),
    };
    if let Some(afternoon) = afternoon {
        time = match hour {
            1..=12 => SaidTime::fixed(time.minutes % NOON + if afternoon { NOON } else { 0 }),
            _ if afternoon == (hour > 12) => SaidTime::fixed(time.minutes),
            _ => return None,
        };
    }
    time.minutes += offset.unwrap_or(0);
    // In "14:00 30m" the unit belongs to another number, and in "2 min" this is no time.
    let is_bare_word = !expected && scan.back().key().starts_with(char::is_alphabetic);
    (time.form == TimeForm::Plain || !duration::sees_unit(*scan) && !is_bare_word).then_some(time)
}

/// `half past`, `a quarter to`, `без десяти`. `ten to six` and `half ten` are times only after `at` or `by`.
fn minutes_before_hour(scan: &mut Scan) -> Option<i64> {
    if scan.eat("без") {
        let minutes = scan.need("четверти").map(|()| 15).or_else(|| scan.count());
        scan.eat("минут");
        return minutes
            .filter(|&minutes| minutes < 30)
            .map(|minutes| -i64::from(minutes));
    } else if scan.back().sees("at|by") && scan.eat("half past|half") {
        return Some(30);
    }
    let may_be_to =
        scan.back().sees("at|by") && scan.sees("five|ten|twenty") || scan.sees("a quarter|quarter");
    let named = scan.choose(&[("half", 30), ("a quarter|quarter", 15)]);
    let minutes = i64::from(
        named
            .or_else(|| scan.count())
            .filter(|&minutes| minutes <= 30)?,
    );
    scan.eat("minutes|min");
    if scan.eat("past") {
        return Some(minutes);
    }
    (may_be_to && scan.eat("to")).then_some(-minutes)
}

/// Russian counts the minutes into an hour: `половина седьмого`, `полседьмого` and `десять минут седьмого`.
fn into_hour(scan: &mut Scan) -> Option<SaidTime> {
    let joined = |key: &str| words::number::<u32>("ordinal", key.strip_prefix("пол")?);
    let (minutes, hour) = match scan.take(joined) {
        Some(hour) => (30, hour),
        None => {
            let named = scan.choose(&[("половин*|пол -|пол", 30), ("четверть", 15)]);
            let minutes = named.or_else(|| scan.count().filter(|_| scan.eat("минут")))?;
            (minutes, dates::ordinal_word(scan)?)
        }
    };
    // The first hour begins at noon.
    (hour <= 12 && minutes < 60)
        .then(|| SaidTime::spoken(((hour + 10) % 12 + 1) * 60 + minutes, TimeForm::Plain))
}

fn hour_in_words(scan: &mut Scan, expected: bool) -> Option<SaidTime> {
    let one = (expected && scan.sees("час|часу")).then_some(1);
    let is_count = scan.sees("a|couple|пар*");
    let hour = one.or_else(|| scan.number_word().filter(|&hour| hour <= 12 && !is_count))?;
    Some(SaidTime::spoken(hour * 60, TimeForm::Hour))
}

/// The second number of `seven fifteen`, `5 45 pm`, `15h30` or the Russian `15-30`.
fn minutes_after_hour(scan: &mut Scan, expected: bool) -> Option<i64> {
    let start = *scan;
    let is_joined = expected && !scan.between_words();
    if is_joined && scan.eat("h") {
        // Typed, `by 2h` is no time.
        let minutes = scan.take(|key| key.parse().ok().filter(|minutes| *minutes < 60));
        return (scan.is_cell() || start.back().back().sees("at|@")).then(|| minutes.unwrap_or(0));
    }
    let is_dashed = is_joined && scan.eat("-");
    let is_padded = scan.eat("oh") || scan.key().len() == 2 && scan.key().starts_with('0');
    let is_word = scan.key().starts_with(char::is_alphabetic);
    let minutes = scan
        .count()
        .filter(|&minutes| minutes < 60 && (minutes >= 10 || is_padded))?;
    let is_other = duration::sees_unit(*scan)
        || dates::month(&mut { *scan }).is_some()
        || scan.sees("st|nd|rd|th|-");
    let fits = match () {
        _ if is_other || scan.is_cell() || start.after_punctuation() => false,
        _ if is_dashed => minutes > 24 || minutes == 0,
        _ if scan.sees("am|pm|a.m|p.m|a m|p m|утра|вечера") => {
            expected || is_word || is_padded || minutes > 12
        }
        // `at 3 30` may also be half an hour from three.
        _ => {
            expected
                && (is_word
                    || is_padded
                    || start.back().back().sees("в|к|до")
                    || start.either(true, false))
        }
    };
    fits.then_some(minutes.into())
}

fn figures(scan: &mut Scan, expected: bool) -> Option<SaidTime> {
    let is_halved = scan.moved_to(scan.at + 1).sees("am|pm|a.m|p.m|a m|p m");
    let is_cell = scan.is_cell();
    scan.take(|key| {
        // Programs add seconds.
        let end = key.match_indices(':').nth(1).filter(|_| is_cell);
        let key = end.map_or(key, |(end, _)| &key[..end]);
        let padded = key.starts_with('0');
        let (minutes, form) = match key.parse::<i64>() {
            Ok(digits) if (3..=4).contains(&key.len()) => {
                let (hour, minute) = (digits / 100, digits % 100);
                let is_year = (19..=20).contains(&hour) && minute % 30 != 0;
                let is_likely =
                    minute % 5 == 0 && !is_year && !is_cell && (expected || key.len() == 4);
                (hour < 24 && minute < 60 && (is_halved || is_likely))
                    .then_some((hour * 60 + minute, TimeForm::Digits))?
            }
            _ => match key.parse::<Clock>().ok()?.minutes() {
                minutes if key.contains('.') => (minutes, TimeForm::Dotted),
                minutes if !key.contains(':') => (minutes, TimeForm::Hour),
                minutes if minutes < 6 * 60 && !padded => (minutes, TimeForm::Short),
                minutes => (minutes, TimeForm::Plain),
            },
        };
        Some(SaidTime {
            open: !padded && (60..NOON).contains(&minutes),
            form,
            ..SaidTime::fixed(minutes)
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
        scan.need("until|till|til|$to|по|ending at|ends at|and ending at|and ends at")
            .filter(|()| is_sure)?;
    }
    let to = time(scan, expected)?;
    // In `at 4pm until 5 March`, the 5 is a day.
    let is_day = from.form == TimeForm::Plain && to.form == TimeForm::Hour && { *scan }
        .listed::<u32>("month")
        .is_some();
    (!is_day).then_some(SaidRange(from, to))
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
