//! Control sequences that crossterm has parted from their escape, and whose rest would run as commands.
//!
//! A slow line can cut a mouse report after its first byte. And some terminals send Alt+Right as two
//! escapes and `[C`, of which crossterm makes Esc, `[` and `C`.

use std::io;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::stream::{Source, Stream};

fn character(event: &Event) -> Option<char> {
    event.as_key_event()?.code.as_char()
}

/// Whether `event`, which follows an escape, begins such a rest: a bracket, with more in the same read.
pub(super) fn begins(event: &Event, stream: &mut Stream<impl Source>) -> io::Result<bool> {
    Ok(character(event) == Some('[') && stream.peek(Duration::ZERO)?.and_then(character).is_some())
}

/// Reads what follows the bracket. Returns the key, if it was Alt with Left or Right.
pub(super) fn finish(stream: &mut Stream<impl Source>) -> io::Result<Option<Event>> {
    while let Some(c) = stream.peek(Duration::ZERO)?.and_then(character) {
        stream.next()?;
        let arrow = match c {
            'C' => KeyCode::Right,
            'D' => KeyCode::Left,
            '@'..='~' => break,
            _ => continue,
        };
        return Ok(Some(Event::Key(KeyEvent::new(arrow, KeyModifiers::ALT))));
    }
    Ok(None)
}
