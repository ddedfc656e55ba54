use insta::assert_snapshot;

use crate::tui::tests::driver::Driver;

#[test]
fn strategies_are_cycled_saved_and_compared() {
    let mut planner = Driver::file(Some(include_str!("../../../scenarios/example-3.ron")));
    planner
        .keys("b")
        .shows("least regret, proven")
        .keys("b")
        .shows("largest box, proven")
        .keys("<ctrl+s>");
    assert!(planner.read("plan.ron").contains("strategy: Box"));
    assert_snapshot!(planner.keys("JC").screen());
}

#[test]
fn the_uncertainty_views_speak_plainly() {
    let mut planner = Driver::example("example-1");
    planner
        .keys("Gkv")
        .shows("perimeter 67.11")
        .shows("J3 keeps its place");
    planner
        .keys("Vblocks<enter>")
        .shows("J3 is in block")
        .keys(":sharpen<enter>")
        .shows("Pin down J3");
    planner
        .keys("W")
        .shows("hindsight would do no better")
        .keys("#")
        .shows("loses 32");
    planner.keys("<enter>10<enter>").shows("would do no better");
    Driver::example("workday")
        .keys("R")
        .shows("10000 simulated days")
        .shows("uniform")
        .shows("All done by 17:30");
}

#[test]
fn the_first_course_switches_the_goal_and_a_tab_switches_back() {
    let mut planner = Driver::example("example-1");
    planner
        .keys(":courses<enter>Crane !3<enter>")
        .shows("Now planning courses")
        .keys("<esc>")
        .shows("no jobs");
    planner
        .keys("g<space><enter><esc>aX 2 +cr<enter>")
        .shows("Open time 12")
        .keys("1")
        .shows("Dominance");
    assert_eq!(planner.app.scenario().courses[0].jobs.len(), 2);
    assert_snapshot!(Driver::example("crew-training").keys("j").screen());
}

#[test]
fn the_front_is_browsed() {
    let mut planner = Driver::file(None);
    planner
        .keys("3mStaff 3<enter><esc>aA 4 staff=2<enter>aB 2 staff=1<enter>")
        .shows("Done in 4 with 3 Staff");
    planner
        .keys("]")
        .shows("This step saves 1 Staff, but takes 2 longer");
    planner
        .keys("aC 1 staff=9<enter>")
        .shows(r#"needs 9 of "Staff""#);
    assert_snapshot!(Driver::example("office-move").keys("]").screen());
}

#[test]
fn a_flow_shop_is_built_and_moved_by_hand() {
    let mut planner = Driver::file(None);
    planner
        .keys("4mCut<enter>aSew<enter><esc>aCoat 5 1<enter>aCap 1 5<enter>")
        .shows("Makespan 7 · optimal");
    planner
        .keys("J")
        .shows("Predicted δ")
        .shows("True gain: -4")
        .shows("ρ = 1");
    planner.keys("mJ<esc>").shows("yours 7");
    assert_eq!(planner.app.scenario().machines, ["Sew", "Cut"]);
    planner.keys("M").shows("1-optimal");
}

#[test]
fn the_office_move_shows_its_vans_and_keeps_its_plan() {
    let mut planner = Driver::example("office-move");
    planner
        .shows("are we done?")
        .lacks("done?.")
        .shows("Vans 1");
    planner.keys("M").shows("7 jobs at most").lacks("No plan");
    planner.keys("Voverlaps<enter><tab>z");
    let screen = planner.screen();
    for (row, &job) in planner.app.table.order().iter().enumerate() {
        let name = planner.app.scenario().name(job);
        let line = screen.lines().find(|line| line.contains(name)).unwrap();
        assert!(line.contains(&format!(" {} ", row + 1)), "{line}");
    }
}

#[test]
fn the_bottleneck_is_the_machine_with_the_most_work() {
    Driver::example("print-shop")
        .shows("the bottleneck is Press, with 230 of work")
        .shows("No order ends sooner");
}

#[test]
fn the_objective_is_worked_out_with_the_plans_own_numbers() {
    Driver::example("example-1")
        .keys("?")
        .shows("Cost 945 is how long")
        .keys("<esc>$")
        .shows("J2      30 × 7.5 = 225")
        .shows("702");
    let pinned =
        super::legibility::WEEK.replace("max: 30, weight: 3", "max: 30, at: \"2026-03-31 11:00\"");
    let examples = crate::files::examples::ALL
        .iter()
        .map(|example| Driver::example(example.name));
    for planner in examples.chain([Driver::file(Some(&pinned))]) {
        let scene = crate::tui::app::Scene::of(&planner.app).unwrap();
        let terms = (scene.goal.meaning)(&scene).terms;
        let sum = crate::model::Decimal::total(terms.iter().map(|term| term.value));
        assert!(sum == scene.plan.objective || (scene.goal.chosen_point)(&planner.app).is_some());
    }
}

#[test]
fn a_small_gantt_chart_shows_every_job_and_no_stub_of_a_name() {
    let chart = |example| {
        let screen = Driver::example(example).screen();
        screen
            .split_once("Gantt")
            .unwrap()
            .1
            .split_once('╰')
            .unwrap()
            .0
            .to_owned()
    };
    let crew = chart("crew-training");
    for job in &crate::files::examples::load("crew-training").unwrap().jobs {
        assert!(crew.contains(&job.name), "{} is not in\n{crew}", job.name);
    }
    let shop = chart("print-shop");
    let words = shop
        .split_once("Plates")
        .unwrap()
        .1
        .split(|c: char| !c.is_alphabetic());
    assert!(
        words.map(str::len).all(|length| length == 0 || length >= 4),
        "{shop}"
    );
}
