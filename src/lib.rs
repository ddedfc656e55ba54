//! Plans work whose durations are only known as ranges.

mod chart;
mod cli;
mod explain;
mod files;
mod model;
mod report;
mod solve;
mod tui;
