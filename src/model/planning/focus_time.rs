//! Gives a block of focus time to the long jobs.
//!
//! Left alone, a plan puts short jobs first, and would spend the block on them. So while work is about to go on
//! in such a block, short jobs that can wait get a later start, for just as long as the long jobs can fill.

use std::collections::HashSet;

use super::remaining::Remaining;
use crate::model::{Amount, Attendance, TICKS_PER_UNIT, Task, Ticks, Timetable};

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
        let tasks = &mut self.problem.jobs;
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
        for (job, task) in tasks.iter_mut().enumerate() {
            let can_wait = task.deadline().or(task.pinned).is_none()
                && task.weight < Amount::whole(PRESSING)
                && !awaited.contains(&job)
                && self.problem.first != Some(job);
            // A daily chore waits too, if its day goes on for long enough afterwards.
            let has_time = task.due.is_none_or(|due| until + 2 * LONG <= due);
            if can_wait && has_time && task.planned() < LONG {
                task.not_before = task.not_before.max(Some(until));
            }
        }
    }
}
