//! The words that Ordino knows in six languages, from `assets/words.txt`.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::LazyLock;

const TABLE: &str = include_str!("../../assets/words.txt");
/// No known word comes near this many characters.
const LONGEST: usize = 100;

/// One thing that a word can mean.
#[derive(Debug)]
pub(super) struct Sense {
    pub kind: &'static str,
    pub meaning: &'static str,
    /// A typed line knows it too, and not just a file.
    pub is_typed: bool,
    /// How far along its line the word stands.
    place: usize,
}

static SENSES: LazyLock<HashMap<String, Vec<Sense>>> = LazyLock::new(|| {
    let mut senses = HashMap::<_, Vec<_>>::new();
    let mut list = ("", "");
    for line in TABLE.lines().filter(|line| !line.starts_with('#')) {
        if let Some(title) = line.strip_prefix('[') {
            list = title.trim_end_matches(']').split_once(' ').unwrap_or(list);
        }
        let (kind, meaning) = list;
        let (language, words) = line.split_once(": ").unwrap_or_default();
        for (place, word) in words.split_terminator(", ").enumerate() {
            let (stem, endings) = word.split_once('/').unwrap_or((word, ""));
            for ending in endings.split_terminator('/').chain([""]) {
                let sense = Sense {
                    kind,
                    meaning,
                    is_typed: matches!(language, "en" | "ru"),
                    place,
                };
                let spelling = key(&format!("{stem}{ending}"));
                senses.entry(spelling).or_default().push(sense);
            }
        }
    }
    senses
});

/// The text's words in lower case, without accents or punctuation. `dueDate` is two words.
pub(crate) fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len().min(LONGEST));
    let mut last = ' ';
    // Accents may be written as characters of their own.
    let letters = text.chars().filter(|c| !('\u{300}'..'\u{370}').contains(c));
    for c in letters.take(LONGEST) {
        let begins_word = !last.is_alphanumeric() || last.is_lowercase() && c.is_uppercase();
        if c == '%' || c.is_alphanumeric() {
            if !plain.is_empty() && (begins_word || c == '%') {
                plain.push(' ');
            }
            match c {
                '%' => plain.push_str("percent"),
                _ => plain.extend(c.to_lowercase().map(unaccented)),
            }
        }
        last = c;
    }
    plain
}

fn unaccented(letter: char) -> char {
    match letter {
        'à'..='å' => 'a',
        'ç' => 'c',
        'è'..='ë' => 'e',
        'ì'..='ï' => 'i',
        'ñ' => 'n',
        'ò'..='ö' => 'o',
        'ù'..='ü' => 'u',
        'ё' => 'е',
        'й' => 'и',
        other => other,
    }
}

/// What two spellings of one word have in common.
pub(crate) fn key(text: &str) -> String {
    let mut key = plain(text);
    key.retain(|c| c != ' ');
    key
}

pub(super) fn senses(text: &str) -> &'static [Sense] {
    SENSES.get(&key(text)).map_or(&[], Vec::as_slice)
}

/// What the text means as a word of this kind, each time with how far down the usual words it is.
pub(crate) fn meanings(
    kind: &'static str,
    text: &str,
) -> impl Iterator<Item = (&'static str, usize)> + use<> {
    senses(text)
        .iter()
        .filter(move |sense| sense.kind == kind)
        .map(|sense| (sense.meaning, sense.place))
}

pub(crate) fn meaning(kind: &'static str, text: &str) -> Option<&'static str> {
    meanings(kind, text).next().map(|(meaning, _)| meaning)
}

/// For the kinds whose meanings are numbers, such as months.
pub(crate) fn number<T: FromStr>(kind: &'static str, text: &str) -> Option<T> {
    meaning(kind, text)?.parse().ok()
}

pub(crate) fn is(kind: &'static str, meaning: &str, text: &str) -> bool {
    meanings(kind, text).any(|found| found.0 == meaning)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_header_may_mean_two_things() {
        for (word, senses) in SENSES.iter() {
            assert!(!word.is_empty());
            for kind in ["status", "flag", "priority", "unit", "month", "weekday"] {
                let mut meanings = senses.iter().filter(|sense| sense.kind == kind);
                let first = meanings.next().map(|sense| sense.meaning);
                assert!(meanings.all(|sense| Some(sense.meaning) == first), "{word}");
            }
        }
    }

    #[test]
    fn spelling_does_not_count() {
        for text in [
            "CONCLUÍDA",
            "concluida",
            "Conclui\u{301}do",
            "Завершён",
            "Won’t Do",
        ] {
            assert!(is("status", "finished", text), "{text}");
        }
        assert_eq!(plain("percentComplete (%)"), "percent complete percent");
    }
}
