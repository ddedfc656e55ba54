//! The key that helps when a deadline is at risk, or when a plan of one day runs past its end.

use crate::model::Edit;
use crate::report::words;
use crate::solve;
use crate::solve::week::Remedies;
use crate::tui::app::when::clocked;
use crate::tui::app::{App, Command, Context, Hint, Scene, command};
use crate::tui::dialog::Question;
use crate::tui::engine::{Analysis, STEP};
use crate::tui::week::forecast;
use crate::week::{Agenda, Choice, Standing, remedies};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("make-fit", "P", "See how to keep a deadline, or make the day fit", |cx| clocked(cx) && hint(cx).is_some(), make_fit).hint_by(hint),
];

/// The jobs without which a plan of one day would fit.
struct PutOff(Vec<usize>);

/// The remedies for this job.
struct Found(usize, Remedies);

fn to_put_off(cx: &Context) -> &[usize] {
    cx.engine.facts.get().map_or(&[], |jobs: &PutOff| &jobs.0)
}

/// The job that the foot and the key are about: the one that the user has selected, or else the most pressing.
pub(crate) fn in_question(cx: &Context, scene: &Scene, at_risk: &[usize]) -> Option<usize> {
    let selected = scene
        .selected
        .filter(|job| cx.table.is_placed() && at_risk.contains(job));
    selected.or(at_risk.first().copied())
}

fn current(cx: &Context) -> Option<(Agenda<'_>, usize)> {
    let scene = Scene::of(cx).filter(|scene| scene.has_clock() && !cx.engine.stale)?;
    let agenda = forecast::agenda(cx, &scene);
    let job = in_question(cx, &scene, &agenda.at_risk())?;
    Some((agenda, job))
}

/// Remedies are worked out before they are asked for, so that none is offered that turns out not to exist.
pub(crate) fn analyses(cx: &Context) -> Vec<Analysis> {
    let put_off = Analysis::new(|inquiry| {
        inquiry.record(PutOff(solve::week::put_off(
            inquiry.problem,
            &inquiry.plan.order,
        )));
    });
    let find = |(_, job): (_, usize)| {
        let find = Analysis::new(move |inquiry| {
            let (rest, budget) = (&inquiry.solved.rest, inquiry.budget.at_most(STEP));
            inquiry.record(Found(
                job,
                remedies(rest, &inquiry.plan.order, job, &budget),
            ));
        });
        find.given(job).slow()
    };
    [put_off].into_iter().chain(current(cx).map(find)).collect()
}

/// The choices that keep the job's deadline, and the one that moves it. `None` until they are known.
fn choices(cx: &Context, agenda: &Agenda, job: usize) -> Option<(Vec<Choice>, Option<Choice>)> {
    let Found(_, remedies) = cx
        .engine
        .facts
        .get()
        .filter(|found: &&Found| found.0 == job)?;
    Some((agenda.rescues(job, remedies), agenda.later_deadline(job)))
}

/// What the key can do for this job, as a sentence.
pub(crate) fn help(cx: &Context, agenda: &Agenda, job: usize) -> Option<String> {
    let key = cx.key_for("make-fit");
    match choices(cx, agenda, job)? {
        (_, Some(_)) if agenda.standing(job) == Some(Standing::Overdue) => {
            Some(format!("Press {key} to tick it off or move its deadline."))
        }
        (rescues, _) if !rescues.is_empty() => Some(format!("Press {key} to see what would help.")),
        (_, later) => later.map(|_| format!("Press {key} to move its deadline.")),
    }
}

pub(crate) fn help_with_day(cx: &Context, agenda: &Agenda) -> Option<String> {
    let jobs =
        Some(to_put_off(cx)).filter(|jobs| !jobs.is_empty() && agenda.at_risk().is_empty())?;
    let names = words::names(&agenda.rest.scenario, jobs, 2);
    Some(format!(
        "Press {} to put off {names}.",
        cx.key_for("make-fit")
    ))
}

fn hint(cx: &Context) -> Option<Hint> {
    match current(cx) {
        Some((agenda, job)) => help(cx, &agenda, job).map(|_| (12, "deadline help")),
        None => (!to_put_off(cx).is_empty()).then_some((12, "make it fit")),
    }
}

fn make_fit(app: &mut App) {
    match current(app).and_then(|(agenda, job)| question(app, &agenda, job)) {
        Some(question) => app.open(question),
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

fn question(cx: &Context, agenda: &Agenda, job: usize) -> Option<Question> {
    let (rescues, later) = choices(cx, agenda, job)?;
    let effect = match agenda.standing(job)? {
        Standing::Tight => "gives it room to run long",
        _ => "keeps the deadline, and makes nothing else late",
    };
    let lead = match rescues.len() {
        0 => String::new(),
        _ if agenda.standing(job)? == Standing::Overdue => String::new(),
        1 => format!(" The first choice {effect}."),
        _ => format!(" Each of the first two choices {effect}."),
    };
    let mut question = Question::new(
        "A deadline is at risk",
        agenda.deadline_remark(job)?.text + &lead,
    );
    for Choice { key, label, edit } in rescues.into_iter().chain(later) {
        question = question.choice(key, label, move |app| _ = app.apply(edit.clone()));
    }
    if !to_put_off(cx).is_empty() {
        let names = words::names(&agenda.rest.scenario, to_put_off(cx), 2);
        question = question.choice(
            'f',
            format!("Put off {names}, so that the day fits"),
            put_off_suggested,
        );
    }
    Some(question)
}
