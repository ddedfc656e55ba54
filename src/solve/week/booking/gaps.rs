//! The working time that the jobs so far have left free.
//!
//! Booking a job costs O(1) for each gap and stretch that it looks at. The gaps that pile up in a long
//! plan are *scraps*: they come first and are shorter than any focus, so most jobs pass them all at once.

use super::WorkingTime;
use crate::model::Ticks;

#[derive(Debug, Default)]
pub(crate) struct Gaps {
    /// All time from here on is free.
    pub open_from: Ticks,
    /// The free time before that, from and to, rising. One gap may hold several stretches.
    gaps: Vec<(Ticks, Ticks)>,
    /// The first so many gaps are scraps, and none of them has a longer stretch than this.
    scraps: (usize, Ticks),
    /// The least focus above zero that any job has.
    least_focus: Ticks,
    /// No job can begin in a shorter stretch than this, so such a scrap is dropped.
    least_useful: Ticks,
}

impl Clone for Gaps {
    fn clone(&self) -> Self {
        Self {
            gaps: self.gaps.clone(),
            ..*self
        }
    }

    /// The annealing copies gaps all the time, and must not allocate.
    #[inline]
    fn clone_from(&mut self, other: &Self) {
        let mut gaps = std::mem::take(&mut self.gaps);
        gaps.clear();
        if !other.gaps.is_empty() {
            gaps.extend_from_slice(&other.gaps);
        }
        *self = Self { gaps, ..*other };
    }
}

impl PartialEq for Gaps {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.open_from == other.open_from && self.gaps == other.gaps
    }
}

impl Gaps {
    /// All the time from `open_from` on, for jobs that each have a length and a focus.
    pub fn new(open_from: Ticks, jobs: impl Iterator<Item = (Ticks, Ticks)> + Clone) -> Self {
        let focuses = jobs.clone().map(|(_, focus)| focus);
        let useful = jobs.filter(|job| job.0 > 0).map(|job| job.0.min(job.1));
        Self {
            open_from,
            least_focus: focuses.filter(|&focus| focus > 0).min().unwrap_or(0),
            least_useful: useful.min().unwrap_or(0),
            ..Self::default()
        }
    }

    /// How many there are before the open end.
    pub fn len(&self) -> usize {
        self.gaps.len()
    }

    /// From and to, rising. The last has no end.
    pub fn iter(&self) -> impl Iterator<Item = (Ticks, Ticks)> {
        let open = (self.open_from, Ticks::MAX);
        self.gaps.iter().copied().chain([open])
    }

    /// The first free moment from `ready` on.
    pub fn first_from(&self, ready: Ticks) -> Ticks {
        let gap = self.iter().find(|gap| gap.1 > ready);
        gap.map_or(ready, |gap| gap.0.max(ready))
    }

    /// Gives up the free time between these moments.
    pub fn close(&mut self, from: Ticks, to: Ticks) {
        if self.open_from < to {
            self.gaps.push((self.open_from, to));
            self.open_from = to;
        }
        let first = self.gaps.partition_point(|gap| gap.1 <= from);
        let last = self.gaps.partition_point(|gap| gap.0 < to);
        if first < last {
            let rests = [(self.gaps[first].0, from), (to, self.gaps[last - 1].1)];
            let rests = rests.into_iter().filter(|rest| rest.0 < rest.1);
            self.gaps.splice(first..last, rests);
            self.scraps = (0, 0);
        }
    }

    /// When a job would begin and end if it were booked now. Less free time can only make both later.
    pub fn trial(
        &self,
        time: &WorkingTime,
        ready: Ticks,
        mut left: Ticks,
        focus: Ticks,
    ) -> (Ticks, Ticks) {
        let (mut start, mut end) = (Ticks::MAX, ready);
        for (opens, closes) in self.iter() {
            while let Some((from, to)) = time.piece(opens.max(end), closes, left, focus) {
                (start, end) = (start.min(from), to);
                left -= to - from;
                if left == 0 {
                    return (start, end);
                }
            }
        }
        (start, end)
    }

    /// Gives a job the earliest free time from `ready` on that its focus allows, and tells when it
    /// ends. `work` is called with each piece. `left` must be above zero.
    #[inline]
    pub fn book(
        &mut self,
        time: &WorkingTime,
        ready: Ticks,
        mut left: Ticks,
        focus: Ticks,
        mut work: impl FnMut(Ticks, Ticks),
    ) -> Ticks {
        let mut end = ready;
        let mut at = match self.gaps.first() {
            Some(first) if first.1 <= ready => self.gaps.partition_point(|gap| gap.1 <= ready),
            _ => 0,
        };
        if focus.min(left) > self.scraps.1 {
            at = at.max(self.scraps.0);
        }
        while left > 0
            && let Some(&(opens, closes)) = self.gaps.get(at)
        {
            let Some((from, to)) = time.piece(opens.max(end), closes, left, focus) else {
                at += 1;
                continue;
            };
            work(from, to);
            (left, end) = (left - (to - from), to);
            if at < self.scraps.0 {
                self.scraps = (0, 0);
            }
            match (opens < from, to < closes) {
                (false, false) => _ = self.gaps.remove(at),
                (false, true) => self.gaps[at].0 = to,
                (true, false) => self.gaps[at].1 = from,
                (true, true) => {
                    self.gaps[at].0 = to;
                    self.gaps.insert(at, (opens, from));
                }
            }
        }
        while left > 0
            && let Some((from, to)) = time.piece(self.open_from.max(end), Ticks::MAX, left, focus)
        {
            work(from, to);
            (left, end) = (left - (to - from), to);
            if self.open_from < from {
                self.gaps.push((self.open_from, from));
            }
            self.open_from = to;
        }
        self.count_scraps(time);
        end
    }

    #[inline]
    fn count_scraps(&mut self, time: &WorkingTime) {
        let (count, longest) = &mut self.scraps;
        let focus = self.least_focus;
        while focus > 0
            && let Some(&(opens, closes)) = self.gaps.get(*count)
            && time.piece(opens, closes, focus, focus).is_none()
        {
            if closes - opens < self.least_useful {
                self.gaps.remove(*count);
            } else {
                *longest = (closes - opens).min(focus - 1).max(*longest);
                *count += 1;
            }
        }
    }
}
