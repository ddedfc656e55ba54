//! Branch and bound for the least makespan within given capacities. It can be paused and resumed.
//! It takes from 1 to [`MOST_JOBS`] jobs, and exponential time at worst.
//!
//! Jobs are started in order of time, each as early as it fits, so the search moves from event to
//! event. Write a schedule as its sorted list of pairs of start and job. The search visits
//! schedules in the dictionary order of those lists.
//!
//! Three rules discard a schedule: a job could start earlier, two interchangeable jobs are in the
//! wrong order, or a remembered partial schedule leaves as much room. Each rule points to another
//! schedule that is no longer and comes earlier in that order. So even together, they never discard
//! the first of the shortest schedules.

use std::cmp::Reverse;

use super::instance::{Direction, Instance, time_for};
use super::memo::{Event, MOST_JOBS, Memo, Set};
use super::packed::{Load, Packed, give_back, take};
use super::shares::Shares;
use crate::model::precedence::positions;
use crate::solve::Budget;

/// How many resources, real or artificial, bound the work that is left.
const BOUNDS: usize = 3;
type Work = [i64; BOUNDS];

/// A job, as the search sees it. Tasks refer to each other by *rank*, their position in the
/// search's own list.
struct Task<const WORDS: usize> {
    job: usize,
    duration: i64,
    /// The longest chain of linked jobs that starts with this one.
    tail: i64,
    need: Load<WORDS>,
    shares: Work,
    predecessors: Vec<usize>,
    successors: Vec<usize>,
    waits_for: Set,
    /// Interchangeable jobs of lower rank.
    twins: Set,
}

/// A partial schedule.
#[derive(Clone)]
struct Node<const WORDS: usize> {
    started: Set,
    /// The earliest start of each job whose predecessors have started, sorted. An entry before the
    /// latest start belongs to a job that the search chose not to start then. It may not be
    /// branched on until another job has taken its room and pushed it later.
    eligible: Vec<Event>,
    /// The next of `eligible` to branch on.
    cursor: usize,
    /// The ends after the last start, sorted.
    running: Vec<Event>,
    /// The capacity that is free just after the latest start. It only grows from then on, as jobs
    /// end.
    free: Load<WORDS>,
    unstarted_work: Work,
    /// A job starting this late would leave a gap that holds a whole eligible job.
    first_gap: i64,
    longest_tail: i64,
}

pub(super) struct Branch<'a, const WORDS: usize> {
    packed: &'a Packed<WORDS>,
    direction: Direction,
    tasks: Vec<Task<WORDS>>,
    capacity: Work,
    /// One node for each depth; the first `depth` are in use.
    path: Vec<Node<WORDS>>,
    depth: usize,
    /// By rank: when the task ends, if it has started in the present node.
    ends: Vec<i64>,
    memo: Memo,
    /// Only schedules that end by then are sought. It may be lowered at any time.
    pub deadline: i64,
}

impl<'a, const WORDS: usize> Branch<'a, WORDS> {
    pub fn new(
        instance: &Instance,
        packed: &'a Packed<WORDS>,
        capacities: &[i64],
        direction: Direction,
        shares: Option<&Shares>,
        deadline: i64,
    ) -> Self {
        debug_assert!((1..=MOST_JOBS).contains(&instance.jobs()));
        let bounds = tightest(instance, capacities, shares);
        let tasks = tasks(instance, packed, direction, &bounds);
        let first = || {
            tasks
                .iter()
                .enumerate()
                .filter(|(_, task)| task.waits_for == 0)
        };
        let root = Node {
            started: 0,
            eligible: first().map(|(rank, _)| Event::new(0, rank)).collect(),
            cursor: 0,
            running: Vec::new(),
            free: packed.free(capacities),
            unstarted_work: std::array::from_fn(|b| {
                tasks.iter().map(|t| t.shares[b] * t.duration).sum()
            }),
            first_gap: 1,
            longest_tail: instance.critical_path,
        };
        Self {
            packed,
            direction,
            capacity: std::array::from_fn(|bound| {
                bounds.get(bound).map_or(0, |shares| shares.capacity)
            }),
            path: vec![root; tasks.len() + 1],
            depth: 1,
            ends: vec![0; tasks.len()],
            tasks,
            memo: Memo::default(),
            deadline,
        }
    }

    /// Whether it is proven that no schedule ends by the deadline.
    pub fn is_done(&self) -> bool {
        self.depth == 0
    }

    /// Searches at most so many nodes more. Returns the starts of the best schedule among them.
    pub fn run(&mut self, nodes: usize, budget: &Budget) -> Option<Vec<i64>> {
        let mut best = None;
        for node in 0..nodes {
            if node % 128 == 127 && budget.is_spent() {
                break;
            }
            let Some(start) = self.next_branch() else {
                break;
            };
            if !self.expand(start) {
                continue;
            }
            if self.depth < self.tasks.len() {
                self.depth += 1;
            } else if let Some(makespan) = self
                .ends
                .iter()
                .copied()
                .max()
                .filter(|&end| end <= self.deadline)
            {
                self.deadline = makespan - 1;
                best = Some(self.starts(makespan));
            }
        }
        best
    }

    fn starts(&self, makespan: i64) -> Vec<i64> {
        let mut starts = vec![0; self.tasks.len()];
        for (task, end) in self.tasks.iter().zip(&self.ends) {
            starts[task.job] = match self.direction {
                Direction::Forward => end - task.duration,
                Direction::Backward => makespan - end,
            };
        }
        starts
    }

    /// Backtracks to the next job worth starting.
    fn next_branch(&mut self) -> Option<Event> {
        while self.depth > 0 {
            let node = &self.path[self.depth - 1];
            let next = node
                .eligible
                .get(node.cursor)
                .filter(|start| self.may_wait(node, start.time()));
            let Some(&start) = next else {
                self.depth -= 1;
                continue;
            };
            let (task, node) = (&self.tasks[start.job()], &mut self.path[self.depth - 1]);
            // Nothing can take the room of a job that needs none, so it is never passed over.
            node.cursor = if task.need == [0; WORDS] {
                usize::MAX
            } else {
                node.cursor + 1
            };
            if task.twins & !node.started == 0 {
                return Some(start);
            }
        }
        None
    }

    /// Whether the deadline can be met if no job starts before `time`. If not, no later time will do either.
    #[inline]
    fn may_wait(&self, node: &Node<WORDS>, time: i64) -> bool {
        let latest_end = node.running.last().map_or(0, |end| end.time());
        if time >= node.first_gap || latest_end.max(time + node.longest_tail) > self.deadline {
            return false;
        }
        let mut work = node.unstarted_work;
        for end in &node.running {
            let (left, shares) = ((end.time() - time).max(0), &self.tasks[end.job()].shares);
            work.iter_mut()
                .zip(shares)
                .for_each(|(work, share)| *work += share * left);
        }
        work.iter()
            .zip(self.capacity)
            .all(|(&work, capacity)| work <= capacity * (self.deadline - time))
    }

    /// Builds the child in which a job starts. Returns whether it is worth searching.
    fn expand(&mut self, start: Event) -> bool {
        let (above, below) = self.path.split_at_mut(self.depth);
        let (parent, child, tasks) = (&above[self.depth - 1], &mut below[0], &self.tasks);
        let (now, rank) = (start.time(), start.job());
        let task = &tasks[rank];
        self.ends[rank] = now + task.duration;
        child.started = parent.started | 1 << rank;
        if self.depth == tasks.len() {
            return true;
        }
        if self.memo.dominates(child.started, now, &self.ends) {
            return false;
        }

        child.free = parent.free;
        child.running.clear();
        for &end in &parent.running {
            if end.time() <= now {
                give_back(&mut child.free, &tasks[end.job()].need);
            } else {
                child.running.push(end);
            }
        }
        take(&mut child.free, &task.need);
        insert_sorted(&mut child.running, Event::new(self.ends[rank], rank));

        let ends = &self.ends;
        let released = task
            .successors
            .iter()
            .filter(|&&later| tasks[later].waits_for & !child.started == 0);
        let released = released.map(|&later| {
            Event::new(
                tasks[later]
                    .predecessors
                    .iter()
                    .fold(0, |time, &job| ends[job].max(time)),
                later,
            )
        });
        child.eligible.clear();
        (child.cursor, child.first_gap, child.longest_tail) = (0, i64::MAX, 0);
        for earliest in parent
            .eligible
            .iter()
            .copied()
            .filter(|&other| other != start)
            .chain(released)
        {
            let other = &tasks[earliest.job()];
            let (mut time, mut free) = (earliest.time(), child.free);
            for end in &child.running {
                if self.packed.fits(&other.need, &free) {
                    break;
                }
                give_back(&mut free, &tasks[end.job()].need);
                time = time.max(end.time());
            }
            let earliest = Event::new(time, earliest.job());
            let passed_over = earliest < start;
            if other.tail + if passed_over { now + 1 } else { time } > self.deadline {
                return false;
            }
            child.cursor += usize::from(passed_over);
            child.first_gap = child.first_gap.min(time + other.duration);
            child.longest_tail = child.longest_tail.max(other.tail);
            insert_sorted(&mut child.eligible, earliest);
        }
        child.unstarted_work =
            std::array::from_fn(|b| parent.unstarted_work[b] - task.shares[b] * task.duration);

        let child = &self.path[self.depth];
        let Some(next) = child.eligible.get(child.cursor).map(|start| start.time()) else {
            return false;
        };
        if !self.may_wait(child, next)
            || (next > now && self.memo.dominates(child.started, next, &self.ends))
        {
            return false;
        }
        self.memo.store(child.started, now, &child.running);
        true
    }
}

#[inline]
fn insert_sorted(events: &mut Vec<Event>, event: Event) {
    let mut place = events.len();
    events.push(event);
    while place > 0 && events[place - 1] > event {
        events[place] = events[place - 1];
        place -= 1;
    }
    events[place] = event;
}

/// The artificial resource and the busiest real ones, coarsened where their work would overflow.
fn tightest(instance: &Instance, capacities: &[i64], shares: Option<&Shares>) -> Vec<Shares> {
    let mut resources: Vec<usize> = (0..instance.resources()).collect();
    resources
        .sort_by_key(|&resource| Reverse(time_for(instance.work[resource], capacities[resource])));
    let real = resources.into_iter().map(|resource| Shares {
        by_job: (0..instance.jobs())
            .map(|job| instance.need(job, resource))
            .collect(),
        capacity: capacities[resource],
    });
    let spare_bits = instance.durations.iter().sum::<i64>().leading_zeros() - 2;
    let coarsen = |shares: Shares| {
        // Rounding every share down keeps a set's sum within the capacity rounded down.
        let shift = (i64::BITS - shares.capacity.leading_zeros()).saturating_sub(spare_bits);
        let by_job = shares.by_job.iter().map(|share| share >> shift).collect();
        Shares {
            by_job,
            capacity: shares.capacity >> shift,
        }
    };
    shares
        .cloned()
        .into_iter()
        .chain(real)
        .take(BOUNDS)
        .map(coarsen)
        .collect()
}

/// The jobs ranked by urgency, or without links by size.
fn tasks<const WORDS: usize>(
    instance: &Instance,
    packed: &Packed<WORDS>,
    direction: Direction,
    bounds: &[Shares],
) -> Vec<Task<WORDS>> {
    let shares = |job: usize| -> Work {
        std::array::from_fn(|b| bounds.get(b).map_or(0, |s| s.by_job[job]))
    };
    let mut order = instance.by_urgency(direction);
    if !instance.has_links() {
        order.sort_by_key(|&job| Reverse(shares(job)[0] * instance.durations[job]));
    }
    let rank = positions(&order);
    let ranks = |jobs: &[usize]| {
        let mut ranks: Vec<usize> = jobs.iter().map(|&job| rank[job]).collect();
        ranks.sort_unstable();
        ranks.dedup();
        ranks
    };
    let mut tasks: Vec<Task<WORDS>> = Vec::with_capacity(order.len());
    for &job in &order {
        let (duration, need) = (instance.durations[job], packed.needs[job]);
        let predecessors = ranks(instance.predecessors(direction, job));
        let successors = ranks(instance.successors(direction, job));
        let waits_for = predecessors.iter().fold(0, |set, rank| set | 1 << rank);
        let is_twin = |other: &Task<WORDS>| {
            (
                other.duration,
                other.waits_for,
                &other.need,
                &other.successors,
            ) == (duration, waits_for, &need, &successors)
        };
        let twins = tasks.iter().rposition(is_twin).map_or(0, |rank| 1 << rank);
        let (tail, shares) = (instance.tails(direction)[job], shares(job));
        tasks.push(Task {
            job,
            duration,
            tail,
            need,
            shares,
            predecessors,
            successors,
            waits_for,
            twins,
        });
    }
    tasks
}
