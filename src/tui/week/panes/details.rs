//! All there is to know about the selected job, in sentences.

use ratatui::layout::Rect;

use super::cells::takes;
use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::{Amount, Days, Job, Meeting};
use crate::report::words;
use crate::tui::app::{Canvas, Context, Draw, Scene, View, split_top};
use crate::tui::state::table::Row;
use crate::tui::theme;
use crate::tui::week::standing::{self, Outlook};
use crate::tui::week::{forecast, page};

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
    let (name, text) = describe(c.cx).unwrap_or_default();
    c.prose(area, &text, theme::PLAIN);
    name
}

pub(crate) fn draw_under_rule(c: &mut Canvas, area: Rect) {
    let Some((name, text)) = describe(c.cx) else {
        return;
    };
    let (rule, below) = split_top(area, 1);
    let rest = c.put(rule, "─ ", theme::FAINT);
    let rest = c.put(rest, &format!("{name} "), theme::STRONG);
    c.put(rest, &"─".repeat(rest.width.into()), theme::FAINT);
    c.prose(below, &text, theme::PLAIN);
}

fn describe(cx: &Context) -> Option<(String, String)> {
    let scenario = cx.scenario();
    match cx.table.selected_row()? {
        Row::Meeting(meeting) => {
            let meeting = scenario.day.as_ref()?.busy.get(meeting)?;
            Some((meeting.name.clone(), about_meeting(meeting)))
        }
        Row::Job(index) => {
            let job = scenario.jobs.get(index)?;
            let paragraphs = [
                facts(cx, index, job),
                prospects(cx, job),
                forecast::about(cx, index),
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

fn facts(cx: &Context, index: usize, job: &Job) -> String {
    let scenario = cx.scenario();
    let spent = scenario.spent(index, cx.live());
    let tags: Vec<String> = job.tags.iter().map(|tag| format!("#{tag}")).collect();
    let facts = [
        Some(format!("Takes {}", takes(job.min, job.max))),
        (spent > Amount::ZERO).then(|| format!("{} worked", spoken(spent.ticks()))),
        Some(format!("weight {}", job.weight)),
        job.whole.then(|| "in one go".into()),
        (job.focus).map(|focus| format!("at least {} at a time", spoken(focus.ticks()))),
        (job.not_before).map(|from| format!("from {}", standing::spoken(cx, from))),
        (job.at).map(|at| format!("pinned to {}", standing::spoken(cx, at))),
        job.repeat.map(|repeat| repeat.rule.to_string()),
        (!job.after.is_empty()).then(|| format!("after {}", words::names(scenario, &job.after, 3))),
        (!tags.is_empty()).then(|| tags.join(" ")),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

fn prospects(cx: &Context, stored: &Job) -> String {
    let Some(scene) = Scene::of(cx) else {
        return String::new();
    };
    let Some(job) = page::selected(cx, &scene) else {
        let state = match &stored.progress {
            progress if progress.done => "Done.",
            progress if !progress.deferred && cx.scenario().is_daily(stored) => {
                "It is skipped today, since the day has no room for it."
            }
            _ => "Put off.",
        };
        return state.into();
    };
    let outlook = Outlook::new(cx, &scene);
    let (start, end) = outlook.extent(job);
    let [start, end] = [start, end].map(|ticks| standing::time(cx, &scene, ticks));
    let mut text = format!("Planned from {start} to {end}.");
    if let Some(standing) = outlook.sentence(job) {
        text += &format!(" It {standing}.");
    }
    if outlook.goes_early(job) {
        text += " It goes early to protect that deadline.";
    }
    text
}
