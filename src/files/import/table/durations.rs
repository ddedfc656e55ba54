//! A table's durations. A column's first rows show what its numbers count, or that this must be asked.

use super::columns::{ColumnMap, FieldColumn};
use super::rows::has_total_label;
use super::tools::{Tool, TopRows};
use crate::files::import::text::append;
use crate::files::import::{ListedTask, Row, TaskField, Tasks, values};
use crate::language::duration::{SaidLength, Unit};
use crate::language::{numbers, words};
use crate::model::text::quoted;
use crate::model::{Amount, Clock};

/// In thousandths.
const STORY_POINTS: [i64; 8] = [500, 1000, 2000, 3000, 5000, 8000, 13_000, 21_000];

pub(super) struct Durations {
    columns: Vec<DurationColumn>,
    /// The column that gives each row's unit.
    units: Option<usize>,
    doubtful_marks: &'static [char],
}

struct DurationColumn {
    column: FieldColumn,
    header: String,
    /// What a bare number counts, or why that is not known.
    usual: Result<Unit, &'static str>,
    /// `2:00-3:00` is a stretch of the day, and not two to three hours.
    holds_clock_spans: bool,
}

impl Durations {
    /// A table `is_timeless` if its time is plain numbers from 0, which have no unit.
    pub fn new(
        columns: &ColumnMap,
        tool: &Tool,
        doubtful_marks: &'static [char],
        is_timeless: bool,
    ) -> Self {
        let is_late = |cell: &str| {
            let span = values::clock_span(cell);
            span.is_some_and(|(start, _)| start >= Clock::from_minutes(6 * 60))
        };
        let timed = |&column: &FieldColumn| DurationColumn {
            column,
            header: columns.top.headers[column.index].clone(),
            usual: if is_timeless {
                Ok(Unit::Minutes)
            } else {
                usual_unit(column, columns, tool)
            },
            holds_clock_spans: columns.top.cells(column.index).any(is_late),
        };
        let durations = columns
            .used
            .iter()
            .filter(|column| column.field.is_duration());
        Self {
            columns: durations.map(timed).collect(),
            units: columns
                .of(TaskField::Unit)
                .next()
                .map(|column| column.index),
            doubtful_marks,
        }
    }

    /// Whether each of the row's durations is long enough to be the sum of some above it.
    pub fn may_be_sum(&self, row: &Row, top: &TopRows) -> bool {
        self.columns.iter().all(|timed| {
            let read =
                |row: &Row| values::estimate(row.cell(timed.column.index), Unit::Minutes).ok();
            let above = top
                .rows
                .iter()
                .filter(|other| other.line < row.line && !has_total_label(other));
            let least = above.filter_map(read).map(|read| read.min).min();
            read(row).is_none_or(|total| least <= Some(total.min))
        })
    }

    /// Gives the task its range. Says whether its estimate is of the work that is left.
    pub fn read(
        &self,
        row: &Row,
        task: &mut ListedTask,
        tasks: &mut Tasks,
    ) -> Result<bool, String> {
        let (mut min, mut max, mut estimate, mut remaining) = (None, None, None, None);
        for timed in &self.columns {
            let within = |cause| format!("column {}: {cause}", quoted(&timed.header));
            let read = self.cell(row, timed, task, tasks).map_err(within)?;
            match timed.column.field {
                TaskField::Min => min = read,
                TaskField::Max => max = read,
                TaskField::Estimate => estimate = read,
                _ => remaining = read.filter(|left| left.min > Amount::ZERO),
            }
        }
        if remaining.is_some() && estimate.is_some() && remaining != estimate {
            tasks.notes().name(
                "The remaining estimate was used, not the original",
                &task.name,
            );
        }
        let range = match (min, max, remaining.or(estimate)) {
            (Some(min), Some(max), _) => Some((min.min, max.max.or(Some(max.min)))),
            (_, _, Some(one)) | (None, Some(one), None) => Some((one.min, one.max)),
            (Some(min), None, None) => Some((min.min, min.max.or(Some(min.min)))),
            (None, None, None) => None,
        };
        task.min = range.map(|(min, _)| min);
        task.max = range.and_then(|(_, max)| max);
        Ok(remaining.is_some())
    }

    fn cell(
        &self,
        row: &Row,
        timed: &DurationColumn,
        task: &mut ListedTask,
        tasks: &mut Tasks,
    ) -> Result<Option<SaidLength>, String> {
        let text = row.cell(timed.column.index);
        let text = text.strip_prefix('\'').unwrap_or(text);
        if values::is_blank(text) {
            return Ok(None);
        }
        if let Some((_, minutes)) = values::clock_span(text).filter(|_| timed.holds_clock_spans) {
            tasks.notes().name(
                "Two times of day gave the length, but not the start",
                &task.name,
            );
            return Ok(Some(SaidLength {
                min: Amount::whole(minutes),
                max: Some(Amount::whole(minutes)),
                bare: false,
                in_days: false,
            }));
        }
        numbers::unambiguous(text, self.doubtful_marks)?;
        let header = &timed.header;
        let may_be_the_clock = ["time", "время", "zeit"].contains(&&*header.to_lowercase());
        if may_be_the_clock && text.contains(':') && !timed.column.is_chosen {
            return Err(format!(
                "{} could be a duration or a time of day; give --column estimate={header} or due={header}",
                quoted(text)
            ));
        }
        let stated = match self.units.map_or("", |index| row.cell(index)) {
            unit if values::is_blank(unit) => timed.column.unit,
            unit => {
                let unknown = |choices| format!("the unit {} is unknown; {choices}", quoted(unit));
                Some(unit.parse().map_err(unknown)?)
            }
        };
        let unit = stated
            .or(tasks.options.unit)
            .or(timed.usual.ok().filter(|&unit| unit == Unit::Hours));
        let text = match unit {
            Some(Unit::Minutes) if may_be_minutes_and_seconds(text) => &format!("0:{text}"),
            None if may_be_minutes_and_seconds(text) => {
                tasks.findings.bare_numbers = Some(None);
                return Err(format!(
                    "{} could begin with hours or with minutes; give --unit hours or minutes",
                    quoted(text)
                ));
            }
            _ => text,
        };
        let estimate = tasks.estimate(text, stated, timed.usual, &task.name)?;
        if estimate.is_none() {
            append(&mut task.note, &format!("Size {text}"));
        }
        Ok(estimate)
    }
}

/// `1:30` is an hour and a half, but a timer writes `25:00` for 25 minutes.
fn may_be_minutes_and_seconds(text: &str) -> bool {
    let (first, second) = text.split_once(':').unwrap_or_default();
    first.parse::<u32>().is_ok_and(|first| first >= 10) && second.parse::<u32>().is_ok()
}

fn usual_unit(column: FieldColumn, columns: &ColumnMap, tool: &Tool) -> Result<Unit, &'static str> {
    let header = &columns.top.headers[column.index];
    let numbers = columns
        .top
        .cells(column.index)
        .filter_map(|cell| numbers::number(cell).ok());
    let numbers: Vec<i64> = numbers
        .map(Amount::milli)
        .filter(|&milli| milli > 0)
        .collect();
    let all = |fits: &dyn Fn(i64) -> bool| {
        !numbers.is_empty() && numbers.iter().all(|&milli| fits(milli))
    };
    let whole_minutes = all(&|milli| milli % 60_000 == 0);
    let may_be_points =
        words::is("vague", "estimate", header) && all(&|milli| STORY_POINTS.contains(&milli));
    // Trackers number their issues `WEB-12`, and size them in points.
    let is_issue = |cell: &str| {
        let (team, number) = cell.rsplit_once('-').unwrap_or_default();
        team.starts_with(char::is_uppercase) && number.parse::<u32>().is_ok()
    };
    let is_tracker = columns
        .of(TaskField::Id)
        .any(|id| columns.top.cells(id.index).any(is_issue));
    let is_dotted_span = |cell: &str| {
        let span = cell
            .contains('.')
            .then(|| values::clock_span(&cell.replace('.', ":")));
        span.flatten()
            .is_some_and(|(start, minutes)| start.minutes() >= 6 * 60 && minutes <= 4 * 60)
    };
    // A range is judged by its upper end, also where that has a column of its own.
    let upper = columns
        .of(TaskField::Max)
        .next()
        .filter(|_| column.field == TaskField::Min);
    let judged = upper.unwrap_or(&column).index;
    match (tool.unit)(header) {
        None if columns.top.cells(column.index).any(is_dotted_span) => {
            Err("could be two times of day, which need colons, as in 9:00-9:15")
        }
        Some(Unit::Seconds) if !whole_minutes && !numbers.is_empty() => {
            Err("is too odd a number for the seconds that this program exports")
        }
        Some(unit) => Ok(unit),
        None if may_be_points && is_tracker => Ok(Unit::Points),
        None if may_be_points && !all(&|milli| milli == 5000) => {
            Err("could count story points, hours or minutes")
        }
        None if whole_minutes
            && numbers.iter().any(|&milli| milli >= 900_000)
            && all(&|milli| milli >= 300_000) =>
        {
            Err("could count seconds or minutes")
        }
        // These two headers are Ordino's own, and mean what they do in a scenario file.
        None if ["min", "max"].contains(&&*words::key(header)) => Ok(Unit::Minutes),
        None if values::are_minutes(columns.top.cells(judged)) => Ok(Unit::Minutes),
        None => Err(values::NO_UNIT),
    }
}
