//! Correcting the time of a job that has already gone to the history.

use crate::language::duration::{self, spoken};
use crate::model::{Amount, Edit, Error, PastJob};
use crate::tui::app::App;
use crate::tui::dialog::{Item, Menu, Prompt};
use crate::tui::week::page;

const MOST_LISTED: usize = 200;

/// Lists the finished jobs, latest first.
pub(crate) fn pick(app: &mut App) {
    let days = app.scenario().history.iter().enumerate().rev();
    let jobs = days.flat_map(|(day, past)| {
        let finished = past.jobs.iter().enumerate().filter(|entry| entry.1.done);
        finished.map(move |(index, job)| (day, index, past.date, job))
    });
    let item = |(day, index, date, job): (usize, usize, _, &PastJob)| {
        let took = match job.log.total() {
            Amount::ZERO => "untimed".into(),
            total => format!("took {}", spoken(total.ticks())),
        };
        let about = format!("{} · {took}", page::spoken(app, date));
        Item::new(&job.name, about, move |app| ask(app, day, index))
    };
    let items = jobs.take(MOST_LISTED).map(item).collect();
    app.open(Menu::new("Correct the time of a past job", items));
}

fn ask(app: &mut App, day: usize, index: usize) {
    let job = &app.scenario().history[day].jobs[index];
    let submit = move |app: &mut App, text: &str| {
        let total = duration::parse(text).map_err(Error::new)?;
        let scenario = app.try_edit(Edit::CorrectPast(day, index, total))?;
        app.commit(scenario);
        app.say(format!("Corrected to {}.", spoken(total.ticks())));
        Ok(())
    };
    let label = format!("{} · time worked", job.name);
    Prompt::submit(&label, "In all, on every day, as in 25m or 1h10", submit)
        .holding(&spoken(job.log.total().ticks()), true)
        .open(app);
}
