//! Converts between the clock and working time, in which the free stretches lie end to end.
//!
//! The stretches that a plan is likely to use are listed, and found through a table in O(1). Later
//! weeks are reached by arithmetic, so a far deadline costs nothing.

use crate::model::{FreeTime, Span, Ticks};

const WEEK: Ticks = FreeTime::WEEK;
/// More weeks are listed, if the plan may reach them, until there are this many stretches.
const ENOUGH_STRETCHES: usize = 4096;

#[derive(Clone, Copy, Debug)]
struct Stretch {
    /// In working time. It begins where the one before it ends.
    end: Ticks,
    /// How far the clock is ahead of working time.
    ahead: Ticks,
}

/// The last so many listed stretches come again every week.
#[derive(Clone, Copy)]
struct Cycle {
    stretches: usize,
    worked: Ticks,
}

pub(crate) struct WorkingTime {
    /// Without a cycle, the last is endless.
    listed: Vec<Stretch>,
    cycle: Option<Cycle>,
    /// By working time shifted right by `shift`: the first stretch that may hold it.
    table: Vec<u32>,
    shift: u32,
    /// The longest stretch of an ordinary week.
    longest: Ticks,
}

impl WorkingTime {
    /// The free time less what is `taken` of it, given on the clock and by start. `reach` guesses
    /// how much working time the plan takes.
    pub fn new(free: &FreeTime, taken: &[(Ticks, Ticks)], reach: Ticks) -> Self {
        let mut time = Self {
            listed: Vec::new(),
            cycle: None,
            table: Vec::new(),
            shift: 0,
            longest: FreeTime::NEVER,
        };
        let last_taken = taken.iter().map(|&(_, to)| to).max().unwrap_or(0);
        let mut taken = taken;
        for span in &free.listed {
            time.add(span.start, span.end, &mut taken);
        }
        if let Some(&Span { start: begins, .. }) = free.weekly.first() {
            for later in (0..).map(|weeks| weeks * WEEK) {
                for span in &free.weekly {
                    time.add(span.start + later, span.end + later, &mut taken);
                }
                let enough = time.worked() >= reach || time.len() >= ENOUGH_STRETCHES;
                if enough && begins + later >= last_taken {
                    break;
                }
            }
            let lengths = free.weekly.iter().map(|span| span.end - span.start);
            time.longest = lengths.clone().max().unwrap_or(FreeTime::NEVER);
            time.cycle = Some(Cycle {
                stretches: free.weekly.len(),
                worked: lengths.sum(),
            });
        }
        time.index();
        time
    }

    fn add(&mut self, mut from: Ticks, to: Ticks, taken: &mut &[(Ticks, Ticks)]) {
        while from < to {
            while taken.first().is_some_and(|&(_, ends)| ends <= from) {
                *taken = &taken[1..];
            }
            let (begins, ends) = taken.first().copied().unwrap_or((to, to));
            if from < begins {
                self.listed.push(Stretch {
                    end: self.worked() + begins.min(to) - from,
                    ahead: from - self.worked(),
                });
            }
            from = ends;
        }
    }

    fn index(&mut self) {
        let ends = self.listed.iter().map(|stretch| stretch.end);
        let span = ends.take(self.finite()).next_back().unwrap_or(0);
        self.shift = (span / (8 * self.len() as Ticks)).max(1).ilog2();
        let mut stretch = 0;
        for slot in 0..=span >> self.shift {
            while stretch < self.len() && self.listed[stretch].end <= slot << self.shift {
                stretch += 1;
            }
            self.table.push(stretch as u32);
        }
    }

    fn len(&self) -> usize {
        self.listed.len()
    }

    /// How many of the listed stretches end.
    fn finite(&self) -> usize {
        self.len() - usize::from(self.cycle.is_none())
    }

    fn worked(&self) -> Ticks {
        self.listed.last().map_or(0, |stretch| stretch.end)
    }

    #[inline]
    fn stretch(&self, number: usize) -> Stretch {
        match self.listed.get(number) {
            Some(&stretch) => stretch,
            None => self.unlisted(number),
        }
    }

    #[cold]
    fn unlisted(&self, number: usize) -> Stretch {
        let Some(cycle) = self.cycle else {
            return self.listed[self.len() - 1];
        };
        let weeks = (number - self.len()) / cycle.stretches + 1;
        let alike = self.listed[number - weeks * cycle.stretches];
        Stretch {
            end: alike.end + weeks as Ticks * cycle.worked,
            ahead: alike.ahead + weeks as Ticks * (WEEK - cycle.worked),
        }
    }

    /// The number of the stretch in which work goes on from this working time.
    #[inline]
    pub fn locate(&self, worked: Ticks) -> usize {
        let Some(&near) = self.table.get((worked >> self.shift) as usize) else {
            return self.locate_far(worked);
        };
        let mut number = near as usize;
        while self.end_of(number) <= worked {
            number += 1;
        }
        number
    }

    fn locate_far(&self, worked: Ticks) -> usize {
        let Some(cycle) = self.cycle else {
            return self.len() - 1;
        };
        let weeks = (worked - self.worked()) / cycle.worked + 1;
        let alike = worked - weeks * cycle.worked;
        self.listed.partition_point(|stretch| stretch.end <= alike)
            + weeks as usize * cycle.stretches
    }

    #[inline]
    pub fn end_of(&self, stretch: usize) -> Ticks {
        self.stretch(stretch).end
    }

    fn start_of(&self, stretch: usize) -> Ticks {
        stretch.checked_sub(1).map_or(0, |last| self.end_of(last))
    }

    /// The clock when this much has been worked; a meeting that starts just then has not begun.
    #[inline]
    pub fn clock_at(&self, worked: Ticks) -> Ticks {
        if worked == 0 {
            return 0;
        }
        worked + self.stretch(self.locate(worked - 1)).ahead
    }

    /// The working time up to a time on the clock.
    pub fn worked_by(&self, clock: Ticks) -> Ticks {
        let clock_end = |stretch: &Stretch| stretch.end + stretch.ahead;
        let beyond = clock - clock_end(&self.listed[self.len() - 1]);
        if let Some(cycle) = self.cycle.filter(|_| beyond >= 0) {
            let weeks = beyond / WEEK + 1;
            let week = &self.listed[self.len() - cycle.stretches..];
            let earlier = self.len() - week.len();
            let alike = clock - weeks * WEEK;
            let number = earlier + week.partition_point(|stretch| clock_end(stretch) <= alike);
            return self.worked_within(number, alike) + weeks * cycle.worked;
        }
        let number = (self.listed).partition_point(|stretch| clock_end(stretch) <= clock);
        self.worked_within(number, clock)
    }

    fn worked_within(&self, stretch: usize, clock: Ticks) -> Ticks {
        (clock - self.stretch(stretch).ahead).max(self.start_of(stretch))
    }

    /// A span of working time as its pieces on the clock.
    pub fn on_the_clock(&self, from: Ticks, to: Ticks) -> impl Iterator<Item = (Ticks, Ticks)> {
        let numbers = self.locate(from)..=self.locate(to - 1);
        numbers.map(move |number| {
            let Stretch { end, ahead } = self.stretch(number);
            (self.start_of(number).max(from) + ahead, end.min(to) + ahead)
        })
    }

    /// The first piece of work between `from` and `until` for a job that has so much `left`. The job
    /// uses the part of a stretch that lies between them only if that is as long as its `focus`, or
    /// holds all that is left. A piece runs on over stretches that follow one another.
    #[inline]
    pub fn piece(
        &self,
        mut from: Ticks,
        until: Ticks,
        left: Ticks,
        focus: Ticks,
    ) -> Option<(Ticks, Ticks)> {
        if until - from < focus.min(left).max(1) {
            return None;
        } else if focus == 0 {
            return Some((from, until.min(from + left)));
        }
        let (mut stretch, mut to) = (self.locate(from), from);
        while to < until {
            let closes = self.end_of(stretch).min(until);
            if closes - from >= left {
                return Some((from, from + left));
            } else if closes - to < focus {
                if from < to {
                    break;
                }
                from = closes;
            }
            (stretch, to) = (stretch + 1, closes);
        }
        (from < to).then_some((from, to))
    }

    /// How long the worker is free from the origin on: not at all in a meeting or outside the hours.
    pub fn present_stretch(&self) -> Ticks {
        match self.listed[0] {
            Stretch { end, ahead: 0 } => end,
            _ => 0,
        }
    }

    /// Whether nothing ever pauses the work once it has begun.
    pub fn is_unbroken(&self) -> bool {
        self.finite() == 0
    }

    /// The longest stretch of an ordinary week, if the plan has weeks.
    pub fn longest(&self) -> Option<Ticks> {
        self.cycle.map(|_| self.longest)
    }
}
