//! Tables of tasks. Each source splits itself into rows, and `read` does the rest.

mod columns;
mod durations;
mod header;
pub(super) mod past;
mod progress;
mod read;
mod rows;
pub(in crate::files) mod sources;
mod tools;
