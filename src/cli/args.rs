//! The arguments of the commands that read and write files.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use jiff::civil::Date;

use crate::files::{ReadOptions, examples, import};
use crate::language::duration;
use crate::model::moment::parse_date;
use crate::model::{Amount, Clock, Goal, Strategy};
use crate::report::Target;
use crate::solve::Method;

#[derive(Args)]
pub(super) struct Solve {
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub search: Search,
}

#[derive(Args)]
pub(super) struct Input {
    /// Any format the program reads, or - for standard input
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "example")]
    pub file: Option<PathBuf>,
    /// Read a built-in example in place of a file
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = example_names())]
    pub example: Option<String>,
    /// What to plan for [default: the scenario's]
    #[arg(long, value_parser = one_of(&Goal::ALL, Goal::name))]
    pub goal: Option<Goal>,
    /// Completion: how to choose among the orders that can be best [default: the scenario's, else expected]
    #[arg(long, value_parser = one_of(&Strategy::ALL, Strategy::name))]
    pub strategy: Option<Strategy>,
    /// Stop after this long; a proof ends the search sooner
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub time: Duration,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Search {
    /// Judge this order instead of searching (one CSV row, so names can be quoted)
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    pub order: Option<String>,
    /// textbook is the method that follows the paper
    #[arg(long, default_value = "best", value_parser = one_of(&[Method::Best, Method::Textbook], Method::name))]
    pub method: Method,
    /// Flow shop, textbook: end S-optimal
    #[arg(long, value_name = "S", default_value = "1")]
    pub depth: std::num::NonZeroUsize,
    /// Resources: only the least makespan within the limits
    #[arg(long)]
    pub shortest: bool,
    /// Search on this many threads [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<std::num::NonZeroUsize>,
    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value = "1")]
    pub seed: u64,
    /// Plan the rest of the day from this time
    #[arg(long, value_name = "TIME")]
    pub now: Option<Clock>,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub(super) struct Import {
    /// Tables, task lists, calendars and folders of calendars; - is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Write the scenario here [default: PLAN, else standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Merge into this scenario, keeping what you have edited there
    #[arg(long, value_name = "PLAN")]
    pub into: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, disable_help_subcommand = true)]
pub(super) struct Linking {
    #[command(subcommand)]
    pub action: Option<LinkAction>,
    /// An https or webcal address, a file, a folder of .ics files, or taskwarrior and a filter;
    /// - reads it from standard input, which keeps an address out of the shell's history
    #[arg(value_name = "SOURCE", value_hint = ValueHint::AnyPath)]
    pub source: Vec<String>,
    /// What to call it [default: the calendar's or the file's name]
    #[arg(long)]
    pub name: Option<String>,
    /// What to tell an address's server that the program is called, if it turns Ordino away
    #[arg(long, value_name = "TEXT")]
    pub user_agent: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Subcommand)]
pub(super) enum LinkAction {
    /// Show the links, and how old each one's copy is
    List,
    /// Ask the sources again, and bring the plan in step
    Refresh {
        /// A link's name or number [default: all]
        name: Option<String>,
    },
    /// Forget a link; its meetings go, and its jobs stay
    #[command(alias = "remove")]
    Unlink {
        /// Its name or number
        name: String,
    },
    /// Keep an .ics file of the plan up to date, for a calendar program to show
    Keep {
        /// The file, or none to stop
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
}

#[derive(Args)]
pub(super) struct Export {
    /// The format to write
    #[arg(long, value_parser = PossibleValuesParser::new(["csv", "ics", "svg", "dot", "md"]))]
    to: String,
    /// SVG: which picture
    #[arg(long, default_value = "gantt", value_parser = PossibleValuesParser::new(["gantt", "diagram", "dependencies", "front", "ranges", "overlap"]))]
    chart: String,
    /// Write here [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub search: Search,
}

impl Export {
    pub fn target(&self) -> Target {
        match (self.to.as_str(), self.chart.as_str()) {
            ("csv", _) => Target::Csv,
            ("ics", _) => Target::Calendar,
            ("dot", _) => Target::Dot,
            ("md", _) => Target::Markdown,
            (_, "diagram") => Target::DiagramSvg,
            (_, "dependencies") => Target::DependenciesSvg,
            (_, "front") => Target::FrontSvg,
            (_, "ranges") => Target::RangesSvg,
            (_, "overlap") => Target::OverlapSvg,
            _ => Target::GanttSvg,
        }
    }
}

#[derive(Parser)]
#[command(about = None, next_help_heading = "Reading other formats")]
pub(super) struct Reading {
    /// The K-th (from 1), or so named, instance of a file with many
    #[arg(long, value_name = "K")]
    instance: Option<String>,
    /// The day to plan; clock times follow TZ [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    pub date: Option<Date>,
    /// The format, where name and content do not tell
    #[arg(long, value_name = "FORMAT")]
    from: Option<import::FormatName>,
    /// The text's code page, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Take a field from the column so headed, as in min=Best; may be repeated
    #[arg(long, value_name = "FIELD=HEADER", value_parser = mapping)]
    column: Vec<(String, String)>,
    /// How far a single estimate is widened to make a range
    #[arg(long, value_name = "PERCENT", value_parser = |text: &str| text.trim_end_matches('%').parse::<Amount>())]
    spread: Option<Amount>,
    /// The range of a task with no estimate, as in 15-45m
    #[arg(long, value_name = "RANGE", value_parser = duration::parse_range)]
    default: Option<(Amount, Amount)>,
    /// The unit of estimates that are bare numbers
    #[arg(long)]
    unit: Option<import::Unit>,
    /// The line or row of a table's header, or none
    #[arg(long, value_name = "LINE", value_parser = |text: &str| if text == "none" { Ok(0) } else { text.parse::<usize>() })]
    header: Option<usize>,
    /// What a status means, as in "Signed off=done" or Closed=open; may be repeated
    #[arg(long, value_name = "WORD=done", value_parser = status)]
    status: Vec<(String, bool)>,
    /// Plan the task or event of this name, though it would be skipped; may be repeated
    #[arg(long, value_name = "NAME")]
    keep: Vec<String>,
    /// How to read 04/03 and 10.05: day-first, month-first, times or numbers
    #[arg(long, value_name = "STYLE")]
    dates: Option<import::DateStyle>,
    /// Your mail address, so that invitations you declined block no time
    #[arg(long, value_name = "ADDRESS")]
    me: Option<String>,
}

impl Reading {
    /// Reads flags typed in the planner, where a value runs to the next flag and needs no quotes.
    pub fn from_typed(flags: &str) -> Result<ReadOptions, String> {
        let words = flags
            .split(" --")
            .skip(1)
            .map(|flag| match flag.trim().split_once(' ') {
                Some((name, value)) if !name.contains('=') => {
                    format!("--{name}={}", value.trim().trim_matches('"'))
                }
                _ => format!("--{}", flag.trim()),
            });
        let first_line = |error: clap::Error| {
            error
                .to_string()
                .lines()
                .next()
                .unwrap_or_default()
                .replace("error: ", "")
        };
        Self::try_parse_from(std::iter::once(String::new()).chain(words))
            .map(|flags| flags.options())
            .map_err(first_line)
    }

    pub fn options(&self) -> ReadOptions {
        let import = import::Options {
            date: self.date,
            columns: self.column.clone(),
            spread: self.spread,
            default_range: self.default,
            unit: self.unit,
            header: self.header,
            statuses: self.status.clone(),
            kept: self.keep.clone(),
            dates: self.dates,
            me: self.me.clone(),
            encoding: self.encoding.clone(),
            format: self.from,
            ..import::Options::default()
        };
        ReadOptions {
            instance: self.instance.clone(),
            import,
        }
    }
}

pub(super) fn example_names() -> PossibleValuesParser {
    PossibleValuesParser::new(examples::ALL.iter().map(|example| example.name))
}

fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(move |text| {
        all.iter()
            .copied()
            .find(|&value| name(value) == text)
            .ok_or("unknown value")
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|seconds| seconds.is_finite() && *seconds >= 0.0);
    Ok(
        Duration::try_from_secs_f64(seconds.ok_or("expected seconds, such as 10 or 0.5")?)
            .unwrap_or(Duration::MAX),
    )
}

fn status(text: &str) -> Result<(String, bool), &'static str> {
    match text.rsplit_once('=') {
        Some((word, "done")) => Ok((word.trim().into(), true)),
        Some((word, "open")) => Ok((word.trim().into(), false)),
        _ => Err("expected WORD=done or WORD=open"),
    }
}

fn mapping(text: &str) -> Result<(String, String), &'static str> {
    let (field, header) = text
        .split_once('=')
        .ok_or("expected FIELD=HEADER, as in min=Best")?;
    Ok((field.trim().into(), header.trim().into()))
}
