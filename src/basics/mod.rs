//! The small values that every other layer is made of.
//!
//! An [`Amount`] is a number as the user wrote it, [`Ticks`] and [`Cost`] are what solvers count in, and
//! a [`Decimal`] prints any of them. A [`Clock`] is a time of day, a [`Moment`] adds its date, and a
//! [`When`] is whichever of these the user gave. Higher layers get them all through `model`.

mod amount;
mod clock;
mod decimal;
pub(crate) mod moment;
mod pattern;
pub(crate) mod text;
mod weekdays;
pub(crate) mod zone;

pub(crate) use amount::{Amount, Cost, TICKS_PER_UNIT, Ticks};
pub(crate) use clock::Clock;
pub use decimal::Decimal;
pub(crate) use moment::{Moment, When};
pub(crate) use pattern::{Pattern, Positions};
pub(crate) use weekdays::Weekdays;
