//! Plans as text, JSON and files for other programs.

mod answer;
mod calendar;
mod csv;
pub(crate) mod export;
pub(crate) mod handout;
pub(crate) mod json;
mod target;
pub(crate) mod text;
pub(crate) mod words;

pub(crate) use answer::Answer;
pub(crate) use target::Target;
