//! All there is to know about the selected job, in sentences.

use ratatui::layout::Rect;

use crate::language::duration::spoken;
use crate::model::moment::short_date;
use crate::model::text::list;
use crate::model::{Amount, Attendance, Days, Job, Meeting, Parked, When};
use crate::report::words;
use crate::tui::app::{Canvas, Context, Draw, Scene, View, split_top};
use crate::tui::state::table::Row;
use crate::tui::theme;
use crate::tui::week::{forecast, page};
use crate::tui::widgets::text::fit;
use crate::week::range;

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

/// Takes rows from the foot of a roomy area, and returns the rest.
pub(crate) fn draw_at_foot(c: &mut Canvas, area: Rect) -> Rect {
    const ROWS: u16 = 6;
    let Some((name, text)) = describe(c.cx).filter(|_| area.width >= 50 && area.height >= 2 * ROWS)
    else {
        return area;
    };
    let name = fit(&name, usize::from(area.width) - 4);
    let (above, foot) = split_top(area, area.height - ROWS);
    let (rule, below) = split_top(foot, 1);
    let rest = c.put(rule, "─ ", theme::FAINT);
    let rest = c.put(rest, &format!("{name} "), theme::STRONG);
    c.put(rest, &"─".repeat(rest.width.into()), theme::FAINT);
    c.say(below, &[&text.replace('\n', " ")], theme::PLAIN);
    above
}

fn describe(cx: &Context) -> Option<(String, String)> {
    let scenario = cx.scenario();
    match cx.table.selected_row()? {
        Row::Meeting(meeting) => {
            let meeting = scenario.meetings().get(meeting)?;
            Some((meeting.name.clone(), about_meeting(cx, meeting)))
        }
        Row::Job(index) => {
            let job = scenario.jobs.get(index)?;
            let paragraphs = [
                prospects(cx, index, job),
                facts(cx, job),
                forecast::about(cx, index),
                job.note.clone(),
            ];
            let text: Vec<String> = paragraphs.into_iter().filter(|p| !p.is_empty()).collect();
            Some((job.name.clone(), text.join("\n")))
        }
    }
}

fn about_meeting(cx: &Context, meeting: &Meeting) -> String {
    let days = match meeting.days {
        Days::PlanDate => String::new(),
        Days::On(date) => format!(" on {}", short_date(date)),
        Days::Every(rule) => format!(" {rule}"),
    };
    let times = match meeting.is_all_day() {
        true => "It lasts all day".into(),
        false => format!("A meeting from {} to {}", meeting.from, meeting.to),
    };
    let how = match cx.scenario().attendance(meeting, page::date(cx)) {
        Attendance::Busy => "",
        Attendance::Focus => " It is time for work, and long jobs go first.",
        Attendance::Workable => " You can work during it.",
        Attendance::Skipped => " You are skipping it.",
        Attendance::Undecided => " Work is planned during it until you say that it takes your day.",
    };
    format!("{times}{days}.{how}")
}

fn facts(cx: &Context, job: &Job) -> String {
    let scenario = cx.scenario();
    let when = |when: When| when.spoken(Some(page::today(cx)));
    let facts = [
        Some(format!(
            "takes {} by your estimate",
            range(job.min, job.max)
        )),
        (job.weight != Amount::ONE).then(|| format!("has a weight of {}", job.weight)),
        job.whole.then(|| "is done in one go".into()),
        job.focus
            .map(|focus| format!("needs at least {} at a time", spoken(focus.ticks()))),
        job.not_before
            .filter(|&from| {
                from.date().is_none_or(|date| date > page::today(cx)) || from.clock().is_some()
            })
            .map(|from| format!("cannot start before {}", when(from))),
        job.at.map(|at| format!("is pinned to {}", when(at))),
        job.tie
            .as_ref()
            .map(|tie| format!("goes {} {}", tie.side.word(), tie.name)),
        job.repeat.map(|repeat| format!("repeats {}", repeat.rule)),
        (!job.after.is_empty())
            .then(|| format!("comes after {}", words::names(scenario, &job.after, 3))),
        (!job.tags.is_empty()).then(|| format!("is tagged {}", job.tags.join(" "))),
    ];
    format!("It {}.", list(facts.into_iter().flatten(), 9))
}

fn prospects(cx: &Context, index: usize, stored: &Job) -> String {
    let Some(scene) = Scene::of(cx) else {
        return String::new();
    };
    let Some(job) = page::selected(cx, &scene) else {
        if let Some(Parked::Waiting(chase)) = stored.progress.parked {
            let agenda = forecast::agenda(cx, &scene);
            let chase = chase.map(|date| format!(", to be chased {}", agenda.on(date)));
            let needed = agenda
                .answer_needed(index)
                .map(|needed| agenda.answer_sentence(index, needed));
            return format!(
                "It is waiting for somebody{}. {}",
                chase.unwrap_or_default(),
                needed.unwrap_or_default()
            );
        }
        let state = match &stored.progress {
            progress if progress.done => "It is done.",
            progress if progress.parked.is_some() => "It is kept for someday, and is not planned.",
            progress if !progress.deferred && cx.scenario().put_off()[index] => {
                "It comes after a job that is out of the plan, so it is not planned either."
            }
            progress if !progress.deferred && cx.scenario().is_daily(stored) => {
                "It is skipped today, since the day has no room for it."
            }
            _ => "It is put off.",
        };
        return state.into();
    };
    let agenda = forecast::agenda(cx, &scene);
    let (start, end) = agenda.extent(job);
    let spent = Some(agenda.spent(job)).filter(|&spent| spent > Amount::ZERO);
    let sentences = [
        Some(format!(
            "It is planned from {} until {}.",
            agenda.time(start),
            agenda.time(end)
        )),
        spent.map(|spent| format!("You have worked {} on it.", spoken(spent.ticks()))),
        agenda.verdict(job).map(|verdict| format!("It {verdict}.")),
        agenda
            .goes_early(job)
            .then(|| "It goes early to protect that deadline.".into()),
        (agenda.is_certain(job) && !forecast::is_on(cx))
            .then(|| "That is certain if every job keeps to its range.".into()),
    ];
    Vec::from_iter(sentences.into_iter().flatten()).join(" ")
}
