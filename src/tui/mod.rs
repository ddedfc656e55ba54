//! The planner.

mod theme;
mod widgets;
