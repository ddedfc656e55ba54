use std::fs;

use crate::tui::Start;
use crate::tui::app::Request;
use crate::tui::tests::driver::Driver;

const ONE_JOB: &str = r#"(jobs: [(name: "First", min: 5)])"#;

#[test]
fn quitting_asks_about_unsaved_changes() {
    let mut planner = Driver::file(Some(ONE_JOB));
    planner.keys("+q").shows("Save the changes").keys("<esc>");
    assert_eq!(planner.app.request, None);
    planner.keys("qy");
    assert_eq!(planner.app.request, Some(Request::Quit));
    assert!(planner.read("plan.ron").contains("weight: 2"));
}

#[test]
fn a_saved_file_is_among_the_recent_ones() {
    let mut planner = Driver::example("example-2");
    let path = planner.path("kept");
    planner
        .keys(&format!("<ctrl+s>{}<enter><ctrl+n>", path.display()))
        .shows("No jobs yet");
    planner
        .keys("okept.ron<enter>")
        .shows("Cost 859")
        .keys("oexample-3<enter>")
        .shows("Cost 3788");
}

#[test]
fn an_outside_change_is_reloaded_or_asked_about() {
    let mut planner = Driver::file(Some(ONE_JOB));
    let mut other = planner.another(Start::File(planner.path("plan.ron")), planner.app.now);
    other.keys("aSecond 9<enter><ctrl+s>");
    planner
        .awaits("reloaded")
        .shows("Second")
        .keys("aMine 1<enter>");
    other.keys("aThird 9<enter><ctrl+s>");
    planner
        .awaits("The file has changed")
        .keys("<esc><ctrl+s>")
        .shows("The file has changed");
    assert!(!planner.read("plan.ron").contains("Mine"));
    planner.keys("l").shows("Third").keys("u").shows("Mine");
}

#[test]
fn a_dead_planners_edits_are_offered_but_a_live_ones_are_not() {
    let mut planner = Driver::file(Some(ONE_JOB));
    let (path, now) = (planner.path("plan.ron"), planner.app.now);
    planner.keys("aUnsaved 9<enter>").flush();
    let mut witness = planner.another(Start::File(path.clone()), now);
    witness.lacks("Unsaved");
    drop(planner);
    witness
        .another(Start::OwnPlan, now)
        .shows("unsaved edits")
        .keys("r<ctrl+s>");
    assert!(witness.read("plan.ron").contains("Unsaved"));
    witness
        .another(Start::File(path), now)
        .lacks("unsaved edits");
}

#[test]
fn a_failed_save_keeps_the_edits() {
    let mut planner = Driver::start(|folder| Start::File(folder.join("missing/plan.ron")));
    planner
        .keys("aKept 5<enter>qy")
        .shows("Not saved")
        .shows("Kept");
    assert_eq!(planner.app.request, None);
}

#[test]
fn an_imported_file_is_never_saved_over() {
    const TABLE: &str = "task,min,max\nWrite,10,20\n";
    let mut planner = Driver::start(|folder| {
        fs::write(folder.join("tasks.csv"), TABLE).unwrap();
        Start::File(folder.join("tasks.csv"))
    });
    let table = planner.path("tasks.csv").display().to_string();
    planner
        .keys(&format!("<esc>+<ctrl+s>{table}<enter>"))
        .shows("another format")
        .keys("<esc><ctrl+s><enter>");
    planner.keys(&format!("I{table}<enter><enter>"));
    assert_eq!(
        (planner.rows().as_str(), planner.read("tasks.csv").as_str()),
        ("Write", TABLE)
    );
    assert!(planner.read("tasks.ron").contains("weight: 2"));
}

#[test]
fn an_export_asks_before_replacing() {
    let mut planner = Driver::example("workday");
    let export = format!("Eagenda<enter>{}<enter>", planner.path("day.md").display());
    planner
        .keys(&export)
        .shows("Exported")
        .keys(&export)
        .shows("Replace the file?");
    assert!(planner.read("day.md").contains("Budget review"));
}

#[test]
fn an_undone_edit_leaves_no_timer_behind() {
    let mut planner = Driver::file(Some(ONE_JOB));
    planner.keys("+").flush();
    assert!(planner.keys("+").app.next_wake().is_some());
    assert_eq!(planner.keys("u").app.next_wake(), None);
}

#[test]
fn a_restored_draft_does_not_overwrite_a_newer_file() {
    let mut planner = Driver::file(Some(ONE_JOB));
    let (path, now) = (planner.path("plan.ron"), planner.app.now);
    fs::write(&path, r#"(title: "Theirs")"#).unwrap();
    planner.app.apply(crate::model::Edit::Add("Mine 9".into()));
    planner.flush();
    let autosave = planner.another(Start::Example("example-1".into()), now);
    drop(planner);
    let mut next = autosave.another(Start::File(autosave.path("home/../plan.ron")), now);
    next.shows("has changed since")
        .keys("r<ctrl+s>")
        .shows("The file has changed");
    assert!(next.read("plan.ron").contains("Theirs"));
}

#[test]
fn undo_asks_before_taking_back_an_outside_change_to_the_own_plan() {
    let mut planner = Driver::start(|_| Start::OwnPlan);
    planner.keys("+").flush();
    crate::files::save::write(&planner.path("home/plan.ron"), ONE_JOB.as_bytes()).unwrap();
    planner
        .awaits("reloaded")
        .keys("u")
        .shows("Undo the reload?")
        .keys("<esc>")
        .shows("First");
}

#[test]
fn quitting_offers_to_save_a_plan_whose_file_is_gone() {
    let mut planner = Driver::file(Some(ONE_JOB));
    fs::remove_file(planner.path("plan.ron")).unwrap();
    assert!(
        planner
            .keys("q")
            .shows("is gone")
            .keys("y")
            .read("plan.ron")
            .contains("First")
    );
}

#[test]
fn an_empty_file_starts_an_empty_plan() {
    assert!(
        Driver::file(Some(""))
            .shows("No jobs yet")
            .keys("aFirst 5<enter><ctrl+s>")
            .read("plan.ron")
            .contains("First")
    );
}

#[test]
fn a_slower_trade_off_is_not_exported_as_the_shortest() {
    let mut planner = Driver::example("office-move");
    let export = format!(
        "]Eagenda<enter>{}<enter>",
        planner.path("move.md").display()
    );
    let agenda = planner.keys(&export).read("move.md");
    assert!(
        agenda.contains("Makespan 13") && !agenda.contains("shortest"),
        "{agenda}"
    );
}

#[test]
fn the_own_plan_is_restored_from_a_backup_and_the_restore_taken_back() {
    let mut first = Driver::start(|_| Start::OwnPlan);
    first.keys(":restore<enter>").shows("no backups yet");
    first.keys("aKept 9m<enter>").flush();
    first.keys("aRegretted 9m<enter>").flush();
    let has = |planner: &Driver, name| planner.read("home/plan.ron").contains(name);
    first
        .keys(":restore<enter><enter>")
        .shows("Restored")
        .flush();
    assert!(has(&first, "Kept") && !has(&first, "Regretted"));

    let mut second = first.another(Start::OwnPlan, first.app.now);
    second.keys(":restore<enter>").shows("before a restore");
    second.keys("<enter>").flush();
    assert!(has(&second, "Regretted"));
}

#[cfg(target_os = "linux")]
#[test]
fn edits_of_a_file_whose_name_is_not_text_are_offered_back() {
    use std::os::unix::ffi::OsStrExt;
    let name = std::ffi::OsStr::from_bytes(b"pl\xe4n.ron");
    let mut planner = Driver::start(|folder| Start::File(folder.join(name)));
    let path = planner.app.document.path().unwrap().to_owned();
    planner.keys("aUnsaved 9<enter>").flush();
    let witness = planner.another(Start::Example("example-1".into()), planner.app.now);
    drop(planner);
    let mut next = witness.another(Start::File(path.clone()), witness.app.now);
    next.shows("Unsaved edits").keys("r<ctrl+s>");
    assert!(fs::read_to_string(path).unwrap().contains("Unsaved"));
}
