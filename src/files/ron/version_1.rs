//! How version 1 spells, as text, where imported meetings came from. The model holds it as structure.

use jiff::civil::DateTime;

use crate::model::{EventSource, Provenance, Scenario};

const WHOLE_CALENDAR: &str = "Meetings from ";
const WITHDRAWN: &str = "Events off this day: ";

const MOMENT: &str = "%Y%m%dT%H%M%S";

/// Reads `calendar#event`, and the details that may follow, as in `;from=5d1c0a77;sequence=2`.
pub(super) fn read_source(text: &str) -> Option<EventSource> {
    let parts = text.rsplit_once('#');
    let event = parts.map_or(text, |(_, event)| event);
    let mut source = EventSource {
        calendar: parts.map(|(calendar, _)| calendar.into()),
        event: event.into(),
        ..EventSource::default()
    };
    let mut detailed = source.clone();
    let mut details = event.split(';');
    detailed.event = details.next().unwrap_or_default().into();
    details.for_each(|detail| read_detail(&mut detailed, detail));
    // A source that was written by hand is kept as it is.
    if source_text(&detailed) == text {
        source = detailed;
    }
    (!text.is_empty()).then_some(source)
}

fn read_detail(source: &mut EventSource, detail: &str) {
    let (key, value) = detail.split_once('=').unwrap_or_default();
    let moment = DateTime::strptime(MOMENT, value).ok();
    match key {
        "from" => source.origin = value.into(),
        "instance" => source.instance = moment,
        "replaces" | "onwards" => {
            source.revision.replaces = moment;
            source.revision.onwards = key == "onwards";
        }
        "sequence" => source.revision.sequence = value.parse().unwrap_or(0),
        "stamp" => source.revision.stamp = moment,
        _ => {}
    }
}

pub(super) fn source_text(source: &EventSource) -> String {
    let revision = source.revision;
    let moment = |moment: Option<DateTime>| Some(moment?.strftime(MOMENT).to_string());
    let details = [
        (
            "from",
            Some(source.origin.clone()).filter(|origin| !origin.is_empty()),
        ),
        ("instance", moment(source.instance)),
        (
            if revision.onwards {
                "onwards"
            } else {
                "replaces"
            },
            moment(revision.replaces),
        ),
        (
            "sequence",
            (revision.sequence > 0).then(|| revision.sequence.to_string()),
        ),
        ("stamp", moment(revision.stamp)),
    ];
    let details = details
        .into_iter()
        .filter_map(|(key, value)| Some(format!(";{key}={}", value?)));
    let calendar = source
        .calendar
        .iter()
        .map(|calendar| format!("{calendar}#"));
    calendar
        .chain([source.event.clone()])
        .chain(details)
        .collect()
}

/// The note that stands for a provenance.
pub(super) fn provenance_note(provenance: &Provenance) -> String {
    let calendar = provenance
        .calendar
        .iter()
        .map(|name| format!("{WHOLE_CALENDAR}{name}"));
    let events: Vec<String> = provenance.withdrawn.iter().map(source_text).collect();
    let events = Some(events.join(" ")).filter(|events| !events.is_empty());
    let lines: Vec<String> = calendar
        .chain(events.map(|events| format!("{WITHDRAWN}{events}")))
        .collect();
    lines.join("\n")
}

/// Whether the scenario's provenance can be written as its note.
pub(super) fn note_is_free(scenario: &Scenario) -> bool {
    scenario.note.is_empty() && scenario.date().is_some() && scenario.provenance.linked.is_empty()
}

/// Moves the provenance out of a note that says nothing else.
pub(super) fn take_provenance(scenario: &mut Scenario) {
    let noted = |prefix| {
        scenario
            .note
            .lines()
            .find_map(|line| line.strip_prefix(prefix))
    };
    let events = noted(WITHDRAWN).unwrap_or_default().split_whitespace();
    let provenance = Provenance {
        calendar: noted(WHOLE_CALENDAR).map(Into::into),
        withdrawn: events.filter_map(read_source).collect(),
        ..Provenance::default()
    };
    if scenario.date().is_some() && provenance_note(&provenance) == scenario.note {
        scenario.provenance = provenance;
        scenario.note.clear();
    }
}
