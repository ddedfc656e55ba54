//! Repeats as they are said: `every friday`, `every 2 weeks`, `monthly on the last friday`, `по средам`, and their ends.

use jiff::civil::{Date, Weekday};

use super::dates::{self, DateForm, Stretch, month, ordinal, stretch_word, weekday};
use super::duration;
use super::moments::DayPart;
use super::scan::Scan;
use crate::basics::{Pattern, Positions, Weekdays};

pub(crate) const EVERY: &str = "every|each|кажд*|каждого";
const AND: &str = "and|&|и";
const LAST: &str = "last|final|последн*";
/// In days, weeks or months.
const LONGEST_INTERVAL: u32 = 366;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SaidRepeat {
    /// `weekly` and `monthly` alone leave its days empty. The line's date, or else today, settles them.
    pub pattern: Pattern,
    pub interval: u32,
    /// It keeps to the calendar's quarters or years, as `the end of every quarter` does.
    pub is_aligned: bool,
}

impl SaidRepeat {
    fn new(pattern: Pattern, interval: u32) -> Self {
        Self {
            pattern,
            interval,
            is_aligned: false,
        }
    }

    pub fn on(days: Weekdays) -> Self {
        Self::new(Pattern::Weekly(days), 1)
    }
}

/// When a repeat stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    On(Date),
    /// So long after it starts.
    Days(u32),
    Months(u32),
    Times(u32),
}

type Said = Option<Result<SaidRepeat, String>>;

pub(crate) fn rule(scan: &mut Scan) -> Said {
    if scan.attempt(unsupported).is_some() {
        return Some(Err(
            "a repeat names its days, as in every other friday, monthly on the 1st and 15th, or yearly from 5 March".into(),
        ));
    }
    let said = scan.attempt(by_month).or_else(|| scan.attempt(by_week))?;
    Some(said.and_then(|rule| match rule.interval {
        1..=LONGEST_INTERVAL => Ok(rule),
        0 => Err("a repeat with an interval of 0 never occurs".into()),
        _ => Err(format!(
            "a repeat comes at least every {LONGEST_INTERVAL} days, weeks or months"
        )),
    }))
}

/// `twice a week`, `every 2 hours`, `every few days`, `every 5 March`: none may pass for a plainer rule.
fn unsupported(scan: &mut Scan) -> Option<()> {
    let times = |scan: &mut Scan| {
        scan.need("twice|дважды")
            .or_else(|| scan.count().and_then(|_| scan.need("times|x|раз*")))?;
        scan.need("a|per|each|every|в")?;
        stretch_word(scan).map(drop)
    };
    if scan.eat("hourly|twice daily|twice weekly|twice monthly|bimonthly|ежечасно")
        || scan.attempt(times).is_some()
    {
        return Some(());
    }
    scan.need(EVERY)
        .or_else(|| scan.need("раз в|once a|once every"))?;
    let is_vague = scan.eat("few|half|несколько");
    let mut counted = *scan;
    if (counted.eat("other") || counted.count().is_some())
        && counted.sees("working|business|weekday|weekdays|workday|workdays|рабочи*")
    {
        return Some(());
    }
    let has_gap = scan.eat("other") || scan.attempt(ordinal).or_else(|| scan.count()).is_some();
    scan.eat("of");
    let is_odd = match stretch_word(scan) {
        Some(kind) => is_vague || has_gap && kind == Stretch::Weekend,
        None => {
            duration::unit(scan).is_some()
                || month(scan).is_some()
                || has_gap && DayPart::read(scan).is_some()
        }
    };
    is_odd.then_some(())
}

/// The count in `every 3 days` and `every other week`.
fn interval(scan: &mut Scan) -> Option<u32> {
    let other = scan.need("other|alternate").map(|()| 2);
    other
        .or_else(|| scan.attempt(ordinal))
        .or_else(|| scan.count())
}

/// `monthly`, `every 3 days`, `раз в две недели`: the unit, and how many of them.
fn cycle(scan: &mut Scan) -> Option<(Stretch, u32)> {
    let named = scan.choose(&[
        ("weekly|еженедельно", Stretch::Days(7)),
        ("monthly|ежемесячно", Stretch::Months(1)),
        ("ежеквартально", Stretch::Months(3)),
        ("ежегодно", Stretch::Months(12)),
    ]);
    // "Prepare quarterly report" has a name, and no repeat.
    let rare = |scan: &mut Scan| {
        let unit = scan.choose(&[
            ("fortnightly|biweekly|bi - weekly", Stretch::Days(14)),
            ("quarterly", Stretch::Months(3)),
            ("yearly|annually", Stretch::Months(12)),
        ])?;
        let is_detail = !scan.key().starts_with(char::is_alphabetic)
            || scan.sees("on|at|from|starting|until|till|for|by|due")
            || weekday(&mut { *scan }).is_some();
        is_detail.then_some(unit)
    };
    if let Some(unit) = named.or_else(|| scan.attempt(rare)) {
        return Some((unit, 1));
    }
    scan.need(EVERY)
        .or_else(|| scan.need("раз в|once a|once every|once per"))?;
    let count = interval(scan).unwrap_or(1);
    Some((stretch_word(scan)?, count))
}

fn months(scan: &mut Scan) -> Option<u32> {
    scan.attempt(|scan| match cycle(scan)? {
        (Stretch::Months(months), count) => Some(count.saturating_mul(months as u32)),
        _ => None,
    })
}

/// `the first and third Monday`, `the last working day`.
fn nth_weekday(scan: &mut Scan) -> Option<Result<Pattern, String>> {
    let nth = |scan: &mut Scan| {
        scan.eat("the");
        match scan.eat(LAST) {
            true => Some(Positions::LAST),
            // No month has a sixth Monday, and 0 is no position.
            false => ordinal(scan).map(|nth| if nth <= 5 { nth } else { 0 }),
        }
    };
    let mut nths = vec![nth(scan)?];
    while let Some(next) = scan.attempt(|scan| {
        scan.eat(AND);
        nth(scan)
    }) {
        nths.push(next);
    }
    let days = match scan.eat("working day|business day|work day|workday|weekday|рабочий день")
    {
        true => Weekdays::MONDAY_TO_FRIDAY,
        false => Weekdays::from_iter([day(scan)?.0]),
    };
    let nths = Positions::of(nths).ok_or(
        "that repeat never occurs: give the first to the fifth such day of a month, or the last",
    );
    Some(
        nths.map(|nths| Pattern::Nth(nths, days))
            .map_err(String::from),
    )
}

/// `the 1st and 15th`, `the end`, `1 и 15 числа`.
fn month_days(scan: &mut Scan) -> Option<Result<Pattern, String>> {
    let one = |scan: &mut Scan| {
        scan.eat("the");
        let named = [
            (
                "last day|end|последн* день|последн* число|конц*",
                Positions::LAST,
            ),
            ("start|beginning|начал*", 1),
        ];
        let ends_list = |scan: &mut Scan| {
            let day = scan.integer()?;
            let mut rest = *scan;
            (rest.eat(AND) && ordinal(&mut rest).is_some()).then_some(day)
        };
        let day = scan
            .choose(&named)
            .or_else(|| scan.attempt(ordinal))
            .or_else(|| ends_list(scan))?;
        scan.eat("day|день");
        Some(day)
    };
    let mut days = vec![one(scan)?];
    while let Some(next) =
        scan.attempt(|scan| (scan.eat(AND) || scan.after_punctuation()).then(|| one(scan))?)
    {
        days.push(next);
    }
    let wrong = days
        .iter()
        .copied()
        .find(|&day| Positions::of([day]).is_none());
    let fault = || {
        format!(
            "that repeat never occurs: no month has a day {}",
            wrong.unwrap_or(0)
        )
    };
    Some(Positions::of(days).map(Pattern::Monthly).ok_or_else(fault))
}

fn by_month(scan: &mut Scan) -> Said {
    let within = |scan: &mut Scan| {
        scan.eat("on|at|в|во");
        scan.attempt(nth_weekday).or_else(|| month_days(scan))
    };
    if let Some(interval) = months(scan) {
        // "Monthly start the backup" names no day.
        let is_verb = scan.sees("start|end")
            && scan
                .moved_to(scan.at + 1)
                .key()
                .starts_with(char::is_alphabetic);
        let pattern = scan.attempt(|scan| within(scan).filter(|_| !is_verb));
        let is_aligned = scan.back().sees("start|end|beginning|конц*|начал*");
        let pattern = pattern.unwrap_or(Ok(Pattern::Monthly(Positions::default())));
        return Some(pattern.map(|pattern| SaidRepeat {
            pattern,
            interval,
            is_aligned,
        }));
    }
    let every = scan.eat(EVERY);
    let start = *scan;
    let pattern = within(scan)?;
    let interval = scan.attempt(|scan| {
        scan.eat("of|in");
        months(scan).or_else(|| (every && scan.eat("the month|month|месяца")).then_some(1))
    });
    let is_aligned = scan.back().sees("quarter|year|квартала|года");
    if interval.is_none() {
        let is_meant = match pattern {
            // `every second Friday` mostly means every other one.
            Ok(Pattern::Nth(nths, _))
                if nths.iter().count() == 1 && (2..5).any(|nth| nths.contains(nth)) =>
            {
                every && start.either(false, true)
            }
            Ok(Pattern::Nth(..)) => every,
            // `every 3rd day` and `every second week` count days and weeks.
            _ => {
                every
                    && !start.sees("start|end|beginning|first|second")
                    && !scan.back().sees("day|день")
                    && stretch_word(&mut { *scan }).is_none()
            }
        };
        is_meant.then_some(())?;
    }
    Some(pattern.map(|pattern| SaidRepeat {
        pattern,
        interval: interval.unwrap_or(1),
        is_aligned,
    }))
}

fn by_week(scan: &mut Scan) -> Said {
    // The part of the day is left for the caller to take.
    let by_part = |scan: &mut Scan| {
        scan.need(EVERY)
            .or_else(|| scan.need("по"))
            .filter(|()| scan.back().sees(EVERY) || scan.sees("утрам|вечерам"))
            .and_then(|()| DayPart::read(&mut { *scan }))
    };
    let weeks = |scan: &mut Scan| {
        scan.attempt(|scan| match cycle(scan)? {
            (Stretch::Days(days @ 7..), count) => Some(count.saturating_mul(days as u32 / 7)),
            _ => None,
        })
    };
    let in_days = scan.attempt(|scan| cycle(scan).filter(|cycle| cycle.0 == Stretch::Days(1)));
    if let Some((_, count @ (0 | 2..))) = in_days {
        return Some(Ok(SaidRepeat::new(Pattern::Daily, count)));
    }
    let weekly = in_days.is_none().then(|| weeks(scan)).flatten();
    let is_daily = weekly.is_none()
        && (in_days.is_some()
            || scan.eat("daily|nightly|every single day|everyday|ежедневно")
            || scan.attempt(by_part).is_some());
    let named = scan.attempt(|scan| {
        let every = scan.eat(EVERY);
        let gap = (every || scan.sees("alternate"))
            .then(|| interval(scan))
            .flatten();
        scan.eat("on|по|в|во");
        let (days, plural) = days(scan)?;
        let after = scan.attempt(|scan| {
            scan.eat("of");
            weeks(scan)
        });
        let gap = gap.or(after).or(weekly);
        (gap.is_some() || every || plural).then_some((days, gap.unwrap_or(1)))
    });
    let Some((days, interval)) = named.or(is_daily.then_some((Weekdays::ALL, 1))) else {
        return weekly
            .map(|weeks| Ok(SaidRepeat::new(Pattern::Weekly(Weekdays::default()), weeks)));
    };
    let except = scan.attempt(|scan| {
        scan.need("except for|except on|except|but not|but|excluding|кроме")?;
        scan.need("выходных")
            .map(|()| (weekend(), true))
            .or_else(|| self::days(scan))
    });
    let is_kept = |day: &Weekday| except.is_none_or(|(except, _)| !except.contains(*day));
    let days: Weekdays = days.iter().filter(is_kept).collect();
    Some(match days.is_empty() {
        true => Err("that leaves no day to repeat on".into()),
        false => Ok(SaidRepeat::new(Pattern::Weekly(days), interval)),
    })
}

/// `until 5 March`, `for 6 weeks`, `4 times`, `до конца февраля`.
pub(crate) fn ending(scan: &mut Scan, today: Date) -> Option<Result<Ending, String>> {
    let times = |scan: &mut Scan| scan.count().filter(|_| scan.eat("times|раз|раза"));
    let is_for = scan.eat("for the next|for|в течение");
    if let Some(times) = scan.attempt(times) {
        return Some(Ok(Ending::Times(times)));
    } else if is_for {
        let count = scan
            .count()
            .or_else(|| scan.need("a").map(|()| 1))
            .unwrap_or(1);
        return match stretch_word(scan)? {
            Stretch::Days(days) => Some(Ok(Ending::Days(count.saturating_mul(days as u32)))),
            Stretch::Months(months) => {
                Some(Ok(Ending::Months(count.saturating_mul(months as u32))))
            }
            Stretch::Weekend => None,
        };
    }
    let (start, is_russian) = (*scan, scan.sees("до|по"));
    scan.need("until|till|through|thru|up to|ending on|ending|ends on|ends|до|по")?;
    let last = match scan.attempt(|scan| dates::period(scan, today)) {
        // In `каждый понедельник до среды`, Wednesday is each week's deadline.
        Some(Ok(period)) if is_russian && period.form == DateForm::Weekday => return None,
        Some(period) => period.map(|period| period.last),
        None => {
            let first = dates::named_month(scan, today)?;
            let is_included = start.sees("through|thru|по") || start.either(true, false);
            Ok(if is_included {
                first.last_of_month()
            } else {
                first.yesterday().ok()?
            })
        }
    };
    Some(last.map(Ending::On))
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
