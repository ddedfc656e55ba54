//! One group's ranges laid out on the p/w axis, for the search for the largest box.
//!
//! The 2n ends of the ranges get distinct *points*, with ties broken as dominance breaks them, so a
//! job dominates another exactly when it ends at an earlier point than the other starts. Jobs are
//! numbered by their start.

use super::super::Dominance;
use crate::model::Problem;
use crate::solve::ratio::Ratio;

/// A part of an order's outline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Job(usize),
    /// Room for any jobs that fit between its neighbours.
    Gap,
}

pub(super) struct Axis {
    /// By job: its position in the problem.
    pub names: Vec<usize>,
    /// The jobs in mid-point order.
    pub listed: Vec<usize>,
    /// By job: the points at which its range starts and ends.
    pub start: Vec<usize>,
    pub end: Vec<usize>,
    /// By job: the perimeter that it earns for each unit of p/w in its segment.
    pub density: Vec<f64>,
    /// By point: the job that starts or ends there, and its p/w.
    pub points: Vec<(usize, Ratio)>,
    /// By point, and one past the last: the number of jobs that start there or earlier.
    pub started: Vec<usize>,
    /// The jobs, by where their ranges end.
    pub by_end: Vec<usize>,
    /// The first position in `by_end` of a job numbered k or more.
    pub first_to_end: Vec<usize>,
    /// The last end among the jobs numbered below k.
    pub last_end: Vec<usize>,
}

impl Axis {
    /// `group` lists the jobs in mid-point order. It starts at position `offset` of that order, and
    /// of the order by start too.
    pub fn new(problem: &Problem, dominance: &Dominance, group: &[usize], offset: usize) -> Self {
        let count = group.len();
        let names = dominance.by_start()[offset..offset + count].to_vec();
        let ranges: Vec<_> = names
            .iter()
            .map(|&job| Ratio::range(&problem.jobs[job]))
            .collect();
        let reach = |job: usize| dominance.reach(names[job]) - offset;
        let mut by_end: Vec<usize> = (0..count).collect();
        by_end.sort_by_key(|&job| (reach(job), ranges[job].1));

        let (mut start, mut end) = (Vec::with_capacity(count), vec![0; count]);
        let (mut points, mut started) = (
            Vec::with_capacity(2 * count),
            Vec::with_capacity(2 * count + 1),
        );
        for &ending in &by_end {
            while start.len() < reach(ending) {
                points.push((start.len(), ranges[start.len()].0));
                start.push(points.len() - 1);
                started.push(start.len());
            }
            end[ending] = points.len();
            points.push((ending, ranges[ending].1));
            started.push(start.len());
        }
        started.push(count);

        let (mut first_to_end, mut last_end) = (vec![count; count + 1], vec![0; count + 1]);
        by_end
            .iter()
            .enumerate()
            .for_each(|(place, &job)| first_to_end[job] = place);
        for job in 0..count {
            last_end[job + 1] = last_end[job].max(end[job]);
            let back = count - 1 - job;
            first_to_end[back] = first_to_end[back].min(first_to_end[back + 1]);
        }
        let density = |(&job, &(low, high)): (&usize, &(Ratio, Ratio))| {
            if low < high {
                problem.jobs[job].weight.to_f64() / high.above(low)
            } else {
                0.0
            }
        };
        let density = names.iter().zip(&ranges).map(density).collect();
        let listed = group
            .iter()
            .map(|&job| dominance.start_rank(job) - offset)
            .collect();
        Self {
            names,
            listed,
            start,
            end,
            density,
            points,
            started,
            by_end,
            first_to_end,
            last_end,
        }
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// What a job earns with a segment between two points.
    pub fn gain(&self, job: usize, from: usize, to: usize) -> f64 {
        if from < to {
            self.density[job] * self.points[to].1.above(self.points[from].1)
        } else {
            0.0
        }
    }

    /// In an order that keeps every arc, a segment is the part of the job's range that lies
    /// after its predecessor's range and before its successor's.
    pub fn perimeter(&self, order: &[usize]) -> f64 {
        let gain = |(place, &job): (usize, &usize)| {
            let from = order[..place].last().map_or(0, |&before| self.end[before]);
            let to = order
                .get(place + 1)
                .map_or(usize::MAX, |&after| self.start[after]);
            self.gain(job, from.max(self.start[job]), to.min(self.end[job]))
        };
        order.iter().enumerate().map(gain).sum()
    }

    /// Completes an outline, in whose gaps every other job must fit. Also returns the jobs that it
    /// names again, which keep only their first place.
    pub fn fill(&self, outline: &[Piece]) -> (Vec<usize>, Vec<usize>) {
        let (mut slots, mut repeated) = (vec![None; self.len()], Vec::new());
        // The slot of each gap, and the points that it lies between.
        let mut gaps: Vec<(usize, usize, usize)> = Vec::new();
        for (slot, &piece) in outline.iter().enumerate() {
            let point = |piece: Option<&Piece>, of: &[usize]| match piece {
                Some(&Piece::Job(job)) => Some(of[job]),
                _ => None,
            };
            match piece {
                Piece::Job(job) if slots[job].is_some() => repeated.push(job),
                Piece::Job(job) => slots[job] = Some(slot),
                Piece::Gap => gaps.push((
                    slot,
                    point(outline[..slot].last(), &self.start).unwrap_or(0),
                    point(outline.get(slot + 1), &self.end).unwrap_or(usize::MAX),
                )),
            }
        }
        // Of the gaps that a job fits, the one at the middle of its range costs least on average.
        let nearest_gap = |job: usize| {
            let (start, end) = (self.start[job], self.end[job]);
            let first = gaps.partition_point(|gap| gap.2 < start);
            let last = gaps.partition_point(|gap| gap.1 < end).saturating_sub(1);
            let middle = gaps.partition_point(|gap| gap.2 < start.midpoint(end));
            gaps.get(middle.max(first).min(last)).map(|gap| gap.0)
        };
        let mut order = self.listed.clone();
        order.sort_by_cached_key(|&job| slots[job].or_else(|| nearest_gap(job)));
        (order, repeated)
    }
}
