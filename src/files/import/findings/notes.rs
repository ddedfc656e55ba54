//! Assumptions and skipped rows, grouped by kind so that many large files give a few lines.
//!
//! Advice that names a flag is always `(--flag …)` or follows `; give --`, so that [`without_flags`] can drop it.

use crate::model::text::{list, quoted};

const EXAMPLES: usize = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Notes(Vec<NoteGroup>);

/// What a note is about, where the planner's preview has a line of its own for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoteKind {
    DefaultRange,
    Spread,
    /// A column, a status, a unit, or an item that was skipped or added.
    Listed,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct NoteGroup {
    pub kind: Option<NoteKind>,
    what: String,
    examples: Vec<String>,
    /// Cases beyond the examples.
    more: usize,
}

impl Notes {
    /// A sentence that stands alone, said once however often it is given.
    pub fn say(&mut self, sentence: &str) {
        self.group(&format!("{sentence}."));
    }

    /// The note that begins with `what`, marked as being of this kind.
    pub fn of(&mut self, kind: NoteKind, what: &str) -> &mut NoteGroup {
        let group = self.group(what);
        group.kind = Some(kind);
        group
    }

    /// A note that is already as it should be shown.
    pub fn quote(&mut self, note: &str) {
        self.group(note);
    }

    /// One more case of `what`.
    pub fn add(&mut self, what: &str, example: impl FnOnce() -> String) {
        self.group(what).add(example);
    }

    pub fn name(&mut self, what: &str, name: &str) {
        self.group(what).name(name);
    }

    /// Takes in the notes on another file. What both say is said once.
    pub fn absorb(&mut self, other: Self) {
        for theirs in other.0 {
            let ours = self.group(&theirs.what);
            let known = ours.examples.clone();
            if known == theirs.examples {
                ours.more = ours.more.max(theirs.more);
                continue;
            }
            ours.more += theirs.more;
            for example in theirs.examples {
                if !known.contains(&example) {
                    self.add(&theirs.what, || example);
                }
            }
        }
    }

    /// Says which file each bare line or row is in.
    pub fn locate(&mut self, file: &str) {
        let examples = self.0.iter_mut().flat_map(|group| &mut group.examples);
        for example in examples {
            if example.starts_with("line ") || example.starts_with("row ") {
                example.extend([" of ", file]);
            }
        }
    }

    fn group(&mut self, what: &str) -> &mut NoteGroup {
        let known = self.0.iter().position(|group| group.what == what);
        let index = known.unwrap_or(self.0.len());
        if known.is_none() {
            self.0.push(NoteGroup {
                what: what.into(),
                ..NoteGroup::default()
            });
        }
        &mut self.0[index]
    }

    pub fn groups(&self) -> impl Iterator<Item = &NoteGroup> {
        self.0.iter()
    }

    pub fn lines(&self) -> Vec<String> {
        self.0.iter().map(NoteGroup::line).collect()
    }
}

impl NoteGroup {
    pub fn add(&mut self, example: impl FnOnce() -> String) {
        if self.examples.len() < EXAMPLES {
            self.examples.push(example());
        } else {
            self.more += 1;
        }
    }

    pub fn name(&mut self, name: &str) {
        self.add(|| quoted(name));
    }

    pub fn line(&self) -> String {
        if self.examples.is_empty() {
            return self.what.clone();
        }
        let named = self.examples.iter().map(String::as_str);
        let cases = named.chain(std::iter::repeat_n("", self.more));
        format!("{}: {}.", self.what, list(cases, EXAMPLES))
    }
}

/// A note or an error as it is shown where no flag can be given.
pub(crate) fn without_flags(text: &str) -> String {
    let (text, _) = text
        .split_once("; give --")
        .or(text.split_once("; save it as UTF-8"))
        .unwrap_or((text, ""));
    let advice = text.split_once(" (--");
    match advice.and_then(|(before, rest)| Some((before, rest.split_once(')')?.1))) {
        Some((before, after)) => format!("{before}{after}"),
        None => text.into(),
    }
}
