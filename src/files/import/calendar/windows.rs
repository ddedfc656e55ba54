//! Time zones as Windows and Outlook name them.

use jiff::SignedDuration;

use super::content;
use crate::files::import::zone::Zone;
use crate::language::words;

const TABLE: &str = include_str!("../../../../assets/windows-zones.txt");

/// Each zone's name in Windows, its IANA name, and how Outlook shows it.
fn table() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    TABLE.lines().filter_map(|line| {
        let (name, rest) = line.split_once('|')?;
        let (iana, shown) = rest.split_once('|')?;
        Some((name, iana, shown))
    })
}

/// Reads `Eastern Standard Time` and `(UTC-05:00) Eastern Time (US & Canada)`.
pub(super) fn zone(name: &str) -> Option<Zone> {
    let lower = name.to_lowercase();
    let short = lower
        .replace(" standard time", "")
        .replace(" daylight time", "");
    let by_name = table().find(|(name, ..)| name.eq_ignore_ascii_case(&short));
    let iana = by_name
        .map(|(_, iana, _)| iana)
        .or_else(|| by_places(name))?;
    Zone::named(iana)
}

/// Outlook's lists of cities differ between its versions and languages, so of the zones with that offset,
/// this takes the one that has most of the words.
fn by_places(name: &str) -> Option<&'static str> {
    let (wanted, places) = offset(name).unzip();
    let places = words::plain(places.unwrap_or(name));
    let is_telling = |word: &&str| word.len() > 2 && !["time", "standard"].contains(word);
    let rate = |(_, iana, shown): (&str, &'static str, &str)| {
        let (offset, known) = offset(shown)?;
        let known = words::plain(known);
        let is_known = |word: &&str| known.split(' ').any(|other| other == *word);
        let shared = places
            .split(' ')
            .filter(is_telling)
            .filter(is_known)
            .count();
        let fits = wanted.map_or(known == places, |wanted| wanted == offset && shared > 0);
        fits.then_some((std::cmp::Reverse(shared), known.len(), iana))
    };
    table().filter_map(rate).min().map(|(.., iana)| iana)
}

/// Reads `UTC+03:00`, `GMT-0500` and `(GMT+01.00) Warsaw`. Gives the offset and what follows it.
pub(super) fn offset(name: &str) -> Option<(SignedDuration, &str)> {
    let (head, places) = match name.strip_prefix('(') {
        Some(rest) => rest.split_once(')')?,
        None => (name, ""),
    };
    let text = head
        .strip_prefix("UTC")
        .or(head.strip_prefix("GMT"))?
        .trim();
    let is_hours = |hours: &i64| (-14..=14).contains(hours) && text.len() <= 3;
    let offset = match text.parse().ok().filter(is_hours) {
        Some(hours) => SignedDuration::from_hours(hours),
        None if text.is_empty() => SignedDuration::ZERO,
        None => content::offset(&text.replace('.', ":"))?,
    };
    Some((offset, places.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_leads_to_its_zone() {
        for (name, iana, shown) in table() {
            let found =
                [&format!("{name} Standard Time"), shown].map(|name| zone(name).unwrap().name());
            assert_eq!(found, [iana; 2]);
        }
        let german = zone("(UTC+01:00) Amsterdam, Berlin, Bern, Rom, Stockholm, Wien");
        assert_eq!(german.unwrap().name(), "Europe/Berlin");
    }
}
