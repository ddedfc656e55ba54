//! Calendars are merged by event, whichever file comes first, and also when the plan is saved in between.

use super::*;

const SERIES: &str = "UID:a SUMMARY:a DTSTART:20260302T090000 DURATION:PT1H RRULE:FREQ=DAILY";

fn after(files: &[&str]) -> Vec<String> {
    let mut plan = load(&calendar(files[0]), "0.ics").scenario;
    for (index, file) in files.iter().enumerate().skip(1) {
        plan = merge(
            &stored(&plan),
            &load(&calendar(file), &format!("{index}.ics")),
        )
        .unwrap();
    }
    busy(&plan)
}

/// In either order, and when both are in one file.
fn agree(one: &str, other: &str, expected: &[&str]) {
    assert_eq!(after(&[one, other]), expected, "{one}, then {other}");
    assert_eq!(after(&[other, one]), expected, "{other}, then {one}");
    assert_eq!(after(&[one, other, one]), expected, "{one} again");
    assert_eq!(
        day(&(calendar(one) + &calendar(other)), "2026-03-04"),
        expected
    );
}

#[test]
fn the_newer_revision_wins() {
    let event = |revision: &str, start: &str| {
        format!(
            "METHOD:REQUEST > UID:a SUMMARY:a {revision} DTSTART:202603{start}0000 DURATION:PT1H"
        )
    };
    let old = event("SEQUENCE:1 DTSTAMP:20260302T000000Z", "04T09");
    agree(
        &old,
        &event("SEQUENCE:2 DTSTAMP:20260301T000000Z", "04T14"),
        &["14:00-15:00 a"],
    );
    agree(
        &old,
        &event("SEQUENCE:1 DTSTAMP:20260303T000000Z", "04T14"),
        &["14:00-15:00 a"],
    );
    agree(&old, &event("SEQUENCE:2", "09T09"), &[]);
    agree(&old, "METHOD:CANCEL > UID:a SEQUENCE:2", &[]);
    agree(&old, "METHOD:CANCEL > UID:a SEQUENCE:0", &["09:00-10:00 a"]);
}

#[test]
fn a_change_to_one_instance_leaves_the_others() {
    let change = |from: &str, to: &str| {
        format!(
            "METHOD:REQUEST > UID:a SUMMARY:a SEQUENCE:1 RECURRENCE-ID:202603{from}T090000 DTSTART:202603{to}0000 DURATION:PT1H"
        )
    };
    agree(
        SERIES,
        &change("03", "04T15"),
        &["09:00-10:00 a", "15:00-16:00 a"],
    );
    agree(SERIES, &change("04", "04T15"), &["15:00-16:00 a"]);
    agree(SERIES, &change("04", "05T15"), &[]);
    agree(SERIES, &change("05", "05T15"), &["09:00-10:00 a"]);
    agree(
        SERIES,
        "METHOD:CANCEL > UID:a SEQUENCE:1 RECURRENCE-ID:20260305T090000",
        &["09:00-10:00 a"],
    );
    agree(
        SERIES,
        "METHOD:CANCEL > UID:a SEQUENCE:1 RECURRENCE-ID:20260304T090000",
        &[],
    );
    agree(
        &change("03", "04T15"),
        "METHOD:CANCEL > UID:a SEQUENCE:2",
        &[],
    );
}

#[test]
fn a_change_with_a_range_reaches_the_later_instances() {
    let range = "UID:a SUMMARY:a SEQUENCE:1 RECURRENCE-ID;RANGE=THISANDFUTURE:20260303T090000";
    agree(SERIES, &format!("METHOD:CANCEL > {range}"), &[]);
    let moved = format!("METHOD:REQUEST > {range} DTSTART:20260303T130000 DURATION:PT30M");
    assert_eq!(after(&[SERIES, &moved]), ["13:00-13:30 a"]);
    assert_eq!(after(&[SERIES, &moved, SERIES, &moved]), ["13:00-13:30 a"]);
}

#[test]
fn calendars_named_alike_keep_their_own_meetings() {
    let folder = tempfile::tempdir().unwrap();
    let options = ReadOptions {
        import: options(),
        instance: None,
    };
    let export = |place: &str, hours: &[u8]| {
        let event = |hour: &u8| {
            format!("UID:{hour} SUMMARY:{hour} DTSTART:20260304T{hour}0000 DURATION:PT1H")
        };
        let events: Vec<String> = hours.iter().map(event).collect();
        let path = folder.path().join(place).join("calendar.ics");
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(
            &path,
            calendar(&format!("X-WR-CALNAME:Calendar > {}", events.join("|"))),
        )
        .unwrap();
        crate::files::load_import(&path, &options).unwrap()
    };
    let hours = |plan: &Scenario| {
        busy(plan)
            .iter()
            .map(|line| &line[..2])
            .collect::<Vec<_>>()
            .join(" ")
    };
    let plan = merge(
        &export("work", &[10, 11, 12, 13]).scenario,
        &export("home", &[13, 17]),
    )
    .unwrap();
    assert_eq!(hours(&plan), "10 11 12 13 17");
    let plan = merge(&stored(&plan), &export("work", &[10, 11])).unwrap();
    assert_eq!(hours(&plan), "10 11 13 17");
    // A copy in another folder is known by its events.
    assert_eq!(
        hours(&merge(&plan, &export("downloads", &[10])).unwrap()),
        "10 13 17"
    );
}

#[test]
fn two_piped_calendars_stay_apart() {
    let piped = |event: &str| load(&calendar(&format!("{event} DURATION:PT1H")), "-");
    let home = piped("UID:a SUMMARY:A DTSTART:20260304T090000");
    let work = piped("UID:b SUMMARY:B DTSTART:20260304T110000");
    let mut plan = home.scenario.clone();
    for import in [&work, &home, &work] {
        plan = stored(&merge(&plan, import).unwrap());
        assert_eq!(busy(&plan), ["09:00-10:00 A", "11:00-12:00 B"]);
    }
}
