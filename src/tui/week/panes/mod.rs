//! The panes of a plan with hours. `layout` places them: the `agenda` with its `cells`, the diagram of the day's `order` over
//! the selected job's `details`, the day's `gantt` chart, the `days` of the week side by side, and the `foot`.

pub(crate) mod agenda;
pub(crate) mod cells;
pub(crate) mod days;
pub(crate) mod details;
pub(crate) mod foot;
pub(crate) mod gantt;
pub(crate) mod layout;
pub(crate) mod order;
