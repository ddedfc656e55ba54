//! Times of day in the short grammar and in working hours, where `due 5` means the afternoon.

use crate::language::duration;
use crate::model::entry::values::{is_numeric, number};
use crate::model::{Clock, Meeting, Scenario, When};

/// The same time after noon, if the text leaves that open: an hour from 1 to 7 with no `am` or leading zero.
fn afternoon(text: &str) -> Option<Clock> {
    let text = text.trim();
    format!("{text}pm").parse().ok().filter(|clock: &Clock| {
        !text.starts_with('0') && (13..20).contains(&(clock.minutes() / 60))
    })
}

/// An hour that would lie more than two hours before the working day is taken as the afternoon's.
pub(crate) fn clock(scenario: &Scenario, text: &str) -> Result<Clock, String> {
    let (written, start): (Clock, _) = (
        text.parse()?,
        scenario.day.as_ref().map_or(540, |day| day.start.minutes()),
    );
    Ok(afternoon(text)
        .filter(|_| written.minutes() < start - 120)
        .unwrap_or(written))
}

/// In a plan with no date: a time of day, or with no day a number.
pub(crate) fn when(scenario: &Scenario, text: &str) -> Result<When, String> {
    match number(text.trim()) {
        Ok(number) if scenario.day.is_none() => Ok(When::Number(number)),
        _ => clock(scenario, text).map(When::Clock),
    }
}

fn ends(text: &str) -> Result<(&str, &str), String> {
    ["-", "–", "—", " to "]
        .into_iter()
        .find_map(|dash| text.split_once(dash))
        .ok_or_else(|| "give a start and an end, as in 9:30-10:15".into())
}

/// The end of a stretch that begins at `start`.
fn end_after(start: Clock, text: &str) -> Result<Clock, String> {
    let written = text.parse()?;
    Ok(afternoon(text)
        .filter(|_| written <= start)
        .unwrap_or(written))
}

/// Reads `9:00-17:30`, `9am-5pm` or `9-5`.
pub(crate) fn hours(text: &str) -> Result<(Clock, Clock), String> {
    let (from, to) = ends(text)?;
    let start = from.parse()?;
    Ok((start, end_after(start, to)?))
}

/// Reads `9:30-9:45`, `14:30 30m` or `at 2pm for 1h`; in `2-3pm` the `pm` serves both ends.
fn stretch(scenario: &Scenario, words: &[&str]) -> Result<(Clock, Clock), String> {
    let words = words.strip_prefix(&["at"]).unwrap_or(words);
    if let [start, length @ ..] = words
        && let Ok(start) = clock(scenario, start)
        && let Some(length) = Some(length.strip_prefix(&["for"]).unwrap_or(length).join(" "))
            .filter(|text| text.ends_with(char::is_alphabetic))
        && let Ok(length) = duration::parse(&length)
    {
        return Ok((
            start,
            Clock::from_minutes(start.minutes() + length.milli() / 1000),
        ));
    }
    let text = words.join(" ").to_lowercase();
    let (from, to) = ends(&text)?;
    let end = to.parse()?;
    let shared = format!("{from}pm")
        .parse()
        .ok()
        .filter(|&start| start < end && to.contains('p'));
    let start = shared.map_or_else(|| clock(scenario, from), Ok)?;
    Ok((start, end_after(start, to)?))
}

/// Reads a name and then a stretch of the day.
pub(crate) fn meeting(scenario: &Scenario, line: &str) -> Result<Meeting, String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let mut splits = words.len().saturating_sub(5)..words.len();
    let Some((split, (from, to))) =
        splits.find_map(|split| Some((split, stretch(scenario, &words[split..]).ok()?)))
    else {
        let fault = words
            .last()
            .filter(|last| is_numeric(last))
            .and_then(|last| stretch(scenario, &[last]).err());
        return Err(
            fault.unwrap_or_else(|| "end the line with its times, as in Stand-up 9:30-9:45".into())
        );
    };
    let name: String = if split == 0 {
        "Meeting".into()
    } else {
        words[..split].join(" ")
    };
    Ok(Meeting::new(name, from, to))
}

/// Whether a line ends in what can only be times of day. `1:00-1:30` is a range of durations,
/// but nobody estimates `9:30-9:45`.
pub(crate) fn ends_in_clock_range(words: &[&str]) -> bool {
    (words.len().saturating_sub(5)..words.len())
        .map(|split| words[split..].join(" ").to_lowercase())
        .any(|text| {
            hours(&text).is_ok_and(|(start, _)| {
                text.contains(['a', 'p']) || (text.contains([':', '.']) && start.minutes() >= 360)
            })
        })
}
