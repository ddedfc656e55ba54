//! Loading, saving, reading and editing a scenario.

use std::path::Path;

use super::job::JobRef;
use crate::files::{self, ReadOptions, ron, save};
use crate::model::moment::parse_date;
use crate::model::text::unknown;
use crate::model::{Edit, Error, Field, Goal, Scenario, Strategy};

/// How [`Scenario::import`] reads a file.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reading {
    instance: Option<String>,
    date: Option<String>,
    zone: Option<String>,
}

impl Reading {
    /// The first instance, today, and the system's time zone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Which instance of a benchmark file with many: a number from 1, or a name.
    pub fn instance(mut self, instance: impl ToString) -> Self {
        self.instance = Some(instance.to_string());
        self
    }

    /// The day that a calendar or a task list is read for, as `2027-01-13`.
    pub fn date(mut self, date: &str) -> Self {
        self.date = Some(date.into());
        self
    }

    /// The time zone that clock times are given in, as `Europe/Berlin`.
    pub fn zone(mut self, zone: &str) -> Self {
        self.zone = Some(zone.into());
        self
    }
}

/// A scenario that has been read from a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Imported {
    /// What was read.
    pub scenario: Scenario,
    /// Every assumption made and every row left out, in sentences for the user.
    pub notes: Vec<String>,
}

impl Scenario {
    /// Reads a file in any format that the program reads.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self::import(path, &Reading::new())?.scenario)
    }

    /// The same, with choices and with the reader's notes.
    pub fn import(path: impl AsRef<Path>, reading: &Reading) -> Result<Imported, Error> {
        let mut options = ReadOptions::default();
        options.instance.clone_from(&reading.instance);
        options.import.zone.clone_from(&reading.zone);
        let date = reading.date.as_deref().map(parse_date).transpose();
        options.import.date = date.map_err(Error::new)?;
        let (loaded, _) = files::load(path.as_ref(), &options)?;
        Ok(Imported {
            scenario: loaded.scenario,
            notes: loaded.notes,
        })
    }

    /// Reads the text of a scenario file.
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        ron::read(text)
    }

    /// The text of its scenario file.
    pub fn to_ron(&self) -> String {
        ron::write(self)
    }

    /// May be empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The jobs, in the order given.
    pub fn jobs(&self) -> impl ExactSizeIterator<Item = JobRef<'_>> {
        self.jobs.iter().map(|job| JobRef {
            scenario: self,
            job,
        })
    }

    /// Writes a scenario file, replacing any old one whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        save::save(path.as_ref(), self, None).map(drop)
    }

    /// Adds a job or meeting from the planner's one-line entry, such as `Budget review 45-90m !5`.
    /// Like every edit, it changes nothing if it fails.
    pub fn add(&mut self, line: &str) -> Result<(), Error> {
        self.edit(Edit::Add(line.into()))
    }

    /// Gives a job a new range, such as `20-45m`.
    pub fn set_range(&mut self, job: &str, range: &str) -> Result<(), Error> {
        let (min, max) = crate::language::duration::parse_range(range).map_err(Error::new)?;
        self.edit(Edit::Set(
            self.position(job)?,
            Field::Min,
            format!("{min}-{max}"),
        ))
    }

    /// Removes a job and every reference to it.
    pub fn remove(&mut self, job: &str) -> Result<(), Error> {
        self.edit(Edit::Remove(self.position(job)?))
    }

    /// Chooses what to plan for. No data is dropped.
    pub fn set_goal(&mut self, goal: Goal) {
        self.chosen_goal = Some(goal);
    }

    /// Chooses among the orders that can be best, under the completion goal.
    pub fn set_strategy(&mut self, strategy: Strategy) {
        self.strategy = strategy;
    }

    fn edit(&mut self, edit: Edit) -> Result<(), Error> {
        self.edited(edit).map(|edited| *self = edited)
    }

    fn position(&self, name: &str) -> Result<usize, Error> {
        self.find(name).ok_or_else(|| {
            Error::new(unknown(
                "job",
                name,
                self.jobs.iter().map(|job| job.name.as_str()),
            ))
        })
    }
}
