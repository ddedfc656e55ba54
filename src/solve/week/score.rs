//! What an order is judged by. The fields come by importance, so the derived order is the preference.

use std::ops::{Add, Sub};

use crate::model::Cost;

/// Weighted clock time past deadlines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lateness {
    pub planned: Cost,
    /// With every job at its long length; 0 unless the problem is `safe`.
    pub worst: Cost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    pub lateness: Lateness,
    pub cost: Cost,
}

impl Add for Lateness {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            planned: self.planned + other.planned,
            worst: self.worst + other.worst,
        }
    }
}

impl Sub for Lateness {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            planned: self.planned - other.planned,
            worst: self.worst - other.worst,
        }
    }
}

impl Add for Score {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            lateness: self.lateness + other.lateness,
            cost: self.cost + other.cost,
        }
    }
}

impl Sub for Score {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            lateness: self.lateness - other.lateness,
            cost: self.cost - other.cost,
        }
    }
}
