//! What may change the plan and is not understood stops the import, and the flag that is named settles it.

use super::*;
use crate::files::import::Unit;

fn with_column(field: &str, header: &str) -> Options {
    Options {
        columns: vec![(field.into(), header.into())],
        ..options()
    }
}

#[test]
fn an_unknown_mark_is_asked_about() {
    for (name, text, mark) in [
        ("a.md", "- [ ] New\n- [>] Old", "[>]"),
        ("todo.txt", "New\nOld @someday", "@someday"),
        ("todo.txt", "New\nX Old", "X"),
        ("a.txt", "- New\n- FIXED Old", "FIXED"),
        ("a.md", "- [ ] New\n- [ ] Old [status:: iced]", "iced"),
        ("a.csv", "Name,Done\nOld,JM\nNew,", "JM"),
    ] {
        let flag = format!("--status \"{mark}=done\"");
        assert!(fault(text, name).starts_with("line 2: "), "{text}");
        assert!(fault(text, name).contains(&flag), "{text}");
        for (is_finished, left) in [(true, 1), (false, 2)] {
            let statuses = vec![(mark.into(), is_finished)];
            let told = read(
                text,
                name,
                &Options {
                    statuses,
                    ..options()
                },
            );
            assert_eq!(told.unwrap().scenario.jobs.len(), left, "{text}");
        }
    }
}

#[test]
fn an_unknown_column_is_asked_about_if_it_may_mean_not_to_do() {
    for (text, field, header) in [
        ("Name,Fatto\nOld,x\nNew,", "done", "Fatto"),
        ("Name,Lane\nOld,Done\nNew,Doing", "status", "Lane"),
        (
            "Name,Status,Marked for deletion\nOld,Open,yes\nNew,Open,no",
            "dropped",
            "Marked for deletion",
        ),
        (
            "Name,Still active\nOld,no\nNew,yes",
            "active",
            "Still active",
        ),
    ] {
        assert!(
            fault(text, "a.csv").contains(&format!("--column \"{field}={header}\"")),
            "{text}"
        );
        let told = |field| {
            read(text, "a.csv", &with_column(field, header))
                .unwrap()
                .scenario
        };
        assert_eq!(names(&told(field)), ["New"]);
        assert_eq!(names(&told("none")), ["Old", "New"]);
    }
    for text in [
        "Name,Starred\nA,yes\nB,no",
        "Name,Done,Outdoors\nA,no,yes\nB,no,no",
        "Name,Order\nA,0\nB,1",
    ] {
        assert_eq!(table(text).len(), 2, "{text}");
    }
}

#[test]
fn a_calendar_saved_as_a_table_is_no_list_of_jobs() {
    for text in [
        "Subject,Start Date,Start Time,End Date,End Time\nSync,3/4/2026,9:00 AM,3/4/2026,9:30 AM",
        "Subject,Start Date,All Day Event\nSync,2026-03-04,False",
        "Task,Date,Duration\nSync,2026-03-04,9:00-9:30",
        "Betreff;Beginnt um;Endet um\nSync;09:00;09:30",
        "Title,Start,End,Duration\nSync,2026-03-04 09:00,2026-03-04 09:30,0:30",
    ] {
        assert!(
            fault(text, "a.csv").contains("looks like a calendar"),
            "{text}"
        );
        let told = read(text, "a.csv", &with_column("name", "#1")).unwrap();
        assert_eq!(names(&told.scenario), ["Sync"]);
    }
}

#[test]
fn a_unit_is_asked_for_unless_the_numbers_look_like_minutes() {
    let hours = Options {
        unit: Some(Unit::Hours),
        ..options()
    };
    for (name, text) in [
        ("a.csv", "Task,Estimated time\nA,4.00\nB,10.00"),
        ("a.csv", "Task,Duration\nA,4\nB,40\nC,16"),
        ("a.csv", "Task,Duration\nA,3-5\nB,1h"),
        ("a.csv", "Task,Optimistic,Pessimistic\nA,3,5"),
        ("todo.txt", "A est:4"),
    ] {
        assert!(fault(text, name).contains("give --unit"), "{text}");
        let told = read(text, name, &hours).unwrap();
        assert_eq!(jobs(&told.scenario)[0], "A 180-300 !1", "{text}");
    }
    assert_eq!(
        table("Task,Duration\nA,20\nB,45\nC,2\nD,37")[0],
        "A 15-25 !1"
    );
    let timer = "Task,Duration\nA,20:00";
    assert!(fault(timer, "a.csv").contains("give --unit hours or minutes"));
    let minutes = Options {
        unit: Some(Unit::Minutes),
        ..options()
    };
    assert_eq!(
        jobs(&read(timer, "a.csv", &minutes).unwrap().scenario),
        ["A 15-25 !1"]
    );
    assert_eq!(table("name,min,max\nA,3,5"), ["A 3-5 !1"]);
    assert_eq!(
        table("Tracker,Subject,Estimated time\nBug,A,4.00"),
        ["A 180-300 !1"]
    );
}
