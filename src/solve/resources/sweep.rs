//! The whole front in one depth-first search, for few jobs with so many resources that zones cannot be kept.
//!
//! Any schedule can be pushed left, with no new overlap, until each job starts at 0 or when another ends.
//! The search tries all those, and drops a partial schedule once a known point covers its peaks and its bound.

use std::sync::Arc;

use super::front::{Front, within};
use super::instance::{Direction, Found, Instance};
use crate::solve::Budget;

pub(super) const MOST_JOBS: usize = 10;

/// Adds every missing point. Returns false if the budget or the front's room ran out first.
pub(super) fn complete(instance: &Instance, front: &mut Front, budget: &Budget) -> bool {
    let least: Vec<i64> = std::iter::once(instance.critical_path)
        .chain(instance.floors.iter().copied())
        .collect();
    let needs = (0..instance.jobs())
        .map(|job| instance.needs(job).collect())
        .collect();
    Sweep {
        instance,
        front,
        budget,
        needs,
        starts: vec![None; instance.jobs()],
    }
    .extend((0, 0), &least)
}

struct Sweep<'a> {
    instance: &'a Instance<'a>,
    front: &'a mut Front,
    budget: &'a Budget,
    needs: Vec<Vec<(usize, i64)>>,
    starts: Vec<Option<i64>>,
}

impl Sweep<'_> {
    fn end(&self, job: usize) -> Option<i64> {
        Some(self.starts[job]? + self.instance.durations[job])
    }

    /// Tries each next job at each time at which it could start. Jobs are started by rising pairs
    /// of time and job, and the next pair is at least `from`. `least` holds a makespan and peaks
    /// that no way of finishing this schedule can go below. Returns false if the search must stop.
    fn extend(&mut self, from: (i64, usize), least: &[i64]) -> bool {
        let (instance, jobs) = (self.instance, 0..self.starts.len());
        let unstarted: Vec<usize> = jobs
            .clone()
            .filter(|&job| self.starts[job].is_none())
            .collect();
        let Some(tail) = unstarted
            .iter()
            .map(|&job| instance.tails(Direction::Forward)[job])
            .max()
        else {
            self.front.insert(&Arc::new(Found::new(
                instance,
                self.starts.iter().flatten().copied().collect(),
            )));
            return !self.front.thinned;
        };
        let mut times: Vec<i64> = jobs
            .clone()
            .filter_map(|job| self.end(job))
            .chain([0])
            .collect();
        times.retain(|&time| time >= from.0);
        times.sort_unstable();
        times.dedup();
        for time in times {
            let mut load = vec![0; least.len()];
            for job in jobs.clone().filter(|&job| self.end(job) > Some(time)) {
                self.needs[job]
                    .iter()
                    .for_each(|&(resource, need)| load[resource + 1] += need);
            }
            for &job in unstarted.iter().filter(|&&job| (time, job) >= from) {
                if self.budget.is_spent() {
                    return false;
                }
                let mut links = instance.predecessors(Direction::Forward, job).iter();
                if !links.all(|&earlier| self.end(earlier).is_some_and(|end| end <= time)) {
                    continue;
                }
                let mut next = least.to_vec();
                next[0] = next[0].max(time + tail);
                for &(resource, need) in &self.needs[job] {
                    next[resource + 1] = next[resource + 1].max(load[resource + 1] + need);
                }
                if within(&next[1..], &instance.limits) && !self.front.covers(&next) {
                    self.starts[job] = Some(time);
                    if !self.extend((time, job + 1), &next) {
                        return false;
                    }
                    self.starts[job] = None;
                }
            }
        }
        true
    }
}
