//! The planner's face on a plan with working hours.
//!
//! `page` knows which day is open, and `forecast` and `standing` how the plan is likely to go. `commands` change the
//! plan as it is lived, and `panes` draw it.

pub(super) mod commands;
pub(super) mod forecast;
pub(super) mod page;
pub(super) mod panes;
pub(super) mod standing;
