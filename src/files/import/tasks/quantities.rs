//! Reads a task's estimate and dates, and reports what that took for granted.

use super::Tasks;
use super::task::{ListedTask, TaskDate};
use crate::files::import::text::append;
use crate::files::import::{NoteKind, values};
use crate::language::date_cells::{self, DateCell};
use crate::language::duration::{SaidLength, Unit};
use crate::language::scan::Medium;
use crate::model::text::quoted;
use crate::model::{Amount, Error};

impl Tasks<'_> {
    /// Reads the estimate of the task `name`, and reports what that took for granted. Gives nothing for a size, such as story points.
    /// `stated` is a unit that the list itself gives, and `usual` the unit to assume, or why none can be.
    pub fn estimate(
        &mut self,
        text: &str,
        stated: Option<Unit>,
        usual: Result<Unit, &str>,
        name: &str,
    ) -> Result<Option<SaidLength>, String> {
        const SIZE: &str = "Story points and sizes say nothing of the time, so they were not used (--unit changes this)";
        let told = stated.or(self.options.unit);
        let unit = told.or(usual.ok());
        let counted = unit
            .filter(|&unit| unit != Unit::Points)
            .unwrap_or(Unit::Minutes);
        let estimate = match values::estimate(text, counted) {
            Err(_) if values::is_size(text) => {
                self.notes().name(SIZE, name);
                return Ok(None);
            }
            estimate => estimate?,
        };
        let notes = &mut self.findings.notes;
        if estimate.bare && estimate.max.unwrap_or(estimate.min) > Amount::ZERO {
            if stated.is_none() {
                self.findings.bare_numbers = Some(unit);
            }
            match (unit, usual) {
                (Some(Unit::Points), _) => {
                    notes.name(SIZE, name);
                    return Ok(None);
                }
                (Some(unit), _) if told.is_none() => {
                    _ = notes.of(
                        NoteKind::Listed,
                        &format!(
                            "Estimates without a unit were read as {} (--unit changes this).",
                            unit.name()
                        ),
                    )
                }
                (None, Err(doubt)) => {
                    return Err(format!(
                        "the estimate {text:.20} of {} {doubt}; give --unit seconds, minutes, hours, days or points",
                        quoted(name)
                    ));
                }
                _ => {}
            }
        }
        if estimate.in_days {
            notes.say("In estimates, a day was read as 8 hours and a week as 5 days");
        }
        Ok(Some(estimate))
    }

    /// Reads a date or time. Words that are neither, such as `after lunch`, go to the task's note.
    pub fn when(
        &mut self,
        text: &str,
        label: &str,
        task: &mut ListedTask,
    ) -> Result<Option<TaskDate>, String> {
        if let Some(number) = text.parse().ok().filter(|_| self.counts_from_zero) {
            return Ok(Some((DateCell::Number(number), text.to_owned())));
        }
        if values::is_blank(text) {
            return Ok(None);
        }
        // Of `2 March → 4 March`, a deadline is the end and a start the beginning.
        let ends = text.split_once('→').or_else(|| text.split_once(" -> "));
        let text = ends
            .map_or(
                text,
                |(first, last)| if label == "Due" { last } else { first },
            )
            .trim();
        let today = self.today.get_or_init(|| self.options.day());
        match date_cells::parse(
            text,
            *today.as_ref().map_err(Error::to_string)?,
            Medium::Cell,
        ) {
            Some(written) => {
                if matches!(written, DateCell::Date(..))
                    && text.replace(',', ".").parse::<f64>().is_ok()
                {
                    self.notes().name(
                        "Read as a spreadsheet's number for a date (--dates numbers changes this)",
                        text,
                    );
                } else if matches!(written, DateCell::Date(_, None)) && text.contains("T00:00") {
                    self.notes()
                        .say("A time of midnight was read as a date with no time");
                }
                if date_cells::repeats(text) {
                    self.notes()
                        .name("Repeating, and planned once, for the next time", &task.name);
                    append(&mut task.note, &format!("{label} {text}"));
                }
                self.findings.has_doubtful_dates |=
                    matches!(written, DateCell::Either(..) | DateCell::DateOrTime(..));
                Ok(Some((written, text.to_owned())))
            }
            None if text.contains(char::is_alphabetic) => {
                let example = || format!("{} for {}", quoted(text), quoted(&task.name));
                self.notes()
                    .add("Not read as a date or time, and kept as a note", example);
                append(&mut task.note, &format!("{label} {text}"));
                Ok(None)
            }
            None => {
                let is_number = text.parse::<Amount>().is_ok();
                self.findings.has_doubtful_dates |= is_number;
                self.findings.asks_about_dates = is_number;
                let advice = if is_number {
                    "; give --dates numbers if it counts time from 0"
                } else {
                    ""
                };
                Err(format!(
                    "{} is not a time or date such as 15:00 or 2026-03-31{advice}",
                    quoted(text)
                ))
            }
        }
    }
}
