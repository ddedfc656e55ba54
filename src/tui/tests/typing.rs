//! The entry line in a dated plan.

use crate::tui::tests::driver::Driver;

/// Tuesday 31 March 2026, with three timed runs of `Inbox` behind it.
pub const PLAN: &str = r#"(
    day: (date: "2026-03-31", start: "09:00", end: "17:30"),
    history: [
        (date: "2026-03-26", jobs: [(name: "Inbox", min: 10, actual: 30, done: true)]),
        (date: "2026-03-27", jobs: [(name: "Inbox", min: 10, actual: 45, done: true)]),
        (date: "2026-03-30", jobs: [(name: "Inbox", min: 10, actual: 40, done: true)]),
    ],
)"#;

#[test]
fn one_key_switches_between_two_readings() {
    let mut planner = Driver::file(Some(PLAN));
    planner
        .keys("aCatch-up 10-11")
        .shows("▸ Meeting \"Catch-up\" · 10:00–11:00")
        .shows("or \"Catch-up\" · takes 10m–11m")
        .keys("<down>")
        .shows("▸ \"Catch-up\" · takes 10m–11m")
        .keys("<tab>Review 2-3<enter>");
    let plan = planner.app.scenario();
    assert_eq!(plan.name(0), "Catch-up");
    assert_eq!(plan.day.as_ref().unwrap().busy[0].name, "Review");
}

#[test]
fn a_job_is_changed_as_its_line() {
    let mut planner = Driver::file(Some(PLAN));
    planner
        .keys("aMemo by friday, half an hour<enter>i")
        .shows("Change: Memo 30m due Fri 3 Apr")
        .keys(" !4 #legal<enter>");
    let jobs = &planner.app.scenario().jobs;
    assert_eq!(jobs.len(), 1);
    assert_eq!(
        (jobs[0].weight.to_string(), &*jobs[0].tags[0]),
        ("4".into(), "legal")
    );
    planner.keys("u");
    assert!(planner.app.scenario().jobs[0].tags.is_empty());
}

#[test]
fn what_such_jobs_took_is_shown_and_adopted_only_on_request() {
    let mut planner = Driver::file(Some(PLAN));
    planner
        .keys("aInbox")
        .shows("takes 30m–45m, like the last 3 of this name")
        .keys(" 10m")
        .shows("\"Inbox\" · takes 10m")
        .shows("The last 3 of this name took 30m–45m")
        .keys("<ctrl+r><enter>");
    let job = &planner.app.scenario().jobs[0];
    assert_eq!(
        format!("{}-{} {}", job.min, job.max, job.learnt),
        "30-45 true"
    );
}
