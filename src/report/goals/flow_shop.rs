//! The flow shop's reports: each job's time on each machine, and the critical path.

use std::fmt::{self, Formatter};

use crate::model::text::count;
use crate::model::{Error, Scenario};
use crate::report::answer::Answer;
use crate::report::goal_report::{GoalReport, Sketch};
use crate::report::schedule::{self, times};
use crate::report::syntax::markdown::{escape, table};
use crate::solve::flow_shop::{self, Detail, Moves};
use crate::solve::{Plan, Run};

impl GoalReport for Detail {
    fn textbook_counts(&self) -> Option<String> {
        let Moves {
            pruned,
            tried,
            taken,
        } = self.moves?;
        let reached = match self.s_optimal {
            0 => "not shown 1-optimal".into(),
            depth => format!("{depth}-optimal"),
        };
        let pruned = count(pruned as usize, "move");
        Some(format!(
            "{reached}; {pruned} pruned, {tried} tried, {taken} taken"
        ))
    }

    /// Every step, also where the plan's own schedule is abridged.
    fn json_schedule(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        let runs = flow_shop::runs(answer.problem, &answer.plan.order);
        schedule::json(f, answer.scenario, runs, 0)
    }

    fn json_keys(&self, f: &mut Formatter, _: &Answer) -> fmt::Result {
        write!(f, ",\"s_optimal\":{}", self.s_optimal)?;
        if let Some(Moves {
            pruned,
            tried,
            taken,
        }) = self.moves
        {
            write!(
                f,
                ",\"moves\":{{\"pruned\":{pruned},\"tried\":{tried},\"taken\":{taken}}}"
            )?;
        }
        Ok(())
    }

    fn markdown(&self, answer: &Answer) -> Vec<String> {
        match answer.plan.order.is_empty() {
            true => Vec::new(),
            false => by_machine(answer.scenario, answer.plan, self).into(),
        }
    }

    fn sketch(&self, _: &Answer) -> Result<Sketch, Error> {
        Err(Error::new(
            "a flow shop has no diagram; export its Gantt chart instead",
        ))
    }

    fn check_whole(&self, answer: &Answer) -> Result<(), Error> {
        match flow_shop::is_abridged(answer.problem) {
            true => Err(Error::new(
                "a flow shop of over a million steps can be exported as CSV only",
            )),
            false => Ok(()),
        }
    }
}

fn by_machine(scenario: &Scenario, plan: &Plan, detail: &Detail) -> [String; 2] {
    let header: Vec<String> = ["Job".into()]
        .into_iter()
        .chain(scenario.machines.iter().map(|name| escape(name)))
        .collect();
    let mut critical = detail.critical_path.clone();
    critical.sort_unstable();
    let rows = Run::by_job(&plan.schedule)
        .enumerate()
        .map(|(position, runs)| {
            let mut row = vec![escape(scenario.name(runs[0].job))];
            row.resize(header.len(), String::new());
            for (run, machine) in runs
                .iter()
                .filter(|run| run.start < run.end)
                .filter_map(|run| Some((run, run.machine?)))
            {
                let is_critical = critical.binary_search(&(position, machine)).is_ok();
                row[1 + machine] = if is_critical {
                    format!("**{}**", times(run))
                } else {
                    times(run)
                };
            }
            row
        });
    [
        table(&header, rows),
        "Steps in bold are on the critical path.".into(),
    ]
}
