//! How a scenario changes as it is lived: the timer, the working hours, and the step to a new day.
//!
//! These are methods of `Scenario` that keep it valid. What the user is told about them is in `crate::week`.

pub(super) mod behind;
pub(super) mod follow;
pub(super) mod hours;
pub(super) mod morning;
pub(super) mod timer;
