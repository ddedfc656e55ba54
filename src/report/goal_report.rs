//! What the reports ask of a goal. Each goal's `Detail` answers, in its own file under `goals/`.
//!
//! The defaults report a plain sequence of jobs, so a goal overrides only what it adds.

use std::fmt::{self, Formatter};

use super::answer::{Answer, Uncertainty};
use super::schedule;
use crate::chart::diagram::{Diagram, MOST_ARCS, MOST_JOBS};
use crate::model::{Amount, Cost, Error, Ticks};
use crate::solve::{Budget, Plan};

/// A picture that only some goals can draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slide {
    Front,
    Ranges,
    Overlap,
}

impl Slide {
    /// Why a goal has no such picture.
    pub(super) fn lacking(self) -> Error {
        Error::new(match self {
            Self::Front => {
                "only a plan for the resources goal, with at least one resource, has a front"
            }
            Self::Ranges => "only a plan for the completion goal has ranges and a box to draw",
            Self::Overlap => "only a plan for the resources goal has an overlap graph",
        })
    }
}

/// A diagram with the words around it.
pub(super) struct Sketch {
    /// `None` if it is too large.
    pub diagram: Option<Diagram>,
    /// Its arcs are of several kinds, which are to be told apart.
    pub has_kinds: bool,
    /// For a scenario that has none.
    pub title: &'static str,
    pub subtitle: &'static str,
    /// By job, or empty if the goal has no groups.
    pub groups: Vec<Option<Membership>>,
}

/// The groups that a job is in.
#[derive(Clone)]
pub(super) struct Membership {
    /// The position of the first, which gives the colour.
    pub first: usize,
    pub names: String,
}

/// How much of something is in use over time.
pub(super) struct Load<'a> {
    pub name: &'a str,
    pub limit: Amount,
    /// Each time with the load from then on, from time 0.
    pub steps: Vec<(Ticks, Amount)>,
}

impl Sketch {
    pub fn diagram(&self) -> Result<&Diagram, Error> {
        self.diagram.as_ref().ok_or_else(|| {
            Error::new(format!(
                "the diagram is too large: the limit is {MOST_JOBS} jobs and {MOST_ARCS} arcs"
            ))
        })
    }

    pub fn membership(&self, job: usize) -> Option<&Membership> {
        self.groups.get(job)?.as_ref()
    }

    pub fn of_links(answer: &Answer) -> Self {
        Self {
            diagram: Diagram::precedence(answer.scenario, &answer.plan.order),
            has_kinds: false,
            title: "Dependencies",
            subtitle: "Which jobs wait for which",
            groups: Vec::new(),
        }
    }
}

pub(super) trait GoalReport {
    /// What to call the plan's objective, if its usual name says too little.
    fn claim(&self, _: &Plan) -> Option<&'static str> {
        None
    }

    /// The objective with all jobs at their min, and at their max.
    fn range(&self) -> Option<(Cost, Cost)> {
        None
    }

    /// The weighted time past the deadlines, under a goal that minimises it before the objective.
    fn tardiness(&self) -> Option<Cost> {
        None
    }

    /// When all is done with all jobs at their min, and at their max.
    fn finish(&self, _: &Plan) -> Option<(Ticks, Ticks)> {
        None
    }

    /// What a search has proven, where "optimal" or a gap would mislead.
    fn status(&self, _: &Plan) -> Option<String> {
        None
    }

    fn textbook_counts(&self) -> Option<String> {
        None
    }

    fn uncertainty(&self, _: &Answer, _: &Budget) -> Option<Uncertainty> {
        None
    }

    /// Text: the table of jobs, of which there is at least one.
    fn text_jobs(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        schedule::text(f, answer)
    }

    /// Text: what stands between the jobs and the objective.
    fn text_tables(&self, _: &mut Formatter, _: &Answer) -> fmt::Result {
        Ok(())
    }

    /// Text: what follows the objective.
    fn text_outlook(&self, _: &mut Formatter, _: &Answer) -> fmt::Result {
        Ok(())
    }

    /// JSON: the value of `schedule`.
    fn json_schedule(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let runs = answer.plan.schedule.iter().copied();
        schedule::json(f, answer.scenario, runs, answer.shift())
    }

    /// JSON: the goal's own keys, each after a comma.
    fn json_keys(&self, _: &mut Formatter, _: &Answer) -> fmt::Result {
        Ok(())
    }

    /// Markdown: the blocks below the summary. Empty ones are dropped.
    fn markdown(&self, answer: &Answer) -> Vec<String> {
        vec![schedule::markdown(answer)]
    }

    fn sketch(&self, answer: &Answer) -> Result<Sketch, Error> {
        Ok(Sketch::of_links(answer))
    }

    /// What to draw under the Gantt chart.
    fn loads<'a>(&self, _: &Answer<'a>) -> Vec<Load<'a>> {
        Vec::new()
    }

    /// The SVG, if the goal has this picture.
    fn slide(&self, _: Slide, _: &Answer) -> Option<Result<String, Error>> {
        None
    }

    /// Fails if the plan's schedule leaves steps out.
    fn check_whole(&self, _: &Answer) -> Result<(), Error> {
        Ok(())
    }
}
