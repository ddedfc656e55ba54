//! A line as tokens, and a cursor that matches phrases against them.
//!
//! `2-4pm` is the four tokens `2`, `-`, `4` and `pm`, so that a phrase reads the same with or
//! without spaces. A phrase must still begin and end where a word does.

use std::cell::RefCell;
use std::ops::Range;
use std::str::FromStr;

use super::words::{self, Sense};

pub(crate) const DASH: &str = "-|to|..";

/// Where a text comes from. Every wanted difference in how dates, times and durations are read hangs on this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    /// A line, a prompt or a flag: English or Russian, and a word may be a part of a name.
    Typed,
    /// A cell of a task list: any of six languages, in the spellings that programs write.
    Cell,
    /// A cell of a table of finished work, whose dates lie in the past.
    PastCell,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// In lower case.
    key: String,
    senses: &'static [Sense],
    pub span: Range<usize>,
    pub starts_word: bool,
    /// A comma, colon, full stop or bracket follows it, which is no token.
    pub punctuated: bool,
}

pub(super) fn tokens(line: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let (mut start, mut starts_word) = (0, true);
    while let Some(first) = line[start..].chars().next() {
        let rest = &line[start..];
        let length = token_length(rest, first);
        let text = &rest[..length];
        if first.is_whitespace() || (first == '(' && starts_word) {
            starts_word = true;
        } else if matches!(text, "," | ";" | ":" | "." | ")")
            || (text == "!" && line[..start].ends_with(char::is_alphanumeric))
        {
            if let Some(last) = tokens.last_mut() {
                last.punctuated = true;
            }
            starts_word |= matches!(text, "," | ";");
        } else {
            let key = match text {
                "–" | "—" | "−" => "-".into(),
                _ => text.to_lowercase().replace('ё', "е").replace('’', "'"),
            };
            tokens.push(Token {
                // `Monday's` is a Monday. Apostrophes do not count in the table of words, so there it would be `Mondays`.
                senses: if first.is_alphabetic() {
                    words::senses(key.trim_end_matches("'s"))
                } else {
                    &[]
                },
                key,
                span: start..start + length,
                starts_word,
                punctuated: false,
            });
            starts_word = false;
        }
        start += length;
    }
    tokens
}

/// In bytes: of a number such as `9:30`, a word such as `o'clock`, a quotation, or one sign.
fn token_length(text: &str, first: char) -> usize {
    let run = |inside: fn(char) -> bool, joints: &str| {
        let joins = |at: usize, c: char| {
            joints.contains(c) && text[at + c.len_utf8()..].starts_with(inside)
        };
        text.char_indices()
            .find(|&(at, c)| !inside(c) && !joins(at, c))
            .map_or(text.len(), |(at, _)| at)
    };
    match first {
        '0'..='9' => run(|c| c.is_ascii_digit(), ".,:/"),
        '"' => quotation(text).map_or(1, |(_, length)| length),
        '.' => run(|c| c == '.', ""),
        _ if first.is_alphabetic() => run(char::is_alphabetic, "'’._"),
        _ => first.len_utf8(),
    }
}

/// What stands in the quotes that `text` opens with, and the bytes it takes. `""` is a quote within.
pub(crate) fn quotation(text: &str) -> Option<(String, usize)> {
    let mut rest = text.strip_prefix('"')?;
    let mut inner = String::new();
    loop {
        let (piece, after) = rest.split_once('"')?;
        inner += piece;
        let Some(more) = after.strip_prefix('"') else {
            return Some((inner, text.len() - after.len()));
        };
        inner.push('"');
        rest = more;
    }
}

pub(crate) fn in_quotes(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

/// What there can be two minds about. Each number tells one such place in a line from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// A time that has passed today is today's, or the next.
    Past,
    /// A span of days is an event on each, or the time for a job.
    Span,
    /// What begins at this token.
    Token(usize),
    /// A phrase is whole, or half of a longer one.
    Half(usize),
    /// The name holds words about time that no phrase took, and they do or do not bear on the details.
    Stray,
    /// A phrase in the name belongs there, or is a detail.
    LeftOver(usize),
}

/// The places where a line can be read in two ways, and the one to read the second way this time.
struct Doubts {
    met: RefCell<Vec<Doubt>>,
    second_at: Option<Doubt>,
}

/// Reads once, the second way at `second_at`. Also gives the doubts that it met.
pub(super) fn one_way<T>(
    line: &str,
    tokens: &[Token],
    medium: Medium,
    second_at: Option<Doubt>,
    read: impl FnOnce(Scan) -> T,
) -> (T, Vec<Doubt>) {
    let doubts = &Doubts {
        second_at,
        met: RefCell::default(),
    };
    let scan = Scan {
        line,
        tokens,
        medium,
        doubts,
        at: 0,
    };
    (read(scan), doubts.met.take())
}

/// Calls `read` for the likeliest reading of a typed line, and again for the other way of each doubt that it met.
///
/// `values` holds distinct readings, the likeliest first. Each later one differs from it in one doubt alone, so the
/// work grows with the number of doubts and not with their combinations.
pub(crate) fn each_way<T: PartialEq>(
    line: &str,
    read: impl Fn(Scan) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    const MOST_DOUBTS: usize = 8;
    let tokens = tokens(line);
    let once = |second_at| one_way(line, &tokens, Medium::Typed, second_at, &read);
    let (first, mut met) = once(None);
    let mut values = vec![first?];
    met.sort_unstable();
    met.dedup();
    for at in met.into_iter().rev().take(MOST_DOUBTS) {
        let other = once(Some(at)).0.ok();
        values.extend(other.filter(|other| !values.contains(other)));
    }
    values.truncate(4);
    Ok(values)
}

/// Reads a text that holds one phrase and nothing else.
pub(super) fn alone<T>(
    text: &str,
    medium: Medium,
    read: impl FnOnce(&mut Scan) -> Option<T>,
) -> Option<T> {
    let whole = |mut scan: Scan| read(&mut scan).filter(|_| scan.is_done());
    one_way(text, &tokens(text), medium, None, whole).0
}

/// A position in a line. A reader that returns `None` may leave it anywhere, unless it is called
/// through [`Scan::attempt`].
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub line: &'a str,
    pub tokens: &'a [Token],
    pub medium: Medium,
    doubts: &'a Doubts,
    pub at: usize,
}

impl<'a> Scan<'a> {
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub fn is_cell(self) -> bool {
        self.medium != Medium::Typed
    }

    pub fn is_done(self) -> bool {
        self.at >= self.tokens.len()
    }

    /// Whether the next token begins a word, or there is none.
    pub fn between_words(self) -> bool {
        self.tokens.get(self.at).is_none_or(|next| next.starts_word)
    }

    /// Whether punctuation stands between the last token and the next.
    pub fn after_punctuation(self) -> bool {
        self.at > 0 && self.tokens[self.at - 1].punctuated
    }

    /// The next token in lower case; empty at the end.
    pub fn key(self) -> &'a str {
        self.tokens.get(self.at).map_or("", |token| &token.key)
    }

    /// The next token as it was typed.
    pub fn raw(self) -> &'a str {
        let token = self.tokens.get(self.at);
        token.map_or("", |token| &self.line[token.span.clone()])
    }

    /// The bytes of the tokens from `start` up to here.
    pub fn span_from(self, start: usize) -> Range<usize> {
        self.tokens[start].span.start..self.tokens[self.at - 1].span.end
    }

    pub fn text_from(self, start: usize) -> &'a str {
        &self.line[self.span_from(start)]
    }

    /// Takes the next token if `read` makes something of it.
    pub fn take<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let value = read(&self.tokens.get(self.at)?.key)?;
        self.at += 1;
        Some(value)
    }

    /// Takes the tokens up to the end of the word, and gives them as typed.
    pub fn word(&mut self) -> &'a str {
        if self.is_done() {
            return "";
        }
        let start = self.at;
        self.at += 1;
        while !self.between_words() {
            self.at += 1;
        }
        self.text_from(start)
    }

    /// Takes the first of the phrases, separated by `|`, that comes next. A `*` stands for a
    /// Russian ending, and `$next` for any word under `[word next]` in the table of words.
    pub fn eat(&mut self, phrases: &str) -> bool {
        let end = phrases.split('|').find_map(|phrase| {
            let mut words = phrase.split(' ');
            words.try_fold(self.at, |at, word| {
                self.moved_to(at).matches(word).then_some(at + 1)
            })
        });
        self.at = end.unwrap_or(self.at);
        end.is_some()
    }

    fn matches(self, word: &str) -> bool {
        if let Some(meaning) = word.strip_prefix('$') {
            return self.meanings("word").any(|known| known == meaning);
        }
        match word.strip_suffix('*') {
            // No ending is longer, and the limit keeps `сред*` from matching `средство`.
            Some(stem) => {
                (self.key().strip_prefix(stem)).is_some_and(|ending| ending.chars().count() <= 2)
            }
            None => word == self.key(),
        }
    }

    fn meanings(self, kind: &str) -> impl Iterator<Item = &'static str> {
        let senses = self.tokens.get(self.at).map_or(&[][..], |next| next.senses);
        let fits = move |sense: &&Sense| sense.kind == kind && (sense.is_typed || self.is_cell());
        senses.iter().filter(fits).map(|sense| sense.meaning)
    }

    /// Takes the next token if the table of words lists it under this kind, such as `month`.
    pub fn listed<T: FromStr>(&mut self, kind: &str) -> Option<T> {
        self.attempt(|scan| scan.meaning(kind)?.parse().ok())
    }

    /// As [`Self::listed`], for a meaning that is a name.
    pub fn meaning(&mut self, kind: &str) -> Option<&'static str> {
        let meaning = self.meanings(kind).next()?;
        self.take(|_| Some(meaning))
    }

    /// The position one token back, or at the start of the line its end.
    pub fn back(self) -> Self {
        self.moved_to(self.at.checked_sub(1).unwrap_or(self.tokens.len()))
    }

    pub fn need(&mut self, phrases: &str) -> Option<()> {
        self.eat(phrases).then_some(())
    }

    pub fn sees(mut self, phrases: &str) -> bool {
        self.eat(phrases)
    }

    /// The value of the first row whose phrases come next.
    pub fn choose<T: Copy>(&mut self, rows: &[(&str, T)]) -> Option<T> {
        rows.iter().find_map(|row| self.need(row.0).map(|()| row.1))
    }

    /// Moves on only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }

    /// Like [`Self::attempt`], for what must end where a word does.
    pub fn words<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.attempt(|scan| read(scan).filter(|_| scan.between_words()))
    }

    /// One of two fair readings of what stands here. The line is read once for each.
    pub fn either<T>(self, first: T, second: T) -> T {
        self.decide(Doubt::Token(self.at), first, second)
    }

    pub fn decide<T>(self, doubt: Doubt, first: T, second: T) -> T {
        self.doubts.met.borrow_mut().push(doubt);
        if self.doubts.second_at == Some(doubt) {
            second
        } else {
            first
        }
    }

    /// A number in digits alone.
    pub fn integer(&mut self) -> Option<u32> {
        self.take(|key| key.parse().ok())
    }

    /// A small number in digits or words.
    pub fn count(&mut self) -> Option<u32> {
        self.integer().or_else(|| self.number_word())
    }

    pub fn number_word(&mut self) -> Option<u32> {
        if self.eat("a couple of|a couple|couple of") {
            return Some(2);
        }
        let first: u32 = self.listed("number")?;
        let units = self.attempt(|scan| {
            scan.eat("-");
            scan.listed("number")
                .filter(|&units: &u32| first >= 20 && units < 10)
        });
        Some(first + units.unwrap_or(0))
    }
}
