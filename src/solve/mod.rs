//! The solvers. They take a valid problem, do no I/O and know no terminal.
//!
//! Each goal is a folder that provides a [`Solver`]. [`solve`] searches a problem with some
//! [`Settings`], until it has a proof or its [`Budget`] is spent, and passes better plans to a
//! [`Report`] on the way. [`judge`] scores a given order without searching. Both return a [`Plan`],
//! whose [`Detail`] holds what only that goal has to say. `week` plans one worker's jobs around
//! deadlines and meetings, on behalf of `completion`. `classic` has the simple rules that plans are
//! compared with.

mod budget;
pub(crate) mod classic;
pub(crate) mod completion;
pub(crate) mod courses;
pub(crate) mod flow_shop;
mod plan;
mod ratio;
pub(crate) mod resources;
pub(crate) mod week;

pub(crate) use budget::Budget;
pub use plan::Status;
pub(crate) use plan::{Detail, Plan, Run};

use crate::model::precedence;
use crate::model::text::quoted;
use crate::model::{Error, Goal, Problem};

/// Which algorithm searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The strongest that Ordino has.
    #[default]
    Best,
    /// The method that follows the goal's paper, which is slower but can be stepped through.
    Textbook,
}

impl Method {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Textbook => "textbook",
        }
    }
}

/// How to search. The goal and the strategy are the problem's.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub method: Method,
    /// Flow shop, textbook: end s-optimal for this s.
    pub depth: usize,
    /// Resources: only the least makespan within the limits.
    pub shortest: bool,
    /// An order of all the jobs to start from, or nothing. It may break `after` links.
    pub warm_start: Vec<usize>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::Best,
            depth: 1,
            shortest: false,
            warm_start: Vec::new(),
        }
    }
}

/// Receives a first plan at once, then better plans or bounds, at most a few dozen a second.
/// A search that has its final plan at once need not call it.
pub(crate) type Report<'a> = &'a (dyn Fn(Plan) + Sync);

/// What each goal's folder provides.
struct Solver {
    /// Whether the problem has what the goal needs.
    check: fn(&Problem) -> Result<(), Error>,
    solve: fn(&Problem, &Settings, &Budget, Report) -> Result<Plan, Error>,
    judge: fn(&Problem, &[usize]) -> Plan,
}

fn solver(goal: Goal) -> Solver {
    match goal {
        Goal::Completion => completion::SOLVER,
        Goal::Courses => courses::SOLVER,
        Goal::Resources => resources::SOLVER,
        Goal::FlowShop => flow_shop::SOLVER,
    }
}

pub(crate) fn solve(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Result<Plan, Error> {
    check_goal(problem)?;
    (solver(problem.goal).solve)(problem, settings, budget, report)
}

/// Scores an order of all the jobs without searching. Its status is [`Status::Given`].
pub(crate) fn judge(problem: &Problem, order: &[usize]) -> Result<Plan, Error> {
    check_goal(problem)?;
    if problem.goal.traits().keeps_links
        && let Some((earlier, later)) = precedence::broken_link(problem, order)
    {
        let (earlier, later) = (quoted(problem.name(earlier)), quoted(problem.name(later)));
        return Err(Error::new(format!("{later} must come after {earlier}")));
    }
    Ok((solver(problem.goal).judge)(problem, order))
}

/// Whether the problem has what its goal needs.
pub(crate) fn check_goal(problem: &Problem) -> Result<(), Error> {
    (solver(problem.goal).check)(problem)
}

/// Solvers divide times and amounts by their greatest common divisor, to work with small numbers.
fn gcd(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
