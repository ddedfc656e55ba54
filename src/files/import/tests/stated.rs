//! The times, dates and tasks that a file states are not lost, wherever it puts them.

use super::*;

#[test]
fn times_in_a_list_give_a_start_and_a_length() {
    for (name, text) in [
        ("a.md", "- [ ] 14:00 - 15:30 Draft"),
        ("a.md", "- [ ] 2-3:30pm Draft 📅 2026-03-04"),
        ("a.txt", "- Draft (14:00–15:30)"),
        ("a.md", "- [ ] Draft [startTime:: 14:00] [endTime:: 15:30]"),
        (
            "a.md",
            "- TODO Draft\n  SCHEDULED: <2026-03-04 Wed 14:00-15:30>",
        ),
        (
            "a.org",
            "* TODO Draft\nSCHEDULED: <2026-03-04 Wed 14:00-15:30 +1w>",
        ),
        (
            "a.org",
            "* TODO Draft\n<2026-03-04 Wed 14:00>--<2026-03-04 Wed 15:30>",
        ),
        ("a.org", "* TODO Draft <2026-03-04 Wed 14:00-15:30>"),
    ] {
        let job = &load(text, name).scenario.jobs[0];
        let read = format!(
            "{} {}-{} {}",
            job.name,
            job.min,
            job.max,
            job.not_before.unwrap()
        );
        assert_eq!(read, "Draft 90-90 14:00", "{text}");
    }
    assert_eq!(
        names(&load("- Read John 10:11-15", "a.txt").scenario),
        ["Read John 10:11-15"]
    );
}

#[test]
fn fields_are_read_in_each_spelling() {
    for text in [
        "- [ ] A [id:: a]\n- [ ] B [priority:: high] (due:: 2026-03-04 15:00) [dependsOn:: a] [duration:: 1h]",
        "- A @id(a)\n- B @priority(2) @due(2026-03-04 15:00) @after(a) @estimate(1h)",
        "- [ ] A 🆔 a\n- [ ] B⏫ 📅 2026-03-04 15:00 ⛔ a est:1h",
    ] {
        assert_eq!(
            jobs(&load(text, "-").scenario),
            ["A 15-45 !1", "B 45-75 !5 <A @15:00"],
            "{text}"
        );
    }
}

#[test]
fn a_deadline_keeps_its_date() {
    let west = Options {
        zone: Some("America/Los_Angeles".into()),
        for_week: true,
        ..options()
    };
    for (cell, due) in [
        ("2026-03-13T00:00:00.000Z", "2026-03-13"),
        ("2026-03-13T01:00:00Z", "2026-03-12 18:00"),
        ("46094", "2026-03-13"),
        ("46094.5", "2026-03-13 12:00"),
        ("9 March 2026 → 13 March 2026", "2026-03-13"),
        ("13 March 2026 5:00 PM (EDT)", "2026-03-13 14:00"),
    ] {
        let loaded = read(format!("Name,Due\nA,{cell}"), "a.csv", &west).unwrap();
        assert_eq!(jobs(&loaded.scenario), [format!("A 15-45 !1 @{due}")]);
    }
}

#[test]
fn a_closing_total_is_skipped() {
    for text in [
        "Name,Duration,Due\nA,20,\nTotal,20,1 task",
        "ID,Name,Duration,Due\n1,A,20,\nTotal:,,20,46094",
        "Name,Duration,Weight\nA,20,\nTotal (1 task),0.5 h,#DIV/0!,more",
    ] {
        let loaded = load(text, "a.csv");
        assert_eq!(jobs(&loaded.scenario), ["A 15-25 !1"], "{text}");
        assert!(says(&loaded, "Skipped as a total"), "{text}");
    }
    assert_eq!(table("Name,Duration\nA,60\nTotal,20").len(), 2);
}

#[test]
fn tasks_are_found_inside_projects() {
    for text in [
        r#"[{"name":"Home","status":"active","tasks":[{"title":"A"},{"title":"B","done":true}]},{"name":"Void","tasks":[]}]"#,
        r#"{"data":{"lists":[{"name":"Old","archived":true,"items":[{"text":"B"}]},{"name":"Now","items":[{"text":"A"}]}]}}"#,
        r#"{"people":[{"name":"Ada","state":"active"}],"todo":["A"],"done":["B"]}"#,
        r#"{"Home":[{"title":"A","status":{"id":1,"name":"Open"}},{"title":"B","status":{"id":2,"name":"Done"}}]}"#,
        r#"{"name":"Board","closed":false,"lists":[{"id":"1","name":"Now"},{"id":"2","name":"Done"}],"cards":[{"name":"A","idList":"1"},{"name":"B","idList":"2"}]}"#,
        r#"[{"title":"B","done":false,"subtasks":[{"title":"A","done":false}]}]"#,
        r#"[{"title":"A","state":"opened","assignees":[{"name":"Ada","state":"active"}]}]"#,
    ] {
        assert_eq!(names(&load(text, "a.json").scenario), ["A"], "{text}");
    }
}

#[test]
fn a_calendar_may_define_a_zone_under_nearly_a_known_name() {
    let zone = "BEGIN:VTIMEZONE TZID:Europe/dublin BEGIN:STANDARD DTSTART:19700101T000000 \
        TZOFFSETFROM:+0100 TZOFFSETTO:+0100 END:STANDARD END:VTIMEZONE";
    let text = calendar(&format!(
        "{zone}>SUMMARY:A DTSTART;TZID=Europe/dublin:20260304T100000 DURATION:PT1H"
    ));
    assert_eq!(day(&text, "2026-03-04"), ["10:00-11:00 A"]);
}

#[test]
fn a_series_of_to_dos_that_has_ended_is_named() {
    let text = "BEGIN:VCALENDAR\nBEGIN:VTODO\nSUMMARY:Water\nDTSTART:20200106T090000Z\nRRULE:FREQ=WEEKLY;COUNT=3\nEND:VTODO\nEND:VCALENDAR";
    assert!(says(
        &load(text, "a.ics"),
        "no date within a year: \"Water\""
    ));
}
