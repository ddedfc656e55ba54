//! Task lists and calendars from other programs.
//!
//! A reader in `table`, `lists` or `calendar` turns each item of a file into a `ListedTask` or a meeting, as the
//! user's [`Options`] say. `tasks` makes those a scenario, and `merge` brings that into a plan. All that was assumed
//! or skipped on the way goes to the [`Findings`], which the shell prints and the planner's preview shows.
//! A reader never guesses at what could plan finished work or lose open work. It fails with the flag that would settle
//! the matter, and marks that question in the findings.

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

pub(crate) use crate::language::duration::Unit;
pub(crate) use calendar::OWN_EVENTS;
pub(crate) use cells::field::TaskField;
pub(crate) use cells::values::looks_like_formula;
pub(crate) use findings::notes::{NoteKind, Notes, without_flags};
pub(crate) use findings::{Findings, Heading, Import};
pub(crate) use merge::{
    Feed, bring_in, changes, follow, news, summary, unfollow, without_linked_meetings,
};
pub(crate) use options::{DAYS_AHEAD, DateStyle, FormatName, Options};
pub(crate) use table::past::read_past;
pub(crate) use table::sources::pasted::is_pasted_table;
pub(crate) use text::fingerprint;

// What every reader works with.
use cells::{Row, values};
use tasks::Tasks;
use tasks::outline::Parents;
use tasks::task::{ListedTask, Nesting, State};
