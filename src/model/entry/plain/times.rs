//! Times of day in the short grammar and in working hours, where `due 5` means the afternoon.

use crate::language::clocks::{self, SaidRange};
use crate::language::duration;
use crate::language::scan::Medium;
use crate::model::entry::values::{is_numeric, number};
use crate::model::{Clock, Meeting, Scenario, When};

fn day_start(scenario: &Scenario) -> Clock {
    (scenario.day.as_ref()).map_or(Clock::from_minutes(9 * 60), |day| day.start)
}

fn clock(scenario: &Scenario, text: &str) -> Result<Clock, String> {
    Ok(clocks::parse(text)?.clock(day_start(scenario)))
}

/// In a plan with no date: a time of day, or with no day a number.
pub(crate) fn when(scenario: &Scenario, text: &str) -> Result<When, String> {
    match number(text.trim()) {
        Ok(number) if scenario.day.is_none() => Ok(When::Number(number)),
        _ => clock(scenario, text).map(When::Clock),
    }
}

/// Reads `9:00-17:30`, `9am-5pm` or `9-5`. Work starts in the morning, unless the text says otherwise.
pub(crate) fn hours(text: &str) -> Result<(Clock, Clock), String> {
    let SaidRange(from, to) = clocks::parse_range(text, Medium::Typed)?;
    Ok(SaidRange(from.before_noon(), to).clocks(Clock::default()))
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
    Ok(clocks::parse_range(&words.join(" "), Medium::Typed)?.clocks(day_start(scenario)))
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
