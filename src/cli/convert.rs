//! `ordino import` and `ordino export`.

use std::path::Path;

use anyhow::{Context, Result, bail};

use super::args::{Export, Import};
use super::output::{deliver, note, notes, print};
use super::solve;
use super::week::open;
use crate::files;
use crate::files::save::{self, Fingerprint, Saved};
use crate::files::{ReadOptions, import, ron};
use crate::model::text::count;
use crate::model::{Moment, Scenario};
use crate::tui::Home;

pub(super) fn import(args: &Import) -> Result<()> {
    args.into.iter().try_for_each(|path| open::wait_for(path))?;
    let (mut plan, seen) = match &args.into {
        Some(path) if path.exists() => match files::load(path, &ReadOptions::default())? {
            (loaded, Some(fingerprint)) => (Some(loaded.scenario), fingerprint),
            _ => bail!(
                "--into needs a scenario file, and {} is in another format",
                path.display()
            ),
        },
        _ => (None, Fingerprint::ABSENT),
    };
    let before = plan.clone();
    let mut said = import::Notes::default();
    for path in &args.files {
        let mut options = args.reading.options();
        options.import.for_week = plan.as_ref().is_some_and(|plan| plan.week.is_some());
        let mut incoming = files::load_import(path, &options)?;
        let mut notes = std::mem::take(&mut incoming.findings.notes);
        if args.files.len() > 1 {
            notes.locate(&path.display().to_string());
        }
        plan = Some(match &plan {
            Some(plan) => import::bring_in(plan, &incoming, Moment::now(), &mut notes)
                .map_err(|error| error.within(path.display()))?,
            None => incoming.scenario,
        });
        said.absorb(notes);
    }
    notes(&said.lines());
    notes(
        &before
            .zip(plan.as_ref())
            .map(|(before, after)| import::summary(&before, after)),
    );
    let plan = plan.unwrap_or_default();
    match (&args.output, &args.into) {
        (Some(output), _) => {
            args.files
                .iter()
                .try_for_each(|input| refuse_same_file(input, output))?;
            let is_plan = args
                .into
                .as_ref()
                .is_some_and(|into| save::is_same_file(into, output));
            store(&plan, Some(output), is_plan.then_some(seen))
        }
        (None, into) => store(&plan, into.as_deref(), Some(seen)),
    }
}

/// Saves a scenario, or prints it if no file is named.
pub(super) fn store(
    scenario: &Scenario,
    path: Option<&Path>,
    seen: Option<Fingerprint>,
) -> Result<()> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        return print(ron::write(scenario));
    };
    if !files::may_hold_scenario(path) {
        bail!(
            "{} is for another format; name a file ending in .ron",
            path.display()
        );
    } else if seen.is_none()
        && path
            .metadata()
            .is_ok_and(|found| found.is_file() && found.len() > 0)
    {
        files::load(path, &ReadOptions::default())
            .context("the output file is left alone, since it cannot be read")?;
    }
    let (saved, failure) = Home::find().save(path, scenario, seen, Moment::now().date)?;
    notes(&failure.map(|failure| failure.to_string()));
    let Saved::Written { original, .. } = saved else {
        bail!(
            "{} changed in the meantime and was left alone; run this again",
            path.display()
        );
    };
    notes(&original.map(|copy| {
        format!(
            "Comments are not saved; the original is kept as {}.",
            copy.display()
        )
    }));
    let meetings = scenario
        .day
        .as_ref()
        .map(|day| format!(", {}", count(day.busy.len(), "meeting")));
    note(&format!(
        "Wrote {}: {}{}.",
        path.display(),
        count(scenario.jobs.len(), "job"),
        meetings.unwrap_or_default()
    ));
    Ok(())
}

pub(super) fn export(args: &Export) -> Result<()> {
    let input = &args.search.input;
    if let Some((file, output)) = input.file.as_ref().zip(args.output.as_ref()) {
        refuse_same_file(file, output)?;
    }
    let solved = solve::search(&args.search, true)?;
    let text = args.target().render(
        &solved.remaining.scenario,
        &solved.plan,
        &input.reading.options().import,
        &Home::find().edition(&solved.whole, input.file.as_deref()),
    )?;
    deliver(&text, args.output.as_deref())
}

pub(super) fn refuse_same_file(input: &Path, output: &Path) -> Result<()> {
    match (input.canonicalize(), output.canonicalize()) {
        (Ok(a), Ok(b)) if a == b => {
            bail!(
                "{} is also the input, and would be overwritten; name another file",
                output.display()
            )
        }
        _ => Ok(()),
    }
}
