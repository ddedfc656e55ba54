//! Names, sums and points as they read in a sentence, kept short whatever the problem.

use crate::explain::Figure;
use crate::explain::names::shorten;
use crate::model::text::list;
use crate::model::{Decimal, Problem};
use crate::solve::resources::{Overlap, Point};

const LONGEST_NAME: usize = 16;
const MOST_NAMES: usize = 4;
const MOST_RESOURCES: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub &'a Problem);

impl Words<'_> {
    pub fn job(self, job: usize) -> String {
        shorten(self.0.name(job), LONGEST_NAME)
    }

    pub fn jobs(self, jobs: &[usize]) -> String {
        list(
            jobs.iter().map(|&job| self.job(job)),
            if jobs.len() == MOST_NAMES + 1 {
                jobs.len()
            } else {
                MOST_NAMES
            },
        )
    }

    pub fn resource(self, resource: usize) -> String {
        shorten(&self.0.resources[resource].name, LONGEST_NAME)
    }

    /// `A with B and C with D`, in full.
    pub fn overlaps(self, edges: &[(usize, usize)]) -> String {
        let pair =
            |&(one, other): &(usize, usize)| format!("{} with {}", self.job(one), self.job(other));
        match edges {
            [] => "none".into(),
            _ => list(edges.iter().map(pair), usize::MAX),
        }
    }

    /// `3 + 2 = 5`.
    pub fn needs(self, jobs: &[usize], resource: usize, total: Decimal) -> String {
        sum(
            jobs.iter()
                .map(|&job| self.0.jobs[job].need(resource).into()),
            total,
        )
    }

    pub fn durations(self, jobs: &[usize], total: Decimal) -> String {
        sum(
            jobs.iter()
                .map(|&job| Decimal::from_ticks(self.0.jobs[job].planned())),
            total,
        )
    }

    /// `time 11 with 9 Staff and 3 Vans`.
    pub fn point(self, point: &Point) -> String {
        let time = Decimal::from_ticks(point.makespan);
        let peaks = point
            .peaks
            .iter()
            .enumerate()
            .map(|(resource, peak)| format!("{peak} {}", self.resource(resource)));
        match list(peaks, MOST_RESOURCES) {
            peaks if peaks.is_empty() => format!("time {time}"),
            peaks => format!("time {time} with {peaks}"),
        }
    }

    /// A point of the front, and what it buys over the next slower one.
    pub fn trade(self, point: &Point, slower: Option<&Point>) -> String {
        let Some(slower) = slower else {
            return format!("This schedule gives {}.", self.point(point));
        };
        let changed = (0..point.peaks.len())
            .filter(|&resource| point.peaks[resource] != slower.peaks[resource]);
        let changes = changed.map(|resource| {
            let (now, before) = (
                Decimal::from(point.peaks[resource]),
                Decimal::from(slower.peaks[resource]),
            );
            let (change, way) = if now > before {
                (now - before, "more")
            } else {
                (before - now, "less")
            };
            format!("{change} {way} of {}", self.resource(resource))
        });
        let gain = match slower.makespan - point.makespan {
            0 => "just as fast".to_owned(),
            gain => format!("{} sooner", Decimal::from_ticks(gain)),
        };
        format!(
            "With {} than the next slower point, it is {gain}: {}.",
            list(changes, MOST_RESOURCES),
            self.point(point)
        )
    }

    /// Where each number of a point comes from.
    pub fn weighing(self, found: &Overlap, point: &Point) -> Figure {
        let (jobs, makespan) = (&found.independent, Decimal::from_ticks(point.makespan));
        let mut rows = vec![vec![
            "Time".into(),
            self.jobs(jobs),
            self.durations(jobs, makespan),
        ]];
        for (resource, clique) in found.cliques.iter().enumerate() {
            let sum = self.needs(clique, resource, point.peaks[resource].into());
            rows.push(vec![self.resource(resource), self.jobs(clique), sum]);
        }
        Figure::table("", ["For", "the heaviest set is", "sum"], rows)
    }

    /// Each job's duration and needs, above the limits.
    pub fn job_table(self) -> Figure {
        let resources = || 0..self.0.resources.len().min(MOST_RESOURCES);
        let linked = self.0.jobs.iter().any(|job| !job.after.is_empty());
        let row =
            |name: String, time: String, amounts: Vec<String>, after: String| -> Vec<String> {
                [name, time]
                    .into_iter()
                    .chain(amounts)
                    .chain(linked.then_some(after))
                    .collect()
            };
        let header = row(
            "Job".into(),
            "Time".into(),
            resources().map(|r| self.resource(r)).collect(),
            "After".into(),
        );
        let jobs = self.0.jobs.iter().enumerate().map(|(index, job)| {
            let needs = resources()
                .map(|resource| job.need(resource).to_string())
                .collect();
            let after = list(job.after.iter().map(|&earlier| self.job(earlier)), 2);
            row(
                self.job(index),
                Decimal::from_ticks(job.planned()).to_string(),
                needs,
                after,
            )
        });
        let limits = resources()
            .map(|resource| self.0.resources[resource].limit.to_string())
            .collect();
        let rows = jobs
            .chain([row("Limit".into(), String::new(), limits, String::new())])
            .collect();
        Figure::Table {
            title: "Planned durations and needs".into(),
            header,
            rows,
            lit: Vec::new(),
        }
    }
}

/// The pairs of jobs that need no more than the limits together, with the lower job first.
pub(super) fn pairs_within_limits(problem: &Problem) -> Vec<(usize, usize)> {
    let jobs = &problem.jobs;
    let fits = |&(one, other): &(usize, usize)| {
        problem
            .resources
            .iter()
            .enumerate()
            .all(|(index, resource)| {
                jobs[one].need(index).milli() + jobs[other].need(index).milli()
                    <= resource.limit.milli()
            })
    };
    let pairs =
        (0..jobs.len()).flat_map(|one| (one + 1..jobs.len()).map(move |other| (one, other)));
    pairs.filter(fits).collect()
}

/// The terms and their total, or the total alone if they would swamp the sentence.
fn sum(terms: impl Iterator<Item = Decimal>, total: Decimal) -> String {
    match terms
        .map(|term| term.to_string())
        .collect::<Vec<_>>()
        .join(" + ")
    {
        terms if terms.contains('+') && terms.len() <= 36 => format!("{terms} = {total}"),
        _ => total.to_string(),
    }
}

/// `(11, 9, 3)`.
pub(super) fn vector(point: &Point) -> String {
    let peaks: String = point
        .peaks
        .iter()
        .take(MOST_RESOURCES)
        .map(|peak| format!(", {peak}"))
        .collect();
    let rest = if point.peaks.len() > MOST_RESOURCES {
        ", …"
    } else {
        ""
    };
    format!("({}{peaks}{rest})", Decimal::from_ticks(point.makespan))
}

pub(super) fn subscript(number: usize) -> String {
    let lowered = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(lowered).collect()
}
