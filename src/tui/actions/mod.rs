//! What the commands do, as methods of the app.

pub(super) mod classroom;
mod day;
mod editing;
pub(super) mod files;
pub(super) mod keeping;
mod looking;
mod ordering;
mod parts;
mod saving;
