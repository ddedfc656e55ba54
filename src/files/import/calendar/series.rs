//! The instances that the events of one UID have on some days, after exceptions and replacements.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::content::{Anchor, Length, Stamp, inherit};
use super::event::{CANCELLED, End, Event};
use super::recurrence::{Effort, Rule};
use super::zones::Zones;
use crate::model::moment::DAY;

/// Placing one instance takes about as long as testing this many dates against a rule.
const INSTANCE_STEPS: usize = 30;

/// Times are in UTC.
pub(super) struct Instance<'a> {
    pub event: &'a Event,
    /// The start that its series gives it, wherever it has been moved to.
    pub original: Option<DateTime>,
    pub start: DateTime,
    pub end: DateTime,
}

/// The user's days, in UTC.
pub(super) struct Window<'a> {
    pub from: DateTime,
    pub to: DateTime,
    zones: &'a Zones<'a>,
    effort: &'a Effort,
}

/// A stretch of a series, by the original starts of its instances, that one event describes.
struct Stretch<'a> {
    event: &'a Event,
    starts: Range<DateTime>,
    shift: SignedDuration,
}

/// Instances named by a moment, or by their date alone.
#[derive(Default)]
struct Named {
    moments: HashSet<DateTime>,
    dates: HashSet<Date>,
}

impl<'a> Window<'a> {
    pub fn new(dates: &Range<Date>, zones: &'a Zones<'a>, effort: &'a Effort) -> Self {
        Self {
            from: zones.user.utc(dates.start.at(0, 0, 0, 0)),
            to: zones.user.utc(dates.end.at(0, 0, 0, 0)),
            zones,
            effort,
        }
    }

    pub fn holds(&self, stamp: Stamp) -> bool {
        (self.from..self.to).contains(&self.zones.utc(stamp))
    }

    /// The original start of the instance that an event stands in for.
    pub fn replaced(&self, event: &Event) -> Option<DateTime> {
        let stamp = event.replaces?;
        Some(self.zones.utc(inherit(stamp, event.start.unwrap_or(stamp))))
    }

    /// `events` must be as [`Self::newest`] leaves them.
    pub fn instances<'e>(&self, events: &[&'e Event]) -> Vec<Instance<'e>> {
        let mut found = Vec::new();
        for &event in events {
            let Some(start) = event.start.or(event.replaces) else {
                continue;
            };
            if event.replaces.is_some() {
                let length = self.length(event, start, event.end);
                found.extend(self.place(event, self.replaced(event), start, length));
            } else if self.effort.spend(events.len()) {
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
    pub fn newest<'e>(&self, events: &[&'e Event]) -> Vec<&'e Event> {
        if events.len() == 1 {
            return events.into();
        }
        let age = |event: &Event| (event.sequence, event.stamp, event.off == Some(CANCELLED));
        let mut newest = HashMap::new();
        for event in events {
            let known = newest.entry(self.replaced(event)).or_insert(age(event));
            *known = age(event).max(*known);
        }
        let ended = newest.get(&None).copied().filter(|series| series.2);
        let stands = |event: &&Event| {
            let is_ended =
                event.replaces.is_some() && ended.is_some_and(|ended| ended.0 >= event.sequence);
            newest[&self.replaced(event)] == age(event) && !is_ended
        };
        events.iter().copied().filter(stands).collect()
    }

    fn expand<'e>(
        &self,
        master: &'e Event,
        first: Stamp,
        events: &[&'e Event],
        found: &mut Vec<Instance<'e>>,
    ) {
        let replaced = events.iter().filter_map(|event| event.replaces);
        let left_out = self.named(master.exceptions.iter().copied().chain(replaced), first);
        for Stretch {
            event,
            starts,
            shift,
        } in self.stretches(master, first, events)
        {
            let length = self.length(
                event,
                event.start.unwrap_or(first),
                event.end.or(master.end),
            );
            let mut add = |start: Stamp, length: Length| {
                let original = self.zones.utc(start);
                let named = left_out.moments.contains(&original)
                    || left_out.dates.contains(&start.wall.date());
                if self.effort.spend(INSTANCE_STEPS) && starts.contains(&original) && !named {
                    let moved = Stamp {
                        wall: start.wall.saturating_add(shift),
                        ..start
                    };
                    let original = master.repeats().then_some(original);
                    found.extend(self.place(event, original, moved, length));
                }
            };
            add(first, length);
            for &(extra, end) in master.extra.iter().take_while(|_| self.effort.spend(1)) {
                let start = match extra.anchor {
                    Anchor::Date => Stamp {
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
                let walls = rule.starts(first.wall, earliest.date()..=latest.date(), self.effort);
                let walls = walls
                    .into_iter()
                    .filter(|wall| (earliest..latest).contains(wall));
                let stamps = walls.map(|wall| Stamp { wall, ..first });
                stamps
                    .filter(|&start| self.in_force(rule, start))
                    .for_each(|start| add(start, length));
            }
        }
    }

    fn named(&self, stamps: impl Iterator<Item = Stamp>, first: Stamp) -> Named {
        let mut named = Named::default();
        for stamp in stamps.take_while(|_| self.effort.spend(4)) {
            if stamp.anchor == Anchor::Date || first.anchor == Anchor::Date {
                named.dates.insert(stamp.wall.date());
            } else {
                named.moments.insert(self.zones.utc(inherit(stamp, first)));
            }
        }
        named
    }

    /// The whole series, cut wherever a replacement holds for the later instances too.
    fn stretches<'e>(
        &self,
        master: &'e Event,
        first: Stamp,
        events: &[&'e Event],
    ) -> Vec<Stretch<'e>> {
        let wall = |utc: DateTime| utc.saturating_add(self.zones.offset(first.anchor, utc));
        let mut stretches = vec![Stretch {
            event: master,
            starts: DateTime::MIN..DateTime::MAX,
            shift: SignedDuration::ZERO,
        }];
        for &event in events
            .iter()
            .filter(|event| event.onwards && self.effort.spend(INSTANCE_STEPS))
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
            stretches.push(Stretch {
                event,
                starts: original..DateTime::MAX,
                shift,
            });
        }
        stretches.sort_by_key(|stretch| stretch.starts.start);
        for next in 1..stretches.len() {
            stretches[next - 1].starts.end = stretches[next].starts.start;
        }
        stretches
    }

    fn in_force(&self, rule: &Rule, start: Stamp) -> bool {
        rule.until.is_none_or(|until| match until.anchor {
            Anchor::Utc if start.anchor != Anchor::Date => self.zones.utc(start) <= until.wall,
            Anchor::Date => start.wall.date() <= until.wall.date(),
            _ => start.wall <= until.wall,
        })
    }

    pub fn length(&self, event: &Event, start: Stamp, end: Option<End>) -> Length {
        let days = |days: SignedDuration| Length {
            days: days.max(DAY),
            ..Length::default()
        };
        match end {
            Some(End::After(length)) => length,
            Some(End::At(end)) if start.anchor == Anchor::Date || event.all_day => {
                days(end.wall.duration_since(start.wall))
            }
            Some(End::At(end)) => Length {
                exact: self
                    .zones
                    .utc(inherit(end, start))
                    .duration_since(self.zones.utc(start)),
                ..Length::default()
            },
            None if start.anchor == Anchor::Date => days(SignedDuration::ZERO),
            None => Length::default(),
        }
    }

    fn place<'e>(
        &self,
        event: &'e Event,
        original: Option<DateTime>,
        start: Stamp,
        length: Length,
    ) -> Option<Instance<'e>> {
        // An all-day event falls on its date wherever the user is.
        let start = if event.all_day {
            Stamp {
                anchor: Anchor::Date,
                ..start
            }
        } else {
            start
        };
        let end = self
            .zones
            .utc(Stamp {
                wall: start.wall.saturating_add(length.days),
                ..start
            })
            .saturating_add(length.exact);
        let start = self.zones.utc(start);
        (start < self.to && (end > self.from || start >= self.from)).then_some(Instance {
            event,
            original,
            start,
            end,
        })
    }
}
