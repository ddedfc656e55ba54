//! Task lists and calendars from other programs. Each reader gathers tasks, `tasks` makes them a scenario,
//! and `merge` brings that into a plan.

pub(super) mod calendar;
mod cells;
mod findings;
pub(super) mod lists;
mod merge;
mod options;
pub(super) mod table;
mod tasks;
#[cfg(test)]
mod tests;
mod text;
mod zone;

pub(crate) use calendar::OWN_EVENTS;
pub(crate) use cells::field::Field;
pub(crate) use cells::values::looks_like_formula;
pub(crate) use findings::notes::{Notes, without_flags};
pub(crate) use findings::{Account, Heading, Import};
pub(crate) use merge::{Feed, bring_in, changes, follow, summary, unfollow};
pub(crate) use options::{DateStyle, Format, Options, Unit};
pub(crate) use table::past::read_past;
pub(crate) use table::sources::pasted::is_pasted_table;
pub(crate) use text::fingerprint;
