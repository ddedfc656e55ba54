//! JSON that is not Taskwarrior's, read as a table: each task's object is a row, and its keys are the headers.

use std::collections::BTreeSet;

use super::nested::{Contents, is_holder};
use crate::files::format::{Format, Input};
use crate::files::import::cells::json::{self, Object};
use crate::files::import::table::read;
use crate::files::import::table::rows::Dialect;
use crate::files::import::text::one_line;
use crate::files::import::{Findings, Options, Row};
use crate::model::{Error, Scenario};

const MOST_KEYS: usize = 200;

pub(in crate::files) const FORMAT: Format = Format {
    names: &["json-table"],
    extensions: &["json", "jsonl"],
    is_certain: |input| json::recognises(input.text),
    is_likely: |_| false,
    read,
};

fn read(input: &Input, findings: &mut Findings) -> Result<Scenario, Error> {
    let is_list =
        input.text.trim_start().starts_with('[') || json::objects(input.text).nth(1).is_some();
    let first = json::objects(input.text).next().transpose()?;
    let is_list = is_list || first.is_some_and(|(_, first)| is_holder(&first));
    if !is_list && input.options.format.is_none() {
        return Err(Error::new(
            "this JSON is not Taskwarrior's, nor any other list of tasks; give --from json-table if it is one task",
        ));
    }
    let mut keys = BTreeSet::new();
    for object in json::objects(input.text) {
        let (line, object) = object?;
        let contents = Contents::of(object);
        for name in contents.holders {
            findings.skip(
                "Skipped as a project or a list",
                &one_line(&name),
                "line",
                line,
            );
        }
        for key in contents.unread {
            findings
                .notes
                .name("Lists that were not taken for tasks", &one_line(&key));
        }
        keys.extend(contents.tasks.into_iter().flatten().map(|(key, _)| key));
        if keys.len() > MOST_KEYS {
            return Err(Error::new(format!(
                "this JSON is not a list of tasks: its objects have more than {MOST_KEYS} keys"
            )));
        }
    }
    // Projects with no tasks are an empty list, and no table without a header.
    if keys.is_empty() {
        keys.insert("name".into());
    }
    let header = Row {
        line: 1,
        cells: keys.iter().map(|key| key.as_str().into()).collect(),
    };
    let row = |line: usize, object: Object| {
        let cell = |key: &String| object.get(key).map(json::cell).unwrap_or_default().into();
        let cells = keys.iter().map(cell).collect();
        Row { line, cells }
    };
    // The first pass has shown that every object can be read.
    let rows = json::objects(input.text)
        .flatten()
        .flat_map(|(line, object)| {
            let tasks = Contents::of(object).tasks.into_iter();
            tasks.map(move |task| Ok(row(line, task)))
        });
    let dialect = Dialect {
        counted: "line",
        ..Dialect::CELLS
    };
    let options = Options {
        header: Some(1),
        ..input.options.clone()
    };
    findings
        .notes
        .say("This JSON is not Taskwarrior's, so its keys were read as a table's headers");
    read::read(
        [Ok(header)].into_iter().chain(rows),
        dialect,
        &options,
        findings,
    )
    .map_err(|error| error.within("this JSON is not Taskwarrior's, and as a table"))
}
