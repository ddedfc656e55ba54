//! What takes the keyboard for a while. Each dialog owns its state, its keys and its drawing.

mod entry;
mod field;
mod menu;
mod page;
mod path;
mod prompt;
mod question;
mod untimed;

use std::any::Any;
use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

pub(super) use entry::EntryLine;
pub(super) use menu::{Item, Menu};
pub(super) use page::Page;
pub(super) use path::expand_home;
pub(super) use prompt::Prompt;
pub(super) use question::Question;
pub(super) use untimed::Untimed;

use super::App;
use super::keys::Key;
use super::panes::Canvas;

pub(super) type Action = Rc<dyn Fn(&mut App)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input<'a> {
    Key(Key),
    Paste(&'a str),
    /// The wheel, in rows.
    Scroll(isize),
    /// A click on a `Target::Choice` that the dialog drew.
    Choose(usize),
    /// Escape. The dialog closes whatever it answers.
    Cancel,
}

impl Input<'_> {
    /// What a key means to the open dialog.
    pub(super) fn of_key(key: Key, dialog: &dyn Dialog) -> Self {
        let interrupts = key.ctrl && key.latin().code == KeyCode::Char('c');
        let edits_word = dialog.has_field() && field::by_words(key).is_some();
        // The key after such an escape is dropped, since it may have been meant with Alt.
        let escapes = key.code == KeyCode::Esc || key.may_follow_escape() && !edits_word;
        match interrupts || escapes {
            true => Self::Cancel,
            false => Self::Key(key),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Stay,
    /// Any dialog that was opened meanwhile takes this one's place.
    Close,
}

pub(crate) trait Dialog: Any {
    fn handle(&mut self, app: &mut App, input: Input) -> Outcome;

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
