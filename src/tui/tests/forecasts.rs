//! The forecast on the screen.

use crate::tui::tests::driver::Driver;

/// Tuesday 31 March 2026, for someone whose last forty jobs each took twice as long as they said.
fn slow() -> Driver {
    let job = |number| format!("(name: \"Old {number}\", min: 60, actual: 120, done: true)");
    let past: Vec<String> = (0..40).map(job).collect();
    Driver::file(Some(&format!(
        r#"(day: (date: "2026-03-31", start: "09:00", end: "17:00"), week: (hours: {{"Tue": "09:00-17:00"}}),
            jobs: [(name: "Memo", min: 60, due: "10:30")],
            history: [(date: "2026-03-30", jobs: [{}])])"#,
        past.join(", ")
    )))
}

#[test]
fn every_figure_comes_from_the_forecast_until_one_key_says_otherwise() {
    let mut planner = slow();
    planner
        .shows("less than a 1 in 10 chance")
        .lacks("looks safe")
        .keys("7")
        .shows("6h free")
        .keys("7R")
        .shows("from your last 40 jobs")
        .keys("%j")
        .shows("Memo by 10:30 100%")
        .shows("Your one deadline looks safe")
        .keys("Vdetails<enter>")
        .shows("is certain if every job");
    assert!(!planner.app.document.is_modified());
}

#[test]
fn a_running_job_allows_for_the_time_spent() {
    slow()
        .keys("s")
        .at("10:15")
        .keys("Vdetails<enter>")
        .shows("probably needs 45m");
}

#[test]
fn one_key_adopts_the_range_that_such_jobs_keep() {
    let mut planner = slow();
    planner.keys("~").shows("40 jobs like it took 2h");
    assert_eq!(planner.app.scenario().jobs[0].max.to_string(), "120");
}

#[test]
fn an_untimed_job_is_offered_a_guess_which_is_never_learnt() {
    for (keys, minutes, timed) in [
        ("<enter>", "120", 40),
        ("50<enter>", "50", 41),
        ("j", "0", 40),
    ] {
        let mut planner = slow();
        planner
            .keys("f")
            .shows("\"Memo\" took: 2h")
            .keys(keys)
            .lacks("took:");
        let plan = planner.app.scenario();
        assert_eq!(plan.jobs[0].progress.spent().to_string(), minutes);
        assert_eq!(plan.outcomes().count(), timed);
        assert!(!planner.keys("u").app.scenario().jobs[0].progress.done);
    }
}
