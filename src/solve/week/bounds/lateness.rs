//! The least lateness of jobs that have all the time from some moment on.

use crate::model::{Amount, Cost, Ticks};
use crate::solve::week::instance::{Both, Instance, PLANNED, WORST};
use crate::solve::week::score::Lateness;

/// The least lateness of the jobs that are `left`, from `now` on. `by_due` lists those with a
/// deadline by that, and `left` those to count by rank.
pub(crate) fn lateness(
    instance: &Instance,
    now: Both<Ticks>,
    by_due: &[usize],
    left: impl Iterator<Item = usize> + Clone,
    is_left: impl Fn(usize) -> bool,
) -> Lateness {
    let bound = |case: usize| {
        let by_due = by_due.iter().copied().filter(|&job| is_left(job));
        let queued = queued(instance, case, now[case], left.clone());
        queued.max(crowded(instance, case, now[case], by_due))
    };
    Lateness {
        planned: bound(PLANNED),
        worst: if instance.safe { bound(WORST) } else { 0 },
    }
}

/// The jobs that have a deadline, by that.
pub(crate) fn by_due(instance: &Instance) -> Vec<usize> {
    let has_due = |&job: &usize| instance.items[job].rule().due.is_some();
    let mut jobs: Vec<usize> = (0..instance.len()).filter(has_due).collect();
    jobs.sort_by_key(|&job| instance.items[job].rule().due);
    jobs
}

/// Each job is at least as late as if it went next. Any group of them is at least as late as in p/w
/// order with earliness counted as a gain. A job joins the group where that says more.
fn queued(instance: &Instance, case: usize, now: Ticks, jobs: impl Iterator<Item = usize>) -> Cost {
    let mut clock = instance.timelines[case].time.clock_at(now + 1) - 1;
    let mut total = 0;
    for job in jobs {
        let item = &instance.items[job];
        let Some(due) = item.rule().due else { continue };
        let duration = item.durations[case];
        let end = instance.end(job, case, now);
        let own = instance.lateness(job, case, end.max(item.earliest_end[case]));
        let queued = match duration {
            0 => own,
            _ => item.rule().weight.times(clock + duration - due),
        };
        total += own.max(queued);
        if queued > own {
            clock += duration;
        }
    }
    total
}

/// Of the jobs due by some time, one ends no sooner than all their work takes.
fn crowded(
    instance: &Instance,
    case: usize,
    mut now: Ticks,
    by_due: impl Iterator<Item = usize>,
) -> Cost {
    let (mut lightest, mut most) = (Amount::MAX, 0);
    for job in by_due {
        let item = &instance.items[job];
        now += item.durations[case];
        lightest = lightest.min(item.rule().weight);
        if let Some(due) = item
            .rule()
            .due
            .filter(|_| now > item.rules[case].due_worked)
        {
            most = most.max(lightest.times(instance.timelines[case].time.clock_at(now) - due));
        }
    }
    most
}
