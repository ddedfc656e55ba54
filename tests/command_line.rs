//! The command line, through the real program.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

mod support;

use std::process::Stdio;

use serde_json::{Value, json};
use support::Scratch;

fn with_example(text: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("plan.ron", text);
    scratch
}

fn answer(scratch: &Scratch, flags: &str) -> Value {
    let (status, out, err) = scratch.run(&format!("solve plan.ron --json {flags}"));
    assert_eq!(status, Some(0), "{err}");
    serde_json::from_str(&out).unwrap()
}

#[test]
fn an_example_stands_in_for_a_file() {
    let scratch = Scratch::new();
    for (command, expected) in [
        ("solve", "Cost 945"),
        ("explain", "# Dominance"),
        ("export --to svg --chart ranges", "67.11"),
    ] {
        let (status, out, _) = scratch.run(&format!("{command} --example example-1"));
        assert!(status == Some(0) && out.contains(expected), "{out}");
    }
    assert_eq!(scratch.run("solve").0, Some(2));
    assert_eq!(scratch.run("solve a.ron --example example-1").0, Some(2));
}

#[test]
fn example_1_as_json() {
    let scratch = with_example(include_str!("../scenarios/example-1.ron"));
    let best = answer(&scratch, "");
    for (key, value) in [
        ("goal", json!("completion")),
        ("status", json!("optimal")),
        ("objective", json!(945)),
        ("lower_bound", json!(945)),
        ("objective_range", json!([702, 1188])),
        ("order", json!(["J1", "J2", "J4", "J3", "J5"])),
        ("regret", json!([32, 32])),
    ] {
        assert_eq!(best[key], value, "{key}");
    }
    assert_eq!(
        best["schedule"][1],
        json!({"job": "J2", "start": 2, "end": 7.5})
    );
    assert_eq!(best["dominance"]["orders"], "2");
    let given = answer(&scratch, "--order J1,J2,\"J3\",J4,J5");
    assert_eq!(
        (&given["status"], &given["box"]["segments"]["J3"]),
        (&json!("given"), &json!([4, 5]))
    );
    assert!(
        scratch
            .run("solve plan.ron --order J1,J2")
            .2
            .contains("lacks J3, J4 and J5")
    );
}

#[test]
fn a_day_as_text() {
    insta::assert_snapshot!(
        with_example(include_str!("../scenarios/workday.ron"))
            .run("solve plan.ron")
            .1
    );
}

#[test]
fn every_goal_solves_the_frozen_sample_and_names_what_it_leaves_aside() {
    let scratch = with_example(include_str!("samples/version-1.ron"));
    for (goal, key) in [
        ("completion", "busy"),
        ("courses", "courses"),
        ("resources", "front"),
        ("flow-shop", "s_optimal"),
    ] {
        assert!(
            !answer(&scratch, &format!("--goal {goal}"))[key].is_null(),
            "{goal}"
        );
        assert!(
            scratch
                .run(&format!("solve plan.ron --goal {goal}"))
                .2
                .contains("unused")
        );
        assert!(
            scratch
                .run(&format!("explain plan.ron --goal {goal}"))
                .1
                .contains("## Answer")
        );
    }
    assert_eq!(answer(&scratch, "--now 11:00")["schedule"][0]["start"], 120);
}

#[test]
fn an_empty_scenario_has_an_answer_under_every_goal() {
    for goal in ["completion", "courses", "resources", "flow-shop"] {
        assert_eq!(
            answer(&with_example("()"), &format!("--goal {goal}"))["objective"],
            0
        );
    }
}

#[test]
fn bad_input_exits_with_1_and_wrong_usage_with_2() {
    const BAD: &str = "(jobs: [\n(name: \"A\", min: 9, max: 2)])";
    let scratch = with_example(BAD);
    for command in ["solve plan.ron", "plan.ron", "export plan.ron --to csv"] {
        let (status, out, err) = scratch.run(command);
        assert_eq!((status, out.as_str()), (Some(1), ""));
        assert!(
            err.contains("plan.ron: line 2, column 1: job \"A\": min 9 is above max 2"),
            "{err}"
        );
    }
    assert_eq!(scratch.read("plan.ron"), BAD);
    assert_eq!(scratch.run("solve missing.ron").0, Some(1));
    assert_eq!(scratch.run("solve plan.ron --time soon").0, Some(2));
}

#[test]
fn without_a_terminal_the_planner_points_to_solve() {
    let (status, _, err) = Scratch::new().run("--example workday");
    assert!(status == Some(1) && err.contains("ordino solve"), "{err}");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let scratch = Scratch::new();
    scratch.run("generate --jobs 3000 -o plan.ron");
    let mut child = scratch
        .command("solve plan.ron --json")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn no_control_character_reaches_the_terminal() {
    let scratch = with_example(
        r#"(title: "\u{1b}]0;x\u{7}", jobs: [(name: "\u{1b}[2J\u{9b}\"\\", min: 1)])"#,
    );
    for command in [
        "solve plan.ron",
        "solve plan.ron --json",
        "explain plan.ron",
        "export plan.ron --to md",
        "solve plan.ron --order x",
    ] {
        let (_, out, err) = scratch.run(command);
        assert!(
            !(out + &err).contains(|c: char| c.is_control() && c != '\n'),
            "{command}"
        );
    }
    assert_eq!(answer(&scratch, "")["order"][0], "\u{1b}[2J\u{9b}\"\\");
}

#[test]
fn a_generated_exercise_is_explained() {
    let scratch = Scratch::new();
    for kind in [
        "dominance",
        "box",
        "day",
        "courses",
        "resources",
        "flow-shop",
    ] {
        scratch.run(&format!("generate {kind} --jobs 4 --seed 3 -o plan.ron"));
        let (_, out, err) = scratch.run("explain plan.ron");
        assert!(out.contains("## Answer"), "{kind}: {err}");
    }
}

#[test]
fn completions_and_the_man_page_know_the_flags() {
    let scratch = Scratch::new();
    assert!(scratch.run("completions bash").1.contains("--strategy"));
    assert!(scratch.run("man").1.contains("strategy"));
}

#[test]
fn a_scenario_is_not_written_over_a_newer_file_or_another_format() {
    let scratch = Scratch::new();
    for (name, text) in [
        ("newer.ron", "(version: 4)"),
        ("tasks.csv", "task\nWrite\n"),
    ] {
        scratch.write(name, text);
        assert_eq!(
            (
                scratch.run(&format!("generate -o {name}")).0,
                scratch.read(name).as_str()
            ),
            (Some(1), text)
        );
    }
}
