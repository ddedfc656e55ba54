//! The panes that several goals use. Each draws on a `Canvas` from its `Context` or `Scene`, and never solves.

pub(crate) mod diagram;
pub(crate) mod gantt;
pub(crate) mod grid;
pub(crate) mod meaning;
pub(crate) mod rules;
pub(crate) mod scatter;
pub(crate) mod table;
