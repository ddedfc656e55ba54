//! Numbers and weights as they are typed.

use crate::language::duration;
use crate::model::Amount;

/// A plain number, with a point or a comma.
pub(crate) fn number(text: &str) -> Result<Amount, String> {
    match text.split_once(',') {
        Some((whole, part)) if (1..3).contains(&part.len()) => format!("{whole}.{part}").parse(),
        _ => text.parse(),
    }
}

/// What follows a `!`. A job with no weight has 1, so a low one gets less.
pub(super) fn weight(text: &str) -> Result<Amount, String> {
    match text.to_lowercase().as_str() {
        "low" | "низкий" => Ok(Amount::from_milli(500)),
        "" | "medium" | "средний" => Ok(Amount::whole(3)),
        "!" | "high" | "высокий" | "важно" => Ok(Amount::whole(5)),
        "!!" | "urgent" | "срочно" => Ok(Amount::whole(8)),
        _ => number(text).map_err(|fault| format!("weight: {fault}")),
    }
}

const LEFT: [&str; 6] = ["left", "remaining", "more", "осталось", "ещё", "еще"];

pub(crate) fn says_left(text: &str) -> bool {
    text.to_lowercase()
        .split_whitespace()
        .any(|word| LEFT.contains(&word))
}

/// How much of a job is left: `3h`, `1-2h left`.
pub(crate) fn left(text: &str) -> Result<(Amount, Amount), String> {
    let words = text.split_whitespace().filter(|word| !says_left(word));
    match duration::parse_range(&words.collect::<Vec<_>>().join(" "))? {
        (_, Amount::ZERO) => Err("if nothing is left, finish the job".into()),
        range => Ok(range),
    }
}

/// Without the marks that people put around a number: `~20m`, `(15 min)`, `30m,`.
pub(super) fn bare(word: &str) -> &str {
    word.trim_start_matches(['~', '('])
        .trim_end_matches([',', ')'])
}

pub(super) fn is_numeric(word: &str) -> bool {
    bare(word)
        .trim_start_matches('-')
        .starts_with(|c: char| c.is_ascii_digit())
}
