//! The numbers a user writes, held exactly.

use std::fmt;
use std::str::FromStr;

use super::Decimal;

/// A time in 1/2000 of a unit, so that the mid-point of two amounts is whole.
/// The longest allowed plan takes 2·10¹⁷ ticks.
pub(crate) type Ticks = i64;

/// Thousandths of a weight times ticks. The dearest allowed plan costs 2·10³⁴.
pub(crate) type Cost = i128;

pub(crate) const TICKS_PER_UNIT: Ticks = 2000;

/// A number from 0 to 10⁹ with up to three decimals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Amount(i64);

impl Amount {
    pub const ZERO: Self = Self(0);
    pub const LEAST: Self = Self(1);
    pub const ONE: Self = Self(1000);
    pub const MAX: Self = Self(1_000_000_000_000);

    /// Clamps to the allowed range.
    pub fn from_milli(thousandths: i64) -> Self {
        Self(thousandths.clamp(0, Self::MAX.0))
    }

    /// Clamps to the allowed range.
    pub fn whole(units: i64) -> Self {
        Self::from_milli(units.saturating_mul(1000))
    }

    pub const fn milli(self) -> i64 {
        self.0
    }

    pub const fn ticks(self) -> Ticks {
        self.0 * 2
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    /// This amount, as a weight, over a stretch of time.
    pub fn times(self, ticks: Ticks) -> Cost {
        Cost::from(self.0) * Cost::from(ticks)
    }
}

impl FromStr for Amount {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let shown = || super::text::quoted(text);
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = |part: &str| part.bytes().all(|b| b.is_ascii_digit());
        if text.starts_with('-') && text.parse::<f64>().is_ok() {
            return Err(format!("{} is negative", shown()));
        }
        if !digits(whole) || !digits(fraction) || whole.len() + fraction.len() == 0 {
            return Err(format!("{} is not a number such as 20 or 20.5", shown()));
        }
        let (whole, fraction) = (
            whole.trim_start_matches('0'),
            fraction.trim_end_matches('0'),
        );
        if fraction.len() > 3 {
            return Err(format!("{} has more than three decimals", shown()));
        }
        let value = |part: &str| {
            part.bytes()
                .fold(0, |sum, b| sum * 10 + i64::from(b - b'0'))
        };
        let scale = 10_i64.pow(3 - fraction.len() as u32);
        match (whole.len() <= 10).then(|| value(whole) * 1000 + value(fraction) * scale) {
            Some(milli) if milli <= Self::MAX.0 => Ok(Self(milli)),
            _ => Err(format!("{} is above the limit of 1000000000", shown())),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Decimal::from(*self).fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_writes_exactly() {
        for (text, shown) in [
            ("20", "20"),
            ("20.50", "20.5"),
            (".001", "0.001"),
            ("1000000000", "1000000000"),
        ] {
            assert_eq!(text.parse::<Amount>().unwrap().to_string(), shown);
        }
    }

    #[test]
    fn names_the_cause() {
        for (text, cause) in [
            ("-1", "negative"),
            ("NaN", "not a number"),
            ("", "not a number"),
            ("0.0001", "three decimals"),
            ("1000000000.001", "limit"),
            ("99999999999999999999999", "limit"),
        ] {
            assert!(
                text.parse::<Amount>().unwrap_err().contains(cause),
                "{text}"
            );
        }
    }
}
