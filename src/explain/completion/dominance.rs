//! Egorova and Sotskov's dominance digraph, step by step.
//!
//! A small problem has every pair tested and every order of S(T) shown. A large one has the tests
//! of its first few neighbours in mid-point order.

#[cfg(test)]
mod tests;

use super::story::{MOST_ROWS, Story, diagram, is_small, notation, number};
use super::{orders, outcome};
use crate::explain::topic::Topic;
use crate::explain::{Figure, Walkthrough};
use crate::model::text::count;
use crate::model::{Amount, Error, Problem, Strategy};
use crate::solve::completion::Certainty;
use crate::solve::{Budget, Settings};

pub(super) const TOPIC: Topic = Topic {
    name: "dominance",
    title: "Dominance",
    source: "N. G. Egorova and Yu. N. Sotskov. The theorems are numbered as in their paper.",
    notes: &[
        (
            "Ranges",
            "Theorem 1 is Smith's rule with its converse: for known durations, an order is optimal exactly when \
             w/p never rises along it. In the formulas, jobs are numbered as they are listed. \
             Ratios are worked exactly, and shown to four digits.",
        ),
        (
            "Pair tests",
            "A job u dominates a job v when some least set of orders that holds a best one for all \
             durations has u before v throughout (Definition 2). By Theorem 2, that is so exactly \
             when wu/bu ≥ wv/av.",
        ),
        (
            "One order?",
            "Theorem 4: S(T) has one order exactly when each job in it dominates the next. A job's \
             mid-point is (a + b) / 2w.",
        ),
        (
            "All orders?",
            "The paper states Theorem 5 as an exact test. It can miss a case in which one job has a \
             fixed duration, so Ordino asks instead whether there are no arcs.",
        ),
        (
            "The set S(T)",
            "Each order comes with one choice of durations, of \
             many, for which it is best.",
        ),
        outcome::NOTE,
        outcome::DAY_NOTE,
    ],
    notation: |scenario| match scenario.strategy {
        Strategy::Regret => notation(
            scenario,
            "regret = max over p of ΣwC(order, p) − min ΣwC(p)",
        ),
        _ => notation(
            scenario,
            "u dominates v when bu/wu ≤ av/wv, or turned over, wu/bu ≥ wv/av",
        ),
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    let mut story = Story::new(problem)?;
    introduce(&mut story);
    if is_small(&story) {
        let arcs = test_pairs(&mut story);
        drop_transitive_arcs(&mut story, arcs);
    } else {
        test_neighbours(&mut story);
    }
    justify_arcs(&mut story);
    test_for_one_order(&mut story);
    test_for_all_orders(&mut story);
    orders::browse(&mut story, &budget.share(0.5));
    let strategy = if problem.strategy == Strategy::Regret {
        Strategy::Regret
    } else {
        Strategy::Expected
    };
    let plan = story.solve(strategy, budget)?;
    outcome::tell(&mut story, &plan, budget)?;
    Ok(story.finish(plan))
}

/// `3/18 = 0.1667`
fn ratio(story: &Story, job: usize, duration: Amount) -> String {
    let weight = story.problem.jobs[job].weight;
    format!(
        "{duration}/{weight} = {}",
        number(duration.to_f64() / weight.to_f64())
    )
}

/// The paper's test of whether one job dominates another, with jobs numbered from 1.
fn inequality(story: &Story, earlier: usize, later: usize) -> String {
    let (u, v) = (&story.problem.jobs[earlier], &story.problem.jobs[later]);
    let (left, right) = (
        u.weight.to_f64() / u.max.to_f64(),
        v.weight.to_f64() / v.min.to_f64(),
    );
    let sign = if u.weight.times(v.min.ticks()) >= v.weight.times(u.max.ticks()) {
        '≥'
    } else {
        '<'
    };
    format!(
        "w{0}/b{0} = {1} {sign} {2} = w{3}/a{3}",
        earlier + 1,
        number(left),
        number(right),
        later + 1
    )
}

fn introduce(story: &mut Story) {
    let jobs: Vec<usize> = (0..story.listed.len().min(MOST_ROWS)).collect();
    let row = |&index: &usize| {
        let (job, (low, high)) = (&story.problem.jobs[index], story.dominance.range(index));
        let given = [job.min, job.max, job.weight].map(|amount| amount.to_string());
        [story.names.job(index)]
            .into_iter()
            .chain(given)
            .chain([number(low), number(high)])
            .collect()
    };
    let header = ["Job", "min a", "max b", "weight w", "a/w", "b/w"];
    let data = Figure::table("Time per unit of weight", header, jobs.iter().map(row));
    let (first, job) = (story.names.job(0), &story.problem.jobs[0]);
    let text = format!(
        "With known durations, the best order goes from the least time per unit of weight to the most \
         (Theorem 1). Here each job has a range of it: {first} from {} to {}.",
        ratio(story, 0, job.min),
        ratio(story, 0, job.max)
    );
    let formula = "an order is optimal ⇔ w/p never rises along it";
    story.told.say(
        "Ranges",
        text,
        formula.into(),
        &[0],
        vec![story.ranges(&jobs), data.clone()],
    );
    story.told.show_working([data]);
    story.mention_rules("Ranges");
}

/// Returns every arc, transitive or not.
fn test_pairs(story: &mut Story) -> Vec<(usize, usize)> {
    let (jobs, mut arcs) = (story.listed.len(), Vec::new());
    for (one, other) in (0..jobs).flat_map(|one| (one + 1..jobs).map(move |other| (one, other))) {
        let pair = if story.dominance.dominates(other, one) {
            (other, one)
        } else {
            (one, other)
        };
        let lit = Vec::from_iter(story.dominance.dominates(pair.0, pair.1).then_some(pair));
        arcs.extend(&lit);
        test_pair(
            story,
            pair,
            Some(Figure::Digraph {
                arcs: arcs.clone(),
                lit,
            }),
        );
    }
    story.told.show_working([Figure::Digraph {
        arcs: arcs.clone(),
        lit: Vec::new(),
    }]);
    arcs
}

fn test_neighbours(story: &mut Story) {
    let what = format!(
        "of its {} jobs, only the first few neighbours by mid-point are tested here",
        story.listed.len()
    );
    story.summarise("Pair tests", &what, diagram(story));
    for place in 1..MOST_ROWS {
        test_pair(story, (story.listed[place - 1], story.listed[place]), None);
    }
    let arcs = story.dominance.arc_count();
    let text = format!(
        "Sorting the ends of the ranges settles all the other pairs at once. Without those that a path of \
         others implies, the diagram has {}.",
        count(arcs as usize, "arc")
    );
    story.told.say(
        "Transitive arcs",
        text,
        String::new(),
        &[],
        vec![diagram(story)],
    );
}

/// If either job dominates, it is the first.
fn test_pair(story: &mut Story, (u, v): (usize, usize), digraph: Option<Figure>) {
    let (first, second, dominance) = (story.names.job(u), story.names.job(v), &story.dominance);
    let (slowest, quickest) = (
        ratio(story, u, story.problem.jobs[u].max),
        ratio(story, v, story.problem.jobs[v].min),
    );
    let (mut formula, mut shared) = (inequality(story, u, v), None);
    let (a, b) = (dominance.range(u), dominance.range(v));
    let text = if !dominance.dominates(u, v) {
        let (from, to) = (a.0.max(b.0), a.1.min(b.1));
        formula = format!("{formula}; {}", inequality(story, v, u));
        shared = Some((from, to));
        let span = |(low, high)| format!("{} to {}", number(low), number(high));
        format!(
            "The ranges of {first} ({}) and {second} ({}) overlap. Either can have the lower \
             ratio, and must then go first (Corollary 1). So they get no arc.",
            span(a),
            span(b)
        )
    } else if inequality(story, v, u).contains('≥') {
        format!(
            "{first} and {second} always take the same time per unit of weight, {slowest}, so either may go \
             first (Corollary 2). The arc follows the file: {first} → {second}."
        )
    } else if a.1 == b.0 {
        format!(
            "Per unit of weight, {first} takes at most {slowest} and {second} at least {quickest}. In a tie, \
             either may go first (Corollary 2). So draw the arc {first} → {second} (Theorem 2)."
        )
    } else {
        format!(
            "Per unit of weight, {first} takes at most {slowest} and {second} at least {quickest}. The lower \
             ratio goes first (Corollary 1). So draw the arc {first} → {second} (Theorem 2)."
        )
    };
    let figures = digraph
        .into_iter()
        .chain([Figure::Ranges {
            rows: vec![(u, shared), (v, shared)],
        }])
        .collect();
    story
        .told
        .say("Pair tests", text, formula, &[u, v], figures);
}

fn drop_transitive_arcs(story: &mut Story, mut arcs: Vec<(usize, usize)>) {
    let (kept, found) = (story.dominance.arcs(), arcs.len());
    for (u, v) in arcs.clone().into_iter().filter(|arc| !kept.contains(arc)) {
        let (mut path, mut lit) = (vec![u], Vec::new());
        let towards = |from| {
            story
                .dominance
                .after(from)
                .into_iter()
                .find(|&to| to == v || story.dominance.dominates(to, v))
        };
        while let Some((from, to)) = path.last().and_then(|&from| Some((from, towards(from)?))) {
            path.push(to);
            lit.push((from, to));
        }
        arcs.retain(|&arc| arc != (u, v));
        let (first, last) = (story.names.job(u), story.names.job(v));
        let text = format!(
            "The arc {first} → {last} goes: the path through {} already says so.",
            story.names.list(&path[1..path.len() - 1])
        );
        let formula = path
            .iter()
            .map(|job| format!("J{}", job + 1))
            .collect::<Vec<_>>()
            .join(" → ");
        story.told.say(
            "Transitive arcs",
            text,
            formula,
            &path,
            vec![Figure::Digraph {
                arcs: arcs.clone(),
                lit,
            }],
        );
    }
    let text = match (found, kept.len()) {
        (0, _) => "No job dominates another, so the diagram has no arcs.".into(),
        (found, kept) => format!(
            "The diagram is finished, with {kept} of the {} found. Whatever the durations, some best order keeps them all.",
            count(found, "arc")
        ),
    };
    let tests = kept.iter().take(6).map(|&(u, v)| inequality(story, u, v));
    let formula = tests
        .chain((kept.len() > 6).then(|| "…".into()))
        .collect::<Vec<_>>()
        .join("; ");
    story
        .told
        .say("Transitive arcs", text, formula, &[], vec![diagram(story)]);
}

/// Tells how the paper relates its test of pairs to an earlier result about whole orders.
fn justify_arcs(story: &mut Story) {
    let steps = [
        (
            "Definition 3 compares whole orders, for one choice of durations. It calls a relation \
             between orders S-dominance if the relation is transitive, and an order never costs more \
             than one that it dominates.",
            "π ⇒ π′ implies ΣwC(π, p) ≤ ΣwC(π′, p)",
        ),
        (
            "Theorem 3, which the paper quotes from Shafransky, says that the arcs give such a \
             relation for every choice of durations. So keeping them never loses. What Theorem 2 adds \
             is that no other arc is safe.",
            "u ▷ v when the least wu/pu ≥ the greatest wv/pv",
        ),
    ];
    for (text, formula) in steps {
        let (stage, figures) = ("Why the arcs are safe", vec![diagram(story)]);
        story
            .told
            .say(stage, text.into(), formula.into(), &[], figures);
        story.told.show_working([]);
    }
}

fn test_for_one_order(story: &mut Story) {
    let listed = story.listed.clone();
    let question = "Is one order always best? By Theorem 4, only if each job dominates the next when they are \
         sorted by mid-point.";
    let broken = listed
        .windows(2)
        .position(|pair| !story.dominance.dominates(pair[0], pair[1]));
    let (answer, formula, lit) = match broken {
        Some(place) => {
            let (u, v) = (listed[place], listed[place + 1]);
            (
                format!(
                    "No: {} does not dominate {}.",
                    story.names.job(u),
                    story.names.job(v)
                ),
                inequality(story, u, v),
                vec![u, v],
            )
        }
        None => (
            format!("Yes: {}.", story.names.sequence(&listed)),
            "|S(T)| = 1".into(),
            Vec::new(),
        ),
    };
    let from = broken.map_or(0, |place| (place + 2).saturating_sub(MOST_ROWS));
    story.told.say(
        "One order?",
        format!("{question} {answer}"),
        formula,
        &lit,
        vec![story.ranges(&listed[from..])],
    );
    story.told.show_working([]);
}

fn test_for_all_orders(story: &mut Story) {
    let (jobs, range) = (story.listed.len(), |job: &usize| {
        story.dominance.range(*job)
    });
    let ends_first = story
        .listed
        .iter()
        .copied()
        .min_by(|a, b| range(a).1.total_cmp(&range(b).1));
    let others = story
        .listed
        .iter()
        .copied()
        .filter(|&job| Some(job) != ends_first);
    let (Some(u), Some(v)) = (
        ends_first,
        others.max_by(|a, b| range(a).0.total_cmp(&range(b).0)),
    ) else {
        return;
    };
    let any = story.dominance.certainty() == Certainty::Any;
    let text = format!(
        "Are all {jobs}! orders needed? Only if there are no arcs. The first range to end, {}'s, ends at {}; the last \
         other one to start, {}'s, starts at {}. {}",
        story.names.job(u),
        number(range(&u).1),
        story.names.job(v),
        number(range(&v).0),
        if any {
            "All overlap, so yes."
        } else {
            "So no."
        }
    );
    let shown = if is_small(story) {
        story.listed.clone()
    } else {
        vec![u, v]
    };
    let rule = "By Theorem 5, every order is needed when all the ranges share more than a point. By \
                Corollary 3, each order is then the only best one for some durations.";
    let (formula, figures) = ("max w/b < min w/a".into(), vec![story.ranges(&shown)]);
    story
        .told
        .say("All orders?", rule.into(), formula, &[], figures);
    story.told.show_working([]);
    story.told.say(
        "All orders?",
        text,
        inequality(story, u, v),
        &[u, v],
        vec![story.ranges(&shown)],
    );
    story.told.show_working([]);
}
