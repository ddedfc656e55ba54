//! What is worked out after the plan: only what is on show, and the quick things first.

use std::any::{Any, TypeId};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;
use std::time::Duration;

use crate::model::{Error, Problem, Remaining, Scenario};
use crate::solve;
use crate::solve::completion::{Dominance, OrderCount};
use crate::solve::{Budget, Plan};

/// The time that one analysis usually gets.
pub(crate) const STEP: Duration = Duration::from_secs(1);

/// A plan with the scenario that its positions refer to, so that it can be drawn even when stale.
#[derive(Clone)]
pub(crate) struct Solved {
    pub rest: Arc<Remaining>,
    pub plan: Arc<Plan>,
    pub dominance: Option<Arc<Dominance>>,
}

/// Positions are those of the whole scenario.
#[derive(Clone, PartialEq)]
pub(crate) struct Wishes {
    pub mine: Vec<usize>,
    /// The analyses are about the user's order, not the solver's.
    pub showing_mine: bool,
    /// What is on show does not depend on the order, so a better plan need not start it again.
    pub any_order: bool,
    pub analyses: Vec<Analysis>,
}

/// Work for the analyst's thread. Two are the same if they have the same code and the same givens.
#[derive(Clone)]
pub(crate) struct Analysis {
    key: u64,
    slow: bool,
    run: Arc<dyn Fn(&Inquiry) + Send + Sync>,
}

/// What an analysis works from. Positions are those of the solved scenario.
pub(crate) struct Inquiry<'a> {
    pub solved: &'a Solved,
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    /// The plan on show.
    pub plan: &'a Plan,
    /// The plan that follows the user's order.
    pub mine: Option<&'a Arc<Plan>>,
    /// How many orders can be best, if that has been counted.
    pub counted: Option<OrderCount>,
    pub budget: &'a Budget,
    report: &'a dyn Fn(Finding),
}

pub(super) enum Finding {
    Mine(Result<Arc<Plan>, Error>),
    Fact(Box<dyn Any + Send>),
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

impl Analysis {
    pub fn new<F: Fn(&Inquiry) + Send + Sync + 'static>(run: F) -> Self {
        Self {
            key: hash(TypeId::of::<F>()),
            slow: false,
            run: Arc::new(run),
        }
    }

    /// Names what the code has captured, so that it runs again when that changes.
    pub fn given(self, captured: impl Hash) -> Self {
        let key = hash((self.key, captured));
        Self { key, ..self }
    }

    /// Lets the others go first.
    pub fn slow(self) -> Self {
        Self { slow: true, ..self }
    }
}

impl PartialEq for Analysis {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Inquiry<'_> {
    /// Puts a result among the engine's facts, where its type finds it.
    pub fn record<T: Any + Send>(&self, fact: T) {
        (self.report)(Finding::Fact(Box::new(fact)));
    }
}

pub(super) fn run(
    solved: &Solved,
    wishes: &Wishes,
    counted: Option<OrderCount>,
    budget: &Budget,
    report: &dyn Fn(Finding),
) {
    let mine = (!wishes.mine.is_empty()).then(|| judge(solved, &wishes.mine));
    if let Some(judged) = mine.clone() {
        report(Finding::Mine(judged));
    }
    let mine = mine.and_then(Result::ok);
    let shown = mine.as_ref().filter(|_| wishes.showing_mine);
    let inquiry = Inquiry {
        solved,
        scenario: &solved.rest.scenario,
        problem: &solved.rest.problem,
        plan: shown.unwrap_or(&solved.plan),
        mine: mine.as_ref(),
        counted,
        budget,
        report,
    };
    let mut analyses: Vec<&Analysis> = wishes.analyses.iter().collect();
    analyses.sort_by_key(|analysis| analysis.slow);
    for (index, analysis) in analyses.iter().enumerate() {
        if !budget.is_cancelled() && !analyses[..index].contains(analysis) {
            (analysis.run)(&inquiry);
        }
    }
}

/// A job that is under way stays first, unless the order is only a priority.
fn judge(solved: &Solved, mine: &[usize]) -> Result<Arc<Plan>, Error> {
    let problem = &solved.rest.problem;
    let mut order = solved.rest.localise(mine);
    let running = problem.leader().filter(|_| problem.goal.traits().has_clock);
    order.sort_by_key(|&job| Some(job) != running);
    solve::judge(problem, &order).map(Arc::new)
}
