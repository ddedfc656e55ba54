//! The critical path method, step by step. Any goal whose jobs have links can show it.

use super::names::Names;
use super::step::{Figure, Walkthrough};
use super::topic::{Notation, Topic, few_jobs};
use crate::model::precedence;
use crate::model::{Decimal, Error, Problem, Ticks};
use crate::solve::classic::critical_path::Times;
use crate::solve::{Budget, Run, Settings};

/// More terms than this would swamp a formula.
const MOST_TERMS: usize = 6;

pub(crate) const TOPIC: Topic = Topic {
    name: "critical-path",
    title: "Critical path method",
    source: "J. E. Kelley and M. R. Walker (1959).",
    notes: &[],
    notation: |_| {
        Notation::new(
            "P∞",
            [Some("prec")],
            "Cmax",
            "slack = latest − earliest start",
        )
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, _: &Budget) -> Result<Walkthrough, Error> {
    few_jobs(problem)?;
    let mut story = Story {
        problem,
        names: Names(problem),
        times: Times::new(problem),
        told: Walkthrough::default(),
    };
    let jobs = problem.jobs.len();
    let has_ranges = problem.jobs.iter().any(|job| !job.is_fixed());
    let has_releases = problem.jobs.iter().any(|job| job.not_before.is_some());
    let text = format!(
        "Let any number of jobs run at once, so that only the arrows hold a job back{}. How soon can \
         all be done, and which jobs can slip without delaying that?{}",
        if has_releases {
            ", not its release date"
        } else {
            ""
        },
        if has_ranges {
            " A job takes the middle of its range."
        } else {
            ""
        }
    );
    let figures = vec![story.network(Vec::new()), story.table(0, 0)];
    story
        .told
        .say("The network", text, String::new(), &[], figures);
    (0..jobs).for_each(|place| story.forward(place));
    let successors = precedence::successors(problem);
    for place in (0..jobs).rev() {
        story.backward(place, &successors[story.times.order[place]]);
    }
    story.conclude();
    let length = Decimal::from_ticks(story.times.length);
    Ok(story.told.ending(story.times.order, length))
}

struct Story<'a> {
    problem: &'a Problem,
    names: Names<'a>,
    times: Times,
    told: Walkthrough,
}

impl Story<'_> {
    fn duration(&self, job: usize) -> Ticks {
        self.problem.jobs[job].planned()
    }

    fn earliest_end(&self, job: usize) -> Ticks {
        self.times.earliest[job] + self.duration(job)
    }

    fn forward(&mut self, place: usize) {
        let job = self.times.order[place];
        let (name, before) = (self.names.job(job), &self.problem.jobs[job].after);
        let start = time(self.times.earliest[job]);
        let end = time(self.earliest_end(job));
        let reason = match before.len() {
            0 => "nothing, so it can start at 0".into(),
            1 => format!("{}, which can end at {start}", self.names.list(before)),
            _ => format!(
                "{}; the last of them can end at {start}",
                self.names.list(before)
            ),
        };
        let duration = time(self.duration(job));
        let text =
            format!("{name} waits for {reason}. It takes {duration}, so it can end at {end}.");
        let ends = before.iter().map(|&earlier| self.earliest_end(earlier));
        let formula = format!(
            "ES = {}{start}, EF = {start} + {duration} = {end}",
            terms("max", ends)
        );
        let arcs = before.iter().map(|&earlier| (earlier, job)).collect();
        let table = self.table(place + 1, 0).marking([(place, 2), (place, 3)]);
        let figures = vec![table, self.network(arcs)];
        self.told
            .say("Earliest starts", text, formula, &[job], figures);
    }

    fn backward(&mut self, place: usize, waiting: &[usize]) {
        let job = self.times.order[place];
        let (name, jobs) = (self.names.job(job), self.times.order.len());
        let start = time(self.times.latest[job]);
        let end = time(self.times.latest[job] + self.duration(job));
        let reason = match waiting.len() {
            0 => {
                format!("Nothing waits for {name}, so it may end as late as the project, at {end}")
            }
            1 => format!(
                "{name} must end by {end}, the latest start of {}",
                self.names.list(waiting)
            ),
            _ => format!(
                "{name} must end by {end}, the smallest of the latest starts of {}",
                self.names.list(waiting)
            ),
        };
        let slack = time(self.times.slack(job));
        let text =
            format!("{reason}. So it must start by {start}, which leaves a slack of {slack}.");
        let starts = waiting.iter().map(|&later| self.times.latest[later]);
        let formula = format!(
            "LF = {}{end}, LS = {end} − {} = {start}, slack = {start} − {} = {slack}",
            terms("min", starts),
            time(self.duration(job)),
            time(self.times.earliest[job])
        );
        let arcs = waiting.iter().map(|&later| (job, later)).collect();
        let table = self
            .table(jobs, jobs - place)
            .marking([(place, 4), (place, 5)]);
        let figures = vec![table, self.network(arcs)];
        self.told
            .say("Latest starts", text, formula, &[job], figures);
    }

    fn conclude(&mut self) {
        let path = self.times.path(self.problem);
        let (length, jobs) = (time(self.times.length), self.times.order.len());
        let text = format!(
            "A job with no slack is critical: any delay to it delays the end. {} form a chain from \
             start to end, a critical path. So all can be done at {length}, and no sooner.",
            self.names.list(&path)
        );
        let durations: Vec<String> = path.iter().map(|&job| time(self.duration(job))).collect();
        let formula = format!("Cmax = {} = {length}", durations.join(" + "));
        let arcs = path.windows(2).map(|pair| (pair[0], pair[1])).collect();
        let is_critical = |&place: &usize| self.times.slack(self.times.order[place]) == 0;
        let marks = (0..jobs).filter(is_critical).map(|place| (place, 6));
        let figures = vec![self.network(arcs), self.table(jobs, jobs).marking(marks)];
        self.told
            .say("Critical path", text, formula, &path, figures);

        let run = |&job: &usize| Run {
            job,
            start: self.times.earliest[job],
            end: self.earliest_end(job),
            machine: None,
        };
        let schedule = Figure::Schedule {
            runs: self.times.order.iter().map(run).collect(),
            critical: Vec::new(),
        };
        let text = "Here every job starts as early as it can. Slack is shared along a chain: \
                    what one job uses up, those behind it lose.";
        let figures = vec![schedule];
        self.told
            .say("The schedule", text.into(), String::new(), &path, figures);
        for job in 0..jobs {
            let times = [
                self.times.earliest[job],
                self.times.latest[job],
                self.times.slack(job),
            ];
            let (name, [earliest, latest, slack]) = (self.names.job(job), times.map(time));
            self.told.answer.push(format!(
                "{name} has the earliest start {earliest}, the latest start {latest} and the slack {slack}."
            ));
        }
        self.told.answer.push(format!(
            "A critical path is {}. Its length, {length}, is the optimum when any number of jobs \
             may run at once.",
            self.names.in_full(&path)
        ));
    }

    fn network(&self, lit: Vec<(usize, usize)>) -> Figure {
        Figure::links(self.problem, lit)
    }

    /// With so many rows of the forward pass filled in from the top, and of the backward from the bottom.
    fn table(&self, forward: usize, backward: usize) -> Figure {
        let jobs = self.times.order.len();
        let row = |(place, &job): (usize, &usize)| {
            let mut cells = vec![self.names.job(job), time(self.duration(job))];
            if place < forward {
                cells.extend([self.times.earliest[job], self.earliest_end(job)].map(time));
            }
            if place + backward >= jobs {
                let start = self.times.latest[job];
                let end = start + self.duration(job);
                cells.extend([start, end, self.times.slack(job)].map(time));
            }
            cells.resize(7, String::new());
            cells
        };
        Figure::table(
            "Earliest (E) and latest (L) start (S) and finish (F)",
            ["Job", "time", "ES", "EF", "LS", "LF", "slack"],
            self.times.order.iter().enumerate().map(row),
        )
    }
}

fn time(ticks: Ticks) -> String {
    Decimal::from_ticks(ticks).to_string()
}

/// `max(3, 7) = `, or nothing if there is no choice or too much of it.
fn terms(function: &str, times: impl Iterator<Item = Ticks>) -> String {
    let times: Vec<String> = times.map(time).collect();
    match times.len() {
        2..=MOST_TERMS => format!("{function}({}) = ", times.join(", ")),
        _ => String::new(),
    }
}
