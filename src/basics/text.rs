//! Small helpers for putting users' words into messages.

use std::borrow::Cow;

/// Replaces whatever could steer a terminal or reorder a line: control and direction-override characters.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let stand_in = |c: char| if c.is_whitespace() { ' ' } else { '\u{fffd}' };
    text.chars()
        .map(|c| if steers(c) { stand_in(c) } else { c })
        .collect()
}

/// The text in quotes, cut short if it would swamp a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((cut, _)) => format!("\"{}...\"", printable(&text[..cut])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// `1 job`, `3 jobs`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `A`, `A and B`, `A, B and C`; past `most` names, `A, B and 5 more`.
pub(crate) fn list<S: AsRef<str>>(names: impl IntoIterator<Item = S>, most: usize) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<String> = names
        .by_ref()
        .take(most)
        .map(|n| printable(n.as_ref()).into())
        .collect();
    match names.count() {
        0 => {}
        rest => shown.push(format!("{rest} more")),
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// The known word that `word` is most likely a slip for, and their likeness from 0 to 1.
pub(crate) fn nearest<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<(&'a str, f64)> {
    let start = |text: &str| {
        text.chars()
            .take(40)
            .flat_map(char::to_lowercase)
            .collect::<String>()
    };
    let word = start(word);
    let scored = known
        .into_iter()
        .map(|k| (strsim::jaro_winkler(&word, &start(k)), k));
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(likeness, k)| (k, likeness))
}

/// `name` if it is free, else the first free one of `name (2)`, `name (3)` and so on.
pub(crate) fn distinct(name: &str, taken: impl Fn(&str) -> bool) -> String {
    let numbered = (2..).map(|number| format!("{name} ({number})"));
    std::iter::once(name.to_owned())
        .chain(numbered)
        .find(|name| !taken(name))
        .unwrap_or_default()
}

/// Says that no job, course or resource has this name, and suggests the nearest.
pub(crate) fn unknown<'a>(
    kind: &str,
    name: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> String {
    let hint = nearest(name, known)
        .filter(|near| near.1 >= 0.75)
        .map(|(near, _)| format!("; did you mean {}?", quoted(near)));
    format!(
        "there is no {kind} named {}{}",
        quoted(name),
        hint.unwrap_or_default()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_escape_survives() {
        assert_eq!(printable("a\x1b[2J\nb"), "a\u{fffd}[2J b");
    }

    #[test]
    fn lists_read_as_prose() {
        assert_eq!(list(["A", "B", "C"], 3), "A, B and C");
        assert_eq!(list(["A", "B", "C", "D"], 2), "A, B and 2 more");
    }
}
