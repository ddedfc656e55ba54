//! Users' names measured and cut in columns. The cost does not grow with a name's length.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::model::Scenario;
use crate::model::text::printable;

/// No chart shows more of a name than this many characters.
const MOST_CHARACTERS: usize = 400;

/// The columns that printable text takes.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.graphemes(true).map(UnicodeWidthStr::width).sum()
    }
}

/// Printable and at most `room` columns wide, ending in an ellipsis if it was cut.
pub(crate) fn shorten(text: &str, room: usize) -> Cow<'_, str> {
    let start = text
        .char_indices()
        .nth(MOST_CHARACTERS)
        .map_or(text, |(cut, _)| &text[..cut]);
    let shown = printable(start);
    if start.len() == text.len() && width(&shown) <= room {
        return shown;
    }
    match room {
        0 => Cow::Borrowed(""),
        _ => format!("{}…", beginning(&shown, room - 1).trim_end()).into(),
    }
}

/// The start of printable text in at most `room` columns.
pub(crate) fn beginning(text: &str, room: usize) -> &str {
    let mut used = 0;
    let beyond = text.grapheme_indices(true).find(|(_, glyph)| {
        used += glyph.width();
        used > room
    });
    beyond.map_or(text, |(cut, _)| &text[..cut])
}

/// The end of printable text in at most `room` columns, after an ellipsis if it was cut.
pub(crate) fn ending(text: &str, room: usize) -> Cow<'_, str> {
    if width(text) <= room {
        return text.into();
    }
    let mut used = 0;
    let kept = text.grapheme_indices(true).rev().take_while(|(_, glyph)| {
        used += glyph.width();
        used < room
    });
    format!("…{}", kept.last().map_or("", |(start, _)| &text[start..])).into()
}

/// By job: the number in its name, if all are named like J1, J2 and J12. No two are the same.
pub(crate) fn own_numbers(scenario: &Scenario) -> Option<Vec<usize>> {
    const LONGEST_STEM: usize = 3;
    let first = &scenario.jobs.first()?.name;
    let stem = first.trim_end_matches(|glyph: char| glyph.is_ascii_digit());
    (stem.trim_end().chars().count() <= LONGEST_STEM).then_some(())?;
    let number = |name: &str| {
        let digits = name.strip_prefix(stem)?;
        // J1 and J01 would get the same number.
        let is_plain = digits == "0" || !digits.starts_with(['0', '+']);
        digits.parse().ok().filter(|_| is_plain)
    };
    scenario.jobs.iter().map(|job| number(&job.name)).collect()
}

/// A, B, C and so on, then numbers.
pub(crate) fn course_letter(course: usize) -> String {
    match u8::try_from(course) {
        Ok(course @ ..26) => char::from(b'A' + course).into(),
        _ => format!("#{}", course + 1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_between_whole_glyphs() {
        assert_eq!(shorten("Budget review", 13), "Budget review");
        assert_eq!(shorten("Budget review", 8), "Budget…");
        assert_eq!(shorten("予算の確認", 6), "予算…");
        assert_eq!(shorten("👩‍🔬👩‍🔬", 3), "👩‍🔬…");
        assert_eq!(shorten("a\x1bb", 9), "a\u{fffd}b");
        assert_eq!(shorten("abc", 0), "");
        assert_eq!(ending("予算の確認", 6), "…確認");
    }
}
