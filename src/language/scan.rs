//! A line as tokens, and a cursor that matches phrases against them.
//!
//! `2-4pm` is the four tokens `2`, `-`, `4` and `pm`, so that a phrase reads the same with or
//! without spaces. A phrase must still begin and end where a word does.

use std::cell::RefCell;
use std::ops::Range;

pub(crate) const DASH: &str = "-|to|..";

#[derive(Clone, Debug)]
pub(crate) struct Token {
    /// In lower case.
    key: String,
    pub span: Range<usize>,
    pub starts_word: bool,
    /// A comma, colon, full stop or bracket follows it, which is no token.
    pub punctuated: bool,
}

pub(crate) fn tokens(line: &str) -> Vec<Token> {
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

/// The places where a line can be read in two ways, and the one to read the second way this time.
#[derive(Debug, Default)]
pub(crate) struct Doubts {
    pub met: RefCell<Vec<usize>>,
    pub second_at: Option<usize>,
}

/// A position in a line. A reader that returns `None` may leave it anywhere, unless it is called
/// through [`Scan::attempt`].
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub line: &'a str,
    pub tokens: &'a [Token],
    pub doubts: &'a Doubts,
    pub at: usize,
}

impl<'a> Scan<'a> {
    pub fn moved_to(self, at: usize) -> Self {
        Self { at, ..self }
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
    /// Russian ending.
    pub fn eat(&mut self, phrases: &str) -> bool {
        let end = phrases.split('|').find_map(|phrase| {
            let mut words = phrase.split(' ');
            words.try_fold(self.at, |at, word| {
                matches(word, &self.tokens.get(at)?.key).then_some(at + 1)
            })
        });
        self.at = end.unwrap_or(self.at);
        end.is_some()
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
        self.doubts.met.borrow_mut().push(self.at);
        if self.doubts.second_at == Some(self.at) {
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
        let tens = self.choose(&[
            ("twenty|двадцат*", 20),
            ("thirty|тридцат*", 30),
            ("forty|сорок|сорока", 40),
            ("fifty|пятьдесят", 50),
            ("sixty|шестьдесят", 60),
            ("ninety|девяносто", 90),
        ]);
        let units = self.attempt(|scan| {
            if tens.is_some() {
                scan.eat("-");
            }
            scan.choose(&[
                ("one|один|одна|одну|одного", 1),
                (
                    "two|a couple of|a couple|couple of|два|две|двух|пара|пару",
                    2,
                ),
                ("three|три|трех", 3),
                ("four|четыре|четырех", 4),
                ("five|пять|пяти", 5),
                ("six|шесть|шести", 6),
                ("seven|семь|семи", 7),
                ("eight|восемь|восьми", 8),
                ("nine|девять|девяти", 9),
                ("ten|десять|десяти", 10),
                ("eleven|одиннадцат*", 11),
                ("twelve|двенадцат*", 12),
                ("fifteen|пятнадцат*", 15),
            ])
        });
        tens.into_iter()
            .chain(units)
            .reduce(|tens, units| tens + units)
    }
}

fn matches(word: &str, key: &str) -> bool {
    match word.strip_suffix('*') {
        // No ending is longer, and the limit keeps `сред*` from matching `средство`.
        Some(stem) => key
            .strip_prefix(stem)
            .is_some_and(|ending| ending.chars().count() <= 2),
        None => word == key,
    }
}
