//! `ordino compare`, `ordino explain` and `ordino generate`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand, ValueHint};

use super::args::{Input, Solve};
use super::output::{deliver, note, print};
use super::{convert, solve};
use crate::explain;
use crate::explain::Topic;
use crate::explain::exercise::{Kind, Recipe};
use crate::files::{ron, save};
use crate::model::text::{count, list};
use crate::model::{Scenario, limits};
use crate::report::comparison;
use crate::report::handout::{self, Handout, Sheet};
use crate::solve::{Budget, Settings};

#[derive(Subcommand)]
pub(super) enum Classroom {
    /// Show how well simple rules, such as shortest job first, would do
    Compare(Solve),
    /// Print the worked solution as Markdown, for a handout
    Explain(Explain),
    /// Make a random exercise, or sheets and answer keys for a class
    Generate(Generate),
}

#[derive(Args)]
pub(super) struct Explain {
    /// The algorithm to work through [default: the one that suits the scenario]
    #[arg(long, value_parser = PossibleValuesParser::new(Topic::names()))]
    topic: Option<String>,
    /// For a flow shop, follow the search until no order within S moves is shorter
    #[arg(long, value_name = "S", default_value = "1")]
    depth: NonZeroUsize,
    /// Write here [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

#[derive(Args)]
pub(super) struct Generate {
    /// The kind of exercise
    #[arg(default_value = "dominance", value_parser = kind())]
    kind: Kind,
    /// How many jobs [default: 4 or 5, for a sheet that takes about twenty minutes]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=100_000))]
    jobs: Option<u32>,
    /// How many meetings, courses, resources or machines [default: 2 or 3]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1000))]
    groups: Option<u16>,
    /// For courses and critical-path, the share of pairs of jobs in which one waits for the other, as in 0.1 or 50%
    #[arg(long, value_name = "SHARE", value_parser = share)]
    density: Option<f64>,
    /// The same seed gives the same exercise
    #[arg(long, value_name = "N", default_value = "1")]
    seed: u64,
    /// Write a sheet, an answer key and a plan file for each of N students into the folder OUT
    #[arg(long, value_name = "N", requires = "output", value_parser = clap::value_parser!(u16).range(1..=1000))]
    class: Option<u16>,
    /// Write here [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::AnyPath)]
    output: Option<PathBuf>,
}

fn kind() -> impl TypedValueParser<Value = Kind> {
    let names = PossibleValuesParser::new(Kind::all().map(|kind| kind.name));
    names.try_map(|name| Kind::named(&name).ok_or("unknown kind"))
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.parse().map(|percent: f64| percent / 100.0),
        None => text.parse(),
    };
    let share = share.ok().filter(|share| (0.0..=1.0).contains(share));
    share.ok_or("expected a share from 0 to 1, such as 0.1 or 10%")
}

pub(super) fn run(command: &Classroom) -> Result<()> {
    match command {
        Classroom::Compare(args) => compare(args),
        Classroom::Explain(args) => explain(args),
        Classroom::Generate(args) => generate(args),
    }
}

fn compare(args: &Solve) -> Result<()> {
    let whole = solve::load(&args.search.input)?;
    explain::has_rules_to_compare(whole.goal())?;
    let solved = solve::search_in(whole, &args.search, !args.json)?;
    let rest = &solved.remaining;
    let table = explain::compare(
        &rest.problem,
        [&solved.plan],
        &Budget::new(args.search.input.time),
    )?;
    match args.json {
        true => print(comparison::json(&rest.scenario, &table)),
        false => print(comparison::text(&rest.scenario, &table)),
    }
}

fn explain(args: &Explain) -> Result<()> {
    if let Some((file, output)) = args.input.file.as_ref().zip(args.output.as_ref()) {
        convert::refuse_same_file(file, output)?;
    }
    let rest = solve::load(&args.input)?.remaining(None);
    let scenario = &rest.scenario;
    let topic = match &args.topic {
        Some(name) => topic_named(scenario, name)?,
        None => Topic::of(scenario),
    };
    let settings = Settings {
        depth: args.depth.get(),
        ..Settings::default()
    };
    if settings.depth > 1 && !topic.has_depth() {
        note("note: --depth applies to the flow shop's topic moves only.");
    }
    let walkthrough = &topic.walk(&rest.problem, &settings, &Budget::new(args.input.time))?;
    let handout = Handout {
        scenario,
        topic,
        walkthrough,
    };
    deliver(&handout.to_string(), args.output.as_deref())
}

fn topic_named(scenario: &Scenario, name: &str) -> Result<Topic> {
    let goal = scenario.goal();
    Topic::named(goal, name).ok_or_else(|| {
        let names = Topic::all_for(goal).iter().map(|topic| topic.name);
        let names = list(names, usize::MAX);
        anyhow!(
            "--topic {name} is not for the {} goal, which has {names}",
            goal.name()
        )
    })
}

fn generate(args: &Generate) -> Result<()> {
    let recipe = recipe(args)?;
    match (args.class, &args.output) {
        (Some(students), Some(folder)) => class_set(recipe, args.seed, students, folder),
        (_, output) => convert::store(&draw(recipe, args.seed)?, output.as_deref(), None),
    }
}

fn recipe(args: &Generate) -> Result<Recipe> {
    /// Past this, the file would be too large to read back.
    const MOST_NUMBERS: usize = 5_000_000;
    let recipe = Recipe {
        groups: args.groups.map(usize::from),
        density: args.density,
        ..args
            .kind
            .with_jobs(args.jobs.map_or(args.kind.jobs, |jobs| jobs as usize))
    };
    if args.kind.is_matrix && recipe.jobs * recipe.groups.unwrap_or(1) > MOST_NUMBERS {
        bail!("--jobs times --groups is over the limit of {MOST_NUMBERS}");
    }
    if let Some(density) = args.density {
        if !args.kind.has_density {
            let kinds = Kind::all().filter(|kind| kind.has_density);
            bail!(
                "--density applies to {} only",
                list(kinds.map(|kind| kind.name), usize::MAX)
            );
        }
        let pairs = recipe.jobs as f64 * (recipe.jobs - 1) as f64 / 2.0;
        if density * pairs > limits::LINKS as f64 {
            bail!(
                "--density gives more than the limit of {} links",
                limits::LINKS
            );
        }
    }
    Ok(recipe)
}

fn draw(recipe: Recipe, seed: u64) -> Result<Scenario> {
    let scenario = recipe.generate(seed);
    scenario.validate()?;
    if recipe.is_trivial(&scenario) {
        note(&format!(
            "note: Seed {seed} drew nothing that gives the method a choice; try other sizes."
        ));
    }
    Ok(scenario)
}

/// Student k has the seed k − 1 after the first. Nothing is written unless all of it can be.
fn class_set(recipe: Recipe, first_seed: u64, students: u16, folder: &Path) -> Result<()> {
    /// Far more than an exercise that can be worked by hand needs.
    const KEY_TIME: Duration = Duration::from_secs(10);
    let Kind { topic, task, .. } = recipe.kind;
    let digits = students.to_string().len().max(2);
    let mut files = Vec::new();
    let mut answers = Vec::new();
    for student in 1..=students {
        let seed = first_seed.wrapping_add(u64::from(student - 1));
        let scenario = &draw(recipe, seed)?;
        let walkthrough = topic.walk(
            &scenario.problem(),
            &Settings::default(),
            &Budget::new(KEY_TIME),
        )?;
        let number = format!("{student:0digits$}");
        let key = Handout {
            scenario,
            topic,
            walkthrough: &walkthrough,
        };
        files.extend([
            (
                format!("sheets/{number}.md"),
                Sheet {
                    scenario,
                    topic,
                    task,
                }
                .to_string(),
            ),
            (
                format!("sheets/{number}.ron"),
                ron::write(scenario).to_string(),
            ),
            (format!("keys/{number}.md"), key.to_string()),
        ]);
        answers.push((number, seed, walkthrough.answer.join(" ")));
    }
    files.push(("keys/answers.md".into(), handout::answers(topic, &answers)));
    for (name, text) in &files {
        let path = folder.join(name);
        if std::fs::read(&path).is_ok_and(|held| held != text.as_bytes()) {
            bail!(
                "{} holds something else and would be overwritten; name another folder",
                path.display()
            );
        }
    }
    for part in ["sheets", "keys"].map(|part| folder.join(part)) {
        std::fs::create_dir_all(&part)
            .with_context(|| format!("cannot make {}", part.display()))?;
    }
    for (name, text) in &files {
        save::write(&folder.join(name), text.as_bytes())?;
    }
    note(&format!(
        "Wrote {} to {}, and their keys to {}.",
        count(students.into(), "sheet"),
        folder.join("sheets").display(),
        folder.join("keys").display()
    ));
    Ok(())
}
