//! The textbook solvers' steps, told as lessons.

mod courses;
mod dominance;
mod flow_shop;
mod optimality_box;
mod resources;
mod step;

pub(crate) use step::{Figure, Step, Walkthrough};
