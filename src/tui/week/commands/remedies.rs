//! When the work does not fit: what is late, and the cheapest ways to put that right.

use ratatui::text::Span;

use crate::model::moment::days_after;
use crate::model::text::{count, quoted};
use crate::model::{Clock, Edit, Field, Hours, HoursOf, WeekEdit, When};
use crate::report::words;
use crate::solve::week::{self, GiveUp, Remedies};
use crate::tui::app::when::clocked;
use crate::tui::app::{App, Command, Context, Hint, Scene, command};
use crate::tui::dialog::Question;
use crate::tui::engine::{Analysis, STEP};
use crate::tui::theme;
use crate::tui::week::page;
use crate::tui::week::standing::{self, Outlook, Standing};
use crate::tui::widgets::text::Spans;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("make-fit", "P", "See how to keep a deadline, or make the day fit", |cx| clocked(cx) && hint(cx).is_some(), make_fit).hint_by(hint),
];

/// The jobs without which a plan of one day would fit.
struct PutOff(Vec<usize>);

/// The late job, by name, whose remedies the user is waiting for.
struct Asked(String);

struct Found(usize, Remedies);

fn to_put_off(cx: &Context) -> &[usize] {
    cx.engine.facts.get().map_or(&[], |jobs: &PutOff| &jobs.0)
}

fn hint(cx: &Context) -> Option<Hint> {
    if !late_jobs(&Scene::of(cx)?).is_empty() {
        Some((12, "remedies"))
    } else {
        (!to_put_off(cx).is_empty()).then_some((12, "make it fit"))
    }
}

/// The selected one first, then those that can still be saved, by deadline.
fn late_jobs(scene: &Scene) -> Vec<usize> {
    let late = words::late_jobs(scene.problem, scene.plan);
    let mut jobs: Vec<usize> = late.iter().map(|late| late.0).collect();
    jobs.sort_by_key(|&job| {
        let due = scene.problem.jobs[job].due.unwrap_or(0);
        (Some(job) != scene.selected, due <= 0, due)
    });
    jobs
}

pub(crate) fn analyses(cx: &Context) -> Vec<Analysis> {
    let put_off = Analysis::new(|inquiry| {
        inquiry.record(PutOff(week::put_off(inquiry.problem, &inquiry.plan.order)));
    });
    let Some(Asked(name)) = cx.shelf.get() else {
        return vec![put_off];
    };
    let sought = name.clone();
    let remedies = Analysis::new(move |inquiry| {
        let Some(job) = inquiry.scenario.find(&sought) else {
            return;
        };
        let longer_day = |minutes| inquiry.solved.rest.with_later_end(minutes);
        let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(STEP));
        let remedies = week::remedies(inquiry.problem, order, job, longer_day, &budget);
        inquiry.record(Found(job, remedies));
    });
    vec![remedies.given(name), put_off]
}

/// What is late and by how much, or else what to put off.
pub(crate) fn trouble(cx: &Context, scene: &Scene) -> Option<Spans> {
    let key = cx.key_for("make-fit");
    let late = late_jobs(scene);
    let Some(&job) = late.first().filter(|_| scene.has_clock()) else {
        let jobs = Some(to_put_off(cx)).filter(|jobs| !jobs.is_empty())?;
        let (jobs, names) = (count(jobs.len(), "job"), scene.names(jobs));
        return Some(vec![
            format!("To fit, {key} puts off {jobs}: {names}").into(),
        ]);
    };
    let standing = Outlook::new(cx, scene).sentence(job)?;
    let text = format!("{} {standing}", scene.scenario.name(job));
    let mut line = vec![Span::styled(text, theme::BAD)];
    if late.len() > 1 {
        line.push(format!(" · {} more late", late.len() - 1).into());
    }
    line.push(format!(" · {key} shows remedies").into());
    Some(line)
}

fn make_fit(app: &mut App) {
    let Some(scene) = Scene::of(app) else { return };
    match late_jobs(&scene).first() {
        Some(&job) => {
            let name = scene.scenario.name(job).to_owned();
            app.shelf.put(Asked(name));
        }
        None => put_off_suggested(app),
    }
}

fn put_off_suggested(app: &mut App) {
    let Some(scene) = Scene::of(app).filter(|_| !app.engine.stale) else {
        return;
    };
    let jobs: Vec<usize> = to_put_off(app)
        .iter()
        .map(|&job| scene.whole(job))
        .collect();
    let (names, undo) = (words::names(app.scenario(), &jobs, 4), app.key_for("undo"));
    app.say(format!("Put off {names}. {undo} undoes."));
    app.apply(Edit::Defer(jobs, true, app.now));
}

/// Opens the question once its answers have been worked out.
pub(crate) fn tend(app: &mut App) {
    let (Some(Asked(name)), Some(scene)) = (app.shelf.get(), Scene::of(app)) else {
        return;
    };
    if scene.scenario.find(name).is_none() {
        app.shelf.take::<Asked>();
        return;
    }
    if app.engine.stale {
        return;
    }
    let found = app.engine.facts.get::<Found>();
    let Some(&Found(job, remedies)) = found.filter(|found| scene.scenario.name(found.0) == name)
    else {
        return;
    };
    app.shelf.take::<Asked>();
    // The plan may be of a scenario that has only just been replaced.
    let is_current = |scene: &Scene| scene.solved.rest.local.len() == app.scenario().jobs.len();
    let scene = Scene::of(app).filter(is_current);
    if let Some(question) = scene.and_then(|scene| question(app, &scene, job, &remedies)) {
        app.open(question);
    }
}

fn question(cx: &Context, scene: &Scene, job: usize, remedies: &Remedies) -> Option<Question> {
    let outlook = Outlook::new(cx, scene);
    let is_overdue = outlook.standing(job)? == Standing::Overdue;
    let mut choices = Vec::new();
    if !is_overdue {
        choices.extend(
            remedies
                .overtime
                .and_then(|minutes| work_later(cx, minutes)),
        );
        choices.extend(
            remedies
                .give_up
                .and_then(|what| give_up(cx, scene, job, what)),
        );
    }
    let lead = match choices.len() {
        _ if is_overdue => "",
        0 => " Neither a longer day nor giving up one other job would keep it.",
        1 => " The first of these keeps it, and makes nothing else late.",
        _ => " Each of the first two keeps it, and makes nothing else late.",
    };
    choices.extend(move_deadline(cx, scene, job, outlook.extent(job).1));
    let name = quoted(scene.scenario.name(job));
    let text = format!("{name} {}.{lead}", outlook.sentence(job)?);
    let mut question = Question::new("A deadline cannot be kept", text);
    for (key, label, edit) in choices {
        question = question.choice(key, label, move |cx| _ = cx.apply(edit.clone()));
    }
    if !to_put_off(cx).is_empty() {
        let label = format!(
            "Put off {}, so that the day fits",
            scene.names(to_put_off(cx))
        );
        question = question.choice('f', label, put_off_suggested);
    }
    Some(question)
}

type Choice = (char, String, Edit);

fn work_later(cx: &Context, minutes: i64) -> Option<Choice> {
    let scenario = cx.scenario();
    let day = scenario.day.as_ref()?;
    let hours = Hours {
        start: day.start,
        end: Clock::in_shift(day.end.minutes() + minutes),
    };
    let date = scenario.first_date();
    let edit = WeekEdit::Hours(HoursOf::Date(date), Some(hours));
    let label = format!("Work until {} {}", hours.end, page::on(cx, date));
    scenario.week.as_ref()?;
    Some(('w', label, Edit::Week(edit, cx.now)))
}

/// A coming occurrence has nothing of its own to change.
fn stored(scene: &Scene, job: usize) -> Option<usize> {
    (!scene.solved.rest.is_coming(job)).then(|| scene.whole(job))
}

fn give_up(cx: &Context, scene: &Scene, saved: usize, what: GiveUp) -> Option<Choice> {
    let (GiveUp::Deadline(other) | GiveUp::Job(other)) = what;
    let (name, job) = (quoted(scene.scenario.name(other)), stored(scene, other)?);
    let scenario = cx.scenario();
    if matches!(what, GiveUp::Deadline(_)) && scenario.jobs[job].repeat.is_none() {
        let edit = Edit::Set(job, Field::Due, String::new());
        return Some(('d', format!("Give up the deadline of {name}"), edit));
    }
    let Some(week) = &scenario.week else {
        let edit = Edit::Defer(vec![job], true, cx.now);
        return Some(('p', format!("Put off {name}"), edit));
    };
    let due = scene.scenario.jobs[saved].due?.date();
    let date = week.working_day_from(days_after(due.unwrap_or(scenario.first_date()), 1));
    let edit = Edit::Week(WeekEdit::Send(vec![job], date), cx.now);
    let own_due = scene.scenario.jobs[other].due;
    let price = match own_due.map(|due| due.date().is_none_or(|due| due < date)) {
        Some(true) => ", past its deadline",
        Some(false) => ", risking its deadline",
        None => "",
    };
    let label = format!("Put off {name} until {}{price}", page::spoken(cx, date));
    Some(('p', label, edit))
}

/// To the day, or in a plan of one day the quarter of an hour, in which the job is planned to end.
fn move_deadline(cx: &Context, scene: &Scene, job: usize, end: i64) -> Option<Choice> {
    let job = stored(scene, job)?;
    let due = match words::week_moment(scene.scenario, end) {
        Some(end) if cx.scenario().jobs[job].repeat.is_some() => {
            let date = scene.scenario.working_date(end);
            let edit = Edit::Week(WeekEdit::Send(vec![job], date), cx.now);
            return Some(('m', format!("Move it to {}", page::spoken(cx, date)), edit));
        }
        Some(end) => When::Date(scene.scenario.working_date(end)),
        None => {
            let minutes =
                words::origin(scene.scenario)?.minutes() + end / crate::model::TICKS_PER_UNIT;
            When::Clock(Clock::from_minutes((minutes / 15 + 1) * 15))
        }
    };
    let label = format!("Move its deadline to {}", standing::spoken(cx, due));
    Some(('m', label, Edit::Set(job, Field::Due, due.to_string())))
}
