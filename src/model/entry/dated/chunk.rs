//! What a line is cut into: chunks, each a word or a phrase.

use std::ops::Range;

use jiff::civil::Date;

use crate::language::clocks::SaidTime;
use crate::language::dates::DateForm;
use crate::language::moments::{DayPart, SaidMoment};
use crate::language::repeats::{Ending, SaidRepeat};
use crate::language::zones::SaidZone;
use crate::model::{Amount, Parked, Side};

pub(super) const AFTER: &str = "after|после";
pub(super) const LUNCH: &str = "lunch|обед*";

pub(super) type Length = (Amount, Amount);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Length(Length),
    Figures(Figures),
    Day(SaidMoment),
    /// The start of an appointment, and its end if that is given.
    Start(SaidTime, Option<SaidTime>),
    AllDay,
    /// `in the evening`, apart from any day.
    Part(DayPart),
    /// A zone, apart from any time.
    Zone(SaidZone),
    Due(SaidMoment),
    From(SaidMoment),
    Pinned(SaidMoment),
    Repeat(SaidRepeat, Option<DayPart>),
    Until(Ending),
    /// Before or after the meetings of this name, or the one on a given day.
    Tied(Side, String, Option<Date>),
    Parked(Parked),
    Focus(Amount),
    Weight(Amount),
    Whole,
    After(Vec<usize>),
    Tag(String),
    Course(usize),
    Need(usize, Amount),
    /// Plainly meant as a detail, but wrong.
    Fault(String),
}

/// Numbers with no unit, as minutes and as times of day.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Figures {
    pub length: Result<Length, String>,
    pub start: Option<SaidTime>,
    pub end: Option<SaidTime>,
}

/// Where in a line a phrase may stand and still be a detail, from the fewest places to all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Placement {
    /// After the name.
    Last,
    /// Also inside it, before a word such as `with`.
    Loose,
    /// Also before it.
    Edge,
    Firm,
}

#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub tokens: Range<usize>,
    /// `None` for a word of the name.
    pub phrase: Option<Phrase>,
    /// What it was first read as, even if it has since gone back into the name.
    pub said: Option<Phrase>,
    pub placement: Placement,
}

pub(super) type Matched = Option<(Result<Phrase, String>, Placement)>;

pub(super) fn has_form(phrase: &Phrase, form: DateForm) -> bool {
    matches!(phrase, Phrase::Day(day) if day.period.is_some_and(|day| day.form == form))
}

pub(super) fn gives_time(phrase: &Phrase) -> bool {
    match phrase {
        Phrase::Due(said) | Phrase::From(said) | Phrase::Pinned(said) => said.time.is_some(),
        other => is_start(other),
    }
}

pub(super) fn is_start(phrase: &Phrase) -> bool {
    matches!(phrase, Phrase::Start(..))
}

pub(super) fn is_repeat(phrase: &Phrase) -> bool {
    matches!(phrase, Phrase::Repeat(..))
}

pub(super) fn gives_day(phrase: &Phrase) -> bool {
    match phrase {
        Phrase::Day(said) | Phrase::Due(said) | Phrase::From(said) => said.period.is_some(),
        other => is_repeat(other),
    }
}
