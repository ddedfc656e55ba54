//! `before Design review` and `after the board meeting`: finding the meeting that a job is tied to.

use jiff::civil::Date;

use super::chunk::{AFTER, LUNCH, Matched, Phrase, Placement};
use crate::language::moments::{self, Present};
use crate::language::scan::{Scan, quotation};
use crate::language::{dates, words};
use crate::model::entry::names::jobs_named;
use crate::model::moment::short_date;
use crate::model::text::{list, nearest, quoted, unknown};
use crate::model::{Meeting, Scenario, Side, Tie};

const BEFORE: &str = "due before|before|ahead of|prior to|in time for|перед|до|к";
/// In tokens.
const LONGEST_NAME: usize = 16;

/// The names that the words fit best: the one that is just these words, or else all that have them.
fn names_with<'a>(names: &[(&'a str, String)], typed: &str) -> (Vec<&'a str>, bool) {
    let typed = words::plain(typed);
    let has_all = |name: &str| {
        typed
            .split(' ')
            .all(|word| name.split(' ').any(|own| is_same_word(word, own)))
    };
    let fitting = || {
        names
            .iter()
            .filter(|name| !typed.is_empty() && has_all(&name.1))
    };
    let length = typed.split(' ').count();
    match fitting().find(|name| name.1.split(' ').count() == length) {
        Some(exact) => (vec![exact.0], true),
        None => (fitting().map(|name| name.0).collect(), false),
    }
}

/// A Russian word changes its ending after a preposition.
fn is_same_word(one: &str, other: &str) -> bool {
    let shared = one
        .chars()
        .zip(other.chars())
        .take_while(|(a, b)| a == b)
        .count();
    let longest = one.chars().count().max(other.chars().count());
    one == other || !one.is_ascii() && shared >= 4 && longest - shared <= 2
}

/// The names of the coming meetings, each with its plain form.
fn coming_names(scenario: &Scenario) -> Vec<(&str, String)> {
    let is_coming = |meeting: &&Meeting| meeting.dates(scenario.first_date()).next().is_some();
    let mut names: Vec<&str> = scenario
        .meetings()
        .iter()
        .filter(is_coming)
        .map(|meeting| &*meeting.name)
        .collect();
    names.sort_unstable();
    names.dedup();
    names
        .into_iter()
        .map(|name| (name, words::plain(name)))
        .collect()
}

/// It gives way to a day, a time or a job that takes more words, or takes as many and fits as well.
pub(super) fn tied(scan: &mut Scan, scenario: &Scenario, today: Present) -> Matched {
    scenario.week.as_ref()?;
    let side = scan.choose(&[(BEFORE, Side::Before), (AFTER, Side::After)])?;
    let mut moment = *scan;
    let moment_end = moments::moment(&mut moment, today).map_or(0, |_| moment.at);
    let job_start = *scan;
    scan.eat("the next|the|my|our|next");
    let day = scan.attempt(|scan| {
        let day = dates::period(scan, today.date)?.ok()?;
        scan.back().key().ends_with("'s").then_some(day.first)
    });
    let start = *scan;
    let names = coming_names(scenario);
    let ends = (start.at + 1..=start.tokens.len().min(start.at + LONGEST_NAME)).rev();
    let mut ends = ends
        .map(|end| start.moved_to(end))
        .filter(|end| end.between_words());
    let (end, (found, is_exact)) = ends.clone().find_map(|end| {
        let text = end.text_from(start.at);
        let bare = text.strip_suffix(" meeting").or(text.strip_suffix(" call"));
        let mut found = [text]
            .into_iter()
            .chain(bare)
            .map(|text| names_with(&names, text));
        // A number or a sign after the name is another detail, which the plain form of the words would drop.
        let is_word = end
            .back()
            .key()
            .starts_with(|c: char| c.is_alphanumeric() || "\")?".contains(c));
        Some((end, found.find(|found| is_word && !found.0.is_empty())?))
    })?;
    let is_job = side == Side::After
        && ends.any(|other| {
            let text = other.text_from(job_start.at);
            let text = quotation(text).map_or(text.to_owned(), |inner| inner.0);
            let is_named = |job: &usize| scenario.name(*job).to_lowercase() == text.to_lowercase();
            let wins =
                |jobs: Vec<usize>| other.at > end.at || !is_exact || jobs.iter().any(is_named);
            other.at >= end.at
                && jobs_named(scenario, other.text_from(job_start.at)).is_ok_and(wins)
        });
    // Lunch has a time even where there is no such meeting.
    if is_job || moment_end >= end.at || start.sees(LUNCH) && end.at == start.at + 1 {
        return None;
    }
    *scan = end;
    let phrase = match found[..] {
        [only] => Ok(Phrase::Tied(side, only.into(), day)),
        _ => Err(ambiguous(end.text_from(start.at), &found)),
    };
    Some((
        phrase,
        if is_exact {
            Placement::Loose
        } else {
            Placement::Last
        },
    ))
}

fn ambiguous(typed: &str, names: &[&str]) -> String {
    let names = list(names.iter().map(|name| quoted(name)), 3);
    format!(
        "{} fits the meetings {names}; type more of the name",
        quoted(typed)
    )
}

/// The next meeting with these words in its name, or the one on `day`, with its date.
pub(crate) fn meeting_named(
    scenario: &Scenario,
    typed: &str,
    day: Option<Date>,
) -> Result<(usize, Date), String> {
    let names = coming_names(scenario);
    let name = match names_with(&names, typed).0[..] {
        [] => {
            return Err(unknown(
                "coming meeting",
                typed,
                names.iter().map(|name| name.0),
            ));
        }
        [only] => only,
        ref several => return Err(ambiguous(typed, several)),
    };
    let today = scenario.first_date();
    let named = scenario
        .meetings()
        .iter()
        .enumerate()
        .filter(|(_, meeting)| meeting.name == name);
    let held = named.filter_map(|(index, meeting)| match day {
        Some(day) => meeting.is_on(day, today).then_some((index, day)),
        None => Some((index, meeting.dates(today).next()?)),
    });
    held.min_by_key(|&(_, date)| date)
        .ok_or_else(|| format!("{} is not held on that day", quoted(name)))
}

/// The next meeting of this name that is not over, or the one on `day`.
pub(super) fn tie(
    scenario: &Scenario,
    side: Side,
    name: &str,
    day: Option<Date>,
    today: Present,
) -> Result<Tie, String> {
    let is_coming = |tie: &Tie| match day {
        Some(day) => tie.at.date == day,
        None => (tie.at.date, Some(tie.at.clock)) > (today.date, today.now),
    };
    let named = scenario
        .meetings()
        .iter()
        .filter(|meeting| words::plain(&meeting.name) == words::plain(name));
    let next = |meeting: &Meeting| {
        let dates = meeting.dates(scenario.first_date()).take(400);
        dates
            .map(|date| Tie::new(side, meeting, date))
            .find(is_coming)
    };
    let first = named.filter_map(next).min_by_key(|tie| tie.at);
    first.ok_or_else(|| match day {
        Some(day) => format!("{} is not held on {}", quoted(name), short_date(day)),
        None => format!(
            "the meeting {} has passed, and no later one is in the plan",
            quoted(name)
        ),
    })
}

/// The coming meeting whose name the words from here on are most like, and how like, from 0 to 1.
pub(super) fn nearest_meeting<'a>(scenario: &'a Scenario, words: &str) -> Option<(&'a str, f64)> {
    nearest(words, coming_names(scenario).into_iter().map(|name| name.0))
}
