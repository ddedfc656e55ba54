//! Forecasts over a long history, and the shell commands on a full plan.

use std::process::{Command, Stdio};
use std::sync::Arc;
use std::time::Duration;

use crate::files::ron;
use crate::measure::{median, millis, row};
use crate::model::entry::{self, Typing};
use crate::model::forecast::Experience;
use crate::model::forecast::review::Review;
use crate::model::moment::days_after;
use crate::model::{Amount, Day, Edit, Job, Log, Moment, PastDay, PastJob, Scenario};
use crate::solve::{self, Budget, Settings, completion};

fn now() -> Moment {
    Moment::after_midnight("2027-01-13".parse().unwrap(), 540)
}

/// Sixty jobs over about two weeks, a third of them with deadlines, after eight timed jobs a day.
fn plan(past: usize) -> Scenario {
    let mut random = fastrand::Rng::with_seed(1);
    let mut lines =
        String::from("Stand-up 9:30-9:45 every weekday\nLunch 12:30-13:15 every weekday\n");
    for job in 0..60 {
        let min = random.u32(10..80);
        let (max, weight) = (min + random.u32(0..min), random.u32(1..9));
        lines += &format!("Job{job} {min}-{max}m !{weight} #tag{}", job % 5);
        if job % 3 == 0 {
            lines += &format!(" due in {} days", random.u32(1..14));
        }
        lines += "\n";
    }
    let own = Scenario::own(Day::default().hours(), now());
    let mut plan = own.edited(Edit::AddLines(lines)).unwrap();
    for ago in (1..=past as i64 / 8).rev() {
        let date = days_after(now().date, -ago);
        let timed = |index| {
            let min = random.i64(10..80);
            let mut job = Job::new(
                format!("Past {ago}.{index}"),
                Amount::whole(min),
                Amount::whole(min + random.i64(0..min)),
            );
            job.tags = vec![format!("tag{}", index % 5)];
            job.progress.log =
                Log::of_total(Some(date), Amount::whole(random.i64(min / 2..3 * min)));
            job.progress.done = true;
            PastJob::from(&job)
        };
        let jobs = (0..8).map(timed).collect();
        plan.history.push(Arc::new(PastDay {
            date,
            jobs,
            busy: Vec::new(),
        }));
    }
    plan.trace_jobs();
    plan
}

pub fn run() {
    let long = plan(10_000);
    let rest = long.remaining(Some(now()));
    let budget = || Budget::new(Duration::from_millis(100));
    let order = solve::solve(&rest.problem, &Settings::default(), &budget(), &|_| {})
        .unwrap()
        .order;
    let forecast = || long.forecast(&rest, Some(now()));
    let time = median(21, || forecast().work());
    row("60 jobs and their total, 10,000 past jobs", millis(time));
    let time = median(21, || {
        completion::foresee(&rest.problem, &order, Some(&forecast()), 1000, &budget())
    });
    row("the same with 1,000 simulated fortnights", millis(time));
    let line = "Review the contract with Ann 45-90m !5 due tomorrow 11am #tag1";
    let time = median(21, || {
        let readings = entry::readings(&long, line, Typing::default());
        (readings, Experience::of(&long).usual(&long.jobs[0]))
    });
    row("a typed line, with what such jobs took", millis(time));
    row("the review", millis(median(5, || Review::of(&long))));
    for (past, plan) in [(300, plan(300)), (10_000, long.clone())] {
        let text = ron::write(&plan);
        let times =
            ["add New 20m", "today", "next", "start", "done"].map(|words| shell(&text, "", words));
        row(
            &format!("add, today, next, start, done; {past} past jobs"),
            times.map(millis).join(", "),
        );
        let name = plan.name(0);
        let times = [
            shell(&text, "", "list"),
            shell(&text, "start", "pause"),
            shell(&text, "", &format!("log {name} 30m")),
            shell(&text, "", &format!("left {name} 3h")),
            shell(&text, "", &format!("move {name} friday")),
            shell(&text, "", &format!("drop {name}")),
            shell(&text, &format!("drop {name}"), "undo"),
        ];
        row(
            &format!("list, pause, log, left, move, drop, undo; {past} past jobs"),
            times.map(millis).join(", "),
        );
    }
}

/// The whole process, each time on a fresh copy of the plan. The command `before` prepares it, and is not timed.
fn shell(plan: &str, before: &str, words: &str) -> Duration {
    let home = tempfile::tempdir().unwrap();
    let run = |words: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ordino"));
        command
            .args(words.split(' '))
            .args(["--date", "2027-01-13", "--now", "9:00"])
            .env("ORDINO_HOME", home.path())
            .stdout(Stdio::null());
        assert!(command.status().unwrap().success());
    };
    let mut times = [(); 11].map(|()| {
        std::fs::write(home.path().join("plan.ron"), plan).unwrap();
        if !before.is_empty() {
            run(before);
        }
        crate::measure::once(|| run(words)).0
    });
    times.sort();
    times[times.len() / 2]
}
