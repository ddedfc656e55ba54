//! The commands that every goal shares. Each file declares its own, and `registry` gathers them.

pub(crate) mod entry_line;
pub(crate) mod help;
pub(crate) mod jobs;
pub(crate) mod lists;
pub(crate) mod moving;
pub(crate) mod order;
pub(crate) mod several;
pub(crate) mod views;
