//! `ordino review`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueHint};

use super::open::{self, Which};
use crate::cli::output::{note, notes, print};
use crate::files::{decode, import};
use crate::model::forecast::review;
use crate::model::moment::days_after;
use crate::model::text::count;
use crate::model::{Moment, Scenario};
use crate::report::json_line;
use crate::{files, report};

#[derive(Args)]
pub(in crate::cli) struct Review {
    /// The plan file to review [default: your own plan]
    #[arg(value_name = "PLAN", value_hint = ValueHint::FilePath)]
    plan: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print a row for each timed job
    #[arg(long)]
    csv: bool,
    /// First add a CSV table of past estimates and actual times to the history
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    import: Option<PathBuf>,
    /// Which column holds name, date, tags, estimate, min, max or actual, as in actual=Spent
    #[arg(long, value_name = "FIELD=HEADER", requires = "import", value_parser = mapping)]
    column: Vec<(String, String)>,
    /// The unit of bare numbers, where the header gives none [default: minutes]
    #[arg(long, requires = "import")]
    unit: Option<import::Unit>,
    /// How to read 04/03: day-first or month-first
    #[arg(long, value_name = "STYLE", requires = "import")]
    dates: Option<import::DateStyle>,
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (field, header) = text
        .split_once('=')
        .ok_or("expected FIELD=HEADER, as in actual=Spent")?;
    Ok((field.trim().into(), header.trim().into()))
}

pub(in crate::cli) fn run(args: &Review) -> Result<()> {
    let which = Which {
        into: args.plan.clone(),
        date: None,
        now: None,
    };
    let scenario = match (&args.import, &args.plan) {
        (Some(table), _) => bring_in(args, table, &which)?,
        (None, Some(plan)) => files::load(plan, &Default::default())?.0.scenario,
        (None, None) => which.open()?.scenario,
    };
    if args.csv {
        let all = review::Review::of_last(&scenario, usize::MAX);
        return print(report::review::csv(&all));
    }
    let review = review::Review::of(&scenario);
    match args.json {
        true => print(json_line(&report::review::json(&review))),
        false => print(report::review::Text(&review)),
    }
}

fn bring_in(args: &Review, table: &Path, which: &Which) -> Result<Scenario> {
    let options = import::Options {
        columns: args.column.clone(),
        unit: args.unit,
        dates: args.dates,
        ..import::Options::default()
    };
    let yesterday = days_after(Moment::now().date, -1);
    let bytes = files::read_bytes(table)?;
    let past = decode::decode(&bytes, None)
        .and_then(|decoded| import::read_past(&decoded.text, &options, yesterday))
        .map_err(|error| error.within(table.display()))?;
    notes(&past.notes);
    let remember = |opened: &mut open::OpenPlan| Ok(opened.scenario.remember(past.jobs.clone()));
    let (opened, added) = open::change(|| which.open(), remember)?;
    let known = match past.jobs.len() - added {
        0 => String::new(),
        known => format!("; {known} were there already"),
    };
    note(&format!(
        "Added {} to the history{known}.",
        count(added, "past job")
    ));
    Ok(opened.scenario)
}
