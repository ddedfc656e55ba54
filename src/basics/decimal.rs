//! The numbers a plan reports, held exactly.

use std::fmt;
use std::ops::Sub;

use super::{Amount, Cost, TICKS_PER_UNIT, Ticks};

const PLACES: usize = 7;
const UNIT: i128 = 10_000_000;

/// An exact result. It prints all its decimals, or at most as many as the format's precision.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(i128);

impl Decimal {
    pub(crate) const ZERO: Self = Self(0);

    pub(crate) fn from_ticks(ticks: Ticks) -> Self {
        Self(i128::from(ticks) * (UNIT / i128::from(TICKS_PER_UNIT)))
    }

    pub(crate) fn from_cost(cost: Cost) -> Self {
        Self(cost * (UNIT / i128::from(1000 * TICKS_PER_UNIT)))
    }

    pub(crate) fn total(terms: impl IntoIterator<Item = Self>) -> Self {
        Self(terms.into_iter().map(|term| term.0).sum())
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / UNIT as f64
    }
}

impl From<Amount> for Decimal {
    fn from(amount: Amount) -> Self {
        Self::from_ticks(amount.ticks())
    }
}

impl Sub for Decimal {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let step = 10_u128.pow((PLACES - f.precision().unwrap_or(PLACES).min(PLACES)) as u32);
        let size = (self.0.unsigned_abs() + step / 2) / step * step;
        let (whole, fraction) = (size / UNIT as u128, size % UNIT as u128);
        let mut digits = whole.to_string();
        if fraction > 0 {
            digits.push('.');
            digits.push_str(format!("{fraction:0PLACES$}").trim_end_matches('0'));
        }
        f.pad_integral(self.0 >= 0 || size == 0, "", &digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn prints_exactly_or_rounded() {
        assert_eq!(Decimal::from_cost(1).to_string(), "0.0000005");
        assert_eq!(format!("{:.1}", Decimal::from_ticks(-2999)), "-1.5");
        assert_eq!(format!("{:+.2}", Decimal::from_ticks(4000)), "+2");
    }
}
