//! Johnson's rule, step by step.

use super::figures::View;
use super::{optimum, paper};
use crate::explain::names::Names;
use crate::explain::topic::{Notation, Topic, few_jobs};
use crate::explain::{Figure, Walkthrough};
use crate::model::text::list;
use crate::model::{Decimal, Error, Problem};
use crate::solve::classic::flow_shop::{halves, is_johnson_optimal, johnson};
use crate::solve::flow_shop::shop::{Shop, Time};
use crate::solve::{Budget, Settings};

pub(super) const TOPIC: Topic = Topic {
    name: "johnson",
    title: "Johnson's rule",
    source: "S. M. Johnson (1954).",
    notes: &[
        (
            "The shortest time left",
            "Of jobs with equal times, the one listed first is placed first. A job with a = b \
             goes to the front.",
        ),
        (
            "The makespan",
            "A job ends on a machine at the later of its end on the machine before and the end of \
             the job before it there, plus its own time.",
        ),
    ],
    notation: |scenario| {
        let machines = format!("F{}", scenario.machines.len());
        let formula = "u goes before v when min(au, bv) < min(av, bu)";
        Notation::new(&machines, [Some("prmu")], "Cmax", formula)
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    few_jobs(problem)?;
    if problem.machines.len() < 2 {
        return Err(Error::new("Johnson's rule needs at least two machines"));
    }
    let shop = &Shop::new(problem);
    let view = View { problem, shop };
    let times = halves(shop);
    let found = johnson(&times);
    let mut places = vec![None; times.len()];
    let mut told = Walkthrough::default();
    let figures = vec![table(view, &times, &places)];
    told.say("Two times a job", idea(view), String::new(), &[], figures);

    let mut free = 0..times.len();
    for &(job, to_front) in &found.picks {
        let (place, letter, end) = match to_front {
            true => (free.next(), 'a', "first"),
            false => (free.next_back(), 'b', "last"),
        };
        places[job] = place;
        let (a, b) = times[job];
        let text = format!(
            "The shortest time left is {}'s {letter}, {}. So it takes the {end} free place, {}.",
            view.job(job),
            view.time(a.min(b)),
            place.unwrap_or(0) + 1
        );
        let sign = if to_front { '≤' } else { '>' };
        let formula = format!("a = {} {sign} {} = b", view.time(a), view.time(b));
        let column = if to_front { 1 } else { 2 };
        let figures = vec![table(view, &times, &places).marking([(job, column)])];
        told.say("The shortest time left", text, formula, &[job], figures);
    }

    let order = found.order;
    let makespan = Decimal::from_ticks(shop.ticks(shop.makespan(&order)));
    let is_optimal = is_johnson_optimal(shop);
    let verdict = match (is_optimal, shop.machines) {
        (true, 2) => {
            "Swapping neighbours into the rule's order never ends later, so this is optimal."
        }
        (true, _) => "The middle machine never holds the shop up, so this too is optimal.",
        _ => "In this shop that is only a rule of thumb.",
    };
    let text = format!(
        "In the order {}, all is done at {makespan}. {verdict}",
        Names(problem).sequence(&order)
    );
    let ends = paper::ends(view, &order);
    let figures = vec![view.schedule(&order), ends.clone()];
    told.say(
        "The makespan",
        text,
        format!("Cmax = {makespan}"),
        &[],
        figures,
    );
    told.show_working([ends]);
    let reached = format!(
        "Johnson's rule gives {}, with makespan {makespan}.",
        Names(problem).in_full(&order)
    );
    told.answer.push(reached);
    match is_optimal {
        true => told.answer.push("That is the optimum.".into()),
        false => optimum::add(&mut told, view, &order, budget)?,
    }
    if view.fits() {
        let heads = shop.heads(&order);
        told.answer.extend((0..shop.machines).map(|machine| {
            let rows = heads.chunks(shop.machines).skip(1);
            let ends = list(rows.map(|row| view.time(row[machine])), usize::MAX);
            format!(
                "In Johnson's order, {} finishes its jobs at {ends}.",
                view.machine(machine)
            )
        }));
    }
    Ok(told.ending(order, makespan))
}

fn idea(view: View) -> String {
    let machines = view.shop.machines;
    let times = match machines {
        2 => format!(
            "Each job takes a on {} and then b on {}.",
            view.machine(0),
            view.machine(1)
        ),
        _ => format!(
            "The rule is for two machines, so let a be a job's time on the first {0} and b on \
             the last {0}.",
            machines.div_ceil(2)
        ),
    };
    format!("{times} A short a early starts the second machine soon; a short b late ends it soon.")
}

fn table(view: View, times: &[(Time, Time)], places: &[Option<usize>]) -> Figure {
    let row = |(job, &(a, b)): (usize, &(Time, Time))| {
        let place = places[job].map(|place| (place + 1).to_string());
        vec![
            view.job(job),
            view.time(a),
            view.time(b),
            place.unwrap_or_default(),
        ]
    };
    let rows = times.iter().enumerate().map(row);
    Figure::table("Johnson's table", ["Job", "a", "b", "place"], rows)
}
