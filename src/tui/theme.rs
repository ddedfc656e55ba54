//! The styles that panes draw with. They use the terminal's own colours, so light and dark both work.

use ratatui::style::{Color, Modifier, Style};

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = PLAIN.add_modifier(Modifier::BOLD);
pub(super) const FAINT: Style = PLAIN.add_modifier(Modifier::DIM);
pub(super) const SELECTED: Style = STRONG.add_modifier(Modifier::REVERSED);
pub(super) const ACCENT: Style = STRONG.fg(Color::Cyan);
pub(super) const GOOD: Style = PLAIN.fg(Color::Green);
pub(super) const BAD: Style = STRONG.fg(Color::Red);

/// A job's colour in every pane. Red is kept for trouble.
pub(super) fn job(colour: usize) -> Style {
    use Color::{Blue, Cyan, Green, LightBlue, LightMagenta, Magenta, Yellow};
    const COLOURS: [Color; 7] = [Blue, Green, Magenta, Cyan, Yellow, LightBlue, LightMagenta];
    PLAIN.fg(COLOURS[colour % COLOURS.len()])
}
