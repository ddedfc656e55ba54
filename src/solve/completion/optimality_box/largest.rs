//! The order with the largest perimeter among those that keep every dominance arc.
//!
//! Groups are independent. Each is swept, and whenever the best outline names a job twice, that job
//! is watched and the sweep repeated, until an order reaches the sweep's upper bound. A sweep that
//! has to leave states out proves nothing, so the next is wider. Perimeters are compared as floats.

use super::super::effort::Effort;
use super::super::{Dominance, Searched, midpoint_order};
use super::axis::Axis;
use super::sweep::{Swept, sweep};
use crate::model::Problem;
use crate::solve::Budget;
use crate::solve::ratio;

/// Jobs times width, which bounds a sweep's memory.
const MOST_STATES: usize = 200_000;
/// The greatest width. Sorting more states than this would delay a cancellation.
const WIDEST: usize = 1 << 14;
/// Perimeters this close differ by rounding alone.
const ROUNDING: f64 = 1.0 + 1e-13;

/// `observe` sees the mid-point order, and then each order that beats the one before.
pub(crate) fn largest_box(
    problem: &Problem,
    budget: &Budget,
    observe: &mut dyn FnMut(&[usize]),
) -> Searched {
    let mut order = midpoint_order(problem);
    observe(&order);
    let groups = ratio::groups(problem, &order);
    if budget.is_spent() {
        return Searched {
            order,
            proven: groups.is_empty(),
        };
    }
    let dominance = Dominance::new(problem);
    let mut open: Vec<_> = groups
        .into_iter()
        .map(|group| (group, None::<Search>))
        .collect();
    let (mut effort, mut proven) = (Effort::unlimited(budget), true);
    while !open.is_empty() && !effort.is_spent() {
        open.retain_mut(|(group, search)| {
            if !effort.spend(100 * group.len()) {
                return true;
            }
            let axis = || Axis::new(problem, &dominance, &order[group.clone()], group.start);
            let search = search.get_or_insert_with(|| Search::new(axis()));
            let before = search.perimeter;
            let outcome = search.advance(&mut effort);
            if search.perimeter > before {
                let names = search.order.iter().map(|&job| search.axis.names[job]);
                order[group.clone()]
                    .iter_mut()
                    .zip(names)
                    .for_each(|(place, job)| *place = job);
                observe(&order);
            }
            proven &= outcome != Outcome::Stuck;
            outcome == Outcome::Open
        });
    }
    Searched {
        order,
        proven: proven && open.is_empty(),
    }
}

#[derive(PartialEq, Eq)]
enum Outcome {
    Open,
    Proven,
    /// The widest sweep that fits in memory has nothing more to give.
    Stuck,
}

/// The search of one group. `order` is always a real order, and `perimeter` is its perimeter. A
/// complete sweep gives an upper bound, so the search ends when the two meet.
struct Search {
    axis: Axis,
    order: Vec<usize>,
    perimeter: f64,
    /// By job: an outline has named it twice, so later sweeps must remember whether they have used
    /// it.
    watched: Vec<bool>,
    /// How many states the next sweep keeps at each point.
    width: usize,
    /// The next sweep watches every job, so that its outline is a real order even if it is not the best.
    cautious: bool,
}

impl Search {
    fn new(axis: Axis) -> Self {
        let (order, watched) = (axis.listed.clone(), vec![false; axis.len()]);
        Self {
            perimeter: axis.perimeter(&order),
            axis,
            order,
            watched,
            width: 2,
            cautious: true,
        }
    }

    fn advance(&mut self, effort: &mut Effort) -> Outcome {
        let everyone = self.cautious.then(|| vec![true; self.axis.len()]);
        let Swept {
            outline,
            value,
            complete,
        } = sweep(
            &self.axis,
            everyone.as_ref().unwrap_or(&self.watched),
            self.width,
            effort,
        );
        let (order, repeated) = self.axis.fill(&outline);
        let perimeter = self.axis.perimeter(&order);
        if perimeter > self.perimeter * ROUNDING {
            (self.order, self.perimeter) = (order, perimeter);
        }
        if complete && (repeated.is_empty() || value <= self.perimeter * ROUNDING) {
            return Outcome::Proven;
        }
        let widest = (MOST_STATES / self.axis.len()).clamp(2, WIDEST);
        if std::mem::take(&mut self.cautious) {
            self.width = (4 * self.width).min(widest);
            return Outcome::Open;
        }
        let learned = repeated.iter().any(|&job| !self.watched[job]);
        repeated
            .into_iter()
            .for_each(|job| self.watched[job] = true);
        if !complete && !learned && self.width == widest {
            return Outcome::Stuck;
        }
        self.cautious = !complete && self.width < widest;
        Outcome::Open
    }
}
