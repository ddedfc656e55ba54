//! All there is to know about the selected job, in sentences.

use ratatui::layout::Rect;

use super::cells::takes;
use super::standing::{self, Outlook};
use super::{forecast, page};
use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::{Amount, Days, Job, Meeting};
use crate::report::words;
use crate::tui::panes::{Canvas, Row, Scene, split_top};
use crate::tui::view::{Draw, View};
use crate::tui::{App, theme};

pub(crate) static VIEW: View = View {
    offered: |scenario| scenario.day.is_some(),
    ..View::new(
        "Details",
        "Details",
        "the selected job and its note",
        Draw::Always(view),
    )
};

fn view(c: &mut Canvas, area: Rect) -> String {
    let (name, text) = describe(c.app).unwrap_or_default();
    c.prose(area, &text, theme::PLAIN);
    name
}

pub(super) fn draw_under_rule(c: &mut Canvas, area: Rect) {
    let Some((name, text)) = describe(c.app) else {
        return;
    };
    let (rule, below) = split_top(area, 1);
    let rest = c.put(rule, "─ ", theme::FAINT);
    let rest = c.put(rest, &format!("{name} "), theme::STRONG);
    c.put(rest, &"─".repeat(rest.width.into()), theme::FAINT);
    c.prose(below, &text, theme::PLAIN);
}

fn describe(app: &App) -> Option<(String, String)> {
    let scenario = app.scenario();
    match app.table.selected_row()? {
        Row::Meeting(meeting) => {
            let meeting = scenario.day.as_ref()?.busy.get(meeting)?;
            Some((meeting.name.clone(), about_meeting(meeting)))
        }
        Row::Job(index) => {
            let job = scenario.jobs.get(index)?;
            let paragraphs = [
                facts(app, index, job),
                prospects(app, job),
                forecast::about(app, index),
                job.note.clone(),
            ];
            let text: Vec<String> = paragraphs.into_iter().filter(|p| !p.is_empty()).collect();
            Some((job.name.clone(), text.join("\n")))
        }
    }
}

fn about_meeting(meeting: &Meeting) -> String {
    let days = match meeting.days {
        Days::PlanDate => String::new(),
        Days::On(date) => format!(" on {}", short_date(date)),
        Days::Every(days) => format!(" every {days}"),
    };
    format!("A meeting from {} to {}{days}.", meeting.from, meeting.to)
}

fn facts(app: &App, index: usize, job: &Job) -> String {
    let scenario = app.scenario();
    let spent = scenario.spent(index, app.live());
    let tags: Vec<String> = job.tags.iter().map(|tag| format!("#{tag}")).collect();
    let facts = [
        Some(format!("Takes {}", takes(job.min, job.max))),
        (spent > Amount::ZERO).then(|| format!("{} worked", spoken(spent.ticks()))),
        Some(format!("weight {}", job.weight)),
        job.whole.then(|| "in one go".into()),
        (job.focus).map(|focus| format!("at least {} at a time", spoken(focus.ticks()))),
        (job.not_before).map(|from| format!("from {}", standing::spoken(app, from))),
        (job.at).map(|at| format!("pinned to {}", standing::spoken(app, at))),
        job.repeat.map(|repeat| repeat.rule.to_string()),
        (!job.after.is_empty()).then(|| format!("after {}", words::names(scenario, &job.after, 3))),
        (!tags.is_empty()).then(|| tags.join(" ")),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn prospects(app: &App, stored: &Job) -> String {
    let Some(scene) = Scene::of(app) else {
        return String::new();
    };
    let Some(job) = page::selected(app, &scene) else {
        let state = match &stored.progress {
            progress if progress.done => "Done.",
            progress if !progress.deferred && app.scenario().is_daily(stored) => {
                "It is skipped today, since the day has no room for it."
            }
            _ => "Put off.",
        };
        return state.into();
    };
    let outlook = Outlook::new(app, &scene);
    let (start, end) = outlook.extent(job);
    let [start, end] = [start, end].map(|ticks| standing::time(app, &scene, ticks));
    let mut text = format!("Planned from {start} to {end}.");
    if let Some(standing) = outlook.sentence(job) {
        text += &format!(" It {standing}.");
    }
    if outlook.goes_early(job) {
        text += " It goes early to protect that deadline.";
    }
    text
}
