//! Importing large tables, workbooks and calendars, from bytes to a valid scenario.

use std::io::{Cursor, Write};

use fastrand::Rng;
use jiff::civil::Date;

use crate::files::import::{self, Import, Notes, Options};
use crate::files::link::{Candidate, Refresher, Source, Store, reading_for};
use crate::files::{Content, ReadOptions, save};
use crate::measure::{median, millis, peak_memory, row};
use crate::model::moment::days_after;
use crate::model::{Day, Moment, Scenario};

const ROWS: usize = 100_000;
const EVENTS: usize = 20_000;

pub fn run() {
    let options = Options {
        date: Some(Date::constant(2026, 3, 4)),
        zone: Some("Europe/Berlin".into()),
        ..Options::default()
    };
    let options = ReadOptions {
        import: options,
        instance: None,
    };
    let time = |what: &str, bytes: &[u8]| -> Import {
        let content = Content {
            path: "-".into(),
            bytes: bytes.into(),
        };
        row(
            what,
            millis(median(3, || content.import(&options).unwrap())),
        );
        content.import(&options).unwrap()
    };
    let rows = rows();
    let csv: String = rows.iter().map(|cells| cells.join(";") + "\r\n").collect();
    let table = time("CSV, 100,000 rows with links and due times", csv.as_bytes());
    let plan = &table.scenario;
    assert_eq!(plan.jobs.len(), ROWS);
    time(
        "the same in Windows-1251",
        &encoding_rs::WINDOWS_1251.encode(&csv).0,
    );
    time("the same as xlsx", &workbook(&rows));
    row(
        "merging it into itself",
        millis(median(3, || {
            import::bring_in(plan, &table, Moment::now(), &mut Notes::default()).unwrap()
        })),
    );
    time("Taskwarrior, 100,000 tasks", taskwarrior().as_bytes());
    peak_memory();
    time(
        "calendar, 20,000 endless series up to 30 years old",
        calendar("").as_bytes(),
    );
    time(
        "the same with COUNT=5000",
        calendar(";COUNT=5000").as_bytes(),
    );
    peak_memory();
}

/// Whole refreshes of a linked file: read, follow the series, keep the copy, merge and save.
pub fn links() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("work.ics");
    let refresher = Refresher::new(Store::new(home.path(), home.path()));
    let now = Moment {
        date: Date::constant(2026, 3, 4),
        clock: Day::default().start,
    };
    let empty = Scenario::own(Day::default().hours(), now);
    let days = Options {
        zone: Some("Europe/Berlin".into()),
        ..reading_for(&empty, now)
    };
    for (what, years, series) in [
        ("over ten years, 200 of them endless series", 10, 200),
        ("all within the eight weeks", 0, 0),
    ] {
        let texts = [1, 2].map(|version| work_calendar(years, series, version));
        std::fs::write(&path, &texts[0]).unwrap();
        let source = Source::Path(path.clone());
        let source = Candidate::new(source, "").unwrap();
        let content = refresher.first_look(&source, &Default::default()).unwrap();
        let first = content
            .import(&ReadOptions {
                import: days.clone(),
                instance: None,
            })
            .unwrap();
        let link = refresher
            .link(source, None, &content, &first, &days)
            .unwrap();
        let plan = import::follow(&empty, &first, &link.feed(), now).unwrap();
        let mut times: Vec<_> = [1, 0, 1, 0, 1]
            .map(|version| {
                std::fs::write(&path, &texts[version]).unwrap();
                median(1, || {
                    let (read, status) = refresher.refresh(&link, &days);
                    assert_eq!(status.failure, None);
                    let merged = import::follow(&plan, &read.unwrap(), &link.feed(), now).unwrap();
                    save::save(&home.path().join("plan.ron"), &merged, None).unwrap();
                    import::changes(&plan, &merged)
                })
            })
            .into();
        times.sort();
        let meetings = plan.day.map_or(0, |day| day.busy.len());
        let size = texts[0].len() >> 20;
        row(
            &format!("20,000 events ({size} MiB) {what}: {meetings} meetings"),
            millis(times[2]),
        );
        peak_memory();
    }
}

/// Events as a mail program exports them, with guests and a description. The versions differ in one event in a hundred.
fn work_calendar(years: u64, series: usize, version: u32) -> String {
    let mut random = Rng::with_seed(3);
    let rules = [
        "WEEKLY;BYDAY=MO,TU,WE,TH,FR",
        "WEEKLY",
        "WEEKLY;INTERVAL=2",
        "MONTHLY;BYDAY=1WE",
    ];
    let last = Date::constant(2026, 4, 28);
    let guest = |name: &str| {
        format!(
            "ATTENDEE;CUTYPE=INDIVIDUAL;ROLE=REQ-PARTICIPANT;PARTSTAT=ACCEPTED;CN={name}\r\n :mailto:{name}@example.org\r\n"
        )
    };
    let rest = ["sales", "office", "finance"].map(guest).concat()
        + "DESCRIPTION:"
        + &"The agenda and the link to join.\r\n ".repeat(6);
    let event = |index: usize| {
        let date = days_after(last, -(random.u64(..56 + 365 * years) as i64)).strftime("%Y%m%d");
        let minute = if index.is_multiple_of(100) {
            10 * version
        } else {
            0
        };
        let start = format!("{date}T{:02}{minute:02}00", random.u8(8..18));
        let rule = rules.get(index % rules.len()).filter(|_| index < series);
        let rule = rule
            .map(|rule| format!("RRULE:FREQ={rule}\r\n"))
            .unwrap_or_default();
        format!(
            "BEGIN:VEVENT\r\nUID:{index}@example.org\r\nDTSTAMP:2026030{version}T080000Z\r\nSUMMARY:Meeting {index}\r\n\
             DTSTART;TZID=Europe/London:{start}\r\nDURATION:PT30M\r\n{rule}{rest}.\r\nEND:VEVENT\r\n"
        )
    };
    let events: String = (0..EVENTS).map(event).collect();
    format!("BEGIN:VCALENDAR\r\n{events}END:VCALENDAR\r\n")
}

fn rows() -> Vec<[String; 5]> {
    let mut random = Rng::with_seed(1);
    let task = |index: usize| {
        let (min, name) = (random.u32(5..60), |index: usize| {
            format!("Проверить отчёт {index}")
        });
        let after = if index % 2 == 1 {
            name(random.usize(..index))
        } else {
            String::new()
        };
        let due = format!("2026-03-{:02} 15:00", random.u8(1..28));
        [
            name(index),
            format!("{min}-{}m", min + random.u32(..60)),
            random.u8(1..10).to_string(),
            after,
            due,
        ]
    };
    std::iter::once(["Task", "Estimate", "Weight", "After", "Due"].map(String::from))
        .chain((0..ROWS).map(task))
        .collect()
}

fn workbook(rows: &[[String; 5]]) -> Vec<u8> {
    let cell = |text: &String| format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>");
    let sheet: String = rows
        .iter()
        .map(|cells| format!("<row>{}</row>", cells.iter().map(cell).collect::<String>()))
        .collect();
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            "<Relationships><Relationship Id=\"a\" Type=\"{kind}\" Target=\"{target}\"/></Relationships>"
        )
    };
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        (
            "xl/_rels/workbook.xml.rels",
            link("worksheet", "worksheets/sheet1.xml"),
        ),
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name=\"Tasks\" r:id=\"a\"/></sheets></workbook>".into(),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet><sheetData>{sheet}</sheetData></worksheet>"),
        ),
    ] {
        writer
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn taskwarrior() -> String {
    let task = |index: usize| {
        format!(
            r#"{{"description":"Task {index}","status":"pending","uuid":"{:036}","depends":["{:036}"],"estimate":"PT40M","due":"20260304T140000Z"}}"#,
            index + 1,
            index / 2
        )
    };
    (0..ROWS).map(task).collect::<Vec<_>>().join("\n")
}

fn calendar(ending: &str) -> String {
    let mut random = Rng::with_seed(2);
    let rules = [
        "DAILY",
        "WEEKLY;BYDAY=MO,WE",
        "WEEKLY;INTERVAL=2",
        "MONTHLY;BYDAY=1WE",
        "MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
        "YEARLY",
    ];
    let event = |index: usize| {
        let date = days_after(Date::constant(1996, 1, 1), random.u64(..11_000) as i64);
        let zone = random
            .choice(["America/New_York", "Tokyo Standard Time", "Office"])
            .unwrap();
        let start = format!("{}T{:02}0000", date.strftime("%Y%m%d"), random.u8(..24));
        let rule = rules[index % rules.len()];
        format!(
            "BEGIN:VEVENT\nUID:{index}\nSUMMARY:Meeting {index}\nDTSTART;TZID={zone}:{start}\nDURATION:PT30M\nRRULE:FREQ={rule}{ending}\nEND:VEVENT\n"
        )
    };
    let part = |kind: &str, from: u8, to: u8, month: u8| {
        format!(
            "BEGIN:{kind}\nDTSTART:16010101T020000\nTZOFFSETFROM:+0{from}00\nTZOFFSETTO:+0{to}00\nRRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH={month}\nEND:{kind}\n"
        )
    };
    let zone = format!(
        "BEGIN:VTIMEZONE\nTZID:Office\n{}{}END:VTIMEZONE\n",
        part("STANDARD", 2, 1, 10),
        part("DAYLIGHT", 1, 2, 3)
    );
    format!(
        "BEGIN:VCALENDAR\n{zone}{}END:VCALENDAR\n",
        (0..EVENTS).map(event).collect::<String>()
    )
}
