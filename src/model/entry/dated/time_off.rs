//! A line that takes days off: `Day off 22 Jan`, `PTO friday`, `Vacation in Spain 12-14 Jan`, `Отпуск с 12 по 14 января`.
//!
//! Such a line holds a word for time off, its days, and nothing else. So `Plan the vacation friday` stays a job.

use jiff::civil::Date;

use super::occasion::Occasion;
use crate::language::dates::{self, Stretch};
use crate::language::moments::{self, DayPart};
use crate::language::repeats;
use crate::language::scan::Scan;
use crate::model::entry::reading::Entry;
use crate::model::moment::{dates_from, days_between};
use crate::model::{Clock, Days, Meeting};

const NAMES: &str = "days off|day off|day - off|time off|week off|off work|off sick|out sick|off|pto|ooo|out of the office|out of office|\
    vacation days|vacation day|vacation|public holiday|bank holiday|holidays|holiday|annual leave|sick leave|parental leave|\
    paid leave|unpaid leave|leave|sick day|sick|personal day|\
    отпуск*|выходной день|выходной|отгул*|больничн*|нерабочий день|праздник|не работаю";
const FILLERS: &str = "i'm|i am|i'll be|taking|take|a|on|for|from|starting|and|&|-|all day|\
    я|беру|буду|у меня|в|во|на|с|со|и|весь день";
const UNTIL: &str = "until|till|through|thru|to|до|по";
/// In days: the longest time off, and the longest that needs no year to show that it is meant.
const LONGEST: i64 = 366;
const LONGEST_WITHOUT_YEAR: i64 = 183;
/// In days. A date this far ahead is last week's, read as next year's.
const FARTHEST_WITHOUT_YEAR: i64 = 350;

#[derive(Default)]
struct Said {
    name: Option<String>,
    dates: Vec<Date>,
    /// So many days in a row, or so many working days.
    length: Option<(u32, bool)>,
    part: Option<DayPart>,
    repeat: Option<repeats::SaidRepeat>,
}

/// `None` if the line is not about time off.
pub(super) fn read(mut scan: Scan, at: Occasion) -> Option<Result<Entry, String>> {
    let today = at.today;
    let (mut said, mut fault) = (Said::default(), None);
    while !scan.is_done() {
        let start = scan.at;
        // In `for two weeks from 1 Feb`, the weeks do not count on to a later day.
        let is_length = scan.back().sees("for|на")
            || length(&mut { scan }).is_some_and(|length| length.0 > 1 && length.0 != 7);
        let read = if let Some(length) = scan.words(|scan| length(scan).filter(|_| is_length)) {
            said.length = Some(length);
            Ok(())
        } else if let Some(ends) = scan.words(|scan| dates::span(scan, today.date)) {
            ends.and_then(|(first, last)| said.take(first.first, last))
        } else if let Some(rule) =
            scan.words(|scan| scan.sees(repeats::EVERY).then(|| repeats::rule(scan))?)
        {
            rule.map(|rule| said.repeat = Some(rule))
        } else if let Some(day) = scan.words(|scan| moments::day(scan, today)) {
            day.and_then(|day| {
                said.part = said.part.or(day.part);
                day.period
                    .map_or(Ok(()), |period| said.take(period.first, period.last))
            })
        } else if let Some(last) = scan.words(|scan| {
            scan.need(UNTIL)
                .and_then(|()| dates::period(scan, today.date))
        }) {
            let first = said.dates.last().copied().unwrap_or(today.date);
            last.and_then(|last| said.take(first, last.last))
        } else if let Some(length) = scan.words(length) {
            said.length = Some(length);
            Ok(())
        } else if said.name.is_none() && scan.words(|scan| scan.need(NAMES)).is_some() {
            let name = scan.text_from(start).to_owned();
            scan.attempt(|scan| remark(scan, today.date));
            said.name = Some(name);
            Ok(())
        } else {
            scan.need(FILLERS).map(Ok)?
        };
        fault = fault.or(read.err());
    }
    let name = said.name.take()?;
    Some(fault.map_or_else(|| said.entry(name, at), Err))
}

/// `3 days`, `two weeks`.
fn length(scan: &mut Scan) -> Option<(u32, bool)> {
    let count = scan.count().or_else(|| scan.need("a").map(|()| 1));
    // The `day` of `a day off` is the name's.
    let count = count
        .or(scan.sees("неделю").then_some(1))
        .filter(|&count| count > 1 || !scan.sees("day off"))?;
    match dates::stretch_word(scan)? {
        Stretch::Days(1) => Some((count, true)),
        Stretch::Days(days) => Some((count.saturating_mul(days as u32), false)),
        _ => None,
    }
}

/// Takes the words that say where or why, as in `Vacation in New York` and `Day off: moving house`.
fn remark(scan: &mut Scan, today: Date) -> Option<()> {
    let next = scan.tokens.get(scan.at)?;
    let is_apart = scan.after_punctuation() || scan.line[..next.span.start].ends_with('(');
    let is_place = !scan.back().sees("leave") && scan.eat("in|to|with|в|на");
    let is_word = |scan: Scan| {
        let is_date =
            dates::period(&mut { scan }, today).is_some() || dates::month(&mut { scan }).is_some();
        let is_known = is_date
            || [FILLERS, UNTIL, repeats::EVERY]
                .iter()
                .any(|words| scan.sees(words));
        let is_proper = scan.raw().starts_with(char::is_uppercase);
        scan.key().starts_with(char::is_alphabetic)
            && !is_known
            && (is_apart || is_place && is_proper)
    };
    // `Vacation: book flights friday` may as well be a job.
    (is_word(*scan) && (is_place || scan.either(true, false))).then_some(())?;
    while is_word(*scan) {
        scan.word();
    }
    Some(())
}

impl Said {
    fn take(&mut self, first: Date, last: Date) -> Result<(), String> {
        let days = days_between(first, last);
        if days < 0 {
            return Err("that time off ends before it starts".into());
        } else if days >= LONGEST {
            return Err("time off may last a year at most".into());
        }
        self.dates.extend(dates_from(first).take(days as usize + 1));
        Ok(())
    }

    fn entry(mut self, name: String, at: Occasion) -> Result<Entry, String> {
        let scenario = at.scenario;
        self.dates.sort_unstable();
        self.dates.dedup();
        if let (Some((count, is_working)), &[first]) = (self.length, &self.dates[..]) {
            let dates = dates_from(first).take(LONGEST as usize);
            let counts = |date: &Date| !is_working || scenario.hours_on(*date).is_some();
            self.dates = dates.filter(counts).take(count as usize).collect();
        }
        let has_year = at
            .scan
            .line
            .split(|c: char| !c.is_ascii_digit())
            .any(|digits| digits.len() == 4);
        if let (&[first, .., last] | &[first @ last], false) = (&self.dates[..], has_year) {
            // With no year, a last day before the first is read as next year's.
            if days_between(first, last) > LONGEST_WITHOUT_YEAR
                || days_between(at.today.date, first) > FARTHEST_WITHOUT_YEAR
            {
                return Err("that time off ends before it starts, or is far off; give the year if it is meant".into());
            }
        }
        // Hours are set for whole days, so a part of one, and what repeats, take their time as a meeting does.
        let noon = Clock::from_minutes(13 * 60);
        let (from, to) = match self.part {
            None => (Clock::default(), Clock::from_minutes(Clock::DAY)),
            Some(DayPart::Morning) => (Clock::default(), noon),
            Some(part) => (
                part.start().unwrap_or(noon),
                Clock::from_minutes(Clock::DAY),
            ),
        };
        let meeting = |days| Meeting {
            days,
            ..Meeting::new(&name, from, to)
        };
        match (self.repeat, &self.dates[..]) {
            (Some(rule), dates) => {
                let (first, last) = (
                    dates.first().copied(),
                    dates.get(1..).and_then(<[Date]>::last).copied(),
                );
                let rule = super::assemble::recurrence_of(
                    rule,
                    first,
                    last.map(repeats::Ending::On),
                    at.today.date,
                )?;
                Ok(Entry::Meeting(meeting(Days::Every(rule))))
            }
            (None, []) => Err(format!(
                "time off needs its days, as in {name} friday; put the name in quotes if it is a job"
            )),
            (None, [.., last]) if *last < at.today.date => {
                Err("that time off is over already".into())
            }
            (None, &[date]) if self.part.is_some() => Ok(Entry::Meeting(meeting(Days::On(date)))),
            (None, _) if self.part.is_some() => {
                Err("give half a day off in a line of its own".into())
            }
            (None, _) => Ok(Entry::TimeOff {
                name,
                dates: self.dates,
            }),
        }
    }
}
