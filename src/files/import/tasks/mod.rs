//! From the tasks of any list to a valid scenario. Every rule that fills a gap is applied here, so all formats agree.
//!
//! A reader pushes each `ListedTask` to [`Tasks`], even one that will not be planned, since others may refer to it.
//! On the way it asks [`Tasks`] what `statuses` and `quantities` mean. [`Tasks::finish`] then follows `links` and the
//! `outline`, settles dates in `timing`, and gives each open task one of the `ranges` and distinct `names`.
//! Every task that was pushed ends as a job or among the skipped, with its reason. The cost is linear in the tasks.

mod links;
pub(super) mod names;
pub(super) mod outline;
mod quantities;
mod ranges;
mod statuses;
pub(super) mod task;
mod timing;

use std::cell::OnceCell;
use std::sync::Arc;

use jiff::civil::Date;

use super::findings::Findings;
use super::findings::notes::{NoteKind, Notes};
use super::options::{DateStyle, Options};
use super::text::one_line;

use crate::model::{Amount, Day, Error, Job, Place, Scenario, Source, When, limits};
use names::DistinctNames;
use outline::Parents;
use ranges::RangeRule;
use task::{ListedTask, State, TaskDate};
use timing::Timing;

/// Marks the source of a job that has nothing but its name to be known by.
pub(super) const BY_NAME: &str = "name:";

/// Beyond this many, tasks that are over are only counted.
const MOST_HELD: usize = 3 * limits::JOBS;

pub(super) struct Tasks<'a> {
    pub options: &'a Options,
    pub findings: &'a mut Findings,
    /// What the list holds beside its jobs.
    pub scenario: Scenario,
    /// What `ListedTask::line` counts.
    pub counted: &'static str,
    pub parents: Parents,
    /// A deadline that is a bare number counts plain time from 0.
    pub counts_from_zero: bool,
    /// With those that will not be planned, which others may still refer to.
    all: Vec<ListedTask>,
    open: usize,
    /// The line of the first status that was not understood.
    first_doubt: Option<usize>,
    today: OnceCell<Result<Date, Error>>,
}

impl<'a> Tasks<'a> {
    pub fn new(options: &'a Options, findings: &'a mut Findings) -> Self {
        Self {
            options,
            findings,
            scenario: Scenario::default(),
            counted: "line",
            parents: Parents::default(),
            counts_from_zero: options.dates == Some(DateStyle::Numbers),
            all: Vec::new(),
            open: 0,
            first_doubt: None,
            today: OnceCell::new(),
        }
    }

    pub fn fault(&self, line: usize, cause: impl Into<String>) -> Error {
        Error::new(cause).on(self.counted, line)
    }

    pub fn notes(&mut self) -> &mut Notes {
        &mut self.findings.notes
    }

    pub fn all(&self) -> &[ListedTask] {
        &self.all
    }

    pub fn push(&mut self, mut task: ListedTask) -> Result<(), Error> {
        task.name = one_line(&task.name);
        self.keep_if_wanted(&mut task);
        match task.state {
            _ if task.name.is_empty() => self.skip("Skipped for lack of a name", "", task.line),
            State::Open if self.open == limits::JOBS => {
                let cause = format!("the tasks are over the limit of {} jobs", limits::JOBS);
                return Err(self.fault(task.line, cause));
            }
            State::Open => {
                self.open += 1;
                self.all.push(task);
            }
            _ if self.all.len() < MOST_HELD => self.all.push(task),
            _ => self.leave_out(&task),
        }
        Ok(())
    }

    /// Readers call this once they know the name, since they read no more of a task that is over.
    pub fn keep_if_wanted(&self, task: &mut ListedTask) {
        if !self.options.kept.is_empty() && self.options.keeps(&one_line(&task.name)) {
            task.is_kept = true;
            task.state = State::Open;
        }
    }

    /// Records a line that holds no task.
    pub fn skip(&mut self, why: &'static str, name: &str, line: usize) {
        self.findings.skip(why, &one_line(name), self.counted, line);
    }

    fn leave_out(&mut self, task: &ListedTask) {
        let findings = &mut *self.findings;
        let (why, sources) = match task.state {
            State::Open => return,
            State::Over(why) if task.state == State::FINISHED => (why, &mut findings.finished),
            State::Over(why) => (why, &mut findings.dropped),
            State::Waiting(why) | State::Marker(why) => (why, &mut findings.waiting),
        };
        if sources.len() < MOST_HELD {
            sources.push(
                task.id
                    .clone()
                    .unwrap_or_else(|| format!("{BY_NAME}{}", task.name)),
            );
        }
        findings.skip(why, &task.name, self.counted, task.line);
    }

    pub fn is_past(&self, dated: &TaskDate) -> bool {
        Timing::new(&[], self.options).is_ok_and(|timing| timing.is_past(dated))
    }

    pub fn add_day(&mut self) -> Result<(), Error> {
        let day = Day {
            date: Some(self.options.day()?),
            ..Day::default()
        };
        if let Some(date) = day.date.filter(|_| !self.options.for_week) {
            self.notes().of(NoteKind::Listed, &format!(
                "The day is {date} (--date changes this), from {} to {} unless the plan has its own hours.",
                day.start, day.end
            ));
        }
        self.scenario.day = Some(day);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Scenario, Error> {
        self.check_statuses()?;
        let mut tasks = std::mem::take(&mut self.all);
        let after = self.link(&mut tasks)?;
        let times = self.settle_times(&mut tasks)?;
        links::spread_waiting(&mut tasks, &after);
        tasks.iter().for_each(|task| self.leave_out(task));

        let is_open = |task: &ListedTask| task.state == State::Open;
        let mut places = vec![None; tasks.len()];
        let mut lines = Vec::new();
        for (index, task) in tasks.iter().enumerate().filter(|(_, task)| is_open(task)) {
            places[index] = Some(lines.len());
            lines.push(task.line);
        }
        let mut names = DistinctNames::reserving(
            tasks
                .iter()
                .filter(|task| is_open(task))
                .map(|task| &task.name),
        );
        let rule = RangeRule::new(self.options)?;
        let timed = tasks.into_iter().zip(after).zip(times);
        for ((task, after), [due, not_before]) in timed.filter(|((task, _), _)| is_open(task)) {
            let job = Job {
                after: after
                    .into_iter()
                    .filter_map(|earlier| places[earlier])
                    .collect(),
                due,
                not_before,
                ..self.job(task, &mut names, &rule)
            };
            self.scenario.jobs.push(Arc::new(job));
        }

        let is_timed = |job: &Arc<Job>| {
            job.due
                .or(job.not_before)
                .is_some_and(|when| !matches!(when, When::Number(_)))
        };
        if self.scenario.day.is_none() && self.scenario.jobs.iter().any(is_timed) {
            self.add_day()?;
        }
        if self.scenario.jobs.is_empty() && self.scenario.day.is_none() {
            self.notes().say("No task is left to plan");
        }
        self.scenario.number_jobs();
        self.scenario
            .validate()
            .map_err(|error| match error.place {
                Some(Place::Job(job)) => error.on(self.counted, lines[job]),
                _ => error,
            })?;
        Ok(self.scenario)
    }

    /// What each open task waits for, by its own links and by its place in an outline.
    fn link(&mut self, tasks: &mut [ListedTask]) -> Result<Vec<Vec<usize>>, Error> {
        let resolved = links::resolve(tasks, &mut self.findings.notes);
        let mut after = resolved.map_err(|(line, cause)| self.fault(line, cause))?;
        outline::apply(tasks, &mut after, self.parents, limits::LINKS)
            .ok_or_else(|| Error::new(links::too_many()))?;
        links::through_markers(tasks, &after).map_err(|(line, cause)| self.fault(line, cause))
    }

    /// Each task's due and earliest time.
    fn settle_times(&mut self, tasks: &mut [ListedTask]) -> Result<Vec<[Option<When>; 2]>, Error> {
        let mut times = vec![[None; 2]; tasks.len()];
        if tasks
            .iter()
            .all(|task| task.due.is_none() && task.not_before.is_none())
        {
            return Ok(times);
        }
        let timing = Timing::new(tasks, self.options)?;
        for (task, times) in tasks
            .iter_mut()
            .zip(&mut times)
            .filter(|(task, _)| task.state == State::Open)
        {
            let settled = timing.settle(task, &mut self.findings.notes);
            self.findings.asks_about_dates = settled.is_err();
            *times = settled.map_err(|cause| self.fault(task.line, cause))?;
        }
        Ok(times)
    }

    /// The next job, less its links and times.
    fn job(&mut self, task: ListedTask, names: &mut DistinctNames, rule: &RangeRule) -> Job {
        let name = names.claim(&task.name);
        if name != task.name {
            self.notes().name("Repeated names were numbered", &name);
        }
        for &course in &task.courses {
            self.scenario.courses[course]
                .jobs
                .push(self.scenario.jobs.len());
        }
        let timed = if task.min.is_none() && !task.steps.is_empty() {
            Job::with_steps(name, task.steps)
        } else {
            let (min, max) = rule.range(&task, &mut self.findings.notes);
            Job {
                steps: task.steps,
                ..Job::new(name, min, max)
            }
        };
        let weight = task.weight.unwrap_or(Amount::ONE);
        let mut tags: Vec<String> = task.tags.iter().map(|tag| one_line(tag)).collect();
        tags.dedup();
        Job {
            weight,
            whole: task.whole,
            focus: task.focus,
            tags,
            note: task.note,
            needs: task.needs,
            source: Some(Source {
                id: task
                    .id
                    .unwrap_or_else(|| format!("{BY_NAME}{}", timed.name)),
                min: timed.min,
                max: timed.max,
                weight,
                came_with: None,
            }),
            ..timed
        }
    }
}
