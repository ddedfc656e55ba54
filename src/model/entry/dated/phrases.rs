//! Cuts a line into words and phrases. Whether a phrase is a detail or a part of the name is
//! decided afterwards, from where it stands.

use std::ops::Range;

use crate::language::clocks::{self, SaidRange, SaidTime, TimeForm};
use crate::language::dates::{self, DateForm, Period};
use crate::language::duration;
use crate::language::moments::{self, Present, SaidMoment};
use crate::language::repeats::{self, SaidRepeat};
use crate::language::scan::{DASH, Scan, quotation};
use crate::model::entry::names::{jobs_named, pick};
use crate::model::entry::values::{number, weight};
use crate::model::{Amount, Clock, Meeting, Scenario};

pub(super) const DUE: &str = "due by|due before|due|by|before|deadline|until|till|no later than|\
    срок до|срок|до|к|ко|дедлайн|не позже|не позднее";
pub(super) const FROM: &str = "from|starting from|starting|not before|not_before|\
    no earlier than|с|со|начиная с|не раньше|не ранее";
pub(super) const AFTER: &str = "after|после";
const LUNCH: &str = "lunch|обед*";
/// In tokens, at each end of a line. It keeps a pasted paragraph from taking long.
const LONGEST_DETAILS: usize = 100;

pub(super) type Length = (Amount, Amount);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Phrase {
    Length(Length),
    Figures(Figures),
    /// `in 2 hours`: when it starts, or how long it takes.
    Soon(Result<SaidMoment, String>, Length),
    Day(SaidMoment),
    /// The start of an appointment, and its end if that is given.
    Start(SaidTime, Option<SaidTime>),
    AllDay,
    Due(SaidMoment),
    From(SaidMoment),
    Pinned(SaidMoment),
    Repeat(SaidRepeat),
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
    pub placement: Placement,
}

type Matched = Option<(Result<Phrase, String>, Placement)>;
type Reader = fn(&mut Scan, &Scenario, Present) -> Matched;

pub(super) fn chunks(mut scan: Scan, scenario: &Scenario, today: Present) -> Vec<Chunk> {
    let readers: [Reader; 12] = [
        signed, setting, stretch, keyword, after, start, repeat, day, soon, clock, length, figures,
    ];
    let mut chunks = Vec::new();
    while !scan.is_done() {
        let first = scan.at;
        let is_near_end = first.min(scan.tokens.len() - first) < LONGEST_DETAILS;
        let mut readers = readers.iter().filter(|_| is_near_end);
        let found = readers.find_map(|read| scan.words(|scan| read(scan, scenario, today)));
        if found.is_none() {
            scan.word();
        }
        chunks.push(Chunk {
            tokens: first..scan.at,
            placement: found.as_ref().map_or(Placement::Last, |found| found.1),
            phrase: found.map(|found| found.0.unwrap_or_else(Phrase::Fault)),
        });
    }
    chunks
}

/// `!5`, `#finance`, `+Course`, `Staff=2`.
fn signed(scan: &mut Scan, scenario: &Scenario, _: Present) -> Matched {
    let word = scan.word();
    let unquoted = |text: &str| quotation(text).map_or(text.to_owned(), |found| found.0);
    if let Some(text) = word.strip_prefix('!') {
        let weight = weight(text).map(Phrase::Weight);
        let placement = if weight.is_ok() && !text.is_empty() {
            Placement::Firm
        } else {
            Placement::Last
        };
        return Some((weight, placement));
    }
    if let Some(tag) = word.strip_prefix('#') {
        let is_tag = tag.contains(char::is_alphabetic) || tag.starts_with('"');
        return is_tag.then(|| (Ok(Phrase::Tag(unquoted(tag))), Placement::Firm));
    }
    if let Some(name) = word.strip_prefix('+').map(unquoted) {
        let names = scenario.courses.iter().map(|course| course.name.as_str());
        let phrase = match pick("course", &name, names) {
            Ok(course) => Ok(Phrase::Course(course)),
            Err(_) if !name.contains(char::is_alphabetic) => return None,
            // A project, as todo.txt writes it.
            Err(_) if scenario.courses.is_empty() => Ok(Phrase::Tag(name)),
            Err(fault) => Err(fault),
        };
        return Some((phrase, Placement::Last));
    }
    let (name, amount) = word.rsplit_once('=')?;
    let names = scenario.resources.iter().map(|r| r.name.as_str());
    let resource = pick("resource", &unquoted(name), names).ok()?;
    let need = number(amount).map(|amount| Phrase::Need(resource, amount));
    Some((need, Placement::Last))
}

/// `focus 90m`, `whole`, `all day`, `high priority`.
fn setting(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    if scan.eat("focus|фокус") {
        let focus = match scan.attempt(duration::length) {
            Some(length) => length.map(|length| length.min),
            None => {
                let minutes = scan.integer().filter(|_| !scan.sees(DASH))?;
                Ok(Amount::whole(minutes.into()))
            }
        };
        return Some((focus.map(Phrase::Focus), Placement::Last));
    }
    if scan.eat("whole|in one go|uninterrupted|целиком|без перерыва|без перерывов")
    {
        return Some((Ok(Phrase::Whole), Placement::Last));
    }
    if scan.eat("all day|all - day|весь день|на весь день|целый день") {
        return Some((Ok(Phrase::AllDay), Placement::Loose));
    }
    let word = scan.choose(&[
        ("low priority|низкий приоритет|не срочно", "low"),
        ("high priority|высокий приоритет|важно", "high"),
        ("top priority|urgent|asap|срочно", "urgent"),
    ])?;
    Some((weight(word).map(Phrase::Weight), Placement::Last))
}

/// `from 10 to 11`, `between 2 and 3pm`, `from 2pm for an hour`.
fn stretch(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    if scan.eat("between") {
        let from = clocks::time(scan, false)?;
        scan.need("and")?;
        let to = clocks::time(scan, false)?;
        return Some((Ok(Phrase::Start(from, Some(to))), sureness(to.form)));
    }
    scan.need("from|с|со")?;
    if let Some(times) = scan.words(|scan| clocks::times(scan, true)) {
        let SaidRange(from, to) = times;
        return Some((Ok(Phrase::Start(from, Some(to))), sureness(times.form())));
    }
    let from = clocks::time(scan, true)?;
    let has_length = scan.sees("for|на") && duration::length(&mut { *scan }).is_some();
    has_length.then_some((Ok(Phrase::Start(from, None)), Placement::Loose))
}

/// After `at` or `by`, a bare number may still be a count: `Look at 3 offers`.
fn sureness(form: TimeForm) -> Placement {
    if form == TimeForm::Hour {
        Placement::Edge
    } else {
        Placement::Firm
    }
}

/// `due friday`, `from 11:00`, `pinned 14:00`, `before lunch`.
fn keyword(scan: &mut Scan, scenario: &Scenario, today: Present) -> Matched {
    type Make = fn(SaidMoment) -> Phrase;
    let is_before = scan.sees("before|by|до|к");
    let make: Make = scan.choose(&[
        (DUE, Phrase::Due as Make),
        (FROM, Phrase::From),
        ("pinned to|pinned|pin|ровно|закрепить на", Phrase::Pinned),
    ])?;
    // "Notes from yesterday" are not to be started then.
    if scan.sees("yesterday|вчера") && !scan.moved_to(scan.at - 1).sees("due|срок") {
        return None;
    }
    let Some(spoken) = scan.words(|scan| moments::moment(scan, today)) else {
        let (from, _) = meeting_named(scan, scenario, today).filter(|_| is_before)?;
        return Some((Ok(Phrase::Due(from)), Placement::Last));
    };
    let placement = match &spoken {
        Ok(SaidMoment {
            period: None,
            time: Some(time),
            ..
        }) => sureness(time.form),
        Ok(SaidMoment {
            period: Some(period),
            ..
        }) if period.form == DateForm::Figures => Placement::Edge,
        _ => Placement::Firm,
    };
    // "Notes from Monday meeting" names a meeting, where "Send by Monday the notes" is a deadline.
    let phrase = spoken.map(make);
    let is_start = matches!(phrase, Ok(Phrase::From(_)));
    Some((phrase, if is_start { Placement::Edge } else { placement }))
}

/// The start and the end of today's meeting that the next word names. Lunch is at noon if there is none.
fn meeting_named(
    scan: &mut Scan,
    scenario: &Scenario,
    today: Present,
) -> Option<(SaidMoment, SaidMoment)> {
    scan.eat("the");
    let is_lunch = scan.sees(LUNCH);
    let name = scan.word().to_lowercase();
    let is_meant = |meeting: &&Meeting| {
        let own = meeting.name.to_lowercase();
        let is_named = own == name || (is_lunch && ["lunch", "обед"].contains(&own.as_str()));
        is_named && meeting.is_on(today.date, today.date)
    };
    let mut meetings = scenario.day.iter().flat_map(|day| &day.busy);
    let times = meetings
        .find(is_meant)
        .map(|meeting| (meeting.from.minutes(), meeting.to.minutes()));
    let (from, to) = times.or(is_lunch.then_some((12 * 60, 13 * 60)))?;
    let spoken = |minutes| SaidMoment {
        time: Some(SaidTime::fixed(minutes)),
        ..SaidMoment::default()
    };
    Some((spoken(from), spoken(to)))
}

/// `after Inbox, Call`, `after 2pm`, `after friday`, `after lunch`: whichever takes more words.
fn after(scan: &mut Scan, scenario: &Scenario, today: Present) -> Matched {
    scan.need(AFTER)?;
    let start = *scan;
    let moment = scan
        .words(|scan| moments::moment(scan, today))
        .or_else(|| scan.words(|scan| Some(Ok(meeting_named(scan, scenario, today)?.1))));
    let last = start.tokens.len().min(start.at + LONGEST_DETAILS);
    let jobs = (scan.at + 1..=last).rev().find_map(|end| {
        let end = Some(start.moved_to(end)).filter(|end| end.between_words())?;
        let jobs = jobs_named(scenario, end.text_from(start.at)).ok()?;
        Some((jobs, end))
    });
    if let Some((jobs, end)) = jobs {
        *scan = end;
        return Some((Ok(Phrase::After(jobs)), Placement::Last));
    }
    let later = |spoken: SaidMoment| match (spoken.period, spoken.time) {
        (Some(period), None) => SaidMoment {
            period: period
                .last
                .tomorrow()
                .ok()
                .map(|date| Period::day(date, period.form)),
            ..SaidMoment::default()
        },
        _ => spoken,
    };
    Some((moment?.map(later).map(Phrase::From), Placement::Loose))
}

/// `at 12`, `at 2-3pm`.
fn start(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    scan.need("at|@|в")?;
    scan.eat("about|around");
    if let Some(times) = scan.words(|scan| clocks::times(scan, true)) {
        return Some((Ok(Phrase::Start(times.0, Some(times.1))), Placement::Firm));
    }
    let time = clocks::time(scan, true)?;
    Some((Ok(Phrase::Start(time, None)), sureness(time.form)))
}

fn repeat(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    scan.eat("repeat|repeats|repeating");
    // "Weekly report" and "Mondays only" are names.
    let is_firm = scan.sees("every|each|кажд*|по|ежедневно|еженедельно|ежемесячно|раз в");
    let first = scan.at;
    let mut rule = repeats::rule(scan)?;
    scan.eat("morning|утром");
    let last_day = |scan: &mut Scan| {
        scan.need("until|till")?;
        dates::period(scan, today.date)
    };
    if scan.words(last_day).is_some() {
        rule = Err("a repeat has no last day; delete it when it is over".into());
    }
    let placement = match scan.at - first {
        _ if is_firm => Placement::Firm,
        1 => Placement::Loose,
        _ => Placement::Edge,
    };
    Some((rule.map(Phrase::Repeat), placement))
}

fn day(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let russian = scan.sees("в|во");
    let only_starts = scan.at > 0 && scan.moved_to(scan.at - 1).sees("start|starts");
    // The preposition of "в марте" belongs to the date.
    let announced = dates::period(&mut { *scan }, today.date).is_none() && scan.eat("on|в|во");
    let first = *scan;
    let spoken = match moments::day(scan, today)? {
        Ok(spoken) => spoken,
        Err(fault) => return Some((Err(fault), Placement::Loose)),
    };
    let is_time = clocks::time(&mut { first }, false).is_some_and(SaidTime::is_round);
    let time_follows = scan.sees("at|в") || clock_follows(*scan);
    let placement = match spoken.period?.form {
        DateForm::Figures if duration::sees_unit(*scan) => return None,
        DateForm::Figures if is_time && first.raw().contains('.') && !time_follows => return None,
        DateForm::Figures if announced || time_follows => Placement::Edge,
        DateForm::Figures => Placement::Last,
        DateForm::Relative | DateForm::Limit | DateForm::Today => Placement::Firm,
        _ if russian => Placement::Firm,
        DateForm::Weekday if !announced => Placement::Loose,
        DateForm::Weekday | DateForm::Calendar => Placement::Edge,
    };
    let make = if only_starts && !time_follows {
        Phrase::From
    } else {
        Phrase::Day
    };
    Some((Ok(make(spoken)), placement))
}

fn clock_follows(mut scan: Scan) -> bool {
    clocks::time(&mut scan, false).is_some_and(|time| time.form == TimeForm::Plain)
}

fn soon(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let start = *scan;
    let spoken = moments::from_now(scan, today)?;
    let length = duration::length(&mut start.moved_to(start.at + 1))?
        .ok()?
        .ends();
    let phrase = match start.key() {
        "in" => Ok(Phrase::Soon(spoken, length)),
        "within" => spoken.map(Phrase::Due),
        _ => spoken.map(Phrase::From),
    };
    Some((phrase, Placement::Edge))
}

/// What can only be a time of day: `14:00`, `3pm`, `9.30-10.15`.
fn clock(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let phrase = match scan.words(|scan| clocks::times(scan, false)) {
        Some(SaidRange(from, to)) => {
            let is_sure = from.form.max(to.form) == TimeForm::Plain;
            is_sure.then_some(Phrase::Start(from, Some(to)))?
        }
        None => {
            let time = clocks::time(scan, false).filter(|time| time.form == TimeForm::Plain)?;
            Phrase::Start(time, None)
        }
    };
    Some((Ok(phrase), Placement::Edge))
}

fn length(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let length = duration::length(scan)?.map(|length| Phrase::Length(length.ends()));
    Some((length, Placement::Edge))
}

fn figures(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let figure = |scan: &mut Scan| {
        let time = clocks::time(&mut { *scan }, false);
        scan.take(|key| {
            key.starts_with(|c: char| c.is_ascii_digit())
                .then_some(time)
        })
    };
    scan.eat("~|about|for|около");
    let first = scan.at;
    let start = figure(scan)?;
    let end = scan.attempt(|scan| {
        scan.need(DASH)?;
        figure(scan)
    });
    let text = scan.text_from(first);
    let length = duration::parse_range(text);
    // Nobody estimates 25:00.
    let is_bad_time = start.is_none() && text.contains(':');
    if (length.is_err() || is_bad_time) && end.is_none() {
        let is_time = text
            .split_once(':')
            .is_some_and(|(_, rest)| rest.len() == 2);
        let fault = text.parse::<Clock>().err();
        return Some((Err(fault.filter(|_| is_time)?), Placement::Last));
    }
    let figures = Figures {
        length,
        start: start.filter(|_| end != Some(None)),
        end: end.flatten(),
    };
    Some((Ok(Phrase::Figures(figures)), Placement::Edge))
}
