//! The command line.

mod args;
mod classroom;
mod convert;
mod daily;
mod join;
mod kept;
mod link;
mod lived;
mod progress;
mod review;
mod solve;

use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::files::save;
use crate::model::Moment;
use crate::model::text::printable;
use crate::tui::{Home, Launch, Start, event_loop};
use args::{Cli, Command, Planner, Reading};

/// Runs the `ordino` program on the process's arguments.
pub fn run() -> ExitCode {
    match dispatch(Cli::parse_from(arguments())) {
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
        Some(Command::Daily(command)) => daily::run(&command),
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Import(args)) => convert::import(&args),
        Some(Command::Link(args)) => link::run(&args),
        Some(Command::Join(args)) => join::run(&args),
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

/// Unlike `print!`, this and [`note`] do not panic on a closed pipe.
fn print(result: impl Display) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    write!(out, "{result}")?;
    Ok(out.flush()?)
}

fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

fn notes<'a>(notes: impl IntoIterator<Item = &'a String>) {
    notes
        .into_iter()
        .for_each(|text| note(&format!("note: {text}")));
}

/// To the file if one is named, else to standard output.
fn deliver(text: &str, output: Option<&Path>) -> Result<()> {
    match output.filter(|path| *path != Path::new("-")) {
        Some(path) => Ok(save::write(path, text.as_bytes())?),
        None => print(text),
    }
}
