//! The cost, job by job.

use ratatui::text::Span;

use crate::model::{Decimal, Strategy};
use crate::report::words::cost;
use crate::solve::week::Timeline;
use crate::solve::{Detail, Run, Status};
use crate::tui::app::Scene;
use crate::tui::app::goal::{Meaning, Term};
use crate::tui::panes::meaning;
use crate::tui::theme;

pub(super) fn meaning(scene: &Scene) -> Meaning {
    let timeline = Timeline::new(scene.problem);
    let term = |runs: &[Run]| {
        let Run { job, end, .. } = runs[runs.len() - 1];
        let (weight, waited) = (scene.problem.jobs[job].weight, timeline.worked_by(end));
        Term {
            name: Span::styled(
                scene.scenario.name(job).to_owned(),
                theme::job(scene.whole(job)),
            ),
            working: format!("{weight} × {}", Decimal::from_ticks(waited)),
            value: Decimal::from_cost(weight.times(waited)),
        }
    };
    let has_deadlines = scene.problem.jobs.iter().any(|job| job.due.is_some());
    let is_proven =
        scene.plan.status == Status::Optimal && scene.problem.strategy == Strategy::Expected;
    let mut remark = match (has_deadlines, is_proven) {
        (true, true) => {
            "Deadlines come first, and no order that keeps them as well costs less.".into()
        }
        (true, false) => format!("Deadlines come first. {}", meaning::bound(scene)),
        (false, _) => meaning::bound(scene),
    };
    if let Detail::Completion(detail) = &scene.plan.detail
        && detail.range.0 < detail.range.1
    {
        let (low, high) = (cost(detail.range.0), cost(detail.range.1));
        let length = match scene.problem.is_learnt() {
            true => "what such jobs usually take you",
            false => "the middle of its range",
        };
        remark += &format!(
            " Each job counts at {length}; with all at their shortest it would be {low}, and at their longest {high}."
        );
    }
    if scene.scenario.date().is_some() {
        remark += " The average wait says the same in working time: how long a job waits until it is done, from the moment that it may start, with weighty jobs counting for more.";
    }
    Meaning {
        idea: if scene.has_clock() {
            "is how long your work is kept waiting: each job's weight times the working minutes until it is done, added up. Lower is better."
        } else {
            "is how long the work is kept waiting: each job's weight times its finishing time, added up. Lower is better."
        },
        terms: Run::by_job(&scene.plan.schedule)
            .take(Meaning::MOST_TERMS)
            .map(term)
            .collect(),
        count: scene.plan.order.len(),
        remark,
    }
}
