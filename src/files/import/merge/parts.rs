//! Merging the lists beside the jobs: resources, machines and courses.

use std::collections::HashSet;

use crate::files::import::findings::notes::Notes;
use crate::model::text::{list, quoted};
use crate::model::{Amount, Course, Error, Scenario};

/// Where each incoming resource is in the plan.
pub(super) fn merge_resources(
    merged: &mut Scenario,
    incoming: &Scenario,
    notes: &mut Notes,
) -> Vec<usize> {
    let mut places = Vec::new();
    for (index, resource) in incoming.resources.iter().enumerate() {
        let place = merged
            .resources
            .iter()
            .position(|known| known.name == resource.name);
        places.push(place.unwrap_or(merged.resources.len()));
        let Some(known) = place.map(|place| &mut merged.resources[place]) else {
            notes.name("Resources added", &resource.name);
            merged.resources.push(resource.clone());
            continue;
        };
        let most = incoming
            .jobs
            .iter()
            .map(|job| job.need(index))
            .max()
            .unwrap_or(Amount::ZERO);
        if most > known.limit {
            known.limit = most;
            notes.add("Limits raised to what an imported job needs", || {
                format!("{} to {most}", quoted(&known.name))
            });
        } else if known.limit != resource.limit {
            notes.name("Kept the plan's own limit", &known.name);
        }
    }
    places
}

/// Which incoming machine each of the plan's is.
pub(super) fn merge_machines(
    merged: &mut Scenario,
    incoming: &Scenario,
    notes: &mut Notes,
) -> Result<Vec<usize>, Error> {
    if merged.machines.is_empty() {
        merged.machines.clone_from(&incoming.machines);
        incoming
            .machines
            .iter()
            .for_each(|machine| notes.name("Machines added", machine));
    }
    let places: Vec<usize> = merged
        .machines
        .iter()
        .filter_map(|name| incoming.machines.iter().position(|other| other == name))
        .collect();
    if incoming.machines.is_empty()
        || places.len() == merged.machines.len().max(incoming.machines.len())
    {
        return Ok(places);
    }
    let (ours, theirs) = (list(&merged.machines, 6), list(&incoming.machines, 6));
    Err(Error::new(format!(
        "the plan's machines are {ours}, but the import's are {theirs}; give them the same names first"
    )))
}

pub(super) fn merge_courses(
    merged: &mut Scenario,
    incoming: &Scenario,
    places: &[Option<usize>],
    notes: &mut Notes,
) {
    for course in &incoming.courses {
        let jobs = course.jobs.iter().filter_map(|&job| places[job]);
        match merged
            .courses
            .iter_mut()
            .find(|known| known.name == course.name)
        {
            Some(known) => {
                let members: HashSet<usize> = known.jobs.iter().copied().collect();
                known.jobs.extend(jobs.filter(|job| !members.contains(job)));
                if known.weight != course.weight {
                    notes.name("Kept the plan's own course weight", &course.name);
                }
            }
            None => {
                notes.name("Courses added", &course.name);
                merged.courses.push(Course {
                    jobs: jobs.collect(),
                    ..course.clone()
                });
            }
        }
    }
}
