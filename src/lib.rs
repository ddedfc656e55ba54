//! Plans work whose durations are only known as ranges.
//!
//! ```
//! use std::time::Duration;
//!
//! use ordino::{Scenario, Status};
//!
//! let mut day = Scenario::from_ron(r#"(jobs: [(name: "Expenses", min: 15)])"#)?;
//! day.add("Budget review 45-90m !5")?;
//! day.add("Call finance 10-20m !8")?;
//! day.set_range("Expenses", "20-30m")?;
//!
//! let plan = day.solve(Duration::from_secs(1))?;
//! assert_eq!(plan.status(), Status::Optimal);
//! assert!(plan.order().eq(["Call finance", "Budget review", "Expenses"]));
//! assert_eq!(plan.objective().to_string(), "640");
//! for (job, start, end) in plan.times() {
//!     println!("{job}: minute {start} to {end}");
//! }
//! # Ok::<(), ordino::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | build a scenario for any goal | [`Builder`], [`Job`] |
//! | read a file, and a scenario's jobs | [`Scenario::import`], [`Scenario::jobs`] |
//! | choose time, threads, seed or method; follow or cancel a search | [`Options`] |
//! | score an order of your own | [`Scenario::judge`] |
//! | read a front, lateness, dominance or a forecast | [`Solution`] |
//!
//! The repository's `examples/` has a program for each goal. The default feature `app` is the planner and the command
//! line; with `default-features = false`, neither a terminal nor an HTTP client is built.
// Much of the lower layers serves only the planner and the command line.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

mod api;
mod basics;
mod chart;
#[cfg(feature = "app")]
mod cli;
mod explain;
mod files;
mod language;
mod model;
mod report;
mod solve;
#[cfg(feature = "app")]
mod tui;
#[cfg(feature = "app")]
mod week;

pub use api::{
    Builder, Cancel, Imported, Job, JobRef, Options, Reading, Run, Solution, Time, goals,
};
#[cfg(feature = "app")]
pub use cli::run;
pub use model::{Decimal, Error, ErrorKind, Goal, Place, Scenario, Strategy};
pub use solve::{Method, Status};
