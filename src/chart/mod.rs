//! What charts show and where their parts go. It knows neither the terminal nor SVG, so both draw
//! the same charts.
//!
//! A [`Gantt`](gantt::Gantt) has rows of bars along an [`Axis`](axis::Axis). `goals` builds one
//! from a plan, and `agenda` cuts a plan into days first. A [`Diagram`](diagram::Diagram) says
//! which jobs and arcs to show, and `layout` turns it into a drawing on a grid. `label` and
//! `rounding` make names and numbers short enough to fit.

pub(crate) mod agenda;
pub(crate) mod axis;
pub(crate) mod diagram;
pub(crate) mod gantt;
mod goals;
pub(crate) mod label;
pub(crate) mod layout;
pub(crate) mod rounding;
