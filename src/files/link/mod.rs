//! Sources that the user's own plan stays in step with.
//!
//! The list of links lives beside the config, and no scenario names one, so opening a scenario can fetch or run nothing.

mod address;
mod answer;
mod choices;
mod http;
mod kept;
mod refresh;
mod settle;
mod source;
mod store;
mod taskwarrior;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use answer::Remedy;
pub(crate) use kept::{check_calendar, keep_calendar};
pub(crate) use refresh::{Refresher, reading_for};
pub(crate) use settle::settle;
pub(crate) use source::{Candidate, Source};
pub(crate) use store::{Link, Links, Status, Store};
