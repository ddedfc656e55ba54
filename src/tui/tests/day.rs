use insta::assert_snapshot;

use crate::tui::Start;
use crate::tui::app::Request;
use crate::tui::tests::driver::{Driver, moment};

/// An own plan that its user has chosen to keep to one day.
fn one_day() -> Driver {
    let mut planner = Driver::start(|folder| {
        let text = r#"(day: (date: "2026-03-31", start: "09:00", end: "17:30"))"#;
        std::fs::create_dir(folder.join("home")).unwrap();
        std::fs::write(folder.join("home/plan.ron"), text).unwrap();
        Start::OwnPlan
    });
    planner.keys("n");
    planner
}

#[test]
fn a_whole_day_is_lived_and_carried_over() {
    let mut morning = one_day();
    morning.shows("No jobs yet");
    morning.keys(
        "aCall 10-20m !8<enter>aReport 1h-1h30 !3 due 2pm<enter>aSlides 2-3h after rep<enter>",
    );
    morning
        .shows("Next: Call, until about 09:15")
        .shows("should end at about 13:00");

    morning
        .keys("gs")
        .at("09:15")
        .shows("Now: Call, until about 09:18. It has taken 15 minutes so far.");
    morning
        .at("09:40")
        .shows("20 minutes past your estimate")
        .keys("f")
        .shows("in 40m (estimate 10–20m)");
    assert_eq!(morning.selected(), "Report");
    morning
        .keys("smStand-up 10-10.30<enter><esc>")
        .at("10:15")
        .shows("Stand-up runs until 10:30. Now: Report, until about 11:25.");
    assert_snapshot!(morning.screen());
    morning.keys("q");
    assert_eq!(morning.app.request, Some(Request::Quit));

    let mut later = morning.another(Start::OwnPlan, moment("2026-03-31", "11:20"));
    later
        .shows("Now: Report")
        .keys("f")
        .shows("in 1h10")
        .shows("Next: Slides");
    later.keys("/call<enter>t15<enter>q");

    let mut tomorrow = morning.another(Start::OwnPlan, moment("2026-04-01", "08:30"));
    tomorrow
        .shows("2 jobs done")
        .keys("c")
        .shows("should end at about 11:30")
        .lacks("Stand-up");
    assert_eq!(tomorrow.rows(), "Slides");
    tomorrow
        .keys("H")
        .shows("Inside your range: 2 of 2")
        .shows("Week of 30 Mar");
}

#[test]
fn clearing_the_sample_keeps_the_users_own_jobs() {
    assert_eq!(
        Driver::start(|_| Start::OwnPlan)
            .shows("This is a sample")
            .keys("aMine 5<enter>x")
            .lacks("Lunch")
            .rows(),
        "Mine"
    );
}

#[test]
fn a_day_that_does_not_fit_suggests_what_to_put_off() {
    let mut planner = Driver::file(None);
    planner.keys("w9-11<enter>aBig 90 !5 due 10:00<enter>aSmall 60<enter>");
    planner
        .shows("it needs 30 minutes more than you have before 10:00")
        .shows("runs 30 minutes past the day's end")
        .keys("Pm")
        .shows("Press P to put off");
    planner
        .keys("P")
        .shows("should end at about 10:30")
        .keys("Gp")
        .shows("runs 30 minutes past the day's end");
}

#[test]
fn a_dependency_that_closes_a_cycle_is_refused() {
    let mut planner = Driver::file(None);
    planner
        .keys("aOne 9<enter>aTwo 1<enter>D<enter><esc>")
        .shows("overruled");
    assert_eq!(planner.rows(), "One Two");
    planner
        .keys("gD<enter>")
        .shows(r#""One" after "Two" after "One""#)
        .keys("<esc>J")
        .shows("must come after");
}

#[test]
fn meetings_are_checked_moved_and_deleted() {
    let mut planner = Driver::file(None);
    planner
        .keys("aMemo 30 due 2pm<enter>")
        .shows("needs working hours")
        .keys("<esc>");
    planner
        .keys("mReview 11:00-10:00<enter>")
        .shows("not after its start");
    planner
        .keys("<ctrl+u>Review 2-3pm<enter>+")
        .shows("Review 14:15-15:15")
        .keys("d")
        .lacks("Review");
}

#[test]
fn the_clock_can_be_stepped() {
    Driver::example("workday")
        .keys("s>")
        .shows("09:15")
        .shows("Now: Call finance");
}

#[test]
fn a_timer_left_running_overnight_invents_no_work() {
    let mut evening = one_day();
    evening.keys("aReport 1-2h<enter>sq");
    let mut morning = evening.another(Start::OwnPlan, moment("2026-04-01", "08:00"));
    morning
        .keys("<esc>s")
        .shows("was left running")
        .keys("c")
        .shows("Wed 1 Apr")
        .shows("should end at about 10:30");
    morning
        .keys("t45<enter>")
        .shows("Report 45m left")
        .shows("should end at about 09:45");
}
