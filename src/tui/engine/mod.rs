//! Keeps the plan and its analyses in step with the scenario, off the drawing thread.
//!
//! Each change of the problem starts a generation on the solver's thread. Each new plan or change
//! of view starts a round on the analyst's. Results of earlier generations and rounds are dropped.

mod analyses;
mod facts;
mod worker;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use crate::files::order::ShownOrder;
use crate::model::forecast::LengthCache;
use crate::model::{Error, Moment, Problem, Remaining, Scenario, Strategy};
use crate::solve;
use crate::solve::completion::{self, Dominance, OrderCount};
use crate::solve::{Method, Plan, Settings};
use analyses::Finding;
use facts::Facts;
use worker::Worker;

pub(super) use analyses::{Analysis, Inquiry, STEP, Solved, Wishes};

/// When only the clock has moved, the last order is nearly right, and an unattended planner should rest.
const AFTER_A_TICK: Duration = Duration::from_millis(250);

/// For this part of a search's time after an edit, a better plan may still change the next job.
const FREE_SHARE: u32 = 40;

/// What to solve, beside the scenario.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Terms {
    pub now: Option<Moment>,
    pub method: Method,
    pub depth: usize,
    pub strategy: Strategy,
    /// The order follows from ranges and weights, so dominance comes with the plan.
    pub ranged: bool,
}

/// Takes the plan on show and one that was found, and gives the one to show.
pub(crate) type Hold = fn(&Problem, &Plan, Plan) -> Plan;

/// What bears on the choice among plans, and starts no search.
#[derive(Clone, Copy)]
pub(crate) struct Manner {
    /// The scenario is a preview, whose plan must leave no trace if it is taken back.
    pub is_preview: bool,
    pub hold: Option<Hold>,
}

pub(crate) struct Update(Event);

enum Event {
    Plan {
        generation: u64,
        solved: Result<Solved, Error>,
        orders: Option<OrderCount>,
        last: bool,
    },
    Found(u64, Finding),
    RoundOver(u64),
}

pub(crate) struct Engine {
    solver: Worker,
    analyst: Worker,
    report: Arc<dyn Fn(Update) + Send + Sync>,
    search_time: Duration,
    problem: Option<(Arc<Scenario>, Terms, Arc<Remaining>)>,
    inquiry: Option<(Vec<usize>, Wishes)>,
    /// The last plan of a scenario that was no preview. Each search starts from its order.
    settled: Option<(Arc<Scenario>, Solved)>,
    lengths: LengthCache,
    /// What the first search starts from.
    pub remembered: Option<ShownOrder>,
    generation: u64,
    round: u64,
    started: Instant,
    analysing: bool,
    awaiting_mine: bool,
    pub solved: Option<Solved>,
    /// Why there is no plan.
    pub fault: Option<Error>,
    /// `solved` belongs to an earlier generation.
    pub stale: bool,
    pub searching: bool,
    /// The plan that follows the user's order, if there is such an order.
    pub mine: Option<Result<Arc<Plan>, Error>>,
    pub facts: Facts,
    /// Seconds, objective and bound of each report in this generation.
    pub samples: Vec<(f64, f64, f64)>,
}

impl Engine {
    pub fn new(report: impl Fn(Update) + Send + Sync + 'static, search_time: Duration) -> Self {
        Self {
            solver: Worker::new(),
            analyst: Worker::new(),
            report: Arc::new(report),
            search_time,
            problem: None,
            inquiry: None,
            settled: None,
            lengths: LengthCache::default(),
            remembered: None,
            generation: 0,
            round: 0,
            started: Instant::now(),
            analysing: false,
            awaiting_mine: false,
            solved: None,
            fault: None,
            stale: true,
            searching: false,
            mine: None,
            facts: Facts::default(),
            samples: Vec::new(),
        }
    }

    /// Drops the plan, which must not be shown for another document.
    pub fn forget(&mut self) {
        self.problem = None;
        self.solved = None;
        self.settled = None;
        self.remembered = None;
        self.fault = None;
        self.forget_findings();
    }

    fn forget_findings(&mut self) {
        self.mine = None;
        self.facts = Facts::default();
        self.samples.clear();
    }

    /// Whether an answer that usually takes no time is still to come.
    pub fn is_behind(&self) -> bool {
        self.stale || (self.analysing && self.awaiting_mine)
    }

    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.searching || self.analysing
    }

    /// Starts whatever work the scenario, terms and wishes call for that is not under way.
    pub fn sync(&mut self, scenario: &Arc<Scenario>, terms: Terms, wishes: Wishes, manner: Manner) {
        let asked = self.problem.as_ref();
        if !asked.is_some_and(|asked| Arc::ptr_eq(&asked.0, scenario) && asked.1 == terms) {
            self.pose(scenario, terms, manner.hold);
        }
        let Some(solved) = self.solved.clone().filter(|_| !self.stale) else {
            return;
        };
        if !manner.is_preview {
            self.settled = Some((Arc::clone(scenario), solved.clone()));
        }
        let under_way = self.inquiry.as_ref().is_some_and(|(order, asked)| {
            *asked == wishes && (wishes.any_order || *order == solved.plan.order)
        });
        if !under_way {
            self.inquiry = Some((solved.plan.order.clone(), wishes.clone()));
            self.analyse(solved, wishes);
        }
    }

    fn pose(&mut self, scenario: &Arc<Scenario>, terms: Terms, hold: Option<Hold>) {
        let mut rest = scenario.remaining_with(terms.now, &mut self.lengths);
        // The history bears on the search only through the lengths, and the user's order not at all.
        rest.scenario.my_order.clear();
        rest.scenario.history = Default::default();
        rest.scenario.strategy = terms.strategy;
        rest.problem.strategy = terms.strategy;
        let only_time_passed = |old: Terms| {
            let now = terms.now;
            Terms { now, ..old } == terms
        };
        let rest = match self.problem.take() {
            Some((_, old, same)) if old == terms && *same == rest => same,
            Some((same, old, _)) if Arc::ptr_eq(&same, scenario) && only_time_passed(old) => {
                let time = if self.searching {
                    self.search_time
                } else {
                    self.search_time.min(AFTER_A_TICK)
                };
                self.search(
                    Arc::new(rest),
                    terms,
                    time,
                    hold.map(|hold| (hold, Duration::ZERO)),
                )
            }
            _ => {
                // A preview that is taken back was no edit.
                let settled = self.settled.as_ref();
                let is_back = settled.is_some_and(|settled| Arc::ptr_eq(&settled.0, scenario));
                let free = if is_back {
                    Duration::ZERO
                } else {
                    self.search_time / FREE_SHARE
                };
                self.search(
                    Arc::new(rest),
                    terms,
                    self.search_time,
                    hold.map(|hold| (hold, free)),
                )
            }
        };
        self.problem = Some((Arc::clone(scenario), terms, rest));
    }

    /// `hold` applies once its time has passed.
    fn search(
        &mut self,
        rest: Arc<Remaining>,
        terms: Terms,
        time: Duration,
        hold: Option<(Hold, Duration)>,
    ) -> Arc<Remaining> {
        /// Counting this few jobs' orders takes no time, and spares the heading a flicker.
        const COUNTED_AT_ONCE: usize = 12;
        self.analyst.cancel();
        self.generation += 1;
        self.round += 1;
        self.stale = true;
        self.searching = true;
        self.analysing = false;
        self.inquiry = None;
        self.started = Instant::now();
        let generation = self.generation;
        let report = Arc::clone(&self.report);
        let settled = self.settled.as_ref().map(|settled| &settled.1);
        let earlier = settled.or(self.solved.as_ref()).cloned();
        let remembered = self.remembered.take();
        let started = self.started;
        let kept = Arc::clone(&rest);
        self.solver.submit(time, move |budget| {
            let (scenario, problem) = (&rest.scenario, &rest.problem);
            let ranged = terms.ranged;
            let searches = !ranged || problem.has_rules();
            let warm_start = match earlier {
                _ if !searches || terms.method != Method::Best => None,
                Some(earlier) => Some(carried_order(&earlier, scenario)),
                None => remembered.map(|order| order.of(scenario)),
            };
            let carried = warm_start
                .as_ref()
                .filter(|_| hold.is_some_and(|hold| hold.1.is_zero()));
            let shown = Mutex::new(carried.and_then(|order| solve::judge(problem, order).ok()));
            let steady = |found: Plan| {
                let (Some((hold, free)), Ok(mut shown)) = (hold, shown.lock()) else {
                    return found;
                };
                let plan = match shown.as_ref().filter(|_| started.elapsed() >= free) {
                    Some(shown) => hold(problem, shown, found),
                    None => found,
                };
                *shown = Some(plan.clone());
                plan
            };
            let dominance = OnceLock::new();
            let send = |plan: Result<Plan, Error>, last| {
                if budget.is_cancelled() {
                    return;
                }
                let dominance = dominance
                    .get_or_init(|| ranged.then(|| Arc::new(Dominance::new(problem))))
                    .clone();
                let orders =
                    (ranged && scenario.jobs.len() <= COUNTED_AT_ONCE && !budget.is_spent())
                        .then(|| completion::count_orders(problem, budget));
                let solved = plan.map(|plan| Solved {
                    rest: Arc::clone(&rest),
                    plan: Arc::new(steady(plan)),
                    dominance,
                });
                report(Update(Event::Plan {
                    generation,
                    solved,
                    orders,
                    last,
                }));
            };
            let settings = Settings {
                method: terms.method,
                depth: terms.depth,
                warm_start: warm_start.unwrap_or_default(),
                ..Settings::default()
            };
            send(
                solve::solve(problem, &settings, budget, &|plan| send(Ok(plan), false)),
                true,
            );
        });
        kept
    }

    fn analyse(&mut self, solved: Solved, wishes: Wishes) {
        self.round += 1;
        self.analysing = true;
        self.awaiting_mine = !wishes.mine.is_empty();
        if wishes.mine.is_empty() {
            self.mine = None;
        }
        let round = self.round;
        let report = Arc::clone(&self.report);
        let counted = self.facts.get::<OrderCount>().cloned();
        self.analyst.submit(self.search_time, move |budget| {
            let send = |event| report(Update(event));
            analyses::run(&solved, &wishes, counted, budget, &|finding| {
                send(Event::Found(round, finding))
            });
            send(Event::RoundOver(round));
        });
    }

    /// Returns whether the update was current.
    pub fn accept(&mut self, update: Update) -> bool {
        match update.0 {
            Event::Plan {
                generation,
                solved,
                orders,
                last,
            } if generation == self.generation => {
                if self.stale {
                    self.forget_findings();
                }
                self.stale = false;
                self.searching = !last;
                if let Some(orders) = orders {
                    self.facts.put(Box::new(orders), self.round);
                }
                let seconds = self.started.elapsed().as_secs_f64();
                self.samples.extend(solved.iter().map(|s| {
                    (
                        seconds,
                        s.plan.objective.to_f64(),
                        s.plan.lower_bound.to_f64(),
                    )
                }));
                self.fault = solved.as_ref().err().cloned();
                self.solved = solved.ok();
            }
            Event::Found(round, finding) if round == self.round => match finding {
                Finding::Mine(judged) => {
                    self.mine = Some(judged);
                    self.awaiting_mine = false;
                }
                Finding::Fact(fact) => self.facts.put(fact, round),
            },
            Event::RoundOver(round) if round == self.round => {
                self.analysing = false;
                self.facts.keep_those_of(round);
            }
            _ => return false,
        }
        true
    }
}

/// The earlier plan's order, matched by name, or after a rename by position. New jobs go last.
fn carried_order(earlier: &Solved, scenario: &Scenario) -> Vec<usize> {
    let old = &earlier.rest.scenario;
    let names = earlier.plan.order.iter().map(|&job| old.name(job));
    let places: HashMap<&str, usize> = names.zip(0..).collect();
    let place = |job: usize| {
        let id = scenario.jobs[job].id;
        let renamed = old.jobs.get(job).filter(|old| old.id == id);
        let name = places.get(scenario.name(job));
        name.or_else(|| places.get(renamed?.name.as_str())).copied()
    };
    let mut order: Vec<usize> = (0..scenario.jobs.len()).collect();
    order.sort_by_cached_key(|&job| place(job).unwrap_or(usize::MAX));
    order
}
