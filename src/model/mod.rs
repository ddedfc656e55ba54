//! What is stored, the scenario with its rules and edits, and what is solved, the problem.

mod calendar;
mod chores;
mod day;
mod edit;
mod enter;
pub(crate) mod entry;
mod error;
mod field;
pub(crate) mod forecast;
mod given_order;
mod goal;
mod history;
mod job;
mod log;
mod morning;
mod part;
mod past;
pub(crate) mod precedence;
mod problem;
mod progress;
mod reconcile;
mod remaining;
mod repeat;
mod scenario;
#[cfg(test)]
mod tests;
mod unused;
mod validate;
mod week;

pub use crate::basics::Decimal;
pub(crate) use crate::basics::{
    Amount, Clock, Cost, Moment, TICKS_PER_UNIT, Ticks, Weekdays, When, moment, text,
};
pub(crate) use calendar::Calendar;
pub(crate) use day::{Day, Days, EventSource, Hours, Meeting, Provenance, Revision, Week};
pub(crate) use edit::Edit;
pub(crate) use enter::{UNREAD, entry_lines};
pub use error::{Error, ErrorKind, Place};
pub(crate) use field::Field;
pub use goal::{Goal, Strategy};
pub(crate) use history::{Effort, PastDay, PastJob};
pub(crate) use job::{CameWith, Job, JobId, Progress, Source};
pub(crate) use log::{Log, Stretch};
pub(crate) use morning::CarryOver;
pub(crate) use part::Part;
pub(crate) use problem::{FreeTime, Lengths, Problem, Span, Task};
pub(crate) use remaining::Remaining;
pub(crate) use repeat::{Recurrence, Repeat};
pub use scenario::Scenario;
pub(crate) use scenario::{Course, Resource};
pub(crate) use validate::limits;
pub(crate) use week::{HoursOf, WeekEdit};
