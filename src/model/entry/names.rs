//! Finding jobs, courses and resources by what was typed.

use crate::language::scan::quotation;
use crate::model::text::{quoted, unknown};
use crate::model::{Job, Scenario};

/// Jobs separated by commas, each given by its name or the start of it.
pub(crate) fn jobs_named(scenario: &Scenario, text: &str) -> Result<Vec<usize>, String> {
    if let Some(job) = scenario.find(text) {
        return Ok(vec![job]);
    }
    let names = || scenario.jobs.iter().map(|job| job.name.as_str());
    let mut jobs = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let ends_item =
            |length: usize| rest[length..].is_empty() || rest[length..].starts_with(',');
        let (name, length) = quotation(rest)
            .filter(|name| ends_item(name.1))
            .unwrap_or_else(|| {
                let length = rest.find(',').unwrap_or(rest.len());
                (rest[..length].trim().into(), length)
            });
        if !name.is_empty() {
            jobs.push(pick("job", &name, names())?);
        }
        rest = rest[length..].trim_start_matches(',').trim_start();
    }
    jobs.sort_unstable();
    jobs.dedup();
    Ok(jobs)
}

/// The unfinished job that has this name, or starts so, or else has these words in it.
pub(crate) fn open_job(scenario: &Scenario, text: &str) -> Result<usize, String> {
    let lower = text.to_lowercase();
    let holds = |name: &str| lower.split_whitespace().all(|word| name.contains(word));
    let tests: [&dyn Fn(&str) -> bool; 3] = [
        &|name| name == lower,
        &|name| name.starts_with(&lower),
        &holds,
    ];
    let jobs = |test: &dyn Fn(&str) -> bool, done: bool| -> Vec<usize> {
        let fits = |job: &Job| job.progress.done == done && test(&job.name.to_lowercase());
        (0..scenario.jobs.len())
            .filter(|&job| fits(&scenario.jobs[job]))
            .collect()
    };
    let name = |job: usize| quoted(scenario.name(job));
    // A finished job of just this name must not be passed over for one that merely starts so.
    let searches = [(0, false), (0, true), (1, false), (2, false), (2, true)];
    for (test, done) in searches {
        match jobs(tests[test], done)[..] {
            [] => {}
            [job, ..] if done => return Err(format!("{} is done already", name(job))),
            [job] => return Ok(job),
            [one, other, ..] => {
                let exact = scenario
                    .find(text)
                    .filter(|&job| !scenario.jobs[job].progress.done);
                return exact.ok_or_else(|| {
                    format!("{} could be {} or {}", quoted(text), name(one), name(other))
                });
            }
        }
    }
    Err(unknown(
        "job",
        text,
        scenario.jobs.iter().map(|job| job.name.as_str()),
    ))
}

pub(super) fn pick<'a>(
    kind: &str,
    word: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, String> {
    let lower = word.to_lowercase();
    let started: Vec<_> = names
        .clone()
        .enumerate()
        .filter(|(_, name)| name.to_lowercase().starts_with(&lower))
        .collect();
    let exact = started.iter().find(|(_, name)| *name == word);
    match (
        exact.or_else(|| {
            started
                .iter()
                .find(|(_, name)| name.to_lowercase() == lower)
        }),
        &started[..],
    ) {
        (Some(&(index, _)), _) | (None, &[(index, _)]) => Ok(index),
        (None, []) => Err(unknown(kind, word, names)),
        (None, several) => Err(format!(
            "{} could be {} or {}",
            quoted(word),
            quoted(several[0].1),
            quoted(several[1].1)
        )),
    }
}
