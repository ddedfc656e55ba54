//! Runs a stream of tasks on several threads, with an outcome that does not depend on their timing.
//!
//! Results are absorbed in the order in which the tasks were issued, and each result releases one
//! new task. So a task always sees the same past, while enough are in flight to keep every thread busy.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use crate::solve::Budget;

pub(super) trait Source {
    type Task: Send;
    type Outcome: Send;

    fn issue(&mut self) -> Self::Task;
    fn absorb(&mut self, outcome: Self::Outcome);
    fn is_done(&self) -> bool;
}

/// Returns when the source is done or the budget spent. `watch` sees the source every few milliseconds.
pub(super) fn run<S: Source>(
    source: &mut S,
    threads: usize,
    budget: &Budget,
    work: impl Fn(S::Task) -> S::Outcome + Sync,
    watch: &mut dyn FnMut(&S),
) {
    const GLANCE: Duration = Duration::from_millis(30);
    let (task_sender, tasks) = channel::<(usize, S::Task)>();
    let (tasks, done) = (&Mutex::new(tasks), &AtomicBool::new(false));
    let (outcome_sender, outcomes) = channel();
    thread::scope(|scope| {
        let spawn = |_: &usize| {
            let (outcomes, work) = (outcome_sender.clone(), &work);
            let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).recv();
            let worker = move || {
                while let Ok((number, task)) = next() {
                    let over = done.load(Ordering::Relaxed) || budget.is_spent();
                    if over || outcomes.send((number, work(task))).is_err() {
                        break;
                    }
                }
            };
            thread::Builder::new().spawn_scoped(scope, worker).is_ok()
        };
        let workers = (0..threads).take_while(spawn).count();
        drop(outcome_sender);
        let (mut issued, mut absorbed, mut early) = (0, 0, BTreeMap::new());
        while !source.is_done() && !budget.is_spent() {
            if workers == 0 {
                let task = source.issue();
                source.absorb(work(task));
            } else if issued < absorbed + 3 * workers.max(2) {
                let _ = task_sender.send((issued, source.issue()));
                issued += 1;
                continue;
            } else if let Some(outcome) = early.remove(&absorbed) {
                source.absorb(outcome);
                absorbed += 1;
            } else {
                match outcomes.recv_timeout(GLANCE) {
                    Ok((number, outcome)) => drop(early.insert(number, outcome)),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => break,
                }
            }
            watch(source);
        }
        done.store(true, Ordering::Relaxed);
        drop(task_sender);
        early.extend(outcomes);
        for outcome in early.into_values() {
            if !source.is_done() {
                source.absorb(outcome);
            }
        }
    });
}
