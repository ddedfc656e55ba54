//! The one-line entry: `Budget review 45-90m !5 due 15:00 after Call finance`.
//!
//! The name runs up to the first word from which the rest of the line reads as details, so
//! names may hold numbers and keywords. Quotes around a name settle any doubt.

use super::text::{count, nearest, quoted};
use super::{Amount, Clock, Goal, Job, Meeting, Scenario, duration};

/// The range of a job entered without one.
const DEFAULT_RANGE: (i64, i64) = (15, 45);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Entry {
    Job { job: Box<Job>, courses: Vec<usize>, assumed_range: bool },
    Meeting(Meeting),
}

pub(crate) fn parse(scenario: &Scenario, line: &str) -> Result<Entry, String> {
    if let Some((name, rest)) = line.trim().strip_prefix('"').and_then(|rest| rest.split_once('"'))
        && let Ok(entry) = details(scenario, name, &rest.split_whitespace().collect::<Vec<_>>())
    {
        return Ok(entry);
    }
    let words: Vec<&str> = line.split_whitespace().collect();
    if scenario.goal() == Goal::FlowShop {
        return flow_job(scenario, &words);
    }
    // `1:00-1:30` is a range of durations, but nobody estimates `9:30-9:45`.
    if let Some((name, range)) = split_clock_range(&words)
        && range.contains([':', '.', 'a', 'p'])
        && range.split(['-', '–']).next().is_some_and(|from| {
            from.parse::<Clock>().is_ok_and(|from| from.minutes() >= 360 || range.contains(['a', 'p']))
        })
    {
        return meeting(&format!("{name} {range}")).map(Entry::Meeting);
    }
    let mut slip = None;
    for split in words.len().saturating_sub(LONGEST_DETAILS).max(1)..=words.len() {
        let tail = &words[split..];
        if !tail.first().is_none_or(|word| is_numeric(word) || is_keyword(word)) {
            continue;
        }
        // A number before a keyword or the end is meant as the duration, so a fault there is reported.
        let meant =
            tail.first().is_some_and(|word| is_numeric(word) || word.starts_with('!') && word.len() > 1)
                && tail.get(1).is_none_or(|word| is_keyword(word));
        match (details(scenario, &words[..split].join(" "), tail), slip) {
            (Ok(Entry::Job { assumed_range: true, .. }), Some(slip)) => return Err(slip),
            (Ok(entry), _) => return Ok(entry),
            (Err(fault), _) if meant && duration::parse_range(tail[0]).is_ok() => return Err(fault),
            (Err(fault), earlier) => slip = earlier.or(meant.then_some(fault)),
        }
    }
    Err("a job needs a name".into())
}

/// In words; it keeps a pasted paragraph from taking quadratic time.
const LONGEST_DETAILS: usize = 200;

fn is_numeric(word: &str) -> bool {
    word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit())
}

fn is_keyword(word: &str) -> bool {
    word.starts_with(['!', '+']) || word.contains('=') || keyword(word).is_some()
}

/// The keyword, and the value if it is attached as in `due:15:00`.
fn keyword(word: &str) -> Option<(&'static str, &str)> {
    let (head, value) = word.split_once(':').unwrap_or((word, ""));
    let known = ["due", "by", "from", "not_before", "after", "whole"];
    Some((known.into_iter().find(|known| known.eq_ignore_ascii_case(head))?, value))
}

fn details(scenario: &Scenario, name: &str, mut words: &[&str]) -> Result<Entry, String> {
    let mut job = Job::new(name, Amount::whole(DEFAULT_RANGE.0), Amount::whole(DEFAULT_RANGE.1));
    let (mut courses, mut assumed_range) = (Vec::new(), true);
    while let Some((&word, rest)) = words.split_first() {
        let run = &rest[..rest.iter().position(|word| is_keyword(word)).unwrap_or(rest.len())];
        let mut used = 0;
        if let Some(weight) = word.strip_prefix('!') {
            job.weight = number(weight).map_err(|fault| format!("weight: {fault}"))?;
        } else if let Some(course) = word.strip_prefix('+') {
            courses.push(pick("course", course, scenario.courses.iter().map(|course| course.name.as_str()))?);
        } else if let Some((resource, amount)) = word.split_once('=') {
            let names = scenario.resources.iter().map(|resource| resource.name.as_str());
            job.set_need(pick("resource", resource, names)?, number(amount)?);
        } else if let Some((keyword, attached)) = keyword(word) {
            match keyword {
                "whole" => job.whole = true,
                "after" if attached.is_empty() && run.is_empty() => return Err("after which job?".into()),
                "after" => (job.after, used) = longest(attached, run, |text| jobs_named(scenario, text))?,
                "due" | "by" => (job.due, used) = longest(attached, run, |text| text.parse().map(Some))?,
                _ => (job.not_before, used) = longest(attached, run, |text| text.parse().map(Some))?,
            }
        } else if assumed_range {
            ((job.min, job.max), used) = longest(word, &run[..run.len().min(8)], duration::parse_range)?;
            assumed_range = false;
        } else {
            return Err(format!("{} is not understood here", quoted(word)));
        }
        words = &rest[used..];
    }
    courses.sort_unstable();
    courses.dedup();
    Ok(Entry::Job { job: Box::new(job), courses, assumed_range })
}

/// Reads `first` and as many of the following words as make sense; returns how many those were.
fn longest<T>(
    first: &str,
    more: &[&str],
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<(T, usize), String> {
    let attempt =
        |used: usize| read(format!("{first} {}", more[..used].join(" ")).trim()).map(|value| (value, used));
    let least = usize::from(first.is_empty());
    attempt(more.len())
        .or_else(|fault| (least..more.len()).rev().find_map(|used| attempt(used).ok()).ok_or(fault))
}

fn flow_job(scenario: &Scenario, words: &[&str]) -> Result<Entry, String> {
    let machines = scenario.machines.len();
    let given = words.iter().skip(1).rev().take(machines).take_while(|word| is_numeric(word)).count();
    if machines == 0 {
        return Err("add a machine first".into());
    } else if given < machines {
        return Err(format!("give a name, then {}: one for each machine", count(machines, "time")));
    }
    let (name, times) = words.split_at(words.len() - machines);
    let steps = times.iter().map(|time| duration::parse(time)).collect::<Result<_, _>>()?;
    Ok(Entry::Job {
        job: Box::new(Job::with_steps(name.join(" "), steps)),
        courses: Vec::new(),
        assumed_range: false,
    })
}

/// Reads `Stand-up 9:30-9:45`.
pub(super) fn meeting(line: &str) -> Result<Meeting, String> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let (name, range) = split_clock_range(&words).unwrap_or_else(|| match words.split_last() {
        Some((last, name)) => (name.join(" "), (*last).into()),
        None => Default::default(),
    });
    if !is_numeric(&range) {
        return Err("give a name and a time, as in Stand-up 9:30-9:45".into());
    }
    let (from, to) = clock_range(&range)?;
    Ok(Meeting {
        name: if name.is_empty() { "Meeting".into() } else { name },
        from,
        to,
        source: String::new(),
    })
}

fn split_clock_range(words: &[&str]) -> Option<(String, String)> {
    (words.len().saturating_sub(5)..words.len())
        .map(|split| (words[..split].join(" "), words[split..].join(" ").to_lowercase()))
        .find(|(_, range)| clock_range(range).is_ok())
}

/// Reads `9:30-9:45` or `9 to 5pm`; in `2-3pm` the `pm` serves both ends.
pub(crate) fn clock_range(text: &str) -> Result<(Clock, Clock), String> {
    let ends = ["-", "–", "—", " to "].into_iter().find_map(|dash| text.split_once(dash));
    let (from, to) = ends.ok_or("give a start and an end, as in 9:30-10:15")?;
    let (start, end): (Clock, Clock) = (from.parse()?, to.parse()?);
    let afternoon =
        format!("{from}pm").parse().ok().filter(|&start| start < end && to.to_lowercase().contains('p'));
    Ok((afternoon.unwrap_or(start), end))
}

/// A plain number, with a point or a comma.
pub(super) fn number(text: &str) -> Result<Amount, String> {
    match text.split_once(',') {
        Some((whole, part)) if part.len() < 3 => format!("{whole}.{part}").parse(),
        _ => text.parse(),
    }
}

/// Jobs separated by commas, each given by its name or the start of it.
pub(super) fn jobs_named(scenario: &Scenario, text: &str) -> Result<Vec<usize>, String> {
    if let Some(job) = scenario.find(text) {
        return Ok(vec![job]);
    }
    let names = || scenario.jobs.iter().map(|job| job.name.as_str());
    let words = text.split(',').map(str::trim).filter(|word| !word.is_empty());
    let mut jobs = words.map(|word| pick("job", word, names())).collect::<Result<Vec<_>, _>>()?;
    jobs.sort_unstable();
    jobs.dedup();
    Ok(jobs)
}

fn pick<'a>(kind: &str, word: &str, names: impl Iterator<Item = &'a str> + Clone) -> Result<usize, String> {
    let lower = word.to_lowercase();
    let started: Vec<_> =
        names.clone().enumerate().filter(|(_, name)| name.to_lowercase().starts_with(&lower)).collect();
    let exact = started.iter().find(|(_, name)| *name == word);
    match (exact.or_else(|| started.iter().find(|(_, name)| name.to_lowercase() == lower)), &started[..]) {
        (Some(&(index, _)), _) | (None, &[(index, _)]) => Ok(index),
        (None, []) => Err(unknown(kind, word, names)),
        (None, several) => {
            Err(format!("{} could be {} or {}", quoted(word), quoted(several[0].1), quoted(several[1].1)))
        }
    }
}

/// Says that no job, course or resource has this name, and suggests the nearest.
pub(crate) fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let hint = nearest(name, known).map(|near| format!("; did you mean {}?", quoted(near)));
    format!("there is no {kind} named {}{}", quoted(name), hint.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<String, String> {
        let scenario = Scenario::of_jobs([Job::new("Call finance", Amount::ONE, Amount::ONE)]);
        Ok(match parse(&scenario, line)? {
            Entry::Meeting(meeting) => format!("{}|{}|{}", meeting.name, meeting.from, meeting.to),
            Entry::Job { job, .. } => {
                let clocks =
                    [job.due, job.not_before].map(|clock| clock.map(|c| c.to_string()).unwrap_or_default());
                format!(
                    "{}|{}-{}|{}|{}|{:?}|{}",
                    job.name,
                    job.min,
                    job.max,
                    job.weight,
                    clocks.join("|"),
                    job.after,
                    job.whole
                )
            }
        })
    }

    #[test]
    fn tells_the_name_from_the_details() {
        for (line, meaning) in [
            ("Budget review 45-90m !5", "Budget review|45-90|5|||[]|false"),
            ("Report 1h-1h30", "Report|60-90|1|||[]|false"),
            ("Report 1:00-1:30", "Report|60-90|1|||[]|false"),
            ("Report 1.5-2.5h", "Report|90-150|1|||[]|false"),
            ("Read chapter 3 20 - 40 min", "Read chapter 3|20-40|1|||[]|false"),
            ("Call 3 clients", "Call 3 clients|15-45|1|||[]|false"),
            ("Prepare 1:1 30m", "Prepare 1:1|30-30|1|||[]|false"),
            ("Tidy after party 30m", "Tidy after party|30-30|1|||[]|false"),
            ("Memo due 2 pm 10m", "Memo|10-10|1|14:00||[]|false"),
            ("Memo 10m after call from 9.30 whole due:15:00", "Memo|10-10|1|15:00|09:30|[0]|true"),
            ("\"Room 101\"", "Room 101|15-45|1|||[]|false"),
            ("Stand-up 9:30-9:45", "Stand-up|09:30|09:45"),
            ("Review 2-3pm", "Review|14:00|15:00"),
        ] {
            assert_eq!(read(line).as_deref(), Ok(meaning), "{line}");
        }
    }

    #[test]
    fn a_slip_is_not_taken_for_a_name() {
        for (line, cause) in [
            ("Report 90-45", "above max"),
            ("Report 90-45 !5", "above max"),
            ("Report 30m due 25:00", "time of day"),
            ("Report 30m after Nobody", "no job named"),
            ("Report 30m !x", "weight"),
            ("", "name"),
        ] {
            assert!(read(line).unwrap_err().contains(cause), "{line}");
        }
    }
}
