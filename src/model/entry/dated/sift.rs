//! Tells the details of a line from its name.
//!
//! Details stand after the name or before it, and the surest also within it. A phrase that may not
//! stand where it does goes back into the name, which can strand its neighbours, so the rules are
//! applied until nothing changes.

use std::mem::discriminant;

use super::figures::{Numbers, Setting};
use super::phrases::{AFTER, DUE, FROM, Figures, Hold, Phrase, Piece};
use crate::language::clocks::Form;
use crate::language::scan::Scan;
use crate::model::Clock;

/// A date after one of these says which thing is meant, not when: `Plan the Friday party`.
const NAMING: &str = "the|a|an|for|of|about|re|to|as|last|since|my|our|with|and|\
    на|за|про|о|об|для|от|прошл*";
const HOLIDAYS: &str = "black|good|cyber|easter";
/// With one of these the name goes on after a detail: `Lunch at 12 with Ann`.
const LINKS: &str = "with|about|re|regarding|on|for|to|in|at|over|via|w /|-|\
    с|со|по|о|об|про|для|на|у|в|за|насчет";
/// `from Monday` after one of these may say where they came from.
const RECORDS: &str = "notes|minutes|actions|items|feedback|recording|email|emails|mail|messages|\
    results|photos|numbers|figures|заметки|записи|письма|протокол";
/// One of these after a weekday starts the name: `Friday send the invoices`.
const VERBS: &str = "call|send|email|write|finish|prepare|pay|buy|book|review|read|check|meet|fix|\
    submit|ask|order|update|draft|sign|pick|visit|renew|file|approve|do|make|get|go|clean|start|\
    follow|reply|print|publish|present|collect|plan";

pub(super) struct Sieve<'a> {
    pub scan: Scan<'a>,
    pub pieces: Vec<Piece>,
    pub day_start: Clock,
    pub numbers: Numbers,
}

impl Sieve<'_> {
    /// Afterwards no piece holds `Figures` or `Soon`.
    pub fn sift(&mut self) {
        self.drop_joints();
        for index in 0..self.pieces.len() {
            if self.names_something(index) {
                self.pieces[index].phrase = None;
            }
        }
        while self.drop_misplaced() || self.drop_repeated() || self.settle_last_figures() {}
        self.settle_focus();
    }

    fn scan_at(&self, index: usize) -> Scan<'_> {
        self.scan.moved_to(self.pieces[index].tokens.start)
    }

    fn phrase(&self, index: usize) -> Option<&Phrase> {
        self.pieces.get(index)?.phrase.as_ref()
    }

    fn has(&self, test: impl Fn(&Phrase) -> bool) -> bool {
        self.pieces.iter().flat_map(|p| &p.phrase).any(test)
    }

    fn has_length(&self) -> bool {
        self.has(|phrase| matches!(phrase, Phrase::Length(_)))
    }

    /// The word of the name that stands right before a piece, with no comma between.
    fn word_before(&self, index: usize) -> Option<Scan<'_>> {
        let before = index.checked_sub(1)?;
        let is_word = self.phrase(before).is_none() && !self.scan_at(index).after_punctuation();
        let word = self.scan.moved_to(self.pieces[before].tokens.end - 1);
        (is_word && !word.raw().starts_with('"')).then_some(word)
    }

    /// Gives a dash or an `and` between two details to the first of them. In `2h for Monday`, the
    /// joint makes the day a deadline.
    fn drop_joints(&mut self) {
        for index in (1..self.pieces.len()).rev() {
            let is_joint = self.pieces[index].tokens.len() == 1
                && (self.scan_at(index).sees("-|/|·|and|и|start|starts")
                    || self.scan_at(index).key() == "|");
            let is_for = self.scan_at(index).sees("for|на")
                && matches!(self.phrase(index - 1), Some(Phrase::Length(_)));
            let deadline = match self.phrase(index + 1) {
                Some(&Phrase::Day(day))
                    if is_for && !self.has(|phrase| matches!(phrase, Phrase::Start(..))) =>
                {
                    Some(day)
                }
                _ => None,
            };
            if let Some(day) = deadline {
                self.pieces[index + 1].phrase = Some(Phrase::Due(day));
            }
            let is_joint = is_joint || deadline.is_some();
            if is_joint && self.phrase(index - 1).is_some() && self.phrase(index + 1).is_some() {
                let joint = self.pieces.remove(index);
                self.pieces[index - 1].tokens.end = joint.tokens.end;
            }
        }
    }

    /// Whether the word before makes this phrase a part of the name.
    fn names_something(&self, index: usize) -> bool {
        let (Some(phrase), Some(before)) = (self.phrase(index), self.word_before(index)) else {
            return false;
        };
        let here = self.scan_at(index);
        let is_naming = before.sees(NAMING) && !before.raw().starts_with(char::is_uppercase);
        let has_preposition = here.sees("on|at|@|in|from|every|each|в|во|с|по|кажд*");
        match phrase {
            Phrase::Day(_) | Phrase::Repeat(_) | Phrase::Start(..) if !has_preposition => {
                // The time goes with its day: `Book a room for friday 3pm`.
                let named_day = self.pieces[index - 1].hold > Hold::Last
                    && self
                        .word_before(index - 1)
                        .is_some_and(|word| word.sees(NAMING));
                let is_holiday = before.sees(HOLIDAYS) && here.sees("friday|monday");
                let may_be_object =
                    index == 1 && before.sees("plan|review") && matches!(phrase, Phrase::Day(_));
                is_naming || named_day || is_holiday || (may_be_object && here.either(true, false))
            }
            Phrase::Weight(_) => is_naming && here.key() != "!",
            Phrase::Whole | Phrase::AllDay | Phrase::Focus(_) => is_naming,
            Phrase::From(spoken) if before.sees(RECORDS) && spoken.time.is_none() => {
                here.sees("from|с|со") && here.either(true, false)
            }
            _ => false,
        }
    }

    /// Returns whether it changed anything, as do the next two.
    fn drop_misplaced(&mut self) -> bool {
        let is_word = |piece: &Piece| piece.phrase.is_none();
        let name_start = self.pieces.iter().position(is_word);
        // A line of details alone still needs a name, which can only be its start.
        let name_end = self.pieces.iter().rposition(is_word).unwrap_or(1);
        let mut changed = false;
        for index in (0..name_end.min(self.pieces.len())).rev() {
            let is_leading = name_start.is_none_or(|start| index < start);
            if self.phrase(index).is_some() && !self.may_stand(index, is_leading) {
                self.pieces[index].phrase = None;
                changed = true;
            }
        }
        changed
    }

    /// For a phrase with some of the name still to come.
    fn may_stand(&self, index: usize, is_leading: bool) -> bool {
        let piece = &self.pieces[index];
        let after = self.scan.moved_to(piece.tokens.end);
        let next_word = (index..self.pieces.len()).find(|&later| self.phrase(later).is_none());
        let is_linked = next_word.is_some_and(|word| {
            let word = self.scan_at(word);
            word.sees(LINKS) || word.after_punctuation()
        });
        let is_beside_time = [index.wrapping_sub(1), index + 1].into_iter().any(|other| {
            matches!(
                (self.phrase(index), self.phrase(other)),
                (Some(Phrase::Day(_)), Some(Phrase::Start(..)))
                    | (
                        Some(Phrase::Start(..)),
                        Some(Phrase::Day(_) | Phrase::Length(_))
                    )
            )
        });
        match self.phrase(index) {
            Some(Phrase::Figures(Figures { start, end, .. })) => {
                let is_time = end.is_some() || start.is_some_and(|time| time.form > Form::Hour);
                start.is_some() && is_time && (is_leading || is_linked)
            }
            // It is weighed against the name once the other details are known.
            Some(Phrase::Length(_)) => true,
            _ if piece.hold == Hold::Firm || is_beside_time => true,
            Some(Phrase::Day(_)) if is_leading && piece.hold == Hold::Loose => {
                let is_order = after.sees(VERBS) && self.is_word_after(index + 1);
                let is_timed = self.has(|phrase| matches!(phrase, Phrase::Start(..)));
                let days =
                    |p: &&Piece| matches!(p.phrase, Some(Phrase::Day(_) | Phrase::Repeat(_)));
                let is_only_day = self.pieces.iter().filter(days).count() == 1;
                let is_apart = after.after_punctuation() || self.phrase(index + 1).is_some();
                is_only_day && (is_order || is_timed || is_linked || is_apart)
            }
            _ if is_leading => piece.hold == Hold::Edge || after.after_punctuation(),
            // `Interview 3pm CET` is at three, but `Move 3pm call` is not.
            Some(Phrase::Start(time, _)) if time.form == Form::Plain && !is_linked => {
                !self.has_length() && self.scan_at(index).either(true, false)
            }
            _ => piece.hold > Hold::Last && is_linked,
        }
    }

    fn is_word_after(&self, index: usize) -> bool {
        let next = self.pieces.get(index + 1);
        next.is_some_and(|piece| piece.phrase.is_none())
    }

    /// Of two durations or two days, the earlier is a part of the name: `Prepare 2h workshop 30m`.
    fn drop_repeated(&mut self) -> bool {
        let is_repeated = |&index: &usize| {
            self.phrase(index).is_some_and(|phrase| {
                let later = self.pieces[index + 1..].iter().flat_map(|p| &p.phrase);
                matches!(
                    phrase,
                    Phrase::Length(_) | Phrase::Day(_) | Phrase::Start(..)
                ) && later
                    .map(discriminant)
                    .any(|kind| kind == discriminant(phrase))
            })
        };
        let touches_name = |&index: &usize| {
            index == 0 || self.phrase(index - 1).is_none() || self.is_word_after(index)
        };
        let found = (0..self.pieces.len())
            .filter(touches_name)
            .find(is_repeated);
        found
            .map(|index| self.pieces[index].phrase = None)
            .is_some()
    }

    fn settle_last_figures(&mut self) -> bool {
        let is_open = |&index: &usize| match self.phrase(index) {
            Some(Phrase::Figures(_) | Phrase::Soon(..)) => true,
            Some(Phrase::Day(_)) => self.pieces[index].hold == Hold::Last,
            _ => false,
        };
        let Some(index) = (0..self.pieces.len()).rfind(is_open) else {
            return self.settle_inner_length();
        };
        let settled = match self.pieces[index].phrase.take() {
            Some(Phrase::Figures(figures)) => self.setting(index).settle(&figures),
            Some(Phrase::Soon(spoken, length)) => {
                let from = spoken.map_or_else(Phrase::Fault, Phrase::From);
                Some(if self.has_length() {
                    from
                } else {
                    self.scan_at(index).either(from, Phrase::Length(length))
                })
            }
            // `Support 24/7` has no date, but `Report 2h 24/7` has.
            day => day.filter(|_| self.word_before(index).is_none()),
        };
        self.pieces[index].phrase = settled;
        self.pieces[index].hold = Hold::Edge;
        true
    }

    /// The duration in `Prepare 30 min talk` may be the talk's or the job's.
    fn settle_inner_length(&mut self) -> bool {
        let is_inner = |&index: &usize| {
            let next = (index..self.pieces.len()).find(|&later| self.phrase(later).is_none());
            matches!(self.phrase(index), Some(Phrase::Length(_)))
                && self.pieces[index].hold != Hold::Firm
                && !matches!(self.phrase(index.wrapping_sub(1)), Some(Phrase::Start(..)))
                && (0..index).any(|earlier| self.phrase(earlier).is_none())
                && next.is_some_and(|word| {
                    let word = self.scan_at(word);
                    !word.sees(LINKS) && !word.after_punctuation() && !is_keyword(word)
                })
        };
        let Some(index) = (0..self.pieces.len()).find(is_inner) else {
            return false;
        };
        let is_named = self
            .word_before(index)
            .is_some_and(|word| word.sees("a|an|the|my|our"));
        if is_named || self.scan_at(index).either(false, true) {
            self.pieces[index].phrase = None;
        }
        self.pieces[index].hold = Hold::Firm;
        true
    }

    fn setting(&self, index: usize) -> Setting<'_> {
        let is_day = |other| matches!(self.phrase(other), Some(Phrase::Day(_) | Phrase::Repeat(_)));
        let is_last = (index + 1..self.pieces.len()).all(|later| self.phrase(later).is_some());
        Setting {
            here: self.scan_at(index),
            numbers: self.numbers,
            day_start: self.day_start,
            word: self.word_before(index),
            follows_name: is_last && index > 0,
            follows_day: is_day(index.wrapping_sub(1)),
            precedes_day: is_day(index + 1),
            has_length: self.has_length(),
            has_start: self.has(|phrase| matches!(phrase, Phrase::Start(..))),
            is_job: self.has(is_for_jobs),
        }
    }

    /// `Deep focus 2h` has no other duration, so it may be a job called `Deep focus`.
    fn settle_focus(&mut self) {
        let is_focus = |&index: &usize| matches!(self.phrase(index), Some(Phrase::Focus(_)));
        if let Some(index) = (0..self.pieces.len()).find(is_focus)
            && let Some(&Phrase::Focus(length)) = self.phrase(index)
            && self.word_before(index).is_some()
            && !self.has_length()
            && self.scan_at(index).either(true, false)
        {
            let mut word = self.pieces[index].clone();
            word.tokens.end = word.tokens.start + 1;
            word.phrase = None;
            self.pieces[index].tokens.start += 1;
            self.pieces[index].phrase = Some(Phrase::Length((length, length)));
            self.pieces.insert(index, word);
        }
    }
}

/// Whether a word asks for a value, so that what follows it is a slip and not more of the name.
pub(super) fn is_keyword(word: Scan) -> bool {
    [DUE, FROM, AFTER, "every|focus|фокус|кажд*|!"]
        .iter()
        .any(|keywords| word.sees(keywords))
}

/// Whether a meeting has no use for it.
pub(super) fn is_for_jobs(phrase: &Phrase) -> bool {
    matches!(
        phrase,
        Phrase::Due(_)
            | Phrase::Pinned(_)
            | Phrase::Focus(_)
            | Phrase::Weight(_)
            | Phrase::Whole
            | Phrase::After(_)
            | Phrase::Course(_)
            | Phrase::Need(..)
    )
}
