//! What is stored, the scenario with its rules and edits, and what is solved, the problem.

mod amount;
mod calendar;
mod chores;
mod clock;
mod day;
mod decimal;
pub(crate) mod duration;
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
pub(crate) mod moment;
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
pub(crate) mod text;
mod unused;
mod validate;
mod week;
pub(crate) mod zone;

pub(crate) use amount::{Amount, Cost, TICKS_PER_UNIT, Ticks};
pub(crate) use calendar::Calendar;
pub(crate) use clock::Clock;
pub(crate) use day::{
    Day, Days, EventSource, Hours, Meeting, Provenance, Revision, Week, Weekdays,
};
pub use decimal::Decimal;
pub(crate) use edit::Edit;
pub(crate) use enter::{UNREAD, entry_lines};
pub use error::{Error, ErrorKind, Place};
pub(crate) use field::Field;
pub use goal::{Goal, Strategy};
pub(crate) use history::{Effort, PastDay, PastJob};
pub(crate) use job::{CameWith, Job, JobId, Progress, Source};
pub(crate) use log::{Log, Stretch};
pub(crate) use moment::{Moment, When};
pub(crate) use morning::CarryOver;
pub(crate) use part::Part;
pub(crate) use problem::{FreeTime, Lengths, Problem, Span, Task};
pub(crate) use remaining::Remaining;
pub(crate) use repeat::{Recurrence, Repeat};
pub use scenario::Scenario;
pub(crate) use scenario::{Course, Resource};
pub(crate) use validate::limits;
pub(crate) use week::{HoursOf, WeekEdit};
