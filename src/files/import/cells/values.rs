//! Numbers, estimates, priorities and yes or no, as other programs and people write them.

use std::borrow::Cow;

use crate::files::import::options::Unit;
use crate::language::{duration, words};
use crate::model::text::quoted;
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

/// Rewrites a number with grouped thousands, a decimal comma or an exponent as plain digits and a point.
fn plain(text: &str) -> Option<Cow<'_, str>> {
    let text = text.strip_prefix('+').unwrap_or(text);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if text.is_empty() || digits(text) {
        return (!text.is_empty()).then_some(text.into());
    }
    if text.contains(['e', 'E']) {
        let value: f64 = text.replace(',', ".").parse().ok()?;
        return (0.0..1e30)
            .contains(&value)
            .then(|| format!("{value:.9}").into());
    }
    let point = text
        .rfind(['.', ','])
        .filter(|&at| text.find(&text[at..=at]) == Some(at));
    let (whole, fraction) = point.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
    let groups: Vec<&str> = whole
        .split(['.', ',', ' ', '\'', '’', '\u{a0}', '\u{202f}', '\u{2009}'])
        .take(9)
        .collect();
    let grouped = groups.len() == 1
        || groups.len() < 9
            && (1..=3).contains(&groups[0].len())
            && groups[1..].iter().all(|group| group.len() == 3);
    let readable =
        grouped && groups.iter().all(|group| digits(group)) && digits(fraction) && text.len() > 1;
    readable.then(|| format!("{}.{fraction}", groups.concat()).into())
}

/// Refuses a number such as `1,500`, where one of `marks` could set off either thousands or decimals.
pub(crate) fn unambiguous(text: &str, marks: &[char]) -> Result<(), String> {
    let doubtful = |number: &&str| {
        number.split_once(marks).is_some_and(|(whole, part)| {
            let digits = whole
                .bytes()
                .chain(part.bytes())
                .all(|byte| byte.is_ascii_digit());
            digits && (1..=3).contains(&whole.len()) && !whole.starts_with('0') && part.len() == 3
        })
    };
    match text
        .split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
        .find(doubtful)
    {
        Some(number) => {
            let short = number.trim_end_matches('0').trim_end_matches(marks);
            let decimal = if short == number {
                format!("{number}0")
            } else {
                short.into()
            };
            Err(format!(
                "{} could mean thousands or decimals; write {} or {decimal}",
                quoted(number),
                number.replace(marks, "")
            ))
        }
        None => Ok(()),
    }
}

/// The number times `seconds / 60`, to the nearest thousandth; `None` if the text is no number.
fn scaled(text: &str, seconds: i64) -> Option<Result<Amount, String>> {
    const PLACES: usize = 12;
    let number = plain(text)?;
    let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
    let padded = fraction.bytes().chain(std::iter::repeat(b'0')).take(PLACES);
    let value = (whole.bytes().chain(padded)).fold(0_i128, |sum, digit| {
        sum.saturating_mul(10).saturating_add((digit - b'0').into())
    });
    let divisor = 60 * 10_i128.pow(PLACES as u32 - 3);
    Some(
        match i64::try_from(
            value
                .saturating_mul(seconds.into())
                .saturating_add(divisor / 2)
                / divisor,
        ) {
            Ok(milli) if milli <= Amount::MAX.milli() => Ok(Amount::from_milli(milli)),
            _ => Err(format!("{} is above the limit of 1000000000", quoted(text))),
        },
    )
}

pub(crate) fn number(text: &str) -> Result<Amount, String> {
    scaled(text, 60).unwrap_or_else(|| text.parse())
}

/// A duration or a range of them, in minutes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Estimate {
    pub min: Amount,
    /// Absent if only one duration was given.
    pub max: Option<Amount>,
    /// No unit was written.
    pub bare: bool,
    /// It counts days or weeks, whose length is an assumption.
    pub in_days: bool,
}

/// Reads what [`duration::parse_range`] does, and also `1d 4h`, `2 Stunden`, `PT2H30M` and bare numbers in any unit.
pub(crate) fn estimate(text: &str, bare_unit: Unit) -> Result<Estimate, String> {
    // Project marks a guess with a question mark.
    let text = text
        .trim_start_matches(['~', '≈', ' '])
        .trim_end_matches('?');
    if let Some(one) = single(text, bare_unit) {
        return one;
    }
    let ends = ends(text);
    if let Some((low, high)) = ends {
        let unit = Unit::named(high.trim_start_matches(|c: char| !c.is_alphabetic()));
        if let Some(Ok(low)) = single(low, unit.unwrap_or(bare_unit))
            && let Some(Ok(high)) = single(high, bare_unit)
            && low.min <= high.min
            && (!low.bare || high.bare || unit.is_some())
        {
            return Ok(Estimate {
                min: low.min,
                max: Some(high.min),
                ..high
            });
        }
    }
    let (min, max) = duration::parse_range(text)?;
    Ok(Estimate {
        min,
        max: ends.map(|_| max),
        bare: false,
        in_days: false,
    })
}

fn ends(text: &str) -> Option<(&str, &str)> {
    let mut dashes = ["..", "-", "–", "—", "−"].into_iter();
    let by_word = || {
        let word = text.split(' ').find(|word| words::is("word", "to", word))?;
        text.split_once(&format!(" {word} "))
    };
    let (low, high) = dashes
        .find_map(|dash| text.split_once(dash))
        .or_else(by_word)?;
    Some((low.trim(), high.trim()))
}

/// The start and the minutes of `9:00-9:15` or `2-3pm`, if they are times of day.
pub(crate) fn clock_span(text: &str) -> Option<(Clock, i64)> {
    const HALF_DAY: i64 = Clock::DAY / 2;
    let (from, to) = ends(text).filter(|_| text.contains([':', 'm', 'M']))?;
    let (start, end) = (from.parse::<Clock>().ok()?, to.parse::<Clock>().ok()?);
    let minutes = end.minutes() - start.minutes();
    let is_afternoon = |text: &str| text.contains(['p', 'P']);
    // Only one end of `11:30-1:00` and of `2-3pm` shows that it is past noon.
    if minutes < 0 || is_afternoon(to) && !from.contains(['m', 'M']) {
        let minutes = minutes.rem_euclid(HALF_DAY);
        let start = if is_afternoon(to) {
            end.minutes() - minutes
        } else {
            start.minutes()
        };
        return Some((Clock::from_minutes(start), minutes));
    }
    Some((start, minutes))
}

/// Whether the text is a size such as `5 points` or `XL`.
pub(crate) fn is_size(text: &str) -> bool {
    let unit = text.trim_start_matches(|c: char| !c.is_alphabetic());
    let sizes = ["XS", "S", "M", "L", "XL", "XXL"];
    sizes.contains(&text) || unit.len() > 1 && Unit::named(unit) == Some(Unit::Points)
}

fn single(text: &str, bare_unit: Unit) -> Option<Result<Estimate, String>> {
    let one = |min, bare, unit| Estimate {
        min,
        max: None,
        bare,
        in_days: unit >= Unit::Days,
    };
    if let Some(minutes) = scaled(text, bare_unit.seconds()) {
        return Some(minutes.map(|min| one(min, true, bare_unit)));
    }
    let lower = text.to_lowercase();
    let period = lower.strip_prefix('p');
    let spelled = match period.map(|period| period.split_once('t').unwrap_or((period, ""))) {
        // Before the T, an M means months.
        Some((days, time)) if !days.contains('m') => format!("{days}{time}"),
        _ => lower,
    };
    let mut rest = spelled.as_str();
    let mut total = 0;
    let mut units = Vec::new();
    while !rest.is_empty() {
        let (number, tail) = rest.split_at(rest.find(char::is_alphabetic)?);
        let end = tail.find(|c: char| !c.is_alphabetic());
        let (word, tail) = tail.split_at(end.unwrap_or(tail.len()));
        rest = tail.trim_start_matches([' ', ',', '.']);
        if number.is_empty() && !units.is_empty() && words::is("word", "and", word) {
            continue;
        }
        let falls = |unit: &Unit| units.last().is_none_or(|last| unit < last);
        let unit = Unit::named(word).filter(|unit| *unit != Unit::Points && falls(unit))?;
        total += scaled(number.trim(), unit.seconds())?.ok()?.milli();
        units.push(unit);
    }
    let largest = *units.first()?;
    (total <= Amount::MAX.milli()).then(|| Ok(one(Amount::from_milli(total), false, largest)))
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
    number(text.trim_end_matches(['%', ' ', '\u{a0}', '\u{202f}'])).ok()
}

/// Whether a spreadsheet would take the text for a formula, but for any apostrophes before it.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .trim_start()
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_in_any_locale() {
        for (text, value) in [
            ("1,5", "1.5"),
            ("1.234,5", "1234.5"),
            ("1,234,567", "1234567"),
            ("1 200", "1200"),
            ("1.5E+2", "150"),
            ("0.33333", "0.333"),
        ] {
            assert_eq!(number(text).unwrap().to_string(), value);
        }
        for text in [
            "1,2,3",
            "1 2",
            "-1",
            "NaN",
            "1e99",
            "5%",
            ".",
            "10000000000",
        ] {
            assert!(number(text).is_err(), "{text}");
        }
        assert!(unambiguous("1,500 min", &[',']).is_err() && unambiguous("0,125", &[',']).is_ok());
    }

    #[test]
    fn reads_estimates() {
        for (text, min, max) in [
            ("2", 120, None),
            ("1-2", 60, Some(120)),
            ("20-45m", 20, Some(45)),
            ("45-2h", 45, Some(120)),
            ("1-1h30", 60, Some(90)),
            ("1h30", 90, None),
            ("1:30", 90, None),
            ("PT1H15M", 75, None),
            ("1d 2h", 600, None),
            ("1-2 days", 480, Some(960)),
            ("2 days?", 960, None),
            ("1,5 часа", 90, None),
            ("1 bis 2 Stunden", 60, Some(120)),
            ("2 Std. 30 Min.", 150, None),
            ("1 hora y 15 minutos", 75, None),
            ("2 jours", 960, None),
        ] {
            let read = estimate(text, Unit::Hours).unwrap();
            assert_eq!(
                (read.min, read.max),
                (Amount::whole(min), max.map(Amount::whole)),
                "{text}"
            );
        }
        for text in ["P1M", "P", "5-2", "soon", "1m 2h"] {
            assert!(estimate(text, Unit::Minutes).is_err(), "{text}");
        }
    }
}
