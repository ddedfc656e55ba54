//! Plans as text, JSON and files for other programs.

mod calendar;
mod csv;
pub(crate) mod export;
