//! The teacher's commands, on the real program.
#![cfg(feature = "app")]
#![allow(clippy::unwrap_used)]

#[allow(dead_code)]
mod support;

use serde_json::{Value, json};
use support::Scratch;

const DEADLINES: &str = r#"(jobs: [(name: "A", min: 6, due: 6), (name: "B", min: 2, due: 7),
    (name: "C", min: 3, weight: 2, due: 8), (name: "D", min: 4, due: 11)])"#;

#[test]
fn rules_are_compared_as_text_and_json() {
    let scratch = Scratch::new();
    scratch.write("plan.ron", DEADLINES);
    insta::assert_snapshot!(scratch.run("compare plan.ron").1);
    let table: Value = serde_json::from_str(&scratch.run("compare plan.ron --json").1).unwrap();
    let edd = &table["rows"][4];
    assert_eq!(edd["order"], json!(["A", "B", "C", "D"]));
    assert_eq!(edd["values"]["late_jobs"], 3);
    assert_eq!(edd["optimal"], json!(["max_lateness"]));
    assert!(
        scratch
            .run("compare plan.ron --order D,C,B,A")
            .1
            .contains("Yours")
    );
    let (status, _, error) = scratch.run("compare --example office-move");
    assert!(status == Some(1) && error.contains("completion and flow-shop have"));
}

#[test]
fn a_handout_gives_what_the_method_reached_and_the_optimum() {
    let scratch = Scratch::new();
    scratch.run("generate flow-shop --jobs 5 --seed 27 -o plan.ron");
    let handout = scratch.run("explain plan.ron").1;
    for part in [
        "Lemma 1",
        "Finishing times C",
        "The method ends on",
        "The optimum, from a full search, is",
    ] {
        assert!(handout.contains(part), "{part}");
    }
    assert!(
        scratch
            .run("explain plan.ron --topic johnson")
            .1
            .contains("Johnson's table")
    );
    assert!(
        scratch
            .run("explain plan.ron --topic smith")
            .2
            .contains("has moves and johnson")
    );
    let front = scratch.run("explain --example office-move").1;
    assert!(front.contains("The whole front has 5 points: (12, 7, 2)"));
}

#[test]
fn a_class_gets_sheets_without_answers_and_keys_with_them() {
    let scratch = Scratch::new();
    let command = "generate rules --class 3 --seed 5 -o week";
    assert_eq!(scratch.run(command).0, Some(0));
    let sheet = scratch.read("week/sheets/03.md");
    assert!(sheet.contains("seed 7") && sheet.contains("## Task") && !sheet.contains("Answer"));
    assert_eq!(
        scratch.read("week/keys/03.md"),
        scratch.run("explain week/sheets/03.ron").1
    );
    assert_eq!(
        scratch
            .read("week/keys/answers.md")
            .matches("optimum of ΣU")
            .count(),
        3
    );

    assert_eq!(scratch.run(command).0, Some(0));
    scratch.write("week/keys/02.md", "My notes");
    assert!(scratch.run(command).2.contains("would be overwritten"));
    assert_eq!(scratch.read("week/keys/02.md"), "My notes");
}

#[test]
fn sizes_that_make_no_exercise_are_named() {
    let scratch = Scratch::new();
    for (arguments, status, cause) in [
        ("courses --jobs 1", 0, "try other sizes"),
        (
            "box --density 0.5",
            1,
            "applies to courses and critical-path",
        ),
        ("courses --density 2", 2, "from 0 to 1"),
        (
            "courses --jobs 9000 --density 50%",
            1,
            "limit of 1000000 links",
        ),
        ("--class 3", 2, "--output"),
    ] {
        let (found, _, error) = scratch.run(&format!("generate {arguments}"));
        assert!(found == Some(status) && error.contains(cause), "{error}");
    }
}

#[test]
fn with_deadlines_the_headline_is_the_weighted_tardiness() {
    let scratch = Scratch::new();
    scratch.write(
        "plan.ron",
        r#"(jobs: [(name: "J1", min: 12, weight: 4, due: 16), (name: "J2", min: 8, weight: 5, due: 26),
            (name: "J3", min: 15, weight: 3, due: 25), (name: "J4", min: 9, weight: 5, due: 27)])"#,
    );
    for command in ["solve plan.ron", "export plan.ron --to svg"] {
        let answer = scratch.run(command).1;
        assert!(
            answer.contains("Weighted tardiness 67, then cost 425"),
            "{answer}"
        );
    }
    let diagram = scratch.run("export plan.ron --to svg --chart diagram").1;
    assert!(diagram.contains("for cost alone"));
}

#[test]
fn a_rule_gives_the_same_order_everywhere_when_jobs_have_release_dates() {
    let scratch = Scratch::new();
    scratch.write(
        "plan.ron",
        r#"(jobs: [(name: "A", min: 2, not_before: 5, due: 7), (name: "B", min: 4, due: 8),
            (name: "C", min: 3, weight: 2, not_before: 1, due: 9)])"#,
    );
    let table: Value = serde_json::from_str(&scratch.run("compare plan.ron --json").1).unwrap();
    assert_eq!(table["best_possible"]["late_jobs"], 1);
    for (topic, row) in [("moore", 7), ("smith", 3)] {
        let handout = scratch.run(&format!("explain plan.ron --topic {topic}")).1;
        let row = &table["rows"][row];
        let order = row["order"].as_array().unwrap().iter();
        let order = Vec::from_iter(order.map(|name| name.as_str().unwrap())).join(", ");
        let claim = format!("{} gives {order}, with", row["rule"].as_str().unwrap());
        assert!(
            handout.contains(&claim) && handout.contains("1 | rj |"),
            "{handout}"
        );
        assert_eq!(handout.matches("no classic rule is sure").count(), 1);
    }
}

#[test]
fn an_order_is_marked_by_the_strategy() {
    let scratch = Scratch::new();
    for (arguments, verdict) in [
        (
            "box --order J1,J2,J3,J4,J5",
            "perimeter of 59.33, and the largest among orders that keep every dominance arc has 67.11.",
        ),
        (
            "box --order J5,J4,J3,J2,J1",
            "never the best, so it has no box",
        ),
        (
            "regret --order J1,J2,J4,J3,J5",
            "Your worst regret is 32, which equals the least.",
        ),
        (
            "expected --order J1,J2,J4,J3,J5",
            "945: your order is as good as the optimum.",
        ),
    ] {
        let answer = scratch
            .run(&format!("solve --example example-1 --strategy {arguments}"))
            .1;
        assert!(answer.contains(verdict), "{answer}");
    }
}

#[test]
fn a_handout_names_each_statement_of_its_paper() {
    let scratch = Scratch::new();
    for (arguments, statements) in [
        (
            "example-1",
            "Definition 1,Definition 2,Definition 3,Theorem 1,Theorem 2,Theorem 3,Theorem 4,Theorem 5,Corollary 1,Corollary 2,Corollary 3",
        ),
        (
            "crew-training",
            "Assumption 1,Lemma 1,Lemma 2,Lemma 3,Lemma 4,Theorem 1,Theorem 2,Algorithm 1,Algorithm 2",
        ),
        ("office-move", "Theorem 1,Theorem 2,Algorithm 1,Algorithm 2"),
        (
            "print-shop --depth 2",
            "Lemma 1,Lemma 2,Theorem 1,Theorem 2,corollary",
        ),
    ] {
        let handout = scratch.run(&format!("explain --example {arguments}")).1;
        for statement in statements.split(',') {
            assert!(handout.contains(statement), "{arguments}: {statement}");
        }
    }
}
