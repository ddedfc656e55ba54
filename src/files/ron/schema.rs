//! The file's fields as written, with names where the model has positions.

use serde::Deserialize;

use super::values::{Date, List, Names, Needs, Version};
use crate::model::{Amount, Clock, limits};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Scenario {
    #[serde(rename = "version")]
    _version: Version,
    pub title: String,
    pub note: String,
    pub goal: Option<Goal>,
    pub strategy: Option<Strategy>,
    pub day: Option<Day>,
    pub jobs: List<Job, { limits::JOBS }>,
    pub courses: List<Course, { limits::COURSES }>,
    pub resources: List<Resource, { limits::RESOURCES }>,
    pub machines: List<String, { limits::MACHINES }>,
    pub my_order: Names,
    pub history: Vec<PastDay>,
}

#[derive(Deserialize)]
pub(super) enum Goal {
    Completion,
    Courses,
    Resources,
    FlowShop,
}

#[derive(Deserialize)]
pub(super) enum Strategy {
    Expected,
    Regret,
    Box,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Day {
    pub start: Clock,
    pub end: Clock,
    #[serde(default)]
    pub busy: Vec<Meeting>,
    pub date: Option<Date>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Meeting {
    #[serde(default)]
    pub name: String,
    pub from: Clock,
    pub to: Clock,
    #[serde(default)]
    pub source: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Job {
    pub name: String,
    pub min: Option<Amount>,
    pub max: Option<Amount>,
    pub weight: Option<Amount>,
    #[serde(default)]
    pub after: Names,
    pub due: Option<Clock>,
    pub not_before: Option<Clock>,
    #[serde(default)]
    pub whole: bool,
    #[serde(default)]
    pub needs: Needs,
    #[serde(default)]
    pub steps: List<Amount, { limits::MACHINES }>,
    #[serde(default)]
    pub note: String,
    #[serde(default)]
    pub actual: Amount,
    pub running_since: Option<Clock>,
    #[serde(default)]
    pub done: bool,
    #[serde(default)]
    pub deferred: bool,
    pub source: Option<Source>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Source {
    pub id: String,
    pub min: Amount,
    pub max: Amount,
    pub weight: Amount,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Course {
    pub name: String,
    pub weight: Option<Amount>,
    #[serde(default)]
    pub jobs: Names,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Resource {
    pub name: String,
    pub limit: Amount,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PastDay {
    pub date: Date,
    #[serde(default)]
    pub jobs: List<PastJob, { limits::JOBS }>,
    #[serde(default)]
    pub busy: Vec<Meeting>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PastJob {
    pub name: String,
    pub min: Amount,
    pub max: Option<Amount>,
    pub weight: Option<Amount>,
    #[serde(default)]
    pub actual: Amount,
    #[serde(default)]
    pub done: bool,
    #[serde(default)]
    pub note: String,
}
