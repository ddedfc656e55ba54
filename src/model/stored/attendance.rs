//! Whether a meeting takes the user's time, and the marks by which the user says so.
//!
//! A mark is kept apart from its meeting, since a refresh replaces the meetings of a linked calendar.

use jiff::civil::Date;

use crate::language::words;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Attendance {
    /// No work is planned in it. If it lasts all day, it is leave.
    #[default]
    Busy,
    /// It is kept free for work, and long jobs go there first.
    Focus,
    /// The user can work during it.
    Workable,
    Skipped,
    /// An all-day event that says neither busy nor free. It takes no time until the user decides.
    Undecided,
}

impl Attendance {
    /// Focus time is known by its name, which a remark may follow: `Focus time: the budget`.
    pub fn by_name(name: &str) -> Self {
        let mut parts = name
            .split([':', '(', '[', '/', '|', '–', '—'])
            .flat_map(|part| part.split(" - "));
        match parts.any(|part| words::is("word", "focus-time", part)) {
            true => Self::Focus,
            false => Self::Busy,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Busy => "busy",
            Self::Focus => "focus",
            Self::Workable => "workable",
            Self::Skipped => "skipped",
            Self::Undecided => "undecided",
        }
    }
}

/// What the user has said of a meeting, which counts for more than what its calendar says.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MeetingMark {
    /// See `Meeting::series`.
    pub series: String,
    /// `None` for the whole series.
    pub on: Option<Date>,
    pub attendance: Attendance,
}
