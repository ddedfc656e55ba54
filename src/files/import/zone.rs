//! Converting between wall time and UTC.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

use crate::basics::zone;
use crate::model::Error;
use crate::model::moment::{DAY, EPOCH};

#[derive(Clone, Debug)]
pub(crate) struct Zone(TimeZone);

impl Zone {
    pub(super) fn of_user(name: Option<&str>) -> Result<Self, Error> {
        zone::of_user(name).map(Self).map_err(Error::new)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        zone::named(name).map(Self)
    }

    pub(super) fn name(&self) -> String {
        let rule = || std::env::var("TZ").ok().filter(|rule| !rule.is_empty());
        let name = self.0.iana_name().map(String::from);
        name.or_else(rule).unwrap_or_else(|| "local".into())
    }

    pub(super) fn offset(&self, utc: DateTime) -> SignedDuration {
        let (first, last) = (Timestamp::MIN.as_second(), Timestamp::MAX.as_second());
        let moment = Timestamp::from_second(unix_second(utc).clamp(first, last));
        self.0.to_offset(moment.unwrap_or_default()).into()
    }

    pub(super) fn wall_time(&self, utc: DateTime) -> DateTime {
        utc.saturating_add(self.offset(utc))
    }

    pub(crate) fn utc(&self, wall: DateTime) -> DateTime {
        to_utc(wall, |utc| self.offset(utc))
    }
}

pub(super) fn unix_second(utc: DateTime) -> i64 {
    utc.duration_since(EPOCH.into()).as_secs()
}

/// A wall time that a change of the clocks skips or repeats takes the earlier offset, as RFC 5545 asks.
pub(super) fn to_utc(wall: DateTime, offset: impl Fn(DateTime) -> SignedDuration) -> DateTime {
    let less = |length: SignedDuration| wall.saturating_sub(length);
    let (before, after) = (offset(less(DAY)), offset(less(-DAY)));
    let changed = before != after && offset(less(before)) != before && offset(less(after)) == after;
    less(if changed { after } else { before })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn skipped_and_repeated_times_take_the_earlier_offset() {
        let zone = Zone::named("/example.org/2007/america/new_york").unwrap();
        for (wall, utc) in [
            ("2026-03-08T02:30:00", "07:30:00"),
            ("2026-03-08T09:00:00", "13:00:00"),
            ("2026-11-01T01:30:00", "05:30:00"),
            ("2026-11-01T09:00:00", "14:00:00"),
        ] {
            assert_eq!(zone.utc(wall.parse().unwrap()).time().to_string(), utc);
        }
        assert!(Zone::of_user(Some("Mars/Olympus")).is_err());
    }
}
