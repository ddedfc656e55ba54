//! The planner and `ordino today` give the same times and warnings for the same plan.
#![cfg(feature = "app")]
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
#[path = "support/session.rs"]
mod session;
#[allow(dead_code)]
mod support;

use serde_json::Value;
use session::Session;
use support::Scratch;

const NOW: &str = "--date 2027-01-13 --now 9:05";

#[test]
fn both_faces_say_the_same() {
    let cases: [(&[&str], &str); 4] = [
        (
            &["Lease 15m !5", "Budget 1-2h due friday", "Paper 8-12h"],
            "safe",
        ),
        (&["Deck 4-5h due 15:30", "Travel 10-20m"], "is tight"),
        (&["Tender 26h due friday"], "more than Friday has"),
        (
            &["Visit 1h pinned 10:00", "Call 30m pinned 10:30"],
            "overlap",
        ),
    ];
    for (lines, expected) in cases {
        let scratch = Scratch::new();
        let run = |command: &str| {
            let (status, out, err) = scratch.run(&format!("{command} {NOW}"));
            assert_eq!(status, Some(0), "{command}: {err}");
            out
        };
        for line in ["Lunch 12:30-13:15 every weekday"].iter().chain(lines) {
            run(&format!("add {line}"));
        }
        let text = run("today");
        assert!(text.contains(expected), "{text}");
        let today: Value = serde_json::from_str(&run("today --json")).unwrap();
        let rows = today["agenda"].as_array().unwrap().iter();
        let mut said = Vec::from_iter(rows.map(|row| row["from"].as_str().unwrap()));
        let foot = text.split("\n\n").nth(1).unwrap().lines();
        said.extend(
            foot.filter(|line| !line.starts_with("Later") && !line.starts_with("Due today")),
        );

        let mut planner = Session::start(&scratch, NOW);
        planner.until(|screen| {
            let words =
                Vec::from_iter(screen.contents().split_whitespace().map(String::from)).join(" ");
            said.iter().all(|sentence| words.contains(sentence))
        });
        planner.keys("q").gives_the_terminal_back().succeeds();
    }
}
