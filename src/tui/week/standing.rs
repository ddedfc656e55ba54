//! How each deadline stands. Every chance on the screen comes through [`Outlook`].

use ratatui::style::Style;

use super::{forecast, page};
use crate::model::moment::days_between;
use crate::model::{Ticks, When};
use crate::report::words;
use crate::solve::completion::Risk;
use crate::solve::{Detail, Run};
use crate::tui::app::{Context, Scene};
use crate::tui::theme;

/// Below this chance, a deadline is shown as being in danger.
const DOUBTFUL: f64 = 0.8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    /// The deadline has passed.
    Overdue,
    /// By so much, at planned durations.
    Late(Ticks),
    /// It holds for all durations within the ranges, which are taken as true.
    Certain,
    /// An estimate, once the simulation has given it.
    Likely(Option<f64>),
}

/// When the plan's jobs start and end, and with what chances.
pub(crate) struct Outlook<'a> {
    cx: &'a Context,
    scene: Scene<'a>,
    /// By job.
    extents: Vec<(Ticks, Ticks)>,
    risk: Option<&'a Risk>,
}

impl<'a> Outlook<'a> {
    pub fn new(cx: &'a Context, scene: &Scene<'a>) -> Self {
        let mut extents = vec![(0, 0); scene.problem.jobs.len()];
        for (job, start, end) in Run::extents(&scene.plan.schedule) {
            extents[job] = (start, end);
        }
        Self {
            cx,
            scene: *scene,
            extents,
            risk: cx.engine.facts.get(),
        }
    }

    pub fn extent(&self, job: usize) -> (Ticks, Ticks) {
        self.extents[job]
    }

    /// That everything is done within the first day's hours.
    pub fn chance_by_day_end(&self) -> Option<f64> {
        self.risk?.by_end
    }

    pub fn is_certain(&self, job: usize) -> bool {
        matches!(&self.scene.plan.detail, Detail::Completion(detail) if detail.certain.get(job) == Some(&true))
    }

    pub fn standing(&self, job: usize) -> Option<Standing> {
        let due = self.scene.problem.jobs[job].deadline()?;
        let late = self.extents[job].1 - due;
        Some(if due <= 0 {
            Standing::Overdue
        } else if late > 0 {
            Standing::Late(late)
        } else if self.is_certain(job) && !forecast::is_on(self.cx) {
            Standing::Certain
        } else {
            let mut chances = self.risk.iter().flat_map(|risk| &risk.deadlines);
            Standing::Likely(chances.find(|entry| entry.0 == job).map(|entry| entry.1))
        })
    }

    /// To protect a deadline that it then keeps.
    pub fn goes_early(&self, job: usize) -> bool {
        let is_kept = self.scene.problem.jobs[job].deadline() >= Some(self.extents[job].1);
        is_kept
            && matches!(&self.scene.plan.detail, Detail::Completion(detail) if detail.goes_early.get(job) == Some(&true))
    }

    /// For a table: `Fri · sure`, `15:00 · 96%`, `Fri 2h late`, `was due Mon`.
    pub fn brief(&self, job: usize) -> Option<(String, Style)> {
        let due = brief(self.cx, self.scene.scenario.jobs[job].due?);
        Some(match self.standing(job)? {
            Standing::Overdue => (format!("was due {due}"), theme::BAD),
            Standing::Late(by) => {
                let exact = format!("{due} {} late", words::length(self.scene.scenario, by));
                let fits = exact.len() <= 14;
                (if fits { exact } else { format!("{due} late") }, theme::BAD)
            }
            Standing::Certain => (format!("{due} · sure"), theme::GOOD),
            Standing::Likely(None) => (format!("{due}{:7}", ""), theme::PLAIN),
            Standing::Likely(Some(chance)) => {
                let style = if chance < DOUBTFUL {
                    theme::BAD
                } else {
                    theme::PLAIN
                };
                (format!("{due} · {:<4}", percent(chance)), style)
            }
        })
    }

    /// What follows the job's name in a sentence.
    pub fn sentence(&self, job: usize) -> Option<String> {
        let due = spoken(self.cx, self.scene.scenario.jobs[job].due?);
        Some(match self.standing(job)? {
            Standing::Overdue => format!("is overdue since {due}"),
            Standing::Late(by) => {
                let by = words::length(self.scene.scenario, by);
                format!("will be {by} late (due {due})")
            }
            Standing::Certain => {
                format!("is due {due}, and that is certain within the ranges given")
            }
            Standing::Likely(None) => format!("is due {due}"),
            Standing::Likely(Some(chance)) if self.is_certain(job) => {
                let chance = percent(chance);
                format!("is due {due}: certain within the ranges given, {chance} by the forecast")
            }
            Standing::Likely(Some(chance)) => {
                format!(
                    "is due {due}, with an estimated chance of {}",
                    percent(chance)
                )
            }
        })
    }
}

/// An estimate is never rounded to a certainty.
pub(crate) fn percent(chance: f64) -> String {
    format!("{}%", (100.0 * chance).round().clamp(1.0, 99.0))
}

/// `15:00`, `tomorrow 11:00`, `Fri`, `31 Jan`.
pub(crate) fn spoken(cx: &Context, when: When) -> String {
    when.spoken(Some(page::today(cx)))
}

/// The same, with a weekday for tomorrow and for the last few days, and no clock time on a distant date.
pub(crate) fn brief(cx: &Context, when: When) -> String {
    let Some(date) = when.date() else {
        return when.to_string();
    };
    let weekday = date.strftime("%a");
    match (days_between(page::today(cx), date), when.clock()) {
        (0, _) => spoken(cx, when),
        (1..7, Some(clock)) => format!("{weekday} {clock}"),
        (-6..7, _) => weekday.to_string(),
        _ => page::spoken(cx, date),
    }
}

/// A time in the plan: `10:30`, `tomorrow 10:30`, `Fri 10:30`.
pub(crate) fn time(cx: &Context, scene: &Scene, ticks: Ticks) -> String {
    match words::week_moment(scene.scenario, ticks) {
        Some(moment) => spoken(cx, When::At(moment)),
        None => words::time(scene.scenario, ticks),
    }
}
