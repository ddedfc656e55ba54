//! The general dialogs: a `Prompt` for text, a `Menu`, a `Question` and a `Page` to read.
//!
//! Each owns its state, its keys and its drawing.

pub(super) mod field;
mod menu;
mod page;
mod path;
mod prompt;
mod question;
mod untimed;

pub(super) use menu::{Item, Menu};
pub(super) use page::Page;
pub(super) use path::expand_home;
pub(super) use prompt::{Prompt, Trial};
pub(super) use question::Question;
pub(super) use untimed::Untimed;
