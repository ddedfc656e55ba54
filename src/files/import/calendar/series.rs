//! The instances that the events of one UID have on some days, after exceptions and replacements.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::content::{Anchor, IcsLength, IcsTime, inherit};
use super::event::{IcsEnd, IcsEvent, Off};
use super::recurrence::{RepeatRule, WorkLimit};
use super::zones::IcsZones;
use crate::model::moment::DAY;

/// Placing one instance takes about as long as testing this many dates against a rule.
const INSTANCE_STEPS: usize = 30;

/// Times are in UTC.
pub(super) struct Occurrence<'a> {
    pub event: &'a IcsEvent,
    /// The start that its series gives it, wherever it has been moved to.
    pub original: Option<DateTime>,
    pub start: DateTime,
    pub end: DateTime,
}

/// The user's days, in UTC.
pub(super) struct DaysRead<'a> {
    pub from: DateTime,
    pub to: DateTime,
    zones: &'a IcsZones<'a>,
    limit: &'a WorkLimit,
}

/// A stretch of a series, by the original starts of its instances, that one event describes.
struct SeriesPart<'a> {
    event: &'a IcsEvent,
    starts: Range<DateTime>,
    shift: SignedDuration,
}

/// Instances named by a moment, or by their date alone.
#[derive(Default)]
struct LeftOut {
    moments: HashSet<DateTime>,
    dates: HashSet<Date>,
}

impl<'a> DaysRead<'a> {
    pub fn new(dates: &Range<Date>, zones: &'a IcsZones<'a>, limit: &'a WorkLimit) -> Self {
        Self {
            from: zones.user.utc(dates.start.at(0, 0, 0, 0)),
            to: zones.user.utc(dates.end.at(0, 0, 0, 0)),
            zones,
            limit,
        }
    }

    pub fn holds(&self, stamp: IcsTime) -> bool {
        (self.from..self.to).contains(&self.zones.utc(stamp))
    }

    /// The original start of the instance that an event stands in for.
    pub fn replaced(&self, event: &IcsEvent) -> Option<DateTime> {
        let stamp = event.replaces?;
        Some(self.zones.utc(inherit(stamp, event.start.unwrap_or(stamp))))
    }

    /// `events` must be as [`Self::newest`] leaves them.
    pub fn instances<'e>(&self, events: &[&'e IcsEvent]) -> Vec<Occurrence<'e>> {
        let mut found = Vec::new();
        for &event in events {
            let Some(start) = event.start.or(event.replaces) else {
                continue;
            };
            if event.replaces.is_some() {
                let length = self.length(event, start, event.end);
                found.extend(self.place(event, self.replaced(event), start, length));
            } else if self.limit.spend(events.len()) {
                self.expand(event, start, events, &mut found);
            }
        }
        found.sort_by_key(|instance| (instance.start, instance.end));
        found.dedup_by(|a, b| {
            (a.start, a.end) == (b.start, b.end)
                && (&a.event.title, a.event.off) == (&b.event.title, b.event.off)
        });
        found
    }

    /// Drops what a later revision in the same file supersedes, and the instances of a series that was called off since.
    pub fn newest<'e>(&self, events: &[&'e IcsEvent]) -> Vec<&'e IcsEvent> {
        if events.len() == 1 {
            return events.into();
        }
        let age = |event: &IcsEvent| {
            (
                event.sequence,
                event.stamp,
                event.off == Some(Off::Cancelled),
            )
        };
        let mut newest = HashMap::new();
        for event in events {
            let known = newest.entry(self.replaced(event)).or_insert(age(event));
            *known = age(event).max(*known);
        }
        let ended = newest.get(&None).copied().filter(|series| series.2);
        let stands = |event: &&IcsEvent| {
            let is_ended =
                event.replaces.is_some() && ended.is_some_and(|ended| ended.0 >= event.sequence);
            newest[&self.replaced(event)] == age(event) && !is_ended
        };
        events.iter().copied().filter(stands).collect()
    }

    fn expand<'e>(
        &self,
        master: &'e IcsEvent,
        first: IcsTime,
        events: &[&'e IcsEvent],
        found: &mut Vec<Occurrence<'e>>,
    ) {
        let replaced = events.iter().filter_map(|event| event.replaces);
        let left_out = self.named(master.exceptions.iter().copied().chain(replaced), first);
        for SeriesPart {
            event,
            starts,
            shift,
        } in self.parts(master, first, events)
        {
            let length = self.length(
                event,
                event.start.unwrap_or(first),
                event.end.or(master.end),
            );
            let mut add = |start: IcsTime, length: IcsLength| {
                let original = self.zones.utc(start);
                let named = left_out.moments.contains(&original)
                    || left_out.dates.contains(&start.wall.date());
                if self.limit.spend(INSTANCE_STEPS) && starts.contains(&original) && !named {
                    let moved = IcsTime {
                        wall: start.wall.saturating_add(shift),
                        ..start
                    };
                    let original = master.repeats().then_some(original);
                    found.extend(self.place(event, original, moved, length));
                }
            };
            add(first, length);
            for &(extra, end) in master.extra.iter().take_while(|_| self.limit.spend(1)) {
                let start = match extra.anchor {
                    Anchor::Date => IcsTime {
                        wall: extra.wall.date().to_datetime(first.wall.time()),
                        ..first
                    },
                    _ => inherit(extra, first),
                };
                add(
                    start,
                    end.map_or(length, |end| self.length(event, start, Some(end))),
                );
            }
            // The margin allows for a change of the clocks between an instance's start and the window.
            let wall =
                |utc: DateTime| utc.saturating_add(self.zones.offset(first.anchor, utc) - shift);
            let margin = SignedDuration::from_hours(2);
            let earliest = wall(self.from)
                .saturating_sub(length.days + length.exact + margin)
                .max(first.wall);
            let latest = wall(self.to).saturating_add(margin);
            for rule in &master.rules {
                let walls = rule.starts(first.wall, earliest.date()..=latest.date(), self.limit);
                let walls = walls
                    .into_iter()
                    .filter(|wall| (earliest..latest).contains(wall));
                let stamps = walls.map(|wall| IcsTime { wall, ..first });
                stamps
                    .filter(|&start| self.in_force(rule, start))
                    .for_each(|start| add(start, length));
            }
        }
    }

    fn named(&self, stamps: impl Iterator<Item = IcsTime>, first: IcsTime) -> LeftOut {
        let mut named = LeftOut::default();
        for stamp in stamps.take_while(|_| self.limit.spend(4)) {
            if stamp.anchor == Anchor::Date || first.anchor == Anchor::Date {
                named.dates.insert(stamp.wall.date());
            } else {
                named.moments.insert(self.zones.utc(inherit(stamp, first)));
            }
        }
        named
    }

    /// The whole series, cut wherever a replacement holds for the later instances too.
    fn parts<'e>(
        &self,
        master: &'e IcsEvent,
        first: IcsTime,
        events: &[&'e IcsEvent],
    ) -> Vec<SeriesPart<'e>> {
        let wall = |utc: DateTime| utc.saturating_add(self.zones.offset(first.anchor, utc));
        let mut parts = vec![SeriesPart {
            event: master,
            starts: DateTime::MIN..DateTime::MAX,
            shift: SignedDuration::ZERO,
        }];
        for &event in events
            .iter()
            .filter(|event| event.onwards && self.limit.spend(INSTANCE_STEPS))
        {
            let Some(original) = event
                .replaces
                .map(|stamp| self.zones.utc(inherit(stamp, first)))
            else {
                continue;
            };
            let shift = event.start.map_or(SignedDuration::ZERO, |start| {
                wall(self.zones.utc(start)).duration_since(wall(original))
            });
            parts.push(SeriesPart {
                event,
                starts: original..DateTime::MAX,
                shift,
            });
        }
        parts.sort_by_key(|part| part.starts.start);
        for next in 1..parts.len() {
            parts[next - 1].starts.end = parts[next].starts.start;
        }
        parts
    }

    fn in_force(&self, rule: &RepeatRule, start: IcsTime) -> bool {
        rule.until.is_none_or(|until| match until.anchor {
            Anchor::Utc if start.anchor != Anchor::Date => self.zones.utc(start) <= until.wall,
            Anchor::Date => start.wall.date() <= until.wall.date(),
            _ => start.wall <= until.wall,
        })
    }

    pub fn length(&self, event: &IcsEvent, start: IcsTime, end: Option<IcsEnd>) -> IcsLength {
        let days = |days: SignedDuration| IcsLength {
            days: days.max(DAY),
            ..IcsLength::default()
        };
        match end {
            Some(IcsEnd::After(length)) => length,
            Some(IcsEnd::At(end)) if start.anchor == Anchor::Date || event.all_day => {
                days(end.wall.duration_since(start.wall))
            }
            Some(IcsEnd::At(end)) => IcsLength {
                exact: self
                    .zones
                    .utc(inherit(end, start))
                    .duration_since(self.zones.utc(start)),
                ..IcsLength::default()
            },
            None if start.anchor == Anchor::Date => days(SignedDuration::ZERO),
            None => IcsLength::default(),
        }
    }

    fn place<'e>(
        &self,
        event: &'e IcsEvent,
        original: Option<DateTime>,
        start: IcsTime,
        length: IcsLength,
    ) -> Option<Occurrence<'e>> {
        // An all-day event falls on its date wherever the user is.
        let start = if event.all_day {
            IcsTime {
                anchor: Anchor::Date,
                ..start
            }
        } else {
            start
        };
        let end = self
            .zones
            .utc(IcsTime {
                wall: start.wall.saturating_add(length.days),
                ..start
            })
            .saturating_add(length.exact);
        let start = self.zones.utc(start);
        (start < self.to && (end > self.from || start >= self.from)).then_some(Occurrence {
            event,
            original,
            start,
            end,
        })
    }
}
