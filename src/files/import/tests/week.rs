//! Imports and linked sources in a plan that has a week.

use super::*;
use crate::files::import::{Feed, changes, follow, news, unfollow};
use crate::model::{Edit, Field, Hours, Part};

const FEED: Feed = Feed {
    id: "1",
    name: "Work",
};

fn week() -> Scenario {
    Scenario::own(
        Hours::new("9".parse().unwrap(), "17".parse().unwrap()),
        noon(),
    )
}

fn ahead(text: &str, name: &str) -> Import {
    read(
        text,
        name,
        &Options {
            for_week: true,
            ..options()
        },
    )
    .unwrap()
}

fn refreshed(plan: &Scenario, text: &str, name: &str) -> Scenario {
    stored(&follow(plan, &ahead(text, name), &FEED, noon()).unwrap())
}

fn meetings(plan: &Scenario) -> usize {
    plan.day.as_ref().unwrap().busy.len()
}

#[test]
fn later_and_waiting_tasks_come_with_their_dates() {
    let text = "Order due:2026-03-20 t:2026-03-10 p:1\nFit id:1 +house";
    let plan = stored(&merge(&week(), &ahead(text, "todo.txt")).unwrap());
    assert_eq!(
        jobs(&plan),
        ["Order 15-45 !1 @2026-03-20", "Fit 15-45 !1 <Order"]
    );
    assert_eq!(plan.jobs[0].not_before.unwrap().to_string(), "2026-03-10");
    assert_eq!(plan.jobs[1].tags, ["house"]);
    assert_eq!(jobs(&load(text, "todo.txt").scenario), [""; 0]);
}

#[test]
fn a_calendar_fills_eight_weeks() {
    let text = calendar("UID:a DTSTART:20200101T230000 DURATION:PT2H RRULE:FREQ=WEEKLY");
    let plan = merge(&week(), &ahead(&text, "a.ics")).unwrap();
    assert_eq!(meetings(&plan), 2 * 8);
    assert_eq!(busy(&plan), ["23:00-24:00 Busy"]);
}

#[test]
fn a_linked_list_is_followed_and_edits_survive() {
    let task = |id: u8, rest: &str| format!(r#"{{"uuid":"{id}","description":"T{id}"{rest}}}"#);
    let due = r#","due":"20260310T110000Z""#;
    let first = [
        task(1, due),
        task(2, due),
        task(3, ""),
        task(4, r#","depends":"1""#),
        task(5, ""),
        task(6, ""),
    ];
    let plan = refreshed(&week(), &first.join("\n"), "-");
    let edits = [
        Edit::Set(0, Field::Due, "2026-03-06".into()),
        Edit::ToggleAfter(3, 0),
        Edit::Remove(2),
    ];
    let plan = edits
        .into_iter()
        .try_fold(plan, |plan, edit| plan.edited(edit))
        .unwrap();
    assert_eq!(refreshed(&plan, &first.join("\n"), "-"), plan);

    let mut second = first.clone();
    second[4] = task(5, r#","status":"completed""#);
    let second = second[..5]
        .join("\n")
        .replace("0310", "0312")
        .replace("T2", "Renamed");
    let next = refreshed(&plan, &second, "-");
    let expected = [
        "T1 15-45 !1 @2026-03-06",
        "Renamed 15-45 !1 @2026-03-12 12:00",
        "T4 15-45 !1",
        "T5 15-45 !1",
    ];
    assert_eq!(jobs(&next), expected);
    assert_eq!(
        changes(&plan, &next).unwrap(),
        r#""Renamed" updated, "T5" finished, "T6" removed"#
    );
    assert_eq!(
        names(&refreshed(&next, &first.join("\n"), "-")),
        ["T1", "T2", "T4", "T5", "T6"]
    );
}

#[test]
fn a_job_finished_here_does_not_come_back() {
    let text = "Water due:2026-03-04";
    let plan = refreshed(&week(), text, "todo.txt")
        .edited(Edit::Finish(0, noon()))
        .unwrap();
    assert_eq!(names(&refreshed(&plan, text, "todo.txt")), [""; 0]);
    let tomorrow = Moment {
        date: "2026-03-05".parse().unwrap(),
        ..noon()
    };
    let (plan, _) = plan.rolled_on(tomorrow).unwrap();
    assert!(refreshed(&plan, text, "todo.txt").jobs.is_empty());
    assert_eq!(
        names(&refreshed(&plan, "Water due:2026-03-11", "todo.txt")),
        ["Water"]
    );
}

#[test]
fn news_names_what_changed_and_not_what_only_came_into_view() {
    let event =
        |name, date| format!("UID:{name} SUMMARY:{name} DTSTART:2026{date}T100000 DURATION:PT1H");
    let file = calendar(
        &[
            event("near", "0305"),
            event("next", "0306"),
            event("far", "0427"),
        ]
        .join(" | "),
    );
    let (before, after) = (week(), refreshed(&week(), &file, "-"));
    let told = news(&before, &after, "2026-04-20".parse().ok()).unwrap();
    assert!(
        told.contains("near") && told.contains("next") && !told.contains("far"),
        "{told}"
    );
    assert!(changes(&before, &after).unwrap().contains("far"));
}

#[test]
fn a_linked_calendar_is_followed_and_edits_survive() {
    let file = |hour: u8| {
        calendar(&format!(
            "UID:a SUMMARY:a DTSTART:20260304T{hour}0000 DURATION:PT1H | UID:b SUMMARY:b DTSTART:20260304T150000 DURATION:PT1H RRULE:FREQ=WEEKLY"
        ))
    };
    let plan = refreshed(&week(), &file(10), "-");
    assert_eq!(meetings(&plan), 9);
    let plan = plan.edited(Edit::RemovePart(Part::Meeting, 1)).unwrap();
    assert_eq!(refreshed(&plan, &file(10), "-"), plan);
    let moved = refreshed(&plan, &file(11), "-");
    assert_eq!(busy(&moved), ["11:00-12:00 a"]);
    assert_eq!(
        changes(&plan, &moved).unwrap(),
        r#""a" moved to 11:00-12:00"#
    );
    assert_eq!(unfollow(&moved, &FEED), week());
}

#[test]
fn a_meeting_in_two_linked_calendars_is_held_once() {
    let import = ahead(
        &calendar("UID:a DTSTART:20260304T100000 DURATION:PT1H"),
        "-",
    );
    let other = Feed {
        id: "2",
        name: "Team",
    };
    let both = follow(
        &follow(&week(), &import, &FEED, noon()).unwrap(),
        &import,
        &other,
        noon(),
    )
    .unwrap();
    assert_eq!(meetings(&both), 1);
    assert_eq!(
        meetings(&follow(&unfollow(&both, &FEED), &import, &other, noon()).unwrap()),
        1
    );
}

#[test]
fn a_task_stays_while_any_source_gives_it() {
    let other = Feed {
        id: "2",
        name: "Team",
    };
    let from_other = |plan: &Scenario, text: &str| {
        follow(plan, &ahead(text, "todo.txt"), &other, noon()).unwrap()
    };
    let plan = from_other(&refreshed(&week(), "A\nB", "todo.txt"), "A\nC");
    let plan = refreshed(&plan, "B", "todo.txt");
    assert_eq!(names(&plan), ["A", "B", "C"]);
    assert_eq!(names(&from_other(&plan, "C")), ["B", "C"]);
}
