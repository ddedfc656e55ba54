//! A line to type at the foot of the screen. One that edits the scenario shows its effect as it is typed.

use std::sync::Arc;

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::field::TextField;
use super::path;
use crate::model::text::list;
use crate::model::{Edit, Error};
use crate::tui::app::{AfterInput, App, Canvas, Dialog, DialogInput, split_top};
use crate::tui::state::table::Selection;
use crate::tui::theme;
use crate::tui::widgets::text::{fit, prose_height};

type Handler = Box<dyn Fn(&mut App, &str) -> Result<(), Error>>;

enum Purpose {
    Edit(Box<dyn Fn(String) -> Edit>),
    /// Runs on every change, and with no text on cancelling.
    Live(Handler),
    /// Runs on Enter.
    Submit(Handler),
}

pub(crate) struct Prompt {
    label: String,
    help: String,
    field: TextField,
    error: Option<Error>,
    /// Tab completes file names.
    pub takes_path: bool,
    purpose: Purpose,
    /// Enter on untouched text is no edit.
    touched: bool,
    trial: Trial,
}

/// An edit that shows while it is typed, and can be taken back without a trace.
#[derive(Clone, Copy, Default)]
pub(crate) struct Trial {
    /// To go back to on cancelling.
    selection: Selection,
}

impl Trial {
    pub fn begin(app: &mut App) -> Self {
        app.mark_baseline();
        Self {
            selection: app.table.selection(),
        }
    }

    /// Leaves the last preview in place if the edit fails.
    pub fn show(self, app: &mut App, edit: Edit) -> Result<(), Error> {
        let scenario = app.try_edit(edit)?;
        if scenario.jobs.len() > app.document.committed().jobs.len() {
            app.select(scenario.jobs.len() - 1);
        } else {
            app.table.restore_selection(self.selection);
            app.table.hold();
            app.board.follow_selection();
        }
        app.document.preview = Some(Arc::new(scenario));
        Ok(())
    }

    pub fn cancel(self, app: &mut App) {
        app.document.preview = None;
        app.table.restore_selection(self.selection);
    }

    pub fn accept(self, app: &mut App, edit: Edit) -> Result<(), Error> {
        let scenario = app.try_edit(edit)?;
        // The plan on show is the preview's, and the change is counted from before that.
        let baseline = app.solving.baseline;
        app.table.restore_selection(self.selection);
        app.commit(scenario);
        app.solving.baseline = baseline;
        Ok(())
    }
}

impl Prompt {
    fn new(label: &str, help: &str, purpose: Purpose) -> Self {
        Self {
            label: label.into(),
            help: help.into(),
            field: TextField::default(),
            error: None,
            takes_path: false,
            purpose,
            touched: false,
            trial: Trial::default(),
        }
    }

    pub fn edit(label: &str, help: &str, edit: impl Fn(String) -> Edit + 'static) -> Self {
        Self::new(label, help, Purpose::Edit(Box::new(edit)))
    }

    pub fn live(
        label: &str,
        help: &str,
        change: impl Fn(&mut App, &str) -> Result<(), Error> + 'static,
    ) -> Self {
        Self::new(label, help, Purpose::Live(Box::new(change)))
    }

    pub fn submit(
        label: &str,
        help: &str,
        submit: impl Fn(&mut App, &str) -> Result<(), Error> + 'static,
    ) -> Self {
        Self::new(label, help, Purpose::Submit(Box::new(submit)))
    }

    pub fn path(
        label: &str,
        help: &str,
        submit: impl Fn(&mut App, &str) -> Result<(), Error> + 'static,
    ) -> Self {
        let named = move |app: &mut App, text: &str| match text.trim() {
            "" => Err(Error::new("type a file name")),
            text => submit(app, text),
        };
        Self {
            takes_path: true,
            ..Self::submit(label, help, named)
        }
    }

    /// Starts with this text; if `selected`, typing replaces it.
    pub fn holding(mut self, text: &str, selected: bool) -> Self {
        self.field = TextField::new(text);
        self.field.selected = selected;
        self
    }

    /// Starts with a text that Enter accepts as it stands, and typing replaces.
    pub fn offering(mut self, text: &str) -> Self {
        self.touched = true;
        self.holding(text, true)
    }

    pub fn open(mut self, app: &mut App) {
        self.trial = match self.purpose {
            Purpose::Edit(_) => Trial::begin(app),
            _ => Trial {
                selection: app.table.selection(),
            },
        };
        app.open(self);
    }

    fn changed(&mut self, app: &mut App) {
        let text = self.field.text();
        self.touched = true;
        self.error = match &self.purpose {
            Purpose::Edit(edit) => {
                let error = self.trial.show(app, edit(text.into())).err();
                if error.is_some() {
                    self.trial.cancel(app);
                }
                error.filter(|_| !text.is_empty())
            }
            Purpose::Live(change) => change(app, text).err(),
            Purpose::Submit(_) => None,
        };
    }

    fn cancel(&self, app: &mut App) {
        if let Purpose::Live(change) = &self.purpose {
            let _ = change(app, "");
        }
        self.trial.cancel(app);
    }

    fn accept(&mut self, app: &mut App) -> AfterInput {
        let text = self.field.text();
        let result = match &self.purpose {
            Purpose::Edit(edit) if self.touched => self.trial.accept(app, edit(text.into())),
            Purpose::Edit(_) | Purpose::Live(_) => Ok(()),
            Purpose::Submit(submit) => submit(app, text),
        };
        self.error = result.err();
        match self.error {
            Some(_) => AfterInput::Stay,
            None => AfterInput::Close,
        }
    }

    fn complete(&mut self) {
        let (text, names) = path::complete(self.field.text());
        if names.is_empty() {
            self.help = "No file starts like that".into();
        } else {
            self.field = TextField::new(&text);
            self.help = list(&names, 8);
        }
        self.error = None;
    }
}

impl Dialog for Prompt {
    fn has_field(&self) -> bool {
        true
    }

    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        match input {
            DialogInput::Cancel => self.cancel(app),
            DialogInput::Key(key) if key.code == KeyCode::Enter => return self.accept(app),
            DialogInput::Key(key) if key.code == KeyCode::Tab && self.takes_path => self.complete(),
            _ => {
                let changed = self.field.take(input);
                if changed {
                    self.changed(app);
                }
            }
        }
        AfterInput::Stay
    }

    fn foot_rows(&self, width: u16) -> Option<u16> {
        Some(rows(&self.help, self.error.as_ref(), width))
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let error = self.error.as_ref();
        draw(c, area, &self.label, &self.field, &self.help, error);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("enter", "accept"), ("esc", "cancel")]
    }
}

/// The line, and under it the error or else the help.
pub(crate) fn rows(help: &str, error: Option<&Error>, width: u16) -> u16 {
    let text = error.map_or(help.into(), ToString::to_string);
    1 + prose_height(&text, width).clamp(1, 3)
}

pub(crate) fn draw(
    c: &mut Canvas,
    area: Rect,
    label: &str,
    field: &TextField,
    help: &str,
    error: Option<&Error>,
) {
    let (line, below) = split_top(area, 1);
    let label = fit(label, usize::from(area.width / 2));
    let rest = c.put(line, &format!(" {label}: "), theme::ACCENT);
    field.draw(c, rest);
    match error {
        Some(error) => c.prose(below, &error.to_string(), theme::BAD),
        None => c.prose(below, help, theme::FAINT),
    };
}
