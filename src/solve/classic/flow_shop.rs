//! The constructive rules for a flow shop. NEH takes O(n²m) and CDS O(nm²); the others sort once.

use std::cmp::Reverse;

use super::least;
use super::table::{Comparison, Measure, Proof};
use crate::model::{Error, Problem};
use crate::solve::flow_shop::shop::{Shop, Time};
use crate::solve::{self, Budget};

const MOST_STEPS: usize = 100_000;

pub(crate) fn compare(problem: &Problem, budget: &Budget) -> Result<Comparison, Error> {
    solve::check_goal(problem)?;
    let measures = [Measure::Makespan, Measure::TotalCompletion];
    let mut table = Comparison::new(problem, &measures, Measure::Makespan)?;
    let shop = &Shop::new(problem);
    if shop.jobs * shop.machines > MOST_STEPS {
        return Err(Error::new(format!(
            "the rules are compared on shops of up to {MOST_STEPS} steps"
        )));
    }
    let proof = is_johnson_optimal(shop).then_some(Proof {
        measure: Measure::Makespan,
        source: "Johnson, 1954",
    });
    let johnson_does = match shop.machines {
        ..=2 => "starts with short first steps and ends with short last steps",
        _ => "orders the jobs as if each half of the shop were one machine",
    };
    let rules = [
        (
            ("First come", "takes the jobs as they are listed"),
            (0..shop.jobs).collect(),
            None,
        ),
        (
            ("Johnson", johnson_does),
            johnson(&halves(shop)).order,
            proof,
        ),
        (
            ("Palmer", "takes first the jobs whose steps grow the most"),
            palmer(shop),
            None,
        ),
        (
            (
                "CDS",
                "tries Johnson on the first and last k machines, for each k",
            ),
            campbell_dudek_smith(shop),
            proof,
        ),
        (
            (
                "NEH",
                "puts each job, longest first, where it adds the least",
            ),
            nawaz_enscore_ham(shop),
            None,
        ),
    ];
    for (words, order, proof) in rules {
        table.add_rule(problem, words, &order, proof)?;
    }
    if proof.is_none() {
        let note = "Johnson's rule is sure to be optimal only on two machines, or on three when \
                    no middle step is longer than any first step (or than any last step).";
        table.notes.push(note.into());
    }
    let search = |measure| least::for_flow_shop(problem, measure, budget);
    table.add_best_possible(problem, search, "the search for them ran out of time");
    Ok(table)
}

/// On two machines, and on three whose middle one never holds a job up.
pub(crate) fn is_johnson_optimal(shop: &Shop) -> bool {
    let times = |machine: usize| (0..shop.jobs).map(move |job| shop.steps(job)[machine]);
    match shop.machines {
        ..=2 => true,
        3 => times(1).max() <= times(0).min().max(times(2).min()),
        _ => false,
    }
}

/// Each job's time on the first and on the last half of the machines. A middle machine is in both.
pub(crate) fn halves(shop: &Shop) -> Vec<(Time, Time)> {
    outer_sums(shop, shop.machines.div_ceil(2))
}

fn outer_sums(shop: &Shop, machines: usize) -> Vec<(Time, Time)> {
    let sums = |job: usize| {
        let steps = shop.steps(job);
        let first: Time = steps[..machines].iter().sum();
        let last: Time = steps[steps.len() - machines..].iter().sum();
        (first, last)
    };
    (0..shop.jobs).map(sums).collect()
}

pub(crate) struct Johnson {
    /// The jobs by their shorter time, each with whether it goes to the front.
    pub picks: Vec<(usize, bool)>,
    pub order: Vec<usize>,
}

/// The job with the shortest time left takes the first free place if that time is on the first
/// machine, and else the last free place.
pub(crate) fn johnson(times: &[(Time, Time)]) -> Johnson {
    let to_front = |(job, &(first, last)): (usize, &(Time, Time))| (job, first <= last);
    let mut picks: Vec<(usize, bool)> = times.iter().enumerate().map(to_front).collect();
    picks.sort_by_key(|&(job, _)| times[job].0.min(times[job].1));
    let front = picks.iter().filter(|pick| pick.1);
    let back = picks.iter().filter(|pick| !pick.1);
    let order = front.chain(back.rev()).map(|pick| pick.0).collect();
    Johnson { picks, order }
}

/// By falling slope: Σ (2i − m − 1) · t(i), for machines i from 1 to m.
fn palmer(shop: &Shop) -> Vec<usize> {
    let slope = |job: usize| -> i128 {
        let factors = (1 - shop.machines as i128..).step_by(2);
        let terms = shop.steps(job).iter().zip(factors);
        terms.map(|(&time, factor)| i128::from(time) * factor).sum()
    };
    let mut order: Vec<usize> = (0..shop.jobs).collect();
    order.sort_by_cached_key(|&job| Reverse(slope(job)));
    order
}

fn campbell_dudek_smith(shop: &Shop) -> Vec<usize> {
    let orders = (1..shop.machines.max(2)).map(|k| johnson(&outer_sums(shop, k)).order);
    orders
        .min_by_key(|order| shop.makespan(order))
        .unwrap_or_default()
}

/// As published: of equally good places, the first. The solver's own NEH breaks ties otherwise.
fn nawaz_enscore_ham(shop: &Shop) -> Vec<usize> {
    let mut jobs: Vec<usize> = (0..shop.jobs).collect();
    jobs.sort_by_cached_key(|&job| Reverse(shop.length(job)));
    let mut order = Vec::with_capacity(jobs.len());
    for job in jobs {
        let makespans = shop.insertions(&order, job);
        let best = (0..makespans.len()).min_by_key(|&place| makespans[place]);
        order.insert(best.unwrap_or(0), job);
    }
    order
}
