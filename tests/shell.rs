//! Living a plan from the shell.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
mod support;

use serde_json::{Value, json};
use support::Scratch;

/// Runs a command at a time of Wednesday 13 January 2027.
fn at(scratch: &Scratch, time: &str, command: &str) -> String {
    let (status, out, err) = scratch.run(&format!("{command} --date 2027-01-13 --now {time}"));
    assert_eq!(status, Some(0), "{command}: {err}");
    out
}

fn json_at(scratch: &Scratch, time: &str, command: &str) -> Value {
    serde_json::from_str(&at(scratch, time, &format!("{command} --json"))).unwrap()
}

fn morning() -> Scratch {
    let scratch = Scratch::new();
    for line in [
        "Sign the lease 10-20m !8",
        "Draft the budget 1h due 3pm",
        "Huddle at 9:30 for 15m every weekday",
        "Ring the plumber 5m tomorrow",
    ] {
        at(&scratch, "9:00", &format!("add {line}"));
    }
    scratch
}

#[test]
fn a_morning_is_lived() {
    let scratch = morning();
    assert_eq!(
        at(&scratch, "9:00", "next"),
        "Next: Sign the lease, until about 09:15.\n"
    );
    assert_eq!(json_at(&scratch, "9:05", "start")["name"], "Sign the lease");
    assert!(at(&scratch, "9:12", "next").starts_with("Now: Sign the lease, until"));
    let done = json_at(&scratch, "9:27", "done");
    assert_eq!(
        (&done["actual"], &done["next"]["name"]),
        (&json!(22), &json!("Draft the budget"))
    );
    assert!(at(&scratch, "9:35", "next").starts_with("Huddle runs until 09:45. Next: Draft"));

    let today = json_at(&scratch, "9:35", "today");
    assert_eq!(today["agenda"][1]["due"], "2027-01-13 15:00");
    assert_eq!(
        (&today["done"], &today["later"]),
        (&json!(["Sign the lease"]), &json!(1))
    );
    assert!(at(&scratch, "9:35", "today").contains("09:45–10:45  Draft the budget"));

    assert_eq!(
        json_at(&scratch, "11:00", "done budget --took 1h10")["actual"],
        70
    );
    assert_eq!(
        at(&scratch, "11:00", "next"),
        "No more work is planned for today. Next: Ring the plumber, at 09:00 tomorrow.\n"
    );
    let (status, _, err) = scratch.run("done lease --date 2027-01-13");
    assert!(
        status == Some(1) && err.contains("is done already"),
        "{err}"
    );
}

#[test]
fn a_dry_run_and_a_refusal_write_nothing() {
    let scratch = Scratch::new();
    let read = json_at(&scratch, "9:00", "add Physio friday 4pm --dry-run");
    assert_eq!(
        (&read["on"], &read["every"]),
        (&json!("2027-01-15"), &Value::Null)
    );
    let (status, _, err) = scratch.run("add Catch-up 10-11");
    assert_eq!(status, Some(1));
    assert!(
        err.contains("Catch-up 10:00-11:00") && err.contains("Catch-up 10-11m"),
        "{err}"
    );
    assert!(!scratch.path("home").exists());
}

#[test]
fn a_line_for_a_later_date_leaves_the_plan_on_its_day() {
    let scratch = Scratch::new();
    scratch.write(
        "day.ron",
        r#"(day: (date: "2027-01-13", start: "09:00", end: "17:00"))"#,
    );
    scratch.run("add Physio 4pm --into day.ron --date 2027-01-20");
    let saved = scratch.read("day.ron");
    assert!(
        saved.contains(r#"date: "2027-01-13""#) && saved.contains(r#"on: "2027-01-20""#),
        "{saved}"
    );
}

#[test]
fn commands_that_run_at_once_all_count() {
    let scratch = morning();
    let spawn = |number| {
        let mut command = scratch.command(&format!("add Errand{number} 5m --date 2027-01-13"));
        command.stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    let children: Vec<_> = (0..8).map(spawn).collect();
    for mut child in children {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(scratch.read("home/plan.ron").matches("Errand").count(), 8);
}

#[test]
fn a_timer_left_on_overnight_teaches_nothing() {
    let scratch = morning();
    at(&scratch, "16:00", "start budget");
    let (_, out, err) = scratch.run("done --date 2027-01-14 --now 9:00");
    assert!(
        out.contains("in 1h") && err.contains("as a guess"),
        "{out}{err}"
    );
    let review: Value = serde_json::from_str(&scratch.run("review --json").1).unwrap();
    assert_eq!(review["timed"], 0);
}

#[test]
fn past_times_are_imported_once_and_shape_the_forecast() {
    let scratch = morning();
    let rows = (10..30).map(|day| format!("2025-11-{day},Report {day},ops,1h,2h\n"));
    scratch.write(
        "past.csv",
        &("date,task,tags,estimate,actual\n".to_owned() + &rows.collect::<String>()),
    );
    let (_, out, err) = scratch.run("review --import past.csv");
    assert!(
        err.contains("Added 20 past jobs") && out.contains("2.0× what you say"),
        "{out}{err}"
    );
    scratch.write("again.csv", &scratch.run("review --csv").1);
    assert!(
        scratch
            .run("review --import again.csv")
            .2
            .contains("20 were there already")
    );
    let solved: Value = serde_json::from_str(&scratch.run("solve home/plan.ron --json").1).unwrap();
    assert_eq!(solved["forecast"]["jobs"]["Draft the budget"][1], 120);
}

#[test]
fn a_file_named_like_a_command_still_opens() {
    let scratch = Scratch::new();
    scratch.write("next", "(jobs: [])");
    // With no terminal the planner cannot start, which shows that it was the planner that was asked for.
    let (status, _, err) = scratch.run("next");
    assert!(status == Some(1) && err.contains("terminal"), "{err}");
    assert_eq!(scratch.run("next --json").0, Some(0));
}

#[test]
fn a_finish_that_is_undone_the_next_day_leaves_the_history() {
    let scratch = morning();
    at(&scratch, "9:30", "done lease --took 20m");
    let (status, _, err) = scratch.run("undo --date 2027-01-14");
    assert_eq!(status, Some(0), "{err}");
    assert_eq!(
        scratch
            .read("home/plan.ron")
            .matches("Sign the lease")
            .count(),
        1
    );
}
