//! What is planned: the scenario, its exact numbers, its rules and its edits.

mod amount;
mod clock;
mod decimal;
pub(crate) mod duration;
mod edit;
pub(crate) mod entry;
mod error;
mod field;
mod job;
mod part;
pub(crate) mod precedence;
mod scenario;
pub(crate) mod text;
mod today;
mod unused;
mod validate;

pub(crate) use amount::{Amount, Cost, TICKS_PER_UNIT, Ticks};
pub(crate) use clock::Clock;
pub use decimal::Decimal;
pub(crate) use edit::{Edit, UNREAD, entry_lines};
pub use error::Error;
pub(crate) use error::Place;
pub(crate) use field::Field;
pub(crate) use job::{Job, Progress, Source};
pub(crate) use part::Part;
pub(crate) use scenario::{Course, Day, Meeting, PastDay, PastJob, Resource};
pub use scenario::{Goal, Scenario, Strategy};
pub(crate) use today::{CarryOver, Moment, Remaining};
pub(crate) use validate::limits;
