//! Changing jobs.

use super::entry_line::EntryLine;
use crate::files::examples;
use crate::model::text::{count, quoted};
use crate::model::{Edit, Field};
use crate::tui::app::columns::Column;
use crate::tui::app::when::{at_table, in_list, on_job, on_jobs, planning};
use crate::tui::app::{App, Command, Context, Hint, command};
use crate::tui::dialog::{Item, Menu, Prompt, Question};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("add", "a", "Add a job in one line", at_table, EntryLine::open).hint(50, "add"),
    command("edit", "enter", "Edit the selected cell", on_job, edit_cell).hint(51, "edit"),
    command("retype", "i", "Change the job as the line that would add it", on_job, EntryLine::retype),
    command("more", "+ =", "Nudge the cell up (on the name: the weight)", on_job, |app| nudge(app, 1)).hint(81, "nudge").paired_with("less"),
    command("less", "-", "Nudge the cell down", on_job, |app| nudge(app, -1)),
    command("rename", "r f2", "Rename the job", on_job, |app| edit_field(app, Field::Name)),
    command("duplicate", "c", "Make a copy of the job", on_job, |app| _ = app.apply(Edit::Duplicate(app.table.cursor()))),
    command("delete", "d delete", "Delete the job, or the marked ones", on_jobs, delete).hint(70, "delete"),
    command("after", "D", "Pick the jobs that this one waits for", |cx| on_job(cx) && cx.goal().has_links(), pick_after),
    command("undo", "u", "Undo", planning, undo).hint_by(undo_hint),
    command("redo", "U ctrl+r", "Redo", planning, |app| app.travel(false)),
    command("clear-sample", "x", "Clear the sample jobs and meetings", at_sample, clear_sample).hint(11, "clear sample"),
    command("title", "", "Give the plan a title", at_table, retitle),
];

pub(crate) fn selected_column(cx: &Context) -> Column {
    cx.columns()[cx.table.column()]
}

pub(crate) fn edit_cell(app: &mut App) {
    match selected_column(app) {
        Column::Field(field) => edit_field(app, field),
        Column::Extra(extra) => (extra.edit)(app),
    }
}

pub(crate) fn edit_field(app: &mut App, field: Field) {
    let (scenario, job) = (app.scenario(), app.table.cursor());
    let text = field.text(scenario, job);
    if field == Field::After {
        return pick_after(app);
    }
    if field.is_flag() {
        let direction = if text.is_empty() { 1 } else { -1 };
        app.apply(Edit::Nudge(job, field, direction));
        return;
    }
    if field == Field::Actual && scenario.running() == Some(job) {
        let key = app.key_for("start");
        return app.say(format!("Pause it first with {key}, then correct the time."));
    }
    let column = Column::Field(field);
    let label = match field {
        Field::Name => "Rename".into(),
        _ => format!("{} · {}", scenario.name(job), column.title(scenario)),
    };
    Prompt::edit(&label, Column::help(field), move |text| {
        Edit::Set(job, field, text)
    })
    .holding(&text, !matches!(field, Field::Name | Field::Note))
    .open(app);
}

fn nudge(app: &mut App, direction: i64) {
    match selected_column(app) {
        Column::Extra(extra) => (extra.nudge)(app, direction),
        Column::Field(Field::Name | Field::After | Field::Note) if !app.goal().weighs_ranges() => {
            app.say("Move right to a number first.")
        }
        Column::Field(field) => _ = app.apply(Edit::Nudge(app.table.cursor(), field, direction)),
    }
}

fn delete(app: &mut App) {
    let jobs = app.chosen_jobs();
    let what = match jobs[..] {
        [job] => quoted(app.scenario().name(job)),
        _ => count(jobs.len(), "job"),
    };
    let moved_up = |job: usize| job - jobs.partition_point(|&gone| gone < job);
    let neighbour = app.table.neighbour(&jobs).map(moved_up);
    let deleted = app.apply(Edit::RemoveAll(jobs));
    if deleted {
        app.table.move_on(neighbour);
        app.say(format!("Deleted {what}. {} undoes.", app.key_for("undo")));
    }
}

fn pick_after(app: &mut App) {
    let (scenario, job) = (app.scenario(), app.table.cursor());
    let item = |&other: &usize| {
        let toggle = move |app: &mut App| _ = app.apply(Edit::ToggleAfter(job, other));
        Item::new(scenario.name(other), "", toggle)
            .ticked_if(move |cx| cx.scenario().jobs[job].after.contains(&other))
    };
    let others = app.table.order().iter().filter(|&&other| other != job);
    let title = format!("{} waits for", scenario.name(job));
    app.open(Menu::new(title, others.map(item).collect()));
}

fn undo_hint(cx: &Context) -> Option<Hint> {
    let place = match cx.own_table() {
        _ if in_list(cx) => 25,
        Some(_) => 56,
        None => 71,
    };
    Some((place, "undo"))
}

fn undo(app: &mut App) {
    // Autosave would write over the outside change that is taken back.
    if !app.is_own_plan() || !app.autosave.came_from_outside(app.document.committed()) {
        return app.travel(true);
    }
    let text = "The last change came from outside, and undoing it would save over it.";
    let question = Question::new("Undo the reload?", text);
    app.open(question.choice('y', "Yes, go back to my version", |app| app.travel(true)));
}

fn at_sample(cx: &Context) -> bool {
    at_table(cx) && cx.scenario().title == examples::SAMPLE_TITLE && cx.is_own_plan()
}

fn clear_sample(app: &mut App) {
    let Some(sample) = app.attempt(examples::load(examples::SAMPLE)) else {
        return;
    };
    app.apply(Edit::Subtract(Box::new(sample)));
    app.table.release();
    app.solving.baseline = None;
}

fn retitle(app: &mut App) {
    Prompt::edit("Title", "Shown in the heading and in exports", Edit::Title)
        .holding(&app.scenario().title, false)
        .open(app);
}
