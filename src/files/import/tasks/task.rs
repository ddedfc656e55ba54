//! A task as its list gives it.

use crate::language::date_cells::DateCell;
use crate::model::Amount;

#[derive(Default)]
pub(crate) struct ListedTask {
    pub line: usize,
    pub name: String,
    /// What other tasks of the list may call it.
    pub key: String,
    /// An identifier that outlasts a rename in the list, with the name of its program before a colon.
    pub id: Option<String>,
    pub state: State,
    /// The user wants it planned, whatever the list says of it.
    pub is_kept: bool,
    /// An empty box or a keyword says that it is open, which counts for more than a date of completion.
    pub is_marked_open: bool,
    pub min: Option<Amount>,
    /// Absent if `min` is a single estimate.
    pub max: Option<Amount>,
    pub weight: Option<Amount>,
    pub due: Option<TaskDate>,
    pub not_before: Option<TaskDate>,
    pub after: Mentions,
    /// The tasks that wait for this one.
    pub blocks: Mentions,
    pub nesting: Nesting,
    pub whole: bool,
    pub focus: Option<Amount>,
    pub tags: Vec<String>,
    pub note: String,
    pub needs: Vec<(usize, Amount)>,
    pub steps: Vec<Amount>,
    pub courses: Vec<usize>,
}

/// A date or time, and the text that gave it.
pub(crate) type TaskDate = (DateCell, String);

/// Each but `Open` holds the reason for not planning the task, as a note gives it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum State {
    #[default]
    Open,
    /// Nothing waits for it any more.
    Over(&'static str),
    /// It is still to be done, but not on this plan's day, and neither is what waits for it.
    Waiting(&'static str),
    /// It is no work itself: what waits for it waits for what it waits for.
    Marker(&'static str),
}

impl State {
    pub const FINISHED: Self = Self::Over("Skipped as finished");
    pub const DROPPED: Self = Self::Over("Skipped as deleted, cancelled or inactive");
    pub const SUMMARY: Self = Self::Marker("Skipped as a summary of other tasks");

    pub fn of(is_finished: bool) -> Self {
        [Self::Open, Self::FINISHED][usize::from(is_finished)]
    }
}

/// Other tasks, by name or key.
#[derive(Default)]
pub(crate) struct Mentions {
    /// Separated by commas, or as a person chose.
    pub text: String,
    /// A program wrote them, and a partial export may lack their tasks. Else one that matches nothing is a mistake.
    pub exported: bool,
}

impl Mentions {
    pub fn exported(text: String) -> Self {
        Self {
            text,
            exported: true,
        }
    }

    pub fn add(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.text.push(',');
        }
        self.text.push_str(text);
    }
}

/// Which task this one is part of.
#[derive(Default)]
pub(crate) enum Nesting {
    #[default]
    Flat,
    /// The nearest above that is less deep.
    Depth(usize),
    /// Its own number, such as `2.1`, which is part of `2`.
    Number(String),
    /// The one with this name or key.
    Under(String),
}
