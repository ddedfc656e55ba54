//! One worker, least weighted time for which courses are open.
//!
//! Every method works on a [`Network`](network::Network), whose nodes are the *events* that open or
//! close courses and the *classes* of other jobs. Given an order of the events,
//! [`Cells`](cells::Cells) places the classes as cheaply as possible. `textbook` does that for
//! every order of the events. The default method, `search`, first splits the jobs into independent
//! `groups`. In each, `anneal` improves a [`Best`](anneal::Best) order, while a
//! [`Proof`](proof::Proof) raises the lower bound with the two exact searches `by_events` and
//! `by_jobs`. Either method ends with a [`Found`], which becomes the plan.

mod anneal;
mod best_first;
mod by_events;
mod by_jobs;
pub(crate) mod cells;
mod chains;
mod groups;
mod labels;
mod marks;
pub(crate) mod network;
mod proof;
mod search;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod textbook;

use std::time::{Duration, Instant};

use super::{Budget, Method, Plan, Report, Run, Settings, Solver, Status};
use crate::model::precedence;
use crate::model::text::{list, quoted};
use crate::model::{Cost, Course, Decimal, Error, Problem, Task, Ticks};

pub(super) const SOLVER: Solver = Solver {
    check: |_| Ok(()),
    solve,
    judge,
};

const REPORT_EVERY: Duration = Duration::from_millis(40);
/// With more jobs, links and members than this, preparing a search takes long enough to notice.
const SLOW_TO_PREPARE: usize = 100_000;

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// By course; `None` for a course with no jobs.
    pub spans: Vec<Option<Span>>,
    /// This order's cost with all jobs at their min, and at their max.
    pub range: (Cost, Cost),
    /// |B|, the feasible orders of extreme jobs, once the textbook method has tried them all.
    pub extreme_orders: Option<u64>,
}

/// The time for which a course is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub first: usize,
    pub last: usize,
    pub start: Ticks,
    pub end: Ticks,
    /// The course's share of the objective.
    pub cost: Cost,
    pub range: (Cost, Cost),
}

/// What a search knows. The order is optimal if it costs no more than the bound.
struct Found {
    order: Vec<usize>,
    lower_bound: Cost,
    extreme_orders: Option<u64>,
}

/// Passes on news from a search, but not too often.
struct Reporter<'a> {
    problem: &'a Problem,
    report: Report<'a>,
    /// The cost and bound last reported, and when the next report may come.
    last: Option<((Cost, Cost), Instant)>,
}

impl Reporter<'_> {
    fn offer(&mut self, figures: (Cost, Cost), found: impl FnOnce() -> Found) {
        if self
            .last
            .is_none_or(|(last, next)| figures != last && Instant::now() >= next)
        {
            let started = Instant::now();
            (self.report)(plan(self.problem, found()));
            self.last = Some((
                figures,
                Instant::now() + REPORT_EVERY.max(8 * started.elapsed()),
            ));
        }
    }
}

pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    let mut wishes = vec![usize::MAX; problem.jobs.len()];
    for (position, &job) in settings.warm_start.iter().enumerate() {
        if let Some(wish) = wishes.get_mut(job) {
            *wish = position;
        }
    }
    let start = precedence::order_by(problem, |job| wishes[job]);
    let links: usize = problem.jobs.iter().map(|job| job.after.len()).sum();
    let members: usize = problem.courses.iter().map(|course| course.jobs.len()).sum();
    if start.len() + links + members > SLOW_TO_PREPARE && !budget.is_spent() {
        report(unsearched(problem, &start));
    }
    let mut reporter = Reporter {
        problem,
        report,
        last: None,
    };
    let found = match settings.method {
        Method::Best => search::search(problem, &start, budget, &mut reporter),
        Method::Textbook => by_the_book(problem, budget, &mut reporter),
    };
    Ok(found.map_or_else(|| unsearched(problem, &start), |found| plan(problem, found)))
}

pub(crate) fn judge(problem: &Problem, order: &[usize]) -> Plan {
    Plan {
        status: Status::Given,
        ..unsearched(problem, order)
    }
}

/// The open weight in thousandths, as steps: each holds from its time until the next.
/// The first is at time 0 and the last is down to 0.
pub(crate) fn open_weight(problem: &Problem, detail: &Detail) -> Vec<(Ticks, i64)> {
    let mut changes = vec![(0, 0)];
    for (course, span) in problem.courses.iter().zip(&detail.spans) {
        let weight = course.weight.milli();
        changes.extend(
            span.iter()
                .flat_map(|span| [(span.start, weight), (span.end, -weight)]),
        );
    }
    changes.sort_unstable();
    let mut open = 0;
    let at_once = changes
        .chunk_by(|one, other| one.0 == other.0)
        .map(|changes| {
            open += changes.iter().map(|change| change.1).sum::<i64>();
            (changes[0].0, open)
        });
    let mut steps: Vec<_> = at_once.collect();
    steps.dedup_by_key(|step| step.1);
    steps
}

fn by_the_book(problem: &Problem, budget: &Budget, reporter: &mut Reporter) -> Option<Found> {
    let (network, _) = textbook::network(problem, budget)?;
    let found = |cells: &cells::Cells, lower_bound: Cost, extreme_orders: Option<u64>| Found {
        order: network.jobs_of(&cells.order(&network)).collect(),
        lower_bound,
        extreme_orders,
    };
    let outcome = textbook::enumerate(&network, budget, |cells, best| {
        let best = best.filter(|best| best.cost <= cells.cost).unwrap_or(cells);
        reporter.offer((best.cost, network.floor), || {
            found(best, network.floor, None)
        });
    });
    let lower_bound = if outcome.complete {
        outcome.best.cost
    } else {
        network.floor
    };
    Some(found(
        &outcome.best,
        lower_bound,
        outcome.complete.then_some(outcome.tried),
    ))
}

/// What these courses cost with nothing but their own jobs inside them.
fn least_cost<'a>(problem: &Problem, courses: impl Iterator<Item = &'a Course>) -> Cost {
    let length = |course: &Course| {
        course
            .jobs
            .iter()
            .map(|&job| problem.jobs[job].planned())
            .sum()
    };
    courses
        .map(|course| course.weight.times(length(course)))
        .sum()
}

fn unsearched(problem: &Problem, order: &[usize]) -> Plan {
    let lower_bound = least_cost(problem, problem.courses.iter());
    plan(
        problem,
        Found {
            order: order.to_vec(),
            lower_bound,
            extreme_orders: None,
        },
    )
}

fn plan(
    problem: &Problem,
    Found {
        order,
        lower_bound,
        extreme_orders,
    }: Found,
) -> Plan {
    // When each position starts, and when the last ends.
    let times = |duration: fn(&Task) -> Ticks| -> Vec<Ticks> {
        let ends = order.iter().scan(0, |now, &job| {
            *now += duration(&problem.jobs[job]);
            Some(*now)
        });
        std::iter::once(0).chain(ends).collect()
    };
    let (planned, least, most) = (
        times(Task::planned),
        times(|job| job.min.ticks()),
        times(|job| job.max.ticks()),
    );
    let positions = precedence::positions(&order);
    let span = |course: &Course| {
        let members = || course.jobs.iter().map(|&job| positions[job]);
        let (first, last) = (members().min()?, members().max()?);
        let cost = |times: &[Ticks]| course.weight.times(times[last + 1] - times[first]);
        Some(Span {
            first: order[first],
            last: order[last],
            start: planned[first],
            end: planned[last + 1],
            cost: cost(&planned),
            range: (cost(&least), cost(&most)),
        })
    };
    let spans: Vec<Option<Span>> = problem.courses.iter().map(span).collect();
    let total = |part: fn(&Span) -> Cost| spans.iter().flatten().map(part).sum::<Cost>();
    let (cost, range) = (
        total(|span| span.cost),
        (total(|span| span.range.0), total(|span| span.range.1)),
    );
    let runs = order.iter().zip(planned.windows(2));
    Plan {
        status: Status::proven_if(cost == lower_bound),
        objective: Decimal::from_cost(cost),
        lower_bound: Decimal::from_cost(lower_bound),
        schedule: runs
            .map(|(&job, times)| Run {
                job,
                start: times[0],
                end: times[1],
                machine: None,
            })
            .collect(),
        order,
        notes: notes(problem),
        detail: super::Detail::Courses(Detail {
            spans,
            range,
            extreme_orders,
        }),
    }
}

fn notes(problem: &Problem) -> Vec<String> {
    let empty = problem
        .courses
        .iter()
        .filter(|course| course.jobs.is_empty());
    let empty: Vec<String> = empty.map(|course| quoted(&course.name)).collect();
    match empty.len() {
        _ if problem.courses.is_empty() => {
            vec!["There are no courses yet, so every order costs nothing.".into()]
        }
        0 => Vec::new(),
        1 => vec![format!(
            "Course {} has no jobs yet, so it costs nothing.",
            empty[0]
        )],
        _ => vec![format!(
            "Courses {} have no jobs yet, so they cost nothing.",
            list(&empty, 4)
        )],
    }
}
