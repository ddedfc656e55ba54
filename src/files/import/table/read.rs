//! Rows of cells to tasks, whether from CSV, a workbook, JSON or the clipboard.
//! The first rows show what the columns hold, and the rest are read one at a time.

use super::columns::ColumnMap;
use super::rows::{Dialect, RowReader, has_total_label};
use super::tools::{self, TopRows};
use super::{doubts, header};
use crate::files::import::text::one_line;
use crate::files::import::{Findings, NoteKind, Options, Parents, Row, TaskField, Tasks};
use crate::model::text::list;
use crate::model::{Error, Scenario};

const FIRST_ROWS: usize = 300;

pub(super) fn read<'a>(
    mut rows: impl Iterator<Item = Result<Row<'a>, Error>>,
    dialect: Dialect,
    options: &Options,
    findings: &mut Findings,
) -> Result<Scenario, Error> {
    findings.kind = "a table".into();
    let first = rows
        .by_ref()
        .take(FIRST_ROWS)
        .collect::<Result<Vec<_>, _>>()?;
    let mut tasks = Tasks::new(options, findings);
    tasks.counted = dialect.counted;
    let (headers, body) = split(&first, &mut tasks)?;
    // A closing total would mislead the guesses at what the columns hold.
    let totals = body
        .iter()
        .rev()
        .take_while(|row| has_total_label(row))
        .count();
    let top = TopRows {
        headers: &headers,
        rows: &body[..(body.len() - totals).max(body.len().min(1))],
    };
    let tool = tools::recognise(&top);
    if !tool.name.is_empty() {
        tasks.findings.kind = format!("a table from {}", tool.name);
    }
    let mut columns = ColumnMap::new(&top);
    let assigned = columns.assign(tool, options, &mut tasks.scenario);
    tasks.findings.headings = columns.headings();
    assigned.map_err(|error| error.on(dialect.counted, tasks.findings.header))?;
    let is_told = options.header.is_some() || !options.columns.is_empty();
    if !columns.has(TaskField::Name) || !is_told && header::find(&first, options).is_none() {
        return Err(header::lacks_name(&headers));
    }
    let is_known = !tool.name.is_empty() || columns.is_own_export();
    if !is_known && let Some((index, question)) = doubts::question(&columns) {
        tasks.findings.headings[index].is_in_doubt = true;
        return Err(tasks.fault(tasks.findings.header, question));
    }
    for index in columns.unused() {
        tasks
            .notes()
            .of(
                NoteKind::Listed,
                "Columns not used (--column FIELD=HEADER maps one)",
            )
            .name(&headers[index]);
    }
    tasks.counts_from_zero |= columns.is_own_export();
    tasks.parents = match tool.parents {
        Parents::Summaries if columns.has(TaskField::Parent) => Parents::Headings,
        parents => parents,
    };
    let mut reader = RowReader::new(&mut tasks, &columns, tool, dialect);
    body.iter().try_for_each(|row| reader.row(row))?;
    rows.try_for_each(|row| reader.row(&row?))?;
    reader.finish()?;
    tasks.finish()
}

/// The headers, and the rows below them.
fn split<'a>(
    rows: &'a [Row<'a>],
    tasks: &mut Tasks,
) -> Result<(Vec<String>, &'a [Row<'a>]), Error> {
    let found = match tasks.options.header {
        Some(0) => {
            let headers = header::guess(rows);
            if tasks.options.columns.is_empty() {
                let sentence = format!(
                    "With no header, the columns were read as {}.",
                    list(&headers, 12)
                );
                tasks.notes().of(NoteKind::Listed, &sentence);
            }
            return Ok((headers.into_iter().map(String::from).collect(), rows));
        }
        Some(line) => rows.iter().position(|row| row.line >= line),
        None => {
            let named = header::find(rows, tasks.options);
            named
                .map(|(index, _)| index)
                .or_else(|| header::likeliest(rows))
        }
    };
    let index = found.ok_or_else(|| Error::new("the table is empty"))?;
    for row in &rows[..index] {
        tasks.skip("Skipped above the header", "", row.line);
    }
    let (header, body) = (&rows[index], &rows[index + 1..]);
    tasks.findings.header = header.line;
    Ok((
        header.cells.iter().map(|cell| one_line(cell)).collect(),
        body,
    ))
}
