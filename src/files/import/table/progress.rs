//! Whether a row's work is finished, by any column that can say so, or by a tick before its name.

use super::columns::{ColumnMap, FieldColumn};
use super::tools::Tool;
use crate::files::import::{Row, TaskField, Tasks, values};
use crate::language::numbers;
use crate::model::Amount;

/// All of the work, or none of it, as a percentage.
fn whole(is_finished: bool) -> Amount {
    Amount::whole(if is_finished { 100 } else { 0 })
}

pub(super) struct ProgressColumns {
    /// Each with whether its numbers are shares of 1, as a spreadsheet stores percentages.
    columns: Vec<(FieldColumn, bool)>,
    tool: &'static Tool,
}

impl ProgressColumns {
    pub fn new(columns: &ColumnMap, tool: &'static Tool) -> Self {
        use TaskField::{Done, Progress, Resolution, Section, Status};
        let tells = |column: &&FieldColumn| {
            [Status, Done, Progress, Resolution, Section].contains(&column.field)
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
        }
    }

    /// The percentage that is done. What the user said of a status overrules every other column.
    pub fn percent(&self, row: &Row, tasks: &mut Tasks) -> Amount {
        let cells = || {
            let cells = self
                .columns
                .iter()
                .map(|column| (column, row.cell(column.0.index)));
            cells.filter(|(_, text)| !values::is_blank(text))
        };
        let mut most = Amount::ZERO;
        let mut statuses = Vec::new();
        let mut chosen = None;
        for (&(column, in_shares), text) in cells() {
            chosen = chosen.or(tasks.chosen_status(text));
            match self.cell(column.field, text, in_shares) {
                Some(percent) if column.field != TaskField::Status => most = most.max(percent),
                percent => {
                    most = most.max(percent.unwrap_or(Amount::ZERO));
                    statuses.push((text, percent.is_some()));
                }
            }
        }
        let percent = chosen.map_or(most, whole).min(whole(true));
        for (text, is_known) in statuses {
            tasks.record_status(text, percent == whole(true), is_known);
        }
        percent
    }

    /// `None` if the text is not understood.
    fn cell(&self, field: TaskField, text: &str, in_shares: bool) -> Option<Amount> {
        let own = self.tool.statuses.iter().find(|status| status.0 == text);
        let status = || values::is_finished(text);
        let percent = || match values::percent(text)? {
            share if in_shares && !text.ends_with('%') => {
                Some(Amount::from_milli(share.milli().min(1000) * 100))
            }
            percent => Some(percent),
        };
        // However a program spells the moment of completion, it takes this many digits.
        let is_date = || text.matches(char::is_numeric).count() >= 3 && !text.ends_with('%');
        match field {
            TaskField::Status => own.map(|status| status.1).or_else(status).map(whole),
            TaskField::Section => Some(whole(status() == Some(true))),
            // A tracker's resolutions are its users' own, and any of them closes the issue.
            TaskField::Resolution if self.tool.program.is_some() => {
                Some(whole(status() != Some(false)))
            }
            TaskField::Resolution => status().map(whole),
            TaskField::Progress => percent().or_else(|| status().map(whole)),
            _ if is_date() => Some(whole(true)),
            _ if text.ends_with('%') => percent(),
            _ => values::flag(text).or_else(status).map(whole),
        }
    }
}
