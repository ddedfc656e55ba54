use insta::assert_snapshot;

use crate::tui::tests::driver::Driver;

/// For each lesson, the keys that meet each screen's task.
const SOLUTIONS: [(&str, &[&str]); 6] = [
    ("classic", &["OgJJ", "eG", "}}}}}}}}", "eG", "eG", "eG"]),
    (
        "dominance",
        &["OGKK", "/J3<enter>l+++", "/J4<enter>ll+++", "eG"],
    ),
    ("optimality", &["ll--", "OjjJ", "bb", "eG"]),
    ("courses", &["OjJ", "m++", "eG"]),
    (
        "resources",
        &["]]]", "m++", "eG", "/call<enter>l+++++", "eG"],
    ),
    ("flow", &["/coat<enter>ll--", "OGKK", "M", "eG", "DeG"]),
];

#[test]
fn every_lesson_can_be_completed_at_80_by_24() {
    for (lesson, solutions) in SOLUTIONS {
        let mut planner = Driver::example("example-1");
        planner.keys(&format!("L{lesson}<enter>"));
        for keys in solutions {
            let sitting = planner.app.class.lesson.as_ref().unwrap();
            let last_word = sitting.screen().text.rsplit(' ').next().unwrap().to_owned();
            planner
                .shows(&last_word)
                .shows("Try: ")
                .keys(keys)
                .shows("✓")
                .keys("n");
        }
        planner.shows("Lesson complete");
    }
}

#[test]
fn a_task_is_not_met_by_cheating() {
    let mut planner = Driver::example("example-1");
    planner.keys("Ldominance<enter>n");
    assert_snapshot!(planner.screen());
    planner
        .keys("/J4<enter>d")
        .shows("one order")
        .shows("Try: ");
}

#[test]
fn a_walk_through_goes_forward_and_back() {
    let mut planner = Driver::example("example-1");
    assert_snapshot!(planner.keys("Fell").shows("Step 3 of").screen());
    planner
        .keys("h")
        .shows("Step 2 of")
        .keys("t")
        .shows("Optimality box")
        .keys("<esc>")
        .shows("Gantt");
}

#[test]
fn the_challenge_hides_the_answer_until_asked() {
    let mut planner = Driver::example("example-2");
    planner
        .keys("!")
        .lacks("859")
        .keys("<enter>")
        .shows("859")
        .shows("best single move");
    for job in ["J2", "J4", "J5", "J1", "J3"] {
        planner.keys(&format!("/{job}<enter>KKKK"));
    }
    planner
        .keys("<enter>")
        .shows("Well done")
        .keys("<esc>")
        .lacks("●");
}

#[test]
fn the_projector_layout_has_one_pane() {
    Driver::example("example-1")
        .keys("ZF<tab>")
        .shows("1 | aj ≤ pj ≤ bj | ΣwjCj")
        .shows("Dominance")
        .lacks("Gantt");
}

#[test]
fn typed_deadlines_fill_the_table_of_rules_and_any_row_is_charted() {
    let mut planner = Driver::file(None);
    planner.keys("aA 6 due 6<enter>aB 2 due 7<enter>aC 3 !2 due 8<enter>aD 4 due 11<enter>B");
    assert_snapshot!(planner.keys("}}}}}").shows("Gantt · EDD").screen());
    planner.keys("}}}e").shows("By deadline · Moore-Hodgson");
    planner.keys("Tsmith<enter>").shows("Smith's rule");
    planner.keys("<esc>!").lacks("Moore-Hodgson");
}

#[test]
fn a_flow_shop_has_its_own_rules() {
    let mut planner = Driver::example("print-shop");
    planner
        .keys("B{")
        .shows("NEH")
        .shows("✓265")
        .shows("Gantt · Ordino");
    planner.keys("e").shows("Johnson's rule");
}

#[test]
fn the_box_lesson_shows_its_own_formula() {
    Driver::example("example-1")
        .keys("Loptimality<enter>F")
        .shows("perimeter = ")
        .lacks("dominates");
}

#[test]
fn each_goal_takes_its_own_hint_on_an_empty_plan() {
    for (keys, outcome) in [
        ("2aExam 2-3 +Course<enter>", "Open time 2.5"),
        ("3aPack 4 Staff=2<enter>", "Done in 4 with 2 Staff"),
        ("4aFlyers 10 45 20<enter>", "Makespan 75"),
    ] {
        Driver::file(None).keys(keys).shows(outcome);
    }
}

const TARDY: &str = r#"(jobs: [(name: "J1", min: 12, weight: 4, due: 16), (name: "J2", min: 8, weight: 5, due: 26),
    (name: "J3", min: 15, weight: 3, due: 25), (name: "J4", min: 9, weight: 5, due: 27)])"#;

#[test]
fn with_deadlines_the_headline_is_the_weighted_tardiness() {
    let mut planner = Driver::file(Some(TARDY));
    planner
        .shows("Weighted tardiness 67, then cost 425 · optimal")
        .shows("for cost alone")
        .lacks("always best");
    planner.keys("J").shows("yours 83, then 397");
    planner.size = (160, 48);
    planner
        .keys("O")
        .shows("What Weighted tardiness means")
        .shows("3 × 19 = 57");
}

#[test]
fn a_numbered_job_has_its_own_number_in_every_pane() {
    // The higher a job's number, the shorter it is, so that no job is in the place of its number.
    let jobs = (1..=36).map(|job| format!(r#"(name: "Job{job}", min: {}),"#, 99 - job));
    let mut planner = Driver::file(Some(&format!("(jobs: [{}])", String::from_iter(jobs))));
    assert_snapshot!(planner.shows("36  Job36").screen());
}

#[test]
fn the_dependencies_can_be_shown_alone() {
    let mut planner = Driver::file(Some(
        r#"(jobs: [(name: "A", min: 9), (name: "B", min: 2, after: ["A"]), (name: "C", min: 7, after: ["B"]),
            (name: "D", min: 8), (name: "E", min: 1, after: ["D"]), (name: "F", min: 6, after: ["E"]),
            (name: "G", min: 3, after: ["F"])])"#,
    ));
    planner
        .keys("v")
        .shows("A ──▶ B ──▶ C")
        .shows("D ──▶ E ──▶ F ──▶ G")
        .lacks("overruled");
}

#[test]
fn five_jobs_fill_the_projector() {
    let mut planner = Driver::example("example-1");
    assert_snapshot!(planner.keys("Z<tab>").screen());
}

#[test]
fn the_depth_can_be_raised_while_stepping() {
    Driver::example("print-shop")
        .keys("eG")
        .shows("1-optimal, with makespan 275")
        .keys("DG")
        .shows("the order is 2-optimal")
        .shows("265.");
}
