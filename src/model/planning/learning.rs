//! Applies the forecast to the work that remains.

use super::remaining::Remaining;
use crate::model::forecast::{Estimate, Experience, Forecast, LengthCache, add_reserve};
use crate::model::{Moment, Scenario, Task};

impl Scenario {
    /// For the jobs of `rest`, which is what remains of this scenario at `now`.
    pub(crate) fn forecast(&self, rest: &Remaining, now: Option<Moment>) -> Forecast {
        Forecast::new(self.estimates(rest, now), &Experience::of(self))
    }

    /// Gives the jobs of `rest` the lengths that such jobs really take.
    pub(in crate::model) fn learn_lengths(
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
        add_reserve(tasks.filter(is_guarded).map(|(task, _)| task));
    }

    /// Each job of `rest` as the user described it, with the minutes spent on it.
    fn estimates<'a>(
        &'a self,
        rest: &Remaining,
        now: Option<Moment>,
    ) -> impl Iterator<Item = (Estimate<'a>, f64)> {
        rest.origin.iter().enumerate().map(move |(local, &job)| {
            let estimate = Estimate::from(&*self.jobs[job]);
            if rest.is_coming(local) {
                return (estimate, 0.0);
            }
            let (min, max, used) = self.jobs[job].range_in_force(self.spent(job, now));
            // What is left was judged with the work in hand, so the user's usual error is not added to it.
            let learnt = estimate.learnt || self.jobs[job].progress.left.is_some();
            let estimate = Estimate {
                min: min.to_f64(),
                max: max.to_f64(),
                learnt,
                ..estimate
            };
            (estimate, used.to_f64())
        })
    }
}
