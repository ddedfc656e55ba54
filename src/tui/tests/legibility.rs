//! Every screen can be read: its text stands out, and no sentence is cut off.
//! Views, commands and lessons come from their tables, so a new one is covered by being listed.

use std::collections::BTreeSet;

use ratatui::style::{Color, Modifier};

use super::driver::Driver;
use crate::explain::lesson;
use crate::files::{examples, ron};
use crate::tui::app::{Message, Slot, board};
use crate::tui::theme::{Depth, Rgb, Surface, Theme};
use crate::tui::{goals, registry};

/// The driver's clock stands at nine on this Tuesday.
pub(super) const WEEK: &str = r#"(
    version: 2,
    title: "Operations",
    day: (date: "2026-03-31", start: "09:00", end: "17:30", busy: [
        (name: "Stand-up", from: "09:30", to: "09:45", every: ["Mon", "Tue", "Wed", "Thu", "Fri"]),
        (name: "Lunch", from: "12:30", to: "13:15", every: ["Mon", "Tue", "Wed", "Thu", "Fri"]),
        (name: "Board meeting", from: "14:00", to: "16:00", on: "2026-04-02"),
    ]),
    week: (hours: {"Mon": "09:00-17:30", "Tue": "09:00-17:30", "Wed": "09:00-17:30", "Thu": "09:00-17:30", "Fri": "09:00-15:00"}),
    jobs: [
        (name: "Answer legal", min: 10, max: 20, weight: 4),
        (name: "Approve invoices", min: 10, max: 15, weight: 2, tags: ["finance"]),
        (name: "Budget draft", min: 120, max: 180, weight: 8, due: "2026-03-31 17:00", tags: ["finance"], note: "Ask Dana for the travel figures."),
        (name: "Weekly report", min: 30, max: 45, weight: 3, due: "2026-04-03"),
        (name: "Call the supplier", min: 15, max: 30, weight: 3),
        (name: "Shortlist candidates", min: 45, max: 90, weight: 3, tags: ["hiring"]),
        (name: "Book interviews", min: 25, max: 35, weight: 1, after: ["Shortlist candidates"], tags: ["hiring"]),
        (name: "Board slides", min: 150, max: 240, weight: 6, due: "2026-04-02 14:00", focus: 60, after: ["Budget draft"]),
        (name: "Vendor contract", min: 90, max: 180, weight: 3, due: "2026-04-03"),
        (name: "Team reviews", min: 240, max: 360, weight: 4, focus: 60),
        (name: "Risk register", min: 120, max: 200, weight: 2),
        (name: "Expenses", min: 30, max: 40),
    ],
)"#;

/// Each way to open a plan: the examples, a week, and nothing yet.
fn plans() -> Vec<Box<dyn Fn() -> Driver>> {
    let mut plans: Vec<Box<dyn Fn() -> Driver>> = Vec::new();
    for example in examples::ALL {
        plans.push(Box::new(|| Driver::example(example.name)));
    }
    plans.push(Box::new(|| Driver::file(Some(WEEK))));
    plans.push(Box::new(|| Driver::file(None)));
    plans
}

/// Shows each view that the plan has, and returns their ids.
fn each_view(planner: &mut Driver, mut look: impl FnMut(&mut Driver, &str)) -> Vec<&'static str> {
    let ids: BTreeSet<_> = goals::all_views().map(|view| view.id).collect();
    let mut shown = Vec::new();
    for id in ids {
        planner.app.board.reset_views();
        if board::show(&mut planner.app, id) {
            planner.app.handle(Message::Wake);
            look(planner.settle(), id);
            shown.push(id);
        }
    }
    shown
}

/// The terminal's own ink and paper are xterm's.
fn assert_contrast(planner: &mut Driver, is_light: bool, place: &str) {
    let (ink, paper) = match is_light {
        true => (Rgb::BLACK, Rgb::WHITE),
        false => (Rgb::of_xterm(7), Rgb::BLACK),
    };
    let rgb = |colour, own| match colour {
        Color::Reset => own,
        Color::Indexed(number) => Rgb::of_xterm(number),
        Color::Rgb(red, green, blue) => Rgb([red, green, blue]),
        named => panic!("{place}: {named} is no colour of the theme"),
    };
    let terminal = planner.terminal();
    for cell in &terminal.backend().buffer().content {
        if cell.symbol() != " " {
            // Reversing swaps the two, which leaves their contrast as it is.
            let contrast = rgb(cell.fg, ink).contrast(rgb(cell.bg, paper));
            let is_dimmed = cell.modifier.contains(Modifier::DIM);
            assert!(
                contrast >= 4.5 && !is_dimmed,
                "{place}: {cell:?} has {contrast:.2}"
            );
        }
    }
}

fn assert_contrast_in_every_theme(planner: &mut Driver, place: &str) {
    for depth in [Depth::Sixteen, Depth::Indexed, Depth::True] {
        for (theme, background, is_light) in [
            (Theme::Auto, None, false),
            (Theme::Auto, Some(Rgb::WHITE), true),
            (Theme::Light, None, true),
            (Theme::Contrast, Some(Rgb::BLACK), false),
            (Theme::Contrast, Some(Rgb::WHITE), true),
            (Theme::Plain, None, depth == Depth::True),
        ] {
            planner.app.config.theme = theme;
            planner.app.surface = Surface { depth, background };
            assert_contrast(planner, is_light, &format!("{place}, {theme:?}, {depth:?}"));
        }
    }
}

#[test]
fn all_text_has_contrast_in_every_view_and_theme() {
    let mut seen = BTreeSet::new();
    for plan in plans() {
        let mut planner = plan();
        let goal = planner.app.scenario().goal() as usize;
        let has_day = planner.app.scenario().day.is_some();
        each_view(&mut planner, |planner, id| {
            if seen.insert((id.to_owned(), goal, has_day)) {
                assert_contrast_in_every_theme(planner, id);
            }
        });
    }
    for view in goals::all_views() {
        assert!(
            seen.iter().any(|entry| entry.0 == view.id),
            "no plan has {}",
            view.id
        );
    }
    let mut planner = Driver::file(Some(WEEK));
    for keys in [
        "?",
        "<esc>:",
        "<esc>aCall 5m due Fri !3",
        "!!",
        "<esc>e",
        "Z",
    ] {
        assert_contrast_in_every_theme(planner.keys(keys), keys);
    }
}

/// What is cut off, each with the first screen that it was seen on.
#[derive(Default)]
struct Cuts {
    texts: BTreeSet<String>,
    report: String,
}

impl Cuts {
    fn look(&mut self, planner: &mut Driver) {
        let screen = planner.screen();
        let mut cuts = planner.app.board.drawn.cut_off.clone();
        if screen.contains('…') {
            let names = names(planner);
            let bare = |text: &str| {
                text.trim_start_matches(|c: char| !c.is_alphanumeric())
                    .to_owned()
            };
            cuts.retain(|text| !names.contains(&bare(text)));
            cuts.extend(ellipses(&screen, &names));
        }
        cuts.retain(|text| self.texts.insert(text.clone()));
        if !cuts.is_empty() {
            self.report += &format!("{cuts:#?} in\n{screen}\n");
        }
    }

    #[track_caller]
    fn assert_none(&self) {
        assert!(self.texts.is_empty(), "cut off:\n{}", self.report);
    }
}

/// All that the user has named or noted, which alone may be shortened.
fn names(planner: &Driver) -> Vec<String> {
    let file = ron::write(planner.app.scenario());
    let quoted = file.split('"').skip(1).step_by(2).map(str::to_owned);
    let folder = planner.path("").display().to_string();
    quoted
        .chain([planner.app.document.name(), folder])
        .collect()
}

/// The text before each ellipsis that does not shorten a name, or stand for work in progress, a question to come, or the rest of a list.
fn ellipses(screen: &str, names: &[String]) -> Vec<String> {
    const MEANT: [&str; 9] = [
        " ",
        "lanning",
        "searching",
        "Refreshing",
        "it out",
        "Another date",
        "Another file",
        "a source",
        "my plan",
    ];
    let shortens_a_name = |before: &str| {
        let before = before.trim_end_matches(',');
        let starts = before.char_indices().map(|(at, _)| before.split_at(at));
        let mut starts = starts.filter(|(earlier, _)| !earlier.ends_with(char::is_alphanumeric));
        starts.any(|(_, start)| names.iter().any(|name| name.starts_with(start)))
    };
    let mut found = Vec::new();
    for line in screen.lines() {
        for (at, mark) in line.match_indices('…') {
            let (before, after) = (&line[..at], &line[at + mark.len()..]);
            let is_meant = after.starts_with(|c: char| c.is_alphanumeric() || ",)".contains(c))
                || MEANT.iter().any(|end| before.ends_with(end));
            if !is_meant && !shortens_a_name(before) {
                found.extend(
                    before
                        .rsplit(['│', '╭', '╰'])
                        .next()
                        .map(|text| format!("{text}…")),
                );
            }
        }
    }
    found
}

#[test]
fn a_cut_sentence_is_noticed() {
    let mut planner = Driver::example("example-1");
    let mut cuts = Cuts::default();
    planner.app.say("word ".repeat(400));
    cuts.look(&mut planner);
    assert!(cuts.texts.iter().any(|text| text.starts_with("word word")));
    let names = ["Budget review".into()];
    assert_eq!(
        ellipses("│1 Budget r… │It goes fir… │", &names),
        ["It goes fir…"]
    );
}

#[test]
fn no_view_cuts_a_sentence_off() {
    let mut cuts = Cuts::default();
    for plan in plans() {
        let mut planner = plan();
        cuts.look(&mut planner);
        planner.app.notice = None;
        each_view(&mut planner, |planner, _| {
            for job in 0..planner.app.scenario().jobs.len().max(1) {
                planner.app.select(job);
                planner.app.handle(Message::Wake);
                cuts.look(planner.settle());
            }
            for size in [(120, 36), (160, 48), (80, 24)] {
                planner.size = size;
                cuts.look(planner);
            }
        });
        planner.app.board.reset_views();
        planner.app.board.zoomed = true;
        for slot in Slot::ALL {
            planner.app.board.focus = slot;
            cuts.look(&mut planner);
        }
    }
    cuts.assert_none();
}

#[test]
fn no_command_cuts_a_sentence_off() {
    let mut cuts = Cuts::default();
    let mut kinds = BTreeSet::new();
    for plan in plans() {
        let first = plan();
        let scenario = first.app.scenario();
        let has = [
            scenario.day.is_some(),
            scenario.week.is_some(),
            scenario.jobs.is_empty(),
        ];
        if !kinds.insert((scenario.goal() as usize, has)) {
            continue;
        }
        for command in registry::TABLE
            .iter()
            .map(|entry| entry.1)
            .filter(|command| (command.applies)(&first.app))
        {
            let mut planner = plan();
            planner.app.notice = None;
            (command.run)(&mut planner.app);
            planner.app.handle(Message::Wake);
            cuts.look(planner.settle());
            // Long pages and menus have more to show.
            let mut before = String::new();
            while planner.app.dialog.is_some() && planner.screen() != before {
                before = planner.screen();
                cuts.look(planner.keys("<pgdn>"));
            }
        }
    }
    cuts.assert_none();
}

#[test]
fn no_lesson_or_step_cuts_a_sentence_off() {
    let mut cuts = Cuts::default();
    let mut walk = |planner: &mut Driver| {
        cuts.look(planner);
        planner.keys("e");
        let mut before = String::new();
        while planner.screen() != before {
            before = planner.screen();
            cuts.look(planner);
            planner.keys("l");
        }
        planner.keys("e");
    };
    for (number, lesson) in lesson::all().unwrap().iter().enumerate() {
        let mut planner = Driver::example("example-1");
        planner.keys(&format!("L{}<enter>", "<down>".repeat(number)));
        for _ in &lesson.screens {
            walk(&mut planner);
            planner.keys("n");
        }
    }
    for example in examples::ALL {
        walk(Driver::example(example.name).keys("F"));
    }
    cuts.assert_none();
}
