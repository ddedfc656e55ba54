//! The foot of a plan with hours: what to do now, whether anything is at risk, and the average wait.

use ratatui::text::Span;

use crate::explain::challenge::lateness;
use crate::language::duration::spoken;
use crate::solve::{Run, Status};
use crate::tui::app::{Context, Scene};
use crate::tui::theme;
use crate::tui::week::commands::{remedies, switch};
use crate::tui::week::forecast;
use crate::tui::widgets::text::Spans;
use crate::week::{Agenda, Remark, Standing, Subject};

pub(crate) fn lines(cx: &Context, scene: &Scene) -> Vec<Spans> {
    let agenda = forecast::agenda(cx, scene);
    let next = agenda.next();
    let name = |(run, name): (Run, &str)| {
        Span::styled(
            name.to_owned(),
            theme::job(scene.whole(run.job)).patch(theme::STRONG),
        )
    };
    let name = next.work.map(name).unwrap_or_default();
    let mut lines = vec![vec![next.before.into(), name, next.after.into()]];

    let at_risk = agenda.at_risk();
    match remedies::in_question(cx, scene, &at_risk).and_then(|job| agenda.deadline_remark(job)) {
        Some(remark) => {
            let mut line = sentences(cx, &agenda, remark);
            let is_overdue = |&job: &usize| agenda.standing(job) == Some(Standing::Overdue);
            let state = if at_risk.iter().all(is_overdue) {
                "overdue"
            } else {
                "at risk"
            };
            line.extend(match at_risk.len() - 1 {
                0 => None,
                1 => Some(format!(" One more job is {state}.").into()),
                more => Some(format!(" {more} more jobs are {state}.").into()),
            });
            lines.push(line);
        }
        None => lines.push(Vec::from_iter(agenda.all_clear().map(Span::raw))),
    }
    let first = |remarks: Vec<Remark>| Some(sentences(cx, &agenda, remarks.into_iter().next()?));
    let other = switch::advice(cx, scene).or_else(|| first(agenda.other_remarks()));
    // A reminder about an answer stands in for the all-clear.
    lines.pop_if(|line| line.is_empty() && other.is_some());
    lines.extend(other);
    lines.extend(first(agenda.offers()));
    lines
}

/// The remark, and then the key that helps. Red means that the user should act now.
fn sentences(cx: &Context, agenda: &Agenda, remark: Remark) -> Spans {
    let (style, help) = match remark.subject {
        Subject::Deadline(job, Standing::Tight) => (theme::WARN, remedies::help(cx, agenda, job)),
        Subject::Deadline(job, _) => (theme::BAD, remedies::help(cx, agenda, job)),
        Subject::LongDay => (theme::BAD, remedies::help_with_day(cx, agenda)),
        Subject::Rule | Subject::Waiting => (theme::WARN, None),
        Subject::CatchUp => (
            theme::PLAIN,
            Some(format!(
                "Press {} to go through the list.",
                cx.key_for("catch-up")
            )),
        ),
        Subject::Undecided(_) => (
            theme::PLAIN,
            Some(format!("Press {} to say.", cx.key_for("all-day"))),
        ),
    };
    let help = help.map(|help| Span::raw(format!(" {help}")));
    [Span::styled(remark.text, style)]
        .into_iter()
        .chain(help)
        .collect()
}

/// For the border under the chart. A plan without a date keeps the notation.
pub(crate) fn average_wait(cx: &Context, scene: &Scene) -> Option<Vec<Span<'static>>> {
    scene.scenario.date()?;
    let (best, rest) = (&scene.solved.plan, &scene.solved.rest);
    let wait = |plan| spoken(Agenda::new(cx.scenario(), rest, plan, cx.now).average_wait());
    let text = format!(
        "Your jobs wait {} on average until you finish them",
        wait(best)
    );
    let mut parts = vec![Span::styled(
        text,
        if cx.engine.stale {
            theme::FAINT
        } else {
            theme::PLAIN
        },
    )];
    parts.push(
        match (&cx.engine.mine, cx.engine.stale || cx.engine.searching) {
            (Some(Ok(mine)), _) => {
                let worse = if lateness(mine) > lateness(best) {
                    ", and deadlines suffer"
                } else {
                    ""
                };
                Span::styled(
                    format!("{} in your order{worse}", wait(mine)),
                    theme::STRONG,
                )
            }
            (Some(Err(_)), _) => Span::styled("your order breaks a dependency", theme::BAD),
            (None, true) => "still improving".into(),
            (None, false) if best.status == Status::Optimal => "no order does better".into(),
            (None, false) => "the best order found".into(),
        },
    );
    Some(parts)
}
