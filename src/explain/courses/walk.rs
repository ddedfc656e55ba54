//! Musatova and Lazarev's enumeration, step by step.
//!
//! The first order of extreme jobs and those that improve on it are worked out in full; each of
//! the others takes one step. Past a limit only the winner is shown.

#[cfg(test)]
mod tests;

use super::figures::{View, weight};
use crate::explain::names::{Names, shorten};
use crate::explain::subject::if_linked;
use crate::explain::topic::{Notation, Topic};
use crate::explain::{Figure, Walkthrough};
use crate::model::text::{count, list};
use crate::model::{Cost, Decimal, Error, Problem};
use crate::solve::courses::cells::Cells;
use crate::solve::courses::network::{Network, charge};
use crate::solve::courses::{judge, textbook};
use crate::solve::{Budget, Settings};

/// How many orders of extreme jobs get a step, are worked out job by job, and are listed in the answer.
const MOST_ORDERS: usize = 48;
const MOST_WORKED_ORDERS: usize = 6;
const MOST_IN_THE_ANSWER: usize = 12;
/// Courses, and jobs in each worked order, that get a step of their own.
const MOST_SINGLE_STEPS: usize = 12;

pub(super) const TOPIC: Topic = Topic {
    name: "courses",
    title: "Courses",
    source: "E. G. Musatova and A. A. Lazarev (2023). The theorems are numbered as in their paper.",
    notes: &[
        (
            "Courses",
            "The problem is strongly NP-hard (Theorem 1). The paper's Algorithm 2 tries every order \
             of the extreme jobs that keeps the dependencies. A job with a range takes the middle of it. \
             A pause never helps, so the jobs run back to back (Remark 1).",
        ),
        (
            "Cell costs",
            "An extreme job pays for its time the cost of the cell before it, plus the weight of any \
             course that it opens.",
        ),
        (
            "Windows",
            "A job's window runs from the cell q1, just after the last extreme job that it waits \
             for, to the cell q2, just before the first that waits for it. It takes q*, the earliest \
             of the cheapest cells there.",
        ),
    ],
    notation: |scenario| {
        let formula = "H = Σ wk · (max Cj − min Sj) over each course k's jobs j";
        Notation::new("1", [if_linked(scenario)], "H", formula)
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    let (network, courses) = textbook::network(problem, budget)
        .ok_or_else(|| Error::new("the time ran out before the extreme jobs were found"))?;
    Ok(tell(problem, &network, courses, budget))
}

fn tell(problem: &Problem, network: &Network, courses: Vec<usize>, budget: &Budget) -> Walkthrough {
    let mut story = Story {
        view: View {
            problem,
            network,
            courses: &courses,
        },
        told: Walkthrough::default(),
    };
    story.introduce();
    let (mut tried, mut worked) = (0, 0);
    // The best order's number, and whether it was worked out.
    let mut winner = (1, true);
    let mut priced = Vec::new();
    let outcome = textbook::enumerate(network, budget, |cells, best| {
        tried += 1;
        if tried <= MOST_IN_THE_ANSWER {
            priced.push(story.view.priced_order(cells));
        }
        let improves = best.is_none_or(|best| cells.cost < best.cost);
        let in_full = improves && tried <= MOST_ORDERS && worked < MOST_WORKED_ORDERS;
        winner = if improves { (tried, in_full) } else { winner };
        if in_full && !network.events.is_empty() {
            worked += 1;
            story.work_out(tried, cells);
            story.compare(tried, cells, best);
        } else if tried <= MOST_ORDERS && best.is_some() {
            story.compare(tried, cells, best);
        }
    });
    if tried > MOST_ORDERS {
        let text = format!(
            "This scenario is too large to show in full, so the rest is summarised: {} tried in the \
             same way. The cheapest of all {tried} is order {}.",
            count(tried - MOST_ORDERS, "more order"),
            winner.0
        );
        story.summarise(
            text,
            story
                .view
                .cell_table(winner.0, &outcome.best, usize::MAX, 0)
                .0,
        );
    }
    if !winner.1 {
        story.work_out(winner.0, &outcome.best);
    }
    let order = story.view.order(&outcome.best);
    let objective = judge(problem, &order).objective;
    story.conclude(&outcome, winner.0, objective);
    if (1..=MOST_SINGLE_STEPS).contains(&courses.len()) {
        let ends = (0..courses.len()).map(|course| story.view.extreme_jobs(course));
        story.told.answer.extend(ends);
        if outcome.complete && tried <= MOST_IN_THE_ANSWER {
            let (orders, priced) = (count(tried, "order"), list(&priced, usize::MAX));
            story
                .told
                .answer
                .push(format!("The extreme jobs have {orders}: {priced}."));
        }
    }
    story.told.answer.push(format!(
        "The plan is {}. Its H of {objective} is {}.",
        Names(problem).in_full(&order),
        if outcome.complete {
            "the optimum"
        } else {
            "the best found, with no proof"
        }
    ));
    story.told.ending(order, objective)
}

struct Story<'a> {
    view: View<'a>,
    told: Walkthrough,
}

impl Story<'_> {
    fn summarise(&mut self, text: String, figure: Figure) {
        self.told.summarised = true;
        self.told
            .say("Summary", text, String::new(), &[], vec![figure]);
    }

    fn introduce(&mut self) {
        let text = match self.view.courses.len() {
            0 => {
                "No course has a job yet, so every order that keeps the dependencies costs nothing."
                    .into()
            }
            courses => format!(
                "One worker has {} and {}. A course costs its weight for every unit of time from the start \
                 of its first job to the end of its last, whatever is done in between.",
                count(self.view.problem.jobs.len(), "job"),
                count(courses, "course")
            ),
        };
        let figures = [self.view.course_table(None)]
            .into_iter()
            .chain(self.view.graph())
            .collect();
        self.told.say(
            "Courses",
            text,
            "H = Σ w(k) · (end of last − start of first)".into(),
            &[],
            figures,
        );
        self.told.show_working([]);
        for course in 0..self.view.courses.len().min(MOST_SINGLE_STEPS) {
            let (first, last) = self.view.network.ends[course];
            let (name, opens, closes) = (
                self.view.course(course),
                self.view.event(first),
                self.view.event(last),
            );
            let text = match [first, last].map(|event| self.view.network.nodes[event].length > 0) {
                _ if first == last => {
                    format!("{name} has only {opens}, which both opens and closes it.")
                }
                [true, true] => format!(
                    "The dependencies make {name} start with {opens} and end with {closes}. These are its \
                     extreme jobs, which the paper's Assumption 1 asks for."
                ),
                [true, false] => format!(
                    "{name} always starts with {opens}, but has no fixed last job. Ordino adds one of no \
                     length, \"{closes}\", after all its jobs."
                ),
                [false, true] => format!(
                    "{name} always ends with {closes}, but has no fixed first job. Ordino adds one of no \
                     length, \"{opens}\", before all its jobs."
                ),
                [false, false] => format!(
                    "{name} has no fixed first or last job. Ordino adds two of no length: \"{opens}\" before \
                     all its jobs and \"{closes}\" after them."
                ),
            };
            let figures = self
                .view
                .graph()
                .into_iter()
                .chain([self.view.course_table(Some(course))])
                .collect();
            self.told.say(
                "Extreme jobs",
                text,
                String::new(),
                &Vec::from_iter(self.view.network.jobs_of(&[first, last])),
                figures,
            );
        }
        if self.view.courses.len() > MOST_SINGLE_STEPS {
            let rest = count(self.view.courses.len() - MOST_SINGLE_STEPS, "more course");
            let text = format!("Summarised: the extreme jobs of {rest} are found in the same way.");
            self.summarise(text, self.view.course_table(Some(MOST_SINGLE_STEPS)));
        }
    }

    fn work_out(&mut self, number: usize, cells: &Cells) {
        let (nodes, names) = (
            &self.view.network.nodes,
            cells.events.iter().map(|&event| self.view.event(event)),
        );
        let sequence = shorten(&names.take(40).collect::<Vec<_>>().join(", "), 130);
        let text = format!(
            "Order {number} of the extreme jobs: {sequence}. They cut time into {} cells.",
            cells.prices.len()
        );
        let lit: Vec<usize> = self.view.network.jobs_of(&cells.events).collect();
        let figures = [self.view.cell_table(number, cells, 0, 0).0]
            .into_iter()
            .chain(self.view.graph())
            .collect();
        self.told.say(
            "Order of extreme jobs",
            text,
            format!("Λ = ({sequence})"),
            &lit,
            figures,
        );
        self.told.show_working([]);

        let dearest = (0..cells.prices.len())
            .rev()
            .max_by_key(|&cell| cells.prices[cell])
            .unwrap_or(0);
        let own = cells
            .events
            .iter()
            .zip(&cells.prices)
            .map(|(&event, before)| charge(before + nodes[event].opens, nodes[event].length));
        let text = format!(
            "Time in a cell costs the weight of the courses open there: from 0 at both ends up to {} in cell \
             {dearest}. The extreme jobs themselves cost {}, wherever the others go.",
            weight(cells.prices[dearest]),
            Decimal::from_cost(own.sum::<Cost>())
        );
        let prices: Vec<String> = cells
            .prices
            .iter()
            .take(40)
            .map(|&price| weight(price).to_string())
            .collect();
        let (table, shown) = self.view.cell_table(number, cells, 0, dearest);
        let table = table.marking((0..shown.len()).map(|row| (row, 3)));
        self.told.say(
            "Cell costs",
            text,
            format!("f = ({})", shorten(&prices.join(", "), 70)),
            &lit,
            vec![table],
        );

        let (others, left_out) = {
            let mut others = self.view.other_jobs();
            (
                others.by_ref().take(MOST_SINGLE_STEPS).collect::<Vec<_>>(),
                others.count(),
            )
        };
        let states_lemmas = number == 1 && !others.is_empty();
        if states_lemmas {
            let text = "A job that follows an extreme job follows all earlier ones, and one that precedes \
                        it precedes all later ones (Lemma 1). So its cells form one window (Lemma 3), \
                        which is never empty (Lemma 2).";
            self.state("Windows", text, "q1(j) ≤ q ≤ q2(j)", cells, 0);
        }
        for (seated, (node, job)) in others.into_iter().enumerate() {
            self.seat(number, cells, node, job, seated + 1);
        }
        if left_out > 0 {
            let text = format!(
                "Summarised: the same rule places {}.",
                count(left_out, "more job")
            );
            self.summarise(text, self.view.cell_table(number, cells, usize::MAX, 0).0);
        }
        if states_lemmas {
            let text = "Each job chose alone, yet none takes a later cell than a job that waits for it \
                        (Lemma 4). So sorting each cell by the dependencies, as Algorithm 1 does, gives the \
                        best plan for this order (Theorem 2).";
            let formula = "j → g implies q*(j) ≤ q*(g)";
            self.state(
                "Why the cells fit together",
                text,
                formula,
                cells,
                usize::MAX,
            );
        }
    }

    /// Tells one of the paper's results beside the first order's cells, with so many jobs seated.
    fn state(
        &mut self,
        stage: &'static str,
        text: &str,
        formula: &str,
        cells: &Cells,
        seated: usize,
    ) {
        let table = self.view.cell_table(1, cells, seated, 0).0;
        let figures = [table].into_iter().chain(self.view.graph()).collect();
        self.told
            .say(stage, text.into(), formula.into(), &[], figures);
        self.told.show_working([]);
    }

    fn seat(&mut self, number: usize, cells: &Cells, node: usize, job: usize, seated: usize) {
        let (seat, name) = (cells.seats[node], self.view.job(job));
        let after = seat
            .from
            .checked_sub(1)
            .map(|cell| self.view.event(cells.events[cell]));
        let before = cells
            .events
            .get(seat.to)
            .map(|&event| self.view.event(event));
        let window = match (after, before) {
            (Some(after), Some(before)) => format!("must follow {after} and precede {before}"),
            (Some(after), None) => format!("must follow {after}"),
            (None, Some(before)) => format!("must precede {before}"),
            (None, None) => "is tied to no extreme job".into(),
        };
        let (price, length) = (
            cells.prices[seat.cell],
            self.view.problem.jobs[job].planned(),
        );
        let tied = cells.prices[seat.cell + 1..=seat.to].contains(&price);
        let choice = match (seat.from == seat.to, tied) {
            (true, _) => format!("so only cell {} is left", seat.cell),
            (_, true) => format!(
                "so it may take cells {} to {}. Cell {} is the earliest of the cheapest",
                seat.from, seat.to, seat.cell
            ),
            _ => format!(
                "so it may take cells {} to {}. Cell {} is the cheapest",
                seat.from, seat.to, seat.cell
            ),
        };
        let cost = Decimal::from_cost(charge(price, length));
        let text = format!(
            "{name} {window}, {choice}: length {} × cost {} = {cost}.",
            Decimal::from_ticks(length),
            weight(price)
        );
        let formula = format!(
            "q1 = {}, q2 = {}, q* = {}, f(q*) · p = {cost}",
            seat.from, seat.to, seat.cell
        );
        let (mut table, shown) = self.view.cell_table(number, cells, seated, seat.cell);
        if let Figure::Table { lit, .. } = &mut table {
            for (row, cell) in shown
                .enumerate()
                .filter(|(_, cell)| (seat.from..=seat.to).contains(cell))
            {
                lit.extend(
                    [0, 3]
                        .into_iter()
                        .chain((cell == seat.cell).then_some(4))
                        .map(|column| (row, column)),
                );
            }
        }
        let figures = [table].into_iter().chain(self.view.graph()).collect();
        self.told.say("Windows", text, formula, &[job], figures);
        self.told.show_working([]);
    }

    fn compare(&mut self, number: usize, cells: &Cells, best: Option<&Cells>) {
        let (cost, best) = (
            Decimal::from_cost(cells.cost),
            best.map(|best| Decimal::from_cost(best.cost)),
        );
        let verdict = match best {
            None => "As the first, it is the best so far.".into(),
            Some(best) if cost < best => {
                format!(
                    "That beats {best} by {}, so it is the new best.",
                    best - cost
                )
            }
            Some(best) if cost == best => "That only equals the best so far, which stays.".into(),
            Some(best) => format!(
                "That is {} more than the best so far, {best}, which stays.",
                cost - best
            ),
        };
        let text = format!(
            "With every other job in its cheapest cell, order {number} costs {cost}. {verdict}"
        );
        let least = best.map_or(cost, |best| best.min(cost));
        let cell_table = self.view.cell_table(number, cells, usize::MAX, 0).0;
        let mut figures = vec![cell_table.clone()];
        let improves = best.is_none_or(|best| cost < best);
        if let Some(schedule) = self.view.schedule(cells) {
            figures.insert(usize::from(!improves), schedule);
        }
        let lit = &Vec::from_iter(self.view.network.jobs_of(&cells.events));
        self.told.say(
            "Best so far",
            text,
            format!("H(Λ) = {cost}, H* = {least}"),
            lit,
            figures,
        );
        let working = [cell_table]
            .into_iter()
            .chain(self.view.bill(number, cells));
        self.told.show_working(working);
    }

    fn conclude(&mut self, outcome: &textbook::Outcome, winner: usize, objective: Decimal) {
        let tried = outcome.tried;
        let (text, formula) = match (outcome.complete, tried) {
            (true, 1) => (
                format!(
                    "The extreme jobs have no other order, so this plan is optimal. It costs {objective}."
                ),
                format!("|B| = 1, H* = {objective}"),
            ),
            (true, _) => (
                format!(
                    "All {tried} orders of the extreme jobs that keep the dependencies have been tried, as in Algorithm 2. So order {winner} is optimal. It costs {objective}."
                ),
                format!("|B| = {tried}, H* = {objective}"),
            ),
            (false, _) => (
                format!(
                    "The time ran out after {}, so the rest is left out. Order {winner} is the best so far at {objective}, but is not proven optimal.",
                    count(tried as usize, "order")
                ),
                format!("|B| > {tried}, H* ≤ {objective}"),
            ),
        };
        self.told.summarised |= !outcome.complete;
        let table = self.view.cell_table(winner, &outcome.best, usize::MAX, 0).0;
        let figures = self
            .view
            .schedule(&outcome.best)
            .into_iter()
            .chain([table])
            .collect();
        self.told.say("The best order", text, formula, &[], figures);
        self.told.show_working(self.view.schedule(&outcome.best));
    }
}
