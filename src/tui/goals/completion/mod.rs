//! The order of one person's jobs.
//!
//! `UI` lists the views, each of which has a file here, and takes the commands and panes of a plan with hours from
//! `tui::week`. `steady` and `shown_order` keep the order from changing under the user's eyes.

mod compare;
mod cost;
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

use crate::model::{Amount, Field, Goal};
use crate::report::words;
use crate::tui::app::goal::GoalUi;
use crate::tui::app::when::planning;
use crate::tui::app::{Command, Section, command};
use crate::tui::commands::order::set_goal;
use crate::tui::engine::Hold;
use crate::tui::panes::rules;
use crate::tui::theme;
use crate::tui::week::commands::{
    attendance, catch_up, clock, hours, living, meetings, morning, parking, remedies, sending,
    settings, switch,
};
use crate::tui::week::panes::{days, details, foot, gantt, layout, order};
use crate::tui::week::{forecast, page, views};

static COMMANDS: &[(Section, &[Command])] = &[
    (Section::InWeek, days::IN_WEEK),
    (Section::Day, living::COMMANDS),
    (Section::Day, switch::COMMANDS),
    (Section::Day, remedies::COMMANDS),
    (Section::Day, meetings::COMMANDS),
    (Section::Day, hours::COMMANDS),
    (Section::Day, settings::COMMANDS),
    (Section::Day, morning::COMMANDS),
    (Section::Day, clock::COMMANDS),
    (Section::Week, days::COMMANDS),
    (Section::Week, page::COMMANDS),
    (Section::Week, sending::COMMANDS),
    (Section::Week, parking::COMMANDS),
    (Section::Week, catch_up::COMMANDS),
    (Section::Week, attendance::COMMANDS),
    (Section::Lists, meetings::LISTS),
    (Section::Goals, compare::STRATEGY),
];

pub(super) static UI: GoalUi = GoalUi {
    goal: Goal::Completion,
    label: "Order",
    aim: "Now planning the order: weighty jobs finish early.",
    primer: "Give each job a range and a weight (how much finishing it early matters), as in: Budget review 45-90m !5. Short and weighty jobs go first. An arrow in the diagram says which of two jobs should come first.",
    sample: "Budget review 45-90m !5",
    gantt_legend: "█ planned  ░ may run until",
    tab: command(
        "goal-order",
        "1",
        "Goal: finish weighty jobs early",
        planning,
        |app| set_goal(app, Goal::Completion),
    ),
    side: &[
        &order::VIEW,
        &dominance::DIAGRAM,
        &dominance::DEPENDENCIES,
        &details::VIEW,
        &ranges::RANGES,
        &dominance::NEIGHBOURS,
        &ranges::BLOCKS,
        &sharpen::VIEW,
        &rules::VIEW,
    ],
    wide: &[
        &gantt::VIEW,
        &compare::VIEW,
        &risk::VIEW,
        &what_if::VIEW,
        &review::VIEW,
    ],
    corner: &[&days::VIEW, &ranges::RANGES],
    fields: |scenario| {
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
    },
    essential_columns: |_| 3,
    entry_help: |scenario| {
        match scenario.day {
            Some(_) => "As in: Report 45-90m !5   Also: due 3pm, from 11:00, after Inbox, whole",
            None => "A name, how long it may take, and its weight, as in: Report 45-90m !5",
        }
        .into()
    },
    summary: |cx, scene| match scene.has_clock() {
        true => foot::lines(cx, scene),
        false => summary::lines(cx, scene),
    },
    border: foot::average_wait,
    meaning: |scene| match words::tardiness(scene.scenario, scene.plan) {
        Some(_) => tardiness::meaning(scene),
        None => cost::meaning(scene),
    },
    commands: COMMANDS,
    tend: |app| {
        morning::tend(app);
        views::remember(app);
        shown_order::publish(app);
    },
    own_table: |scenario| {
        scenario.day.as_ref()?;
        Some(&layout::AgendaTable)
    },
    place_additions: sending::place_additions,
    hold: |scenario| scenario.week.as_ref().map(|_| steady::hold as Hold),
    analyses: |cx| {
        let mut analyses = vec![dominance::count_orders()];
        if cx.scenario().day.is_some() {
            analyses.push(switch::analysis());
            analyses.extend(remedies::analyses(cx));
            analyses.push(forecast::analysis(cx));
        }
        analyses
    },
    widest_table: |screen| screen / 2,
    mark: |row| {
        let progress = &row.cx.scenario().jobs[row.job].progress;
        let (mark, style) = match progress {
            _ if progress.done => ("✓", theme::GOOD),
            _ if progress.running_since.is_some() => ("▶", theme::ACCENT),
            _ if row.left_out => ("→", theme::FAINT),
            _ if row.late => ("!", theme::BAD),
            _ if progress.spent() > Amount::ZERO => ("‖", theme::ACCENT),
            _ => return None,
        };
        Some(Span::styled(mark, style))
    },
    cell: |row, field| {
        let scenario = row.cx.scenario();
        match field {
            Field::Actual => Some(match scenario.spent(row.job, row.cx.live()) {
                Amount::ZERO => Span::default(),
                spent if spent > scenario.jobs[row.job].max => {
                    Span::styled(spent.to_string(), theme::BAD)
                }
                spent => Span::styled(spent.to_string(), row.style()),
            }),
            Field::Due if row.late => Some(Span::styled(field.text(scenario, row.job), theme::BAD)),
            _ => None,
        }
    },
    ..GoalUi::USUAL
};
