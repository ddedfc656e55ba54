//! `ordino undo`, and the record of changes that it goes back through.

use std::collections::HashSet;
use std::sync::Arc;

use anyhow::{Result, anyhow, bail};
use serde_json::json;

use super::look::Look;
use super::open::{self, OpenPlan};
use crate::cli::output::note;
use crate::model::{PastJob, Scenario};
use crate::tui::Home;

/// As [`open::change`], and the change can be undone. The record names it by the command as it was typed.
pub(super) fn change<T>(
    open: impl Fn() -> Result<OpenPlan>,
    change: impl Fn(&mut OpenPlan) -> Result<T>,
) -> Result<(OpenPlan, T)> {
    let (opened, (mut before, result)) = open::change(open, |opened| {
        Ok((opened.scenario.clone(), change(opened)?))
    })?;
    if before != opened.scenario {
        // A long history would make the record large and slow, so it is left out unless it was changed.
        let mut after = opened.scenario.clone();
        if before.history == after.history {
            (before.history, after.history) = Default::default();
        }
        let words = std::env::args_os()
            .skip(1)
            .map(|word| word.to_string_lossy().into_owned());
        let what = words
            .take_while(|word| !word.starts_with("--"))
            .collect::<Vec<_>>()
            .join(" ");
        if let Err(error) =
            Home::find()
                .undo_stack(&opened.path)
                .push(&opened.path, &what, &before, &after)
        {
            note(&format!(
                "The change is saved, but cannot be undone: {error}"
            ));
        }
    }
    Ok((opened, result))
}

/// Whatever was changed since, in the planner or by a refresh, stays.
pub(super) fn run(args: &Look) -> Result<()> {
    let stack = Home::find().undo_stack(&args.which.open()?.path);
    let step = stack
        .last()?
        .ok_or_else(|| anyhow!("no change from the shell is left to undo"))?;
    let take_back = |opened: &mut OpenPlan| {
        let [mut before, mut after] = [step.before.clone(), step.after.clone()];
        if before.history == after.history {
            before.history.clone_from(&opened.scenario.history);
            after.history.clone_from(&opened.scenario.history);
        }
        let undone = match opened.scenario == after {
            true => Some(before),
            false => opened.scenario.reconciled(&after, &before, opened.now),
        };
        let undone = undone.filter(|undone| *undone != opened.scenario);
        Ok(undone
            .map(|undone| opened.scenario = out_of_history(undone))
            .is_some())
    };
    let (_, is_undone) = open::change(|| args.which.open(), take_back)?;
    step.forget()?;
    if !is_undone {
        bail!(
            "`{}` cannot be undone, since what it changed has been changed again; undo again for the command before it",
            step.what
        );
    }
    args.answer(
        || json!({"undone": step.what}),
        || format!("Undid `{}`.\n", step.what),
    )
}

/// A job that is open again may have gone to the history meanwhile, and must not be counted twice.
fn out_of_history(mut plan: Scenario) -> Scenario {
    let open: HashSet<_> = plan
        .jobs
        .iter()
        .map(|job| (job.id, job.name.clone()))
        .collect();
    let is_back = |job: &PastJob| job.done && open.contains(&(job.id, job.name.clone()));
    for day in plan
        .history
        .iter_mut()
        .filter(|day| day.jobs.iter().any(is_back))
    {
        Arc::make_mut(day).jobs.retain(|job| !is_back(job));
    }
    plan
}
