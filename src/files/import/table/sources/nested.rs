//! Finds the tasks in JSON that nests them in projects, or in one another.

use serde_json::Value;

use crate::files::import::cells::field;
use crate::files::import::cells::json::{self, Object};
use crate::files::import::{TaskField, values};
use crate::language::words;

/// What one object holds, at any depth.
#[derive(Default)]
pub(super) struct Contents {
    pub tasks: Vec<Object>,
    /// The names of the projects and lists that hold tasks, and are none themselves.
    pub holders: Vec<String>,
    /// The keys of the lists of objects that were passed over.
    pub unread: Vec<String>,
}

impl Contents {
    pub fn of(object: Object) -> Self {
        let mut contents = Self::default();
        contents.add(object, &Object::new());
        contents
    }

    /// `around` is what the enclosing objects say of this one, under keys that a table knows as headers.
    fn add(&mut self, mut object: Object, around: &Object) {
        if !object
            .values()
            .any(|value| value.is_array() || value.is_object())
            && !is_board(&object)
        {
            object.extend(around.clone());
            return self.tasks.push(object);
        }
        let name = name(&object);
        let mut inner = around.clone();
        if is_holder(&object) {
            self.holders.extend(name);
            let is_dropped = |text: String| {
                values::flag(&text) == Some(true)
                    || values::is_stamp(&text) && !values::is_blank(&text)
            };
            if cells(&object, TaskField::Dropped).any(is_dropped) {
                inner.insert("dropped".into(), true.into());
            }
            // Beside a list of tasks, lists of people or projects may look like tasks too.
            let is_sure = |key: &str, value: &Value| {
                value.is_array()
                    && (words::is("word", "tasks", key) || values::is_finished(key).is_some())
            };
            let has_sure = object.iter().any(|(key, value)| is_sure(key, value));
            let (first, finished) = (self.tasks.len(), finished_columns(&object));
            for (key, value) in object {
                if is_sure(&key, &value) || !has_sure && holds_tasks(&key, &value) {
                    let mut inner = inner.clone();
                    if values::is_finished(&key) == Some(true) {
                        inner.insert("section".into(), key.into());
                    }
                    self.add_all(value, &inner);
                } else if value.get(0).is_some_and(Value::is_object) {
                    self.unread.push(key);
                }
            }
            for task in &mut self.tasks[first..] {
                let is_in = |(kind, id): &(String, Value)| {
                    task.iter()
                        .any(|(key, value)| value == id && words::key(key).contains(kind))
                };
                if finished.iter().any(is_in) {
                    task.insert("section".into(), "Done".into());
                }
            }
            return;
        }
        let lists_parts = |(key, value): &(&String, &Value)| {
            is_list_key(key) && value.get(0).is_some_and(Value::is_object)
        };
        let keys: Vec<String> = object
            .iter()
            .filter(lists_parts)
            .map(|(key, _)| key.clone())
            .collect();
        let parts: Vec<Value> = keys.iter().filter_map(|key| object.remove(key)).collect();
        object.extend(around.clone());
        self.tasks.push(object);
        inner.insert("parent task".into(), name.into());
        parts
            .into_iter()
            .for_each(|parts| self.add_all(parts, &inner));
    }

    fn add_all(&mut self, value: Value, around: &Object) {
        match value {
            Value::Array(items) => items
                .into_iter()
                .for_each(|item| self.add_all(item, around)),
            Value::Object(object) => self.add(object, around),
            Value::Null => {}
            name => self.add(Object::from_iter([("name".into(), name)]), around),
        }
    }
}

/// Whether the object is a project, a list or a whole export, and no task.
pub(super) fn is_holder(object: &Object) -> bool {
    let holds = |(key, value): (&String, &Value)| {
        !words::is("word", "parts", key)
            && (is_list(value) && words::is("word", "tasks", key) || holds_tasks(key, value))
    };
    is_board(object) || !is_task(object) && object.iter().any(holds)
}

/// These keys make a holder even of what has a name and a status. A task's own `items` are its parts.
fn is_board(object: &Object) -> bool {
    ["tasks", "todos", "cards"]
        .iter()
        .any(|&key| object.get(key).is_some_and(is_list))
}

/// Some programs write an empty list as null.
fn is_list(value: &Value) -> bool {
    value.is_array() || value.is_null()
}

/// A board may list its columns apart, and a task refer to one by a key such as `idList` or `section_id`.
/// Gives the kind, such as `list`, and the id of each column that is called `Done` or the like.
fn finished_columns(board: &Object) -> Vec<(String, Value)> {
    const MOST: usize = 100;
    let kinds = ["list", "section", "column", "bucket", "lane"].into_iter();
    let columns = kinds.flat_map(|kind| {
        let listed = board.get(&format!("{kind}s")).and_then(Value::as_array);
        listed
            .into_iter()
            .flatten()
            .map(move |column| (kind, column))
    });
    let finished =
        columns.filter(|(_, column)| values::is_finished(&json::cell(column)) == Some(true));
    finished
        .filter_map(|(kind, column)| Some((kind.into(), column.get("id")?.clone())))
        .take(MOST)
        .collect()
}

fn holds_tasks(key: &str, value: &Value) -> bool {
    let has_tasks = |object: &Object| object.iter().any(|(key, value)| holds_tasks(key, value));
    match value {
        Value::Array(items) => {
            let mut objects = items.iter().filter_map(Value::as_object);
            is_list_key(key) || objects.any(|object| is_task(object) || has_tasks(object))
        }
        Value::Object(object) => has_tasks(object),
        _ => false,
    }
}

fn is_list_key(key: &str) -> bool {
    words::is("word", "tasks", key) || words::is("word", "parts", key)
}

/// Whether it has a name, and something that projects seldom have.
fn is_task(object: &Object) -> bool {
    let has = |field| cells(object, field).next().is_some();
    has(TaskField::Name)
        && [TaskField::Done, TaskField::Status, TaskField::Due]
            .into_iter()
            .any(has)
}

/// The values under the keys that name this field, the likeliest first.
fn cells(object: &Object, field: TaskField) -> impl Iterator<Item = String> {
    let placed = object
        .iter()
        .filter(|(_, value)| !value.is_array())
        .filter_map(|(key, value)| {
            let meaning = field::meanings(key)
                .into_iter()
                .find(|meaning| meaning.0 == field)?;
            Some((meaning.1, value))
        });
    let mut placed: Vec<_> = placed.collect();
    placed.sort_by_key(|(place, _)| *place);
    placed.into_iter().map(|(_, value)| json::cell(value))
}

fn name(object: &Object) -> Option<String> {
    cells(object, TaskField::Name).find(|name| !name.is_empty())
}
