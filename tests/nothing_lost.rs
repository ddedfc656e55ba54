//! Random shell commands, planner edits, refreshes and replacements from outside, all against one plan.
#![cfg(feature = "app")]
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "support/session.rs"]
mod session;
mod support;

use std::collections::BTreeSet;
use std::fs;
use std::time::Duration;

use fastrand::Rng;
use jiff::{ToSpan, ZonedDateTime};
use session::Session;
use support::Scratch;

const PLAN: &str = "home/plan.ron";
const STEPS: usize = 50;

struct Life {
    scratch: Scratch,
    random: Rng,
    planner: Option<Session>,
    /// Every job and meeting that the plan has had. The user removes none.
    entered: BTreeSet<String>,
    /// Earlier texts of the plan, for a sync program to bring back.
    versions: Vec<String>,
    named: usize,
}

/// The names that [`Life::name`] gave.
fn names_in(text: &str) -> impl Iterator<Item = String> {
    let names = text
        .split("(name: \"")
        .skip(1)
        .filter_map(|rest| rest.split('"').next());
    names
        .filter(|name| name.starts_with("Item"))
        .map(String::from)
}

fn date_in(days: i64) -> jiff::civil::Date {
    ZonedDateTime::now().date() + days.days()
}

impl Life {
    fn begin(seed: u64) -> Self {
        let mut life = Self {
            scratch: Scratch::new(),
            random: Rng::with_seed(seed),
            planner: None,
            entered: BTreeSet::new(),
            versions: Vec::new(),
            named: 0,
        };
        life.add("10m");
        life.change_sources();
        life.run("link todo.txt");
        life.run("link work.ics");
        life
    }

    fn name(&mut self) -> String {
        self.named += 1;
        format!("Item{}x", self.named)
    }

    /// Notes what the plan holds after the command.
    #[track_caller]
    fn run(&mut self, command: &str) {
        let (status, _, err) = self.scratch.run(command);
        assert_eq!(status, Some(0), "{command}: {err}");
        let text = self.scratch.read(PLAN);
        self.entered.extend(names_in(&text));
        self.versions.push(text);
    }

    fn add(&mut self, rest: &str) -> String {
        let name = self.name();
        self.run(&format!("add {name} {rest}"));
        self.entered.insert(name.clone());
        name
    }

    /// Each source drops its one item for another.
    fn change_sources(&mut self) {
        let (task, event) = (self.name(), self.name());
        let date = date_in(self.random.i64(5..20)).strftime("%Y%m%d");
        self.replace("todo.txt", &format!("(A) {task}\n"));
        let event = format!("UID:{event}\nSUMMARY:{event}\nDTSTART:{date}T100000\nDURATION:PT1H");
        let calendar =
            format!("BEGIN:VCALENDAR\nBEGIN:VEVENT\n{event}\nEND:VEVENT\nEND:VCALENDAR\n");
        self.replace("work.ics", &calendar);
    }

    fn replace(&self, name: &str, text: &str) {
        self.scratch.write("arriving", text);
        fs::rename(self.scratch.path("arriving"), self.scratch.path(name)).unwrap();
    }

    fn bring_back_a_version(&mut self) {
        let version = self.random.usize(..self.versions.len());
        self.replace(PLAN, &self.versions[version]);
    }

    fn type_line(&mut self, rest: &str) {
        let name = self.name();
        let planner = self.planner.get_or_insert_with(|| {
            let mut planner = Session::start(&self.scratch, "");
            planner.sees("quit");
            planner
        });
        planner.keys(&format!("a{name} {rest}\r"));
        // The edit is not saved yet, so the planner has to join the two.
        if self.random.bool() {
            self.bring_back_a_version();
        }
        let is_saved = (0..3000).any(|_| {
            std::thread::sleep(Duration::from_millis(20));
            self.scratch.read(PLAN).contains(&name)
        });
        if !is_saved {
            self.planner.as_mut().unwrap().sees("the line is saved");
        }
        self.entered.insert(name);
    }

    fn step(&mut self) {
        match self.random.u8(..12) {
            0 | 1 => drop(self.add("20m")),
            2 | 3 => {
                let date = date_in(self.random.i64(5..12));
                self.add(&format!("{date} 14:00-15:00"));
            }
            4 => {
                let days = self.random.choice([1, 6, 15, 365]).unwrap();
                let name = self.add("5m");
                self.run(&format!("done {name} --date {}", date_in(days)));
                // The user notices the wrong date.
                self.replace(PLAN, &self.versions[self.versions.len() - 2]);
            }
            5 | 6 => {
                self.change_sources();
                self.run("link refresh");
            }
            7 => self.bring_back_a_version(),
            8 => {
                let copy = "home/plan.sync-conflict-20270111-090000-ABCDEFG.ron";
                self.replace(copy, &self.scratch.read(PLAN));
                self.bring_back_a_version();
                self.run("join --keep plan");
            }
            9 => self.type_line("15m"),
            10 => self.type_line(&format!("{} 11:00-11:30", date_in(6))),
            _ => self.check(),
        }
    }

    /// Closes the planner first, so that no file is moved while they are read.
    fn check(&mut self) {
        if let Some(mut planner) = self.planner.take() {
            planner.keys("q").gives_the_terminal_back().succeeds();
        }
        let backups = self.scratch.path("home/backups").read_dir().unwrap();
        let mut texts = self.scratch.read(PLAN);
        texts.extend(backups.map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap()));
        let kept = BTreeSet::from_iter(names_in(&texts));
        let lost = Vec::from_iter(self.entered.difference(&kept));
        assert!(
            lost.is_empty(),
            "{lost:?} are in neither the plan nor a backup"
        );
    }
}

#[test]
fn every_job_and_meeting_is_in_the_plan_or_a_backup() {
    let seeds = std::env::var("ORDINO_LIVES").map_or(3, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut life = Life::begin(seed);
        (0..STEPS).for_each(|_| life.step());
        life.check();
        let in_plan = names_in(&life.scratch.read(PLAN)).count();
        assert!(in_plan < life.entered.len(), "no backup was needed");
    }
}
