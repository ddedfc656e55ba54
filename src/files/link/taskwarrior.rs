//! Reading Taskwarrior's tasks without changing them.
//!
//! Left to itself, `task export` renumbers the tasks, runs the user's hooks, creates recurrences and deletes
//! what has expired. Settings turn off all but the last, so it is also given a copy of the data to work on.

use std::fs;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::answer::{Bounds, Failure};
use crate::files::save::create_private_folder;
use crate::model::text::quoted;

const SETTINGS: [&str; 6] = [
    "rc.verbose=nothing",
    "rc.json.array=on",
    "rc.color=off",
    "rc.gc=off",
    "rc.hooks=off",
    "rc.recurrence=off",
];
/// The files that hold the tasks, in Taskwarrior 2 and in Taskwarrior 3.
const DATA: [&str; 4] = [
    "pending.data",
    "completed.data",
    "taskchampion.sqlite3",
    "taskchampion.sqlite3-wal",
];

/// `filter` is in Taskwarrior's own words, such as `project:work`. No shell sees it.
pub(super) fn export(filter: &str, bounds: Bounds) -> Result<Vec<u8>, Failure> {
    let location = run(task().args(["_get", "rc.data.location"]), bounds)?;
    let location = String::from_utf8_lossy(&location);
    let copy = copy_data(Path::new(location.trim()))
        .map_err(|cause| format!("Taskwarrior's data cannot be copied for reading: {cause}"))?;
    let mut command = task();
    command.envs(
        copy.as_ref()
            .map(|copy| ("TASKDATA", copy.path().join("data"))),
    );
    // In brackets, a word of the filter cannot be taken for a command.
    command.args((!filter.is_empty()).then(|| format!("( {filter} )")));
    run(command.arg("export"), bounds)
}

/// Copies the tasks to `data` in a temporary folder. `None` if they are not kept in the usual files.
fn copy_data(location: &Path) -> io::Result<Option<TempDir>> {
    let stamps = || {
        let stamp = |name| {
            let found = location.join(name).metadata().ok()?;
            Some((name, found.len(), found.modified().ok()))
        };
        Vec::from_iter(DATA.into_iter().filter_map(stamp))
    };
    // A copy that was made while Taskwarrior wrote may lack tasks.
    for _ in 0..5 {
        let before = stamps();
        if before.is_empty() {
            return Ok(None);
        }
        let copy = TempDir::new()?;
        let data = copy.path().join("data");
        create_private_folder(&data)?;
        let copied = (before.iter())
            .try_for_each(|(name, ..)| fs::copy(location.join(name), data.join(name)).map(drop));
        if stamps() == before {
            return copied.map(|()| Some(copy));
        }
    }
    Err(io::Error::other("it keeps changing"))
}

fn task() -> Command {
    let mut command = Command::new("task");
    command.args(SETTINGS).stdin(Stdio::null());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run(command: &mut Command, bounds: Bounds) -> Result<Vec<u8>, Failure> {
    let mut child = command.spawn().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => {
            "Taskwarrior's program, task, is not installed or not on the PATH".into()
        }
        kind => format!("Taskwarrior cannot be run: {kind}"),
    })?;
    let output = collect(&mut child, bounds);
    // It has ended already, unless it went over a bound.
    let _ = child.kill();
    let _ = child.wait();
    output
}

fn collect(child: &mut Child, bounds: Bounds) -> Result<Vec<u8>, Failure> {
    let deadline = Instant::now() + bounds.time;
    let output = drain(child.stdout.take(), bounds.bytes + 1);
    let complaints = drain(child.stderr.take(), 1 << 16);
    let output = output
        .recv_timeout(bounds.time)
        .map_err(|_| bounds.too_slow())?;
    if output.len() > bounds.bytes {
        return Err(bounds.too_large());
    }
    while Instant::now() < deadline {
        match child.try_wait()? {
            Some(status) if status.success() => return Ok(output),
            Some(_) => {
                let said = complaints
                    .recv_timeout(Duration::from_secs(1))
                    .unwrap_or_default();
                let said = String::from_utf8_lossy(&said);
                let last = said.lines().rfind(|line| !line.trim().is_empty());
                return Err(
                    format!("task export failed: {}", quoted(last.unwrap_or_default())).into(),
                );
            }
            None => std::thread::sleep(Duration::from_millis(5)),
        }
    }
    Err(bounds.too_slow())
}

/// Reads a pipe on a thread of its own, so that the wait for it can be given up.
fn drain(pipe: Option<impl Read + Send + 'static>, most: usize) -> Receiver<Vec<u8>> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        // What a broken pipe gave is cut short, which reading it will show.
        let _ = pipe.map(|pipe| pipe.take(most as u64).read_to_end(&mut bytes));
        let _ = sender.send(bytes);
    });
    receiver
}
