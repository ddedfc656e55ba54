//! The commands that read and write files, and what happens to files without being asked for.

pub(super) mod backups;
pub(super) mod conflicts;
mod drafts;
pub(super) mod export;
pub(super) mod import;
mod keeper;
pub(super) mod open;
mod outside;
mod reading;
pub(super) mod save;

pub(super) use keeper::Keeper;
