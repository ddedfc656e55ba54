//! Lessons: screens of text, each with a scenario to edit and a task that the program checks.

use std::time::Duration;

use ron::value::RawValue;
use serde::Deserialize;

use super::challenge::score;
use super::{goals, resources};
use crate::files::{self, examples};
use crate::model::{Amount, Decimal, Error, Scenario, Strategy};
use crate::solve::resources::Point;
use crate::solve::resources::drawable::can_draw;
use crate::solve::{Budget, Plan, completion};

const SOURCES: [&str; 6] = [
    include_str!("../../assets/lessons/rules.ron"),
    include_str!("../../assets/lessons/dominance.ron"),
    include_str!("../../assets/lessons/box.ron"),
    include_str!("../../assets/lessons/courses.ron"),
    include_str!("../../assets/lessons/resources.ron"),
    include_str!("../../assets/lessons/flow-shop.ron"),
];

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lesson {
    pub title: String,
    pub paper: String,
    /// The name of what is stepped through, unless a screen says otherwise.
    pub topic: String,
    pub screens: Vec<Screen>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Screen {
    pub title: String,
    pub text: String,
    /// A scenario, or an example's name in quotes.
    scenario: Box<RawValue>,
    /// The planner's view to open.
    pub view: String,
    #[serde(default)]
    pub topic: String,
    /// A command's name in braces stands for its key.
    task: String,
    /// All must hold at once.
    checks: Vec<Check>,
    /// What to take from the task, shown once it is met.
    pub outcome: String,
}

#[derive(Clone, Deserialize)]
enum Check {
    /// This many orders can be best.
    Orders(u32),
    /// Only these jobs differ from the screen's scenario.
    OnlyChanged(Vec<String>),
    /// The student's order is as good as the solver's.
    MineIsBest,
    /// The student's order has a perimeter above this.
    MinePerimeterAbove(Amount),
    BoxStrategy,
    /// The job's optimality segment is its whole range.
    SafeThroughout(String),
    ObjectiveAtMost(Amount),
    /// In the best order, the first job comes before the second.
    Before(String, String),
    /// The chosen trade-off is the quickest that uses no more than these peaks.
    QuickestWithin(Vec<Amount>),
    /// The job is long enough to overlap all the others while they follow one another.
    CanOverlapAll(String),
    /// The solver in use is the textbook one.
    Textbook,
    /// This classic rule is the one on show.
    RuleShown(String),
    /// The walk-through is at its last step.
    Walked,
}

/// Where the student has got to.
pub(crate) struct Attempt<'a> {
    pub scenario: &'a Scenario,
    pub best: &'a Plan,
    pub mine: Option<&'a Plan>,
    pub point: Option<&'a Point>,
    pub rule: Option<&'a str>,
    pub walked: bool,
}

pub(crate) fn all() -> Result<Vec<Lesson>, Error> {
    SOURCES.into_iter().map(files::ron::read_as).collect()
}

impl Screen {
    pub fn scenario(&self) -> Result<Scenario, Error> {
        match self.scenario.into_rust::<String>() {
            Ok(name) => examples::load(&name),
            Err(_) => files::ron::read(self.scenario.get_ron()),
        }
    }

    pub fn task_with(&self, key_for: impl Fn(&str) -> String) -> String {
        self.task
            .split(['{', '}'])
            .enumerate()
            .map(|(index, part)| {
                if index % 2 == 1 {
                    key_for(part)
                } else {
                    part.into()
                }
            })
            .collect()
    }

    /// No task is met by adding or deleting jobs.
    pub fn is_met(&self, attempt: &Attempt) -> bool {
        self.scenario().is_ok_and(|given| {
            let comparable = given.jobs.len() == attempt.scenario.jobs.len()
                && given.goal() == attempt.scenario.goal();
            comparable
                && self
                    .checks
                    .iter()
                    .all(|check| check.holds(&given, attempt) == Some(true))
        })
    }
}

impl Check {
    fn holds(&self, given: &Scenario, attempt: &Attempt) -> Option<bool> {
        let &Attempt {
            scenario,
            best,
            mine,
            point,
            rule,
            walked,
        } = attempt;
        Some(match self {
            Self::Orders(orders) => {
                completion::count_orders(&scenario.problem(), &Budget::new(Duration::from_secs(1)))
                    .text
                    == orders.to_string()
            }
            Self::OnlyChanged(free) => given
                .jobs
                .iter()
                .zip(&scenario.jobs)
                .all(|(old, new)| old == new || free.contains(&old.name)),
            Self::MineIsBest => score(mine?) <= score(best),
            Self::MinePerimeterAbove(least) => {
                completion::box_of(&scenario.problem(), &mine?.order)?.perimeter > least.to_f64()
            }
            Self::BoxStrategy => scenario.strategy == Strategy::Box,
            Self::SafeThroughout(name) => {
                let (job, found) = (
                    scenario.find(name)?,
                    completion::box_of(&scenario.problem(), &best.order)?,
                );
                found.segments[job]?
                    == (
                        scenario.jobs[job].min.to_f64(),
                        scenario.jobs[job].max.to_f64(),
                    )
            }
            Self::ObjectiveAtMost(most) => best.objective <= Decimal::from(*most),
            Self::Before(first, second) => {
                let position = |name: &str| {
                    best.order
                        .iter()
                        .position(|&job| scenario.name(job) == name)
                };
                position(first)? < position(second)?
            }
            Self::QuickestWithin(peaks) => {
                resources::front_of(best).iter().find(|point| {
                    point
                        .peaks
                        .iter()
                        .zip(peaks)
                        .all(|(used, most)| used <= most)
                })? == point?
            }
            Self::CanOverlapAll(name) => {
                let job = scenario.find(name)?;
                let others = (0..scenario.jobs.len()).filter(|&other| other != job);
                let star: Vec<_> = others
                    .map(|other| (job.min(other), job.max(other)))
                    .collect();
                can_draw(&scenario.problem(), &star, None)
            }
            Self::Textbook => goals::of(best.goal()).is_textbook(best),
            Self::RuleShown(name) => rule? == name,
            Self::Walked => walked,
        })
    }
}
