//! What the work will really take: the chances, each day's load, and the range that such jobs keep.

use std::collections::HashMap;
use std::sync::Arc;

use completion::Risk;
use jiff::civil::Date;

use crate::chart::agenda::{DayPlan, What};
use crate::model::forecast::{Band, Experience, Forecast};
use crate::model::text::quoted;
use crate::model::{Edit, TICKS_PER_UNIT, Ticks};
use crate::report::words;
use crate::solve::completion;
use crate::tui::app::{App, Context, Scene};
use crate::tui::engine::{Analysis, Inquiry, STEP};
use crate::week::{Agenda, foresee};
use crate::{chart, report};

/// Loads are worked out for so many days with work.
const LOADED_DAYS: usize = 60;

/// The user has asked for the papers' model, which takes the ranges as true.
#[derive(Clone, Copy, Default)]
struct RangesAlone(bool);

struct Chances(Risk);

/// The likely work of each day that has any.
struct Loads(HashMap<Date, Ticks>);

pub(crate) fn is_on(cx: &Context) -> bool {
    cx.scenario().is_forecast() && !cx.shelf.read::<RangesAlone>().0
}

pub(crate) fn toggle(app: &mut App) {
    let was_on = is_on(app);
    app.shelf.put(RangesAlone(was_on));
    let key = app.key_for("forecast");
    app.say(match was_on {
        true => format!("Chances now take your ranges as true, as the papers do. {key} goes back."),
        false => "Chances now come from how long jobs really take.".into(),
    });
}

/// Has the forecast, if it is on, applied to the plan on show.
pub(crate) fn with_forecast(
    cx: &Context,
    run: impl Fn(&Inquiry, Option<&Forecast>) + Send + Sync + 'static,
) -> Analysis {
    let whole = is_on(cx).then(|| Arc::clone(cx.document.shown()));
    let revision = whole.as_ref().map(|whole| Arc::as_ptr(whole).addr());
    let now = cx.live();
    let analysis = Analysis::new(move |inquiry| {
        let forecast = whole
            .as_ref()
            .map(|whole| whole.forecast(&inquiry.solved.rest, now));
        run(inquiry, forecast.as_ref());
    });
    analysis.given(revision)
}

/// Records the agenda's chances and each day's load.
pub(crate) fn analysis(cx: &Context) -> Analysis {
    with_forecast(cx, |inquiry, forecast| {
        let budget = inquiry.budget.at_most(STEP);
        inquiry.record(Chances(foresee(
            &inquiry.solved.rest,
            inquiry.plan,
            forecast,
            &budget,
        )));
        if let Some(forecast) = forecast.filter(|_| inquiry.scenario.week.is_some()) {
            inquiry.record(loads(inquiry, forecast));
        }
    })
}

/// The plan on show, with its chances once they have come.
pub(crate) fn agenda<'a>(cx: &'a Context, scene: &Scene<'a>) -> Agenda<'a> {
    let risk = cx.engine.facts.get().map(|chances: &Chances| &chances.0);
    Agenda::new(cx.scenario(), &scene.solved.rest, scene.plan, cx.now).with_risk(risk)
}

fn loads(inquiry: &Inquiry, forecast: &Forecast) -> Loads {
    let share = |what| match what {
        What::Work(run) => {
            let run = inquiry.plan.schedule[run];
            let planned = inquiry.problem.jobs[run.job].planned();
            Some((run.job, (run.end - run.start) as f64 / planned as f64))
        }
        What::Meeting(..) => None,
    };
    let load = |day: &DayPlan| {
        // The pieces of one job are slow or quick together.
        let mut shares: Vec<(usize, f64)> = Vec::new();
        for (job, part) in day.entries.iter().filter_map(|entry| share(entry.what)) {
            match shares.iter_mut().find(|share| share.0 == job) {
                Some(share) => share.1 += part,
                None => shares.push((job, part)),
            }
        }
        let fives = (forecast.total(&shares, 300).likely / 5.0).ceil() as Ticks;
        (day.date, 5 * fives * TICKS_PER_UNIT)
    };
    let days = chart::agenda::days(inquiry.scenario, &inquiry.plan.schedule);
    let wanted = days
        .iter()
        .take(LOADED_DAYS)
        .take_while(|_| !inquiry.budget.is_cancelled());
    Loads(wanted.map(load).collect())
}

/// What the work that is planned for a date will likely take.
pub(crate) fn likely_load(cx: &Context, date: Date) -> Option<Ticks> {
    let loads = cx.engine.facts.get::<Loads>().filter(|_| is_on(cx))?;
    loads.0.get(&date).copied()
}

/// Of what is left of a job in the whole scenario.
fn left(cx: &Context, job: usize) -> Option<Band> {
    let scenario = cx.scenario();
    let stored = scenario
        .jobs
        .get(job)
        .filter(|job| is_on(cx) && !job.progress.done)?;
    Some(Experience::of(scenario).band(stored, scenario.spent(job, cx.live())))
}

/// For the job's details.
pub(crate) fn about(cx: &Context, job: usize) -> String {
    let Some(band) = left(cx, job) else {
        return String::new();
    };
    let scenario = cx.scenario();
    let stored = &scenario.jobs[job];
    let usual = Experience::of(scenario).usual(stored);
    let offer = usual.filter(|usual| (usual.min, usual.max) != (stored.min, stored.max));
    let offer = offer.map(|usual| {
        format!(
            " {}; {} adopts that.",
            report::entry::usual(&usual),
            cx.key_for("adopt")
        )
    });
    let [likely, safe] = [band.likely, band.safe].map(words::minutes);
    format!(
        "It probably needs {likely} from now, and rarely more than {safe}.{}",
        offer.unwrap_or_default()
    )
}

pub(crate) fn adopt(app: &mut App) {
    let job = app.table.cursor();
    let scenario = app.scenario();
    let name = quoted(scenario.name(job));
    let Some(usual) = Experience::of(scenario).usual(&scenario.jobs[job]) else {
        return app.say(format!("Too few jobs like {name} have been timed yet."));
    };
    let said = format!(
        "{}, and {name} now has that range. {} undoes.",
        report::entry::usual(&usual),
        app.key_for("undo")
    );
    let adopted = app.apply(Edit::Adopt(job, usual));
    if adopted {
        app.say(said);
    }
}
