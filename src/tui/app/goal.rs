//! What differs from goal to goal on the screen. Shared code asks [`GoalUi`], and never tests which goal it is.

use std::borrow::Cow;

use ratatui::style::Style;
use ratatui::text::Span;

use super::App;
use super::command::{Command, Section, command};
use super::context::Context;
use super::list::PartList;
use super::own_table::OwnTable;
use super::scene::Scene;
use super::view::{Slot, View};
use crate::model::{Decimal, Field, Goal, Scenario};
use crate::report::Target;
use crate::solve::Plan;
use crate::solve::resources::Point;
use crate::tui::engine::{Analysis, Hold};
use crate::tui::theme;
use crate::tui::widgets::text::Spans;

/// Each goal is a `static` that takes from [`Self::USUAL`] whatever it has no need to say.
pub(crate) struct GoalUi {
    /// On its tab.
    pub label: &'static str,
    /// Said on switching to it.
    pub aim: &'static str,
    /// Opens the help.
    pub primer: &'static str,
    /// A job as it would be typed.
    pub sample: &'static str,
    pub gantt_legend: &'static str,
    pub goal: Goal,
    /// The command that switches to the goal.
    pub tab: Command,
    /// What each slot can show, the usual view first. None is empty.
    pub side: &'static [&'static View],
    pub wide: &'static [&'static View],
    pub corner: &'static [&'static View],
    /// The table's columns between the name and the note.
    pub fields: fn(&Scenario) -> Vec<Field>,
    /// How many of them the names are cut to make room for.
    pub essential_columns: fn(&Scenario) -> usize,
    /// What to type in the entry line.
    pub entry_help: fn(&Scenario) -> String,
    /// The two lines or more that sum the plan up.
    pub summary: fn(&Context, &Scene) -> Vec<Spans>,
    /// The objective in plain words, where the notation is not wanted.
    pub border: fn(&Context, &Scene) -> Option<Vec<Span<'static>>>,
    /// What the plan's objective means, and how it comes about.
    pub meaning: fn(&Scene) -> Meaning,

    // What the goal has.
    pub commands: &'static [(Section, &'static [Command])],
    /// Its own table for this scenario.
    pub own_table: fn(&Scenario) -> Option<&'static dyn OwnTable>,
    /// The list without which the goal means little.
    pub needed_list: Option<&'static PartList>,
    /// Its benchmark files hold several instances.
    pub has_instances: bool,

    // What it does.
    /// Runs on switching to the goal.
    pub enter: fn(&mut App),
    /// Runs after every message, unless a dialog is open.
    pub tend: fn(&mut App),
    /// Completes an edit that may have added jobs or meetings.
    pub place_additions: fn(&Context, &Scenario, &mut Scenario),
    /// What keeps this scenario's plan steady while the user is only looking.
    pub hold: fn(&Scenario) -> Option<Hold>,
    /// What to work out whatever the views.
    pub analyses: fn(&Context) -> Vec<Analysis>,
    /// The chosen one of the solver's several schedules, and its number.
    pub chosen_point: for<'a> fn(&'a Context) -> Option<(usize, &'a Point)>,
    /// The plan as it is on show.
    pub exported: for<'a> fn(&Scene<'a>, Target) -> Cow<'a, Plan>,

    // How it is drawn.
    pub widest_table: fn(u16) -> u16,
    /// The screen's width from which the corner pane shows beside the wide one.
    pub corner_from: u16,
    /// A lesson needs the summary too.
    pub sums_up_in_lessons: bool,
    /// `remark` says that the rows are not in the solver's order.
    pub table_title: fn(&str, Option<&str>) -> String,
    /// A column's heading in a narrow table.
    pub short_heading: fn(Field) -> Option<String>,
    /// What stands in place of a row's number.
    pub mark: fn(&JobRow) -> Option<Span<'static>>,
    /// A cell that shows more than its field's text.
    pub cell: fn(&JobRow, Field) -> Option<Span<'static>>,
    /// What follows a job's name in a diagram.
    pub node_marks: fn(&Scene, usize, bool) -> String,

    // What it says.
    /// What the scenario lacks, when that is why there is no plan.
    pub lack: fn(&Context) -> Option<String>,
    /// Why the textbook method cannot take the scenario.
    pub beyond_textbook: fn(&Scenario) -> Option<String>,
    /// A remark on swapping two neighbours of the user's order.
    pub foretell: fn(&Scenario, &[usize], usize, usize) -> Option<String>,
    /// How the user's order differs from the best, beside its objective.
    pub difference: fn(&Plan, &Plan) -> Option<String>,
    /// What a student in a challenge needs to know that the table has no room for.
    pub givens: fn(&Scenario) -> Vec<String>,
}

impl GoalUi {
    pub const USUAL: Self = Self {
        goal: Goal::Completion,
        label: "",
        aim: "",
        primer: "",
        sample: "",
        gantt_legend: "",
        tab: command("", "", "", |_| false, |_| {}),
        side: &[],
        wide: &[],
        corner: &[],
        fields: |_| Vec::new(),
        essential_columns: |_| 0,
        entry_help: |_| String::new(),
        summary: |_, _| Vec::new(),
        border: |_, _| None,
        meaning: |_| Meaning::default(),
        commands: &[],
        own_table: |_| None,
        needed_list: None,
        has_instances: false,
        enter: |_| {},
        tend: |_| {},
        place_additions: |_, _, _| {},
        hold: |_| None,
        analyses: |_| Vec::new(),
        chosen_point: |_| None,
        exported: |scene, _| Cow::Borrowed(scene.plan),
        widest_table: |screen| screen * 11 / 20,
        corner_from: 130,
        sums_up_in_lessons: false,
        table_title: |jobs, remark| format!("{jobs} · {}", remark.unwrap_or("in plan order")),
        short_heading: |_| None,
        mark: |_| None,
        cell: |_, _| None,
        node_marks: |_, _, _| String::new(),
        lack: |_| None,
        beyond_textbook: |_| None,
        foretell: |_, _, _, _| None,
        difference: |_, _| None,
        givens: |_| Vec::new(),
    };

    pub fn views(&self, slot: Slot) -> &'static [&'static View] {
        match slot {
            Slot::Jobs | Slot::Side => self.side,
            Slot::Wide => self.wide,
            Slot::Corner => self.corner,
        }
    }

    /// Its jobs are started and finished, within working hours.
    pub fn has_clock(&self) -> bool {
        self.goal.traits().has_clock
    }

    /// Its order follows from ranges and weights, by a strategy; the others have a textbook method instead.
    pub fn weighs_ranges(&self) -> bool {
        self.goal.traits().weighs_jobs
    }

    /// Its jobs can wait for each other.
    pub fn has_links(&self) -> bool {
        self.goal.traits().keeps_links
    }

    /// Pasted rows with tabs are a table of tasks.
    pub fn reads_tables(&self) -> bool {
        !self.goal.traits().has_steps
    }
}

/// How the objective comes about.
#[derive(Default)]
pub(crate) struct Meaning {
    /// Goes on from "Cost 945".
    pub idea: &'static str,
    /// The first [`Meaning::MOST_TERMS`] at most.
    pub terms: Vec<Term>,
    /// How many terms add up to the objective.
    pub count: usize,
    pub remark: String,
}

pub(crate) struct Term {
    pub name: Span<'static>,
    /// How the value comes about, as in "5 × 90".
    pub working: String,
    pub value: Decimal,
}

/// What a goal needs to draw a cell in its own way.
pub(crate) struct JobRow<'a> {
    pub cx: &'a Context,
    pub scene: Option<Scene<'a>>,
    /// In the whole scenario.
    pub job: usize,
    pub left_out: bool,
    pub late: bool,
}

impl JobRow<'_> {
    pub fn style(&self) -> Style {
        if self.left_out {
            theme::FAINT
        } else {
            theme::PLAIN
        }
    }
}
