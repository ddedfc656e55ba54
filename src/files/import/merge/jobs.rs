//! Merging jobs. A job remembers the values that it came with. Where the plan still has those, the import's
//! replace them; where it does not, the user has edited them and they stay.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use jiff::civil::Date;

use super::ledger::{Ledger, short};
use super::parts;
use crate::files::import::calendar::INSTANCE;
use crate::files::import::findings::notes::{NoteKind, Notes};
use crate::files::import::findings::{Findings, Import};
use crate::files::import::tasks::BY_NAME;
use crate::files::import::tasks::names::DistinctNames;
use crate::model::precedence;
use crate::model::{CameWith, Edit, Error, Job, JobId, Moment, Scenario, Source, When};

/// What the ledger holds for a task that its source has finished.
const FINISHED: &str = "finished";

pub(super) fn merge(
    plan: &mut Scenario,
    import: &Import,
    mut ledger: Option<&mut Ledger>,
    now: Moment,
    notes: &mut Notes,
) -> Result<(), Error> {
    let incoming = &import.scenario;
    let old = plan.clone();
    let resources = parts::merge_resources(plan, incoming, notes);
    let machines = parts::merge_machines(plan, incoming, notes)?;
    let mut names =
        DistinctNames::reserving(old.jobs.iter().chain(&incoming.jobs).map(|job| &job.name));
    old.jobs.iter().for_each(|job| drop(names.claim(&job.name)));
    // Only version 2 has room for more than the range and the weight.
    let remembers = old.week.is_some() || ledger.is_some();
    // `old` is the plan as it was, and its jobs keep their indices until `close`. `places` holds the plan's index of
    // each incoming job so far, or `None` for one that the user removed and that must not come back.
    let mut places = Vec::with_capacity(incoming.jobs.len());
    for (job, known) in incoming.jobs.iter().zip(pair(&old, import)) {
        let mut new = arrival(job, incoming, &old, remembers);
        new.needs
            .iter_mut()
            .for_each(|need| need.0 = resources[need.0]);
        new.needs.sort_unstable();
        if !new.steps.is_empty() {
            new.steps = machines.iter().map(|&machine| new.steps[machine]).collect();
        }
        let (id, mark) = (source_id(job), mark(job));
        let was = |mark: &str| ledger.as_ref().is_some_and(|ledger| ledger.was(&id, mark));
        match known {
            Some(known) => {
                let job = plan.job_mut(known);
                // The source has opened it again, or has given the next of a series.
                job.progress.done &=
                    !ledger.as_ref().is_some_and(|ledger| ledger.had(&id)) || was(&mark);
                update(job, new, old.first_date(), &mut names, notes);
                places.push(Some(known));
            }
            None if was(&mark) => places.push(None),
            None => {
                new.name = names.claim(&new.name);
                new.progress
                    .running_since
                    .take_if(|_| old.running().is_some());
                notes.of(NoteKind::Listed, "Added").name(&new.name);
                places.push(Some(plan.jobs.len()));
                plan.jobs.push(Arc::new(new));
            }
        }
        ledger
            .iter_mut()
            .for_each(|ledger| ledger.enter(&id, &mark));
    }
    link(plan, &old, import, &places, notes);
    parts::merge_courses(plan, incoming, &places, notes);
    if !plan.my_order.is_empty() {
        plan.my_order.extend(old.jobs.len()..plan.jobs.len());
    }
    let given: HashSet<usize> = places.into_iter().flatten().collect();
    close(plan, &given, &import.findings, ledger, now, notes)
}

fn source_id(job: &Job) -> String {
    let id = job.source.as_ref().map(|source| source.id.clone());
    id.unwrap_or_else(|| format!("{BY_NAME}{}", job.name))
}

/// What makes a task a new one to a plan that had it. In a list without identifiers, the next of a series differs only by its date.
fn mark(job: &Job) -> String {
    let date = job
        .due
        .and_then(When::date)
        .filter(|_| source_id(job).starts_with(BY_NAME));
    date.map(|date| date.to_string()).unwrap_or_default()
}

/// The job as the plan would take it, with what it came with.
fn arrival(job: &Job, incoming: &Scenario, plan: &Scenario, remembers: bool) -> Job {
    let date = incoming
        .date()
        .filter(|_| plan.week.is_some() && job.repeat.is_none());
    let dated =
        |when: Option<When>| when.map(|when| date.map_or(when, |date| plan.dated(when, date)));
    let (due, not_before) = (dated(job.due), dated(job.not_before));
    let came_with = remembers.then(|| CameWith {
        name: job.name.clone(),
        due,
        not_before,
        after: job
            .after
            .iter()
            .map(|&earlier| source_id(&incoming.jobs[earlier]))
            .collect(),
        rest: short(
            &format!(
                "{} {:?} {} {}",
                job.whole,
                job.focus.map(|focus| focus.milli()),
                job.tags.join(" "),
                job.note
            ),
            6,
        ),
    });
    let source = job.source.clone().unwrap_or_else(|| Source {
        id: source_id(job),
        min: job.min,
        max: job.max,
        weight: job.weight,
        came_with: None,
    });
    Job {
        id: JobId::NONE,
        after: Vec::new(),
        due,
        not_before,
        source: Some(Source {
            came_with: came_with.map(Box::new),
            ..source
        }),
        ..job.clone()
    }
}

/// The plan's job for each incoming one: by source, else by the source that it had in an earlier import, else by name.
fn pair(plan: &Scenario, import: &Import) -> Vec<Option<usize>> {
    let incoming = &import.scenario.jobs;
    let finished: HashSet<&String> = import.findings.finished.iter().collect();
    // Each round matches what is still unpaired on both sides, by a weaker key than the round before. A job of the plan
    // `is_free` until it is in `pairs`, so none is matched twice.
    let mut pairs = vec![None; incoming.len()];
    let mut is_free = vec![true; plan.jobs.len()];
    let mut match_by = |ours: &dyn Fn(&Job) -> Option<String>,
                        theirs: &dyn Fn(&Job) -> Option<String>,
                        fits: fn(&Job, &Job) -> bool| {
        let mut known: HashMap<String, Vec<usize>> = HashMap::new();
        for (index, job) in plan
            .jobs
            .iter()
            .enumerate()
            .rev()
            .filter(|(index, _)| is_free[*index])
        {
            ours(job)
                .into_iter()
                .for_each(|key| known.entry(key).or_default().push(index));
        }
        for (job, pair) in incoming
            .iter()
            .zip(&mut pairs)
            .filter(|(_, pair)| pair.is_none() && !known.is_empty())
            .collect::<Vec<_>>()
        {
            let found = theirs(job).and_then(|key| {
                known
                    .get_mut(&key)?
                    .pop_if(|&mut index| fits(&plan.jobs[index], job))
            });
            found.iter().for_each(|&index| is_free[index] = false);
            *pair = found;
        }
    };
    let stored = |job: &Job| job.source.as_ref().map(|source| source.id.clone());
    match_by(&stored, &|job| Some(source_id(job)), |_, _| true);
    // An open instance of a repeating to-do gives way to the present one, so that they do not pile up.
    let series = |id: String| {
        id.rsplit_once(INSTANCE)
            .map_or(id.clone(), |(series, _)| series.into())
    };
    let is_instance = |id: &String| id.starts_with("calendar:") && !finished.contains(id);
    let open_series = |job: &Job| {
        stored(job)
            .filter(|id| is_instance(id) && !job.progress.done)
            .map(series)
    };
    match_by(&open_series, &open_series, |_, _| true);
    let by_name = |job: &Job| program(job).map(|_| format!("{BY_NAME}{}", job.name));
    match_by(&stored, &by_name, |_, _| true);
    // Two identifiers from one program are two tasks, whatever their names.
    let name = |job: &Job| Some(job.name.clone());
    match_by(&name, &name, |old, new| {
        program(new).is_none() || program(old) != program(new)
    });
    pairs
}

fn program(job: &Job) -> Option<&str> {
    let id = &job.source.as_ref()?.id;
    id.split(':').next().filter(|_| !id.starts_with(BY_NAME))
}

fn update(job: &mut Job, new: Job, today: Date, names: &mut DistinctNames, notes: &mut Notes) {
    let before = job.clone();
    // A job that was typed, or is another program's, only shares the name.
    let is_its_own =
        job.source.is_some() && (program(job).is_none() || program(job) == program(&new));
    let is_renamed_twin = program(&new).is_none() && source_id(job) != source_id(&new);
    let old = before
        .source
        .as_ref()
        .filter(|_| is_its_own && !is_renamed_twin);
    if old.is_some_and(|old| (old.min, old.max) == (job.min, job.max)) && !new.timed_by_steps {
        job.min = new.min;
        job.max = new.max;
        job.timed_by_steps = false;
    }
    if old.is_some_and(|old| old.weight == job.weight) {
        job.weight = new.weight;
    }
    if job.steps.is_empty() && !new.steps.is_empty() {
        job.set_steps(new.steps.clone());
    }
    if job.needs.is_empty() {
        job.needs.clone_from(&new.needs);
    }
    let came_with = old.and_then(|old| old.came_with.as_deref());
    match came_with {
        Some(came_with) => follow_unedited(job, &new, came_with, today, names),
        None => {
            job.due = new.due.or(job.due);
            job.not_before = new.not_before.or(job.not_before);
        }
    }
    let rest = new
        .source
        .as_ref()
        .and_then(|source| source.came_with.as_ref())
        .map(|new| &new.rest);
    if came_with.is_none_or(|old| Some(&old.rest) != rest) {
        add_details(job, &new);
    }
    if *job != before {
        notes.name("Updated", &job.name);
    }
    if (job.min, job.max, job.weight) != (new.min, new.max, new.weight) {
        notes.name("Kept the plan's own range or weight", &job.name);
    }
    if !new.steps.is_empty() && job.steps != new.steps
        || !new.needs.is_empty() && job.needs != new.needs
    {
        notes.name("Kept the plan's own steps or needs", &job.name);
    }
    if old.is_some() || job.source.is_none() {
        job.source = new.source;
    }
}

fn follow_unedited(
    job: &mut Job,
    new: &Job,
    came_with: &CameWith,
    today: Date,
    names: &mut DistinctNames,
) {
    if job.name == came_with.name && new.name != came_with.name {
        job.name = names.claim(&new.name);
    }
    if job.due == came_with.due {
        job.due = new.due;
    }
    // A new morning drops an earliest start that has passed.
    let has_passed = came_with
        .not_before
        .is_some_and(|when| when.date().is_none_or(|date| date < today));
    let is_news = new.not_before != came_with.not_before;
    if job.not_before == came_with.not_before || has_passed && is_news && job.not_before.is_none() {
        job.not_before = new.not_before;
    }
}

fn add_details(job: &mut Job, new: &Job) {
    if job.note.is_empty() {
        job.note.clone_from(&new.note);
    }
    job.whole |= new.whole;
    job.focus = job.focus.or(new.focus);
    let known: HashSet<String> = job.tags.iter().cloned().collect();
    job.tags
        .extend(new.tags.iter().filter(|tag| !known.contains(*tag)).cloned());
}

/// Adds the links that are new at the source, and removes those that it has dropped.
fn link(
    plan: &mut Scenario,
    old: &Scenario,
    import: &Import,
    places: &[Option<usize>],
    notes: &mut Notes,
) {
    let incoming = &import.scenario;
    let finished: HashSet<&String> = import.findings.finished.iter().collect();
    for (job, place) in incoming.jobs.iter().zip(places) {
        let Some(place) = *place else { continue };
        let came_with = old
            .jobs
            .get(place)
            .and_then(|job| job.source.as_ref()?.came_with.as_ref());
        let had: HashSet<&String> = came_with
            .iter()
            .flat_map(|came_with| &came_with.after)
            .collect();
        if job.after.is_empty() && had.is_empty() {
            continue;
        }
        let has: HashSet<String> = job
            .after
            .iter()
            .map(|&earlier| source_id(&incoming.jobs[earlier]))
            .collect();
        let mut after = plan.jobs[place].after.clone();
        after.retain(|&earlier| {
            let id = source_id(&plan.jobs[earlier]);
            has.contains(&id) || !had.contains(&id) || finished.contains(&id)
        });
        let known: HashSet<usize> = after.iter().copied().collect();
        let is_new = |earlier: &&usize| !had.contains(&source_id(&incoming.jobs[**earlier]));
        let new = job
            .after
            .iter()
            .filter(is_new)
            .filter_map(|&earlier| places[earlier]);
        after.extend(new.filter(|earlier| !known.contains(earlier)));
        plan.job_mut(place).after = after;
    }
    // With the old jobs' links as they were, none leads to a new job, so no cycle is left.
    if precedence::cycle(plan).is_some() {
        for (index, job) in old.jobs.iter().enumerate() {
            if plan.jobs[index].after != job.after {
                notes.name(
                    "Kept the plan's own `after`, since the import's would make a cycle",
                    &job.name,
                );
                plan.job_mut(index).after.clone_from(&job.after);
            }
        }
    }
}

/// Finishes the jobs that their source has finished. One that it has dropped, or that a linked source no longer lists,
/// is removed, unless time was spent on it. `given` are the jobs that the source still gives as open.
fn close(
    plan: &mut Scenario,
    given: &HashSet<usize>,
    findings: &Findings,
    mut ledger: Option<&mut Ledger>,
    now: Moment,
    notes: &mut Notes,
) -> Result<(), Error> {
    let [finished, dropped, waiting] = [&findings.finished, &findings.dropped, &findings.waiting]
        .map(HashSet::<&String>::from_iter);
    let (mut ended, mut removed) = (Vec::new(), Vec::new());
    for (index, job) in plan
        .jobs
        .iter()
        .enumerate()
        .filter(|(index, _)| !given.contains(index))
    {
        let Some(Source { id, .. }) = job
            .source
            .as_ref()
            .filter(|source| !waiting.contains(&source.id))
        else {
            continue;
        };
        let is_news = ledger
            .as_ref()
            .is_none_or(|ledger| !ledger.was(id, FINISHED));
        let is_gone =
            dropped.contains(id) || ledger.as_ref().is_some_and(|ledger| ledger.alone_had(id));
        let is_begun = !job.progress.log.is_empty() || job.progress.running_since.is_some();
        if finished.contains(id) {
            ledger
                .iter_mut()
                .for_each(|ledger| ledger.enter(id, FINISHED));
        }
        match () {
            _ if job.progress.done || !is_news => {}
            _ if finished.contains(id) || is_gone && is_begun => ended.push(index),
            _ if is_gone => removed.push(index),
            _ => {}
        }
    }
    ledger
        .iter_mut()
        .for_each(|ledger| waiting.iter().for_each(|id| ledger.carry(id)));
    if plan.running().is_some_and(|job| ended.contains(&job)) {
        *plan = plan.edited(Edit::Pause(now))?;
    }
    for job in ended {
        notes.name("Finished, as at their source", plan.name(job));
        let progress = &mut plan.job_mut(job).progress;
        progress.done = true;
        progress.bring_in();
    }
    if !removed.is_empty() {
        removed
            .iter()
            .for_each(|&job| notes.name("Removed, as at their source", plan.name(job)));
        // New jobs are numbered first, so that none takes the id of one that goes.
        plan.number_jobs();
        *plan = plan.edited(Edit::RemoveAll(removed))?;
    }
    Ok(())
}
