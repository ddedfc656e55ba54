//! Leaving the running job for one that should come first.

use ratatui::text::Span;

use crate::model::Edit;
use crate::model::text::quoted;
use crate::solve::week::{self, Switch};
use crate::tui::commands::when::clocked;
use crate::tui::commands::{Command, command};
use crate::tui::engine::Analysis;
use crate::tui::panes::{Line, Scene};
use crate::tui::{App, theme};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("switch", "N", "Leave the running job for the one that should come first", |app| clocked(app) && advised(app).is_some(), switch).hint(11, "switch"),
];

pub(crate) fn analysis() -> Analysis {
    Analysis::new(|inquiry| inquiry.record(week::switch(inquiry.problem, &inquiry.plan.order)))
}

/// It is worth saying if a deadline depends on it, or if the user is looking at that job, as after adding it.
fn advised(app: &App) -> Option<Switch> {
    let switch = (*app.engine.facts.get::<Option<Switch>>()?)?;
    let scene = Scene::of(app).filter(|_| !app.engine.stale)?;
    (switch.helps_deadline || scene.selected == Some(switch.to)).then_some(switch)
}

pub(crate) fn advice(app: &App, scene: &Scene) -> Option<Line> {
    let switch = advised(app)?;
    let (name, key) = (scene.scenario.name(switch.to), app.key_for("switch"));
    let style = if switch.helps_deadline {
        theme::BAD
    } else {
        theme::PLAIN
    };
    let text = format!("{name} should come first · {key} switches to it");
    Some(vec![Span::styled(text, style)])
}

fn switch(app: &mut App) {
    let to = advised(app).zip(Scene::of(app));
    let to = to.map(|(switch, scene)| scene.whole(switch.to));
    let (Some(to), Some(from)) = (to, app.scenario().running()) else {
        return;
    };
    if super::morning::asks_first(app) || !app.apply(Edit::Start(to, app.now)) {
        return;
    }
    app.select(to);
    app.solving.baseline = None;
    let [from, to] = [from, to].map(|job| quoted(app.scenario().name(job)));
    app.say(format!("Paused {from}, and started {to}."));
}
