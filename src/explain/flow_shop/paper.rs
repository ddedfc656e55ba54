//! The tables that a handout prints for a round, from which every δ and makespan can be checked by
//! hand.

use std::cmp::Ordering;

use super::figures::View;
use super::rounds::{Attempt, Round};
use crate::explain::Figure;
use crate::explain::names::Names;
use crate::solve::flow_shop::path::Path;
use crate::solve::flow_shop::shop::{Shop, shift};

/// The finishing times, and every path that the search goes by.
pub(super) fn paths(view: View, round: &Round) -> Vec<Figure> {
    let order = &round.order;
    let mut tables = vec![view.ends(order, &round.paths[0])];
    if view.fits() {
        let steps = |position: usize| view.shop.steps(order[position]);
        for (path, number) in round.paths.iter().zip(1..) {
            let title = format!("Times t, with path {number} marked");
            tables.push(view.by_machine(&title, order, steps, path));
        }
    }
    tables
}

/// δ on each path, the least of them, and what came of the moves tried.
pub(super) fn predictions(view: View, round: &Round) -> Vec<Figure> {
    let mut tables = Vec::new();
    if view.fits() && round.paths.len() > 1 {
        for (path, number) in round.paths.chunks(1).zip(1..) {
            let title = format!("δ on path {number}");
            // Nothing is decided on one path alone, so nothing is marked.
            tables.push(view.deltas_on(&title, round, path, None).unmarked());
        }
        tables.push(view.deltas_on("The least δ of the paths", round, &round.paths, None));
    } else {
        tables.push(view.deltas(round, None));
    }
    let row = |attempt: &Attempt| {
        vec![
            format!("Ω({}, {})", attempt.from + 1, attempt.to + 1),
            view.time(attempt.delta),
            Names(view.problem).sequence(&moved(round, attempt)),
            view.time(round.makespan() - attempt.gain),
            view.time(attempt.gain),
        ]
    };
    let attempts = round.failed.iter().chain(&round.taken);
    let header = ["Move", "δ", "new order", "makespan", "gain"];
    tables.extend(
        (round.tried > 0).then(|| Figure::table("The moves tried", header, attempts.map(row))),
    );
    tables
}

pub(super) fn moved(round: &Round, attempt: &Attempt) -> Vec<usize> {
    let mut order = round.order.clone();
    shift(&mut order, attempt.from, attempt.to);
    order
}

pub(super) fn ends(view: View, order: &[usize]) -> Figure {
    view.ends(
        order,
        &Path::critical(view.shop, &view.shop.heads(order), 0),
    )
}

/// How many critical paths the order has, of which the search may keep only some.
pub(super) fn count_paths(shop: &Shop, order: &[usize]) -> usize {
    let heads = shop.heads(order);
    let end = |position: usize, machine: usize| heads[(position + 1) * shop.machines + machine];
    let mut ways = vec![1_usize; shop.machines];
    for position in 1..order.len() {
        for machine in 1..shop.machines {
            ways[machine] = match end(position, machine - 1).cmp(&end(position - 1, machine)) {
                Ordering::Less => ways[machine],
                Ordering::Equal => ways[machine].saturating_add(ways[machine - 1]),
                Ordering::Greater => ways[machine - 1],
            };
        }
    }
    ways[shop.machines - 1]
}
