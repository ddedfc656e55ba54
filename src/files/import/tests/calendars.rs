use super::*;

#[test]
fn follows_series_exceptions_and_zones() {
    let text = sample_text("work.ics");
    let wednesday = [
        "09:30-09:45 Stand-up",
        "11:00-11:15 Stand-up, moved",
        "12:30-13:15 Lunch at the café",
        "15:00-16:00 Boardroom call",
    ];
    assert_eq!(day(&text, "2026-03-04"), wednesday);
    for empty in ["2026-03-03", "2026-03-05", "2026-03-07"] {
        assert_eq!(day(&text, empty), [""; 0], "{empty}");
    }
    // The head office's clocks have changed and Berlin's have not; UNTIL is that very moment.
    assert_eq!(
        day(&text, "2026-03-11"),
        ["09:30-09:45 Stand-up", "14:00-15:00 Boardroom call"]
    );
    assert_eq!(day(&text, "2026-03-18"), ["09:30-09:45 Stand-up"]);
    assert_eq!(day(&text, "2096-07-04"), ["09:30-09:45 Stand-up"]);
}

#[test]
fn lists_what_does_not_block_time() {
    let loaded = load(&sample_text("work.ics"), "-");
    for (why, name) in [
        ("Cancelled", "Demo"),
        ("All day", "Trade fair"),
        ("Marked free", "Focus"),
    ] {
        assert!(
            says(&loaded, &format!("{why}, so not blocking time: \"{name}\"")),
            "{why}"
        );
    }
}

#[test]
fn cuts_events_at_midnight() {
    let text =
        calendar("UID:a DTSTART:20260301T220000Z DTEND:20260302T010000Z RRULE:FREQ=DAILY;COUNT=3");
    assert_eq!(
        day(&text, "2026-03-03"),
        ["00:00-02:00 Busy", "23:00-24:00 Busy"]
    );
    assert_eq!(day(&text, "2026-03-04"), ["00:00-02:00 Busy"]);
}

#[test]
fn a_change_can_hold_for_later_instances() {
    let text = calendar(
        "UID:a SUMMARY:Old DTSTART:20260302T090000 DURATION:PT1H RRULE:FREQ=WEEKLY RDATE;VALUE=PERIOD:20260304T120000/PT10M | \
         UID:a SUMMARY:New RECURRENCE-ID;RANGE=THISANDFUTURE:20260309T090000 DTSTART:20260310T140000 DURATION:PT30M",
    );
    assert_eq!(day(&text, "2026-03-02"), ["09:00-10:00 Old"]);
    assert_eq!(day(&text, "2026-03-04"), ["12:00-12:10 Old"]);
    assert_eq!(day(&text, "2026-03-16"), [""; 0]);
    assert_eq!(
        [day(&text, "2026-03-10"), day(&text, "2026-03-31")],
        [["14:00-14:30 New"]; 2]
    );
}

#[test]
fn one_bad_event_spoils_no_other() {
    let text = calendar(
        "SUMMARY:Bad DTSTART:2026 | SUMMARY:Quoted DTSTART;TZID=\"Asia/Tokyo:20260304T180000\" DURATION:PT1H",
    );
    let loaded = load(&text, "-");
    assert_eq!(busy(&loaded.scenario), ["10:00-11:00 Quoted"]);
    assert!(says(&loaded, "\"Bad\" (line 5: "));
    assert!(fault(&text[..text.len() - 30], "-").contains("cut short"));
}

#[test]
fn to_dos_become_jobs() {
    let text = calendar(
        "SUMMARY:File DUE:20260304T100000Z PRIORITY:1 DURATION:PT1H | SUMMARY:Old STATUS:COMPLETED",
    );
    assert_eq!(
        jobs(&load(&text.replace("VEVENT", "VTODO"), "-").scenario),
        ["File 45-75 !8 @11:00"]
    );
}

#[test]
fn a_repeating_to_do_gives_its_present_instance() {
    let text = calendar(
        "UID:t SUMMARY:Rota DTSTART:20260220T080000Z DUE:20260220T110000Z RRULE:FREQ=WEEKLY | \
         UID:t RECURRENCE-ID:20260227T080000Z STATUS:COMPLETED",
    )
    .replace("VEVENT", "VTODO");
    let on_day = |date: &str| read(&text, "-", &on(date)).unwrap();
    assert_eq!(
        jobs(&on_day("2026-02-23").scenario),
        ["Rota 15-45 !1 @17:30"]
    );
    assert_eq!(jobs(&on_day("2026-03-02").scenario), [""; 0]);
    // Summer time has begun, and the series is in UTC.
    assert_eq!(
        jobs(&on_day("2026-04-03").scenario),
        ["Rota 15-45 !1 @13:00"]
    );
    let later = merge(&on_day("2026-03-06").scenario, &on_day("2026-03-13")).unwrap();
    assert_eq!(names(&later), ["Rota"]);
    let open = read(text.replace("STATUS:COMPLETED", ""), "-", &on("2026-02-27")).unwrap();
    assert_eq!(names(&open.scenario), ["Rota"]);
    let done = merge(&open.scenario, &on_day("2026-02-27")).unwrap();
    assert_eq!(names(&done), [""; 0]);
}

#[test]
fn invitations_that_are_off_block_nothing() {
    let meeting = "DTSTART:20260304T090000Z DURATION:PT1H ORGANIZER:mailto:boss@example.org";
    let guests = "ATTENDEE;PARTSTAT=DECLINED:mailto:Me@example.org ATTENDEE:mailto:you@example.org";
    for text in [
        format!("X-WR-CALNAME:me@example.org > {meeting} {guests}"),
        format!("{meeting} ATTENDEE;PARTSTAT=DECLINED:mailto:me@example.org"),
        format!("{meeting} SUMMARY:Cancelled:_Sync"),
        format!("{meeting} SUMMARY:Annulé_:_Point"),
        format!("METHOD:COUNTER > UID:a {meeting}"),
    ] {
        assert_eq!(day(&calendar(&text), "2026-03-04"), [""; 0], "{text}");
    }
    let others = calendar(&format!(
        "X-WR-CALNAME:you@example.org > {meeting} {guests}"
    ));
    assert_eq!(day(&others, "2026-03-04"), ["10:00-11:00 Busy"]);
    let unknown = calendar(&format!("{meeting} {guests}"));
    assert!(says(&load(&unknown, "-"), "--me ADDRESS"));
    let me = Options {
        me: Some("me@example.org".into()),
        ..options()
    };
    assert_eq!(busy(&read(&unknown, "-", &me).unwrap().scenario), [""; 0]);
}

#[test]
fn reads_busy_times() {
    let text = "BEGIN:VCALENDAR\nMETHOD:REPLY\nBEGIN:VFREEBUSY\nDTSTART:20260301T000000Z\n\
        FREEBUSY:20260304T080000Z/PT30M,20260304T120000Z/20260304T130000Z\n\
        FREEBUSY;FBTYPE=FREE:20260304T140000Z/PT1H\nEND:VFREEBUSY\nEND:VCALENDAR";
    assert_eq!(
        day(text, "2026-03-04"),
        ["09:00-09:30 Busy", "13:00-14:00 Busy"]
    );
}

#[test]
fn what_a_calendar_says_of_itself_stays_within_it() {
    let first = calendar(
        "METHOD:CANCEL X-WR-TIMEZONE:Asia/Tokyo > UID:a DTSTART:20260304T180000 DURATION:PT1H",
    );
    let second = calendar("UID:b DTSTART:20260304T150000 DURATION:PT1H");
    assert_eq!(
        day(&(first.clone() + &second), "2026-03-04"),
        ["15:00-16:00 Busy"]
    );
    assert_eq!(
        day(&first.replace("CANCEL", "PUBLISH"), "2026-03-04"),
        ["10:00-11:00 Busy"]
    );
}

#[test]
fn a_zone_defined_in_the_file_counts_where_it_covers_the_date() {
    let defined = |parts: &str| {
        calendar(&format!(
            "BEGIN:VTIMEZONE TZID:Europe/Lisbon {parts} END:VTIMEZONE > DTSTART;TZID=Europe/Lisbon:20260701T090000 DURATION:PT1H"
        ))
    };
    let part = |start: &str, offset: &str| {
        format!(
            "BEGIN:STANDARD DTSTART:{start}T020000 TZOFFSETFROM:+0100 TZOFFSETTO:{offset} END:STANDARD"
        )
    };
    let changed = read(defined(&part("20260101", "+0300")), "-", &on("2026-07-01")).unwrap();
    assert_eq!(busy(&changed.scenario), ["08:00-09:00 Busy"]);
    assert!(says(&changed, "own rules for a time zone differ"));
    // One begins after the date, and one only copies an old change of the clocks.
    for parts in [part("20270101", "+0300"), part("20191027", "+0000")] {
        assert_eq!(day(&defined(&parts), "2026-07-01"), ["10:00-11:00 Busy"]);
    }
}

#[test]
fn reads_zones_as_outlook_shows_them() {
    for (zone, from) in [
        ("(UTC-06:00)_Central_Time_(US_&_Canada)", "16"),
        ("(GMT+05.30)_Atlantis", "05"),
    ] {
        let text = calendar(&format!(
            "DTSTART;TZID=\"{zone}\":20260701T090000 DURATION:PT1H"
        ));
        assert!(day(&text, "2026-07-01")[0].starts_with(from), "{zone}");
    }
}

#[test]
fn reads_an_archive_and_a_folder() {
    let [one, two] = ["08", "12"].map(|hour| {
        calendar(&format!(
            "UID:{hour} DTSTART:20260304T{hour}0000Z DURATION:PT1H"
        ))
    });
    let expected = ["09:00-10:00 Busy", "13:00-14:00 Busy"];
    let archive = zipped(&[
        ("a.ics", one.as_bytes()),
        ("read me.txt", b"?"),
        ("more/b.ics", two.as_bytes()),
    ]);
    assert_eq!(
        busy(&read(archive, "all.zip", &options()).unwrap().scenario),
        expected
    );
    let swollen = zipped(&[("a.ics", &vec![b' '; (64 << 20) + 1])]);
    assert!(
        read(swollen, "all.zip", &options())
            .unwrap_err()
            .to_string()
            .contains("over the limit")
    );

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.ics"), &one).unwrap();
    std::fs::write(folder.path().join("b.ics"), &two).unwrap();
    let options = ReadOptions {
        import: options(),
        instance: None,
    };
    assert_eq!(
        busy(
            &crate::files::load_import(folder.path(), &options)
                .unwrap()
                .scenario
        ),
        expected
    );
    std::fs::write(folder.path().join("a.ics"), &one[..60]).unwrap();
    let error = crate::files::load_import(folder.path(), &options).unwrap_err();
    assert!(error.to_string().contains("a.ics: line"), "{error}");
}

#[test]
fn the_first_and_last_years_overflow_nothing() {
    let stamps = ["00010101T000000", "20260304T100000", "99991231T235959"];
    let details = [
        "DURATION:P520000W",
        "DURATION:PT87000000H",
        "DTEND:99991231T235959Z",
        "RRULE:FREQ=YEARLY;BYWEEKNO=1,-1",
        "RRULE:FREQ=WEEKLY;BYDAY=FR;BYSETPOS=-1;UNTIL=99991231",
        "DUE:99991231T235959\nRECURRENCE-ID;RANGE=THISANDFUTURE:00010101T000000",
    ];
    let zone = "BEGIN:VTIMEZONE\nTZID:Own\nBEGIN:STANDARD\nDTSTART:99991231T230000\n\
        TZOFFSETTO:-1200\nRRULE:FREQ=YEARLY\nEND:STANDARD\nEND:VTIMEZONE";
    for day in ["0001-01-01", "2026-03-04", "9999-12-31"] {
        for (start, detail) in stamps.iter().flat_map(|start| details.map(|d| (start, d))) {
            for kind in ["VEVENT", "VTODO"] {
                let text = format!(
                    "BEGIN:VCALENDAR\n{zone}\nBEGIN:{kind}\nUID:1\nSUMMARY:A\n\
                    DTSTART;TZID=Own:{start}\n{detail}\nEND:{kind}\nEND:VCALENDAR"
                );
                // A refusal is as good as a plan here.
                _ = read(text, "a.ics", &on(day));
            }
        }
    }
}
