//! A job or meeting written back as the line that would enter it.

use jiff::civil::Date;

use super::reading::{Entry, Stated};
use crate::language::duration;
use crate::language::scan::in_quotes;
use crate::model::moment::days_between;
use crate::model::{Amount, Days, Job, Meeting, Parked, Scenario, When};

/// The plainest line that `read` takes for this job, with that reading. If the names of what the job
/// refers to cannot be typed, they are left out.
pub(super) fn job_line(
    scenario: &Scenario,
    job: &Job,
    courses: &[usize],
    is_dated: bool,
    read: impl Fn(&str) -> Option<Entry>,
) -> (String, Option<Entry>) {
    let own = if scenario.goal().traits().has_steps {
        job.steps.iter().map(Amount::to_string).collect()
    } else {
        let mut own = vec![length(scenario, job.min, job.max)];
        own.extend(details(scenario, job, is_dated));
        own
    };
    let links = links(scenario, job, courses, is_dated);
    let is_faithful = |entry: &Entry, has_links: bool| match entry {
        Entry::Job { job: read, new, .. } => {
            let keeps_tags = read.tags.iter().all(|tag| job.tags.contains(tag));
            let keeps_links =
                !has_links || (read.after.len() == job.after.len() && *new == <_>::default());
            read.name == job.name && keeps_tags && keeps_links
        }
        Entry::Meeting(_) | Entry::Meetings(_) | Entry::TimeOff { .. } => false,
    };
    let mut line = String::new();
    for links in [&links[..], &[]] {
        for name in [job.name.clone(), in_quotes(&job.name)] {
            let is_named = |tag: &&String| name.split(' ').any(|word| word == *tag);
            let is_quoted = name != job.name;
            let own = own
                .iter()
                .filter(|word| is_quoted || !word.starts_with('#') || !is_named(word));
            let words: Vec<&str> = own.chain(links).map(String::as_str).collect();
            line = format!("{name} {}", words.join(" "));
            if let Some(entry) = read(&line).filter(|entry| is_faithful(entry, !links.is_empty())) {
                return (line, Some(entry));
            }
        }
    }
    (line, None)
}

/// For one of two readings of a line in a dated plan.
pub(super) fn spelling(
    scenario: &Scenario,
    entry: &Entry,
    read: impl Fn(&str) -> Option<Entry>,
) -> String {
    let words = match entry {
        Entry::Meeting(meeting) => {
            let days = match meeting.days {
                Days::PlanDate => None,
                Days::On(on) => Some(date(scenario, on)),
                Days::Every(rule) => Some(rule.in_full()),
            };
            let times = format!("{}-{}", meeting.from, meeting.to);
            [times].into_iter().chain(days).collect()
        }
        Entry::TimeOff { name, dates } => {
            let ends = [dates[0], dates[dates.len() - 1]];
            let is_run = dates.len() > 1 && days_between(ends[0], ends[1]) < dates.len() as i64;
            let (dates, joint) = if is_run {
                (&ends[..], " to ")
            } else {
                (&dates[..], " and ")
            };
            let dates: Vec<String> = dates.iter().map(Date::to_string).collect();
            return format!("{name} {}", dates.join(joint));
        }
        Entry::Meetings(each) => {
            let day = |meeting: &Meeting| match meeting.days {
                Days::On(on) => date(scenario, on),
                _ => String::new(),
            };
            let (first, last) = (&each[0], &each[each.len() - 1]);
            vec![format!(
                "{}-{} {} to {}",
                first.from,
                first.to,
                day(first),
                day(last)
            )]
        }
        Entry::Job {
            job,
            courses,
            stated,
            ..
        } => {
            let length = (*stated != Stated::Not).then(|| length(scenario, job.min, job.max));
            let details = length.into_iter().chain(details(scenario, job, true));
            let links = links(scenario, job, courses, true);
            details.chain(links).collect::<Vec<_>>()
        }
    };
    let line = |name: &str| format!("{name} {}", words.join(" ")).trim().to_owned();
    let plain = line(entry.name());
    if read(&plain).is_some_and(|read| read.name() == entry.name()) {
        plain
    } else {
        line(&in_quotes(entry.name()))
    }
}

/// `45m`, `45-90m`, `2-3h`, `1h-2h30`; bare numbers where time has no unit.
fn length(scenario: &Scenario, min: Amount, max: Amount) -> String {
    let in_units = |size: i64| {
        [min, max]
            .iter()
            .all(|end| end.milli() % (size * 1000) == 0)
    };
    let figures = |size: i64, unit: &str| {
        let [min, max] = [min, max].map(|end| Amount::from_milli(end.milli() / size));
        if min == max {
            format!("{min}{unit}")
        } else {
            format!("{min}-{max}{unit}")
        }
    };
    let [low, high] = [min, max].map(|end| duration::spoken(end.ticks()));
    match scenario.day {
        None => figures(1, ""),
        _ if in_units(60) => figures(60, "h"),
        _ if max <= Amount::whole(120) || !in_units(1) => figures(1, "m"),
        _ if min == max => low,
        _ => format!("{low}-{high}"),
    }
}

/// `fri` and `tomorrow` are left to the user: which day they name depends on when they are read.
fn date(scenario: &Scenario, date: Date) -> String {
    match days_between(scenario.first_date(), date) {
        0..300 => date.strftime("%a %-d %b").to_string(),
        _ => date.to_string(),
    }
}

fn details(scenario: &Scenario, job: &Job, is_dated: bool) -> Vec<String> {
    let when = |keyword: &str, when: Option<When>| {
        let text = match when? {
            When::Date(_) | When::At(_) if !is_dated => return None,
            When::Date(on) => date(scenario, on),
            When::At(at) => format!("{} {}", date(scenario, at.date), at.clock),
            undated => undated.to_string(),
        };
        Some(format!("{keyword} {text}"))
    };
    let weight = (job.weight != Amount::ONE).then(|| format!("!{}", job.weight));
    let (mut due, mut from) = (job.due, job.not_before);
    let day = job.named_day().filter(|_| is_dated);
    if day.is_some() {
        [due, from] = [due, from].map(|when| when?.clock().map(When::Clock));
    }
    let mut words = vec![weight, when("on", day.map(When::Date)), when("due", due)];
    if let Some(repeat) = job.repeat.filter(|_| is_dated) {
        words.push(Some(repeat.rule.to_string()));
        if repeat.rule.interval > 1 || scenario.first_repeat(repeat.rule) != Ok(repeat) {
            // An occurrence that was moved off a day off would shift the count of weeks or months.
            let on = repeat.rule.first.map_or(repeat.on, |first| {
                let earlier = repeat
                    .rule
                    .dates_from(first)
                    .take_while(|&date| date <= repeat.on);
                earlier.last().unwrap_or(first)
            });
            from = Some(scenario.dated(from.unwrap_or(When::Date(on)), on));
        }
    }
    words.push(when("from", from));
    words.push(job.whole.then(|| "whole".into()));
    if is_dated {
        words.push(when("pinned", job.at));
        let focus = job.focus.map(|focus| length(scenario, focus, focus));
        words.push(focus.map(|focus| format!("focus {focus}")));
        let tags = job.tags.iter().map(|tag| format!("#{}", one_word(tag)));
        words.extend(tags.map(Some));
        words.push(job.progress.parked.filter(|_| scenario.week.is_some()).map(
            |parked| match parked {
                Parked::Waiting(Some(chase)) => format!("waiting chase {}", date(scenario, chase)),
                Parked::Waiting(None) => "waiting".into(),
                Parked::Someday => "someday".into(),
            },
        ));
    }
    words.into_iter().flatten().collect()
}

/// What the job refers to by name.
fn links(scenario: &Scenario, job: &Job, courses: &[usize], is_dated: bool) -> Vec<String> {
    if !scenario.goal().traits().keeps_links {
        return Vec::new();
    }
    // The short grammar has no quotes here, but the start of a name is enough.
    let word = |name: &str| match name.split(' ').next() {
        Some(first) if !is_dated => first.to_owned(),
        _ => one_word(name),
    };
    let course = |&course: &usize| format!("+{}", word(&scenario.courses[course].name));
    let need = |&(resource, amount): &(usize, Amount)| {
        format!("{}={amount}", word(&scenario.resources[resource].name))
    };
    let earlier = |&job: &usize| match scenario.name(job) {
        name if name.chars().all(|c| c.is_alphanumeric() || c == ' ') => name.into(),
        name => in_quotes(name),
    };
    let after: Vec<String> = job.after.iter().map(earlier).collect();
    let after = (!after.is_empty()).then(|| format!("after {}", after.join(", ")));
    let words = courses.iter().map(course).chain(job.needs.iter().map(need));
    words.chain(after).collect()
}

fn one_word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_/".contains(c);
    if text.chars().all(is_plain) && text.contains(char::is_alphabetic) {
        text.into()
    } else {
        in_quotes(text)
    }
}
