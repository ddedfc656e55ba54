//! What a table's column can hold, and the headers that say so.

use crate::language::duration::Unit;
use crate::language::words;
use crate::model::Error;
use crate::model::text::{list, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TaskField {
    Name,
    Min,
    Max,
    Estimate,
    Remaining,
    Unit,
    Weight,
    Priority,
    Rank,
    Due,
    NotBefore,
    /// The day to do it on: its first day if it also has a deadline, and else its due date.
    Date,
    After,
    Blocks,
    Status,
    Done,
    Dropped,
    Active,
    Progress,
    Resolution,
    Section,
    Note,
    Tags,
    Whole,
    Focus,
    Id,
    Level,
    Outline,
    Summary,
    Parent,
    Courses,
}

/// Each field's name, for `--column` and in the table of words, and what it holds. Earlier fields choose their columns first.
const FIELDS: [(TaskField, &str, &str); 31] = [
    (TaskField::Name, "name", "the job's name"),
    (TaskField::Min, "min", "the least it may take"),
    (TaskField::Max, "max", "the most it may take"),
    (TaskField::Estimate, "estimate", "how long it takes"),
    (TaskField::Remaining, "remaining", "how long is left"),
    (TaskField::Unit, "unit", "the estimate's unit"),
    (TaskField::Weight, "weight", "weight: more matters more"),
    (TaskField::Priority, "priority", "priority, as a word"),
    (TaskField::Rank, "rank", "rank: 1 comes first"),
    (TaskField::Due, "due", "when it is due"),
    (TaskField::NotBefore, "not_before", "its earliest start"),
    (TaskField::Date, "date", "the day to do it"),
    (TaskField::After, "after", "jobs that come first"),
    (TaskField::Blocks, "blocks", "jobs that wait for it"),
    (TaskField::Status, "status", "its status"),
    (TaskField::Done, "done", "finished: a tick or a date"),
    (TaskField::Dropped, "dropped", "yes means not to be done"),
    (TaskField::Active, "active", "no means not to be done"),
    (TaskField::Progress, "progress", "percent finished"),
    (TaskField::Resolution, "resolution", "why it was closed"),
    (TaskField::Section, "section", "its column on a board"),
    (TaskField::Note, "note", "a note"),
    (TaskField::Tags, "tags", "tags"),
    (TaskField::Whole, "whole", "not to be paused"),
    (TaskField::Focus, "focus", "its shortest stretch"),
    (TaskField::Id, "id", "what other rows call it"),
    (TaskField::Level, "level", "its depth in an outline"),
    (TaskField::Outline, "outline", "its number in an outline"),
    (TaskField::Summary, "summary", "sums up other rows"),
    (TaskField::Parent, "parent", "the task it is part of"),
    (TaskField::Courses, "courses", "its courses"),
];

impl TaskField {
    pub fn all() -> impl Iterator<Item = Self> {
        FIELDS.iter().map(|entry| entry.0)
    }

    pub fn name(self) -> &'static str {
        FIELDS[self as usize].1
    }

    pub fn about(self) -> &'static str {
        FIELDS[self as usize].2
    }

    pub fn is_duration(self) -> bool {
        use TaskField::{Estimate, Max, Min, Remaining};
        matches!(self, Min | Max | Estimate | Remaining)
    }

    /// Whether every column with one of its headers counts, and not just the likeliest.
    pub fn gathers(self) -> bool {
        use TaskField::{Active, After, Blocks, Done, Dropped, Section, Status, Tags};
        matches!(
            self,
            After | Blocks | Done | Dropped | Active | Section | Status | Tags
        )
    }

    /// Whether it holds a yes, a no or a date that may take the task out of the plan.
    pub fn is_switch(self) -> bool {
        matches!(self, Self::Done | Self::Dropped | Self::Active)
    }

    fn exactly(name: &str) -> Option<Self> {
        Self::all().find(|field| field.name() == name)
    }

    /// The field that the user names, by its name or one of its headers. `none` is no field.
    pub(crate) fn chosen(name: &str) -> Result<Option<Self>, Error> {
        let plain = words::plain(name).replace(' ', "_");
        let by_header = || Some(meanings(name).first()?.0);
        match Self::exactly(&plain).or_else(by_header) {
            None if plain != "none" => Err(Error::new(format!(
                "--column knows no field {}; it takes {}",
                quoted(name),
                list(Self::all().map(Self::name).chain(["none"]), usize::MAX)
            ))),
            field => Ok(field),
        }
    }
}

/// Splits `duration in hours` into `duration` and its unit. `plain` is as [`words::plain`] gives it.
pub(crate) fn without_unit(plain: &str) -> (&str, Option<Unit>) {
    let (rest, last) = plain.rsplit_once(' ').unwrap_or(("", plain));
    // Alone, `min` and `day` are not units, as `minutes` and `days` are.
    let singular = "week hora heure jour woche semana semaine день неделя";
    let is_long = last.chars().count() > 3 && !singular.split(' ').any(|word| word == last);
    match Unit::named(last).filter(|_| !rest.is_empty() || is_long) {
        Some(unit) => match rest.rsplit_once(' ') {
            Some((rest, word)) if words::is("word", "in", word) => (rest, Some(unit)),
            _ => (rest, Some(unit)),
        },
        None => (plain, None),
    }
}

/// The fields that a header could name, the likeliest first, each with how far down its usual headers this one is.
pub(crate) fn meanings(header: &str) -> Vec<(TaskField, usize)> {
    /// Behind every header in the table of words.
    const LAST: usize = 100;
    let listed = |text: &str| {
        words::meanings("header", text)
            .filter_map(|(name, place)| Some((TaskField::exactly(name)?, place)))
    };
    let durations = |text: &str| listed(text).filter(|meaning| meaning.0.is_duration());
    // `Min. time` and `Duration max` are made of two headers.
    let bound = |text: &str| {
        let (first, rest) = text.split_once(' ')?;
        let (start, last) = text.rsplit_once(' ')?;
        let is_estimate = |text: &str| listed(text).any(|meaning| meaning.0 == TaskField::Estimate);
        let mut pairs = [(first, rest), (last, start)].into_iter();
        let (bound, _) = pairs.find(|(bound, rest)| is_estimate(rest) && !is_estimate(bound))?;
        durations(bound).next().map(|(field, _)| (field, LAST))
    };
    let plain = words::plain(header);
    // `is_deleted` and `Date closed` say what `deleted` and `closed` do.
    let is_extra =
        |word: &&str| ["is", "has", "at", "on", "date", "time", "utc", "flag"].contains(word);
    let core: String = plain.split(' ').filter(|word| !is_extra(word)).collect();
    let switches = listed(&core).filter(|meaning| meaning.0.is_switch());
    let mut found: Vec<_> = listed(&plain)
        .chain(bound(&plain))
        .chain(switches)
        .collect();
    match without_unit(&plain) {
        (_, None | Some(Unit::Points)) => {}
        ("", Some(_)) => found.push((TaskField::Estimate, LAST)),
        (rest, Some(_)) => found.extend(durations(rest).chain(bound(rest))),
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_fields() {
        assert!(
            TaskField::all()
                .enumerate()
                .all(|(index, field)| field as usize == index)
        );
    }
}
