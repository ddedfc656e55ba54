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
    marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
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
    known(words)
        .or(first.map(|finished| finished && second != Some(false)))
        .or_else(denied)
        .or_else(|| tick(status).map(|(ticked, _)| ticked))
        .or_else(|| Some(percent(status.strip_suffix('%')?)? >= Amount::whole(100)))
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
