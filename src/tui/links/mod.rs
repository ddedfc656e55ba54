//! Sources that the own plan stays in step with: `manage` has the commands on them, and `linker`
//! refreshes them in the background.

mod linker;
mod manage;

pub(super) use linker::{tend, write_calendar};
pub(super) use manage::{COMMANDS, link};
