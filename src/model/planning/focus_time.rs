//! Gives a block of focus time to the long jobs.
//!
//! Left alone, a plan puts short jobs first, and would spend the block on them. So while work is about to go on
//! in such a block, short jobs that can wait get a later start, for just as long as the long jobs can fill.

use std::collections::HashSet;

use super::remaining::Remaining;
use crate::model::{Amount, Attendance, Problem, TICKS_PER_UNIT, Task, Ticks, Timetable};

/// A job of this length or more is a long one.
const LONG: Ticks = 60 * TICKS_PER_UNIT;
/// A job of this weight or more does not wait for a long one.
const PRESSING: i64 = 5;

impl Remaining {
    pub(super) fn keep_focus_time(&mut self) {
        let (Some(day), Some(timetable), Some(free)) = (
            &self.scenario.day,
            Timetable::new(&self.scenario),
            self.problem.free.spans().next(),
        ) else {
            return;
        };
        let origin = day.start.minutes();
        let minute = origin + free.start / TICKS_PER_UNIT;
        let mut under_way = timetable.meetings(minute..minute + 1).into_iter();
        let Some(block) = under_way.rfind(|held| held.attendance == Attendance::Focus) else {
            return;
        };
        let tasks = &self.problem.jobs;
        let pins = tasks.iter().filter_map(|task| task.pinned);
        let room = pins.fold(free.end, Ticks::min) - free.start;
        let can_fill = |task: &&Task| {
            let least = if task.whole {
                task.planned()
            } else {
                task.focus.min(task.planned())
            };
            let is_ready =
                task.after.is_empty() && task.not_before.is_none_or(|at| at <= free.start);
            task.planned() >= LONG && is_ready && task.pinned.is_none() && least <= room
        };
        let long_work: Ticks = tasks.iter().filter(can_fill).map(Task::planned).sum();
        if long_work == 0 {
            return;
        }
        let until = (free.start + long_work.min(room)).min((block.to - origin) * TICKS_PER_UNIT);
        let awaited: HashSet<usize> = tasks.iter().flat_map(|task| &task.after).copied().collect();
        let deadlines = Deadlines::of(&self.problem);
        let can_wait = |&job: &usize| {
            let task = &tasks[job];
            task.planned() < LONG
                && task.pinned.is_none()
                && task.weight < Amount::whole(PRESSING)
                && !awaited.contains(&job)
                && self.problem.first != Some(job)
                && task.due.is_none_or(|due| deadlines.leave_room(until, due))
        };
        for job in Vec::from_iter((0..tasks.len()).filter(can_wait)) {
            let task = &mut self.problem.jobs[job];
            task.not_before = task.not_before.max(Some(until));
        }
    }
}

struct Deadlines<'a> {
    problem: &'a Problem,
    /// In order, each with the long lengths of all that is due by then.
    work: Vec<(Ticks, Ticks)>,
}

impl<'a> Deadlines<'a> {
    fn of(problem: &'a Problem) -> Self {
        let mut work = Vec::from_iter(
            problem
                .jobs
                .iter()
                .filter_map(|task| Some((task.due?, task.long()))),
        );
        work.sort_unstable();
        for next in 1..work.len() {
            work[next].1 += work[next - 1].1;
        }
        Self { problem, work }
    }

    /// Whether all that is due by `due` fits between `from` and then, with an hour to spare.
    fn leave_room(&self, from: Ticks, due: Ticks) -> bool {
        let earlier = &self.work[..self.work.partition_point(|entry| entry.0 <= due)];
        let mut needed = LONG + earlier.last().map_or(0, |entry| entry.1);
        let mut spans = self
            .problem
            .free
            .spans()
            .take_while(|span| span.start < due);
        spans.any(|span| {
            needed -= (span.end.min(due) - span.start.max(from)).max(0);
            needed <= 0
        })
    }
}
