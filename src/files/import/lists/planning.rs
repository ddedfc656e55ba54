//! The lines that Org and Logseq put below a task: `SCHEDULED: <2026-03-04 Wed 10:00-11:00>` and `DEADLINE: <…>`.

use crate::files::import::{ListedTask, State, Tasks, values};
use crate::model::Amount;

/// A date alone on its line counts as well.
pub(super) fn is_planning(text: &str) -> bool {
    let starts = ["SCHEDULED:", "DEADLINE:", "CLOSED:", "<20"];
    starts.iter().any(|start| text.starts_with(start))
}

pub(super) fn read(text: &str, task: &mut ListedTask, tasks: &mut Tasks) -> Result<(), String> {
    if task.state != State::Open {
        return Ok(());
    }
    let after = |keyword: &str| stamp(text.split_once(keyword)?.1.trim_start());
    if let Some((deadline, _)) = after("DEADLINE:") {
        task.due = tasks.when(&deadline, "Due", task)?;
    }
    let alone = || stamp(text).filter(|_| task.not_before.is_none());
    if let Some((start, minutes)) = after("SCHEDULED:").or_else(alone) {
        task.not_before = tasks.when(&start, "Not before", task)?;
        if task.min.is_none() {
            task.min = minutes.map(Amount::whole);
            task.max = task.min;
        }
    }
    Ok(())
}

/// The date and the starting time of `<2026-03-04 Wed 10:00-11:00 +1w>`, and the minutes until its end.
fn stamp(text: &str) -> Option<(String, Option<i64>)> {
    let inside = text.strip_prefix(['<', '['])?.split(['>', ']']).next()?;
    let mut words = inside.split_whitespace();
    let date = words.next()?;
    let times = words.find(|word| word.contains(':')).unwrap_or_default();
    let start = times.split('-').next().unwrap_or_default();
    // The end may be a stamp of its own, after two dashes.
    let second = text
        .split_once(">--<")
        .and_then(|(_, second)| second.strip_prefix(date)?.split('>').next());
    let end = second.and_then(|second| second.split(' ').find(|word| word.contains(':')));
    let span = end.map_or(times.to_owned(), |end| format!("{start}-{end}"));
    let minutes = values::clock_span(&span).map(|(_, minutes)| minutes);
    Some((format!("{date} {start}"), minutes))
}
