//! The formats that a plan can be exported to.

use super::{calendar, csv};
use crate::files::import;
use crate::model::{Error, Scenario};
use crate::solve::Plan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Markdown,
    Calendar,
    Csv,
    GanttSvg,
    DiagramSvg,
    FrontSvg,
    Dot,
}

impl Target {
    /// Each with what it is and how its file name ends.
    pub const ALL: [(Self, &str, &str); 7] = [
        (Self::Markdown, "Agenda (Markdown)", ".md"),
        (Self::Calendar, "Calendar (iCalendar)", ".ics"),
        (Self::Csv, "Table (CSV)", ".csv"),
        (Self::GanttSvg, "Gantt chart (SVG)", "-gantt.svg"),
        (Self::DiagramSvg, "Diagram (SVG)", "-diagram.svg"),
        (Self::FrontSvg, "Trade-off front (SVG)", "-front.svg"),
        (Self::Dot, "Diagram (Graphviz DOT)", ".dot"),
    ];

    pub fn render(
        self,
        scenario: &Scenario,
        plan: &Plan,
        options: &import::Options,
    ) -> Result<String, Error> {
        match self {
            Self::Markdown => Err(Error::new("this format is not written yet")),
            Self::Calendar => calendar::write(scenario, plan, options),
            Self::Csv => Ok(csv::write(scenario, plan)),
            Self::GanttSvg => Err(Error::new("this format is not written yet")),
            Self::DiagramSvg => Err(Error::new("this format is not written yet")),
            Self::FrontSvg => Err(Error::new("this format is not written yet")),
            Self::Dot => Err(Error::new("this format is not written yet")),
        }
    }
}
