//! The table of rules against objectives, worked out row by row.

use super::story::classic_notation;
use super::{back_to_back, costs, moore};
use crate::chart::axis;
use crate::chart::rounding::significant;
use crate::explain::names::{Names, signed};
use crate::explain::topic::{Topic, few_jobs};
use crate::explain::{Figure, Walkthrough};
use crate::model::{Decimal, Error, Problem, Strategy, Ticks};
use crate::solve::classic::one_worker::{self, ChoicePoint, Rule};
use crate::solve::classic::{Comparison, Row};
use crate::solve::{self, Budget, Settings, Status};

/// The rules that an exercise asks for, and that the answer therefore lists.
const ON_THE_SHEET: [Rule; 4] = [Rule::Spt, Rule::Wspt, Rule::Edd, Rule::MooreHodgson];

pub(super) const TOPIC: Topic = Topic {
    name: "rules",
    title: "Classic rules",
    source: "W. E. Smith (1956), J. R. Jackson (1955), J. M. Moore (1968), and for ATC \
             A. Vepsalainen and T. Morton (1987).",
    notes: &[
        (
            "The objectives",
            "In every rule, a tie goes to the job listed first. A job with a range takes the middle of it.",
        ),
        (
            "ATC",
            "Whenever the worker falls free at time t, each job left has the index \
             (w/p) · exp(−max(d − p − t, 0) / (K · m)), where K = 2 and m is the mean time of the \
             jobs left. The largest index goes next.",
        ),
        (
            "Moore-Hodgson",
            "Add the jobs by deadline. When one would end late, give up the longest so far (of \
             equals, the one added last). The jobs given up go last, in that order.",
        ),
    ],
    notation: |scenario| {
        let formula = "Lj = Cj − dj, Tj = max(Lj, 0), Uj = 1 if Lj > 0";
        classic_notation(scenario, "ΣCj, ΣwjCj, Lmax, ΣwjTj, ΣUj", formula)
    },
    walk,
};

fn walk(problem: &Problem, _: &Settings, budget: &Budget) -> Result<Walkthrough, Error> {
    few_jobs(problem)?;
    let mut table = one_worker::compare(problem)?;
    let mut told = Walkthrough::default();
    let text = "A job takes p, weighs w, is due at d and ends at C. Its lateness L is C − d, its \
                tardiness T is L if L > 0, else 0, and U is 1 if it is late. Each rule gives an order, \
                and each objective marks it.";
    let formula = "L = C − d, T = max(L, 0), U = 1 if L > 0".into();
    let figures = vec![meanings(&table)];
    told.say("The objectives", text.into(), formula, &[], figures);
    if let Some(obstacle) = one_worker::obstacle(problem) {
        let text = format!(
            "{obstacle} Whenever the worker falls free, a rule picks among the jobs that may start."
        );
        told.say(
            "The objectives",
            text,
            String::new(),
            &[],
            vec![meanings(&table)],
        );
    }
    for (rule, row) in Rule::ALL.into_iter().zip(&table.rows) {
        let claim = row.proof.map(|proof| {
            let (measure, source) = (proof.measure.symbol(), proof.source);
            format!(" No order has a smaller {measure} ({source}).")
        });
        let text = format!(
            "{} {}: {}.{}",
            row.name,
            row.how,
            Names(problem).sequence(&row.plan.order),
            claim.unwrap_or_default()
        );
        tell(&mut told, problem, &table, row, text);
        let reasons = reasons(problem, rule, &row.plan.order);
        told.show_working(
            reasons
                .into_iter()
                .chain([costs::table(row.name, problem, &row.plan)]),
        );
    }

    let expected = Problem {
        strategy: Strategy::Expected,
        ..problem.clone()
    };
    let best = solve::solve(&expected, &Settings::default(), budget, &|_| {})?;
    let claim = match best.status {
        Status::Optimal => "the optimum",
        _ => "the best found",
    };
    let aim = match problem.jobs.iter().any(|job| job.due.is_some()) {
        true => "the least ΣwT and then the least ΣwC",
        false => "the least ΣwC",
    };
    table.add_plan(&expected, &best);
    let own = &table.rows[table.rows.len() - 1];
    let text = format!(
        "Ordino searches the orders for {aim}. This is {claim}: {}.",
        Names(problem).sequence(&best.order)
    );
    tell(&mut told, problem, &table, own, text);
    told.show_working([costs::table(own.name, problem, &best)]);

    let text = "The best of each column is marked. A rule that is optimal for one objective can \
                be poor for another, so choose the objective first.";
    let figures = vec![summary(&table)];
    told.say("The table", text.into(), String::new(), &[], figures);
    for (rule, row) in Rule::ALL
        .into_iter()
        .zip(&table.rows[..table.rows.len() - 1])
    {
        if ON_THE_SHEET.contains(&rule) {
            let order = Names(problem).in_full(&row.plan.order);
            let sentence = format!("{} gives {order}, with {}.", row.name, values(&table, row));
            told.answer.push(sentence);
        }
        let proven = (0..row.values.len()).find(|&column| table.is_proven(row, column));
        told.answer.extend(proven.map(|column| {
            let (measure, value) = (table.measures[column].symbol(), signed(row.values[column]));
            format!("The optimum of {measure} is {value}, by {}.", row.name)
        }));
    }
    told.answer.push(format!(
        "For {aim}, {claim} is {}, with {}.",
        Names(problem).in_full(&best.order),
        values(&table, own)
    ));
    Ok(told.ending(best.order, best.objective))
}

fn tell(told: &mut Walkthrough, problem: &Problem, table: &Comparison, row: &Row, text: String) {
    let schedule = Figure::Schedule {
        runs: row.plan.schedule.clone(),
        critical: Vec::new(),
    };
    let figures = vec![costs::table(row.name, problem, &row.plan), schedule];
    told.say(row.name, text, values(table, row), &[], figures);
}

fn values(table: &Comparison, row: &Row) -> String {
    let pairs = table.measures.iter().zip(&row.values);
    let terms = pairs.map(|(measure, value)| format!("{} = {}", measure.symbol(), signed(*value)));
    terms.collect::<Vec<_>>().join(", ")
}

fn meanings(table: &Comparison) -> Figure {
    let measures = table.measures.iter();
    let rows = measures.map(|measure| vec![measure.symbol().into(), measure.meaning().into()]);
    Figure::table("Less is better", ["Objective", "It is"], rows)
}

/// What the rule went by, where the given numbers do not show it.
fn reasons(problem: &Problem, rule: Rule, order: &[usize]) -> Option<Figure> {
    let dues = one_worker::deadlines(problem);
    let keys = |title: &str, key: &dyn Fn(usize) -> String| {
        let row = |&job: &usize| vec![Names(problem).job(job), key(job)];
        Figure::table("The keys", ["Job", title], order.iter().map(row))
    };
    match rule {
        Rule::Wspt => Some(keys("p/w", &|job| {
            let task = &problem.jobs[job];
            significant(task.planned() as f64 / task.weight.ticks() as f64, 4)
        })),
        Rule::LeastSlack => Some(keys("d − p", &|job| {
            let task = &problem.jobs[job];
            let slack = dues[job].map(|due| due - task.planned());
            slack.map_or("none".into(), |slack| signed(Decimal::from_ticks(slack)))
        })),
        Rule::Atc if one_worker::obstacle(problem).is_none() => Some(indices(problem, order)),
        Rule::MooreHodgson => {
            let turns = one_worker::moore_hodgson(problem).turns;
            Some(moore::table(problem, &turns, turns.len()))
        }
        _ => None,
    }
}

/// ATC's index of each job left, at each choice.
fn indices(problem: &Problem, order: &[usize]) -> Figure {
    let dues = one_worker::deadlines(problem);
    let total: Ticks = problem.jobs.iter().map(|job| job.planned()).sum();
    let row = |(place, (job, end)): (usize, (usize, Ticks))| {
        let now = end - problem.jobs[job].planned();
        let left = (order.len() - place) as f64;
        let moment = ChoicePoint {
            now,
            mean_duration: (total - now) as f64 / left,
        };
        let mean = Decimal::from_ticks(total - now).to_f64() / left;
        let mut cells = vec![Decimal::from_ticks(now).to_string(), significant(mean, 4)];
        cells.resize(2 + place, String::new());
        for &job in &order[place..] {
            let task = &problem.jobs[job];
            let index = one_worker::log_urgency(task, dues[job], moment);
            cells.push(axis::number(index.exp()));
        }
        cells
    };
    let names = order.iter().map(|&job| Names(problem).job(job));
    let header = ["t".into(), "m".into()].into_iter().chain(names);
    let rows = back_to_back::ends(problem, order).enumerate().map(row);
    Figure::table("The indices", header, rows).marking((0..order.len()).map(|row| (row, row + 2)))
}

fn summary(table: &Comparison) -> Figure {
    let symbols = table.measures.iter().map(|measure| measure.symbol());
    let cells = |(name, values): (&str, &Vec<Decimal>)| {
        let values = values.iter().copied().map(signed);
        [name.into()].into_iter().chain(values).collect()
    };
    let rows = table.rows.iter().map(|row| (row.name, &row.values));
    let least = table
        .best_possible
        .iter()
        .map(|least| ("Best possible", least));
    let mut best = Vec::new();
    for (index, row) in table.rows.iter().enumerate() {
        let columns = (0..table.measures.len()).filter(|&column| table.is_best(row, column));
        best.extend(columns.map(|column| (index, column + 1)));
    }
    let header = ["Rule"].into_iter().chain(symbols);
    Figure::table(
        "Rules against objectives",
        header,
        rows.chain(least).map(cells),
    )
    .marking(best)
}
