//! From a key to the frame with the new order, start-up, and `solve --json` on large files.

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::backend::CrosstermBackend;
use ratatui::layout::Rect;
use ratatui::{Terminal, TerminalOptions, Viewport};

use crate::explain::exercise::Kind;
use crate::files::ron;
use crate::measure::{median, millis, once, row};
use crate::model::{Clock, Moment};
use crate::tui::event_loop::gather;
use crate::tui::{App, Home, Launch, Message, Start};

pub(super) struct Planner {
    app: App,
    inbox: Receiver<Message>,
    terminal: Terminal<CrosstermBackend<std::io::Sink>>,
}

impl Planner {
    pub(super) fn start(folder: &Path, start: Start) -> Self {
        let launch = Launch {
            start,
            reading: Default::default(),
            read_flags: |_| Ok(Default::default()),
            home: Home::within(folder),
            ascii: false,
            no_colour: false,
            // After hours no job would be selected, and no key would edit.
            stopped_clock: Some(Moment {
                clock: Clock::from_minutes(9 * 60),
                ..Moment::now()
            }),
            search_time: Duration::from_secs(10),
        };
        let (outbox, inbox) = channel();
        let options = TerminalOptions {
            viewport: Viewport::Fixed(Rect::new(0, 0, 160, 48)),
        };
        let terminal =
            Terminal::with_options(CrosstermBackend::new(std::io::sink()), options).unwrap();
        let mut planner = Self {
            app: App::new(launch, outbox).unwrap(),
            inbox,
            terminal,
        };
        planner.frame();
        planner
    }

    /// Draws as the real loop does, until a frame has the new plan.
    fn frame(&mut self) {
        loop {
            gather(&mut self.app, &self.inbox);
            self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
            if !self.app.awaits_plan() {
                return;
            }
        }
    }

    fn press(&mut self, key: char) {
        self.app
            .handle(Message::Input(Event::Key(KeyCode::Char(key).into())));
        self.frame();
    }

    /// Presses these keys in turn, and prints how long a frame took.
    pub(super) fn time_keys(&mut self, keys: &str, what: &str) {
        let mut times: Vec<Duration> = keys
            .chars()
            .cycle()
            .take(200)
            .map(|key| {
                std::thread::sleep(Duration::from_millis(5));
                once(|| self.press(key)).0
            })
            .collect();
        times.sort();
        row(
            &format!("key to frame, {what}: median, 95th percentile"),
            format!("{}, {}", millis(times[100]), millis(times[190])),
        );
    }
}

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let file = |kind, jobs| {
        let path = folder.path().join(format!("{jobs}.ron"));
        std::fs::write(
            &path,
            ron::write(&Kind::named(kind).unwrap().with_jobs(jobs).generate(1)),
        )
        .unwrap();
        path
    };
    row(
        "start-up to the first frame with a plan",
        millis(median(21, || Planner::start(folder.path(), Start::OwnPlan))),
    );
    for (kind, jobs, opening, views) in [
        ("dominance", 30, "", ""),
        ("dominance", 30, "C", ", comparison open"),
        ("day", 30, "", " of a day"),
        ("dominance", 10_000, "", ""),
        ("dominance", 10_000, "R", ", risk open"),
    ] {
        let mut planner = Planner::start(folder.path(), Start::File(file(kind, jobs)));
        opening.chars().for_each(|key| planner.press(key));
        planner.time_keys("+-", &format!("{jobs} jobs{views}"));
    }
    for jobs in [1_000, 10_000, 100_000] {
        let mut solve = Command::new(env!("CARGO_BIN_EXE_ordino"));
        solve
            .arg("solve")
            .arg(file("dominance", jobs))
            .arg("--json")
            .stdout(Stdio::null());
        row(
            &format!("solve --json, {jobs} jobs, whole process"),
            millis(median(5, || assert!(solve.status().unwrap().success()))),
        );
    }
}
