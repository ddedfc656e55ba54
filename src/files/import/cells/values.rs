//! Sizes, priorities, statuses and yes or no, as other programs and people write them.

use crate::language::duration::{self, SaidLength, Unit};
use crate::language::scan::Medium;
use crate::language::{clocks, numbers, words};
use crate::model::{Amount, Clock};

/// The weights of the first five ranks.
const RANKED: [i64; 5] = [8, 5, 3, 2, 1];

/// Whether a cell holds one of the usual stand-ins for no value.
pub(crate) fn is_blank(cell: &str) -> bool {
    let marks = [
        "", "-", "--", "–", "—", "?", "n/a", "#n/a", "na", "none", "null", "\\n", "tbd", "tbc",
    ];
    marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) || is_null_date(cell)
}

/// Programs write the day that their calendar counts from, or zeros, where there is no date: `0001-01-01`, `0/0/00`.
fn is_null_date(cell: &str) -> bool {
    const YEARS: [&str; 9] = [
        "0000", "0001", "1601", "1753", "1899", "1900", "1969", "1970", "4501",
    ];
    let date = cell.split([' ', 'T']).next().unwrap_or_default();
    if !(6..=10).contains(&date.len()) || !date.starts_with(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let parts: Vec<&str> = date.split(['-', '/', '.']).collect();
    let all = |numbers: &[u32]| {
        let mut others = parts.iter().filter(|part| !YEARS.contains(part));
        others.all(|part| part.parse().is_ok_and(|number| numbers.contains(&number)))
    };
    let has_year = parts.iter().any(|part| YEARS.contains(part));
    parts.len() == 3 && (all(&[0]) || has_year && all(&[1, 12, 30, 31]))
}

/// Why bare estimates need their unit to be asked, where [`are_minutes`] fails.
pub(crate) const NO_UNIT: &str = "could count minutes, hours or days";

/// Whether the bare numbers among these estimates are such as people give in minutes, and hardly in hours or days.
/// `20` and `45` are, and `4`, `16.00` and `1.5` are not. One odd number in four may pass.
pub(crate) fn are_minutes<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let (mut count, mut likely, mut largest) = (0, 0, 0);
    for cell in cells {
        let Some(read) = estimate(cell, Unit::Minutes).ok().filter(|read| read.bare) else {
            continue;
        };
        let minutes = read.ends().1.milli() / 1000;
        // Time sheets give hours to two places, and a working day has eight.
        let is_hours = minutes <= 40 && (cell.ends_with(".00") || cell.ends_with(",00"));
        let is_round = minutes % 5 == 0 || minutes > 24 && minutes % 8 != 0;
        count += usize::from(read.ends().1 > Amount::ZERO);
        likely += usize::from((5..=2400).contains(&minutes) && is_round && !is_hours);
        largest = largest.max(minutes);
    }
    largest >= 10 && 4 * likely >= 3 * count
}

/// Reads a duration or a range of them, whose bare numbers count `unit`.
pub(crate) fn estimate(text: &str, unit: Unit) -> Result<SaidLength, String> {
    duration::estimate(text, unit, Medium::Cell)
}

/// The start and the minutes of `9:00-9:15` or `2-3pm`, if they are times of day.
pub(crate) fn clock_span(text: &str) -> Option<(Clock, i64)> {
    let text = Some(text).filter(|text| text.contains([':', 'm', 'M']))?;
    let (from, to) = clocks::parse_range(text, Medium::Cell)
        .ok()?
        .clocks(Clock::default());
    Some((from, to.following(from).minutes() - from.minutes()))
}

/// `14:00` or `2pm`, but not what could be a number or a duration.
pub(crate) fn clock(text: &str) -> Option<Clock> {
    let said = Some(text)
        .filter(|text| text.starts_with(char::is_numeric))
        .map(clocks::parse)?
        .ok()?;
    let is_sure = said.form == clocks::TimeForm::Plain
        && said.zone.is_none()
        && text.contains([':', 'm', 'M']);
    is_sure.then(|| said.clock(Clock::default()))
}

/// Whether the text is a size such as `5 points` or `XL`.
pub(crate) fn is_size(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| !c.is_alphabetic());
    let sizes = ["XS", "S", "M", "L", "XL", "XXL"];
    sizes.contains(&text) || unit.len() > 1 && Unit::named(unit) == Some(Unit::Points)
}

/// The weight of a place in a ranking where 1 comes first.
pub(crate) fn ranked(rank: i64) -> Amount {
    match RANKED.get(rank.max(1) as usize - 1) {
        Some(&weight) => Amount::whole(weight),
        None => Amount::from_milli(5000 / rank).max(Amount::LEAST),
    }
}

/// The weight of a priority such as `High`, `2 - Medium`, `P1` or `A`.
pub(crate) fn priority(text: &str) -> Option<Amount> {
    match text.trim_matches(|c: char| !c.is_alphabetic()) {
        "p" | "P" => Some(rank_from_zero(text.get(1..)?.parse().ok()?)),
        word => words::number("priority", word).map(ranked),
    }
}

/// Some teams put a rank 0 above the first.
pub(crate) fn rank_from_zero(rank: u32) -> Amount {
    if rank == 0 {
        Amount::whole(13)
    } else {
        ranked(rank.into())
    }
}

const TICKS: [&str; 10] = ["✓", "✔", "✅", "☑", "☒", "🗹", "√", "🗸", "[x]", "[X]"];
const BOXES: [&str; 7] = ["☐", "□", "⬜", "◻", "🔲", "[ ]", "[]"];

/// Whether the text opens with a tick or with an empty box, and what follows that.
pub(crate) fn tick(text: &str) -> Option<(bool, &str)> {
    let after = |marks: &[&str]| marks.iter().find_map(|mark| text.strip_prefix(mark));
    let ticked = after(&TICKS).map(|rest| (true, rest));
    let (ticked, rest) = ticked.or_else(|| after(&BOXES).map(|rest| (false, rest)))?;
    Some((ticked, rest.trim_start_matches(['\u{fe0f}', ' ', '\t'])))
}

pub(crate) fn flag(text: &str) -> Option<bool> {
    match (text, tick(text)) {
        ("1" | "1.0" | "+", _) => Some(true),
        ("0" | "0.0" | "❌" | "✗" | "✘", _) => Some(false),
        (_, Some((ticked, ""))) => Some(ticked),
        _ => words::meaning("flag", text).map(|meaning| meaning == "yes"),
    }
}

/// Whether a status says that no work is left; `None` if it is not understood.
pub(crate) fn is_finished(status: &str) -> Option<bool> {
    let known = |text: &str| words::meaning("status", text).map(|meaning| meaning == "finished");
    // Boards number their columns, and trackers add a reason: `3. Done`, `Closed (duplicate)`.
    let words = status.trim_start_matches(|c: char| !c.is_alphabetic());
    let words = words.strip_suffix("(e)").unwrap_or(words);
    let mut halves = words.splitn(2, ['(', '/', ':', '-', '–', ',']);
    let (first, second) = (halves.next().and_then(known), halves.next().and_then(known));
    let denied = || {
        let (not, rest) = words.rsplit_once(' ')?;
        (words::is("word", "not", not) && known(rest)?).then_some(false)
    };
    // `Ready for review` and `Waiting on legal` go by their first word.
    let begins_open =
        || known(words.split(' ').next()?).filter(|&finished| !finished && second != Some(true));
    known(words)
        .or(first.map(|finished| finished && second != Some(false)))
        .or_else(denied)
        .or_else(begins_open)
        .or_else(|| tick(status).map(|(ticked, _)| ticked))
        .or_else(|| Some(percent(status.strip_suffix('%')?)? >= Amount::whole(100)))
}

/// However a program spells the moment at which a task was closed, it takes three digits or more.
pub(crate) fn is_stamp(text: &str) -> bool {
    text.matches(char::is_numeric).count() >= 3 && !text.ends_with('%')
}

pub(crate) fn percent(text: &str) -> Option<Amount> {
    numbers::number(text.trim_end_matches(['%', ' ', '\u{a0}', '\u{202f}'])).ok()
}

/// Whether a spreadsheet would take the text for a formula, but for any apostrophes before it.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
