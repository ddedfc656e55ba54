//! The time zones that a calendar refers to.
//!
//! An IANA name is believed, unless the calendar's own `VTIMEZONE` covers the days in question and disagrees.
//! Other names go by that definition, whose changes are worked out once for each year asked about, or else by Windows' table.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::content::{Anchor, IcsTime};
use super::recurrence::{RepeatRule, WorkLimit};
use super::windows;
use crate::files::import::Notes;
use crate::files::import::zone::{self, Zone};
use crate::model::moment::{DAY, EPOCH, checked_date, dates_from, days_after};

/// One `STANDARD` or `DAYLIGHT` part of a zone's definition.
#[derive(Default)]
pub(super) struct Observance {
    pub start: Option<DateTime>,
    pub from: Option<SignedDuration>,
    pub to: Option<SignedDuration>,
    pub rule: Option<RepeatRule>,
    pub dates: Vec<DateTime>,
    pub unreadable: bool,
}

/// A moment in UTC, and the offset from then on.
type Change = (DateTime, SignedDuration);

enum Rules<'a> {
    Known(Zone),
    Fixed(SignedDuration),
    Defined(Definition<'a>),
}

struct Definition<'a> {
    parts: &'a [Observance],
    years: RefCell<HashMap<i16, Vec<Change>>>,
    limit: &'a WorkLimit,
}

pub(super) struct IcsZones<'a> {
    pub user: Zone,
    rules: Vec<Rules<'a>>,
}

impl<'a> IcsZones<'a> {
    /// `dates` are those that will be asked about.
    pub fn new(
        names: &[String],
        defined: &'a HashMap<String, Vec<Observance>>,
        user: Zone,
        dates: &Range<Date>,
        limit: &'a WorkLimit,
        notes: &mut Notes,
    ) -> Self {
        let noon = |date: Date| date.at(12, 0, 0, 0);
        let days = dates_from(dates.start).take_while(|date| dates.contains(date));
        let moments: Vec<DateTime> = days.map(noon).collect();
        let resolve = |name: &String| {
            let own = defined
                .get(&name.to_lowercase())
                .and_then(|parts| Definition::new(parts, limit));
            // Short names such as EST are used loosely, and `Europe/lisbon` is not IANA's, so a definition says more than they do.
            let is_exact = |zone: &Zone| name.contains('/') && name.ends_with(&zone.name());
            let iana = Zone::named(name).filter(|zone| own.is_none() || is_exact(zone));
            match (iana, own) {
                (Some(zone), Some(own)) if moments.iter().any(|&utc| own.overrules(&zone, utc)) => {
                    notes.name(OVERRULED, name);
                    Rules::Defined(own)
                }
                (Some(zone), _) => Rules::Known(zone),
                (None, Some(own)) => Rules::Defined(own),
                (None, None) => by_name(name, &user, notes),
            }
        };
        let rules = names.iter().map(resolve).collect();
        Self { user, rules }
    }

    pub fn offset(&self, anchor: Anchor, utc: DateTime) -> SignedDuration {
        match anchor {
            Anchor::Utc => SignedDuration::ZERO,
            Anchor::Date | Anchor::Floating => self.user.offset(utc),
            Anchor::Zone(index) => match &self.rules[usize::from(index)] {
                Rules::Known(zone) => zone.offset(utc),
                Rules::Fixed(offset) => *offset,
                Rules::Defined(definition) => definition.offset(utc),
            },
        }
    }

    pub fn utc(&self, stamp: IcsTime) -> DateTime {
        zone::to_utc(stamp.wall, |utc| self.offset(stamp.anchor, utc))
    }
}

const OVERRULED: &str =
    "The file's own rules for a time zone differ from this system's, and were followed";

/// For a name that is neither IANA's nor defined.
fn by_name(name: &str, user: &Zone, notes: &mut Notes) -> Rules<'static> {
    match (windows::zone(name), windows::offset(name)) {
        (Some(zone), _) => Rules::Known(zone),
        (None, Some((offset, ""))) => Rules::Fixed(offset),
        (None, Some((offset, _))) => {
            notes.name(
                "Unknown time zones, read by their offset with no summer time",
                name,
            );
            Rules::Fixed(offset)
        }
        (None, None) => {
            notes.name("Unknown time zones, read as your own", name);
            Rules::Known(user.clone())
        }
    }
}

impl<'a> Definition<'a> {
    fn new(parts: &'a [Observance], limit: &'a WorkLimit) -> Option<Self> {
        let is_sound =
            |part: &Observance| !part.unreadable && part.start.is_some() && part.to.is_some();
        (!parts.is_empty() && parts.iter().all(is_sound)).then(|| Self {
            parts,
            years: RefCell::default(),
            limit,
        })
    }

    fn offset(&self, utc: DateTime) -> SignedDuration {
        let mut years = self.years.borrow_mut();
        let changes = years.entry(utc.year());
        let changes = changes.or_insert_with(|| self::changes(self.parts, utc.year(), self.limit));
        let past = changes.partition_point(|change| change.0 <= utc);
        let earliest = || {
            let first = self.parts.iter().min_by_key(|part| part.start)?;
            first.from.or(first.to)
        };
        let latest = past.checked_sub(1).map(|last| changes[last].1);
        latest.or_else(earliest).unwrap_or_default()
    }

    /// Whether it covers that moment, and gives another offset there than `zone` does.
    ///
    /// Some programs list only the changes around their events. So past its last change, a list with no rule
    /// counts only if it did not just copy the zone's.
    fn overrules(&self, zone: &Zone, utc: DateTime) -> bool {
        let offset = self.offset(utc);
        if offset == zone.offset(utc) {
            return false;
        }
        let listed = || {
            self.parts
                .iter()
                .flat_map(|part| part.start.iter().chain(&part.dates))
        };
        let (Some(&first), Some(&last)) = (listed().min(), listed().max()) else {
            return false;
        };
        let is_its_own = offset != zone.offset(last.saturating_add(DAY).max(EPOCH.into()));
        let has_rule = self.parts.iter().any(|part| part.rule.is_some());
        first <= utc && (utc <= last || has_rule || is_its_own)
    }
}

/// The changes in `year`, after the last one before it.
fn changes(parts: &[Observance], year: i16, limit: &WorkLimit) -> Vec<Change> {
    let mut changes = Vec::new();
    for part in parts
        .iter()
        .take_while(|part| limit.spend(10 + 10 * part.dates.len()))
    {
        let (Some(start), Some(to)) = (part.start, part.to) else {
            continue;
        };
        let from = part.from.unwrap_or(to);
        changes.extend(
            part.dates
                .iter()
                .chain([&start])
                .map(|&wall| (wall.saturating_sub(from), to)),
        );
        let Some(rule) = &part.rule else { continue };
        let last_year = rule.until.map_or(year, |until| until.wall.year().min(year));
        let first = checked_date(last_year - 1, 1, 1).unwrap_or(EPOCH);
        let onsets = rule
            .starts(start, first..=days_after(first, 2 * 366), limit)
            .into_iter();
        let in_force = |&wall: &DateTime| {
            rule.until
                .is_none_or(|until| wall.saturating_sub(from).min(wall).date() <= until.wall.date())
        };
        changes.extend(
            onsets
                .filter(|wall| in_force(wall) && limit.spend(20))
                .map(|wall| (wall.saturating_sub(from), to)),
        );
    }
    changes.sort_unstable();
    let before = changes.partition_point(|change| change.0.year() < year);
    changes
        .into_iter()
        .skip(before.saturating_sub(1))
        .take_while(|change| change.0.year() <= year)
        .collect::<Box<_>>()
        .into()
}
