//! What is on show, as panes and commands ask for it.

use std::path::PathBuf;

use super::board::Board;
use super::columns::Column;
use super::goal::GoalUi;
use super::list::List;
use super::own_table::OwnTable;
use super::view::{Slot, View};
use crate::chart::label;
use crate::model::{Clock, Decimal, Goal, Moment, Scenario};
use crate::solve::{Method, Plan};
use crate::tui::config::Config;
use crate::tui::engine::Engine;
use crate::tui::keymap::Keymap;
use crate::tui::keys::Key;
use crate::tui::state::classroom::Classroom;
use crate::tui::state::document::Document;
use crate::tui::state::shelf::Shelf;
use crate::tui::state::table::JobTable;

/// All that a pane, or the test of whether a command applies, may read. It has no files, sources or dialogs.
pub(crate) struct Context {
    pub document: Document,
    pub engine: Engine,
    pub config: Config,
    pub keymap: Keymap,
    /// In the order of their tabs.
    pub goals: &'static [&'static GoalUi],
    pub own_plan: PathBuf,
    pub now: Moment,
    pub clock_stopped: bool,
    pub class: Classroom,
    // Opening another document starts the rest afresh.
    pub board: Board,
    pub table: JobTable,
    /// Takes the table's place while it is open.
    pub list: Option<List>,
    pub solving: Solving,
    pub shelf: Shelf,
}

/// Which plan the user has asked to see.
#[derive(Default)]
pub(crate) struct Solving {
    pub showing_mine: bool,
    pub method: Method,
    pub extra_depth: usize,
    /// The objective before the last edit.
    pub baseline: Option<(Goal, Decimal)>,
}

impl Context {
    /// How to call a command, for a sentence or the footer.
    pub(crate) fn key_for(&self, command: &str) -> String {
        let key = self.keymap.keys(command).next();
        key.map_or_else(|| format!(":{command}"), Key::brief)
    }

    pub(crate) fn goal_ui(&self, goal: Goal) -> &'static GoalUi {
        let found = self.goals.iter().find(|ui| ui.goal == goal);
        found.unwrap_or(&self.goals[0])
    }

    /// With the text being typed, if that is valid.
    pub(crate) fn scenario(&self) -> &Scenario {
        self.document.shown()
    }

    pub(crate) fn goal(&self) -> &'static GoalUi {
        self.goal_ui(self.scenario().goal())
    }

    pub(crate) fn is_own_plan(&self) -> bool {
        self.document.path() == Some(&self.own_plan)
    }

    pub(crate) fn selected(&self) -> Option<usize> {
        self.table
            .job()
            .filter(|&job| job < self.scenario().jobs.len())
    }

    /// The marked jobs, or else the selected one.
    pub(crate) fn chosen_jobs(&self) -> Vec<usize> {
        if self.table.marks().is_none() {
            return self.selected().into_iter().collect();
        }
        let jobs = &self.scenario().jobs;
        (0..jobs.len())
            .filter(|&job| self.table.is_marked(&jobs[job]))
            .collect()
    }

    /// The goal's own table, unless the classroom or a view needs the grid of fields.
    pub(crate) fn own_table(&self) -> Option<&'static dyn OwnTable> {
        let class = &self.class;
        let in_class = class.challenge.is_some() || class.lesson.is_some() || class.walk.is_some();
        let needs_grid = in_class || self.views().any(|view| view.column.is_some());
        (self.goal().own_table)(self.scenario()).filter(|_| !needs_grid)
    }

    /// Selects a job, and brings it into view in every pane.
    pub(crate) fn select(&mut self, job: usize) {
        self.table.select(job);
        self.board.follow_selection();
    }

    pub(crate) fn views(&self) -> impl Iterator<Item = &'static View> {
        let slots = [Slot::Side, Slot::Wide, Slot::Corner];
        slots.into_iter().map(|slot| self.view(slot))
    }

    pub(crate) fn shows(&self, view: &View) -> bool {
        self.views().any(|shown| shown == view)
    }

    pub(crate) fn columns(&self) -> Vec<Column> {
        if let Some(own_table) = self.own_table() {
            return own_table.columns(self);
        }
        let mut columns = Column::all(self.goal(), self.scenario());
        let extras = self.views().filter_map(|view| view.column);
        columns.splice(1..1, extras.map(Column::Extra));
        columns
    }

    /// By job: its number in every pane. A job called J12 goes by 12, since the number of its row
    /// would read as another job. A goal's own table always numbers its rows.
    pub(crate) fn labels(&self) -> Vec<usize> {
        let own = label::own_numbers(self.scenario()).filter(|_| self.own_table().is_none());
        own.unwrap_or_else(|| self.table.numbers())
    }

    pub(crate) fn my_order(&self) -> &[usize] {
        match &self.class.challenge {
            Some(challenge) => challenge.order(),
            None => &self.scenario().my_order,
        }
    }

    pub(crate) fn is_showing_mine(&self) -> bool {
        self.class.challenge.is_some() || (self.solving.showing_mine && !self.my_order().is_empty())
    }

    /// The plan that follows the user's order.
    pub(crate) fn mine(&self) -> Option<&Plan> {
        self.engine.mine.as_ref()?.as_deref().ok()
    }

    /// The user's order if that is on show, else the solver's. A challenge never shows the solver's.
    pub(crate) fn shown_plan(&self) -> Option<&Plan> {
        let best = self.engine.solved.as_ref().map(|solved| &*solved.plan);
        let best = best.filter(|_| self.class.challenge.is_none());
        self.mine().filter(|_| self.is_showing_mine()).or(best)
    }

    /// In positions of the whole scenario.
    pub(crate) fn shown_order(&self) -> Vec<usize> {
        if self.is_showing_mine() {
            return self.my_order().to_vec();
        }
        let Some(solved) = &self.engine.solved else {
            return Vec::new();
        };
        let mut order = solved.plan.order.clone();
        if let Some((_, point)) = (self.goal_ui(solved.plan.goal()).chosen_point)(self) {
            order.sort_by_key(|&job| point.starts[job]);
        }
        order.iter().map(|&job| solved.rest.origin[job]).collect()
    }

    pub(crate) fn live_clock(&self) -> Option<Clock> {
        self.live().map(|now| now.clock)
    }

    /// The time that the rest of the day is planned from. A stopped clock also runs a day that has no date.
    pub(crate) fn live(&self) -> Option<Moment> {
        match &self.scenario().day {
            Some(day) if day.date.is_none() && self.clock_stopped && self.goal().has_clock() => {
                let clock = self.now.clock.max(day.start);
                Some(Moment { clock, ..self.now })
            }
            _ => self.scenario().live(self.now),
        }
    }
}
