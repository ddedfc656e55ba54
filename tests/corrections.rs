//! Looking over the jobs from the shell, correcting them, and taking that back.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
mod support;

use serde_json::{Value, json};
use support::Scratch;

/// Runs a command on Wednesday 13 January 2027, and gives its exit status and all that it prints.
fn try_at(scratch: &Scratch, time: &str, command: &str) -> (Option<i32>, String) {
    let (status, out, err) = scratch.run(&format!("{command} --date 2027-01-13 --now {time}"));
    (status, if status == Some(0) { out } else { err })
}

fn at(scratch: &Scratch, time: &str, command: &str) -> String {
    let (status, said) = try_at(scratch, time, command);
    assert_eq!(status, Some(0), "{command}: {said}");
    said
}

fn json(scratch: &Scratch, command: &str) -> Value {
    serde_json::from_str(&at(scratch, "11:00", &format!("{command} --json"))).unwrap()
}

fn morning() -> Scratch {
    let scratch = Scratch::new();
    for line in [
        "Write the tender 3h",
        "Sign the lease 20m due friday",
        "All hands every weekday 14:00-15:00",
    ] {
        at(&scratch, "9:00", &format!("add {line}"));
    }
    scratch
}

#[test]
fn time_is_paused_logged_and_revised() {
    let scratch = morning();
    at(&scratch, "9:00", "start tender");
    assert!(at(&scratch, "10:00", "pause").contains("after 1h"));
    at(&scratch, "10:00", "log the tender half an hour");
    at(&scratch, "11:00", "left tender 45m");
    let job = &json(&scratch, "list tender")[0];
    assert_eq!((&job["worked"], &job["max"]), (&json!(90), &json!(180)));
    assert!(at(&scratch, "11:00", "today").contains("45m left"));
}

#[test]
fn changes_are_undone_one_by_one() {
    let scratch = morning();
    let (list, today) = (
        json(&scratch, "list"),
        json(&scratch, "today")["agenda"].clone(),
    );
    at(&scratch, "11:00", "move lease waiting tomorrow");
    assert_eq!(json(&scratch, "list waiting")[0]["chase"], "2027-01-14");
    at(&scratch, "11:00", "mark hands skip");
    assert!(at(&scratch, "11:00", "today").contains("[All hands: skipped]"));
    at(&scratch, "11:00", "drop tender");
    at(&scratch, "11:00", "add Day off today");
    assert_eq!(json(&scratch, "today")["agenda"], json!([]));
    at(&scratch, "11:00", "add Vacation tomorrow to friday");
    at(&scratch, "11:00", "move lease monday");
    assert!(at(&scratch, "11:00", "today").contains("due by Friday, and you are off"));
    for command in [
        "move lease monday",
        "add Vacation tomorrow to friday",
        "add Day off today",
        "drop tender",
        "mark hands skip",
        "move lease waiting tomorrow",
    ] {
        assert_eq!(json(&scratch, "undo")["undone"], command);
    }
    assert_eq!(
        (
            json(&scratch, "list"),
            json(&scratch, "today")["agenda"].clone()
        ),
        (list, today)
    );
}

#[test]
fn an_undo_keeps_what_was_changed_elsewhere_since() {
    let scratch = morning();
    at(&scratch, "9:00", "add Memo 10m --into other.ron");
    at(&scratch, "9:00", "add Call 10m --into other.ron");
    at(&scratch, "9:00", "drop Memo --into other.ron");
    scratch.write(
        "other.ron",
        &scratch.read("other.ron").replace("min: 10", "min: 25"),
    );
    at(&scratch, "9:00", "undo --into other.ron");
    let list = json(&scratch, "list --into other.ron");
    assert_eq!(
        (&list[1]["name"], &list[0]["min"]),
        (&json!("Memo"), &json!(25))
    );
}

#[test]
fn a_wrong_command_says_why_and_changes_nothing() {
    let scratch = morning();
    let list = json(&scratch, "list");
    for (command, fault) in [
        ("pause", "no timer is running"),
        ("log tender soon", "soon"),
        ("log tender 0", "above 0"),
        ("left tender 0", "finish the job"),
        ("move tender nowhere", "is not a day"),
        ("move tender 2026-01-01", "has passed"),
        ("drop the", "could be"),
        ("mark standup skip", "no coming meeting"),
        ("mark hands skip --on saturday", "not held on that day"),
    ] {
        let (status, said) = try_at(&scratch, "11:00", command);
        assert!(
            status == Some(1) && said.contains(fault),
            "{command}: {said}"
        );
    }
    assert_eq!(json(&scratch, "list"), list);
    assert!(
        try_at(&Scratch::new(), "9:00", "undo")
            .1
            .contains("left to undo")
    );
}

#[test]
fn a_name_that_is_nearly_a_command_starts_no_plan() {
    for (typed, meant) in [
        ("puase", "pause"),
        ("lst", "list"),
        ("stop", "pause"),
        ("ad Memo", "add"),
    ] {
        let (status, _, err) = Scratch::new().run(typed);
        assert!(
            status == Some(2) && err.contains(&format!("did you mean `ordino {meant}`")),
            "{err}"
        );
    }
}

#[test]
fn an_all_day_event_takes_the_day_only_if_it_says_so() {
    for (lines, attendance) in [
        (
            "SUMMARY:Away|X-MICROSOFT-CDO-BUSYSTATUS:OOF|TRANSP:TRANSPARENT",
            json!("busy"),
        ),
        ("SUMMARY:Course|TRANSP:OPAQUE", json!("busy")),
        ("SUMMARY:Course", json!("undecided")),
        (
            "SUMMARY:Course|TRANSP:OPAQUE|STATUS:TENTATIVE",
            json!("undecided"),
        ),
        ("SUMMARY:No meetings|TRANSP:OPAQUE", json!("focus")),
        ("SUMMARY:Course|TRANSP:TRANSPARENT", Value::Null),
        (
            "SUMMARY:Away|X-MICROSOFT-CDO-BUSYSTATUS:OOF|STATUS:CANCELLED",
            Value::Null,
        ),
        (
            "SUMMARY:Home|TRANSP:OPAQUE|X-MICROSOFT-CDO-BUSYSTATUS:WORKINGELSEWHERE",
            Value::Null,
        ),
        ("SUMMARY:День рождения Анны|TRANSP:OPAQUE", Value::Null),
    ] {
        let scratch = Scratch::new();
        let event = format!(
            "BEGIN:VCALENDAR|BEGIN:VEVENT|UID:a|DTSTART;VALUE=DATE:20270113|{lines}|END:VEVENT|END:VCALENDAR|"
        );
        scratch.write("work.ics", &event.replace('|', "\n"));
        at(&scratch, "9:00", "add Memo 1h --into week.ron");
        assert_eq!(
            scratch
                .run("import work.ics --into week.ron --date 2027-01-13")
                .0,
            Some(0)
        );
        let agenda = json(&scratch, "today --into week.ron")["agenda"].clone();
        assert_eq!(agenda[0]["attendance"], attendance, "{lines}");
        let has_work = agenda
            .as_array()
            .unwrap()
            .iter()
            .any(|row| row["kind"] == "job");
        assert_eq!(has_work, attendance != "busy", "{lines}");
    }
}
