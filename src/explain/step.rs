//! What a walk-through is made of. Jobs appear by their position in the problem.

use crate::model::{Amount, Decimal, Problem, Ticks};
use crate::solve::Run;

/// A textbook solver's run, told step by step.
#[derive(Clone, Debug, Default)]
pub(crate) struct Walkthrough {
    /// Never empty.
    pub steps: Vec<Step>,
    /// Steps were left out because the problem is large; one of those kept says so.
    pub summarised: bool,
    /// The order that the last step arrives at.
    #[cfg_attr(
        not(test),
        allow(dead_code, reason = "tests hold it against the solvers")
    )]
    pub order: Vec<usize>,
    /// That order's objective.
    #[cfg_attr(
        not(test),
        allow(dead_code, reason = "tests hold it against the solvers")
    )]
    pub objective: Decimal,
    /// The sentences that end a handout: what the method reached, and the optimum.
    pub answer: Vec<String>,
    pub answer_figures: Vec<Figure>,
}

impl Walkthrough {
    pub(super) fn say(
        &mut self,
        stage: &'static str,
        text: String,
        formula: String,
        lit: &[usize],
        figures: Vec<Figure>,
    ) {
        self.steps.push(Step {
            stage,
            text,
            formula,
            lit: lit.to_vec(),
            figures,
            working: None,
        });
    }

    /// Gives the step just told its [`Step::working`].
    pub(super) fn show_working(&mut self, figures: impl IntoIterator<Item = Figure>) {
        if let Some(step) = self.steps.last_mut() {
            step.working = Some(figures.into_iter().collect());
        }
    }

    pub(super) fn ending(self, order: Vec<usize>, objective: Decimal) -> Self {
        Self {
            order,
            objective,
            ..self
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    /// The phase of the algorithm, such as "Pair tests".
    pub stage: &'static str,
    /// What was decided and why, with the actual numbers, in at most about 220 characters.
    pub text: String,
    /// The same in the paper's notation, or empty.
    pub formula: String,
    /// The jobs that the step is about.
    pub lit: Vec<usize>,
    /// At most two; the first matters most.
    pub figures: Vec<Figure>,
    /// The figures that a handout prints for this step, in place of `figures`. With `None`, it
    /// prints only the figures of the last step of each stage.
    pub working: Option<Vec<Figure>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Figure {
    /// All jobs, with these acyclic arcs; `lit` is among them.
    Digraph {
        arcs: Vec<(usize, usize)>,
        lit: Vec<(usize, usize)>,
    },
    /// The p/w ranges of these jobs on one axis, each with a marked part on the same axis.
    Ranges {
        rows: Vec<(usize, Option<(f64, f64)>)>,
    },
    /// A Gantt chart: a row per machine if the runs have machines, else a row per job.
    /// `critical` holds pairs of job and machine.
    Schedule {
        runs: Vec<Run>,
        critical: Vec<(usize, usize)>,
    },
    /// Which of `jobs` overlap in time.
    Overlap {
        jobs: Vec<usize>,
        edges: Vec<(usize, usize)>,
        clique: Vec<usize>,
        independent: Vec<usize>,
    },
    /// Points of makespan and peaks.
    Front {
        points: Vec<(Ticks, Vec<Amount>)>,
        lit: Option<usize>,
    },
    /// The first column names the rows. `lit` holds pairs of row and column.
    Table {
        title: String,
        header: Vec<String>,
        rows: Vec<Vec<String>>,
        lit: Vec<(usize, usize)>,
    },
}

impl Figure {
    pub(super) fn table(
        title: impl Into<String>,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        Self::Table {
            title: title.into(),
            header: header.into_iter().map(Into::into).collect(),
            rows: rows.into_iter().collect(),
            lit: Vec::new(),
        }
    }

    /// Lights these pairs of row and column of a table.
    pub(super) fn marking(mut self, cells: impl IntoIterator<Item = (usize, usize)>) -> Self {
        if let Self::Table { lit, .. } = &mut self {
            lit.extend(cells);
        }
        self
    }

    pub(super) fn unmarked(mut self) -> Self {
        if let Self::Table { lit, .. } = &mut self {
            lit.clear();
        }
        self
    }

    pub(super) fn marking_row(self, row: Option<usize>) -> Self {
        let columns = match &self {
            Self::Table { header, .. } => header.len(),
            _ => 0,
        };
        self.marking((0..columns).filter_map(|column| Some((row?, column))))
    }

    /// A graph of overlaps, whose `jobs` are yet to be filled in.
    pub(super) fn overlap(
        edges: &[(usize, usize)],
        clique: &[usize],
        independent: &[usize],
    ) -> Self {
        Self::Overlap {
            jobs: Vec::new(),
            edges: edges.to_vec(),
            clique: clique.to_vec(),
            independent: independent.to_vec(),
        }
    }

    /// The jobs with their `after` links.
    pub(super) fn links(problem: &Problem, lit: Vec<(usize, usize)>) -> Self {
        let mut arcs = Vec::new();
        for (later, job) in problem.jobs.iter().enumerate() {
            arcs.extend(job.after.iter().map(|&earlier| (earlier, later)));
        }
        Self::Digraph { arcs, lit }
    }
}
