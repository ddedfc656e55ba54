//! Refreshes the own plan's sources, each on a thread of its own, and keeps the plan's calendar file.
//! Nothing here waits for a source, and nothing happens while another document is open.

use std::path::PathBuf;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use jiff::Timestamp;

use crate::basics::zone;
use crate::files::import::{self, Options, without_flags};
use crate::files::link::{Link, Links, Refresher, keep_calendar, reading_for, settle};
use crate::files::watch::{Seen, Watch};
use crate::model::{Moment, Scenario};
use crate::report::Target;
use crate::solve::Plan;
use crate::tui::app::when::planning;
use crate::tui::app::{App, Outbox};
use crate::tui::state::linker::{Linker, Refreshed};

const MINUTES_BETWEEN: i64 = 15;
/// A program may write a list in several steps, or a folder file by file.
const SETTLE: Duration = Duration::from_millis(200);

impl Linker {
    /// When the clock should next be looked at.
    pub fn due(&self) -> Option<Instant> {
        (!self.followed.is_empty()).then(|| Instant::now() + Duration::from_secs(60))
    }

    /// Has a link refreshed at the next chance, or with `None` all of them, and the outcome told.
    pub(super) fn ask(&mut self, only: Option<&Link>) {
        let chosen = self.followed.iter_mut();
        for (_, followed) in chosen.filter(|(id, _)| only.is_none_or(|link| link.id == **id)) {
            followed.is_wanted = true;
            followed.is_awaited = true;
        }
    }

    /// Takes up a link that has just been read, so that its server is not asked again at once.
    pub(super) fn adopt(&mut self, link: &Link) {
        self.links.sources.push(link.clone());
        // A file's first refresh also begins to watch it.
        self.followed.entry(link.id.clone()).or_default().is_wanted = link.source.path().is_some();
    }

    fn take_list(&mut self, links: Links) {
        self.followed
            .retain(|id, _| links.sources.iter().any(|link| link.id == *id));
        for link in links
            .sources
            .iter()
            .filter(|link| !self.links.sources.contains(link))
        {
            self.followed.entry(link.id.clone()).or_default().is_wanted = true;
        }
        self.links = links;
    }

    fn start_wanted(&mut self, refresher: &Refresher, days: &Options, outbox: &Outbox) {
        for link in &self.links.sources {
            let Some(followed) = self.followed.get_mut(&link.id) else {
                continue;
            };
            if !followed.is_wanted || followed.is_busy {
                continue;
            }
            followed.is_wanted = false;
            followed.is_busy = true;
            let is_watched = followed.watch.is_some();
            let (link, days, refresher) = (link.clone(), days.clone(), refresher.clone());
            let outbox = outbox.clone();
            std::thread::spawn(move || {
                let watch = (!is_watched)
                    .then(|| watch(&link, outbox.clone()))
                    .flatten();
                if is_watched {
                    std::thread::sleep(SETTLE);
                }
                let (import, status) = refresher.refresh(&link, &days);
                let refreshed = Refreshed {
                    link,
                    days,
                    import,
                    status,
                    watch,
                };
                outbox.then(|app| receive(app, refreshed));
            });
        }
    }
}

fn receive(app: &mut App, mut refreshed: Refreshed) {
    if let Some(followed) = app.linker.followed.get_mut(&refreshed.link.id) {
        followed.is_busy = false;
        followed.watch = followed.watch.take().or(refreshed.watch.take());
        followed.arrived = Some(Box::new(refreshed));
    }
}

fn watch(link: &Link, outbox: Outbox) -> Option<Watch> {
    let id = link.id.clone();
    let report = move |seen| {
        if seen == Seen::Change {
            let id = id.clone();
            outbox.then(move |app| {
                _ = app
                    .linker
                    .followed
                    .entry(id)
                    .and_modify(|followed| followed.is_wanted = true)
            });
        }
    };
    link.source.path().map(|path| Watch::new(path, report))
}

/// Runs after every message.
pub(crate) fn tend(app: &mut App) {
    if !app.is_own_plan() {
        app.linker = Linker::default();
        return;
    }
    let days = reading_for(app.document.committed(), app.now);
    let has_rested = |last: Moment| {
        let minutes = app.now.minutes_since(last.date) - last.clock.minutes();
        !(0..MINUTES_BETWEEN).contains(&minutes)
    };
    let is_due =
        app.linker.days.as_ref() != Some(&days) || app.linker.last_round.is_none_or(has_rested);
    // A source may have been unlinked in a shell while it was being asked.
    let mut followed = app.linker.followed.values();
    let has_answer = followed.any(|followed| followed.arrived.is_some());
    if is_due
        || has_answer
        || app.linker.listed_at.as_ptr() != Arc::as_ptr(app.document.committed())
    {
        read_list(app);
    }
    if is_due {
        app.linker.last_round = Some(app.now);
        app.linker
            .followed
            .values_mut()
            .for_each(|followed| followed.is_wanted = true);
    }
    if app.dialog.is_none() && planning(app) {
        settle_plan(app);
        for link in app.linker.links.sources.clone() {
            apply(app, &link, &days);
        }
    }
    app.linker
        .start_wanted(&Refresher::new(app.home.links()), &days, &app.outbox);
    app.linker.days = Some(days);
}

pub(super) fn read_list(app: &mut App) {
    app.linker.listed_at = Arc::downgrade(app.document.committed());
    match app.home.links().links() {
        Ok(links) => app.linker.take_list(links),
        Err(error) => complain(app, format!("Your links cannot be refreshed: {error}.")),
    }
}

/// This is no step to undo, since it would only be taken again.
fn settle_plan(app: &mut App) {
    let plan = Arc::clone(app.document.committed());
    let zone = zone::label();
    let (revision, last_zone) = &app.linker.settled;
    if revision.as_ptr() == Arc::as_ptr(&plan) && *last_zone == zone {
        return;
    }
    let settled = settle(&app.home.links(), &app.linker.links, &plan, app.now);
    if settled != *plan {
        let changes = import::changes(&plan, &settled);
        app.document.amend(settled);
        if let Some(changes) = changes {
            tell(app, format!("Linked sources: {changes}."), false);
        }
    }
    app.linker.settled = (Arc::downgrade(app.document.committed()), zone);
}

/// Takes in what has arrived from a source, as one step to undo.
fn apply(app: &mut App, link: &Link, days: &Options) {
    let Some(followed) = app.linker.followed.get_mut(&link.id) else {
        return;
    };
    // What was read for another day, or with other choices, has been asked for again.
    let Some(arrived) = followed
        .arrived
        .take()
        .filter(|arrived| arrived.days == *days && arrived.link == *link)
    else {
        return;
    };
    let plan = Arc::clone(app.cx.document.committed());
    let merged = arrived
        .import
        .map(|import| import::follow(&plan, &import, &link.feed(), app.cx.now));
    let refusal = merged.as_ref().and_then(|merged| merged.as_ref().err());
    let refusal = refusal.map(|error| format!("cannot be merged: {error}"));
    let failure = arrived
        .status
        .failure
        .as_ref()
        .map(|_| arrived.status.describe(Timestamp::now()));
    let cause = refusal.clone().or(arrived.status.failure);
    let is_awaited = std::mem::take(&mut followed.is_awaited);
    let is_news = is_awaited || followed.failure != cause;
    followed.failure = cause;

    let merged = merged
        .and_then(Result::ok)
        .filter(|merged| *merged != *plan);
    let changes = merged
        .as_ref()
        .and_then(|merged| import::news(&plan, merged, arrived.status.known_until));
    merged
        .into_iter()
        .for_each(|merged| commit_quietly(app, merged));
    match (refusal.or(failure), changes) {
        (Some(failure), _) if is_news => tell(
            app,
            format!("{} {}.", link.name, without_flags(&failure)),
            true,
        ),
        (_, Some(changes)) => tell(app, format!("{}: {changes}.", link.name), false),
        (None, None) if is_awaited => tell(app, format!("{}: no change.", link.name), false),
        _ => {}
    }
}

/// The selection stays on its job, since the user's next key is meant for that.
fn commit_quietly(app: &mut App, plan: Scenario) {
    let selected = app.selected().map(|job| app.scenario().jobs[job].id);
    let place = plan.jobs.iter().position(|job| Some(job.id) == selected);
    app.commit(plan);
    place.into_iter().for_each(|job| app.table.restore(job));
}

/// Adds to a short notice that the user may not have read yet, such as another source's.
fn tell(app: &mut App, text: String, is_error: bool) {
    let earlier = app
        .notice
        .take()
        .filter(|notice| notice.text.len() < 120 && !notice.text.ends_with('…'));
    let is_error = is_error || earlier.as_ref().is_some_and(|notice| notice.is_error);
    let text = earlier.map_or(text.clone(), |notice| format!("{text} {}", notice.text));
    if is_error {
        app.warn(text)
    } else {
        app.say(text)
    }
}

/// Says a lasting fault once.
fn complain(app: &mut App, fault: String) {
    if app.linker.fault.as_ref() != Some(&fault) {
        app.linker.fault = Some(fault.clone());
        tell(app, fault, true);
    }
}

/// Writes the plan to its calendar file, once the search for it is over.
pub(crate) fn write_calendar(app: &mut App) {
    let engine = &app.engine;
    let is_settled = !engine.stale && !engine.searching && app.document.preview.is_none();
    let (Some(path), Some(solved)) = (
        &app.linker.links.calendar,
        engine.solved.as_ref().filter(|_| is_settled),
    ) else {
        return;
    };
    let is_this = |(plan, place): &(Weak<Plan>, PathBuf)| {
        plan.as_ptr() == Arc::as_ptr(&solved.plan) && place == path
    };
    if app.linker.kept.as_ref().is_some_and(is_this) {
        return;
    }
    let edition = app.home.edition(app.scenario(), app.document.path());
    let (rest, options) = (&solved.rest.scenario, Options::default());
    let text = Target::Calendar.render(rest, &solved.plan, &options, &edition);
    let written = text.and_then(|text| keep_calendar(path, &text));
    app.linker.kept = Some((Arc::downgrade(&solved.plan), path.clone()));
    if let Err(error) = written {
        complain(
            app,
            format!("The plan's calendar is not up to date: {error}."),
        );
    }
}
