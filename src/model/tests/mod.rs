//! Plans lived through their edits.

mod changes_of_plan;
mod day;
mod week;
