//! Several moves at once: the image of a path, Miretsky's Lemma 2 and Theorem 2, and the moves by
//! which a 1-optimal order escapes. All of it follows the round's first critical path.

use super::figures::View;
use super::paper;
use super::rounds::Round;
use crate::explain::names::Names;
use crate::explain::{Figure, Walkthrough};
use crate::solve::flow_shop::path::Path;
use crate::solve::flow_shop::shop::{Time, shift};

pub(super) const NOTE: (&str, &str) = (
    "Several moves",
    "A move turns each path into a path of the new order, its image, which is shorter by δ. No path \
     is longer than the makespan, so the image caps what the moves can gain. Theorem 2 must hold on \
     every critical path; the steps follow the first. In the paper, a path rules out no combination \
     that moves a job of its V. Ordino's search carries the image along for those jobs too, and so tries fewer orders.",
);

/// An order, with the image that the critical path has in it.
#[derive(Clone)]
struct Carried {
    order: Vec<usize>,
    path: Path,
}

impl Carried {
    fn of(round: &Round) -> Self {
        Self {
            order: round.order.clone(),
            path: round.paths[0].clone(),
        }
    }

    fn after(&self, view: View, (from, to): (usize, usize)) -> Self {
        let mut order = self.order.clone();
        shift(&mut order, from, to);
        let path = self.path.image(view.shop, &self.order, from, to);
        Self { order, path }
    }

    /// The jobs in which the path turns, which are the paper's V, or else the others, its H.
    fn jobs(&self, turning: bool) -> Vec<usize> {
        let places = (0..self.order.len()).filter(|&place| self.path.turns_at(place) == turning);
        places.map(|place| self.order[place]).collect()
    }

    /// The moves that take the cell of a job of H to another machine.
    fn level_moves(&self) -> impl Iterator<Item = (usize, usize)> {
        let places = 0..self.order.len();
        let level = places.clone().filter(|&from| !self.path.turns_at(from));
        let moves = level.flat_map(move |from| places.clone().map(move |to| (from, to)));
        moves.filter(|&(from, to)| self.path.landing(from, to) != self.path.landing(from, from))
    }

    fn figure(&self, view: View) -> Option<Figure> {
        let title = format!(
            "Times, with the path's image of {} marked",
            view.time(self.path.length)
        );
        let steps = |position: usize| view.shop.steps(self.order[position]);
        view.fits()
            .then(|| view.by_machine(&title, &self.order, steps, &self.path))
    }
}

/// Says that the round's order is 1-optimal. With `in_full`, it also shows how a pair of moves is
/// ruled out.
pub(super) fn introduce(told: &mut Walkthrough, view: View, round: &Round, in_full: bool) {
    let start = Carried::of(round);
    let matrix = view.matrix(&start.order, &start.path);
    let text = format!(
        "No single move gains, so this order is 1-optimal, with makespan {}. Moves that fail alone \
         may still gain together, so the search goes on to combinations of them.",
        view.time(round.makespan())
    );
    let formula = "π is s-optimal when C(π) ≤ C(π′) wherever ρ(π, π′) ≤ s".into();
    told.say(
        NOTE.0,
        text,
        formula,
        &[],
        vec![view.schedule(&start.order)],
    );
    told.show_working([]);
    if !in_full || !view.fits() {
        return;
    }
    let level = start.jobs(false);
    let members = match level.len() {
        0 => "there are none".into(),
        _ => format!("here {}", Names(view.problem).list(&level)),
    };
    let text = format!(
        "The jobs that hold a single cell of the critical path form the set H: {members}. The path \
         turns in all the others, which form the set V (formula (4))."
    );
    told.say(NOTE.0, text, String::new(), &level, vec![matrix.clone()]);
    told.show_working([matrix]);
    if let Some(pair) = hopeless_pair(view, &start) {
        rule_out(told, view, round, pair);
    }
}

/// Two moves of jobs in H whose δs add up to no gain. Of all such pairs, it picks the one whose
/// first move promises most, since that is the most surprising to rule out.
fn hopeless_pair(view: View, start: &Carried) -> Option<[(usize, usize); 2]> {
    let mut pairs = Vec::new();
    for first in start.level_moves() {
        let between = start.after(view, first);
        for second in between.level_moves().filter(|second| second.0 != first.1) {
            let length = between.after(view, second).path.length;
            pairs.extend((length >= start.path.length).then_some((
                between.path.length,
                length,
                [first, second],
            )));
        }
    }
    pairs.into_iter().min().map(|(.., pair)| pair)
}

fn rule_out(told: &mut Walkthrough, view: View, round: &Round, pair: [(usize, usize); 2]) {
    let [(k, l), (from, to)] = pair;
    let start = Carried::of(round);
    let between = start.after(view, pair[0]);
    let end = between.after(view, pair[1]);
    let deltas = [
        start.path.length - between.path.length,
        between.path.length - end.path.length,
    ];
    let (first, second) = (start.order[k], between.order[from]);

    let text = format!(
        "Move {} from place {} to place {}, and take the path along: the job's cell goes from {} to \
         {}. That is the path's image. Its length is {}, so δ = {}.",
        view.job(first),
        k + 1,
        l + 1,
        view.machine(start.path.landing(k, k)),
        view.machine(start.path.landing(k, l)),
        view.time(between.path.length),
        view.time(deltas[0])
    );
    let formula = "C(Ω(k, l) π) ≥ the length of the image = C(π) − δ(k, l)".into();
    let before = view.matrix(&start.order, &start.path);
    let figures = between.figure(view).into_iter().chain([before]).collect();
    told.say("The path's image", text, formula, &[first], figures);
    told.show_working(between.figure(view));

    // The same job, sent to the same machine in the order that the round started from.
    let place = start
        .order
        .iter()
        .position(|&job| job == second)
        .unwrap_or(0);
    let lands_alike =
        |&target: &usize| start.path.landing(place, target) == between.path.landing(from, to);
    let target = (0..start.order.len()).find(lands_alike).unwrap_or(place);
    let text = format!(
        "By Lemma 2, moving a job of H leaves H as it was, and the δs of its other jobs too. On the \
         image, moving {} from place {} to place {} has δ = {}, just as Ω({}, {}) had before.",
        view.job(second),
        from + 1,
        to + 1,
        view.time(deltas[1]),
        place + 1,
        target + 1
    );
    let formula = format!(
        "δ({}, {}) on the image = δ({}, {}) on the path = {}",
        from + 1,
        to + 1,
        place + 1,
        target + 1,
        view.time(start.path.delta(view.shop, &start.order, place, target))
    );
    let title = "δ on the path, before either move";
    let table = view.deltas_on(title, round, &round.paths[..1], Some((place, target)));
    let figures = [table].into_iter().chain(between.figure(view)).collect();
    told.say("Lemma 2", text, formula, &[second], figures);
    told.show_working([]);

    let text = format!(
        "So the δs add up, here to {}. By Theorem 2, moves of jobs in H gain only if that sum is \
         positive, so this pair need not be tried. Its corollary rules out any such moves that all \
         have δ ≤ 0.",
        view.time(deltas.iter().sum())
    );
    let formula = format!("{} ≤ 0", sum(view, &deltas));
    told.say(
        "Theorem 2",
        text,
        formula,
        &[first, second],
        end.figure(view).into_iter().collect(),
    );
}

/// Tells the round's combination, move by move.
pub(super) fn escape(told: &mut Walkthrough, view: View, round: &Round) {
    const STAGE: &str = "Moves that gain together";
    let mut now = Carried::of(round);
    let (turning, before) = (now.jobs(true), view.time(round.makespan()));
    let (mut moved, mut deltas) = (Vec::new(), Vec::new());
    for (&(from, to), number) in round.combination.iter().zip(1..) {
        let next = now.after(view, (from, to));
        let (job, delta) = (now.order[from], now.path.length - next.path.length);
        let makespan = view.time(view.shop.makespan(&next.order));
        let result = match number == round.combination.len() {
            true => format!("Now the makespan falls from {before} to {makespan}."),
            false => format!("The makespan is {makespan}, so nothing is gained yet."),
        };
        let text = format!(
            "Move {number} of {}: {} goes from place {} to place {}, with δ = {}. The path's image \
             has length {}. {result}",
            round.combination.len(),
            view.job(job),
            from + 1,
            to + 1,
            view.time(delta),
            view.time(next.path.length)
        );
        let formula = format!(
            "C = {makespan} ≥ {}, the length of the image",
            view.time(next.path.length)
        );
        let figures = next
            .figure(view)
            .into_iter()
            .chain([view.schedule(&next.order)]);
        told.say(STAGE, text, formula, &[job], figures.collect());
        told.show_working(
            next.figure(view)
                .into_iter()
                .chain([paper::ends(view, &next.order)]),
        );
        moved.push(job);
        deltas.push(delta);
        now = next;
    }
    let text = match moved.iter().find(|job| turning.contains(job)) {
        Some(&job) => format!(
            "Theorem 2 could not rule these moves out, by its second case: {} is in V, since the \
             critical path turned in it. They gain, so they are taken.",
            view.job(job)
        ),
        None => format!(
            "Theorem 2 could not rule these moves out, by its first case: their jobs are in H, and \
             their δs add up to {}, which is positive. They gain, so they are taken.",
            view.time(deltas.iter().sum())
        ),
    };
    let gain = round.makespan() - view.shop.makespan(&now.order);
    let formula = format!("{} ≥ {} = the gain", sum(view, &deltas), view.time(gain));
    told.say(
        STAGE,
        text,
        formula,
        &moved,
        vec![view.schedule(&now.order)],
    );
    told.show_working([]);
}

/// `Σδ = 3 + (−4) = −1`.
fn sum(view: View, deltas: &[Time]) -> String {
    let term = |&delta: &Time| match delta {
        ..0 => format!("({})", view.time(delta)),
        _ => view.time(delta),
    };
    let terms: Vec<String> = deltas.iter().map(term).collect();
    format!(
        "Σδ = {} = {}",
        terms.join(" + "),
        view.time(deltas.iter().sum())
    )
}
