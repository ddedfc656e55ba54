//! The resources goal's reports: the shortest schedule, and the front of trade-offs.

mod front;
mod overlap;

use std::fmt::{self, Formatter};

use crate::model::text::count;
use crate::model::{Error, Scenario};
use crate::report::answer::Answer;
use crate::report::goal_report::{GoalReport, Load, Slide};
use crate::report::phrases::title;
use crate::report::schedule::{self, remarks, time, times};
use crate::report::syntax::json::{each, string};
use crate::report::syntax::markdown::{escape, table};
use crate::report::syntax::text;
use crate::solve::resources::{Detail, Point, load_profile};
use crate::solve::{Plan, Run, Status};

impl GoalReport for Detail {
    fn claim(&self, plan: &Plan) -> Option<&'static str> {
        (plan.status != Status::Given).then_some("Least makespan")
    }

    fn status(&self, plan: &Plan) -> Option<String> {
        let is_shortest = plan.status == Status::Feasible && plan.objective == plan.lower_bound;
        is_shortest.then(|| "shortest; front not proven".into())
    }

    fn text_tables(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let points = count(self.front.len(), "trade-off");
        writeln!(f, "\n{points}; the schedule above is the first.")?;
        let header = header(answer.scenario, &["Makespan"], "Proven");
        text::table(f, &header, self.front.iter().map(point_cells))
    }

    fn json_keys(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let points = each(&self.front, |f, point| point_json(f, answer, point));
        write!(f, ",\"front\":[{points}]")
    }

    fn markdown(&self, answer: &Answer) -> Vec<String> {
        let Answer { scenario, plan, .. } = answer;
        if plan.order.is_empty() {
            return Vec::new();
        }
        let header = |before, after| -> Vec<String> {
            let titles = header(scenario, before, after);
            titles.into_iter().map(escape).collect()
        };
        let heading = match plan.status {
            Status::Given => "## The schedule",
            _ => "## The shortest schedule",
        };
        let jobs = plan.schedule.iter().map(|run| job_cells(scenario, run));
        let points = self.front.iter().map(point_cells);
        vec![
            heading.into(),
            table(&header(&["Time", "Job"], "Notes"), jobs),
            "## Time against peak use".into(),
            table(&header(&["Makespan"], "Proven"), points),
        ]
    }

    fn loads<'a>(&self, answer: &Answer<'a>) -> Vec<Load<'a>> {
        let resources = answer.problem.resources.iter().enumerate();
        let loads = resources.map(|(index, resource)| Load {
            name: &resource.name,
            limit: resource.limit,
            steps: load_profile(answer.problem, &self.front[0], index),
        });
        loads.collect()
    }

    fn slide(&self, slide: Slide, answer: &Answer) -> Option<Result<String, Error>> {
        let Answer { scenario, plan, .. } = answer;
        match slide {
            Slide::Front if !scenario.resources.is_empty() => {
                Some(front::draw(scenario, plan, &self.front))
            }
            Slide::Overlap => {
                let title = title(scenario, "Overlap graph");
                Some(overlap::draw(answer.problem, &self.front[0], title))
            }
            _ => None,
        }
    }
}

/// A column for each resource, between the others.
fn header<'a>(scenario: &'a Scenario, before: &[&'a str], after: &'a str) -> Vec<&'a str> {
    let mut header = before.to_vec();
    header.extend(scenario.resources.iter().map(|resource| &*resource.name));
    header.push(after);
    header
}

fn point_cells(point: &Point) -> Vec<String> {
    let mut row = vec![time(point.makespan)];
    row.extend(point.peaks.iter().map(ToString::to_string));
    row.push(if point.proven { "yes" } else { "no" }.into());
    row
}

fn job_cells(scenario: &Scenario, run: &Run) -> Vec<String> {
    let job = &scenario.jobs[run.job];
    let mut row = vec![times(run), escape(&job.name)];
    row.resize(2 + scenario.resources.len(), String::new());
    for &(resource, amount) in &job.needs {
        row[2 + resource] = amount.to_string();
    }
    row.push(remarks(scenario, job, None));
    row
}

fn point_json(f: &mut Formatter, answer: &Answer, point: &Point) -> fmt::Result {
    let peaks = answer.scenario.resources.iter().zip(&point.peaks);
    let peaks = each(peaks, |f, (r, peak)| {
        write!(f, "{}:{peak}", string(&r.name))
    });
    write!(
        f,
        "{{\"makespan\":{},\"peaks\":{{{peaks}}}",
        time(point.makespan)
    )?;
    write!(f, ",\"proven\":{},\"schedule\":", point.proven)?;
    let runs = point.schedule(answer.problem).into_iter();
    schedule::json(f, answer.scenario, runs, 0)?;
    f.write_str("}")
}
