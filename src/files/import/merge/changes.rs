//! What a merge changed, in a few words.

use std::collections::{HashMap, HashSet};

use jiff::civil::Date;

use super::meetings::{date_of, slot};
use crate::model::moment::spoken_date;
use crate::model::text::{count, list, quoted};
use crate::model::{Job, Meeting, Scenario};

/// A few things are named, and more are counted.
const MOST_NAMED: usize = 3;

/// Such as `5 jobs added, "Review" moved to Tue 15:00-16:00`; `None` if the user would see no change.
pub(crate) fn changes(before: &Scenario, after: &Scenario) -> Option<String> {
    news(before, after, None)
}

/// The same for a refresh. A new meeting after `known_until` has only come into view, and is no news.
pub(crate) fn news(
    before: &Scenario,
    after: &Scenario,
    known_until: Option<Date>,
) -> Option<String> {
    let phrases = jobs(before, after)
        .into_iter()
        .chain(meetings(before, after, known_until));
    let phrases: Vec<String> = phrases.flatten().collect();
    (!phrases.is_empty()).then(|| phrases.join(", "))
}

/// The same as a sentence.
pub(crate) fn summary(before: &Scenario, after: &Scenario) -> String {
    let changes = changes(before, after);
    changes.unwrap_or_else(|| "Nothing new: the plan already has all of this".into()) + "."
}

/// The occurrences of a series have one name, and count as one thing.
fn phrase<T>(
    mut things: Vec<T>,
    noun: &str,
    verb: &str,
    name: fn(&T) -> &str,
    one: impl Fn(&T) -> String,
) -> Option<String> {
    let (all, mut names) = (things.len(), HashSet::new());
    things.retain(|thing| names.insert(name(thing).to_owned()));
    Some(match things.len() {
        0 => return None,
        ..=MOST_NAMED if things.len() == all => Vec::from_iter(things.iter().map(one)).join(", "),
        _ => {
            let named = list(things.iter().map(|thing| quoted(name(thing))), MOST_NAMED);
            format!("{} {verb} ({named})", count(all, noun))
        }
    })
}

fn jobs(before: &Scenario, after: &Scenario) -> [Option<String>; 4] {
    let mut old: HashMap<_, &Job> = before.jobs.iter().map(|job| (job.id, &**job)).collect();
    let (mut added, mut finished, mut updated) = (Vec::new(), Vec::new(), Vec::new());
    let earlier = |scenario: &Scenario, job: &Job| -> Vec<_> {
        job.after
            .iter()
            .map(|&earlier| scenario.jobs[earlier].id)
            .collect()
    };
    let differs = |old: &Job, new: &Job| {
        let aligned = || Job {
            after: old.after.clone(),
            source: old.source.clone(),
            ..new.clone()
        };
        old != new && (aligned() != *old || earlier(before, old) != earlier(after, new))
    };
    for job in &after.jobs {
        match old.remove(&job.id) {
            None => added.push(&job.name),
            Some(old) if job.progress.done && !old.progress.done => finished.push(&job.name),
            Some(old) if differs(old, job) => updated.push(&job.name),
            Some(_) => {}
        }
    }
    let removed = old.into_values().map(|job| &job.name).collect();
    let kinds = [
        (added, "added"),
        (updated, "updated"),
        (finished, "finished"),
        (removed, "removed"),
    ];
    kinds.map(|(names, verb)| {
        phrase(
            names,
            "job",
            verb,
            |name: &&String| name,
            |name| format!("{} {verb}", quoted(name)),
        )
    })
}

fn meetings(before: &Scenario, after: &Scenario, known_until: Option<Date>) -> [Option<String>; 3] {
    /// The meetings of `one` that `other` lacks.
    fn only_in<'a>(one: &'a Scenario, other: &Scenario) -> Vec<&'a Meeting> {
        let others = other.day.iter().flat_map(|day| &day.busy);
        let others: HashSet<_> = others
            .map(|meeting| slot(meeting, other.first_date()))
            .collect();
        let own = one.day.iter().flat_map(|day| &day.busy);
        own.filter(|meeting| !others.contains(&slot(meeting, one.first_date())))
            .collect()
    }
    let (mut removed, new) = (only_in(before, after), only_in(after, before));
    let event = |meeting: &Meeting| {
        meeting
            .source
            .as_ref()
            .map(|source| (source.event.clone(), source.instance))
    };
    let events = |meetings: &[&Meeting]| -> HashSet<_> {
        meetings
            .iter()
            .filter_map(|meeting| event(meeting))
            .collect()
    };
    let (old_events, new_events) = (events(&removed), events(&new));
    let (moved, mut added): (Vec<_>, _) = new
        .into_iter()
        .partition(|new| event(new).is_some_and(|new| old_events.contains(&new)));
    removed.retain(|old| event(old).is_none_or(|old| !new_events.contains(&old)));
    let today = after.first_date();
    added.retain(|new| known_until.is_none_or(|last| date_of(new, today) <= Some(last)));
    let when = |meeting: &Meeting| match date_of(meeting, today).filter(|&date| date != today) {
        Some(date) => format!("{} {}", spoken_date(date, today), meeting.from),
        None => meeting.from.to_string(),
    };
    [
        phrase(
            added,
            "meeting",
            "added",
            |new| &new.name,
            |new: &&Meeting| format!("{} added at {}", quoted(&new.name), when(new)),
        ),
        phrase(
            moved,
            "meeting",
            "moved",
            |new| &new.name,
            |new: &&Meeting| format!("{} moved to {}-{}", quoted(&new.name), when(new), new.to),
        ),
        phrase(
            removed,
            "meeting",
            "removed",
            |old| &old.name,
            |old| format!("{} at {} removed", quoted(&old.name), when(old)),
        ),
    ]
}
