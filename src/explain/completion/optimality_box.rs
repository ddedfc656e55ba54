//! Sotskov, Egorova and Kholodok's optimality box, step by step.
//!
//! After the blocks, the mid-point order's box is worked out job by job. Then come the better
//! orders that the search meets, and the box of the one that it ends with.

use std::collections::VecDeque;

use super::outcome;
use super::segments::{Worked, span};
use super::story::{MOST_ROWS, Story, is_small, notation, number};
use crate::explain::topic::Topic;
use crate::explain::{Figure, Walkthrough};
use crate::model::text::{count, list};
use crate::model::{Error, Problem, Strategy};
use crate::solve::completion::{self, Cores};
use crate::solve::{Budget, Plan, Settings, Status};

const MOST_BLOCKS: usize = 24;
const MOST_BETTER_ORDERS: usize = 12;

pub(super) const TOPIC: Topic = Topic {
    name: "box",
    title: "Optimality box",
    source: "Yu. N. Sotskov, N. G. Egorova and D. A. Kholodok. Their short paper has no \
             theorems, and leaves the definitions to an earlier one. The steps and the formula for \
             the perimeter here are Ordino's own.",
    notes: &[
        (
            "Blocks",
            "A job takes from a to b and weighs w. A block is a largest set of jobs whose ranges of \
             p/w share a point. Ratios are worked exactly, and shown to four digits.",
        ),
        (
            "Reduced ranges",
            "The mid-point order sorts the jobs by (a + b) / 2w. In the table, the marked part is \
             the reduced range.",
        ),
        (
            "Segments",
            "The job in place r has the segment w · [max(L'(r), U'(r−1)), min(U'(r), L'(r+1))], \
             without a term that falls off either end. It is empty if its ends cross.",
        ),
        (
            "Search",
            "u dominates v when Uu ≤ Lv (Egorova and Sotskov, Theorem 2). Every perimeter here is \
             worked out in the same three stages as above. The program's search covers any order \
             that keeps every arc and is not listed.",
        ),
        outcome::NOTE,
        outcome::DAY_NOTE,
    ],
    notation: |scenario| {
        notation(
            scenario,
            "perimeter = Σ wj · |segment j| / (bj − aj), Ordino's own formula",
        )
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    let mut story = Story::new(problem)?;
    let (listed, small) = (story.listed.clone(), story.listed.len() <= MOST_ROWS);
    let text = "An order is best when time per unit of weight never falls along it. Its optimality box shows how far \
                each duration can stray with the order staying best. Which order has the most room?";
    story.told.say(
        "Blocks",
        text.into(),
        "[Lj, Uj] = [aj/wj, bj/wj]".into(),
        &[],
        vec![story.ranges(&listed)],
    );
    story.told.show_working([story.ranges(&listed)]);
    story.mention_rules("Blocks");
    if !small {
        let what = format!(
            "of its {} jobs, only each order's first {MOST_ROWS} are worked out",
            listed.len()
        );
        story.summarise("Blocks", &what, story.ranges(&listed));
    }
    show_blocks(&mut story);
    if let Some(worked) = Worked::new(problem, &listed) {
        worked.tell(&mut story, "the mid-point order");
        let answer = worked.in_full(&story, "The mid-point order");
        story.told.answer.extend(answer);
    }

    let (mut better, mut met) = (VecDeque::new(), 0);
    let found = completion::largest_box(
        problem,
        &budget.share(if problem.has_rules() { 0.5 } else { 1.0 }),
        &mut |order| {
            met += 1;
            if met > 1 && small {
                better.push_back(order.to_vec());
                better.drain(..better.len().saturating_sub(MOST_BETTER_ORDERS));
            }
        },
    );
    let tie = completion::tied_arc(problem);
    tell_scope(&mut story, tie);
    let text = "Now search the orders that keep every dominance arc. A segment depends only on a job's two neighbours, \
                so only a block's first two and last two jobs matter, and where its non-fixed jobs go.";
    let perimeters = perimeters(&story);
    let figures = perimeters
        .clone()
        .into_iter()
        .chain([story.ranges(&listed)])
        .collect();
    story.told.say(
        "Search",
        text.into(),
        "maximise the perimeter".into(),
        &[],
        figures,
    );
    story.told.show_working(perimeters);
    if better.len() + 1 < met {
        let what = format!(
            "{} met on the way left out",
            count(met - 1 - better.len(), "better order")
        );
        story.summarise("Search", &what, story.ranges(&found.order));
    }
    for worked in better
        .iter()
        .filter_map(|order| Worked::new(problem, order))
    {
        let perimeter = number(worked.found.perimeter);
        let text = format!(
            "A better order: {}, with a perimeter of {perimeter}.",
            story.names.sequence(worked.order)
        );
        story.told.say(
            "Search",
            text,
            format!("perimeter = {perimeter}"),
            &[],
            vec![worked.segments(problem, MOST_ROWS)],
        );
        let earnings = worked.earnings(&story);
        story.told.show_working([earnings]);
    }
    let worked = Worked::new(problem, &found.order)
        .ok_or_else(|| Error::new("the order found has no box"))?;
    if found.order != listed {
        worked.tell(&mut story, "the search's order");
    }
    let plan = match problem.has_rules() {
        true => story.solve(Strategy::Box, budget)?,
        false => Plan {
            status: Status::proven_if(found.proven),
            ..completion::judge(
                &Problem {
                    strategy: Strategy::Box,
                    ..problem.clone()
                },
                &found.order,
            )
        },
    };
    conclude(&mut story, &worked, found.proven, tie.is_some());
    outcome::tell(&mut story, &plan, budget)?;
    Ok(story.finish(plan))
}

/// Says which orders "largest" is taken over. `tie` is an arc that rests on a tie, if any does.
fn tell_scope(story: &mut Story, tie: Option<(usize, usize)>) {
    let (text, lit) = match tie {
        Some((earlier, later)) => (
            format!(
                "The range of {} ends just where that of {} starts. An order that swaps them is best \
                 only in that tie, yet its box may be larger. Ordino leaves such orders out.",
                story.names.job(earlier),
                story.names.job(later)
            ),
            vec![earlier, later],
        ),
        None => (
            "An order that puts a job after one whose range lies wholly above its own is never the \
             best, and has no box. So the largest box belongs to an order that keeps every dominance arc."
                .into(),
            Vec::new(),
        ),
    };
    let figure = story.ranges(if is_small(story) || lit.is_empty() {
        &story.listed
    } else {
        &lit
    });
    story
        .told
        .say("Search", text, String::new(), &lit, vec![figure]);
    story.told.show_working([]);
}

fn show_blocks(story: &mut Story) {
    let cores = Cores::new(story.problem);
    if is_small(story) {
        let block = |index| format!("{{{}}}", story.names.in_full(&cores.block(index).jobs));
        let blocks = list((0..cores.count()).map(block), usize::MAX);
        let number = count(cores.count(), "block");
        story
            .told
            .answer
            .push(format!("The jobs form {number}: {blocks}."));
    }
    for index in 0..cores.count().min(MOST_BLOCKS) {
        let block = cores.block(index);
        let core = span(block.core);
        let members = match block.jobs[..] {
            [job] => format!(
                "{} stands alone, with the core {core}",
                story.names.job(job)
            ),
            _ => format!(
                "the ranges of {} share the core {core}",
                story.names.list(&block.jobs)
            ),
        };
        let shared = match block.non_fixed.len() {
            0 => "No job of it is in another block.".into(),
            _ => format!(
                "Non-fixed (in other blocks too): {}.",
                story.names.list(&block.non_fixed)
            ),
        };
        let shown = if story.listed.len() <= MOST_ROWS {
            &story.listed
        } else {
            &block.jobs
        };
        let row = |&job: &usize| {
            (
                job,
                block.jobs.binary_search(&job).is_ok().then_some(block.core),
            )
        };
        let figure = Figure::Ranges {
            rows: shown.iter().take(MOST_ROWS).map(row).collect(),
        };
        let text = format!(
            "Block {} of {}: {members}. {shared}",
            index + 1,
            cores.count()
        );
        let formula = format!(
            "core = [max L, min U] = [{}, {}]",
            number(block.core.0),
            number(block.core.1)
        );
        story.told.say(
            "Blocks",
            text,
            formula,
            &block.jobs[..block.jobs.len().min(MOST_ROWS)],
            vec![figure],
        );
        story.told.show_working([]);
    }
    if cores.count() > MOST_BLOCKS {
        let what = format!(
            "{} left out",
            count(cores.count() - MOST_BLOCKS, "more block")
        );
        story.summarise("Blocks", &what, story.ranges(&story.listed));
    }
}

/// Every order of S(T) with its perimeter, if they fit a table.
fn perimeters(story: &Story) -> Option<Figure> {
    (story.listed.len() <= MOST_ROWS).then_some(())?;
    let row = |order: Vec<usize>| {
        Some(vec![
            story.names.sequence(&order),
            number(completion::box_of(story.problem, &order)?.perimeter),
        ])
    };
    let rows: Vec<_> = completion::needed_orders(story.problem)
        .take(MOST_ROWS)
        .filter_map(row)
        .collect();
    let header = ["Order", "perimeter"];
    (rows.len() < MOST_ROWS).then(|| Figure::table("The orders that keep every arc", header, rows))
}

fn conclude(story: &mut Story, worked: &Worked, proven: bool, has_tie: bool) {
    let perimeter = number(worked.found.perimeter);
    let claim = match (proven, has_tie) {
        (true, false) => "No order has a larger box than",
        (true, true) => "No order that keeps every dominance arc has a larger box than",
        (false, _) => "The largest box found in time is that of",
    };
    let sentence = |order: String| format!("{claim} {order}: its perimeter is {perimeter}.");
    let text = sentence(story.names.sequence(worked.order));
    let figures = vec![
        worked.segments(story.problem, MOST_ROWS),
        worked.earnings(story),
    ];
    let formula = format!("perimeter = {perimeter}");
    story.told.say("Largest box", text, formula, &[], figures);
    story.told.show_working([]);
    let answer = sentence(story.names.in_full(worked.order));
    story.told.answer.push(answer);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::completion::samples::{ample, example, random};

    #[test]
    fn the_first_example_passes_through_every_stage() {
        let steps = walk(&example(1), &Settings::default(), &ample())
            .unwrap()
            .steps;
        let mut stages: Vec<_> = steps.iter().map(|step| step.stage).collect();
        stages.dedup();
        assert_eq!(
            stages,
            [
                "Blocks",
                "Reduced ranges",
                "Segments",
                "Perimeter",
                "Search",
                "Largest box",
                "The plan"
            ]
        );
        assert!(
            steps
                .iter()
                .any(|step| step.formula == "segment(3) = 12 · [0.25, 0.25] = [3, 3]")
        );
        assert!(
            steps[steps.len() - 2]
                .text
                .contains("J1, J2, J4, J3, J5: its perimeter is 67.11")
        );
    }

    #[test]
    fn ends_on_the_solvers_order() {
        for (seed, jobs) in (0..24)
            .map(|seed| (seed, 1 + seed as usize % 12))
            .chain([(1, 40)])
        {
            let mut problem = Problem {
                strategy: Strategy::Box,
                ..random(seed, jobs)
            };
            if seed % 5 == 4 {
                problem.jobs[0].after = vec![jobs - 1];
            }
            let walked = walk(&problem, &Settings::default(), &ample()).unwrap();
            let plan =
                completion::solve(&problem, &Settings::default(), &ample(), &|_| {}).unwrap();
            assert_eq!(
                (walked.order, walked.objective, walked.summarised),
                (plan.order, plan.objective, jobs > 12)
            );
            for step in walked.steps {
                assert!(
                    step.text.chars().count() <= 220 && !step.figures.is_empty(),
                    "{}",
                    step.text
                );
            }
        }
    }
}
