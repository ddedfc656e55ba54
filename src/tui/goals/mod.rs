//! What differs from goal to goal on the screen. Shared code asks [`GoalUi`], and never tests which goal it is.

mod completion;
mod courses;
mod flow_shop;
mod resources;

use std::borrow::Cow;

use ratatui::text::Span;

use super::App;
use super::commands::{Command, Section};
use super::dialog::EntryLine;
use super::engine::{Analysis, Hold};
use super::panes::meaning::Meaning;
use super::panes::{JobRow, Line, PartList, Scene, Sheet};
use super::view::{Slot, View};
use crate::model::{Field, Goal, Scenario};
use crate::report::Target;
use crate::solve::Plan;
use crate::solve::resources::Point;

/// In the order of their tabs.
pub(super) static ALL: &[&dyn GoalUi] = &[
    &completion::Completion,
    &courses::Courses,
    &resources::Resources,
    &flow_shop::FlowShop,
];

pub(super) fn of(goal: Goal) -> &'static dyn GoalUi {
    match goal {
        Goal::Completion => &completion::Completion,
        Goal::Courses => &courses::Courses,
        Goal::Resources => &resources::Resources,
        Goal::FlowShop => &flow_shop::FlowShop,
    }
}

/// With repeats.
pub(super) fn all_views() -> impl Iterator<Item = &'static View> {
    let views = |goal: &'static &dyn GoalUi| Slot::ALL[1..].iter().flat_map(|&s| goal.views(s));
    ALL.iter().flat_map(views).copied()
}

pub(crate) struct Words {
    /// On its tab.
    pub label: &'static str,
    /// Said on switching to it.
    pub aim: &'static str,
    /// Opens the help.
    pub primer: &'static str,
    /// A job as it would be typed.
    pub sample: &'static str,
    pub gantt_legend: &'static str,
}

pub(crate) trait GoalUi: Sync {
    fn goal(&self) -> Goal;

    fn words(&self) -> Words;

    /// The command that switches to the goal.
    fn tab(&self) -> &'static Command;

    /// What a slot can show, the usual view first. Never empty, and never asked of the table's slot.
    fn views(&self, slot: Slot) -> &'static [&'static View];

    /// The table's columns between the name and the note.
    fn fields(&self, scenario: &Scenario) -> Vec<Field>;

    /// How many of them the names are cut to make room for.
    fn essential_columns(&self, scenario: &Scenario) -> usize;

    /// What to type in the entry line.
    fn entry_help(&self, scenario: &Scenario) -> String;

    /// The two lines or more that sum the plan up.
    fn summary(&self, app: &App, scene: &Scene) -> Vec<Line>;

    /// What the plan's objective means, and how it comes about.
    fn meaning(&self, scene: &Scene) -> Meaning;

    // What the goal has.

    fn commands(&self) -> &'static [(Section, &'static [Command])] {
        &[]
    }

    /// Its own table for this scenario.
    fn sheet(&self, _: &Scenario) -> Option<&'static dyn Sheet> {
        None
    }

    /// The list without which the goal means little.
    fn needed_list(&self) -> Option<&'static PartList> {
        None
    }

    /// Its jobs are started and finished, within working hours.
    fn has_clock(&self) -> bool {
        self.goal().traits().has_clock
    }

    /// Its order follows from ranges and weights, by a strategy; the others have a textbook method instead.
    fn weighs_ranges(&self) -> bool {
        self.goal().traits().weighs_jobs
    }

    /// Its jobs can wait for each other.
    fn has_links(&self) -> bool {
        self.goal().traits().keeps_links
    }

    /// Its benchmark files hold several instances.
    fn has_instances(&self) -> bool {
        false
    }

    /// Pasted rows with tabs are a table of tasks.
    fn reads_tables(&self) -> bool {
        !self.goal().traits().has_steps
    }

    // What it does.

    /// Runs on switching to the goal.
    fn enter(&self, _app: &mut App) {}

    /// Runs after every message, unless a dialog is open.
    fn tend(&self, _app: &mut App) {}

    fn add_job(&self, app: &mut App) {
        EntryLine::open(app);
    }

    /// Completes an edit that may have added jobs or meetings.
    fn place_additions(&self, _: &App, _old: &Scenario, _new: &mut Scenario) {}

    /// What keeps this scenario's plan steady while the user is only looking.
    fn hold(&self, _: &Scenario) -> Option<Hold> {
        None
    }

    /// What to work out whatever the views.
    fn analyses(&self, _app: &App) -> Vec<Analysis> {
        Vec::new()
    }

    /// The chosen one of the solver's several schedules, and its number.
    fn chosen_point<'a>(&self, _app: &'a App) -> Option<(usize, &'a Point)> {
        None
    }

    /// The plan as it is on show.
    fn exported<'a>(&self, scene: &Scene<'a>, _target: Target) -> Cow<'a, Plan> {
        Cow::Borrowed(scene.plan)
    }

    // How it is drawn.

    fn widest_table(&self, screen: u16) -> u16 {
        screen * 11 / 20
    }

    /// The screen's width from which the corner pane shows beside the wide one.
    fn corner_from(&self) -> u16 {
        130
    }

    /// A lesson needs the summary too.
    fn sums_up_in_lessons(&self) -> bool {
        false
    }

    /// `remark` says that the rows are not in the solver's order.
    fn table_title(&self, jobs: &str, remark: Option<&str>) -> String {
        format!("{jobs} · {}", remark.unwrap_or("in plan order"))
    }

    /// A column's heading in a narrow table.
    fn short_heading(&self, _field: Field) -> Option<String> {
        None
    }

    /// What stands in place of a row's number.
    fn mark(&self, _row: &JobRow) -> Option<Span<'static>> {
        None
    }

    /// A cell that shows more than its field's text.
    fn cell(&self, _row: &JobRow, _field: Field) -> Option<Span<'static>> {
        None
    }

    /// What follows a job's name in a diagram.
    fn node_marks(&self, _scene: &Scene, _job: usize, _narrow: bool) -> String {
        String::new()
    }

    // What it says.

    /// What the scenario lacks, when that is why there is no plan.
    fn lack(&self, _app: &App) -> Option<String> {
        None
    }

    /// Why the textbook method cannot take the scenario.
    fn beyond_textbook(&self, _: &Scenario) -> Option<String> {
        None
    }

    /// A remark on swapping two neighbours of the user's order.
    fn foretell(&self, _: &Scenario, _order: &[usize], _from: usize, _to: usize) -> Option<String> {
        None
    }

    /// How the user's order differs from the best, beside its objective.
    fn difference(&self, _mine: &Plan, _best: &Plan) -> Option<String> {
        None
    }

    /// What a student in a challenge needs to know that the table has no room for.
    fn givens(&self, _scenario: &Scenario) -> Vec<String> {
        Vec::new()
    }
}
