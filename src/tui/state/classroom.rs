//! What is going on in the classroom.

use std::path::PathBuf;

use crate::explain::Topic;
use crate::explain::lesson::Lesson;

#[derive(Default)]
pub(crate) struct Classroom {
    pub walk: Option<Walk>,
    pub lesson: Option<Sitting>,
    pub challenge: Option<Challenge>,
    pub presenting: bool,
    pub formulas: bool,
}

impl Classroom {
    /// The projector and the formulas outlast a document.
    pub fn end_activities(&mut self) {
        self.walk = None;
        self.lesson = None;
        self.challenge = None;
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Walk {
    pub topic: Topic,
    pub step: usize,
}

/// A lesson being taken.
pub(crate) struct Sitting {
    pub lesson: Lesson,
    pub screen: usize,
    /// By screen: whether its task has been met.
    pub met: Vec<bool>,
    /// The file to go back to.
    pub earlier: Option<PathBuf>,
}

pub(crate) struct Challenge {
    pub order: Vec<usize>,
    pub revealed: bool,
}

impl Challenge {
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn reorder(&mut self, order: Vec<usize>) {
        self.order = order;
        self.revealed = false;
    }
}
