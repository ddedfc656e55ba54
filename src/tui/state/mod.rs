//! What the planner remembers between two keys. None of it knows how it is drawn or which key changes it.
//!
//! The `Document` is the open scenario with its undo history. `Autosave` knows when that is due on disk, and keeps a
//! draft until then. The `JobTable` has the cursor, the `Classroom` any lesson or walk-through, and the `Linker` the
//! linked sources. State that only one file uses lies on the `Shelf`.

pub(crate) mod autosave;
pub(crate) mod classroom;
pub(crate) mod document;
pub(crate) mod drafts;
pub(crate) mod linker;
pub(crate) mod shelf;
pub(crate) mod table;
