//! One screen that goes through what is overdue, or was planned for days of which nothing is known.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use crate::model::moment::{days_after, short_date};
use crate::model::text::{count, quoted};
use crate::model::{Edit, Job, WeekEdit};
use crate::tui::app::when::weekly;
use crate::tui::app::{
    AfterInput, App, Canvas, Command, Context, Dialog, DialogInput, Hotspot, command, split_left,
    split_top,
};
use crate::tui::theme;
use crate::tui::week::page;
use crate::tui::widgets::text::fit;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("catch-up", "y", "Go through what is overdue or was planned: done, move, drop or keep", is_offered, |app| app.open(CatchUp::default())).hint(12, "catch up"),
];

const MOST_ROWS: usize = 12;
/// In columns: for what is said of each job.
const STANDING: u16 = 29;

pub(super) fn is_offered(cx: &Context) -> bool {
    weekly(cx) && !cx.scenario().behind().is_empty()
}

/// The jobs are looked up afresh for each key, since a refresh may change them while this is open.
#[derive(Default)]
struct CatchUp {
    cursor: usize,
    /// What each key so far has done. Undo goes back no further than these.
    answers: Vec<String>,
}

/// The edit that a key stands for, and the words for it.
fn answer(cx: &Context, index: usize, key: char) -> Option<(Edit, String)> {
    let scenario = cx.scenario();
    let (job, today) = (&scenario.jobs[index], scenario.first_date());
    let (name, week) = (quoted(&job.name), scenario.week_less_leave()?);
    let move_to = |date| Edit::Week(WeekEdit::Move(vec![index], date), cx.now);
    let moved = |date| {
        (
            move_to(date),
            format!("Moved {name} to {}.", page::spoken(cx, date)),
        )
    };
    let next_time = job
        .repeat
        .and_then(|repeat| repeat.rule.first_from(today, &week));
    Some(match (key, next_time) {
        ('f', _) => (Edit::Finish(index, cx.now), format!("Finished {name}.")),
        ('t', _) if scenario.is_time_off(today) => moved(week.working_day_from(today)),
        ('t', _) => moved(today),
        ('p', _) => moved(week.working_day_from(days_after(today, 1))),
        ('d', Some(next)) => (
            move_to(next),
            format!(
                "Dropped {name} this time. It comes again on {}.",
                short_date(next)
            ),
        ),
        ('d', None) => (Edit::Remove(index), format!("Dropped {name}.")),
        ('k', _) => (Edit::Keep(index), format!("Kept {name} as it is.")),
        _ => return None,
    })
}

fn standing(cx: &Context, job: &Job) -> String {
    let due = cx.scenario().occurrence(job).due.and_then(|due| due.date());
    match due {
        _ if job.tie.as_ref().is_some_and(|tie| tie.gone) => "its meeting is off".into(),
        Some(due) if due < page::today(cx) => format!("was due {}", page::spoken(cx, due)),
        Some(due) => format!("was planned, due {}", page::spoken(cx, due)),
        None => "was planned".into(),
    }
}

impl Dialog for CatchUp {
    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        let jobs = app.scenario().behind();
        match input {
            DialogInput::Choose(row) => self.cursor = row,
            DialogInput::Scroll(rows) => self.cursor = self.cursor.saturating_add_signed(rows),
            DialogInput::Key(key) => match (key.code, key.latin().typed()) {
                (KeyCode::Up, _) => self.cursor = self.cursor.saturating_sub(1),
                (KeyCode::Down, _) => self.cursor += 1,
                (_, Some('u')) if self.answers.pop().is_some() => app.travel(true),
                (_, Some(key)) => {
                    let job = jobs.get(self.cursor).or(jobs.last());
                    if let Some((edit, said)) = job.and_then(|&job| answer(app, job, key))
                        && app.apply(edit)
                    {
                        self.answers.push(said);
                    }
                }
                _ => {}
            },
            _ => {}
        }
        let Some(last) = app.scenario().behind().len().checked_sub(1) else {
            app.table.release();
            let said = self.answers.last().map_or("", String::as_str);
            app.say(format!("{said} You have caught up.").trim_start());
            return AfterInput::Close;
        };
        self.cursor = self.cursor.min(last);
        AfterInput::Stay
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        let cx = c.cx;
        let jobs = cx.scenario().behind();
        let title = format!("Catch up · {} to go", count(jobs.len(), "job"));
        let inside = c.window(
            area,
            &title,
            area.width.min(72),
            jobs.len().min(MOST_ROWS) + 3,
        );
        let (list, foot) = split_top(inside, inside.height.saturating_sub(3));
        let first = (self.cursor + 1).saturating_sub(list.height.into());
        for ((row, &job), line) in jobs.iter().enumerate().skip(first).zip(list.rows()) {
            let job = &cx.scenario().jobs[job];
            let (mark, style) = if row == self.cursor {
                ('▸', theme::STRONG)
            } else {
                (' ', theme::PLAIN)
            };
            let (name, rest) = split_left(line, line.width.saturating_sub(STANDING));
            c.target(line, Hotspot::Choice(row));
            c.put(
                name,
                &fit(
                    &format!("{mark} {}", job.name),
                    usize::from(name.width.saturating_sub(1)),
                ),
                style,
            );
            c.put(
                rest,
                &fit(&standing(cx, job), rest.width.into()),
                theme::FAINT,
            );
        }
        let said = self.answers.last().map_or(
            "What became of this job? The keys are below.",
            String::as_str,
        );
        c.say(split_top(foot, 1).1, &[said, "Noted."], theme::PLAIN);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        let mut hints = vec![
            ("f", "done"),
            ("t", "today"),
            ("p", "next day"),
            ("d", "drop"),
            ("k", "keep"),
        ];
        hints.extend((!self.answers.is_empty()).then_some(("u", "undo")));
        hints.push(("esc", "later"));
        hints
    }
}
