//! What takes the keyboard for a while.

use std::any::Any;
use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::App;
use super::canvas::Canvas;
use crate::tui::keys::{Key, by_words};

pub(crate) type Action = Rc<dyn Fn(&mut App)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DialogInput<'a> {
    Key(Key),
    Paste(&'a str),
    /// The wheel, in rows.
    Scroll(isize),
    /// A click on a `Hotspot::Choice` that the dialog drew.
    Choose(usize),
    /// Escape. The dialog closes whatever it answers.
    Cancel,
}

impl DialogInput<'_> {
    /// What a key means to the open dialog.
    pub(crate) fn of_key(key: Key, dialog: &dyn Dialog) -> Self {
        let interrupts = key.ctrl && key.latin().code == KeyCode::Char('c');
        let edits_word = dialog.has_field() && by_words(key).is_some();
        // The key after such an escape is dropped, since it may have been meant with Alt.
        let escapes = key.code == KeyCode::Esc || key.may_follow_escape() && !edits_word;
        match interrupts || escapes {
            true => Self::Cancel,
            false => Self::Key(key),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AfterInput {
    Stay,
    /// Any dialog that was opened meanwhile takes this one's place.
    Close,
}

pub(crate) trait Dialog: Any {
    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput;

    /// Whether text is being typed into it.
    fn has_field(&self) -> bool {
        false
    }

    /// The rows that it takes at the foot of a screen this wide. With `None`, it floats over the panes.
    fn foot_rows(&self, _width: u16) -> Option<u16> {
        None
    }

    /// Gets its rows at the foot, or else all the room above it, for [`Canvas::window`].
    fn draw(&self, c: &mut Canvas, area: Rect);

    /// Keys and what they do, for the footer.
    fn hints(&self) -> Vec<(&'static str, &'static str)>;
}
