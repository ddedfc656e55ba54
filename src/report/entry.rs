//! How a typed line was read, in words and as JSON.

use jiff::civil::Date;
use serde_json::{Value, json};

use super::phrases;
use super::syntax::json::number;
use crate::model::entry::{Additions, Entry, Stated};
use crate::model::forecast::{Experience, Usual};
use crate::model::moment::{dates_from, days_after, short_weekday};
use crate::model::text::{list, quoted};
use crate::model::{Amount, Days, Job, Meeting, Scenario, When};

/// Everything that was read or assumed, part by part: `"Budget"`, `takes 2h–3h`, `due Fri 15 Jan`.
pub(crate) fn parts(scenario: &Scenario, entry: &Entry) -> Vec<String> {
    let parts = match entry {
        Entry::Meeting(meeting) => {
            let days = match meeting.days {
                Days::PlanDate => None,
                Days::On(date) => Some(phrases::when(When::Date(date))),
                Days::Every(days) => Some(format!("every {days}")),
            };
            let first = meeting
                .except
                .last()
                .map(|&date| phrases::when(When::Date(date)));
            vec![
                Some(format!("Meeting {}", quoted(&meeting.name))),
                days,
                Some(format!("{}–{}", meeting.from, meeting.to)),
                first.map(|date| format!("after {date}")),
            ]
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

fn rules(scenario: &Scenario, job: &Job) -> [Option<String>; 8] {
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
    };
    let dates: Vec<_> = dates(scenario, entry)
        .take(5)
        .map(|date| date.to_string())
        .collect();
    json["dates"] = json!((!dates.is_empty()).then_some(dates));
    json
}

/// The dates of what takes several days or repeats, before any is moved off a day off.
fn dates<'a>(scenario: &'a Scenario, entry: &'a Entry) -> impl Iterator<Item = Date> + 'a {
    let today = scenario.first_date();
    let first = match entry {
        // The occurrence in hand may have been moved on by a few days.
        Entry::Job { job, .. } => job.repeat.map(|repeat| {
            let earlier = (0..31).map(|days| days_after(repeat.on, -days));
            let mut earlier = earlier.take_while(|&date| date >= today);
            earlier
                .find(|&date| repeat.rule.falls_on(date))
                .unwrap_or(repeat.on)
        }),
        Entry::Meeting(meeting) => matches!(meeting.days, Days::Every(_)).then_some(today),
        Entry::Meetings(each) => match each[0].days {
            Days::On(date) => Some(date),
            _ => None,
        },
    };
    let days = first.into_iter().flat_map(dates_from).take(1000);
    days.filter(move |&date| match entry {
        Entry::Job { job, .. } => job.repeat.is_some_and(|repeat| repeat.rule.falls_on(date)),
        Entry::Meeting(meeting) => meeting.is_on(date, today),
        Entry::Meetings(each) => each.iter().any(|meeting| meeting.is_on(date, today)),
    })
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
        "repeats": job.repeat.is_some(),
        "repeat": job.repeat.map(|repeat| repeat.rule.to_string()),
    })
}

fn meeting_json(scenario: &Scenario, meeting: &Meeting) -> Value {
    let (on, every) = match meeting.days {
        Days::PlanDate => (scenario.date(), None),
        Days::On(date) => (Some(date), None),
        Days::Every(days) => (
            None,
            Some(days.iter().map(short_weekday).collect::<Vec<_>>()),
        ),
    };
    json!({
        "kind": "meeting",
        "name": meeting.name,
        "from": meeting.from.to_string(),
        "to": meeting.to.to_string(),
        "on": on.map(|date| date.to_string()),
        "every": every,
    })
}
