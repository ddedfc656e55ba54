//! Task lists that are not tables. Each file declares a `Format`, and hands `ListedTask`s to `Tasks`.
//! The formats that have a task on each line leave that line's labels and fields to `task_text`.

pub(in crate::files) mod markdown;
pub(in crate::files) mod org;
pub(in crate::files) mod plain;
mod task_text;
pub(in crate::files) mod taskwarrior;
pub(in crate::files) mod todo_txt;
