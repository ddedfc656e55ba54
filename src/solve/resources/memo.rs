//! Remembers the partial schedules already searched, by their set of started jobs. This is the
//! cutset rule of Demeulemeester and Herroelen.
//!
//! A remembered schedule *dominates* a new one if it has started the same jobs, and each of them
//! ends no later than in the new one, or before the new one's next start. It then leaves at least
//! as much room, so the new one need not be searched. A full table is cleared, which costs time but
//! loses no solution.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

/// A bit for each job.
pub(super) type Set = u128;
pub(super) const MOST_JOBS: usize = Set::BITS as usize;

const MOST_WORDS: usize = 1 << 22;
const MOST_SETS: usize = 450_000;

/// A time and a job in one number, ordered by time and then job. The times of so few jobs stay below 2⁴⁹.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Event(i64);

impl Event {
    pub fn new(time: i64, job: usize) -> Self {
        Self(time << 8 | job as i64)
    }

    pub fn time(self) -> i64 {
        self.0 >> 8
    }

    pub fn job(self) -> usize {
        (self.0 & 0xff) as usize
    }
}

#[derive(Default)]
struct SetHasher(u64);

impl Hasher for SetHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u128(byte.into()));
    }

    fn write_u128(&mut self, set: u128) {
        for half in [set as u64, (set >> 64) as u64] {
            let product = u128::from(self.0 ^ half) * 0x9e37_79b9_7f4a_7c15;
            self.0 = product as u64 ^ (product >> 64) as u64;
        }
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// A set's stretch of the arena.
#[derive(Default)]
struct Shelf {
    from: u32,
    used: u32,
    room: u32,
}

#[derive(Default)]
pub(super) struct Memo {
    shelves: HashMap<Set, Shelf, BuildHasherDefault<SetHasher>>,
    /// All the remembered schedules. Each is the ends of its running jobs, followed by one more
    /// entry. That entry's time is the last start, and its job field holds the number of running
    /// jobs.
    arena: Vec<Event>,
}

impl Memo {
    /// Whether a stored state dominates one whose jobs end at `ends` and whose next job starts at `next` or later.
    pub fn dominates(&self, started: Set, next: i64, ends: &[i64]) -> bool {
        let Some(shelf) = self.shelves.get(&started) else {
            return false;
        };
        let mut states = &self.arena[shelf.from as usize..][..shelf.used as usize];
        while let Some((last_start, rest)) = states.split_last() {
            let (rest, running) = rest.split_at(rest.len() - last_start.job());
            if last_start.time() <= next
                && running
                    .iter()
                    .all(|end| end.time() <= next.max(ends[end.job()]))
            {
                return true;
            }
            states = rest;
        }
        false
    }

    pub fn store(&mut self, started: Set, last_start: i64, running: &[Event]) {
        if self.arena.len() > MOST_WORDS * 7 / 8 || self.shelves.len() >= MOST_SETS {
            self.arena.clear();
            self.shelves.clear();
        }
        let shelf = self.shelves.entry(started).or_default();
        let (used, size) = (shelf.used as usize, running.len() + 1);
        if used + size > shelf.room as usize {
            let (from, room) = (self.arena.len(), 2 * used + size);
            self.arena
                .extend_from_within(shelf.from as usize..shelf.from as usize + used);
            self.arena.resize(from + room, Event::default());
            (shelf.from, shelf.room) = (from as u32, room as u32);
        }
        let state = &mut self.arena[shelf.from as usize + used..][..size];
        for (slot, &end) in state.iter_mut().zip(running.iter().rev()) {
            *slot = end;
        }
        state[size - 1] = Event::new(last_start, running.len());
        shelf.used += size as u32;
    }
}
