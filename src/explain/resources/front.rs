//! The end of the walk-through: along the final front, from its slowest point to the plan's own.

use super::words::{self, Words};
use crate::explain::{Figure, Walkthrough};
use crate::model::text::{count, list};
use crate::model::{Decimal, Problem, Ticks};
use crate::solve::resources::{Point, overlap};
use crate::solve::{Detail, Plan, Status};

const MOST_TOURED: usize = 12;
/// With more jobs, a point's starts and overlaps would swamp the answer.
const MOST_JOBS_IN_FULL: usize = 8;
const STAGE: &str = "The front";

pub(crate) fn front_of(plan: &Plan) -> &[Point] {
    match &plan.detail {
        Detail::Resources(detail) => &detail.front,
        _ => &[],
    }
}

pub(super) fn plot(front: &[Point], lit: Option<usize>) -> Figure {
    Figure::Front {
        points: front
            .iter()
            .map(|point| (point.makespan, point.peaks.clone()))
            .collect(),
        lit,
    }
}

pub(super) fn chart(problem: &Problem, point: &Point) -> Figure {
    Figure::Schedule {
        runs: point.schedule(problem),
        critical: Vec::new(),
    }
}

pub(super) fn tell(told: &mut Walkthrough, words: Words, plan: &Plan, by_default_solver: bool) {
    let front = front_of(plan);
    let complete = plan.status == Status::Optimal;
    let points = count(front.len(), "point");
    if by_default_solver {
        let proof = match complete {
            true => "it proves that there are no others",
            false => "there may be better ones",
        };
        let text = format!(
            "Now all {} jobs. The default solver searches schedules instead of graphs and finds {points}; {proof}.",
            words.0.jobs.len()
        );
        told.say(STAGE, text, String::new(), &[], vec![plot(front, None)]);
    }
    let is_small = words.0.jobs.len() <= MOST_JOBS_IN_FULL;
    let is_toured = front.len() <= MOST_TOURED && words.0.jobs.len() <= 100;
    let toured = if is_toured {
        front
    } else {
        &front[..front.len().min(1)]
    };
    for (place, point) in toured.iter().enumerate().rev() {
        let mut text = words.trade(point, toured.get(place + 1));
        if place == 0 {
            text += match complete {
                true => " No schedule within the limits is shorter.",
                false => " It is the shortest found.",
            };
        }
        let formula = format!("f(t) = {}", words::vector(point));
        let figures = vec![chart(words.0, point), plot(front, Some(place))];
        told.say(STAGE, text, formula, &[], figures);
        let graph = is_small.then(|| Figure::overlap(&overlap(words.0, point).edges, &[], &[]));
        told.show_working([chart(words.0, point)].into_iter().chain(graph));
    }
    let vectors = list(front.iter().map(words::vector), MOST_TOURED);
    let least = front.first().map_or(0, |point| point.makespan);
    let least = Decimal::from_ticks(least);
    if is_small {
        let pairs = words.overlaps(&words::pairs_within_limits(words.0));
        told.answer
            .push(format!("Pairs that fit within the limits: {pairs}."));
    }
    told.answer.push(match complete {
        true => format!("The whole front has {points}: {vectors}. The optimum of the makespan is {least}."),
        false => format!("The front found, with no proof, has {points}: {vectors}. Its least makespan is {least}."),
    });
    if is_small {
        told.answer
            .extend(front.iter().map(|point| in_full(words, point)));
    }
    told.answer_figures.push(plot(front, None));
}

/// A point with its schedule and its graph.
fn in_full(words: Words, point: &Point) -> String {
    let start =
        |(job, &at): (usize, &Ticks)| format!("{} at {}", words.job(job), Decimal::from_ticks(at));
    format!(
        "For {}, start {}. Overlaps: {}.",
        words::vector(point),
        list(point.starts.iter().enumerate().map(start), usize::MAX),
        words.overlaps(&overlap(words.0, point).edges)
    )
}
