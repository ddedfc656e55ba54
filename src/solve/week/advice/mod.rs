//! Questions about a plan that has been found: what to put off, what would save a deadline, whether
//! to interrupt the running job, and how it would go if it were made again as things slip.

mod put_off;
mod remarks;
mod remedies;
mod replanning;
mod switch;

pub(crate) use put_off::put_off;
pub(crate) use remedies::{GiveUp, Remedies, late_jobs, remedies};
pub(crate) use replanning::Replanning;
pub(crate) use switch::{Switch, switch};
