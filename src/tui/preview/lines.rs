//! The lines of a preview, the weightiest first.

use crate::files::import::{
    Findings, Heading, Import, NoteKind, Notes, Options, TaskField, without_flags,
};
use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::{Days, Job, Meeting, Scenario};
use crate::tui::preview::corrections::Correction;
use crate::tui::preview::draft::PendingImport;

/// More unused columns than this go to the end, where they hide nothing.
const FEW_UNUSED: usize = 5;
const EXAMPLES: usize = 8;

#[derive(Default)]
pub(super) struct PreviewLine {
    pub label: String,
    pub value: String,
    pub aside: String,
    pub correction: Option<Correction>,
    pub is_title: bool,
    /// Its label is wrapped.
    pub is_note: bool,
    /// The user should look at it.
    pub is_in_doubt: bool,
}

fn setting(label: &str, value: impl Into<String>, correction: Correction) -> PreviewLine {
    PreviewLine {
        label: label.into(),
        value: value.into(),
        correction: Some(correction),
        ..PreviewLine::default()
    }
}

fn section(title: &str, lines: impl IntoIterator<Item = PreviewLine>) -> Vec<PreviewLine> {
    let title = PreviewLine {
        label: format!("── {title}"),
        is_title: true,
        ..PreviewLine::default()
    };
    let lines: Vec<PreviewLine> = std::iter::once(title).chain(lines).collect();
    if lines.len() > 1 { lines } else { Vec::new() }
}

/// `merged` are the notes on merging. The first line accepts, if that is possible.
pub(super) fn of(
    draft: &PendingImport,
    import: &Import,
    merged: &Notes,
    is_read: bool,
) -> Vec<PreviewLine> {
    let (findings, options) = (&import.findings, &draft.options.import);
    let mut lines = vec![PreviewLine {
        label: if is_read {
            format!("{} it like this", draft.verb)
        } else {
            "How far it was understood".into()
        },
        is_title: !is_read,
        ..PreviewLine::default()
    }];
    lines.extend(settings(import, options, is_read));

    let has_name = findings
        .headings
        .iter()
        .any(|heading| heading.field == Some(TaskField::Name));
    let is_shown =
        |(_, heading): &(usize, &Heading)| heading.field.is_some() || !heading.example.is_empty();
    let (used, unused): (Vec<_>, Vec<_>) = findings
        .headings
        .iter()
        .enumerate()
        .filter(is_shown)
        .partition(|(_, heading)| heading.field.is_some());
    let is_near = unused.len() <= FEW_UNUSED || !has_name;
    let (near, far) = if is_near {
        (unused, Vec::new())
    } else {
        (Vec::new(), unused)
    };
    let mut columns = [used, near].concat();
    columns.sort_by_key(|(index, _)| *index);
    let column = |(index, heading): (usize, &Heading)| PreviewLine {
        is_in_doubt: heading.is_in_doubt || !has_name && index == 0,
        ..column(index, heading, findings)
    };
    lines.extend(section("Columns", columns.into_iter().map(column)));
    lines.extend(section("Statuses", statuses(findings)));
    lines.extend(section("Skipped", skipped(findings, options)));
    lines.extend(section("Jobs", jobs(&import.scenario)));
    lines.extend(section("Meetings", meetings(&import.scenario)));
    let notes = findings.notes.groups().chain(merged.groups());
    let notes = notes.filter(|note| note.kind != Some(NoteKind::Listed));
    let note = |note: String| PreviewLine {
        label: without_flags(&note).replace(" (TZ changes this)", ""),
        is_note: true,
        ..PreviewLine::default()
    };
    lines.extend(section("Notes", notes.map(|group| note(group.line()))));
    lines.extend(section("Other columns", far.into_iter().map(column)));
    lines
}

fn settings(import: &Import, options: &Options, is_read: bool) -> Vec<PreviewLine> {
    let findings = &import.findings;
    let kind = match findings.kind.as_str() {
        _ if findings.is_scenario => "a plan",
        "" => "not known",
        kind => kind,
    };
    let mut lines = vec![PreviewLine {
        is_in_doubt: !is_read && findings.kind.is_empty() && !findings.needs_encoding,
        ..setting("Read as", kind, Correction::Format)
    }];
    if findings.needs_encoding || options.encoding.is_some() {
        let encoding =
            options
                .encoding
                .as_deref()
                .unwrap_or(if is_read { "as guessed" } else { "not known" });
        lines.push(PreviewLine {
            is_in_doubt: findings.kind.is_empty(),
            ..setting("Code page", encoding, Correction::Encoding)
        });
    }
    if !findings.headings.is_empty() {
        let place = match findings.header {
            0 => "none".into(),
            line => format!("line {line}"),
        };
        lines.push(setting("Header", place, Correction::Header));
    }
    if let Some(unit) = findings.bare_numbers {
        lines.push(PreviewLine {
            is_in_doubt: unit.is_none(),
            ..setting(
                "Bare numbers count",
                unit.map_or("what?", |unit| unit.name()),
                Correction::Unit,
            )
        });
    }
    if findings.has_doubtful_dates {
        let unsettled = if findings.asks_about_dates {
            "which way?"
        } else {
            "as the other dates show"
        };
        lines.push(PreviewLine {
            is_in_doubt: findings.asks_about_dates,
            ..setting(
                "Dates like 04/03",
                options.dates.map_or(unsettled, |style| style.name()),
                Correction::Dates,
            )
        });
    }
    if !findings.decliners.is_empty() || options.me.is_some() {
        let me = options
            .me
            .as_deref()
            .unwrap_or("none of those who declined");
        lines.push(setting(
            "You are",
            me,
            Correction::Me(findings.decliners.clone()),
        ));
    }
    let says = |kind| findings.notes.groups().any(|note| note.kind == Some(kind));
    if says(NoteKind::DefaultRange) {
        let (min, max) = options.range_of_unestimated();
        lines.push(setting(
            "With no estimate",
            format!("{min}–{max} minutes"),
            Correction::Default,
        ));
    }
    if says(NoteKind::Spread) {
        let spread = format!("widened by {}% each way", options.spread_of_one());
        lines.push(setting("A single estimate", spread, Correction::Spread));
    }
    lines
}

fn column(index: usize, heading: &Heading, findings: &Findings) -> PreviewLine {
    let bare = findings.bare_numbers.flatten().filter(|_| {
        heading.example.starts_with(char::is_numeric)
            && !heading.example.contains(char::is_alphabetic)
    });
    let value = match heading.field.map(|field| (field, heading.unit.or(bare))) {
        Some((field, Some(unit))) if field.is_duration() => {
            format!("{}, in {}", field.about(), unit.name())
        }
        Some((field, _)) => field.about().into(),
        None => "not used".into(),
    };
    let label = match findings.header {
        0 => format!("Column {}", index + 1),
        _ => heading.header.clone(),
    };
    // By its header, a choice holds even if a linked file's columns change places.
    let namesakes = findings
        .headings
        .iter()
        .filter(|other| other.header == label);
    let header = match namesakes.count() {
        1 if !label.is_empty() => label.clone(),
        _ => format!("#{}", index + 1),
    };
    PreviewLine {
        aside: heading.example.clone(),
        ..setting(&label, value, Correction::Column(label.clone(), header))
    }
}

fn statuses(findings: &Findings) -> impl Iterator<Item = PreviewLine> {
    findings.statuses.iter().map(|status| {
        let word = status.word.clone();
        let (meaning, correction) = match status.is_finished {
            Some(true) => ("finished", Correction::Status(word, false)),
            Some(false) => ("open", Correction::Status(word, true)),
            None => ("open or finished?", Correction::UnknownStatus(word)),
        };
        PreviewLine {
            is_in_doubt: status.is_finished.is_none(),
            ..setting(&status.word, meaning, correction)
        }
    })
}

fn skipped(findings: &Findings, options: &Options) -> Vec<PreviewLine> {
    let kept = options
        .kept
        .iter()
        .map(|name| setting(name, "planned all the same", Correction::Keep(name.clone())));
    let skipped = findings.skipped.iter().map(|skipped| {
        let why = skipped
            .why
            .trim_start_matches("Skipped as ")
            .trim_start_matches("Skipped ");
        let place = format!("line {}", skipped.line);
        let is_named = !skipped.name.is_empty();
        PreviewLine {
            label: if is_named {
                skipped.name.clone()
            } else {
                place.clone()
            },
            value: why
                .trim_end_matches(", so not blocking time")
                .to_lowercase(),
            aside: if is_named { place } else { String::new() },
            correction: is_named.then(|| Correction::Keep(skipped.name.clone())),
            ..PreviewLine::default()
        }
    });
    kept.chain(skipped)
        .chain(more(findings.more_skipped))
        .collect()
}

fn more(number: usize) -> Option<PreviewLine> {
    (number > 0).then(|| PreviewLine {
        label: format!("and {number} more"),
        ..PreviewLine::default()
    })
}

/// The first few, which show whether units and dates came out right.
fn jobs(scenario: &Scenario) -> impl Iterator<Item = PreviewLine> {
    let line = |job: &Job| {
        let due = job
            .due
            .map(|due| format!("due {}", due.spoken(scenario.date())));
        let [min, max] = [job.min, job.max].map(|amount| spoken(amount.ticks()));
        PreviewLine {
            label: job.name.clone(),
            value: format!("{min}–{max}, weight {}", job.weight),
            aside: due.unwrap_or_default(),
            ..PreviewLine::default()
        }
    };
    let first = scenario
        .jobs
        .iter()
        .take(EXAMPLES)
        .map(move |job| line(job));
    first.chain(more(scenario.jobs.len().saturating_sub(EXAMPLES)))
}

fn meetings(scenario: &Scenario) -> impl Iterator<Item = PreviewLine> {
    let busy = scenario.day.as_ref().map_or(&[][..], |day| &day.busy);
    let line = |meeting: &Meeting| {
        let date = match meeting.days {
            Days::On(date) => short_date(date) + " ",
            _ => String::new(),
        };
        PreviewLine {
            label: meeting.name.clone(),
            value: format!("{date}{}–{}", meeting.from, meeting.to),
            ..PreviewLine::default()
        }
    };
    let first = busy.iter().take(EXAMPLES).map(line);
    first.chain(more(busy.len().saturating_sub(EXAMPLES)))
}
