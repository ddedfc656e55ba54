//! The two lines under a plan without a clock: which job is first and how certain that is, and when all is done.

use ratatui::text::Span;

use crate::report::words;
use crate::solve::Run;
use crate::tui::app::{Context, Scene};
use crate::tui::theme;
use crate::tui::widgets::text::Spans;

pub(super) fn lines(cx: &Context, scene: &Scene) -> Vec<Spans> {
    let first = scene.plan.schedule.iter().min_by_key(|run| run.start);
    let (Some(&first), Some((soonest, latest))) = (first, words::finish(scene.plan)) else {
        return vec![vec![Span::styled("Nothing is left to do.", theme::GOOD)]];
    };
    let style = theme::job(scene.whole(first.job)).patch(theme::STRONG);
    let name = Span::styled(scene.scenario.name(first.job).to_owned(), style);
    let why = format!(" · {}", certainty(cx, scene, first));
    let [soonest, latest] = [soonest, latest].map(|ticks| words::time(scene.scenario, ticks));
    let hint = format!(
        " · {} sets working hours, for clock times",
        cx.key_for("hours")
    );
    vec![
        vec!["Next: ".into(), name, why.into()],
        vec![
            "Done after ".into(),
            Span::styled(words::span(soonest, latest), theme::STRONG),
            Span::styled(hint, theme::FAINT),
        ],
    ]
}

/// Whether `job` comes first, after any running job, whatever the durations.
fn certainty(cx: &Context, scene: &Scene, Run { job, start, .. }: Run) -> String {
    let (scenario, running) = (scene.scenario, scene.scenario.running());
    let Some(dominance) = scene
        .solved
        .dominance
        .as_ref()
        .filter(|_| !cx.is_showing_mine())
    else {
        return "your choice".into();
    };

    let is_free = |other: &usize| {
        let task = &scene.problem.jobs[*other];
        task.pinned.is_none() && task.not_before.is_none_or(|ready| ready <= start)
    };
    let others = || {
        scene
            .plan
            .order
            .iter()
            .copied()
            .filter(|&other| other != job && Some(other) != running)
            .filter(is_free)
    };
    let is_ready = |other: &usize| {
        scenario.jobs[*other]
            .after
            .iter()
            .all(|&earlier| Some(earlier) == running)
    };
    let clock_rules = scenario
        .jobs
        .iter()
        .any(|job| job.due.is_some() || job.not_before.is_some() || job.whole);
    let challengers: Vec<usize> = others()
        .filter(|&other| !dominance.dominates(job, other))
        .collect();
    let unbeaten = |other: &usize| is_ready(other) && !dominance.dominates(*other, job);
    match (
        challengers
            .iter()
            .find(|&&other| dominance.dominates(other, job)),
        challengers.iter().copied().find(unbeaten),
    ) {
        _ if !others().any(|other| is_ready(&other)) => "certain: nothing else can start".into(),
        _ if challengers.is_empty() && clock_rules => {
            "best for the cost, whatever the durations".into()
        }
        _ if challengers.is_empty() => "certain, within the ranges given".into(),
        (Some(&better), _) if !scene.problem.has_rules() => {
            format!("chosen over {} to limit regret", scenario.name(better))
        }
        (Some(&better), _) => format!("a rule puts it ahead of {}", scenario.name(better)),
        (None, Some(rival)) => format!("not certain: {} may prove better", scenario.name(rival)),
        (None, None) => "not certain: it depends on luck".into(),
    }
}
