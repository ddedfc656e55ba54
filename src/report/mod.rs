//! Plans as text, JSON and files for other programs.
//!
//! An `Answer` is a plan with its scenario. `text` and `json` print it, and a `Target` writes it as a file. What differs
//! by goal comes from its `GoalReport`, and the wording that several reports share from `words` and `phrases`.

mod answer;
mod calendar;
pub(crate) mod changes;
pub(crate) mod comparison;
mod csv;
pub(crate) mod entry;
mod export;
mod goal_report;
mod goals;
pub(crate) mod handout;
pub(crate) mod json;
pub(crate) mod list;
mod page;
mod phrases;
pub(crate) mod review;
mod schedule;
mod syntax;
mod target;
pub(crate) mod text;
pub(crate) mod words;

pub(crate) use answer::Answer;
pub(crate) use syntax::json::{line as json_line, number as json_number};
pub(crate) use syntax::text::table;
pub(crate) use target::Target;
