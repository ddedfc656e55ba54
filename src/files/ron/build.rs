//! From the fields as written to a valid scenario.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::values::Names;
use super::{schema, version_1};
use crate::model::text::quoted;
use crate::model::text::unknown;
use crate::model::{
    Amount, Attendance, CameWith, Course, Day, Days, Error, Hours, Job, JobId, Left, Log, Meeting,
    MeetingMark, Parked, PastDay, PastJob, Pattern, Place, Positions, Progress, Provenance,
    Recurrence, Repeat, Resource, Scenario, Side, Source, Strategy, Stretch, Tie, Week, When,
    limits,
};
use jiff::civil::Date;

/// Positions by name.
struct Index<'a> {
    kind: &'static str,
    names: Vec<&'a str>,
    positions: HashMap<&'a str, usize>,
}

impl<'a> Index<'a> {
    fn new(kind: &'static str, names: impl Iterator<Item = &'a String>) -> Self {
        let names: Vec<&str> = names.map(String::as_str).collect();
        Self {
            kind,
            positions: names.iter().copied().zip(0..).collect(),
            names,
        }
    }

    fn find(&self, name: &str) -> Result<usize, String> {
        self.positions
            .get(name)
            .copied()
            .ok_or_else(|| unknown(self.kind, name, self.names.iter().copied()))
    }

    /// A name that is repeated counts once.
    fn find_all(&self, names: &Names) -> Result<Vec<usize>, String> {
        let mut found = names
            .iter()
            .map(|name| self.find(name))
            .collect::<Result<Vec<_>, _>>()?;
        if !found.is_sorted_by(|a, b| a < b) {
            let mut seen = HashSet::with_capacity(found.len());
            found.retain(|&position| seen.insert(position));
        }
        Ok(found)
    }
}

pub(super) fn build(mut file: schema::Scenario) -> Result<Scenario, Error> {
    let links: usize = file.jobs.0.iter().map(|job| job.after.iter().len()).sum();
    if links > limits::LINKS {
        return Err(Error::new(format!(
            "{links} `after` links are over the limit of {}",
            limits::LINKS
        )));
    }
    let steps: Vec<_> = file
        .jobs
        .0
        .iter_mut()
        .map(|job| std::mem::take(&mut job.steps.0))
        .collect();
    let jobs = Index::new("job", file.jobs.0.iter().map(|job| &job.name));
    let resources = Index::new(
        "resource",
        file.resources.0.iter().map(|resource| &resource.name),
    );
    let mut scenario = Scenario {
        title: file.title,
        note: file.note,
        chosen_goal: file.goal.map(|goal| goal.0),
        strategy: match file.strategy {
            None | Some(schema::Strategy::Expected) => Strategy::Expected,
            Some(schema::Strategy::Regret) => Strategy::Regret,
            Some(schema::Strategy::Box) => Strategy::Box,
        },
        day: file.day.map(day).transpose()?,
        week: file.week.map(week),
        marks: file.marks.into_iter().map(mark).collect(),
        safe: file.safe,
        learn: file.learn,
        resources: file
            .resources
            .0
            .iter()
            .map(|r| Resource {
                name: r.name.clone(),
                limit: r.limit,
            })
            .collect(),
        machines: file.machines.0,
        history: file
            .history
            .into_iter()
            .map(past_day)
            .collect::<Result<_, _>>()?,
        ..Scenario::default()
    };
    match file.imported {
        Some(imported) => {
            scenario.provenance = Provenance {
                calendar: imported.calendar,
                withdrawn: imported
                    .withdrawn
                    .iter()
                    .filter_map(|text| version_1::read_source(text))
                    .collect(),
                linked: imported
                    .linked
                    .into_iter()
                    .map(|(link, items)| (link, marks(&items)))
                    .collect(),
            }
        }
        None => version_1::take_provenance(&mut scenario),
    }
    let mut ids = HashSet::new();
    for (index, (job, steps)) in file.jobs.0.iter().zip(steps).enumerate() {
        let fault = |cause| {
            Error::at(
                Place::Job(index),
                format!("job {}: {cause}", quoted(&job.name)),
            )
        };
        let mut job = build_job(&scenario, job, steps, &jobs, &resources).map_err(fault)?;
        // A line that was copied by hand is a new job.
        if job.id != JobId::NONE && !ids.insert(job.id) {
            job.id = JobId::NONE;
        }
        scenario.jobs.push(Arc::new(job));
    }
    for (index, course) in file.courses.0.into_iter().enumerate() {
        let fault = |cause| {
            Error::at(
                Place::Course(index),
                format!("course {}: {cause}", quoted(&course.name)),
            )
        };
        let jobs = jobs.find_all(&course.jobs).map_err(fault)?;
        scenario.courses.push(Course {
            name: course.name,
            weight: course.weight.unwrap_or(Amount::ONE),
            jobs,
        });
    }
    scenario.my_order = jobs
        .find_all(&file.my_order)
        .map_err(|cause| Error::at(Place::MyOrder, format!("my_order: {cause}")))?;
    if !scenario.my_order.is_empty() {
        // Jobs added to the file by hand go last.
        let listed: HashSet<usize> = scenario.my_order.iter().copied().collect();
        scenario
            .my_order
            .extend((0..scenario.jobs.len()).filter(|job| !listed.contains(job)));
    }
    scenario.trace_jobs();
    scenario.follow_meetings();
    scenario.validate()?;
    Ok(scenario)
}

fn build_job(
    scenario: &Scenario,
    file: &schema::Job,
    steps: Vec<Amount>,
    jobs: &Index,
    resources: &Index,
) -> Result<Job, String> {
    let timed = match (file.min, file.max) {
        (Some(min), max) => Job {
            steps,
            ..Job::new(&file.name, min, max.unwrap_or(min))
        },
        (None, _) if steps.is_empty() => {
            return Err("it needs a duration: `min`, and `max` if that differs".into());
        }
        (None, Some(max)) => Job {
            steps,
            ..Job::new(&file.name, max, max)
        },
        (None, None) => Job::with_steps(&file.name, steps),
    };
    let mut job = Job {
        id: JobId(file.id.into()),
        weight: file.weight.unwrap_or(Amount::ONE),
        after: jobs
            .find_all(&file.after)
            .map_err(|cause| format!("after: {cause}"))?,
        due: file.due,
        not_before: file.not_before,
        for_day: file.for_day,
        tie: file.tie.as_ref().map(tie).transpose()?,
        at: file.at,
        whole: file.whole,
        learnt: file.learnt,
        focus: file.focus,
        tags: file.tags.clone(),
        repeat: file
            .repeat
            .as_ref()
            .map(|file| repeat(scenario, file))
            .transpose()?,
        note: file.note.clone(),
        progress: Progress {
            log: log(&file.worked, file.actual, scenario.date()),
            running_since: file.running_since,
            done: file.done,
            deferred: file.deferred,
            parked: parked(file)?,
            left: file.left.as_ref().map(|left| Left {
                min: left.min,
                max: left.max.unwrap_or(left.min),
                after: left.after,
            }),
            behind: file.behind,
        },
        source: file.source.as_ref().map(source),
        ..timed
    };
    for (name, &amount) in file.needs.names.iter().zip(&file.needs.amounts) {
        job.needs.push((
            resources
                .find(name)
                .map_err(|cause| format!("needs: {cause}"))?,
            amount,
        ));
    }
    job.needs.sort_unstable();
    match job.needs.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => Err(format!(
            "needs: {} is given twice",
            quoted(resources.names[pair[0].0])
        )),
        None => Ok(job),
    }
}

fn source(file: &schema::Source) -> Source {
    let came_with = |name: String| CameWith {
        name,
        due: file.due,
        not_before: file.not_before,
        after: file.after.clone(),
        rest: file.rest.clone(),
    };
    Source {
        id: file.id.clone(),
        min: file.min,
        max: file.max,
        weight: file.weight,
        came_with: file.name.clone().map(came_with).map(Box::new),
    }
}

/// Reads `item:mark item:mark`.
fn marks(text: &str) -> BTreeMap<String, String> {
    let pairs = text
        .split_whitespace()
        .filter_map(|pair| pair.split_once(':'));
    pairs
        .map(|(item, mark)| (item.into(), mark.into()))
        .collect()
}

fn repeat(scenario: &Scenario, file: &schema::Repeat) -> Result<Repeat, String> {
    let rule = recurrence(file)?;
    match file.on {
        Some(on) => Ok(Repeat { rule, on: on.0 }),
        None => scenario.first_repeat(rule),
    }
}

fn recurrence(file: &schema::Repeat) -> Result<Recurrence, String> {
    let month_days = |days: &[u32]| {
        let wrong = days.iter().find(|&&day| Positions::of([day]).is_none());
        Positions::of(days.iter().copied())
            .ok_or_else(|| format!("no month has a day {}", wrong.unwrap_or(&0)))
    };
    let position = |&nth: &i32| match nth {
        -1 => Positions::LAST,
        1..=5 => nth as u32,
        _ => 0,
    };
    let pattern = match (file.every, &file.nth, file.monthly, &file.month_days, file.daily) {
        (Some(days), None, None, None, false) => Pattern::Weekly(days),
        (Some(days), Some(nths), None, None, false) => {
            let nths = Positions::of(nths.iter().map(position));
            Pattern::Nth(nths.ok_or("`nth` takes the numbers 1 to 5, or -1 for the last")?, days)
        }
        (None, None, Some(day), None, false) => Pattern::Monthly(month_days(&[day])?),
        (None, None, None, Some(days), false) => Pattern::Monthly(month_days(days)?),
        (None, None, None, None, true) => Pattern::Daily,
        _ => return Err("`repeat` takes either `every` or `monthly`, or else `month_days`, `daily`, or `nth` with `every`".into()),
    };
    Ok(Recurrence {
        pattern,
        interval: file.interval.unwrap_or(1),
        first: file.first.map(|date| date.0),
        last: file.last.map(|date| date.0),
    })
}

fn parked(file: &schema::Job) -> Result<Option<Parked>, String> {
    match (file.waiting, file.chase, file.someday) {
        (false, None, false) => Ok(None),
        (false, None, true) => Ok(Some(Parked::Someday)),
        (true, chase, false) => Ok(Some(Parked::Waiting(chase.map(|date| date.0)))),
        (true, _, true) => Err("it has both `waiting` and `someday`; keep one".into()),
        (false, Some(_), _) => Err("`chase` needs `waiting: true`".into()),
    }
}

fn tie(file: &schema::Tie) -> Result<Box<Tie>, String> {
    let (side, name) = match (&file.before, &file.after) {
        (Some(name), None) => (Side::Before, name),
        (None, Some(name)) => (Side::After, name),
        _ => return Err("`tie` takes either `before` or `after`".into()),
    };
    let When::At(at) = file.at else {
        return Err("the `at` of a `tie` needs a date and a time".into());
    };
    let instance = file.instance.as_ref().map(|text| {
        text.parse()
            .map_err(|_| format!("the `instance` {} is not a date and a time", quoted(text)))
    });
    Ok(Box::new(Tie {
        side,
        name: name.clone(),
        series: file.series.as_ref().unwrap_or(name).clone(),
        instance: instance.transpose()?,
        at,
        gone: file.gone,
    }))
}

fn attendance(file: schema::Attendance) -> Attendance {
    match file {
        schema::Attendance::Busy => Attendance::Busy,
        schema::Attendance::Focus => Attendance::Focus,
        schema::Attendance::Workable => Attendance::Workable,
        schema::Attendance::Skipped => Attendance::Skipped,
        schema::Attendance::Undecided => Attendance::Undecided,
    }
}

fn mark(file: schema::MeetingMark) -> MeetingMark {
    MeetingMark {
        series: file.series,
        on: file.on.map(|date| date.0),
        attendance: attendance(file.attendance),
    }
}

/// Where `actual` and the stretches disagree, `actual` has been corrected by hand.
fn log(worked: &[schema::Stretch], actual: Option<Amount>, date: Option<Date>) -> Log {
    let stretch = |file: &schema::Stretch| Stretch {
        date: file.on.map(|on| on.0).or(date),
        from: file.from,
        minutes: file.minutes,
        guessed: file.guessed,
    };
    let mut log: Log = worked.iter().map(stretch).collect();
    if let Some(actual) = actual {
        log.correct(actual, date);
    }
    log
}

fn day(file: schema::Day) -> Result<Day, Error> {
    let hours = Hours::new(file.start, file.end);
    let busy = (file.busy.into_iter().enumerate()).map(|(index, file)| {
        meeting(file).map_err(|cause| Error::at(Place::Meeting(index), cause))
    });
    Ok(Day {
        start: hours.start,
        end: hours.end,
        busy: busy.collect::<Result<_, _>>()?,
        date: file.date.map(|date| date.0),
        focus: file.focus,
    })
}

fn week(file: schema::Week) -> Week {
    let mut week = Week::default();
    for (day, hours) in file.hours.0 {
        week.hours[day.0.to_monday_zero_offset() as usize] = Some(hours);
    }
    let other = file
        .dates
        .0
        .into_iter()
        .map(|(date, hours)| (date.0, Some(hours)));
    week.dates = other
        .chain(file.off.iter().map(|date| (date.0, None)))
        .collect();
    week
}

fn meeting(file: schema::Meeting) -> Result<Meeting, String> {
    let fault = |cause: &str| format!("meeting {} {cause}", quoted(&file.name));
    let days = match (file.on, file.every, &file.repeat) {
        (None, None, None) => Days::PlanDate,
        (Some(date), None, None) => Days::On(date.0),
        (None, Some(days), None) => Days::Every(Recurrence::weekly(days)),
        (None, None, Some(repeat)) if repeat.on.is_none() => Days::Every(
            recurrence(repeat).map_err(|cause| fault(&format!("cannot repeat so: {cause}")))?,
        ),
        (_, _, None) => return Err(fault("has both `on` and `every`; keep one")),
        _ => {
            return Err(fault(
                "has a `repeat`, so it takes no `on` or `every` of its own",
            ));
        }
    };
    Ok(Meeting {
        days,
        except: file.except.iter().map(|date| date.0).collect(),
        attendance: file.attendance.map(attendance).unwrap_or_default(),
        source: version_1::read_source(&file.source),
        ..Meeting::new(file.name, file.from, file.to)
    })
}

fn past_day(day: schema::PastDay) -> Result<Arc<PastDay>, Error> {
    let date = day.date.0;
    let job = |job: schema::PastJob| PastJob {
        id: JobId(job.id.into()),
        name: job.name,
        min: job.min,
        max: job.max.unwrap_or(job.min),
        weight: job.weight.unwrap_or(Amount::ONE),
        learnt: job.learnt,
        tags: job.tags,
        log: log(&job.worked, job.actual, Some(date)),
        done: job.done,
        note: job.note,
    };
    let busy: Result<_, _> = day.busy.into_iter().map(meeting).collect();
    Ok(Arc::new(PastDay {
        date,
        jobs: day.jobs.0.into_iter().map(job).collect(),
        busy: busy.map_err(|cause| Error::new(format!("history of {date}: {cause}")))?,
    }))
}
