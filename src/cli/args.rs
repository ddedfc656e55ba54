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
    /// A plan, a task list or any other file that Ordino reads; give - for standard input
    #[arg(value_hint = ValueHint::FilePath, required_unless_present = "example")]
    pub file: Option<PathBuf>,
    /// Read a built-in example in place of a file
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = example_names())]
    pub example: Option<String>,
    /// The kind of problem to solve [default: the one in the file]
    #[arg(long, value_parser = one_of(&Goal::ALL, Goal::name))]
    pub goal: Option<Goal>,
    /// For the completion goal, how to choose among orders that could each turn out best [default: the one in the file, or else expected]
    #[arg(long, value_parser = one_of(&Strategy::ALL, Strategy::name))]
    pub strategy: Option<Strategy>,
    /// Stop after this long, or sooner if the plan is proven best
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    pub time: Duration,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub(super) struct Search {
    /// Score this order of jobs instead of searching; put a name in double quotes if it has a comma
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    pub order: Option<String>,
    /// How to solve it: best is Ordino's own method, and textbook follows the published paper
    #[arg(long, default_value = "best", value_parser = one_of(&[Method::Best, Method::Textbook], Method::name))]
    pub method: Method,
    /// For a flow shop with --method textbook, search until no order within S moves is shorter
    #[arg(long, value_name = "S", default_value = "1")]
    pub depth: std::num::NonZeroUsize,
    /// For the resources goal, find only the shortest schedule that keeps to the limits
    #[arg(long)]
    pub shortest: bool,
    /// Search on this many threads [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<std::num::NonZeroUsize>,
    /// The seed of the search's random choices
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
    /// Write the plan to this file [default: PLAN, else standard output]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Merge into the plan in this file, keeping what you have edited there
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
    /// The User-Agent to send, if the calendar's server turns Ordino away
    #[arg(long, value_name = "TEXT")]
    pub user_agent: Option<String>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Subcommand)]
pub(super) enum LinkAction {
    /// Show the links, and when each was last read
    List,
    /// Read the linked calendars and lists again, and update the plan
    Refresh {
        /// A link's name or number [default: all]
        name: Option<String>,
    },
    /// Remove a link and its meetings, but keep its jobs
    #[command(alias = "remove")]
    Unlink {
        /// Its name or number
        name: String,
    },
    /// Keep an .ics file of the plan up to date, for a calendar program to show
    Keep {
        /// The file to write, or the word none to stop writing it
        #[arg(value_hint = ValueHint::FilePath)]
        file: PathBuf,
    },
}

#[derive(Args)]
pub(super) struct Export {
    /// The format to write
    #[arg(long, value_parser = PossibleValuesParser::new(["csv", "ics", "svg", "dot", "md"]))]
    to: String,
    /// Which picture to draw with --to svg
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
    /// Which problem to read from a file that holds several, by name or by number from 1
    #[arg(long, value_name = "K")]
    instance: Option<String>,
    /// The day to plan, in your time zone [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = parse_date)]
    pub date: Option<Date>,
    /// The file's format, if Ordino does not recognise it
    #[arg(long, value_name = "FORMAT")]
    from: Option<import::FormatName>,
    /// The text's encoding, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Which column holds a field, as in min=Best for a column headed Best; may be repeated
    #[arg(long, value_name = "FIELD=HEADER", value_parser = mapping)]
    column: Vec<(String, String)>,
    /// How far a single estimate is widened each way to make a range [default: 25]
    #[arg(long, value_name = "PERCENT", value_parser = |text: &str| text.trim_end_matches('%').parse::<Amount>())]
    spread: Option<Amount>,
    /// The range of a task with no estimate, as in 15-45m
    #[arg(long, value_name = "RANGE", value_parser = duration::parse_range)]
    default: Option<(Amount, Amount)>,
    /// The unit of estimates that are numbers with no unit
    #[arg(long)]
    unit: Option<import::Unit>,
    /// The number of the line that holds a table's header, or the word none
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
