//! Choosing how the order is made: by hand, by goal and by method.

use crate::model::text::quoted;
use crate::model::{Edit, Goal};
use crate::solve::Method;
use crate::tui::app::when::{at_table, challenged, orderable};
use crate::tui::app::{App, Command, Context, Hint, command};
use crate::tui::state::table::Row;

#[rustfmt::skip]
pub(crate) static BY_HAND: &[Command] = &[
    command("move-down", "J", "Move the job later in your order", orderable, |app| move_job(app, 1)).hint_by(move_hint).paired_with("move-up"),
    command("move-up", "K", "Move the job earlier in your order", orderable, |app| move_job(app, -1)),
    command("my-order", "O", "Switch between your order and the best", has_mine, |app| app.solving.showing_mine ^= true).hint_if(49, "show best", Context::is_showing_mine),
    command("forget-order", "", "Forget your order", has_mine, |app| _ = app.apply(Edit::MyOrder(Vec::new()))),
];

#[rustfmt::skip]
pub(crate) static METHOD: &[Command] = &[
    command("method", "M", "Switch to the textbook method, or back", |cx| at_table(cx) && !cx.goal().weighs_ranges(), other_method),
];

fn has_mine(cx: &Context) -> bool {
    at_table(cx) && !cx.my_order().is_empty()
}

fn move_hint(cx: &Context) -> Option<Hint> {
    Some(if challenged(cx) {
        (35, "move the job")
    } else if cx.is_showing_mine() {
        (48, "move")
    } else {
        (73, "my order")
    })
}

/// Moves the selected job past its neighbour in the user's order, which starts as the order on show.
fn move_job(app: &mut App, direction: isize) {
    let job = app.table.cursor();
    let mut order = app.my_order().to_vec();
    if order.is_empty() {
        order = app.table.order().to_vec();
    } else if !app.is_showing_mine() {
        app.solving.showing_mine = true;
        app.table.select(job);
        let key = app.key_for("my-order");
        return app.say(format!(
            "This is the order you made earlier. {key} shows the best again."
        ));
    }
    let from = order.iter().position(|&other| other == job).unwrap_or(0);
    let is_ahead = |&to: &usize| to < order.len() && to.cmp(&from) == direction.cmp(&0);
    let listed = listed_neighbour(app, job, direction);
    let listed = listed.and_then(|other| order.iter().position(|&job| job == other));
    let beside = from.checked_add_signed(direction);
    let Some(to) = listed.filter(is_ahead).or(beside.filter(is_ahead)) else {
        return;
    };
    let scenario = app.scenario();
    let passed = order[from.min(to)..=from.max(to)].iter();
    let mut pairs = passed.map(|&other| {
        if to > from {
            (job, other)
        } else {
            (other, job)
        }
    });
    let link = pairs.find(|(earlier, later)| scenario.jobs[*later].after.contains(earlier));
    if let Some((earlier, later)) = link.filter(|_| app.goal().has_links()) {
        return app.warn(format!(
            "{} must come after {}.",
            quoted(scenario.name(later)),
            quoted(scenario.name(earlier))
        ));
    }
    if let Some(remark) = (app.goal().foretell)(scenario, &order, from, to) {
        app.say(remark);
    }
    order.remove(from);
    order.insert(to, job);
    app.select(job);
    match &mut app.class.challenge {
        Some(challenge) => challenge.reorder(order),
        None => app.solving.showing_mine = app.apply(Edit::MyOrder(order)),
    }
}

/// An agenda lists jobs by the clock, so the one beside a job there need not be beside it in the order.
fn listed_neighbour(cx: &Context, job: usize, direction: isize) -> Option<usize> {
    cx.own_table()?;
    let rows = cx.table.rows().iter();
    let listed = Vec::from_iter(rows.filter_map(|row| match *row {
        Row::Job(job) => Some(job),
        Row::Meeting(_) => None,
    }));
    let at = listed.iter().position(|&other| other == job)?;
    listed.get(at.checked_add_signed(direction)?).copied()
}

pub(crate) fn set_goal(app: &mut App, goal: Goal) {
    app.list = None;
    if goal == app.scenario().goal() {
        return;
    }
    let changed = app.apply(Edit::Goal(goal));
    let Some(list) = app.goal().needed_list.filter(|_| changed) else {
        return;
    };
    if list.part.lines(app.scenario()).is_empty() {
        let (key, noun) = (app.key_for(list.command), list.part.noun());
        if let Some(notice) = &mut app.notice {
            notice.text += &format!(" {key} adds the first {noun}.");
        }
    }
}

fn other_method(app: &mut App) {
    if let Some(reason) = (app.goal().beyond_textbook)(app.scenario()) {
        let key = app.key_for("explain");
        app.say(format!("{reason} {key} steps through it on the first few."));
    } else if app.solving.method == Method::Best {
        app.solving.method = Method::Textbook;
        app.say("Solving with the textbook method.");
    } else {
        app.solving.method = Method::Best;
        app.say("Solving with the best method.");
    }
}
