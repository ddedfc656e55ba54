//! One order's box, worked out job by job: reduced ranges, segments and the perimeter.

use super::story::{MOST_ROWS, Story, number};
use crate::explain::Figure;
use crate::model::Problem;
use crate::solve::completion::{self, OptimalityBox};

pub(super) fn span((from, to): (f64, f64)) -> String {
    if from == to {
        number(from)
    } else {
        format!("{} to {}", number(from), number(to))
    }
}

/// An order with its box.
pub(super) struct Worked<'a> {
    pub order: &'a [usize],
    /// By position, as p/w.
    reduced: Vec<(f64, f64)>,
    pub found: OptimalityBox,
}

impl<'a> Worked<'a> {
    pub fn new(problem: &Problem, order: &'a [usize]) -> Option<Self> {
        let reduced = completion::reduced_ranges(problem, order)?;
        let reduced = reduced
            .into_iter()
            .map(|(low, high)| (low.to_f64(), high.to_f64()))
            .collect();
        Some(Self {
            order,
            reduced,
            found: completion::box_of(problem, order)?,
        })
    }

    fn shown(&self) -> impl Iterator<Item = (usize, usize)> {
        self.order.iter().copied().enumerate().take(MOST_ROWS)
    }

    /// The ranges, with the segments of the first so many marked.
    pub fn segments(&self, problem: &Problem, known: usize) -> Figure {
        let row = |(place, job): (usize, usize)| {
            let weight = problem.jobs[job].weight.to_f64();
            (
                job,
                self.found.segments[job]
                    .filter(|_| place < known)
                    .map(|(from, to)| (from / weight, to / weight)),
            )
        };
        Figure::Ranges {
            rows: self.shown().map(row).collect(),
        }
    }

    pub fn tell(&self, story: &mut Story, title: &str) {
        self.tell_reduced_ranges(story, title);
        self.shown()
            .for_each(|(place, job)| self.tell_segment(story, place, job));
        let perimeter = number(self.found.perimeter);
        let text = format!(
            "Each job earns its weight times the share of its range that its segment covers. The sum is the \
             perimeter of {title}: {perimeter}. This formula is Ordino's own, as the paper gives none."
        );
        let formula = format!("perimeter = Σ wj · |segment j| / (bj − aj) = {perimeter}");
        story.told.say(
            "Perimeter",
            text,
            formula,
            &[],
            vec![
                self.earnings(story),
                self.segments(story.problem, MOST_ROWS),
            ],
        );
        let earnings = self.earnings(story);
        story.told.show_working([earnings]);
    }

    /// The box in sentences, for an answer. A large order gets only its perimeter.
    pub fn in_full(&self, story: &Story, title: &str) -> Vec<String> {
        let (order, perimeter) = (
            story.names.in_full(self.order),
            number(self.found.perimeter),
        );
        let mut sentences = vec![format!("{title}, {order}, has the perimeter {perimeter}.")];
        for (place, job) in self.shown().filter(|_| self.order.len() <= MOST_ROWS) {
            let segment =
                self.found.segments[job].map(|ends| format!("the segment {}", span(ends)));
            sentences.push(format!(
                "{} has the reduced range {} and {}.",
                story.names.job(job),
                span(self.reduced[place]),
                segment.as_deref().unwrap_or("no segment")
            ));
        }
        sentences
    }

    fn tell_reduced_ranges(&self, story: &mut Story, title: &str) {
        const STAGE: &str = "Reduced ranges";
        let figure = || Figure::Ranges {
            rows: self
                .shown()
                .map(|(place, job)| (job, Some(self.reduced[place])))
                .collect(),
        };
        let text = format!(
            "Take {title}: {}. While it is best, no job's ratio is below an earlier job's least or above a later \
             job's greatest.",
            story.names.sequence(self.order)
        );
        let formula = "L'(r) = max of L up to place r; U'(r) = min of U from place r on";
        story
            .told
            .say(STAGE, text, formula.into(), &[], vec![figure()]);
        for (place, job) in self.shown() {
            let (range, (low, high)) =
                (|job: usize| story.dominance.range(job), self.reduced[place]);
            let raiser = self.order[..place]
                .iter()
                .find(|&&other| low > range(job).0 && range(other).0 == low);
            let lowerer = self.order[place..]
                .iter()
                .find(|&&other| high < range(job).1 && range(other).1 == high);
            let reasons = [
                raiser.map(|&other| {
                    format!(
                        "{}, before it, is at least {}",
                        story.names.job(other),
                        number(low)
                    )
                }),
                lowerer.map(|&other| {
                    format!(
                        "{}, after it, is at most {}",
                        story.names.job(other),
                        number(high)
                    )
                }),
            ];
            let reasons: Vec<String> = reasons.into_iter().flatten().collect();
            if !reasons.is_empty() {
                let (name, from, to) = (story.names.job(job), span(range(job)), span((low, high)));
                let text = format!(
                    "{name}'s range, {from}, shrinks: {}. That leaves {to}.",
                    reasons.join(", and ")
                );
                let formula = format!(
                    "[L'({0}), U'({0})] = [{1}, {2}]",
                    place + 1,
                    number(low),
                    number(high)
                );
                let lit: Vec<usize> = [Some(&job), raiser, lowerer]
                    .into_iter()
                    .flatten()
                    .copied()
                    .collect();
                story.told.say(STAGE, text, formula, &lit, vec![figure()]);
            }
        }
    }

    fn tell_segment(&self, story: &mut Story, place: usize, index: usize) {
        let (name, job, (low, high)) = (
            story.names.job(index),
            &story.problem.jobs[index],
            self.reduced[place],
        );
        let floor = self.reduced[..place].last().map(|before| before.1);
        let ceiling = self.reduced.get(place + 1).map(|after| after.0);
        let limits = match (floor.map(number), ceiling.map(number)) {
            (Some(floor), Some(ceiling)) => {
                format!(
                    "The job before {name} can rise to {floor}, the one after can fall to {ceiling}"
                )
            }
            (Some(floor), None) => {
                format!("{name} is last, and the job before it can rise to {floor}")
            }
            (None, Some(ceiling)) => {
                format!("{name} is first, and the job after it can fall to {ceiling}")
            }
            (None, None) => format!("{name} is the only job"),
        };
        let (from, to) = (
            floor.map_or(low, |floor| floor.max(low)),
            ceiling.map_or(high, |ceiling| ceiling.min(high)),
        );
        let mut formula = format!(
            "segment({}) = {} · [{}, {}] = ",
            place + 1,
            job.weight,
            number(from),
            number(to)
        );
        let verdict = match self.found.segments[index] {
            Some(segment) => {
                formula += &format!("[{}, {}]", number(segment.0), number(segment.1));
                format!(
                    "That leaves it {}. Times its weight, {}, the segment is a duration of {}.",
                    span((from, to)),
                    job.weight,
                    span(segment)
                )
            }
            None => {
                formula.push('∅');
                format!(
                    "That leaves nothing of its reduced range, {}, so it has no segment.",
                    span((low, high))
                )
            }
        };
        let figure = self.segments(story.problem, place + 1);
        story.told.say(
            "Segments",
            format!("{limits}. {verdict}"),
            formula,
            &[index],
            vec![figure],
        );
        story.told.show_working([]);
    }

    pub fn earnings(&self, story: &Story) -> Figure {
        let row = |(_, index): (usize, usize)| {
            let (job, segment) = (&story.problem.jobs[index], self.found.segments[index]);
            let width = job.max.to_f64() - job.min.to_f64();
            let share = segment
                .filter(|_| !job.is_fixed())
                .map_or(0.0, |(from, to)| (to - from) / width);
            vec![
                story.names.job(index),
                span((job.min.to_f64(), job.max.to_f64())),
                segment.map_or("none".into(), span),
                number(share),
                job.weight.to_string(),
                number(share * job.weight.to_f64()),
            ]
        };
        let header = ["Job", "range", "segment", "share", "weight", "earns"];
        let title = format!("Perimeter {}", number(self.found.perimeter));
        Figure::table(title, header, self.shown().map(row))
    }
}
