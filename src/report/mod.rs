//! Plans as text, JSON and files for other programs.

pub(crate) mod export;
