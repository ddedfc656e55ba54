//! The calendar file that the own plan keeps of itself, as shell commands bring it up to date.

use std::time::Duration;

use crate::files::import::Options;
use crate::files::link::keep_calendar;
use crate::model::{Error, Moment, Scenario};
use crate::report::Target;
use crate::solve;
use crate::solve::{Budget, Settings};
use crate::tui::Home;

/// A shell command must answer at once, and the first plans found are nearly the best.
const SEARCH: Duration = Duration::from_millis(250);

/// Does nothing if the plan keeps no such file.
pub(in crate::cli) fn update(plan: &Scenario, now: Moment) -> Result<(), Error> {
    let home = Home::find();
    let Some(path) = home.links().links()?.calendar else {
        return Ok(());
    };
    let rest = plan.remaining(plan.live(now));
    let found = solve::solve(
        &rest.problem,
        &Settings::default(),
        &Budget::new(SEARCH),
        &|_| {},
    )?;
    let file = home.own_plan();
    let edition = home.edition(plan, Some(&file));
    let text = Target::Calendar.render(&rest.scenario, &found, &Options::default(), &edition)?;
    keep_calendar(&path, &text)
}
