//! A linked calendar's meetings. Each is the user's to change or remove, until the calendar changes it.

use std::collections::{HashMap, HashSet};

use super::ledger::{self, Feed, Ledger};
use super::meetings::{date_of, slot};
use crate::files::import::findings::Import;
use crate::files::import::zone::unix_second;
use crate::model::moment::EPOCH;
use crate::model::{Attendance, EventSource, Meeting, Scenario};

fn item(source: &EventSource) -> String {
    let instance = source.instance.map(unix_second);
    format!("event {} {}", source.event, instance.unwrap_or_default())
}

pub(super) fn follow(plan: &mut Scenario, import: &Import, feed: &Feed, ledger: &mut Ledger) {
    let (Some(coverage), Some(new), Some(day)) = (
        &import.findings.calendar,
        &import.scenario.day,
        &mut plan.day,
    ) else {
        return;
    };
    let (ours, theirs) = (day.date.unwrap_or(EPOCH), coverage.dates.start);
    let sourced = new
        .busy
        .iter()
        .filter_map(|meeting| Some((item(meeting.source.as_ref()?), meeting)));
    let arriving: Vec<(String, &Meeting)> = sourced.collect();
    // An event that passes midnight is several meetings, but one item.
    let mut contents: HashMap<&str, String> = HashMap::new();
    for (item, meeting) in &arriving {
        let (date, from, to, name) = slot(meeting, theirs);
        let content = contents.entry(item).or_default();
        content.push_str(&format!("{date} {from} {to} {name}\n"));
        // Plans hold marks that were made without this, and those of ordinary meetings must still match.
        if meeting.attendance != Attendance::Busy {
            content.push_str(meeting.attendance.name());
        }
    }
    let unchanged = contents
        .iter()
        .filter(|(item, content)| ledger.was(item, content));
    let unchanged: HashSet<&str> = unchanged.map(|(item, _)| *item).collect();
    let is_unchanged = |item: &str| unchanged.contains(item);

    let events: HashSet<&str> = coverage
        .revisions
        .iter()
        .map(|source| &*source.event)
        .collect();
    day.busy.retain(|meeting| match &meeting.source {
        _ if date_of(meeting, ours).is_none_or(|date| date < theirs) => true,
        Some(source) if feed.owns(source) => is_unchanged(&item(source)),
        // The link takes over what was imported from a file of this calendar.
        Some(source) => ledger::is_linked(source) || !events.contains(&*source.event),
        None => true,
    });

    let taken: HashSet<_> = day.busy.iter().map(|meeting| slot(meeting, ours)).collect();
    let mut added = Vec::new();
    let mut entered = HashSet::new();
    for (item, meeting) in &arriving {
        // One that the plan has from elsewhere is left out of the ledger, so that it comes if that one goes.
        let is_shared = taken.contains(&slot(meeting, theirs));
        if is_unchanged(item) || !is_shared {
            entered.insert(item);
        }
        if !is_unchanged(item) && !is_shared {
            let source = meeting.source.as_ref().map(|source| EventSource {
                calendar: Some(feed.name.into()),
                origin: feed.origin(),
                ..source.clone()
            });
            added.push(Meeting {
                source,
                ..(*meeting).clone()
            });
        }
    }
    day.busy.append(&mut added);
    for item in entered {
        ledger.enter(item, &contents[item.as_str()]);
    }
}
