//! Columns that were not understood, and that may show some rows to be no work at all. The user is asked about them.

use super::columns::ColumnMap;
use crate::files::import::cells::field;
use crate::files::import::{TaskField, values};
use crate::language::words;
use crate::model::text::quoted;

/// The column to ask about, and the question.
pub(super) fn question(columns: &ColumnMap) -> Option<(usize, String)> {
    use TaskField::{Done, Progress, Resolution, Status};
    let tells_progress = [Status, Done, Progress, Resolution]
        .into_iter()
        .any(|field| columns.has(field));
    let switch = |index: usize| {
        let field = likely_field(columns, index, tells_progress)?.name();
        let header = &columns.top.headers[index];
        let [used, unused] = [field, "none"].map(|field| quoted(&format!("{field}={header}")));
        let question = format!(
            "the column {} may say that some tasks are not to be done; give --column {used} if it does, or else --column {unused}",
            quoted(header)
        );
        Some((index, question))
    };
    let calendar = calendar(columns).filter(|_| !tells_progress);
    calendar.or_else(|| columns.unused().find_map(switch))
}

/// What an unused column may hold, if that would take a task out of the plan.
/// Where another column `tells_progress`, only a header such as `Marked for deletion` raises a doubt.
fn likely_field(columns: &ColumnMap, index: usize, tells_progress: bool) -> Option<TaskField> {
    let header = words::plain(&columns.top.headers[index]);
    let has_word = |fits: &dyn Fn(&str) -> bool| header.split(' ').any(fits);
    let names = |wanted: TaskField| {
        has_word(&|word| {
            field::meanings(word)
                .iter()
                .any(|meaning| meaning.0 == wanted)
        })
    };
    let cells = || {
        columns
            .top
            .cells(index)
            .filter(|cell| !values::is_blank(cell))
    };
    let has_flag = |wanted: bool| cells().any(|cell| values::flag(cell) == Some(wanted));
    let holds_flags = cells().all(|cell| values::flag(cell).is_some());
    let is_closing = names(TaskField::Done)
        || has_word(&|word| {
            words::is("status", "finished", word) || words::is("word", "shelved", word)
        });
    if is_closing && holds_flags {
        return has_flag(true).then_some(TaskField::Dropped);
    } else if names(TaskField::Active) && holds_flags {
        return has_flag(false).then_some(TaskField::Active);
    } else if tells_progress || cells().next().is_none() {
        return None;
    }
    // A few ones and zeros may as well be counts.
    let is_count = cells().all(|cell| cell.starts_with(char::is_numeric))
        && !(has_flag(false) && cells().count() > 2);
    let is_switch = holds_flags
        && has_flag(true)
        && !is_count
        && !has_word(&|word| words::is("word", "harmless", word));
    let statuses = || cells().filter_map(|cell| words::meaning("status", cell));
    let holds_statuses =
        2 * statuses().count() >= cells().count() && statuses().any(|status| status == "finished");
    match () {
        _ if is_switch || is_closing && cells().all(values::is_stamp) => Some(TaskField::Done),
        _ if holds_statuses || names(TaskField::Status) && !cells().all(values::is_stamp) => {
            Some(TaskField::Status)
        }
        _ => None,
    }
}

/// Rows with a time to start and a time to end, and with no deadline or links, are likely a calendar's events.
fn calendar(columns: &ColumnMap) -> Option<(usize, String)> {
    use TaskField::{After, Due, Level, Outline};
    let headers = columns.top.headers;
    let timed = |end: &str| {
        let has_time = |cell: &str| cell.contains(':') || values::clock(cell).is_some();
        columns.unused().find(|&index| {
            words::plain(&headers[index])
                .split(' ')
                .any(|word| words::is("word", end, word))
                && columns.top.cells(index).any(has_time)
        })
    };
    let is_project = [Due, After, Level, Outline]
        .into_iter()
        .any(|field| columns.has(field));
    let name = columns
        .of(TaskField::Name)
        .next()
        .filter(|name| !name.is_chosen && !is_project)?;
    let headed =
        |fits: &dyn Fn(&str) -> bool| columns.unused().find(|&index| fits(&headers[index]));
    let holds_spans = |index: usize| {
        columns
            .top
            .cells(index)
            .any(|cell| values::clock_span(cell).is_some_and(|span| span.0.minutes() >= 6 * 60))
    };
    let dated = || {
        headed(&|header| words::key(header) == "date")
            .filter(|_| (0..headers.len()).any(holds_spans))
    };
    let sign = timed("start")
        .and(timed("end"))
        .or_else(dated)
        .or_else(|| headed(&|header| words::is("word", "calendar", header)))?;
    let sign = quoted(&headers[sign]);
    let question = format!(
        "with its column {sign}, this looks like a calendar, whose meetings can be imported from an .ics file; give --column {} if its rows are tasks",
        quoted(&format!("name={}", headers[name.index]))
    );
    Some((name.index, question))
}
