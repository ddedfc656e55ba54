//! Tables of tasks.
//!
//! One of the `sources` splits a file into rows, and hands them to `read`. From the first rows, `header` finds the
//! header, `tools` the program that wrote it, and `columns` a `ColumnMap` of what each column holds. `doubts` asks about the
//! columns that are left and may matter. A `RowReader` then makes a task of each row, with the help of `durations` and
//! `progress`. `past` reads a table of finished work.

mod columns;
mod doubts;
mod durations;
mod header;
pub(super) mod past;
mod progress;
mod read;
mod rows;
pub(in crate::files) mod sources;
mod tools;
