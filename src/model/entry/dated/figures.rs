//! Numbers with no unit: `20`, `10-11`, `1:30`, `9.30`. They may be minutes, times of day or a part
//! of the name, and the rest of the line decides. Where it cannot, there are two readings.

use super::chunk::{Figures, Phrase};
use crate::language::clocks::{SaidRange, SaidTime, TimeForm};
use crate::language::scan::Scan;
use crate::model::{Amount, Clock};

/// A number after one of these says which, not how long.
const NUMBERED: &str = "pr|mr|issue|ticket|bug|error|chapter|chapters|ch|page|pages|p|pp|room|floor|\
    version|v|release|sprint|week|part|step|steps|phase|section|sections|item|items|no|number|x|\
    invoice|form|lesson|unit|module|episode|slide|slides|question|questions|exercise|exercises|\
    day|size|line|figure|volume|season|grade|bus|route|platform|suite|apartment|level|stage|round|gate|flight|iso|rfc|windows|office|\
    глав*|страниц*|стр|верси*|релиз*|спринт*|задач*|тикет*|комнат*|кабинет*|раздел*|пункт*|\
    номер*|счет*|част*|этап*|урок*|№";
/// A small number after one of these says which, and a larger one how long.
const SERIAL: &str = "homework|hw|assignment|problem|set|task|lab|quiz|test|exam|lecture|class|session|project|draft|book|table|group|build|beta|rc|candidate";
/// A number after one of these goes on with the sentence, as in `Reset the counter to 0`.
const JOINING: &str = "and|or|&|to|of|by|than|is|as|vs|with|on|in|at|from|the|a|all|top|last|first|over|under|plus|+|=|и|или|из|до|на|по|в";
/// In minutes. Nobody gives a longer estimate without a unit.
const LONGEST: i64 = 480;

/// What bare numbers after the name are taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BareNumbers {
    AsLikely,
    Minutes,
    Times,
}

/// Where the figures stand, and what else the line says.
pub(super) struct Surroundings<'a> {
    pub here: Scan<'a>,
    pub numbers: BareNumbers,
    pub day_start: Clock,
    /// The word of the name that stands right before them.
    pub word: Option<Scan<'a>>,
    pub follows_name: bool,
    pub follows_number: bool,
    pub follows_day: bool,
    pub precedes_day: bool,
    pub has_length: bool,
    pub has_start: bool,
    /// The line has something that a meeting cannot.
    pub is_job: bool,
}

impl Surroundings<'_> {
    /// `None` leaves them in the name.
    pub fn settle(&self, figures: &Figures) -> Option<Phrase> {
        let is_dotted = figures
            .start
            .is_some_and(|time| time.form == TimeForm::Dotted);
        let is_dotted_pair = is_dotted && figures.end.is_some();
        let is_odd = figures
            .length
            .as_ref()
            .is_ok_and(|&(min, max)| max == Amount::ZERO || min > Amount::whole(LONGEST));
        let is_counted = self.here.sees("for")
            && figures
                .length
                .as_ref()
                .is_ok_and(|length| length.1 < Amount::whole(15));
        // One of a list of numbers, as in `Chase invoices 31, 35`.
        let is_listed = self.follows_number && self.here.after_punctuation();
        let is_named = self.word.is_some_and(|word| {
            let is_small = figures
                .length
                .as_ref()
                .is_ok_and(|length| length.1 < Amount::whole(10));
            word.sees(NUMBERED)
                || word.sees(SERIAL) && is_small && figures.end.is_none()
                || word.sees(JOINING) && word.raw() == word.key()
        });
        let is_digits = figures
            .start
            .is_some_and(|time| time.form == TimeForm::Digits);
        match self.numbers {
            BareNumbers::Minutes if self.may_last() && !is_dotted_pair => {
                return self.as_length(figures);
            }
            BareNumbers::Times if figures.start.is_some() && !self.has_start => {
                return Some(Phrase::Start(figures.start?, figures.end));
            }
            _ if is_digits && self.follows_day && !self.has_start => {
                return self.here.either(self.as_start(figures), None);
            }
            _ if is_named || is_listed || is_digits || is_odd && !is_dotted => return None,
            // `Table for 4` counts people, and `Alarm for 7 tomorrow` is a time.
            _ if is_counted && figures.start.is_none_or(|time| time.form == TimeForm::Hour) => {
                let start = self
                    .as_start(figures)
                    .filter(|_| self.follows_day || self.precedes_day);
                return self.here.either(None, start);
            }
            _ => {}
        }
        match self.as_start(figures) {
            Some(start) if is_dotted => self.dotted(start, figures),
            Some(start) if figures.end.is_some() => self.pair(start, figures),
            start => self.single(start, figures),
        }
    }

    fn may_last(&self) -> bool {
        self.follows_name && !self.has_length
    }

    fn as_length(&self, figures: &Figures) -> Option<Phrase> {
        let length = figures
            .length
            .clone()
            .map_or_else(Phrase::Fault, Phrase::Length);
        self.may_last().then_some(length)
    }

    /// If an appointment could have these times.
    fn as_start(&self, figures: &Figures) -> Option<Phrase> {
        let (start, end) = (figures.start?, figures.end);
        let (from, to) = SaidRange(start, end.unwrap_or(start)).clocks(self.day_start);
        let fits = end.is_none() || (1..=9 * 60).contains(&(to.minutes() - from.minutes()));
        // `Python 3.10` and `Ubuntu 22.10` are not at ten past.
        let is_as_written = start.before_noon().clock(self.day_start) == from;
        let is_in_office_hours = is_as_written && from.minutes() <= 20 * 60;
        let is_version = start.form == TimeForm::Dotted && end.is_none() && !is_in_office_hours;
        let is_awake = from.minutes() >= self.day_start.minutes().min(6 * 60);
        let is_likely = fits && start.is_round() && is_awake && !is_version;
        (is_likely && !self.has_start).then_some(Phrase::Start(start, end))
    }

    /// `9.30` is a time or a version, but no number of minutes.
    fn dotted(&self, start: Phrase, figures: &Figures) -> Option<Phrase> {
        let is_by_day = self.follows_day || self.precedes_day;
        if figures.end.is_some() || is_by_day || self.has_length {
            Some(start)
        } else {
            self.here.either(Some(start), None)
        }
    }

    /// `10-15` is an estimate, `12-1` a meeting, and `10-11` either.
    fn pair(&self, start: Phrase, figures: &Figures) -> Option<Phrase> {
        let mut times = figures.start.into_iter().chain(figures.end);
        let length = self.as_length(figures);
        if times.all(SaidTime::is_round_number) || self.has_length {
            length
        } else if figures.length.is_err() {
            Some(start)
        } else if self.is_job && length.is_some() {
            length
        } else if self.follows_day || self.precedes_day {
            Some(start)
        } else {
            self.here.either(Some(start), length)
        }
    }

    fn single(&self, start: Option<Phrase>, figures: &Figures) -> Option<Phrase> {
        let length = self.as_length(figures);
        let time = figures.start.filter(|_| start.is_some());
        // `Python 3.7` and `patch 004` give a version and a serial number.
        let digits = self.here.key();
        let is_label = digits.contains('.') && !digits.ends_with(".5") || digits.starts_with("00");
        if is_label && self.word.is_some() {
            return None;
        }
        if time.is_some_and(|time| time.form == TimeForm::Short) {
            return match length {
                Some(_) if self.is_job => length,
                Some(_) if !self.follows_day => self.here.either(length, start),
                _ => start,
            };
        }
        if self.follows_day && time.is_some_and(|time| !time.is_round_number()) {
            return start;
        }
        match figures.length {
            Ok((min, max)) if min == max && self.word.is_some() && !is_usual(min) => {
                let plain = self.here.either(None, length.filter(|_| !self.has_start));
                let is_office_hour = (Amount::whole(9)..Amount::whole(18)).contains(&min);
                if start.is_none() || !is_office_hour || !self.may_last() {
                    return plain;
                }
                // A third reading needs a place of its own to be told by.
                self.here.moved_to(self.here.at + 1).either(plain, start)
            }
            _ => length,
        }
    }
}

/// Whether people give such an estimate: 20 or 90, but hardly 7 or 123.
fn is_usual(minutes: Amount) -> bool {
    let step = if minutes <= Amount::whole(90) { 5 } else { 30 };
    minutes <= Amount::whole(LONGEST) && minutes.milli() % (step * 1000) == 0
}
