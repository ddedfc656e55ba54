//! Task lists that are not tables.

pub(in crate::files) mod markdown;
pub(in crate::files) mod org;
pub(in crate::files) mod plain;
mod task_text;
pub(in crate::files) mod taskwarrior;
pub(in crate::files) mod todo_txt;
