//! The graphs that can be drawn, against schedules listed on a grid of times.

use std::collections::HashMap;

use super::*;
use crate::files::ron;
use crate::model::TICKS_PER_UNIT;
use crate::solve::Detail;
use crate::solve::completion::samples::ample;
use crate::solve::resources::textbook;

/// Each job needs one of ten people. `link` is a job and another that waits for it.
fn problem(durations: &[i64], link: Option<(usize, usize)>) -> Problem {
    let job = |(index, time): (usize, &i64)| {
        let after = link
            .filter(|link| link.1 == index)
            .map(|link| format!("J{}", link.0));
        let after = Vec::from_iter(after);
        format!(r#"(name: "J{index}", min: {time}, after: {after:?}, needs: {{"Staff": 1}}),"#)
    };
    let jobs: String = durations.iter().enumerate().map(job).collect();
    let text = format!(r#"(resources: [(name: "Staff", limit: 10)], jobs: [{jobs}])"#);
    ron::read(&text).unwrap().problem()
}

/// Lists the schedules whose starts are multiples of 1/n, for n jobs of whole durations.
///
/// Nothing is lost: whether two jobs overlap depends only on their starts' whole parts and on how
/// their fractions compare, and n fractions can be moved to the grid in the same order. A gap in
/// which nothing runs can be closed, so no job needs to start after all earlier ones have ended.
struct Schedules {
    lengths: Vec<i64>,
    link: Option<(usize, usize)>,
    /// The jobs placed so far with their starts, which never fall.
    placed: Vec<(usize, i64)>,
    /// By graph, with a bit for each pair: the earliest end of a schedule that has it.
    found: HashMap<u32, i64>,
}

fn bit(one: usize, other: usize) -> u32 {
    1 << (5 * one.min(other) + one.max(other))
}

impl Schedules {
    fn extend(&mut self, graph: u32, last_start: i64, last_end: i64) {
        if self.placed.len() == self.lengths.len() {
            let end = self.found.entry(graph).or_insert(last_end);
            *end = last_end.min(*end);
        }
        for job in 0..self.lengths.len() {
            let start_of = |job| self.placed.iter().find(|run| run.0 == job).map(|run| run.1);
            let ready = match self.link {
                Some((earlier, later)) if later == job => {
                    start_of(earlier).map(|start| start + self.lengths[earlier])
                }
                _ => Some(0),
            };
            let Some(ready) = ready.filter(|_| start_of(job).is_none()) else {
                continue;
            };
            for start in last_start.max(ready)..=last_end {
                let mut graph = graph;
                for &(other, from) in &self.placed {
                    if from + self.lengths[other] > start {
                        graph |= bit(job, other);
                    }
                }
                self.placed.push((job, start));
                self.extend(graph, start, last_end.max(start + self.lengths[job]));
                self.placed.pop();
            }
        }
    }
}

fn check(durations: &[i64], link: Option<(usize, usize)>) {
    let (jobs, problem) = (durations.len(), problem(durations, link));
    let grid = jobs as i64;
    let mut schedules = Schedules {
        lengths: durations.iter().map(|time| time * grid).collect(),
        link,
        placed: Vec::new(),
        found: HashMap::new(),
    };
    schedules.extend(0, 0, 0);
    let pairs =
        Vec::from_iter((0..jobs).flat_map(|low| (low + 1..jobs).map(move |high| (low, high))));
    for choice in 0..1 << pairs.len() {
        let chosen = (0..pairs.len()).filter(|pair| choice >> pair & 1 == 1);
        let edges: Vec<_> = chosen.map(|pair| pairs[pair]).collect();
        let graph = edges.iter().map(|&(one, other)| bit(one, other)).sum();
        let end = schedules.found.get(&graph);
        let context = format!("{durations:?} {link:?} {edges:?}");
        assert_eq!(can_draw(&problem, &edges, None), end.is_some(), "{context}");
        if let Some(end) = end {
            let whole = (end + grid - 1) / grid;
            let ends_by = |time| can_draw(&problem, &edges, Some(time * TICKS_PER_UNIT));
            assert!(ends_by(whole) && !ends_by(whole - 1), "{context}");
        }
    }
}

#[test]
fn a_graph_can_be_drawn_exactly_when_a_schedule_has_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    check(&[1, 5, 5, 5], None);
    for case in 0..40 {
        let durations = Vec::from_iter((0..1 + case % 4).map(|_| rng.i64(1..=4)));
        check(
            &durations,
            (durations.len() > 2 && rng.bool()).then_some((2, 0)),
        );
    }
    for case in 0..4 {
        let durations = [3, 2, 2, 2, 1].map(|most| rng.i64(1..=most));
        check(&durations, (case % 2 == 1).then_some((3, 1)));
    }
    check(&[1, 1, 2, 1, 3], None);
}

fn census(problem: &Problem) -> (Census, Vec<Point>) {
    let mut census = Census::default();
    let plan = textbook::solve(problem, false, &ample(), &mut |trial| {
        census.count(problem, &trial)
    });
    match plan.unwrap().detail {
        Detail::Resources(detail) => (census, detail.front),
        _ => unreachable!(),
    }
}

#[test]
fn a_short_job_cannot_overlap_three_long_ones_that_follow_one_another() {
    let (census, _) = census(&problem(&[1, 5, 5, 5], None));
    assert_eq!((census.interval, census.drawable), (61, 60));
    assert_eq!(census.undrawable.unwrap().edges, [(0, 1), (0, 2), (0, 3)]);
}

#[test]
fn both_algorithms_reach_the_same_front() {
    let mut rng = fastrand::Rng::with_seed(2);
    for case in 0..30 {
        let durations = Vec::from_iter((0..3 + case % 3).map(|_| rng.i64(1..=9)));
        let (census, front) = census(&problem(&durations, rng.bool().then_some((0, 1))));
        let values = |front: Vec<Point>| {
            Vec::from_iter(front.into_iter().map(|point| (point.makespan, point.peaks)))
        };
        assert!(census.attained <= census.drawable && census.drawable <= census.interval);
        assert_eq!(values(census.front), values(front));
    }
}
