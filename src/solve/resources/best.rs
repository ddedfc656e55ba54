//! The default solver. It makes a rough front at once, and then improves and proves it in rounds.
//!
//! Each round sends local search and branch and bound into the zones where a better point could
//! still lie, and merges what they return in a fixed order. While the zones follow the whole front,
//! every schedule that no point of the front covers lies in an open zone. So the front is complete
//! when no zone is left.

use std::cmp::Reverse;
use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;

use super::front::Front;
use super::instance::{Direction, Found, Instance};
use super::memo::MOST_JOBS;
use super::packed::Packed;
use super::tasks::{self, Context, Probe, Visit};
use super::zones::Zones;
use super::{plan, sweep};
use crate::model::Problem;
use crate::model::precedence;
use crate::solve::{Budget, Plan, Report, Settings, Status};

/// Branch and bound searches alive at once; each may hold about 50 MB.
const PROBES: usize = 4;
/// How many nodes each probe searches in a round: the first while a proof seems in reach, and the
/// second otherwise.
const LONG_SLICE: usize = 1 << 14;
const SHORT_SLICE: usize = 1 << 9;
/// Up to this many jobs, or twice as many for the shortest schedule alone, proofs are taken to be in reach.
const FEW_JOBS: usize = 20;
/// Up to this many jobs, a zone remembers where local search stopped.
const TRAIL_JOBS: usize = 1000;
const REPORT_PAUSE: Duration = Duration::from_millis(50);

struct Search<'a, const WORDS: usize> {
    context: Context<'a, WORDS>,
    problem: &'a Problem,
    shortest: bool,
    front: Front,
    zones: Zones<'a>,
    probes: Vec<Probe<'a, WORDS>>,
    /// The nodes that each probe gets in the next round.
    slice: usize,
    /// Every schedule has been enumerated.
    swept: bool,
    /// There is something new to report.
    changed: bool,
    rng: Rng,
}

pub(super) fn solve<const WORDS: usize>(
    problem: &Problem,
    instance: &Instance,
    settings: &Settings,
    budget: &Budget,
    report: Report,
) -> Plan {
    let packed = Packed::<WORDS>::new(instance);
    let mut search = Search {
        context: Context {
            instance,
            packed: &packed,
            budget,
        },
        problem,
        shortest: settings.shortest,
        front: Front::new(instance, settings.shortest),
        zones: Zones::new(instance, !settings.shortest),
        probes: Vec::new(),
        slice: SHORT_SLICE,
        swept: false,
        changed: true,
        rng: Rng::with_seed(budget.seed),
    };
    search.zones.split(&search.front.points[0].criteria);
    search.sketch(&settings.warm_start);
    let mut may_sweep = !settings.shortest && instance.jobs() <= sweep::MOST_JOBS;
    let mut next_report = Instant::now();
    while !search.is_complete() && !budget.is_spent() {
        let now = Instant::now();
        if search.changed && now >= next_report {
            report(search.plan());
            search.changed = false;
            next_report = now + REPORT_PAUSE.max(now.elapsed() * 10);
        }
        if may_sweep && !search.zones.whole_front && search.zones.open.is_empty() {
            search.swept = sweep::complete(instance, &mut search.front, &budget.share(0.8));
            (may_sweep, search.changed) = (false, true);
        } else {
            search.round();
        }
    }
    search.plan()
}

impl<const WORDS: usize> Search<'_, WORDS> {
    fn is_complete(&self) -> bool {
        self.swept || (self.zones.open.is_empty() && (self.shortest || self.zones.whole_front))
    }

    fn plan(&self) -> Plan {
        let (instance, complete) = (self.context.instance, self.is_complete());
        let proven = |found: &Found| (complete && !self.shortest) || self.zones.proves(found);
        let points = self
            .front
            .points
            .iter()
            .map(|found| instance.point(found, proven(found)))
            .collect();
        let bound = if complete {
            self.front.points[0].makespan()
        } else {
            self.zones.lower_bound
        };
        let mut plan = plan(
            self.problem,
            points,
            Status::proven_if(complete),
            instance.ticks(bound),
        );
        if self.front.thinned && !self.shortest && !complete {
            let kept = self.front.points.len();
            plan.notes.push(format!(
                "There are too many trade-offs to keep; these {kept} are a spread of them."
            ));
        }
        plan
    }

    fn add(&mut self, found: Found) {
        let found = Arc::new(found);
        if self.front.insert(&found) {
            if self.front.thinned {
                self.zones.narrow();
            }
            self.zones.split(&found.criteria);
            self.changed = true;
        }
    }

    /// The first front: a schedule at the limits, then one for each of a spread of capacities.
    fn sketch(&mut self, warm_start: &[usize]) {
        let instance = self.context.instance;
        if self.is_complete() {
            return;
        }
        let steps = usize::from(instance.jobs() <= TRAIL_JOBS);
        let mut visits = vec![self.visit(instance.limits.clone(), None, steps)];
        if warm_start.len() == instance.jobs() && !self.context.budget.is_spent() {
            let wanted = precedence::positions(warm_start);
            let order = precedence::order_by(self.problem, |job| wanted[job]);
            let starts = precedence::positions(&order)
                .into_iter()
                .map(|position| position as i64)
                .collect();
            visits.push(self.visit(instance.limits.clone(), Some(Arc::new(starts)), steps));
        }
        self.run(visits);
        if self.shortest || self.is_complete() || self.context.budget.is_spent() {
            return;
        }
        let count = (20_000 / instance.jobs())
            .clamp(3, 48)
            .min(2 * instance.jobs());
        let even = count.min(8);
        let spread = (0..count).map(|index| {
            let capacities = self.capacities_at((index < even).then(|| index as f64 / even as f64));
            self.visit(capacities, None, steps)
        });
        let visits = spread.collect();
        self.run(visits);
    }

    /// Capacities at a fraction of the way from the floors to the shortest schedule's peaks, on a logarithmic
    /// scale. Without a fraction, they lie scattered around a random one and may reach a little past those peaks.
    fn capacities_at(&mut self, fraction: Option<f64>) -> Vec<i64> {
        let (instance, centre) = (self.context.instance, self.rng.f64());
        let capacity = |resource: usize| {
            let (floor, peak) = (
                instance.floors[resource],
                self.front.points[0].peaks()[resource],
            );
            let fraction = fraction.unwrap_or_else(|| centre + self.rng.f64() - 0.4);
            let capacity = floor as f64 * (peak as f64 / floor.max(1) as f64).powf(fraction);
            (capacity.round() as i64).clamp(floor, instance.limits[resource])
        };
        (0..instance.resources()).map(capacity).collect()
    }

    fn visit(&mut self, capacities: Vec<i64>, trail: Option<Arc<Vec<i64>>>, steps: usize) -> Visit {
        let deadline = self.front.shortest_within(&capacities).makespan() - 1;
        Visit {
            capacities,
            deadline,
            trail,
            steps,
            seed: self.rng.u64(..),
            found: None,
        }
    }

    fn round(&mut self) {
        let jobs = self.context.instance.jobs();
        let proving = jobs <= FEW_JOBS || (self.shortest && jobs <= 2 * FEW_JOBS);
        let least_slice = match self.zones.open.len() {
            _ if proving => LONG_SLICE,
            ..=PROBES => LONG_SLICE / 2,
            _ => SHORT_SLICE,
        };
        self.slice = (self.slice * 3 / 4).max(least_slice);
        let count = match jobs {
            _ if proving => 2,
            ..=TRAIL_JOBS => 8,
            _ => 4,
        };
        let visits = (0..count)
            .map(|index| self.next_visit(index, proving))
            .collect();
        if jobs <= MOST_JOBS {
            self.choose_probes(least_slice);
        }
        self.run(visits);
    }

    /// Local search goes to the zone that has had the least, and now and then to the limits, which the plan is
    /// judged by. Once zones are no longer kept, it goes to random capacities.
    fn next_visit(&mut self, index: usize, proving: bool) -> Visit {
        let instance = self.context.instance;
        let placements = if proving { 4000 } else { 12_000 };
        let most_steps = (placements / instance.jobs()).max(2);
        let at_limits = index == 0 && self.rng.u8(..4) == 0;
        let scatter = !self.shortest && !self.zones.whole_front && index > 0;
        let rng = &mut self.rng;
        let zone = self
            .zones
            .open
            .iter_mut()
            .filter(|_| !scatter)
            .min_by_key(|zone| {
                (
                    !(at_limits && zone.capacities() == instance.limits),
                    zone.visits,
                    rng.u32(..),
                )
            });
        let (capacities, trail, steps) = match zone {
            Some(zone) => {
                zone.visits += 1;
                (
                    zone.capacities().to_vec(),
                    zone.trails.pop(),
                    most_steps.min(8 << zone.visits.min(16)),
                )
            }
            None => (self.capacities_at(None), None, most_steps.min(32)),
        };
        let origin = self.origin(&capacities, trail);
        self.visit(capacities, origin, steps)
    }

    /// The starts whose order a visit begins with; mostly those where an earlier one stopped.
    fn origin(
        &mut self,
        capacities: &[i64],
        trail: Option<Arc<Vec<i64>>>,
    ) -> Option<Arc<Vec<i64>>> {
        let best = &self.front.shortest_within(capacities).starts;
        Some(match (trail, self.rng.u8(..12)) {
            (Some(trail), 3..) => trail,
            // The sum of two schedules' starts orders the jobs between the two, and keeps every link.
            (Some(trail), 2) => Arc::new(
                trail
                    .iter()
                    .zip(best)
                    .map(|(own, best)| own + best)
                    .collect(),
            ),
            // A long order changes too slowly under local search to suit other capacities.
            (None, 6..) if best.len() > TRAIL_JOBS => return None,
            // A schedule that needs a little more of one resource is often a good pattern.
            (_, choice) if choice % 2 == 0 && !capacities.is_empty() => {
                let (mut near, resource) =
                    (capacities.to_vec(), self.rng.usize(..capacities.len()));
                near[resource] += 1 + near[resource] / 16;
                Arc::new(self.front.shortest_within(&near).starts.clone())
            }
            _ => Arc::new(best.clone()),
        })
    }

    /// Keeps the probes whose zones are still open, and starts others on the zones tried least.
    /// A probe that has used its allowance gives way if zones are waiting, and returns with a larger one.
    fn choose_probes(&mut self, least_slice: usize) {
        let instance = self.context.instance;
        let crowded = self.zones.open.len() > self.probes.len();
        self.probes.retain_mut(|probe| {
            let Some(zone) = self.zones.find(&probe.capacities) else {
                return false;
            };
            probe.deadline = zone.corner[0];
            probe.allowance > 0 || !crowded
        });
        let directions: &[Direction] = if instance.has_links() {
            &[Direction::Forward, Direction::Backward]
        } else {
            &[Direction::Forward]
        };
        while self.probes.len() < PROBES {
            let probes = &self.probes;
            let options = self.zones.open.iter_mut().filter_map(|zone| {
                let live = || {
                    probes
                        .iter()
                        .filter(|probe| probe.capacities == zone.capacities())
                };
                let mut turns = directions
                    .iter()
                    .cycle()
                    .skip(zone.probes as usize % 2)
                    .take(2);
                let direction =
                    *turns.find(|&&turn| live().all(|probe| probe.direction != turn))?;
                Some((
                    (
                        live().count(),
                        zone.probes,
                        Reverse(zone.capacities() == instance.limits),
                    ),
                    zone,
                    direction,
                ))
            });
            let Some((_, zone, direction)) =
                options.min_by_key(|(key, zone, _)| (*key, zone.corner[0]))
            else {
                break;
            };
            self.probes.push(Probe {
                capacities: zone.capacities().to_vec(),
                deadline: zone.corner[0],
                direction,
                slice: 0,
                allowance: (8 * least_slice).saturating_mul(3_usize.saturating_pow(zone.probes)),
                bound: 0,
                branch: None,
                found: None,
            });
            zone.probes += 1;
        }
        self.probes
            .iter_mut()
            .for_each(|probe| probe.slice = self.slice);
    }

    fn run(&mut self, mut visits: Vec<Visit>) {
        tasks::run_all(self.context, &mut self.probes, &mut visits);
        for visit in visits {
            if let Some(zone) = self.zones.find(&visit.capacities) {
                zone.trails
                    .extend(visit.trail.filter(|starts| starts.len() <= TRAIL_JOBS));
            }
            visit.found.into_iter().for_each(|found| self.add(found));
        }
        for index in 0..self.probes.len() {
            if let Some(found) = self.probes[index].found.take() {
                self.add(found);
            }
            let probe = &mut self.probes[index];
            if probe.bound > 0 {
                self.zones
                    .prove(&probe.capacities, std::mem::take(&mut probe.bound));
                self.changed = true;
            }
            if probe.branch.as_ref().is_some_and(|branch| branch.is_done()) {
                self.slice = (self.slice * 3).min(LONG_SLICE);
            }
        }
    }
}
