//! The panes of a plan with hours. `layout` places them: the `agenda` with its `cells`, the selected job's
//! `details`, the day's `gantt` chart, and the `days` of the week side by side.

pub(crate) mod agenda;
pub(crate) mod cells;
pub(crate) mod days;
pub(crate) mod details;
pub(crate) mod gantt;
pub(crate) mod layout;
