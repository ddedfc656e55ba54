//! The command line.
//!
//! The help, the man page and the completions all come from `Cli`. Each command has a file, and `args` has the flags
//! that several share. `week` holds the commands that live a plan.

mod args;
mod classroom;
mod convert;
mod link;
mod output;
mod progress;
mod slips;
mod solve;
mod week;

use std::ffi::OsString;
use std::io;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};

use crate::model::{Clock, Moment};
use crate::tui::{Home, Launch, Start, event_loop};
use args::{Export, Import, Linking, Reading, Solve, example_names};
use classroom::Classroom;
use output::{note, print};
use week::Daily;

/// Plans work whose durations are only known as ranges.
///
/// Run it with no arguments to open your own plan in the planner, or name a FILE to open that.
#[derive(Parser)]
#[command(name = "ordino", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    planner: Planner,
}

#[derive(Args)]
struct Planner {
    /// A plan (.ron), a task list or any other file that Ordino reads; a new name starts an empty plan
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Open a built-in example
    #[arg(long, value_name = "NAME", conflicts_with = "file", value_parser = example_names())]
    example: Option<String>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// Stop the clock at this time, to step through a day with < and >
    #[arg(long, value_name = "TIME")]
    now: Option<Clock>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Daily(Daily),
    /// Print the best plan for a file
    Solve(Solve),
    /// Turn task lists and calendars into a plan
    Import(Import),
    /// Keep your own plan in step with a calendar or a task list
    Link(Linking),
    /// Join your plan with the conflict copies that a sync program has left beside it
    Join(week::join::Join),
    /// Write a plan as a table, a calendar, a picture or an agenda
    Export(Export),
    #[command(flatten)]
    Classroom(Classroom),
    /// Print the completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

/// Runs the `ordino` program on the process's arguments.
pub fn run() -> ExitCode {
    let arguments = arguments();
    if let Some(hint) = arguments
        .get(1)
        .and_then(|word| slips::mistyped_command(word, &Cli::command()))
    {
        note(&format!("error: {hint}"));
        return ExitCode::from(2);
    }
    match dispatch(Cli::parse_from(arguments)) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has what it wanted, as with `| head`.
        Err(error)
            if error
                .downcast_ref::<io::Error>()
                .is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            note(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// `ordino NAME` alone opens a file of that name, even if a command has since been named so.
fn arguments() -> Vec<OsString> {
    const FIRST_COMMANDS: [&str; 8] = [
        "solve",
        "import",
        "export",
        "explain",
        "generate",
        "completions",
        "man",
        "help",
    ];
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if let [_, name] = &arguments[..]
        && let Some(command) = Cli::command().find_subcommand(name)
        && !FIRST_COMMANDS.contains(&command.get_name())
        && Path::new(name).is_file()
    {
        arguments.insert(1, "--".into());
    }
    link::protect_filter(&mut arguments);
    arguments
}

fn dispatch(cli: Cli) -> Result<()> {
    match cli.command {
        None => event_loop::run(launch(cli.planner)),
        Some(Command::Daily(command)) => week::run(&command),
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Import(args)) => convert::import(&args),
        Some(Command::Link(args)) => link::run(&args),
        Some(Command::Join(args)) => week::join::run(&args),
        Some(Command::Export(args)) => convert::export(&args),
        Some(Command::Classroom(command)) => classroom::run(&command),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "ordino", &mut script);
            print(String::from_utf8_lossy(&script))
        }
        Some(Command::Man) => print(man_page()?),
    }
}

fn launch(args: Planner) -> Launch {
    Launch {
        start: args
            .file
            .map(Start::File)
            .or(args.example.map(Start::Example))
            .unwrap_or(Start::OwnPlan),
        reading: args.reading.options(),
        read_flags: Reading::from_typed,
        home: Home::find(),
        ascii: args.ascii,
        no_colour: std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()),
        stopped_clock: args.now.map(|clock| Moment {
            date: args.reading.date.unwrap_or_else(|| Moment::now().date),
            clock,
        }),
        search_time: std::time::Duration::from_secs(10),
    }
}

/// One page that also holds each subcommand's options.
fn man_page() -> Result<String> {
    let mut page = Vec::new();
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let man = clap_mangen::Man::new(command.clone());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let (man, mut body) = (clap_mangen::Man::new(subcommand.clone()), Vec::new());
        man.render_synopsis_section(&mut body)?;
        man.render_description_section(&mut body)?;
        man.render_options_section(&mut body)?;
        let body = String::from_utf8_lossy(&body).replace(".SH ", ".SS ");
        write!(
            page,
            ".SH \"ORDINO {}\"\n{body}",
            subcommand.get_name().to_uppercase()
        )?;
    }
    Ok(String::from_utf8(page)?)
}
