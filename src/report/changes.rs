//! What the planner and the shell both say of a job that the user parks, and of a meeting that they mark.

use jiff::civil::Date;

use super::phrases;
use crate::model::moment::short_date;
use crate::model::text::{count, quoted};
use crate::model::{Attendance, Meeting, Parked, Scenario};

/// `scenario` has the jobs parked already.
pub(crate) fn parked(scenario: &Scenario, jobs: &[usize], parked: Parked) -> String {
    let names = phrases::names(scenario, jobs, 2);
    let is = if jobs.len() == 1 { "is" } else { "are" };
    let waits = |job: &&std::sync::Arc<crate::model::Job>| {
        !job.progress.done && job.after.iter().any(|earlier| jobs.contains(earlier))
    };
    let others = match scenario.jobs.iter().filter(waits).count() {
        0 => String::new(),
        others => format!(" That also holds up {}.", count(others, "job")),
    };
    match parked {
        Parked::Waiting(None) => format!("{names} {is} waiting, and out of the plan.{others}"),
        Parked::Waiting(Some(chase)) => format!(
            "{names} {is} waiting, to chase on {}.{others}",
            short_date(chase)
        ),
        Parked::Someday => format!("{names} {is} kept for someday.{others}"),
    }
}

pub(crate) fn marked(meeting: &Meeting, date: Date, whole: bool, attendance: Attendance) -> String {
    let name = quoted(&meeting.name);
    let when = match whole {
        true => ", each time".into(),
        false if meeting.is_all_day() && !meeting.repeats() && meeting.source.is_some() => {
            String::new()
        }
        false => format!(" on {}", short_date(date)),
    };
    match attendance {
        Attendance::Busy => format!("No work is planned during {name}{when}."),
        Attendance::Workable | Attendance::Undecided => {
            format!("Work is planned during {name}{when}.")
        }
        Attendance::Skipped => format!("You are skipping {name}{when}."),
        Attendance::Focus => format!("Long jobs go first during {name}{when}."),
    }
}

/// What sets a meeting apart from one that simply takes its time, in a word or two for a table.
pub(crate) fn attendance(meeting: &Meeting, attendance: Attendance) -> Option<&'static str> {
    match attendance {
        Attendance::Busy => meeting.is_all_day().then_some("all day"),
        Attendance::Focus => Some("long jobs"),
        Attendance::Workable => Some("can work"),
        Attendance::Skipped => Some("skipped"),
        Attendance::Undecided => Some("undecided"),
    }
}

/// The meeting's name, and then those words.
pub(crate) fn with_attendance(meeting: &Meeting, how: Attendance) -> String {
    match attendance(meeting, how) {
        Some(words) => format!("{}: {words}", meeting.name),
        None => meeting.name.clone(),
    }
}
