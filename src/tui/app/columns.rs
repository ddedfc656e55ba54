//! The columns of the job table.

use ratatui::style::Style;
use ratatui::text::Span;

use super::App;
use super::context::Context;
use super::goal::GoalUi;
use crate::model::{Field, Scenario};

/// A column that the cursor can stand on.
#[derive(Clone, Copy)]
pub(crate) enum Column {
    Field(Field),
    Extra(&'static ExtraColumn),
}

/// A column that shows no stored field. Editing and nudging concern the selected job.
pub(crate) struct ExtraColumn {
    pub title: &'static str,
    /// Takes the job, and the row's style.
    pub cell: fn(&Context, usize, Style) -> Span<'static>,
    pub edit: fn(&mut App),
    pub nudge: fn(&mut App, i64),
}

impl Column {
    pub fn all(goal: &GoalUi, scenario: &Scenario) -> Vec<Self> {
        let fields = [Field::Name].into_iter().chain((goal.fields)(scenario));
        fields.chain([Field::Note]).map(Self::Field).collect()
    }

    pub fn is(self, field: Field) -> bool {
        matches!(self, Self::Field(own) if own == field)
    }

    pub fn title(self, scenario: &Scenario) -> &str {
        let field = match self {
            Self::Field(field) => field,
            Self::Extra(extra) => return extra.title,
        };
        match field {
            Field::Name => "Job",
            Field::Min => "min",
            Field::Max => "max",
            Field::Weight => "weight",
            Field::After => "after",
            Field::Due => "due",
            Field::NotBefore => "from",
            Field::At => "at",
            Field::Whole => "whole",
            Field::Focus => "focus",
            Field::Tags => "tags",
            Field::Repeat => "repeats",
            Field::Actual => "actual",
            Field::Note => "note",
            Field::Member(course) => &scenario.courses[course].name,
            Field::Need(resource) => &scenario.resources[resource].name,
            Field::Step(machine) => &scenario.machines[machine],
        }
    }

    /// What to type there.
    pub fn help(field: Field) -> &'static str {
        match field {
            Field::Name => "Any name that no other job has",
            Field::Min => {
                "The least it could take, as in 45 or 1h30; a range such as 45-90 sets both ends"
            }
            Field::Max => {
                "The most it could take, as in 90 or 1h30; a range such as 45-90 sets both ends"
            }
            Field::Weight => "The higher the weight, the more it matters to finish early",
            Field::Due => {
                "Finish by then, as in 3pm, friday or 31 Jan 14:00; leave empty for no deadline"
            }
            Field::NotBefore => "Start no earlier, as in 9:30 or monday; leave empty for any time",
            Field::At => "Start just then, as in 14:00; leave empty to let the plan choose",
            Field::Focus => {
                "The shortest stretch worth giving this job, as in 1h; leave empty for the usual"
            }
            Field::Tags => "Labels, as in admin finance",
            Field::Repeat => "How often, as in every weekday; leave empty for once",
            Field::Actual => "The time worked on it so far, as in 25 or 1h10",
            Field::Need(_) => "How much of this resource the job holds while it runs",
            Field::Step(_) => "The job's time on this machine",
            Field::Note | Field::After | Field::Whole | Field::Member(_) => "Any text",
        }
    }
}
