//! iCalendar's content lines, and the values that they hold.

use std::borrow::Cow;

use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};

use crate::language::date_cells::in_range;
use crate::model::moment::checked_date;
use crate::model::text::quoted;

/// Their values hold no colon, so the last one on the line ends the parameters, however those are quoted.
const TIMED: [&str; 6] = [
    "DTSTART",
    "DTEND",
    "DUE",
    "EXDATE",
    "RDATE",
    "RECURRENCE-ID",
];
/// Ten thousand years.
const LONGEST_SECONDS: i64 = 10_000 * 366 * 86_400;

/// The lines with their folds undone, each with the number of its first.
pub(super) fn unfolded(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| !line.is_empty())
        .peekable();
    std::iter::from_fn(move || {
        let (number, first) = lines.next()?;
        let mut line = Cow::Borrowed(first);
        while let Some((_, more)) = lines.next_if(|(_, line)| line.starts_with([' ', '\t'])) {
            line.to_mut().push_str(&more[1..]);
        }
        Some((number, line))
    })
}

pub(super) struct Property<'a> {
    /// In upper case.
    pub name: Cow<'a, str>,
    parameters: &'a str,
    pub value: &'a str,
}

impl<'a> Property<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        let (name, rest) =
            line.split_at(line.bytes().position(|byte| byte == b':' || byte == b';')?);
        let name = name.trim();
        let name = if name.bytes().any(|byte| byte.is_ascii_lowercase()) {
            name.to_uppercase().into()
        } else {
            Cow::Borrowed(name)
        };
        let timed = rest.starts_with(';') && TIMED.contains(&&*name);
        let colon = if timed {
            rest.rfind(':')
        } else {
            unquoted(rest, b':').or_else(|| rest.find(':'))
        }?;
        let value = rest[colon + 1..].trim();
        Some(Self {
            name,
            parameters: &rest[..colon],
            value: if timed {
                value.trim_matches('"')
            } else {
                value
            },
        })
    }

    /// Each parameter's name and value.
    pub fn parameters(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let mut rest = self.parameters;
        std::iter::from_fn(move || {
            let tail = rest.strip_prefix(';')?;
            let (pair, tail) = tail.split_at(unquoted(tail, b';').unwrap_or(tail.len()));
            rest = tail;
            let (name, value) = pair.split_at(unquoted(pair, b'=').unwrap_or(pair.len()));
            Some((name.trim_ascii(), value.trim_matches(['=', '"', ' '])))
        })
    }

    pub fn parameter(&self, name: &str) -> Option<&'a str> {
        let found = self
            .parameters()
            .find(|pair| pair.0.eq_ignore_ascii_case(name));
        found.map(|(_, value)| value)
    }

    pub fn has(&self, parameter: &str, value: &str) -> bool {
        let found = self.parameter(parameter);
        found.is_some_and(|found| found.eq_ignore_ascii_case(value))
    }

    pub fn is(&self, value: &str) -> bool {
        self.value.eq_ignore_ascii_case(value)
    }
}

fn unquoted(text: &str, wanted: u8) -> Option<usize> {
    let mut inside = false;
    text.bytes().position(|byte| {
        inside ^= byte == b'"';
        byte == wanted && !inside
    })
}

pub(super) fn unescaped(value: &str) -> String {
    let (mut text, mut chars) = (String::with_capacity(value.len()), value.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some('n' | 'N') => text.push('\n'),
            Some(escaped @ ('\\' | ',' | ';' | ':' | '"')) => text.push(escaped),
            other => text.extend([c].into_iter().chain(other)),
        }
    }
    text
}

/// How a written time is tied to the world.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Anchor {
    /// A date without a time.
    Date,
    /// The same wall time wherever the user is.
    Floating,
    Utc,
    /// A position in the calendar's list of zones.
    Zone(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct IcsTime {
    pub wall: DateTime,
    pub anchor: Anchor,
}

impl IcsTime {
    /// `local` anchors a time that does not end in `Z`.
    pub fn parse(text: &str, local: Anchor) -> Result<Self, String> {
        let read = || {
            let (date, time) = text.trim().split_at_checked(8)?;
            let date =
                fields(date, 4).and_then(|[year, month, day]| checked_date(year, month, day));
            let date = date.filter(|&date| in_range(date))?;
            if matches!(time, "" | "Z") {
                return Some(Self {
                    wall: date.at(0, 0, 0, 0),
                    anchor: Anchor::Date,
                });
            }
            let time = time.strip_prefix(['T', 't'])?;
            let (time, anchor) = time
                .strip_suffix(['Z', 'z'])
                .map_or((time, local), |time| (time, Anchor::Utc));
            let [hour, minute, second] = fields(time, 2)?;
            Some(Self {
                wall: date.to_datetime(
                    Time::new(hour as i8, minute as i8, second.min(59) as i8, 0).ok()?,
                ),
                anchor,
            })
        };
        read().ok_or_else(|| format!("{} is not a time such as 20260331T150000", quoted(text)))
    }
}

/// A time that names no zone is in that of its event's start.
pub(super) fn inherit(stamp: IcsTime, start: IcsTime) -> IcsTime {
    match stamp.anchor {
        Anchor::Floating if start.anchor != Anchor::Date => IcsTime {
            anchor: start.anchor,
            ..stamp
        },
        _ => stamp,
    }
}

/// Splits digits into a first number of the given width and two of two digits.
fn fields(digits: &str, first: usize) -> Option<[u32; 3]> {
    let number: u32 = digits
        .parse()
        .ok()
        .filter(|_| digits.len() == first + 4 && !digits.starts_with('+'))?;
    Some([number / 10_000, number / 100 % 100, number % 100])
}

/// A `DURATION`. Its days are days on the calendar, which a change of the clocks makes longer or shorter.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct IcsLength {
    pub days: SignedDuration,
    pub exact: SignedDuration,
}

impl IcsLength {
    pub fn parse(text: &str) -> Result<Self, String> {
        let read = || {
            let upper = text.trim_start_matches('+').to_uppercase();
            let period = upper
                .strip_prefix('P')
                .filter(|period| period.contains(char::is_numeric))?;
            let (days, time) = period.split_once('T').unwrap_or((period, ""));
            let days = total(days, &[('W', 7 * 86_400), ('D', 86_400)])?;
            Some(Self {
                days,
                exact: total(time, &[('H', 3600), ('M', 60), ('S', 1)])?,
            })
        };
        read().ok_or_else(|| format!("{} is not a duration such as PT1H30M", quoted(text)))
    }
}

fn total(mut text: &str, units: &[(char, i64)]) -> Option<SignedDuration> {
    let mut seconds = 0;
    for &(letter, unit) in units {
        if let Some((number, rest)) = text.split_once(letter) {
            seconds += i64::from(number.parse::<u32>().ok()?) * unit;
            text = rest;
        }
    }
    (text.is_empty() && seconds <= LONGEST_SECONDS).then(|| SignedDuration::from_secs(seconds))
}

/// Reads `+0530`, `-0800` and `+013045`.
pub(super) fn offset(text: &str) -> Option<SignedDuration> {
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let [hours, minutes, seconds] =
        fields(&format!("{digits:0<6}"), 2).filter(|parts| parts[0] < 24)?;
    let size = SignedDuration::from_secs((hours * 3600 + minutes * 60 + seconds).into());
    Some(if text.starts_with('-') { -size } else { size })
}
