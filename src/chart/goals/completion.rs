//! A row for each job, with how long it may run and when it is due, below the meetings.

use crate::chart::agenda::{self, What};
use crate::chart::gantt::{Busy, Gantt, Subject};
use crate::model::{Attendance, Day, Scenario};
use crate::solve::Plan;
use crate::solve::completion::Detail;

pub(super) fn gantt(scenario: &Scenario, plan: &Plan, detail: &Detail) -> Gantt {
    let latest_ends = detail.ends.iter().map(|ends| ends.1);
    let mut gantt = Gantt::until(latest_ends.fold(plan.end(), Ord::max));
    if let Some(day) = &scenario.day {
        add_day(&mut gantt, scenario, day, plan);
    }
    gantt.add_jobs(&plan.schedule, |job| {
        let due = scenario.jobs[job].due.map(|due| scenario.due_at(due));
        (detail.ends.get(job).map_or(0, |ends| ends.1), due)
    });
    gantt
}

fn add_day(gantt: &mut Gantt, scenario: &Scenario, day: &Day, plan: &Plan) {
    let day_end = day.end.since(day.start);
    // A little work in a long day would be too small to read.
    if gantt.end == 0 || day_end / 3 <= gantt.end {
        gantt.end = gantt.end.max(day_end);
    }
    gantt.origin = Some(day.start);
    gantt.day_end = Some(day_end).filter(|at| (0..=gantt.end).contains(at));
    let days = agenda::days(scenario, &plan.schedule);
    let meetings = days
        .iter()
        .flat_map(|day| &day.entries)
        .filter_map(|entry| match entry.what {
            What::Meeting(meeting, Attendance::Busy) => Some(Busy {
                meeting,
                start: entry.start.max(0),
                end: entry.end.min(gantt.end),
            }),
            What::Work(_) | What::Meeting(..) => None,
        });
    gantt.meetings = meetings.filter(|busy| busy.start < busy.end).collect();
    gantt.meetings.sort_by_key(|busy| (busy.start, busy.end));
    if !gantt.meetings.is_empty() {
        gantt.add(Subject::Meetings, []);
    }
}
