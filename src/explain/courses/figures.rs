//! The tables, diagrams and names of the courses walk-through, cut to fit a small screen.

use std::ops::Range;

use crate::explain::Figure;
use crate::explain::names::shorten;
use crate::model::text::list;
use crate::model::{Decimal, Problem, TICKS_PER_UNIT};
use crate::solve::courses::cells::Cells;
use crate::solve::courses::judge;
use crate::solve::courses::network::{Network, charge};

pub(super) const MOST_ROWS: usize = 10;
const MOST_DRAWN_JOBS: usize = 40;

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub problem: &'a Problem,
    pub network: &'a Network,
    /// The problem's position of each of the network's courses.
    pub courses: &'a [usize],
}

impl View<'_> {
    /// A table of the cells around the cell `focus`, for the order with this `number`. Only the
    /// first `seated` of the jobs that are not extreme appear in it. Also returns which cells it
    /// shows.
    pub(super) fn cell_table(
        &self,
        number: usize,
        cells: &Cells,
        seated: usize,
        focus: usize,
    ) -> (Figure, Range<usize>) {
        let shown = around(focus, cells.prices.len());
        let mut seats = vec![Vec::new(); shown.len()];
        for (node, job) in self
            .other_jobs()
            .take(seated)
            .filter(|(node, _)| shown.contains(&cells.seats[*node].cell))
        {
            seats[cells.seats[node].cell - shown.start].push(self.problem.name(job));
        }
        let row = |(cell, jobs): (usize, Vec<&str>)| {
            let is_open = |&course: &usize| {
                let (first, last) = self.network.ends[course];
                (cells.seats[first].cell..cells.seats[last].cell).contains(&cell)
            };
            let open: Vec<String> = (0..self.courses.len())
                .filter(is_open)
                .take(12)
                .map(|course| self.course(course))
                .collect();
            vec![
                cell.to_string(),
                cell.checked_sub(1).map_or("the start".into(), |before| {
                    self.event(cells.events[before])
                }),
                shorten(&open.join(", "), 27),
                weight(cells.prices[cell]).to_string(),
                shorten(&list(jobs, 6), 20),
            ]
        };
        let title = titled(
            &format!("Cells of order {number}"),
            &shown,
            cells.prices.len(),
        );
        let header = ["Cell", "After", "Open courses", "Cost", "Other jobs"]
            .map(String::from)
            .into();
        (
            Figure::Table {
                title,
                header,
                rows: shown.clone().zip(seats).map(row).collect(),
                lit: Vec::new(),
            },
            shown,
        )
    }

    pub(super) fn course_table(&self, lit: Option<usize>) -> Figure {
        let shown = around(lit.unwrap_or(0), self.courses.len());
        let end = |event: usize| {
            self.network.nodes[event]
                .jobs
                .first()
                .map_or("not fixed".into(), |&job| self.job(job))
        };
        let row = |course: usize| {
            let (own, (first, last)) = (
                &self.problem.courses[self.courses[course]],
                self.network.ends[course],
            );
            vec![
                self.course(course),
                own.weight.to_string(),
                own.jobs.len().to_string(),
                end(first),
                end(last),
            ]
        };
        Figure::Table {
            title: titled("Courses", &shown, self.courses.len()),
            header: ["Course", "Weight", "Jobs", "First job", "Last job"]
                .map(String::from)
                .into(),
            lit: lit
                .iter()
                .flat_map(|course| [3, 4].map(|column| (course - shown.start, column)))
                .collect(),
            rows: shown.map(row).collect(),
        }
    }

    pub(super) fn graph(&self) -> Option<Figure> {
        (self.problem.jobs.len() <= MOST_DRAWN_JOBS)
            .then(|| Figure::links(self.problem, Vec::new()))
    }

    /// What each job pays, in the order that the cells give.
    pub(super) fn bill(&self, number: usize, cells: &Cells) -> Option<Figure> {
        if self.problem.jobs.len() > MOST_DRAWN_JOBS {
            return None;
        }
        let mut rows = Vec::new();
        for index in cells.order(self.network) {
            let (node, seat) = (&self.network.nodes[index], cells.seats[index]);
            let (place, price) = match node.is_event() {
                true => ("extreme".into(), cells.prices[seat.cell - 1] + node.opens),
                false => (format!("cell {}", seat.cell), cells.prices[seat.cell]),
            };
            for &job in &node.jobs {
                let length = self.problem.jobs[job].planned();
                rows.push(vec![
                    self.job(job),
                    place.clone(),
                    Decimal::from_ticks(length).to_string(),
                    weight(price).to_string(),
                    Decimal::from_cost(charge(price, length)).to_string(),
                ]);
            }
        }
        let title = format!("What each job pays in order {number}");
        Some(Figure::table(
            title,
            ["Job", "place", "time", "open weight", "pays"],
            rows,
        ))
    }

    pub(super) fn schedule(&self, cells: &Cells) -> Option<Figure> {
        let runs = || judge(self.problem, &self.order(cells)).schedule;
        (self.problem.jobs.len() <= MOST_DRAWN_JOBS).then(|| Figure::Schedule {
            runs: runs(),
            critical: Vec::new(),
        })
    }

    pub(super) fn order(&self, cells: &Cells) -> Vec<usize> {
        self.network.jobs_of(&cells.order(self.network)).collect()
    }

    /// The jobs that are not extreme, as pairs of the solver's node and the job.
    pub(super) fn other_jobs(&self) -> impl Iterator<Item = (usize, usize)> {
        let classes = self
            .network
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| !node.is_event());
        classes.flat_map(|(index, node)| node.jobs.iter().map(move |&job| (index, job)))
    }

    /// A sentence that names the course's first and last job.
    pub(super) fn extreme_jobs(&self, course: usize) -> String {
        let (first, last) = self.network.ends[course];
        let (name, first, last) = (self.course(course), self.event(first), self.event(last));
        format!("{name} runs from {first} to {last}.")
    }

    /// `(A, B, D) with H = 12`.
    pub(super) fn priced_order(&self, cells: &Cells) -> String {
        let events: Vec<String> = cells
            .events
            .iter()
            .map(|&event| self.event(event))
            .collect();
        format!(
            "({}) with H = {}",
            events.join(", "),
            Decimal::from_cost(cells.cost)
        )
    }

    pub(super) fn job(&self, job: usize) -> String {
        shorten(self.problem.name(job), 18)
    }

    pub(super) fn course(&self, course: usize) -> String {
        shorten(&self.problem.courses[self.courses[course]].name, 14)
    }

    pub(super) fn event(&self, event: usize) -> String {
        let node = &self.network.nodes[event];
        let course = self
            .network
            .ends
            .iter()
            .position(|&(first, last)| first == event || last == event);
        match node.jobs.first() {
            Some(&job) => self.job(job),
            None => format!(
                "{} {}",
                self.course(course.unwrap_or(0)),
                if node.opens > 0 { "opens" } else { "closes" }
            ),
        }
    }
}

pub(super) fn weight(thousandths: i64) -> Decimal {
    Decimal::from_cost(charge(thousandths, TICKS_PER_UNIT))
}

/// The rows to show so that `focus` is among them.
fn around(focus: usize, rows: usize) -> Range<usize> {
    let start = focus
        .saturating_sub(MOST_ROWS / 2)
        .min(rows.saturating_sub(MOST_ROWS));
    start..rows.min(start + MOST_ROWS)
}

fn titled(title: &str, shown: &Range<usize>, rows: usize) -> String {
    if shown.len() < rows {
        format!("{title} ({} of {rows})", shown.len())
    } else {
        title.into()
    }
}
