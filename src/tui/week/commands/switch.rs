//! Leaving the running job for one that should come first.

use ratatui::text::Span;

use super::morning;
use crate::model::Edit;
use crate::model::text::quoted;
use crate::solve::week::{self, Switch};
use crate::tui::app::when::clocked;
use crate::tui::app::{App, Command, Context, Scene, command};
use crate::tui::engine::Analysis;
use crate::tui::theme;
use crate::tui::widgets::text::Spans;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("switch", "N", "Leave the running job for the one that should come first", |cx| clocked(cx) && advised(cx).is_some(), switch).hint(11, "switch"),
];

pub(crate) fn analysis() -> Analysis {
    Analysis::new(|inquiry| inquiry.record(week::switch(inquiry.problem, &inquiry.plan.order)))
}

/// It is worth saying if a deadline depends on it, or if the user is looking at that job, as after adding it.
fn advised(cx: &Context) -> Option<Switch> {
    let switch = (*cx.engine.facts.get::<Option<Switch>>()?)?;
    let scene = Scene::of(cx).filter(|_| !cx.engine.stale)?;
    (switch.helps_deadline || scene.selected == Some(switch.to)).then_some(switch)
}

pub(crate) fn advice(cx: &Context, scene: &Scene) -> Option<Spans> {
    let switch = advised(cx)?;
    let (name, key) = (scene.scenario.name(switch.to), cx.key_for("switch"));
    let style = if switch.helps_deadline {
        theme::BAD
    } else {
        theme::PLAIN
    };
    let text = format!("{name} should come first. Press {key} to switch to it.");
    Some(vec![Span::styled(text, style)])
}

fn switch(app: &mut App) {
    let to = advised(app).zip(Scene::of(app));
    let to = to.map(|(switch, scene)| scene.whole(switch.to));
    let (Some(to), Some(from)) = (to, app.scenario().running()) else {
        return;
    };
    if morning::asks_first(app) || !app.apply(Edit::Start(to, app.now)) {
        return;
    }
    app.select(to);
    app.solving.baseline = None;
    let [from, to] = [from, to].map(|job| quoted(app.scenario().name(job)));
    app.say(format!("Paused {from}, and started {to}."));
}
