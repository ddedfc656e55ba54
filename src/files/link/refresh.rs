//! Asking a source. What it gives replaces the last good copy only once all of it has been read.

use jiff::Timestamp;

use super::answer::{Answer, Bounds, Failure, Remedy, Request, Validators};
use super::choices::Choices;
use super::source::Candidate;
use super::store::{Link, Status, Store};
use crate::basics::zone::local_time;
use crate::files::import::{self, Import, Options};
use crate::files::{Content, ReadOptions};
use crate::model::moment::days_after;
use crate::model::text::{distinct, printable};
use crate::model::{Error, Moment, Scenario};

/// In seconds. A server cannot put a link to rest for longer.
const LONGEST_REST: i64 = 24 * 3600;

/// The days that an import into this plan is for.
pub(crate) fn reading_for(plan: &Scenario, now: Moment) -> Options {
    let for_week = plan.week.is_some();
    Options {
        date: Some(if for_week {
            plan.working_date(now)
        } else {
            plan.date().unwrap_or(now.date)
        }),
        for_week,
        ..Options::default()
    }
}

/// Each of its methods may wait for as long as the bounds allow.
#[derive(Clone, Debug)]
pub(crate) struct Refresher {
    pub store: Store,
    pub bounds: Bounds,
    pub now: Timestamp,
}

impl Refresher {
    pub fn new(store: Store) -> Self {
        Self {
            store,
            bounds: Bounds::default(),
            now: Timestamp::now(),
        }
    }

    /// What a source that is not linked yet holds.
    pub fn first_look(&self, candidate: &Candidate, options: &Options) -> Result<Content, Failure> {
        let request = Request {
            user_agent: candidate.user_agent.as_deref(),
            has_encoding: options.encoding.is_some(),
            ..Request::default()
        };
        match candidate.source.ask(&request, self.bounds)? {
            Answer::Content(bytes, _) => Ok(candidate.source.content(bytes)),
            Answer::Unchanged => Err("it gave nothing".into()),
        }
    }

    /// Links a source whose content has been read as `import`. One that is linked already takes the new options.
    pub fn link(
        &self,
        Candidate { source, user_agent }: Candidate,
        name: Option<&str>,
        content: &Content,
        import: &Import,
        options: &Options,
    ) -> Result<Link, Error> {
        if import.findings.kind.is_empty() {
            return Err(Error::new("only a task list or a calendar can be linked"));
        }
        let calendar = import
            .findings
            .calendar
            .as_ref()
            .map(|calendar| calendar.name.as_str());
        let own_name = calendar.filter(|name| !name.is_empty() && !name.contains("://"));
        // With its format fixed, something else in its place fails, and is not read as another kind of list.
        let reading = Choices::of(&Options {
            format: import.findings.format,
            ..options.clone()
        });
        let link = self.store.change(|links| {
            let known = links.sources.iter().position(|link| link.source == source);
            let old = known.map(|index| links.sources.remove(index));
            let wanted = name.or(old.as_ref().map(|old| &*old.name)).or(own_name);
            let wanted = wanted.map_or_else(|| source.usual_name(), String::from);
            let is_taken = |name: &str| {
                links
                    .sources
                    .iter()
                    .any(|link| link.name.to_lowercase() == name.to_lowercase())
            };
            let link = Link {
                name: distinct(printable(&wanted).trim(), is_taken),
                id: old.map_or_else(|| format!("{:08x}", fastrand::u32(..)), |old| old.id),
                source,
                user_agent,
                reading,
            };
            links
                .sources
                .insert(known.unwrap_or(links.sources.len()), link.clone());
            link
        })?;
        let status = Status {
            good: Some(self.now.as_second()),
            ..Status::default()
        };
        self.store.set_copy(&link, &content.bytes)?;
        self.store.set_status(&link, &status)?;
        Ok(link)
    }

    /// What the source holds on the days of `plan`, or else what it last held; and how the asking went.
    pub fn refresh(&self, link: &Link, plan: &Options) -> (Option<Import>, Status) {
        let mut status = self.store.status(link);
        let last_look = status
            .good
            .and_then(|good| Timestamp::from_second(good).ok());
        let copy = self.store.copy(link);
        let now = self.now.as_second();
        let mut fresh = None;
        if status
            .resting_until
            .is_none_or(|until| until <= now || until > now + LONGEST_REST)
        {
            match self.ask(link, copy.as_deref(), &status, plan) {
                Ok((import, validators)) => {
                    fresh = Some(import);
                    status = Status {
                        good: Some(now),
                        validators,
                        ..Status::default()
                    };
                }
                Err(Failure { cause, remedy }) => {
                    status.failure = Some(cause);
                    status.resting_until = match remedy {
                        Some(Remedy::Wait(seconds)) => Some(now + seconds.clamp(0, LONGEST_REST)),
                        _ => None,
                    };
                }
            }
            if let Err(error) = self.store.set_status(link, &status) {
                status.failure.get_or_insert(error.to_string());
            }
        }
        if self.store.has_lost(link) {
            self.store.discard(link);
        }
        status.known_until =
            last_look.map(|then| days_after(local_time(then).date(), import::DAYS_AHEAD - 1));
        let last_good = || read(link, &link.source.content(copy?), plan).ok();
        (fresh.or_else(last_good), status)
    }

    fn ask(
        &self,
        link: &Link,
        copy: Option<&[u8]>,
        status: &Status,
        plan: &Options,
    ) -> Result<(Import, Validators), Failure> {
        let request = Request {
            known: copy.map(|_| status.validators.clone()).unwrap_or_default(),
            user_agent: link.user_agent.as_deref(),
            has_encoding: link.reading.encoding.is_some(),
        };
        let copy = copy.unwrap_or_default();
        let (bytes, validators) = match link.source.ask(&request, self.bounds)? {
            Answer::Content(bytes, _) if is_cut_off(&bytes, copy) => {
                return Err("it stops in the middle of a line".into());
            }
            Answer::Content(bytes, validators) => (bytes, validators),
            Answer::Unchanged => (copy.into(), request.known),
        };
        let content = link.source.content(bytes);
        let import = read(link, &content, plan)?;
        if content.bytes != copy {
            self.store.set_copy(link, &content.bytes)?;
        }
        Ok((import, validators))
    }
}

pub(super) fn read(link: &Link, content: &Content, plan: &Options) -> Result<Import, Error> {
    content.import(&ReadOptions {
        import: link.options(plan)?,
        instance: None,
    })
}

/// A list has no closing mark. So it counts as half written if it has shrunk, and ends in the middle of a line that it had.
fn is_cut_off(new: &[u8], old: &[u8]) -> bool {
    let last_line = new.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
    let lines = || old.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
    let last_line = last_line.trim_ascii_end();
    let is_part =
        || lines().any(|line| line.starts_with(last_line)) && lines().all(|line| line != last_line);
    old.ends_with(b"\n") && new.len() < old.len() && is_part()
}
