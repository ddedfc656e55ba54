//! How a typed line was read, in words and as JSON.

use jiff::civil::Date;
use serde_json::{Value, json};

use super::phrases;
use super::syntax::json::number;
use crate::model::entry::{Additions, Entry, Stated};
use crate::model::forecast::{Experience, Usual};
use crate::model::moment::{days_after, short_weekday};
use crate::model::text::{count, list, quoted};
use crate::model::{Amount, Attendance, Days, Job, Meeting, Parked, Scenario, When};

/// Everything that was read or assumed, part by part: `"Budget"`, `takes 2h–3h`, `due Fri 15 Jan`.
pub(crate) fn parts(scenario: &Scenario, entry: &Entry) -> Vec<String> {
    let parts = match entry {
        Entry::Meeting(meeting) => {
            let days = match meeting.days {
                Days::PlanDate => None,
                Days::On(date) => Some(phrases::when(When::Date(date))),
                Days::Every(rule) => Some(rule.to_string()),
            };
            let first = dates(scenario, entry).next().filter(|_| !matches!(meeting.days, Days::Every(rule) if rule.is_plain() && rule.weekdays().is_some()));
            let kind = match meeting.attendance {
                Attendance::Focus => "Time for long jobs,",
                _ => "Meeting",
            };
            vec![
                Some(format!("{kind} {}", quoted(&meeting.name))),
                days,
                Some(format!("{}–{}", meeting.from, meeting.to)),
                first.map(|date| format!("first on {}", phrases::when(When::Date(date)))),
            ]
        }
        Entry::TimeOff { dates, .. } => {
            let spoken = |date: &Date| phrases::when(When::Date(*date));
            let (first, last) = (&dates[0], &dates[dates.len() - 1]);
            let days = match dates.len() {
                1..=3 => list(dates.iter().map(spoken), 3),
                _ => format!("{} to {}", spoken(first), spoken(last)),
            };
            let working = dates
                .iter()
                .filter(|&&date| scenario.hours_on(date).is_some())
                .count();
            return vec!["Time off".into(), days, count(working, "working day")];
        }
        Entry::Meetings(each) => {
            let mut parts = parts(scenario, &Entry::Meeting(each[0].clone()));
            let last = dates(scenario, entry)
                .last()
                .map(|last| phrases::when(When::Date(last)));
            parts.extend(last.map(|last| format!("and on each day until {last}")));
            return parts;
        }
        Entry::Job {
            job,
            courses,
            stated,
            new,
        } => {
            let mut parts = vec![
                Some(quoted(&job.name)),
                Some(length(scenario, job, *stated)),
            ];
            parts.extend(rules(scenario, job));
            parts.extend(groups(scenario, job, courses, new));
            parts
        }
    };
    parts.into_iter().flatten().collect()
}

fn length(scenario: &Scenario, job: &Job, stated: Stated) -> String {
    let range = match phrases::origin(scenario) {
        Some(_) => phrases::estimate(job.min, job.max),
        None => phrases::span(job.min.to_string(), job.max.to_string()),
    };
    let usual = job
        .learnt
        .then(|| Experience::of(scenario).usual_without_estimate(job));
    match (stated, usual.flatten()) {
        _ if scenario.goal().traits().has_steps => {
            format!("takes {}", list(job.steps.iter().map(Amount::to_string), 8))
        }
        (Stated::Not, Some(usual)) => format!("takes {range}, like {}", usual.source),
        (Stated::Not, None) => format!("no duration yet (as in 45-90m), so {range}"),
        _ => format!("takes {range}"),
    }
}

/// `The last 4 of this name took 35m–1h10`.
pub(crate) fn usual(usual: &Usual) -> String {
    let mut letters = usual.source.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    let source: String = first.chain(letters).collect();
    format!("{source} took {}", phrases::estimate(usual.min, usual.max))
}

fn rules(scenario: &Scenario, job: &Job) -> [Option<String>; 10] {
    let when = |word: &str, when: Option<When>| {
        // A year is worth saying when it is not the nearest.
        let spoken = when?.spoken(scenario.date());
        let has_year = spoken
            .split(' ')
            .any(|word| word.len() == 4 && word.parse::<u16>().is_ok());
        let text = if has_year {
            spoken
        } else {
            phrases::when(when?)
        };
        Some(format!("{word} {text}"))
    };
    let repeat = job.repeat.map(|repeat| {
        let first = phrases::when(When::Date(repeat.on));
        format!("{}, next on {first}", repeat.rule)
    });
    let focus = job.focus.filter(|&focus| focus > Amount::ZERO);
    let is_weighed = scenario.goal().traits().weighs_jobs;
    let shows_weight = is_weighed && (job.weight != Amount::ONE || scenario.date().is_none());
    [
        shows_weight.then(|| format!("weight {}", job.weight)),
        when("pinned at", job.at),
        when("due", job.due),
        when("from", job.not_before),
        job.tie
            .as_ref()
            .map(|tie| format!("{} the meeting {}", tie.side.word(), quoted(&tie.name))),
        job.progress.parked.map(|parked| match parked {
            Parked::Waiting(None) => "waiting, so not planned".into(),
            Parked::Waiting(Some(chase)) => {
                format!("waiting, to chase on {}", phrases::when(When::Date(chase)))
            }
            Parked::Someday => "kept for someday, so not planned".into(),
        }),
        repeat,
        (!job.after.is_empty())
            .then(|| format!("after {}", phrases::names(scenario, &job.after, 3))),
        job.whole.then(|| "in one go".into()),
        focus.map(|focus| {
            format!(
                "in stretches of {} or more",
                phrases::estimate(focus, focus)
            )
        }),
    ]
}

fn groups(
    scenario: &Scenario,
    job: &Job,
    courses: &[usize],
    new: &Additions,
) -> Vec<Option<String>> {
    let course = |&course: &usize| match scenario.courses.get(course) {
        Some(known) => format!("in {}", known.name),
        None => format!(
            "in a new course {}",
            new.courses[course - scenario.courses.len()]
        ),
    };
    let need = |&(resource, amount): &(usize, Amount)| match scenario.resources.get(resource) {
        Some(known) => format!("needs {amount} {}", known.name),
        None => {
            let new = &new.resources[resource - scenario.resources.len()];
            format!(
                "needs {amount} of a new resource {}, limit {}",
                new.name, new.limit
            )
        }
    };
    let tags = job.tags.iter().map(|tag| format!("#{tag}"));
    let named = tags
        .chain(courses.iter().map(course))
        .chain(job.needs.iter().map(need));
    let machines =
        (!new.machines.is_empty()).then(|| format!("on new machines {}", list(&new.machines, 8)));
    named.map(Some).chain([machines]).collect()
}

pub(crate) fn json(scenario: &Scenario, entry: &Entry) -> Value {
    let mut json = match entry {
        Entry::Job { job, .. } => job_json(scenario, job),
        Entry::Meeting(meeting) => meeting_json(scenario, meeting),
        Entry::Meetings(each) => meeting_json(scenario, &each[0]),
        Entry::TimeOff { name, .. } => json!({"kind": "time off", "name": name}),
    };
    let dates: Vec<_> = dates(scenario, entry)
        .take(5)
        .map(|date| date.to_string())
        .collect();
    json["dates"] = json!((!dates.is_empty()).then_some(dates));
    json
}

/// The dates of what takes several days or repeats, before any is moved off a day off.
fn dates<'a>(scenario: &'a Scenario, entry: &'a Entry) -> Box<dyn Iterator<Item = Date> + 'a> {
    let today = scenario.first_date();
    match entry {
        Entry::Job { job, .. } => Box::new(job.repeat.into_iter().flat_map(move |repeat| {
            // The occurrence in hand may have been moved on by a few days.
            let earlier = (0..31).map(|days| days_after(repeat.on, -days));
            let mut earlier = earlier.take_while(|&date| date >= today);
            let first = earlier.find(|&date| repeat.rule.falls_on(date));
            repeat.rule.dates_from(first.unwrap_or(repeat.on))
        })),
        Entry::Meeting(meeting) => Box::new(meeting.dates(today).filter(|_| meeting.repeats())),
        Entry::Meetings(each) => Box::new(each.iter().flat_map(|meeting| meeting.dates(Date::MIN))),
        Entry::TimeOff { dates, .. } => Box::new(dates.iter().copied()),
    }
}

pub(crate) fn when_json(scenario: &Scenario, job: &Job, when: Option<When>) -> Value {
    let date = job.repeat.map(|repeat| repeat.on).or(scenario.date());
    match (when, date) {
        (None, _) => Value::Null,
        (Some(When::Number(amount)), _) => number(amount.to_f64()),
        (Some(when), Some(date)) => scenario.dated(when, date).to_string().into(),
        (Some(when), None) => when.to_string().into(),
    }
}

pub(super) fn state(job: &Job) -> &'static str {
    match job.progress.parked {
        None => "open",
        Some(Parked::Waiting(_)) => "waiting",
        Some(Parked::Someday) => "someday",
    }
}

fn job_json(scenario: &Scenario, job: &Job) -> Value {
    json!({
        "kind": "job",
        "name": job.name,
        "min": number(job.min.to_f64()),
        "max": number(job.max.to_f64()),
        "weight": number(job.weight.to_f64()),
        "due": when_json(scenario, job, job.due),
        "not_before": when_json(scenario, job, job.not_before),
        "at": when_json(scenario, job, job.at),
        "focus": job.focus.map(|focus| number(focus.to_f64())),
        "whole": job.whole,
        "after": job.after.iter().map(|&job| scenario.name(job)).collect::<Vec<_>>(),
        "tags": job.tags,
        "state": state(job),
        "repeats": job.repeat.is_some(),
        "repeat": job.repeat.map(|repeat| repeat.rule.to_string()),
    })
}

fn meeting_json(scenario: &Scenario, meeting: &Meeting) -> Value {
    let (on, every) = match meeting.days {
        Days::PlanDate => (scenario.date(), None),
        Days::On(date) => (Some(date), None),
        Days::Every(rule) => (None, Some(rule)),
    };
    json!({
        "kind": "meeting",
        "name": meeting.name,
        "from": meeting.from.to_string(),
        "to": meeting.to.to_string(),
        "on": on.map(|date| date.to_string()),
        "every": every.and_then(|rule| rule.weekdays()).map(|days| days.iter().map(short_weekday).collect::<Vec<_>>()),
        "repeat": every.map(|rule| rule.to_string()),
        "attendance": meeting.attendance.name(),
    })
}
