//! Splitting CSV and its relatives into rows.
//!
//! Hand-edited files have blanks before quotes and quotes that never close. A strict reader splits
//! the first in the wrong place and lets the second swallow the rows below, so here a quote only
//! counts when its partner ends a cell. One pass, and cells borrow from the text where they can.

use crate::files::format::{Format, Input};
use crate::files::import::cells::{MOST_COLUMNS, cell};
use crate::files::import::table::rows::Dialect;
use crate::files::import::table::{header, read};
use crate::files::import::{Findings, Options, Row};
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["csv", "tsv", "table", "todoist", "jira"],
    extensions: &["csv", "tsv"],
    is_certain: |_| false,
    is_likely: |input| {
        let (delimiter, named) = sniff(input.text, input.options);
        named > 1 || !input.options.columns.is_empty() || is_grid(input.text, delimiter)
    },
    read,
};

fn top(text: &str, delimiter: u8) -> Vec<Row<'_>> {
    let rows = rows(text, delimiter).take(header::WITHIN);
    rows.map_while(Result::ok).collect()
}

/// The delimiter under which the text has its best header, and how many columns that header names.
fn sniff(text: &str, options: &Options) -> (u8, usize) {
    let rate = |delimiter: u8| {
        let top = top(text, delimiter);
        let named =
            header::find(&top, options).map(|(index, named)| (named, top[index].cells.len()));
        let cells = || top.iter().map(|row| row.cells.len()).sum::<usize>();
        // Under a wrong delimiter, a title passes for the header of one column.
        let is_lone = named.is_some_and(|(_, width)| width == 1);
        let rating = named.filter(|_| !is_lone).unwrap_or((0, cells()));
        (rating, delimiter)
    };
    let rated = [b'|', b';', b',', b'\t'].map(rate);
    let best = rated.into_iter().max_by_key(|rated| rated.0);
    best.map_or((b',', 0), |((named, _), delimiter)| (delimiter, named))
}

/// Whether every line has the same number of cells, and these are not the parts of a sentence.
fn is_grid(text: &str, delimiter: u8) -> bool {
    let top = top(text, delimiter);
    let is_row = |row: &Row| {
        let is_prose = delimiter == b',' && row.cells.iter().any(|cell| cell.starts_with(' '));
        row.cells.len() == top[0].cells.len() && row.filled() > 1 && !is_prose
    };
    top.len() > 1 && top.iter().all(is_row)
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    let (delimiter, _) = sniff(input.text, input.options);
    let dialect = Dialect {
        counted: "line",
        // Semicolons come from places where a point sets off thousands.
        doubtful_marks: if delimiter == b';' {
            &[',', '.']
        } else {
            &[',']
        },
        may_shift: true,
    };
    read::read(
        rows(input.text, delimiter),
        dialect,
        input.options,
        findings,
    )
}

/// The rows that are not empty.
pub(in crate::files::import) fn rows(
    text: &str,
    delimiter: u8,
) -> impl Iterator<Item = Result<Row<'_>, Error>> {
    let (mut rest, mut line) = (text, 1);
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let blank = rest.bytes().take_while(|&byte| byte == delimiter).count();
            if rest[blank..].starts_with('\n') {
                rest = &rest[blank + 1..];
                line += 1;
                continue;
            }
            let mut row = Row {
                line,
                cells: Vec::new(),
            };
            loop {
                let (content, tail) = cell(rest, &[delimiter]);
                if row.cells.len() == MOST_COLUMNS {
                    rest = "";
                    return Some(Err(
                        Error::new(format!("more than {MOST_COLUMNS} columns")).on_line(line)
                    ));
                }
                line += rest[..rest.len() - tail.len()].matches('\n').count();
                row.cells.push(content);
                rest = tail.get(1..).unwrap_or_default();
                if tail.as_bytes().first() != Some(&delimiter) {
                    break;
                }
            }
            line += 1;
            if row.filled() > 0 {
                return Some(Ok(row));
            }
        }
        None
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_quote_swallows_nothing() {
        let text = "\"a\nb\", \"c, \"\"d\"\"\"\n\n\"open,1\n\"Big\" plan,2";
        let read: Vec<_> = rows(text, b',')
            .map(Result::unwrap)
            .map(|row| (row.line, row.cells.join("|")))
            .collect();
        let expected = [(1, "a\nb|c, \"d\""), (4, "\"open|1"), (5, "\"Big\" plan|2")];
        assert_eq!(read, expected.map(|(line, cells)| (line, cells.to_owned())));
    }
}
