//! A plan with a week, lived by its keys.

use insta::assert_snapshot;

use crate::model::Amount;
use crate::tui::Start;
use crate::tui::tests::driver::{Driver, moment};

/// An empty own plan on Thursday 2 April 2026, at nine.
pub(super) fn thursday() -> Driver {
    let scratch = Driver::example("example-1");
    let mut planner = scratch.another(Start::OwnPlan, moment("2026-04-02", "09:00"));
    planner.keys("x");
    planner
}

pub(super) fn add(planner: &mut Driver, lines: &[&str]) {
    for line in lines {
        planner.keys("a").paste(line).keys("<enter>");
        assert!(planner.app.dialog.is_none(), "{}", planner.screen());
    }
}

fn worked(planner: &Driver, name: &str) -> Vec<Amount> {
    let efforts = planner.app.scenario().efforts();
    let named = efforts.filter(|effort| effort.name == name);
    named.map(|effort| effort.log.total()).collect()
}

#[test]
fn thursday_to_tuesday() {
    let mut planner = thursday();
    add(
        &mut planner,
        &[
            "Lunch 12:30-13:15 every weekday",
            "Inbox 20-30m !6 every weekday",
            "Report 2-3h !3 due friday 12:00",
            "Budget 6-8h !2 due monday",
            "Offsite 13:15-17:30 tomorrow",
        ],
    );
    assert_eq!(planner.rows(), "Inbox Report Budget");
    planner.shows("Today · 3 jobs").shows("due Fri");

    // Thursday: the report overruns, and its timer is left on.
    planner.keys("gs").at("09:25").keys("f").shows("in 25m");
    planner
        .keys("s")
        .at("14:00")
        .shows("50 minutes past your estimate");
    planner.keys("q");

    let mut planner = planner.another(Start::OwnPlan, moment("2026-04-03", "09:00"));
    planner.shows("has been running since yesterday 09:25");
    planner.keys("t4h<enter>").shows("Fri 3 Apr").lacks("✓");
    planner.keys("/report<enter>t3h30<enter>f").shows("in 3h30");
    planner.keys("/budget<enter>s").at("11:00").keys("s");

    // The planner stays open over the weekend, and Friday's inbox was never done.
    planner.on("2026-04-04", "10:00");
    planner.shows("next working day, Monday 6 April");
    assert!(planner.app.dialog.is_none());
    planner.on("2026-04-06", "09:00").shows("Today · 2 jobs");
    assert_eq!(planner.rows().matches("Inbox").count(), 1);
    planner.at("14:00").shows("Budget will be").shows("late");

    planner.on("2026-04-07", "09:00");
    planner
        .shows("A new day has begun")
        .shows("overdue, was due Mon");
    planner.shows("Budget is overdue: it was due yesterday");
    planner.keys("Pm").lacks("overdue").shows("today");
    assert_eq!(worked(&planner, "Report"), [Amount::whole(210)]);
    planner.keys(":past-time<enter>report<enter>3h<enter>");
    assert_eq!(worked(&planner, "Report"), [Amount::whole(180)]);
    assert_eq!(worked(&planner, "Budget"), [Amount::whole(120)]);
}

#[test]
fn ten_jobs_and_a_meeting_fit_a_small_screen() {
    let mut planner = thursday();
    let jobs = [
        "Answer legal 10-20m !4",
        "Approve invoices 10-15m !2",
        "Q1 budget draft 2-3h !8 due 17:00",
        "Weekly report 30-45m !3 due friday",
        "Call supplier 15-25m !3",
        "Expenses 20-30m",
        "Hiring notes 30-45m !2",
        "Inbox 20-40m !2",
        "Book travel 10-20m",
        "Review contract 40-60m !4 due 15:00",
    ];
    add(&mut planner, &jobs);
    add(&mut planner, &["Lunch 12:30-13:15"]);
    for job in jobs {
        planner.shows(job.split(' ').next().unwrap());
    }
    assert_snapshot!(planner.keys("g").screen());
}

#[test]
fn a_later_day_is_opened_and_edited() {
    let mut planner = thursday();
    add(&mut planner, &["Slides 9-10h", "Lunch 12-13 every weekday"]);
    planner.keys("]]").shows("Mon 6 Apr · 09:00–17:30");
    add(&mut planner, &["Memo 30m", "Board 14:00-16:00"]);
    planner.shows("09:00 Memo").shows("14:00 ▒ Board");
    planner.keys("@10:30<enter>").shows("@10:30 Memo");
    planner.keys("jdo").lacks("Lunch").keys("w9-13<enter>");
    planner.shows("09:00–13:00");
    assert_snapshot!(planner.keys("7").screen());
    planner
        .keys("h<enter>")
        .shows("Tomorrow · 1 job")
        .shows("↳ Slides");
    planner.shows("Lunch").keys("woff<enter>").shows("day off");
    planner.keys("<esc>").shows("Today").lacks("Board");
}

#[test]
fn a_coming_occurrence_has_its_plain_name_and_cannot_be_finished() {
    let mut planner = thursday();
    add(&mut planner, &["Inbox 20-30m every weekday", "Memo 15-35m"]);
    planner
        .keys("]")
        .shows("09:00 Inbox")
        .lacks("Inbox (")
        .lacks("swap");
    planner.keys("f").shows("This repeats");
}

#[test]
fn jobs_are_sent_to_other_days_and_brought_back() {
    let mut planner = thursday();
    add(&mut planner, &["Call 10m !9", "Memo 30m due today"]);
    planner.keys("gp").shows("Sent Call to tomorrow");
    assert_eq!(planner.selected(), "Memo");
    planner.keys("Ttuesday<enter>").shows("past a deadline");
    planner.shows("Today · 2 jobs on later days");
    planner
        .keys("/memo<enter>Ttoday<enter>")
        .shows("09:00 Memo");
}

#[test]
fn a_pinned_job_is_waited_for_started_and_finished() {
    let mut planner = thursday();
    add(&mut planner, &["Demo 30m", "Notes 10m after Demo"]);
    planner.keys("g@11:00<enter>").shows("11:30 Notes");
    planner.at("11:05").keys("s").shows("Now: Demo");
    planner.at("11:40").keys("f").shows("Next: Notes");
}

#[test]
fn hours_are_set_by_weekday_and_by_date() {
    let mut planner = thursday();
    planner.keys("wamon-thu 8-16<enter>a6 apr to 7 apr off<enter>");
    planner
        .shows("Every Tue   08:00-16:00")
        .shows("Tue 7 Apr   off");
    planner.keys("a31 feb off<enter>");
    assert!(planner.app.dialog.is_some(), "{}", planner.screen());
    planner.keys("<esc>adaily off<enter>").shows("hours");
    assert!(planner.app.dialog.is_some(), "{}", planner.screen());
    planner.keys("<esc>Gd").lacks("Tue 7 Apr");
}

#[test]
fn a_night_shift_runs_past_midnight() {
    let mut planner = thursday();
    planner.keys("waweekdays 22:00-06:00<enter><esc>");
    add(&mut planner, &["Rounds 3h", "Break 1am-1:30am"]);
    planner.shows("22:00 Rounds").shows("01:00 ▒ Break");
    planner.at("22:00").keys("s").on("2026-04-03", "00:30");
    planner
        .shows("Now: Rounds, until about 01:00.")
        .shows("Today");
}

#[test]
fn a_deadline_that_cannot_be_kept_gets_remedies() {
    let mut planner = thursday();
    let jobs = ["Audit 6h !5 due today", "Pitch 3h due today"];
    add(&mut planner, &jobs);
    planner.shows("Pitch will be").keys("P");
    planner.shows("Work until 18:00 today");
    planner.shows(r#"Give up the deadline of "Audit""#);
    planner
        .keys("w")
        .lacks("be late")
        .keys("uPd")
        .lacks("be late");
}

#[test]
fn the_margin_puts_a_job_early_and_says_so() {
    let mut planner = thursday();
    add(&mut planner, &["Tender 1-3h due 12:00", "Calls 45m !9"]);
    assert_eq!(planner.rows(), "Tender Calls");
    planner.size = (150, 42);
    planner.keys("g").shows("early to protect that deadline");
    planner.keys("%").shows("That is certain").keys(",");
    planner
        .shows("every job runs long")
        .keys("m")
        .lacks("certain");
    planner.size = (80, 24);
    assert_eq!(planner.rows(), "Calls Tender");
    planner.keys(",f45<enter>,").shows("The focus is 45m");
}

#[test]
fn the_next_job_holds_while_only_time_passes() {
    let mut planner = thursday();
    add(
        &mut planner,
        &["Note 25m !5", "Plan 40m !7 whole", "Sync 10:15-11:00"],
    );
    // From 09:11 on only one of them fits before the meeting, and the other would use the gap better.
    for minute in [0, 10, 20, 30] {
        planner.at(&format!("09:{minute:02}")).shows("Next: Note");
    }
    planner.keys("aQuick 5m !9<esc>").shows("Next: Note");
    planner
        .keys("aLater 5m from 15:00<enter>")
        .shows("Next: Plan");
}

#[test]
fn a_deadline_a_century_away_is_planned() {
    let mut planner = thursday();
    add(&mut planner, &["Time capsule 1h due 2126-04-02"]);
    planner.shows("2 Apr 2126").keys("7").shows("7h30 free");
}

#[test]
fn an_older_own_plan_is_offered_the_week_once() {
    const OLD: &str = r#"(
        day: (date: "2026-03-30", start: "09:00", end: "17:00", busy: [(name: "Lunch", from: "12:00", to: "13:00")]),
        jobs: [(name: "Memo", min: 30, due: "15:00")],
    )"#;
    let open = || {
        Driver::start(|folder| {
            std::fs::create_dir(folder.join("home")).unwrap();
            std::fs::write(folder.join("home/plan.ron"), OLD).unwrap();
            Start::OwnPlan
        })
    };
    let mut declined = open();
    declined.shows("Plan over a week?").keys("n");
    declined.shows("A new day").keys("cq");
    let now = declined.app.now;
    declined.another(Start::OwnPlan, now).lacks("week?");

    let mut accepted = open();
    accepted.keys("m").shows("Tue 31 Mar").shows("▒ Lunch");
    accepted.shows("overdue: it was due at 15:00 yesterday");
    assert!(accepted.app.scenario().safe);
}

#[test]
fn a_backlog_is_filtered_marked_tagged_moved_and_deleted() {
    let mut planner = thursday();
    let lines: Vec<String> = (1..=6).map(|n| format!("Item {n}x {n}0m")).collect();
    planner.paste(&lines.join("\n"));
    planner.keys("Agxx#admin<enter>\\#adm<enter>");
    planner.shows("2 of 6 jobs");
    assert_eq!(planner.rows(), "Item 1x Item 2x");
    planner
        .keys("<ctrl+a>")
        .shows("2 marked")
        .keys("p<esc><esc>");
    planner.shows("Today · 4 jobs · 2 others on later days");
    planner.keys("xxd").shows("Deleted 2 jobs");
    assert_eq!(planner.app.scenario().jobs.len(), 4);
}

#[test]
fn a_large_screen_adds_the_week_and_the_details() {
    let mut planner = Driver::start(|_| Start::OwnPlan);
    add(&mut planner, &["Strategy paper 8-12h !3 due friday #board"]);
    planner.size = (160, 48);
    assert_snapshot!(planner.screen());
}

#[test]
fn one_key_switches_to_a_job_that_should_come_first() {
    let mut planner = thursday();
    add(&mut planner, &["Strategy 20h"]);
    planner.keys("s").at("09:30");
    add(&mut planner, &["Offer 30m due 11:00"]);
    planner.shows("Offer should come first").keys("N");
    planner
        .shows("Now: Offer")
        .lacks("should come first")
        .lacks("be late");
}

#[test]
fn an_older_own_plan_starts_to_learn_once_and_can_stop() {
    let mut planner = thursday();
    add(&mut planner, &["Report 1-2h"]);
    planner.keys("q");
    let path = planner.app.home.own_plan();
    let older = std::fs::read_to_string(&path)
        .unwrap()
        .replace("learn: true,", "");
    std::fs::write(&path, older).unwrap();
    let now = moment("2026-04-02", "09:00");
    let mut planner = planner.another(Start::OwnPlan, now);
    planner.shows("how long your jobs really take");
    assert!(planner.app.scenario().learns());
    planner.keys(",lq");
    let mut planner = planner.another(Start::OwnPlan, now);
    planner.lacks("really take");
    assert!(!planner.app.scenario().learns());
}
