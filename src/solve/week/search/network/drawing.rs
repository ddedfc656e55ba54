//! Draws the graph from its end, leaving out what the first prices already rule out.
//!
//! An arc is also left out if its two jobs are better the other way round, which tightens the bound
//! more than anything else.

use super::graph::{Graph, Node};
use super::grid::{Charge, Grid, LATENESS, sum};
use super::prices::{NO_PATH, Prices};
use crate::solve::Budget;
use crate::solve::week::sets::{Set, holds, members};

const MOST_ARCS: usize = 8 << 20;

/// `None` if there are too many arcs, or the time is up.
pub(super) fn draw(
    grid: &Grid,
    prices: &mut [Prices],
    limits: Charge,
    budget: &Budget,
) -> Option<Graph> {
    let room = |prices: &Prices| prices.room_by_step(grid, limits);
    let rooms: Vec<Vec<i64>> = prices.iter().map(room).collect();
    // A job cannot come right before one that has to wait for another in between.
    let barred = |job: usize| {
        let beyond = members(grid.jobs[job].after).map(|later| grid.jobs[later].after);
        beyond.fold(grid.jobs[job].before | 1 << job, |set, more| set | more)
    };
    let barred: Vec<Set> = (0..grid.len()).map(barred).collect();
    let mut graph = Graph::new();
    // By step: the nodes that start there.
    let mut starting = vec![0..0; grid.horizon + 1];
    let mut heads = Vec::new();
    for start in (0..grid.horizon).rev() {
        if graph.size() > MOST_ARCS || budget.is_spent() {
            return None;
        }
        if rooms.iter().any(|room| room[start] < -NO_PATH / 2) {
            continue;
        }
        let first = graph.nodes.len();
        for (job, end, charge) in grid.next_at(start, limits[LATENESS]) {
            let node = Node {
                end: end as u32,
                job: job as u8,
                first: start == 0,
                last: end >= grid.work && grid.jobs[job].after == 0,
            };
            heads.clear();
            heads.extend(starting[end].clone().map(|head| head as u32));
            for (prices, room) in prices.iter().zip(&rooms) {
                let room = room[start] - prices.price(job, end, charge);
                sift(&mut heads, |head| prices.onward[head] <= room);
            }
            sift(&mut heads, |head| {
                !holds(barred[job], graph.nodes[head].job.into())
            });
            sift(&mut heads, |head| {
                !better_exchanged(grid, start, &node, charge, &graph.nodes[head])
            });
            if node.last || !heads.is_empty() {
                graph.add(node, &heads);
                prices
                    .iter_mut()
                    .for_each(|prices| prices.add(&node, charge, &heads));
            }
        }
        starting[start] = first..graph.nodes.len();
    }
    Some(graph)
}

/// As `retain`, but with no branch, which would go either way at random.
#[inline]
fn sift(heads: &mut Vec<u32>, keep: impl Fn(usize) -> bool) {
    let mut kept = 0;
    for index in 0..heads.len() {
        let head = heads[index];
        heads[kept] = head;
        kept += usize::from(keep(head as usize));
    }
    heads.truncate(kept);
}

#[inline]
fn better_exchanged(grid: &Grid, start: usize, one: &Node, charge: Charge, next: &Node) -> bool {
    let (first, second) = (usize::from(one.job), usize::from(next.job));
    let middle = grid.end(second, start).min(grid.horizon);
    let end = grid.end(first, middle);
    if holds(grid.jobs[second].before, first) || end > next.end as usize {
        return false;
    }
    let exchanged = sum(grid.charge(second, middle), grid.charge(first, end));
    let given = sum(charge, grid.charge(second, next.end as usize));
    (exchanged[0], exchanged[1], second) < (given[0], given[1], first)
}
