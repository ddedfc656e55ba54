//! Moving jobs to another day, and pinning one to a time.

use jiff::civil::Date;

use crate::chart::agenda;
use crate::model::moment::{days_after, short_date};
use crate::model::text::quoted;
use crate::model::{Days, Edit, Error, Field, Job, Scenario, WeekEdit, When, entry};
use crate::report::words;
use crate::tui::app::when::{clocked, on_job, on_jobs, weekly};
use crate::tui::app::{App, Command, Context, Scene, command};
use crate::tui::dialog::{Item, Menu, Prompt};
use crate::tui::week::page;
use crate::tui::week::panes::days;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("tomorrow", "p", "Send the job to the next working day", movable, tomorrow).hint_by(|cx| Some((55, if page::later_date(cx).is_some() { "next day" } else { "postpone" }))),
    command("send", "T", "Send the job to a day of your choice, or bring it back", movable, pick_day).hint(75, "to a day"),
    command("pin", "@", "Pin the job to a time, or let it go", |cx| clocked(cx) && on_job(cx) && !super::parking::on_waiting(cx), pin).hint(78, "pin"),
];

fn movable(cx: &Context) -> bool {
    weekly(cx) && on_jobs(cx)
}

fn tomorrow(app: &mut App) {
    let scenario = app.scenario();
    let next = scenario
        .week_less_leave()
        .map(|week| week.working_day_from(days_after(page::date(app), 1)));
    if let Some(date) = next {
        send(app, date);
    }
}

fn send(app: &mut App, date: Date) {
    if app.table.marks().is_none() && page::refuses_coming(app) {
        return;
    }
    let mut jobs = app.chosen_jobs();
    jobs.retain(|&job| !app.scenario().jobs[job].progress.done);
    if jobs.is_empty() {
        return app.say("That is done already.");
    }
    let neighbour = app.table.neighbour(&jobs);
    let sent = app.apply(Edit::Week(WeekEdit::Send(jobs.clone(), date), app.now));
    if !sent {
        return;
    }
    app.table.clear_marks();
    app.table.move_on(neighbour);
    let scenario = app.scenario();
    let (names, undo) = (words::names(scenario, &jobs, 2), app.key_for("undo"));
    let is_missed = |&job: &usize| {
        let due = scenario.occurrence(&scenario.jobs[job]).due;
        due.is_some_and(|due| due.date().unwrap_or(scenario.first_date()) < date)
    };
    let day = page::spoken(app, date);
    if jobs
        .iter()
        .all(|&job| scenario.jobs[job].named_day().is_some())
    {
        app.say(format!("Moved {names} to {day}. {undo} undoes."));
    } else if date <= scenario.first_date() {
        app.say(format!(
            "{names} may start at any time again. {undo} undoes."
        ));
    } else if jobs.iter().any(is_missed) {
        app.warn(format!(
            "Sent {names} to {day}, past a deadline. {undo} undoes."
        ));
    } else {
        app.say(format!(
            "Sent {names} to {day} at the earliest. {undo} undoes."
        ));
    }
}

fn pick_day(app: &mut App) {
    let Some(scene) = Scene::of(app) else { return };
    let mut days = agenda::days_in(scene.scenario, &scene.plan.schedule, 0..15);
    days.retain(|day| app.scenario().hours_on(day.date).is_some());
    let item = |day: &agenda::DayPlan| {
        let date = day.date;
        let label = date.strftime("%A %-d %b").to_string();
        let about = match page::spoken(app, date) {
            near if near.starts_with("to") => format!("{} · {near}", days::spoken_load(app, day)),
            _ => days::spoken_load(app, day),
        };
        Item::new(label, about, move |app| send(app, date))
    };
    let mut items: Vec<Item> = days.iter().map(item).collect();
    items.push(Item::new("Another date…", "type it", ask_date));
    let names = words::names(app.scenario(), &app.chosen_jobs(), 2);
    app.open(Menu::new(format!("Send {names} to"), items));
}

fn ask_date(app: &mut App) {
    let submit = |app: &mut App, text: &str| {
        let when = entry::when(app.scenario(), text).map_err(Error::new)?;
        let no_day = || Error::new(format!("{} names no day", quoted(text)));
        send(app, when.date().ok_or_else(no_day)?);
        Ok(())
    };
    Prompt::submit("Send to", "As in: 31 Jan, next week, in 10 days", submit).open(app);
}

/// A bare clock time is on the open day.
fn pin(app: &mut App) {
    let index = app.table.cursor();
    let job = &app.scenario().jobs[index];
    let date = page::later_date(app).filter(|_| job.repeat.is_none());
    let label = match date {
        Some(date) => format!("{} starts on {} at", job.name, short_date(date)),
        None => format!("{} starts at", job.name),
    };
    let held = match job.at {
        Some(When::At(at)) if at.date == page::date(app) => at.clock.to_string(),
        _ => Field::At.text(app.scenario(), index),
    };
    let scenario = app.document.committed().clone();
    let edit = move |text: String| match (entry::when(&scenario, &text), date) {
        (Ok(clock @ When::Clock(_)), Some(date)) => {
            Edit::Set(index, Field::At, scenario.dated(clock, date).to_string())
        }
        _ => Edit::Set(index, Field::At, text),
    };
    let help = "As in 14:00 or friday 10am; leave empty to let the plan choose";
    Prompt::edit(&label, help, edit)
        .holding(&held, true)
        .open(app);
}

/// What is added while a later day is open, and names no day itself, is for that day.
pub(crate) fn place_additions(cx: &Context, old: &Scenario, new: &mut Scenario) {
    let Some(date) = page::later_date(cx) else {
        return;
    };
    for index in old.jobs.len()..new.jobs.len() {
        let job = &new.jobs[index];
        let own = [job.due, job.not_before, job.at];
        let starts = [job.not_before, job.at].into_iter().flatten();
        let names_day = starts.filter_map(When::date).next().is_some();
        let is_due_sooner = job.due.and_then(When::date).is_some_and(|due| due < date);
        if job.repeat.is_some() || job.progress.parked.is_some() || names_day || is_due_sooner {
            continue;
        }
        let [due, from, at] = own.map(|when| when.map(|when| new.dated(when, date)));
        let mut job = Job::clone(job);
        job.due = due;
        job.at = at;
        job.not_before = from.or(at.is_none().then_some(When::Date(date)));
        new.keep_to_day(&mut job);
        *new.job_mut(index) = job;
    }
    let known = old.day.as_ref().map_or(0, |day| day.busy.len());
    for meeting in new.day.iter_mut().flat_map(|day| &mut day.busy).skip(known) {
        if meeting.days == Days::PlanDate {
            meeting.days = Days::On(date);
        }
    }
}
