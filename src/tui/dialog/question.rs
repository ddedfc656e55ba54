//! A question that is answered with one key. Escape leaves everything as it is.

use std::rc::Rc;

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::tui::app::{Action, AfterInput, App, Canvas, Dialog, DialogInput, Hotspot, split_top};
use crate::tui::theme;
use crate::tui::widgets::text::prose_height;

pub(crate) struct Question {
    title: String,
    text: String,
    choices: Vec<(char, String, Action)>,
}

impl Question {
    pub fn new(title: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            text: text.into(),
            choices: Vec::new(),
        }
    }

    pub fn choice(
        mut self,
        key: char,
        label: impl Into<String>,
        action: impl Fn(&mut App) + 'static,
    ) -> Self {
        self.choices.push((key, label.into(), Rc::new(action)));
        self
    }
}

impl Dialog for Question {
    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        let chosen = match input {
            DialogInput::Choose(choice) => self.choices.get(choice),
            DialogInput::Key(key) => {
                let typed = key.latin().typed().map(|c| c.to_ascii_lowercase());
                self.choices.iter().find(|choice| Some(choice.0) == typed)
            }
            _ => None,
        };
        let Some((_, _, action)) = chosen else {
            return AfterInput::Stay;
        };
        action(app);
        AfterInput::Close
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let width = area.width.min(62);
        let rows = usize::from(prose_height(&self.text, width - 2)) + 1 + self.choices.len();
        let inside = c.window(area, &self.title, width, rows);
        let text_rows = inside.height.saturating_sub(self.choices.len() as u16);
        let (text, choices) = split_top(inside, text_rows);
        c.prose(text, &self.text, theme::PLAIN);
        for ((index, (key, label, _)), row) in self.choices.iter().enumerate().zip(choices.rows()) {
            c.target(row, Hotspot::Choice(index));
            let key = Span::styled(format!(" {key}  "), theme::ACCENT);
            c.spans(row, &[key, label.into()]);
        }
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("esc", "not now")]
    }
}
