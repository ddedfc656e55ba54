//! Opening and saving the plan that a shell command works on, which a planner may have open too.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::{Args, ValueHint};
use jiff::civil::Date;

use super::{kept, notes};
use crate::files::save::{self, Fingerprint, Saved};
use crate::files::{self, ReadOptions};
use crate::model::moment::parse_date;
use crate::model::{CarryOver, Clock, Edit, Moment, Scenario};
use crate::tui::Home;

/// Each lost race is another command's win, so this many commands can run at once.
const TRIES: usize = 200;

#[derive(Args, Default)]
pub(super) struct Which {
    /// A scenario file to use [default: your own plan]
    #[arg(long, visible_alias = "plan", value_name = "PLAN", value_hint = ValueHint::FilePath)]
    pub into: Option<PathBuf>,
    /// The date to take for today
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    pub date: Option<Date>,
    /// The time to take for now [default: the clock's; on another date, the day's start]
    #[arg(long, value_name = "TIME")]
    pub now: Option<Clock>,
}

pub(super) struct Lived {
    pub path: PathBuf,
    pub is_own: bool,
    /// Rolled on to the present day.
    pub scenario: Scenario,
    pub seen: Fingerprint,
    pub now: Moment,
    /// What rolling on changed.
    pub news: Option<String>,
}

impl Which {
    pub fn open(&self) -> Result<Lived> {
        self.open_on(self.date)
    }

    /// A plan is rolled on no further than `last`, or than today.
    pub fn open_on(&self, last: Option<Date>) -> Result<Lived> {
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
        let (scenario, news) = match scenario.with_learning().filter(|_| is_own) {
            Some((learning, said)) => {
                let said = format!("{said} The planner's settings can turn that off.");
                (
                    learning,
                    Some(news.map_or(said.clone(), |news| format!("{news} {said}"))),
                )
            }
            None => (scenario, news),
        };
        Ok(Lived {
            path,
            is_own,
            scenario,
            seen,
            now: at(date, start),
            news,
        })
    }
}

/// Opens the plan, changes it and saves it. If another program saves in between, it starts again
/// from what that one wrote. Returns the plan as saved.
pub(super) fn change<T>(
    open: impl Fn() -> Result<Lived>,
    change: impl Fn(&mut Lived) -> Result<T>,
) -> Result<(Lived, T)> {
    for _ in 0..TRIES {
        let mut lived = open()?;
        let result = change(&mut lived)?;
        if let Some(seen) = store(&lived)? {
            lived.seen = seen;
            notes(&lived.news);
            let kept = lived
                .is_own
                .then(|| kept::update(&lived.scenario, lived.now));
            notes(
                &kept
                    .and_then(Result::err)
                    .map(|error| format!("The plan's calendar is not up to date: {error}")),
            );
            return Ok((lived, result));
        }
    }
    bail!("the plan keeps being changed by another program, and was left alone")
}

/// `None` if the file has changed since it was read.
fn store(lived: &Lived) -> Result<Option<Fingerprint>> {
    let Lived { path, scenario, .. } = lived;
    let saved = if lived.is_own {
        Home::find().create();
        let (saved, failure) =
            files::backups::save(path, scenario, Some(lived.seen), Moment::now().date)?;
        notes(&failure.map(|failure| failure.to_string()));
        saved
    } else if files::may_hold_scenario(path) {
        save::save(path, scenario, Some(lived.seen))?
    } else {
        bail!(
            "{} is for another format; name a file ending in .ron",
            path.display()
        )
    };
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
