//! From what is stored to what is solved.
//!
//! `Scenario::remaining` gives a `Remaining`: the `Problem` for the solvers, and the way back from its jobs to the
//! scenario's. On the way, `learning` gives jobs their real lengths, and `chores` leaves out what a day has no room for.

pub(super) mod chores;
pub(super) mod given_order;
pub(super) mod learning;
pub(super) mod remaining;
