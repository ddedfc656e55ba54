//! Every change a user can make. An edit gives a new valid scenario or an error, never a half-changed one.

use std::collections::HashSet;
use std::sync::Arc;

use jiff::civil::Date;

use crate::model::entry::{self, Entry};
use crate::model::forecast::Usual;
use crate::model::text::distinct;
use crate::model::{
    Amount, CarryOver, Error, Field, Goal, Hours, Job, JobId, Meeting, Moment, Parked, Part,
    PastDay, PastJob, Progress, Scenario, Strategy, Stretch, WeekEdit,
};

/// Positions must be those of the scenario that the edit is applied to.
#[derive(Clone, Debug)]
pub(crate) enum Edit {
    /// A job or meeting in one line, where a bare number is a duration.
    Add(String),
    /// One reading of a line.
    Enter(Entry),
    /// Changes a job to what a reading of its edited line says.
    Retype(usize, Entry),
    /// A job or meeting a line. Repeated names are made distinct, and a line that cannot be read
    /// becomes a name, with a note that starts with [`crate::model::UNREAD`].
    AddLines(String),
    /// Gives a job the range that such jobs have really taken.
    Adopt(usize, Usual),
    Set(usize, Field, String),
    Nudge(usize, Field, i64),
    /// Makes the first job wait for the second, or no longer.
    ToggleAfter(usize, usize),
    Duplicate(usize),
    Remove(usize),
    RemoveAll(Vec<usize>),
    /// Adds these tags to the jobs, and takes off those written as `-tag`.
    Retag(Vec<usize>, String),
    /// Removes the jobs and meetings that are named as in this scenario, and the title.
    Subtract(Box<Scenario>),
    MyOrder(Vec<usize>),
    Goal(Goal),
    Strategy(Strategy),
    Title(String),
    /// `9:00-17:30`, or nothing for a plan without a clock.
    Hours(String),
    PutPart(Part, Option<usize>, String),
    NudgePart(Part, usize, i64),
    RemovePart(Part, usize),
    Start(usize, Moment),
    Pause(Moment),
    /// Stops a timer that was left running, and logs these minutes; `true` if they are only a guess.
    SettleTimer(Amount, bool),
    /// Adds time worked to a job.
    Log(usize, Stretch),
    /// Sets the time worked on a job of a past day, given by their positions.
    CorrectPast(usize, usize, Amount),
    /// Finishes a job, or reopens a finished one.
    Finish(usize, Moment),
    /// Puts jobs off, or brings them back.
    Defer(Vec<usize>, bool, Moment),
    /// Makes jobs wait or keeps them for someday. `None` keeps them in the plan, or brings them back.
    Park(Vec<usize>, Option<Parked>, Moment),
    /// Says how much of a job is left, at least and at most.
    Left(usize, Amount, Amount, Moment),
    /// Leaves a job as it is, and asks no more about it or about its cancelled meeting.
    Keep(usize),
    /// A plan with a week carries everything over.
    NewDay(Date, CarryOver),
    Week(WeekEdit, Moment),
    Safe(bool),
    Learn(bool),
    /// The focus of jobs that state none.
    Focus(Amount),
}

impl Scenario {
    pub(crate) fn edited(&self, edit: Edit) -> Result<Self, Error> {
        let mut next = self.clone();
        next.apply(edit).map_err(Error::new)?;
        next.follow_meetings();
        next.number_jobs();
        next.validate()?;
        Ok(next)
    }

    fn apply(&mut self, edit: Edit) -> Result<(), String> {
        // Whoever gives a job a new date, or says how far it has come, has caught up on it.
        if let Edit::Set(job, Field::Due | Field::NotBefore | Field::At | Field::Actual, _)
        | Edit::Retype(job, _)
        | Edit::Log(job, _)
        | Edit::Left(job, ..) = edit
            && self.jobs[job].progress.behind
        {
            self.job_mut(job).progress.behind = false;
        }
        match edit {
            Edit::Add(line) => self.insert(entry::parse(self, &line)?)?,
            Edit::Enter(entry) => self.insert(entry)?,
            Edit::Retype(job, entry) => self.retype(job, entry)?,
            Edit::AddLines(text) => self.add_lines(&text)?,
            Edit::Adopt(job, usual) => usual.give_to(self.job_mut(job)),
            Edit::Set(job, field, text) => field.set(self, job, &text)?,
            Edit::Nudge(job, field, direction) => field.nudge(self, job, direction)?,
            Edit::ToggleAfter(job, earlier) => {
                let after = &mut self.job_mut(job).after;
                match after.iter().position(|&other| other == earlier) {
                    Some(at) => _ = after.remove(at),
                    None => after.push(earlier),
                }
            }
            Edit::Duplicate(job) => self.duplicate(job),
            Edit::Remove(job) => self.remove_jobs(&[job]),
            Edit::RemoveAll(jobs) => self.remove_jobs(&jobs),
            Edit::Retag(jobs, text) => self.retag(&jobs, &text),
            Edit::Subtract(other) => self.subtract(&other),
            Edit::MyOrder(order) => self.my_order = order,
            Edit::Goal(goal) => self.choose(goal),
            Edit::Strategy(strategy) => self.strategy = strategy,
            Edit::Title(title) => self.title = title.trim().into(),
            Edit::Hours(text) => self.set_hours(&text)?,
            Edit::PutPart(part, index, line) => {
                let is_first = part.len(self) == 0;
                part.put(self, index, &line)?;
                if let Some(goal) = Goal::of_part(part).filter(|_| is_first) {
                    self.choose(goal);
                }
            }
            Edit::NudgePart(part, index, direction) => part.nudge(self, index, direction),
            Edit::RemovePart(part, index) => part.remove(self, index),
            Edit::Start(job, now) => self.start(job, now),
            Edit::Pause(now) => self.pause(now),
            Edit::SettleTimer(minutes, guessed) => self.settle_timer(minutes, guessed),
            Edit::Log(job, stretch) => self.job_mut(job).progress.log.add(stretch),
            Edit::CorrectPast(day, job, total) => self.correct_past(day, job, total),
            Edit::Finish(job, now) => self.finish(job, now),
            Edit::Defer(jobs, deferred, now) => self.defer(&jobs, deferred, now),
            Edit::Park(_, Some(_), _) if self.week.is_none() => {
                return Err(
                    "a job can wait, or be kept for someday, only in a plan with a week".into(),
                );
            }
            Edit::Park(jobs, parked, now) => self.park(&jobs, parked, now),
            Edit::Left(job, min, max, now) => self.set_left(job, min, max, now),
            Edit::Keep(job) => {
                let job = self.job_mut(job);
                job.progress.behind = false;
                job.tie.take_if(|tie| tie.gone);
            }
            Edit::NewDay(date, carry) => self.begin_day(date, carry),
            Edit::Week(edit, now) => self.edit_week(edit, now)?,
            Edit::Safe(safe) => self.safe = safe,
            Edit::Learn(learn) => self.learn = Some(learn),
            Edit::Focus(focus) => self.day.get_or_insert_default().focus = focus,
        }
        Ok(())
    }

    /// Records the goal only if the content would not imply it, which keeps files short.
    fn choose(&mut self, goal: Goal) {
        self.chosen_goal = Some(goal).filter(|&goal| goal != self.implied_goal());
    }

    fn duplicate(&mut self, job: usize) {
        let name = distinct(self.name(job), |name| self.find(name).is_some());
        let copy = Job {
            id: JobId::NONE,
            name,
            progress: Progress::default(),
            source: None,
            ..Job::clone(&self.jobs[job])
        };
        let courses = (0..self.courses.len())
            .filter(|&course| self.courses[course].jobs.contains(&job))
            .collect();
        self.push_job(copy, courses);
    }

    /// In a plan with a week, the time worked on them stays in the history.
    fn remove_jobs(&mut self, jobs: &[usize]) {
        let removed: HashSet<usize> = jobs.iter().copied().collect();
        let worked: Vec<PastJob> = (jobs.iter().map(|&job| &*self.jobs[job]))
            .filter(|job| self.week.is_some() && !job.progress.log.is_empty())
            .map(PastJob::from)
            .collect();
        if !worked.is_empty() {
            self.history.push(Arc::new(PastDay {
                date: self.first_date(),
                jobs: worked,
                busy: Vec::new(),
            }));
        }
        self.keep_jobs(|job| !removed.contains(&job));
    }

    fn subtract(&mut self, other: &Self) {
        let own: Vec<bool> = self
            .jobs
            .iter()
            .map(|job| other.find(&job.name).is_none())
            .collect();
        self.keep_jobs(|job| own[job]);
        if let (Some(day), Some(other)) = (&mut self.day, &other.day) {
            let is_like = |one: &Meeting, other: &Meeting| {
                (&one.name, one.from, one.to) == (&other.name, other.from, other.to)
            };
            day.busy
                .retain(|meeting| !other.busy.iter().any(|other| is_like(meeting, other)));
        }
        self.title.clear();
    }

    fn set_hours(&mut self, text: &str) -> Result<(), String> {
        if !text.trim().is_empty() {
            let (start, end) = entry::hours(text)?;
            self.day
                .get_or_insert_default()
                .set_hours(Hours::new(start, end));
        } else if self.week.is_some() {
            return Err("a plan with a week needs working hours".into());
        } else if self.day.take().is_some_and(|day| !day.busy.is_empty()) {
            return Err("the meetings need working hours; delete them first".into());
        } else {
            self.learn = None;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chain() -> Scenario {
        Scenario::default()
            .edited(Edit::AddLines(
                "- A 5\r\n\r\n2. B 5 after A\nC 5 after B\nA 7".into(),
            ))
            .unwrap()
    }

    #[test]
    fn pasted_lines_become_distinct_jobs() {
        let names: Vec<_> = chain().jobs.iter().map(|job| job.name.clone()).collect();
        assert_eq!(names, ["A", "B", "C", "A (2)"]);
    }

    #[test]
    fn references_follow_a_rename_and_a_removal() {
        let edits = [
            Edit::MyOrder(vec![3, 0, 1, 2]),
            Edit::Set(1, Field::Name, "Beta".into()),
            Edit::Remove(0),
        ];
        let scenario = edits
            .into_iter()
            .try_fold(chain(), |scenario, edit| scenario.edited(edit))
            .unwrap();
        assert_eq!(Field::After.text(&scenario, 0), "");
        assert_eq!(Field::After.text(&scenario, 1), "Beta");
        assert_eq!(scenario.my_order, [2, 0, 1]);
    }

    #[test]
    fn a_cycle_is_refused_by_name() {
        let error = chain()
            .edited(Edit::ToggleAfter(0, 2))
            .unwrap_err()
            .to_string();
        assert!(
            error.contains(r#""A" after "C" after "B" after "A""#),
            "{error}"
        );
    }
}
