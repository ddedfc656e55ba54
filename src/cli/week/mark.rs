//! `ordino mark`: says whether a meeting takes the user's time.

use anyhow::{Result, anyhow};
use clap::{Args, ValueEnum};
use serde_json::json;

use super::look::Look;
use super::undo;
use crate::model::{Attendance, Edit, WeekEdit, entry};
use crate::report::changes;

#[derive(Args)]
pub(in crate::cli) struct Mark {
    /// The meeting's name, or a part of it
    name: String,
    how: How,
    /// Mark only the meeting on this day [default: all of its series]
    #[arg(long, value_name = "DAY")]
    on: Option<String>,
    #[command(flatten)]
    look: Look,
}

#[derive(Clone, Copy, ValueEnum)]
enum How {
    /// It takes your time; an all-day event takes the day
    Busy,
    /// You can work during it
    #[value(alias = "free")]
    Work,
    /// You are not going
    Skip,
    /// It is time for long jobs
    Focus,
}

pub(super) fn run(args: &Mark) -> Result<()> {
    let attendance = match args.how {
        How::Busy => Attendance::Busy,
        How::Work => Attendance::Workable,
        How::Skip => Attendance::Skipped,
        How::Focus => Attendance::Focus,
    };
    let (_, (name, text)) = undo::change(
        || args.look.which.open(),
        |opened| {
            let scenario = &opened.scenario;
            let day = args
                .on
                .as_ref()
                .map(|day| entry::coming_day(scenario, day, opened.now));
            let day = day.transpose().map_err(|fault| anyhow!(fault))?;
            let (meeting, date) =
                entry::meeting_named(scenario, &args.name, day).map_err(|fault| anyhow!(fault))?;
            let held = &scenario.meetings()[meeting];
            let whole = day.is_none() && held.repeats();
            let said = (
                held.name.clone(),
                changes::marked(held, date, whole, attendance),
            );
            opened.edit(Edit::Week(
                WeekEdit::Mark {
                    meeting,
                    date,
                    whole,
                    attendance,
                },
                opened.now,
            ))?;
            Ok(said)
        },
    )?;
    args.look.answer(
        || json!({"name": name, "text": text}),
        || format!("{text}\n"),
    )
}
