//! The planner beside shell commands, which change its file under it.

use std::fs;

use crate::files::order::{Showing, ShownOrder};
use crate::files::save::{self, Fingerprint};
use crate::model::{Edit, Scenario};
use crate::tui::Start;
use crate::tui::tests::driver::Driver;

/// The user's own plan, saved.
fn planner() -> Driver {
    let mut planner = Driver::start(|_| Start::OwnPlan);
    planner.keys("aEarlier 5m<enter>").flush();
    planner
}

fn on_disk(planner: &Driver) -> Scenario {
    let read = crate::files::load(&planner.path("home/plan.ron"), &Default::default());
    read.unwrap().0.scenario
}

/// Does what a shell command does.
fn outside(planner: &Driver, edit: Edit) {
    let changed = on_disk(planner).edited(edit).unwrap();
    save::save(&planner.path("home/plan.ron"), &changed, None).unwrap();
}

fn has_all(planner: &Driver, names: &[&str]) -> bool {
    let saved = on_disk(planner);
    names.iter().all(|name| saved.find(name).is_some())
}

#[test]
fn a_change_is_joined_with_unsaved_edits() {
    let mut planner = planner();
    planner.app.apply(Edit::Add("Mine 5m".into()));
    outside(&planner, Edit::Add("Theirs 5m".into()));
    outside(&planner, Edit::Start(0, planner.app.now));
    // The save comes before the watcher has spoken.
    planner.flush().settle().shows("joined with your edits");
    assert!(has_all(&planner, &["Earlier", "Mine", "Theirs"]));
    assert_eq!(on_disk(&planner).running(), Some(0));
}

#[test]
fn a_change_waits_for_a_line_that_is_being_typed() {
    let mut planner = planner();
    planner.keys("aFirst 5m<tab>Sec");
    outside(&planner, Edit::Add("Theirs 5m".into()));
    planner
        .flush()
        .keys("ond 5m<enter>")
        .awaits("joined")
        .flush();
    assert!(has_all(&planner, &["First", "Second", "Theirs"]));
}

#[test]
fn only_a_contradiction_is_asked_about() {
    let mut planner = planner();
    planner.app.apply(Edit::Title("Mine".into()));
    outside(&planner, Edit::Title("Theirs".into()));
    planner.flush().awaits("The file has changed");
    assert_eq!(on_disk(&planner).title, "Theirs");
}

#[test]
fn the_order_on_show_is_published_for_as_long_as_it_shows() {
    let mut planner = planner();
    planner.at("9:01");
    let path = planner.path("home/plan.ron");
    let shown = ShownOrder::read(&path).unwrap();
    let solved = planner.app.engine.solved.clone().unwrap();
    assert_eq!(shown.plan, Fingerprint::on_disk(&path));
    assert_eq!(shown.of(&solved.rest.scenario), solved.plan.order);
    assert!(Showing::is_under_way(&path));
    planner.keys("oexample-1<enter>");
    assert!(!Showing::is_under_way(&path));
}

#[test]
fn a_conflict_copy_is_noticed_and_joined() {
    let mut planner = planner();
    let copy = planner.path("home/plan.sync-conflict-20260331-090000-ABCDEFG.ron");
    let theirs = on_disk(&planner)
        .edited(Edit::Add("Theirs 5m".into()))
        .unwrap();
    save::save(&copy, &theirs, None).unwrap();
    planner
        .awaits("left another version")
        .keys("aMine 5m<enter>")
        .shows(":join conflict copy");
    planner
        .keys(":join<enter>")
        .shows("\"Theirs\" added")
        .keys("j")
        .lacks(":join");
    assert!(has_all(&planner, &["Earlier", "Mine", "Theirs"]) && !copy.exists());
}

#[test]
fn what_a_reload_drops_can_be_restored() {
    let mut planner = planner();
    let earlier = on_disk(&planner).find("Earlier").unwrap();
    outside(&planner, Edit::Remove(earlier));
    planner.awaits("reloaded");
    let mut next = planner.another(Start::OwnPlan, planner.app.now);
    next.keys(":restore<enter>")
        .shows("another version")
        .keys("<enter>")
        .flush();
    assert!(has_all(&next, &["Earlier"]));
}

#[test]
fn a_jump_of_the_clock_keeps_unsaved_edits_and_says_how_to_get_back() {
    let mut planner = planner();
    planner
        .keys("aDentist tomorrow 10:00-11:00<enter>")
        .on("2027-03-31", "09:00");
    planner
        .shows("moved on by 365 days")
        .shows(":restore")
        .flush();
    assert!(!planner.read("home/plan.ron").contains("Dentist"));
    planner
        .on("2026-03-31", "09:05")
        .keys(":restore<enter>jump<enter>")
        .shows("Restored")
        .flush();
    assert!(planner.read("home/plan.ron").contains("Dentist"));
}

#[test]
fn a_missing_plan_is_shown_from_its_last_copy_until_the_user_chooses() {
    for (key, stays) in [("s", true), ("n", false)] {
        let planner = planner();
        fs::remove_file(planner.path("home/plan.ron")).unwrap();
        let mut next = planner.another(Start::OwnPlan, planner.app.now);
        next.shows("file is missing").keys(key);
        assert_eq!(has_all(&next, &["Earlier"]), stays);
        next.keys(":restore<enter>").shows(if stays {
            "no backups"
        } else {
            "another version"
        });
    }
}
