//! Cuts a line into words and phrases. Whether a phrase is a detail or a part of the name is
//! decided afterwards, from where it stands.

use super::chunk::{AFTER, Chunk, Figures, LUNCH, Matched, Phrase, Placement};
use super::ties::tied;
use super::when::{
    clock, day, ending, part, past, repeat, soon, span, start, stretch, sureness, zone,
};
use crate::language::clocks::{self, SaidTime};
use crate::language::dates::{self, DateForm, Period};
use crate::language::duration;
use crate::language::moments::{self, Present, SaidMoment};

use crate::language::scan::{DASH, Scan, quotation};

use crate::model::entry::names::{jobs_named, pick};
use crate::model::entry::values::{number, weight};
use crate::model::{Amount, Clock, Meeting, Parked, Scenario};

pub(super) const DUE: &str = "due by|due before|due no later than|due|by|before|deadline is|deadline|until|till|no later than|\
    on or before|prior to|ahead of|срок до|срок|до|к|ко|дедлайн|не позже|не позднее";
pub(super) const FROM: &str = "from|starting from|starting|not before|not_before|\
    no earlier than|с|со|начиная с|не раньше|не ранее";
/// In tokens, at each end of a line. It keeps a pasted paragraph from taking long.
const LONGEST_DETAILS: usize = 100;

type Reader = fn(&mut Scan, &Scenario, Present) -> Matched;

pub(super) fn chunks(mut scan: Scan, scenario: &Scenario, today: Present) -> Vec<Chunk> {
    let readers: [Reader; 19] = [
        signed, setting, parked, ending, span, stretch, repeat, start, tied, keyword, after, day,
        past, part, soon, clock, length, figures, zone,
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
        let placement = found.as_ref().map_or(Placement::Last, |found| found.1);
        let phrase = found.map(|found| found.0.unwrap_or_else(Phrase::Fault));
        chunks.push(Chunk {
            tokens: first..scan.at,
            placement,
            said: phrase.clone(),
            phrase,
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
    priority(scan).map(|word| (weight(word).map(Phrase::Weight), Placement::Last))
}

/// Gives the word that stands for it after a `!`.
fn priority(scan: &mut Scan) -> Option<&'static str> {
    const DEGREE: &str = "very|that|so|too|really|super|очень|особо";
    let is_negated = scan.eat("not a|not|non -|non|isn't|не");
    scan.eat(DEGREE);
    let word = scan.choose(&[
        ("low priority|low - priority|lowest priority|low prio|priority low|no rush|no hurry|unimportant|nonurgent|\
            низкий приоритет|приоритет низкий|с низким приоритетом|несрочно|неважно", "low"),
        ("high priority|high - priority|high prio|priority high|высокий приоритет|приоритет высокий|важно", "high"),
        ("top priority|highest priority|urgently|urgent|asap|срочно", "urgent"),
    ]);
    match word {
        Some("low") if is_negated => None,
        Some(_) if is_negated => Some("low"),
        None => (is_negated && scan.eat("important|priority|critical|к спеху|горит|приоритет"))
            .then_some("low"),
        Some(word) => {
            scan.eat("right now|right away|now|прямо сейчас|сейчас");
            Some(word)
        }
    }
}

/// `someday`, `waiting`, `chase friday`.
fn parked(scan: &mut Scan, scenario: &Scenario, today: Present) -> Matched {
    scenario.week.as_ref()?;
    if scan.eat(
        "someday / maybe|someday maybe|someday|some day|когда - нибудь|когда нибудь|как - нибудь",
    ) {
        return Some((Ok(Phrase::Parked(Parked::Someday)), Placement::Edge));
    }
    let is_waiting = scan.at > 0 && scan.eat("waiting|on hold|жду|в ожидании");
    let chase = |scan: &mut Scan| {
        // Elsewhere, "Invoice chase friday" is a job for Friday.
        (is_waiting || says_waiting(scan.moved_to(0))).then_some(())?;
        scan.need("chase up|chase them|chase it|chase|follow up|follow - up|remind me|nudge|ping|until|till|напомнить|спросить")?;
        scan.eat("on|by|в|во");
        dates::period(scan, today.date)
    };
    let chase = scan
        .attempt(chase)
        .map(|period| period.map(|period| period.first));
    (is_waiting || chase.is_some()).then(|| {
        let phrase = chase
            .transpose()
            .map(|date| Phrase::Parked(Parked::Waiting(date)));
        (phrase, Placement::Last)
    })
}

/// Whether a line that starts here tells of waiting for somebody.
pub(super) fn says_waiting(start: Scan) -> bool {
    const WAITING: &str = "waiting for|waiting on|waiting to hear|still waiting|awaiting|wait for|жду|ждем|ждать|ожидаю|ожидаем|в ожидании";
    let mut rest = start;
    start.sees(WAITING) || rest.eat("waiting|ожидание") && rest.after_punctuation()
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
    let (here, is_until) = (*scan, scan.back().sees("before|до"));
    // `by March` may mean its start or its end. With no year, April and May may be people.
    let month = |scan: &mut Scan| {
        let is_person =
            scan.sees("jan|april|may|june") && scan.moved_to(scan.at + 1).integer().is_none();
        let first = dates::named_month(scan, today.date).filter(|_| is_before && !is_person)?;
        let last = if is_until || here.either(false, true) {
            first.yesterday().ok()?
        } else {
            first.last_of_month()
        };
        let period = Some(Period::day(last, DateForm::Calendar));
        Some(Ok(SaidMoment {
            period,
            ..SaidMoment::default()
        }))
    };
    let Some(mut spoken) = scan
        .words(|scan| moments::moment(scan, today))
        .or_else(|| scan.words(month))
    else {
        let (from, _) = meeting_named(scan, scenario, today).filter(|_| is_before)?;
        return Some((Ok(Phrase::Due(from)), Placement::Last));
    };
    // What is due before next week is not due at its end.
    if let Ok(SaidMoment {
        period: Some(period),
        ..
    }) = &mut spoken
        && is_until
        && today.date < period.first
        && period.first < period.last
    {
        *period = Period::day(period.first.yesterday().ok()?, period.form);
    }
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
    // `after 3 days` counts from now, as `in 3 days` does.
    if let Some(later) = scan.words(|scan| {
        scan.need(AFTER)
            .and_then(|()| dates::later(scan, today.date))
    }) {
        let period = Some(later);
        return Some((
            Ok(Phrase::Day(SaidMoment {
                period,
                ..SaidMoment::default()
            })),
            Placement::Loose,
        ));
    }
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

fn length(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let length = duration::length(scan)?.map(|length| Phrase::Length(length.ends()));
    // "20 minutes early" is no job's length.
    (!scan.sees("ago|early|earlier|late|later|prior|in advance|ahead|old|назад|раньше|позже"))
        .then_some((length, Placement::Edge))
}

fn figures(scan: &mut Scan, scenario: &Scenario, today: Present) -> Matched {
    let figure = |scan: &mut Scan| {
        let time = clocks::time(&mut { *scan }, false);
        scan.take(|key| {
            key.starts_with(|c: char| c.is_ascii_digit())
                .then_some(time)
        })
    };
    // In `for 7 am` and `for 3 March`, the number begins a phrase of its own.
    if scan.eat("~|about|for|около")
        && (clock(&mut { *scan }, scenario, today).is_some()
            || dates::period(&mut { *scan }, today.date)
                .is_some_and(|day| day.is_ok_and(|day| day.form != DateForm::Figures)))
    {
        return None;
    }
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
