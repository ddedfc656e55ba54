//! The least cost if jobs could be cut into pieces anywhere.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{Cost, Ticks};
use crate::solve::week::instance::{Instance, PLANNED};
use crate::solve::week::sets::Set;

/// Released jobs, least rank first.
pub(crate) trait Queue: Default {
    fn add(&mut self, job: usize);
    fn take(&mut self) -> Option<usize>;
}

impl Queue for Set {
    fn add(&mut self, job: usize) {
        *self |= 1 << job;
    }

    fn take(&mut self) -> Option<usize> {
        let job = (*self != 0).then(|| self.trailing_zeros() as usize)?;
        *self &= *self - 1;
        Some(job)
    }
}

impl Queue for BinaryHeap<Reverse<usize>> {
    fn add(&mut self, job: usize) {
        self.push(Reverse(job));
    }

    fn take(&mut self) -> Option<usize> {
        self.pop().map(|job| job.0)
    }
}

/// The job-splitting bound (Belouadah, Posner and Potts, 1992): a job may be cut into pieces that share its weight, and the released
/// piece with the least p/w always runs. O(n log n), or O(n) on a [`Set`].
pub(crate) struct Splitting {
    by_release: Vec<usize>,
    /// By job: the work done, and each piece's length times the end it points to.
    pieces: Vec<(Ticks, Cost)>,
}

impl Splitting {
    pub fn new(instance: &Instance) -> Self {
        let mut by_release: Vec<usize> = (0..instance.len()).collect();
        by_release.sort_by_key(|&job| instance.items[job].earliest);
        Self {
            by_release,
            pieces: vec![(0, 0); instance.len()],
        }
    }

    /// The least cost of the jobs that are `left`, in these free `windows`, of which the last is endless.
    pub fn cost<Q: Queue>(
        &mut self,
        instance: &Instance,
        windows: impl IntoIterator<Item = (Ticks, Ticks)>,
        left: impl Fn(usize) -> bool,
    ) -> Cost {
        let mut windows = windows.into_iter();
        let (mut now, mut closes) = (0, 0);
        let release = |job: usize| instance.items[job].earliest;
        let mut coming = self
            .by_release
            .iter()
            .copied()
            .filter(|&job| left(job))
            .peekable();
        let (mut queue, mut cost) = (Q::default(), 0);
        loop {
            while now >= closes
                && let Some((from, to)) = windows.next()
            {
                now = now.max(from);
                closes = to;
            }
            while let Some(job) = coming.next_if(|&job| release(job) <= now) {
                queue.add(job);
            }
            let next_release = coming.peek().map(|&job| release(job));
            let Some(job) = queue.take() else {
                let Some(time) = next_release else {
                    return cost;
                };
                now = time;
                continue;
            };
            let item = &instance.items[job];
            if item.duration() == 0 {
                cost += item.rule().weight.times(item.earliest_end[PLANNED]);
                continue;
            }
            let (done, moment) = std::mem::take(&mut self.pieces[job]);
            let end = now + item.duration() - done;
            let piece = next_release.map_or(end, |time| time.min(end)).min(closes) - now;
            let moment = moment + Cost::from(piece) * Cost::from(end);
            now += piece;
            if now < end {
                self.pieces[job] = (done + piece, moment);
                queue.add(job);
            } else if done == 0 {
                cost += item.rule().weight.times(end);
            } else {
                cost += item
                    .rule()
                    .weight
                    .times((moment / Cost::from(item.duration())) as Ticks);
            }
        }
    }
}
