//! The real program in a pseudo-terminal.
#![cfg(feature = "app")]
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

#[path = "support/session.rs"]
mod session;
mod support;

use std::time::Duration;

use session::Session;
use support::Scratch;

const SAVE: &str = "\x13";

#[test]
fn add_edit_undo_save_quit_and_reopen() {
    let scratch = Scratch::new();
    let mut first = Session::start(&scratch, "plan.ron");
    first
        .sees("No jobs yet")
        .keys("aBudget review 45-90m !5\raReport 1h-1h30\r")
        .sees("Cost 480");
    first
        .keys("lll\r9\r")
        .sees("Cost 1388")
        .keys("u")
        .sees("Cost 480")
        .keys(SAVE)
        .sees("Saved");
    first.keys("q").gives_the_terminal_back().succeeds();
    assert!(
        scratch
            .read("plan.ron")
            .contains(r#"(name: "Report", min: 60, max: 90),"#)
    );
    Session::start(&scratch, "plan.ron")
        .sees("Budget review")
        .sees("Cost 480")
        .keys("q")
        .succeeds();
}

/// Whether the program's name is in a colour for a light background.
fn has_dark_ink(screen: &vt100::Screen) -> bool {
    let ink = screen.cell(0, 1).unwrap().fgcolor();
    matches!(ink, vt100::Color::Rgb(_, green, _) if green < 128)
}

#[test]
fn the_background_is_asked_for_and_dark_until_answered() {
    let scratch = Scratch::new();
    let mut session = Session::start(&scratch, "plan.ron");
    session.sees("No jobs yet").keys("aBud").sees("Bud");
    assert!(String::from_utf8_lossy(&session.written).contains("\x1b]11;?"));
    assert!(!has_dark_ink(session.terminal.screen()));
    session
        .keys("get\x1b]11;rgb:ffff/ffff/dddd\x1b\\ review 45\r")
        .until(has_dark_ink)
        .keys("\x1b]11;rgb:0000/0000/0000\x07")
        .until(|screen| !has_dark_ink(screen))
        .keys(SAVE)
        .sees("Saved");
    let saved = scratch.read("plan.ron");
    assert!(
        saved.contains(r#"(name: "Budget review", min: 45"#),
        "{saved}"
    );
}

#[test]
fn suspending_gives_the_terminal_back_until_resumed() {
    let scratch = Scratch::new();
    let mut session = Session::start(&scratch, "--example example-1");
    session
        .sees("Cost 945")
        .keys("\x1a")
        .gives_the_terminal_back();
    // The program stops itself just after giving the terminal back, so the signal may have to be repeated.
    while session
        .signal("CONT")
        .output
        .recv_timeout(Duration::from_millis(50))
        .map(|bytes| session.terminal.process(&bytes))
        .is_err()
    {}
    session.sees("Cost 945").keys("q").succeeds();
}

#[test]
fn edits_outlive_a_closed_terminal_and_a_kill() {
    let scratch = Scratch::new();
    Session::start(&scratch, "plan.ron")
        .sees("No jobs")
        .keys("aFirst 5\r")
        .sees("^S save")
        .signal("HUP")
        .succeeds();
    let mut second = Session::start(&scratch, "plan.ron");
    second
        .sees("unsaved edits")
        .keys("r")
        .sees("First")
        .keys("aSecond 7\r");
    let drafts = || {
        std::fs::read_dir(scratch.path("home/unsaved"))
            .unwrap()
            .flatten()
            .map(|entry| entry.path())
    };
    let is_kept = |path: std::path::PathBuf| {
        path.extension().is_some_and(|e| e == "ron")
            && std::fs::read_to_string(path).unwrap().contains("Second")
    };
    assert!(
        (0..6000)
            .inspect(|_| std::thread::sleep(Duration::from_millis(10)))
            .any(|_| drafts().any(is_kept))
    );
    drop(second);
    Session::start(&scratch, "plan.ron")
        .sees("(2 jobs)")
        .keys("r")
        .sees("Second");
}

#[test]
fn a_long_solve_shows_progress_and_ctrl_c_prints_the_best_so_far() {
    let scratch = Scratch::new();
    scratch.run("generate flow-shop --jobs 50 --groups 20 -o shop.ron");
    Session::start(&scratch, "solve shop.ron --time 600")
        .sees("Ctrl+C stops")
        .keys("\x03")
        .sees("\nMakespan")
        .succeeds();
}

#[test]
fn two_hundred_kills_during_saves_leave_a_whole_file() {
    let scratch = Scratch::new();
    let versions = [0, 1].map(|seed| scratch.run(&format!("generate --jobs 300 --seed {seed}")).1);
    scratch.write("plan.ron", &versions[0]);
    let entries = || std::fs::read_dir(scratch.path("")).unwrap().count();
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let before = entries();
        let mut command = scratch.command(&format!(
            "generate --jobs 300 --seed {} -o plan.ron",
            round % 2
        ));
        let mut saver = command.stderr(std::process::Stdio::null()).spawn().unwrap();
        // A new entry in the folder means that the save has begun.
        while entries() == before && saver.try_wait().unwrap().is_none() {}
        std::thread::sleep(Duration::from_micros(rng.u64(..500)));
        saver.kill().unwrap();
        saver.wait().unwrap();
        assert!(
            versions.contains(&scratch.read("plan.ron")),
            "round {round}"
        );
    }
}
