//! From one row of a table to a task.

use std::collections::HashMap;

use super::columns::ColumnMap;
use super::durations::Durations;
use super::progress::ProgressColumns;
use super::tools::Tool;
use crate::files::import::cells;
use crate::files::import::text::{append, one_line};
use crate::files::import::{ListedTask, Nesting, Row, State, TaskField, Tasks, values};
use crate::language::duration::Unit;
use crate::language::{numbers, words};
use crate::model::text::quoted;
use crate::model::{Amount, Course, Error, limits};

/// Bounds the memory of a wide table of steps, whose cells may all be empty.
const MOST_STEPS: usize = 20_000_000;

/// What differs between the places a table comes from.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// What `Row::line` counts.
    pub counted: &'static str,
    /// Marks that may set off thousands as well as decimals.
    pub doubtful_marks: &'static [char],
    /// A separator inside a cell would push the row's later cells to the right.
    pub may_shift: bool,
}

impl Dialect {
    /// For cells that come apart with no separator to mistake.
    pub const CELLS: Self = Self {
        counted: "row",
        doubtful_marks: &[','],
        may_shift: false,
    };
}

pub(super) struct RowReader<'a, 't> {
    tasks: &'a mut Tasks<'t>,
    columns: &'a ColumnMap<'a>,
    tool: &'static Tool,
    dialect: Dialect,
    durations: Durations,
    progress: ProgressColumns,
    /// The column that tells tasks from other rows.
    kinds: Option<usize>,
    /// With no column of identifiers, `after` counts rows.
    is_numbered: bool,
    /// The column of names, if their indents make an outline.
    indented: Option<usize>,
    courses: HashMap<String, usize>,
    rows: usize,
    nameless: usize,
}

impl<'a, 't> RowReader<'a, 't> {
    pub fn new(
        tasks: &'a mut Tasks<'t>,
        columns: &'a ColumnMap<'a>,
        tool: &'static Tool,
        dialect: Dialect,
    ) -> Self {
        let names = || {
            columns
                .of(TaskField::Name)
                .flat_map(|name| columns.top.cells(name.index))
        };
        let mut links = columns
            .of(TaskField::After)
            .flat_map(|after| columns.top.cells(after.index));
        let is_timeless = tasks.counts_from_zero;
        let is_number = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
        let is_numbered =
            !columns.has(TaskField::Id) && links.any(is_number) && !names().any(is_number);
        if is_numbered {
            tasks.notes().say("With no column of identifiers, the links' numbers were taken to count the rows below the header");
        }
        Self {
            tasks,
            columns,
            tool,
            dialect,
            durations: Durations::new(columns, tool, dialect.doubtful_marks, is_timeless),
            progress: ProgressColumns::new(columns, tool),
            kinds: tool
                .kinds
                .and_then(|(header, _)| columns.top.position(header)),
            is_numbered,
            indented: columns
                .of(TaskField::Name)
                .map(|name| name.index)
                .find(|&index| columns.top.is_indented(index)),
            courses: HashMap::new(),
            rows: 0,
            nameless: 0,
        }
    }

    pub fn finish(self) -> Result<(), Error> {
        if self.nameless > 0 && self.nameless == self.rows {
            return Err(Error::new(
                "no row has a task's name, so another column may hold it; give --column name=HEADER",
            ));
        }
        Ok(())
    }

    pub fn row(&mut self, row: &Row) -> Result<(), Error> {
        if let Some(why) = self.not_a_task(row) {
            self.tasks.skip(why, "", row.line);
            return Ok(());
        }
        self.rows += 1;
        let mut task = self.identify(row);
        if self.is_total(row, &task) {
            self.tasks.skip("Skipped as a total", &task.name, row.line);
            return Ok(());
        }
        self.check_width(row)?;
        self.tasks.keep_if_wanted(&mut task);
        if task.name.is_empty() {
            self.nameless += 1;
            return self.tasks.push(task);
        }
        let percent = match task.is_kept {
            true => Amount::ZERO,
            false => self.progress.read(row, &mut task, self.tasks),
        };
        if task.state == State::Open {
            let filled = self.fill(&mut task, row, percent);
            filled.map_err(|cause| self.tasks.fault(row.line, cause))?;
        }
        self.tasks.push(task)
    }

    fn text<'r>(&self, row: &'r Row, field: TaskField) -> &'r str {
        let column = self.columns.of(field).next();
        column.map_or("", |column| unguarded(row.cell(column.index)))
    }

    fn not_a_task(&self, row: &Row) -> Option<&'static str> {
        let headers = self.columns.top.headers;
        let is_header = |(index, header): (usize, &String)| row.cell(index) == header;
        let is_comment = |mark: &&str| row.cell(0).starts_with(mark) && row.filled() == 1;
        let is_rule = |cell: &str| cell.chars().all(|c| "-=:+` ".contains(c));
        let is_other_kind = |index: usize| {
            let (_, kinds) = self.tool.kinds.unwrap_or_default();
            !kinds
                .iter()
                .any(|kind| row.cell(index).eq_ignore_ascii_case(kind))
        };
        if headers.len() > 1 && headers.iter().enumerate().all(is_header) {
            Some("Skipped as a repeat of the header")
        } else if self.kinds.is_some_and(is_other_kind) {
            Some("Skipped as a section, a comment or a setting")
        } else if headers.len() > 1 && ["# ", "//", "```"].iter().any(is_comment) {
            Some("Skipped as a comment")
        } else if row.cells.iter().any(|cell| cell.len() > 2)
            && row.cells.iter().all(|cell| is_rule(cell))
        {
            Some("Skipped as a ruled line")
        } else {
            None
        }
    }

    fn check_width(&mut self, row: &Row) -> Result<(), Error> {
        let beyond = self.columns.top.headers.len()..row.cells.len();
        let Some(extra) = beyond
            .map(|index| row.cell(index))
            .find(|cell| !cell.is_empty())
        else {
            return Ok(());
        };
        if self.dialect.may_shift {
            let cause = format!(
                "{} lies past the last column; a cell that holds the separator needs quotes",
                quoted(extra)
            );
            return Err(self.tasks.fault(row.line, cause));
        }
        let place = || format!("{} {}", self.dialect.counted, row.line);
        self.tasks
            .notes()
            .add("Cells under no header were not used", place);
        Ok(())
    }

    /// What even a finished row must give: its name, its keys and its place in an outline.
    fn identify(&self, row: &Row) -> ListedTask {
        let name = self.text(row, TaskField::Name);
        let struck = name
            .strip_prefix("~~")
            .and_then(|name| name.strip_suffix("~~"));
        let marked = values::tick(name).or(struck.map(|name| (true, name)));
        let (is_ticked, name) = marked
            .filter(|_| !self.columns.is_own_export())
            .unwrap_or((false, name));
        let key = self.text(row, TaskField::Id);
        // A spreadsheet may write the number 2 as 2.0.
        let key = key
            .strip_suffix(".0")
            .filter(|whole| whole.parse::<u32>().is_ok())
            .unwrap_or(key);
        let is_dotted = key.contains('.') && key.chars().all(|c| c.is_ascii_digit() || c == '.');
        let level = numbers::number(self.text(row, TaskField::Level));
        let nesting = match (
            level,
            self.text(row, TaskField::Outline),
            self.text(row, TaskField::Parent),
        ) {
            (Ok(level), ..) => Nesting::Depth(level.milli() as usize),
            (_, "", "") if self.indented.is_some() => {
                Nesting::Depth(self.indented.map_or(0, |index| row.indent(index)))
            }
            (_, "", "") if is_dotted || key.parse::<u32>().is_ok() => Nesting::Number(key.into()),
            (_, "", "") => Nesting::Flat,
            (_, "", parent) => Nesting::Under(one_line(parent)),
            (_, number, _) => Nesting::Number(number.into()),
        };
        let program = self.tool.program.filter(|_| !key.is_empty());
        ListedTask {
            line: row.line,
            name: name.into(),
            key: if self.is_numbered {
                self.rows.to_string()
            } else {
                key.into()
            },
            id: program.map(|program| format!("{program}:{key}")),
            state: State::of(is_ticked),
            nesting,
            ..ListedTask::default()
        }
    }

    /// A row named Total is still a task if it has a status, or a duration that is too short to be a sum of those above.
    fn is_total(&self, row: &Row, task: &ListedTask) -> bool {
        let is_named = task.name.contains(char::is_alphabetic) && !is_total_label(&task.name);
        !is_named
            && has_total_label(row)
            && !self.tasks.all().is_empty()
            && !self.columns.is_own_export()
            && !self.tasks.options.keeps(&task.name)
            && values::is_finished(self.text(row, TaskField::Status)).is_none()
            && self.durations.may_be_sum(row, self.columns.top)
    }

    fn fill(&mut self, task: &mut ListedTask, row: &Row, percent: Amount) -> Result<(), String> {
        let columns = self.columns;
        let within = |index: usize| {
            move |cause: String| format!("column {}: {cause}", quoted(&columns.top.headers[index]))
        };
        let is_what_is_left = self.durations.read(row, task, self.tasks)?;
        for column in &columns.used {
            let text = row.cell(column.index);
            let may_be_a_name = columns.is_own_export() && column.field == TaskField::After;
            let is_blank =
                values::is_blank(text) && column.field != TaskField::Note && !may_be_a_name;
            if !text.is_empty() && !is_blank {
                self.set(task, column.field, unguarded(text), row)
                    .map_err(within(column.index))?;
            }
        }
        if self
            .tool
            .remark
            .is_some_and(|mark| task.name.starts_with(mark))
        {
            task.state = State::Marker("Skipped as a heading or a remark");
        }
        // A project's outline gives a milestone no length.
        let is_outline = columns.has(TaskField::After) && self.tool.name.is_empty();
        if is_outline && task.min == Some(Amount::ZERO) && task.max.is_none() {
            task.state = State::Marker("Skipped as a milestone");
        }
        if percent > Amount::ZERO && !is_what_is_left && task.min.is_some() {
            let share = 100_000 - percent.milli();
            let left = |amount: Amount| Amount::from_milli(amount.milli() * share / 100_000);
            task.min = task.min.map(left);
            task.max = task.max.map(left);
            self.tasks
                .notes()
                .name("Partly done, so only the rest is planned", &task.name);
        }
        if columns.steps.len() * self.tasks.all().len() > MOST_STEPS {
            return Err(format!("the table has more than {MOST_STEPS} steps"));
        }
        let amount = |&index: &usize| match row.cell(index) {
            text if values::is_blank(text) => Ok(Amount::ZERO),
            text => self.number(text).map_err(within(index)),
        };
        if columns
            .steps
            .iter()
            .any(|&index| !row.cell(index).is_empty())
        {
            task.steps = columns.steps.iter().map(amount).collect::<Result<_, _>>()?;
        }
        for (resource, index) in columns.needs.iter().enumerate() {
            let need = amount(index)?;
            task.needs
                .extend((need > Amount::ZERO).then_some((resource, need)));
        }
        Ok(())
    }

    fn number(&self, text: &str) -> Result<Amount, String> {
        numbers::unambiguous(text, self.dialect.doubtful_marks)?;
        numbers::number(text.strip_prefix('\'').unwrap_or(text))
    }

    fn set(
        &mut self,
        task: &mut ListedTask,
        field: TaskField,
        text: &str,
        row: &Row,
    ) -> Result<(), String> {
        let flag =
            || values::flag(text).ok_or_else(|| format!("{} is neither yes nor no", quoted(text)));
        let is_exported = !self.tool.name.is_empty();
        match field {
            TaskField::Weight | TaskField::Priority | TaskField::Rank if task.weight.is_none() => {
                task.weight = self.weight(field, text, &task.name)?
            }
            TaskField::Due => task.due = self.tasks.when(text, "Due", task)?,
            TaskField::Date if values::is_blank(self.text(row, TaskField::Due)) => {
                task.due = self.tasks.when(text, "Due", task)?
            }
            TaskField::NotBefore | TaskField::Date => {
                task.not_before = self.tasks.when(text, "Not before", task)?
            }
            TaskField::Level => _ = self.number(text)?,
            TaskField::Whole => task.whole = flag()?,
            TaskField::Focus => {
                task.focus = values::estimate(text, Unit::Minutes)
                    .ok()
                    .map(|focus| focus.min)
            }
            TaskField::Summary if flag()? => task.state = State::SUMMARY,
            TaskField::Note => append(&mut task.note, text),
            TaskField::Tags if self.tasks.options.for_week || self.columns.is_own_export() => {
                task.tags.extend(cells::list(text, b",; "))
            }
            TaskField::Courses => self.enrol(task, text)?,
            TaskField::After => {
                task.after.add(text);
                task.after.exported = is_exported;
            }
            // A plain table may use this header for something else, so a stranger under it is no mistake.
            TaskField::Blocks => {
                task.blocks.add(text);
                task.blocks.exported = true;
            }
            _ => {}
        }
        Ok(())
    }

    fn weight(
        &mut self,
        field: TaskField,
        text: &str,
        name: &str,
    ) -> Result<Option<Amount>, String> {
        let own = self
            .tool
            .priorities
            .filter(|_| field == TaskField::Priority);
        let number = self.number(text);
        let whole = number.iter().find(|number| number.milli() % 1000 == 0);
        let rank = whole.map(|number| (number.milli() / 1000) as u32);
        let is_word = text.contains(char::is_alphabetic) && text.parse::<f64>().is_err();
        let notes = self.tasks.notes();
        let (weight, rule) = match (rank.zip(own), rank, number) {
            (Some((rank, (weights, rule))), ..) => (
                Amount::whole(*weights.get(rank as usize).unwrap_or(&1)),
                rule,
            ),
            (_, Some(rank), _) if field == TaskField::Rank => (
                values::rank_from_zero(rank),
                "Ranks 1 to 5 became weights 8, 5, 3, 2 and 1, and later ones less",
            ),
            (_, _, Ok(weight)) if field == TaskField::Weight => return Ok(Some(weight)),
            (_, _, Ok(weight)) if field == TaskField::Priority && weight > Amount::ZERO => (
                weight,
                "A higher priority number was taken to matter more (--column rank=HEADER puts 1 first)",
            ),
            (_, _, number) => match (values::priority(text), number) {
                (Some(weight), _) => (
                    weight,
                    "Priorities from highest to lowest became weights 8, 5, 3, 2 and 1",
                ),
                (None, Err(cause)) if field != TaskField::Priority || !is_word => {
                    return Err(cause);
                }
                (None, _) => {
                    let example = || format!("{} for {}", quoted(text), quoted(name));
                    notes.add("Unknown priority, so weight 1", example);
                    return Ok(None);
                }
            },
        };
        notes.say(rule);
        Ok(Some(weight))
    }

    /// Reads a list such as `Docking !3, Safety`, where `!3` is the course's weight.
    fn enrol(&mut self, task: &mut ListedTask, text: &str) -> Result<(), String> {
        for entry in cells::list(text, b",;") {
            let weighted = entry.rsplit_once(" !");
            let weighted = weighted.and_then(|(name, weight)| Some((name, weight.parse().ok()?)));
            let (name, weight) = weighted.unwrap_or((&entry, Amount::ONE));
            let courses = &mut self.tasks.scenario.courses;
            let course = *self.courses.entry(one_line(name)).or_insert(courses.len());
            if course == limits::COURSES {
                return Err(format!("the courses are over the limit of {course}"));
            } else if course == courses.len() {
                courses.push(Course {
                    name: one_line(name),
                    weight,
                    jobs: Vec::new(),
                });
            } else if weighted.is_some() {
                courses[course].weight = weight;
            }
            task.courses.push(course);
        }
        task.courses.sort_unstable();
        task.courses.dedup();
        Ok(())
    }
}

/// Whether the first cell that has words in it is `Total`, `Sum:` or the like.
pub(super) fn has_total_label(row: &Row) -> bool {
    let mut cells = (0..row.cells.len()).map(|index| row.cell(index));
    cells
        .find(|cell| cell.contains(char::is_alphabetic))
        .is_some_and(is_total_label)
}

/// A count or a unit may follow the word, as in `Total (3 tasks)` and `Total hours`.
fn is_total_label(text: &str) -> bool {
    text.len() <= 40 && {
        let label = words::plain(text.split(['(', ':']).next().unwrap_or_default());
        words::is("word", "total", cells::field::without_unit(&label).0)
    }
}

/// Takes off the apostrophe that keeps a spreadsheet from running text as a formula.
fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| values::looks_like_formula(rest))
        .unwrap_or(text)
}
