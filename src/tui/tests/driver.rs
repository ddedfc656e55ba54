//! A planner with a stopped clock, a scratch home and a screen in memory.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::model::Moment;
use crate::tui::app::{App, Message};
use crate::tui::keys::Key;
use crate::tui::{Home, Launch, Start};

pub struct Driver {
    pub app: App,
    pub size: (u16, u16),
    inbox: Receiver<Message>,
    folder: Rc<TempDir>,
}

pub fn moment(date: &str, clock: &str) -> Moment {
    Moment {
        date: date.parse().unwrap(),
        clock: clock.parse().unwrap(),
    }
}

impl Driver {
    pub fn start(start: impl FnOnce(&Path) -> Start) -> Self {
        Self::with(
            Rc::new(tempfile::tempdir().unwrap()),
            start,
            moment("2026-03-31", "09:00"),
            Duration::from_secs(60),
        )
    }

    pub fn example(name: &str) -> Self {
        Self::start(|_| Start::Example(name.into()))
    }

    /// Searches are cut short, for tests that do not read the answers.
    pub fn hasty(name: &str) -> Self {
        Self::hasty_on(Start::Example(name.into()))
    }

    pub fn hasty_on(start: Start) -> Self {
        Self::with(
            Rc::new(tempfile::tempdir().unwrap()),
            |_| start,
            moment("2026-03-31", "09:00"),
            Duration::from_millis(5),
        )
    }

    /// Opens `plan.ron` with this text, or as a new file.
    pub fn file(text: Option<&str>) -> Self {
        Self::start(|folder| {
            text.iter()
                .for_each(|text| std::fs::write(folder.join("plan.ron"), text).unwrap());
            Start::File(folder.join("plan.ron"))
        })
    }

    /// Another planner of the same user.
    pub fn another(&self, start: Start, now: Moment) -> Self {
        Self::with(
            Rc::clone(&self.folder),
            |_| start,
            now,
            Duration::from_secs(60),
        )
    }

    fn with(
        folder: Rc<TempDir>,
        start: impl FnOnce(&Path) -> Start,
        now: Moment,
        search_time: Duration,
    ) -> Self {
        let launch = Launch {
            start: start(folder.path()),
            reading: Default::default(),
            read_flags: |_| Ok(Default::default()),
            home: Home::within(&folder.path().join("home")),
            ascii: false,
            no_colour: false,
            stopped_clock: Some(now),
            search_time,
        };
        let (outbox, inbox) = channel();
        let mut driver = Self {
            app: App::new(launch, outbox).unwrap(),
            size: (80, 24),
            inbox,
            folder,
        };
        driver.settle();
        driver
    }

    /// Puts pending edits on disk, as their timer would.
    pub fn flush(&mut self) -> &mut Self {
        crate::tui::files::save::flush(&mut self.app);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn settle(&mut self) -> &mut Self {
        while self.app.engine.is_busy() {
            self.app.handle(
                self.inbox
                    .recv_timeout(Duration::from_secs(120))
                    .expect("a worker has died"),
            );
        }
        self
    }

    /// Waits for the file watcher, until the screen shows this.
    pub fn awaits(&mut self, text: &str) -> &mut Self {
        while !self.settle().screen().contains(text) {
            self.app.handle(
                self.inbox
                    .recv_timeout(Duration::from_secs(60))
                    .expect(text),
            );
        }
        self
    }

    /// Handles messages until the condition holds.
    pub fn awaits_that(&mut self, holds: impl Fn(&App) -> bool) -> &mut Self {
        while !holds(&self.app) {
            self.app
                .handle(self.inbox.recv_timeout(Duration::from_secs(60)).unwrap());
        }
        self.settle()
    }

    pub fn event(&mut self, event: Event) -> &mut Self {
        self.app.handle(Message::Input(event));
        self.settle()
    }

    /// Characters stand for themselves, and `<enter>` or `<ctrl+s>` for those keys.
    pub fn keys(&mut self, mut keys: &str) -> &mut Self {
        while let Some(c) = keys.chars().next() {
            let named = keys.strip_prefix('<').and_then(|rest| rest.split_once('>'));
            let key: Key;
            (key, keys) = named
                .and_then(|(name, rest)| Some((name.parse().ok()?, rest)))
                .unwrap_or_else(|| (c.to_string().parse().unwrap(), &keys[c.len_utf8()..]));
            let mut modifiers = KeyModifiers::NONE;
            modifiers.set(KeyModifiers::CONTROL, key.ctrl);
            modifiers.set(KeyModifiers::ALT, key.alt);
            self.event(Event::Key(KeyEvent::new(key.code, modifiers)));
        }
        self
    }

    pub fn at(&mut self, clock: &str) -> &mut Self {
        self.app.set_clock(Moment {
            clock: clock.parse().unwrap(),
            ..self.app.now
        });
        self.app.handle(Message::Wake);
        self.settle()
    }

    pub fn on(&mut self, date: &str, clock: &str) -> &mut Self {
        self.app.set_clock(moment(date, clock));
        self.at(clock)
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.event(Event::Paste(text.into()))
    }

    pub fn terminal(&mut self) -> Terminal<TestBackend> {
        let mut terminal = Terminal::new(TestBackend::new(self.size.0, self.size.1)).unwrap();
        terminal.draw(|frame| self.app.draw(frame)).unwrap();
        terminal
    }

    pub fn screen(&mut self) -> String {
        let terminal = self.terminal();
        let buffer = terminal.backend().buffer();
        let line = |y| {
            let mut line = String::new();
            while line.width() < buffer.area.width.into() {
                line += buffer[(line.width() as u16, y)].symbol();
            }
            line.trim_end().to_owned() + "\n"
        };
        (0..buffer.area.height).map(line).collect()
    }

    /// A space in `text` may stand for a gap between columns.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        let words: Vec<&str> = screen.split_whitespace().collect();
        assert!(
            screen.contains(text) || words.join(" ").contains(text),
            "{text:?} is not on the screen:\n{screen}"
        );
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(
            !screen.contains(text),
            "{text:?} is on the screen:\n{screen}"
        );
        self
    }

    /// The jobs' names as the table lists them.
    pub fn rows(&self) -> String {
        self.app
            .table
            .listed_jobs()
            .map(|job| self.app.scenario().name(job))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn selected(&self) -> &str {
        self.app.scenario().name(self.app.table.cursor())
    }
}
