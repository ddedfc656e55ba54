//! The order of one person's jobs, and the day in which they are done.

mod compare;
mod cost;
mod day;
mod dominance;
mod ranges;
mod review;
mod risk;
mod sharpen;
mod shown_order;
mod steady;
mod summary;
mod tardiness;
mod what_if;

use ratatui::text::Span;

use super::{GoalUi, Words};
use crate::model::{Amount, Field, Goal, Scenario};
use crate::report::words;
use crate::tui::classroom::rules;
use crate::tui::commands::order::set_goal;
use crate::tui::commands::when::planning;
use crate::tui::commands::{Command, Section, command};
use crate::tui::engine::{Analysis, Hold};
use crate::tui::panes::meaning::Meaning;
use crate::tui::panes::{JobRow, Line, Scene, Sheet};
use crate::tui::view::{Slot, View};
use crate::tui::{App, theme};

pub(super) struct Completion;

#[rustfmt::skip]
static TAB: Command = command("goal-order", "1", "Goal: finish weighty jobs early", planning, |app| set_goal(app, Goal::Completion));

static COMMANDS: &[(Section, &[Command])] = &[
    (Section::InWeek, day::week::IN_WEEK),
    (Section::Day, day::living::COMMANDS),
    (Section::Day, day::switch::COMMANDS),
    (Section::Day, day::remedies::COMMANDS),
    (Section::Day, day::meetings::COMMANDS),
    (Section::Day, day::hours::COMMANDS),
    (Section::Day, day::settings::COMMANDS),
    (Section::Day, day::morning::COMMANDS),
    (Section::Day, day::clock::COMMANDS),
    (Section::Week, day::week::COMMANDS),
    (Section::Week, day::page::COMMANDS),
    (Section::Week, day::sending::COMMANDS),
    (Section::Lists, day::meetings::LISTS),
    (Section::Goals, compare::STRATEGY),
];

static SIDE: &[&View] = &[
    &dominance::DIAGRAM,
    &dominance::DEPENDENCIES,
    &day::details::VIEW,
    &ranges::RANGES,
    &dominance::NEIGHBOURS,
    &ranges::BLOCKS,
    &sharpen::VIEW,
    &rules::VIEW,
];

static WIDE: &[&View] = &[
    &day::gantt::VIEW,
    &compare::VIEW,
    &risk::VIEW,
    &what_if::VIEW,
    &review::VIEW,
];

static CORNER: &[&View] = &[&day::week::VIEW, &ranges::RANGES];

impl GoalUi for Completion {
    fn goal(&self) -> Goal {
        Goal::Completion
    }

    fn words(&self) -> Words {
        Words {
            label: "Order",
            aim: "Now planning the order: weighty jobs finish early.",
            primer: "Give each job a range and a weight (how much finishing it early matters), as in: Budget review 45-90m !5. Short and weighty jobs go first. In the diagram, an arrow (dominance) means better first, however long either takes.",
            sample: "Budget review 45-90m !5",
            gantt_legend: "█ planned  ░ may run until",
        }
    }

    fn tab(&self) -> &'static Command {
        &TAB
    }

    fn views(&self, slot: Slot) -> &'static [&'static View] {
        match slot {
            Slot::Jobs | Slot::Side => SIDE,
            Slot::Wide => WIDE,
            Slot::Corner => CORNER,
        }
    }

    fn fields(&self, scenario: &Scenario) -> Vec<Field> {
        use Field::*;
        match scenario.day {
            Some(_) => vec![Min, Max, Weight, Due, NotBefore, Whole, After, Actual],
            None => {
                let jobs = || scenario.jobs.iter();
                let mut fields = vec![Min, Max, Weight];
                fields.extend(jobs().any(|job| job.due.is_some()).then_some(Due));
                fields.extend(
                    jobs()
                        .any(|job| job.not_before.is_some())
                        .then_some(NotBefore),
                );
                fields.push(After);
                fields
            }
        }
    }

    fn essential_columns(&self, _: &Scenario) -> usize {
        3
    }

    fn entry_help(&self, scenario: &Scenario) -> String {
        match scenario.day {
            Some(_) => "As in: Report 45-90m !5   Also: due 3pm, from 11:00, after Inbox, whole",
            None => "A name, how long it may take, and its weight, as in: Report 45-90m !5",
        }
        .into()
    }

    fn summary(&self, app: &App, scene: &Scene) -> Vec<Line> {
        summary::lines(app, scene)
    }

    fn meaning(&self, scene: &Scene) -> Meaning {
        match words::tardiness(scene.scenario, scene.plan) {
            Some(_) => tardiness::meaning(scene),
            None => cost::meaning(scene),
        }
    }

    fn commands(&self) -> &'static [(Section, &'static [Command])] {
        COMMANDS
    }

    fn tend(&self, app: &mut App) {
        day::morning::tend(app);
        if app.dialog.is_none() {
            day::remedies::tend(app);
        }
        shown_order::publish(app);
    }

    fn sheet(&self, scenario: &Scenario) -> Option<&'static dyn Sheet> {
        scenario.day.as_ref()?;
        Some(&day::sheet::DaySheet)
    }

    fn place_additions(&self, app: &App, old: &Scenario, new: &mut Scenario) {
        day::sending::place_additions(app, old, new);
    }

    fn hold(&self, scenario: &Scenario) -> Option<Hold> {
        scenario.week.as_ref().map(|_| steady::hold as Hold)
    }

    fn analyses(&self, app: &App) -> Vec<Analysis> {
        let mut analyses = vec![dominance::count_orders()];
        if app.scenario().day.is_some() {
            analyses.push(day::switch::analysis());
            analyses.extend(day::remedies::analyses(app));
            analyses.extend((risk::VIEW.analyses)(app));
        }
        analyses
    }

    fn widest_table(&self, screen: u16) -> u16 {
        screen / 2
    }

    fn mark(&self, row: &JobRow) -> Option<Span<'static>> {
        let progress = &row.app.scenario().jobs[row.job].progress;
        let (mark, style) = match progress {
            _ if progress.done => ("✓", theme::GOOD),
            _ if progress.running_since.is_some() => ("▶", theme::ACCENT),
            _ if row.left_out => ("→", theme::FAINT),
            _ if row.late => ("!", theme::BAD),
            _ if progress.spent() > Amount::ZERO => ("‖", theme::ACCENT),
            _ => return None,
        };
        Some(Span::styled(mark, style))
    }

    fn cell(&self, row: &JobRow, field: Field) -> Option<Span<'static>> {
        let scenario = row.app.scenario();
        match field {
            Field::Actual => Some(match scenario.spent(row.job, row.app.live()) {
                Amount::ZERO => Span::default(),
                spent if spent > scenario.jobs[row.job].max => {
                    Span::styled(spent.to_string(), theme::BAD)
                }
                spent => Span::styled(spent.to_string(), row.style()),
            }),
            Field::Due if row.late => Some(Span::styled(field.text(scenario, row.job), theme::BAD)),
            _ => None,
        }
    }
}
