//! How long the user's work will really take, learnt from the jobs that they have timed.
//!
//! Each timed job gives a ratio of actual time to estimate. A new job's forecast is those ratios,
//! weighted by how alike the jobs are, beside a few typical ones that count while there is little
//! else. docs/models/forecasts.md has the method and how well it holds.

mod draws;
mod experience;
mod lengths;
mod outcome;
pub(crate) mod review;
mod spread;
#[cfg(test)]
mod tests;
mod usual;

pub(crate) use draws::Forecast;
pub(crate) use experience::Experience;
pub(crate) use lengths::{LengthCache, add_reserve};
pub(crate) use outcome::Estimate;
pub(crate) use spread::Band;
pub(crate) use usual::Usual;

use super::Scenario;

impl Scenario {
    /// Whether chances come from the forecast. A plan with no date keeps the papers' model.
    pub(crate) fn is_forecast(&self) -> bool {
        self.date().is_some() && self.goal().traits().has_clock
    }

    /// Whether the plan uses the forecast's lengths.
    pub(crate) fn learns(&self) -> bool {
        self.learn == Some(true) && self.is_forecast()
    }
}
