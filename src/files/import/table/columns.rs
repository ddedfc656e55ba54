//! What each column of a table holds: as the user chose, as its program means it, or as its header says.

use super::header;
use super::tools::{Tool, TopRows};
use crate::files::import::cells::field;
use crate::files::import::text::one_line;
use crate::files::import::{Heading, Options, TaskField, values};
use crate::language::duration::Unit;
use crate::language::words;
use crate::model::text::quoted;
use crate::model::{Error, Resource, Scenario};

/// Jira gives each link of an issue a column, all under one header.
const MOST_REPEATS: usize = 100;

#[derive(Clone, Copy)]
pub(super) struct FieldColumn {
    pub field: TaskField,
    pub index: usize,
    /// The unit that the header states.
    pub unit: Option<Unit>,
    /// The user said what it holds.
    pub is_chosen: bool,
}

pub(super) struct ColumnMap<'a> {
    pub top: &'a TopRows<'a>,
    pub used: Vec<FieldColumn>,
    /// The column of each machine.
    pub steps: Vec<usize>,
    /// The column of each resource.
    pub needs: Vec<usize>,
    /// Which columns have no use yet.
    free: Vec<bool>,
}

impl<'a> ColumnMap<'a> {
    pub fn new(top: &'a TopRows<'a>) -> Self {
        Self {
            top,
            used: Vec::new(),
            steps: Vec::new(),
            needs: Vec::new(),
            free: top
                .headers
                .iter()
                .map(|header| !header.is_empty())
                .collect(),
        }
    }

    pub fn assign(
        &mut self,
        tool: &Tool,
        options: &Options,
        scenario: &mut Scenario,
    ) -> Result<(), Error> {
        for (field, header) in &options.columns {
            let (field, index) = (TaskField::chosen(field)?, self.position(header)?);
            self.used.retain(|column| column.index != index);
            self.take(field, index, true);
        }
        let kinds = tool.kinds.map(|(header, _)| (header, None));
        for (header, field) in tool.columns.iter().copied().chain(kinds) {
            if let Some(index) = self.top.position(header).filter(|&index| self.free[index]) {
                self.take(field.filter(|&field| !self.has(field)), index, false);
            }
        }
        self.take_steps_and_needs(scenario)?;
        self.take_ticks(options);
        let meanings: Vec<_> = self
            .top
            .headers
            .iter()
            .map(|header| field::meanings(header))
            .collect();
        TaskField::all().try_for_each(|field| self.take_by_header(field, &meanings, tool))
    }

    /// Finds a column by its header, or by its number as in `#3`.
    fn position(&self, header: &str) -> Result<usize, Error> {
        let headers = self.top.headers;
        let exact = headers.iter().position(|other| other == header.trim());
        let numbered = || {
            header
                .strip_prefix('#')?
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
        };
        let found = exact
            .or_else(numbered)
            .or_else(|| self.top.position(header));
        found.filter(|&index| index < headers.len()).ok_or_else(|| {
            Error::new(format!(
                "--column: no column is headed {}; found {}",
                quoted(header),
                header::found(headers)
            ))
        })
    }

    fn take_by_header(
        &mut self,
        field: TaskField,
        meanings: &[Vec<(TaskField, usize)>],
        tool: &Tool,
    ) -> Result<(), Error> {
        if self.has(field) && !field.gathers() {
            return Ok(());
        }
        let names = |index: usize, field: TaskField| {
            meanings[index].iter().find(|meaning| meaning.0 == field)
        };
        // Alone, `Duration (min)` states a unit and not the low end of a range.
        let has_max = self.has(TaskField::Max)
            || (0..meanings.len()).any(|index| names(index, TaskField::Max).is_some());
        let fits = |index: usize| match field {
            TaskField::Min => has_max || names(index, TaskField::Estimate).is_none(),
            TaskField::Name => {
                names(index, TaskField::Summary).is_none() || !self.holds_flags(index)
            }
            TaskField::Summary => self.holds_flags(index),
            _ => true,
        };
        let free = (0..meanings.len()).filter(|&index| self.free[index] && fits(index));
        let mut found: Vec<_> = free
            .filter_map(|index| Some((names(index, field)?.1, index)))
            .collect();
        found.sort_unstable();
        let Some(&(_, best)) = found.first() else {
            return Ok(());
        };
        if !field.gathers() {
            let key = |index: usize| words::key(&self.top.headers[index]);
            found.retain(|&(_, index)| key(index) == key(best));
        }
        let repeats = field.gathers() || field == TaskField::Note;
        if found.len() > 1 && !repeats && tool.name.is_empty() {
            return Err(Error::new(format!(
                "{} columns are headed {}; give --column {}=#{}, or rename all but one",
                found.len(),
                quoted(&self.top.headers[best]),
                field.name(),
                best + 1
            )));
        }
        for (_, index) in found
            .into_iter()
            .take(if repeats { MOST_REPEATS } else { 1 })
        {
            self.take(Some(field), index, false);
        }
        Ok(())
    }

    /// Takes the columns of ticks that a tick heads, or nothing does.
    fn take_ticks(&mut self, options: &Options) {
        let is_tick = |cell: &str| {
            cell.eq_ignore_ascii_case("x")
                || values::tick(cell).is_some_and(|tick| tick.1.is_empty())
        };
        for (index, header) in self.top.headers.iter().enumerate() {
            let mut cells = self.top.cells(index).peekable();
            let is_bare = header.is_empty() && cells.peek().is_some() && cells.all(is_tick);
            let is_chosen = options
                .columns
                .iter()
                .any(|(_, place)| self.position(place) == Ok(index));
            if !is_chosen && (is_bare || values::tick(header).is_some_and(|tick| tick.1.is_empty()))
            {
                self.take(Some(TaskField::Done), index, false);
            }
        }
    }

    fn holds_flags(&self, index: usize) -> bool {
        let mut cells = self.top.cells(index).peekable();
        cells.peek().is_some() && cells.all(|cell| cell.len() > 1 && values::flag(cell).is_some())
    }

    fn take(&mut self, field: Option<TaskField>, index: usize, is_chosen: bool) {
        self.free[index] = false;
        let Some(field) = field else { return };
        let plain = words::plain(&self.top.headers[index]);
        let (rest, unit) = field::without_unit(&plain);
        // In `Duration min`, the last word is the field and not its unit.
        let is_bound = |text: &str| {
            field::meanings(text)
                .iter()
                .any(|meaning| meaning.0 == TaskField::Min)
        };
        let names_field = field == TaskField::Min && is_bound(&plain) && !is_bound(rest);
        self.used.push(FieldColumn {
            field,
            index,
            unit: unit.filter(|_| field.is_duration() && !names_field),
            is_chosen,
        });
    }

    /// Takes columns headed `step: Cut` and `needs: Staff (limit 6)`.
    fn take_steps_and_needs(&mut self, scenario: &mut Scenario) -> Result<(), Error> {
        for (index, header) in self.top.headers.iter().enumerate() {
            let Some((kind, name)) = header.split_once(':').filter(|_| self.free[index]) else {
                continue;
            };
            let limited = name
                .strip_suffix(')')
                .and_then(|name| name.rsplit_once("(limit "));
            match (words::key(kind).as_str(), limited) {
                ("step", _) => {
                    scenario.machines.push(name.trim().into());
                    self.steps.push(index);
                }
                ("needs", Some((name, limit))) => {
                    let within = |cause: String| Error::new(cause).within(quoted(header));
                    scenario.resources.push(Resource {
                        name: name.trim().into(),
                        limit: limit.parse().map_err(within)?,
                    });
                    self.needs.push(index);
                }
                _ => continue,
            }
            self.free[index] = false;
        }
        scenario.validate()
    }

    pub fn of(&self, field: TaskField) -> impl Iterator<Item = &FieldColumn> {
        self.used.iter().filter(move |column| column.field == field)
    }

    pub fn has(&self, field: TaskField) -> bool {
        self.of(field).next().is_some()
    }

    /// Whether this is Ordino's own export, whose jobs may be called anything.
    pub fn is_own_export(&self) -> bool {
        self.has(TaskField::Whole) && self.has(TaskField::NotBefore)
    }

    /// The columns that nothing has claimed.
    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.free.len()).filter(|&index| self.free[index])
    }

    pub fn headings(&self) -> Vec<Heading> {
        let heading = |(index, header): (usize, &String)| {
            let column = self.used.iter().find(|column| column.index == index);
            let example = self.top.cells(index).next().unwrap_or_default();
            Heading {
                header: header.clone(),
                field: column.map(|column| column.field),
                unit: column.and_then(|column| column.unit),
                example: one_line(&example.chars().take(60).collect::<String>()),
                is_in_doubt: false,
            }
        };
        self.top.headers.iter().enumerate().map(heading).collect()
    }
}
