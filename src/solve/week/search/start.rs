//! A few list orders and relaxations. They settle a problem of any size whose rules do not bind.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::best::Best;
use super::filling::fill_in;
use crate::model::Ticks;
use crate::model::precedence;
use crate::solve::Budget;
use crate::solve::week::bounds::{self, Keep, Splitting};
use crate::solve::week::instance::{Instance, Item, PLANNED, Shape};
use crate::solve::week::score::Lateness;

/// With more jobs, finding the blocks again after each one takes long enough to notice.
const MOST_IN_BLOCKS: usize = 2500;

/// The best of the quick orders, with a bound on each part of the score.
pub(super) fn start(instance: &Instance, earlier: Option<&Best>, budget: &Budget) -> Best {
    let mut best = Best::new(instance, instance.listed.clone());
    let (base, free) = (instance.origin.score, instance.gaps[PLANNED].iter());
    let mut splitting = Splitting::new(instance);
    let cost = splitting.cost::<BinaryHeap<Reverse<usize>>>(instance, free, |_| true);
    best.bound.lateness = least_lateness(instance);
    best.bound.cost = base.cost + cost;
    let go_on = |best: &Best| !best.is_proven() && !budget.is_spent();
    if let Some(earlier) = earlier {
        best.learn(earlier);
    }
    let mut priority: Vec<usize> = (0..instance.len()).collect();
    let linked = |item: &Item| !item.predecessors.is_empty();
    for keep in [Keep::Successor, Keep::Predecessor] {
        if instance.items.iter().any(linked) && go_on(&best) {
            let order = bounds::forest(instance, keep, |rule| rule.weight.milli());
            let cost = bounds::cost_without_waiting(instance, &order);
            best.bound.cost = best.bound.cost.max(cost);
            priority = precedence::positions(&order);
            best.offer(instance, instance.list_by(|job| priority[job]));
        }
    }
    best.least_cost = best.bound.cost;
    // Where jobs give way to each other, one that cannot start yet holds up nobody.
    let gives_way = instance.timeline().is_booked;
    let release = |item: &Item| if gives_way { 0 } else { item.rule().release };
    if instance.has_releases() && !gives_way && go_on(&best) {
        best.offer(instance, instance.dispatch(|job| priority[job], release));
    }
    if !best.is_least_late() && go_on(&best) {
        meet_deadlines(instance, &mut best, &priority, release, go_on);
    }
    // Sorted by their ends, jobs that meet are neighbours, which is what the annealing's moves need.
    if instance.shape != Shape::Sequence && instance.has_releases() {
        let ends = instance.ends_in(best.order.iter().copied());
        for case in instance.cases() {
            best.offer_equal(instance, instance.list_by(|job| ends[job][case]));
        }
    }
    best
}

/// Tries the orders that go by deadlines. `priority` gives each job's place when there are none.
fn meet_deadlines(
    instance: &Instance,
    best: &mut Best,
    priority: &[usize],
    release: impl Fn(&Item) -> Ticks + Copy,
    go_on: impl Fn(&Best) -> bool,
) {
    let deadlines = instance.deadlines();
    let key = |job: usize| (deadlines[job].is_none(), deadlines[job], priority[job]);
    best.offer(instance, instance.dispatch(key, release));
    if go_on(best) {
        let places = just_in_time(instance, &deadlines, priority);
        best.offer(instance, instance.dispatch(|job| places[job], release));
    }
    // The longer the list, the further it pays to look ahead.
    for look_ahead in [2.0, (instance.len() as f64).sqrt() / 2.0] {
        if best.may_be_less_late() && go_on(best) {
            let places = apparent_cost(instance, &deadlines, look_ahead);
            best.offer(instance, instance.dispatch(|job| places[job], release));
        }
    }
    // Where most deadlines are missed anyway, lateness is the cost of just the jobs that have one.
    for keep in [Keep::Successor, Keep::Predecessor] {
        if !best.is_least_late() && go_on(best) {
            let order = bounds::forest(instance, keep, |rule| {
                rule.due.map_or(0, |_| rule.weight.milli())
            });
            let urgency = precedence::positions(&order);
            let key = |job: usize| {
                deadlines[job].map_or((true, priority[job]), |_| (false, urgency[job]))
            };
            best.offer(instance, instance.dispatch(key, release));
        }
    }
    if go_on(best) {
        let mut pressing = best.order.clone();
        pressing.retain(|&job| deadlines[job].is_some());
        best.offer(instance, fill_in(instance, &pressing));
    }
}

pub(super) fn least_lateness(instance: &Instance) -> Lateness {
    let (by_due, all) = (bounds::by_due(instance), 0..instance.len());
    let rest = bounds::lateness(instance, instance.origin.now, &by_due, all, |_| true);
    instance.origin.score.lateness + rest
}

/// Each job's place by Smith's rule for deadlines: from the end, take the job of least priority that
/// would be on time there. The work is taken to last as long as it does in the listed order.
fn just_in_time(
    instance: &Instance,
    deadlines: &[Option<Ticks>],
    priority: &[usize],
) -> Vec<usize> {
    let case = instance.cases().end - 1;
    let is_split = instance.shape != Shape::Sequence && instance.has_releases();
    if is_split && instance.len() <= MOST_IN_BLOCKS {
        return just_in_time_by_blocks(instance, case, priority);
    }
    let ends = instance.ends_in(instance.listed.iter().copied());
    let mut end = ends.iter().map(|ends| ends[case]).max().unwrap_or(0);
    let deadline = |job: usize| deadlines[job].unwrap_or(Ticks::MAX);
    let mut waiting: Vec<usize> = (0..instance.len()).collect();
    waiting.sort_by_key(|&job| deadline(job));
    let mut on_time = BinaryHeap::new();
    let mut places = vec![0; instance.len()];
    for place in (0..instance.len()).rev() {
        while let Some(job) = waiting.pop_if(|job| deadline(*job) >= end || on_time.is_empty()) {
            on_time.push((priority[job], job));
        }
        if let Some((_, job)) = on_time.pop() {
            places[job] = place;
            end -= instance.items[job].durations[case];
        }
    }
    places
}

/// The same for jobs that give way to each other. The work falls into blocks with idle time between,
/// and the job of least priority in a block ends when the block does. O(n²).
fn just_in_time_by_blocks(instance: &Instance, case: usize, priority: &[usize]) -> Vec<usize> {
    struct Waiting {
        release: Ticks,
        length: Ticks,
        deadline: Ticks,
        job: usize,
    }
    let deadlines = instance.deadlines();
    let waiting = |(job, item): (usize, &Item)| Waiting {
        release: item.rules[case].release.max(instance.origin.now[case]),
        length: item.durations[case],
        deadline: deadlines[job].unwrap_or(Ticks::MAX),
        job,
    };
    let mut waiting: Vec<Waiting> = instance.items.iter().enumerate().map(waiting).collect();
    waiting.sort_by_key(|job| job.release);
    let mut places = vec![0; instance.len()];
    for place in (0..instance.len()).rev() {
        let (mut first, mut end) = (0, 0);
        for (at, job) in waiting.iter().enumerate() {
            if job.release >= end {
                (first, end) = (at, job.release);
            }
            end += job.length;
        }
        let can_wait = |&at: &usize| (waiting[at].deadline.min(end), priority[waiting[at].job]);
        if let Some(last) = (first..waiting.len()).max_by_key(can_wait) {
            places[waiting.remove(last).job] = place;
        }
    }
    places
}

/// Each pressing job's place by the apparent tardiness cost (Vepsalainen and Morton, 1987): its w/p,
/// shrunk by a factor of e for every so many mean lengths that it can still wait. The others go last.
///
/// The jobs that can wait all gain at one rate, and the others not at all, so neither kind changes
/// its order. O(n log n).
fn apparent_cost(instance: &Instance, deadlines: &[Option<Ticks>], look_ahead: f64) -> Vec<usize> {
    let length = |job: usize| instance.items[job].duration();
    let latest_start = |job: usize| deadlines[job].map(|deadline| deadline - length(job));
    let mut by_start: Vec<usize> = (0..instance.len())
        .filter(|&job| deadlines[job].is_some())
        .collect();
    let count = by_start.len();
    let work: Ticks = by_start.iter().map(|&job| length(job)).sum();
    let scale = look_ahead * work.max(1) as f64 / count as f64;
    let log_priority = |job: usize, now: Ticks| {
        let ratio = instance.items[job].rule().weight.to_f64() / length(job).max(1) as f64;
        ratio.ln() - (latest_start(job).unwrap_or(now) - now) as f64 / scale
    };
    by_start.sort_by_key(|&job| Reverse(latest_start(job)));
    let mut waiting: Vec<(f64, usize)> = by_start
        .iter()
        .map(|&job| (log_priority(job, 0), job))
        .collect();
    waiting.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (mut urgent, mut now) = (BinaryHeap::new(), instance.origin.now[PLANNED]);
    let mut places = vec![count; instance.len()];
    for place in 0..count {
        let is_urgent = |job: usize| latest_start(job) <= Some(now);
        while let Some(job) = by_start.pop_if(|job| is_urgent(*job)) {
            urgent.extend((places[job] == count).then_some(Reverse(job)));
        }
        while waiting.pop_if(|&mut (_, job)| is_urgent(job)).is_some() {}
        let to_beat = urgent
            .peek()
            .map(|&Reverse(job)| log_priority(job, latest_start(job).unwrap_or(now)));
        let early = waiting.pop_if(|&mut (_, job)| Some(log_priority(job, now)) > to_beat);
        let chosen = early
            .map(|(_, job)| job)
            .or_else(|| urgent.pop().map(|job| job.0));
        if let Some(job) = chosen {
            places[job] = place;
            now += length(job);
        }
    }
    places
}
