//! The best order when jobs give way to each other and have no focus, by dynamic programming from
//! the last job to the first (after Baker, Lawler, Lenstra and Rinnooy Kan, 1983).
//!
//! A set of jobs takes the same time in any order. That time falls into *blocks* of unbroken work, and
//! the last job of the order ends when its block does. So the least score of a set is that of some
//! last job plus the least score of the others. Taking a job out may split its block, and jobs in
//! different blocks never meet, so those are solved apart.
//!
//! Only pressing jobs bear on lateness. Their least lateness is found first, and then tells the search
//! for the least cost which last jobs need no look. Exponential at worst.

use super::Interrupted;
use super::best::Best;
use super::memo::Memo;
use crate::model::Ticks;
use crate::solve::Budget;
use crate::solve::week::bounds::{self, Splitting};
use crate::solve::week::instance::{Both, Instance, PLANNED, Shape, WORST};
use crate::solve::week::score::{Lateness, Score};
use crate::solve::week::sets::{Set, holds, members, set_of};

/// Which parts of the score count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Lateness,
    Score,
}

impl Aim {
    /// The least score that counts as worse than this one.
    fn just_above(self, mut score: Score) -> Score {
        match self {
            Self::Lateness => (score.lateness.worst, score.cost) = (score.lateness.worst + 1, 0),
            Self::Score => score.cost += 1,
        }
        score
    }
}

/// A set's least score, or a bound on it.
struct Known {
    aim: Aim,
    least: Score,
    is_exact: bool,
}

pub(super) struct Blocks<'a> {
    instance: &'a Instance<'a>,
    budget: &'a Budget,
    /// By case: each job's release and rank, rising. A job is released no sooner than those that it
    /// waits for; their priority then keeps it back until they have ended.
    by_release: Both<Vec<(Ticks, usize)>>,
    /// By job: those that go after it.
    later: Vec<Set>,
    pressing: Set,
    by_due: Vec<usize>,
    splitting: Splitting,
    known: Memo<Known>,
    nodes_left: u64,
}

impl<'a> Blocks<'a> {
    pub fn new(instance: &'a Instance, budget: &'a Budget) -> Option<Self> {
        let jobs = instance.len();
        if jobs > Set::BITS as usize || instance.shape != Shape::Interrupted {
            return None;
        }
        let by_release = [PLANNED, WORST].map(|case| {
            let mut releases = vec![0; jobs];
            for &job in &instance.listed {
                let ready = instance.ready(job, case, |other| releases[other]);
                releases[job] = ready.max(instance.origin.now[case]);
            }
            let mut by_release: Vec<(Ticks, usize)> = releases.into_iter().zip(0..).collect();
            by_release.sort_unstable();
            by_release
        });
        let (earlier, deadlines) = (instance.earlier_sets(), instance.deadlines());
        let later = |job| set_of((0..jobs).filter(|&other| holds(earlier[other], job)));
        Some(Self {
            instance,
            budget,
            by_release,
            later: (0..jobs).map(later).collect(),
            pressing: set_of((0..jobs).filter(|&job| deadlines[job].is_some())),
            by_due: bounds::by_due(instance),
            splitting: Splitting::new(instance),
            known: Memo::new(jobs),
            nodes_left: 0,
        })
    }

    /// Searches on for so many nodes. What it learns is kept, so the next turn soon gets back to the same place.
    pub fn advance(&mut self, best: &mut Best, nodes: u64) {
        self.nodes_left = nodes;
        if let Ok(order) = self.run(best) {
            best.settle(self.instance, order);
        }
    }

    fn run(&mut self, best: &mut Best) -> Result<Vec<usize>, Interrupted> {
        let (base, all) = (self.instance.origin.score, set_of(0..self.instance.len()));
        let ceiling = |aim: Aim| aim.just_above(best.score - base);
        let ceilings = [Aim::Lateness, Aim::Score].map(ceiling);
        let least_late = self.least(self.pressing, Aim::Lateness, ceilings[0])?;
        best.bound.lateness = base.lateness + least_late.lateness;
        let least = self.least(all, Aim::Score, ceilings[1])?;
        self.nodes_left = u64::MAX;
        let mut order = Vec::new();
        self.list(all, least, &mut order)?;
        Ok(order)
    }

    /// The blocks of these jobs in time, each with its end.
    fn blocks(&self, set: Set, case: usize) -> impl Iterator<Item = (Set, Ticks)> {
        let jobs = self.by_release[case].iter();
        let mut jobs = jobs.filter(move |job| holds(set, job.1)).peekable();
        std::iter::from_fn(move || {
            let &(start, first) = jobs.next()?;
            let length = |job: usize| self.instance.items[job].durations[case];
            let (mut block, mut end) = (1 << first, start + length(first));
            while let Some(&(_, job)) = jobs.next_if(|next| next.0 < end) {
                (block, end) = (block | 1 << job, end + length(job));
            }
            Some((block, end))
        })
    }

    /// The fewest first jobs that meet none of the others in either case.
    fn first_part(&self, set: Set) -> Set {
        let mut blocks = [PLANNED, WORST].map(|case| self.blocks(set, case));
        let (mut taken, mut part): (Both<Set>, Set) = ([0; 2], 0);
        let is_behind = |taken: Set, part: Set| taken != part || part == 0;
        while let Some(case) = (self.instance.cases()).find(|&case| is_behind(taken[case], part)) {
            taken[case] |= blocks[case].next().map_or(set, |block| block.0);
            part |= taken[case];
        }
        part
    }

    /// The jobs that can go last, the least deserving first, each with what it then adds to the score.
    fn last_jobs(&self, set: Set, aim: Aim) -> Vec<(usize, Score)> {
        let instance = self.instance;
        let jobs = members(set).filter(|&job| self.later[job] & set == 0);
        let mut ends: Vec<_> = jobs.map(|job| (job, instance.origin.now)).collect();
        for case in instance.cases() {
            for (block, end) in self.blocks(set, case) {
                let is_booked = |job: usize| instance.items[job].durations[case] > 0;
                let own = ends
                    .iter_mut()
                    .filter(|(job, _)| holds(block, *job) && is_booked(*job));
                own.for_each(|(_, ends)| ends[case] = end);
            }
        }
        let charge = |(job, ends)| (job, instance.charge(job, ends));
        let mut last: Vec<(usize, Score)> = ends.into_iter().rev().map(charge).collect();
        if aim == Aim::Lateness {
            last.iter_mut().for_each(|job| job.1.cost = 0);
            last.sort_by_key(|job| job.1);
            // A job that is on time even as the last may as well be the last.
            if last[0].1 == Score::default() {
                last.truncate(1);
            }
        }
        last
    }

    /// A quick bound on a set's least score.
    fn floor(&mut self, set: Set, aim: Aim, ceiling: Score) -> Result<Score, Interrupted> {
        let (instance, is_in) = (self.instance, |job| holds(set, job));
        let now = instance.origin.now;
        if aim == Aim::Lateness {
            let lateness = bounds::lateness(instance, now, &self.by_due, members(set), is_in);
            return Ok(Score { lateness, cost: 0 });
        }
        let ceiling = Aim::Lateness.just_above(ceiling);
        let lateness: Lateness =
            (self.least(set & self.pressing, Aim::Lateness, ceiling)?).lateness;
        let cost = (self.splitting).cost::<Set>(instance, [(now[PLANNED], Ticks::MAX)], is_in);
        Ok(Score { lateness, cost })
    }

    /// The least score of these jobs on their own, if it lies below the `ceiling`. If not, a bound that is no lower.
    fn least(&mut self, set: Set, aim: Aim, ceiling: Score) -> Result<Score, Interrupted> {
        if set == 0 {
            return Ok(Score::default());
        }
        let same_aim = |known: &Known| known.aim == aim;
        if let Some(known) = self.known.find(set, same_aim)
            && (known.is_exact || known.least >= ceiling)
        {
            return Ok(known.least);
        }
        Interrupted::count(&mut self.nodes_left, self.budget)?;
        let floor = self.floor(set, aim, ceiling)?;
        let part = self.first_part(set);
        let least = if floor >= ceiling {
            floor
        } else if part != set {
            let others = self.floor(set ^ part, aim, ceiling)?;
            match self.least(part, aim, ceiling - others)? {
                first if first + others >= ceiling => first + others,
                first => first + self.least(set ^ part, aim, ceiling - first)?,
            }
        } else {
            let mut least: Option<Score> = None;
            for (job, own) in self.last_jobs(set, aim) {
                let to_beat = least.map_or(ceiling, |least| least.min(ceiling));
                if to_beat > floor {
                    let total = own + self.least(set ^ 1 << job, aim, to_beat - own)?;
                    least = Some(least.map_or(total, |least| least.min(total)));
                }
            }
            least.unwrap_or(floor)
        };
        let known = Known {
            aim,
            least,
            is_exact: least < ceiling,
        };
        self.known.learn(set, known, same_aim);
        Ok(least)
    }

    /// Appends an order of these jobs that has their `least` score.
    fn list(&mut self, set: Set, least: Score, order: &mut Vec<usize>) -> Result<(), Interrupted> {
        if set == 0 {
            return Ok(());
        }
        let part = self.first_part(set);
        if part != set {
            let first = self.least(part, Aim::Score, Aim::Score.just_above(least))?;
            self.list(part, first, order)?;
            return self.list(set ^ part, least - first, order);
        }
        for (job, own) in self.last_jobs(set, Aim::Score) {
            let (others, rest) = (set ^ 1 << job, least - own);
            if self.least(others, Aim::Score, Aim::Score.just_above(rest))? == rest {
                self.list(others, rest, order)?;
                order.push(job);
                break;
            }
        }
        Ok(())
    }
}
