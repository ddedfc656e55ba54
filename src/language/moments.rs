//! A day and a time together, in either order: `tomorrow 11am`, `5pm on friday`, `tonight`.

use jiff::civil::Date;

use super::clocks::{self, SaidTime, TimeForm};
use super::dates::{self, DateForm, Period};
use super::scan::{DASH, Scan};
use super::{duration, words};
use crate::basics::Clock;
use crate::basics::moment::days_after;

const END_OF_DAY: &str = "at the end of the day|the end of the day|end of the day|end of day|конц* дня|конц* рабочего дня|close of business|eod|cob";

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
            Self::Afternoon => time.after_noon(),
            Self::Evening => time.at_night(),
        }
    }

    /// The word for it, with nothing before that.
    pub fn read(scan: &mut Scan) -> Option<Self> {
        scan.choose(&[
            ("morning|mornings|утро|утром|утра|утру|утрам", Self::Morning),
            ("afternoon|afternoons|днем", Self::Afternoon),
            (
                "evening|evenings|night|nights|вечер|вечером|вечера|вечеру|вечерам|ночью|ночь",
                Self::Evening,
            ),
        ])
    }

    /// The part that a word such as `dinner` points to, for an hour that could be either half's.
    pub fn of_name(name: &str) -> Option<Self> {
        let words: Vec<&str> = name.split_whitespace().collect();
        let mut phrases = words.chunks(1).chain(words.windows(2));
        phrases.find_map(|phrase| match words::meaning("part", &phrase.concat())? {
            "morning" => Some(Self::Morning),
            _ => Some(Self::Evening),
        })
    }

    /// `in the morning`, `at night`, `вечером`: the words that can stand anywhere in a line.
    pub fn alone(scan: &mut Scan) -> Option<Self> {
        scan.eat("first thing|early|late|рано|поздно");
        let is_led = scan.sees("at night|с утра|утром|днем|вечером|ночью");
        let is_led = scan.eat("in the") || is_led;
        scan.eat("at|с|early|late");
        Self::read(scan).filter(|_| is_led)
    }
}

/// A day, and perhaps a part of it: `friday`, `tomorrow morning`, `this afternoon`.
pub(crate) fn day(scan: &mut Scan, today: Present) -> Option<Result<SaidMoment, String>> {
    let period = |scan: &mut Scan| dates::period(scan, today.date);
    let own = || Ok(Period::day(today.date, DateForm::Today));
    if scan.sees("later today|later tonight|later this") {
        scan.eat("later");
    }
    let is_early = scan.eat("first thing on|first thing");
    // The part may come first, as in `EOD friday` and `до вечера пятницы`.
    let (period, part) = if scan.eat(END_OF_DAY) {
        let named = scan.attempt(|scan| {
            scan.eat("on");
            period(scan)
        });
        (named.unwrap_or_else(own), None)
    } else if let Some(named) = scan.attempt(|scan| {
        scan.need("the end of|end of")?;
        period(scan).filter(|named| named.as_ref().is_ok_and(|named| named.first == named.last))
    }) {
        (named, None)
    } else if scan.eat("tonight|tonite|tonight's") {
        (own(), Some(DayPart::Evening))
    } else if let Some(part) =
        scan.attempt(|scan| scan.need("this").and_then(|()| DayPart::read(scan)))
    {
        (own(), Some(part))
    } else if let Some((part, named)) = scan.attempt(|scan| {
        let is_english = scan.eat("the");
        let part = DayPart::read(scan).filter(|_| {
            scan.back().sees("утра|утру|вечера|вечеру") || is_english && scan.eat("of")
        })?;
        let named = period(scan).or_else(|| {
            (!is_english && part == DayPart::Evening && scan.back().back().sees("до|к|с")).then(own)
        })?;
        Some((part, named))
    }) {
        (named, Some(part))
    } else {
        let named = period(scan)?;
        scan.eat(END_OF_DAY);
        (
            named,
            scan.attempt(DayPart::alone).or_else(|| DayPart::read(scan)),
        )
    };
    Some(period.map(|period| SaidMoment {
        period: Some(period),
        time: None,
        part: part.or(is_early.then_some(DayPart::Morning)),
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
    scan.eat("about|around");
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
        let part = scan.attempt(DayPart::alone);
        let spoken = || {
            Ok(SaidMoment {
                part,
                ..SaidMoment::default()
            })
        };
        day(scan, today)
            .map(|day| {
                day.map(|day| SaidMoment {
                    part: day.part.or(part),
                    ..day
                })
            })
            .or(part.map(|_| spoken()))
    });
    let day = day.unwrap_or(Ok(SaidMoment::default()));
    Some(day.map(|day| SaidMoment { time, ..day }))
}

/// In `due friday 20` and `due friday 2-3h` the numbers are no times.
fn time_after_day(scan: &mut Scan) -> Option<SaidTime> {
    let expected = scan.eat("at|@|by|before|в|к|до") || scan.sees("lunchtime");
    let time = clocks::time(scan, expected)?;
    let is_minutes = time.is_round_number() || (scan.sees(DASH) && time.form < TimeForm::Plain);
    (expected || !is_minutes).then_some(time)
}

/// `in 2 hours`, `20 minutes from now`, `через полчаса`.
pub(crate) fn from_now(scan: &mut Scan, today: Present) -> Option<Result<SaidMoment, String>> {
    if dates::period(&mut { *scan }, today.date).is_some() {
        return None;
    }
    let is_led = scan.eat("within the next|in the next|in|within|after|через");
    let length = match scan.eat("the hour|hour") {
        true => 60,
        false => duration::length(scan)?.ok()?.ends().1.milli() / 1000,
    };
    (scan.eat("from now|' time|time") && scan.back().sees("now") || is_led).then_some(())?;
    let Some(now) = today.now else {
        return Some(Err("this plan is not today's, so give a time of day".into()));
    };
    let minutes = now.minutes() + length;
    let date = days_after(today.date, (minutes / Clock::DAY).abs());
    Some(Ok(SaidMoment {
        period: Some(Period::day(date, DateForm::Relative)),
        time: Some(SaidTime::fixed(minutes % Clock::DAY)),
        part: None,
    }))
}
