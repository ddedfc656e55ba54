//! A scripted terminal, whose time passes only by being waited for.

use std::collections::VecDeque;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::answer::Expectation::{self, Answered, Overdue, Soon};
use super::*;
use crate::tui::keys::Key;

struct Script(VecDeque<(Duration, Event)>);

impl Source for Script {
    fn poll(&mut self, wait: Duration) -> io::Result<bool> {
        let Some((gap, _)) = self.0.front_mut() else {
            return Ok(false);
        };
        *gap = gap.saturating_sub(wait);
        Ok(gap.is_zero())
    }

    fn read(&mut self) -> io::Result<Event> {
        let next = self.0.pop_front();
        Ok(next.ok_or(io::ErrorKind::UnexpectedEof)?.1)
    }
}

/// Keys as crossterm makes them of one read.
fn keys(text: &str) -> Vec<KeyEvent> {
    let mut chars = text.chars();
    let next = || {
        Some(match chars.next()? {
            '\x1b' => match chars.next() {
                None | Some('\x1b') => KeyCode::Esc.into(),
                Some(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::ALT),
            },
            '\x07' => KeyEvent::new(KeyCode::Char('g'), KeyModifiers::CONTROL),
            '\r' => KeyCode::Enter.into(),
            '\t' => KeyCode::Tab.into(),
            c => KeyCode::Char(c).into(),
        })
    };
    std::iter::from_fn(next).collect()
}

/// Each read comes after its milliseconds. Windows reports releases too.
fn heard(reads: &[(u64, &str)], expectation: Expectation, windows: bool) -> String {
    let mut script = VecDeque::new();
    for &(milliseconds, text) in reads {
        let mut gap = Duration::from_millis(milliseconds);
        for key in keys(text) {
            script.push_back((std::mem::take(&mut gap), Event::Key(key)));
            let kind = KeyEventKind::Release;
            script.extend(windows.then_some((gap, Event::Key(KeyEvent { kind, ..key }))));
        }
    }
    let mut stream = Stream::new(Script(script));
    let mut filter = AnswerFilter::default();
    let messages = std::iter::from_fn(|| hear(&mut stream, &mut filter, expectation, windows).ok());
    let words = messages.flatten().filter_map(|message| match message {
        Message::Input(Event::Paste(text)) => Some(format!("{text:?}")),
        Message::Input(event) => Some(Key::of(event.as_key_press_event()?).to_string()),
        Message::Background(colour) => Some(format!("{:?}", colour.0)),
        _ => None,
    });
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn an_answer_that_stalls_anywhere_is_never_keys() {
    for end in ["\x07", "\x1b\\", "\x1b"] {
        let text = format!("a\x1b]11;rgb:ffff/dddd/0000{end}");
        for cut in 0..text.len() {
            for (stall, expectation) in
                [(600, Soon), (60_000, Soon), (600, Overdue), (600, Answered)]
            {
                let reads = [(0, &text[..cut]), (stall, &text[cut..]), (50, "d")];
                // An escape that nothing follows in time cannot be told from the key.
                let is_escape = cut == 2 && !matches!((stall, expectation), (600, Soon));
                let escape = if is_escape { "esc " } else { "" };
                let expected = format!("a {escape}[255, 221, 0] d");
                assert_eq!(heard(&reads, expectation, false), expected, "{cut} {stall}");
            }
        }
    }
}

#[test]
fn an_answer_that_stalls_after_every_byte_is_never_keys() {
    let text = "\x1b]11;rgb:dddd/dddd/dddd\x1b\\";
    let reads: Vec<_> = (0..text.len()).map(|at| (600, &text[at..=at])).collect();
    assert_eq!(heard(&reads, Soon, false), "[221, 221, 221]");
}

#[test]
fn the_rest_of_a_control_sequence_is_never_keys() {
    for (reads, expected) in [
        (&[(0, "\x1b\x1b[Cx")][..], "alt+right x"),
        (&[(0, "\x1b"), (600, "[<35;10;4Mx")], "esc x"),
        (&[(0, "\x1b"), (200, "["), (200, "C")], "esc [ C"),
    ] {
        assert_eq!(heard(reads, Answered, false), expected);
    }
}

#[test]
fn a_late_or_odd_answer_is_no_keys_either() {
    for (text, expected) in [
        ("\x1b]11;rgb:1e/1E/2e\x07", "[30, 30, 46]"),
        ("\x1b]11;rgba:f/8/0/f\x07", "[255, 136, 0]"),
        ("\x1b]11;rgb:fffff//\x07q", "q"),
        ("\x1b]11;?\x1b\\q", "q"),
    ] {
        assert_eq!(heard(&[(9000, text)], Answered, false), expected);
    }
}

#[test]
fn keys_around_an_answer_are_kept() {
    let answer = "\x1b]11;rgb:00/00/00\x07";
    for (reads, expected) in [
        (&[(0, "\x1b"), (50, answer)][..], "esc [0, 0, 0]"),
        (
            &[(0, "\x1b]11;rgb:00"), (5, "j"), (5, "/00/00\x07")],
            "j [0, 0, 0]",
        ),
        (&[(0, "\x1b"), (50, "]"), (50, "12")], "esc ] 1 2"),
        (&[(0, "]11;d")], "] 1 1 ; d"),
        (&[(0, "\x1b]"), (50, "d")], "alt+] d"),
        (
            &[(0, "\x1b]11;rgb:dd/dd/d\x1b"), (50, "d\x07")],
            "[221, 221, 221]",
        ),
    ] {
        assert_eq!(heard(reads, Soon, false), expected);
    }
}

#[test]
fn a_burst_of_keys_is_a_paste() {
    let reads = [(0, "Audit\t5\rDraft"), (40, " план 10\r"), (500, "d")];
    assert_eq!(
        heard(&reads, Answered, true),
        r#""Audit\t5\nDraft план 10\n" d"#
    );
    assert_eq!(heard(&[(0, "dd\x1b")], Answered, true), r#""dd" esc"#);
}

#[test]
fn fast_typing_and_a_held_key_stay_keys() {
    let reads = [(0, "a"), (15, "b"), (30, "j"), (30, "j"), (10, "\r")];
    assert_eq!(heard(&reads, Answered, true), "a b j j enter");
    assert_eq!(heard(&[(0, "dd")], Answered, false), "d d");
}
