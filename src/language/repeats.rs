//! Repeats as they are said: `every friday`, `weekdays`, `mon-thu`, `monthly on the 1st`, `по средам`.

use jiff::civil::Weekday;

use super::dates::{ordinal, weekday};
use super::scan::Scan;
use crate::basics::Weekdays;

const EVERY: &str = "every|each|кажд*";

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

/// `every other friday`, `every 2 weeks`, `every first monday`: none may pass for a plainer rule.
fn with_gaps(scan: &mut Scan) -> Option<()> {
    if scan.eat("fortnightly|biweekly|every fortnight|every year|every quarter|every hour") {
        return Some(());
    }
    if scan.eat("yearly|annually|quarterly|twice a week|twice a day|twice a month") {
        return Some(());
    }
    let of_month = |scan: &mut Scan| {
        scan.eat("the");
        scan.need("first|second|third|fourth|last")?;
        weekday(scan)?;
        scan.need("of every month|of each month")
    };
    if scan.attempt(of_month).is_some() {
        return Some(());
    }
    if scan.eat("ежегодно|ежеквартально|каждый год|каждый квартал|каждый час")
    {
        return Some(());
    }
    scan.need(EVERY).or_else(|| scan.need("раз в"))?;
    if !scan.eat("other|first|second|third|fourth|last|перв*|втор*|трет*|последн*")
    {
        scan.attempt(ordinal).or_else(|| scan.count())?;
    }
    let unit = "day|days|week|weeks|month|months|hours|дня|дней|недел*|месяц*";
    scan.need(unit).or_else(|| weekday(scan).map(drop))?;
    scan.eat("of the month|of month|месяца");
    Some(())
}

fn monthly(scan: &mut Scan) -> Option<SaidRepeat> {
    let month = "monthly|every month|each month|once a month|ежемесячно|кажд* месяц*|раз в месяц";
    let day = |scan: &mut Scan| {
        scan.eat("on");
        scan.eat("the");
        if scan.eat("last day|в последний день") {
            return Some(31);
        }
        ordinal(scan).filter(|day| (1..=31).contains(day))
    };
    if scan.eat(month) {
        return Some(SaidRepeat::Monthly(scan.attempt(day)));
    }
    let every = scan.eat(EVERY);
    let day = day(scan)?;
    scan.eat("of");
    let named = scan.eat(month) || (every && scan.eat("the month|месяца"));
    (every || named).then_some(SaidRepeat::Monthly(Some(day)))
}

fn by_week(scan: &mut Scan) -> Option<SaidRepeat> {
    let all = "daily|every day|each day|everyday|every morning|ежедневно|каждый день|каждое утро";
    if scan.eat(all) {
        return Some(SaidRepeat::On(Weekdays::ALL));
    }
    let weekly =
        scan.eat("weekly|every week|each week|once a week|еженедельно|каждую неделю|раз в неделю");
    let days = scan.attempt(|scan| {
        let every = scan.eat(EVERY);
        scan.eat("on|по|в|во");
        let (days, plural) = days(scan)?;
        (weekly || every || plural).then_some(SaidRepeat::On(days))
    });
    days.or(weekly.then_some(SaidRepeat::Weekly))
}

/// The days, and whether the words repeat them even with no `every`.
fn days(scan: &mut Scan) -> Option<(Weekdays, bool)> {
    let weekend = Weekdays::from_iter([Weekday::Saturday, Weekday::Sunday]);
    let group = scan.choose(&[
        (
            "weekdays|workdays|working days|будням|будни|рабочим дням",
            (Weekdays::MONDAY_TO_FRIDAY, true),
        ),
        (
            "weekday|workday|working day|work day|business day|будний день|рабочий день",
            (Weekdays::MONDAY_TO_FRIDAY, false),
        ),
        ("weekends|выходным", (weekend, true)),
        ("weekend|выходные", (weekend, false)),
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
    Some((through, day(scan)?.0))
}

fn day(scan: &mut Scan) -> Option<(Weekday, bool)> {
    let plural = scan
        .listed("weekdays")
        .and_then(|day| Weekday::from_monday_zero_offset(day).ok());
    Some((plural.or_else(|| weekday(scan))?, plural.is_some()))
}
