//! The courses goal's reports: when each course is open, and its share of the cost.

use std::fmt::{self, Formatter};

use crate::model::{Cost, Decimal, Error, Scenario};
use crate::report::answer::Answer;
use crate::report::goal_report::{GoalReport, Membership, Sketch};
use crate::report::phrases::{self, span};
use crate::report::schedule::{estimate, remarks, time, times};
use crate::report::syntax::json::{each, pair, string};
use crate::report::syntax::markdown::{escape, table};
use crate::report::syntax::text;
use crate::solve::Plan;
use crate::solve::courses::Detail;

impl GoalReport for Detail {
    fn range(&self) -> Option<(Cost, Cost)> {
        Some(self.range)
    }

    fn textbook_counts(&self) -> Option<String> {
        let orders = self.extreme_orders?;
        Some(format!("|B| = {orders} orders of extreme jobs"))
    }

    fn text_tables(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let courses = &answer.scenario.courses;
        if courses.is_empty() {
            return Ok(());
        }
        let rows = courses.iter().zip(&self.spans).map(|(course, span)| {
            let mut row = vec![course.name.clone(), course.weight.to_string()];
            row.extend(match span {
                Some(span) => [time(span.start), time(span.end), phrases::cost(span.cost)],
                None => ["-", "-", "0"].map(String::from),
            });
            row
        });
        writeln!(f)?;
        text::table(f, &["Course", "Weight", "Opens", "Closes", "Share"], rows)
    }

    fn json_keys(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let courses = answer.scenario.courses.iter().zip(&self.spans);
        let courses = each(courses, |f, (course, span)| {
            write!(f, "{{\"name\":{}", string(&course.name))?;
            let Some(span) = span else {
                return f.write_str(",\"start\":null,\"end\":null,\"cost\":0}");
            };
            write!(
                f,
                ",\"start\":{},\"end\":{}",
                time(span.start),
                time(span.end)
            )?;
            write!(f, ",\"cost\":{}}}", Decimal::from_cost(span.cost))
        });
        write!(f, ",\"objective_range\":{}", pair(self.range))?;
        write!(f, ",\"courses\":[{courses}]")?;
        if let Some(orders) = self.extreme_orders {
            write!(f, ",\"extreme_orders\":{orders}")?;
        }
        Ok(())
    }

    fn markdown(&self, answer: &Answer) -> Vec<String> {
        by_course(answer.scenario, answer.plan, self).into()
    }

    fn sketch(&self, answer: &Answer) -> Result<Sketch, Error> {
        let mut groups: Vec<Option<Membership>> = vec![None; answer.scenario.jobs.len()];
        for (first, course) in answer.scenario.courses.iter().enumerate() {
            for &job in &course.jobs {
                let names = course.name.clone();
                match &mut groups[job] {
                    Some(membership) => membership.names += &format!(", {names}"),
                    none => *none = Some(Membership { first, names }),
                }
            }
        }
        Ok(Sketch {
            subtitle: "Which jobs wait for which, and the courses that each is in",
            groups,
            ..Sketch::of_links(answer)
        })
    }
}

fn by_course(scenario: &Scenario, plan: &Plan, detail: &Detail) -> [String; 2] {
    let mut homes = vec![Vec::new(); scenario.jobs.len()];
    let open = || {
        scenario
            .courses
            .iter()
            .zip(&detail.spans)
            .filter_map(|(course, span)| Some((course, (*span)?)))
    };
    for (course, open) in open() {
        let name = escape(&course.name);
        for &job in &course.jobs {
            homes[job].push(match (job == open.first, job == open.last) {
                (true, false) => format!("opens {name}"),
                (false, true) => format!("closes {name}"),
                _ => name.clone(),
            });
        }
    }
    let jobs = plan.schedule.iter().map(|run| {
        let job = &scenario.jobs[run.job];
        vec![
            times(run),
            escape(&job.name),
            estimate(job),
            homes[run.job].join(", "),
            remarks(scenario, job, None),
        ]
    });
    let courses = open().map(|(course, open)| {
        let (when, cost) = (
            span(time(open.start), time(open.end)),
            Decimal::from_cost(open.cost),
        );
        vec![
            escape(&course.name),
            when,
            course.weight.to_string(),
            format!("{cost:.3}"),
        ]
    });
    [
        table(&["Time", "Job", "Takes", "Courses", "Notes"], jobs),
        table(&["Course", "Open", "Weight", "Cost"], courses),
    ]
}
