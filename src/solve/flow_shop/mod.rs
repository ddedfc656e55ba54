//! Jobs pass all machines in one order, and the least makespan is sought.
//!
//! A [`Shop`] holds the times, and works out an order's makespan. The `textbook` search improves
//! one order by moves, and uses critical [`Path`]s to rule moves out. The default search is a
//! `portfolio` of three methods around one best [`Solution`]: `beam` builds new orders, `greedy`
//! improves one, and `branch` proves the best or raises the lower bound, starting from `bounds`.
//! The portfolio cuts their work into tasks, which `pipeline` hands to a `worker` on each thread.
//! All three methods compute many jobs at once in the processor's vector `lanes`.
//!
//! A *head* is the time at which a machine has finished the front part of an order. A *tail* is the
//! time from a machine's start on the back part to the very end.

pub(crate) mod beam;
mod bounds;
mod branch;
mod greedy;
pub(crate) mod lanes;
pub(crate) mod path;
mod pipeline;
mod portfolio;
pub(crate) mod sequence;
pub(crate) mod shop;
#[cfg(test)]
mod tests;
pub(crate) mod textbook;
mod worker;

use std::time::{Duration, Instant};

use greedy::Solution;
use path::Path;
pub(crate) use shop::distance;
use shop::{Shop, Time};
use textbook::Event;

use super::{Budget, Method, Plan, Report, Run, Settings, Solver, Status};
use crate::model::text::quoted;
use crate::model::{Decimal, Error, Problem, Ticks};

pub(super) const SOLVER: Solver = Solver {
    check,
    solve,
    judge,
};

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// One critical path, as (position, machine) from the first cell to the last.
    pub critical_path: Vec<(usize, usize)>,
    /// The largest s for which s-optimality is established; 0 if none.
    pub s_optimal: usize,
    /// Only the textbook method counts its moves.
    pub moves: Option<Moves>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Moves {
    /// Ruled out by δ without being tried.
    pub pruned: u64,
    pub tried: u64,
    pub taken: u64,
}

fn check(problem: &Problem) -> Result<(), Error> {
    match problem.jobs.iter().find(|job| job.steps().is_empty()) {
        Some(_) if problem.machines.is_empty() => Err(Error::new("a flow shop needs machines")),
        Some(job) => Err(Error::new(format!(
            "job {} has no `steps`: one time per machine",
            quoted(job.name())
        ))),
        None => Ok(()),
    }
}

pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    let shop = Shop::new(problem);
    let start = completed(&settings.warm_start, shop.jobs);
    let mut pace = Pace::default();
    Ok(match settings.method {
        Method::Best => {
            let answer = |best: &Solution, bound| {
                plan(
                    problem,
                    &shop,
                    &best.order,
                    bound,
                    best.settled.into(),
                    None,
                )
            };
            let mut shown = None;
            let mut observe = |best: &Solution, bound| {
                if shown != Some((best.makespan, bound)) {
                    pace.at_times(|| {
                        shown = Some((best.makespan, bound));
                        report(answer(best, bound));
                    });
                }
            };
            let (best, bound) =
                portfolio::search(&shop, Solution::of(&shop, start), budget, &mut observe);
            answer(&best, bound)
        }
        Method::Textbook => {
            let bound = bounds::quick(&shop);
            let mut observe = |event: Event, moves| {
                if let Event::Examining { order, .. } = event {
                    pace.at_times(|| report(plan(problem, &shop, order, bound, 0, Some(moves))));
                }
            };
            let end = textbook::search(&shop, start, settings.depth, bound, budget, &mut observe);
            let bound = if end.s_optimal + 1 >= shop.jobs {
                shop.makespan(&end.order)
            } else {
                bound
            };
            plan(
                problem,
                &shop,
                &end.order,
                bound,
                end.s_optimal,
                Some(end.moves),
            )
        }
    })
}

pub(crate) fn judge(problem: &Problem, order: &[usize]) -> Plan {
    let shop = Shop::new(problem);
    Plan {
        status: Status::Given,
        ..plan(problem, &shop, order, bounds::quick(&shop), 0, None)
    }
}

/// The paper's δ for moving the job at position `from` to position `to`: the most that the move
/// can gain, by the least hopeful of the critical paths.
pub(crate) fn predicted_gain(problem: &Problem, order: &[usize], from: usize, to: usize) -> Ticks {
    let shop = Shop::new(problem);
    let paths = Path::all_critical(&shop, order);
    shop.ticks(
        paths
            .iter()
            .map(|path| path.delta(&shop, order, from, to))
            .min()
            .unwrap_or(0),
    )
}

/// The jobs of `partial` that exist, once each, and then the others in file order.
fn completed(partial: &[usize], jobs: usize) -> Vec<usize> {
    let mut seen = vec![false; jobs];
    let is_new = |&job: &usize| job < jobs && !std::mem::replace(&mut seen[job], true);
    partial
        .iter()
        .copied()
        .chain(0..jobs)
        .filter(is_new)
        .collect()
}

fn plan(
    problem: &Problem,
    shop: &Shop,
    order: &[usize],
    bound: Time,
    s_optimal: usize,
    moves: Option<Moves>,
) -> Plan {
    let path = Path::critical(shop, &shop.heads(order), 0);
    let abridged = is_abridged(problem);
    let is_kept =
        |run: &Run| !abridged || run.machine == Some(0) || run.machine == Some(shop.machines - 1);
    let note =
        "A shop this large is charted on its first and last machines only; JSON has every step.";
    let proven = path.length <= bound;
    let s_optimal = if proven {
        shop.jobs.saturating_sub(1).max(1)
    } else {
        s_optimal
    };
    Plan {
        status: Status::proven_if(proven),
        objective: Decimal::from_ticks(shop.ticks(path.length)),
        lower_bound: Decimal::from_ticks(shop.ticks(bound)),
        order: order.to_vec(),
        schedule: runs(problem, order).filter(is_kept).collect(),
        notes: abridged.then(|| note.into()).into_iter().collect(),
        detail: super::Detail::FlowShop(Detail {
            critical_path: path.cells(),
            s_optimal,
            moves,
        }),
    }
}

/// Every step as early as it can be, job by job, without holding them all.
pub(crate) fn runs<'a>(
    problem: &'a Problem,
    order: &'a [usize],
) -> impl Iterator<Item = Run> + Clone + 'a {
    let mut free = vec![0; problem.machines.len()];
    let cells = order.iter().flat_map(|&job| {
        problem.jobs[job]
            .steps()
            .iter()
            .enumerate()
            .map(move |step| (job, step))
    });
    cells.map(move |(job, (machine, step))| {
        let start = free[machine].max(free[machine.saturating_sub(1)]);
        free[machine] = start + step.ticks();
        Run {
            job,
            start,
            end: free[machine],
            machine: Some(machine),
        }
    })
}

/// Whether a plan's schedule holds only the first and last machines, to bound its memory.
pub(crate) fn is_abridged(problem: &Problem) -> bool {
    const MOST_RUNS: usize = 1_000_000;
    problem.jobs.len() * problem.machines.len() > MOST_RUNS
}

/// Spaces reports out, so that they neither flood the reader nor take much from the search.
#[derive(Default)]
struct Pace {
    next: Option<Instant>,
}

impl Pace {
    fn at_times(&mut self, report: impl FnOnce()) {
        const GAP: Duration = Duration::from_millis(25);
        let started = Instant::now();
        if self.next.is_none_or(|next| started >= next) {
            report();
            self.next = Some(started + GAP.max(started.elapsed() * 20));
        }
    }
}
