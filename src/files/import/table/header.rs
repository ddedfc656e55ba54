//! Finding the row that heads a table, or making one up where there is none.

use std::collections::HashSet;

use crate::files::import::cells::field;
use crate::files::import::{Options, Row, TaskField, values};
use crate::language::duration::{SaidLength, Unit};
use crate::language::scan::Medium;
use crate::language::{date_cells, numbers, words};
use crate::model::Error;
use crate::model::moment::EPOCH;
use crate::model::text::{list, quoted};

/// The header is among this many first rows that are not empty.
pub(super) const WITHIN: usize = 30;

/// The row that names most fields, and how many it names, provided that a task's name is among them.
pub(super) fn find(rows: &[Row], options: &Options) -> Option<(usize, usize)> {
    let rows = &rows[..rows.len().min(WITHIN)];
    let by_header = options
        .columns
        .iter()
        .filter(|(_, header)| !header.starts_with('#'));
    let chosen: Vec<(TaskField, String)> = by_header
        .filter_map(|(field, header)| Some((TaskField::chosen(field).ok()??, words::key(header))))
        .collect();
    let field = |header: &str| {
        let choice = chosen.iter().find(|choice| choice.1 == words::key(header));
        choice
            .map(|choice| choice.0)
            .or_else(|| Some(field::meanings(header).first()?.0))
    };
    let widest = rows.iter().map(Row::filled).max()?;
    let mut widest_above = 0;
    // The likeliest header so far, rated by how many fields it names, whether one is the name, and its width.
    let mut best: Option<(usize, (usize, bool, usize))> = None;
    for (index, row) in rows.iter().enumerate() {
        let cells = || row.cells.iter().take(1000).map(|cell| cell.trim());
        let named: Vec<TaskField> = cells().filter_map(field).collect();
        let fields: HashSet<&TaskField> = named.iter().collect();
        // Words such as "Task", "To do" and "Done" also occur in the rows below a header.
        let is_unlikely = fields.len() < 3 && named.len() < row.filled() && chosen.is_empty();
        let is_below = row.filled() <= widest_above;
        let is_data = match fields.len() {
            0 | 1 => is_below || 2 * row.filled() < widest || is_unlikely && cells().any(is_value),
            _ => is_below && is_unlikely,
        };
        let rating = (
            fields.len(),
            fields.contains(&TaskField::Name),
            row.filled(),
        );
        if !is_data && best.is_none_or(|best| rating > best.1) {
            best = Some((index, rating));
        }
        widest_above = widest_above.max(row.filled());
    }
    best.and_then(|(index, (named, has_name, _))| has_name.then_some((index, named)))
}

/// The row most like a header, whatever its words: the first that is about as full as any.
pub(super) fn likeliest(rows: &[Row]) -> Option<usize> {
    let rows = &rows[..rows.len().min(WITHIN)];
    let widest = rows.iter().map(Row::filled).max()?;
    rows.iter().position(|row| 2 * row.filled() > widest)
}

fn is_value(cell: &str) -> bool {
    cell.contains(char::is_numeric)
        && (values::estimate(cell, Unit::Minutes).is_ok() || is_date(cell))
}

fn is_date(cell: &str) -> bool {
    date_cells::parse(cell, EPOCH, Medium::Cell).is_some()
}

pub(super) fn lacks_name(headers: &[String]) -> Error {
    Error::new(format!(
        "no header names a column of tasks, as \"name\" or \"task\" would; found {}; give --column name=HEADER, or --header none if the first row is a task",
        found(headers)
    ))
}

pub(super) fn found(headers: &[String]) -> String {
    list(headers.iter().map(|header| quoted(header)), 12)
}

/// The first column of words is the name. Durations, a weight, a due time and a note may follow, in that order.
pub(super) fn guess(rows: &[Row]) -> Vec<&'static str> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let cells = |index: usize| {
        let cells = rows.iter().map(move |row| row.cell(index));
        cells.filter(|cell| !values::is_blank(cell))
    };
    let all = |index: usize, fits: &dyn Fn(&str) -> bool| {
        cells(index).next().is_some() && cells(index).all(fits)
    };
    let estimate = |cell: &str| values::estimate(cell, Unit::Minutes).ok();
    let is_estimate = |cell: &str| estimate(cell).is_some();
    let is_weight = |cell: &str| numbers::number(cell).is_ok() || values::priority(cell).is_some();
    let is_range = |low: usize| {
        let ends = |row: &Row| estimate(row.cell(low)).zip(estimate(row.cell(low + 1)));
        let rises = |(min, max): (SaidLength, SaidLength)| {
            min.max.is_none() && min.min <= max.min && min.bare == max.bare
        };
        all(low + 1, &is_estimate) && rows.iter().filter_map(ends).all(rises)
    };
    let has_words = |&index: &usize| cells(index).any(|cell| numbers::number(cell).is_err());
    let name = (0..width).find(has_words).unwrap_or(0);
    let mut headers = vec!["unused"; name];
    headers.push("name");
    for index in name + 1..width {
        let has = |header: &str| headers.contains(&header);
        let is_timed = !has("min") && !has("estimate") && all(index, &is_estimate);
        headers.push(match () {
            _ if has("min") && !has("max") => "max",
            _ if is_timed && is_range(index) => "min",
            _ if is_timed => "estimate",
            _ if !has("weight") && all(index, &is_weight) => "weight",
            _ if !has("due") && all(index, &is_date) => "due",
            _ if all(index, &|cell| values::is_finished(cell).is_some()) => "status",
            _ => "note",
        });
    }
    headers
}
