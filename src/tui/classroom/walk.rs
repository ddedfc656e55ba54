//! Stepping through an algorithm.

use std::collections::HashSet;

use ratatui::layout::Rect;

use super::figure::{data, figure};
use crate::explain::{Figure, Topic, Walkthrough};
use crate::model::Error;
use crate::solve::Settings;
use crate::tui::app::when::{challenged, not_walking, walking};
use crate::tui::app::{
    App, Canvas, Command, Context, Scene, Slot, board, command, split_left, split_top,
};
use crate::tui::dialog::{Item, Menu};
use crate::tui::engine::{Analysis, STEP};
use crate::tui::panes::rules;
use crate::tui::state::classroom::Walk;
use crate::tui::state::table::JobTable;
use crate::tui::theme;
use crate::tui::widgets::text::prose_height;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("explain", "e", "Step through the algorithm, or stop", |cx| !challenged(cx), toggle).hint_if(83, "explain", not_walking),
];

#[rustfmt::skip]
pub(crate) static STEPPING: &[Command] = &[
    command("next-step", "right l space ]", "Next step", walking, |app| step(app, 1)),
    command("previous-step", "left h backspace [", "Previous step", walking, |app| step(app, -1)).hint(30, "step").paired_with("next-step"),
    command("next-stage", "pgdn }", "Skip to the next stage", walking, |app| step_stage(app, 1)).hint(34, "skip"),
    command("previous-stage", "pgup {", "Back to the previous stage", walking, |app| step_stage(app, -1)),
    command("first-step", "home g", "First step", walking, |app| step(app, isize::MIN)),
    command("last-step", "end G", "Last step", walking, |app| step(app, isize::MAX)),
    command("other-topic", "t", "Step through the goal's next algorithm", walking, other_topic),
    command("topics", "T", "Pick an algorithm to step through", walking, pick_topic).hint(33, "topics"),
];

struct Steps(Topic, Result<Walkthrough, Error>);

impl Walk {
    pub(super) fn analysis(self, depth: usize) -> Analysis {
        let topic = self.topic;
        let analysis = Analysis::new(move |inquiry| {
            let budget = inquiry.budget.at_most(3 * STEP);
            let settings = Settings {
                depth,
                ..Settings::default()
            };
            inquiry.record(Steps(
                topic,
                topic.walk(inquiry.problem, &settings, &budget),
            ));
        });
        analysis.given((topic.title, depth))
    }
}

/// What is being stepped through, or else what the lesson or the open view is about.
pub(crate) fn topic(cx: &Context) -> Topic {
    if let Some(walk) = cx.class.walk {
        return walk.topic;
    }
    let names: &[&str] = match (&cx.class.lesson, cx.view(Slot::Side).id) {
        (Some(sitting), _) => &[sitting.topic()],
        (_, "Blocks") => &["box"],
        (_, "Rules") => match rules::chosen(cx).map(|row| row.name) {
            Some("WSPT") => &["smith"],
            Some("Moore-Hodgson") => &["moore"],
            _ => &["rules", "johnson"],
        },
        _ => &[],
    };
    let goal = cx.scenario().goal();
    let named = names.iter().find_map(|name| Topic::named(goal, name));
    named.unwrap_or_else(|| Topic::of(cx.scenario()))
}

pub(crate) fn toggle(app: &mut App) {
    let topic = topic(app);
    if walking(app) {
        app.class.walk = None;
        app.board.focus = Slot::Jobs;
    } else {
        app.class.walk = Some(Walk { topic, step: 0 });
        app.board.focus = Slot::Side;
    }
    app.list = None;
    app.board.reset_scrolls();
}

/// `None` until it has been worked out.
fn walkthrough(cx: &Context) -> Option<&Result<Walkthrough, Error>> {
    let Steps(topic, walkthrough) = cx.engine.facts.get()?;
    (*topic == cx.class.walk?.topic).then_some(walkthrough)
}

pub(super) fn is_at_last_step(cx: &Context) -> bool {
    match (cx.class.walk, walkthrough(cx)) {
        (Some(walk), Some(Ok(walkthrough))) => walk.step + 1 >= walkthrough.steps.len(),
        _ => false,
    }
}

fn other_topic(app: &mut App) {
    let (topics, shown) = (Topic::all_for(app.scenario().goal()), topic(app));
    let at = topics.iter().position(|&topic| topic == shown).unwrap_or(0);
    switch_to(app, topics[(at + 1) % topics.len()]);
}

fn pick_topic(app: &mut App) {
    let item = |&topic: &Topic| {
        let problem = topic.notation(app.scenario()).name;
        Item::new(topic.title, problem, move |app| switch_to(app, topic))
    };
    let topics = Topic::all_for(app.scenario().goal());
    app.open(Menu::new("Step through", topics.iter().map(item).collect()));
}

fn switch_to(app: &mut App, topic: Topic) {
    app.class.walk = Some(Walk { topic, step: 0 });
    app.board.reset_scrolls();
}

fn step(app: &mut App, steps: isize) {
    let Some(Ok(walkthrough)) = walkthrough(app) else {
        return;
    };
    let last = walkthrough.steps.len() - 1;
    app.class.walk = app.class.walk.map(|walk| Walk {
        step: walk.step.min(last).saturating_add_signed(steps).min(last),
        ..walk
    });
    app.board.reset_scrolls();
}

fn step_stage(app: &mut App, direction: isize) {
    let (Some(Ok(Walkthrough { steps, .. })), Some(walk)) = (walkthrough(app), app.class.walk)
    else {
        return;
    };
    let mut starts =
        (0..steps.len()).filter(|&step| step == 0 || steps[step].stage != steps[step - 1].stage);
    let target = if direction > 0 {
        starts.find(|&step| step > walk.step).unwrap_or(steps.len())
    } else {
        starts.rfind(|&step| step < walk.step).unwrap_or(0)
    };
    step(app, target as isize - walk.step as isize);
}

/// The rows for the first of two figures, if both have room.
fn share(figures: &[Figure], height: u16) -> Option<u16> {
    /// A border, and a heading or an axis.
    const FRAME: usize = 3;
    let need = |figure: &Figure| match figure {
        Figure::Table { rows, .. } => Some(rows.len() + FRAME),
        Figure::Schedule { runs, .. } => {
            let rows = runs.iter().map(|run| run.machine.unwrap_or(run.job));
            Some(rows.collect::<HashSet<_>>().len() + FRAME)
        }
        _ => None,
    };
    let [first, second] = figures else {
        return None;
    };
    match need(first).zip(need(second)) {
        Some((first, second)) if first + second <= height.into() => {
            Some((first + (usize::from(height) - first - second) / 2) as u16)
        }
        _ => (height >= 24).then_some(height / 2),
    }
}

pub(crate) fn draw(c: &mut Canvas, area: Rect) {
    let cx = c.cx;
    let (Some(walk), Some(scene), Some(Ok(walkthrough))) =
        (cx.class.walk, Scene::of(cx), walkthrough(cx))
    else {
        let fault = walkthrough(cx)
            .and_then(|walkthrough| walkthrough.as_ref().err())
            .or(cx.engine.fault.as_ref());
        let inside = c.frame(Slot::Side, area);
        c.prose(
            inside,
            &fault.map_or("Working it out…".into(), |fault| {
                format!("Nothing to step through: {fault}.")
            }),
            theme::PLAIN,
        );
        return c.title(area, "Step by step");
    };
    let number = walk.step.min(walkthrough.steps.len() - 1);
    let step = &walkthrough.steps[number];
    let scene = Scene {
        selected: None,
        lit: &step.lit,
        ..scene
    };
    let formula = if cx.class.formulas {
        step.formula.as_str()
    } else {
        ""
    };
    let width = area.width.saturating_sub(2);
    let height = (prose_height(&step.text, width).max(3) + prose_height(formula, width) + 2)
        .min(area.height / 2);
    let (mut upper, words) = split_top(area, area.height - height);
    if area.width >= 130 && !board::is_alone(cx) {
        let (left, right) = split_left(upper, JobTable::width(cx, area.width).min(area.width / 3));
        let inside = c.frame(Slot::Jobs, left);
        data(c, &scene, inside);
        c.title(left, "Jobs");
        upper = right;
    }
    let second = c.cx.board.focus == Slot::Wide && step.figures.len() > 1;
    let shared = share(&step.figures, upper.height).filter(|_| !board::is_alone(cx));
    let both = shared.is_some();
    let (first, rest) = split_top(upper, shared.unwrap_or(upper.height));
    let places = if both {
        vec![(Slot::Side, first, 0), (Slot::Wide, rest, 1)]
    } else {
        vec![(c.cx.board.focus, first, usize::from(second))]
    };
    for (slot, place, index) in places {
        let inside = c.frame(slot, place);
        let title = match step.figures.get(index) {
            Some(shown) => figure(c, &scene, inside, shown),
            None => data(c, &scene, inside),
        };
        let more = if step.figures.len() > 1 && !both {
            format!(" · {} shows the other figure", cx.key_for("next-pane"))
        } else {
            String::new()
        };
        c.title(place, &(title + &more));
    }
    c.slot = Slot::Corner;
    let inside = c.border(words, false);
    let summarised = if walkthrough.summarised {
        " (summary)"
    } else {
        ""
    };
    c.title(
        words,
        &format!(
            "Step {} of {}{summarised} · {} · {}",
            number + 1,
            walkthrough.steps.len(),
            step.stage,
            walk.topic.title
        ),
    );
    let below = c.prose(inside, &step.text, theme::STRONG);
    c.prose(below, formula, theme::ACCENT);
}
