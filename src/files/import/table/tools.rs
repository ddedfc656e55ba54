//! The programs whose tables mean more than their headers say. Each is known only by what is its alone.

use crate::files::import::{Parents, Row, TaskField};
use crate::language::duration::Unit;
use crate::language::words;

pub(super) struct Tool {
    /// Empty for a table from anywhere.
    pub name: &'static str,
    pub recognises: fn(&TopRows) -> bool,
    /// What its identifiers are stored under, if they last from one export to the next.
    pub program: Option<&'static str>,
    /// Headers that mean something else here, or nothing.
    pub columns: &'static [(&'static str, Option<TaskField>)],
    /// The unit of the bare numbers under a header.
    pub unit: fn(&str) -> Option<Unit>,
    /// The weight of each priority from 0, and the same in words.
    pub priorities: Option<(&'static [i64], &'static str)>,
    /// Statuses of its own, and whether each means finished.
    pub statuses: &'static [(&'static str, bool)],
    /// The header of the column that tells tasks from other rows, and what it says of a task.
    pub kinds: Option<(&'static str, &'static [&'static str])>,
    /// What begins the name of a task that cannot be done.
    pub remark: Option<&'static str>,
    pub parents: Parents,
}

/// A table's header, and the first rows below it.
pub(super) struct TopRows<'a> {
    pub headers: &'a [String],
    pub rows: &'a [Row<'a>],
}

impl TopRows<'_> {
    pub fn position(&self, header: &str) -> Option<usize> {
        let wanted = words::key(header);
        self.headers
            .iter()
            .position(|header| words::key(header) == wanted)
    }

    fn has(&self, headers: &[&str]) -> bool {
        headers.iter().all(|header| self.position(header).is_some())
    }

    /// A column's cells that are not empty.
    pub fn cells(&self, index: usize) -> impl Iterator<Item = &str> + Clone {
        let cells = self.rows.iter().map(move |row| row.cell(index));
        cells.filter(|cell| !cell.is_empty())
    }

    /// Whether a column's indents make an outline: they start from none, and deepen by one same step of several blanks.
    pub fn is_indented(&self, index: usize) -> bool {
        let rows = self.rows.iter().filter(|row| !row.cell(index).is_empty());
        let indents: Vec<usize> = rows.map(|row| row.indent(index)).collect();
        let step = indents.iter().copied().filter(|&indent| indent > 0).min();
        let is_step = |step: usize| {
            indents
                .windows(2)
                .all(|pair| pair[1] % step == 0 && pair[1] <= pair[0] + step)
        };
        indents.first() == Some(&0) && step.is_some_and(|step| step > 1 && is_step(step))
    }

    fn holds_only(&self, header: &str, values: &[&str]) -> bool {
        let is_listed = |cell: &str| values.iter().any(|value| cell.eq_ignore_ascii_case(value));
        let column = self.position(header);
        column.is_some_and(|index| {
            let listed = self.cells(index).filter(|cell| is_listed(cell)).count();
            2 * listed > self.cells(index).count()
        })
    }
}

const ANY: Tool = Tool {
    name: "",
    recognises: |_| true,
    program: None,
    columns: &[],
    unit: |_| None,
    priorities: None,
    statuses: &[],
    kinds: None,
    remark: None,
    parents: Parents::Summaries,
};

pub(super) fn recognise(top: &TopRows) -> &'static Tool {
    let found = TOOLS.iter().find(|tool| (tool.recognises)(top));
    found.unwrap_or(&ANY)
}

const TOOLS: [Tool; 9] = [
    Tool {
        name: "Todoist",
        recognises: |top| {
            let kinds = ["task", "section", "note", "meta"];
            let is_its_own = top.has(&["content", "indent"]) || top.holds_only("type", &kinds);
            let has_other_name = top.has(&["task"]) || top.has(&["name"]) || top.has(&["title"]);
            top.has(&["type", "content"]) && is_its_own && !has_other_name
        },
        columns: &[("date", Some(TaskField::Date))],
        priorities: Some((
            &[1, 8, 5, 3, 1],
            "Priorities 1 to 4 became weights 8, 5, 3 and 1",
        )),
        kinds: Some(("type", &["task"])),
        remark: Some("* "),
        parents: Parents::Work,
        ..ANY
    },
    Tool {
        name: "Jira",
        recognises: |top| {
            let is_its_own =
                |header: &String| words::is("jira", "key", header) || header.starts_with("Σ ");
            top.headers.iter().any(is_its_own) || top.has(&["summary", "issue id", "issue type"])
        },
        program: Some("jira"),
        columns: &[
            ("rank", None),
            ("progress", None),
            ("parent", None),
            ("parent id", None),
        ],
        unit: |header| words::is("jira", "seconds", header).then_some(Unit::Seconds),
        ..ANY
    },
    Tool {
        name: "Asana",
        recognises: |top| {
            top.has(&["task id"])
                && (top.has(&["section/column"]) || top.has(&["blocked by (dependencies)"]))
        },
        program: Some("asana"),
        // A status is a field that its users add, and does not reopen a task.
        columns: &[("status", Some(TaskField::Section))],
        parents: Parents::Work,
        ..ANY
    },
    Tool {
        name: "TickTick",
        recognises: |top| top.has(&["list name", "title", "task id"]),
        columns: &[("content", Some(TaskField::Note)), ("list name", None)],
        priorities: Some((
            &[1, 2, 2, 3, 3, 5],
            "Priorities 5, 3, 1 and 0 became weights 5, 3, 2 and 1",
        )),
        statuses: &[("0", false), ("1", true), ("2", true), ("-1", true)],
        kinds: Some(("kind", &["text", "checklist", ""])),
        parents: Parents::Work,
        ..ANY
    },
    Tool {
        name: "Linear",
        recognises: |top| top.has(&["id", "title", "cycle number"]),
        program: Some("linear"),
        columns: &[("parent issue", Some(TaskField::Parent))],
        unit: |header| (words::key(header) == "estimate").then_some(Unit::Points),
        parents: Parents::Work,
        ..ANY
    },
    Tool {
        name: "GitLab",
        recognises: |top| top.has(&["issue id", "confidential", "time estimate"]),
        // Its weight is a size, not an importance.
        columns: &[("weight", None), ("issue id", Some(TaskField::Id))],
        unit: |_| Some(Unit::Seconds),
        ..ANY
    },
    Tool {
        name: "Azure Boards",
        recognises: |top| top.has(&["work item type", "title"]),
        program: Some("azure"),
        columns: &[("effort", None), ("priority", Some(TaskField::Rank))],
        unit: |_| Some(Unit::Hours),
        ..ANY
    },
    Tool {
        name: "Redmine",
        recognises: |top| top.has(&["tracker", "subject"]),
        unit: |_| Some(Unit::Hours),
        ..ANY
    },
    Tool {
        name: "ClickUp",
        recognises: |top| top.has(&["task id", "time estimated text"]),
        program: Some("clickup"),
        // The columns without "text" count milliseconds.
        columns: &[
            ("time estimated", None),
            ("time estimated text", Some(TaskField::Estimate)),
            ("due date", None),
            ("due date text", Some(TaskField::Due)),
            ("priority", Some(TaskField::Rank)),
        ],
        parents: Parents::Work,
        ..ANY
    },
];
