//! Picks the terminal's answer about its background (OSC 11) out of the keys.
//!
//! crossterm knows no such answer, and reads `ESC ] 11;rgb:ffff/ffff/ffff BEL` as Alt+], a key for each
//! character, and Ctrl+G. The crates that ask read the terminal themselves and block, which delays the
//! first frame and swallows what is typed meanwhile.
//!
//! A slow line can stall anywhere in the answer, and for any time. So only the answer's own bytes end it, never a pause.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers};

use crate::tui::app::Message;
use crate::tui::theme::Rgb;

/// Whether the terminal's answer is still to come.
#[derive(Clone, Copy)]
pub(super) enum Expectation {
    /// It has come, or nothing was asked.
    Answered,
    Soon,
    /// It is late, or the terminal gives none.
    Overdue,
}

pub(super) const QUESTION: &[u8] = b"\x1b]11;?\x1b\\";
const OPENING: &str = "\x1b]11;";
/// How long keys that could be the start of an answer are held back.
const HOLD: Duration = Duration::from_secs(1);
/// No colour takes this many characters, so an answer that is longer has lost its end.
const LONGEST: usize = 40;

#[derive(Default)]
pub(super) struct AnswerFilter {
    state: State,
    /// The events that matched the opening, and have not been passed on.
    held: Vec<Event>,
}

#[derive(Default)]
enum State {
    #[default]
    Outside,
    /// This many bytes of the opening have come.
    Opening(usize),
    /// The text after the opening, so far.
    Inside(String),
    /// The colour is whole and an escape has followed it. Most terminals add a backslash.
    Closing,
}

impl AnswerFilter {
    /// How long to wait for the next event before calling [`Self::release`]; `None` for as long as it takes.
    pub fn patience(&self, expectation: Expectation) -> Option<Duration> {
        let first = bytes(self.held.first()?);
        match (first.as_str(), expectation) {
            // Alt+] means nothing as a key, so nobody is waiting for it.
            ("\x1b]", _) => None,
            // A lone escape is usually a key, and some terminals never answer.
            (_, Expectation::Answered) => Some(Duration::ZERO),
            ("\x1b", Expectation::Overdue) if self.held.len() == 1 => Some(Duration::ZERO),
            ("\x1b", _) => Some(HOLD),
            // The escape before these has gone as a key, and they are probably keys too.
            _ => Some(HOLD / 10),
        }
    }

    /// Passes on what is held as keys. If the opening goes on after all, the rest is still known for an answer.
    pub fn release(&mut self) -> Vec<Message> {
        self.held.drain(..).map(Message::Input).collect()
    }

    /// Whether the last key was a lone escape.
    pub fn follows_escape(&self) -> bool {
        matches!(self.state, State::Opening(1))
    }

    /// Returns the keys and the colour that are certain after this event.
    pub fn take(&mut self, event: Event) -> Vec<Message> {
        if !matches!(event, Event::Key(_)) {
            return vec![Message::Input(event)];
        }
        let part = bytes(&event);
        let continues = |matched: usize| !part.is_empty() && OPENING[matched..].starts_with(&part);
        match std::mem::take(&mut self.state) {
            State::Inside(text) => self.take_inside(text, event),
            State::Closing if part == "\\" => Vec::new(),
            State::Opening(matched) if continues(matched) => {
                self.hold(event, matched + part.len());
                Vec::new()
            }
            _ => {
                let mut keys = self.release();
                if continues(0) {
                    self.hold(event, part.len());
                } else {
                    keys.push(Message::Input(event));
                }
                keys
            }
        }
    }

    fn hold(&mut self, event: Event, matched: usize) {
        if matched < OPENING.len() {
            self.held.push(event);
            self.state = State::Opening(matched);
        } else {
            self.held.clear();
            self.state = State::Inside(String::new());
        }
    }

    fn take_inside(&mut self, mut text: String, event: Event) -> Vec<Message> {
        let part = bytes(&event);
        let belongs = |c: char| c.is_ascii_hexdigit() || "rgbi:/#?.".contains(c);
        let mut messages = Vec::new();
        // An escape that the user presses meanwhile joins the answer's next character.
        match part.trim_start_matches('\x1b') {
            "\x07" | "\\" => return Vec::from_iter(colour(&text).map(Message::Background)),
            "" if part == "\x1b" => {
                if let Some(colour) = colour(&text) {
                    self.state = State::Closing;
                    return vec![Message::Background(colour)];
                }
            }
            part if part.starts_with(belongs) => text += part,
            _ => messages.push(Message::Input(event)),
        }
        if text.len() < LONGEST {
            self.state = State::Inside(text);
        }
        messages
    }
}

/// The bytes that the event was read from, if it could be part of an answer.
fn bytes(event: &Event) -> String {
    let Event::Key(key) = event else {
        return String::new();
    };
    let is_control = key.modifiers.contains(KeyModifiers::CONTROL);
    let last = match key.code {
        KeyCode::Esc => return "\x1b".into(),
        KeyCode::Char('g') if is_control => '\x07',
        KeyCode::Char(c) if !is_control => c,
        _ => return String::new(),
    };
    match key.modifiers.contains(KeyModifiers::ALT) {
        true => format!("\x1b{last}"),
        false => last.into(),
    }
}

/// Reads `rgb:r/g/b`, or `rgba:r/g/b/a` without its opacity. Every part has the same number of hexadecimal
/// digits, from one to four, so a text that is cut short is no colour.
fn colour(text: &str) -> Option<Rgb> {
    let (model, parts) = text.split_once(':')?;
    let parts: Vec<&str> = parts.split('/').collect();
    let digits = parts[0].len();
    let is_whole = parts.len() == model.len() && parts.iter().all(|part| part.len() == digits);
    if !["rgb", "rgba"].contains(&model) || !is_whole || digits > 4 {
        return None;
    }
    let level = |part: &str| {
        let level = u32::from_str_radix(part, 16).ok()?;
        Some((level * 255 / ((1 << (4 * digits)) - 1)) as u8)
    };
    Some(Rgb([level(parts[0])?, level(parts[1])?, level(parts[2])?]))
}
