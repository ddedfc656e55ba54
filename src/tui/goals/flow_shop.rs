//! The flow shop: the search's progress, and the critical path.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::chart::label;
use crate::model::text::list;
use crate::model::{Decimal, Field, Goal, Part};
use crate::report::words;
use crate::solve;
use crate::solve::flow_shop::shop::Shop;
use crate::solve::{Detail, Method, Status, flow_shop};
use crate::tui::app::goal::{GoalUi, Meaning, Term};
use crate::tui::app::list::{List, PartList};
use crate::tui::app::when::{at_table, planning, walking};
use crate::tui::app::{
    App, Canvas, Command, Context, Draw, Scene, Section, View, command, split_top,
};
use crate::tui::classroom::walk;
use crate::tui::commands::order::set_goal;
use crate::tui::panes::table::Table;
use crate::tui::panes::{gantt, meaning, rules};
use crate::tui::theme;
use crate::tui::widgets::plot;
use crate::tui::widgets::text::Spans;

#[rustfmt::skip]
static COMMANDS: &[(Section, &[Command])] = &[
    (Section::Lists, &[
        command("machines", "m", "Add, rename, reorder or remove machines", in_shop, |app| List::open(app, &LIST)).hint(59, "machines"),
    ]),
    (Section::Goals, &[
        command("depth", "D", "Flow shop, textbook: search 1, 2 or 3 moves deep", |cx| in_shop(cx) || steps_through_moves(cx), next_depth).hint_if(35, "depth", steps_through_moves),
    ]),
];

static LIST: PartList = PartList {
    part: Part::Machine,
    command: "machines",
    title: "Machines, first to last",
    help: "The machine's name. Jobs pass the machines from top to bottom",
    nudge_label: "move down/up",
    reorders: true,
};

static PROGRESS: View = View::new(
    "Progress",
    "Search",
    "the best makespan and its bound over time",
    Draw::Plan(progress),
);
static CRITICAL_PATH: View = View::new(
    "CriticalPath",
    "Critical path",
    "the steps that set the makespan",
    Draw::Plan(critical_path),
);
static MACHINES: View = View::new(
    "Machines",
    "Machines",
    "how much of the time each machine works",
    Draw::Plan(machines),
);

pub(super) static UI: GoalUi = GoalUi {
    goal: Goal::FlowShop,
    label: "Flow shop",
    aim: "Now planning a flow shop: jobs pass every machine in one order.",
    primer: "Every job passes the machines in the same order. Ordino finds the order of jobs that finishes soonest; that time is the makespan.",
    sample: "Flyers 10 45 20",
    gantt_legend: "█ on the critical path  ░ has slack",
    tab: command(
        "goal-flow-shop",
        "4",
        "Goal: pass jobs through machines soonest",
        planning,
        |app| set_goal(app, Goal::FlowShop),
    ),
    side: &[&PROGRESS, &CRITICAL_PATH, &rules::VIEW, &MACHINES],
    wide: &[&gantt::VIEW],
    corner: &[&MACHINES, &CRITICAL_PATH, &PROGRESS],
    commands: COMMANDS,
    needed_list: Some(&LIST),
    fields: |scenario| (0..scenario.machines.len()).map(Field::Step).collect(),
    essential_columns: |scenario| scenario.machines.len(),
    entry_help: |scenario| format!("A name, then its time on {}", list(&scenario.machines, 5)),
    summary: |_, scene| summary(scene).into(),
    has_instances: true,
    meaning,
    table_title: |jobs, remark| format!("{} · * critical", remark.unwrap_or(jobs)),
    cell: |row, field| {
        let plan = row.scene?.plan;
        let (Field::Step(machine), Detail::FlowShop(detail)) = (field, &plan.detail) else {
            return None;
        };
        let path = &detail.critical_path;
        let first = path.partition_point(|cell| cell.1 < machine);
        let mut on_machine = path[first..].iter().take_while(|cell| cell.1 == machine);
        let critical = on_machine.any(|cell| plan.order[cell.0] == row.job);
        let text = field.text(row.cx.scenario(), row.job);
        critical.then(|| Span::styled(format!("*{text}"), theme::STRONG))
    },
    lack: |cx| {
        let key = cx.key_for("machines");
        let text = format!("A flow shop needs machines. {key} adds the first machine.");
        cx.scenario().machines.is_empty().then_some(text)
    },
    // Sets the paper's bound on a move's gain beside the true gain.
    foretell: |scenario, order, from, to| {
        let problem = &scenario.problem();
        let mut moved = order.to_vec();
        moved.swap(from, to);
        let before = solve::judge(problem, order).ok()?;
        let after = solve::judge(problem, &moved).ok()?;
        let gain = Decimal::from_ticks(flow_shop::predicted_gain(problem, order, from, to));
        let verdict = if gain > Decimal::ZERO {
            format!("it could gain at most {gain}")
        } else {
            "it could not gain".into()
        };
        Some(format!(
            "Predicted δ = {gain}: {verdict}. True gain: {}.",
            before.objective - after.objective
        ))
    },
    difference: |mine, best| {
        Some(format!(
            "ρ = {}",
            flow_shop::distance(&mine.order, &best.order)
        ))
    },
    ..GoalUi::USUAL
};

fn in_shop(cx: &Context) -> bool {
    at_table(cx) && cx.scenario().goal() == Goal::FlowShop
}

fn steps_through_moves(cx: &Context) -> bool {
    walking(cx) && walk::topic(cx).has_depth()
}

fn next_depth(app: &mut App) {
    app.solving.method = Method::Textbook;
    app.solving.extra_depth = (app.solving.extra_depth + 1) % 3;
    let depth = app.solving.extra_depth + 1;
    app.say(format!(
        "The textbook search goes on until the order is {depth}-optimal."
    ));
}

fn progress(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let best = &scene.solved.plan;
    let gap = words::gap(best);
    let rest = c.prose(
        area,
        &format!(
            "Makespan {}, bound {}, gap {gap}",
            best.objective, best.lower_bound
        ),
        theme::STRONG,
    );
    let samples = &c.cx.engine.samples;
    // A search that ended before anyone could watch has no story to plot.
    if !c.cx.engine.searching
        && samples
            .last()
            .is_none_or(|last| last.0 < 0.02 || scene.scenario.jobs.len() < 10)
    {
        critical_path(c, scene, split_top(rest, 1).1);
        return "finished".into();
    }
    plot::progress(c.buf, rest, samples);
    if c.cx.engine.searching {
        "running"
    } else {
        "finished"
    }
    .into()
}

/// For each machine: the first and last position of the path on it, and the time it spends there.
fn stretches(scene: &Scene) -> Vec<(usize, usize, usize, i64)> {
    let Detail::FlowShop(detail) = &scene.plan.detail else {
        return Vec::new();
    };
    let time = |&(position, machine): &(usize, usize)| {
        scene.scenario.jobs[scene.plan.order[position]].steps[machine].ticks()
    };
    let by_machine = detail.critical_path.chunk_by(|a, b| a.1 == b.1);
    by_machine
        .map(|cells| {
            (
                cells[0].1,
                cells[0].0,
                cells[cells.len() - 1].0,
                cells.iter().map(time).sum(),
            )
        })
        .collect()
}

/// Names the jobs from one position to another. Positions would be misread beside names like J12.
fn run_of_jobs(scene: &Scene) -> impl Fn(usize, usize) -> String {
    let has_own_numbers = label::own_numbers(scene.scenario).is_some();
    let name = |position: usize| scene.scenario.name(scene.plan.order[position]);
    move |first, last| match has_own_numbers {
        true if first == last => name(first).into(),
        true => format!("{} to {}", name(first), name(last)),
        false => words::span((first + 1).to_string(), (last + 1).to_string()),
    }
}

fn critical_path(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let (rows, jobs) = (stretches(scene), run_of_jobs(scene));
    let cell = |row: usize, column: usize| match (column, rows[row]) {
        (0, (machine, ..)) => Span::raw(scene.scenario.machines[machine].as_str()),
        (1, (_, first, last, _)) => jobs(first, last).into(),
        (_, (.., time)) => Decimal::from_ticks(time).to_string().into(),
    };
    Table::new(["Critical on", "jobs", "time"], rows.len(), &cell).draw(c, area);
    "adds up to the makespan".into()
}

fn machines(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let (shop, names) = (Shop::new(scene.problem), &scene.problem.machines);
    let loads = shop.loads();
    let length = f64::from(area.width.saturating_sub(34).clamp(5, 30));
    let cell = |row: usize, column: usize| {
        let work = Decimal::from_ticks(shop.ticks(loads[row]));
        let share = work.to_f64() / scene.plan.objective.to_f64().max(f64::MIN_POSITIVE);
        let busy = (share * length).round().min(length) as usize;
        match column {
            0 => Span::raw(names[row].as_str()),
            1 => work.to_string().into(),
            2 => format!("{:.0}%", 100.0 * share).into(),
            _ => ("━".repeat(busy) + &"┄".repeat(length as usize - busy)).into(),
        }
    };
    Table::new(
        ["Machine", "work", "busy", ""],
        names.len().min(loads.len()),
        &cell,
    )
    .draw(c, area);
    "how much of the time each works".into()
}

fn meaning(scene: &Scene) -> Meaning {
    let (stretches, jobs) = (stretches(scene), run_of_jobs(scene));
    let term = |&(machine, first, last, time): &(usize, usize, usize, i64)| Term {
        name: scene.scenario.machines[machine].clone().into(),
        working: match first == last {
            true => format!("job {}", jobs(first, last)),
            false => format!("jobs {}", jobs(first, last)),
        },
        value: Decimal::from_ticks(time),
    };
    Meaning {
        idea: "is when the last job leaves the last machine. It is the length of the critical path: a chain of steps, each of which waits for the one before. Lower is better.",
        terms: stretches
            .iter()
            .take(Meaning::MOST_TERMS)
            .map(term)
            .collect(),
        count: stretches.len(),
        remark: meaning::bound(scene),
    }
}

fn summary(scene: &Scene) -> [Spans; 2] {
    let shop = Shop::new(scene.problem);
    let busiest = shop.loads().into_iter().zip(&scene.problem.machines).rev();
    let bottleneck = busiest
        .max_by_key(|&(work, _)| work)
        .map(|(work, machine)| {
            let work = Decimal::from_ticks(shop.ticks(work));
            format!(" · the bottleneck is {machine}, with {work} of work")
        });
    let first = vec![
        Span::styled(format!("Done in {}", scene.plan.objective), theme::STRONG),
        bottleneck.unwrap_or_default().into(),
    ];
    let best = &scene.solved.plan;
    let is_optimal = best.status == Status::Optimal && scene.plan.objective == best.objective;
    let second = match words::textbook_counts(best) {
        Some(counts) => format!("Textbook method: {counts}."),
        None if is_optimal => "No order ends sooner. Only shorter steps can help.".into(),
        None => "Only a shorter critical step, or a new order, can end it sooner.".into(),
    };
    [first, vec![second.into()]]
}
