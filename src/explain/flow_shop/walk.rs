//! The directed search on Miretsky's estimates, step by step.
//!
//! A round is a critical path, the table of δ, the moves tried and the move taken. The first rounds
//! and the last are told in full, and any others in one step. At a depth above 1, a round in which no
//! single move gains goes on to [`combinations`].

#[cfg(test)]
mod tests;

use super::figures::View;
use super::rounds::{self, Attempt, Round};
use super::{combinations, optimum, paper};
use crate::explain::Walkthrough;
use crate::explain::names::Names;
use crate::explain::topic::{Notation, Topic};
use crate::model::text::count;
use crate::model::{Error, Problem};
use crate::solve::flow_shop::shop::Shop;
use crate::solve::flow_shop::textbook::Outcome;
use crate::solve::flow_shop::{judge, path};
use crate::solve::{Budget, Settings};

/// Of the moves tried in vain in a round, so many get a step.
const MOST_TOLD_FAILURES: usize = 2;
const RECURRENCE: &str = "C(r, i) = max(C(r−1, i), C(r, i−1)) + t(r, i)";

pub(in crate::explain) const TOPIC: Topic = Topic {
    name: "moves",
    title: "Flow shop",
    source: "I. Yu. Miretsky. The lemmas and theorems are numbered as in that paper. It lists no \
             algorithm, so the sequence in which moves are tried is Ordino's.",
    notes: &[
        (
            "The first order",
            "t(r, i) is the time of the job in place r on machine i, and C(r, i) is when it ends there.",
        ),
        (
            "Critical path",
            "Go back from the last cell of the table of C, always to the larger of the cell above and \
             the cell to the left. Where they are equal, each way is a critical path.",
        ),
        (
            "Table of δ",
            "The move Ω(k, l) takes the job in place k (the row) to place l (the column). A gain is \
             the old length less the new, so positive means better. Let a path enter row r on machine \
             in(r) and leave it on machine out(r). The paper's formula (2) is δ = what goes − what \
             comes back:\n\
             What goes is the job's marked times, less those of the neighbour that takes over the \
             turn. For k < l, these are t(k+1, i) for in(k) ≤ i < out(k). For k > l, they are \
             t(k−1, i) for in(k) < i ≤ out(k).\n\
             What comes back is t(k, out(l)) for k < l, and t(k, in(l)) for k > l.\n\
             By Lemma 1, a move gains at most the least δ of the critical paths. Of equal δ, the \
             earlier row is tried first, then the earlier column. The first move that gains is taken.",
        ),
        combinations::NOTE,
        (
            "Certificate",
            "By Theorem 1, an order is 1-optimal if every move has δ ≤ 0 on some critical path. Any \
             move that does not has been tried.",
        ),
    ],
    notation: |scenario| {
        let machines = format!("F{}", scenario.machines.len());
        Notation::new(&machines, [Some("prmu")], "Cmax", RECURRENCE)
    },
    walk,
};

fn walk(problem: &Problem, settings: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    if problem.machines.is_empty() || problem.jobs.iter().any(|job| job.steps().is_empty()) {
        return Err(Error::new(
            "a flow shop needs machines, and a time for each job on each machine",
        ));
    }
    let shop = Shop::new(problem);
    let depth = settings.depth.min(shop.jobs.saturating_sub(1));
    let (rounds, outcome) = rounds::record(&shop, depth, budget);
    let view = View {
        problem,
        shop: &shop,
    };
    let mut story = Story {
        view,
        told: Walkthrough {
            summarised: !view.fits(),
            ..Walkthrough::default()
        },
    };
    story.introduce(&rounds[0].order);
    let (mut told, mut has_combined) = (0, false);
    for round in rounds.iter().filter(|_| shop.jobs > 1) {
        if round.number > told + 1 {
            story.skip(round, round.number - told - 1);
        }
        story.tell(round);
        if depth > 1 && round.is_settled {
            combinations::introduce(&mut story.told, view, round, !has_combined);
            has_combined = true;
        }
        if !round.combination.is_empty() {
            combinations::escape(&mut story.told, view, round);
        }
        told = round.number;
    }
    story.conclude(&outcome, depth);
    let objective = judge(problem, &outcome.order).objective;
    let claim = match outcome.s_optimal {
        0 => String::new(),
        s => format!(" That order is {s}-optimal."),
    };
    story.told.answer.push(format!(
        "The method ends on {}, with makespan {objective}.{claim}",
        Names(problem).in_full(&outcome.order)
    ));
    optimum::add(&mut story.told, view, &outcome.order, budget)?;
    Ok(story.told.ending(outcome.order, objective))
}

struct Story<'a> {
    view: View<'a>,
    told: Walkthrough,
}

impl Story<'_> {
    fn introduce(&mut self, order: &[usize]) {
        let (view, shop) = (self.view, self.view.shop);
        let text = format!(
            "The shop has {} and {}, and every machine takes the jobs in the same order. In the order \
             of the file, all is done at {}: the makespan.{}",
            count(shop.jobs, "job"),
            count(shop.machines, "machine"),
            view.time(shop.makespan(order)),
            if self.told.summarised {
                " The shop is large, so the figures are summarised."
            } else {
                ""
            }
        );
        let formula = RECURRENCE.into();
        self.told.say(
            "The first order",
            text,
            formula,
            &[],
            vec![view.schedule(order)],
        );
        // A lone job has no round, whose first table this would be.
        self.told
            .show_working((order.len() == 1).then(|| paper::ends(view, order)));
    }

    fn skip(&mut self, next: &Round, rounds: usize) {
        let text = format!(
            "This search is too long to show in full, so it is summarised: after {} of the same kind, \
             the makespan is {}.",
            count(rounds, "more round"),
            self.view.time(next.makespan())
        );
        self.told.say(
            "More moves",
            text,
            String::new(),
            &[],
            vec![self.view.schedule(&next.order)],
        );
        self.told.summarised = true;
    }

    fn tell(&mut self, round: &Round) {
        self.critical_path(round);
        if round.pruned + round.tried == 0 {
            return;
        }
        self.predictions(round);
        if round.number == 1 || round.taken.is_none() {
            self.pruned_move(round);
        }
        let failed = round.failed.iter().take(MOST_TOLD_FAILURES);
        for attempt in failed.chain(&round.taken) {
            self.attempt(round, attempt);
        }
    }

    fn critical_path(&mut self, round: &Round) {
        let (view, path) = (self.view, &round.paths[0]);
        let stretches = view.stretches(&round.order, path);
        let longest = stretches
            .iter()
            .max_by_key(|stretch| stretch.time)
            .map(|stretch| {
                format!(
                    " Of that, {} is on {}.",
                    view.time(stretch.time),
                    view.machine(stretch.machine)
                )
            });
        let all = paper::count_paths(view.shop, &round.order);
        let remark = match (round.paths.len(), round.number) {
            (1, 1) => "Only a move that shortens this path can help.".into(),
            (1, _) => String::new(),
            (kept, _) if kept < all => {
                format!("Many paths are this long; δ goes by {kept} of them.")
            }
            (kept, _) => format!("{kept} paths are this long, and a move must shorten them all."),
        };
        let text = format!(
            "Round {}. The marked steps follow one another without a pause and add up to the makespan, \
             {}: a critical path.{} {remark}",
            round.number,
            view.time(path.length),
            longest.unwrap_or_default()
        );
        let terms: Vec<String> = stretches
            .iter()
            .take(9)
            .map(|stretch| view.time(stretch.time))
            .collect();
        let more = if stretches.len() > terms.len() {
            " + …"
        } else {
            ""
        };
        let formula = format!(
            "Cmax = {}{more} = {}",
            terms.join(" + "),
            view.time(path.length)
        );
        let mut figures = vec![view.matrix(&round.order, path)];
        figures.extend(view.gantt(&round.order));
        self.told.say(
            "Critical path",
            text.trim_end().into(),
            formula,
            &[],
            figures,
        );
        self.told.show_working(paper::paths(view, round));
    }

    fn predictions(&mut self, round: &Round) {
        let idea = match round.number {
            1 => {
                "For each move, δ is what it takes off the critical path less what it puts back: the most it can gain (Lemma 1)."
            }
            _ => "The new path gives new predictions.",
        };
        let rest = match round.tried {
            0 => "none is left to try",
            _ => "the marked ones are tried, the largest δ first",
        };
        let (pruned, jobs) = (round.pruned, self.view.shop.jobs);
        let of_all = if self.view.fits() {
            format!(" of the {}", jobs * (jobs - 1))
        } else {
            String::new()
        };
        let text = format!("{idea} δ ≤ 0 prunes {pruned}{of_all} moves; {rest}.");
        let formula = "gain = C(π) − C(Ω(k, l) π) ≤ min over critical paths of δ(k, l)".into();
        let table = self.view.deltas(round, None);
        self.told.say("Table of δ", text, formula, &[], vec![table]);
        self.told.show_working(paper::predictions(self.view, round));
    }

    /// Works out the δ of the most hopeless move in the table.
    fn pruned_move(&mut self, round: &Round) {
        let (view, shop, order) = (self.view, self.view.shop, &round.order);
        let floors = |from| {
            let floors = path::floors(shop, order, &round.paths, from)
                .into_iter()
                .enumerate();
            floors
                .take(view.shown())
                .filter(move |&(to, _)| to != from)
                .map(move |(to, floor)| (floor, from, to))
        };
        let Some((floor, from, to)) = (0..view.shown()).flat_map(floors).max() else {
            return;
        };
        let delta = round.makespan() - floor;
        let decisive = round
            .paths
            .iter()
            .position(|path| path.delta(shop, order, from, to) == delta);
        let Some(index) = decisive.filter(|_| delta <= 0) else {
            return;
        };
        let path = &round.paths[index];
        let name = match round.paths.len() {
            1 => "the path".into(),
            _ => format!("path {}", index + 1),
        };
        let relief = path.relief(shop, order, from, from < to);
        let effect = if relief < 0 { "lengthens" } else { "shortens" };
        let text = format!(
            "Taking {} out {effect} {name} by {}. In place {} it rejoins the path on {} and adds {}. \
             So δ = {}: the move cannot help, and is pruned without being tried.",
            view.job(order[from]),
            view.time(relief.abs()),
            to + 1,
            view.machine(path.landing(from, to)),
            view.time(relief - delta),
            view.time(delta)
        );
        let (relief, added) = (view.time(relief), view.time(relief - delta));
        let formula = format!(
            "δ({}, {}) = {relief} − {added} = {} ≤ 0",
            from + 1,
            to + 1,
            view.time(delta)
        );
        let figures = vec![
            view.deltas(round, Some((from, to))),
            view.matrix(order, path),
        ];
        self.told
            .say("Pruned moves", text, formula, &[order[from]], figures);
        self.told.show_working([]);
    }

    fn attempt(&mut self, round: &Round, attempt: &Attempt) {
        let &Attempt {
            from,
            to,
            delta,
            gain,
        } = attempt;
        let (view, job) = (self.view, round.order[from]);
        let order = paper::moved(round, attempt);
        let (before, after) = (
            view.time(round.makespan()),
            view.time(round.makespan() - gain),
        );
        let untold = (round.tried - 1) as usize;
        let lead = match untold.saturating_sub(MOST_TOLD_FAILURES) {
            failures if gain > 0 && failures > 0 => {
                format!("After {} in vain, move", count(failures, "more attempt"))
            }
            _ if gain > 0 => "Move".into(),
            _ => "Try moving".into(),
        };
        let result = match gain {
            0 => format!("But another path still takes {after}, so nothing is gained."),
            ..0 => format!(
                "But another path now takes {after}, more than {before}, so the move is undone."
            ),
            _ if gain == delta => {
                format!("It gains all of that: the makespan falls from {before} to {after}.")
            }
            _ => format!(
                "Another path limits the gain to {}: the makespan falls from {before} to {after}.",
                view.time(gain)
            ),
        };
        let (name, delta) = (view.job(job), view.time(delta));
        let (k, l) = (from + 1, to + 1);
        let text = format!(
            "{lead} {name} from place {k} to place {l}, where δ promises up to {delta}. {result}"
        );
        let formula = format!(
            "δ({k}, {l}) = {delta};  gain = {before} − {after} = {}",
            view.time(gain)
        );
        let stage = if gain > 0 { "Move taken" } else { "Move tried" };
        self.told.say(
            stage,
            text,
            formula,
            &[job],
            vec![view.schedule(&order), view.deltas(round, Some((from, to)))],
        );
        // The next round starts from the table of a move that is taken.
        self.told
            .show_working((gain <= 0).then(|| paper::ends(view, &order)));
    }

    fn conclude(&mut self, outcome: &Outcome, depth: usize) {
        let (view, plan) = (self.view, judge(self.view.problem, &outcome.order));
        let (makespan, moves) = (plan.objective, outcome.moves);
        let tally = format!(
            "In all: {} pruned, {} tried, {} taken.",
            moves.pruned, moves.tried, moves.taken
        );
        let (stage, text, formula) = if view.shop.jobs < 2 {
            (
                "Certificate",
                format!("There is only one order, so its makespan of {makespan} is optimal."),
                "",
            )
        } else if outcome.s_optimal == 0 {
            self.told.summarised = true;
            let text = format!(
                "The time ran out at a makespan of {makespan}, so this summarised search ends with no certificate. {tally}"
            );
            ("Out of time", text, "")
        } else {
            let s = outcome.s_optimal;
            let outlook = match s {
                _ if s + 1 == view.shop.jobs => "That covers every order, so it is optimal.",
                _ if s < depth => "The time ran out before a deeper search could end.",
                _ => "More moves at once might still gain.",
            };
            let reason = match s {
                1 => "Every move is pruned, as in Theorem 1, or gains nothing".into(),
                _ => format!("No combination of up to {s} moves gains"),
            };
            let text = format!(
                "{reason}: the order is {s}-optimal, with makespan {makespan}. {outlook} {tally}"
            );
            ("Certificate", text, "C(π) ≤ C(π′) wherever ρ(π, π′) ≤ s")
        };
        self.told.say(
            stage,
            text,
            formula.into(),
            &[],
            vec![view.schedule(&outcome.order)],
        );
        self.told.show_working([]);
    }
}
