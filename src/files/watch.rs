//! Tells when a file, or a calendar anywhere in a folder, may have changed.
//!
//! The system watches the file's folder, since saving replaces the file itself. While it cannot, because the
//! folder is gone or its limit of watches is reached, the file is looked at every second and the watch tried again.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, SystemTime};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::conflicts::is_copy_of;
use super::import::calendar::archive::{MOST_DEPTH, is_calendar};
use super::save::follow_links;

const LOOK_EVERY: Duration = Duration::from_secs(1);
/// An editor may write in several steps.
const SETTLE: Duration = Duration::from_millis(20);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Seen {
    Change,
    /// The system refuses to watch a folder that exists, for this cause. Changes are still seen, a little later.
    Refusal(String),
}

enum Signal {
    Touched,
    /// Something else in a watched folder changed, which matters if calendars came or went with it.
    Nearby,
    /// The folder itself was removed or renamed, or events were lost.
    Broken,
    Stop,
}

/// Watches until it is dropped.
pub(crate) struct Watch(Sender<Signal>);

impl Watch {
    /// Changes from the moment this returns are reported, on another thread.
    pub fn new(path: &Path, report: impl Fn(Seen) + Send + 'static) -> Self {
        Self::with(path, subscribe, report)
    }

    fn with(path: &Path, subscribe: Subscribe, report: impl Fn(Seen) + Send + 'static) -> Self {
        let (outbox, inbox) = mpsc::channel();
        let target = follow_links(path);
        let watcher = subscribe(&target, outbox.clone());
        let sentry = Sentry {
            stamp: stamp(&target),
            target,
            subscribe,
            outbox: outbox.clone(),
        };
        std::thread::spawn(move || sentry.run(watcher, &inbox, &report));
        Self(outbox)
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        let _ = self.0.send(Signal::Stop);
    }
}

type Subscribe = fn(&Path, Sender<Signal>) -> notify::Result<RecommendedWatcher>;
type Stamp = Vec<(PathBuf, u64, Option<SystemTime>)>;

struct Sentry {
    target: PathBuf,
    stamp: Stamp,
    subscribe: Subscribe,
    outbox: Sender<Signal>,
}

impl Sentry {
    fn run(
        mut self,
        mut watcher: notify::Result<RecommendedWatcher>,
        inbox: &Receiver<Signal>,
        report: &dyn Fn(Seen),
    ) {
        let mut has_told = false;
        loop {
            let signal = match &watcher {
                Ok(_) => inbox.recv().map_err(RecvTimeoutError::from),
                Err(cause) => {
                    if !has_told && folder_of(&self.target).is_dir() {
                        has_told = true;
                        report(Seen::Refusal(cause.to_string()));
                    }
                    inbox.recv_timeout(LOOK_EVERY)
                }
            };
            let first = match signal {
                Ok(signal) => signal,
                Err(RecvTimeoutError::Timeout) => Signal::Broken,
                Err(RecvTimeoutError::Disconnected) => Signal::Stop,
            };
            std::thread::sleep(SETTLE);
            let mut is_touched = false;
            let mut is_broken = false;
            for signal in std::iter::once(first).chain(inbox.try_iter()) {
                match signal {
                    Signal::Touched => is_touched = true,
                    Signal::Nearby => {}
                    Signal::Broken => is_broken = true,
                    Signal::Stop => return,
                }
            }
            if is_broken {
                drop(watcher);
                watcher = (self.subscribe)(&self.target, self.outbox.clone());
            }
            let before = std::mem::replace(&mut self.stamp, stamp(&self.target));
            if is_touched || before != self.stamp {
                report(Seen::Change);
            }
        }
    }
}

fn folder_of(target: &Path) -> &Path {
    target
        .parent()
        .filter(|_| !target.is_dir())
        .unwrap_or(target)
}

fn subscribe(target: &Path, outbox: Sender<Signal>) -> notify::Result<RecommendedWatcher> {
    let folder = folder_of(target);
    let watched = folder.to_owned();
    let is_folder = folder == target;
    let target = target.to_owned();
    let matters = move |path: &PathBuf| match is_folder {
        true => is_calendar(&path.to_string_lossy()),
        false => *path == target || is_copy_of(&target, path),
    };
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let signal = match event {
            Ok(event) if event.kind.is_access() => return,
            Ok(event) if event.need_rescan() || event.paths.contains(&watched) => Signal::Broken,
            Ok(event) if event.paths.iter().any(&matters) => Signal::Touched,
            Ok(_) if is_folder => Signal::Nearby,
            Ok(_) => return,
            Err(_) => Signal::Broken,
        };
        let _ = outbox.send(signal);
    })?;
    let mode = match is_folder {
        true => RecursiveMode::Recursive,
        false => RecursiveMode::NonRecursive,
    };
    watcher.watch(folder, mode)?;
    Ok(watcher)
}

/// The calendars in a folder, and in the subfolders that an import reads.
fn calendars(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, name) = (entry.path(), entry.file_name());
        let name = name.to_string_lossy();
        if depth < MOST_DEPTH && !name.starts_with('.') && path.is_dir() {
            found.extend(calendars(&path, depth + 1));
        } else if is_calendar(&name) {
            found.push(path);
        }
    }
    found
}

/// The size and time of the file, or of each calendar in the folder.
fn stamp(target: &Path) -> Stamp {
    let mut paths = match target.is_dir() {
        true => calendars(target, 1),
        false => vec![target.into()],
    };
    paths.sort();
    let describe = |path: PathBuf| {
        let found = path.metadata().ok()?;
        Some((path, found.len(), found.modified().ok()))
    };
    paths.into_iter().filter_map(describe).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Only a broken watch waits this long.
    const PATIENCE: Duration = Duration::from_secs(60);

    #[test]
    fn a_recreated_folder_is_watched_again() {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join("plans");
        let path = folder.join("plan.ron");
        fs::create_dir(&folder).unwrap();
        let (outbox, inbox) = mpsc::channel();
        let shown = path.clone();
        let _watch = Watch::new(&path, move |_| {
            _ = outbox.send(fs::read_to_string(&shown).ok())
        });
        for text in ["first", "the second"] {
            fs::remove_dir_all(&folder).unwrap();
            fs::create_dir(&folder).unwrap();
            fs::write(&path, text).unwrap();
            while inbox.recv_timeout(PATIENCE).unwrap().as_deref() != Some(text) {}
        }
    }

    #[test]
    fn a_calendar_in_a_subfolder_is_watched_by_the_system_and_without_it() {
        let refuse: Subscribe = |_, _| Err(notify::Error::new(notify::ErrorKind::MaxFilesWatch));
        for subscribe in [subscribe, refuse] {
            let root = tempfile::tempdir().unwrap();
            let path = root.path().join("account/work/review.ics");
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            let (outbox, inbox) = mpsc::channel();
            let _watch = Watch::with(root.path(), subscribe, move |seen| _ = outbox.send(seen));
            fs::write(&path, "BEGIN:VCALENDAR").unwrap();
            while inbox.recv_timeout(PATIENCE).unwrap() != Seen::Change {}
        }
    }

    #[test]
    fn a_refused_watch_is_told_and_the_file_looked_at() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.ron");
        let (outbox, inbox) = mpsc::channel();
        let refuse: Subscribe = |_, _| Err(notify::Error::new(notify::ErrorKind::MaxFilesWatch));
        let _watch = Watch::with(&path, refuse, move |seen| _ = outbox.send(seen));
        let told = inbox.recv_timeout(PATIENCE).unwrap();
        assert!(
            matches!(&told, Seen::Refusal(cause) if cause.contains("limit")),
            "{told:?}"
        );
        fs::write(&path, "()").unwrap();
        assert_eq!(inbox.recv_timeout(PATIENCE).unwrap(), Seen::Change);
    }
}
