use std::any::Any;

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use fastrand::Rng;

use super::driver::Driver;
use crate::files::{examples, ron};
use crate::model::Moment;
use crate::tui::dialog::Prompt;
use crate::tui::{Start, registry};

#[test]
fn every_size_shows_the_heading_and_a_way_out_or_says_that_it_is_too_small() {
    for (example, keys) in [
        ("workday", ""),
        ("workday", "?"),
        ("workday", "Ra-"),
        ("office-move", ":"),
        ("print-shop", "Fe"),
        ("crew-training", "dq"),
        ("example-1", "L<enter>F"),
    ] {
        let mut planner = Driver::hasty(example);
        planner.keys(keys);
        for width in [0, 1, 2, 29, 30, 31, 59, 60, 61, 130] {
            for height in [0, 1, 9, 10, 11, 12, 13, 14, 15, 20] {
                planner.size = (width, height);
                let screen = planner.screen();
                if width >= 30 && height >= 10 {
                    let (heading, footer) = (screen.lines().next(), screen.lines().last());
                    let covered = planner.app.dialog.is_some();
                    assert!(
                        covered || heading.unwrap().starts_with(" ordino"),
                        "{screen}"
                    );
                    let way_out = ["? help", "esc "].map(|hint| footer.unwrap().contains(hint));
                    assert!(way_out.contains(&true), "{screen}");
                } else if width >= 29 && height >= 9 {
                    assert!(screen.contains("too small"), "{screen}");
                }
            }
        }
    }
}

const TEXTS: [&str; 21] = [
    "friday",
    "off",
    "daily",
    "Gym 1h every day",
    "Memo 9h due tomorrow",
    "a",
    "5",
    "0",
    "Job 5-9 !2",
    "漢字 1 2 3 4",
    "Lunch 12:00-13:00",
    "Staff 9",
    "x 1000000000",
    "y 0-0.001 !1000000000",
    "10:00",
    "8-9",
    "z 5 after a",
    "w 600 whole due 9",
    "\u{1b}[2J\t\n",
    "a 5\nb 6",
    "🙂e\u{301} 3",
];

/// One random key, click, paste or resize. Commands in `barred` are left out, and no file name is ever accepted.
fn stir(planner: &mut Driver, rng: &mut Rng, barred: &[&str]) {
    let dialog = planner.app.dialog.as_deref();
    let prompt = dialog.and_then(|dialog| (dialog as &dyn Any).downcast_ref::<Prompt>());
    let takes_path = prompt.is_some_and(|prompt| prompt.takes_path);
    match rng.u8(..20) {
        _ if takes_path => _ = planner.keys("<esc>"),
        0 => planner.size = (rng.u16(..170), rng.u16(..50)),
        1 if barred.is_empty() => {
            let kind = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::ScrollDown,
                MouseEventKind::ScrollRight,
            ][rng.usize(..3)];
            let (column, row) = (rng.u16(..=planner.size.0), rng.u16(..=planner.size.1));
            planner.event(Event::Mouse(MouseEvent {
                kind,
                column,
                row,
                modifiers: KeyModifiers::NONE,
            }));
        }
        2 => _ = planner.event(Event::Paste(TEXTS[rng.usize(..TEXTS.len())].into())),
        3..16 if planner.app.dialog.is_some() => {
            if rng.bool() {
                planner.event(Event::Paste(TEXTS[rng.usize(..TEXTS.len())].into()));
            }
            planner.keys(["<enter>", "<enter>", "<down>", "<backspace>", "c", "n"][rng.usize(..6)]);
        }
        _ if planner.app.dialog.is_some() => _ = planner.keys("<esc>"),
        _ => {
            let applying: Vec<_> = registry::TABLE
                .iter()
                .map(|entry| entry.1)
                .filter(|command| {
                    (command.applies)(&planner.app) && !barred.contains(&command.name)
                })
                .collect();
            (applying[rng.usize(..applying.len())].run)(&mut planner.app);
            // Half the time the next input comes while the plan is still stale.
            planner.app.handle(crate::tui::Message::Wake);
            if rng.bool() {
                planner.settle();
            }
        }
    }
}

/// `ORDINO_FUZZ_ROUNDS` makes the random tests run longer.
fn seeds() -> impl Iterator<Item = (u64, &'static str)> {
    let rounds = std::env::var("ORDINO_FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..).zip(
        examples::ALL
            .iter()
            .map(|example| example.name)
            .cycle()
            .take(rounds * examples::ALL.len()),
    )
}

#[test]
fn random_input_never_panics_or_spoils_the_scenario() {
    for (seed, example) in seeds() {
        let (mut planner, mut rng) = (Driver::hasty(example), Rng::with_seed(seed));
        for _ in 0..300 {
            stir(&mut planner, &mut rng, &[]);
            assert!(
                !planner
                    .screen()
                    .replace('\n', "")
                    .contains(char::is_control),
                "seed {seed}"
            );
            let scenario = planner.app.scenario();
            assert_eq!(
                ron::read(&ron::write(scenario)).as_ref(),
                Ok(scenario),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn random_input_over_several_days_never_panics_or_spoils_the_own_plan() {
    for (seed, _) in seeds().step_by(4) {
        let (mut planner, mut rng) = (Driver::hasty_on(Start::OwnPlan), Rng::with_seed(seed));
        for _ in 0..300 {
            if rng.u8(..15) == 0 {
                let now = planner.app.now;
                let later = Moment::after_midnight(now.date, now.clock.minutes() + rng.i64(1..900));
                planner.on(&later.date.to_string(), &later.clock.to_string());
            }
            let elsewhere = [
                "open",
                "new",
                "lessons",
                "quit",
                "palette",
                "real-clock",
                "goal-courses",
                "goal-resources",
                "goal-flow-shop",
                "courses",
                "explain",
            ];
            stir(&mut planner, &mut rng, &elsewhere);
            planner.screen();
            let scenario = planner.app.scenario();
            assert_eq!(
                ron::read(&ron::write(scenario)).as_ref(),
                Ok(scenario),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn any_edits_are_undone_to_the_start() {
    for (seed, example) in seeds() {
        let (mut planner, mut rng) = (Driver::hasty(example), Rng::with_seed(seed));
        for _ in 0..200 {
            stir(
                &mut planner,
                &mut rng,
                &[
                    "open",
                    "new",
                    "lessons",
                    "quit",
                    "palette",
                    "explain",
                    "challenge",
                ],
            );
        }
        planner.keys("<esc><esc>");
        while planner.app.document.undo(0).is_some() {}
        assert_eq!(
            planner.app.scenario(),
            &examples::load(example).unwrap(),
            "seed {seed}"
        );
        assert!(!planner.app.document.is_modified());
    }
}
