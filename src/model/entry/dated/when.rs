//! The phrases that say when with no keyword before them: `friday`, `at 3pm`, `9-12 March`, `every night`.

use super::chunk::{Matched, Phrase, Placement};
use crate::language::clocks::{self, SaidRange, SaidTime, TimeForm};
use crate::language::dates::{self, DateForm, Period};
use crate::language::moments::{self, DayPart, Present, SaidMoment};
use crate::language::repeats::{self, Ending, SaidRepeat};
use crate::language::scan::Scan;
use crate::language::{duration, zones};
use crate::model::moment::dates_from;
use crate::model::{Pattern, Scenario, Weekdays};

/// `9-12 March`, `from monday to wednesday`.
pub(super) fn span(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let (start, is_led) = (*scan, scan.sees("from|between|с|со"));
    let (first, last) = match dates::span(scan, today.date)? {
        Ok(ends) => ends,
        Err(fault) => return Some((Err(fault), Placement::Loose)),
    };
    // `mon-thu` is a repeat, and `from Monday to Thursday` may be one.
    if first.form == DateForm::Weekday && dates::weekday(&mut scan.back()).is_some() {
        let dates = dates_from(first.first).take_while(|date| *date <= last);
        let days: Weekdays = dates.take(7).map(|date| date.weekday()).collect();
        let is_usual = days == Weekdays::MONDAY_TO_FRIDAY;
        let has_time = (0..scan.tokens.len())
            .any(|at| clock_follows(scan.moved_to(at)) || scan.moved_to(at).sees("at|в"));
        if !is_led {
            return None;
        } else if has_time && start.either(is_usual, !is_usual) {
            return Some((
                Ok(Phrase::Repeat(SaidRepeat::on(days), None)),
                Placement::Edge,
            ));
        }
    }
    let period = Some(Period {
        last,
        form: DateForm::Span,
        ..first
    });
    let span = SaidMoment {
        period,
        ..SaidMoment::default()
    };
    Some((Ok(Phrase::Day(span)), Placement::Edge))
}

/// `in the evening`, `утром`.
pub(super) fn part(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let placement = if scan.raw().is_ascii() {
        Placement::Edge
    } else {
        Placement::Firm
    };
    Some((Ok(Phrase::Part(DayPart::alone(scan)?)), placement))
}

/// `from 10 to 11`, `between 2 and 3pm`, `from 2pm for an hour`.
pub(super) fn stretch(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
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
pub(super) fn sureness(form: TimeForm) -> Placement {
    match form {
        TimeForm::Digits => Placement::Last,
        TimeForm::Hour => Placement::Edge,
        _ => Placement::Firm,
    }
}

/// `at 12`, `at 2-3pm`, `around 3pm`.
pub(super) fn start(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    const ROUGHLY: &str = "about|around|approximately|approx|roughly|примерно|около|где - то";
    scan.eat("starts|starting|beginning|начало");
    let is_around = scan.sees("around");
    let is_rough = scan.eat(ROUGHLY);
    let is_set = scan.back().sees("alarm|reminder|будильник") && scan.eat("for|на");
    let is_led = is_set || scan.eat("at|@|в районе|часов в|часа в|в");
    scan.eat(ROUGHLY);
    let mut one = *scan;
    let time = clocks::time(&mut one, is_led);
    // `at ten to six` is one time.
    let times = scan.words(|scan| clocks::times(scan, is_led).filter(|_| scan.at > one.at));
    let (from, to, form) = match times {
        Some(times) => (times.0, Some(times.1), times.form()),
        None => {
            *scan = one;
            (time?, None, time?.form)
        }
    };
    let placement = if to.is_some() && form != TimeForm::Digits {
        Placement::Firm
    } else {
        sureness(form)
    };
    // `around 3` is a time, and `around 20` a duration.
    let is_time = form == TimeForm::Plain
        || is_around && to.is_none() && form != TimeForm::Digits && !from.is_round_number();
    (is_led || is_rough && is_time).then_some((Ok(Phrase::Start(from, to)), placement))
}

pub(super) fn repeat(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    scan.eat("repeat|repeats|repeating|recurring");
    // "Weekly report" and "Mondays only" are names.
    let is_firm = scan
        .sees("every|each|кажд*|по|ежедневно|еженедельно|ежемесячно|ежеквартально|ежегодно|раз в");
    let (first, is_nightly) = (scan.at, scan.sees("nightly"));
    let rule = repeats::rule(scan)?;
    let part = DayPart::read(scan).or(is_nightly.then_some(DayPart::Evening));
    let placement = match scan.at - first {
        _ if is_firm => Placement::Firm,
        1 => Placement::Loose,
        _ => Placement::Edge,
    };
    Some((rule.map(|rule| Phrase::Repeat(rule, part)), placement))
}

/// `until 5 March` and `for 6 weeks`, after a repeat. With a time of day, `until` gives each occurrence's deadline.
pub(super) fn ending(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let start = *scan;
    let ending = repeats::ending(scan, today.date)?;
    let has_time = !start.sees("for|в течение")
        && moments::moment(&mut start.moved_to(start.at + 1), today)
            .is_some_and(|said| said.is_ok_and(|said| said.time.is_some()));
    let repeat_at = |at: usize| {
        let mut here = start.moved_to(at);
        let rule = repeats::rule(&mut here)?.ok()?;
        // "Weekly report" is a name, and so is "Send the weekly report".
        let is_name = here.at == at + 1
            && (at == 0
                || here.at < start.at
                    && here.key().starts_with(char::is_alphabetic)
                    && !here.sees("at|from|starting|в|с"));
        (!is_name).then_some(rule)
    };
    let rule = (0..start.at).find_map(repeat_at).filter(|_| !has_time)?;
    // In `every month for 2 days`, the days are the job's length.
    let is_length = matches!(ending, Ok(Ending::Days(..7)))
        && !matches!(
            rule.pattern,
            Pattern::Daily | Pattern::Weekly(Weekdays::ALL | Weekdays::MONDAY_TO_FRIDAY)
        );
    (!is_length).then(|| (ending.map(Phrase::Until), Placement::Firm))
}

pub(super) fn day(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let russian = scan.sees("в|во");
    let only_starts = scan.back().sees("start|starts");
    // The preposition of "в марте" belongs to the date.
    let announced = moments::day(&mut { *scan }, today).is_none() && scan.eat("on|в|во");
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
        _ => Placement::Edge,
    };
    let make = if only_starts && !time_follows {
        Phrase::From
    } else {
        Phrase::Day
    };
    Some((Ok(make(spoken)), placement))
}

/// `yesterday`, `last Friday`.
pub(super) fn past(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let day = SaidMoment {
        period: Some(dates::past(scan, today.date)?),
        ..SaidMoment::default()
    };
    Some((Ok(Phrase::Day(day)), Placement::Edge))
}

/// The zone in `9am tomorrow PST`, which stands apart from its time.
pub(super) fn zone(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    scan.eat("in");
    Some((Ok(Phrase::Zone(zones::zone(scan)?)), Placement::Loose))
}

fn clock_follows(mut scan: Scan) -> bool {
    clocks::time(&mut scan, false).is_some_and(|time| time.form == TimeForm::Plain)
}

/// `in 25 minutes` is when a job starts, and `within an hour` when it is due.
pub(super) fn soon(scan: &mut Scan, _: &Scenario, today: Present) -> Matched {
    let make = if scan.sees("within|in the next") {
        Phrase::Due
    } else {
        Phrase::From
    };
    let placement = if scan.sees("через") {
        Placement::Firm
    } else {
        Placement::Edge
    };
    Some((moments::from_now(scan, today)?.map(make), placement))
}

/// What can only be a time of day: `14:00`, `3pm`, `9.30-10.15`.
pub(super) fn clock(scan: &mut Scan, _: &Scenario, _: Present) -> Matched {
    let phrase = match scan.words(|scan| clocks::times(scan, false)) {
        Some(SaidRange(from, to)) => {
            let is_sure = from.form.max(to.form) == TimeForm::Plain
                || to.form == TimeForm::Digits && from.form == to.form;
            is_sure.then_some(Phrase::Start(from, Some(to)))?
        }
        None => {
            let time = clocks::time(scan, false).filter(|time| time.form == TimeForm::Plain)?;
            Phrase::Start(time, None)
        }
    };
    Some((Ok(phrase), Placement::Edge))
}
