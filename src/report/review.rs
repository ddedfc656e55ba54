//! The review in words, as JSON and as CSV.

use std::fmt::{self, Display, Formatter};

use serde_json::{Value, json};

use super::csv::push_row;
use super::phrases::{self, minutes};
use super::syntax::json::number;
use super::syntax::text::table;
use crate::model::forecast::review::{Bias, Review, Reviewed, Tally};
use crate::model::text::count;

const LATEST: usize = 10;
const MOST_USES: usize = 8;

/// `1.4×`.
pub(crate) fn ratio(ratio: f64) -> String {
    format!("{ratio:.1}×")
}

/// The few sentences that sum it up; none if no job was timed.
pub(crate) fn findings(review: &Review) -> Vec<String> {
    if review.jobs.is_empty() {
        return Vec::new();
    }
    let typical = match review.overall.ratio {
        0.95..1.05 => "as long as you say".into(),
        other => format!("{} what you say", ratio(other)),
    };
    let share = |tally: Tally| format!("{} of {} ({}%)", tally.held, tally.of, tally.percent());
    vec![
        format!("A job typically takes {typical}."),
        format!("Inside your range: {}.", share(review.in_range)),
        format!("Inside the 80% forecast: {}.", share(review.in_forecast)),
        format!("Days within the 90% time: {}.", share(review.safe_days)),
    ]
}

/// Where the week's minutes went, the most first, in at most so many rows.
pub(crate) fn uses(review: &Review, most: usize) -> Vec<(String, f64)> {
    let mut rows = review.week.work.clone();
    if review.week.meetings > 0.0 {
        rows.push(("Meetings".into(), review.week.meetings));
        rows.sort_by(|one, other| other.1.total_cmp(&one.1));
    }
    if rows.len() > most {
        let rest = rows.split_off(most.saturating_sub(1));
        let total = rest.iter().map(|row| row.1).sum();
        rows.push((format!("{} more", rest.len()), total));
    }
    rows
}

pub(crate) fn week_title(review: &Review) -> String {
    let from = review
        .week
        .from
        .map(|date| date.strftime("%-d %b").to_string());
    format!("Week of {}", from.unwrap_or_default())
}

pub(crate) fn estimate(job: &Reviewed) -> String {
    phrases::span(minutes(job.min), minutes(job.max))
}

pub(crate) struct Text<'a>(pub &'a Review);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let review = self.0;
        match review.jobs.len() {
            0 => writeln!(
                f,
                "No job has been timed yet. Start one and finish it, or bring in past times with --import."
            )?,
            jobs => writeln!(f, "From your last {}:", count(jobs, "timed job"))?,
        }
        for finding in findings(review) {
            writeln!(f, "{finding}")?;
        }
        let bias = |bias: &Bias| vec![bias.label.clone(), bias.jobs.to_string(), ratio(bias.ratio)];
        section(
            f,
            &["Estimate", "Jobs", "Takes"],
            review.by_size.iter().map(bias),
        )?;
        section(f, &["Tag", "Jobs", "Takes"], review.by_tag.iter().map(bias))?;
        let hours = uses(review, MOST_USES).into_iter();
        section(
            f,
            &[&week_title(review), "Time"],
            hours.map(|row| vec![row.0, minutes(row.1)]),
        )?;
        let job = |job: &Reviewed| {
            let date = job.date.map(|date| date.to_string()).unwrap_or_default();
            let doubt = if job.is_far_over {
                "timer left on?"
            } else {
                ""
            };
            vec![
                job.name.clone(),
                date,
                estimate(job),
                minutes(job.actual),
                doubt.into(),
            ]
        };
        let latest = review.jobs.iter().take(LATEST).map(job);
        section(f, &["Latest", "Day", "Estimate", "Actual", ""], latest)
    }
}

fn section(
    f: &mut Formatter,
    header: &[&str],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
) -> fmt::Result {
    if rows.len() == 0 {
        return Ok(());
    }
    writeln!(f)?;
    table(f, header, rows)
}

pub(crate) fn json(review: &Review) -> Value {
    let tally = |tally: Tally| json!({"held": tally.held, "of": tally.of});
    let biases = |key: &str, biases: &[Bias]| -> Vec<Value> {
        let bias =
            |bias: &Bias| json!({key: bias.label, "jobs": bias.jobs, "ratio": number(bias.ratio)});
        biases.iter().map(bias).collect()
    };
    let job = |job: &Reviewed| {
        json!({
            "date": job.date.map(|date| date.to_string()),
            "name": job.name,
            "tags": job.tags,
            "min": number(job.min),
            "max": number(job.max),
            "actual": number(job.actual),
            "forecast": job.forecast.points().map(number),
        })
    };
    let work = review.week.work.iter();
    let work = work.map(|(name, minutes)| json!({"name": name, "minutes": number(*minutes)}));
    json!({
        "timed": review.jobs.len(),
        "ratio": (!review.jobs.is_empty()).then(|| number(review.overall.ratio)),
        "in_range": tally(review.in_range),
        "in_forecast": tally(review.in_forecast),
        "safe_days": tally(review.safe_days),
        "by_size": biases("size", &review.by_size),
        "by_tag": biases("tag", &review.by_tag),
        "week": {
            "from": review.week.from.map(|date| date.to_string()),
            "meetings": number(review.week.meetings),
            "work": work.collect::<Vec<_>>(),
        },
        "jobs": review.jobs.iter().map(job).collect::<Vec<_>>(),
    })
}

/// The oldest first. It reads back as history.
pub(crate) fn csv(review: &Review) -> String {
    let header = [
        "date", "name", "tags", "min", "max", "actual", "p10", "p50", "p90",
    ];
    let mut text = String::new();
    push_row(&mut text, &header.map(String::from));
    for job in review.jobs.iter().rev() {
        let date = job.date.map(|date| date.to_string()).unwrap_or_default();
        let mut cells = vec![date, job.name.clone(), job.tags.join(";")];
        let numbers = [job.min, job.max, job.actual]
            .into_iter()
            .chain(job.forecast.points());
        cells.extend(numbers.map(|value| number(value).to_string()));
        push_row(&mut text, &cells);
    }
    text
}
