//! The library's public face. All that is public here is kept working in later releases.
//!
//! A `Builder` puts `Job`s into a `Scenario`. Solving that with `Options` gives a `Solution`. Each wraps the model's own
//! type, so that the inside is free to change.

mod builder;
pub mod goals;
mod job;
mod options;
mod scenario;
mod search;
mod solution;

pub use builder::Builder;
pub use job::{Job, JobRef, Time};
pub use options::{Cancel, Options};
pub use scenario::{Imported, Reading};
pub use solution::{Run, Solution};
