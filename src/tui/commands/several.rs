//! Working on several jobs at once: the filter, marks and tags.

use super::jobs::edit_field;
use crate::model::text::count;
use crate::model::{Edit, Field};
use crate::tui::app::when::{at_table, on_job, on_jobs};
use crate::tui::app::{App, Command, Context, Slot, command};
use crate::tui::dialog::Prompt;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("filter", "\\ ctrl+f", "List only the jobs with some text or #tag", has_jobs, filter).hint_if(49, "filter", is_long),
    command("mark", "x", "Mark the job, to move, tag or delete several", on_job, mark).hint_if(49, "mark", |cx| is_long(cx) || has_marks(cx)),
    command("mark-all", "ctrl+a", "Mark every listed job, or none", has_jobs, mark_all).hint_if(49, "mark all", |cx| cx.table.is_filtered()),
    command("tags", "#", "Tag the job, or the marked ones", |cx| on_jobs(cx) && cx.views().all(|view| view.column.is_none()), tag).hint_if(44, "tag", has_marks),
];

fn has_jobs(cx: &Context) -> bool {
    at_table(cx) && !cx.scenario().jobs.is_empty()
}

fn is_long(cx: &Context) -> bool {
    cx.table.rows().len() > 20 || cx.table.is_filtered()
}

fn has_marks(cx: &Context) -> bool {
    cx.table.marks().is_some()
}

fn filter(app: &mut App) {
    let help = "Words of a name or note, or #tag; leave empty for all jobs";
    let prompt = Prompt::live("Filter", help, |app, text| {
        app.table.set_filter(text);
        app.table.release();
        Ok(())
    });
    prompt.holding(app.table.filter(), true).open(app);
}

fn mark(app: &mut App) {
    let job = &app.cx.document.shown().jobs[app.table.cursor()];
    app.cx.table.set_mark(job, !app.cx.table.is_marked(job));
    app.steer(Slot::Jobs, 0, 1);
}

fn mark_all(app: &mut App) {
    let jobs = &app.cx.document.shown().jobs;
    let listed: Vec<usize> = app.table.listed_jobs().collect();
    let marked = listed.iter().any(|&job| !app.table.is_marked(&jobs[job]));
    for job in listed {
        app.cx.table.set_mark(&jobs[job], marked);
    }
}

fn tag(app: &mut App) {
    if !has_marks(app) {
        return edit_field(app, Field::Tags);
    }
    let label = format!("Tag {}", count(app.chosen_jobs().len(), "job"));
    let submit = |app: &mut App, text: &str| {
        let scenario = app.try_edit(Edit::Retag(app.chosen_jobs(), text.into()))?;
        app.commit(scenario);
        app.table.clear_marks();
        Ok(())
    };
    let help = "Tags to add, as in: finance q1. A minus takes one off: -q1";
    Prompt::submit(&label, help, submit).open(app);
}
