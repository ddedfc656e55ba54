//! Dispatching rules for one worker, at planned durations.
//!
//! Whenever the worker falls free, a rule picks among the jobs whose links and `not_before` let
//! them start; ties go to the earlier job in the file. Time is working time, in which a meeting
//! shrinks to a point. Each rule takes O(n²).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::least;
use super::table::{Comparison, Measure, Proof};
use crate::model::precedence;
use crate::model::{Error, Problem, Task, Ticks};
use crate::solve::week::working_time;

/// ATC's K: over how many mean durations a deadline's pull fades.
const LOOK_AHEAD: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    FirstCome,
    Spt,
    Lpt,
    Wspt,
    Edd,
    LeastSlack,
    Atc,
    MooreHodgson,
}

impl Rule {
    /// Those that read no deadline come first.
    pub const ALL: [Self; 8] = [
        Self::FirstCome,
        Self::Spt,
        Self::Lpt,
        Self::Wspt,
        Self::Edd,
        Self::LeastSlack,
        Self::Atc,
        Self::MooreHodgson,
    ];

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::FirstCome => (
                "First come",
                "takes the jobs in the order in which they arrive",
            ),
            Self::Spt => ("SPT", "takes the shortest job first"),
            Self::Lpt => ("LPT", "takes the longest job first"),
            Self::Wspt => ("WSPT", "takes the least time per unit of weight first"),
            Self::Edd => ("EDD", "takes the earliest deadline first"),
            Self::LeastSlack => ("Least slack", "takes the least deadline − time first"),
            Self::Atc => ("ATC", "takes the most weight per time, discounted by slack"),
            Self::MooreHodgson => (
                "Moore-Hodgson",
                "follows EDD, but puts the longest job last when one is late",
            ),
        }
    }

    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// What the rule minimises when deadlines are the only constraint.
    fn proof(self) -> Option<Proof> {
        let (measure, source) = match self {
            Self::Spt => (Measure::TotalCompletion, "Smith, 1956"),
            Self::Wspt => (Measure::WeightedCompletion, "Smith, 1956"),
            Self::Edd => (Measure::MaxLateness, "Jackson, 1955"),
            Self::MooreHodgson => (Measure::LateJobs, "Moore, 1968"),
            _ => return None,
        };
        Some(Proof { measure, source })
    }

    pub fn order(self, problem: &Problem) -> Vec<usize> {
        let list = match self {
            Self::FirstCome => sorted(problem, |job| job.not_before.unwrap_or(0).max(0)),
            Self::Spt => sorted(problem, Task::planned),
            Self::Lpt => sorted(problem, |job| Reverse(job.planned())),
            Self::Wspt => by_ratio(problem),
            Self::Edd => by_deadline(problem),
            Self::LeastSlack => {
                let worked_by = working_time(problem);
                sorted(problem, |job| {
                    job.due
                        .map_or(Ticks::MAX, |due| worked_by(due) - job.planned())
                })
            }
            Self::Atc => return apparent_tardiness_cost(problem),
            Self::MooreHodgson => moore_hodgson(problem).order,
        };
        let place = precedence::positions(&list);
        dispatch(problem, |_, job| place[job])
    }
}

/// The rules that the problem gives something to read, in the order of [`Rule::ALL`].
pub(crate) fn compare(problem: &Problem) -> Result<Comparison, Error> {
    const MEASURES: [Measure; 5] = [
        Measure::TotalCompletion,
        Measure::WeightedCompletion,
        Measure::MaxLateness,
        Measure::WeightedTardiness,
        Measure::LateJobs,
    ];
    let has_deadlines = problem.jobs.iter().any(|job| job.due.is_some());
    let (rules, measures, aim) = match has_deadlines {
        true => (&Rule::ALL[..], &MEASURES[..], Measure::WeightedTardiness),
        false => (&Rule::ALL[..4], &MEASURES[..2], Measure::WeightedCompletion),
    };
    let mut table = Comparison::new(problem, measures, aim)?;
    let obstacle = obstacle(problem);
    for rule in rules {
        let proof = rule.proof().filter(|_| obstacle.is_none());
        table.add_rule(problem, rule.words(), &rule.order(problem), proof)?;
    }
    if !has_deadlines {
        let note = "Give a job a deadline to add EDD, least slack, ATC and Moore-Hodgson.";
        table.notes.push(note.into());
    }
    table.notes.extend(obstacle.map(String::from));
    let in_turn = least::runs_in_turn(problem);
    let search = |measure| in_turn.then(|| least::for_one_worker(problem, measure))?;
    table.add_best_possible(
        problem,
        search,
        "jobs here may fill the gaps that others leave",
    );
    Ok(table)
}

/// Why the classic proofs do not hold here, as a sentence. They assume that every order is allowed
/// and runs without idle time.
pub(crate) fn obstacle(problem: &Problem) -> Option<&'static str> {
    let any = |has: fn(&Task) -> bool| problem.jobs.iter().any(has);
    if any(|job| job.not_before.is_some_and(|from| from > 0)) {
        Some("Some jobs have release dates, so no classic rule is sure to be optimal.")
    } else if any(|job| !job.after.is_empty()) {
        Some("Some jobs wait for others, so no classic rule is sure to be optimal.")
    } else if problem.first.is_some()
        || any(|job| job.pinned.is_some() || job.whole || job.focus > 0)
    {
        Some("Some jobs cannot move or pause freely, so no classic rule is sure to be optimal.")
    } else {
        None
    }
}

/// By job: its deadline in working time.
pub(crate) fn deadlines(problem: &Problem) -> Vec<Option<Ticks>> {
    let worked_by = working_time(problem);
    problem
        .jobs
        .iter()
        .map(|job| job.due.map(&worked_by))
        .collect()
}

fn sorted<K: Ord>(problem: &Problem, key: impl Fn(&Task) -> K) -> Vec<usize> {
    let mut jobs: Vec<usize> = (0..problem.jobs.len()).collect();
    jobs.sort_by_cached_key(|&job| key(&problem.jobs[job]));
    jobs
}

/// Smith's order, with links and clock rules ignored.
pub(crate) fn by_ratio(problem: &Problem) -> Vec<usize> {
    let mut jobs: Vec<usize> = (0..problem.jobs.len()).collect();
    jobs.sort_by(|&u, &v| {
        let (u, v) = (&problem.jobs[u], &problem.jobs[v]);
        v.weight
            .times(u.planned())
            .cmp(&u.weight.times(v.planned()))
    });
    jobs
}

fn by_deadline(problem: &Problem) -> Vec<usize> {
    sorted(problem, |job| job.due.unwrap_or(Ticks::MAX))
}

/// The moment at which a rule chooses.
#[derive(Clone, Copy)]
pub(crate) struct ChoicePoint {
    pub now: Ticks,
    /// Of the jobs that have not started.
    pub mean_duration: f64,
}

/// Always starts the available job with the least key.
fn dispatch<K: PartialOrd>(problem: &Problem, key: impl Fn(ChoicePoint, usize) -> K) -> Vec<usize> {
    let jobs = &problem.jobs;
    let worked_by = working_time(problem);
    let release = |job: &Task| worked_by(job.pinned.or(job.not_before).unwrap_or(0));
    let releases: Vec<Ticks> = jobs.iter().map(release).collect();
    let successors = precedence::successors(problem);
    let mut waiting: Vec<usize> = jobs.iter().map(|job| job.after.len()).collect();
    let mut ready: Vec<usize> = (0..jobs.len()).filter(|&job| waiting[job] == 0).collect();
    let mut left: Ticks = jobs.iter().map(Task::planned).sum();
    let mut order = Vec::with_capacity(jobs.len());
    let mut now = 0;
    while let Some(earliest) = ready.iter().map(|&job| releases[job]).min() {
        now = earliest.max(now);
        let moment = ChoicePoint {
            now,
            mean_duration: left as f64 / (jobs.len() - order.len()) as f64,
        };
        let available = ready.iter().filter(|&&job| releases[job] <= now);
        let ranked = available.map(|&job| (problem.first != Some(job), key(moment, job), job));
        let Some((_, _, job)) = ranked.reduce(|best, next| if next < best { next } else { best })
        else {
            break;
        };
        order.push(job);
        ready.retain(|&other| other != job);
        now += jobs[job].planned();
        left -= jobs[job].planned();
        for &later in &successors[job] {
            waiting[later] -= 1;
            ready.extend((waiting[later] == 0).then_some(later));
        }
    }
    order
}

/// The logarithm of Vepsalainen and Morton's index, w/p · exp(−slack / (K · mean duration)), which
/// itself would vanish for a distant deadline. `due` is in working time; without one this is −∞.
pub(crate) fn log_urgency(job: &Task, due: Option<Ticks>, moment: ChoicePoint) -> f64 {
    let Some(due) = due else {
        return f64::NEG_INFINITY;
    };
    let slack = (due - job.planned() - moment.now).max(0) as f64;
    let ratio = job.weight.ticks() as f64 / job.planned() as f64;
    ratio.ln() - slack / (LOOK_AHEAD * moment.mean_duration)
}

/// Ties, as between jobs with no deadline, go by Smith's rule.
fn apparent_tardiness_cost(problem: &Problem) -> Vec<usize> {
    let place = precedence::positions(&by_ratio(problem));
    let dues = deadlines(problem);
    dispatch(problem, |moment, job| {
        (
            -log_urgency(&problem.jobs[job], dues[job], moment),
            place[job],
        )
    })
}

/// One job's turn in Moore and Hodgson's algorithm.
pub(crate) struct Turn {
    pub job: usize,
    /// In working time, like its end.
    pub due: Option<Ticks>,
    /// When it ends behind the jobs kept so far.
    pub end: Ticks,
    /// If that is too late: the longest of those jobs and itself, which is given up.
    pub dropped: Option<usize>,
}

pub(crate) struct Fewest {
    pub turns: Vec<Turn>,
    /// The kept jobs by deadline, then the others as they were given up.
    pub order: Vec<usize>,
}

/// An order with the fewest late jobs, with links and clock rules ignored. O(n log n).
pub(crate) fn moore_hodgson(problem: &Problem) -> Fewest {
    let mut order = by_deadline(problem);
    let dues = deadlines(problem);
    let mut turns = Vec::new();
    let mut kept = BinaryHeap::new();
    let mut busy = 0;
    for (place, &job) in order.iter().enumerate() {
        let task = &problem.jobs[job];
        kept.push((task.planned(), place, job));
        let end = busy + task.planned();
        let is_late = dues[job].is_some_and(|due| end > due);
        let longest = if is_late { kept.pop() } else { None };
        busy = end - longest.map_or(0, |(duration, ..)| duration);
        turns.push(Turn {
            job,
            due: dues[job],
            end,
            dropped: longest.map(|(.., job)| job),
        });
    }
    let late: Vec<usize> = turns.iter().filter_map(|turn| turn.dropped).collect();
    let mut is_kept = vec![true; order.len()];
    late.iter().for_each(|&job| is_kept[job] = false);
    order.retain(|&job| is_kept[job]);
    order.extend(late);
    Fewest { turns, order }
}
