//! The classroom's material: walk-throughs, lessons, exercises and the challenge.
//!
//! Each goal has a folder that implements [`Subject`](subject::Subject), and `goals` picks the one
//! for a scenario. A subject lists its [`Topic`]s, which are the algorithms that can be stepped
//! through. Running a topic on a problem gives a [`Walkthrough`]: a list of steps, each with a
//! sentence and some [`Figure`]s, and then an answer. The planner and the handouts draw the same
//! walk-through. A subject also lists its [`Kind`](kind::Kind)s of exercise, each of which draws
//! random scenarios and names the topic that writes their keys. `lesson` reads the lessons in
//! `assets/lessons`, and `challenge` marks a student's order.

pub(crate) mod challenge;
mod completion;
mod courses;
mod critical_path;
pub(crate) mod exercise;
mod flow_shop;
mod goals;
mod kind;
pub(crate) mod lesson;
mod names;
mod resources;
mod step;
mod subject;
mod topic;

pub(crate) use goals::{compare, givens, has_rules_to_compare};
pub(crate) use step::{Figure, Walkthrough};
pub(crate) use topic::{Notation, Topic};
