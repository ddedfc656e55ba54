//! Opening and saving the plan that a shell command works on, which a planner may have open too.

use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use anyhow::{Result, bail};
use clap::{Args, ValueHint};
use jiff::civil::Date;

use super::kept;
use crate::cli::output::notes;
use crate::files;
use crate::files::save::{self, Fingerprint, Saved};
use crate::files::{ReadOptions, backups, conflicts, link};
use crate::language::duration;
use crate::model::moment::parse_date;
use crate::model::text::quoted;
use crate::model::{CarryOver, Clock, Edit, Moment, Scenario};
use crate::tui::Home;

/// Each lost race is another command's win, so this many commands can run at once.
const TRIES: usize = 200;

/// Conflict copies are mentioned once a run. `ordino join` marks this as done, so as not to recommend itself.
pub(in crate::cli) static CONFLICTS_MENTIONED: Once = Once::new();

#[derive(Args, Default)]
pub(in crate::cli) struct Which {
    /// The plan file to use [default: your own plan]
    #[arg(long, visible_alias = "plan", value_name = "PLAN", value_hint = ValueHint::FilePath)]
    pub into: Option<PathBuf>,
    /// Act as if today were this date
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    pub date: Option<Date>,
    /// Act as if it were this time [default: the present time, or the start of the day on another date]
    #[arg(long, value_name = "TIME")]
    pub now: Option<Clock>,
}

pub(in crate::cli) struct OpenPlan {
    pub path: PathBuf,
    pub is_own: bool,
    /// Rolled on to the present day.
    pub scenario: Scenario,
    pub seen: Fingerprint,
    pub now: Moment,
    /// What rolling on changed.
    pub news: Option<String>,
    /// By how many days it was rolled on, if that is suspiciously many.
    jump: Option<i64>,
}

impl OpenPlan {
    pub fn edit(&mut self, edit: Edit) -> Result<()> {
        self.scenario = self.scenario.edited(edit)?;
        Ok(())
    }
}

/// Nobody can be asked about a timer that was left on, so it counts as a guess. Returns what to say.
pub(super) fn settle_timer(opened: &mut OpenPlan) -> Result<Option<String>> {
    let Some(timer) = opened.scenario.forgotten_timer(opened.now) else {
        return Ok(None);
    };
    opened.scenario = opened
        .scenario
        .edited(Edit::SettleTimer(timer.likely, true))?;
    Ok(Some(format!(
        "note: {} was left running since {}; {} is counted, as a guess.",
        quoted(opened.scenario.name(timer.job)),
        timer.since,
        duration::spoken(timer.likely.ticks()),
    )))
}

impl Which {
    pub fn open(&self) -> Result<OpenPlan> {
        self.open_on(self.date)
    }

    /// A plan is rolled on no further than `last`, or than today.
    pub fn open_on(&self, last: Option<Date>) -> Result<OpenPlan> {
        let home = Home::find();
        let own = home.own_plan();
        let path = self.into.clone().unwrap_or_else(|| own.clone());
        let is_own = save::is_same_file(&path, &own);
        let real = Moment::now();
        let date = self.date.unwrap_or(real.date);
        let at = |date, start| Moment {
            date,
            clock: self
                .now
                .unwrap_or(if date == real.date { real.clock } else { start }),
        };
        wait_for(&path)?;
        let is_blank = path
            .metadata()
            .is_ok_and(|found| found.is_file() && found.len() == 0);
        let (scenario, seen) = if is_blank || !path.try_exists().unwrap_or(true) {
            let hours = home.working_hours();
            (
                Scenario::own(hours, at(date, hours.start)),
                Fingerprint::on_disk(&path),
            )
        } else {
            match files::load(&path, &ReadOptions::default())? {
                (loaded, Some(seen)) => (loaded.scenario, seen),
                _ => bail!("{} is not a scenario file", path.display()),
            }
        };
        let start = scenario
            .day
            .as_ref()
            .map(|day| day.start)
            .unwrap_or_default();
        let reached = at(last.unwrap_or(real.date), start);
        let is_stale = scenario
            .date()
            .is_some_and(|planned| planned < scenario.working_date(reached));
        let stored = scenario.clone();
        let (scenario, news) = match scenario.rolled_on(reached) {
            Some((rolled, news)) => (rolled, Some(news)),
            None if is_own && is_stale && scenario.week.is_none() => {
                let carried = scenario.edited(Edit::NewDay(reached.date, CarryOver::Jobs))?;
                (
                    carried,
                    Some("A new day, with the unfinished jobs carried over.".into()),
                )
            }
            None => (scenario, None),
        };
        let (mut scenario, news) = match scenario.with_learning().filter(|_| is_own) {
            Some((learning, said)) => {
                let said = format!("{said} The planner's settings can turn that off.");
                (
                    learning,
                    Some(news.map_or(said.clone(), |news| format!("{news} {said}"))),
                )
            }
            None => (scenario, news),
        };
        let now = at(date, start);
        // A list of links that cannot be read is reported by the commands that need it.
        if is_own && let Ok(links) = home.links().links() {
            scenario = link::settle(&home.links(), &links, &scenario, reached);
        }
        mention_conflicts(&path, is_own);
        Ok(OpenPlan {
            jump: backups::jump(&stored, &scenario),
            path,
            is_own,
            scenario,
            seen,
            now,
            news,
        })
    }
}

/// A sync program may take the own plan's file away for a moment, and a new plan must not take its place then.
pub(in crate::cli) fn wait_for(path: &Path) -> Result<()> {
    let home = Home::find();
    if !save::is_same_file(path, &home.own_plan()) {
        return Ok(());
    }
    let backups = home.backups(path, Moment::now().date);
    for _ in 0..40 {
        match backups.of_missing_file() {
            Some(_) => std::thread::sleep(Duration::from_millis(50)),
            None => return Ok(()),
        }
    }
    bail!(
        "your plan, {}, is missing or empty. If a sync program is replacing it, try again in a moment. \
        Otherwise run `ordino`, which offers its last copy or a new plan",
        path.display()
    )
}

/// Names the plan's conflict copies, and the command that joins them.
fn mention_conflicts(path: &Path, is_own: bool) {
    CONFLICTS_MENTIONED.call_once(|| {
        let command = match is_own {
            true => "ordino join".into(),
            false => format!("ordino join --into {}", path.display()),
        };
        let mention = |copy: PathBuf| {
            format!(
                "A sync program has left another version of the plan in {}. `{command}` joins the two.",
                copy.display()
            )
        };
        notes(&Vec::from_iter(conflicts::find(path).into_iter().map(mention)));
    });
}

/// Opens the plan, changes it and saves it. If another program saves in between, it starts again
/// from what that one wrote. Returns the plan as saved.
pub(in crate::cli) fn change<T>(
    open: impl Fn() -> Result<OpenPlan>,
    change: impl Fn(&mut OpenPlan) -> Result<T>,
) -> Result<(OpenPlan, T)> {
    for _ in 0..TRIES {
        let mut opened = open()?;
        let result = change(&mut opened)?;
        if let Some(seen) = store(&opened)? {
            opened.seen = seen;
            notes(&opened.news);
            notes(&opened.jump.map(|days| {
                format!(
                    "The plan has moved on by {days} days. If that is a mistake, open it in the planner, \
                    type :restore and pick the backup from before the jump."
                )
            }));
            let kept = opened
                .is_own
                .then(|| kept::update(&opened.scenario, opened.now));
            notes(
                &kept
                    .and_then(Result::err)
                    .map(|error| format!("The plan's calendar is not up to date: {error}")),
            );
            return Ok((opened, result));
        }
    }
    bail!("the plan keeps being changed by another program, and was left alone")
}

/// `None` if the file has changed since it was read.
fn store(opened: &OpenPlan) -> Result<Option<Fingerprint>> {
    let OpenPlan { path, scenario, .. } = opened;
    if !opened.is_own && !files::may_hold_scenario(path) {
        bail!(
            "{} is for another format; name a file ending in .ron",
            path.display()
        )
    }
    let today = Moment::now().date;
    let (saved, failure) = Home::find().save(path, scenario, Some(opened.seen), today)?;
    notes(&failure.map(|failure| failure.to_string()));
    let Saved::Written {
        fingerprint,
        original,
    } = saved
    else {
        return Ok(None);
    };
    notes(&original.map(|copy| {
        format!(
            "Comments are not saved; the original is kept as {}.",
            copy.display()
        )
    }));
    Ok(Some(fingerprint))
}
