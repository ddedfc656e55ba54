//! The places that a table comes from. Each splits its text or file into rows, and hands those to `read`.

pub(in crate::files) mod delimited;
mod nested;
pub(in crate::files) mod objects;
pub(in crate::files) mod pasted;
pub(in crate::files) mod workbook;
