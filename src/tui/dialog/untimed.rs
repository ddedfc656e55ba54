//! Asks how long a job took that was finished without a timer. Any other key goes on as usual.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::field::TextField;
use super::prompt;
use crate::language::duration;
use crate::model::forecast::Experience;
use crate::model::text::quoted;
use crate::model::{Amount, Edit, Error, Stretch};
use crate::tui::app::{AfterInput, App, Canvas, Dialog, DialogInput};

const HELP: &str = "Type the real time, and forecasts learn from it. Enter keeps this guess.";

pub(crate) struct Untimed {
    job: usize,
    label: String,
    field: TextField,
    is_typed: bool,
    error: Option<Error>,
}

impl Untimed {
    /// Does nothing for a job that has been timed.
    pub fn offer(app: &mut App, job: usize) {
        let scenario = app.scenario();
        let finished = &scenario.jobs[job];
        if !finished.progress.done || !finished.progress.log.is_empty() || !scenario.is_forecast() {
            return;
        }
        let likely = Experience::of(scenario).band(finished, Amount::ZERO).likely;
        let mut field = TextField::new(&duration::spoken(
            Amount::whole((likely.round() as i64).max(1)).ticks(),
        ));
        field.selected = true;
        app.open(Self {
            job,
            label: format!("{} took", quoted(&finished.name)),
            field,
            is_typed: false,
            error: None,
        });
    }

    fn log(&self, app: &mut App) -> Result<(), Error> {
        let minutes = duration::parse(self.field.text()).map_err(Error::new)?;
        let stretch = Stretch {
            guessed: !self.is_typed,
            ..Stretch::on(app.scenario().date(), minutes)
        };
        let logged = app.try_edit(Edit::Log(self.job, stretch))?;
        // It belongs to the finishing, so one undo takes back both.
        app.document.amend(logged);
        Ok(())
    }
}

impl Dialog for Untimed {
    fn has_field(&self) -> bool {
        self.is_typed
    }

    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        match input {
            DialogInput::Key(key) if key.code == KeyCode::Enter => {
                self.error = self.log(app).err();
                if self.error.is_none() {
                    app.say(if self.is_typed {
                        "Noted."
                    } else {
                        "Noted as a guess."
                    });
                    return AfterInput::Close;
                }
            }
            DialogInput::Key(key)
                if !self.is_typed && !key.typed().is_some_and(|c| c.is_ascii_digit()) =>
            {
                app.key(key);
                return AfterInput::Close;
            }
            _ => self.is_typed |= self.field.take(input),
        }
        AfterInput::Stay
    }

    fn foot_rows(&self, width: u16) -> Option<u16> {
        Some(prompt::rows(HELP, self.error.as_ref(), width))
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        prompt::draw(c, area, &self.label, &self.field, HELP, self.error.as_ref());
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let skip = if self.is_typed {
            "esc"
        } else {
            "any other key"
        };
        vec![("enter", "confirm"), (skip, "skips")]
    }
}
