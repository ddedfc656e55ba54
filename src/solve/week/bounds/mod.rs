//! Lower bounds on the parts of a score. Each is the optimum of an easier problem, so each holds
//! whether jobs follow one another or give way to each other.

mod cost;
mod forest;
mod lateness;

pub(super) use cost::Splitting;
pub(super) use forest::{Keep, cost_without_waiting, forest};
pub(super) use lateness::{by_due, lateness};
