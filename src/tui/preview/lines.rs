//! The lines of a preview, the weightiest first.

use super::corrections::Correction;
use super::draft::Draft;
use crate::files::import::{Account, Field, Heading, Import, Notes, Options, without_flags};
use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::{Days, Job, Meeting, Scenario};

/// More unused columns than this go to the end, where they hide nothing.
const FEW_UNUSED: usize = 5;
const EXAMPLES: usize = 8;
/// Notes that other lines say better.
const SHOWN_ELSEWHERE: [&str; 6] = [
    "Columns not used",
    "Statuses not understood",
    "Estimates without a unit",
    "With no header",
    "The day is",
    "Added:",
];

#[derive(Default)]
pub(super) struct Line {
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

fn setting(label: &str, value: impl Into<String>, correction: Correction) -> Line {
    Line {
        label: label.into(),
        value: value.into(),
        correction: Some(correction),
        ..Line::default()
    }
}

fn section(title: &str, lines: impl IntoIterator<Item = Line>) -> Vec<Line> {
    let title = Line {
        label: format!("── {title}"),
        is_title: true,
        ..Line::default()
    };
    let lines: Vec<Line> = std::iter::once(title).chain(lines).collect();
    if lines.len() > 1 { lines } else { Vec::new() }
}

/// `merged` are the notes on merging. The first line accepts, if that is possible.
pub(super) fn of(draft: &Draft, import: &Import, merged: &Notes, is_read: bool) -> Vec<Line> {
    let (account, options) = (&import.account, &draft.options.import);
    let mut lines = vec![Line {
        label: if is_read {
            format!("{} it like this", draft.verb)
        } else {
            "How far it was understood".into()
        },
        is_title: !is_read,
        ..Line::default()
    }];
    lines.extend(settings(import, options, is_read));

    let has_name = account
        .headings
        .iter()
        .any(|heading| heading.field == Some(Field::Name));
    let is_shown =
        |(_, heading): &(usize, &Heading)| heading.field.is_some() || !heading.example.is_empty();
    let (used, unused): (Vec<_>, Vec<_>) = account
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
    let column = |(index, heading): (usize, &Heading)| Line {
        is_in_doubt: !has_name && index == 0,
        ..column(index, heading, account)
    };
    lines.extend(section("Columns", columns.into_iter().map(column)));
    lines.extend(section("Statuses", statuses(account)));
    lines.extend(section("Skipped", skipped(account, options)));
    lines.extend(section("Jobs", jobs(&import.scenario)));
    lines.extend(section("Meetings", meetings(&import.scenario)));
    let is_elsewhere = |note: &String| {
        let mut starts = account
            .skipped
            .iter()
            .map(|skipped| skipped.why)
            .chain(SHOWN_ELSEWHERE);
        starts.any(|start| note.starts_with(start))
    };
    let notes = account.notes.lines().into_iter().chain(merged.lines());
    let note = |note: String| Line {
        label: without_flags(&note).replace(" (TZ changes this)", ""),
        is_note: true,
        ..Line::default()
    };
    lines.extend(section(
        "Notes",
        notes.filter(|note| !is_elsewhere(note)).map(note),
    ));
    lines.extend(section("Other columns", far.into_iter().map(column)));
    lines
}

fn settings(import: &Import, options: &Options, is_read: bool) -> Vec<Line> {
    let account = &import.account;
    let kind = match account.kind.as_str() {
        _ if account.is_scenario => "a plan",
        "" => "not known",
        kind => kind,
    };
    let mut lines = vec![Line {
        is_in_doubt: !is_read && account.kind.is_empty() && !account.needs_encoding,
        ..setting("Read as", kind, Correction::Format)
    }];
    if account.needs_encoding || options.encoding.is_some() {
        let encoding =
            options
                .encoding
                .as_deref()
                .unwrap_or(if is_read { "as guessed" } else { "not known" });
        lines.push(Line {
            is_in_doubt: account.kind.is_empty(),
            ..setting("Code page", encoding, Correction::Encoding)
        });
    }
    if !account.headings.is_empty() {
        let place = match account.header {
            0 => "none".into(),
            line => format!("line {line}"),
        };
        lines.push(setting("Header", place, Correction::Header));
    }
    if let Some(unit) = account.bare_numbers {
        lines.push(Line {
            is_in_doubt: unit.is_none(),
            ..setting(
                "Bare numbers count",
                unit.map_or("what?", |unit| unit.name()),
                Correction::Unit,
            )
        });
    }
    if account.has_doubtful_dates {
        let unsettled = if account.asks_about_dates {
            "which way?"
        } else {
            "as the other dates show"
        };
        lines.push(Line {
            is_in_doubt: account.asks_about_dates,
            ..setting(
                "Dates like 04/03",
                options.dates.map_or(unsettled, |style| style.name()),
                Correction::Dates,
            )
        });
    }
    if !account.decliners.is_empty() || options.me.is_some() {
        let me = options
            .me
            .as_deref()
            .unwrap_or("none of those who declined");
        lines.push(setting(
            "You are",
            me,
            Correction::Me(account.decliners.clone()),
        ));
    }
    let says = |start: &str| {
        account
            .notes
            .lines()
            .iter()
            .any(|note| note.starts_with(start))
    };
    if says("No estimate") {
        let (min, max) = options.range_of_unestimated();
        lines.push(setting(
            "With no estimate",
            format!("{min}–{max} minutes"),
            Correction::Default,
        ));
    }
    if says("One estimate") {
        let spread = format!("widened by {}% each way", options.spread_of_one());
        lines.push(setting("A single estimate", spread, Correction::Spread));
    }
    lines
}

fn column(index: usize, heading: &Heading, account: &Account) -> Line {
    let bare = account.bare_numbers.flatten().filter(|_| {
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
    let label = match account.header {
        0 => format!("Column {}", index + 1),
        _ => heading.header.clone(),
    };
    // By its header, a choice holds even if a linked file's columns change places.
    let namesakes = account
        .headings
        .iter()
        .filter(|other| other.header == label);
    let header = match namesakes.count() {
        1 if !label.is_empty() => label.clone(),
        _ => format!("#{}", index + 1),
    };
    Line {
        aside: heading.example.clone(),
        ..setting(&label, value, Correction::Column(label.clone(), header))
    }
}

fn statuses(account: &Account) -> impl Iterator<Item = Line> {
    account.statuses.iter().map(|status| {
        let meaning = if status.is_finished {
            "finished"
        } else {
            "open"
        };
        Line {
            aside: if status.is_known {
                ""
            } else {
                "not understood"
            }
            .into(),
            ..setting(
                &status.word,
                meaning,
                Correction::Status(status.word.clone(), !status.is_finished),
            )
        }
    })
}

fn skipped(account: &Account, options: &Options) -> Vec<Line> {
    let kept = options
        .kept
        .iter()
        .map(|name| setting(name, "planned all the same", Correction::Keep(name.clone())));
    let skipped = account.skipped.iter().map(|skipped| {
        let why = skipped
            .why
            .trim_start_matches("Skipped as ")
            .trim_start_matches("Skipped ");
        let place = format!("line {}", skipped.line);
        let is_named = !skipped.name.is_empty();
        Line {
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
            ..Line::default()
        }
    });
    kept.chain(skipped)
        .chain(more(account.more_skipped))
        .collect()
}

fn more(number: usize) -> Option<Line> {
    (number > 0).then(|| Line {
        label: format!("and {number} more"),
        ..Line::default()
    })
}

/// The first few, which show whether units and dates came out right.
fn jobs(scenario: &Scenario) -> impl Iterator<Item = Line> {
    let line = |job: &Job| {
        let due = job
            .due
            .map(|due| format!("due {}", due.spoken(scenario.date())));
        let [min, max] = [job.min, job.max].map(|amount| spoken(amount.ticks()));
        Line {
            label: job.name.clone(),
            value: format!("{min}–{max}, weight {}", job.weight),
            aside: due.unwrap_or_default(),
            ..Line::default()
        }
    };
    let first = scenario
        .jobs
        .iter()
        .take(EXAMPLES)
        .map(move |job| line(job));
    first.chain(more(scenario.jobs.len().saturating_sub(EXAMPLES)))
}

fn meetings(scenario: &Scenario) -> impl Iterator<Item = Line> {
    let busy = scenario.day.as_ref().map_or(&[][..], |day| &day.busy);
    let line = |meeting: &Meeting| {
        let date = match meeting.days {
            Days::On(date) => short_date(date) + " ",
            _ => String::new(),
        };
        Line {
            label: meeting.name.clone(),
            value: format!("{date}{}–{}", meeting.from, meeting.to),
            ..Line::default()
        }
    };
    let first = busy.iter().take(EXAMPLES).map(line);
    first.chain(more(busy.len().saturating_sub(EXAMPLES)))
}
