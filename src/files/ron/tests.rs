use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::model::{Amount, Clock, Course, Day, Goal, Job, Meeting, Resource, Scenario, Strategy};

const VERSION_1: &str = include_str!("../../../tests/samples/version-1.ron");
const VERSION_2: &str = include_str!("../../../tests/samples/version-2.ron");
const VERSION_3: &str = include_str!("../../../tests/samples/version-3.ron");

#[test]
fn the_frozen_samples_open_whole() {
    for (sample, number) in [(VERSION_1, 1), (VERSION_2, 2), (VERSION_3, 3)] {
        assert_eq!(write(&read(sample).unwrap()), sample.replace("\r\n", "\n"));
        assert_eq!(version(sample), number);
    }
}

#[test]
fn a_file_is_saved_in_the_oldest_version_that_holds_it() {
    for (text, number) in [
        (r#"(version: 2, jobs: [(name: "A", min: 1)])"#, 1),
        (
            r#"(version: 1, jobs: [(name: "A", min: 1, due: 0.001, not_before: 999999999.999)])"#,
            2,
        ),
        (r#"(day: (start: "22:00", end: "06:00"))"#, 2),
        (r#"(jobs: [(name: "A", min: 1, someday: true)])"#, 3),
        (r#"(jobs: [(name: "A", min: 1, left: (min: 2))])"#, 3),
        (
            r#"(day: (start: "9", end: "17", busy: [(from: "9", to: "10", attendance: Focus)]))"#,
            3,
        ),
        (
            r#"(day: (date: "2027-01-13", start: "9", end: "17"), week: (hours: {"Mon": "9-17"}), jobs: [(name: "A", min: 1, repeat: (monthly: 5))])"#,
            2,
        ),
        (
            r#"(day: (date: "2027-01-13", start: "9", end: "17"), week: (hours: {"Mon": "9-17"}), jobs: [(name: "A", min: 1, repeat: (month_days: [5, 6]))])"#,
            3,
        ),
        (
            r#"(note: "Meetings from a.ics", day: (date: "2026-03-04", start: "9", end: "17"))"#,
            1,
        ),
    ] {
        let scenario = read(text).unwrap();
        assert_eq!(version(&write(&scenario)), number, "{text}");
        assert_eq!(read(&write(&scenario)), Ok(scenario));
    }
}

#[test]
fn impossible_weeks_and_dates_are_named() {
    let week = r#"week: (hours: {"Mon": "9-17"})"#;
    let job = |fields: &str| format!(r#"{week}, jobs: [(name: "A", min: 1, {fields})]"#);
    for (busy, rest, message) in [
        ("", "week: ()".into(), "no working hours"),
        (
            "",
            r#"week: (hours: {"Mo": "9-17"})"#.into(),
            "not a weekday",
        ),
        (
            "",
            r#"week: (hours: {"Mon": "9-17", "Monday": "9-12"})"#.into(),
            "given twice",
        ),
        (
            r#"(from: "8", to: "18", every: ["Mon"])"#,
            week.into(),
            "fill all the week's hours",
        ),
        (
            r#"(from: "8", to: "9", every: ["Mon"], on: "2027-01-13")"#,
            week.into(),
            "both",
        ),
        ("", job(r#"due: "2027-02-30""#), "not a date"),
        ("", job(r#"due: "9999-01-01""#), "years 1900 to 2200"),
        ("", job("due: 30"), "is a number"),
        ("", job(r#"at: "2027-01-14""#), "needs a time of day"),
        ("", job("repeat: (monthly: 32)"), "no month has"),
        ("", job("repeat: (every: [])"), "no day of the week"),
        (
            "",
            job("repeat: (daily: true, interval: 2)"),
            "needs a `first` date",
        ),
        ("", job(r#"repeat: (nth: [6], every: ["Mon"])"#), "1 to 5"),
        (
            "",
            job(r#"repeat: (monthly: 5, last: "2027-01-31")"#),
            "never occurs",
        ),
        (
            r#"(from: "8", to: "9", repeat: (every: ["Mon"], first: "2027-01-13", last: "2027-01-15"))"#,
            week.into(),
            "never occurs",
        ),
        ("", job(r#"chase: "2027-01-14""#), "needs `waiting: true`"),
        ("", job("left: (min: 0)"), "a max above 0"),
    ] {
        let text = format!(
            r#"(day: (date: "2027-01-13", start: "9", end: "17", busy: [{busy}]), {rest})"#
        );
        let error = read(&text).unwrap_err().to_string();
        assert!(
            error.starts_with("line 1") && error.contains(message),
            "{error}"
        );
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, message) in [
        (
            "(jobs: [\n (name: \"A\", min: 5, max: 2)])",
            "line 2, column 2: job \"A\": min 5 is above max 2",
        ),
        (
            "(jobs: [(name: \"A\", min: 1),\n(name: \"A\", min: 1)])",
            "line 2, column 1: there is already a job named",
        ),
        (
            "(jobs: [(name: \"A\", min: 1, wieght: 2)])",
            "line 1, column 29: unknown field \"wieght\"; did you mean `weight`?",
        ),
        (
            "(jobs: [(name: \"A\", min: 1, after: [\"B\"])])",
            "job \"A\": after: there is no job named \"B\"",
        ),
        (
            "(jobs: [(name: \"A\", min: 1, after: [\"A\"])])",
            "cycle of dependencies: \"A\" after \"A\"",
        ),
        (
            "(jobs: [(name: \"A\", min: 1, due: \"9:00\")])",
            "needs a `day`",
        ),
        ("(jobs: [(name: \"A\", min: NaN)])", "not a number"),
        ("(jobs: [(name: \"A\", min: 1e300)])", "above the limit"),
        ("(jobs: [(name: \"A\", min: 0.0001)])", "three decimals"),
        (
            "(jobs: [(name: \"A\", min: 1, needs: {\"Van\": 1})])",
            "job \"A\": needs: there is no resource named \"Van\"",
        ),
        (
            "(resources: [(name: \"Van\", limit: 1)], jobs: [(name: \"A\", min: 1, needs: {\"Van\": 2})])",
            "needs 2 of \"Van\"",
        ),
        (
            "(courses: [(name: \"C\", jobs: [\"X\"])])",
            "course \"C\": there is no job named \"X\"",
        ),
        (
            "(day: (start: \"9\", end: \"17\", busy: [\n(name: \"M\", from: \"11\", to: \"10\")]))",
            "line 2, column 1: meeting \"M\" ends",
        ),
        ("(day: (start: \"soon\", end: \"17\"))", "not a time of day"),
        ("(goal: Flowshop)", "did you mean `FlowShop`?"),
        ("(colour: Red, version: 4)", "format version 4"),
        (
            &format!("(extra: {})", "[".repeat(100_000)),
            "unknown field",
        ),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn comments_are_told_from_slashes_in_names() {
    assert!(has_comments("( // why\n)") && has_comments("(title: \"a\\\\\" /* b */)"));
    assert!(!has_comments(
        r##"(title: "http://a \" //", note: r#"" // \"#)"##
    ));
}

fn random_scenario(rng: &mut Rng) -> Scenario {
    let alphabet: Vec<char> = "ab \"\\\n\r\t\0\u{1b}/*(),:é漢🙂\u{2028}'"
        .chars()
        .collect();
    let text = |rng: &mut Rng| {
        (0..rng.usize(..6))
            .map(|_| alphabet[rng.usize(..alphabet.len())])
            .collect::<String>()
    };
    let amount = |rng: &mut Rng| {
        Amount::from_milli(rng.i64(1..=1_000_000_000_000) >> rng.u32(..40)).max(Amount::LEAST)
    };
    let clock = |rng: &mut Rng| Clock::from_minutes(rng.i64(0..1440));
    let mut scenario = Scenario {
        title: text(rng),
        note: text(rng),
        ..Scenario::default()
    };
    (scenario.chosen_goal, scenario.strategy) = (
        rng.choice(Goal::ALL).filter(|_| rng.bool()),
        Strategy::ALL[rng.usize(..3)],
    );
    scenario.machines = (0..rng.usize(..3))
        .map(|i| format!("{i}{}", text(rng)))
        .collect();
    scenario.resources = (0..rng.usize(..3))
        .map(|i| Resource {
            name: format!("{i}{}", text(rng)),
            limit: Amount::MAX,
        })
        .collect();
    let meeting = Meeting {
        source: version_1::read_source(&text(rng)),
        ..Meeting::new(text(rng), clock(rng), Clock::from_minutes(1440))
    };
    scenario.day = rng.bool().then(|| Day {
        busy: vec![meeting],
        ..Day::default()
    });
    for index in 0..rng.usize(..6) {
        let (name, a, b) = (format!("{index}{}", text(rng)), amount(rng), amount(rng));
        let steps: Vec<_> = scenario.machines.iter().map(|_| amount(rng)).collect();
        let mut job = match !steps.is_empty() && rng.bool() {
            true => Job::with_steps(name, steps),
            false => Job {
                steps,
                ..Job::new(name, a.min(b), a.max(b))
            },
        };
        (job.weight, job.whole, job.note, job.progress.done) =
            (amount(rng), rng.bool(), text(rng), rng.bool());
        job.after = (0..index).rev().filter(|_| rng.bool()).collect();
        job.needs = (0..scenario.resources.len())
            .map(|resource| (resource, amount(rng)))
            .collect();
        job.due = scenario.day.is_some().then(|| clock(rng)).map(Into::into);
        scenario.jobs.push(Arc::new(job));
    }
    let members = (0..scenario.jobs.len()).filter(|_| rng.bool()).collect();
    scenario.courses.push(Course {
        name: format!("c{}", text(rng)),
        weight: amount(rng),
        jobs: members,
    });
    scenario.my_order = (0..scenario.jobs.len()).collect();
    rng.shuffle(&mut scenario.my_order);
    scenario
}

#[test]
fn any_scenario_survives_save_and_load() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let scenario = random_scenario(&mut rng);
        let text = write(&scenario);
        assert_eq!(read(&text), Ok(scenario), "{text}");
        assert!(recognises(&text) && !has_comments(&text));
    }
}

#[test]
fn a_damaged_file_is_refused_or_valid() {
    let mut rng = Rng::with_seed(2);
    for sample in [VERSION_1, VERSION_2].repeat(1000) {
        let mut text: Vec<char> = sample.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (to, from) = (rng.usize(..text.len()), rng.usize(..text.len()));
            text[to] = text[from];
        }
        match read(&String::from_iter(text)) {
            Ok(scenario) => {
                assert!(scenario.problem().free.spans().next().is_some());
                assert_eq!(read(&write(&scenario)), Ok(scenario));
            }
            Err(error) => assert!(error.to_string().starts_with("line "), "{error}"),
        }
    }
}
