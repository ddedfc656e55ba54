//! A day and a time together, in either order: `tomorrow 11am`, `5pm on friday`, `tonight`.

use jiff::civil::Date;

use super::clocks::{self, SaidTime, TimeForm};
use super::dates::{self, DateForm, Period};
use super::duration;
use super::scan::{DASH, Scan};
use crate::basics::Clock;
use crate::basics::moment::days_after;

/// What `tomorrow` and `in an hour` count from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Present {
    pub date: Date,
    /// Known only if `date` is today's.
    pub now: Option<Clock>,
    /// Of the working hours.
    pub start: Clock,
}

/// What a phrase says of when. At least one of `period` and `time` is there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct SaidMoment {
    pub period: Option<Period>,
    pub time: Option<SaidTime>,
    pub part: Option<DayPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DayPart {
    Morning,
    Afternoon,
    Evening,
}

impl DayPart {
    /// When it begins, unless that is with the day.
    pub fn start(self) -> Option<Clock> {
        match self {
            Self::Morning => None,
            Self::Afternoon => Some(Clock::from_minutes(13 * 60)),
            Self::Evening => Some(Clock::from_minutes(17 * 60)),
        }
    }

    /// When it ends, unless that is with the working hours.
    pub fn end(self) -> Option<Clock> {
        match self {
            Self::Morning => Some(Clock::from_minutes(12 * 60)),
            Self::Afternoon => None,
            Self::Evening => Some(Clock::from_minutes(22 * 60)),
        }
    }

    pub fn settle(self, time: SaidTime) -> SaidTime {
        match self {
            Self::Morning => time.before_noon(),
            Self::Afternoon | Self::Evening => time.after_noon(),
        }
    }
}

/// A day, and perhaps a part of it: `friday`, `tomorrow morning`, `this afternoon`.
pub(crate) fn day(scan: &mut Scan, today: Present) -> Option<Result<SaidMoment, String>> {
    let of_today = scan.choose(&[
        ("this morning", Some(DayPart::Morning)),
        ("this afternoon", Some(DayPart::Afternoon)),
        ("this evening|tonight|вечера|вечеру", Some(DayPart::Evening)),
        (
            "the end of the day|end of the day|end of day|конц* дня",
            None,
        ),
        ("close of business|eod|cob", None),
    ]);
    let (period, part) = match of_today {
        Some(part) => {
            // As in `EOD friday`.
            let named = scan.attempt(|scan| {
                scan.eat("on");
                dates::period(scan, today.date).filter(|_| part.is_none())
            });
            let period = Period::day(today.date, DateForm::Today);
            (named.unwrap_or(Ok(period)), part)
        }
        None => {
            let period = dates::period(scan, today.date)?;
            scan.eat("eod|cob|end of day");
            let part = scan.choose(&[
                ("morning|in the morning|утром|с утра", DayPart::Morning),
                ("afternoon|in the afternoon|днем", DayPart::Afternoon),
                ("evening|night|in the evening|вечером", DayPart::Evening),
            ]);
            (period, part)
        }
    };
    Some(period.map(|period| SaidMoment {
        period: Some(period),
        time: None,
        part,
    }))
}

/// What follows a word such as `due`.
pub(crate) fn moment(scan: &mut Scan, today: Present) -> Option<Result<SaidMoment, String>> {
    if let Some(soon) = scan.words(|scan| from_now(scan, today)) {
        return Some(soon);
    }
    if scan.eat("yesterday|вчера") {
        let period = Some(Period::day(
            today.date.yesterday().ok()?,
            DateForm::Relative,
        ));
        return Some(Ok(SaidMoment {
            period,
            ..SaidMoment::default()
        }));
    }
    scan.eat("on|at|@|в|во");
    let start = *scan;
    let mut as_time = start;
    let time = as_time.words(|scan| clocks::time(scan, true));
    // The `T` of `2027-01-20T14:00` ends a date as a space does.
    let whole_day =
        |scan: &mut Scan| day(scan, today).filter(|_| scan.between_words() || scan.eat("t"));
    let day_first = scan.attempt(whole_day).filter(|_| {
        // `15.10` is a date or a time, but nobody means 20:01 by `20.01`.
        let is_both = time.is_some_and(SaidTime::is_round) && as_time.at == scan.at;
        !is_both || start.raw().starts_with('0') || start.either(false, true)
    });
    if let Some(day) = day_first {
        let time = scan.words(time_after_day);
        return Some(day.map(|day| SaidMoment { time, ..day }));
    }
    time?;
    *scan = as_time;
    let day = scan.words(|scan| {
        scan.eat("on|в|во");
        day(scan, today)
    });
    let day = day.unwrap_or(Ok(SaidMoment::default()));
    Some(day.map(|day| SaidMoment { time, ..day }))
}

/// In `due friday 20` and `due friday 2-3h` the numbers are no times.
fn time_after_day(scan: &mut Scan) -> Option<SaidTime> {
    let expected = scan.eat("at|@|by|before|в|к|до");
    let time = clocks::time(scan, expected)?;
    let is_minutes = time.is_round_number() || (scan.sees(DASH) && time.form < TimeForm::Plain);
    (expected || !is_minutes).then_some(time)
}

/// `in 2 hours`, `через полчаса`.
pub(crate) fn from_now(scan: &mut Scan, today: Present) -> Option<Result<SaidMoment, String>> {
    if dates::period(&mut { *scan }, today.date).is_some() {
        return None;
    }
    scan.need("in|within|через")?;
    let (_, length) = duration::length(scan)?.ok()?.ends();
    let Some(now) = today.now else {
        return Some(Err("this plan is not today's, so give a time of day".into()));
    };
    let minutes = now.minutes() + length.milli() / 1000;
    let date = days_after(today.date, (minutes / Clock::DAY).abs());
    Some(Ok(SaidMoment {
        period: Some(Period::day(date, DateForm::Relative)),
        time: Some(SaidTime::fixed(minutes % Clock::DAY)),
        part: None,
    }))
}
