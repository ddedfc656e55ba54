//! Completes an order of the pressing jobs with the others, each as early as does no harm.

use crate::model::Ticks;
use crate::solve::week::booking::Gaps;
use crate::solve::week::instance::{Both, Instance, PLANNED, no_later};
use crate::solve::week::score::Lateness;

/// It takes O(n²), so with more jobs the others simply go last.
const MOST_JOBS: usize = 200;

/// Before each pressing job go the others that outrank it or do not delay it, as long as that
/// makes the pressing jobs no later.
pub(super) fn fill_in(instance: &Instance, pressing: &[usize]) -> Vec<usize> {
    let mut is_placed = vec![false; instance.len()];
    pressing.iter().for_each(|&job| is_placed[job] = true);
    let mut others = instance.listed.clone();
    others.retain(|&job| !is_placed[job]);
    if instance.len() > MOST_JOBS || others.is_empty() {
        return [pressing, &others].concat();
    }
    is_placed.fill(false);
    let (mut order, mut gaps) = (Vec::new(), instance.gaps.clone());
    let mut trial = Trial {
        instance,
        gaps: gaps.clone(),
        ends: vec![[0; 2]; instance.len()],
    };
    for (place, &next) in pressing.iter().enumerate() {
        let rest = &pressing[place..];
        trial.gaps.clone_from(&gaps);
        let mut next_end = trial.place(next);
        let mut lateness = instance.charge(next, next_end).lateness + trial.lateness(&rest[1..]);
        // A job that ends no sooner than one that did harm would most likely do harm too.
        let mut harmful = [Ticks::MAX; 2];
        others.retain(|&job| {
            let awaited = &instance.items[job].predecessors;
            if !awaited.iter().all(|&earlier| is_placed[earlier]) {
                return true;
            }
            trial.gaps.clone_from(&gaps);
            let ends = trial.place(job);
            if no_later(harmful, ends) {
                return true;
            }
            let delayed = trial.place(next);
            let is_sooner = ends[PLANNED] < delayed[PLANNED];
            let holds_up = !instance.timeline().is_booked
                && instance.items[job].rule().release > gaps[PLANNED].open_from;
            let is_welcome = match delayed[PLANNED] > next_end[PLANNED] {
                true => job < next && !holds_up,
                false => is_sooner,
            };
            if !is_welcome {
                return true;
            }
            let later = instance.charge(next, delayed).lateness + trial.lateness(&rest[1..]);
            if later > lateness {
                harmful = ends;
                return true;
            }
            (next_end, lateness) = (delayed, later);
            order.push(job);
            is_placed[job] = true;
            instance.place(&mut gaps, job, &trial.ends);
            false
        });
        order.push(next);
        is_placed[next] = true;
        trial.ends[next] = instance.place(&mut gaps, next, &trial.ends);
    }
    order.extend(others);
    order
}

/// A copy of the free time, in which jobs are booked to see what happens.
struct Trial<'a> {
    instance: &'a Instance<'a>,
    gaps: Both<Gaps>,
    ends: Vec<Both<Ticks>>,
}

impl Trial<'_> {
    fn place(&mut self, job: usize) -> Both<Ticks> {
        self.ends[job] = self.instance.place(&mut self.gaps, job, &self.ends);
        self.ends[job]
    }

    fn lateness(&mut self, jobs: &[usize]) -> Lateness {
        jobs.iter().fold(Lateness::default(), |sum, &job| {
            let ends = self.place(job);
            sum + self.instance.charge(job, ends).lateness
        })
    }
}
