//! The planner.
//!
//! `event_loop` waits for a message: a key, a solver's result or the clock. `planner` hands it to the `App`, which
//! routes it to a dialog or a command, and `screen` then draws. Each module imports only those listed before it in
//! `tests/layers.rs`.

mod app;
mod classroom;
mod commands;
mod config;
mod dialog;
mod engine;
pub(crate) mod event_loop;
mod files;
mod goals;
mod home;
mod keyboard;
mod keymap;
mod keys;
mod links;
mod panes;
mod planner;
mod preview;
mod registry;
mod screen;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod week;
mod widgets;

pub(crate) use home::Home;
pub(crate) use planner::{Launch, Start};
// For the benchmarks.
#[allow(unused_imports)]
pub(crate) use app::{App, Message};
