//! What the user's own plan says, and what it leaves unsaid.

use super::driver::moment;
use super::week::{add, thursday};
use crate::model::Edit;
use crate::tui::Start;
use crate::tui::app::{Scene, Slot};
use crate::tui::week::{forecast, page};

#[test]
fn names_of_32_characters_fit_beside_the_diagram() {
    let names = [
        "Review the design for onboarding",
        "Review the design for invoicing!",
    ];
    let mut planner = thursday();
    add(
        &mut planner,
        &[
            &format!("{} 1h-2h30 !5 due 17:00", names[0]),
            "Second 10-14h due 24 Apr",
        ],
    );
    planner.keys("gjr<ctrl+u>").paste(names[1]).keys("<enter>");
    let screen = planner.screen();
    for name in names {
        let is_row =
            |line: &str| line.contains(name) && line.starts_with('│') && line.contains(" by ");
        assert!(screen.lines().any(is_row), "{screen}");
    }
    planner
        .shows("6h45 today")
        .shows("5h15 more")
        .shows("24 Apr")
        .shows("Order")
        .lacks("!1")
        .lacks("Courses");
}

#[test]
fn a_late_job_is_explained_in_working_time_and_a_remedy_keeps_its_word() {
    let mut planner = thursday();
    add(&mut planner, &["Tender 17h15 due friday"]);
    planner
        .shows("it needs 15 minutes more than tomorrow has")
        .shows("Press P to see what");
    planner
        .keys("P")
        .shows("Work until 17:45 today")
        .keys("w")
        .lacks("will be late");
}

#[test]
fn no_remedy_is_promised_where_there_is_none() {
    let mut planner = thursday();
    add(&mut planner, &["Tender 5h due 11:00"]);
    planner.shows("Press P to move its").lacks("would help");
    planner.keys("Pm").lacks("will be late");
}

#[test]
fn the_nearest_and_weightiest_trouble_comes_first() {
    let mut planner = thursday();
    add(
        &mut planner,
        &[
            "Far 30h !9 due monday",
            "Light 3h due 10:00",
            "Heavy 3h !5 due 11:00",
        ],
    );
    let scene = Scene::of(&planner.app).unwrap();
    let agenda = forecast::agenda(&planner.app, &scene);
    let names = Vec::from_iter(agenda.at_risk().into_iter().map(|job| agenda.name(job)));
    assert_eq!(names, ["Heavy", "Light", "Far"]);
}

#[test]
fn a_day_a_week_away_has_its_date() {
    let mut planner = thursday();
    add(&mut planner, &["Audit 1h from 14 Apr"]);
    planner.shows("Next: Audit, at 09:00 on 14 Apr.");
}

#[test]
fn what_is_due_stays_listed_when_the_day_is_over() {
    let mut planner = thursday();
    add(&mut planner, &["Ring the bank 30m today"]);
    planner.at("17:40").shows("was due today, and is not done");
    assert_eq!(planner.rows(), "Ring the bank");
    assert!(planner.keys("Py").app.scenario().jobs[0].progress.done);
}

#[test]
fn tomorrows_occurrence_does_not_show_todays_time() {
    let mut planner = thursday();
    add(&mut planner, &["Inbox 20m every weekday"]);
    planner.keys("s").at("09:07").keys("f").shows("took 7m");
    planner.keys("]").shows("Inbox 20m").lacks("took");
}

#[test]
fn the_chosen_views_come_back() {
    let mut planner = thursday();
    planner.keys("Vdetails<enter>").flush();
    let mut next = planner.another(Start::OwnPlan, moment("2026-04-03", "09:00"));
    assert_eq!(next.app.view(Slot::Side).id, "Details");
    next.keys("<esc>");
    let last = planner.another(Start::OwnPlan, moment("2026-04-03", "09:05"));
    assert_eq!(last.app.view(Slot::Side).id, "Order");
}

#[test]
fn a_swap_that_the_diagram_allows_makes_no_job_late() {
    let mut swaps = 0;
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut planner = thursday();
        let line = |job| {
            let min = random.u32(10..40);
            let rule = ["", "", "due 11:00", "due 13:00", "from 10:00"][random.usize(..5)];
            format!(
                "Task{job} {min}-{}m !{} {rule}",
                min + random.u32(..50),
                random.u32(1..3)
            )
        };
        planner.paste(&Vec::from_iter((0..6).map(line)).join("\n"));
        let late = |planner: &super::driver::Driver| {
            let scene = Scene::of(&planner.app).unwrap();
            crate::report::words::late_jobs(scene.problem, scene.plan).len()
        };
        let (cx, before) = (&planner.app, late(&planner));
        let scene = Scene::of(cx).unwrap();
        let jobs = page::jobs(&scene, &page::plan(cx, &scene).unwrap());
        let freedom =
            forecast::agenda(cx, &scene).freedom(&jobs, scene.solved.dominance.as_ref().unwrap());
        assert!(freedom.arrows.iter().all(|(from, to)| from < to));
        for at in freedom
            .groups
            .into_iter()
            .flat_map(|group| group.start..group.end - 1)
        {
            let mut order = jobs.clone();
            order.swap(at, at + 1);
            planner.app.solving.showing_mine = planner.app.apply(Edit::MyOrder(order));
            planner.at("09:00");
            assert!(late(&planner) <= before, "seed {seed}, place {at}");
            swaps += 1;
        }
    }
    assert!(swaps > 5, "only {swaps} swaps were tried");
}
