//! `ordino import` and `ordino export`, as a user runs them.
#![cfg(feature = "app")]
#![cfg(test)]

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// A folder that holds the samples.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        for sample in
            fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/import")).unwrap()
        {
            let sample = sample.unwrap();
            fs::copy(sample.path(), folder.path().join(sample.file_name())).unwrap();
        }
        Self(folder)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn run(&self, arguments: &str, input: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ordino"));
        command
            .args(arguments.split(' '))
            .args(["--date", "2026-03-04"])
            .env("TZ", "Europe/Berlin")
            .env("ORDINO_HOME", self.0.path().join("home"))
            .current_dir(&self.0);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        child.wait_with_output().unwrap()
    }

    fn output(&self, arguments: &str, input: &str) -> String {
        let output = self.run(arguments, input);
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    fn json(&self, file: &str, input: &str) -> Value {
        serde_json::from_str(&self.output(&format!("solve {file} --json"), input)).unwrap()
    }
}

#[test]
fn tasks_and_a_calendar_make_a_day() {
    let desk = Desk::new();
    desk.output("import tasks.xlsx work.ics -o day.ron", "");
    let plan = desk.json("day.ron", "");
    assert_eq!(plan["order"][0], "Call finance");
    let starts: Vec<_> = plan["busy"]
        .as_array()
        .unwrap()
        .iter()
        .map(|meeting| &meeting["from"])
        .collect();
    assert_eq!(starts, ["09:30", "11:00", "12:30", "15:00"]);
}

#[test]
fn taskwarrior_can_be_piped_in() {
    let desk = Desk::new();
    let plan = desk.json("-", &desk.read("taskwarrior.json"));
    assert_eq!(
        plan["order"],
        serde_json::json!(["Draft the report", "Send the report", "Send the report (2)"])
    );
}

#[test]
fn importing_again_keeps_edits_and_adds_nothing() {
    let desk = Desk::new();
    let import = "import jira.csv todo.txt todoist.csv work.ics --into day.ron";
    desk.output(import, "");
    let edited = desk.read("day.ron").replacen(
        "name: \"Call the bank\", min: 10",
        "name: \"Ring them\", min: 12",
        1,
    );
    assert!(edited.contains("Ring them"));
    desk.write("day.ron", &edited);
    desk.output(import, "");
    assert_eq!(desk.read("day.ron"), edited);
}

#[test]
fn a_table_from_a_russian_excel_gives_the_clean_plan() {
    let desk = Desk::new();
    let saved = "План;;\r\n\r\nЗадача;Оценка;Вес\r\nПозвонить в банк;20,5;2\r\n;;\r\n";
    desk.write("saved.csv", encoding_rs::WINDOWS_1251.encode(saved).0);
    assert_eq!(
        desk.output("import saved.csv", ""),
        desk.output(
            "import -",
            "name,estimate,weight\nПозвонить в банк,20.5,2\n"
        )
    );
}

#[test]
fn a_bad_cell_is_named_and_nothing_is_written() {
    let desk = Desk::new();
    let output = desk.run("import - -o day.ron", "name,min\nCall,10\nMail,soon\n");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("line 3: column \"min\": \"soon\""));
    assert!(!desk.0.path().join("day.ron").exists());
}

const AWKWARD: &str = r#"(day: (start: "09:00", end: "17:00", busy: [(name: "Lunch", from: "09:30", to: "10:00")]), jobs: [
    (name: "=SUM(A1)", min: 0, max: 20.125, weight: 8, whole: true, note: "@one\ntwo, \"three\""),
    (name: "'-x", min: 45, weight: 5, due: "15:00"),
    (name: "a; b, \"c\" \\ долгое название, которое не поместится в одну строку календаря", min: 60, max: 90),
    (name: "none", min: 5, not_before: "11:00", after: ["=SUM(A1)", "'-x"]),
    (name: "=SUM(A1), '-x", min: 5, after: ["none"]),
    (name: "Total", min: 500, after: ["=SUM(A1), '-x"]),
])"#;

#[test]
fn csv_keeps_the_jobs_of_every_goal() {
    let desk = Desk::new();
    for scenario in [
        AWKWARD,
        r#"(courses: [(name: "A, B", weight: 3, jobs: ["x", "y"])], jobs: [(name: "x", min: 1), (name: "y", min: 2)])"#,
        r#"(resources: [(name: "Staff", limit: 6)], jobs: [(name: "x", min: 1, needs: {"Staff": 2}), (name: "y", min: 2)])"#,
        r#"(machines: ["Cut", "Drill"], jobs: [(name: "x", steps: [3, 0]), (name: "y", steps: [1, 2.5])])"#,
    ] {
        let csv = desk.output("export - --to csv", scenario);
        let jobs = |input: &str| {
            let saved = desk.output("import -", input);
            let lines = saved
                .lines()
                .filter(|line| line.contains("min:") || line.contains("steps:"));
            let mut jobs: Vec<_> = lines
                .map(|line| {
                    line.split(", source")
                        .next()
                        .unwrap()
                        .trim_end_matches([')', ','])
                        .to_owned()
                })
                .collect();
            jobs.sort();
            jobs
        };
        assert!(jobs(scenario).len() > 1);
        assert_eq!(jobs(&csv), jobs(scenario));
        assert_eq!(
            desk.json("-", &csv)["goal"],
            desk.json("-", scenario)["goal"]
        );
    }
}

#[test]
fn no_csv_cell_is_a_formula() {
    let csv = Desk::new().output("export - --to csv", AWKWARD);
    let rows: Vec<_> = csv::Reader::from_reader(csv.as_bytes())
        .into_records()
        .map(Result::unwrap)
        .collect();
    assert_eq!(&rows[0][0], "'=SUM(A1)");
    assert!(
        rows.iter()
            .flatten()
            .all(|cell| !cell.starts_with(['=', '+', '-', '@']))
    );
}

#[test]
fn a_calendar_is_folded_and_escaped_and_keeps_its_uids() {
    let desk = Desk::new();
    let first = desk.output("export - --to ics", AWKWARD);
    assert!(
        first
            .split("\r\n")
            .all(|line| line.len() <= 75 && !line.contains('\n'))
    );
    let unfolded = first.replace("\r\n ", "");
    assert!(unfolded.contains(
        r#"SUMMARY:a\; b\, "c" \\ долгое название\, которое не поместится в одну строку календаря"#
    ));
    assert!(
        unfolded
            .contains("DTSTART:20260304T080000Z\r\nDTEND:20260304T081003Z\r\nSUMMARY:=SUM(A1)\r\n")
    );
    let uids = |text: &str| {
        text.lines()
            .filter(|line| line.starts_with("UID"))
            .map(String::from)
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(uids(&first).len(), first.matches("BEGIN:VEVENT").count());
    assert_eq!(
        uids(&desk.output(
            "export - --to ics",
            &AWKWARD.replace("min: 500", "min: 400")
        )),
        uids(&first)
    );
    assert!(!desk.output("import -", &first).contains("busy"));
}

#[test]
fn an_empty_plan_exports_a_calendar_with_a_component() {
    let text = Desk::new().output("export - --to ics", "()");
    assert!(text.ends_with("END:VTIMEZONE\r\nEND:VCALENDAR\r\n") && !text.contains("VEVENT"));
}

#[test]
fn many_files_give_few_notes() {
    let desk = Desk::new();
    let names: Vec<String> = (0..60).map(|file| format!("{file}.ics")).collect();
    for (file, name) in names.iter().enumerate() {
        let start = format!("2026030{}T1{}0000", 3 + file % 2, file % 10);
        desk.write(name, format!("BEGIN:VEVENT\nUID:{file}\nSUMMARY:{file}\nDTSTART:{start}\nDURATION:PT5M\nEND:VEVENT"));
    }
    let output = desk.run(&format!("import {} -o day.ron", names.join(" ")), "");
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(
        said.lines().count() <= 5 && said.contains("30 meetings"),
        "{said}"
    );
}

#[test]
fn zone_rules_come_from_tzdir() {
    let desk = Desk::new();
    // The least that a file of rules can hold: one offset, of five hours.
    let counts = [0_u32, 0, 0, 0, 1, 4].map(u32::to_be_bytes).concat();
    let rules = [
        &b"TZif"[..],
        &[0; 16],
        &counts,
        &18_000_i32.to_be_bytes(),
        b"\0\0+05\0",
    ]
    .concat();
    fs::create_dir_all(desk.0.path().join("zones/Europe")).unwrap();
    desk.write("zones/Europe/Berlin", rules);
    desk.write(
        "a.ics",
        "BEGIN:VEVENT\nDTSTART;TZID=Asia/Tokyo:20260304T140000\nDURATION:PT1H\nEND:VEVENT",
    );
    let output = Command::new(env!("CARGO_BIN_EXE_ordino"))
        .args(["import", "a.ics", "--date", "2026-03-04"])
        .env("TZ", "Europe/Berlin")
        .env("TZDIR", desk.0.path().join("zones"))
        .current_dir(&desk.0)
        .output()
        .unwrap();
    assert!(
        String::from_utf8_lossy(&output.stdout).contains(r#"from: "10:00""#),
        "{output:?}"
    );
}
