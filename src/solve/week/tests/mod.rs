//! The timeline and the advice against the rules as they are written. The searches have their own tests.

mod advice;
pub(super) mod plain;
pub(super) mod samples;
mod times;

use std::time::Duration;

use super::{Found, search};
use crate::model::precedence;
use crate::model::{Problem, Ticks};
use crate::solve::Budget;

pub(super) fn ample() -> Budget {
    Budget::new(Duration::from_secs(600))
}

pub(super) fn solved(problem: &Problem, warm_start: &[usize]) -> Found {
    search(problem, warm_start, &ample(), &|_| {})
}

fn planned(problem: &Problem) -> Vec<Ticks> {
    problem.jobs.iter().map(|job| job.planned()).collect()
}

pub(super) fn assert_valid(problem: &Problem, order: &[usize]) {
    let mut sorted = order.to_vec();
    sorted.sort_unstable();
    assert!(sorted.into_iter().eq(0..problem.jobs.len()));
    assert_eq!(precedence::broken_link(problem, order), None);
    assert!(problem.leader().is_none_or(|job| order[0] == job));
}
