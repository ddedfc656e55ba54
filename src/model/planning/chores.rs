//! Daily chores, and the days that have no room for them.
//!
//! A chore comes again next working day, so on a full day it is left out instead of being late. A day
//! is full if none of its stretches can hold the chore, or if the chore would push out work that is due.

use crate::model::{Problem, Span, Ticks};

/// The free time up to some moment, less the pinned jobs.
struct Room {
    spans: Vec<Span>,
    /// By span: the free time before it.
    before: Vec<Ticks>,
}

impl Room {
    fn new(problem: &Problem, until: Ticks) -> Self {
        let pin = |job: usize| problem.pin(job).map(|at| (at, problem.jobs[job].planned()));
        let mut pins: Vec<_> = (0..problem.jobs.len()).filter_map(pin).collect();
        pins.sort_unstable();
        let mut pins = pins.into_iter().peekable();
        let (mut spans, mut taken_until) = (Vec::new(), 0);
        for Span { start, end } in problem.free.spans().take_while(|span| span.start < until) {
            while let Some((at, length)) = pins.next_if(|pin| pin.0 < end) {
                let start = start.max(taken_until);
                spans.push(Span { start, end: at });
                taken_until = taken_until.max(at) + length;
            }
            let start = start.max(taken_until);
            spans.push(Span { start, end });
        }
        spans.retain(|span| span.len() > 0);
        let sum = |sum: &mut Ticks, span: &Span| Some(std::mem::replace(sum, *sum + span.len()));
        let before = spans.iter().scan(0, sum).collect();
        Self { spans, before }
    }

    /// The free time before this moment.
    fn until(&self, time: Ticks) -> Ticks {
        let last = self
            .spans
            .partition_point(|span| span.start < time)
            .checked_sub(1);
        last.map_or(0, |at| {
            self.before[at] + self.spans[at].len().min(time - self.spans[at].start)
        })
    }

    /// Whether a job fits within this time in stretches that its focus allows.
    fn holds(&self, within: Span, mut left: Ticks, focus: Ticks) -> bool {
        let first = self.spans.partition_point(|span| span.end <= within.start);
        for span in self.spans[first..]
            .iter()
            .take_while(|span| span.start < within.end)
        {
            let gap = span.end.min(within.end) - span.start.max(within.start);
            if gap >= focus.min(left) {
                left -= gap.min(left);
            }
        }
        left == 0
    }
}

/// Work that is to be done between two moments.
struct Demand {
    within: Span,
    length: Ticks,
    /// The job, if it may be left out.
    chore: Option<usize>,
}

/// By job: whether it is one of these `chores` and its day has no room for it. Each chore comes with
/// the time in which it is to be done.
pub(in crate::model) fn crowded_out(problem: &Problem, chores: &[(usize, Span)]) -> Vec<bool> {
    let horizon = chores.iter().map(|chore| chore.1.end).max().unwrap_or(0);
    let room = Room::new(problem, horizon);
    let (mut skipped, mut demands) = (vec![false; problem.jobs.len()], Vec::new());
    let mut is_chore = skipped.clone();
    for &(job, within) in chores {
        let (task, chore) = (&problem.jobs[job], Some(job));
        let length = task.planned();
        is_chore[job] = true;
        skipped[job] = !room.holds(within, length, if task.whole { length } else { task.focus });
        demands.extend((!skipped[job]).then_some(Demand {
            within,
            length,
            chore,
        }));
    }
    let present = room.spans.first().filter(|span| span.start == 0);
    for (job, task) in problem.jobs.iter().enumerate() {
        let mut demand = |start, end, length| {
            let (within, chore) = (Span { start, end }, None);
            demands.push(Demand {
                within,
                length,
                chore,
            });
        };
        let mut left = task.planned();
        if let Some(present) = present.filter(|_| problem.first == Some(job)) {
            let kept = left.min(present.end);
            demand(0, kept, kept);
            left -= kept;
        }
        let due = task.due.filter(|&due| 0 < due && due <= horizon);
        if let Some(due) = due.filter(|_| !is_chore[job] && problem.pin(job).is_none()) {
            demand(task.not_before.unwrap_or(0), due, left);
        }
    }
    demands.sort_by_key(|demand| demand.within.end);
    // Each day is looked at alone, and then all of them from now on.
    let mut days: Vec<Span> = chores.iter().map(|chore| chore.1).collect();
    days.sort_unstable_by_key(|day| (day.start, day.end));
    days.dedup();
    for time in days.into_iter().chain([Span {
        start: 0,
        end: horizon,
    }]) {
        make_room(&room, time, &demands, &mut skipped);
    }
    skipped
}

/// Goes through the demands that lie within this time, by their ends. Where they need more than is
/// free, the last chores before that end are skipped, if that is enough.
fn make_room(room: &Room, time: Span, demands: &[Demand], skipped: &mut [bool]) {
    let first = demands.partition_point(|demand| demand.within.end <= time.start);
    let ending = demands[first..]
        .iter()
        .take_while(|demand| demand.within.end <= time.end);
    // `firm` is the work that cannot be skipped, and `optional` that of the `kept` chores.
    let (mut firm, mut optional, mut kept) = (0, 0, Vec::new());
    for demand in ending.filter(|demand| demand.within.start >= time.start) {
        let free = room.until(demand.within.end) - room.until(time.start);
        match demand.chore {
            Some(job) if !skipped[job] => {
                optional += demand.length;
                kept.push((job, demand.length));
            }
            None if firm + demand.length <= free => firm += demand.length,
            // A job that would be late without any chores is no reason to skip them.
            _ => {}
        }
        while firm + optional > free
            && let Some((job, length)) = kept.pop()
        {
            skipped[job] = true;
            optional -= length;
        }
    }
}
