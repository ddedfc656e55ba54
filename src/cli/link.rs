//! `ordino link`: the sources that the user's own plan stays in step with.

use std::ffi::OsString;
use std::io;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use jiff::Timestamp;
use jiff::civil::Date;

use super::args::{LinkAction, Linking};
use super::output::{note, notes, print};
use super::progress;
use super::week::kept;
use super::week::open::{self, OpenPlan, Which};
use crate::files::import::{self, Import};
use crate::files::link::{self, Candidate, Link, Refresher, Source, Status, reading_for};
use crate::model::text::printable;
use crate::tui::Home;

pub(super) fn run(args: &Linking) -> Result<()> {
    let home = Home::find();
    match &args.action {
        None if !args.source.is_empty() => add(&home, args),
        None | Some(LinkAction::List) => list(&home),
        Some(LinkAction::Refresh { name }) => refresh(&home, name.as_deref()),
        Some(LinkAction::Unlink { name }) => unlink(&home, name),
        Some(LinkAction::Keep { file }) => keep(&home, file),
    }
}

/// Puts a space before the likes of `-home` in a Taskwarrior filter, so that they are not read as flags.
/// clap can allow hyphens in a list of words, but would then take `--name` for one of them too.
pub(super) fn protect_filter(arguments: &mut [OsString]) {
    if arguments.get(1).is_none_or(|command| command != "link") {
        return;
    }
    let names_program = |word: &OsString| word.to_str().is_some_and(Source::is_taskwarrior);
    for word in arguments.iter_mut().skip_while(|word| !names_program(word)) {
        let text = word.to_str().unwrap_or_default();
        if text.starts_with('-') && !text.starts_with("--") && text != "-h" {
            *word = format!(" {text}").into();
        }
    }
}

const WAITING: &str = "waiting up to 5 minutes for an answer";

fn own_plan() -> Result<OpenPlan> {
    Which::default().open()
}

/// Brings the plan in step with one source, and says what that changed.
fn follow(
    own: &mut OpenPlan,
    import: &Import,
    link: &Link,
    known_until: Option<Date>,
) -> Result<Option<String>> {
    if Home::find().links().has_lost(link) {
        return Ok(None);
    }
    let merged = import::follow(&own.scenario, import, &link.feed(), own.now)?;
    let before = std::mem::replace(&mut own.scenario, merged);
    Ok(import::news(&before, &own.scenario, known_until))
}

fn add(home: &Home, args: &Linking) -> Result<()> {
    if args.reading.date.is_some() {
        bail!("a link follows the plan from day to day, so --date does not apply");
    }
    let words: Vec<&str> = args.source.iter().map(|word| word.trim_start()).collect();
    let mut text = words.join(" ");
    if text == "-" {
        text.clear();
        io::stdin().take(1 << 16).read_to_string(&mut text)?;
    }
    let source = Source::named(text.trim())?;
    let described = source.describe();
    let failed = || format!("{described} was not linked");
    let candidate = Candidate::new(source, args.user_agent.as_deref().unwrap_or_default())?;
    let refresher = Refresher::new(home.links());
    let mut options = args.reading.options();
    let content = progress::waiting(WAITING, || {
        refresher.first_look(&candidate, &options.import)
    })
    .map_err(|failure| anyhow!(failure.cause))
    .with_context(failed)?;
    let own = own_plan()?;
    let days = reading_for(&own.scenario, own.now);
    options.import.date = days.date;
    options.import.for_week = days.for_week;
    let import = content.import(&options).with_context(failed)?;
    notes(&import.findings.notes.lines());
    // A trial, so that a source that the plan cannot take is not linked.
    import::follow(&own.scenario, &import, &import::Feed::TRIAL, own.now).with_context(failed)?;
    let link = refresher.link(
        candidate,
        args.name.as_deref(),
        &content,
        &import,
        &options.import,
    )?;
    let (_, changes) = open::change(own_plan, |own| follow(own, &import, &link, None))?;
    say(&format!("Linked {}{}.", link.name, after_colon(changes)))
}

fn after_colon(changes: Option<String>) -> String {
    changes
        .map(|changes| format!(": {changes}"))
        .unwrap_or_default()
}

fn say(line: &str) -> Result<()> {
    print(format_args!("{}\n", printable(line)))
}

fn list(home: &Home) -> Result<()> {
    let store = home.links();
    let links = store.links()?;
    if links.sources.is_empty() {
        note("Nothing is linked. `ordino link SOURCE` links a calendar or a task list.");
    }
    for (number, link) in (1..).zip(&links.sources) {
        let status = store.status(link).describe(Timestamp::now());
        say(&format!(
            "{number}. {} ({}): {status}",
            link.name,
            link.source.describe()
        ))?;
    }
    let kept = links.calendar.iter();
    kept.map(|path| format!("The plan keeps {} up to date.", path.display()))
        .try_for_each(|line| say(&line))
}

/// The sources are asked side by side, and the plan is read again after the wait.
fn refresh(home: &Home, name: Option<&str>) -> Result<()> {
    let links = home.links().links()?;
    let chosen: Vec<&Link> = match name {
        Some(name) => vec![links.find(name)?],
        None => links.sources.iter().collect(),
    };
    if chosen.is_empty() {
        note("Nothing is linked.");
        return Ok(());
    }
    let own = own_plan()?;
    let refresher = &Refresher::new(home.links());
    let days = &reading_for(&own.scenario, own.now);
    let ask_all = || {
        std::thread::scope(|scope| {
            let asking = chosen
                .iter()
                .map(|link| scope.spawn(move || refresher.refresh(link, days)));
            let asking: Vec<_> = asking.collect();
            asking
                .into_iter()
                .map(|thread| thread.join().unwrap_or_default())
                .collect()
        })
    };
    let answers: Vec<_> = progress::waiting(WAITING, ask_all);
    let (_, outcomes) = open::change(own_plan, |own| {
        let answered = chosen.iter().zip(&answers);
        Ok(answered
            .map(|(link, (import, status))| take(own, link, import.as_ref(), status))
            .collect::<Vec<_>>())
    })?;
    outcomes.iter().flatten().try_for_each(|line| say(line))?;
    let failures: Vec<String> = outcomes.into_iter().filter_map(Result::err).collect();
    match failures.is_empty() {
        true => Ok(()),
        false => bail!("{}", failures.join(". ")),
    }
}

/// Merges what a source gave, or its last good copy. Gives a line on what changed, or on what failed.
fn take(
    own: &mut OpenPlan,
    link: &Link,
    import: Option<&Import>,
    status: &Status,
) -> Result<String, String> {
    let changes = import
        .map(|import| follow(own, import, link, status.known_until))
        .transpose();
    let changes = changes.map_err(|error| format!("{} cannot be merged: {error}", link.name))?;
    match status.failure {
        Some(_) => Err(format!(
            "{} {}",
            link.name,
            status.describe(Timestamp::now())
        )),
        None => Ok(format!(
            "{}: {}.",
            link.name,
            changes.flatten().as_deref().unwrap_or("no change")
        )),
    }
}

fn unlink(home: &Home, name: &str) -> Result<()> {
    let store = home.links();
    let links = store.links()?;
    let link = links.find(name)?;
    let before = own_plan()?.scenario;
    // The list goes first, so that a planner that sees the new plan does not ask the source again.
    store.unlink(link)?;
    // Opening the plan now takes the source's meetings out.
    open::change(own_plan, |_| Ok(()))?;
    let changes = import::changes(&before, &import::unfollow(&before, &link.feed()));
    say(&format!("Unlinked {}{}.", link.name, after_colon(changes)))
}

fn keep(home: &Home, file: &Path) -> Result<()> {
    let path = (file.as_os_str() != "none")
        .then(|| link::check_calendar(file))
        .transpose()?;
    home.links()
        .change(|links| links.calendar.clone_from(&path))?;
    let own = own_plan()?;
    kept::update(&own.scenario, own.now)?;
    say(&match path {
        Some(path) => format!("The plan keeps {} up to date.", path.display()),
        None => "The plan keeps no calendar file.".into(),
    })
}
