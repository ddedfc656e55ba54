//! The units that a duration is counted in.

use std::str::FromStr;

use crate::language::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unit {
    /// A size that says nothing of the time.
    Points,
    Seconds,
    Minutes,
    Hours,
    /// Eight working hours.
    Days,
    /// Five working days.
    Weeks,
}

impl Unit {
    pub const ALL: [Self; 6] = [
        Self::Points,
        Self::Seconds,
        Self::Minutes,
        Self::Hours,
        Self::Days,
        Self::Weeks,
    ];

    pub(super) fn seconds(self) -> i64 {
        [0, 1, 60, 3600, 8 * 3600, 40 * 3600][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["points", "seconds", "minutes", "hours", "days", "weeks"][self as usize]
    }

    pub fn named(word: &str) -> Option<Self> {
        let name = words::meaning("unit", word)?;
        Self::ALL.into_iter().find(|unit| unit.name() == name)
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        Self::named(text)
            .ok_or_else(|| "choose seconds, minutes, hours, days, weeks or points".into())
    }
}
