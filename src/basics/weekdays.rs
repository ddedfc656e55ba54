//! Sets of weekdays, as repeats and working weeks have them.

use std::fmt;

use jiff::civil::Weekday;

use super::moment::short_weekday;

/// A bit for each day, from Monday.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Weekdays(u8);

impl Weekdays {
    pub const ALL: Self = Self(0b111_1111);
    pub const MONDAY_TO_FRIDAY: Self = Self(0b1_1111);
    pub const EACH: [Weekday; 7] = [
        Weekday::Monday,
        Weekday::Tuesday,
        Weekday::Wednesday,
        Weekday::Thursday,
        Weekday::Friday,
        Weekday::Saturday,
        Weekday::Sunday,
    ];

    pub fn contains(self, day: Weekday) -> bool {
        self.0 >> day.to_monday_zero_offset() & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Weekday> {
        Self::EACH
            .into_iter()
            .filter(move |&day| self.contains(day))
    }
}

impl FromIterator<Weekday> for Weekdays {
    fn from_iter<I: IntoIterator<Item = Weekday>>(days: I) -> Self {
        let bits = days.into_iter().map(|day| 1 << day.to_monday_zero_offset());
        Self(bits.fold(0, |set, bit| set | bit))
    }
}

impl fmt::Display for Weekdays {
    /// What follows "every": `day`, `weekday`, `Mon and Thu`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::ALL => f.write_str("day"),
            Self::MONDAY_TO_FRIDAY => f.write_str("weekday"),
            _ => f.write_str(&super::text::list(self.iter().map(short_weekday), 7)),
        }
    }
}
