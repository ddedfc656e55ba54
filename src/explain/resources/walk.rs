//! Zinchenko's Algorithm 2 on every graph of overlaps, step by step.
//!
//! Even six jobs have 32,768 graphs, so the steps are the graphs that change the front and the first few of each
//! kind that is thrown out. A problem past the method's limit is shown on its first jobs, then solved by default.

#[cfg(test)]
mod tests;

use std::time::Duration;

use super::front::{self, chart, front_of, plot};
use super::sample::Sample;
use super::two_sets;
use super::words::{self, Words};
use crate::explain::subject::if_linked;
use crate::explain::topic::{Notation, Topic};
use crate::explain::{Figure, Walkthrough};
use crate::model::text::{count, list};
use crate::model::{Decimal, Error, Problem};
use crate::solve::resources::drawable::Census;
use crate::solve::resources::textbook::{self, Trial, Verdict};
use crate::solve::resources::{self, Overlap, Point, overlap};
use crate::solve::{Budget, Plan, Settings, Status};

/// What the default solver gets for the whole of a problem that is too large.
const WHOLE_TIME: Duration = Duration::from_secs(1);
/// With no more graphs than this, each gets a step; else only the first few of each kind that is thrown out.
const FEW_GRAPHS: usize = 8;
const EXAMPLES: usize = 2;
/// Up to so many graphs within the limits are listed with their scores.
pub(super) const MOST_LISTED: usize = 16;
/// Of the points that join the front, the first so many are worked out in three steps, and the
/// first `MOST_JOINS` get at least one.
const WORKED_JOINS: usize = 4;
const MOST_JOINS: usize = 60;

/// What becomes of a graph.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    JoinsLinked,
    NoIntervals,
    OverLimit,
    Covered,
    Joins,
}

const FATES: [&str; 5] = [
    "Overlap jobs that wait for each other",
    "Are not interval graphs, or break a link",
    "Need more than a limit",
    "No better than a known point",
    "Joined the front",
];

pub(super) const TOPIC: Topic = Topic {
    name: "front",
    title: "Time against resources",
    source: "A. B. Zinchenko. The theorems and algorithms are numbered as in that paper. Its algorithms \
             test one graph each; putting every graph to the test is Ordino's way of using them.",
    notes: &[
        (
            "Overlap graphs",
            "By Theorem 2, it is enough to keep the interval graphs within the limits, which \
             Algorithm 2 tests, and to drop those that are dominated. The time is a graph's heaviest \
             independent set, and each peak its heaviest clique. Take the pairs of jobs in the order \
             (1, 2), (1, 3), (2, 3), (1, 4) and so on: graph k joins those whose binary digit in \
             k − 1, counted from the right, is 1.",
        ),
        (
            "All graphs",
            "The program has put every graph to the same tests as those above, and counted. The front \
             cannot have more points than there are graphs (Corollary 3).",
        ),
        two_sets::SETS,
    ],
    notation: |scenario| {
        let machines = format!("PS{}", scenario.resources.len());
        let formula = "peak = heaviest clique, Cmax = heaviest independent set";
        Notation::new(&machines, [if_linked(scenario)], "#(Cmax, peaks)", formula)
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    let sample = Sample::new(problem);
    let (words, jobs) = (Words(&sample.problem), sample.problem.jobs.len());
    let too_large = jobs < problem.jobs.len();
    let graphs = 1 << (jobs * jobs.saturating_sub(1) / 2);
    let mut story = Story {
        words,
        graphs,
        tally: [0; 5],
        shown: 0,
        scores: Vec::new(),
        told: Walkthrough::default(),
    };
    let mut census = (jobs <= two_sets::MOST_JOBS).then(Census::default);

    story.introduce(problem.jobs.len());
    let mut plan = textbook::solve(words.0, false, budget, &mut |trial| {
        story.observe(&trial);
        census
            .iter_mut()
            .for_each(|census| census.count(words.0, &trial));
    })?;
    story.sum_up(&plan);
    let census = census.filter(|_| plan.status == Status::Optimal);
    let steps = &mut story.told.steps;
    steps.extend(two_sets::steps(
        words,
        graphs,
        census.as_ref(),
        front_of(&plan),
    ));
    steps.iter_mut().for_each(|step| sample.renumber(step));
    if too_large {
        plan = resources::solve(
            problem,
            &Settings::default(),
            &budget.at_most(WHOLE_TIME),
            &|_| {},
        )?;
    }
    story.told.summarised = too_large || story.shown < graphs;
    front::tell(&mut story.told, Words(problem), &plan, too_large);
    Ok(story.told.ending(plan.order, plan.objective))
}

/// The enumeration on the sample.
struct Story<'a> {
    words: Words<'a>,
    graphs: usize,
    /// How many graphs have met each [`Fate`].
    tally: [usize; 5],
    /// The graphs that have a step.
    shown: usize,
    /// A row for each of the first graphs within the limits.
    scores: Vec<Vec<String>>,
    told: Walkthrough,
}

impl Story<'_> {
    fn tell(
        &mut self,
        stage: &'static str,
        text: String,
        formula: String,
        lit: &[usize],
        figures: Vec<Figure>,
    ) {
        // On paper, a step about a graph needs that graph and little else.
        let graph = figures
            .iter()
            .find(|figure| matches!(figure, Figure::Overlap { .. }));
        let working = graph.cloned();
        self.told.say(stage, text, formula, lit, figures);
        if working.is_some() {
            self.told.show_working(working);
        }
    }

    fn introduce(&mut self, all_jobs: usize) {
        let (words, jobs) = (self.words, self.words.0.jobs.len());
        let text = String::from(
            "Jobs may run side by side. More at once ends sooner but needs more resources. We want the front: every \
             schedule that no other matches in time and all peaks while beating it in one.",
        );
        let formula = "f(t) = (f₀(t), …, fₘ(t)) → min, fⱼ(t) ≤ βⱼ".to_owned();
        self.tell("The problem", text, formula, &[], vec![words.job_table()]);
        if all_jobs > jobs {
            let text = format!(
                "The textbook method takes at most {} jobs, so this scenario is summarised: we follow the method on \
                 {jobs} of its jobs, then let the default solver do all {all_jobs}.",
                textbook::MOST_JOBS
            );
            self.tell(
                "The problem",
                text,
                String::new(),
                &Vec::from_iter(0..jobs),
                vec![words.job_table()],
            );
        }
        let text = format!(
            "Draw a line between two jobs if they overlap in time. That graph fixes the peaks, and a time \
             that the schedule cannot beat. We put every graph to the paper's Algorithm 2: {} to join or not, {}.",
            count(self.graphs.ilog2() as usize, "pair"),
            count(self.graphs, "graph")
        );
        let formula = format!("E ⊆ U, 2^(n(n−1)/2) = {}", self.graphs);
        self.tell(
            "Overlap graphs",
            text,
            formula,
            &[],
            vec![Figure::overlap(&[], &[], &[])],
        );
    }

    fn observe(&mut self, trial: &Trial) {
        let fate = match trial.verdict {
            Verdict::JoinsLinked(..) => Fate::JoinsLinked,
            Verdict::NoIntervals => Fate::NoIntervals,
            Verdict::OverLimit { .. } => Fate::OverLimit,
            Verdict::Covered { .. } => Fate::Covered,
            Verdict::Joins { .. } => Fate::Joins,
        };
        self.tally[fate as usize] += 1;
        if let Some(point) = trial.point().filter(|_| self.scores.len() <= MOST_LISTED) {
            let edges = self.words.overlaps(&trial.graph.edges());
            self.scores
                .push(vec![trial.number.to_string(), edges, words::vector(point)]);
        }
        let most = if fate == Fate::Joins {
            MOST_JOINS
        } else {
            EXAMPLES
        };
        if self.tally[fate as usize] <= most || self.graphs <= FEW_GRAPHS {
            self.shown += 1;
            self.show(trial);
        }
    }

    fn show(&mut self, trial: &Trial) {
        let (words, number, edges) = (self.words, trial.number, trial.graph.edges());
        match &trial.verdict {
            &Verdict::JoinsLinked(earlier, later) => {
                let (first, second) = (words.job(earlier), words.job(later));
                let text = format!(
                    "Graph {number} has {first} overlap {second}, but {second} must wait for {first}. It is thrown out."
                );
                self.tell(
                    "Thrown out",
                    text,
                    "E ∉ Ω₄".into(),
                    &[earlier, later],
                    vec![Figure::overlap(&edges, &[], &[])],
                );
            }
            Verdict::NoIntervals => {
                let linked = words.0.jobs.iter().any(|job| !job.after.is_empty());
                let text = format!(
                    "Graph {number} is thrown out: no intervals of any lengths overlap in just these pairs{}.",
                    if linked {
                        " and keep every dependency"
                    } else {
                        ", so it is not an interval graph"
                    }
                );
                let formula = if linked {
                    "no transitive orientation of U∖E has the links"
                } else {
                    "E ∉ Ω₀"
                };
                let lit: Vec<usize> = (0..words.0.jobs.len())
                    .filter(|job| edges.iter().any(|e| [e.0, e.1].contains(job)))
                    .collect();
                self.tell(
                    "Thrown out",
                    text,
                    formula.into(),
                    &lit,
                    vec![Figure::overlap(&edges, &[], &[])],
                );
            }
            Verdict::OverLimit {
                resource,
                clique,
                need,
            } => {
                let limit = words.0.resources[*resource].limit;
                let text = format!(
                    "In graph {number}, {} all overlap and need {} {}, over the limit of {limit}. It is thrown out.",
                    words.jobs(clique),
                    words.needs(clique, *resource, *need),
                    words.resource(*resource)
                );
                let formula = format!(
                    "F{0}(E) = {need} > β{0} = {limit}",
                    words::subscript(resource + 1)
                );
                self.tell(
                    "Thrown out",
                    text,
                    formula,
                    clique,
                    vec![Figure::overlap(&edges, clique, &[])],
                );
            }
            &Verdict::Covered { point, by } => {
                let known = &trial.front[by];
                let text = if (point.makespan, &point.peaks) == (known.makespan, &known.peaks) {
                    format!(
                        "Graph {number} gives {}. The front has that point already.",
                        words.point(point)
                    )
                } else {
                    let (point, known) = (words.point(point), words.point(known));
                    format!(
                        "Graph {number} gives {point}. The front already has {known}, which dominates it."
                    )
                };
                let formula = format!("F(E) = {} ≥ {}", words::vector(point), words::vector(known));
                let figures = vec![
                    plot(trial.front, Some(by)),
                    Figure::overlap(&edges, &[], &[]),
                ];
                self.tell("No better", text, formula, &[], figures);
            }
            Verdict::Joins { place, ousted } => self.show_join(trial, *place, ousted),
        }
    }

    fn show_join(&mut self, trial: &Trial, place: usize, ousted: &[Point]) {
        let (words, number, point) = (self.words, trial.number, &trial.front[place]);
        let found = overlap(words.0, point);
        let Overlap {
            edges,
            cliques,
            independent,
        } = found.clone();
        // The resource whose clique has the most to show.
        let resource = (0..cliques.len())
            .rev()
            .max_by_key(|&resource| cliques[resource].len());
        let clique = resource.map_or(&[][..], |resource| &cliques[resource]);
        if self.tally[Fate::Joins as usize] <= WORKED_JOINS && !independent.is_empty() {
            if let Some(resource) = resource.filter(|_| !clique.is_empty()) {
                let (name, peak) = (words.resource(resource), point.peaks[resource]);
                let (jobs, needs) = (
                    words.jobs(clique),
                    words.needs(clique, resource, peak.into()),
                );
                let text = if clique.len() == 1 {
                    format!(
                        "In graph {number}, no jobs that overlap need more {name} than {jobs} alone: the peak is {peak}."
                    )
                } else {
                    format!(
                        "In graph {number}, {jobs} all overlap: a clique. It is the heaviest for {name}, whose peak is {needs}."
                    )
                };
                let formula = format!(
                    "F{0}(E) = max v{0}(e) over cliques e = {peak}",
                    words::subscript(resource + 1)
                );
                self.tell(
                    "Heaviest clique",
                    text,
                    formula,
                    clique,
                    vec![Figure::overlap(&edges, clique, &[]), chart(words.0, point)],
                );
            }
            let (jobs, total) = (
                words.jobs(&independent),
                Decimal::from_ticks(point.makespan),
            );
            let text = if independent.len() == 1 {
                format!(
                    "No jobs that must follow one another take longer than {jobs} alone, so all is done at {total}."
                )
            } else {
                format!(
                    "{jobs} never overlap, so they follow one another: an independent set. It is the longest, so all \
                     is done at {}.",
                    words.durations(&independent, total)
                )
            };
            let formula = format!("F₀(E) = max v₀(e) over independent sets e = {total}");
            let figures = vec![
                Figure::overlap(&edges, &[], &independent),
                chart(words.0, point),
            ];
            self.tell(
                "Heaviest independent set",
                text,
                formula,
                &independent,
                figures,
            );
        }
        let outcome = match ousted {
            [] if number == 1 => "It is the first point of the front.".to_owned(),
            [] => "No known point is as good in every way, so it joins the front.".to_owned(),
            [one] => format!(
                "It joins the front, and {} leaves, now dominated.",
                words.point(one)
            ),
            _ => {
                let times = ousted
                    .iter()
                    .map(|point| Decimal::from_ticks(point.makespan).to_string());
                format!(
                    "It joins the front, and the points at times {} leave, now dominated.",
                    list(times, 4)
                )
            }
        };
        let text = format!("Graph {number} gives {}. {outcome}", words.point(point));
        let figures = vec![
            plot(trial.front, Some(place)),
            Figure::overlap(&edges, clique, &independent),
        ];
        self.tell(
            "The front changes",
            text,
            format!("F(E) = {}", words::vector(point)),
            &independent,
            figures,
        );
        let working = self
            .told
            .steps
            .last_mut()
            .and_then(|step| step.working.as_mut());
        if let Some(working) = working {
            working.extend([words.weighing(&found, point), plot(trial.front, None)]);
        }
    }

    fn sum_up(&mut self, plan: &Plan) {
        let (tried, points) = (
            self.tally.iter().sum::<usize>(),
            count(front_of(plan).len(), "point"),
        );
        let mut text = if tried == self.graphs {
            format!("That is every graph, {tried} in all, and the front has {points}.")
        } else {
            format!(
                "The time ran out after {tried} of {} graphs, with {points} on the front.",
                self.graphs
            )
        };
        if self.shown < tried {
            text += &format!(
                " The steps showed {}; the rest went the same ways and are summarised here.",
                self.shown
            );
        }
        let rows = FATES
            .iter()
            .zip(self.tally)
            .map(|(fate, graphs)| vec![(*fate).to_owned(), graphs.to_string()]);
        let header = vec!["Outcome".to_owned(), "Graphs".to_owned()];
        let table = Figure::Table {
            title: "The graphs tried".into(),
            header,
            rows: rows.collect(),
            lit: Vec::new(),
        };
        self.tell(
            "All graphs",
            text,
            String::new(),
            &[],
            vec![table.clone(), plot(front_of(plan), None)],
        );
        let header = ["Graph", "overlaps", "time and peaks"];
        let scores = Figure::table("The graphs within the limits", header, self.scores.clone());
        let scores = (self.scores.len() <= MOST_LISTED).then_some(scores);
        let front = plot(front_of(plan), None);
        self.told
            .show_working([table].into_iter().chain(scores).chain([front]));
    }
}
