//! The front from the graphs of overlapping jobs, after Zinchenko.
//!
//! The jobs that overlap in a schedule form an interval graph. Its heaviest clique for a resource
//! is that resource's peak, and no schedule with that graph is shorter than its heaviest
//! independent set. The paper's Algorithm 2 tests whether a graph is an interval graph within the
//! limits. This method puts all 2^(n(n−1)/2) graphs to that test, and keeps the undominated ones.
//!
//! A graph becomes a schedule by ordering the jobs that do not overlap, in a way that keeps the
//! `after` links, and starting each job as early as that allows. After each graph, `front` holds
//! the undominated points of all the graphs tried so far.

use super::front::within;
use super::instance::Instance;
use super::{Point, plan};
use crate::model::{Amount, Decimal, Error, Problem, Ticks};
use crate::solve::{Budget, Plan, Status};

pub(crate) const MOST_JOBS: usize = 7;

/// A bit for each job.
type Set = u8;

fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..MOST_JOBS).filter(move |job| set >> job & 1 == 1)
}

/// One graph and what became of it.
pub(crate) struct Trial<'a> {
    /// Counted from 1.
    pub number: usize,
    pub graph: &'a Graph,
    pub verdict: Verdict<'a>,
    /// The front after this graph, sorted.
    pub front: &'a [Point],
}

impl Trial<'_> {
    /// The graph's time and peaks with its longest paths, if it is an interval graph within the limits.
    pub fn point(&self) -> Option<&Point> {
        match self.verdict {
            Verdict::Covered { point, .. } => Some(point),
            Verdict::Joins { place, .. } => Some(&self.front[place]),
            _ => None,
        }
    }
}

pub(crate) enum Verdict<'a> {
    /// Two jobs overlap, of which the second must wait for the first.
    JoinsLinked(usize, usize),
    /// No intervals overlap in this way, or none in an order that keeps the links.
    NoIntervals,
    /// The heaviest clique for this resource needs more than the limit.
    OverLimit {
        resource: usize,
        clique: Vec<usize>,
        need: Decimal,
    },
    /// The point at this place in the front is at least as good.
    Covered { point: &'a Point, by: usize },
    /// The point is now at this place in the front, and those that it dominates have left.
    Joins { place: usize, ousted: Vec<Point> },
}

/// Each job's neighbours.
pub(crate) struct Graph([Set; MOST_JOBS]);

impl Graph {
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let pairs =
            (0..MOST_JOBS).flat_map(|job| members(self.0[job]).map(move |other| (job, other)));
        pairs.filter(|(job, other)| job < other).collect()
    }

    /// Extends `order` to the order in which intervals with this graph could start, if there is one. A job may
    /// come next if it overlaps every started job that still has a neighbour to come. Directing each non-edge
    /// along such an order orients the complement transitively. `dead` has a bit for each set that led nowhere.
    fn orient(
        &self,
        waits_for: &[Set],
        started: Set,
        order: &mut Vec<usize>,
        dead: &mut u128,
    ) -> bool {
        let open = order.iter().fold(0, |set, &job| {
            set | Set::from(self.0[job] & !started != 0) << job
        });
        for (job, earlier) in waits_for.iter().enumerate() {
            let next = started | 1 << job;
            if next != started
                && open & !self.0[job] == 0
                && earlier & !started == 0
                && *dead >> next & 1 == 0
            {
                order.push(job);
                if self.orient(waits_for, next, order, dead) {
                    return true;
                }
                order.pop();
            }
        }
        *dead |= 1 << started;
        order.len() == waits_for.len()
    }

    /// Fills in the longest paths and the heaviest cliques, unless one of those is over its limit.
    /// `needs` has the sum for each set of jobs and each resource.
    fn weigh(
        &self,
        problem: &Problem,
        needs: &[Vec<i64>],
        order: &[usize],
        point: &mut Point,
    ) -> Option<Verdict<'static>> {
        point.makespan = 0;
        point.peaks.fill(Amount::ZERO);
        let mut started: Set = 0;
        for &job in order {
            let end = |job: usize| -> Ticks { point.starts[job] + problem.jobs[job].planned() };
            point.starts[job] = members(started & !self.0[job]).map(end).max().unwrap_or(0);
            point.makespan = point
                .makespan
                .max(point.starts[job] + problem.jobs[job].planned());
            // Every maximal clique is some job with its neighbours that started earlier.
            let clique = started & self.0[job] | 1 << job;
            for (resource, &need) in needs[usize::from(clique)].iter().enumerate() {
                if need > problem.resources[resource].limit.milli() {
                    let clique = members(clique)
                        .filter(|&job| needs[1 << job][resource] > 0)
                        .collect();
                    return Some(Verdict::OverLimit {
                        resource,
                        clique,
                        need: Decimal::from_ticks(2 * need),
                    });
                }
                point.peaks[resource] = point.peaks[resource].max(Amount::from_milli(need));
            }
            started |= 1 << job;
        }
        None
    }
}

fn covers(point: &Point, other: &Point) -> bool {
    point.makespan <= other.makespan && within(&point.peaks, &other.peaks)
}

pub(super) fn offer<'a>(front: &mut Vec<Point>, point: &'a Point) -> Verdict<'a> {
    if let Some(by) = front.iter().position(|known| covers(known, point)) {
        return Verdict::Covered { point, by };
    }
    let ousted = front.extract_if(.., |known| covers(point, known)).collect();
    let place = front
        .partition_point(|known| (known.makespan, &known.peaks) < (point.makespan, &point.peaks));
    front.insert(place, point.clone());
    Verdict::Joins { place, ousted }
}

pub(crate) fn solve(
    problem: &Problem,
    shortest: bool,
    budget: &Budget,
    observe: &mut dyn FnMut(Trial),
) -> Result<Plan, Error> {
    let (jobs, resources) = (problem.jobs.len(), problem.resources.len());
    if jobs > MOST_JOBS {
        return Err(Error::new(format!(
            "the textbook method tries every graph on the jobs, so its limit is {MOST_JOBS} jobs, \
             and this scenario has {jobs}; the default method has no such limit"
        )));
    }
    let pairs: Vec<(usize, usize)> = (0..jobs)
        .flat_map(|high| (0..high).map(move |low| (low, high)))
        .collect();
    let waits_for: Vec<Set> = problem
        .jobs
        .iter()
        .map(|job| job.after.iter().fold(0, |set, earlier| set | 1 << earlier))
        .collect();
    let need = |set, resource| {
        members(set)
            .map(|job| problem.jobs[job].need(resource).milli())
            .sum()
    };
    let needs: Vec<Vec<i64>> = (0..1 << jobs)
        .map(|set| (0..resources).map(|r| need(set, r)).collect())
        .collect();

    let mut point = Point {
        makespan: 0,
        peaks: vec![Amount::ZERO; resources],
        starts: vec![0; jobs],
        proven: false,
    };
    let (mut graph, mut order, mut front) = (Graph([0; MOST_JOBS]), Vec::new(), Vec::new());
    let mut complete = true;
    // Counting in binary tries a graph after all its subgraphs. The longest paths may drop some of a graph's
    // overlaps, but then a subgraph has covered its point, so the peaks of a point that joins are its schedule's.
    for index in 0..1_usize << pairs.len() {
        if index % 256 == 255 && budget.is_spent() {
            complete = false;
            break;
        }
        for &(low, high) in pairs.iter().take(if index == 0 {
            0
        } else {
            index.trailing_zeros() as usize + 1
        }) {
            graph.0[low] ^= 1 << high;
            graph.0[high] ^= 1 << low;
        }
        order.clear();
        let verdict = if let Some(later) = (0..jobs).find(|&job| graph.0[job] & waits_for[job] != 0)
        {
            Verdict::JoinsLinked(
                (graph.0[later] & waits_for[later]).trailing_zeros() as usize,
                later,
            )
        } else if !graph.orient(&waits_for, 0, &mut order, &mut 0) {
            Verdict::NoIntervals
        } else if let Some(over_limit) = graph.weigh(problem, &needs, &order, &mut point) {
            over_limit
        } else {
            offer(&mut front, &point)
        };
        observe(Trial {
            number: index + 1,
            graph: &graph,
            verdict,
            front: &front,
        });
    }
    front.iter_mut().for_each(|point| point.proven = complete);
    front.truncate(if shortest { 1 } else { usize::MAX });
    let instance = Instance::new(problem);
    let bound = if complete {
        front[0].makespan
    } else {
        instance.ticks(instance.root_bound())
    };
    Ok(plan(problem, front, Status::proven_if(complete), bound))
}
