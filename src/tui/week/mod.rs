//! The planner's face on a plan with working hours.
//!
//! What is said comes from `crate::week`. `page` knows which day is open, and `forecast` has the chances worked out.
//! `commands` change the plan as it is lived, and `panes` draw it.

pub(super) mod commands;
pub(super) mod forecast;
pub(super) mod page;
pub(super) mod panes;
pub(super) mod views;
