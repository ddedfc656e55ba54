//! An algorithm that can be stepped through. Each is declared beside its steps.

use std::fmt;

use super::step::Walkthrough;
use crate::model::{Error, Problem, Scenario};
use crate::solve::{self, Budget, Settings};

/// A textbook rule is for showing, and gives each job a step or more.
const FEW_JOBS: usize = 40;

#[derive(Clone, Copy)]
pub(crate) struct Topic {
    /// On the command line and in lessons.
    pub name: &'static str,
    pub title: &'static str,
    /// Whose method it is, as a sentence.
    pub source: &'static str,
    /// Pairs of a stage's name and the paragraph that introduces that stage in a handout.
    pub(super) notes: &'static [(&'static str, &'static str)],
    pub(super) notation: fn(&Scenario) -> Notation,
    pub(super) walk: fn(&Problem, &Settings, &Budget) -> Result<Walkthrough, Error>,
}

impl Topic {
    pub fn note(self, stage: &str) -> Option<&'static str> {
        let note = self.notes.iter().find(|note| note.0 == stage);
        note.map(|note| note.1)
    }

    pub fn notation(self, scenario: &Scenario) -> Notation {
        (self.notation)(scenario)
    }

    /// Of the settings, only the depth is read, and only by the flow shop's search.
    pub fn walk(
        self,
        problem: &Problem,
        settings: &Settings,
        budget: &Budget,
    ) -> Result<Walkthrough, Error> {
        solve::check_goal(problem)?;
        let mut told = (self.walk)(problem, settings, budget)?;
        if problem.jobs.is_empty() {
            told.answer = vec!["There are no jobs to order.".into()];
        }
        Ok(told)
    }
}

impl PartialEq for Topic {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Topic {}

impl fmt::Debug for Topic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name)
    }
}

pub(crate) struct Notation {
    /// The problem's α|β|γ name.
    pub name: String,
    /// The central formula.
    pub formula: &'static str,
}

impl Notation {
    pub(super) fn new(
        machines: &str,
        traits: impl IntoIterator<Item = Option<&'static str>>,
        objective: &str,
        formula: &'static str,
    ) -> Self {
        let traits: Vec<&str> = traits.into_iter().flatten().collect();
        let name = match traits.is_empty() {
            true => format!("{machines} || {objective}"),
            false => format!("{machines} | {} | {objective}", traits.join(", ")),
        };
        Self { name, formula }
    }
}

pub(super) fn few_jobs(problem: &Problem) -> Result<(), Error> {
    match problem.jobs.len() {
        0 => Err(Error::new("there are no jobs to explain")),
        1..=FEW_JOBS => Ok(()),
        jobs => Err(Error::new(format!(
            "this topic is shown on up to {FEW_JOBS} jobs, and the plan has {jobs}"
        ))),
    }
}
