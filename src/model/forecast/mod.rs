//! How long the user's work will really take, learnt from the jobs that they have timed.
//!
//! Each timed job gives a ratio of actual time to estimate. A new job's forecast is those ratios,
//! weighted by how alike the jobs are, beside a few typical ones that count while there is little
//! else. docs/models/forecasts.md has the method and how well it holds.

mod draws;
mod experience;
mod lengths;
mod outcome;
pub(crate) mod review;
mod spread;
#[cfg(test)]
mod tests;
mod usual;

pub(crate) use draws::Forecast;
pub(crate) use experience::Experience;
pub(crate) use lengths::LengthCache;
pub(crate) use spread::Band;
pub(crate) use usual::Usual;

use self::outcome::Estimate;
use super::{Moment, Remaining, Scenario, Task};

impl Scenario {
    /// Whether chances come from the forecast. A plan with no date keeps the papers' model.
    pub(crate) fn is_forecast(&self) -> bool {
        self.date().is_some() && self.goal().traits().has_clock
    }

    /// Whether the plan uses the forecast's lengths.
    pub(crate) fn learns(&self) -> bool {
        self.learn == Some(true) && self.is_forecast()
    }

    /// For the jobs of `rest`, which is what remains of this scenario at `now`.
    pub(crate) fn forecast(&self, rest: &Remaining, now: Option<Moment>) -> Forecast {
        Forecast::new(self.estimates(rest, now), &Experience::of(self))
    }

    /// Gives the jobs of `rest` the lengths that such jobs really take.
    pub(super) fn learn_lengths(
        &self,
        rest: &mut Remaining,
        now: Option<Moment>,
        cache: &mut LengthCache,
    ) {
        let estimates: Vec<_> = self.estimates(rest, now).collect();
        let tasks = rest.problem.jobs.iter_mut().zip(estimates);
        cache.apply(&Experience::of(self), tasks);
        // A pinned job cannot be brought forward, and a routine's own day is no deadline to guard.
        let is_guarded = |(task, job): &(&mut Task, &usize)| {
            self.jobs[**job].due.is_some() && task.due.is_some() && task.pinned.is_none()
        };
        let tasks = rest.problem.jobs.iter_mut().zip(&rest.origin);
        lengths::add_reserve(tasks.filter(is_guarded).map(|(task, _)| task));
    }

    /// Each job of `rest` as the user described it, with the minutes spent on it.
    fn estimates<'a>(
        &'a self,
        rest: &Remaining,
        now: Option<Moment>,
    ) -> impl Iterator<Item = (Estimate<'a>, f64)> {
        rest.origin.iter().enumerate().map(move |(local, &job)| {
            let spent = match rest.is_coming(local) {
                true => 0.0,
                false => self.spent(job, now).to_f64(),
            };
            (self.jobs[job].as_ref().into(), spent)
        })
    }
}
