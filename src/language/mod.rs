//! Dates, times, durations and repeats in words.

pub(crate) mod clocks;
pub(crate) mod date_cells;
pub(crate) mod dates;
pub(crate) mod duration;
pub(crate) mod moments;
pub(crate) mod repeats;
pub(crate) mod scan;
pub(crate) mod words;
