//! A kind of exercise. Each goal declares its own.
//!
//! A teacher hands out seeds, so the same seed should go on giving the same exercise. Do not change
//! the sequence in which a kind draws its random numbers.

use fastrand::Rng;

use super::topic::Topic;
use crate::model::{Amount, Job, Problem, Scenario};

#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub name: &'static str,
    /// What the student's sheet asks.
    pub task: &'static str,
    /// How the key solves it.
    pub topic: Topic,
    /// How many jobs it has unless told otherwise.
    pub jobs: usize,
    /// The meetings, courses, resources or machines that it has unless told otherwise.
    pub(super) groups: usize,
    /// Each job has a number for each group.
    pub is_matrix: bool,
    /// Its links can be drawn at a given density.
    pub has_density: bool,
    pub(super) draw: fn(Size, &mut Rng) -> Scenario,
    /// Whether the method has something to decide. The answer must not depend on the clock.
    pub(super) teaches: fn(&Problem) -> bool,
    /// About how many numbers a student works out for the task. It is only asked of a problem that
    /// is no larger than the default, so it may take exponential time.
    pub(super) work: fn(&Problem) -> usize,
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub jobs: usize,
    pub groups: usize,
    /// The share of all pairs of jobs that are linked.
    pub density: Option<f64>,
}

/// Jobs J1, J2 and so on. `job` gets each with its position and a fixed time from 1 to 9.
pub(super) fn draw_jobs(
    size: Size,
    rng: &mut Rng,
    job: impl Fn(Job, usize, &mut Rng) -> Job,
) -> Scenario {
    Scenario::of_jobs((0..size.jobs).map(|index| {
        let time = Amount::whole(rng.i64(1..=9));
        job(Job::new(format!("J{}", index + 1), time, time), index, rng)
    }))
}

/// What the job at `index` waits for: each earlier job with the chance `density`, or without one,
/// a single earlier job one time in four.
pub(super) fn draw_links(index: usize, density: Option<f64>, rng: &mut Rng) -> Vec<usize> {
    let Some(density) = density else {
        let waits = index > 0 && rng.u8(..4) == 0;
        return Vec::from_iter(waits.then(|| rng.u32(..index as u32) as usize));
    };
    let mut links = Vec::new();
    let mut next = 0.0;
    while density > 0.0 && next < index as f64 {
        // The gaps between links are geometric, so a sparse graph costs its links and not its pairs.
        next += ((1.0 - rng.f64()).ln() / (-density).ln_1p()).floor();
        links.extend((next < index as f64).then_some(next as usize));
        next += 1.0;
    }
    links
}
