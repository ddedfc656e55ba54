//! What a calendar speaks for beyond the meetings that it gives, which a merge needs to remove the right ones.

use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::Date;

use crate::files::import::zone::Zone;
use crate::model::EventSource;

/// The origin of a calendar that was piped in, and does not say which it is. A merge adds a number to it.
pub(crate) const UNKNOWN_ORIGIN: &str = "-";

#[derive(Clone, Debug)]
pub(crate) struct Coverage {
    /// The dates that were read.
    pub dates: Range<Date>,
    /// The calendar's label and origin, if it lists all its events.
    pub whole: Option<(String, String)>,
    /// The calendar's own name, or empty.
    pub name: String,
    /// The newest revision of each series, event and changed instance, on whatever date.
    pub revisions: Vec<EventSource>,
    pub shifts: Vec<Shift>,
    /// The user's zone; absent for a scenario file, whose times are already the user's.
    pub zone: Option<Zone>,
}

/// A change to an instance and all later ones, which came without its series.
#[derive(Clone, Debug)]
pub(crate) struct Shift {
    pub source: EventSource,
    pub by: SignedDuration,
    pub length: SignedDuration,
}
