//! How to search.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::solution::Solution;
use crate::solve::{Budget, Method, Settings};

/// Ends a search early, from any thread. Clones cancel the same searches.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Not cancelled yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes the search return its best plan so far, usually within milliseconds.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

type Listener<'a> = Arc<dyn Fn(&Solution) + Send + Sync + 'a>;

/// How [`Scenario::solve_with`](crate::Scenario::solve_with) searches. The defaults are the command line's.
#[derive(Clone)]
#[must_use]
pub struct Options<'a> {
    time: Duration,
    threads: Option<usize>,
    seed: Option<u64>,
    cancel: Cancel,
    pub(super) settings: Settings,
    pub(super) listener: Option<Listener<'a>>,
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self {
            time: Duration::from_secs(10),
            threads: None,
            seed: None,
            cancel: Cancel::new(),
            settings: Settings::default(),
            listener: None,
        }
    }
}

impl fmt::Debug for Options<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Options")
            .field("time", &self.time)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("method", &self.settings.method)
            .finish_non_exhaustive()
    }
}

impl<'a> Options<'a> {
    /// Ten seconds, all cores, a fixed seed and the best method.
    pub fn new() -> Self {
        Self::default()
    }

    /// The longest that the search may take. It ends sooner with a proof.
    pub fn time(mut self, time: Duration) -> Self {
        self.time = time;
        self
    }

    /// The most threads to use, from 1 to 64.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads.clamp(1, 64));
        self
    }

    /// Seeds the random choices. How far a search gets in its time still varies from run to run.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = Some(seed);
        self
    }

    /// Ordino's own search, or the one that follows the goal's paper.
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = method;
        self
    }

    /// Flow shop, textbook method: end with an order that no `depth` moves improve; 1 unless given.
    pub fn depth(mut self, depth: usize) -> Self {
        self.settings.depth = depth.max(1);
        self
    }

    /// Resources: seek only the least makespan within the limits, and not the whole front.
    pub fn shortest(mut self) -> Self {
        self.settings.shortest = true;
        self
    }

    /// Lets `cancel` end the search.
    pub fn cancel(mut self, cancel: &Cancel) -> Self {
        self.cancel = cancel.clone();
        self
    }

    /// Calls `listener` with a first plan, then with better plans or bounds, at most a few dozen times a second and
    /// from any of the search's threads. A search that has its final plan at once need not call it.
    pub fn on_improvement(mut self, listener: impl Fn(&Solution) + Send + Sync + 'a) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// Starts the clock.
    pub(super) fn budget(&self) -> Budget {
        let mut budget = Budget::new(self.time).cancelled_by(Arc::clone(&self.cancel.0));
        budget.threads = self.threads.unwrap_or(budget.threads);
        budget.seed = self.seed.unwrap_or(budget.seed);
        budget
    }
}
