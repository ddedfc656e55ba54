//! The types that commands and panes are written against.
//!
//! The [`App`] holds everything, and a `Command` changes it. Code that only reads gets the app's [`Context`], and draws
//! on a `Canvas`. A `GoalUi` lists a goal's commands and its `View`s, and the `Board` says which view is in which slot.
//! These types name each other, so this is the one folder whose files import in a circle.

pub(crate) mod board;
pub(crate) mod canvas;
pub(crate) mod columns;
pub(crate) mod command;
pub(crate) mod context;
pub(crate) mod dialog;
mod edits;
pub(crate) mod goal;
mod input;
pub(crate) mod list;
pub(crate) mod own_table;
pub(crate) mod scene;
pub(crate) mod view;
pub(crate) mod when;
mod writing;

pub(crate) use canvas::{Canvas, Hotspot, split_left, split_top};
pub(crate) use command::{Command, Hint, Section, command};
pub(crate) use context::Context;
pub(crate) use dialog::{Action, AfterInput, Dialog, DialogInput};
pub(crate) use scene::Scene;
pub(crate) use view::{Draw, Slot, View};

use std::ops::{Deref, DerefMut};
use std::sync::mpsc::Sender;

use crossterm::event::Event;

use crate::files::ReadOptions;
use crate::model::{Error, Moment};
use crate::tui::engine::{self};
use crate::tui::home::Home;
use crate::tui::state::autosave::Autosave;
use crate::tui::state::linker::Linker;
use crate::tui::theme::{Rgb, Surface};

pub(crate) enum Message {
    Input(Event),
    /// The terminal has said what its background is.
    Background(Rgb),
    Engine(engine::Update),
    /// The time that [`App::next_wake`] asked for has come.
    Wake,
    /// Work on another thread is done, and this is what follows.
    Then(Box<dyn FnOnce(&mut App) + Send>),
    Suspend,
    /// The terminal is gone, or the system asks the program to end.
    Closed,
    /// Another thread has panicked.
    Crashed,
}

/// What the app needs the loop to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Request {
    Quit,
    Fail,
    Suspend,
}

/// Shown until the next key.
pub(crate) struct Notice {
    pub text: String,
    pub is_error: bool,
}

/// A command gets this, and may change anything. It reads as its [`Context`], so `app.scenario()` works too.
pub(crate) struct App {
    pub cx: Context,
    pub commands: &'static [(Section, &'static Command)],
    pub outbox: Outbox,
    pub autosave: Autosave,
    pub linker: Linker,
    pub surface: Surface,
    pub home: Home,
    pub read_flags: fn(&str) -> Result<ReadOptions, String>,
    pub request: Option<Request>,
    pub notice: Option<Notice>,
    /// Takes every key while it is open.
    pub dialog: Option<Box<dyn Dialog>>,
}

impl Deref for App {
    type Target = Context;

    fn deref(&self) -> &Context {
        &self.cx
    }
}

impl DerefMut for App {
    fn deref_mut(&mut self) -> &mut Context {
        &mut self.cx
    }
}

/// How another thread reaches the app.
#[derive(Clone)]
pub(crate) struct Outbox(pub Sender<Message>);

impl Outbox {
    /// If the planner has ended, nobody is left to tell.
    pub fn then(&self, step: impl FnOnce(&mut App) + Send + 'static) {
        let _ = self.0.send(Message::Then(Box::new(step)));
    }

    /// Does `work` on another thread, and then what it returns on the app's.
    pub fn after<F: FnOnce(&mut App) + Send + 'static>(
        &self,
        work: impl FnOnce() -> F + Send + 'static,
    ) {
        let outbox = self.clone();
        std::thread::spawn(move || outbox.then(work()));
    }
}

impl App {
    /// Time passing changes the cost, which is then no edit's doing.
    pub(crate) fn set_clock(&mut self, now: Moment) {
        if now != self.now && self.live().is_some() {
            self.solving.baseline = None;
        }
        self.now = now;
    }

    pub(crate) fn open(&mut self, dialog: impl Dialog) {
        self.dialog = Some(Box::new(dialog));
    }

    pub(crate) fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice {
            text: text.into(),
            is_error: false,
        });
    }

    pub(crate) fn warn(&mut self, text: impl ToString) {
        self.notice = Some(Notice {
            text: text.to_string(),
            is_error: true,
        });
    }

    /// Shows the error, if it is one.
    pub(crate) fn attempt<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.warn(error)).ok()
    }
}
