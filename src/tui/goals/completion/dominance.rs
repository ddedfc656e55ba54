//! The dominance diagram, and why the selected job stands where it does.

use ratatui::layout::Rect;

use crate::chart::diagram::Diagram;
use crate::model::text::list;
use crate::report::words;
use crate::solve::Status;
use crate::solve::completion::{self, Certainty, Dominance};
use crate::tui::app::{Canvas, Context, Draw, Scene, View};
use crate::tui::engine::{Analysis, STEP, Solved};
use crate::tui::panes::diagram;
use crate::tui::week::{forecast, page};
use crate::tui::widgets::text::prose_height;

pub(super) static DIAGRAM: View = View {
    self_titled: true,
    ..View::new(
        "Diagram",
        "Dominance",
        "which jobs always come before which",
        Draw::Plan(dominance),
    )
};

pub(super) static NEIGHBOURS: View = diagram::neighbours_view(neighbours);

pub(super) static DEPENDENCIES: View = View {
    offered: |scenario| scenario.jobs.iter().any(|job| !job.after.is_empty()),
    ..diagram::precedence_view(dependencies)
};

pub(super) fn count_orders() -> Analysis {
    let count = Analysis::new(|inquiry| {
        let count = || completion::count_orders(inquiry.problem, &inquiry.budget.at_most(STEP));
        inquiry.record(inquiry.counted.clone().unwrap_or_else(count));
    });
    count.slow()
}

fn dominance(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let Some(dominance) = &scene.solved.dominance else {
        return String::new();
    };
    let cx = c.cx;
    let scene = &Scene {
        selected: page::selected(cx, scene),
        ..*scene
    };
    let caption = why(cx, scene, dominance, area);
    let whole = Diagram::dominance(scene.scenario, dominance, &scene.plan.order);
    diagram::draw(c, scene, area, whole, &caption);
    let (certainty, jobs, orders) = (
        dominance.certainty(),
        scene.problem.jobs.len(),
        cx.engine.facts.get(),
    );
    // Dominance knows nothing of deadlines or links, so it cannot say which order is best under them.
    match (scene.problem.has_rules(), scene.has_clock(), certainty) {
        (true, false, _) => return "for cost alone".into(),
        (true, true, Certainty::One) => return "What goes first".into(),
        _ => {}
    }
    let verdict = words::certainty(certainty, jobs, orders);
    if verdict.chars().count() + 2 <= area.width.into() {
        return verdict;
    }
    match certainty {
        _ if scene.problem.has_rules() => "What goes first",
        Certainty::One => "One order is best",
        Certainty::Any => "Any order can be best",
        _ => "What goes first",
    }
    .into()
}

fn dependencies(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let solved = &Solved {
        dominance: None,
        ..scene.solved.clone()
    };
    diagram::precedence(c, &Scene { solved, ..*scene }, area, "");
    "an arrow means must finish first".into()
}

fn neighbours(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let dominance = scene.solved.dominance.as_ref();
    let why = dominance.map(|dominance| why(c.cx, scene, dominance, area));
    diagram::neighbours(c, scene, area, &why.unwrap_or_default())
}

/// With jobs' names, or with the numbers of those listed where the names would not fit under the diagram.
fn why(cx: &Context, scene: &Scene, dominance: &Dominance, area: Rect) -> String {
    let Some(job) = scene.selected else {
        let text = cx.selected().map(|_| "This job is not in the plan.");
        return text.unwrap_or_default().into();
    };
    let numbers = cx.labels();
    let name = |job: usize| page::name(cx, scene, job).to_owned();
    let number = |job: usize| {
        let whole = scene.whole(job);
        if cx.table.listed_jobs().any(|listed| listed == whole) {
            numbers[whole].to_string()
        } else {
            name(job)
        }
    };
    let named = reason(cx, scene, dominance, job, &name(job), &name);
    if prose_height(&named, area.width) <= (area.height / 3).min(4) {
        return named;
    }
    reason(
        cx,
        scene,
        dominance,
        job,
        &format!("Job {}", number(job)),
        &number,
    )
}

fn reason(
    cx: &Context,
    scene: &Scene,
    dominance: &Dominance,
    job: usize,
    name: &str,
    call: &dyn Fn(usize) -> String,
) -> String {
    let names = |jobs: &[usize]| list(jobs.iter().map(|&job| call(job)), 2);
    let entry = &scene.scenario.jobs[job];
    let agenda = forecast::agenda(cx, scene);
    let start = |job: usize| agenda.extent(job).0;
    // The sentence is about the jobs that the diagram has, less those that cannot start by then.
    let is_comparable = |other: &usize| {
        let task = &scene.problem.jobs[*other];
        let ready = task.pinned.or(task.not_before).unwrap_or(0);
        !scene.solved.rest.is_coming(*other) && ready <= start(job)
    };
    let comparable = |mut jobs: Vec<usize>| {
        jobs.retain(is_comparable);
        jobs
    };
    let mut rivals = comparable(dominance.rivals(job));
    rivals.sort_by_key(|&other| start(other).abs_diff(start(job)));
    let (before, after) = (
        comparable(dominance.before(job)),
        comparable(dominance.after(job)),
    );
    let mut overtaken = before.clone();
    overtaken.retain(|&other| start(other) > start(job));
    let mut yielded = after.clone();
    yielded.retain(|&other| start(other) < start(job));
    let when = |when| agenda.when(when);
    let rule = [
        (!entry.after.is_empty()).then(|| format!("it waits for {}", names(&entry.after))),
        entry.due.map(|due| format!("it is due {}", when(due))),
        entry
            .not_before
            .map(|from| format!("it cannot start before {}", when(from))),
        entry.whole.then(|| "it may not be paused".into()),
    ];
    let rule = list(rule.into_iter().flatten(), 4);
    let has_rules = scene.problem.has_rules();
    let cause = if scene.plan.status == Status::Given {
        " in your order".into()
    } else if !has_rules {
        " to keep the worst regret down".into()
    } else if !rule.is_empty() {
        format!("; {rule}")
    } else if scene.problem.jobs[job].focus > 0 {
        "; that suits the deadlines and gaps".into()
    } else {
        " for another job's rule".into()
    };
    // Rules can overturn dominance at other durations, so nothing is promised under them.
    let always = if has_rules { "normally" } else { "always" };
    let also = if rule.is_empty() {
        rule
    } else {
        format!("; {rule}")
    };
    match (&before[..], &after[..]) {
        _ if entry.progress.running_since.is_some() => {
            format!("{name} is under way, so it stays first.")
        }
        _ if entry.at.is_some() => format!("{name} is pinned to its time."),
        _ if agenda.goes_early(job) => format!("{name} goes early to protect its deadline."),
        _ if !overtaken.is_empty() => {
            format!("{name} jumps ahead of {}{cause}.", names(&overtaken))
        }
        _ if !yielded.is_empty() => format!("{name} gives way to {}{cause}.", names(&yielded)),
        _ if !rivals.is_empty() => format!(
            "{name} could swap with {}; it depends on how long they really take.",
            names(&rivals)
        ),
        ([], []) if scene.problem.jobs.len() > 1 => {
            format!("No other job competes with {name} for its place.")
        }
        ([], []) => format!("{name} is the only job."),
        ([], _) if scene.plan.schedule.iter().any(|run| run.start < start(job)) => {
            format!("{name} {always} comes before {}{also}.", names(&after))
        }
        (_, [])
            if scene
                .plan
                .schedule
                .iter()
                .any(|run| run.job != job && run.start > start(job)) =>
        {
            format!("{name} {always} comes after {}{also}.", names(&before))
        }
        ([], _) => format!("{name} is {always} first; it takes the least time for its weight."),
        (_, []) => format!("{name} is {always} last; it takes the most time for its weight."),
        _ => format!(
            "{name} {always} comes after {} and before {}{also}.",
            names(&before),
            names(&after)
        ),
    }
}
