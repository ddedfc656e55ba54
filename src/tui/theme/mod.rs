//! The styles that panes draw with.
//!
//! A style names a role, not a colour. [`finish`] gives each role a colour that reads on this terminal,
//! and drops any other, so no pane can draw text that is hard to read. For text on a coloured ground,
//! reverse a style: that keeps its contrast.

mod ascii;
mod colour;
mod palette;

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use serde::Deserialize;

pub(super) use ascii::spelled_out;
pub(crate) use colour::Rgb;
pub(super) use palette::{Depth, Palette, Surface};

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = PLAIN.add_modifier(Modifier::BOLD);
pub(super) const FAINT: Style = PLAIN.add_modifier(Modifier::DIM);
pub(super) const SELECTED: Style = STRONG.add_modifier(Modifier::REVERSED);
pub(super) const ACCENT: Style = STRONG.fg(Color::Cyan);
pub(super) const GOOD: Style = PLAIN.fg(Color::Green);
/// Not yet trouble, but close to it.
pub(super) const WARN: Style = PLAIN.fg(Color::Yellow);
pub(super) const BAD: Style = STRONG.fg(Color::Red);

/// A job's colour in every pane. Red is kept for trouble.
pub(super) fn job(colour: usize) -> Style {
    PLAIN.fg(Color::Indexed((colour % palette::JOBS) as u8))
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Theme {
    /// For the background that the terminal reports, or else a dark one.
    #[default]
    Auto,
    /// For a light background, whatever the terminal reports.
    Light,
    /// Bold, stronger colours, and nothing faint.
    Contrast,
    /// No colour.
    Plain,
}

/// Restyles a finished frame, so that no pane needs to know of themes or ASCII.
pub(super) fn finish(buffer: &mut Buffer, palette: &Palette, ascii: bool) {
    for cell in &mut buffer.content {
        let is_faint = cell.modifier.contains(Modifier::DIM);
        cell.fg = match cell.fg {
            Color::Cyan => palette.accent,
            Color::Green => palette.good,
            Color::Yellow => palette.warn,
            Color::Red => palette.bad,
            Color::Indexed(job) => palette.jobs[usize::from(job) % palette::JOBS],
            _ if is_faint => palette.faint,
            _ => Color::Reset,
        };
        cell.bg = Color::Reset;
        // How far a terminal dims is its own choice, and often too far.
        cell.modifier.remove(Modifier::DIM);
        if palette.is_bold {
            cell.modifier.insert(Modifier::BOLD);
        }
        let glyph = cell.symbol().chars().next().filter(|_| ascii);
        if let Some(plain) = glyph.and_then(ascii::stand_in) {
            cell.set_char(plain);
        }
    }
}
