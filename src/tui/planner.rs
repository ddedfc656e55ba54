//! Starts the app, hands it each message, and then brings everything that follows from the document up to date.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind};
use jiff::Timestamp;
use ratatui::Frame;

use crate::files::ReadOptions;
use crate::model::{Error, Moment, Scenario, Strategy};
use crate::solve::Method;
use crate::tui::app::board::Board;
use crate::tui::app::context::Solving;
use crate::tui::app::{App, Context, DialogInput, Message, Outbox, Request};
use crate::tui::config::Config;
use crate::tui::engine::{Engine, Manner, Terms, Wishes};
use crate::tui::files::{backups, conflicts, import, open, save};
use crate::tui::home::Home;
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::state::autosave::Autosave;
use crate::tui::state::classroom::Classroom;
use crate::tui::state::document::{Document, Origin};
use crate::tui::state::linker::Linker;
use crate::tui::state::shelf::Shelf;
use crate::tui::state::table::JobTable;
use crate::tui::theme::{Surface, Theme};
use crate::tui::{classroom, goals, links, registry, screen};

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
        let (mut config, keymap, mistake) = settings(&launch.home);
        config.ascii |= launch.ascii;
        if launch.no_colour {
            config.theme = Theme::Plain;
        }
        let engine_outbox = outbox.clone();
        let report = move |update| _ = engine_outbox.send(Message::Engine(update));
        let cx = Context {
            document: Document::new(Scenario::default(), Origin::unsaved("untitled")),
            engine: Engine::new(report, launch.search_time),
            config,
            keymap,
            goals: goals::ALL,
            own_plan: launch.home.own_plan(),
            now: launch.stopped_clock.unwrap_or_else(Moment::now),
            clock_stopped: launch.stopped_clock.is_some(),
            class: Classroom::default(),
            board: Board::default(),
            table: JobTable::default(),
            list: None,
            solving: Solving::default(),
            shelf: Shelf::default(),
        };
        let mut app = Self {
            cx,
            commands: &registry::TABLE,
            outbox: Outbox(outbox),
            linker: Linker::default(),
            autosave: Autosave::default(),
            surface: Surface::default(),
            home: launch.home,
            read_flags: launch.read_flags,
            request: None,
            notice: None,
            dialog: None,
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
            Message::Then(then) => then(self),
            Message::Suspend => self.request = Some(Request::Suspend),
            Message::Closed => self.request = Some(Request::Quit),
            Message::Crashed => self.request = Some(Request::Fail),
        }
        if mattered {
            self.refresh();
        }
        mattered
    }

    /// Returns whether the event meant anything.
    fn input(&mut self, event: &Event) -> bool {
        match event {
            // Windows also reports releases, which would double every key.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(Key::of(*key)),
            Event::Paste(text) if self.dialog.is_some() => {
                self.tell_dialog(DialogInput::Paste(text))
            }
            Event::Paste(text) => import::paste(self, text),
            Event::Mouse(mouse) => return self.mouse(*mouse),
            Event::FocusGained => self.autosave.suspect_change(),
            Event::Resize(..) => {}
            _ => return false,
        }
        true
    }

    pub(crate) fn draw(&mut self, frame: &mut Frame) {
        self.board.drawn = screen::draw(self, frame);
    }

    /// Whether a plan that usually takes no time is still to come.
    pub(crate) fn awaits_plan(&self) -> bool {
        self.engine.is_behind()
    }

    /// When the loop should send [`Message::Wake`]: for a pending save, and each minute while a clock shows.
    pub(crate) fn next_wake(&self) -> Option<Instant> {
        let day = self.scenario().day.as_ref();
        let ticking = !self.clock_stopped && day.is_some_and(|day| day.date.is_some());
        let next_minute = || {
            Instant::now()
                + Duration::from_secs(60 - Timestamp::now().as_second().rem_euclid(60) as u64)
        };
        let save = self.autosave.due();
        save.into_iter()
            .chain(self.linker.due())
            .chain(ticking.then(next_minute))
            .min()
    }

    /// Brings everything that follows from the document up to date.
    fn refresh(&mut self) {
        save::keep(self);
        backups::guarding(self, links::tend);
        if self.dialog.is_none() {
            backups::guarding(self, |app| (app.goal().tend)(app));
        }
        conflicts::look_around(self);
        let (terms, wishes) = (self.terms(), self.wishes());
        let manner = Manner {
            is_preview: self.document.preview.is_some(),
            hold: (self.goal().hold)(self.scenario()),
        };
        self.cx
            .engine
            .sync(self.cx.document.shown(), terms, wishes, manner);
        links::write_calendar(self);
        let (order, columns) = (self.shown_order(), self.columns().len());
        let rows = self.own_table().and_then(|own_table| own_table.rows(self));
        self.cx
            .table
            .arrange(self.cx.document.shown(), order, rows, columns);
        self.solving.showing_mine &= !self.my_order().is_empty();
        self.list = self.list.map(|list| list.within_bounds(self));
        classroom::lesson::check(self);
    }

    fn terms(&self) -> Terms {
        Terms {
            now: self.live(),
            method: match (self.goal().beyond_textbook)(self.scenario()) {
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
        analyses.extend((self.goal().analyses)(self));
        analyses.extend(self.views().flat_map(|view| (view.analyses)(self)));
        Wishes {
            mine: self.my_order().to_vec(),
            showing_mine: self.is_showing_mine(),
            any_order: self.class.walk.is_some(),
            analyses,
        }
    }
}

/// With a mistake in the config file, the usual settings stand in.
fn settings(home: &Home) -> (Config, Keymap, Option<Error>) {
    let usual = Vec::from_iter(
        registry::TABLE
            .iter()
            .map(|entry| (entry.1.name, entry.1.keys)),
    );
    let path = home.config_file();
    let read = Config::load(&path).and_then(|config| {
        let mistake = |cause| Error::new(cause).within("keys").within(path.display());
        let keymap = Keymap::new(&usual, &config.keys).map_err(mistake)?;
        Ok((config, keymap, None))
    });
    read.unwrap_or_else(|mistake| {
        let keymap = Keymap::new(&usual, &BTreeMap::new()).unwrap_or_default();
        (Config::default(), keymap, Some(mistake))
    })
}
