//! Which revision of an event holds, by RFC 5545 and 5546: UID and RECURRENCE-ID say what it is a revision of,
//! RANGE how far it reaches, and SEQUENCE, then DTSTAMP, which of two is the newer.

use std::collections::HashMap;

use jiff::civil::DateTime;

use crate::model::{EventSource, Revision};

fn is_older(one: &Revision, other: &Revision) -> bool {
    let by_stamp = one
        .stamp
        .zip(other.stamp)
        .is_some_and(|(one, other)| one < other);
    one.sequence < other.sequence || one.sequence == other.sequence && by_stamp
}

/// Whether the revision describes the instance that has this original start.
fn reaches(revision: &Revision, instance: Option<DateTime>) -> bool {
    match revision.replaces {
        None => true,
        replaces if revision.onwards => replaces <= instance,
        replaces => replaces == instance,
    }
}

/// Of two revisions that reach an instance, the one with the greater focus is more particularly about it.
fn focus(revision: &Revision) -> (Option<DateTime>, bool) {
    (
        revision.replaces,
        revision.replaces.is_some() && !revision.onwards,
    )
}

/// Revisions by event, and within one by the instance that each replaces.
#[derive(Default)]
pub(super) struct Revisions<'a>(HashMap<&'a str, Series>);

#[derive(Default)]
struct Series {
    by_instance: HashMap<Option<DateTime>, Revision>,
    /// The keys of those that hold for later instances too.
    onwards: Vec<Option<DateTime>>,
}

/// Bounds the work for one instance. A real series is changed from some date on a few times at most.
const MOST_ONWARDS: usize = 100;

impl<'a> FromIterator<&'a EventSource> for Revisions<'a> {
    fn from_iter<I: IntoIterator<Item = &'a EventSource>>(sources: I) -> Self {
        let mut all = Self::default();
        for EventSource {
            event, revision, ..
        } in sources
        {
            let series = all.0.entry(event).or_default();
            let known = series
                .by_instance
                .entry(revision.replaces)
                .or_insert(*revision);
            if is_older(known, revision) {
                *known = *revision;
            }
            if revision.onwards
                && series.onwards.len() < MOST_ONWARDS
                && !series.onwards.contains(&revision.replaces)
            {
                series.onwards.push(revision.replaces);
            }
        }
        all
    }
}

impl Revisions<'_> {
    /// The revision here of the same series or instance.
    fn counterpart(&self, event: &str, revision: &Revision) -> Option<&Revision> {
        self.0.get(event)?.by_instance.get(&revision.replaces)
    }

    /// Those that describe an instance of an event.
    pub fn reaching(&self, event: &str, instance: Option<DateTime>) -> Vec<Revision> {
        let Some(series) = self.0.get(event) else {
            return Vec::new();
        };
        let keys = [None, instance]
            .into_iter()
            .chain(series.onwards.iter().copied());
        let revisions = keys.filter_map(|key| series.by_instance.get(&key).copied());
        revisions
            .filter(|revision| reaches(revision, instance))
            .collect()
    }

    /// Whether a newer revision of the same thing is here.
    pub fn outdates(&self, event: &str, revision: &Revision) -> bool {
        self.counterpart(event, revision)
            .is_some_and(|known| is_older(revision, known))
    }

    /// Whether `new` takes the place of `old`, which is among these. Both reach one instance.
    /// `is_export` says that `new` is from a later list of all the events of the calendar that `old` came from.
    pub fn gives_way(&self, event: &str, old: &Revision, new: &Revision, is_export: bool) -> bool {
        if self.outdates(event, new) {
            return false;
        }
        if old.replaces == new.replaces {
            return true;
        }
        if focus(new) > focus(old) {
            return new.sequence >= old.sequence;
        }
        // A change to one instance stands until its series is issued anew, or is listed without it.
        let is_news = self
            .counterpart(event, new)
            .is_none_or(|known| known.sequence < new.sequence);
        let is_later = match new.stamp.zip(old.stamp) {
            Some((new, old)) => new > old,
            None => new.sequence >= old.sequence,
        };
        new.replaces.is_none() && (is_news && new.sequence > old.sequence || is_export && is_later)
    }

    /// Whether one of these, which an import has left standing, overrules that import's meeting.
    pub fn overrules(&self, new: &EventSource) -> bool {
        let overrules = |old: &Revision| match focus(old).cmp(&focus(&new.revision)) {
            std::cmp::Ordering::Greater => true,
            std::cmp::Ordering::Equal => is_older(&new.revision, old),
            std::cmp::Ordering::Less => old.sequence > new.revision.sequence,
        };
        self.reaching(&new.event, new.instance)
            .iter()
            .any(overrules)
    }
}
