//! What the user said and did, as it is saved.
//!
//! A `Scenario` holds `Job`s, a `Day` with its `Meeting`s, a `Week` of working hours, and a `PastDay` for each day that is
//! over. `validate` has the rules that every scenario keeps. A `Timetable` lays the hours and meetings out as minutes.

pub(super) mod attendance;
pub(super) mod day;
pub(super) mod goal;
pub(super) mod history;
pub(super) mod job;
pub(super) mod log;
pub(super) mod meetings;
pub(super) mod past_day;
pub(crate) mod precedence;
pub(super) mod recurrence;
pub(super) mod repeat;
pub(super) mod scenario;
pub(super) mod tie;
pub(super) mod timetable;
pub(super) mod unused;
pub(super) mod validate;
