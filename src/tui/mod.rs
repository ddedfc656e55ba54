//! The planner.
//!
//! A message (a key, a solver's result, the clock) changes the [`App`]; the panes then draw it.

mod actions;
mod app;
mod commands;
mod config;
mod dialog;
mod document;
mod drafts;
mod engine;
pub(crate) mod event_loop;
mod home;
mod input;
mod keys;
mod panes;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod widgets;

pub(crate) use app::{App, Launch, Message, Start};
pub(crate) use home::Home;
