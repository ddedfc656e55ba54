//! Time against resources.

mod views;

use std::borrow::Cow;

use crate::model::{Decimal, Field, Goal, Part};
use crate::report::Target;
use crate::solve::resources::textbook::MOST_JOBS;
use crate::solve::{Detail, Status};
use crate::tui::app::goal::GoalUi;
use crate::tui::app::list::{List, PartList};
use crate::tui::app::when::{at_table, planning};
use crate::tui::app::{Command, Context, Section, command};
use crate::tui::commands::order::set_goal;
use crate::tui::panes::gantt;
use crate::tui::panes::scatter::Axes;

#[rustfmt::skip]
static COMMANDS: &[(Section, &[Command])] = &[
    (Section::Lists, &[
        command("resources", "m", "Edit resources and their limits", trading, |app| List::open(app, &LIST)).hint(58, "resources"),
    ]),
    (Section::Views, &[
        command("next-point", "]", "Next trade-off: slower, with less", trading, |app| views::step(app, 1)),
        command("previous-point", "[", "Previous trade-off: sooner, with more", trading, |app| views::step(app, -1)).hint(55, "trade-off").paired_with("next-point"),
        command("axes", "X", "Change the axes of the trade-off plot", trading, |app| app.shelf.update(|axes: &mut Axes| axes.0 += 1)),
    ]),
];

static LIST: PartList = PartList {
    part: Part::Resource,
    command: "resources",
    title: "Resources and their limits",
    help: "A name and the most you can have, as in: Staff 6",
    nudge_label: "more/less",
    reorders: false,
};

fn trading(cx: &Context) -> bool {
    at_table(cx) && cx.scenario().goal() == Goal::Resources
}

pub(super) static UI: GoalUi = GoalUi {
    goal: Goal::Resources,
    label: "Resources",
    aim: "Now trading time against resources: jobs run in parallel.",
    primer: "Jobs run side by side and hold what they need while they run. Ordino finds every best trade-off between the finishing time (makespan) and each resource's peak.",
    sample: "Pack 4 Staff=2",
    gantt_legend: "jobs run in parallel",
    tab: command(
        "goal-resources",
        "3",
        "Goal: trade time against resources",
        planning,
        |app| set_goal(app, Goal::Resources),
    ),
    side: &[
        &views::FRONT,
        &views::FRONT_TABLE,
        &views::OVERLAP,
        &views::PRECEDENCE,
    ],
    wide: &[&gantt::VIEW],
    corner: &[&views::LOADS],
    commands: COMMANDS,
    needed_list: Some(&LIST),
    fields: |scenario| {
        let mut fields = vec![Field::Min, Field::Max];
        fields.extend((0..scenario.resources.len()).map(Field::Need));
        fields.push(Field::After);
        fields
    },
    essential_columns: |scenario| 2 + scenario.resources.len(),
    entry_help: |scenario| {
        let first = scenario.resources.first();
        let word = first.and_then(|resource| resource.name.split(' ').next());
        format!("As in: Pack 4 {}=2 after Sort", word.unwrap_or("Staff"))
    },
    summary: |cx, scene| views::summary(cx, scene).into(),
    enter: |app| {
        views::choose(app, 0);
    },
    chosen_point: |cx| {
        let index = views::point_index(cx);
        Some((index, views::front(cx).get(index)?))
    },
    // A slower trade-off stands alone, as a given schedule.
    exported: |scene, target| {
        let slower = views::shown_point(scene).filter(|_| scene.point > 0);
        let Some(point) = slower.filter(|_| target != Target::FrontSvg) else {
            return Cow::Borrowed(scene.plan);
        };
        let mut plan = scene.plan.clone();
        if let Detail::Resources(detail) = &mut plan.detail {
            detail.front = vec![point.clone()];
        }
        plan.schedule = point.schedule(scene.problem);
        plan.order = plan.schedule.iter().map(|run| run.job).collect();
        plan.objective = Decimal::from_ticks(point.makespan);
        plan.status = Status::Given;
        Cow::Owned(plan)
    },
    meaning: views::meaning,
    corner_from: 0,
    sums_up_in_lessons: true,
    beyond_textbook: |scenario| {
        let jobs = scenario.jobs.len();
        (jobs > MOST_JOBS).then(|| {
            format!("The textbook method tries every graph: it takes {MOST_JOBS} jobs at most, not {jobs}.")
        })
    },
    givens: |scenario| {
        let resources = scenario.resources.iter();
        resources
            .map(|resource| format!("{} up to {}", resource.name, resource.limit))
            .collect()
    },
    ..GoalUi::USUAL
};
