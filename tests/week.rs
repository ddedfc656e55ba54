//! A plan of several days on the command line, and in every export.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

use std::process::Command;

const PLAN: &str = r#"(
    title: "Tender week",
    day: (date: "2027-03-26", start: "09:00", end: "12:00", busy: [
        (name: "Stand-up", from: "09:30", to: "09:45", every: ["Mon", "Fri"]),
        (name: "Dentist", from: "10:00", to: "11:00", on: "2027-03-30"),
    ]),
    week: (hours: {"Mon": "09:00-12:00", "Tue": "09:00-12:00", "Fri": "09:00-12:00"}),
    jobs: [
        (name: "Call", min: 10, max: 20, weight: 8, due: "09:10", tags: ["sales"]),
        (name: "Tender", min: 180, max: 300, due: "2027-03-29"),
    ],
)"#;

fn run(command: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plan.ron");
    std::fs::write(&path, PLAN).unwrap();
    let mut program = Command::new(env!("CARGO_BIN_EXE_ordino"));
    program
        .env("TZ", "Europe/Berlin")
        .env("ORDINO_HOME", folder.path());
    let output = program.arg(command).arg(path).args(flags).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn text_and_markdown_go_day_by_day() {
    let text = run("solve", &[]);
    insta::assert_snapshot!("text", text.split("\nCost").next().unwrap());
    insta::assert_snapshot!("markdown", run("export", &["--to", "md"]));
}

#[test]
fn a_table_has_dates_and_tags() {
    let table = run("export", &["--to", "csv"]);
    let expected = [
        "name,start,end,min,max,weight,after,due,not_before,whole,note,tags",
        "Call,2027-03-26 09:00,2027-03-26 09:15,10,20,8,,09:10,,,,sales",
        "Tender,2027-03-26 09:15,2027-03-29 10:45,180,300,1,,2027-03-29,,,,",
    ];
    assert_eq!(table.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_calendar_keeps_the_wall_clock_over_a_change_of_clocks() {
    let calendar = run("export", &["--to", "ics"]);
    let starts: Vec<_> = calendar
        .lines()
        .filter_map(|line| line.strip_prefix("DTSTART:"))
        .collect();
    let friday = ["20270326T080000Z", "20270326T081500Z", "20270326T084500Z"];
    assert_eq!(
        starts,
        [&friday[..], &["20270329T070000Z", "20270329T074500Z"]].concat()
    );
}

#[test]
fn a_chart_leaves_the_weekend_out() {
    let chart = run("export", &["--to", "svg"]);
    assert!(
        chart.contains("Fri 26 Mar") && chart.contains("Mon 29 Mar") && !chart.contains("Sat 27")
    );
}

#[test]
fn the_clock_and_imports_read_a_zone_in_any_case_alike() {
    // These two zones are 25 hours apart, so one of them always has another date than UTC.
    for zone in ["pacific/kiritimati", "pacific/pago_pago"] {
        let folder = tempfile::tempdir().unwrap();
        let plan = folder.path().join("plan.ron");
        let today = || {
            let now = jiff::Timestamp::now().in_tz(zone).unwrap();
            format!("date: \"{}\"", now.date())
        };
        let list = folder.path().join("list.csv");
        std::fs::write(&list, "name,due\nCall,23:00\n").unwrap();
        let run = |arguments: &[&str], file: &std::path::Path| {
            let mut program = Command::new(env!("CARGO_BIN_EXE_ordino"));
            program.env("TZ", zone).env("ORDINO_HOME", folder.path());
            program.args(arguments).arg(file).output().unwrap().stdout
        };
        std::fs::write(&plan, r#"(day: (start: "00:00", end: "24:00"), jobs: [])"#).unwrap();
        let before = today();
        run(&["add", "Call 10m", "--into"], &plan);
        let imported = String::from_utf8(run(&["import"], &list)).unwrap();
        for text in [std::fs::read_to_string(&plan).unwrap(), imported] {
            assert!(text.contains(&before) || text.contains(&today()), "{text}");
        }
    }
}
