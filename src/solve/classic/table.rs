//! Orders against objectives.

use super::least;
use crate::model::{Amount, Cost, Decimal, Error, Problem, Strategy, TICKS_PER_UNIT, Task, Ticks};
use crate::solve::week::working_time;
use crate::solve::{self, Plan, Run, Status};

/// The rules take time quadratic in the jobs.
const MOST_JOBS: usize = 2000;

/// An objective. Less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Makespan,
    TotalCompletion,
    WeightedCompletion,
    MaxLateness,
    WeightedTardiness,
    LateJobs,
}

impl Measure {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Makespan => "Cmax",
            Self::TotalCompletion => "ΣC",
            Self::WeightedCompletion => "ΣwC",
            Self::MaxLateness => "Lmax",
            Self::WeightedTardiness => "ΣwT",
            Self::LateJobs => "ΣU",
        }
    }

    /// The name in JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Makespan => "makespan",
            Self::TotalCompletion => "total_completion",
            Self::WeightedCompletion => "weighted_completion",
            Self::MaxLateness => "max_lateness",
            Self::WeightedTardiness => "weighted_tardiness",
            Self::LateJobs => "late_jobs",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Makespan => "when the last job ends",
            Self::TotalCompletion => "the sum of the jobs' ends",
            Self::WeightedCompletion => "the sum of weight × end",
            Self::MaxLateness => "the greatest end − deadline",
            Self::WeightedTardiness => "the sum of weight × time late",
            Self::LateJobs => "the number of late jobs",
        }
    }

    /// As in the plan's own cost, completions count working time, and lateness the clock.
    pub fn of(self, problem: &Problem, plan: &Plan) -> Decimal {
        let worked_by = working_time(problem);
        let value = Run::extents(&plan.schedule).fold(None, |value, (job, _, end)| {
            self.with_job(value, &problem.jobs[job], end, worked_by(end))
        });
        Decimal::from_cost(value.unwrap_or(0))
    }

    /// Adds a job that ends at `end` on the clock, after `worked` of working time.
    /// The value is `None` for as long as no job has counted towards it.
    pub(super) fn with_job(
        self,
        value: Option<Cost>,
        job: &Task,
        end: Ticks,
        worked: Ticks,
    ) -> Option<Cost> {
        let unweighted = |ticks: Ticks| Amount::ONE.times(ticks);
        let lateness = job.due.map(|due| end - due);
        let tardiness = lateness.unwrap_or(0).max(0);
        let term = match self {
            Self::Makespan => return value.max(Some(unweighted(end))),
            Self::MaxLateness => return value.max(lateness.map(unweighted)),
            Self::TotalCompletion => unweighted(worked),
            Self::WeightedCompletion => job.weight.times(worked),
            Self::WeightedTardiness => job.weight.times(tardiness),
            Self::LateJobs => unweighted(tardiness.signum() * TICKS_PER_UNIT),
        };
        Some(value.unwrap_or(0) + term)
    }
}

/// Why no order beats a row on one measure, in this very problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Proof {
    pub measure: Measure,
    /// Who proved it, or how.
    pub source: &'static str,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub name: &'static str,
    /// What the rule does, to follow its name in a sentence.
    pub how: &'static str,
    pub plan: Plan,
    /// By the comparison's measures.
    pub values: Vec<Decimal>,
    pub proof: Option<Proof>,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub measures: Vec<Measure>,
    /// What Ordino's own plan minimises before all else.
    aim: Measure,
    pub rows: Vec<Row>,
    /// By measure: the least that any order has. Only a small problem has these.
    pub best_possible: Option<Vec<Decimal>>,
    /// What is left out or does not hold here, and why.
    pub notes: Vec<String>,
}

impl Comparison {
    pub(super) fn new(
        problem: &Problem,
        measures: &[Measure],
        aim: Measure,
    ) -> Result<Self, Error> {
        match problem.jobs.len() {
            0 => Err(Error::new("there are no jobs to order")),
            1..=MOST_JOBS => Ok(Self {
                measures: measures.to_vec(),
                aim,
                rows: Vec::new(),
                best_possible: None,
                notes: Vec::new(),
            }),
            jobs => Err(Error::new(format!(
                "the rules are compared on up to {MOST_JOBS} jobs, and this plan has {jobs}"
            ))),
        }
    }

    pub(super) fn add_rule(
        &mut self,
        problem: &Problem,
        (name, how): (&'static str, &'static str),
        order: &[usize],
        proof: Option<Proof>,
    ) -> Result<(), Error> {
        self.add(problem, (name, how), solve::judge(problem, order)?, proof);
        Ok(())
    }

    /// Fills in [`Self::best_possible`] if there are few enough jobs. Where `search` has no answer,
    /// the note says `why_not`.
    pub(super) fn add_best_possible(
        &mut self,
        problem: &Problem,
        search: impl Fn(Measure) -> Option<Decimal>,
        why_not: &str,
    ) {
        if problem.jobs.len() <= least::MOST_JOBS {
            self.best_possible = self.measures.iter().copied().map(search).collect();
            let note = || format!("The best possible values are left out, because {why_not}.");
            self.notes.extend(self.best_possible.is_none().then(note));
        }
    }

    /// Adds the solver's plan, or the plan of an order that the user gave.
    pub fn add_plan(&mut self, problem: &Problem, plan: &Plan) {
        let has_other_aim =
            problem.goal.traits().weighs_jobs && problem.strategy != Strategy::Expected;
        let words = match plan.status {
            Status::Given => ("Yours", "is the order that you gave"),
            _ if has_other_aim => ("Ordino", "follows the plan's strategy"),
            _ => ("Ordino", "searches the orders"),
        };
        // The search also counts a job as late if a pinned one has to start without it.
        let has_pins = problem.jobs.iter().any(|job| job.pinned.is_some());
        let proof =
            (plan.status == Status::Optimal && !has_other_aim && !has_pins).then_some(Proof {
                measure: self.aim,
                source: "by a full search",
            });
        self.add(problem, words, plan.clone(), proof);
    }

    /// Whether the row is sure to be optimal in the column.
    pub fn is_proven(&self, row: &Row, column: usize) -> bool {
        row.proof
            .is_some_and(|proof| proof.measure == self.measures[column])
    }

    fn add(
        &mut self,
        problem: &Problem,
        (name, how): (&'static str, &'static str),
        plan: Plan,
        proof: Option<Proof>,
    ) {
        let value = |measure: &Measure| measure.of(problem, &plan);
        let values = self.measures.iter().map(value).collect();
        self.rows.push(Row {
            name,
            how,
            plan,
            values,
            proof,
        });
    }

    /// Whether no other row beats this one in the column.
    pub fn is_best(&self, row: &Row, column: usize) -> bool {
        let value = row.values[column];
        self.rows.iter().all(|other| value <= other.values[column])
    }
}
