//! Puts what a typed line says into the scenario.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use jiff::civil::Date;

use crate::model::entry::{self, Additions, Entry, Stated, Typing};
use crate::model::{Amount, Course, Job, Part, Scenario, limits};

pub(crate) const UNREAD: &str = "Not understood: ";

impl Scenario {
    pub(in crate::model) fn insert(&mut self, entry: Entry) -> Result<(), String> {
        match entry {
            Entry::Meeting(meeting) => self.day.get_or_insert_default().busy.push(meeting),
            Entry::Meetings(each) => self.day.get_or_insert_default().busy.extend(each),
            Entry::TimeOff { dates, .. } => self.take_off(&dates),
            Entry::Job {
                job, courses, new, ..
            } => {
                self.add_parts(new)?;
                self.push_job(*job, courses);
            }
        }
        Ok(())
    }

    /// Dates a plan that has working hours but no date yet, so that a line may name days.
    pub(crate) fn give_date(&mut self, date: Date) {
        if self.day.is_some() && self.date().is_none() {
            self.set_date(date);
        }
    }

    fn add_parts(&mut self, new: Additions) -> Result<(), String> {
        self.courses
            .extend(new.courses.into_iter().map(|name| Course {
                name,
                weight: Amount::ONE,
                jobs: Vec::new(),
            }));
        self.resources.extend(new.resources);
        let mut machines = new.machines.iter();
        machines.try_for_each(|name| Part::Machine.put(self, None, name))
    }

    pub(in crate::model) fn push_job(&mut self, mut job: Job, courses: Vec<usize>) {
        let index = self.jobs.len();
        job.steps.resize(self.machines.len(), Amount::ZERO);
        self.jobs.push(Arc::new(job));
        for course in courses {
            self.courses[course].jobs.push(index);
        }
        if !self.my_order.is_empty() {
            self.my_order.push(index);
        }
    }

    /// Nobody can be asked about each line of a list, so one with two readings counts as unread.
    pub(in crate::model) fn add_lines(&mut self, text: &str) -> Result<(), String> {
        let mut taken: HashSet<String> = self.jobs.iter().map(|job| job.name.clone()).collect();
        let mut repeats = HashMap::new();
        for line in entry_lines(text) {
            if self.jobs.len() > limits::JOBS {
                break;
            }
            let mut entry =
                entry::only_reading(self, line, Typing::default()).unwrap_or_else(|fault| {
                    let job = Job {
                        note: format!("{UNREAD}{fault}"),
                        ..entry::unestimated(line)
                    };
                    Entry::of_job(job, Stated::Not)
                });
            if let Entry::Job { job, .. } = &mut entry {
                let name = job.name.clone();
                let copies = repeats.entry(name.clone()).or_insert(1);
                while !taken.insert(job.name.clone()) {
                    *copies += 1;
                    job.name = format!("{name} ({copies})");
                }
            }
            self.insert(entry)?;
        }
        Ok(())
    }

    /// Changes just what the new line says otherwise than the job's own line did, so that nothing
    /// is lost which a line cannot say.
    pub(in crate::model) fn retype(&mut self, index: usize, entry: Entry) -> Result<(), String> {
        let Entry::Job {
            job: typed,
            courses,
            stated,
            new,
        } = entry
        else {
            return Err("that line is a meeting or time off, which a job cannot become".into());
        };
        let (was, were_in) = match entry::line(self, index).1 {
            Some(Entry::Job { job, courses, .. }) => (*job, courses),
            _ => (entry::unestimated(""), Vec::new()),
        };
        self.add_parts(new)?;
        if courses != were_in {
            for (position, course) in self.courses.iter_mut().enumerate() {
                course.jobs.retain(|&member| member != index);
                course
                    .jobs
                    .extend(courses.contains(&position).then_some(index));
            }
        }
        let job = self.job_mut(index);
        if typed.steps != was.steps {
            job.set_steps(typed.steps);
        } else if stated != Stated::Not && (typed.min, typed.max) != (was.min, was.max) {
            job.min = typed.min;
            job.max = typed.max;
            job.timed_by_steps = false;
            job.learnt = typed.learnt;
            job.progress.left = None;
        }
        update(&mut job.name, was.name, typed.name);
        update(&mut job.weight, was.weight, typed.weight);
        update(&mut job.after, was.after, typed.after);
        update(&mut job.due, was.due, typed.due);
        update(&mut job.not_before, was.not_before, typed.not_before);
        update(&mut job.for_day, was.for_day, typed.for_day);
        update(&mut job.tie, was.tie, typed.tie);
        update(
            &mut job.progress.parked,
            was.progress.parked,
            typed.progress.parked,
        );
        update(&mut job.at, was.at, typed.at);
        update(&mut job.whole, was.whole, typed.whole);
        update(&mut job.focus, was.focus, typed.focus);
        update(&mut job.tags, was.tags, typed.tags);
        update(&mut job.repeat, was.repeat, typed.repeat);
        update(&mut job.needs, was.needs, typed.needs);
        Ok(())
    }
}

fn update<T: PartialEq>(field: &mut T, was: T, typed: T) {
    if typed != was {
        *field = typed;
    }
}

/// The lines of a pasted list, less blank ones and headings such as `To do:`.
pub(crate) fn entry_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
        .map(without_bullet)
        .filter(|line| !line.is_empty() && !line.ends_with(':'))
}

/// A line of a pasted list, without its `-`, `*`, `[ ]` or `1.`.
fn without_bullet(line: &str) -> &str {
    let line = line.trim();
    let counted = line.trim_start_matches(|c: char| c.is_ascii_digit());
    let numbered = [". ", ") "]
        .into_iter()
        .find_map(|mark| counted.strip_prefix(mark));
    let line = numbered
        .or_else(|| {
            ["- ", "* ", "• "]
                .into_iter()
                .find_map(|mark| line.strip_prefix(mark))
        })
        .unwrap_or(line);
    line.strip_prefix("[ ] ").unwrap_or(line).trim()
}
