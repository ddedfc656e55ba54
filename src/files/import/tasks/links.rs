//! Finding the tasks that a task waits for.

use std::collections::{HashMap, VecDeque};

use super::task::{ListedTask, Mentions, State};
use crate::files::import::Notes;
use crate::files::import::cells::list;
use crate::files::import::text::one_line;
use crate::language::words;
use crate::model::limits;
use crate::model::text::{nearest, quoted};

/// The line and cause of a failure.
type Fault = (usize, String);

pub(crate) fn too_many() -> String {
    format!("the `after` links are over the limit of {}", limits::LINKS)
}

/// Each task's predecessors, among all tasks. A repeated name means its nearest use above, and an open task before a finished one.
pub(crate) fn resolve(tasks: &[ListedTask], notes: &mut Notes) -> Result<Vec<Vec<usize>>, Fault> {
    let mut after = vec![Vec::new(); tasks.len()];
    let is_free = |task: &ListedTask| task.after.text.is_empty() && task.blocks.text.is_empty();
    if tasks.iter().all(is_free) {
        return Ok(after);
    }
    let mut directory = Directory::new(tasks);
    let mut links = 0;
    for (index, task) in tasks.iter().enumerate() {
        let earlier = directory.follow(&task.after, task, notes)?;
        let later = directory.follow(&task.blocks, task, notes)?;
        links += earlier.len() + later.len();
        if links > 2 * limits::LINKS {
            return Err((task.line, too_many()));
        }
        after[index].extend(earlier);
        later.into_iter().for_each(|later| after[later].push(index));
        if task.state == State::Open {
            directory.names.insert(&task.name, index);
        }
    }
    Ok(after)
}

struct Directory<'a> {
    tasks: &'a [ListedTask],
    names: HashMap<&'a str, usize>,
    keys: HashMap<&'a str, usize>,
    lower: std::cell::OnceCell<HashMap<String, usize>>,
}

impl<'a> Directory<'a> {
    fn new(tasks: &'a [ListedTask]) -> Self {
        let is_open = |(_, task): &(usize, &ListedTask)| task.state == State::Open;
        let backwards = || tasks.iter().enumerate().rev();
        let open_last = || {
            backwards()
                .filter(|entry| !is_open(entry))
                .chain(backwards().filter(is_open))
        };
        let keyed = open_last().filter(|(_, task)| !task.key.is_empty());
        Self {
            tasks,
            names: open_last()
                .map(|(index, task)| (&*task.name, index))
                .collect(),
            keys: keyed.map(|(index, task)| (&*task.key, index)).collect(),
            lower: Default::default(),
        }
    }

    fn find(&self, word: &str, exported: bool) -> Option<usize> {
        let (name, key) = (|| self.names.get(word), || self.keys.get(word));
        let in_any_case = || {
            let lower = |(index, task): (usize, &ListedTask)| (task.name.to_lowercase(), index);
            let all = || self.tasks.iter().enumerate().rev().map(lower).collect();
            self.lower.get_or_init(all).get(&word.to_lowercase())
        };
        match exported {
            true => key().or_else(name).copied(),
            false => name().or_else(key).or_else(in_any_case).copied(),
        }
    }

    fn follow(
        &self,
        mentions: &Mentions,
        task: &ListedTask,
        notes: &mut Notes,
    ) -> Result<Vec<usize>, Fault> {
        let find = |word: &str| self.find(word, mentions.exported);
        let tied = |word: &str| {
            Tie::read(word).and_then(|tie| Some((find(tie.key)?, tie.in_order, tie.lags)))
        };
        let mut found = Vec::new();
        for word in entries(&mentions.text, |word| {
            find(word).is_some() || tied(word).is_some()
        }) {
            match find(&word)
                .map(|other| (other, true, false))
                .or_else(|| tied(&word))
            {
                Some((other, true, lags)) => {
                    found.push(other);
                    if lags {
                        notes.name("A link was kept, but not its lag or lead", &task.name);
                    }
                }
                Some(_) => notes.name(
                    "Links other than finish-to-start were left out, since they set no order",
                    &task.name,
                ),
                None if mentions.exported => {
                    notes.name("A link leads to a task that is not in the file", &task.name)
                }
                None => return Err((task.line, self.unknown(&word))),
            }
        }
        Ok(found)
    }

    fn unknown(&self, word: &str) -> String {
        let near = nearest(word, self.tasks.iter().map(|task| task.name.as_str()));
        format!(
            "it is linked to {}, but no task is so named; the nearest is {}",
            quoted(word),
            quoted(near.unwrap_or_default().0)
        )
    }
}

/// A link as Project writes it: `3`, `3FS+2h` or `3SS`.
struct Tie<'a> {
    key: &'a str,
    /// The later task starts when the earlier has finished.
    in_order: bool,
    lags: bool,
}

impl<'a> Tie<'a> {
    fn read(word: &'a str) -> Option<Self> {
        let (key, rest) = word.split_at(word.find(|c: char| !c.is_ascii_digit())?);
        let (kind, lag) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        let in_order = match kind.trim() {
            "" if lag.contains(char::is_alphabetic) => true,
            kind => words::meaning("tie", kind)? == "finish-start",
        };
        Some(Self {
            key,
            in_order,
            lags: !lag.is_empty(),
        })
    }
}

/// Splits a list in the first way that gives known names, since names may hold separators themselves.
fn entries(text: &str, known: impl Fn(&str) -> bool) -> Vec<String> {
    let whole = one_line(text);
    if whole.is_empty() {
        return Vec::new();
    }
    // `1FS+2h,2` would pass for one link with a long lag.
    let is_tie = Tie::read(&whole).is_some() && whole.contains([',', ';']);
    if !whole.starts_with('"') && !is_tie && known(&whole) {
        return vec![whole];
    }
    let separators = [&b","[..], b";", b"|", b",;"];
    let splits = separators
        .into_iter()
        .map(|separators| list(text, separators));
    let mut splits = splits
        .filter(|words| words.len() > 1 || !is_tie)
        .chain([vec![whole]]);
    let fitting = splits.find(|words| words.iter().all(|word| known(word)));
    fitting.unwrap_or_else(|| list(text, b",;"))
}

/// Leaves each open task with the open or waiting ones that it waits for, directly or through markers.
pub(crate) fn through_markers(
    tasks: &[ListedTask],
    after: &[Vec<usize>],
) -> Result<Vec<Vec<usize>>, Fault> {
    // A search in breadth from each open task, which goes on only through markers. `seen_by` holds the task whose
    // search last reached each one, so nothing is cleared between searches, and a circle of markers ends.
    let mut seen_by = vec![usize::MAX; tasks.len()];
    let mut steps = 0;
    let mut direct = vec![Vec::new(); tasks.len()];
    for (index, task) in tasks
        .iter()
        .enumerate()
        .filter(|(_, task)| task.state == State::Open)
    {
        let mut queue: VecDeque<usize> = after[index].iter().copied().collect();
        while let Some(earlier) = queue.pop_front() {
            steps += 1;
            if steps > 10 * limits::LINKS {
                return Err((task.line, too_many()));
            }
            if seen_by[earlier] == index {
                continue;
            }
            seen_by[earlier] = index;
            match tasks[earlier].state {
                State::Open | State::Waiting(_) => direct[index].push(earlier),
                State::Marker(_) => queue.extend(&after[earlier]),
                State::Over(_) => {}
            }
        }
    }
    Ok(direct)
}

/// Whatever waits for a waiting task waits too.
pub(crate) fn spread_waiting(tasks: &mut [ListedTask], after: &[Vec<usize>]) {
    let is_waiting = |&task: &usize| matches!(tasks[task].state, State::Waiting(_));
    let mut waiting: Vec<usize> = (0..tasks.len()).filter(is_waiting).collect();
    if waiting.is_empty() {
        return;
    }
    let mut later = vec![Vec::new(); tasks.len()];
    for (task, earlier) in after.iter().enumerate() {
        earlier
            .iter()
            .for_each(|&earlier| later[earlier].push(task));
    }
    while let Some(task) = waiting.pop() {
        for &blocked in &later[task] {
            if tasks[blocked].state == State::Open && !tasks[blocked].is_kept {
                tasks[blocked].state = State::Waiting("Skipped as blocked by a task that waits");
                waiting.push(blocked);
            }
        }
    }
}
