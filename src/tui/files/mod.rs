//! The commands that read and write files, and what happens to files without being asked for.
//!
//! `save` runs after every message and takes in changes from `outside`. `backups` keeps whatever such a step drops, and
//! `restore` brings it back.

pub(super) mod backups;
pub(super) mod conflicts;
pub(super) mod export;
pub(super) mod import;
pub(super) mod open;
mod outside;
mod reading;
pub(super) mod restore;
pub(super) mod save;
