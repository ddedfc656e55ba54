//! What a linked source gave when it was last asked. The plan keeps this, so that it is saved and undone with it.
//!
//! An item that the source gave before, and that the plan lacks, was removed by the user and must not come back.

use std::collections::{BTreeMap, HashSet};

use crate::basics::zone;
use crate::files::import::text::fingerprint;
use crate::model::{EventSource, Scenario};

/// Begins the origin of a meeting from a linked source.
const LINKED: &str = "link-";

/// The item whose mark stands for the time zone that the source was read in.
const ZONE: &str = "zone";

/// A linked source, as the plan knows it.
pub(crate) struct Feed<'a> {
    pub id: &'a str,
    pub name: &'a str,
}

impl Feed<'_> {
    /// For trying a source that is not linked yet.
    pub const TRIAL: Self = Self { id: "", name: "" };

    /// Whether the plan has this source's times as the clock of another zone reads them.
    pub fn is_in_another_zone(&self, plan: &Scenario) -> bool {
        let marks = plan.provenance.linked.get(self.id);
        marks.is_some_and(|marks| marks.get(ZONE) != Some(&short(&zone::label(), 6)))
    }

    pub(super) fn origin(&self) -> String {
        format!("{LINKED}{}", self.id)
    }

    pub(super) fn owns(&self, source: &EventSource) -> bool {
        source.origin.strip_prefix(LINKED) == Some(self.id)
    }
}

pub(super) fn is_linked(source: &EventSource) -> bool {
    source.origin.starts_with(LINKED)
}

/// A mark for each item, which changes when the item does.
pub(super) struct Ledger {
    before: BTreeMap<String, String>,
    now: BTreeMap<String, String>,
    /// The items that other sources give.
    elsewhere: HashSet<String>,
}

impl Ledger {
    pub fn open(plan: &Scenario, feed: &Feed) -> Self {
        let others = plan
            .provenance
            .linked
            .iter()
            .filter(|(id, _)| *id != feed.id);
        Self {
            elsewhere: others
                .flat_map(|(_, marks)| marks.keys().cloned())
                .collect(),
            before: plan
                .provenance
                .linked
                .get(feed.id)
                .cloned()
                .unwrap_or_default(),
            now: BTreeMap::new(),
        }
    }

    pub fn close(mut self, plan: &mut Scenario, feed: &Feed) {
        if self.now.is_empty() {
            plan.provenance.linked.remove(feed.id);
        } else {
            self.now.insert(ZONE.into(), short(&zone::label(), 6));
            plan.provenance.linked.insert(feed.id.into(), self.now);
        }
    }

    pub fn had(&self, item: &str) -> bool {
        self.before.contains_key(&short(item, 12))
    }

    /// Whether this source, and no other, gave the item.
    pub fn alone_had(&self, item: &str) -> bool {
        self.had(item) && !self.elsewhere.contains(&short(item, 12))
    }

    pub fn was(&self, item: &str, content: &str) -> bool {
        self.before.get(&short(item, 12)) == Some(&short(content, 6))
    }

    /// Notes what the source gives now.
    pub fn enter(&mut self, item: &str, content: &str) {
        self.now.insert(short(item, 12), short(content, 6));
    }

    /// Keeps what is known of an item that the source still has, but does not give today.
    pub fn carry(&mut self, item: &str) {
        let known = self.before.get_key_value(&short(item, 12));
        self.now
            .extend(known.map(|(item, mark)| (item.clone(), mark.clone())));
    }
}

/// The fingerprint's last digits, which depend on all of the text.
pub(super) fn short(text: &str, digits: usize) -> String {
    fingerprint(text).split_off(16 - digits)
}
