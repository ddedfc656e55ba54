use super::*;
use crate::model::{Amount, Goal};

fn into(plan: &Scenario, text: &str, name: &str) -> Scenario {
    merge(plan, &load(text, name)).unwrap()
}

#[test]
fn edits_stay_and_the_rest_follows_the_source() {
    let mut plan = load("name,min,max,weight\nA,10,20,1\nB,10,20,1", "-").scenario;
    plan.job_mut(0).name = "C".into();
    plan.job_mut(0).max = Amount::whole(25);
    plan.job_mut(1).weight = Amount::whole(9);
    plan.job_mut(1).progress.done = true;
    plan.my_order = vec![1, 0];
    let changed = "name,min,max,weight,after\nC,1,2,1,A\nB,30,40,2,\nA,30,40,2,";
    let merged = into(&plan, changed, "-");
    assert_eq!(
        jobs(&merged),
        ["C 10-25 !2", "B 30-40 !9", "C (2) 1-2 !1 <C"]
    );
    assert!(merged.jobs[1].progress.done);
    assert_eq!(merged.my_order, [1, 0, 2]);
    assert_eq!(into(&merged, changed, "-"), merged);
}

#[test]
fn a_typed_job_is_recognised_by_name_and_keeps_its_range() {
    let plan = Scenario::of_jobs([crate::model::Job::new("A", Amount::ONE, Amount::ONE)]);
    let merged = into(&into(&plan, "name,min\nA,5", "-"), "name,min\nA,7", "-");
    assert_eq!(jobs(&merged), ["A 1-1 !1"]);
}

#[test]
fn identifiers_outrank_names() {
    let plan = load(r#"{"description":"Mail","uuid":"1"}"#, "-").scenario;
    let merged = into(&plan, r#"{"description":"Mail","uuid":"2"}"#, "-");
    assert_eq!(jobs(&merged), ["Mail 15-45 !1", "Mail (2) 15-45 !1"]);
    assert_eq!(
        into(&merged, r#"{"description":"Post","uuid":"1"}"#, "-"),
        merged
    );
}

#[test]
fn reversed_links_make_no_cycle() {
    let plan = load("name,after\nA,\nB,A", "-").scenario;
    assert_eq!(jobs(&into(&plan, "name,after\nA,B\nB,", "-")), jobs(&plan));
}

#[test]
fn meetings_follow_their_own_calendar() {
    let event = |uid: &str, start: &str| {
        format!("UID:{uid} SUMMARY:{uid} DTSTART:2026030{start}0000 DURATION:PT1H")
    };
    let plan = load(
        &calendar(&[event("a", "4T09"), event("b", "4T11"), event("c", "4T13")].join("|")),
        "work.ics",
    )
    .scenario;
    let plan = into(&plan, &calendar(&event("home", "4T17")), "home.ics");
    let plan = into(
        &plan,
        &calendar(&[event("a", "4T10"), event("c", "4T13")].join("|")),
        "work.ics",
    );
    assert_eq!(
        busy(&plan),
        ["10:00-11:00 a", "13:00-14:00 c", "17:00-18:00 home"]
    );
    let plan = into(
        &plan,
        &calendar(&(event("c", "4T13") + " STATUS:CANCELLED")),
        "notice.ics",
    );
    let plan = into(&plan, &calendar(&(event("a", "5T10") + " SEQUENCE:1")), "-");
    assert_eq!(busy(&plan), ["17:00-18:00 home"]);
}

#[test]
fn another_days_meetings_do_not_overwrite_work_done() {
    let mut plan = into(
        &load(&sample_text("tasks.csv"), "-").scenario,
        &sample_text("work.ics"),
        "-",
    );
    let monday = read(sample_text("work.ics"), "-", &on("2026-03-09")).unwrap();
    assert_eq!(
        busy(&merge(&plan, &monday).unwrap()),
        ["09:30-09:45 Stand-up"]
    );
    plan.job_mut(0).progress.done = true;
    assert!(
        merge(&plan, &monday)
            .unwrap_err()
            .to_string()
            .contains("--date 2026-03-04")
    );
}

#[test]
fn courses_resources_and_machines_come_along() {
    let plan = load(
        "name,min,needs: Van (limit 1),step: Cut,step: Drill\nA,5,1,1,2",
        "-",
    )
    .scenario;
    let merged = into(
        &plan,
        "name,courses,needs: Staff (limit 6),needs: Van (limit 3),step: Drill,step: Cut\nB,Intro !3,4,2,8,9",
        "-",
    );
    let amounts = [2, 4, 9, 8].map(Amount::whole);
    assert_eq!(merged.jobs[1].needs, [(0, amounts[0]), (1, amounts[1])]);
    assert_eq!(merged.jobs[1].steps, amounts[2..]);
    assert_eq!(
        (&merged.courses[0].jobs[..], merged.goal()),
        (&[1][..], Goal::FlowShop)
    );
    assert!(merge(&plan, &load("name,step: Paint\nC,1", "a.csv")).is_err());
}

#[test]
fn what_version_1_imported_is_recognised() {
    let plan = r#"(note: "Meetings from work.ics", day: (date: "2026-03-04", start: "09:00", end: "17:30", busy: [
        (name: "a", from: "09:00", to: "10:00", source: "work.ics#af63dc4c8601ec8c"),
        (name: "gone", from: "11:00", to: "12:00", source: "work.ics#0123456789abcdef"),
    ]), jobs: [(name: "Mine", min: 15, max: 45, source: (id: "name:Call", min: 15, max: 45, weight: 1))])"#;
    let plan = crate::files::ron::read(plan).unwrap();
    let event =
        "UID:a SUMMARY:a DTSTAMP:20260301T000000Z SEQUENCE:1 DTSTART:20260304T140000 DURATION:PT1H";
    let plan = into(&plan, &calendar(event), "work.ics");
    let plan = into(
        &plan,
        "Task ID,Name,Section/Column,Duration\n7,Call,Doing,20m",
        "a.csv",
    );
    assert_eq!(busy(&plan), ["14:00-15:00 a"]);
    assert_eq!(jobs(&plan), ["Mine 15-25 !1"]);
    assert!(crate::files::ron::write(&plan).contains("version: 1"));
}

#[test]
fn notes_on_many_files_are_given_once() {
    let mut notes = Notes::default();
    for file in 0..300 {
        notes.absorb(
            load(&format!("name,colour\nTask {file},red"), "a.csv")
                .findings
                .notes,
        );
    }
    let lines = notes.lines();
    assert_eq!(lines.len(), 2);
    assert!(
        lines[0].ends_with(": \"colour\".") && lines[1].ends_with("and 294 more."),
        "{lines:?}"
    );
}
