//! Joins two plans that were changed apart from a common one, such as by the planner and a shell command.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::model::text::distinct;
use crate::model::{Job, JobId, Meeting, Moment, Progress, Provenance, Scenario, When};

/// The common plan's, mine and theirs.
type Three<T> = [T; 3];

/// The side that changed; `None` if both did, differently.
fn changed<T: PartialEq>([base, mine, theirs]: Three<T>) -> Option<T> {
    if mine == base {
        Some(theirs)
    } else {
        (theirs == base || theirs == mine).then_some(mine)
    }
}

/// Mine, less what they removed and with what they added.
fn both<T: PartialEq + Clone>(lists: Three<Vec<T>>) -> Vec<T> {
    if let Some(list) = changed(lists.each_ref()) {
        return list.clone();
    }
    let [base, mut mine, theirs] = lists;
    mine.retain(|item| theirs.contains(item) || !base.contains(item));
    let added = theirs.into_iter().filter(|item| !base.contains(item));
    let added: Vec<T> = added.filter(|item| !mine.contains(item)).collect();
    mine.extend(added);
    mine
}

fn take<S, T: Default>(sides: &mut Three<S>, field: impl Fn(&mut S) -> &mut T) -> Three<T> {
    sides.each_mut().map(|side| std::mem::take(field(side)))
}

impl Scenario {
    /// This plan with the changes that turned `base` into `theirs`. `None` if they contradict its own.
    pub(crate) fn reconciled(&self, base: &Self, theirs: &Self, now: Moment) -> Option<Self> {
        // Either side may have stepped to a new day, which changes nearly everything.
        let rolled = |plan: &Self| {
            plan.rolled_on(now)
                .map_or_else(|| plan.clone(), |new| new.0)
        };
        let mut sides = [base, self, theirs].map(rolled);
        let sizes = sides
            .each_ref()
            .map(|side| (side.resources.len(), side.machines.len()));
        if sizes.iter().any(|size| *size != sizes[0]) {
            return None;
        }
        let rows = align(&mut sides);
        let mut days = take(&mut sides, |side| &mut side.day);
        let busy = days.each_mut().map(|day| {
            let busy = day.as_mut().map(|day| std::mem::take(&mut day.busy));
            busy.unwrap_or_default()
        });
        let history = take(&mut sides, |side| &mut side.history);
        let courses = take(&mut sides, |side| &mut side.courses);
        let [old_order, my_order, their_order] = take(&mut sides, |side| &mut side.my_order);
        let provenance = take(&mut sides, |side| &mut side.provenance);
        let marks = take(&mut sides, |side| &mut side.marks);
        let dates = sides.each_mut().map(|side| {
            let dates = side
                .week
                .as_mut()
                .map(|week| std::mem::take(&mut week.dates));
            Vec::from_iter(dates.unwrap_or_default())
        });
        let mut plan = changed(sides)?;
        plan.marks = both(marks);
        if let Some(week) = &mut plan.week {
            week.dates = both(dates).into_iter().collect();
        }
        plan.day = changed(days)?;
        if let Some(day) = &mut plan.day {
            day.busy = join_meetings(busy);
        }
        plan.history = both(history);
        plan.courses = changed(courses)?;
        plan.provenance = join_provenance(provenance)?;
        plan.my_order = if my_order == old_order {
            their_order
        } else {
            my_order
        };
        plan.join_jobs(rows)?;
        plan.keep_one_timer();
        plan.follow_meetings();
        plan.number_jobs();
        plan.validate().ok()?;
        Some(plan)
    }

    fn join_jobs(&mut self, rows: Vec<Three<Option<Job>>>) -> Option<()> {
        let mut stays = Vec::new();
        for row in rows {
            let (job, is_kept) = match row {
                [Some(base), Some(mine), Some(theirs)] => (join([base, mine, theirs])?, true),
                // What one side removed and the other changed stays.
                [Some(mut base), Some(job), None] | [Some(mut base), None, Some(job)] => {
                    // A new morning and a meeting's move are nobody's change.
                    base.progress.behind = job.progress.behind;
                    if let Some(tie) = job.tie.as_deref().filter(|_| base.tie.is_some()) {
                        base.tie_to(tie.clone());
                    }
                    let is_changed = job != base;
                    (job, is_changed)
                }
                [Some(base), None, None] => (base, false),
                [None, _, Some(theirs)] => (theirs, true),
                [None, mine, None] => {
                    // Both sides gave their new jobs the same free ids.
                    let id = JobId::NONE;
                    (Job { id, ..mine? }, true)
                }
            };
            self.jobs.push(Arc::new(job));
            stays.push(is_kept);
        }
        if !self.my_order.is_empty() {
            let unlisted: Vec<_> = (0..stays.len())
                .filter(|job| !self.my_order.contains(job))
                .collect();
            self.my_order.extend(unlisted);
        }
        self.keep_jobs(|job| stays[job]);
        for job in 0..self.jobs.len() {
            if self.find(self.name(job)) != Some(job) {
                self.job_mut(job).name = distinct(self.name(job), |name| self.find(name).is_some());
            }
        }
        Some(())
    }

    /// If each side started a job, the later start pauses the earlier.
    fn keep_one_timer(&mut self) {
        let since = |job: usize| match self
            .dated(self.jobs[job].progress.running_since?, self.first_date())
        {
            When::At(since) => Some((since, job)),
            _ => None,
        };
        let timers: Vec<_> = (0..self.jobs.len()).filter_map(since).collect();
        if let Some(&(later, job)) = timers.iter().max().filter(|_| timers.len() > 1) {
            let timer = self.job_mut(job).progress.running_since.take();
            self.pause(later);
            self.job_mut(job).progress.running_since = timer;
        }
    }
}

/// Takes the jobs out of the three plans, a row for each job, and makes positions refer to rows.
fn align(sides: &mut Three<Scenario>) -> Vec<Three<Option<Job>>> {
    let base = sides[0].jobs.clone();
    let by_name: HashMap<&str, usize> = base.iter().map(|job| job.name.as_str()).zip(0..).collect();
    let mut rows: Vec<Three<Option<Job>>> = vec![Three::default(); base.len()];
    // Both sides may have taken the same new task from a linked list.
    let mut arrivals: HashMap<String, usize> = HashMap::new();
    for (column, side) in sides.iter_mut().enumerate() {
        // A file may number its jobs afresh, so an id alone proves nothing.
        let is_renamed = |old: &Job, job: &Job| {
            (old.id, old.min, old.max) == (job.id, job.min, job.max)
                && side.find(&old.name).is_none()
        };
        let mut row_of = Vec::new();
        for job in &side.jobs {
            let known = by_name.get(job.name.as_str()).copied();
            let row = known.or_else(|| base.iter().position(|old| is_renamed(old, job)));
            let source = job.source.as_ref().filter(|_| row.is_none());
            let row = match source {
                Some(source) if column == 1 => {
                    arrivals.insert(source.id.clone(), rows.len());
                    None
                }
                Some(source) => arrivals.remove(&source.id),
                None => row,
            };
            row_of.push(row.unwrap_or(rows.len()));
            rows.extend(row.is_none().then(Three::default));
        }
        let renumber = |jobs: &mut Vec<usize>| jobs.iter_mut().for_each(|job| *job = row_of[*job]);
        for (job, &row) in side.jobs.drain(..).zip(&row_of) {
            let mut job = Arc::unwrap_or_clone(job);
            renumber(&mut job.after);
            rows[row][column] = Some(job);
        }
        side.courses
            .iter_mut()
            .for_each(|course| renumber(&mut course.jobs));
        renumber(&mut side.my_order);
    }
    rows
}

/// Where both sides have a new version of one calendar event, theirs stands. The versions need not be
/// equal, since some servers stamp every answer afresh.
fn join_meetings([base, mut mine, theirs]: Three<Vec<Meeting>>) -> Vec<Meeting> {
    let event = |meeting: &Meeting| {
        let source = meeting.source.as_ref()?;
        Some((source.origin.clone(), source.event.clone(), source.instance))
    };
    let is_new = |meeting: &Meeting| !base.contains(meeting);
    let arrived: HashSet<_> = theirs
        .iter()
        .filter(|it| is_new(it))
        .filter_map(event)
        .collect();
    mine.retain(|it| event(it).is_none_or(|event| !arrived.contains(&event)) || !is_new(it));
    both([base, mine, theirs])
}

/// Each link is joined by itself. Where both sides refreshed one, theirs stands, as their meetings do.
fn join_provenance(mut sides: Three<Provenance>) -> Option<Provenance> {
    let [base, mine, mut linked] = take(&mut sides, |side| &mut side.linked);
    for link in base.keys().chain(mine.keys()) {
        if linked.get(link) == base.get(link) {
            linked.remove(link);
            linked.extend(mine.get(link).map(|marks| (link.clone(), marks.clone())));
        }
    }
    Some(Provenance {
        linked,
        ..changed(sides)?
    })
}

fn join(mut sides: Three<Job>) -> Option<Job> {
    let id = sides[2].id;
    let after = both(take(&mut sides, |job| &mut job.after));
    let progress = join_progress(take(&mut sides, |job| &mut job.progress));
    // A time that follows a meeting goes with its tie, so a move of the meeting contradicts no other edit.
    let ties = sides.each_mut().map(|job| {
        let tie = job.tie.take()?;
        *job.tied_time(tie.side) = None;
        Some(*tie)
    });
    let both_tied = ties[1].as_ref().and(ties[2].clone());
    let mut job = Job {
        id,
        after,
        progress,
        ..changed(sides)?
    };
    if let Some(tie) = changed(ties).unwrap_or(both_tied) {
        job.tie_to(tie);
    }
    Some(job)
}

/// Where both sides stopped one timer, its time counts once.
fn join_progress(mut sides: Three<Progress>) -> Progress {
    let logs = take(&mut sides, |side| &mut side.log);
    let longer = logs[1..].iter().max_by_key(|log| log.total());
    let timers = take(&mut sides, |side| &mut side.running_since);
    let done = changed(take(&mut sides, |side| &mut side.done)) == Some(true);
    let running_since = changed(timers).unwrap_or(timers[2]).filter(|_| !done);
    let is_put_off = changed(take(&mut sides, |side| &mut side.deferred)) == Some(true);
    let parked = take(&mut sides, |side| &mut side.parked);
    let left = take(&mut sides, |side| &mut side.left);
    Progress {
        parked: changed(parked)
            .unwrap_or(parked[2])
            .filter(|_| !done && running_since.is_none()),
        left: changed(left).unwrap_or(left[2]),
        behind: sides[1].behind && sides[2].behind,
        log: changed(logs.each_ref())
            .or(longer)
            .cloned()
            .unwrap_or_default(),
        deferred: is_put_off && !done && running_since.is_none(),
        running_since,
        done,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Amount, Day, Edit, Field};

    fn at(minutes: i64) -> Moment {
        Moment::after_midnight("2027-01-13".parse().unwrap(), 540 + minutes)
    }

    fn base() -> Scenario {
        let lines = Edit::AddLines("A 10m\nB 20m after A\nC 30m\nSync 14:00-15:00".into());
        edited(&Scenario::own(Day::default().hours(), at(0)), &[lines])
    }

    fn edited(plan: &Scenario, edits: &[Edit]) -> Scenario {
        let edit = |plan: Scenario, edit: &Edit| plan.edited(edit.clone()).unwrap();
        edits.iter().fold(plan.clone(), edit)
    }

    fn joined(mine: &[Edit], theirs: &[Edit]) -> Option<Scenario> {
        edited(&base(), mine).reconciled(&base(), &edited(&base(), theirs), at(60))
    }

    fn add(line: &str) -> Edit {
        Edit::Add(line.into())
    }

    #[test]
    fn separate_changes_give_what_one_after_the_other_would() {
        let mine = [
            Edit::Set(2, Field::Name, "Cee".into()),
            Edit::Title("Mine".into()),
            add("Lunch 12:00-13:00"),
            add("Mine 5m after B"),
            Edit::Remove(0),
        ];
        let theirs = |c| {
            [
                add("Theirs 5m after B"),
                add("Gym 16:00-17:00"),
                Edit::Start(c, at(5)),
            ]
        };
        let plan = joined(&mine, &theirs(2)).unwrap();
        assert_eq!(plan, edited(&edited(&base(), &mine), &theirs(1)));
        assert_ne!(plan.jobs[2].id, plan.jobs[3].id);
    }

    #[test]
    fn nothing_is_lost_where_changes_meet() {
        let twins = joined(&[add("D 5m")], &[add("D 7m")]).unwrap();
        assert_eq!([twins.name(3), twins.name(4)], ["D", "D (2)"]);

        let finished = joined(&[Edit::Remove(2)], &[Edit::Finish(2, at(5))]).unwrap();
        assert!(finished.jobs[2].progress.done);

        let timers = joined(&[Edit::Start(2, at(0))], &[Edit::Start(0, at(7))]).unwrap();
        assert_eq!(timers.running(), Some(0));
        assert_eq!(timers.jobs[2].progress.spent(), Amount::whole(7));
    }

    #[test]
    fn a_new_day_on_one_side_is_no_contradiction() {
        let base = edited(&base(), &[Edit::Finish(0, at(5))]);
        let morning = at(24 * 60);
        let theirs = edited(&base.rolled_on(morning).unwrap().0, &[add("D 5m")]);
        let mine = edited(&base, &[Edit::Set(1, Field::Weight, "4".into())]);
        let plan = mine.reconciled(&base, &theirs, morning).unwrap();
        assert_eq!(
            plan,
            edited(&theirs, &[Edit::Set(0, Field::Weight, "4".into())])
        );
    }

    #[test]
    fn contradictions_are_left_to_the_user() {
        let weigh = |weight: &str| [Edit::Set(0, Field::Weight, weight.into())];
        assert_eq!(joined(&weigh("2"), &weigh("3")), None);
        let cycle = joined(&[Edit::ToggleAfter(0, 2)], &[Edit::ToggleAfter(2, 1)]);
        assert_eq!(cycle, None);
    }
}
