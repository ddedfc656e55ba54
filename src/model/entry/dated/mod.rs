//! Reads a line in a plan that has a date.
//!
//! `phrases` and `when` cut the line into [`Chunk`]s, each a word or a [`Phrase`]. The [`Sifter`] gives back to the name
//! the phrases that belong there, asks `figures` about bare numbers, and has `leftovers` look at the name once more.
//! [`Details`] puts the rest together as a job or a meeting, for the [`Occasion`] on which the line is typed.
//! A line of `time_off` is read apart from all this, and `ties` finds the meeting that a job goes before or after.
//! Where a step has two fair choices it calls `Scan::either`, and the line is read once for each.

mod assemble;
mod chunk;
mod figures;
mod leftovers;
mod occasion;
mod phrases;
mod sift;
mod ties;
mod time_off;
mod when;

use jiff::civil::Date;

pub(crate) use ties::meeting_named;

use super::reading::{Entry, Mark, Reading, Typing};
use crate::language::scan::{Scan, each_way, quotation};
use crate::language::{dates, moments, repeats};
use crate::model::moment::short_date;
use crate::model::text::{nearest, quoted};
use crate::model::{Days, Meeting, Moment, Recurrence, Scenario, When};
use assemble::{Details, deadline, recurrence_of, start};
use chunk::{Chunk, Phrase, Placement};
use figures::BareNumbers;
use occasion::Occasion;
use phrases::{DUE, FROM};
use sift::{Sifter, is_keyword};

pub(super) fn readings(
    scenario: &Scenario,
    line: &str,
    typing: Typing,
) -> Result<Vec<Reading>, String> {
    if let Some(date) = typing.day.filter(|&date| date != scenario.first_date()) {
        return readings_on(date, scenario, line, typing);
    }
    let numbers = if typing.numbers_are_minutes {
        BareNumbers::Minutes
    } else {
        BareNumbers::AsLikely
    };
    let mut readings = each_way(line, |scan| read(scenario, scan, typing, numbers))?;
    let mut seen = Vec::new();
    readings.retain(|reading| {
        let is_new = !seen.contains(&reading.entry);
        seen.push(reading.entry.clone());
        is_new
    });
    Ok(readings)
}

/// Reads the line as on another day, whose date its bare times then keep.
fn readings_on(
    date: Date,
    scenario: &Scenario,
    line: &str,
    typing: Typing,
) -> Result<Vec<Reading>, String> {
    let mut then = scenario.clone();
    then.move_to(date);
    let mut readings = readings(&then, line, typing)?;
    for reading in &mut readings {
        match &mut reading.entry {
            Entry::Meeting(meeting) if meeting.days == Days::PlanDate => {
                meeting.days = Days::On(date)
            }
            Entry::Job { job, .. } if job.repeat.is_none() => {
                for when in [&mut job.due, &mut job.not_before, &mut job.at] {
                    *when = when.map(|when| then.dated(when, date));
                }
            }
            _ => {}
        }
    }
    Ok(readings)
}

pub(super) fn meeting(scenario: &Scenario, line: &str) -> Result<Meeting, String> {
    let typing = Typing::default();
    let readings = each_way(line, |scan| {
        read(scenario, scan, typing, BareNumbers::Times)
    })?;
    match readings.into_iter().next().map(|reading| reading.entry) {
        Some(Entry::Meeting(meeting)) => Ok(meeting),
        _ => Err("give a name and times, as in Stand-up 9:30-9:45 every weekday".into()),
    }
}

fn read(
    scenario: &Scenario,
    scan: Scan,
    typing: Typing,
    numbers: BareNumbers,
) -> Result<Reading, String> {
    let at = Occasion::new(scenario, typing, scan);
    let today = at.today;
    let may_be_time_off =
        scenario.week.is_some() && !typing.retyping && numbers != BareNumbers::Times;
    if let Some(entry) = may_be_time_off.then(|| time_off::read(scan, at)).flatten() {
        return Ok(Reading {
            entry: entry?,
            marks: Vec::new(),
        });
    }
    let mut sifter = Sifter {
        scan,
        chunks: phrases::chunks(scan, scenario, today),
        day_start: today.start,
        numbers,
    };
    sifter.sift();
    let chunks = sifter.chunks;
    if let Some(fault) = slip(scenario, scan, &chunks) {
        return Err(fault);
    }
    let mut details = Details::default();
    let mut marks = Vec::new();
    for chunk in &chunks {
        let Some(phrase) = &chunk.phrase else {
            continue;
        };
        let end = scan.moved_to(chunk.tokens.end);
        details.add(phrase.clone(), end.text_from(chunk.tokens.start))?;
        marks.push((end.span_from(chunk.tokens.start), mark(phrase)));
    }
    let entry = details.entry(name(scan, &chunks), at)?;
    Ok(Reading { entry, marks })
}

fn mark(phrase: &Phrase) -> Mark {
    match phrase {
        Phrase::Length(_) => Mark::Length,
        Phrase::Weight(_) => Mark::Weight,
        Phrase::Tag(_) | Phrase::Course(_) => Mark::Label,
        Phrase::Focus(_)
        | Phrase::Whole
        | Phrase::After(_)
        | Phrase::Need(..)
        | Phrase::Parked(_) => Mark::Rule,
        _ => Mark::When,
    }
}

/// A detail that went wrong must not pass for more of the name: `Report 30m due fridy`.
fn slip(scenario: &Scenario, scan: Scan, chunks: &[Chunk]) -> Option<String> {
    const DAYS: &str = "monday tuesday wednesday thursday friday saturday sunday tomorrow today";
    if let [.., length, last] = chunks
        && matches!(length.said, Some(Phrase::Length(_)))
        && scan.moved_to(last.tokens.start).sees("left|осталось")
    {
        return Some(
            "to say what is left of a job, press t on it in the planner, or run `ordino left`"
                .into(),
        );
    }
    let name_start = chunks.iter().position(|chunk| chunk.phrase.is_none())?;
    let mut has_length = false;
    for chunk in &chunks[name_start..] {
        // Once the name has gone on, a word such as `from` is more of it.
        let follows_length = has_length;
        has_length = chunk
            .phrase
            .as_ref()
            .is_some_and(|phrase| has_length || matches!(phrase, Phrase::Length(_)));
        let mut word = scan.moved_to(chunk.tokens.start);
        if chunk.phrase.is_some() || !is_keyword(word) || word.sees("с|со") {
            continue;
        }
        if let Some(fault) = unknown_meeting(scenario, word, &chunks[name_start..], follows_length)
        {
            return Some(fault);
        }
        let wants_date = word.eat(DUE) || word.eat(FROM);
        let is_due = scan.moved_to(chunk.tokens.start).sees("due|deadline|срок");
        let is_near_day = nearest(word.key(), DAYS.split(' '))
            .is_some_and(|(day, likeness)| likeness > 0.9 && !word.key().starts_with(day));
        let is_figure = word.key().contains([':', '/', '.']);
        if !(follows_length || (wants_date && is_near_day) || (is_due && is_figure)) {
            continue;
        }
        let keyword = quoted(scan.moved_to(chunk.tokens.start).raw());
        let is_after = !wants_date && word.eat(chunk::AFTER);
        return Some(match word.word() {
            "" => format!("{keyword} needs something after it"),
            what if is_after => super::names::jobs_named(scenario, what).err()?,
            what if wants_date => not_a_moment(what),
            _ => format!("{keyword} is not understood here; quote the name if it belongs there"),
        });
    }
    None
}

/// The words after `before` or `after` name no meeting, though they stand where a detail does or are nearly a meeting's name.
fn unknown_meeting(
    scenario: &Scenario,
    mut word: Scan,
    chunks: &[Chunk],
    is_detail: bool,
) -> Option<String> {
    scenario.week.as_ref()?;
    let is_before = word.sees("before|перед");
    word.need("before|перед|after|после")?;
    word.eat("the");
    let later = chunks.iter().filter(|chunk| chunk.tokens.start >= word.at);
    let end = later
        .take_while(|chunk| chunk.phrase.is_none())
        .last()?
        .tokens
        .end;
    let name = word.moved_to(end).text_from(word.at);
    let near = ties::nearest_meeting(scenario, name)
        .filter(|near| near.1 >= if is_detail { 0.8 } else { 0.93 });
    let lack = format!("there is no coming meeting named {}", quoted(name));
    match near {
        Some((near, _)) if near.to_lowercase() == name.to_lowercase() => None,
        Some((near, _)) => Some(format!("{lack}; did you mean {}?", quoted(near))),
        None if is_detail && is_before => Some(format!(
            "{lack}, and that is not a day or time such as friday or 3pm"
        )),
        None if is_detail => super::names::jobs_named(scenario, name)
            .err()
            .map(|fault| fault.replacen("no job named", "no meeting and no job named", 1)),
        None => None,
    }
}

fn not_a_moment(text: &str) -> String {
    format!(
        "{} is not a day or time such as friday, 31 Jan or 3pm",
        quoted(text)
    )
}

/// The words that no detail took. A tag that touches them stays among them.
fn name(scan: Scan, chunks: &[Chunk]) -> String {
    let is_word = |chunk: &Chunk| chunk.phrase.is_none();
    let words: Vec<&Chunk> = chunks.iter().filter(|chunk| is_word(chunk)).collect();
    if let [only] = words[..]
        && only.tokens.len() == 1
        && let Some((inner, _)) = quotation(scan.moved_to(only.tokens.start).raw())
    {
        return inner;
    }
    let may_stay = |chunk: &Chunk| {
        let is_hash = scan.moved_to(chunk.tokens.start).key() == "#";
        is_word(chunk) || (is_hash && chunk.placement == Placement::Firm)
    };
    let mut name = Vec::new();
    for run in chunks.split(|chunk| !may_stay(chunk)) {
        let (Some(first), Some(last)) = (run.first(), run.last()) else {
            continue;
        };
        if !run.iter().any(is_word) {
            continue;
        }
        let before = first.tokens.start.checked_sub(1);
        let start = before.map_or(0, |at| scan.tokens[at].span.end);
        let after = scan.tokens.get(last.tokens.end);
        let mut text = &scan.line[start..after.map_or(scan.line.len(), |token| token.span.start)];
        let is_joint = |c: char| c.is_whitespace() || ",;:-–—".contains(c);
        if before.is_some() {
            text = text.trim_start_matches(|c| is_joint(c) || ".)!".contains(c));
        }
        if after.is_some() {
            text = text.trim_end_matches(|c| is_joint(c) || c == '(');
        }
        name.extend(text.split_whitespace());
    }
    name.join(" ")
}

/// Reads a text that holds one phrase and nothing else.
fn alone<T: PartialEq>(
    text: &str,
    unreadable: String,
    read: impl Fn(&mut Scan) -> Option<Result<T, String>>,
) -> Result<Vec<T>, String> {
    each_way(text, |mut scan| {
        let value = read(&mut scan).filter(|_| scan.is_done());
        value.unwrap_or_else(|| Err(unreadable.clone()))
    })
}

pub(super) fn when(scenario: &Scenario, text: &str, is_deadline: bool) -> Result<When, String> {
    let ways = alone(text, not_a_moment(text.trim()), |scan| {
        let at = Occasion::new(scenario, Typing::default(), *scan);
        let spoken = moments::moment(scan, at.today)?;
        let settle = if is_deadline { deadline } else { start };
        Some(
            spoken
                .and_then(|said| at.local_when(settle(said, at.today), at.today.date, Some(said))),
        )
    })?;
    match ways[..] {
        [only] => Ok(only),
        _ => {
            let each = ways.iter().map(|way| way.spoken(scenario.date()));
            let each = each.collect::<Vec<_>>().join(" or ");
            Err(format!("{} could be {each}", quoted(text.trim())))
        }
    }
}

/// Reads one day from today on. Of a longer time such as `next week`, it gives the first.
pub(crate) fn coming_day(scenario: &Scenario, text: &str, now: Moment) -> Result<Date, String> {
    let today = scenario.working_date(now);
    let unreadable = format!(
        "{} is not a day such as tomorrow, friday or 31 Jan",
        quoted(text.trim())
    );
    let mut days = alone(text, unreadable, |scan| {
        scan.eat("on|в|во|на");
        Some(dates::period(scan, today)?.map(|period| period.first))
    })?;
    match days[..] {
        [first, ..] if first < today => Err(format!("{} has passed", short_date(first))),
        [one, other, ..] => Err(format!(
            "{} could be {} or {}",
            quoted(text.trim()),
            short_date(one),
            short_date(other)
        )),
        _ => Ok(days.remove(0)),
    }
}

/// Reads `every friday`, `weekdays`, `mon and thu` or `every 2 weeks from 5 March until June`.
pub(crate) fn recurrence(scenario: &Scenario, text: &str) -> Result<Recurrence, String> {
    let today = scenario.first_date();
    let read = |text: &str| {
        let hint = "say how often, as in daily, every weekday, every mon and thu, or monthly";
        alone(text, hint.into(), |scan| {
            let rule = repeats::rule(scan)?;
            let first =
                scan.attempt(|scan| scan.need(FROM).and_then(|()| dates::period(scan, today)));
            let ending = scan.attempt(|scan| repeats::ending(scan, today));
            Some(rule.and_then(|rule| {
                let first = first.transpose()?.map(|period| period.first);
                recurrence_of(rule, first, ending.transpose()?, today)
            }))
        })
    };
    let rules = read(text).or_else(|fault| read(&format!("every {text}")).map_err(|_| fault))?;
    Ok(rules[0])
}
