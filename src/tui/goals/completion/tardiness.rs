//! The weighted tardiness, job by job.

use ratatui::text::Span;

use crate::model::{Decimal, Ticks};
use crate::report::words;
use crate::solve::Detail;
use crate::tui::app::Scene;
use crate::tui::app::goal::{Meaning, Term};
use crate::tui::theme;

pub(super) fn meaning(scene: &Scene) -> Meaning {
    let late = words::late_jobs(scene.problem, scene.plan);
    let term = |&(job, by): &(usize, Ticks)| {
        let (name, weight) = (scene.scenario.name(job), scene.problem.jobs[job].weight);
        Term {
            name: Span::styled(name.to_owned(), theme::job(scene.whole(job))),
            working: format!("{weight} × {}", Decimal::from_ticks(by)),
            value: Decimal::from_cost(weight.times(by)),
        }
    };
    let bound = match &scene.solved.plan.detail {
        Detail::Completion(best) => words::cost(best.lateness_bound),
        _ => "0".into(),
    };
    Meaning {
        idea: "is each late job's weight times how late it ends, added up. The plan makes this as small as it can.",
        terms: late.iter().take(Meaning::MOST_TERMS).map(term).collect(),
        count: late.len(),
        remark: format!(
            "No order has less than {bound}. The cost, {:.3}, only decides between orders that are equally late. It adds up each job's weight times its finishing time.",
            scene.plan.objective
        ),
    }
}
