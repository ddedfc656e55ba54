//! Times of day.

use std::fmt;
use std::str::FromStr;

use jiff::civil::Time;

use super::text::quoted;
use super::{TICKS_PER_UNIT, Ticks};

/// Minutes since midnight, from 00:00 to 24:00. As in a timetable, a night shift counts on to 48:00.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Clock(u16);

impl Clock {
    pub const DAY: i64 = 24 * 60;

    /// Clamps to the day.
    pub fn from_minutes(minutes: i64) -> Self {
        Self(minutes.clamp(0, Self::DAY) as u16)
    }

    /// Clamps to the day and the one after it.
    pub fn in_shift(minutes: i64) -> Self {
        Self(minutes.clamp(0, 2 * Self::DAY) as u16)
    }

    pub fn next_day(self) -> Self {
        Self::in_shift(self.minutes() + Self::DAY)
    }

    /// This time as the end of what begins at `start`: the next day's, if it would be earlier.
    pub fn following(self, start: Self) -> Self {
        if self < start { self.next_day() } else { self }
    }

    pub fn minutes(self) -> i64 {
        i64::from(self.0)
    }

    /// The time from `origin` to here; negative if this is earlier.
    pub fn since(self, origin: Self) -> Ticks {
        (self.minutes() - origin.minutes()) * TICKS_PER_UNIT
    }

    /// What the clock reads `ticks` later, rounded up to a minute: `16:10`, or `01:30+1d` past midnight.
    pub fn reading(self, ticks: Ticks) -> String {
        let minutes = self.minutes() + (ticks + TICKS_PER_UNIT - 1).div_euclid(TICKS_PER_UNIT);
        if minutes <= Self::DAY {
            return Self::from_minutes(minutes).to_string();
        }
        format!(
            "{}+{}d",
            Self::from_minutes(minutes % Self::DAY),
            minutes / Self::DAY
        )
    }
}

impl From<Time> for Clock {
    /// Drops the seconds.
    fn from(time: Time) -> Self {
        Self::from_minutes(i64::from(time.hour()) * 60 + i64::from(time.minute()))
    }
}

impl FromStr for Clock {
    type Err = String;

    /// Reads `9:30`, `09:30`, `9.30`, `9`, `2pm`, `2:15 PM` and `09:30:00`.
    fn from_str(text: &str) -> Result<Self, String> {
        read(&text.trim().to_lowercase()).ok_or_else(|| {
            format!(
                "{} is not a time of day such as 9:30, 14.15 or 2pm",
                quoted(text.trim())
            )
        })
    }
}

fn read(text: &str) -> Option<Clock> {
    let text = if text == "noon" { "12" } else { text };
    let (digits, shift) = [("am", 0), ("a.m.", 0), ("pm", 12), ("p.m.", 12)]
        .into_iter()
        .find_map(|(suffix, shift)| Some((text.strip_suffix(suffix)?.trim_end(), Some(shift))))
        .unwrap_or((text, None));
    let number = |part: &str, widths: &[usize]| {
        (widths.contains(&part.len()) && part.bytes().all(|b| b.is_ascii_digit()))
            .then(|| part.parse::<i64>().ok())?
    };
    let (hour, minute) = match digits.split([':', '.']).collect::<Vec<_>>()[..] {
        [hour] => (number(hour, &[1, 2])?, 0),
        [hour, minute] | [hour, minute, "00"] => (number(hour, &[1, 2])?, number(minute, &[2])?),
        _ => return None,
    };
    let hour = match shift {
        Some(shift) => (1..=12).contains(&hour).then_some(hour % 12 + shift)?,
        None => hour,
    };
    (minute < 60 && hour * 60 + minute <= Clock::DAY)
        .then(|| Clock::from_minutes(hour * 60 + minute))
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let past_midnight = self.minutes() > Self::DAY;
        let hour = self.0 / 60 - if past_midnight { 24 } else { 0 };
        write!(f, "{hour:02}:{:02}", self.0 % 60)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_people_type() {
        for (text, shown) in [
            ("9:30", "09:30"),
            ("09:30", "09:30"),
            ("9.30", "09:30"),
            ("2pm", "14:00"),
            ("12:05 AM", "00:05"),
        ] {
            assert_eq!(text.parse::<Clock>().unwrap().to_string(), shown);
        }
        for text in ["25:00", "9:75", "9.5", "13pm", "soon", "", "24:01"] {
            assert!(text.parse::<Clock>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_reading_passes_midnight() {
        assert_eq!(
            Clock::from_minutes(23 * 60).reading(150 * TICKS_PER_UNIT),
            "01:30+1d"
        );
    }
}
