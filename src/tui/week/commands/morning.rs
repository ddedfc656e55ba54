//! A new morning. A plan with a week rolls on by itself; a plan of one day asks.

use jiff::civil::Date;

use super::{past, settings};
use crate::language::duration::{self, spoken};
use crate::model::text::{count, quoted};
use crate::model::{Amount, CarryOver, Edit, Error, Moment, When};
use crate::tui::app::when::clocked;
use crate::tui::app::{App, Command, Context, command};
use crate::tui::dialog::{Prompt, Question};
use crate::tui::week::page;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("new-day", "", "Close this day and carry the rest over", |cx| clocked(cx) && cx.scenario().week.is_none(), ask_new_day),
    command("past-time", "", "Correct the time of a job finished on an earlier day", |cx| clocked(cx) && !cx.scenario().history.is_empty(), past::pick),
];

/// What has been asked about, so that putting a question off holds.
#[derive(Clone, Copy, Default)]
struct Asked {
    week: bool,
    new_day: Option<Date>,
    timer: Option<Moment>,
}

pub(crate) fn tend(app: &mut App) {
    if app.class.challenge.is_some() {
        return;
    }
    let was: Asked = app.shelf.read();
    let asked = Asked { week: true, ..was };
    app.shelf.put(asked);
    if app.scenario().week.is_some() {
        roll_on(app);
        let timer = app.scenario().forgotten_timer(app.now);
        let timer = timer.map(|timer| timer.since);
        if timer.is_some() && timer != asked.timer {
            app.shelf.put(Asked { timer, ..asked });
            ask_about_timer(app);
        }
    } else if !was.week && app.is_own_plan() && is_first_offer(app) {
        settings::offer_week(app);
    } else if is_past_day(app) && asked.new_day != Some(app.now.date) {
        let new_day = Some(app.now.date);
        app.shelf.put(Asked { new_day, ..asked });
        ask_new_day(app);
    }
    start_learning(app);
}

/// An own plan from before `learn` is given it once, with a sentence that says so.
fn start_learning(app: &mut App) {
    let learning = app.is_own_plan().then(|| app.scenario().with_learning());
    let Some((scenario, said)) = learning.flatten() else {
        return;
    };
    app.commit(scenario);
    app.document.forget_revisions();
    app.solving.baseline = None;
    let earlier = app
        .notice
        .take()
        .map_or(String::new(), |notice| notice.text + " ");
    let key = app.key_for("settings");
    app.say(format!("{earlier}{said} The key {key} can turn that off."));
}

/// An empty file beside the own plan records that the week has been offered.
fn is_first_offer(app: &App) -> bool {
    let mark = app.home.own_plan().with_file_name("week-offered");
    std::fs::File::create_new(mark).is_ok()
}

/// Yesterday's plan would only roll on again, so undo stops here.
fn roll_on(app: &mut App) {
    let Some((scenario, news)) = app.scenario().rolled_on(app.now) else {
        return;
    };
    app.commit(scenario);
    app.document.forget_revisions();
    app.solving.baseline = None;
    page::turn_to(app, None);
    app.say(news);
}

/// No time is recorded against such a plan, since the clock is another day's.
fn is_past_day(cx: &Context) -> bool {
    let scenario = cx.scenario();
    let today = scenario.working_date(cx.now);
    scenario.week.is_none() && scenario.date().is_some_and(|date| date < today)
}

/// Asks what must be settled before a timer is touched, and returns whether there was anything.
pub(crate) fn asks_first(app: &mut App) -> bool {
    if is_past_day(app) {
        ask_new_day(app);
    } else {
        ask_about_timer(app);
    }
    app.dialog.is_some()
}

fn ask_about_timer(app: &mut App) {
    let Some(timer) = app.scenario().forgotten_timer(app.now) else {
        return;
    };
    let text = format!(
        "{} has been running since {}. How long did you work on it then?",
        quoted(app.scenario().name(timer.job)),
        When::At(timer.since).spoken(Some(app.now.date)),
    );
    let likely = spoken(timer.likely.ticks());
    let guess = move |app: &mut App| _ = app.apply(Edit::SettleTimer(timer.likely, true));
    let finish = move |app: &mut App| {
        guess(app);
        app.apply(Edit::Finish(timer.job, app.now));
        app.table.release();
    };
    let drop = |app: &mut App| _ = app.apply(Edit::SettleTimer(Amount::ZERO, false));
    let question = Question::new("A timer was left running", text)
        .choice('y', format!("About {likely}"), guess)
        .choice('f', format!("About {likely}, and it is finished"), finish)
        .choice('t', "Type the time", ask_minutes)
        .choice('n', "Count none of it", drop);
    app.open(question);
}

fn ask_minutes(app: &mut App) {
    let submit = |app: &mut App, text: &str| {
        let minutes = duration::parse(text).map_err(Error::new)?;
        let scenario = app.try_edit(Edit::SettleTimer(minutes, false))?;
        app.commit(scenario);
        Ok(())
    };
    Prompt::submit(
        "Time worked",
        "Since the timer was started, as in 25m or 1h10",
        submit,
    )
    .open(app);
}

fn ask_new_day(app: &mut App) {
    let scenario = app.scenario();
    let dated = scenario.day.as_ref().and_then(|day| day.date);
    let date = dated
        .and_then(|date| date.tomorrow().ok())
        .map_or(app.now.date, |next| next.max(app.now.date));
    let open = scenario
        .jobs
        .iter()
        .filter(|job| !job.progress.done)
        .count();
    let text = format!(
        "{}{} done, {open} unfinished. That day is kept for the review. Start {}?",
        dated
            .map(|date| format!("This plan is for {}: ", date.strftime("%A %-d %B")))
            .unwrap_or_default(),
        count(scenario.jobs.len() - open, "job"),
        date.strftime("%A %-d %B"),
    );
    let left_running = scenario.running().map(|job| {
        format!(
            "\n\n{} was left running. That stretch is not counted; {} corrects its time.",
            quoted(scenario.name(job)),
            app.key_for("actual")
        )
    });
    let text = text + &left_running.unwrap_or_default();
    let begin = |carry| {
        move |app: &mut App| {
            app.apply(Edit::NewDay(date, carry));
            app.table.release();
            app.solving.baseline = None;
            let jobs = &app.scenario().jobs;
            let deadlines = if jobs.iter().any(|job| job.due.is_some()) {
                " Their deadlines now count for this day."
            } else {
                ""
            };
            app.say(format!(
                "A new day, with {} carried over.{deadlines}",
                count(jobs.len(), "job")
            ));
        }
    };
    let question = Question::new("A new day", text)
        .choice(
            'c',
            "Carry the unfinished jobs over",
            begin(CarryOver::Jobs),
        )
        .choice(
            'm',
            "Carry them over, and keep the meetings too",
            begin(CarryOver::JobsAndMeetings),
        )
        .choice('e', "Start with an empty day", begin(CarryOver::Nothing));
    app.open(question);
}
