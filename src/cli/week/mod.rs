//! The shell's face on a plan that is being lived: `ordino add`, `today`, `next`, `start` and `done`.
//! The commands that correct a job are in `jobs`.
//!
//! Each command gets an `OpenPlan` from `open`, which also saves it again if the command changes it.

mod jobs;
pub(super) mod join;
pub(super) mod kept;
mod look;
mod mark;
pub(super) mod open;
mod review;
mod today;
mod undo;

use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use clap::{Args, Subcommand};
use serde_json::json;

use super::output::{note, notes};
use crate::files::order::{Showing, ShownOrder};
use crate::language::duration;
use crate::model::entry::{self, Entry, Typing};
use crate::model::text::{printable, quoted};
use crate::model::{Amount, Edit, Field, Moment, Remaining, Scenario};
use crate::report::{json_number, words};
use crate::solve::{Budget, Plan, Settings};
use crate::week::{Agenda, foresee};
use crate::{report, solve};
use look::Look;
use open::{OpenPlan, settle_timer};
use today::Today;

/// With reading and saving, a command then answers within 50 ms.
const SEARCH: Duration = Duration::from_millis(12);
const SIMULATION: Duration = Duration::from_millis(25);

#[derive(Subcommand)]
pub(super) enum Daily {
    /// Add a job, a meeting or time off to your plan, in one line
    Add(Add),
    /// Print today's agenda
    Today(Look),
    /// Print what is next, on one line
    Next(Look),
    /// Start the timer on a job
    Start(Start),
    /// Stop the timer
    Pause(Look),
    /// Finish a job
    Done(Done),
    /// List every open job
    List(jobs::List),
    /// Add time worked to a job
    Log(jobs::Timed),
    /// Say how much of a job is left
    Left(jobs::Timed),
    /// Move a job to another day, mark it as waiting, or keep it for someday
    Move(jobs::Move),
    /// Remove a job
    Drop(jobs::Remove),
    /// Say whether a meeting takes your time
    Mark(mark::Mark),
    /// Take back the last change that was made from the shell
    Undo(Look),
    /// Compare your estimates with the time that jobs really took
    Review(review::Review),
}

pub(super) fn run(command: &Daily) -> Result<()> {
    match command {
        Daily::Add(args) => add(args),
        Daily::Today(args) => today(args),
        Daily::Next(args) => next(args),
        Daily::Start(args) => start(args),
        Daily::Done(args) => done(args),
        Daily::Pause(args) => jobs::pause(args),
        Daily::List(args) => jobs::list(args),
        Daily::Log(args) => jobs::log(args),
        Daily::Left(args) => jobs::left(args),
        Daily::Move(args) => jobs::move_job(args),
        Daily::Drop(args) => jobs::remove(args),
        Daily::Mark(args) => mark::run(args),
        Daily::Undo(args) => undo::run(args),
        Daily::Review(args) => review::run(args),
    }
}

#[derive(Args)]
pub(super) struct Add {
    /// What to add, such as 'Budget 2-3h due friday' or 'Lunch at 12 for 1h'
    #[arg(required = true, value_name = "LINE")]
    words: Vec<String>,
    /// Say how the line is read, and add nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
pub(super) struct Start {
    /// The job's name, or a part of it [default: the job you are working on, or else the next]
    #[arg(value_name = "NAME")]
    words: Vec<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
pub(super) struct Done {
    /// How long it really took in all, in place of what the timer says
    #[arg(long, value_name = "DURATION", value_parser = duration::parse)]
    took: Option<Amount>,
    #[command(flatten)]
    job: Start,
}

fn add(args: &Add) -> Result<()> {
    let (line, which) = (args.words.join(" "), &args.look.which);
    // A line for a later day must not roll the plan on to it.
    let open = || which.open_on(which.date.map(|date| date.min(Moment::now().date)));
    let enter = |opened: &mut OpenPlan| {
        if let Some(date) = which.date.or(opened.is_own.then_some(opened.now.date)) {
            opened.scenario.give_date(date);
        }
        let before = opened.scenario.clone();
        let typing = Typing {
            now: Some(opened.now),
            day: which.date,
            takes_next: true,
            ..Typing::default()
        };
        let entry = entry::only_reading(&before, &line, typing).map_err(|fault| anyhow!(fault))?;
        opened.scenario = before.edited(Edit::Enter(entry.clone()))?;
        let remark = entry::past_remark(&before, &line, typing, &entry);
        Ok((before, entry, remark))
    };
    let (before, entry, remark): (Scenario, Entry, _) = match args.dry_run {
        true => enter(&mut open()?)?,
        false => {
            let (opened, entered) = undo::change(open, enter)?;
            notes(&should_come_first(&opened, entered.0.jobs.len()));
            entered
        }
    };
    remark.into_iter().for_each(note);
    let verb = if args.dry_run { "Would add" } else { "Added" };
    let parts = || report::entry::parts(&before, &entry).join(" · ");
    let text = || format!("{verb}: {}\n", printable(&parts()));
    args.look
        .answer(|| report::entry::json(&before, &entry), text)
}

/// Says so if the job that was just added had better interrupt the running one.
fn should_come_first(opened: &OpenPlan, added: usize) -> Option<String> {
    let running = opened
        .scenario
        .running()
        .filter(|_| added < opened.scenario.jobs.len())?;
    let (rest, plan) = planned(opened).ok()?;
    let switch = solve::week::switch(&rest.problem, &plan.order)?;
    let [added, running] = [added, running].map(|job| opened.scenario.name(job));
    (rest.scenario.name(switch.to) == added).then(|| {
        let (added, running) = (quoted(added), quoted(running));
        format!("{added} should come before {running}. To switch, run: ordino start {added}")
    })
}

/// Takes the order from a planner that has this very plan open, and else searches on from the last one shown.
fn planned(opened: &OpenPlan) -> Result<(Remaining, Plan)> {
    let OpenPlan { scenario, path, .. } = opened;
    if !scenario.goal().traits().has_clock || scenario.day.is_none() {
        bail!(
            "{} is not planned by the clock; `ordino solve` prints its plan",
            path.display()
        );
    }
    let rest = scenario.remaining(scenario.live(opened.now));
    let shown = ShownOrder::read(path).filter(|_| opened.is_own);
    let mut order = shown
        .as_ref()
        .map(|shown| shown.of(&rest.scenario))
        .unwrap_or_default();
    order.sort_by_key(|&job| Some(job) != rest.problem.leader());
    let is_watched = shown.is_some() && Showing::is_under_way(path);
    if is_watched
        && shown
            .as_ref()
            .is_some_and(|shown| shown.plan == opened.seen)
        && let Ok(plan) = solve::judge(&rest.problem, &order)
    {
        return Ok((rest, plan));
    }
    let settings = Settings {
        warm_start: order,
        ..Settings::default()
    };
    let plan = solve::solve(&rest.problem, &settings, &Budget::new(SEARCH), &|_| {})?;
    let found = ShownOrder::new(opened.seen, &rest.scenario, &plan.order);
    if opened.is_own && !is_watched && shown.as_ref() != Some(&found) {
        found.write(path);
    }
    Ok((rest, plan))
}

fn with_today<T>(opened: &OpenPlan, read: impl FnOnce(Today) -> T) -> Result<T> {
    let (rest, plan) = planned(opened)?;
    Ok(read(Today::new(Agenda::new(
        &opened.scenario,
        &rest,
        &plan,
        opened.now,
    ))))
}

fn today(args: &Look) -> Result<()> {
    let opened = args.which.open()?;
    let (whole, (rest, plan)) = (&opened.scenario, planned(&opened)?);
    let forecast = whole
        .is_forecast()
        .then(|| whole.forecast(&rest, whole.live(opened.now)));
    let risk = foresee(&rest, &plan, forecast.as_ref(), &Budget::new(SIMULATION));
    let today = Today::new(Agenda::new(whole, &rest, &plan, opened.now).with_risk(Some(&risk)));
    args.answer(|| today.json(), || today.to_string())
}

fn next(args: &Look) -> Result<()> {
    with_today(&args.which.open()?, |today| {
        args.answer(|| today.next_json(), || today.next() + "\n")
    })?
}

fn chosen(opened: &OpenPlan, words: &[String]) -> Result<usize> {
    if !words.is_empty() {
        return entry::open_job(&opened.scenario, &words.join(" ")).map_err(|fault| anyhow!(fault));
    }
    match opened.scenario.running() {
        Some(job) => Ok(job),
        None => with_today(opened, |today| today.next_job())?
            .ok_or_else(|| anyhow!("nothing is left for today; name a job")),
    }
}

fn start(args: &Start) -> Result<()> {
    let (opened, (job, paused, remark)) = undo::change(
        || args.look.which.open(),
        |opened| {
            let remark = settle_timer(opened)?;
            let job = chosen(opened, &args.words)?;
            let running = opened.scenario.running();
            if running != Some(job) {
                opened.scenario = opened.scenario.edited(Edit::Start(job, opened.now))?;
            }
            Ok((job, running.filter(|&other| other != job), remark))
        },
    )?;
    remark.iter().for_each(|remark| note(remark));
    let name = opened.scenario.name(job);
    let paused = paused.map(|job| opened.scenario.name(job));
    let lead = paused
        .map(|name| format!("Paused {}. ", quoted(name)))
        .unwrap_or_default();
    with_today(&opened, |today| {
        let json = || json!({"name": name, "paused": paused, "next": today.next_json()});
        args.look
            .answer(json, || format!("{lead}{}\n", today.next()))
    })?
}

fn done(args: &Done) -> Result<()> {
    let Start { words, look } = &args.job;
    let (opened, (job, remark)) = undo::change(
        || look.which.open(),
        |opened| {
            let job = chosen(opened, words)?;
            let is_corrected = args.took.is_some() && opened.scenario.running() == Some(job);
            let remark = settle_timer(opened)?.filter(|_| !is_corrected);
            let took = args
                .took
                .map(|took| Edit::Set(job, Field::Actual, took.to_string()));
            for edit in [Edit::Finish(job, opened.now)].into_iter().chain(took) {
                opened.scenario = opened.scenario.edited(edit)?;
            }
            Ok((job, remark))
        },
    )?;
    remark.iter().for_each(|remark| note(remark));
    let job = &opened.scenario.jobs[job];
    let actual = Some(job.progress.spent()).filter(|&spent| spent > Amount::ZERO);
    let how = actual.map_or(", untimed (--took gives the time)".into(), |actual| {
        let estimate = words::estimate(job.min, job.max);
        format!(
            " in {} (estimate {estimate})",
            duration::spoken(actual.ticks())
        )
    });
    with_today(&opened, |today| {
        let actual = actual.map(|actual| json_number(actual.to_f64()));
        let json = || json!({"name": job.name, "actual": actual, "next": today.next_json()});
        look.answer(json, || {
            format!("Finished {}{how}.\n{}\n", quoted(&job.name), today.next())
        })
    })?
}
