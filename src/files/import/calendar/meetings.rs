//! From the instances of events to meetings, a piece for each date that one reaches into.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::event::{IcsEvent, Off};
use super::series::{DaysRead, Occurrence};
use super::zones::IcsZones;
use crate::files::import::findings::coverage::{Coverage, Shift};
use crate::files::import::text::{fingerprint, one_line};
use crate::files::import::{Findings, Options, Tasks};
use crate::language::words;
use crate::model::moment::{DAY, EPOCH};
use crate::model::{Attendance, Clock, Days, Error, EventSource, Meeting, Revision};

/// Ends the UID of every exported event, so that a plan does not come back as meetings.
pub(crate) const OWN_EVENTS: &str = "@ordino";

const MOST_MEETINGS: usize = 100_000;
const MOST_DECLINERS: usize = 20;
/// In a file of at most this many events, a revised one that is not on the day may have been moved off it.
const FEW_EVENTS: usize = 20;

pub(super) struct BusyTimes<'a> {
    coverage: Coverage,
    window: &'a DaysRead<'a>,
    zones: &'a IcsZones<'a>,
    options: &'a Options,
    /// How many the file has.
    events: usize,
    busy: Vec<(Date, Meeting)>,
    /// Revisions that took an event off these days, which an older file must not undo.
    withdrawn: Vec<EventSource>,
}

impl<'a> BusyTimes<'a> {
    pub fn new(
        coverage: Coverage,
        window: &'a DaysRead<'a>,
        zones: &'a IcsZones<'a>,
        options: &'a Options,
        events: usize,
    ) -> Self {
        Self {
            coverage,
            window,
            zones,
            options,
            events,
            busy: Vec::new(),
            withdrawn: Vec::new(),
        }
    }

    /// `series` are the newest events of one UID.
    pub fn add(&mut self, series: &[&IcsEvent], findings: &mut Findings) -> Result<(), Error> {
        let mut titles = series.iter().map(|event| event.title.as_str());
        let title = titles.find(|title| !title.is_empty()).unwrap_or("Busy");
        // By line, the events that have an instance on these days, and whether it blocks time.
        let mut seen = std::collections::HashMap::new();
        for instance in self.window.instances(series) {
            let event = instance.event;
            let name = if event.title.is_empty() {
                title
            } else {
                &event.title
            };
            let is_kept = self.options.keeps(name) && instance.start < instance.end;
            let why_not = why_not(&instance, name, self.options.for_week).filter(|_| !is_kept);
            if seen.insert(event.line, why_not.is_none()).is_none() {
                report(event, name, why_not, findings);
            }
            if why_not.is_none() {
                let attendance = match self.options.for_week && !is_kept {
                    true => attendance(event, name),
                    false => Attendance::Busy,
                };
                self.place(&instance, name, attendance);
            }
            if self.busy.len() > MOST_MEETINGS {
                return Err(Error::new(format!(
                    "the calendar has more than {MOST_MEETINGS} meetings on the days to plan"
                )));
            }
        }
        let has_master = series.iter().any(|event| event.replaces.is_none());
        for event in series {
            let source = self.source(event, self.window.replaced(event));
            let blocks = seen.get(&event.line).copied();
            if blocks != Some(true) && self.withdraws(event, blocks.is_some()) {
                self.withdrawn.push(EventSource {
                    calendar: None,
                    ..source.clone()
                });
            }
            if event.onwards && !has_master && event.off.is_none() {
                self.coverage.shifts.extend(self.shift(event, &source));
            }
            self.coverage.revisions.push(source);
        }
        Ok(())
    }

    /// Whether an event that blocks none of these days may once have.
    fn withdraws(&self, event: &IcsEvent, is_on_these_days: bool) -> bool {
        let is_off = event.off == Some(Off::Cancelled) || event.off == Some(Off::Declined);
        let is_revised = is_off || event.sequence > 0 || event.onwards;
        let left_these_days = event
            .replaces
            .iter()
            .chain(&event.exceptions)
            .any(|&stamp| self.window.holds(stamp));
        !event.uid.is_empty()
            && (is_off && is_on_these_days
                || left_these_days
                || is_revised && self.events <= FEW_EVENTS)
    }

    fn shift(&self, event: &IcsEvent, source: &EventSource) -> Option<Shift> {
        let start = event.start?;
        let length = self.window.length(event, start, event.end);
        Some(Shift {
            by: self.zones.utc(start).duration_since(source.instance?),
            length: length.days + length.exact,
            source: source.clone(),
        })
    }

    fn source(&self, event: &IcsEvent, instance: Option<DateTime>) -> EventSource {
        let (label, origin) = self.coverage.whole.clone().unwrap_or_default();
        // Plans store the fingerprint, so the form of this time must never change.
        let start = event
            .start
            .map_or(EPOCH.into(), |start| start.wall)
            .strftime("%F %T");
        EventSource {
            calendar: Some(label),
            event: match event.uid.as_str() {
                "" => fingerprint(&format!("{}\n{start}", event.title)),
                uid => fingerprint(uid),
            },
            origin,
            instance,
            revision: Revision {
                replaces: self.window.replaced(event),
                onwards: event.onwards,
                sequence: event.sequence,
                stamp: event.stamp,
            },
        }
    }

    /// Widens the instance to whole minutes, and cuts it at each midnight.
    fn place(&mut self, instance: &Occurrence, name: &str, attendance: Attendance) {
        let user = &self.zones.user;
        let end = instance
            .end
            .saturating_add(SignedDuration::from_secs(59))
            .min(self.window.to);
        let mut start = instance.start.max(self.window.from);
        while start < instance.end.min(end) {
            let wall = user.wall_time(start);
            let midnight = user.utc(wall.start_of_day().saturating_add(DAY));
            let from = Clock::from(wall.time());
            let to = match Clock::from(user.wall_time(end).time()) {
                _ if end >= midnight => Clock::from_minutes(Clock::DAY),
                to if to > from => to,
                // When the clocks go back, a meeting can end at an earlier reading than it began.
                _ => {
                    Clock::from_minutes(from.minutes() + end.duration_since(start).as_mins().max(1))
                }
            };
            let meeting = Meeting {
                days: if self.options.for_week {
                    Days::On(wall.date())
                } else {
                    Days::PlanDate
                },
                attendance,
                source: Some(self.source(instance.event, instance.original)),
                ..Meeting::new(name, from, to)
            };
            if self.coverage.dates.contains(&wall.date()) {
                self.busy.push((wall.date(), meeting));
            }
            // A file's own zone rules may be odd, but each round must get further.
            start = midnight.max(start.saturating_add(SignedDuration::from_mins(1)));
        }
    }

    pub fn finish(mut self, file: &str, tasks: &mut Tasks) {
        if self.busy.is_empty() && self.events > 0 {
            let days = match self.options.for_week {
                true => "in the coming eight weeks".into(),
                false => format!("on {}", self.coverage.dates.start),
            };
            tasks
                .notes()
                .name(&format!("No event blocks time {days} in"), file);
        }
        self.busy.sort_by(|(one, a), (other, b)| {
            (one, a.from, a.to, &a.name).cmp(&(other, b.from, b.to, &b.name))
        });
        let busy = self.busy.into_iter().map(|(_, meeting)| meeting);
        tasks.scenario.day.get_or_insert_default().busy = busy.collect();
        let label = self.coverage.whole.clone().map(|(label, _)| label);
        tasks.scenario.provenance.calendar = label.filter(|label| !label.is_empty());
        tasks.scenario.provenance.withdrawn = self.withdrawn;
        tasks.findings.calendar = Some(self.coverage);
    }
}

/// What an event that blocks time, or may do so, means for a plan with a week.
fn attendance(event: &IcsEvent, name: &str) -> Attendance {
    let says_busy = event.out_of_office || event.opaque && !event.tentative;
    match Attendance::by_name(name) {
        Attendance::Busy if event.lasts_all_day() && !says_busy => Attendance::Undecided,
        attendance => attendance,
    }
}

fn is_birthday(name: &str) -> bool {
    words::plain(name)
        .split(' ')
        .any(|word| words::is("word", "birthday", word))
}

fn why_not(instance: &Occurrence, name: &str, for_week: bool) -> Option<&'static str> {
    let (event, start, end) = (instance.event, instance.start, instance.end);
    let is_leave = for_week && event.lasts_all_day() && event.out_of_office;
    let is_note =
        || !for_week || event.elsewhere || event.off == Some(Off::Free) || is_birthday(name);
    match event.off {
        Some(Off::Cancelled) => Some("Cancelled, so not blocking time"),
        None | Some(Off::Free) if is_leave && start < end => None,
        _ if event.lasts_all_day() && is_note() => Some("All day, so not blocking time"),
        Some(Off::Declined) => Some("Declined, so not blocking time"),
        Some(Off::Free) => Some("Marked free, so not blocking time"),
        _ if event.uid.ends_with(OWN_EVENTS) => Some("Exported from a plan, so not blocking time"),
        _ if end < start => Some("Ending before their start, so not blocking time"),
        _ if end == start => Some("Without a length, so not blocking time"),
        _ => None,
    }
}

fn report(event: &IcsEvent, name: &str, why_not: Option<&'static str>, findings: &mut Findings) {
    if let Some(why) = why_not {
        return findings.skip(why, name, "line", event.line);
    }
    if event.tentative && !event.lasts_all_day() {
        findings.notes.name("Tentative, and counted as busy", name);
    }
    if !event.decliners.is_empty() {
        let what = "Counted as busy, though somebody declined (--me ADDRESS says who you are)";
        findings.notes.name(what, name);
    }
    for address in event.decliners.iter().map(|address| one_line(address)) {
        if findings.decliners.len() < MOST_DECLINERS && !findings.decliners.contains(&address) {
            findings.decliners.push(address);
        }
    }
}
