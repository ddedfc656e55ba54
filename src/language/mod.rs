//! Dates, times, durations and repeats in words, for typed lines, flags and imports alike.
//!
//! [`scan`] cuts a text into tokens, and gives a cursor over them. [`dates`], [`clocks`], [`duration`] and [`repeats`]
//! each take one phrase from that cursor, and [`moments`] joins a day to a time, which one of the [`zones`] may follow.
//! [`date_cells`] reads a whole cell of a file with the same functions. What may differ between a typed line and a cell
//! is decided by a [`scan::Medium`]. Where a phrase has two fair readings, its reader records a [`scan::Doubt`], and
//! the text is read again the other way.
//! The names of weekdays, months and units are in `assets/words.txt`, which [`words`] looks up.

pub(crate) mod clocks;
pub(crate) mod date_cells;
pub(crate) mod dates;
pub(crate) mod duration;
pub(crate) mod moments;
pub(crate) mod numbers;
pub(crate) mod repeats;
pub(crate) mod scan;
pub(crate) mod words;
pub(crate) mod zones;
