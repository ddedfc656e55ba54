//! The cheapest order when each job keeps only one of its links.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::Cost;
use crate::model::precedence;
use crate::solve::ratio::Ratio;
use crate::solve::week::booking::Rule;
use crate::solve::week::instance::{Instance, PLANNED};

/// Which one link of each job a forest keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    Predecessor,
    Successor,
}

/// The cheapest order for these weights when only a forest of the links counts (Horn's rule):
/// the group with the most urgent ratio joins the group it hangs from. O(n log n + links).
pub(crate) fn forest(instance: &Instance, keep: Keep, weight: impl Fn(&Rule) -> i64) -> Vec<usize> {
    let (root, position) = (instance.len(), precedence::positions(&instance.listed));
    let parent = |job: usize| match keep {
        Keep::Predecessor => instance.items[job]
            .predecessors
            .iter()
            .max_by_key(|&&other| position[other]),
        Keep::Successor => instance.items[job]
            .successors
            .iter()
            .min_by_key(|&&other| position[other]),
    };
    // Built from the end, the same rule holds with duration and weight exchanged.
    let entry = |job: usize, sum: Ratio| match keep {
        Keep::Predecessor => Reverse((sum, job, sum.ticks, job)),
        Keep::Successor => Reverse((
            Ratio {
                ticks: sum.weight,
                weight: sum.ticks,
            },
            root - job,
            sum.ticks,
            job,
        )),
    };
    let mut sums: Vec<Ratio> = instance
        .items
        .iter()
        .map(|item| Ratio {
            ticks: item.duration(),
            weight: weight(item.rule()),
        })
        .collect();
    let mut heap: BinaryHeap<_> = sums
        .iter()
        .enumerate()
        .map(|(job, &sum)| entry(job, sum))
        .collect();
    let mut leader: Vec<usize> = (0..=root).collect();
    let (mut last, mut next) = (leader.clone(), vec![root; root + 1]);
    while let Some(Reverse((_, _, duration, job))) = heap.pop() {
        // A group that has grown or joined another leaves old entries behind.
        if duration != sums[job].ticks || leader[job] != job {
            continue;
        }
        let mut group = parent(job).copied().unwrap_or(root);
        while leader[group] != group {
            leader[group] = leader[leader[group]];
            group = leader[group];
        }
        leader[job] = group;
        next[last[group]] = job;
        last[group] = last[job];
        if group != root {
            sums[group].ticks += sums[job].ticks;
            sums[group].weight += sums[job].weight;
            heap.push(entry(group, sums[group]));
        }
    }
    let mut order: Vec<usize> = std::iter::successors(Some(next[root]), |&job| Some(next[job]))
        .take(root)
        .collect();
    if keep == Keep::Successor {
        order.reverse();
    }
    order
}

/// The cost of an order if no job ever had to wait.
pub(crate) fn cost_without_waiting(instance: &Instance, order: &[usize]) -> Cost {
    let (mut now, mut cost) = (instance.origin.now[PLANNED], instance.origin.score.cost);
    for &job in order {
        now += instance.items[job].duration();
        cost += instance.items[job].rule().weight.times(now);
    }
    cost
}
