//! An event or a to-do, and what each of its lines says of it.

use jiff::civil::DateTime;

use super::content::{Anchor, IcsLength, IcsTime, Property, unescaped};
use super::recurrence::RepeatRule;
use crate::files::import::text::one_line;
use crate::language::words;

const MOST_RULES: usize = 4;
const LONGEST_TITLE: usize = 200;

/// Why an event blocks no time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Off {
    Cancelled,
    Declined,
    Free,
}

#[derive(Clone, Copy)]
pub(super) enum IcsEnd {
    At(IcsTime),
    After(IcsLength),
}

#[derive(Default)]
pub(super) struct IcsEvent {
    pub line: usize,
    pub uid: String,
    pub title: String,
    pub start: Option<IcsTime>,
    pub end: Option<IcsEnd>,
    pub rules: Vec<RepeatRule>,
    pub extra: Vec<(IcsTime, Option<IcsEnd>)>,
    pub exceptions: Vec<IcsTime>,
    /// The instance of a series that this event stands in for.
    pub replaces: Option<IcsTime>,
    /// It stands in for the later instances too.
    pub onwards: bool,
    pub sequence: u32,
    /// When this revision was written, in UTC.
    pub stamp: Option<DateTime>,
    pub off: Option<Off>,
    pub tentative: bool,
    /// It says that the user is busy. An event that lasts all day takes time only then.
    pub opaque: bool,
    pub out_of_office: bool,
    /// It only tells where the user works.
    pub elsewhere: bool,
    pub all_day: bool,
    /// The addresses that declined, in lower case.
    pub decliners: Vec<String>,
    /// How many were invited, beside whoever called the meeting.
    pub guests: usize,
    pub completed: bool,
    /// Its status says so, which counts for more than a date or percentage of completion.
    pub is_marked_open: bool,
    pub due: Option<IcsTime>,
    pub priority: u8,
    /// The UID of the to-do that this one is part of.
    pub parent: String,
    pub fault: Option<String>,
}

impl IcsEvent {
    pub fn repeats(&self) -> bool {
        !self.rules.is_empty() || !self.extra.is_empty()
    }

    pub fn lasts_all_day(&self) -> bool {
        self.all_day || self.start.is_some_and(|start| start.anchor == Anchor::Date)
    }

    /// `anchor` is the zone that the line names.
    pub fn describe(&mut self, property: &Property, anchor: Anchor) -> Result<(), String> {
        let value = property.value;
        let stamp = |text: &str| IcsTime::parse(text, anchor);
        match &*property.name {
            "UID" => self.uid = value.into(),
            "SUMMARY" => self.entitle(title(property)),
            "DTSTART" => self.start = Some(stamp(value)?),
            "DTEND" => self.end = Some(IcsEnd::At(stamp(value)?)),
            "DURATION" | "ESTIMATED-DURATION" if self.end.is_none() => {
                self.end = Some(IcsEnd::After(IcsLength::parse(value)?))
            }
            "RRULE" if value.is_empty() => {}
            "RRULE" if self.rules.len() < MOST_RULES => {
                self.rules.reserve_exact(1);
                self.rules.push(RepeatRule::parse(value)?);
            }
            "RRULE" | "EXRULE" => return Err(format!("this {} cannot be followed", property.name)),
            "EXDATE" => {
                for entry in entries(value) {
                    self.exceptions.push(stamp(entry)?);
                }
            }
            "RDATE" => {
                for entry in entries(value) {
                    self.extra.push(period(entry, anchor)?);
                }
            }
            "RECURRENCE-ID" => {
                self.replaces = Some(stamp(value)?);
                self.onwards = property.has("RANGE", "THISANDFUTURE");
            }
            "SEQUENCE" => self.sequence = value.parse().unwrap_or(0),
            "DTSTAMP" => self.stamp = stamp(value).ok().map(|stamp| stamp.wall),
            "STATUS" if property.is("CANCELLED") || property.is("CANCELED") => {
                self.off = Some(Off::Cancelled)
            }
            "STATUS" | "X-MICROSOFT-CDO-BUSYSTATUS" if property.is("TENTATIVE") => {
                self.tentative = true
            }
            "STATUS" if property.is("NEEDS-ACTION") || property.is("IN-PROCESS") => {
                self.is_marked_open = true
            }
            "STATUS" => self.completed |= property.is("COMPLETED"),
            "TRANSP" | "X-MICROSOFT-CDO-BUSYSTATUS"
                if property.is("TRANSPARENT") || property.is("FREE") =>
            {
                self.off = self.off.or(Some(Off::Free))
            }
            "TRANSP" | "X-MICROSOFT-CDO-BUSYSTATUS" => {
                self.opaque |= property.is("OPAQUE") || property.is("BUSY");
                self.out_of_office |= property.is("OOF");
                self.elsewhere |= property.is("WORKINGELSEWHERE");
            }
            "X-MICROSOFT-CDO-ALLDAYEVENT" => self.all_day = property.is("TRUE"),
            "COMPLETED" => self.completed = true,
            "PERCENT-COMPLETE" => self.completed |= value == "100",
            "DUE" => self.due = Some(stamp(value)?),
            "PRIORITY" => self.priority = value.parse().unwrap_or(0),
            "RELATED-TO"
                if property.parameter("RELTYPE").is_none() || property.has("RELTYPE", "PARENT") =>
            {
                self.parent = value.into()
            }
            _ => {}
        }
        Ok(())
    }

    /// Outlook leaves a meeting that was called off in the calendar, and only changes its title.
    fn entitle(&mut self, title: String) {
        let prefix = title.split_once(':').map(|(prefix, _)| prefix);
        if prefix.is_some_and(|prefix| words::is("word", "called-off", prefix)) {
            self.off = self.off.or(Some(Off::Cancelled));
        }
        self.title = title;
    }
}

/// Somebody who calls a meeting or is invited to one.
pub(super) struct Person {
    /// In lower case.
    pub address: String,
    pub has_declined: bool,
}

impl Person {
    /// `None` for a room or a projector. A large calendar is mostly such lines, so each is gone through once.
    pub fn read(property: &Property) -> Option<Self> {
        let mut address = property.value;
        let mut has_declined = false;
        for (name, value) in property.parameters() {
            let is = |known: &str| name.eq_ignore_ascii_case(known);
            let says = |known: &str| value.eq_ignore_ascii_case(known);
            if is("CUTYPE") && (says("ROOM") || says("RESOURCE")) {
                return None;
            }
            has_declined |= is("PARTSTAT") && says("DECLINED");
            if is("EMAIL") {
                address = value;
            }
        }
        let address = address.rsplit(':').next()?.to_lowercase();
        Some(Self {
            address,
            has_declined,
        })
    }
}

pub(super) fn entries(value: &str) -> impl Iterator<Item = &str> {
    value
        .split(',')
        .map(str::trim)
        .filter(|entry| !entry.is_empty())
}

/// A start, which a slash and an end or a length may follow.
pub(super) fn period(text: &str, anchor: Anchor) -> Result<(IcsTime, Option<IcsEnd>), String> {
    let Some((start, end)) = text.split_once('/') else {
        return Ok((IcsTime::parse(text, anchor)?, None));
    };
    let at = IcsTime::parse(end, anchor).map(IcsEnd::At);
    let end = at.or_else(|_| IcsLength::parse(end).map(IcsEnd::After))?;
    Ok((IcsTime::parse(start, anchor)?, Some(end)))
}

/// Cut short, since every instance of a series holds a copy.
pub(super) fn title(property: &Property) -> String {
    let text = unescaped(property.value);
    one_line(&text.chars().take(LONGEST_TITLE).collect::<String>())
}
