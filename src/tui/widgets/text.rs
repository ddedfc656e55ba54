//! Fitting text to a width. A name may end in an ellipsis; a sentence is wrapped, or says less.

use std::ops::Range;

use ratatui::text::Span;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::chart::label;
use crate::model::text::printable;

pub(crate) type Spans = Vec<Span<'static>>;

/// The rows that `Canvas::prose` needs in an area this wide.
pub(crate) fn prose_height(text: &str, width: u16) -> u16 {
    wrap(text, width.saturating_sub(2).into()).len().min(1000) as u16
}

pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let rows = rows(paragraph, width).into_iter();
        lines.extend(rows.map(|row| paragraph[row].to_owned()));
    }
    lines
}

/// Wraps a line whose parts have their own styles.
pub(crate) fn wrap_spans(spans: &[Span], width: usize) -> Vec<Spans> {
    let rows = rows(&joined(spans), width).into_iter();
    rows.map(|row| part(spans, row)).collect()
}

/// The bytes of each row. Only a word that is wider than a row is broken.
fn rows(paragraph: &str, width: usize) -> Vec<Range<usize>> {
    let mut rows = Vec::new();
    let mut row = 0..0;
    let mut start = 0;
    for word in paragraph.split(' ') {
        if !row.is_empty() && paragraph[row.start..start + word.len()].width() > width {
            rows.push(row.clone());
            row.start = row.end;
        }
        if row.is_empty() {
            row = start..start;
        }
        for (at, glyph) in word.grapheme_indices(true) {
            let end = start + at + glyph.len();
            if !row.is_empty() && paragraph[row.start..end].width() > width {
                rows.push(row.clone());
                row.start = start + at;
            }
            row.end = end;
        }
        start += word.len() + 1;
    }
    rows.push(row);
    rows
}

pub(crate) fn joined(spans: &[Span]) -> String {
    spans.iter().map(|span| &*span.content).collect()
}

/// These bytes of the joined spans.
pub(crate) fn part(spans: &[Span], bytes: Range<usize>) -> Spans {
    let mut line = Spans::new();
    let mut start = 0;
    for span in spans {
        let within = |at: usize| at.saturating_sub(start).min(span.content.len());
        let text = &span.content[within(bytes.start)..within(bytes.end)];
        if !text.is_empty() {
            line.push(Span::styled(text.to_owned(), span.style));
        }
        start += span.content.len();
    }
    line
}

/// The text, and then its beginnings that stand on their own, longest first.
/// They end with a sentence or a line, or before a semicolon or ` · `.
pub(crate) fn ever_shorter(text: &str) -> impl Iterator<Item = &str> {
    let stands_alone = |&(start, rest): &(&str, &str)| {
        let word = start.rsplit(' ').next().unwrap_or_default();
        let is_title = word.chars().count() <= 4
            && word.chars().all(|c| c.is_alphabetic() || c == '.')
            && word.starts_with(char::is_uppercase);
        let ends_sentence = start.ends_with(['.', '?']) && rest.starts_with(' ') && !is_title;
        ends_sentence || ["\n", "; ", " · "].iter().any(|&gap| rest.starts_with(gap))
    };
    let cuts = text.char_indices().rev().map(|(at, _)| text.split_at(at));
    let cuts = cuts.filter(|cut| cut.1.starts_with([' ', ';', '\n']) && !cut.0.trim().is_empty());
    std::iter::once(text).chain(cuts.filter(stands_alone).map(|cut| cut.0))
}

/// For names: printable, and cut with an ellipsis if it is wider than `width`.
pub(crate) fn fit(text: &str, width: usize) -> String {
    let text = printable(text);
    if text.width() <= width {
        return text.into();
    }
    width
        .checked_sub(1)
        .map(|room| format!("{}…", label::beginning(&text, room).trim_end()))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::theme;

    #[test]
    fn wraps_between_words_and_keeps_styles() {
        assert_eq!(
            wrap("one two  three\n\nfour", 8),
            ["one two", "three", "", "four"]
        );
        assert_eq!(wrap("a 予算の確認", 4), ["a", "予算", "の確", "認"]);
        let strong = |text| Span::styled(text, theme::STRONG);
        let rows = wrap_spans(&["Next: ".into(), strong("Call legal"), ".".into()], 10);
        let expected = [
            ["Next: ".into(), strong("Call")],
            [strong("legal"), ".".into()],
        ];
        assert_eq!(rows, expected);
    }

    #[test]
    fn says_less_by_whole_clauses() {
        let text = "Call Dr. Lee at 9.30. Then rest; it helps · 2 late";
        let lengths: Vec<_> = ever_shorter(text)
            .map(|start| &text[start.len()..])
            .collect();
        assert_eq!(
            lengths,
            [
                "",
                " · 2 late",
                "; it helps · 2 late",
                " Then rest; it helps · 2 late"
            ]
        );
    }
}
