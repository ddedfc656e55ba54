//! Wrong dates, sync programs and calendars that are written again, as the shell meets them.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

mod support;

use std::collections::BTreeSet;
use std::fs;

use support::Scratch;

const PLAN: &str = "home/plan.ron";
const WEEK: &str = r#"(day: (date: "2127-01-13", start: "09:00", end: "17:00", busy: [
        (name: "Dentist", from: "10:00", to: "11:00", on: "2127-01-14"),
    ]),
    week: (hours: {"Mon": "09:00-17:00", "Tue": "09:00-17:00"}),
    jobs: [(name: "Memo", min: 20), (name: "Rota", min: 5, repeat: (every: ["Mon", "Tue"]))])"#;

fn with_plan() -> Scratch {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("home")).unwrap();
    scratch.write(PLAN, WEEK);
    scratch
}

/// Standard output and standard error.
#[track_caller]
fn says(scratch: &Scratch, command: &str) -> String {
    let (status, out, err) = scratch.run(command);
    assert_eq!(status, Some(0), "{command}: {err}");
    out + &err
}

/// The texts of the files below this one whose names have the word.
fn files_named(path: &std::path::Path, word: &str) -> String {
    match path.read_dir() {
        Ok(entries) => entries
            .map(|entry| files_named(&entry.unwrap().path(), word))
            .collect(),
        Err(_) if path.file_name().unwrap().to_string_lossy().contains(word) => {
            fs::read_to_string(path).unwrap()
        }
        Err(_) => String::new(),
    }
}

#[test]
fn a_mistyped_year_keeps_a_backup_and_says_how_to_get_back() {
    for (verb, plan) in [("done", PLAN), ("start", PLAN), ("done", "other.ron")] {
        let scratch = with_plan();
        scratch.write(plan, WEEK);
        says(
            &scratch,
            &format!("add Physio 2127-01-20 14:00-15:00 --into {plan}"),
        );
        let said = says(
            &scratch,
            &format!("{verb} Memo --date 2128-01-13 --into {plan}"),
        );
        assert!(
            said.contains("365 days") && said.contains(":restore"),
            "{said}"
        );
        assert!(!scratch.read(plan).contains("Physio"));
        let kept = files_named(&scratch.path("home/backups"), "jump");
        assert!(kept.contains("Physio") && kept.contains("Dentist"));
    }
}

#[test]
fn a_plan_whose_file_is_away_is_not_started_afresh() {
    let scratch = with_plan();
    says(&scratch, "add Call 5m");
    fs::rename(scratch.path(PLAN), scratch.path("away")).unwrap();
    let (status, _, err) = scratch.run("add Early 5m");
    assert!(status == Some(1) && err.contains("is missing"), "{err}");
    assert!(!scratch.path(PLAN).exists());
    fs::rename(scratch.path("away"), scratch.path(PLAN)).unwrap();
    says(&scratch, "add Late 5m");
    assert!(scratch.read(PLAN).contains("Call"));
}

#[test]
fn a_conflict_copy_is_mentioned_and_joined() {
    let scratch = with_plan();
    let copy = "home/plan (conflicted copy 2127-01-13 090000).ron";
    scratch.write(
        copy,
        &WEEK.replace("min: 20)", r#"min: 45), (name: "Offer", min: 5)"#),
    );
    for command in ["today", "add Call 5m"] {
        assert_eq!(says(&scratch, command).matches("`ordino join`").count(), 1);
    }
    let (status, _, err) = scratch.run("join");
    assert!(
        status == Some(1) && err.contains("differ in \"Memo\""),
        "{err}"
    );
    assert!(says(&scratch, "join --keep copy").contains("\"Offer\" added"));
    let plan = scratch.read(PLAN);
    assert!(plan.contains("Call") && plan.contains("Offer") && plan.contains("min: 45"));
    assert!(files_named(&scratch.path("home/backups"), "conflict").contains("Offer"));
    assert!(!says(&scratch, "today").contains("join"));
}

/// The values of a property in the plan's calendar.
fn exported(scratch: &Scratch, plan: &str, property: &str) -> BTreeSet<String> {
    let text = says(scratch, &format!("export {plan} --to ics --time 0.1"));
    let values = text.lines().filter_map(|line| line.strip_prefix(property));
    values.map(String::from).collect()
}

#[test]
fn an_events_uid_is_its_plans_own_and_survives_a_rename_and_a_new_day() {
    let scratch = with_plan();
    says(&scratch, "add Call 5m");
    let first = exported(&scratch, PLAN, "UID:");
    assert!(first.len() > 3);
    scratch.write("other.ron", &scratch.read(PLAN));
    assert!(exported(&scratch, "other.ron", "UID:").is_disjoint(&first));

    let renamed = scratch
        .read(PLAN)
        .replace("Memo", "Note")
        .replace("Rota", "Shifts");
    scratch.write(PLAN, &renamed.replacen('(', "(title: \"New\",", 1));
    assert_eq!(exported(&scratch, PLAN, "UID:"), first);

    // Monday's occurrence has gone, with the job that is finished.
    says(&scratch, "done Call --date 2127-01-14");
    assert_eq!(
        first.difference(&exported(&scratch, PLAN, "UID:")).count(),
        2
    );
}

#[test]
fn the_sequence_rises_even_if_the_clock_is_behind_it() {
    let scratch = Scratch::new();
    scratch.write("week.ron", WEEK);
    let sequence = || -> i64 {
        let numbers = exported(&scratch, "week.ron", "SEQUENCE:");
        numbers.first().unwrap().parse().unwrap()
    };
    assert!(sequence() < sequence());
    scratch.write("home/sequence.txt", "2000000005");
    assert_eq!([sequence(), sequence()], [2_000_000_006, 2_000_000_007]);
}

#[test]
fn the_clock_reads_a_zones_name_in_any_case() {
    let scratch = Scratch::new();
    let hour_in = |zone: &str| {
        let mut command = scratch.command("add Memo 5m --dry-run --json due in 1h");
        String::from_utf8(command.env("TZ", zone).output().unwrap().stdout).unwrap()
    };
    // The minute may turn between two commands, but not twice.
    let (before, lower, after) = (
        hour_in("Asia/Tokyo"),
        hour_in("asia/tokyo"),
        hour_in("Asia/Tokyo"),
    );
    assert!(lower == before || lower == after, "{lower} {before}");
    assert_ne!(lower, hour_in("UTC"));
}
