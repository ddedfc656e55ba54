use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use insta::assert_snapshot;
use ratatui::backend::Backend;
use ratatui::style::Color;

use crate::tui::Start;
use crate::tui::tests::driver::Driver;
use crate::tui::theme::Theme;

#[test]
fn the_three_kinds_of_certainty() {
    assert_snapshot!(Driver::example("example-1").keys("jj").screen());
    Driver::example("example-2")
        .shows("one order is always best")
        .shows("Next: J3 · certain");
    Driver::example("example-3")
        .shows("any order can be best")
        .shows("not certain");
}

#[test]
fn a_large_terminal_gets_a_fourth_pane() {
    let mut planner = Driver::example("workday");
    planner.size = (160, 48);
    assert_snapshot!(planner.screen());
}

#[test]
fn the_plan_follows_each_keystroke() {
    let mut planner = Driver::file(None);
    planner
        .shows("No jobs yet")
        .keys("aReport 1h-1h30<enter>aCall 10");
    assert_eq!(planner.rows(), "Call Report");
    planner.keys("0");
    assert_eq!(planner.rows(), "Report Call");
    planner.keys("<esc>");
    assert_eq!(planner.rows(), "Report");
}

#[test]
fn an_invalid_value_is_explained_and_changes_nothing() {
    let mut planner = Driver::example("example-1");
    planner
        .keys("l<enter>9<enter>")
        .shows("min 9 is above max 3")
        .shows("Cost 945");
    planner
        .keys("-12<enter>")
        .shows("since the last edit")
        .lacks("Cost 945");
    assert_eq!(
        (planner.rows().as_str(), planner.selected()),
        ("J2 J4 J3 J1 J5", "J1")
    );
}

#[test]
fn every_edit_is_undone_and_redone() {
    let mut planner = Driver::example("example-1");
    planner
        .keys("+cr!<enter>d")
        .shows("●")
        .keys("uuuu")
        .lacks("●")
        .shows("Cost 945")
        .keys("u")
        .shows("Nothing to undo");
    planner.keys("UUU").shows("J1 (2)!");
}

#[test]
fn my_order_stands_beside_the_best_and_is_saved() {
    let mut planner = Driver::file(Some(include_str!("../../../scenarios/example-1.ron")));
    planner
        .keys("jjJ")
        .shows("Cost 945")
        .shows("yours 959 (+14)")
        .keys("<ctrl+s>");
    assert!(
        planner
            .read("plan.ron")
            .contains(r#"my_order: ["J1", "J2", "J3", "J4", "J5"]"#)
    );
    assert_eq!(planner.keys("O").rows(), "J1 J2 J4 J3 J5");
}

#[test]
fn search_help_and_palette() {
    let mut planner = Driver::example("workday");
    assert_eq!(planner.keys("/SLID<enter>").selected(), "Board slides");
    planner
        .keys("?")
        .shows("Add a job in one line")
        .keys("<esc>:dupl<enter>")
        .shows("Board slides (2)");
}

#[test]
fn a_paste_adds_jobs_but_never_submits_a_field() {
    let mut planner = Driver::file(None);
    planner
        .event(Event::Paste("- One 5\r- Two 10-20 !9\r".into()))
        .shows("Pasted 2 jobs");
    planner
        .keys("r")
        .event(Event::Paste(" and\nmore\n".into()))
        .shows("Rename: Two and more");
    planner
        .keys("<esc>")
        .event(Event::Paste("Task\tMin\tMax\nThree\t1\t2\n".into()));
    assert_eq!(planner.keys("<esc>").rows(), "Three Two One");
}

#[test]
fn foreign_keyboards_work() {
    let mut planner = Driver::file(None);
    planner.keys("фОтчёт 報告");
    planner.event(Event::Key(KeyEvent::new(
        KeyCode::Char('@'),
        KeyModifiers::CONTROL | KeyModifiers::ALT,
    )));
    planner.event(Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char('@'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    )));
    assert_eq!(
        planner
            .terminal()
            .backend_mut()
            .get_cursor_position()
            .unwrap()
            .x,
        " Add: ".len() as u16 + 11
    );
    planner.keys(" 5<enter><ctrl+ы>");
    assert!(
        planner
            .read("plan.ron")
            .contains(r#"(name: "Отчёт 報告@", min: 5)"#)
    );
}

#[test]
fn the_mouse_selects_and_scrolls() {
    let mut planner = Driver::example("example-1");
    let mouse = |kind| {
        Event::Mouse(MouseEvent {
            kind,
            column: 6,
            row: 5,
            modifiers: KeyModifiers::NONE,
        })
    };
    planner.screen();
    assert_eq!(
        planner
            .event(mouse(MouseEventKind::Down(MouseButton::Left)))
            .selected(),
        "J4"
    );
    assert_eq!(
        planner.event(mouse(MouseEventKind::ScrollDown)).selected(),
        "J3"
    );
}

#[test]
fn every_view_can_be_plain_ascii() {
    for example in crate::files::examples::ALL {
        let mut planner = Driver::hasty(example.name);
        (planner.app.config.ascii, planner.app.config.theme) = (true, Theme::Plain);
        for key in "FvvvvvRCW?qel".chars() {
            let screen = planner.keys(&key.to_string()).screen();
            assert!(screen.is_ascii(), "{screen}");
            assert!(
                planner
                    .terminal()
                    .backend()
                    .buffer()
                    .content
                    .iter()
                    .all(|cell| cell.fg == Color::Reset)
            );
        }
    }
}

#[test]
fn the_config_file_sets_keys_and_hours() {
    let with_config = |text: &'static str| {
        Driver::start(|folder| {
            std::fs::create_dir(folder.join("home")).unwrap();
            std::fs::write(folder.join("home/config.ron"), text).unwrap();
            Start::File(folder.join("plan.ron"))
        })
    };
    with_config(r#"(hours: "8-16", keys: {"add": ["i"]})"#)
        .shows("i add")
        .keys("iLunch 12:00-12:30<enter>iMemo 5<enter>")
        .keys("w")
        .shows("08:00-16:00");
    with_config("(asci: true)")
        .shows("Using the default settings")
        .shows("`ascii`");
}

#[test]
fn the_entry_says_how_it_reads_a_line() {
    let mut planner = Driver::file(None);
    planner
        .keys("aReview PR")
        .shows("no duration yet")
        .keys(" 1-2h due 5")
        .shows("takes 1h–2h · weight 1 · due 17:00");
    planner
        .keys("<tab>Mail 10m<enter>")
        .shows("between 10:10 and 11:10");
    planner
        .event(Event::Paste("To do:\nGood 5m\nBad 30-10m".into()))
        .shows("Pasted 2 jobs")
        .shows("1 unreadable line");
}

#[test]
fn a_key_with_alt_runs_no_command() {
    let mut planner = Driver::example("workday");
    let before = planner.app.scenario().clone();
    planner.keys("<alt+f><alt+d><ctrl+alt+d><alt+q><alt+delete>");
    assert_eq!(*planner.app.scenario(), before);
    assert!(planner.app.request.is_none() && planner.app.dialog.is_none());
}

#[test]
fn alt_moves_and_deletes_by_words_in_a_field() {
    let mut planner = Driver::file(None);
    planner.keys(
        "aOne two three four<alt+backspace>5<alt+b><alt+b><alt+left><alt+d><alt+f>and <enter>",
    );
    assert_eq!(planner.rows(), "One three and");
}

#[test]
fn escape_with_a_key_close_behind_closes_a_dialog_and_does_no_more() {
    let mut planner = Driver::file(None);
    planner.keys("aKept 5<enter>");
    for keys in [
        "aLost 5<alt+j>",
        "aLost 5<alt+enter>",
        "q<alt+n>",
        "q<alt+d>",
    ] {
        assert!(planner.keys(keys).app.dialog.is_none(), "{keys}");
        assert_eq!((&*planner.rows(), planner.app.request), ("Kept", None));
    }
}
