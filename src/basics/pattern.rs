//! The days of a week or a month that a repeat falls on.

use jiff::civil::Date;

use super::Weekdays;

/// Positions in a month, from 1 to 31. [`Self::LAST`] is the last one, however many the month has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Positions(u32);

impl Positions {
    pub const LAST: u32 = 31;

    /// `None` if a number is no position.
    pub fn of(numbers: impl IntoIterator<Item = u32>) -> Option<Self> {
        numbers.into_iter().try_fold(Self(0), |set, number| {
            (1..=Self::LAST)
                .contains(&number)
                .then(|| Self(set.0 | 1 << number))
        })
    }

    pub fn iter(self) -> impl Iterator<Item = u32> {
        (1..=Self::LAST).filter(move |&number| self.contains(number))
    }

    pub fn contains(self, number: u32) -> bool {
        self.0 >> number & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pattern {
    /// Any day, so that only the repeat's interval decides.
    Daily,
    Weekly(Weekdays),
    /// These days of the month. A month that is too short for one takes its last day.
    Monthly(Positions),
    /// These among a month's days that are such weekdays: the first Thursday, or the last working day.
    Nth(Positions, Weekdays),
}

impl Pattern {
    pub fn fits(self, date: Date) -> bool {
        let (day, length) = (date.day() as u32, date.days_in_month() as u32);
        match self {
            Self::Daily => true,
            Self::Weekly(days) => days.contains(date.weekday()),
            Self::Monthly(days) => days.contains(day) || day == length && days.0 >> day != 0,
            Self::Nth(positions, days) => {
                let counts = |other: &u32| {
                    let away = i64::from(*other) - i64::from(day);
                    days.contains(date.weekday().wrapping_add(away))
                };
                let is_last = || !(day + 1..=length).any(|later| counts(&later));
                counts(&day)
                    && (positions.contains((1..=day).filter(counts).count() as u32)
                        || positions.contains(Positions::LAST) && is_last())
            }
        }
    }
}
