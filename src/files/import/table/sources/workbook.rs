//! Excel workbooks. The archive is measured before it is opened and cells are streamed,
//! so neither a small file that unpacks to gigabytes nor a cell in a sheet's far corner costs memory.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetVisible, Xlsx};

use crate::files::import::cells::MOST_COLUMNS;
use crate::files::import::table::rows::Dialect;
use crate::files::import::table::{header, read};
use crate::files::import::{Findings, Options, Row};
use crate::model::text::{list, quoted};
use crate::model::{Error, Scenario, limits};

const MOST_UNPACKED: u64 = 160 << 20;
/// For each part that is held in memory whole, such as the shared strings and the styles.
const MOST_HELD: u64 = 32 << 20;
const MOST_SHEETS: usize = 20;
const OLD_FORMAT: &[u8] = b"\xd0\xcf\x11\xe0";

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(OLD_FORMAT)
}

/// Reads the visible sheet with the fullest header.
pub(crate) fn read_workbook(
    bytes: &[u8],
    options: &Options,
    findings: &mut Findings,
) -> Result<Scenario, Error> {
    if bytes.starts_with(OLD_FORMAT) {
        return Err(Error::new(
            "this is an old or password-protected Office file; save it as plain xlsx or CSV",
        ));
    }
    check_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let visible = book
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = visible.map(|sheet| sheet.name.clone()).collect();
    let rated = names.iter().take(MOST_SHEETS).rev().map(|name| {
        let top: Vec<Row> = rows(&mut book, name)
            .into_iter()
            .flatten()
            .take(header::WITHIN)
            .map_while(Result::ok)
            .collect();
        (
            header::find(&top, options).map(|(_, named)| named),
            !top.is_empty(),
            name,
        )
    });
    let (.., name) = rated
        .max_by_key(|&(named, filled, _)| (named, filled))
        .ok_or_else(|| unreadable("it has no visible sheet"))?;
    let others = list(
        names
            .iter()
            .filter(|other| *other != name)
            .map(|other| quoted(other)),
        6,
    );
    if names.len() > 1 {
        findings.notes.say(&format!(
            "Read the sheet {}, and not {others}",
            quoted(name)
        ));
    }
    read::read(rows(&mut book, name)?, Dialect::CELLS, options, findings)
        .map_err(|error| error.within(format!("sheet {}", quoted(name))))
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    Error::new(format!(
        "this is not a readable xlsx workbook ({cause}); save it as xlsx or CSV"
    ))
}

/// Unpacks every part into nothing, since the sizes that an archive declares may be false.
fn check_size(bytes: &[u8]) -> Result<(), Error> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut left = MOST_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let streamed =
            name.contains("worksheets/") && name.ends_with(".xml") || name.contains("media/");
        let most = if streamed { left } else { left.min(MOST_HELD) };
        let size = io::copy(&mut part.take(most + 1), &mut io::sink()).map_err(unreadable)?;
        if size > most {
            return Err(Error::new(
                "the workbook is too large once unpacked; save the sheet as CSV",
            ));
        }
        left -= size;
    }
    Ok(())
}

fn rows<'b>(
    book: &'b mut Book,
    sheet: &str,
) -> Result<impl Iterator<Item = Result<Row<'static>, Error>> + 'b, Error> {
    let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let (mut open, mut size, mut ended) = (None::<Row>, 0, false);
    Ok(std::iter::from_fn(move || {
        if ended {
            return None;
        }
        loop {
            let cell = match cells.next_cell() {
                Ok(Some(cell)) => cell,
                Ok(None) => break,
                Err(cause) => return Some(Err(unreadable(cause))),
            };
            let (line, column) = (
                cell.get_position().0 as usize + 1,
                cell.get_position().1 as usize,
            );
            let text = text(cell.get_value());
            if text.trim().is_empty() || column >= MOST_COLUMNS {
                continue;
            }
            let full = open.take_if(|row| row.line != line);
            let row = open.get_or_insert(Row {
                line,
                cells: Vec::new(),
            });
            // Many cells can share one long string, so the file's size does not bound the text.
            size += text.len() + column.saturating_sub(row.cells.len());
            if size > limits::FILE_BYTES {
                return Some(Err(Error::new("the sheet is over the limit of 64 MiB")));
            }
            row.cells.resize(row.cells.len().max(column + 1), "".into());
            row.cells[column] = text.into();
            if full.is_some() {
                return full.map(Ok);
            }
        }
        ended = true;
        open.take().map(Ok)
    }))
}

/// The cell as a person would type it.
fn text(value: &DataRef) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.replace("\r\n", "\n")
        }
        DataRef::SharedString(text) => text.replace("\r\n", "\n"),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(time) if time.is_duration() || time.as_f64() <= 1.0 => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            format!(
                "{}:{:02}:{:02}",
                seconds / 3600,
                seconds / 60 % 60,
                seconds % 60
            )
        }
        DataRef::DateTime(time) if time.as_f64() < 2_958_466.0 => {
            let (year, month, day, hour, minute, ..) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}").replace(" 00:00", "")
        }
        DataRef::DateTime(time) => time.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
