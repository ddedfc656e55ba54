//! Seeded exercises of the kinds that the goals offer.

#[cfg(test)]
mod tests;

use fastrand::Rng;

use super::goals;
pub(crate) use super::kind::Kind;
use super::kind::Size;
use crate::model::{Goal, Scenario};

/// A larger exercise is a benchmark, and is taken as it falls.
const MOST_JUDGED_JOBS: usize = 50;
const MOST_DRAWS: usize = 200;
/// The numbers that a student works out in twenty minutes, at five a minute.
const MOST_WORK: usize = 100;

/// What to draw.
#[derive(Clone, Copy)]
pub(crate) struct Recipe {
    pub kind: Kind,
    pub jobs: usize,
    /// The number of meetings, courses, resources or machines.
    pub groups: Option<usize>,
    /// The share of all pairs of jobs that are linked.
    pub density: Option<f64>,
}

impl Kind {
    pub fn all() -> impl Iterator<Item = Self> {
        let goals = Goal::ALL.into_iter();
        goals.flat_map(|goal| goals::of(goal).exercises()).copied()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|kind| kind.name == name)
    }

    pub fn with_jobs(self, jobs: usize) -> Recipe {
        Recipe {
            kind: self,
            jobs,
            groups: None,
            density: None,
        }
    }
}

impl Recipe {
    /// The seed's first draw that gives the method a choice and is short enough to do by hand.
    /// Failing that, it is the first that gives a choice, or else the first of all.
    pub fn generate(self, seed: u64) -> Scenario {
        let Self {
            kind,
            jobs,
            density,
            ..
        } = self;
        let groups = self.groups.unwrap_or(kind.groups);
        let size = Size {
            jobs,
            groups,
            density,
        };
        let draws = |most: usize| {
            let mut rng = Rng::with_seed(seed);
            (0..most).map(move |_| (kind.draw)(size, &mut rng))
        };
        // Few draws are short, but those of the default size are quick to judge.
        let is_for_hand = jobs <= kind.jobs && groups <= kind.groups;
        let is_short = |draw: &Scenario| (kind.work)(&draw.problem()) <= MOST_WORK;
        let mut scenario = draws(if is_for_hand { 10 * MOST_DRAWS } else { 0 })
            .find(|draw| is_short(draw) && !self.is_trivial(draw))
            .or_else(|| draws(MOST_DRAWS).find(|draw| !self.is_trivial(draw)))
            .unwrap_or_else(|| (kind.draw)(size, &mut Rng::with_seed(seed)));
        let density = density.map(|density| format!(", density {density}"));
        scenario.title = format!(
            "Exercise: {}, {jobs} jobs{}, seed {seed}",
            kind.name,
            density.unwrap_or_default()
        );
        scenario
    }

    pub fn is_trivial(self, scenario: &Scenario) -> bool {
        let can_be_judged = self.jobs <= MOST_JUDGED_JOBS && scenario.validate().is_ok();
        can_be_judged && !(self.kind.teaches)(&scenario.problem())
    }
}
