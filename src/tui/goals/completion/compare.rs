//! The strategies, and how they compare with each other and with the user's order.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::model::{Decimal, Edit, Problem, Strategy};
use crate::report::words::{self, real};
use crate::solve;
use crate::solve::completion::{self, Loss, Regret};
use crate::solve::{Budget, Detail, Plan, Settings, Status};
use crate::tui::app::when::daily;
use crate::tui::app::{App, Canvas, Command, Draw, Scene, View, board, command};
use crate::tui::engine::{Analysis, Inquiry, STEP, Solved};
use crate::tui::panes::table::Table;

pub(super) static VIEW: View = View {
    analyses: |_| vec![Analysis::new(rank).slow()],
    commands: COMMANDS,
    ..View::new(
        "Compare",
        "Compare",
        "the three strategies and your order",
        Draw::Plan(compare),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("compare", "C", "The strategies and your order, side by side", daily, |app| board::toggle(app, &VIEW)),
];

#[rustfmt::skip]
pub(super) static STRATEGY: &[Command] = &[
    command("strategy", "b", "Best by: expected cost, regret or box", daily, next_strategy).hint_if(46, "strategy", |cx| cx.shows(&VIEW)),
];

/// A row of the comparison.
#[derive(Clone)]
struct Contender {
    /// `None` for the user's order.
    strategy: Option<Strategy>,
    plan: Arc<Plan>,
    regret: Regret,
    perimeter: Option<f64>,
    loss: Loss,
}

fn next_strategy(app: &mut App) {
    let (strategy, meaning) = match app.scenario().strategy {
        Strategy::Expected => (
            Strategy::Regret,
            "the order you could least regret, whatever the durations turn out to be",
        ),
        Strategy::Regret => (
            Strategy::Box,
            "the order that stays best over the widest spread of durations",
        ),
        Strategy::Box => (Strategy::Expected, "the best order on average"),
    };
    app.apply(Edit::Strategy(strategy));
    app.solving.showing_mine = false;
    app.say(format!("Strategy {}: {meaning}.", strategy.name()));
}

/// Records the rows one by one.
fn rank(inquiry: &Inquiry) {
    let mut contenders = Vec::new();
    for strategy in Strategy::ALL.map(Some).into_iter().chain([None]) {
        if inquiry.budget.is_cancelled() {
            return;
        }
        let plan = match strategy {
            Some(strategy) => plan_by(strategy, inquiry.solved, inquiry.budget),
            None => inquiry.mine.cloned(),
        };
        contenders
            .extend(plan.map(|plan| contender(inquiry.problem, strategy, plan, inquiry.budget)));
        inquiry.record(contenders.clone());
    }
}

fn plan_by(strategy: Strategy, solved: &Solved, budget: &Budget) -> Option<Arc<Plan>> {
    if matches!(&solved.plan.detail, Detail::Completion(detail) if detail.strategy == strategy) {
        return Some(Arc::clone(&solved.plan));
    }
    let problem = Problem {
        strategy,
        ..solved.rest.problem.clone()
    };
    solve::solve(
        &problem,
        &Settings::default(),
        &budget.at_most(STEP),
        &|_| {},
    )
    .ok()
    .map(Arc::new)
}

fn contender(
    problem: &Problem,
    strategy: Option<Strategy>,
    plan: Arc<Plan>,
    budget: &Budget,
) -> Contender {
    // A count that depends only on the size gives every row the same draws.
    let days = (500_000 / problem.jobs.len().max(1)).clamp(1, 2000);
    Contender {
        strategy,
        regret: completion::worst_regret(problem, &plan.order, &budget.at_most(STEP / 4)),
        perimeter: completion::box_of(problem, &plan.order).map(|found| found.perimeter),
        loss: completion::mean_loss(problem, &plan.order, days, budget),
        plan,
    }
}

fn compare(c: &mut Canvas, _: &Scene, area: Rect) -> String {
    let cx = c.cx;
    let rows = cx
        .engine
        .facts
        .get::<Vec<Contender>>()
        .map_or(&[][..], Vec::as_slice);
    let Some(first) = rows.first() else {
        return c.waiting(area);
    };
    let cell = |row: usize, column: usize| {
        let contender = &rows[row];
        let Detail::Completion(detail) = &contender.plan.detail else {
            return Span::default();
        };
        Span::raw(match column {
            0 => match contender.strategy {
                None => "your order".into(),
                Some(strategy) if strategy != detail.strategy => {
                    format!("{} (n/a)", strategy.name())
                }
                Some(strategy) if contender.plan.status == Status::Feasible => {
                    format!("{} (?)", strategy.name())
                }
                Some(strategy) => strategy.name().into(),
            },
            1 => format!("{:.1}", contender.plan.objective),
            2 => words::span(
                format!("{:.0}", Decimal::from_cost(detail.range.0)),
                format!("{:.0}", Decimal::from_cost(detail.range.1)),
            ),
            3 => words::regret(&contender.regret),
            4 => contender.perimeter.map_or("none".into(), real),
            5 => format!(
                "{:.1} ({:.1}%)",
                contender.loss.mean, contender.loss.percent
            ),
            _ => format!("{:.0}%", contender.loss.worst_percent),
        })
    };
    let shown = (!cx.is_showing_mine()).then_some(cx.scenario().strategy);
    let table = Table::new(
        [
            "Strategy",
            "cost",
            "range",
            "worst regret",
            "perimeter",
            "mean loss",
            "max",
        ],
        rows.len(),
        &cell,
    );
    let rest = table
        .following(rows.iter().position(|row| row.strategy == shown))
        .draw(c, area);
    let aside = if cx
        .engine
        .solved
        .as_ref()
        .is_some_and(|solved| solved.rest.problem.has_rules())
    {
        ", rules aside"
    } else {
        ""
    };
    let any = |mark: &str, meaning| {
        if (0..rows.len()).any(|row| cell(row, 0).content.ends_with(mark)) {
            meaning
        } else {
            ""
        }
    };
    let (unproven, barred) = (
        any("(?)", " (?): not proven best."),
        any(
            "(n/a)",
            " (n/a): breaks a rule, so the expected order stands in.",
        ),
    );
    let legend = format!(
        "Regret: the most this order can lose to hindsight. Perimeter: how much leeway its jobs have. Mean and max loss: estimates from {} simulated days{aside}.{unproven}{barred}",
        first.loss.days
    );
    c.caption(rest, &legend, 3);
    "which order to trust".into()
}
