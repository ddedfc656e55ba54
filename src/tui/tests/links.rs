//! The import's preview, and linked sources.

use std::fs;

use crate::files::link::tests::server::Server;
use crate::tui::Start;
use crate::tui::tests::driver::{Driver, moment};

const OWN_PLAN: &str = r#"(day: (date: "2026-03-31", start: "09:00", end: "17:00"), week: (hours: {"Tue": "09:00-17:00"}),
    jobs: [(name: "Mine", min: 10)])"#;

fn own_plan() -> Driver {
    Driver::start(|folder| {
        fs::create_dir(folder.join("home")).unwrap();
        fs::write(folder.join("home/plan.ron"), OWN_PLAN).unwrap();
        Start::OwnPlan
    })
}

fn calendar(hour: u8) -> String {
    format!(
        "BEGIN:VCALENDAR\nX-WR-CALNAME:Work\nBEGIN:VEVENT\nUID:a\nSUMMARY:Review\nDTSTART:20260331T{hour}0000\nDURATION:PT1H\nEND:VEVENT\nEND:VCALENDAR\n"
    )
}

fn link(planner: &mut Driver, source: &str) {
    planner.keys(&format!("<ctrl+l>Link a<enter>{source}<enter>"));
    planner
        .awaits("Link it like this")
        .keys("<enter>")
        .shows("is linked");
}

#[test]
fn an_import_is_corrected_in_its_preview() {
    let mut planner = Driver::file(None);
    let path = planner.path("chores.csv");
    fs::write(
        &path,
        "Chore,Estimate,Status\nSweep,2,Signed off\nMop,3,Done\nDust,8,Open\n",
    )
    .unwrap();
    planner
        .keys(&format!("I{}<enter>", path.display()))
        .shows("Not read yet")
        .lacks("--");
    planner
        .keys("<enter><esc>")
        .shows("Not read yet")
        .keys("<enter>name<enter>");
    planner
        .shows("count story points")
        .keys("<enter>hours<enter>");
    planner
        .shows("open or finished?")
        .lacks("go ahead")
        .keys("<enter>still<enter>");
    planner.shows("\"Sweep\" added, \"Dust\" added");
    insta::assert_snapshot!(planner.screen());
    planner.keys("<enter>").shows("ahead: \"Dust\" added.");
    assert!(planner.app.scenario().jobs.is_empty());
    planner.keys("y");
    assert_eq!(planner.rows(), "Dust");
    assert_eq!(planner.app.scenario().jobs[0].max.to_string(), "600");
}

#[test]
fn a_preview_fits_any_size() {
    let mut planner = Driver::file(None);
    planner.keys(concat!(
        "I",
        env!("CARGO_MANIFEST_DIR"),
        "/tests/samples/import/jira.csv<enter>"
    ));
    for size in [(30, 10), (40, 12), (80, 24), (200, 60)] {
        planner.size = size;
        planner
            .keys("<end>")
            .shows("▸")
            .keys("<home>")
            .shows("▸Import it");
    }
}

#[test]
fn a_linked_file_is_followed_and_the_selection_stays() {
    let mut planner = own_plan();
    let path = planner.path("todo.txt");
    fs::write(&path, "Call est:10m\n").unwrap();
    link(&mut planner, path.to_str().unwrap());
    let selected = planner.selected().to_owned();
    fs::write(&path, "Call est:10m\n(A) Mail\n").unwrap();
    planner.awaits("todo.txt: \"Mail\" added");
    assert_eq!(planner.selected(), selected);
    fs::remove_file(&path).unwrap();
    planner
        .awaits("todo.txt failed")
        .keys("<ctrl+l>")
        .shows("copy from just now");
    assert_eq!(planner.app.scenario().jobs.len(), 3);
}

#[test]
fn an_address_is_asked_on_a_key_and_every_quarter_of_an_hour() {
    let (mut planner, server) = (own_plan(), Server::start());
    server.answer("200 OK", &calendar(10));
    link(&mut planner, &server.address());
    server.answer("200 OK", &calendar(10));
    planner.keys("Y").awaits("Work: no change");
    server.answer("200 OK", &calendar(11));
    planner.at("09:14");
    assert_eq!(server.requests().len(), 2);
    planner
        .at("09:15")
        .awaits("\"Review\" moved to 11:00-12:00");
    planner
        .keys("<ctrl+l><enter>")
        .lacks("private-token")
        .keys("u")
        .shows("Work is unlinked");
    assert_eq!(planner.app.scenario().day.as_ref().unwrap().busy, []);
}

#[test]
fn the_start_waits_for_no_source_and_another_file_asks_none() {
    let (mut planner, server) = (own_plan(), Server::start());
    server.answer("200 OK", &calendar(10));
    link(&mut planner, &server.address());
    planner.flush();
    server.requests();
    let now = moment("2026-03-31", "09:00");
    fs::copy(planner.path("home/plan.ron"), planner.path("copy.ron")).unwrap();
    planner
        .another(Start::File(planner.path("copy.ron")), now)
        .keys("Y")
        .shows("Links belong to your own plan");

    // The server has no answer until the planner has started and taken a key.
    let mut second = planner.another(Start::OwnPlan, now);
    second.keys("aCall 5m<enter>").shows("Call");
    server.answer("200 OK", &calendar(12));
    second.awaits("moved to 12:00-13:00");
    assert_eq!(server.requests().len(), 1);
}

#[test]
fn the_kept_calendar_follows_the_plan() {
    let mut planner = own_plan();
    let path = planner.path("plan.ics");
    planner.keys(&format!("<ctrl+l>Show<enter>{}<enter>", path.display()));
    assert!(planner.read("plan.ics").contains("SUMMARY:Mine"));
    planner.keys("aCall 5m<enter>");
    assert!(planner.read("plan.ics").contains("SUMMARY:Call"));
}

#[test]
fn a_server_that_turns_ordino_away_leads_to_a_question_about_the_user_agent() {
    let (mut planner, server) = (own_plan(), Server::start());
    server.answer("302 Found\r\nLocation: /error", "");
    server.answer("500 Oops", "");
    planner.keys(&format!("<ctrl+l>Link a<enter>{}<enter>", server.address()));
    planner.awaits("Office 365").lacks("--user-agent");
    server.answer("200 OK", &calendar(10));
    planner.keys("Browser/1<enter>").awaits("Link it like this");
    assert!(server.requests()[2].contains("user-agent: browser/1"));
    planner
        .keys("<enter><ctrl+l><enter>a")
        .shows("User-Agent: Browser/1");
}

fn meetings(planner: &Driver) -> usize {
    planner.app.scenario().day.as_ref().unwrap().busy.len()
}

#[test]
fn an_unlinked_source_comes_back_neither_by_undo_nor_by_a_late_answer() {
    let (mut planner, server) = (own_plan(), Server::start());
    server.answer("200 OK", &calendar(10));
    link(&mut planner, &server.address());
    planner.keys("<ctrl+l><enter>u").shows("unlinked").keys("u");
    assert_eq!(meetings(&planner), 0);

    let path = planner.path("todo.txt");
    fs::write(&path, "Call est:10m\n").unwrap();
    link(&mut planner, path.to_str().unwrap());
    planner.keys("Y").awaits("no change");
    // A shell unlinks it, which leaves the plan as it is.
    let store = planner.app.home.links();
    store.unlink(&store.links().unwrap().sources[0]).unwrap();
    fs::write(&path, "Call est:10m\nMail est:5m\n").unwrap();
    planner.awaits_that(|app| app.linker.due().is_none());
    assert_eq!(planner.app.scenario().find("Mail"), None);
}

#[test]
fn two_planners_that_refresh_together_add_each_thing_once() {
    let (mut first, server) = (own_plan(), Server::start());
    let answer = |stamp: u8| {
        let task = "BEGIN:VTODO\nUID:b\nSUMMARY:Call\nEND:VTODO\nEND:VCALENDAR";
        let stamped =
            calendar(11).replace("UID:a", &format!("UID:a\nDTSTAMP:20260330T{stamp}0000Z"));
        server.answer("200 OK", &stamped.replace("END:VCALENDAR", task));
    };
    server.answer("200 OK", &calendar(10));
    link(&mut first, &server.address());
    first.flush();
    answer(10);
    let mut second = first.another(Start::OwnPlan, first.app.now);
    second.awaits("moved to 11:00");
    answer(11);
    first.keys("Y").awaits("moved to 11:00");
    second.flush();
    first.flush().settle();
    assert_eq!((meetings(&first), first.app.scenario().jobs.len()), (1, 2));
    assert!(!first.app.document.is_modified());
}

#[test]
fn a_plan_from_another_zone_is_put_right_before_the_server_answers() {
    let (mut planner, server) = (own_plan(), Server::start());
    server.answer("200 OK", &calendar(10));
    link(&mut planner, &server.address());
    let mut plan = planner.flush().app.scenario().clone();
    plan.day.as_mut().unwrap().busy[0].from = "09:30".parse().unwrap();
    let marks = plan.provenance.linked.values_mut().flatten();
    marks.for_each(|(_, mark)| *mark = "000000".into());
    crate::files::save::save(&planner.path("home/plan.ron"), &plan, None).unwrap();
    planner
        .another(Start::OwnPlan, planner.app.now)
        .shows("moved to 10:00-11:00");
}
