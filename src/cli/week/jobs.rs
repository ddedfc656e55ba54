//! The commands that look over the jobs and correct one: `ordino list`, `pause`, `log`, `left`, `move` and `drop`.

use anyhow::{Result, anyhow, bail};
use clap::Args;
use jiff::civil::Date;
use serde_json::json;

use super::look::Look;
use super::open::{OpenPlan, settle_timer};
use super::undo;
use crate::cli::output::notes;
use crate::language::duration::{self, spoken};
use crate::model::entry;
use crate::model::moment::short_date;
use crate::model::text::{count, quoted};
use crate::model::{Amount, Edit, Parked, Scenario, Stretch, WeekEdit, When};
use crate::report::changes;
use crate::report::list::JobList;
use crate::week::range;

#[derive(Args)]
pub(in crate::cli) struct List {
    /// List only the jobs with these words in their name, #tags or state
    #[arg(value_name = "TEXT")]
    words: Vec<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
pub(in crate::cli) struct Timed {
    /// The job's name, or a part of it
    name: String,
    /// A length of time, such as 30m or 1h15
    #[arg(required = true, value_name = "DURATION")]
    words: Vec<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
pub(in crate::cli) struct Move {
    /// The job's name, or a part of it
    name: String,
    /// A day such as friday, the word someday, or the word waiting; "waiting friday" reminds you to ask again on Friday
    #[arg(required = true, value_name = "WHEN")]
    words: Vec<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Args)]
pub(in crate::cli) struct Remove {
    /// The job's name, or a part of it
    #[arg(required = true, value_name = "NAME")]
    words: Vec<String>,
    #[command(flatten)]
    look: Look,
}

pub(super) fn list(args: &List) -> Result<()> {
    let opened = args.look.which.open()?;
    let list = JobList::new(&opened.scenario, &args.words, opened.now);
    args.look.answer(|| list.json(), || list.to_string())
}

/// Makes a change that gives a job's name and a sentence, and prints these.
fn change(look: &Look, change: impl Fn(&mut OpenPlan) -> Result<(String, String)>) -> Result<()> {
    let (_, (name, text)) = undo::change(|| look.which.open(), change)?;
    look.answer(
        || json!({"name": name, "text": text}),
        || format!("{text}\n"),
    )
}

/// A name of several words needs no quotes: the value is the longest run of last words that reads as one, and leaves a name.
fn job_and<T>(
    scenario: &Scenario,
    name: &str,
    words: &[String],
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<(usize, T)> {
    let value = |split: usize| read(&words[split..].join(" "));
    let job = |split: usize| {
        entry::open_job(
            scenario,
            &[&[name.to_owned()], &words[..split]].concat().join(" "),
        )
    };
    let readable = || (0..words.len()).filter(|&split| value(split).is_ok());
    let split = readable()
        .find(|&split| job(split).is_ok())
        .or_else(|| readable().next());
    let split = split.unwrap_or(words.len() - 1);
    let found = value(split).and_then(|value| Ok((job(split)?, value)));
    found.map_err(|fault| anyhow!(fault))
}

pub(super) fn pause(look: &Look) -> Result<()> {
    change(look, |opened| {
        let job = opened
            .scenario
            .running()
            .ok_or_else(|| anyhow!("no timer is running"))?;
        notes(&settle_timer(opened)?);
        opened.edit(Edit::Pause(opened.now))?;
        let (name, spent) = (opened.scenario.name(job), opened.scenario.spent(job, None));
        Ok((
            name.into(),
            format!(
                "Paused {} after {} in all.",
                quoted(name),
                spoken(spent.ticks())
            ),
        ))
    })
}

pub(super) fn log(args: &Timed) -> Result<()> {
    change(&args.look, |opened| {
        let (job, minutes) = job_and(&opened.scenario, &args.name, &args.words, duration::parse)?;
        if minutes == Amount::ZERO {
            bail!("the time worked must be above 0");
        }
        let date = opened.scenario.date().map(|date| date.min(opened.now.date));
        opened.edit(Edit::Log(job, Stretch::on(date, minutes)))?;
        let name = opened.scenario.name(job);
        let [added, total] = [minutes, opened.scenario.spent(job, Some(opened.now))]
            .map(|time| spoken(time.ticks()));
        Ok((
            name.into(),
            format!(
                "Added {added} to {}, which makes {total} in all.",
                quoted(name)
            ),
        ))
    })
}

pub(super) fn left(args: &Timed) -> Result<()> {
    change(&args.look, |opened| {
        let (job, (min, max)) = job_and(&opened.scenario, &args.name, &args.words, entry::left)?;
        notes(&settle_timer(opened)?);
        opened.edit(Edit::Left(job, min, max, opened.now))?;
        let name = opened.scenario.name(job);
        Ok((
            name.into(),
            format!("{} has {} left.", quoted(name), range(min, max)),
        ))
    })
}

/// Where `ordino move` takes a job.
enum Place {
    Day(Date),
    Parked(Parked),
}

fn place(opened: &OpenPlan, text: &str) -> Result<Place, String> {
    let day = |text: &str| entry::coming_day(&opened.scenario, text, opened.now);
    let (first, rest) = text.split_once(' ').unwrap_or((text, ""));
    Ok(match (first.to_lowercase().as_str(), rest) {
        ("someday" | "когда-нибудь", "") => Place::Parked(Parked::Someday),
        ("waiting" | "жду", "") => Place::Parked(Parked::Waiting(None)),
        ("waiting" | "жду", chase) => {
            let chase = chase
                .trim_start_matches("chase ")
                .trim_start_matches("until ");
            Place::Parked(Parked::Waiting(Some(day(chase)?)))
        }
        ("to" | "on", rest) if !rest.is_empty() => place(opened, rest)?,
        _ => Place::Day(
            day(text)
                .map_err(|fault| format!("{fault}; a job can also move to waiting or someday"))?,
        ),
    })
}

pub(super) fn move_job(args: &Move) -> Result<()> {
    change(&args.look, |opened| {
        let (job, place) = job_and(&opened.scenario, &args.name, &args.words, |text| {
            place(opened, text)
        })?;
        let remark = settle_timer(opened)?;
        opened.edit(match place {
            Place::Day(date) => Edit::Week(WeekEdit::Move(vec![job], date), opened.now),
            Place::Parked(parked) => Edit::Park(vec![job], Some(parked), opened.now),
        })?;
        notes(&remark);
        let scenario = &opened.scenario;
        let name = quoted(scenario.name(job));
        let text = match place {
            Place::Parked(parked) => changes::parked(scenario, &[job], parked),
            Place::Day(date) => match scenario
                .occurrence(&scenario.jobs[job])
                .due
                .and_then(When::date)
            {
                Some(due) if due < date => format!(
                    "Moved {name} to {}, which is past its deadline on {}.",
                    short_date(date),
                    short_date(due)
                ),
                Some(due) if due == date => {
                    format!("Moved {name} to {}, and it is due then.", short_date(date))
                }
                _ => format!("{name} is planned from {} on.", short_date(date)),
            },
        };
        Ok((scenario.name(job).into(), text))
    })
}

pub(super) fn remove(args: &Remove) -> Result<()> {
    change(&args.look, |opened| {
        let job = entry::open_job(&opened.scenario, &args.words.join(" "))
            .map_err(|fault| anyhow!(fault))?;
        let scenario = &opened.scenario;
        let name = scenario.name(job).to_owned();
        let repeats = if scenario.jobs[job].repeat.is_some() {
            " and all its repeats"
        } else {
            ""
        };
        let freed = match scenario
            .jobs
            .iter()
            .filter(|other| other.after.contains(&job))
            .count()
        {
            0 => String::new(),
            freed => format!(" That frees {}.", count(freed, "job")),
        };
        let text = format!(
            "Dropped {}{repeats}.{freed} `ordino undo` brings it back.",
            quoted(&name)
        );
        if scenario.running() == Some(job) {
            opened.edit(Edit::Pause(opened.now))?;
        }
        opened.edit(Edit::Remove(job))?;
        Ok((name, text))
    })
}
