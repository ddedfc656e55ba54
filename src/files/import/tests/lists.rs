use super::*;
use crate::files::import::Unit;
use crate::model::Amount;

#[test]
fn reads_each_sample_by_content_alone() {
    let cases: [(&str, &[&str]); 5] = [
        (
            "tasks.csv",
            &[
                "Call finance 10-20 !8",
                "Budget review, draft 45.5-90 !5 <Call finance @15:00",
                "Café menu 15-30 !1.5 <Budget review, draft @16:30",
                "Expenses 15-25 !2",
            ],
        ),
        (
            "todoist.csv",
            &[
                "Sign contracts 30-50 !8 @11:00",
                "Move the archive 360-600 !3",
                "Water plants 15-45 !1",
            ],
        ),
        (
            "jira.csv",
            &[
                "Fix the login page 45-75 !8 @14:00",
                "Write release notes 30-50 !2 <Fix the login page",
            ],
        ),
        (
            "taskwarrior.json",
            &[
                "Draft the report 90-150 !5 @15:00",
                "Send the report 15-25 !1 <Draft the report",
                "Send the report (2) 15-45 !2 <Send the report",
            ],
        ),
        (
            "todo.txt",
            &[
                "Call the bank 10-20 !8 @17:30",
                "Ask about (B) seats at the café 45-75 !1",
                "xylophone lesson https://example.org/notes 15-45 !1",
            ],
        ),
    ];
    for (name, expected) in cases {
        assert_eq!(jobs(&load(&sample_text(name), "-").scenario), expected);
    }
    assert!(says(
        &load(&sample_text("jira.csv"), "-"),
        "read as seconds"
    ));
}

#[test]
fn untidy_tables_read_like_the_clean_one() {
    for text in [
        "name,min,max,weight\nCall,7.5,20,2\n",
        "Tasks\n\nWEIGHT;Job;Max;Min\n;;;\n2;Call;20;7,5\n",
        "sep=;\nTitle;Duration (min);Duration (max);Priority\nCall;7,5;20;2\nTotal;7,5;20;\n",
        "\tTask \tMin (hours)\tmax_hours\tweight\t\n\t Call\t0.125\t0.33333\t2\t\n",
        "| task | duration | weight |\n|---|---|---|\n| Call | 7.5–20 min | 2 |\n",
        "```csv\nname,min,max,weight\n\x1b[32mCall\x1b[0m,7.5,20,2.0\n```",
        "name, min, max, weight\n# to do\nname, min, max, weight\n \"Call\" , 7.5, 20, 2",
    ] {
        assert_eq!(table(text), ["Call 7.5-20 !2"], "{text}");
    }
    assert_eq!(table("Task,Duration (min)\nCall,20"), ["Call 15-25 !1"]);
    assert_eq!(
        table("TYPE,CONTENT,PRIORITY\ntask,Call,1.0"),
        ["Call 15-45 !8"]
    );
    assert_eq!(table("Task,Hours\nCall,2"), ["Call 90-150 !1"]);
}

#[test]
fn doubt_and_mistakes_name_the_line_and_the_cause() {
    for (text, cause) in [
        (
            "name;min\nA;1.500",
            "line 2: column \"min\": \"1.500\" could mean thousands",
        ),
        (
            "name,min,max\nA,7,5,20",
            "line 2: \"20\" lies past the last column",
        ),
        (
            "name,min,max\n\nA,30,20",
            "line 3: job \"A\": min 30 is above max 20",
        ),
        (
            "name,due\nA,04/03/2026",
            "line 2: \"04/03/2026\" could be 2026-03-04 or 2026-04-03",
        ),
        (
            "name,after\nReport,\nB,Reprot",
            "line 3: it is linked to \"Reprot\", but no task is so named; the nearest is \"Report\"",
        ),
        ("name,after\nA,B\nB,A", "line 2: a cycle"),
        (
            "name,min,min\nA,1,2",
            "line 1: 2 columns are headed \"min\"",
        ),
        ("Status,Priority\nTask,High", "--column name=HEADER"),
        ("Task,10,20\nCall,5,6", "--column name=HEADER"),
        ("name,min\n,5", "no row has a task's name"),
        (
            "Task,Time\nCall,9:30",
            "could be a duration or a time of day",
        ),
        ("Cosa,Durata\nA,1", "--column name=HEADER"),
        ("name,estimate\nA,NaN", "line 2: column \"estimate\""),
        (
            "{\"description\":\"A\",\"uuid\":\"a\",\n\"estimate\":2}",
            "line 1: the estimate 2 of \"A\" has no unit",
        ),
        (
            "[{\"description\":\"A\",\"uuid\":\"a\"},\n{\"title\":\"B\"}]",
            "line 2: this is JSON, but not Taskwarrior's",
        ),
        ("[{\"description\":\"A\"},\n", "cut short"),
    ] {
        assert!(
            fault(text, "a.csv").contains(cause),
            "{}",
            fault(text, "a.csv")
        );
    }
    assert!(fault("Dear Ada,\nthe task is done, thanks.\n", "letter.txt").contains("--from list"));
}

#[test]
fn one_plain_date_settles_the_order_of_day_and_month() {
    assert_eq!(
        table("name,due\nA,04/03/2026 10:00\nB,25/03/2026"),
        ["A 15-45 !1 @10:00", "B 15-45 !1"]
    );
    assert_eq!(
        table("name,due\nA,04/03/2026 10:00\nB,03/25/2026"),
        ["A 15-45 !1", "B 15-45 !1"]
    );
}

#[test]
fn flags_change_the_rules() {
    let columns = [("name", "Was"), ("estimate", "Dauer"), ("rank", "Priority")]
        .map(|(a, b)| (a.into(), b.into()));
    let (spread, default_range) = (
        Some(Amount::whole(50)),
        Some((Amount::whole(5), Amount::whole(6))),
    );
    let options = Options {
        columns: columns.into(),
        spread,
        default_range,
        unit: Some(Unit::Hours),
        ..options()
    };
    let loaded = read("Was,Dauer,Priority\nA,2,1\nB,,3", "-", &options).unwrap();
    assert_eq!(jobs(&loaded.scenario), ["A 60-180 !8", "B 5-6 !3"]);
}

#[test]
fn many_repeats_give_distinct_names_and_few_notes() {
    let loaded = load(&format!("name\nA\n{}A (2)\n", "A\n".repeat(3000)), "a.csv");
    assert_eq!(
        [1, 3001].map(|job| loaded.scenario.name(job)),
        ["A (3)", "A (2)"]
    );
    assert_eq!(loaded.findings.notes.lines().len(), 2);
    assert!(says(&loaded, "and 2994 more"));
}

#[test]
fn pasted_rows_need_no_header() {
    let pasted = |text: &str| pasted(text).map(|loaded| jobs(&loaded.unwrap().scenario));
    assert_eq!(
        pasted("Call\t10\t20\t8\r\nTask\t5\t9\t1\r\n").unwrap(),
        ["Call 10-20 !8", "Task 5-9 !1"]
    );
    assert_eq!(
        pasted("Call\t20-45m\t8\t15:00").unwrap(),
        ["Call 20-45 !8 @15:00"]
    );
    assert_eq!(pasted("1\tCall\t20\t3").unwrap(), ["Call 15-25 !3"]);
    assert_eq!(pasted("Weight\tTask\n3\tCall").unwrap(), ["Call 15-45 !3"]);
    assert_eq!(pasted("Call 10-20\n\tMail"), None);
}

#[test]
fn reads_the_sheet_with_the_tasks() {
    let loaded = read(sample("tasks.xlsx"), "a.xlsx", &options()).unwrap();
    assert_eq!(
        jobs(&loaded.scenario),
        [
            "Call finance 15-25 !5 @15:00",
            "Budget review 67.5-112.5 !2 @16:30",
            "2026 20-45 !1"
        ]
    );
    assert!(says(&loaded, "Read the sheet \"Work\""));
}

#[test]
fn one_huge_task_is_refused() {
    let record = format!(r#"{{"description":"{}"}}"#, "a".repeat(4 << 20));
    assert!(fault(&record, "a.json").contains("line 1: the task is over the limit"));
    assert!(fault(&"a ".repeat(40_000), "todo.txt").contains("line 1: the task is over the limit"));
    assert!(
        fault(&format!("name,min\n{}a", ",".repeat(20_000)), "a.csv")
            .contains("line 2: more than 16384 columns")
    );
}

#[test]
fn a_workbook_cannot_exhaust_memory() {
    let far = "<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row></sheetData>";
    let sparse = repacked(|_, bytes| {
        *bytes = String::from_utf8_lossy(bytes)
            .replace("</sheetData>", far)
            .into()
    });
    assert!(says(
        &read(&sparse, "a.xlsx", &options()).unwrap(),
        "row 1048576"
    ));
    let swollen = repacked(|name, bytes| {
        bytes.extend(vec![
            b' ';
            if name.ends_with("styles.xml") {
                33 << 20
            } else {
                0
            }
        ])
    });
    assert!(
        read(&swollen, "a.xlsx", &options())
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
}

#[test]
fn reads_markdown_checklists() {
    let text = "---\ntags: [a]\n---\n# Week\nSome words.\n\n\
        - [ ] Call **the** [bank](https://example.org) (20-30m) #money\n\
        - [x] Pay rent\n- [-] Dropped\n- [ ] ~~Struck~~\n- a remark\n\
        * [ ] Launch 📅 2026-03-04\n  * [ ] Slides ⏫ est:1h\n  * [X] Room\n\
        1. [/] Write in 2 hours\n\n```\n- [ ] An example\n```\n";
    let expected = [
        "Call the bank 20-30 !1",
        "Slides 45-75 !5 @17:30",
        "Write in 2 hours 15-45 !1",
    ];
    for name in ["notes.md", "-"] {
        assert_eq!(jobs(&load(text, name).scenario), expected);
    }
    let bullets = load("# To do\n- Call\n\n# Done\n- Mail\n", "notes.md");
    assert_eq!(names(&bullets.scenario), ["Call"]);
}

#[test]
fn reads_org_files() {
    let text = "#+TODO: NEXT(n) | SENT\n* Office\n** TODO [#A] Write [[https://example.org][the offer]] [1/2] :work:\n\
        DEADLINE: <2026-03-04 Wed 15:00 +1w>\n:PROPERTIES:\n:Effort: 0:40\n:END:\n- [ ] A step\n\
        ** SENT Invoice\n** NEXT Trip\nSCHEDULED: <2026-04-01 Wed>\n* Home\n- [ ] Milk\n- [X] Eggs\n\
        * COMMENT Ideas\n** TODO Some day\n";
    for name in ["a.org", "-"] {
        assert_eq!(
            jobs(&load(text, name).scenario),
            ["Write the offer 30-50 !8 @15:00", "Milk 15-45 !1"]
        );
    }
}

#[test]
fn reads_plain_lists_and_not_other_text() {
    for text in [
        "Call the bank 10-20m !3\nReport, draft\n",
        "Monday\n1. Call the bank - 10-20 min !3\n2) Report, draft\n3. ✓ Mail\n",
        "• Call the bank (10–20m) !3\n☐ Report, draft\n☑ Mail\n",
    ] {
        assert_eq!(
            jobs(&load(text, "list.txt").scenario),
            ["Call the bank 10-20 !3", "Report, draft 15-45 !1"],
            "{text}"
        );
    }
    for text in [
        "<html>\n<p>Not found</p>\n</html>",
        "fn main() {\n    run();\n}",
        "12 13\n14",
        "- title: Sweep\n  done: true",
    ] {
        assert!(read(text, "a.txt", &options()).is_err(), "{text}");
    }
}
