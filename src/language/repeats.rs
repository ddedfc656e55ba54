//! Repeats as they are said: `every friday`, `weekdays`, `mon-thu`, `monthly on the 1st`, `по средам`.

use jiff::civil::Weekday;

use super::dates::{Stretch, month, ordinal, stretch_word, weekday};
use super::duration;
use super::moments::DayPart;
use super::scan::Scan;
use crate::basics::Weekdays;

pub(crate) const EVERY: &str = "every|each|кажд*";
const MONTHLY: &str = "monthly|every month|each month|once a month|ежемесячно|кажд* месяц*|каждого месяца|раз в месяц";

/// What `weekly` and `monthly` leave open, the line's date or else today settles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SaidRepeat {
    On(Weekdays),
    Weekly,
    Monthly(Option<u32>),
}

pub(crate) fn rule(scan: &mut Scan) -> Option<Result<SaidRepeat, String>> {
    if scan.attempt(with_gaps).is_some() {
        return Some(Err(
            "a repeat is daily, on named days of the week, or monthly".into(),
        ));
    }
    scan.attempt(monthly)
        .or_else(|| scan.attempt(by_week))
        .map(Ok)
}

/// `every other friday`, `every 2 weeks`, `the first monday of every month`: none may pass for a plainer rule.
fn with_gaps(scan: &mut Scan) -> Option<()> {
    if scan.eat("fortnightly|biweekly|bi - weekly|yearly|annually|quarterly|hourly|twice daily|twice weekly|ежегодно|ежеквартально|ежечасно") {
        return Some(());
    }
    let nth_weekday = |scan: &mut Scan| {
        scan.eat("on|в|во");
        scan.eat("the");
        scan.need("last|последн*")
            .or_else(|| ordinal(scan).map(drop))?;
        weekday(scan)
            .map(drop)
            .or_else(|| scan.need("working day|business day|weekday|week|weekend"))
    };
    let in_month = |scan: &mut Scan| {
        let is_first = scan.eat(MONTHLY);
        nth_weekday(scan)?;
        scan.eat("of|in");
        (scan.eat(MONTHLY) || is_first).then_some(())
    };
    let times = |scan: &mut Scan| {
        scan.need("twice|дважды")
            .or_else(|| scan.count().and_then(|_| scan.need("times|x|раз*")))?;
        scan.need("a|per|each|every|в")?;
        stretch_word(scan).map(drop)
    };
    if scan
        .attempt(in_month)
        .or_else(|| scan.attempt(times))
        .is_some()
    {
        return Some(());
    }
    scan.need(EVERY)
        .or_else(|| scan.need("раз в|once a|once every"))?;
    if scan.attempt(nth_weekday).is_some() {
        scan.eat("of the month|of month|месяца");
        return Some(());
    }
    let has_gap = scan.eat("other|few|half|alternate")
        || scan
            .attempt(ordinal)
            .or_else(|| scan.count())
            .is_some_and(|count| count > 1);
    scan.eat("of");
    let is_odd = match stretch_word(scan) {
        Some(kind) => has_gap || matches!(kind, Stretch::Months(2..) | Stretch::Days(14)),
        None => {
            duration::unit(scan).is_some()
                || month(scan).is_some()
                || has_gap && (days(scan).is_some() || DayPart::read(scan).is_some())
        }
    };
    is_odd.then_some(())
}

fn monthly(scan: &mut Scan) -> Option<SaidRepeat> {
    let day = |scan: &mut Scan| {
        scan.eat("on|at|в");
        scan.eat("the");
        let named = [
            ("last day|end|последн* день|конц*", 31),
            ("start|beginning|first day|начал*", 1),
        ];
        let day = scan
            .choose(&named)
            .or_else(|| ordinal(scan).filter(|day| (1..=31).contains(day)))?;
        scan.eat("day");
        Some(day)
    };
    if scan.eat(MONTHLY) {
        // "Monthly start the backup" names no day.
        let is_verb = scan.sees("start|end");
        return Some(SaidRepeat::Monthly(
            scan.attempt(|scan| day(scan).filter(|_| !is_verb)),
        ));
    }
    let every = scan.eat(EVERY);
    let is_number = !scan.sees("start|end|beginning|first|second");
    let day = day(scan)?;
    scan.eat("of");
    let named = scan.eat(MONTHLY) || (every && scan.eat("the month|month|месяца"));
    (every && is_number || named).then_some(SaidRepeat::Monthly(Some(day)))
}

fn by_week(scan: &mut Scan) -> Option<SaidRepeat> {
    // The part of the day is left for the caller to take.
    let by_part = |scan: &mut Scan| {
        scan.need(EVERY)
            .or_else(|| scan.need("по"))
            .filter(|()| scan.back().sees(EVERY) || scan.sees("утрам|вечерам"))
            .and_then(|()| DayPart::read(&mut { *scan }))
    };
    let all = "daily|nightly|every day|each day|every single day|everyday|once a day|ежедневно|каждый день|раз в день";
    let weekly =
        scan.eat("weekly|every week|each week|once a week|еженедельно|каждую неделю|раз в неделю");
    let is_daily = !weekly && (scan.eat(all) || scan.attempt(by_part).is_some());
    let named = scan.attempt(|scan| {
        let every = scan.eat(EVERY);
        scan.eat("on|по|в|во");
        let (days, plural) = days(scan)?;
        let weekly = scan.eat("every week|each week|of every week|weekly") || weekly;
        (weekly || every || plural).then_some(days)
    });
    let Some(days) = named.or(is_daily.then_some(Weekdays::ALL)) else {
        return weekly.then_some(SaidRepeat::Weekly);
    };
    let except = scan.attempt(|scan| {
        scan.need("except for|except on|except|but not|but|excluding|кроме")?;
        scan.need("выходных")
            .map(|()| (weekend(), true))
            .or_else(|| self::days(scan))
    });
    let is_kept = |day: &Weekday| except.is_none_or(|(except, _)| !except.contains(*day));
    Some(SaidRepeat::On(days.iter().filter(is_kept).collect()))
}

fn weekend() -> Weekdays {
    Weekdays::from_iter([Weekday::Saturday, Weekday::Sunday])
}

/// The days, and whether the words repeat them even with no `every`.
fn days(scan: &mut Scan) -> Option<(Weekdays, bool)> {
    let group = scan.choose(&[
        (
            "weekdays|workdays|working days|будням|будни|рабочим дням",
            (Weekdays::MONDAY_TO_FRIDAY, true),
        ),
        (
            "weekday|week day|workday|working day|work day|business day|будний день|рабочий день",
            (Weekdays::MONDAY_TO_FRIDAY, false),
        ),
        ("weekends|выходным", (weekend(), true)),
        ("weekend|выходные", (weekend(), false)),
    ]);
    if group.is_some() {
        return group;
    }
    let (mut last, plural) = day(scan)?;
    let mut days = vec![last];
    while let Some((through, next)) = scan.attempt(further_day) {
        while through && last != next {
            last = last.next();
            days.push(last);
        }
        days.push(next);
        last = next;
    }
    let repeats = plural || days.len() > 1;
    Some((days.into_iter().collect(), repeats))
}

/// The next day of a list, and whether those between are meant too.
fn further_day(scan: &mut Scan) -> Option<(bool, Weekday)> {
    let through = scan.eat("-|to|through|thru");
    scan.eat("and|&|/|+|и");
    scan.eat("every|on|по");
    Some((through, day(scan)?.0))
}

fn day(scan: &mut Scan) -> Option<(Weekday, bool)> {
    let plural = scan
        .listed("weekdays")
        .and_then(|day| Weekday::from_monday_zero_offset(day).ok());
    Some((plural.or_else(|| weekday(scan))?, plural.is_some()))
}
