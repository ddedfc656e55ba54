//! The figures of the flow-shop walk-through. A shop too large for one is shown in part.

use super::rounds::Round;
use crate::explain::Figure;
use crate::explain::names::{shorten, signed};
use crate::model::{Decimal, Problem};
use crate::solve::flow_shop::path::{Path, floors};
use crate::solve::flow_shop::runs;
use crate::solve::flow_shop::shop::{Shop, Time};

const MOST_JOBS: usize = 10;
const MOST_MACHINES: usize = 8;
const MOST_RUNS: usize = 600;

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub problem: &'a Problem,
    pub shop: &'a Shop,
}

/// A path's stay on one machine, from one job to another.
pub(super) struct Stretch {
    pub machine: usize,
    jobs: (usize, usize),
    pub time: Time,
}

impl View<'_> {
    /// Whether the tables show the whole shop.
    pub fn fits(self) -> bool {
        self.shop.jobs <= MOST_JOBS && self.shop.machines <= MOST_MACHINES
    }

    /// How many positions the table of δ covers.
    pub fn shown(self) -> usize {
        self.shop.jobs.min(MOST_JOBS)
    }

    pub fn time(self, time: Time) -> String {
        signed(Decimal::from_ticks(self.shop.ticks(time)))
    }

    pub fn job(self, job: usize) -> String {
        shorten(self.problem.name(job), 18)
    }

    pub fn machine(self, machine: usize) -> String {
        shorten(&self.problem.machines[machine], 18)
    }

    pub fn stretches(self, order: &[usize], path: &Path) -> Vec<Stretch> {
        let stretch = |cells: &[(usize, usize)]| Stretch {
            machine: cells[0].1,
            jobs: (order[cells[0].0], order[cells[cells.len() - 1].0]),
            time: cells
                .iter()
                .map(|&(position, machine)| self.shop.steps(order[position])[machine])
                .sum(),
        };
        path.cells()
            .chunk_by(|a, b| a.1 == b.1)
            .map(stretch)
            .collect()
    }

    pub fn gantt(self, order: &[usize]) -> Option<Figure> {
        (order.len() * self.shop.machines <= MOST_RUNS).then(|| {
            let heads = self.shop.heads(order);
            let cells = Path::critical(self.shop, &heads, 0).cells().into_iter();
            let critical = cells
                .map(|(position, machine)| (order[position], machine))
                .collect();
            Figure::Schedule {
                runs: runs(self.problem, order).collect(),
                critical,
            }
        })
    }

    /// The Gantt chart, or in a large shop just the critical path.
    pub fn schedule(self, order: &[usize]) -> Figure {
        let path = || Path::critical(self.shop, &self.shop.heads(order), 0);
        self.gantt(order)
            .unwrap_or_else(|| self.matrix(order, &path()))
    }

    /// The times with the path marked, or in a large shop the path's longest stretches.
    pub fn matrix(self, order: &[usize], path: &Path) -> Figure {
        if !self.fits() {
            let mut stretches = self.stretches(order, path);
            stretches.sort_by_key(|stretch| -stretch.time);
            stretches.truncate(MOST_JOBS);
            stretches.sort_by_key(|stretch| stretch.machine);
            let row = |Stretch {
                           machine,
                           jobs,
                           time,
                       }| {
                vec![
                    self.machine(machine),
                    self.job(jobs.0),
                    self.job(jobs.1),
                    self.time(time),
                ]
            };
            return Figure::Table {
                title: format!(
                    "The longest stretches of a critical path of {}",
                    self.time(path.length)
                ),
                header: ["Machine", "From", "To", "Time"].map(String::from).into(),
                rows: stretches.into_iter().map(row).collect(),
                lit: Vec::new(),
            };
        }
        let steps = |position: usize| self.shop.steps(order[position]);
        self.by_machine("Times, with the critical path marked", order, steps, path)
    }

    /// When each job ends on each machine, with the path marked.
    pub fn ends(self, order: &[usize], path: &Path) -> Figure {
        if !self.fits() {
            return self.matrix(order, path);
        }
        let (heads, machines) = (self.shop.heads(order), self.shop.machines);
        let ends = |position: usize| &heads[(position + 1) * machines..][..machines];
        self.by_machine(
            "Finishing times C, with a critical path marked",
            order,
            ends,
            path,
        )
    }

    /// A row for each position of the order.
    pub fn by_machine<'a>(
        self,
        title: &str,
        order: &[usize],
        times: impl Fn(usize) -> &'a [Time],
        path: &Path,
    ) -> Figure {
        let width = (58 / self.shop.machines - 2).min(12);
        let machines = self
            .problem
            .machines
            .iter()
            .map(|name| shorten(name, width));
        let row = |(position, &job): (usize, &usize)| {
            let times = times(position).iter().map(|&time| self.time(time));
            [self.job(job)].into_iter().chain(times).collect()
        };
        let header = ["Job".into()].into_iter().chain(machines);
        let cells = path.cells().into_iter();
        Figure::table(title, header, order.iter().enumerate().map(row))
            .marking(cells.map(|(position, machine)| (position, machine + 1)))
    }

    /// δ by job and new place. It marks one move, or else all that promise a gain.
    pub fn deltas(self, round: &Round, only: Option<(usize, usize)>) -> Figure {
        self.deltas_on(
            "δ for moving a job to each place",
            round,
            &round.paths,
            only,
        )
    }

    /// The least δ of these paths.
    pub fn deltas_on(
        self,
        title: &str,
        round: &Round,
        paths: &[Path],
        only: Option<(usize, usize)>,
    ) -> Figure {
        let (shown, jobs) = (self.shown(), self.shop.jobs);
        let around = |position: usize| {
            let first = if position < shown {
                0
            } else {
                (position - shown / 2).min(jobs - shown)
            };
            first..first + shown
        };
        let (from, to) = only
            .or(round.taken.as_ref().map(|taken| (taken.from, taken.to)))
            .unwrap_or((0, 0));
        let (mut rows, mut lit) = (Vec::new(), Vec::new());
        for from in around(from) {
            let floors = floors(self.shop, &round.order, paths, from);
            let mut row = vec![format!(
                "{} {}",
                from + 1,
                shorten(self.problem.name(round.order[from]), 12)
            )];
            for to in around(to) {
                let delta = round.makespan() - floors[to];
                if only.map_or(delta > 0, |only| only == (from, to)) {
                    lit.push((rows.len(), row.len()));
                }
                row.push(if to == from {
                    "·".into()
                } else {
                    self.time(delta)
                });
            }
            rows.push(row);
        }
        let part = if shown < jobs {
            " (a part of the table)"
        } else {
            ""
        };
        Figure::Table {
            title: format!("{title}{part}"),
            header: ["From place".into()]
                .into_iter()
                .chain(around(to).map(|to| (to + 1).to_string()))
                .collect(),
            rows,
            lit,
        }
    }
}
