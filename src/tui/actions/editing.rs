//! Changing jobs.

use std::sync::Arc;

use crate::files::{examples, import};
use crate::model::text::{count, quoted};
use crate::model::{Edit, Error, Field, Goal, Part, Scenario};
use crate::tui::App;
use crate::tui::dialog::{Item, Menu, Prompt};
use crate::tui::view::Column;

impl App {
    /// The scenario after an edit. An edit that brings the first clock time gets the user's working hours.
    pub(crate) fn try_edit(&self, edit: Edit) -> Result<Scenario, Error> {
        let (old, sets_hours) = (self.document.committed(), matches!(edit, Edit::Hours(_)));
        let mut new = old.edited(edit)?;
        if let (None, Some(day), Some(own), false) = (&old.day, &mut new.day, &self.config.day, sets_hours) {
            (day.start, day.end) = (own.start, own.end);
        }
        Ok(new)
    }

    /// Returns whether the edit was made; if not, says why.
    pub(crate) fn apply(&mut self, edit: Edit) -> bool {
        let edited = self.try_edit(edit);
        self.attempt(edited).map(|scenario| self.commit(scenario)).is_some()
    }

    /// Makes the scenario the current one, as one step to undo, and selects what it adds.
    pub(crate) fn commit(&mut self, scenario: Scenario) {
        let old = Arc::clone(self.document.committed());
        self.mark_baseline();
        self.document.commit(scenario, self.desk.cursor);
        self.desk.cursor_placed |= !old.jobs.is_empty();
        let new = Arc::clone(self.document.committed());
        if new.jobs.len() == old.jobs.len() + 1 {
            self.select(old.jobs.len());
        }
        if let Some((part, entry)) = &mut self.desk.parts
            && let entries = part.lines(&old).len()
            && part.lines(&new).len() > entries
        {
            *entry = entries;
        }
        if new.goal() != old.goal() {
            self.announce_goal();
        }
    }

    pub(crate) fn mark_baseline(&mut self) {
        self.desk.baseline =
            self.engine.solved.as_ref().map(|solved| (solved.plan.goal(), solved.plan.objective));
    }

    pub(crate) fn travel(&mut self, back: bool) {
        let cursor = self.desk.cursor;
        match if back { self.document.undo(cursor) } else { self.document.redo(cursor) } {
            Some(job) => {
                self.mark_baseline();
                self.select(job);
            }
            None => self.say(if back { "Nothing to undo." } else { "Nothing to redo." }),
        }
    }

    pub(crate) fn add(&mut self) {
        let scenario = self.scenario();
        let first_word = |name: Option<&String>, otherwise| {
            name.and_then(|name| name.split(' ').next()).unwrap_or(otherwise).to_owned()
        };
        let help = match scenario.goal() {
            Goal::Completion if scenario.day.is_some() => {
                "As in: Report 45-90m !5   Also: due 3pm, from 11:00, after Inbox, whole".into()
            }
            Goal::Completion => {
                "A name, how long it may take, and its weight, as in: Report 45-90m !5".into()
            }
            Goal::Courses => format!(
                "As in: Exam 2-3 +{} after Intro",
                first_word(scenario.courses.first().map(|c| &c.name), "Course")
            ),
            Goal::Resources => format!(
                "As in: Pack 4 {}=2 after Sort",
                first_word(scenario.resources.first().map(|r| &r.name), "Staff")
            ),
            Goal::FlowShop if scenario.machines.is_empty() => return self.open_parts(Part::Machine),
            Goal::FlowShop => {
                format!("A name, then its time on {}", crate::model::text::list(&scenario.machines, 5))
            }
        };
        Prompt::edit("Add", &help, Edit::Add).open(self);
    }

    /// Lines become jobs; rows from a spreadsheet are read as a table.
    pub(crate) fn paste(&mut self, text: &str) {
        if self.class.challenge.is_some() || self.class.walk.is_some() {
            return self.say(format!("Leave with {} before pasting jobs.", self.key_for("back")));
        }
        let before = self.scenario().jobs.len();
        let as_table = (self.goal() != Goal::FlowShop)
            .then(|| import::read_pasted(text, &self.import_options()))
            .flatten();
        if let Some(table) = as_table {
            let merged = table.and_then(|table| self.merge(table));
            self.attempt(merged);
        } else if self.apply(Edit::AddLines(text.into())) {
            let added = count(self.scenario().jobs.len() - before, "job");
            self.say(format!(
                "Pasted {added}; any without a duration got 15–45. {} undoes.",
                self.key_for("undo")
            ));
        }
    }

    pub(crate) fn edit_cell(&mut self) {
        self.edit_column(self.columns()[self.desk.column]);
    }

    pub(crate) fn edit_column(&mut self, column: Column) {
        let (scenario, job) = (self.scenario(), self.desk.cursor);
        let Column::Field(field) = column else { return self.ask_supposed() };
        let text = field.text(scenario, job);
        match field {
            Field::After => self.pick_after(),
            _ if field.is_flag() => {
                _ = self.apply(Edit::Nudge(job, field, if text.is_empty() { 1 } else { -1 }))
            }
            Field::Actual if scenario.running() == Some(job) => {
                self.say(format!("Pause it first with {}, then correct the time.", self.key_for("start")))
            }
            _ => {
                let label = if field == Field::Name {
                    "Rename".into()
                } else {
                    format!("{} · {}", scenario.name(job), column.title(scenario))
                };
                let prompt = Prompt::edit(&label, column.help(), move |text| Edit::Set(job, field, text));
                prompt.holding(&text, !matches!(field, Field::Name | Field::Note)).open(self);
            }
        }
    }

    pub(crate) fn nudge(&mut self, direction: i64) {
        match self.columns()[self.desk.column] {
            Column::Supposed => self.nudge_supposed(direction),
            Column::Field(Field::Name | Field::After | Field::Note) if self.goal() != Goal::Completion => {
                self.say("Move right to a number first.")
            }
            Column::Field(field) => _ = self.apply(Edit::Nudge(self.desk.cursor, field, direction)),
        }
    }

    pub(crate) fn duplicate(&mut self) {
        self.apply(Edit::Duplicate(self.desk.cursor));
    }

    pub(crate) fn delete(&mut self) {
        let (job, name) = (self.desk.cursor, quoted(self.scenario().name(self.desk.cursor)));
        let row = self.row();
        let neighbour =
            self.desk.rows.get(row + 1).or(self.desk.rows.get(row.wrapping_sub(1))).copied().unwrap_or(0);
        if self.apply(Edit::Remove(job)) {
            self.select(neighbour - usize::from(neighbour > job));
            self.say(format!("Deleted {name}. {} undoes.", self.key_for("undo")));
        }
    }

    pub(crate) fn pick_after(&mut self) {
        let (scenario, job) = (self.scenario(), self.desk.cursor);
        let item = |&other: &usize| {
            Item::new(scenario.name(other), "", move |app| _ = app.apply(Edit::ToggleAfter(job, other)))
                .ticked_if(move |app| app.scenario().jobs[job].after.contains(&other))
        };
        let items = self.desk.rows.iter().filter(|&&other| other != job).map(item).collect();
        Menu::new(format!("{} waits for", scenario.name(job)), items).open(self);
    }

    pub(crate) fn pick_courses(&mut self) {
        let (scenario, job) = (self.scenario(), self.desk.cursor);
        if scenario.courses.is_empty() {
            return self.open_parts(Part::Course);
        } else if matches!(self.columns()[self.desk.column], Column::Field(Field::Member(_))) {
            return self.edit_cell();
        }
        let item = |course: usize| {
            let is_member = move |app: &App| app.scenario().courses[course].jobs.contains(&job);
            let toggle = move |app: &mut App| {
                _ = app.apply(Edit::Nudge(job, Field::Member(course), if is_member(app) { -1 } else { 1 }))
            };
            Item::new(&scenario.courses[course].name, "", toggle).ticked_if(is_member)
        };
        Menu::new(format!("{} is in", scenario.name(job)), (0..scenario.courses.len()).map(item).collect())
            .open(self);
    }

    pub(crate) fn is_sample(&self) -> bool {
        self.is_own_plan() && self.scenario().title == examples::SAMPLE_TITLE
    }

    pub(crate) fn clear_sample(&mut self) {
        if let Some(sample) = self.attempt(examples::load(examples::SAMPLE))
            && self.apply(Edit::Subtract(Box::new(sample)))
        {
            self.desk.baseline = None;
        }
    }

    pub(crate) fn retitle(&mut self) {
        Prompt::edit("Title", "Shown in the heading and in exports", Edit::Title)
            .holding(&self.scenario().title, false)
            .open(self);
    }
}
