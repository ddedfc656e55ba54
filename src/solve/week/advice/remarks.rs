//! What there is to say about a plan beside its times.

use crate::model::text::{list, quoted};
use crate::model::{Decimal, Span, Task, Ticks};
use crate::solve::ratio::Ratio;
use crate::solve::week::Timeline;

/// So many of the jobs after one are looked at to tell whether it goes early.
const LOOK_AHEAD: usize = 200;

impl Timeline<'_> {
    /// Where the plan could not do as asked. `ends` are the planned ones, by job.
    pub fn notes(&self, ends: &[Ticks]) -> Vec<String> {
        let notes = [self.cut_focus(), self.clash(), self.missed_pin(ends)];
        notes.into_iter().flatten().collect()
    }

    fn cut_focus(&self) -> Option<String> {
        let longest = self.time.longest()?;
        let is_cut = |task: &Task| task.planned() > longest && (task.whole || task.focus > longest);
        let jobs = self.problem.jobs.iter().zip(&self.pins);
        let cut = jobs.filter(|(task, pin)| pin.is_none() && is_cut(task));
        let names: Vec<String> = cut.map(|(task, _)| quoted(task.name())).collect();
        (!names.is_empty()).then(|| {
            format!(
                "The week's longest free stretch is {} minutes, so that is the focus of {}.",
                Decimal::from_ticks(longest),
                list(names.iter().map(String::as_str), 3)
            )
        })
    }

    fn pinned(&self) -> impl Iterator<Item = (Span, &Task)> {
        let jobs = self.problem.jobs.iter().zip(&self.pins);
        jobs.filter_map(|(task, &pin)| Some((pin?, task)))
    }

    fn clash(&self) -> Option<String> {
        let is_delayed = |(span, task): &(Span, &Task)| Some(span.start) > task.pinned;
        let (delayed, second) = self
            .pinned()
            .filter(is_delayed)
            .min_by_key(|pin| pin.0.start)?;
        let (_, first) = self.pinned().find(|pin| pin.0.end == delayed.start)?;
        let (first, second) = (quoted(first.name()), quoted(second.name()));
        Some(format!(
            "{first} and {second} are pinned to times that overlap, so the second one starts late."
        ))
    }

    fn missed_pin(&self, ends: &[Ticks]) -> Option<String> {
        self.pinned().find_map(|(Span { start, .. }, task)| {
            let &earlier = task.after.iter().find(|&&earlier| ends[earlier] > start)?;
            let (earlier, later) = (quoted(self.problem.name(earlier)), quoted(task.name()));
            Some(format!(
                "{later} is pinned to a time before {earlier} ends, which it waits for."
            ))
        })
    }

    /// By job: whether it goes before jobs that outrank it by length and weight, and would be late
    /// behind them. `ends` are those for the `durations` that deadlines are kept for.
    pub fn goes_early(&self, order: &[usize], durations: &[Ticks], ends: &[Ticks]) -> Vec<bool> {
        let jobs = &self.problem.jobs;
        let ratio = |job: usize| Ratio::of(&jobs[job], jobs[job].planned());
        let is_free = |job: usize| self.pins[job].is_none() && self.problem.first != Some(job);
        let mut early = vec![false; jobs.len()];
        if jobs.iter().all(|task| task.due.is_none()) {
            return early;
        }
        for (place, &job) in order.iter().enumerate() {
            let Some(due) = jobs[job].due.filter(|_| is_free(job)) else {
                continue;
            };
            let end = self.time.worked_by(ends[job]);
            let room = (self.time.worked_by(due) - end).max(0);
            let could_go_first = |&&other: &&usize| {
                let is_ready = |&earlier: &usize| ends[earlier] < ends[job];
                ratio(other) < ratio(job)
                    && ends[other] > ends[job]
                    && is_free(other)
                    && self.rules[other].release < end
                    && jobs[other].after.iter().all(is_ready)
            };
            let mut passed = order[place..]
                .iter()
                .take(LOOK_AHEAD)
                .filter(could_go_first);
            let left = passed.try_fold(room, |room, &other| {
                Some(room - durations[other]).filter(|&room| room >= 0)
            });
            early[job] = left.is_none();
        }
        early
    }
}
