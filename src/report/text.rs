//! `solve` as text for reading.

use std::fmt::{self, Display, Formatter};

use super::{Answer, goals, words};
use crate::model::text::printable;

pub(crate) struct Text<'a>(pub &'a Answer<'a>);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let answer @ Answer { scenario, plan, .. } = self.0;
        let report = goals::of(plan);
        if !scenario.title.is_empty() {
            writeln!(f, "{}\n", printable(&scenario.title))?;
        }
        if scenario.jobs.is_empty() {
            writeln!(f, "There are no jobs to plan.")?;
        } else {
            report.text_jobs(f, answer)?;
        }
        report.text_tables(f, answer)?;
        writeln!(
            f,
            "\n{} · {}",
            words::objective(scenario, plan),
            words::status(plan)
        )?;
        if let Some(counts) = report.textbook_counts() {
            writeln!(f, "Textbook method: {counts}")?;
        }
        report.text_outlook(f, answer)
    }
}
