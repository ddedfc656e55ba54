//! JSON objects one at a time, from an array or from an object a line.
//! Old Taskwarriors put commas between them but no brackets around.

use serde_json::{Map, Value};

use crate::model::Error;
use crate::model::text::quoted;

/// Parsed JSON takes many times the memory of its text.
const LONGEST_OBJECT: usize = 4 << 20;

pub(crate) type Object = Map<String, Value>;

pub(crate) fn recognises(text: &str) -> bool {
    let start = text.trim_start();
    let first = start.strip_prefix('[').unwrap_or(start).trim_start();
    let has_key = |rest: &str| rest.trim_start().starts_with('"');
    first.strip_prefix('{').is_some_and(has_key) || first.trim_end() == "]"
}

/// Each object with the line that it begins on. Nothing follows an error.
pub(crate) fn objects(text: &str) -> impl Iterator<Item = Result<(usize, Object), Error>> {
    let in_array = text.trim_start().starts_with('[');
    let mut unread = Some(text.trim_start().strip_prefix('[').unwrap_or(text));
    let (mut line, mut counted) = (1, 0);
    std::iter::from_fn(move || {
        let rest = unread
            .take()?
            .trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        line += text[counted..text.len() - rest.len()].matches('\n').count();
        counted = text.len() - rest.len();
        let read = match rest.chars().next() {
            Some('{') => first_object(rest),
            Some(']') if in_array && rest[1..].trim().is_empty() => return None,
            None if !in_array => return None,
            None => Err((
                0,
                "the list of tasks is cut short: its closing ] is missing".into(),
            )),
            Some(_) => {
                let found = quoted(rest.lines().next().unwrap_or_default());
                Err((0, format!("expected a task in JSON, but found {found}")))
            }
        };
        Some(match read {
            Ok((object, length)) => {
                unread = rest.get(length..);
                Ok((line, object))
            }
            Err((below, cause)) => Err(Error::new(cause).on_line(line + below)),
        })
    })
}

/// The object and its length, or how many lines down a fault is and its cause.
fn first_object(text: &str) -> Result<(Object, usize), (usize, String)> {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST_OBJECT)];
    let mut stream = serde_json::Deserializer::from_slice(bytes).into_iter::<Object>();
    match stream.next().transpose() {
        Ok(object) => Ok((object.unwrap_or_default(), stream.byte_offset())),
        Err(cause) if cause.is_eof() && text.len() > LONGEST_OBJECT => {
            Err((0, "the task is over the limit of 4 MiB".into()))
        }
        Err(cause) => {
            let message = cause.to_string();
            let (message, _) = message.rsplit_once(" at line ").unwrap_or((&message, ""));
            Err((
                cause.line().saturating_sub(1),
                format!("not valid JSON: {message:.200}"),
            ))
        }
    }
}

/// A value as a table's cell would hold it. An object such as `{"id": 3, "name": "Done"}` gives what it is called.
pub(crate) fn cell(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        Value::Object(object) => {
            let keys = [
                "name", "title", "status", "value", "datetime", "dateTime", "date",
            ];
            let mut cells = keys.iter().filter_map(|&key| object.get(key)).map(cell);
            cells.find(|cell| !cell.is_empty()).unwrap_or_default()
        }
        Value::Array(items) => {
            let cells = items.iter().map(cell).filter(|cell| !cell.is_empty());
            cells.collect::<Vec<_>>().join(",")
        }
        other => other.to_string(),
    }
}
