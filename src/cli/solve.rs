//! `ordino solve`, and the search that `export` shares with it.

use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use signal_hook::consts::SIGINT;

use super::args::{Input, Search, Solve};
use super::output::{notes, print};
use super::progress;
use crate::explain::challenge;
use crate::model::text::count;
use crate::model::{Goal, Moment, Part, Remaining, Scenario};
use crate::report::json::Json;
use crate::report::text::Text;
use crate::report::{Answer, words};
use crate::solve::{Budget, Method, Plan, Settings, Status};
use crate::{files, solve};

pub(super) struct Solved {
    pub whole: Scenario,
    pub remaining: Remaining,
    pub plan: Plan,
    now: Option<Moment>,
    started: Instant,
    budget: Budget,
}

pub(super) fn run(args: &Solve) -> Result<()> {
    /// The analyses get this much even when the search has used all its time.
    const GRACE: Duration = Duration::from_millis(100);
    let Solved {
        whole,
        remaining,
        plan,
        now,
        started,
        budget,
    } = search(&args.search, !args.json)?;
    let budget = if budget.left() < GRACE {
        Budget::new(GRACE)
    } else {
        budget
    };
    let mut answer = Answer::new(&remaining.scenario, &remaining.problem, &plan);
    answer.day = whole.day.as_ref();
    answer.analyse(&budget);
    answer.solving_time = started.elapsed();
    if whole.day.is_some() && whole.goal().traits().has_clock {
        answer.forecast = Some(whole.forecast(&remaining, now));
    }
    if args.json {
        return print(Json(&answer));
    }
    print(Text(&answer))?;
    // A given order is marked against the best that a short search finds.
    if plan.status == Status::Given {
        let budget = budget.at_most(Duration::from_secs(1));
        print(challenge::mark(&remaining.problem, &plan, &budget)? + "\n")?;
    }
    Ok(())
}

/// Reads the file and applies `--goal` and `--strategy`.
pub(super) fn load(input: &Input) -> Result<Scenario> {
    let mut scenario = match &input.file {
        Some(file) => {
            let (loaded, _) = files::load(file, &input.reading.options())?;
            notes(&loaded.notes);
            loaded.scenario
        }
        None => files::examples::load(input.example.as_deref().unwrap_or_default())?,
    };
    scenario.chosen_goal = input.goal.or(scenario.chosen_goal);
    scenario.strategy = input.strategy.unwrap_or(scenario.strategy);
    notes(&scenario.unused_note());
    Ok(scenario)
}

/// With `live`, a day that has begun is replanned from the real clock.
pub(super) fn search(args: &Search, live: bool) -> Result<Solved> {
    search_in(load(&args.input)?, args, live)
}

pub(super) fn search_in(whole: Scenario, args: &Search, live: bool) -> Result<Solved> {
    notes(&idle_flags(args, whole.goal()));
    let date = whole.first_date();
    let given = args.now.map(|clock| Moment { date, clock });
    let now =
        given.or_else(|| (live && whole.has_progress()).then(|| whole.live(Moment::now()))?);
    let remaining = whole.remaining(now);
    let left_out = remaining.local.iter().filter(|job| job.is_none()).count();
    notes(&(left_out > 0).then(|| {
        format!(
            "Left out as done, put off or skipped: {}.",
            count(left_out, "job")
        )
    }));
    notes(
        &now.and(words::origin(&remaining.scenario))
            .map(|now| format!("Planned from {now}.")),
    );

    let started = Instant::now();
    let mut budget = Budget::new(args.input.time);
    budget.seed = args.seed;
    if let Some(threads) = args.threads {
        budget.threads = threads.get().min(64);
    }
    let plan = match &args.order {
        Some(row) => solve::judge(
            &remaining.problem,
            &read_order(row, &whole, &remaining).context("--order")?,
        ),
        None => {
            // The first Ctrl+C ends the search, and a second the program.
            signal_hook::flag::register_conditional_shutdown(SIGINT, 130, budget.cancel_flag())?;
            signal_hook::flag::register(SIGINT, budget.cancel_flag())?;
            let settings = Settings {
                method: args.method,
                depth: args.depth.get(),
                shortest: args.shortest,
                ..Settings::default()
            };
            progress::showing(&remaining.scenario, |report| {
                solve::solve(&remaining.problem, &settings, &budget, report)
            })
        }
    }?;
    notes(
        plan.notes.iter().chain(
            &budget
                .is_cancelled()
                .then(|| "Interrupted: this is the best so far.".into()),
        ),
    );
    Ok(Solved {
        whole,
        remaining,
        plan,
        now,
        started,
        budget,
    })
}

fn idle_flags(args: &Search, goal: Goal) -> Vec<String> {
    let traits = goal.traits();
    let mut notes = Vec::new();
    if args.shortest && traits.part != Some(Part::Resource) {
        notes.push("--shortest applies to the resources goal only.".into());
    }
    if args.depth.get() > 1 && !(traits.has_steps && args.method == Method::Textbook) {
        notes.push("--depth applies to the flow shop's textbook method only.".into());
    }
    notes
}

/// Jobs that are done or put off may be named or not.
fn read_order(row: &str, whole: &Scenario, remaining: &Remaining) -> Result<Vec<usize>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(row.as_bytes());
    let names = reader.records().next().transpose()?.unwrap_or_default();
    Ok(remaining.read_order(whole, &names)?)
}
