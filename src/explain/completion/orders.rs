//! The set S(T): its size, and for each of its orders, durations that make it the best.

use super::story::{Story, diagram, is_small, number};
use crate::explain::Figure;
use crate::model::Decimal;
use crate::model::text::{count, list};
use crate::solve::{Budget, completion};

/// How many orders get a step, and how many the answer lists.
const MOST_ORDERS: usize = 120;
const MOST_IN_THE_ANSWER: usize = 24;

pub(super) fn browse(story: &mut Story, budget: &Budget) {
    const STAGE: &str = "The set S(T)";
    let problem = story.problem;
    let orders = completion::count_orders(problem, budget);
    let (sign, total) = match orders.text.len() {
        _ if !orders.exact => ('≈', format!("an estimated {}", orders.text)),
        ..=20 => ('=', orders.text.clone()),
        digits => ('=', format!("a {digits}-digit number")),
    };
    let text = format!(
        "S(T) is a least set of orders that holds a best one for all durations (Definition 1). Its orders keep every \
         arc, with fixed jobs of equal ratio counted as one. Its size here is {total}."
    );
    story.told.say(
        STAGE,
        text,
        format!("|S(T)| {sign} {}", orders.text),
        &[],
        vec![diagram(story)],
    );
    // Under rules such as deadlines, the arcs and S(T) are no part of the answer.
    if !problem.has_rules() {
        story
            .told
            .answer
            .extend(answer(story, &format!("|S(T)| {sign} {}", orders.text)));
    }
    if !is_small(story) {
        return;
    }
    for (index, order) in completion::needed_orders(problem).enumerate() {
        if index == MOST_ORDERS {
            return story.summarise(
                STAGE,
                &format!("only the first {MOST_ORDERS} orders are shown"),
                diagram(story),
            );
        }
        show_order(
            story,
            STAGE,
            &order,
            &format!("Order {} of {}", index + 1, orders.text),
        );
    }
}

/// The diagram's arcs and the set S(T), in sentences. `size` is the equation for its size.
fn answer(story: &Story, size: &str) -> Vec<String> {
    if !is_small(story) {
        let arcs = count(story.dominance.arc_count() as usize, "arc");
        return vec![format!("The diagram has {arcs}, and {size}.")];
    }
    let names = story.names;
    let arc = |&(u, v): &(usize, usize)| format!("{} → {}", names.job(u), names.job(v));
    let arcs = match &story.dominance.arcs()[..] {
        [] => "The diagram has no arcs.".into(),
        arcs => format!(
            "The diagram has {}.",
            list(arcs.iter().map(arc), usize::MAX)
        ),
    };
    let orders = completion::needed_orders(story.problem).take(MOST_IN_THE_ANSWER + 1);
    let orders: Vec<String> = orders
        .map(|order| format!("({})", names.in_full(&order)))
        .collect();
    let set = match orders.len() {
        ..=MOST_IN_THE_ANSWER => format!("{size}, and S(T) holds {}.", list(&orders, usize::MAX)),
        _ => format!("{size}."),
    };
    vec![arcs, set]
}

/// Shows durations for which the order is the best.
fn show_order(story: &mut Story, stage: &'static str, order: &[usize], title: &str) {
    let problem = story.problem;
    let (durations, when): (Vec<(String, f64)>, _) = match completion::witness(problem, order) {
        Some(ticks) => {
            let exact = order.iter().map(|&job| Decimal::from_ticks(ticks[job]));
            (
                exact
                    .map(|duration| (duration.to_string(), duration.to_f64()))
                    .collect(),
                "the best",
            )
        }
        None => {
            let reduced = completion::reduced_ranges(problem, order).unwrap_or_default();
            let least = order
                .iter()
                .zip(reduced)
                .map(|(&job, (low, _))| low.duration_of(&problem.jobs[job]));
            (
                least.map(|duration| (number(duration), duration)).collect(),
                "as good as any",
            )
        }
    };
    let (mut rows, mut marks) = (Vec::new(), Vec::new());
    for (&index, (shown, duration)) in order.iter().zip(&durations) {
        let job = &problem.jobs[index];
        let ratio = duration / job.weight.to_f64();
        let range = format!("{}–{}", job.min, job.max);
        rows.push(vec![
            story.names.job(index),
            range,
            shown.clone(),
            job.weight.to_string(),
            number(ratio),
        ]);
        marks.push((index, Some((ratio, ratio))));
    }
    let taken = durations.iter().take(8).map(|duration| duration.0.as_str());
    let taken = taken
        .chain((durations.len() > 8).then_some("…"))
        .collect::<Vec<_>>()
        .join(", ");
    let text = format!(
        "{title}: {}. It is {when} when these jobs take {taken}, as time per unit of weight then never falls.",
        story.names.sequence(order)
    );
    let formula = format!(
        "π = ({})",
        order
            .iter()
            .map(|job| format!("J{}", job + 1))
            .collect::<Vec<_>>()
            .join(", ")
    );
    let header = ["Job", "range", "takes p", "weight w", "p/w"];
    let data = Figure::table(title, header, rows).marking((0..order.len()).map(|row| (row, 2)));
    story.told.say(
        stage,
        text,
        formula,
        &[],
        vec![data, Figure::Ranges { rows: marks }],
    );
    story.told.show_working([]);
}
