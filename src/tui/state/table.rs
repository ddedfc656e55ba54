//! The job table: what it lists, its cursor, its filter and its marks.

use std::collections::HashSet;

use crate::model::{Job, Scenario};

/// What the cursor can stand on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Row {
    Job(usize),
    /// A position in the day's `busy`.
    Meeting(usize),
}

/// It names a job and not a row, so it stays put when rows reorder.
#[derive(Clone, Copy, Default)]
pub(crate) struct Selection {
    row: Option<Row>,
    /// The user has chosen it; until then it is the first job listed.
    placed: bool,
}

#[derive(Default)]
pub(crate) struct JobTable {
    selection: Selection,
    column: usize,
    /// All jobs: the plan's order, then those that it leaves out.
    order: Vec<usize>,
    /// What is listed.
    rows: Vec<Row>,
    /// In lower case.
    filter: String,
    /// By name, which outlasts deletions.
    marked: HashSet<String>,
}

impl JobTable {
    pub fn selected_row(&self) -> Option<Row> {
        self.selection.row
    }

    pub fn job(&self) -> Option<usize> {
        match self.selection.row? {
            Row::Job(job) => Some(job),
            Row::Meeting(_) => None,
        }
    }

    /// The selected job, for a command that applies only when there is one.
    pub fn cursor(&self) -> usize {
        self.job().unwrap_or(0)
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    pub fn listed_jobs(&self) -> impl Iterator<Item = usize> + Clone {
        self.rows.iter().filter_map(|row| match *row {
            Row::Job(job) => Some(job),
            Row::Meeting(_) => None,
        })
    }

    /// By job: the number of its row. Those that are listed come first.
    pub fn numbers(&self) -> Vec<usize> {
        let mut numbers = vec![0; self.order.len()];
        let mut last = 0;
        for job in self.listed_jobs().chain(self.order.iter().copied()) {
            if numbers.get(job) == Some(&0) {
                last += 1;
                numbers[job] = last;
            }
        }
        numbers
    }

    pub fn select(&mut self, job: usize) {
        self.select_row(Row::Job(job));
    }

    pub fn select_row(&mut self, row: Row) {
        self.selection = Selection {
            row: Some(row),
            placed: true,
        };
    }

    /// Whether the user has chosen the selected row.
    pub fn is_placed(&self) -> bool {
        self.selection.placed
    }

    pub fn selection(&self) -> Selection {
        self.selection
    }

    pub fn restore_selection(&mut self, selection: Selection) {
        self.selection = selection;
    }

    /// Puts the cursor back, which is no choice of the user's.
    pub fn restore(&mut self, job: usize) {
        self.selection.row = Some(Row::Job(job));
    }

    /// Keeps the cursor on its job when the plan changes.
    pub fn hold(&mut self) {
        self.selection.placed |= self.selection.row.is_some();
    }

    /// Lets the cursor go to whatever is first in the plan.
    pub fn release(&mut self) {
        self.selection.placed = false;
    }

    /// Selects what [`Self::neighbour`] found.
    pub fn move_on(&mut self, neighbour: Option<usize>) {
        match neighbour {
            Some(job) => self.select(job),
            None => self.release(),
        }
    }

    pub fn set_column(&mut self, column: usize) {
        self.column = column;
    }

    pub(crate) fn row(&self) -> Option<usize> {
        let selected = self.selection.row?;
        self.rows.iter().position(|&row| row == selected)
    }

    /// The nearest listed job that is not leaving: under the selected one, or else above.
    pub fn neighbour(&self, leaving: &[usize]) -> Option<usize> {
        let (above, below) = self.rows.split_at(self.row().unwrap_or(0));
        let staying = |row: &Row| match *row {
            Row::Job(job) if !leaving.contains(&job) => Some(job),
            _ => None,
        };
        below.iter().chain(above.iter().rev()).find_map(staying)
    }

    /// Every job once, from `skip` places after the selected one in the plan, wrapping round.
    pub fn onward(&self, skip: usize) -> impl Iterator<Item = usize> {
        let at = self.order.iter().position(|&job| Some(job) == self.job());
        let round = self.order.iter().copied().cycle();
        round.skip(at.unwrap_or(0) + skip).take(self.order.len())
    }

    pub fn steer(&mut self, across: isize, down: isize) {
        let last = self.rows.len().saturating_sub(1);
        let row = self.row().map_or(0, |row| row.saturating_add_signed(down));
        self.column = self.column.saturating_add_signed(across);
        if let Some(&row) = self.rows.get(row.min(last)) {
            self.select_row(row);
        }
    }

    pub fn is_filtered(&self) -> bool {
        !self.filter.is_empty()
    }

    pub fn filter(&self) -> &str {
        &self.filter
    }

    pub fn set_filter(&mut self, text: &str) {
        self.filter = text.trim().to_lowercase();
    }

    /// Every word must be in the name, a tag or the note; one with `#` must begin a tag.
    fn passes(&self, job: &Job) -> bool {
        let tags = || job.tags.iter().map(|tag| tag.to_lowercase());
        let has = |word: &str| match word.strip_prefix('#') {
            Some(start) => tags().any(|tag| tag.starts_with(start)),
            None => {
                let texts = [&job.name, &job.note].map(|text| text.to_lowercase());
                texts
                    .into_iter()
                    .chain(tags())
                    .any(|text| text.contains(word))
            }
        };
        self.filter.split_whitespace().all(has)
    }

    pub fn is_marked(&self, job: &Job) -> bool {
        self.marked.contains(&job.name)
    }

    pub fn set_mark(&mut self, job: &Job, marked: bool) {
        if marked {
            self.marked.insert(job.name.clone());
        } else {
            self.marked.remove(&job.name);
        }
    }

    pub fn clear_marks(&mut self) {
        self.marked.clear();
    }

    /// `3 marked`, if any are.
    pub fn marks(&self) -> Option<String> {
        (!self.marked.is_empty()).then(|| format!("{} marked", self.marked.len()))
    }

    /// Takes in the order on show, which may be stale, and the rows if they are not all jobs in that order.
    /// A selected job that they lack is added, so that it never goes out of sight.
    pub fn arrange(
        &mut self,
        scenario: &Scenario,
        order: Vec<usize>,
        rows: Option<Vec<Row>>,
        columns: usize,
    ) {
        let jobs = &scenario.jobs;
        let mut listed = vec![false; jobs.len()];
        self.order.clear();
        for job in order.into_iter().chain(0..jobs.len()) {
            if listed.get(job) == Some(&false) {
                listed[job] = true;
                self.order.push(job);
            }
        }
        self.rows = rows.unwrap_or_else(|| {
            let passes = |&&job: &&usize| self.filter.is_empty() || self.passes(&jobs[job]);
            let passing = self.order.iter().filter(passes);
            passing.map(|&job| Row::Job(job)).collect()
        });
        if !self.marked.is_empty() {
            let names: HashSet<&String> = jobs.iter().map(|job| &job.name).collect();
            self.marked.retain(|name| names.contains(name));
        }
        match (self.selection.placed, self.row(), self.job()) {
            (true, Some(_), _) => {}
            (true, None, Some(job)) if job < jobs.len() => self.rows.push(Row::Job(job)),
            _ => {
                let first = self.listed_jobs().next();
                self.selection.row = first.map(Row::Job);
            }
        }
        self.column = self.column.min(columns - 1);
    }
}
