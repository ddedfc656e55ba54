//! Puts a frame together.
//!
//! `layout` shares the screen out among the `heading`, the panes that `arrange` places, the `status` lines, the
//! `footer` and any dialog.

mod arrange;
mod footer;
mod heading;
mod layout;
mod status;

pub(super) use layout::draw;
