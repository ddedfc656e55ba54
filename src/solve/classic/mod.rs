//! The classic rules that a course starts with, and a table of them against the usual objectives.
//!
//! A rule only gives an order. The goal's own `judge` turns it into times, so a rule's row and
//! Ordino's plan are measured alike.

pub(crate) mod critical_path;
pub(crate) mod flow_shop;
mod least;
pub(crate) mod one_worker;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use table::{Comparison, Measure, Row};
