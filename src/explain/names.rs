//! Names and numbers as they read in a step, kept short whatever the problem.

use crate::model::text::{list, printable};
use crate::model::{Decimal, Problem};

/// The characters that a step gives to a list of names.
const ROOM: usize = 52;
/// A longer order is cut, even in an answer.
const MOST_IN_FULL: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Names<'a>(pub &'a Problem);

impl Names<'_> {
    /// Cut short enough for a sentence to hold several.
    pub fn job(self, job: usize) -> String {
        shorten(self.0.name(job), 21)
    }

    /// `A, B and C`, or as many as fit a line.
    pub fn list(self, jobs: &[usize]) -> String {
        list(jobs.iter().map(|&job| self.job(job)), self.fitting(jobs))
    }

    /// `A, B, C`, or as many as fit a line.
    pub fn sequence(self, order: &[usize]) -> String {
        joined(order, self.fitting(order), |job| self.job(job))
    }

    /// `A, B, C` with the names uncut, for a handout's answer.
    pub fn in_full(self, order: &[usize]) -> String {
        joined(order, MOST_IN_FULL, |job| {
            printable(self.0.name(job)).into()
        })
    }

    fn fitting(self, jobs: &[usize]) -> usize {
        let lengths = jobs.iter().scan(0, |length, &job| {
            *length += self.job(job).chars().count() + 2;
            Some(*length)
        });
        lengths.take_while(|&length| length <= ROOM).count()
    }
}

fn joined(order: &[usize], most: usize, name: impl Fn(usize) -> String) -> String {
    let mut names: Vec<String> = order.iter().copied().take(most).map(name).collect();
    names.extend((order.len() > most).then(|| "…".into()));
    names.join(", ")
}

/// Printable, and at most this many characters.
pub(super) fn shorten(text: &str, most: usize) -> String {
    let start: String = match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.into(),
    };
    printable(&start).into()
}

/// With the same minus sign as the formulas.
pub(super) fn signed(number: Decimal) -> String {
    number.to_string().replace('-', "−")
}
