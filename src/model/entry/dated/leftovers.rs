//! What the sifting left in the name, though it looks like a day, a time or a repeat.
//!
//! It stays there without a word only if it plainly says which thing is meant: `Plan the Friday party`. Otherwise the
//! line gets a second reading, in which the phrase counts. A phrase that counts, but may be half of a longer one,
//! gets a second reading in which it does not. So does a time whose day may lie in words that no phrase took.

use std::mem::discriminant;
use std::ops::Range;

use super::chunk::{Phrase, gives_day, has_form, is_repeat, is_start};
use super::sift::{HOLIDAYS, NAMING, PREPOSITIONS, Sifter};
use crate::language::clocks::TimeForm;
use crate::language::dates::{self, DateForm};
use crate::language::moments::SaidMoment;
use crate::language::repeats::EVERY;
use crate::language::scan::{Doubt, Scan};

/// After one of these, `for Friday at 4` may be the time of what is arranged, and not of the arranging.
const ARRANGING: &str = "book|reserve|order|buy|prepare|prep|get|find|arrange|organise|organize|print|pack|\
    забронировать|заказать|купить|подготовить|приготовить";
/// After one of these it is the time of the line itself.
const SCHEDULING: &str = "reminder|alarm|event|appointment|meeting|schedule|scheduled|booked|planned|calendar|\
    напоминани*|будильник|встреч*|назначить|запланировать|записаться|запись";
/// These change the meaning of a day or a time that follows them.
const CHANGING: &str = "other|except|excluding|not|previous|past|alternate|кроме|не";

enum Verdict {
    Name,
    Detail,
    /// Holds whether the detail is the likelier.
    Both(bool),
}

impl Sifter<'_> {
    pub fn reconsider(&mut self) {
        // The chunks from `end` on are settled. The last come first, since a time makes the day before it likelier.
        let mut end = self.chunks.len();
        while end > 0 {
            let length = (0..end)
                .rev()
                .take_while(|&index| self.is_left_over(index))
                .count();
            let run = end - length..end;
            end -= length.max(1);
            if run.is_empty() {
                continue;
            }
            let counts = match self.weigh(&run) {
                Verdict::Name => false,
                Verdict::Detail => true,
                Verdict::Both(likelier) => {
                    self.scan
                        .decide(Doubt::LeftOver(run.start), likelier, !likelier)
                }
            };
            if counts {
                end -= usize::from(self.count(run));
            }
        }
    }

    fn is_left_over(&self, index: usize) -> bool {
        let chunk = &self.chunks[index];
        // `Look at 3 offers` and `on the 5th floor` hold no time.
        let follows_day = index > 0 && matches!(self.chunks[index - 1].said, Some(Phrase::Day(_)));
        let is_counting = self.is_word_after(index) && !self.is_link(index + 1) && !follows_day;
        let is_sure = |said: &SaidMoment| match (said.period, said.time) {
            (Some(period), _) => {
                let here = self.scan_at(index);
                let is_figure = here.key().contains('/') && !here.sees("24/7|1/2|1/3|2/3|1/4|3/4")
                    || here.key().ends_with("го");
                period.form != DateForm::Figures
                    || !is_counting && (is_figure || here.sees("on|by|the"))
            }
            (None, time) => time.is_some_and(|time| time.form > TimeForm::Dotted) || !is_counting,
        };
        let is_when = match &chunk.said {
            Some(Phrase::Day(said) | Phrase::Due(said) | Phrase::From(said)) => is_sure(said),
            Some(Phrase::Start(from, to)) => {
                from.form.max(to.unwrap_or(*from).form) > TimeForm::Dotted || !is_counting
            }
            Some(Phrase::Repeat(..)) => true,
            _ => false,
        };
        is_when && chunk.phrase.is_none()
    }

    fn weigh(&self, run: &Range<usize>) -> Verdict {
        let said = |test: fn(&Phrase) -> bool| {
            self.chunks[run.clone()]
                .iter()
                .flat_map(|chunk| &chunk.said)
                .any(test)
        };
        let (here, before) = (self.scan_at(run.start), self.word_before(run.start));
        let follows = |words: &str| before.is_some_and(|word| word.sees(words));
        let has_preposition = here.sees(PREPOSITIONS);
        let is_possessive = run.clone().any(|index| self.is_possessive(index));
        let has_noun = self.is_word_after(run.end - 1) && !self.is_link(run.end);
        // Nobody says "tomorrow party", as they do "Friday party".
        let is_adverb = said(|phrase| has_form(phrase, DateForm::Relative));
        let describes = is_possessive
            || has_noun && !has_preposition && (!is_adverb || follows("the|a|an|my|our"));
        let (has_day, has_start) = (self.has(gives_day), self.has(is_start));
        // It gives a start its day or its repeat, or a day its start.
        let completes = has_start && said(gives_day) && !has_day
            || has_start && said(is_repeat) && !self.has(is_repeat)
            || said(is_start)
                && !has_start
                && (has_day || said(gives_day) && !describes)
                && !self.has_length();
        let has_other_words = (0..self.chunks.len())
            .any(|index| !run.contains(&index) && self.phrase(index).is_none());
        let is_aimed = follows("for|на") && !describes;
        let is_arranged = self.follows_any(run.start, ARRANGING);
        let is_taken = has_day && said(gives_day) || has_start && said(is_start);
        let is_timed = has_start || said(is_start);
        let is_past = said(|phrase| has_form(phrase, DateForm::Past));
        match () {
            _ if !has_other_words => Verdict::Name,
            _ if is_past && completes && !describes && !follows(NAMING) => Verdict::Detail,
            _ if is_past && !completes => Verdict::Name,
            _ if completes && is_possessive && run.start == 0 => Verdict::Detail,
            _ if is_aimed
                && (is_timed || self.follows_any(run.start, SCHEDULING))
                && !is_taken
                && !is_arranged
                && (has_start || !self.has_length()) =>
            {
                Verdict::Detail
            }
            _ if completes => Verdict::Both(false),
            // In `Prepare for tomorrow` and `Move the review to Friday 5m`, the day is what the job is about.
            _ if is_arranged && is_aimed && run.start == 2 => Verdict::Name,
            _ if self.has_length() && (follows("to") || is_arranged && said(is_start)) => {
                Verdict::Name
            }
            _ if describes || follows(HOLIDAYS) && !has_preposition => Verdict::Name,
            _ if follows("for|to|на") && is_taken => Verdict::Name,
            _ if follows(NAMING) && !follows("for|to|на|and|with") && !has_preposition => {
                Verdict::Name
            }
            _ => Verdict::Both(self.ends_title(run.start)),
        }
    }

    fn follows_any(&self, index: usize, words: &str) -> bool {
        (0..index).any(|earlier| self.scan_at(earlier).sees(words))
    }

    /// Makes details of these chunks, in place of any others of their kinds. Returns whether they took in the word before.
    fn count(&mut self, run: Range<usize>) -> bool {
        let joint = self
            .word_before(run.start)
            .filter(|word| word.sees("for|to|на"));
        let (is_for, is_joined) = (joint.is_some_and(|word| word.sees("for")), joint.is_some());
        let is_timed = self.has(is_start)
            || run
                .clone()
                .any(|index| self.chunks[index].said.as_ref().is_some_and(is_start));
        for index in run.clone() {
            let phrase = match self.chunks[index].said.clone() {
                // `Slides for Monday` are needed by then.
                Some(Phrase::Day(day))
                    if is_for && !is_timed && !self.follows_any(index, SCHEDULING) =>
                {
                    Some(Phrase::Due(day))
                }
                said => said,
            };
            let kind = phrase.as_ref().map(discriminant);
            for other in self
                .chunks
                .iter_mut()
                .filter(|other| other.phrase.as_ref().map(discriminant) == kind)
            {
                (other.phrase, other.said) = (None, None);
            }
            self.chunks[index].phrase = phrase;
        }
        let takes_joint = is_joined && self.chunks[run.start - 1].tokens.len() == 1;
        if takes_joint {
            self.take_word_before(run.start);
        }
        takes_joint
    }

    /// `the other Friday`, `a month after the 5th`, `3 or 4pm`: the words beside a phrase may belong to it.
    pub fn question_halves(&mut self) {
        let is_dated = |mut word: Scan| {
            dates::stretch_word(&mut word).is_some()
                || dates::weekday(&mut word).is_some()
                || word.meaning("day").is_some()
                || word.raw() != "may" && dates::month(&mut word).is_some()
        };
        for index in 0..self.chunks.len() {
            let Some(phrase) = self
                .phrase(index)
                .filter(|phrase| gives_day(phrase) || is_start(phrase))
            else {
                continue;
            };
            let (here, after) = (
                self.scan_at(index),
                self.scan.moved_to(self.chunks[index].tokens.end),
            );
            let opens_half = self.word_before(index).is_some_and(|word| {
                let is_number = |mut word: Scan| {
                    word.count().is_some() || dates::ordinal(&mut word.back()).is_some()
                };
                let is_nth = || {
                    dates::ordinal(&mut { word })
                        .or_else(|| {
                            dates::ordinal(&mut word.back()).filter(|_| !word.between_words())
                        })
                        .is_some()
                };
                word.sees(CHANGING)
                    || word.sees(EVERY)
                    || is_repeat(phrase) && !here.sees(PREPOSITIONS) && { word }
                        .number_word()
                        .is_some()
                    || word.sees("or|and|или|и")
                        && (is_number(word.back()) || is_dated(word.back()))
                    || here.sees("from|before|after|до|после")
                        && is_dated(word)
                        && word.back().count().is_some()
                    || dates::weekday(&mut { here }).is_some() && is_nth()
            });
            let next = after.moved_to(after.at + 1);
            let closes_half = self.is_word_after(index)
                && !after.after_punctuation()
                && (after.sees("except|excluding|кроме")
                    || after.sees("of|or|and|through|until|till|или|и")
                        && (is_dated(next)
                            || next.sees("$next|this")
                            || dates::ordinal(&mut { next }).is_some())
                    || is_repeat(phrase) && after.sees("or|and|или|и") && next.sees(EVERY));
            // `on Monday and Tuesday` may be once.
            let is_list = is_repeat(phrase)
                && here.sees("on|в|во")
                && dates::weekday(&mut after.back()).is_some()
                && dates::weekday(&mut here.moved_to(here.at + 1)).is_some();
            if (opens_half || closes_half || is_list)
                && self.scan.decide(Doubt::Half(index), false, true)
            {
                (self.chunks[index].phrase, self.chunks[index].said) = (None, None);
            }
        }
    }

    /// A time with no day is today's, which is wrong for `at 9 on Easter` or `at 9 the following week`.
    pub fn question_strays(&mut self) {
        let is_stray = |index: usize| {
            let word = self.scan_at(index);
            let is_pointed = word
                .back()
                .sees("$next|this|last|following|coming|that|every|each|кажд*|прошл*|через")
                && !word.back().back().sees("from|of|for|about");
            let is_placed = word.back().sees("on|in|of|в|на")
                || word.back().count().is_some()
                || word.raw() == "Day";
            let is_date =
                dates::month(&mut { word }).is_some() || word.sees("$feast|eve|day|weekend");
            let is_stretch = dates::stretch_word(&mut { word }).is_some();
            // A word such as `trip` in `the 3 day trip` shows that the date describes something.
            let describes = self.is_word_after(index) && !self.is_link(index + 1);
            self.phrase(index).is_none()
                && !describes
                && (is_date && (is_placed || is_pointed) || is_stretch && is_pointed)
        };
        let is_dayless = self.has(is_start) && !self.has(gives_day);
        if is_dayless
            && (0..self.chunks.len()).any(is_stray)
            && self.scan.decide(Doubt::Stray, true, false)
        {
            for chunk in &mut self.chunks {
                chunk.phrase.take_if(|phrase| is_start(phrase));
            }
        }
    }
}
