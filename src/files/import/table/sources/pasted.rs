//! Rows copied from a spreadsheet, which often come without their header.

use super::delimited;
use crate::files::format::{Format, Input};
use crate::files::import::table::rows::Dialect;
use crate::files::import::table::{header, read};
use crate::files::import::{Findings, Options, Row};
use crate::model::{Error, Scenario};

pub(in crate::files) const FORMAT: Format = Format {
    names: &["cells"],
    extensions: &[],
    is_certain: |_| false,
    is_likely: |_| false,
    read,
};

fn top(text: &str) -> Vec<Row<'_>> {
    let rows = delimited::rows(text, b'\t').take(header::WITHIN);
    rows.map_while(Result::ok).collect()
}

/// Whether the text is cells separated by tabs. A tab that only indents a list makes no table.
pub(crate) fn is_pasted_table(text: &str) -> bool {
    top(text).iter().any(|row| row.filled() > 1)
}

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    let Input { text, options, .. } = *input;
    let top = top(text);
    let is_header = |(index, named): (usize, usize)| {
        let has_number = top[0]
            .cells
            .iter()
            .any(|cell| cell.contains(char::is_numeric));
        named > 1 || index == 0 && !has_number
    };
    let has_header = header::find(&top, options).is_some_and(is_header);
    let options = Options {
        header: options.header.or((!has_header).then_some(0)),
        ..options.clone()
    };
    read::read(
        delimited::rows(text, b'\t'),
        Dialect::CELLS,
        &options,
        findings,
    )
}
