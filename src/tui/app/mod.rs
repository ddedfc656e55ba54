//! What the planner holds, and what it does after every message.

mod edits;
mod input;
mod shown;

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::Event;
use jiff::Timestamp;
use ratatui::Frame;

use super::classroom::{self, Classroom};
use super::config::Config;
use super::dialog::Dialog;
use super::document::{Document, Origin};
use super::engine::{self, Engine, Manner, Terms, Wishes};
use super::files::{Keeper, backups, open, save};
use super::home::Home;
use super::links::{self, Linker};
use super::panes::{self, Board, JobTable, List};
use super::shelf::Shelf;
use super::theme::{Rgb, Surface, Theme};
use crate::files::ReadOptions;
use crate::model::{Decimal, Error, Goal, Moment, Scenario, Strategy};
use crate::solve::Method;

pub(crate) struct Launch {
    pub start: Start,
    pub reading: ReadOptions,
    /// Reads the flags typed after a file name in the planner.
    pub read_flags: fn(&str) -> Result<ReadOptions, String>,
    pub home: Home,
    pub ascii: bool,
    pub no_colour: bool,
    /// Stands in for the system's clock.
    pub stopped_clock: Option<Moment>,
    pub search_time: Duration,
}

pub(crate) enum Start {
    OwnPlan,
    File(PathBuf),
    Example(String),
}

pub(crate) enum Message {
    Input(Event),
    /// The terminal has said what its background is.
    Background(Rgb),
    Engine(engine::Update),
    /// The time that [`App::next_wake`] asked for has come.
    Wake,
    FileChanged,
    /// The system refuses to watch the file, for this cause.
    Unwatched(String),
    Linked(links::Update),
    Suspend,
    /// The terminal is gone, or the system asks the program to end.
    Closed,
    /// Another thread has panicked.
    Crashed,
}

/// What the app needs the loop to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    Fail,
    Suspend,
}

/// Shown until the next key.
pub(super) struct Notice {
    pub text: String,
    pub is_error: bool,
}

pub(crate) struct App {
    pub(super) document: Document,
    pub(super) engine: Engine,
    pub(super) keeper: Keeper,
    pub(super) linker: Linker,
    pub(super) config: Config,
    pub(super) surface: Surface,
    pub(super) home: Home,
    pub(super) read_flags: fn(&str) -> Result<ReadOptions, String>,
    pub(super) request: Option<Request>,
    pub(super) now: Moment,
    pub(super) clock_stopped: bool,
    pub(super) notice: Option<Notice>,
    /// Takes every key while it is open.
    pub(super) dialog: Option<Box<dyn Dialog>>,
    pub(super) class: Classroom,
    // Opening another document starts the rest afresh.
    pub(super) board: Board,
    pub(super) table: JobTable,
    /// Takes the table's place while it is open.
    pub(super) list: Option<List>,
    pub(super) solving: Solving,
    /// The state of views and commands, each under a type of its own.
    pub(super) shelf: Shelf,
}

/// Which plan the user has asked to see.
#[derive(Default)]
pub(super) struct Solving {
    pub showing_mine: bool,
    pub method: Method,
    pub extra_depth: usize,
    /// The objective before the last edit.
    pub baseline: Option<(Goal, Decimal)>,
}

/// A panic on the drawing thread still keeps the last edits.
impl Drop for App {
    fn drop(&mut self) {
        if std::thread::panicking() {
            save::flush(self);
        }
    }
}

impl App {
    pub(crate) fn new(launch: Launch, outbox: Sender<Message>) -> Result<Self, Error> {
        let (mut config, mistake) = match Config::load(&launch.home.config_file()) {
            Ok(config) => (config, None),
            Err(mistake) => (Config::default(), Some(mistake)),
        };
        config.ascii |= launch.ascii;
        if launch.no_colour {
            config.theme = Theme::Plain;
        }
        let mut app = Self {
            document: Document::new(Scenario::default(), Origin::unsaved("untitled")),
            engine: Engine::new(outbox.clone(), launch.search_time),
            linker: Linker::new(outbox.clone()),
            keeper: Keeper::new(outbox),
            config,
            surface: Surface::default(),
            home: launch.home,
            read_flags: launch.read_flags,
            request: None,
            now: launch.stopped_clock.unwrap_or_else(Moment::now),
            clock_stopped: launch.stopped_clock.is_some(),
            notice: None,
            dialog: None,
            class: Classroom::default(),
            board: Board::default(),
            table: JobTable::default(),
            list: None,
            solving: Solving::default(),
            shelf: Shelf::default(),
        };
        match &launch.start {
            Start::OwnPlan => open::own_plan(&mut app),
            Start::File(path) => open::file(&mut app, path, &launch.reading),
            Start::Example(name) => open::example(&mut app, name),
        }?;
        open::offer_draft(&mut app, matches!(launch.start, Start::OwnPlan));
        if let Some(mistake) = mistake {
            app.warn(format!("Using the default settings: {mistake}"));
        }
        app.refresh();
        Ok(app)
    }

    /// Returns whether the screen may have changed.
    pub(crate) fn handle(&mut self, message: Message) -> bool {
        if !self.clock_stopped {
            self.set_clock(Moment::now());
        }
        let mut mattered = true;
        match message {
            Message::Input(event) => mattered = self.input(&event),
            Message::Engine(update) => mattered = self.engine.accept(update),
            Message::Background(colour) => self.surface.background = Some(colour),
            Message::Wake => {}
            Message::FileChanged => self.keeper.suspect_change(),
            Message::Unwatched(cause) => self.say(format!(
                "The file cannot be watched ({cause}), so it is looked at every second."
            )),
            Message::Linked(update) => links::accept(self, update),
            Message::Suspend => self.request = Some(Request::Suspend),
            Message::Closed => self.request = Some(Request::Quit),
            Message::Crashed => self.request = Some(Request::Fail),
        }
        if mattered {
            self.refresh();
        }
        mattered
    }

    pub(crate) fn draw(&mut self, frame: &mut Frame) {
        self.board.drawn = panes::draw(self, frame);
    }

    /// Whether a plan that usually takes no time is still to come.
    pub(crate) fn awaits_plan(&self) -> bool {
        self.engine.is_behind()
    }

    /// When the loop should send [`Message::Wake`]: for a pending save, and each minute while a clock shows.
    pub(super) fn next_wake(&self) -> Option<Instant> {
        let day = self.scenario().day.as_ref();
        let ticking = !self.clock_stopped && day.is_some_and(|day| day.date.is_some());
        let next_minute = || {
            Instant::now()
                + Duration::from_secs(60 - Timestamp::now().as_second().rem_euclid(60) as u64)
        };
        let save = self.keeper.due();
        save.into_iter()
            .chain(self.linker.due())
            .chain(ticking.then(next_minute))
            .min()
    }

    /// Time passing changes the cost, which is then no edit's doing.
    pub(super) fn set_clock(&mut self, now: Moment) {
        if now != self.now && self.live().is_some() {
            self.solving.baseline = None;
        }
        self.now = now;
    }

    /// Brings everything that follows from the document up to date.
    fn refresh(&mut self) {
        save::keep(self);
        backups::guarding(self, links::tend);
        if self.dialog.is_none() {
            backups::guarding(self, |app| app.goal().tend(app));
        }
        save::look_around(self);
        let (terms, wishes) = (self.terms(), self.wishes());
        let manner = Manner {
            is_preview: self.document.preview.is_some(),
            hold: self.goal().hold(self.scenario()),
        };
        self.engine
            .sync(self.document.shown(), terms, wishes, manner);
        links::write_calendar(self);
        let (order, columns) = (self.shown_order(), self.columns().len());
        let rows = self.sheet().and_then(|sheet| sheet.rows(self));
        self.table
            .arrange(self.document.shown(), order, rows, columns);
        self.solving.showing_mine &= !self.my_order().is_empty();
        self.list = self.list.map(|list| list.within_bounds(self));
        classroom::lesson::check(self);
    }

    fn terms(&self) -> Terms {
        Terms {
            now: self.live(),
            method: match self.goal().beyond_textbook(self.scenario()) {
                Some(_) => Method::Best,
                None => self.solving.method,
            },
            depth: 1 + self.solving.extra_depth,
            strategy: match self.class.challenge {
                Some(_) => Strategy::Expected,
                None => self.scenario().strategy,
            },
            ranged: self.goal().weighs_ranges(),
        }
    }

    fn wishes(&self) -> Wishes {
        let mut analyses = self.class.analyses(1 + self.solving.extra_depth);
        analyses.extend(self.goal().analyses(self));
        analyses.extend(self.views().flat_map(|view| (view.analyses)(self)));
        Wishes {
            mine: self.my_order().to_vec(),
            showing_mine: self.is_showing_mine(),
            any_order: self.class.walk.is_some(),
            analyses,
        }
    }

    pub(super) fn open(&mut self, dialog: impl Dialog) {
        self.dialog = Some(Box::new(dialog));
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice {
            text: text.into(),
            is_error: false,
        });
    }

    pub(super) fn warn(&mut self, text: impl ToString) {
        self.notice = Some(Notice {
            text: text.to_string(),
            is_error: true,
        });
    }

    /// Shows the error, if it is one.
    pub(super) fn attempt<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.warn(error)).ok()
    }

    /// How to call a command, for a sentence or the footer.
    pub(super) fn key_for(&self, command: &str) -> String {
        self.config.keymap.brief(command)
    }
}
