//! What is stored, the `Scenario`, and what is solved, the `Problem`.
//!
//! Each folder builds on those before it: `stored` is the data with its rules, `forecast` learns from its past,
//! `planning` derives the problem, `living` moves it through the day, `entry` reads a typed line, and `edits` changes it.

mod edits;
pub(crate) mod entry;
mod error;
pub(crate) mod forecast;
mod living;
mod planning;
mod problem;
mod stored;
#[cfg(test)]
mod tests;

pub use crate::basics::Decimal;
pub(crate) use crate::basics::{
    Amount, Clock, Cost, Moment, Pattern, Positions, TICKS_PER_UNIT, Ticks, Weekdays, When, moment,
    text,
};
pub(crate) use edits::edit::Edit;
pub(crate) use edits::enter::{UNREAD, entry_lines};
pub(crate) use edits::field::Field;
pub(crate) use edits::union::Union;
pub use error::{Error, ErrorKind, Place};
pub(crate) use living::hours::{HoursOf, WeekEdit};
pub(crate) use living::morning::CarryOver;
pub(crate) use planning::remaining::Remaining;
pub(crate) use planning::waiting::AnswerNeeded;
pub(crate) use problem::{FreeTime, Lengths, Problem, Span, Task};
pub(crate) use stored::attendance::{Attendance, MeetingMark};
pub(crate) use stored::day::{Day, Days, EventSource, Hours, Meeting, Provenance, Revision, Week};
pub(crate) use stored::goal::Part;
pub use stored::goal::{Goal, Strategy};
pub(crate) use stored::history::Effort;
pub(crate) use stored::job::{CameWith, Job, JobId, Left, Parked, Progress, Repeat, Source};
pub(crate) use stored::log::{Log, Stretch};
pub(crate) use stored::past_day::{PastDay, PastJob};
pub(crate) use stored::precedence;
pub(crate) use stored::recurrence::Recurrence;
pub use stored::scenario::Scenario;
pub(crate) use stored::scenario::{Course, Resource};
pub(crate) use stored::tie::{Side, Tie};
pub(crate) use stored::timetable::Timetable;
pub(crate) use stored::validate::limits;
