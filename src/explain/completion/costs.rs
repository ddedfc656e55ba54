//! What each job adds to a plan's cost and lateness, as a table that can be checked by hand.

use crate::explain::Figure;
use crate::explain::names::{Names, signed};
use crate::model::{Decimal, Problem, Ticks};
use crate::solve::week::working_time;
use crate::solve::{Plan, Run};

/// More than a handout prints, so that it says when it has cut.
const MOST_ROWS: usize = 100;

pub(super) fn table(title: &str, problem: &Problem, plan: &Plan) -> Figure {
    let jobs = || problem.jobs.iter();
    let may_wait = problem.day_end.is_some() || jobs().any(|job| job.not_before.is_some());
    let has_deadlines = jobs().any(|job| job.due.is_some());
    let mut header = vec!["Job", "p", "w"];
    if may_wait {
        header.extend(["start", "end"]);
    }
    header.extend(["C", "w·C"]);
    if has_deadlines {
        header.extend(["d", "L", "w·T", "U"]);
    }
    let worked_by = working_time(problem);
    let time = |ticks| signed(Decimal::from_ticks(ticks));
    let row = |(job, start, end): (usize, Ticks, Ticks)| {
        let task = &problem.jobs[job];
        let weighted = |ticks| Decimal::from_cost(task.weight.times(ticks)).to_string();
        let mut cells = vec![
            Names(problem).job(job),
            time(task.planned()),
            task.weight.to_string(),
        ];
        if may_wait {
            cells.extend([time(start), time(end)]);
        }
        let worked = worked_by(end);
        cells.extend([time(worked), weighted(worked)]);
        if let Some(due) = task.due {
            let late = end - due;
            let is_late = u8::from(late > 0).to_string();
            cells.extend([time(due), time(late), weighted(late.max(0)), is_late]);
        }
        cells.resize(header.len(), String::new());
        cells
    };
    let rows = Run::extents(&plan.schedule).take(MOST_ROWS).map(row);
    Figure::table(title, header.iter().copied(), rows)
}
