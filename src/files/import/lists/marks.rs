//! The marks by which a line says whether its task is finished: a box, a keyword before it, or a tag after it.
//!
//! Each has a usual meaning: `Some(true)` for finished, `Some(false)` for open, or `None` if the user must be asked.

use super::fields::is_label;
use crate::files::import::{State, Tasks, values};
use crate::language::words;

/// A mark, its usual meaning, and the text after it.
type Opening<'a> = (&'a str, Option<bool>, &'a str);

const CROSSES: [&str; 6] = ["[-]", "[~]", "❌", "✘", "✗", "❎"];

/// A box such as `[x]` or `☐`. Note-taking programs add `[-]` for dropped, `[/]` for begun, and more of their own.
pub(super) fn boxed(text: &str) -> Option<Opening<'_>> {
    let crossed = CROSSES.iter().find_map(|cross| text.strip_prefix(cross));
    let other = || {
        let mut letters = text.strip_prefix('[')?.chars();
        let usual = match letters.next().filter(|letter| !letter.is_numeric())? {
            'х' | 'Х' | '✓' | '✔' => Some(true),
            '/' | '!' | '@' | '.' | '_' | '\u{a0}' => Some(false),
            _ => None,
        };
        Some((usual, letters.as_str().strip_prefix(']')?))
    };
    let ticked = values::tick(text).map(|(ticked, rest)| (Some(ticked), rest));
    let (usual, rest) = ticked
        .or(crossed.map(|rest| (Some(true), rest)))
        .or_else(other)?;
    let mark = &text[..text.len() - rest.len()];
    // `[x](address)` is a link.
    let is_link = mark.ends_with(']') && rest.starts_with(['(', '[']);
    (!is_link).then(|| (mark.trim_end(), usual, rest.trim_start()))
}

/// A first word such as `TODO`, `DONE:` or `[Cancelled]`.
pub(super) fn keyword(text: &str) -> Option<Opening<'_>> {
    let (word, rest) = text.split_once(char::is_whitespace)?;
    let bare = word.trim_matches(['[', ']', '(', ')', ':']);
    let is_shouted = !bare.contains(char::is_lowercase) && rest.contains(char::is_lowercase);
    let is_set_off =
        bare.len() + 2 == word.len() || bare.eq_ignore_ascii_case("done") && bare != word;
    let usual = match bare {
        "TODO" | "DOING" => Some(false),
        "DONE" | "CANCELED" | "CANCELLED" => Some(true),
        "NOW" | "LATER" | "WAIT" | "WAITING" | "IN-PROGRESS" if is_shouted => Some(false),
        "x" | "X" => None,
        _ if is_set_off => closing_word(bare)?,
        // `COMPLETE the form` may be an order.
        _ if is_shouted => closing_word(bare).and(Some(None))?,
        _ => return None,
    };
    Some((word, usual, rest.trim_start()))
}

/// The usual meaning of a word that may take a task out of the plan.
fn closing_word(word: &str) -> Option<Option<bool>> {
    match () {
        _ if words::is("status", "finished", word) => Some(Some(true)),
        _ => words::is("word", "shelved", word).then_some(None),
    }
}

/// What the box and the keyword that open an item say, and the text after them.
pub(super) fn opening<'a>(
    text: &'a str,
    line: usize,
    tasks: &mut Tasks,
) -> (Option<State>, &'a str) {
    let (mut state, mut text) = (None, text);
    if let Some((mark, usual, rest)) = boxed(text) {
        let is_over = usual.unwrap_or_else(|| tasks.is_finished(mark, None, line));
        state = Some(if CROSSES.contains(&mark) {
            State::DROPPED
        } else {
            State::of(is_over)
        });
        text = rest;
    }
    if let Some((word, usual, rest)) = keyword(text) {
        let is_open = state.is_none_or(|state| state == State::Open);
        if is_open {
            state = Some(State::of(tasks.is_finished(word, usual, line)));
        }
        // A word that is not known as a mark may be a part of the name.
        if usual.is_some() || is_open && state == Some(State::FINISHED) {
            text = rest;
        }
    }
    (state, text)
}

/// Takes a closing `(done)` or `- done` off the words. Gives the marks among them that may take the task out of the plan.
pub(super) fn closing<'a>(words: &mut Vec<&'a str>) -> Vec<(&'a str, Option<bool>)> {
    let labels = words
        .iter()
        .rev()
        .take_while(|word| is_label(word, true))
        .count();
    let first_label = words.len() - labels;
    // Within the sentence, `#duplicate` is what the task is about.
    let tags = words.iter().enumerate().filter(|&(index, word)| {
        word.starts_with('@') || index >= first_label && word.starts_with('#')
    });
    let mut marks: Vec<_> = tags
        .filter_map(|(_, &tag)| Some((tag, closing_word(tag)?)))
        .collect();
    let length = match words[..first_label] {
        [_, .., "-" | "–" | "—", _] => 2,
        [_, .., last]
            if last.starts_with(['(', '[']) && last.ends_with([')', ']']) || last == "DONE" =>
        {
            1
        }
        _ => return marks,
    };
    let last = words[first_label - 1];
    if let Some(usual) = closing_word(last).filter(|usual| usual.is_some()) {
        // `Send the parcel (delivered)` is finished, but `Check the rate (fixed)` may not be.
        let is_sure = ["done", "completed", "finished", "cancelled", "canceled"]
            .contains(&&*words::key(last));
        marks.push((last, usual.filter(|_| is_sure)));
        if is_sure {
            words.drain(first_label - length..first_label);
        }
    }
    marks
}

/// A heading without the tags after it.
pub(super) fn untagged(heading: &str) -> &str {
    heading
        .split_once(": @")
        .map_or(heading, |(title, _)| &heading[..=title.len()])
}

/// Whether a heading is tagged as finished, as `Garden: @done` is.
pub(super) fn has_closing_tag(heading: &str) -> bool {
    let mut tags = heading[untagged(heading).len()..].split([' ', '(']);
    tags.any(|tag| words::is("status", "finished", tag))
}
