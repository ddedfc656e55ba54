//! The classic rules that a course starts with, and a table of them against the usual objectives.
//!
//! `one_worker` and `flow_shop` each build a [`Comparison`], with a [`Row`] for each rule and a
//! column for each [`Measure`]. A rule only gives an order. The goal's own `judge` turns that into
//! times, so a rule's row and Ordino's plan are measured alike. `least` finds the best possible
//! value of each column for a small problem. `critical_path` stands apart, and only finds earliest
//! and latest starts.

pub(crate) mod critical_path;
pub(crate) mod flow_shop;
mod least;
pub(crate) mod one_worker;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use table::{Comparison, Measure, Row};
