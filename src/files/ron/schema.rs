//! The file's fields as written, with names where the model has positions.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::values::{Date, GoalName, List, Names, Needs, Pairs, Version, Weekday};
use crate::model::{Amount, Clock, Hours, Weekdays, When, limits};

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Scenario {
    #[serde(rename = "version")]
    _version: Version,
    pub title: String,
    pub note: String,
    pub goal: Option<GoalName>,
    pub strategy: Option<Strategy>,
    pub day: Option<Day>,
    pub week: Option<Week>,
    pub marks: Vec<MeetingMark>,
    pub safe: bool,
    pub learn: Option<bool>,
    pub jobs: List<Job, { limits::JOBS }>,
    pub courses: List<Course, { limits::COURSES }>,
    pub resources: List<Resource, { limits::RESOURCES }>,
    pub machines: List<String, { limits::MACHINES }>,
    pub my_order: Names,
    pub history: Vec<PastDay>,
    pub imported: Option<Provenance>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Provenance {
    pub calendar: Option<String>,
    pub withdrawn: Vec<String>,
    pub linked: BTreeMap<String, String>,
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
    #[serde(default)]
    pub focus: Amount,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Week {
    pub hours: Pairs<Weekday, Hours>,
    pub off: Vec<Date>,
    pub dates: Pairs<Date, Hours>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Meeting {
    #[serde(default)]
    pub name: String,
    pub from: Clock,
    pub to: Clock,
    pub on: Option<Date>,
    pub every: Option<Weekdays>,
    pub repeat: Option<Repeat>,
    pub attendance: Option<Attendance>,
    #[serde(default)]
    pub except: Vec<Date>,
    #[serde(default)]
    pub source: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Job {
    pub name: String,
    pub min: Option<Amount>,
    pub max: Option<Amount>,
    #[serde(default)]
    pub learnt: bool,
    pub weight: Option<Amount>,
    #[serde(default)]
    pub after: Names,
    pub due: Option<When>,
    pub not_before: Option<When>,
    #[serde(default)]
    pub for_day: bool,
    pub at: Option<When>,
    pub focus: Option<Amount>,
    pub repeat: Option<Repeat>,
    #[serde(default)]
    pub whole: bool,
    #[serde(default)]
    pub needs: Needs,
    #[serde(default)]
    pub steps: List<Amount, { limits::MACHINES }>,
    #[serde(default)]
    pub note: String,
    #[serde(default)]
    pub tags: Vec<String>,
    #[serde(default)]
    pub id: u32,
    pub actual: Option<Amount>,
    #[serde(default)]
    pub worked: Vec<Stretch>,
    pub running_since: Option<When>,
    #[serde(default)]
    pub done: bool,
    #[serde(default)]
    pub deferred: bool,
    #[serde(default)]
    pub waiting: bool,
    pub chase: Option<Date>,
    #[serde(default)]
    pub someday: bool,
    pub left: Option<Left>,
    #[serde(default)]
    pub behind: bool,
    pub tie: Option<Tie>,
    pub source: Option<Source>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Source {
    pub id: String,
    pub min: Amount,
    pub max: Amount,
    pub weight: Amount,
    pub name: Option<String>,
    pub due: Option<When>,
    pub not_before: Option<When>,
    #[serde(default)]
    pub after: Vec<String>,
    #[serde(default)]
    pub rest: String,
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
    #[serde(default)]
    pub learnt: bool,
    pub weight: Option<Amount>,
    #[serde(default)]
    pub tags: Vec<String>,
    #[serde(default)]
    pub id: u32,
    pub actual: Option<Amount>,
    #[serde(default)]
    pub worked: Vec<Stretch>,
    #[serde(default)]
    pub done: bool,
    #[serde(default)]
    pub note: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Repeat {
    pub every: Option<Weekdays>,
    pub monthly: Option<u32>,
    pub month_days: Option<Vec<u32>>,
    /// Beside `every`; -1 is the last.
    pub nth: Option<Vec<i32>>,
    #[serde(default)]
    pub daily: bool,
    pub interval: Option<u32>,
    pub first: Option<Date>,
    pub last: Option<Date>,
    pub on: Option<Date>,
}

#[derive(Clone, Copy, Deserialize)]
pub(super) enum Attendance {
    Busy,
    Focus,
    Workable,
    Skipped,
    Undecided,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MeetingMark {
    pub series: String,
    pub on: Option<Date>,
    pub attendance: Attendance,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Left {
    pub min: Amount,
    pub max: Option<Amount>,
    #[serde(default)]
    pub after: Amount,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tie {
    pub before: Option<String>,
    pub after: Option<String>,
    pub at: When,
    pub series: Option<String>,
    pub instance: Option<String>,
    #[serde(default)]
    pub gone: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Stretch {
    pub on: Option<Date>,
    pub from: Option<Clock>,
    pub minutes: Amount,
    #[serde(default)]
    pub guessed: bool,
}
