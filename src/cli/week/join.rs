//! `ordino join`: takes a sync program's conflict copies into the plan.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};

use super::open::{self, OpenPlan, Which};
use crate::cli::output::{note, print};
use crate::files::backups::Occasion;
use crate::files::conflicts::{self, ConflictCopy};
use crate::files::{import, ron};
use crate::model::Moment;
use crate::model::text::printable;
use crate::tui::Home;

#[derive(Args)]
pub(in crate::cli) struct Join {
    /// Which version to keep where the plan and its copy disagree about a job or a setting
    #[arg(long)]
    keep: Option<Side>,
    #[command(flatten)]
    which: Which,
}

#[derive(Clone, Copy, ValueEnum)]
enum Side {
    Plan,
    Copy,
}

pub(in crate::cli) fn run(args: &Join) -> Result<()> {
    open::CONFLICTS_MENTIONED.call_once(|| {});
    let plan = args.which.open()?.path;
    let copies = conflicts::find(&plan);
    if copies.is_empty() {
        note("The plan has no conflict copy.");
    }
    for path in copies {
        let copy = ConflictCopy::read(&path)?;
        let join = |opened: &mut OpenPlan| join(opened, &copy, args.keep);
        let (_, summary) = open::change(|| args.which.open(), join)?;
        copy.put_away(&Home::find().backups(&plan, Moment::now().date))?;
        let line = format!(
            "Joined {}, which is now among the backups. {summary}",
            copy.name()
        );
        print(format_args!("{}\n", printable(&line)))?;
    }
    Ok(())
}

/// Returns a sentence on what has changed.
fn join(opened: &mut OpenPlan, copy: &ConflictCopy, keep: Option<Side>) -> Result<String> {
    let union = copy.join(&opened.scenario, opened.now)?;
    let joined = match (keep, union.disputed()) {
        (None, Some(disputed)) => bail!(
            "the plan and {} differ in {disputed}; add --keep plan or --keep copy to say whose version stands",
            copy.name()
        ),
        (Some(Side::Copy), _) => {
            let text = ron::write(&opened.scenario);
            let backups = Home::find().backups(&opened.path, Moment::now().date);
            backups.keep(Occasion::Replaced, text.as_bytes())?;
            union.keeping_copy
        }
        _ => union.keeping_plan,
    };
    let before = std::mem::replace(&mut opened.scenario, joined);
    Ok(import::summary(&before, &opened.scenario))
}
