//! What a search has learnt about sets of jobs, in bounded memory.
//!
//! The table never rehashes, so no insertion keeps a cancelled search waiting. When it is full
//! it learns no more, which costs time but never correctness.

use crate::solve::week::sets::{Set, hash};

const MOST_ENTRIES: usize = 1 << 19;

struct Entry<T> {
    set: Set,
    fact: T,
    /// One past the index of the next entry in the bucket, or 0.
    next: u32,
}

pub(crate) struct Memo<T> {
    buckets: Vec<u32>,
    entries: Vec<Entry<T>>,
}

impl<T> Memo<T> {
    /// For sets drawn from this many jobs.
    pub fn new(jobs: usize) -> Self {
        Self {
            buckets: vec![0; 1 << jobs.min(19)],
            entries: Vec::new(),
        }
    }

    fn bucket(&self, set: Set) -> usize {
        ((u128::from(hash(set, 0)) * self.buckets.len() as u128) >> 64) as usize
    }

    fn position(&self, set: Set, test: impl Fn(&T) -> bool) -> Option<usize> {
        let mut link = self.buckets[self.bucket(set)];
        loop {
            let index = (link as usize).checked_sub(1)?;
            let entry = &self.entries[index];
            if entry.set == set && test(&entry.fact) {
                return Some(index);
            }
            link = entry.next;
        }
    }

    pub fn find(&self, set: Set, test: impl Fn(&T) -> bool) -> Option<&T> {
        self.position(set, test)
            .map(|index| &self.entries[index].fact)
    }

    /// Stores a fact, in the place of one that it makes `obsolete` if there is one.
    pub fn learn(&mut self, set: Set, fact: T, obsolete: impl Fn(&T) -> bool) {
        if let Some(index) = self.position(set, obsolete) {
            self.entries[index].fact = fact;
        } else if self.entries.len() < MOST_ENTRIES {
            let bucket = self.bucket(set);
            self.entries.push(Entry {
                set,
                fact,
                next: self.buckets[bucket],
            });
            self.buckets[bucket] = self.entries.len() as u32;
        }
    }
}
