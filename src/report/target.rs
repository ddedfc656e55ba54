//! The formats that a plan can be exported to.

use super::export::{diagram, dot, gantt, markdown};
use super::goal_report::{Sketch, Slide};
use super::{Answer, calendar, csv, goals};
use crate::files::edition::Edition;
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
    DependenciesSvg,
    FrontSvg,
    RangesSvg,
    OverlapSvg,
    Dot,
}

impl Target {
    /// Each with what it is and how its file name ends.
    pub const ALL: [(Self, &str, &str); 10] = [
        (Self::Markdown, "Agenda (Markdown)", ".md"),
        (Self::Calendar, "Calendar (iCalendar)", ".ics"),
        (Self::Csv, "Table (CSV)", ".csv"),
        (Self::GanttSvg, "Gantt chart (SVG)", "-gantt.svg"),
        (Self::DiagramSvg, "Diagram (SVG)", "-diagram.svg"),
        (
            Self::DependenciesSvg,
            "Dependencies alone (SVG)",
            "-dependencies.svg",
        ),
        (Self::FrontSvg, "Trade-off front (SVG)", "-front.svg"),
        (Self::RangesSvg, "Ranges with the box (SVG)", "-ranges.svg"),
        (Self::OverlapSvg, "Overlap graph (SVG)", "-overlap.svg"),
        (Self::Dot, "Diagram (Graphviz DOT)", ".dot"),
    ];

    pub fn render(
        self,
        scenario: &Scenario,
        plan: &Plan,
        options: &import::Options,
        edition: &Edition,
    ) -> Result<String, Error> {
        let problem = scenario.problem();
        let answer = &Answer::new(scenario, &problem, plan);
        let report = goals::of(plan);
        if self != Self::Csv {
            report.check_whole(answer)?;
        }
        let slide = |slide: Slide| report.slide(slide, answer).ok_or_else(|| slide.lacking())?;
        match self {
            Self::Markdown => Ok(markdown::markdown(answer)),
            Self::Calendar => calendar::write(scenario, plan, options, edition),
            Self::Csv => Ok(csv::write(scenario, plan)),
            Self::GanttSvg => gantt::draw(answer),
            Self::DiagramSvg => diagram::draw(answer, &report.sketch(answer)?),
            Self::DependenciesSvg => diagram::draw(answer, &Sketch::of_links(answer)),
            Self::FrontSvg => slide(Slide::Front),
            Self::RangesSvg => slide(Slide::Ranges),
            Self::OverlapSvg => slide(Slide::Overlap),
            Self::Dot => dot::dot(answer),
        }
    }
}
