//! The graph of `after` links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::Scenario;

/// Jobs that may wait for each other.
pub(crate) trait Linked {
    fn count(&self) -> usize;
    fn after(&self, job: usize) -> &[usize];
}

impl Linked for Scenario {
    fn count(&self) -> usize {
        self.jobs.len()
    }

    fn after(&self, job: usize) -> &[usize] {
        &self.jobs[job].after
    }
}

/// For each job, the jobs that wait directly for it.
pub(crate) fn successors(jobs: &impl Linked) -> Vec<Vec<usize>> {
    let mut successors = vec![Vec::new(); jobs.count()];
    for later in 0..jobs.count() {
        for &earlier in jobs.after(later) {
            successors[earlier].push(later);
        }
    }
    successors
}

/// An order that keeps every link and always takes the ready job with the least key.
/// It lacks the jobs in or behind a cycle, which a valid scenario does not have.
pub(crate) fn order_by<K: Ord>(jobs: &impl Linked, mut key: impl FnMut(usize) -> K) -> Vec<usize> {
    let successors = successors(jobs);
    let mut waiting: Vec<usize> = (0..jobs.count()).map(|job| jobs.after(job).len()).collect();
    let mut ready: BinaryHeap<_> = (0..waiting.len())
        .filter(|&job| waiting[job] == 0)
        .map(|job| Reverse((key(job), job)))
        .collect();
    let mut order = Vec::with_capacity(waiting.len());
    while let Some(Reverse((_, job))) = ready.pop() {
        order.push(job);
        for &later in &successors[job] {
            waiting[later] -= 1;
            if waiting[later] == 0 {
                ready.push(Reverse((key(later), later)));
            }
        }
    }
    order
}

/// Each job's position in an order of all the jobs.
pub(crate) fn positions(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    for (position, &job) in order.iter().enumerate() {
        positions[job] = position;
    }
    positions
}

/// The first link that an order of all the jobs breaks, as (must be earlier, must be later).
pub(crate) fn broken_link(jobs: &impl Linked, order: &[usize]) -> Option<(usize, usize)> {
    let position = positions(order);
    order.iter().find_map(|&later| {
        let earlier = jobs
            .after(later)
            .iter()
            .find(|&&earlier| position[earlier] > position[later])?;
        Some((*earlier, later))
    })
}

/// Jobs that wait for each other in a ring, each after the next and the last after the first.
pub(crate) fn cycle(scenario: &Scenario) -> Option<Vec<usize>> {
    if scenario
        .jobs
        .iter()
        .enumerate()
        .all(|(later, job)| job.after.iter().all(|&earlier| earlier < later))
    {
        return None;
    }
    let mut stuck = vec![true; scenario.jobs.len()];
    for job in order_by(scenario, |_| ()) {
        stuck[job] = false;
    }
    let mut job = stuck.iter().position(|&stuck| stuck)?;
    let (mut walk, mut seen_at) = (Vec::new(), vec![None; stuck.len()]);
    loop {
        if let Some(start) = seen_at[job] {
            return Some(walk.split_off(start));
        }
        seen_at[job] = Some(walk.len());
        walk.push(job);
        job = *scenario.jobs[job]
            .after
            .iter()
            .find(|&&earlier| stuck[earlier])?;
    }
}
