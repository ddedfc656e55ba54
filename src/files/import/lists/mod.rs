//! Task lists that are not tables. Each format declares a `Format`, and hands `ListedTask`s to `Tasks`.
//!
//! `markdown` and `plain` differ little, and `bullets` goes through the lines of both. The formats that have a task on
//! each line leave that line to `task_text`, which has `marks` say whether the task is finished and `fields` read the
//! likes of `due:friday`. `planning` reads the dates that Org and Logseq put below a task.

mod bullets;
mod fields;
pub(in crate::files) mod markdown;
mod marks;
pub(in crate::files) mod org;
pub(in crate::files) mod plain;
mod planning;
mod task_text;
pub(in crate::files) mod taskwarrior;
pub(in crate::files) mod todo_txt;
