//! The challenge: order the jobs by hand, with the answer hidden.

use ratatui::layout::Rect;

use crate::explain::challenge::{self, Advice};
use crate::report::words;
use crate::tui::app::when::{challenged, orderable};
use crate::tui::app::{App, Canvas, Command, Context, Slot, command, split_top};
use crate::tui::engine::{Analysis, STEP};
use crate::tui::state::classroom::Challenge;
use crate::tui::theme;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("challenge", "!", "Hide the answer and order the jobs yourself, or stop", orderable, toggle),
    command("reveal", "enter", "Challenge: see the gap and the best move", challenged, reveal).hint(36, "check"),
];

/// How many challenges have been set, so that each is another.
#[derive(Clone, Copy, Default)]
struct Round(u64);

impl Challenge {
    pub(super) fn analysis(&self) -> Option<Analysis> {
        let best_move = Analysis::new(|inquiry| {
            let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(STEP));
            inquiry.record(challenge::best_move(inquiry.problem, order, &budget));
        });
        self.revealed.then_some(best_move)
    }
}

pub(crate) fn toggle(app: &mut App) {
    if challenged(app) {
        app.class.challenge = None;
        return;
    }
    let round = app.shelf.read::<Round>().0 + 1;
    app.shelf.put(Round(round));
    app.class.challenge = Some(Challenge {
        order: challenge::scrambled(&app.scenario().problem(), round),
        revealed: false,
    });
    app.board.focus = Slot::Jobs;
    app.table.release();
    app.engine.mine = None;
}

fn reveal(app: &mut App) {
    if let Some(challenge) = &mut app.class.challenge
        && !challenge.revealed
    {
        challenge.revealed = true;
    }
}

pub(crate) fn draw(c: &mut Canvas, area: Rect) -> String {
    let cx = c.cx;
    let revealed = cx
        .class
        .challenge
        .as_ref()
        .is_some_and(|challenge| challenge.revealed);
    match (
        cx.engine
            .solved
            .as_ref()
            .zip(cx.mine())
            .filter(|_| revealed),
        cx.engine.facts.get::<Advice>(),
    ) {
        (Some((solved, mine)), Some(advice)) => {
            let rest = c.prose(area, &challenge::verdict(mine, &solved.plan), theme::STRONG);
            c.prose(
                split_top(rest, 1).1,
                &advice.describe(&solved.rest.problem, mine, &solved.plan),
                theme::PLAIN,
            );
        }
        _ if revealed && cx.engine.fault.is_none() => _ = c.waiting(area),
        _ => {
            let keys = ["move-down", "move-up", "reveal"].map(|command| cx.key_for(command));
            let text = format!(
                "The answer is hidden. Order the jobs with {} and {}; {} shows how close you came.\n ",
                keys[0], keys[1], keys[2]
            );
            let rest = c.prose(area, &text, theme::PLAIN);
            c.prose(rest, &givens(cx), theme::STRONG);
        }
    }
    "Challenge".into()
}

/// What a student needs to know that the table may have no room for.
fn givens(cx: &Context) -> String {
    let (scenario, goal, selected) = (cx.scenario(), cx.goal(), cx.selected());
    let links = selected
        .filter(|_| goal.has_links())
        .into_iter()
        .flat_map(|job| {
            let followers: Vec<usize> = (0..scenario.jobs.len())
                .filter(|&other| scenario.jobs[other].after.contains(&job))
                .collect();
            let sides = [
                ("after", scenario.jobs[job].after.clone()),
                ("before", followers),
            ]
            .into_iter()
            .filter(|side| !side.1.is_empty());
            sides.map(move |(side, jobs)| {
                format!(
                    "{} comes {side} {}",
                    scenario.name(job),
                    words::names(scenario, &jobs, 3)
                )
            })
        });
    links
        .chain((goal.givens)(scenario))
        .map(|sentence| sentence + ". ")
        .collect()
}
