//! Tells the details of a line from its name.
//!
//! Details stand after the name or before it, and the surest also within it. A phrase that may not
//! stand where it does goes back into the name, which can strand its neighbours, so the rules are
//! applied until nothing changes.

use std::mem::discriminant;

use super::chunk::{AFTER, Chunk, Figures, Phrase, Placement, gives_day, gives_time, has_form};
use super::figures::{BareNumbers, Surroundings};
use super::phrases::{DUE, FROM};
use crate::language::clocks::TimeForm;
use crate::language::dates::{self, DateForm};
use crate::language::duration;
use crate::language::moments::SaidMoment;
use crate::language::scan::Scan;
use crate::model::Clock;

/// A date after one of these says which thing is meant, not when: `Plan the Friday party`.
pub(super) const NAMING: &str = "the|a|an|for|of|about|re|to|as|last|since|my|our|with|and|\
    на|за|про|о|об|для|от|прошл*";
pub(super) const HOLIDAYS: &str = "black|good|cyber|easter";
/// A phrase that opens with one of these says when, whatever stands before it.
pub(super) const PREPOSITIONS: &str = "on|at|@|in|by|around|every|each|в|во|по|через|кажд*";
/// With one of these the name goes on after a detail: `Lunch at 12 with Ann`.
const LINKS: &str = "with|about|re|regarding|on|for|to|in|at|over|via|w /|-|and|as|that|so|because|if|then|please|i|we|\
    что|чтобы|и|с|со|по|о|об|про|для|на|у|в|за|насчет";
/// `from Monday` after one of these may say where they came from.
const RECORDS: &str = "notes|minutes|actions|items|feedback|recording|email|emails|mail|messages|\
    results|photos|numbers|figures|заметки|записи|письма|протокол";
/// In a line with one of these, a number after `by`, `at` or `from` may be an amount: `Raise the limit by 3`.
const CHANGES: &str = "increase|decrease|raise|lower|reduce|grow|shrink|multiply|divide|scale|shift|move|extend|bump|\
    upgrade|downgrade|change|migrate|reschedule|cap|limit|off|up|down|увеличить|уменьшить|сократить|перенести";
/// One of these after a weekday starts the name: `Friday send the invoices`.
const VERBS: &str = "call|send|email|write|finish|prepare|pay|buy|book|review|read|check|meet|fix|\
    submit|ask|order|update|draft|sign|pick|visit|renew|file|approve|do|make|get|go|clean|start|\
    follow|reply|remind|take|bring|set|add|schedule|print|publish|present|collect|plan";

pub(super) struct Sifter<'a> {
    pub scan: Scan<'a>,
    pub chunks: Vec<Chunk>,
    pub day_start: Clock,
    pub numbers: BareNumbers,
}

impl Sifter<'_> {
    /// Afterwards no chunk holds `Figures`.
    pub fn sift(&mut self) {
        self.drop_joints();
        for index in 0..self.chunks.len() {
            if self.names_something(index) {
                self.chunks[index].phrase = None;
            }
        }
        while self.drop_misplaced() || self.drop_repeated() || self.settle_last_figures() {}
        self.settle_focus();
        self.question_halves();
        self.reconsider();
        self.settle_zone();
        self.question_strays();
        self.drop_copulas();
    }

    /// A zone counts only after a time of day. With a word of the name right before it, it may be more of the name.
    fn settle_zone(&mut self) {
        for index in 0..self.chunks.len() {
            if matches!(self.phrase(index), Some(Phrase::Zone(_))) {
                let is_timed = (0..index)
                    .filter_map(|earlier| self.phrase(earlier))
                    .any(gives_time);
                if !is_timed
                    || self.word_before(index).is_some() && self.scan_at(index).either(true, false)
                {
                    self.chunks[index].phrase = None;
                }
            }
        }
    }

    /// Gives the `is` of `The essay is due on Friday` to the detail that follows it.
    fn drop_copulas(&mut self) {
        for index in (2..self.chunks.len()).rev() {
            let says_when = self
                .phrase(index)
                .is_some_and(|phrase| gives_day(phrase) || gives_time(phrase));
            let is_copula = self
                .word_before(index)
                .is_some_and(|word| word.sees("is|are|for") && word.between_words());
            if says_when && is_copula {
                self.take_word_before(index);
            }
        }
    }

    pub fn take_word_before(&mut self, index: usize) {
        let word = self.chunks.remove(index - 1);
        self.chunks[index - 1].tokens.start = word.tokens.start;
    }

    pub fn scan_at(&self, index: usize) -> Scan<'_> {
        self.scan.moved_to(self.chunks[index].tokens.start)
    }

    pub fn phrase(&self, index: usize) -> Option<&Phrase> {
        self.chunks.get(index)?.phrase.as_ref()
    }

    pub fn has(&self, test: impl Fn(&Phrase) -> bool) -> bool {
        self.chunks.iter().flat_map(|p| &p.phrase).any(test)
    }

    pub fn has_length(&self) -> bool {
        self.has(|phrase| matches!(phrase, Phrase::Length(_)))
    }

    /// The word of the name that stands right before a chunk, with no comma between.
    pub fn word_before(&self, index: usize) -> Option<Scan<'_>> {
        let before = index.checked_sub(1)?;
        let is_word = self.phrase(before).is_none() && !self.scan_at(index).after_punctuation();
        let word = self.scan.moved_to(self.chunks[before].tokens.end - 1);
        (is_word && !word.raw().starts_with('"')).then_some(word)
    }

    /// Gives a dash or an `and` between two details to the first of them. In `2h for Monday`, the
    /// joint makes the day a deadline.
    fn drop_joints(&mut self) {
        for index in (1..self.chunks.len()).rev() {
            let is_list = matches!(self.phrase(index - 1), Some(Phrase::Figures(_)))
                && matches!(self.phrase(index + 1), Some(Phrase::Figures(_)));
            let is_joint = self.chunks[index].tokens.len() == 1
                && !is_list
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
                self.chunks[index + 1].phrase = Some(Phrase::Due(day));
            }
            let is_joint = is_joint || deadline.is_some();
            if is_joint && self.phrase(index - 1).is_some() && self.phrase(index + 1).is_some() {
                let joint = self.chunks.remove(index);
                self.chunks[index - 1].tokens.end = joint.tokens.end;
            }
        }
    }

    /// Whether the word before makes this phrase a part of the name.
    fn names_something(&self, index: usize) -> bool {
        let here = self.scan_at(index);
        let is_past = self
            .phrase(index)
            .is_some_and(|phrase| has_form(phrase, DateForm::Past));
        if is_past || self.is_possessive(index) || self.is_amount(index) {
            return true;
        }
        let (Some(phrase), Some(before)) = (self.phrase(index), self.word_before(index)) else {
            return false;
        };
        let is_naming = before.sees(NAMING) && !before.raw().starts_with(char::is_uppercase);
        let has_preposition = here.sees(PREPOSITIONS) || here.sees("from|с");
        // The time goes with its day: `Book a room for friday at 3pm`.
        let named_day = matches!(self.chunks[index - 1].said, Some(Phrase::Day(_)))
            && self.chunks[index - 1].placement > Placement::Last
            && self.word_before(index - 1).is_some_and(|word| {
                word.sees(if has_preposition {
                    "for|to|на"
                } else {
                    NAMING
                })
            });
        match phrase {
            Phrase::Start(..) if named_day => true,
            // `Log out after 30 minutes` may tell of a rule, and not of when to start.
            Phrase::Day(_) | Phrase::From(_)
                if here.sees("after") && is_distance(here.moved_to(here.at + 1)) =>
            {
                !self.scan.moved_to(0).sees("remind|wake|set")
            }
            // `Set the timeout to 30 seconds`.
            Phrase::Length(_) => {
                before.sees("to|of|by|than|is|at|до")
                    && before.raw() == before.key()
                    && !here.sees("for|на")
            }
            Phrase::Day(_) | Phrase::Repeat(..) | Phrase::Start(..) if !has_preposition => {
                let is_holiday = before.sees(HOLIDAYS) && here.sees("friday|monday");
                // `Organise Casual Friday with HR` and `Call Ann Friday about it` look alike.
                let is_title = self.ends_title(index)
                    && !self.has(|phrase| matches!(phrase, Phrase::Start(..)));
                let may_be_object =
                    index == 1 && before.sees("plan|review") && matches!(phrase, Phrase::Day(_));
                is_naming || is_holiday || is_title || may_be_object
            }
            Phrase::Weight(_) => is_naming && here.key() != "!",
            Phrase::Whole | Phrase::AllDay | Phrase::Focus(_) | Phrase::Parked(_) => is_naming,
            Phrase::From(spoken) if before.sees(RECORDS) && spoken.time.is_none() => {
                here.sees("from|с|со")
            }
            _ => false,
        }
    }

    /// `tomorrow's`, but not `in a week's time`.
    pub fn is_possessive(&self, index: usize) -> bool {
        let last = self.scan.moved_to(self.chunks[index].tokens.end - 1);
        last.key().ends_with("'s")
    }

    /// Whether a weekday stands inside the line, after a word that has a capital letter and is not the first.
    pub fn ends_title(&self, index: usize) -> bool {
        let is_capital = |word: Scan| word.raw().starts_with(char::is_uppercase);
        let said = self.chunks[index].said.as_ref();
        said.is_some_and(|said| has_form(said, DateForm::Weekday))
            && self.chunks[index].tokens.len() == 1
            && index > 1
            && is_capital(self.scan_at(index))
            && self.word_before(index).is_some_and(is_capital)
            && self.is_word_after(index)
    }

    /// Whether numbers that could be a time are as likely an amount: `off by 3`, `from 10 to 12`, `at 1000`.
    fn is_amount(&self, index: usize) -> bool {
        let is_day = |other: usize| {
            matches!(
                self.phrase(other),
                Some(Phrase::Day(_) | Phrase::Repeat(..))
            )
        };
        let has_change = || {
            (0..index).any(|word| {
                self.phrase(word).is_none()
                    && self.scan_at(word).sees(CHANGES)
                    && (word + 1 == index || !self.scan_at(word).sees("off|up|down"))
            })
        };
        let form = match self.phrase(index) {
            Some(Phrase::Start(from, to)) => to.map_or(from.form, |to| to.form.max(from.form)),
            Some(
                Phrase::Due(SaidMoment {
                    period: None,
                    time: Some(time),
                    ..
                })
                | Phrase::From(SaidMoment {
                    period: None,
                    time: Some(time),
                    ..
                }),
            ) => time.form,
            Some(Phrase::Day(_) | Phrase::From(_)) => {
                let has_goal =
                    (index + 1..self.chunks.len()).any(|later| self.scan_at(later).sees("to|на"));
                let is_span = self
                    .phrase(index)
                    .is_some_and(|phrase| has_form(phrase, DateForm::Span));
                return self.scan_at(index).sees("from|с|со")
                    && (is_span || has_goal)
                    && has_change();
            }
            _ => return false,
        };
        let is_supported = self.has_length() || (0..self.chunks.len()).any(is_day);
        let is_plain_start = self.scan_at(index).sees("at|@|в")
            && !self
                .word_before(index)
                .is_some_and(|_| self.scan_at(0).sees("cap|limit"));
        match form {
            TimeForm::Digits => !is_supported,
            TimeForm::Hour | TimeForm::Dotted => !is_supported && !is_plain_start && has_change(),
            // `Move the call from 3pm to 4pm`.
            _ => self.scan_at(index).sees("from|с") && has_change(),
        }
    }

    /// Whether the name goes on at this chunk with a word such as `with`, or after a comma.
    pub fn is_link(&self, index: usize) -> bool {
        let word = self.scan_at(index);
        let is_infinitive = ["ть", "ться", "йти"]
            .iter()
            .any(|ending| word.key().ends_with(ending));
        word.sees(LINKS) || word.after_punctuation() || is_infinitive
    }

    /// Returns whether it changed anything, as do the next two.
    fn drop_misplaced(&mut self) -> bool {
        let is_word = |chunk: &Chunk| chunk.phrase.is_none();
        let name_start = self.chunks.iter().position(is_word);
        // A line of details alone still needs a name, which can only be its start.
        let name_end = self.chunks.iter().rposition(is_word).unwrap_or(1);
        let mut changed = false;
        for index in (0..name_end.min(self.chunks.len())).rev() {
            let is_leading = name_start.is_none_or(|start| index < start);
            if self.phrase(index).is_some() && !self.may_stand(index, is_leading) {
                self.chunks[index].phrase = None;
                changed = true;
            }
        }
        changed
    }

    /// For a phrase with some of the name still to come.
    fn may_stand(&self, index: usize, is_leading: bool) -> bool {
        let chunk = &self.chunks[index];
        let after = self.scan.moved_to(chunk.tokens.end);
        let next_word = (index..self.chunks.len()).find(|&later| self.phrase(later).is_none());
        let is_linked = next_word.is_some_and(|word| {
            // `Remind me at 5 call Ann`.
            self.is_link(word)
                || self.scan_at(index).sees("at|on|in")
                    && self.scan_at(word).sees(VERBS)
                    && self.is_word_after(word)
        });
        let is_beside_time = [index.wrapping_sub(1), index + 1].into_iter().any(|other| {
            matches!(
                (self.phrase(index), self.phrase(other)),
                (
                    Some(Phrase::Day(_) | Phrase::Repeat(..)),
                    Some(Phrase::Start(..))
                ) | (
                    Some(Phrase::Start(..)),
                    Some(Phrase::Day(_) | Phrase::Repeat(..) | Phrase::Length(_))
                )
            )
        });
        match self.phrase(index) {
            Some(Phrase::Figures(Figures { start, end, .. })) => {
                let is_time = end.is_some() || start.is_some_and(|time| time.form > TimeForm::Hour);
                start.is_some() && is_time && (is_leading || is_linked)
            }
            // It is weighed against the name once the other details are known.
            Some(Phrase::Length(_)) => true,
            // `Daily 9:30` has no other word to be its name.
            Some(Phrase::Repeat(..)) if next_word.is_none() && chunk.tokens.len() == 1 => false,
            _ if chunk.placement == Placement::Firm || is_beside_time => true,
            Some(Phrase::Day(_)) if is_leading && chunk.placement == Placement::Loose => {
                let is_order = after.sees(VERBS) && self.is_word_after(index + 1);
                let is_timed = self.has(|phrase| matches!(phrase, Phrase::Start(..)));
                let days =
                    |p: &&Chunk| matches!(p.phrase, Some(Phrase::Day(_) | Phrase::Repeat(..)));
                let is_only_day = self.chunks.iter().filter(days).count() == 1;
                let is_apart = after.after_punctuation() || self.phrase(index + 1).is_some();
                is_only_day && (is_order || is_timed || is_linked || is_apart)
            }
            _ if is_leading => chunk.placement == Placement::Edge || after.after_punctuation(),
            // `Interview 3pm CET` is at three, but `Move 3pm call` is not.
            Some(Phrase::Start(time, _)) if time.form == TimeForm::Plain && !is_linked => {
                !self.has_length() && self.scan_at(index).either(true, false)
            }
            _ => chunk.placement > Placement::Last && is_linked,
        }
    }

    pub fn is_word_after(&self, index: usize) -> bool {
        let next = self.chunks.get(index + 1);
        next.is_some_and(|chunk| chunk.phrase.is_none())
    }

    /// Of two durations or two days, the earlier is a part of the name: `Prepare 2h workshop 30m`.
    fn drop_repeated(&mut self) -> bool {
        let is_repeated = |&index: &usize| {
            self.phrase(index).is_some_and(|phrase| {
                let later = self.chunks[index + 1..].iter().flat_map(|p| &p.phrase);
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
        let found = (0..self.chunks.len())
            .filter(touches_name)
            .find(is_repeated);
        found
            .map(|index| self.chunks[index].phrase = None)
            .is_some()
    }

    fn settle_last_figures(&mut self) -> bool {
        let is_open = |&index: &usize| match self.phrase(index) {
            Some(Phrase::Figures(_)) => true,
            Some(Phrase::Day(_)) => self.chunks[index].placement == Placement::Last,
            _ => false,
        };
        let Some(index) = (0..self.chunks.len()).rfind(is_open) else {
            return self.settle_inner_length();
        };
        let settled = match self.chunks[index].phrase.take() {
            Some(Phrase::Figures(figures)) => self.surroundings(index).settle(&figures),
            // `Support 24/7` has no date, but `Report 2h 24/7` has.
            day => day.filter(|_| self.word_before(index).is_none()),
        };
        self.chunks[index].phrase = settled;
        self.chunks[index].placement = Placement::Edge;
        true
    }

    /// The duration in `Prepare 30 min talk` may be the talk's or the job's.
    fn settle_inner_length(&mut self) -> bool {
        let is_inner = |&index: &usize| {
            let next = (index..self.chunks.len()).find(|&later| self.phrase(later).is_none());
            matches!(self.phrase(index), Some(Phrase::Length(_)))
                && self.chunks[index].placement != Placement::Firm
                && !matches!(self.phrase(index.wrapping_sub(1)), Some(Phrase::Start(..)))
                && (0..index).any(|earlier| self.phrase(earlier).is_none())
                && next.is_some_and(|word| {
                    let word = self.scan_at(word);
                    !word.sees(LINKS) && !word.after_punctuation() && !is_keyword(word)
                })
        };
        let Some(index) = (0..self.chunks.len()).find(is_inner) else {
            return false;
        };
        let is_named = self
            .word_before(index)
            .is_some_and(|word| word.sees("a|an|the|my|our"));
        if is_named || self.scan_at(index).either(false, true) {
            self.chunks[index].phrase = None;
        }
        self.chunks[index].placement = Placement::Firm;
        true
    }

    fn surroundings(&self, index: usize) -> Surroundings<'_> {
        let is_day = |other| {
            matches!(
                self.phrase(other),
                Some(Phrase::Day(_) | Phrase::Repeat(..))
            )
        };
        let is_last = (index + 1..self.chunks.len()).all(|later| self.phrase(later).is_some());
        Surroundings {
            here: self.scan_at(index),
            numbers: self.numbers,
            day_start: self.day_start,
            word: self.word_before(index),
            follows_name: is_last && index > 0,
            follows_number: index > 0
                && self
                    .phrase(index - 1)
                    .is_none_or(|phrase| matches!(phrase, Phrase::Figures(_)))
                && self.scan_at(index).back().integer().is_some(),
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
        if let Some(index) = (0..self.chunks.len()).find(is_focus)
            && let Some(&Phrase::Focus(length)) = self.phrase(index)
            && self.word_before(index).is_some()
            && !self.has_length()
            && self.scan_at(index).either(true, false)
        {
            let mut word = self.chunks[index].clone();
            word.tokens.end = word.tokens.start + 1;
            (word.phrase, word.said) = (None, None);
            self.chunks[index].tokens.start += 1;
            self.chunks[index].phrase = Some(Phrase::Length((length, length)));
            self.chunks.insert(index, word);
        }
    }
}

/// Whether `3 days` or `an hour` comes next.
fn is_distance(mut scan: Scan) -> bool {
    let is_length = duration::length(&mut { scan }).is_some();
    is_length
        || (scan.count().is_some() || scan.eat("a")) && dates::stretch_word(&mut scan).is_some()
}

/// Whether a word asks for a value, so that what follows it is a slip and not more of the name.
pub(super) fn is_keyword(word: Scan) -> bool {
    [DUE, FROM, AFTER, "every|focus|фокус|кажд*|перед|!"]
        .iter()
        .any(|keywords| word.sees(keywords))
}

/// Whether a meeting has no use for it.
pub(super) fn is_for_jobs(phrase: &Phrase) -> bool {
    matches!(
        phrase,
        Phrase::Due(_)
            | Phrase::Tied(..)
            | Phrase::Parked(_)
            | Phrase::Pinned(_)
            | Phrase::Focus(_)
            | Phrase::Weight(_)
            | Phrase::Whole
            | Phrase::After(_)
            | Phrase::Course(_)
            | Phrase::Need(..)
    )
}
