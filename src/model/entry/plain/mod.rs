//! The short grammar, for a plan with no date: a name, and then its details.
//!
//! The name runs up to the first word from which the rest of the line reads as details, so
//! names may hold numbers and keywords.

pub(super) mod times;

use std::ops::Range;

use super::names::{jobs_named, pick};
use super::reading::{Additions, Entry, Mark, Reading, Stated, unestimated};
use super::values::{bare, is_numeric, number, weight};
use crate::language::duration::{self, Unit};
use crate::language::scan::{Medium, quotation};
use crate::model::text::{count, nearest, quoted};
use crate::model::{Amount, Clock, Job, Part, Resource, Scenario};

/// In words; it keeps a pasted paragraph from taking quadratic time.
const LONGEST_DETAILS: usize = 200;
/// The least limit of a resource that a job's line creates. The front shows every smaller peak anyway.
const NEW_LIMIT: i64 = 10;

pub(super) fn read(scenario: &Scenario, line: &str) -> Result<Reading, String> {
    let reading = job_or_meeting(scenario, line)?;
    let is_in_minutes = matches!(
        reading.entry,
        Entry::Job {
            stated: Stated::WithUnit,
            ..
        }
    );
    let has_time = reading.marks.iter().any(|mark| mark.1 == Mark::When);
    if scenario.day.is_some() || !is_in_minutes || !has_time {
        return Ok(reading);
    }
    // Beside `2h`, `due 5` is a time of day and no plain number.
    let mut clocked = scenario.clone();
    clocked.day.get_or_insert_default();
    job_or_meeting(&clocked, line)
}

fn job_or_meeting(scenario: &Scenario, line: &str) -> Result<Reading, String> {
    let in_quotes = quotation(line.trim());
    let rest = in_quotes
        .as_ref()
        .map_or(line, |name| &line.trim()[name.1..]);
    let words: Vec<&str> = rest.split_whitespace().collect();
    let name = in_quotes.as_ref().map(|name| name.0.as_str());
    match name {
        _ if scenario.goal().traits().has_steps => flow_job(scenario, line, name, &words),
        Some(name) => details(scenario, line, name, &words)
            .or_else(|_| job(scenario, line, &line.split_whitespace().collect::<Vec<_>>())),
        None if times::ends_in_clock_range(&words) => {
            let meeting = times::meeting(scenario, line)?;
            let named = meeting.name.split(' ').count();
            let times = words.get(named..).filter(|times| !times.is_empty());
            Ok(Reading {
                marks: vec![(span(line, times.unwrap_or(&words)), Mark::When)],
                entry: Entry::Meeting(meeting),
            })
        }
        None => job(scenario, line, &words),
    }
}

/// The bytes that these words take in the line that they were split from.
fn span(line: &str, words: &[&str]) -> Range<usize> {
    let start = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    let first = words.first().map_or(0, |word| start(word));
    first..words.last().map_or(0, |word| start(word) + word.len())
}

fn job(scenario: &Scenario, line: &str, words: &[&str]) -> Result<Reading, String> {
    // A fault in what was plainly meant as a duration. Only a later duration as plain can overrule it.
    let mut slip: Option<(String, Stated)> = None;
    for split in words.len().saturating_sub(LONGEST_DETAILS).max(1)..=words.len() {
        let tail = &words[split..];
        if !tail
            .first()
            .is_none_or(|word| is_numeric(word) || is_keyword(word))
        {
            continue;
        }
        let name = words[..split].join(" ");
        let fault = match (
            details(scenario, line, name.trim_end_matches(','), tail),
            slip,
        ) {
            (
                Ok(Reading {
                    entry: Entry::Job { stated, .. },
                    ..
                }),
                Some((fault, meant)),
            ) if stated < meant => {
                return Err(fault);
            }
            (Ok(reading), _) => return Ok(reading),
            (Err(fault), earlier) => {
                slip = earlier;
                fault
            }
        };
        let Some((&first, rest)) = tail.split_first() else {
            break;
        };
        let (meant, closed) = match range(first, rest) {
            Ok((_, stated, used)) => (stated, rest.get(used).is_none_or(|word| is_keyword(word))),
            Err(_) => (
                Stated::Not,
                rest.first().is_none_or(|word| is_keyword(word)),
            ),
        };
        match meant {
            Stated::Bare | Stated::WithUnit if closed => return Err(fault),
            Stated::WithUnit => slip = Some((fault, meant)),
            Stated::Not if closed && (is_numeric(first) || first.starts_with('!')) => {
                slip = slip.or(Some((fault, Stated::Bare)))
            }
            _ => {}
        }
    }
    Err("a job needs a name".into())
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(['!', '+']) || word.contains('=') || keyword(word).is_some()
}

#[derive(Clone, Copy)]
enum Keyword {
    Due,
    From,
    After,
    Whole,
}

/// The keyword, and the value if it is attached as in `due:15:00`.
fn keyword(word: &str) -> Option<(Keyword, &str)> {
    let (head, value) = word.split_once(':').unwrap_or((bare(word), ""));
    let keyword = match head.to_lowercase().as_str() {
        "due" | "by" | "before" | "до" => Keyword::Due,
        "from" | "at" | "not_before" => Keyword::From,
        "after" | "после" => Keyword::After,
        "whole" => Keyword::Whole,
        _ => return None,
    };
    Some((keyword, value))
}

fn details(
    scenario: &Scenario,
    line: &str,
    name: &str,
    mut words: &[&str],
) -> Result<Reading, String> {
    let mut job = unestimated(name);
    let mut courses = Vec::new();
    let mut stated = Stated::Not;
    let mut new = Additions::default();
    let mut marks = Vec::new();
    while let Some((&word, rest)) = words.split_first() {
        let keyword_at = rest.iter().position(|word| is_keyword(word));
        let run = &rest[..keyword_at.unwrap_or(rest.len())];
        // Elsewhere `+44` and `x=2` may be a part of the name.
        let creates = |part| stated != Stated::Not || scenario.goal().traits().part == Some(part);
        let (mark, used) = if let Some(text) = word.strip_prefix('!') {
            job.weight = weight(bare(text))?;
            (Mark::Weight, 0)
        } else if let Some(course) = word.strip_prefix('+') {
            let new = creates(Part::Course).then_some(&mut new.courses);
            courses.push(course_named(scenario, course, new)?);
            (Mark::Label, 0)
        } else if let Some((resource, amount)) = word.split_once('=') {
            let amount = number(amount)?;
            let new = creates(Part::Resource).then_some(&mut new.resources);
            job.set_need(resource_named(scenario, resource, amount, new)?, amount);
            (Mark::Rule, 0)
        } else if let Some((keyword, attached)) = keyword(word) {
            keyed(scenario, &mut job, keyword, attached, run)?
        } else if stated == Stated::Not {
            let ((min, max), how, used) = range(word, run)?;
            job.min = min;
            job.max = max;
            stated = how;
            (Mark::Length, used)
        } else {
            return Err(format!(
                "{} is not understood after the duration; put all of the name before it",
                quoted(word)
            ));
        };
        marks.push((span(line, &words[..=used]), mark));
        words = &rest[used..];
    }
    courses.sort_unstable();
    courses.dedup();
    let entry = Entry::Job {
        job: Box::new(job),
        courses,
        stated,
        new,
    };
    Ok(Reading { entry, marks })
}

/// Sets what a keyword gives, and returns how many of the following words that took.
fn keyed(
    scenario: &Scenario,
    job: &mut Job,
    keyword: Keyword,
    attached: &str,
    run: &[&str],
) -> Result<(Mark, usize), String> {
    let field = match keyword {
        Keyword::Whole => {
            job.whole = true;
            return Ok((Mark::Rule, 0));
        }
        Keyword::After if attached.is_empty() && run.is_empty() => {
            return Err("after which job?".into());
        }
        Keyword::After => {
            let (jobs, used) = longest(attached, run, |text| jobs_named(scenario, text))?;
            job.after = jobs;
            return Ok((Mark::Rule, used));
        }
        Keyword::Due => &mut job.due,
        Keyword::From => &mut job.not_before,
    };
    let (when, used) = longest(attached, run, |text| times::when(scenario, bare(text)))?;
    *field = Some(when);
    Ok((Mark::When, used))
}

/// Whether a name that was not found is new, rather than a slip or the start of several.
fn is_new<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> bool {
    let lower = word.to_lowercase();
    let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_lowercase();
    let is_slip = nearest(word, known.clone())
        .is_some_and(|(name, likeness)| likeness > 0.9 && stem(name) != stem(word));
    let mut known = known;
    word.contains(char::is_alphabetic)
        && !is_slip
        && !known.any(|name| name.to_lowercase().starts_with(&lower))
}

fn course_named(
    scenario: &Scenario,
    word: &str,
    new: Option<&mut Vec<String>>,
) -> Result<usize, String> {
    let known = scenario.courses.iter().map(|course| course.name.as_str());
    match new.filter(|_| is_new(word, known.clone())) {
        Some(new) => {
            new.push(word.into());
            Ok(scenario.courses.len() + new.len() - 1)
        }
        None => pick("course", word, known),
    }
}

fn resource_named(
    scenario: &Scenario,
    word: &str,
    need: Amount,
    new: Option<&mut Vec<Resource>>,
) -> Result<usize, String> {
    let known = scenario.resources.iter().map(|known| known.name.as_str());
    match new.filter(|_| is_new(word, known.clone())) {
        Some(new) => {
            new.push(Resource {
                name: word.into(),
                limit: Amount::from_milli(3 * need.milli()).max(Amount::whole(NEW_LIMIT)),
            });
            Ok(scenario.resources.len() + new.len() - 1)
        }
        None => pick("resource", word, known),
    }
}

/// The duration that starts at `first`, and how many of the following words it takes.
fn range(first: &str, more: &[&str]) -> Result<((Amount, Amount), Stated, usize), String> {
    if first.contains(':')
        && first
            .parse::<Clock>()
            .is_ok_and(|clock| clock.minutes() >= 360)
    {
        return Err(format!(
            "{first} looks like a time of day; write due {first}, or from {first}"
        ));
    }
    let read = |text: &str| {
        let stated = if text.contains(|c: char| c.is_alphabetic() || c == ':') {
            Stated::WithUnit
        } else {
            Stated::Bare
        };
        match duration::estimate(bare(text), Unit::Minutes, Medium::Typed)? {
            read if read.in_days => {
                Err("a plan with no date has no working days; give hours".into())
            }
            read => Ok((read.ends(), stated)),
        }
    };
    longest(first, &more[..more.len().min(8)], read)
        .map(|((range, stated), used)| (range, stated, used))
}

/// Reads `first` and as many of the following words as make sense; returns how many those were.
fn longest<T>(
    first: &str,
    more: &[&str],
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<(T, usize), String> {
    let attempt = |used: usize| {
        read(format!("{first} {}", more[..used].join(" ")).trim()).map(|value| (value, used))
    };
    let least = usize::from(first.is_empty());
    attempt(more.len()).or_else(|fault| {
        (least..more.len())
            .rev()
            .find_map(|used| attempt(used).ok())
            .ok_or(fault)
    })
}

/// The first job of a plan with no machines makes one for each of its times.
fn flow_job(
    scenario: &Scenario,
    line: &str,
    name: Option<&str>,
    words: &[&str],
) -> Result<Reading, String> {
    let after_name = words.iter().skip(usize::from(name.is_none()));
    let given = after_name.rev().take_while(|word| is_numeric(word)).count();
    let known = scenario.machines.len();
    let machines = if known == 0 { given } else { known };
    if machines == 0 {
        return Err("give a name, then its time on each machine, as in Flyers 10 45 20".into());
    } else if given != machines || (name.is_some() && given != words.len()) {
        let hint = if given > machines {
            "; a name that ends in a number needs quotes"
        } else {
            ""
        };
        return Err(format!(
            "give a name, then {}: one for each machine{hint}",
            count(machines, "time")
        ));
    }
    let (words, times) = words.split_at(words.len() - machines);
    let steps = times.iter().map(|time| duration::parse(bare(time)));
    let name = name.map_or_else(|| words.join(" "), Into::into);
    let entry = Entry::Job {
        job: Box::new(Job::with_steps(name, steps.collect::<Result<_, _>>()?)),
        courses: Vec::new(),
        stated: Stated::Bare,
        new: Additions {
            machines: (known + 1..=machines).map(|m| format!("M{m}")).collect(),
            ..Additions::default()
        },
    };
    let marks = vec![(span(line, times), Mark::Length)];
    Ok(Reading { entry, marks })
}
