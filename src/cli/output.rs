//! Results go to standard output, and notes to standard error.

use std::fmt::Display;
use std::io;
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::Result;

use crate::files::save;
use crate::model::text::printable;

/// Unlike `print!`, this and [`note`] do not panic on a closed pipe.
pub(super) fn print(result: impl Display) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write!(out, "{result}")?;
    Ok(out.flush()?)
}

pub(super) fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

pub(super) fn notes<'a>(notes: impl IntoIterator<Item = &'a String>) {
    notes
        .into_iter()
        .for_each(|text| note(&format!("note: {text}")));
}

/// To the file if one is named, else to standard output.
pub(super) fn deliver(text: &str, output: Option<&Path>) -> Result<()> {
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => Ok(save::write(path, text.as_bytes())?),
        None => print(text),
    }
}
