//! Moore and Hodgson's algorithm for the fewest late jobs, step by step.

use super::as_priority;
use super::back_to_back::{self, ends};
use super::story::classic_notation;
use crate::explain::names::Names;
use crate::explain::topic::{Topic, few_jobs};
use crate::explain::{Figure, Walkthrough};
use crate::model::text::count;
use crate::model::{Amount, Decimal, Error, Problem, Ticks};
use crate::solve::classic::Measure;
use crate::solve::classic::one_worker::{Rule, Turn, deadlines, moore_hodgson, obstacle};
use crate::solve::{Budget, Settings};

pub(super) const TOPIC: Topic = Topic {
    name: "moore",
    title: "Moore-Hodgson",
    source: "J. M. Moore (1968), in the form that he credits to T. J. Hodgson.",
    notes: &[],
    notation: |scenario| classic_notation(scenario, "ΣUj", "Uj = 1 if Cj > dj, else 0"),
    walk,
};

fn walk(problem: &Problem, _: &Settings, _: &Budget) -> Result<Walkthrough, Error> {
    few_jobs(problem)?;
    if problem.jobs.iter().all(|job| job.due.is_none()) {
        return Err(Error::new(
            "Moore-Hodgson needs deadlines; give a job one, as in A 4 due 5",
        ));
    }
    let names = Names(problem);
    let found = moore_hodgson(problem);
    let mut told = Walkthrough::default();
    let obstacle = obstacle(problem);
    let idea = match obstacle {
        None => "Jobs that can all be on time are so in order of deadline, so sort by it.",
        Some(_) => "The rule first makes a list, from times and deadlines alone. Sort by deadline.",
    };
    let caveat = back_to_back::caveat(problem);
    let text = format!("We want the fewest late jobs. {idea}{caveat}");
    let figures = vec![table(problem, &found.turns, 0)];
    told.say("By deadline", text, "d(1) ≤ d(2) ≤ …".into(), &[], figures);

    let mut kept = Vec::new();
    for (index, turn) in found.turns.iter().enumerate() {
        kept.push(turn.job);
        kept.retain(|&job| Some(job) != turn.dropped);
        let (text, formula) = words(problem, turn);
        let lit: Vec<usize> = [turn.job].into_iter().chain(turn.dropped).collect();
        let mut figures = vec![table(problem, &found.turns, index + 1)];
        // Jobs that have to wait cannot be drawn back to back.
        let is_drawn = obstacle.is_none() && !kept.is_empty();
        figures.extend(is_drawn.then(|| back_to_back::schedule(problem, &kept)));
        told.say("One job at a time", text, formula, &lit, figures);
    }

    if let Some(obstacle) = obstacle {
        let list = names.sequence(&found.order);
        let text = format!("The list has the jobs kept, and then any that were given up: {list}.");
        let figures = vec![table(problem, &found.turns, found.turns.len())];
        told.say("One job at a time", text, String::new(), &[], figures);
        let aim = (Rule::MooreHodgson, Measure::LateJobs);
        return as_priority::conclude(told, problem, aim, obstacle);
    }
    let late = &found.order[kept.len()..];
    let text = match late {
        [] => "Every job is on time in order of deadline, so nothing can be better.".into(),
        _ => format!(
            "Put {} last. Whenever a job was late, one had to go, and the longest left the most \
             room. So no order has fewer than {}.",
            names.list(late),
            count(late.len(), "late job")
        ),
    };
    let figures = vec![
        outcome(problem, &found.order, kept.len()),
        back_to_back::schedule(problem, &found.order),
    ];
    let formula = format!("ΣU = {}", late.len());
    told.say("Why it is optimal", text, formula, late, figures);
    told.answer.push(format!(
        "Order: {}. Its ΣU of {} is the optimum.",
        names.in_full(&found.order),
        late.len()
    ));
    let objective = Amount::whole(late.len() as i64).into();
    Ok(told.ending(found.order, objective))
}

fn words(problem: &Problem, turn: &Turn) -> (String, String) {
    let names = Names(problem);
    let (name, task) = (names.job(turn.job), &problem.jobs[turn.job]);
    let end = Decimal::from_ticks(turn.end);
    let sum = format!(
        "Σp = {} + {} = {end}",
        Decimal::from_ticks(turn.end - task.planned()),
        Decimal::from_ticks(task.planned())
    );
    let Some(due) = turn.due.map(Decimal::from_ticks) else {
        return (format!("{name} has no deadline, so it is never late."), sum);
    };
    let Some(dropped) = turn.dropped else {
        let text = format!(
            "With {name}, the work kept adds up to {end}. That fits its deadline of {due}, so keep it."
        );
        return (text, format!("{sum} ≤ {due}"));
    };
    let longest = problem.jobs[dropped].planned();
    let text = format!(
        "With {name}, the work kept adds up to {end}, which is past its deadline of {due}. Give up \
         the longest job so far, {}, which takes {}. That leaves {}.",
        names.job(dropped),
        Decimal::from_ticks(longest),
        Decimal::from_ticks(turn.end - longest)
    );
    (text, format!("{sum} > {due}"))
}

fn job_cells(problem: &Problem, job: usize, due: Option<Ticks>) -> Vec<String> {
    let task = &problem.jobs[job];
    let due = due.map(Decimal::from_ticks);
    vec![
        Names(problem).job(job),
        Decimal::from_ticks(task.planned()).to_string(),
        due.map_or("none".into(), |due| due.to_string()),
    ]
}

/// The jobs by deadline, with the first `done` turns filled in.
pub(super) fn table(problem: &Problem, turns: &[Turn], done: usize) -> Figure {
    let row = |(index, turn): (usize, &Turn)| {
        let mut cells = job_cells(problem, turn.job, turn.due);
        if index < done {
            cells.push(Decimal::from_ticks(turn.end).to_string());
            cells.extend(turn.dropped.map(|job| Names(problem).job(job)));
        }
        cells.resize(5, String::new());
        cells
    };
    let header = ["Job", "time p", "due d", "work so far", "give up"];
    let latest = done.checked_sub(1).filter(|_| done < turns.len());
    Figure::table("By deadline", header, turns.iter().enumerate().map(row)).marking_row(latest)
}

fn outcome(problem: &Problem, order: &[usize], on_time: usize) -> Figure {
    let dues = deadlines(problem);
    let row = |(place, (job, end)): (usize, (usize, Ticks))| {
        let mut cells = job_cells(problem, job, dues[job]);
        cells.push(Decimal::from_ticks(end).to_string());
        cells.push(u8::from(place >= on_time).to_string());
        cells
    };
    let header = ["Job", "time p", "due d", "end C", "late U"];
    Figure::table(
        "The order",
        header,
        ends(problem, order).enumerate().map(row),
    )
}
