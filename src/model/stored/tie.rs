//! A job that is due when a meeting starts, or may start when it ends, wherever that meeting moves.

use jiff::civil::{Date, DateTime};

use crate::model::{Clock, Meeting, Moment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

impl Side {
    pub fn word(self) -> &'static str {
        match self {
            Self::Before => "before",
            Self::After => "after",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tie {
    pub side: Side,
    /// The meeting's.
    pub name: String,
    /// See [`Meeting::series`].
    pub series: String,
    /// Which one of a calendar's series it is.
    pub instance: Option<DateTime>,
    /// The time that the job has from the meeting. If the job has another, the user has untied it.
    pub at: Moment,
    /// The meeting has left the calendar, and the job keeps the time that it had.
    pub gone: bool,
}

impl Tie {
    pub fn new(side: Side, meeting: &Meeting, date: Date) -> Self {
        let clock = match side {
            Side::Before => meeting.from,
            Side::After => Clock::from_minutes(meeting.to.minutes()),
        };
        Self {
            side,
            name: meeting.name.clone(),
            series: meeting.series().into(),
            instance: meeting.source.as_ref().and_then(|source| source.instance),
            at: Moment { date, clock },
            gone: false,
        }
    }
}
