//! From what is stored to what is solved.
//!
//! `Scenario::remaining` gives a `Remaining`: the `Problem` for the solvers, and the way back from its jobs to the
//! scenario's. On the way, `learning` gives jobs their real lengths, and `chores` leaves out what a day has no room for.
//! `focus_time` keeps short jobs out of a focus block, and `waiting` works out how long a job can afford to wait.

pub(super) mod chores;
pub(super) mod focus_time;
pub(super) mod given_order;
pub(super) mod learning;
pub(super) mod remaining;
pub(super) mod waiting;
