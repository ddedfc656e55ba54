//! Time against resources.

mod views;

use std::borrow::Cow;

use super::{GoalUi, Words};
use crate::model::{Decimal, Field, Goal, Part, Scenario};
use crate::report::Target;
use crate::solve::resources::Point;
use crate::solve::resources::textbook::MOST_JOBS;
use crate::solve::{Detail, Plan, Status};
use crate::tui::App;
use crate::tui::commands::order::set_goal;
use crate::tui::commands::when::{at_table, planning};
use crate::tui::commands::{Command, Section, command};
use crate::tui::panes::meaning::Meaning;
use crate::tui::panes::scatter::Axes;
use crate::tui::panes::{Line, List, PartList, Scene, gantt};
use crate::tui::view::{Slot, View};

pub(super) struct Resources;

#[rustfmt::skip]
static TAB: Command = command("goal-resources", "3", "Goal: trade time against resources", planning, |app| set_goal(app, Goal::Resources));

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

static SIDE: &[&View] = &[
    &views::FRONT,
    &views::FRONT_TABLE,
    &views::OVERLAP,
    &views::PRECEDENCE,
];
static CORNER: &[&View] = &[&views::LOADS];

fn trading(app: &App) -> bool {
    at_table(app) && app.scenario().goal() == Goal::Resources
}

impl GoalUi for Resources {
    fn goal(&self) -> Goal {
        Goal::Resources
    }

    fn words(&self) -> Words {
        Words {
            label: "Resources",
            aim: "Now trading time against resources: jobs run in parallel.",
            primer: "Jobs run side by side and hold what they need while they run. Ordino finds every best trade-off between the finishing time (makespan) and each resource's peak.",
            sample: "Pack 4 Staff=2",
            gantt_legend: "jobs run in parallel",
        }
    }

    fn tab(&self) -> &'static Command {
        &TAB
    }

    fn views(&self, slot: Slot) -> &'static [&'static View] {
        match slot {
            Slot::Jobs | Slot::Side => SIDE,
            Slot::Wide => gantt::ALONE,
            Slot::Corner => CORNER,
        }
    }

    fn commands(&self) -> &'static [(Section, &'static [Command])] {
        COMMANDS
    }

    fn needed_list(&self) -> Option<&'static PartList> {
        Some(&LIST)
    }

    fn fields(&self, scenario: &Scenario) -> Vec<Field> {
        let mut fields = vec![Field::Min, Field::Max];
        fields.extend((0..scenario.resources.len()).map(Field::Need));
        fields.push(Field::After);
        fields
    }

    fn essential_columns(&self, scenario: &Scenario) -> usize {
        2 + scenario.resources.len()
    }

    fn entry_help(&self, scenario: &Scenario) -> String {
        let first = scenario.resources.first();
        let word = first.and_then(|resource| resource.name.split(' ').next());
        format!("As in: Pack 4 {}=2 after Sort", word.unwrap_or("Staff"))
    }

    fn summary(&self, app: &App, scene: &Scene) -> Vec<Line> {
        views::summary(app, scene).into()
    }

    fn enter(&self, app: &mut App) {
        views::choose(app, 0);
    }

    fn chosen_point<'a>(&self, app: &'a App) -> Option<(usize, &'a Point)> {
        let index = views::point_index(app);
        Some((index, views::front(app).get(index)?))
    }

    /// A slower trade-off stands alone, as a given schedule.
    fn exported<'a>(&self, scene: &Scene<'a>, target: Target) -> Cow<'a, Plan> {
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
    }

    fn meaning(&self, scene: &Scene) -> Meaning {
        views::meaning(scene)
    }

    fn corner_from(&self) -> u16 {
        0
    }

    fn sums_up_in_lessons(&self) -> bool {
        true
    }

    fn beyond_textbook(&self, scenario: &Scenario) -> Option<String> {
        let jobs = scenario.jobs.len();
        (jobs > MOST_JOBS).then(|| {
            format!("The textbook method tries every graph: it takes {MOST_JOBS} jobs at most, not {jobs}.")
        })
    }

    fn givens(&self, scenario: &Scenario) -> Vec<String> {
        let resources = scenario.resources.iter();
        resources
            .map(|resource| format!("{} up to {}", resource.name, resource.limit))
            .collect()
    }
}
