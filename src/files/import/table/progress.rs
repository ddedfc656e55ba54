//! Whether a row's work is still to be done, by any column that can say so.
//!
//! What the user said of a status counts most. Then comes a word or a tick that says finished, a column that says
//! dropped, a word that says open, and last a date or percentage of completion.

use super::columns::{ColumnMap, FieldColumn};
use super::tools::Tool;
use crate::files::import::{ListedTask, Row, State, TaskField, Tasks, values};
use crate::language::{numbers, words};
use crate::model::Amount;

/// All of the work, as a percentage.
fn all() -> Amount {
    Amount::whole(100)
}

/// What one cell says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Finished,
    Dropped,
    Open,
    /// A date of completion counts as 100.
    Percent(Amount),
    Nothing,
    Unknown,
}

impl Sign {
    fn of(is_finished: Option<bool>) -> Self {
        match is_finished {
            Some(true) => Self::Finished,
            Some(false) => Self::Open,
            None => Self::Unknown,
        }
    }
}

pub(super) struct ProgressColumns {
    /// Each with whether its numbers are shares of 1, as a spreadsheet stores percentages.
    columns: Vec<(FieldColumn, bool)>,
    tool: &'static Tool,
    /// A tracker fills in a resolution or a date whenever it closes an issue, so one with neither is open.
    closes_by_column: bool,
}

impl ProgressColumns {
    pub fn new(columns: &ColumnMap, tool: &'static Tool) -> Self {
        use TaskField::{Done, Progress, Resolution, Section, Status};
        let tells = |column: &&FieldColumn| {
            let is_label = column.field == TaskField::Tags
                && !columns.has(Status)
                && !columns.has(Done)
                && !columns.is_own_export();
            is_label
                || column.field.is_switch()
                || [Status, Progress, Resolution, Section].contains(&column.field)
        };
        let in_shares = |&column: &FieldColumn| {
            let numbers = columns.top.cells(column.index).map(numbers::number);
            (
                column,
                numbers.flatten().all(|number| number <= Amount::ONE),
            )
        };
        Self {
            columns: columns.used.iter().filter(tells).map(in_shares).collect(),
            tool,
            closes_by_column: tool.program.is_some()
                && (columns.has(Resolution) || columns.has(Done)),
        }
    }

    /// Takes the task out of the plan if its row says so. Gives the percentage of an open task that is done.
    pub fn read(&self, row: &Row, task: &mut ListedTask, tasks: &mut Tasks) -> Amount {
        let cells = self
            .columns
            .iter()
            .map(|column| (column, row.cell(column.0.index)));
        let signs: Vec<_> = cells
            .filter(|(_, text)| !values::is_blank(text))
            .map(|(&(column, in_shares), text)| {
                (column.field, text, self.sign(column.field, text, in_shares))
            })
            .collect();
        let says = |wanted: Sign| signs.iter().any(|sign| sign.2 == wanted);
        let percents = signs.iter().filter_map(|sign| match sign.2 {
            Sign::Percent(percent) => Some(percent),
            _ => None,
        });
        let percent = percents.max().unwrap_or(Amount::ZERO);
        // What the user said of the status `1` does not hold for a percentage or a yes.
        let is_word = |sign: &&(TaskField, &str, Sign)| {
            sign.0 == TaskField::Status || sign.2 == Sign::Unknown || sign.1.len() > 1
        };
        let chosen = signs
            .iter()
            .filter(is_word)
            .find_map(|sign| tasks.chosen_status(sign.1));
        let state = match chosen {
            Some(true) => Some(State::FINISHED),
            None if says(Sign::Finished) || task.state == State::FINISHED => Some(State::FINISHED),
            None if percent >= all() && !says(Sign::Open) => Some(State::FINISHED),
            _ if says(Sign::Dropped) => Some(State::DROPPED),
            Some(false) => Some(State::Open),
            None => {
                let has_open_status = signs
                    .iter()
                    .any(|sign| sign.2 == Sign::Open && sign.0 != TaskField::Done);
                (has_open_status || self.closes_by_column || !says(Sign::Unknown))
                    .then_some(State::Open)
            }
        };
        let is_over = state.map(|state| state != State::Open);
        for &(field, text, sign) in &signs {
            let own = tasks.chosen_status(text);
            if sign == Sign::Unknown {
                if let Some(is_over) = is_over.filter(|_| own.is_none()) {
                    tasks.note_inferred(text, is_over);
                }
                tasks.record_status(text, own.or(is_over), row.line);
            } else if field == TaskField::Status {
                tasks.record_status(text, own.or(Some(sign == Sign::Finished)), row.line);
            }
        }
        task.state = state.unwrap_or_default();
        if percent < all() {
            return percent;
        } else if task.state == State::Open {
            tasks.note_reopened(&task.name);
        }
        Amount::ZERO
    }

    fn sign(&self, field: TaskField, text: &str, in_shares: bool) -> Sign {
        let own = self.tool.statuses.iter().find(|status| status.0 == text);
        let status = || values::is_finished(text);
        let percent = || match values::percent(text)? {
            share if in_shares && !text.ends_with('%') => {
                Some(Amount::from_milli(share.milli().min(1000) * 100))
            }
            percent => Some(percent),
        };
        let dropped_if = |is_dropped: Option<bool>| match is_dropped {
            Some(true) => Sign::Dropped,
            Some(false) => Sign::Nothing,
            None => Sign::Unknown,
        };
        match field {
            TaskField::Status => Sign::of(own.map(|status| status.1).or_else(status)),
            TaskField::Section if status() == Some(true) => Sign::Finished,
            TaskField::Tags
                if text
                    .split([',', ';'])
                    .any(|tag| words::is("status", "finished", tag)) =>
            {
                Sign::Finished
            }
            TaskField::Section | TaskField::Tags => Sign::Nothing,
            // A tracker's resolutions are its users' own, and any of them closes the issue.
            TaskField::Resolution if self.tool.program.is_some() => {
                Sign::of(status().or(Some(true)))
            }
            TaskField::Resolution => Sign::of(status()),
            TaskField::Progress => percent().map_or_else(|| Sign::of(status()), Sign::Percent),
            TaskField::Dropped => dropped_if(
                values::is_stamp(text)
                    .then_some(true)
                    .or(values::flag(text))
                    .or_else(status),
            ),
            TaskField::Active if values::is_stamp(text) => Sign::Nothing,
            TaskField::Active => dropped_if(
                values::flag(text)
                    .map(|is_active| !is_active)
                    .or_else(status),
            ),
            _ if values::is_stamp(text) => Sign::Percent(all()),
            _ if text.ends_with('%') => percent().map_or(Sign::Unknown, Sign::Percent),
            _ => Sign::of(values::flag(text).or_else(status)),
        }
    }
}
