//! Dynamic programming along the p/w axis for the outline of the order with the largest box.
//!
//! A segment depends only on its job, the *owner*, and on that job's two neighbours. So between two
//! owners there is no job, or one, or a *gap*: an opening job, a closing job, and any others whose
//! range meets the stretch from the opener's start to the closer's end. Those others need not be
//! named, which is why only a block's first two and last two jobs matter. A job that meets no gap
//! is *due*: it has to be named before the sweep passes its end.
//!
//! A state remembers a named job only if it would otherwise be due, or if it is *watched*. The best
//! outline may therefore name a job twice, and its value is an upper bound.
//!
//! The sweep visits the points from left to right, and a state only ever moves right. So when it
//! reaches a point, every state that waits there is known, and only the best of equal states needs
//! to go on. If states had to be dropped for lack of width, the value is no longer a bound, and
//! `complete` says so.

use std::collections::BTreeSet;

use super::super::effort::Effort;
use super::axis::{Axis, Piece};

const NONE: u32 = u32::MAX;
const GAP: u32 = u32::MAX - 1;
/// How many named jobs a state can remember.
const REMEMBERED: usize = 14;

pub(super) struct Swept {
    pub outline: Vec<Piece>,
    pub value: f64,
    /// Nothing was left out, so no order has a perimeter above `value`.
    pub complete: bool,
}

/// Keeps at most `width` states at a point, and tries about as many jobs for each role.
pub(super) fn sweep(axis: &Axis, watched: &[bool], width: usize, effort: &mut Effort) -> Swept {
    let mut by_density: Vec<usize> = (0..axis.len())
        .filter(|&job| axis.density[job] > 0.0)
        .collect();
    by_density.sort_by(|&a, &b| axis.density[b].total_cmp(&axis.density[a]));
    let mut density_rank = vec![None; axis.len()];
    by_density
        .iter()
        .enumerate()
        .for_each(|(rank, &job)| density_rank[job] = Some(rank));

    let empty = State {
        job: NONE,
        covered: 0,
        due: 0,
        named: Named::EMPTY,
        value: 0.0,
        trail: NONE,
        new: [NONE; 3],
    };
    let mut sweep = Sweep {
        axis,
        watched,
        width,
        waiting: vec![Vec::new(); axis.points.len()],
        opening: vec![Vec::new(); axis.len()],
        plainly_opened: vec![0.0; axis.len()],
        gaps: vec![State { trail: 0, ..empty }],
        trails: vec![(NONE, GAP)],
        best: State { trail: 0, ..empty },
        complete: true,
    };
    sweep.waiting[0].push(empty);
    let mut spanning = BTreeSet::new();
    for (point, &(job, _)) in axis.points.iter().enumerate() {
        if axis.start[job] == point {
            spanning.extend(density_rank[job]);
            sweep.open_gaps(job, effort);
        } else {
            density_rank[job].map(|rank| spanning.remove(&rank));
            sweep.close_gaps(job, effort);
        }
        let mut states = std::mem::take(&mut sweep.waiting[point]);
        sweep.complete &= thin(&mut states, width);
        for state in states {
            sweep.expand(
                state,
                point,
                spanning.iter().map(|&rank| by_density[rank]),
                effort,
            );
        }
        if !effort.spend(20) {
            sweep.complete = false;
            break;
        }
    }
    sweep.result()
}

/// A small sorted set of jobs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Named([u32; REMEMBERED]);

impl Named {
    const EMPTY: Self = Self([NONE; REMEMBERED]);

    fn jobs(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .take_while(|&&job| job != NONE)
            .map(|&job| job as usize)
    }

    fn has(&self, job: usize) -> bool {
        self.0.contains(&(job as u32))
    }

    fn within(&self, other: &Self) -> bool {
        self.jobs().all(|job| other.has(job))
    }

    fn only(&self, keep: impl Fn(usize) -> bool) -> Self {
        let mut kept = Self::EMPTY;
        kept.0
            .iter_mut()
            .zip(self.jobs().filter(|&job| keep(job)))
            .for_each(|(slot, job)| *slot = job as u32);
        kept
    }

    /// Tells whether there was room; if not, the job that starts first is forgotten.
    fn add(&mut self, job: usize) -> bool {
        let room = self.0[REMEMBERED - 1] == NONE;
        if !room {
            self.0.copy_within(1.., 0);
        }
        let mut at = REMEMBERED - 1;
        while at > 0 && self.0[at - 1] > job as u32 {
            self.0[at] = self.0[at - 1];
            at -= 1;
        }
        self.0[at] = job as u32;
        room
    }
}

/// The start of an outline. It waits at the point where its next segment may begin, or in a gap.
#[derive(Clone, Copy)]
struct State {
    /// The next owner if that is settled; in a gap, the opener while its range lasts.
    job: u32,
    /// Jobs numbered below this meet an earlier gap, or have ended.
    covered: u32,
    /// The position in the axis's `by_end` of the first job that is due.
    due: u32,
    /// The jobs already in the outline that this state has to remember.
    named: Named,
    /// The perimeter earned so far.
    value: f64,
    /// The outline is this trail and then the `new` pieces.
    trail: u32,
    new: [u32; 3],
}

/// Keeps the best of equal states, and of those the best `width`. Tells whether that was all.
fn thin(states: &mut Vec<State>, width: usize) -> bool {
    let key = |state: &State| (state.job, state.covered, state.due, state.named);
    states.sort_unstable_by(|a, b| key(a).cmp(&key(b)).then(b.value.total_cmp(&a.value)));
    states.dedup_by_key(|state| key(state));
    let all = states.len() <= width;
    if !all {
        states.select_nth_unstable_by(width, |a, b| b.value.total_cmp(&a.value));
        states.truncate(width);
    }
    all
}

struct Sweep<'a> {
    axis: &'a Axis,
    watched: &'a [bool],
    width: usize,
    /// By point: the states whose next segment may begin there.
    waiting: Vec<Vec<State>>,
    /// By job: the gaps that it opens, and the best value of one that remembers no other job.
    opening: Vec<Vec<State>>,
    plainly_opened: Vec<f64>,
    /// The gaps open now, best first.
    gaps: Vec<State>,
    /// An earlier trail and the piece that follows it.
    trails: Vec<(u32, u32)>,
    best: State,
    complete: bool,
}

impl Sweep<'_> {
    /// Stores the new pieces, which is put off until a state is known to be kept.
    fn commit(&mut self, state: &mut State) {
        for piece in std::mem::replace(&mut state.new, [NONE; 3])
            .into_iter()
            .filter(|&piece| piece != NONE)
        {
            self.trails.push((state.trail, piece));
            state.trail = self.trails.len() as u32 - 1;
        }
    }

    /// The range of `opener` starts here, so its gaps join the open ones. Gaps that others beat are
    /// dropped.
    fn open_gaps(&mut self, opener: usize, effort: &mut Effort) {
        let mut all = std::mem::take(&mut self.opening[opener]);
        if all.is_empty() {
            return;
        }
        self.complete &= thin(&mut all, self.width);
        all.splice(..0, self.gaps.drain(..));
        all.sort_by(|a, b| b.value.total_cmp(&a.value));
        for mut gap in all {
            // Whichever job is to close this gap, one of two better gaps with different openers can take it.
            let mut better = self
                .gaps
                .iter()
                .filter(|other| other.named.within(&gap.named))
                .map(|other| other.job);
            let beaten = better.next().is_some_and(|first| {
                first == NONE
                    || first == gap.job
                    || gap.named.has(first as usize)
                    || better.any(|job| job != first)
            });
            if !effort.spend(self.gaps.len()) || (!beaten && self.gaps.len() == self.width) {
                self.complete = false;
                return;
            }
            if !beaten {
                self.commit(&mut gap);
                self.gaps.push(gap);
            }
        }
    }

    /// The range of `closer` ends here, so it closes each open gap that has not used it already.
    fn close_gaps(&mut self, closer: usize, effort: &mut Effort) {
        let point = self.axis.end[closer];
        let covered = self.axis.started[point];
        let due = self.axis.first_to_end[covered] as u32;
        let mut closed: Vec<State> = Vec::new();
        for gap in &mut self.gaps {
            if gap.job == closer as u32 || gap.named.has(closer) {
                gap.named = gap.named.only(|job| job != closer);
                gap.job = if gap.job == closer as u32 {
                    NONE
                } else {
                    gap.job
                };
            } else if effort.spend(closed.len())
                && !closed.iter().any(|other| other.named.within(&gap.named))
            {
                closed.push(State {
                    job: NONE,
                    covered: covered as u32,
                    due,
                    new: [closer as u32, NONE, NONE],
                    ..*gap
                });
            }
        }
        closed.into_iter().for_each(|state| self.wait(state, point));
    }

    /// The point by which the state has to name a job or open a gap.
    fn deadline(&self, state: &State) -> usize {
        self.axis
            .by_end
            .get(state.due as usize)
            .map_or(self.axis.points.len(), |&job| self.axis.end[job])
    }

    /// Records that the outline uses this job, and moves `due` past the jobs that are settled.
    fn name(&mut self, mut state: State, job: usize, effort: &mut Effort) -> State {
        let (covered, from) = (state.covered as usize, state.due as usize);
        if job >= covered || self.watched[job] {
            self.complete &= state.named.add(job);
        }
        let settled = |&&other: &&usize| other < covered || state.named.has(other);
        let passed = self.axis.by_end[from..].iter().take_while(settled).count();
        effort.spend(20 + passed);
        State {
            due: (from + passed) as u32,
            ..state
        }
    }

    /// Puts the state aside until the sweep reaches `point`, unless a due job ends before then.
    fn wait(&mut self, mut state: State, point: usize) {
        if self.deadline(&state) < point {
            return;
        }
        state.named = state.named.only(|job| self.axis.end[job] > point);
        if self.axis.last_end[state.covered as usize] <= point {
            state.covered = 0;
        }
        self.complete &= push(&mut self.waiting[point], state, self.width);
    }

    /// Tries each next owner: the densest of the jobs that span the point, and those that start later.
    fn expand(
        &mut self,
        mut state: State,
        point: usize,
        spanning: impl Iterator<Item = usize>,
        effort: &mut Effort,
    ) {
        self.commit(&mut state);
        if state.job != NONE {
            return self.own(state, state.job as usize, point, effort);
        }
        let axis = self.axis;
        let mut spanning = spanning.filter(|&job| !state.named.has(job));
        let mut later = axis.started[point]..axis.started[self.deadline(&state)];
        for owner in spanning
            .by_ref()
            .take(self.width)
            .chain(later.by_ref().take(self.width))
        {
            if axis.density[owner] > 0.0 && !effort.is_spent() {
                let named = self.name(state, owner, effort);
                self.own(named, owner, point.max(axis.start[owner]), effort);
            }
        }
        self.complete &= spanning.next().is_none() && later.is_empty();
    }

    /// Gives the owner a segment that begins at `from`, and tries each successor, which ends it.
    fn own(&mut self, state: State, owner: usize, from: usize, effort: &mut Effort) {
        let (axis, deadline) = (self.axis, self.deadline(&state));
        let end = axis.end[owner];
        if state.due as usize == axis.len() {
            let value = state.value + axis.gain(owner, from, end);
            self.finish(State {
                value,
                new: [owner as u32, NONE, NONE],
                ..state
            });
        }
        let (first, last) = (axis.started[from], axis.started[deadline]);
        let ideal = axis.started[end].min(last);
        let successors = first.max(ideal.saturating_sub(self.width))..last.min(ideal + self.width);
        self.complete &= successors.len() == (first..last).len();
        for next in successors {
            let gain = axis.gain(owner, from, end.min(axis.start[next]));
            if gain == 0.0 {
                continue;
            }
            let value = state.value + gain;
            if value > self.plainly_opened[next] {
                self.open(State {
                    job: next as u32,
                    value,
                    new: [owner as u32, next as u32, GAP],
                    ..state
                });
            }
            let named = self.name(State { value, ..state }, next, effort);
            self.wait(
                State {
                    job: NONE,
                    new: [owner as u32, next as u32, NONE],
                    ..named
                },
                axis.end[next],
            );
            if axis.end[next] > end && axis.density[next] > 0.0 {
                let owns_next = State {
                    job: next as u32,
                    new: [owner as u32, NONE, NONE],
                    ..named
                };
                self.wait(owns_next, end.max(axis.start[next]));
            }
        }
    }

    fn open(&mut self, state: State) {
        // A gap that is never closed takes all the remaining jobs.
        self.finish(state);
        let opener = state.job as usize;
        let mut named = state
            .named
            .only(|job| self.watched[job] && self.axis.end[job] > self.axis.start[opener]);
        if named == Named::EMPTY {
            self.plainly_opened[opener] = state.value;
        }
        if self.watched[opener] {
            self.complete &= named.add(opener);
        }
        self.complete &= push(
            &mut self.opening[opener],
            State {
                covered: 0,
                due: 0,
                named,
                ..state
            },
            self.width,
        );
    }

    fn finish(&mut self, state: State) {
        if state.value > self.best.value {
            self.best = state;
        }
    }

    fn result(mut self) -> Swept {
        let mut best = self.best;
        self.commit(&mut best);
        let (mut outline, mut trail) = (Vec::new(), best.trail);
        while let Some(&(earlier, piece)) = self.trails.get(trail as usize) {
            outline.push(if piece == GAP {
                Piece::Gap
            } else {
                Piece::Job(piece as usize)
            });
            trail = earlier;
        }
        outline.reverse();
        Swept {
            outline,
            value: best.value,
            complete: self.complete,
        }
    }
}

/// Holds no more than twice `width` states. Tells whether nothing was lost.
fn push(states: &mut Vec<State>, state: State, width: usize) -> bool {
    let all = states.len() < 2 * width || thin(states, width);
    states.push(state);
    all
}
