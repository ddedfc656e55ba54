//! The plan as text, with what the ranges mean for it.

use std::fmt::{self, Formatter};

use super::agenda::done_by;
use crate::chart::agenda::{self, DayEntry, What};
use crate::language::duration::spoken;
use crate::model::text::printable;
use crate::model::{Day, Decimal};
use crate::report::answer::{Answer, Uncertainty};
use crate::report::changes;
use crate::report::phrases::{self, real, span};
use crate::report::schedule;
use crate::report::syntax::text::table;
use crate::solve::Run;
use crate::solve::completion::Detail;
use crate::solve::week::put_off;

pub(super) fn jobs(f: &mut Formatter, answer: &Answer) -> fmt::Result {
    if answer.scenario.week.is_some() {
        return week(f, answer);
    }
    if is_classic(answer) {
        return against_deadlines(f, answer);
    }
    let found = answer.uncertainty.as_ref();
    let found = found.and_then(|found| found.optimality_box.as_ref());
    let rows = schedule::text_rows(answer).map(|(index, mut row)| {
        let job = &answer.scenario.jobs[index];
        let segment = found.and_then(|found| found.segments[index]);
        row.push(schedule::estimate(job));
        row.push(job.weight.to_string());
        row.push(segment.map_or("-".into(), |(low, high)| span(real(low), real(high))));
        row
    });
    let header = [schedule::TEXT_HEADER, ["Takes", "Weight", "Safe range"]];
    table(f, header.as_flattened(), rows)
}

/// A textbook problem with deadlines: it has no clock, and no ranges to be uncertain about.
fn is_classic(answer: &Answer) -> bool {
    let jobs = || answer.scenario.jobs.iter();
    answer.day.is_none() && jobs().all(|job| job.is_fixed()) && jobs().any(|job| job.due.is_some())
}

/// Each job with what it adds to the weighted tardiness.
fn against_deadlines(f: &mut Formatter, answer: &Answer) -> fmt::Result {
    let ends = Run::extents(&answer.plan.schedule);
    let rows = schedule::text_rows(answer).zip(ends);
    let rows = rows.map(|((index, mut row), (.., end))| {
        let job = &answer.problem.jobs[index];
        let late = job.due.map(|due| job.weight.times((end - due).max(0)));
        row.extend([
            job.min.to_string(),
            job.weight.to_string(),
            job.due.map_or("-".into(), schedule::time),
            late.map_or("-".into(), |late| Decimal::from_cost(late).to_string()),
        ]);
        row
    });
    let own = ["Takes", "Weight", "Due", "Weight × late"];
    table(f, &[&schedule::TEXT_HEADER[..], &own].concat(), rows)
}

/// Each day under its date, with the meetings in place.
fn week(f: &mut Formatter, answer: &Answer) -> fmt::Result {
    let Answer { scenario, plan, .. } = answer;
    let busy = scenario.day.as_ref().map_or(&[][..], |day| &day.busy);
    let row = |entry: &DayEntry| {
        let [start, end] = [entry.start, entry.end].map(|ticks| phrases::clock(scenario, ticks));
        let (what, facts) = match entry.what {
            What::Meeting(index, attendance) => (
                format!("[{}]", changes::with_attendance(&busy[index], attendance)),
                None,
            ),
            What::Work(run) => {
                let index = plan.schedule[run].job;
                let job = &scenario.jobs[index];
                if run > 0 && plan.schedule[run - 1].job == index {
                    (format!("{} (continued)", job.name), None)
                } else {
                    let due = job.due.map(phrases::when).unwrap_or_default();
                    let facts = [
                        phrases::estimate(job.min, job.max),
                        job.weight.to_string(),
                        due,
                    ];
                    (job.name.clone(), Some(facts))
                }
            }
        };
        let cells = [format!("  {start}–{end}  {what}")].into_iter();
        cells.chain(facts.unwrap_or_default()).collect()
    };
    let days = agenda::days(scenario, &plan.schedule);
    let rows = days.iter().flat_map(|day| {
        let mut heading = vec![String::new(); 4];
        heading[0] = day.date.strftime("%A %-d %B").to_string();
        std::iter::once(heading).chain(day.entries.iter().map(row))
    });
    table(f, &["", "Takes", "Weight", "Due"], rows)
}

pub(super) fn meetings(f: &mut Formatter, answer: &Answer) -> fmt::Result {
    let is_listed = |day: &&Day| answer.scenario.week.is_none() && !day.meetings().is_empty();
    let Some(day) = answer.day.filter(is_listed) else {
        return Ok(());
    };
    let meetings = day.meetings().into_iter();
    let rows = meetings.map(|m| vec![m.name.clone(), m.from.to_string(), m.to.to_string()]);
    writeln!(f)?;
    table(f, &["Meeting", "From", "To"], rows)
}

pub(super) fn outlook(f: &mut Formatter, answer: &Answer, detail: &Detail) -> fmt::Result {
    let Answer { scenario, plan, .. } = answer;
    let Some([soonest, _, latest]) = done_by(answer, detail) else {
        return Ok(());
    };
    let time = |ticks| phrases::time(scenario, ticks);
    let range = span(time(soonest), time(latest));
    match answer.risk() {
        Some(risk) => {
            if let Some(done_by) = phrases::done_by(scenario, &risk) {
                writeln!(f, "{done_by}")?;
            }
            writeln!(f, "Within the ranges given, all done by {range}")?;
        }
        None => writeln!(f, "Done by {range}")?,
    }
    for (job, by) in phrases::late_jobs(answer.problem, plan) {
        writeln!(
            f,
            "Late: {} by {}",
            printable(scenario.name(job)),
            phrases::length(scenario, by)
        )?;
    }
    if let Some(over) = phrases::overtime(scenario, plan) {
        write!(f, "Runs {} past the day's end", spoken(over))?;
        let put_off = put_off(answer.problem, &plan.order);
        if !put_off.is_empty() {
            write!(
                f,
                "; to fit, put off {}",
                phrases::names(scenario, &put_off, 10)
            )?;
        }
        writeln!(f)?;
    }
    match &answer.uncertainty {
        Some(found) if !is_classic(answer) => uncertainty(f, answer, found),
        _ => Ok(()),
    }
}

fn uncertainty(f: &mut Formatter, answer: &Answer, found: &Uncertainty) -> fmt::Result {
    let jobs = answer.problem.jobs.len();
    let certainty = phrases::certainty(found.dominance.certainty(), jobs, Some(&found.orders));
    match answer.problem.has_rules() {
        true => writeln!(
            f,
            "For cost alone, without the deadlines and other rules, {certainty}"
        )?,
        false => writeln!(f, "Certainty: {certainty}")?,
    }
    writeln!(f, "Worst regret: {}", phrases::regret(&found.regret))?;
    match &found.optimality_box {
        Some(found) => writeln!(f, "Box perimeter: {}", real(found.perimeter)),
        None => writeln!(
            f,
            "No box: by ranges and weights alone, this order is never the best"
        ),
    }
}
