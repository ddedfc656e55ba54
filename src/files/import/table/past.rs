//! A table of past estimates and actual times, to learn from.

use jiff::civil::Date;

use super::sources::delimited;
use crate::files::import::cells;
use crate::files::import::cells::field::{meanings, without_unit};
use crate::files::import::{DateStyle, Options, Row, TaskField, values};
use crate::language::date_cells::{self, DateCell};
use crate::language::duration::{SaidLength, Unit};
use crate::language::scan::Medium;
use crate::language::words;
use crate::model::text::{count, quoted};
use crate::model::{Amount, Error, Job, Log, PastJob};

const ACTUAL: &str = "actual|actual time|actual duration|actual work|actuals|time spent|spent|took|\
    time taken|logged|time logged|tracked|факт|фактически|фактическое время|затрачено|потрачено";

/// Finished jobs, each with its date.
pub(crate) struct Past {
    pub jobs: Vec<(Date, PastJob)>,
    pub notes: Vec<String>,
}

/// A column, and the unit of its bare numbers.
type TimeColumn = (usize, Unit);

struct PastColumns {
    name: Option<usize>,
    date: Option<usize>,
    tags: Option<usize>,
    /// The estimate, or its least value.
    min: TimeColumn,
    max: Option<TimeColumn>,
    actual: TimeColumn,
    /// Neither the user nor the header gives the unit of the estimates.
    guesses_unit: bool,
}

impl PastColumns {
    fn find(header: &Row, options: &Options) -> Option<Self> {
        let titles = || (0..header.cells.len()).map(|index| (index, header.cell(index)));
        let is_actual = |title: &str| {
            let plain = words::plain(title);
            ACTUAL.split('|').any(|word| word == without_unit(&plain).0)
        };
        let chosen = |name: &str| {
            let (_, wanted) = options.columns.iter().find(|pair| pair.0 == name)?;
            let mut titles = titles();
            titles.find(|title| title.1.eq_ignore_ascii_case(wanted))
        };
        let find = |field: TaskField| {
            let rank = |title: &str| {
                let meaning = meanings(title)
                    .into_iter()
                    .find(|meaning| meaning.0 == field);
                meaning
                    .filter(|_| !is_actual(title))
                    .map(|meaning| meaning.1)
            };
            let ranked = titles().filter_map(|title| Some((rank(title.1)?, title)));
            chosen(field.name()).or_else(|| Some(ranked.min()?.1))
        };
        let timed = |(index, title): (usize, &str)| {
            let unit = without_unit(&words::plain(title)).1.or(options.unit);
            (index, unit.unwrap_or(Unit::Minutes))
        };
        let dated =
            titles().find(|title| ["date", "day", "дата"].contains(&&*words::plain(title.1)));
        let date = chosen("date").or(dated).or_else(|| find(TaskField::Done));
        let range = find(TaskField::Min).zip(find(TaskField::Max));
        let min = range
            .map(|ends| ends.0)
            .or_else(|| find(TaskField::Estimate))?;
        Some(Self {
            guesses_unit: range.is_none()
                && without_unit(&words::plain(min.1))
                    .1
                    .or(options.unit)
                    .is_none(),
            name: find(TaskField::Name).map(|title| title.0),
            date: date.map(|title| title.0),
            tags: find(TaskField::Tags).map(|title| title.0),
            min: timed(min),
            max: range.map(|ends| timed(ends.1)),
            actual: timed(chosen("actual").or_else(|| titles().find(|title| is_actual(title.1)))?),
        })
    }

    /// `None` for a row that lacks either time.
    fn job(&self, row: &Row) -> Result<Option<PastJob>, String> {
        let range = |(index, unit): TimeColumn| match row.cell(index) {
            text if values::is_blank(text) => Ok((Amount::ZERO, Amount::ZERO)),
            text => values::estimate(text, unit).map(SaidLength::ends),
        };
        let min = range(self.min)?.0;
        let max = range(self.max.unwrap_or(self.min))?.1.max(min);
        let actual = range(self.actual)?.0;
        let cell = |column: Option<usize>| column.map_or("", |index| row.cell(index));
        let name = Some(cell(self.name)).filter(|name| !name.is_empty());
        let mut job = Job::new(name.unwrap_or("Untitled"), min, max);
        job.tags = cells::list(cell(self.tags), b",;+");
        job.progress.log = Log::of_total(None, actual);
        job.progress.done = true;
        Ok((max > Amount::ZERO && actual > Amount::ZERO).then(|| PastJob::from(&job)))
    }
}

/// Rows with no date count as `otherwise`'s.
pub(crate) fn read_past(text: &str, options: &Options, otherwise: Date) -> Result<Past, Error> {
    let found = b"\t;,".iter().find_map(|&delimiter| {
        let mut rows = delimited::rows(text, delimiter);
        let mut top = rows.by_ref().take(30).map_while(Result::ok);
        let columns = top.find_map(|row| PastColumns::find(&row, options))?;
        Some((columns, rows))
    });
    let Some((columns, rows)) = found else {
        return Err(Error::new(
            "expected CSV with the columns estimate (or min and max) and actual, and perhaps name, \
             date and tags; --column actual=HEADER names one that is headed otherwise",
        ));
    };
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let estimates = || rows.iter().map(|row| row.cell(columns.min.0));
    let is_bare = |cell: &&str| values::estimate(cell, Unit::Minutes).is_ok_and(|read| read.bare);
    if let Some(first) = estimates()
        .find(is_bare)
        .filter(|_| columns.guesses_unit && !values::are_minutes(estimates()))
    {
        let cause = format!(
            "the estimate {first:.20} {}; give --unit minutes, hours or days",
            values::NO_UNIT
        );
        return Err(Error::new(cause));
    }
    let date_text = |row: &Row| columns.date.map_or("", |index| row.cell(index)).to_owned();
    let written: Vec<_> = rows
        .iter()
        .map(|row| date_cells::parse(&date_text(row), otherwise, Medium::PastCell))
        .collect();
    let [day_first, month_first] = date_cells::orders(written.iter().flatten().copied());
    let style = match options.dates {
        Some(style) => Some(usize::from(style == DateStyle::MonthFirst)),
        None => (day_first != month_first).then_some(usize::from(month_first)),
    };
    let mut jobs = Vec::new();
    for (row, written) in rows.iter().zip(written) {
        let at_line = |fault: String| Error::new(fault).on_line(row.line);
        let Some(job) = columns.job(row).map_err(at_line)? else {
            continue;
        };
        let text = date_text(row);
        let date = match written {
            Some(DateCell::Date(date, _)) => Some(date),
            Some(DateCell::Utc(moment)) => Some(moment.date()),
            Some(DateCell::DateOrTime(date, _)) => date,
            Some(DateCell::Either([one, other], _)) if one == other => one,
            Some(DateCell::Either(both, _)) => {
                let choose = "give --dates day-first or --dates month-first";
                let fault = || at_line(format!("{} could be two dates; {choose}", quoted(&text)));
                both[style.ok_or_else(fault)?]
            }
            _ => (values::is_blank(&text) || values::flag(&text).is_some()).then_some(otherwise),
        };
        let date = date.ok_or_else(|| at_line(format!("{} is not a date", quoted(&text))))?;
        jobs.push((date, job));
    }
    let unit = columns.actual.1.name();
    let mut notes = vec![format!(
        "Bare numbers were read as {unit}; --unit changes that."
    )];
    if rows.len() > jobs.len() {
        let rows = count(rows.len() - jobs.len(), "row");
        notes.push(format!(
            "Skipped {rows} with no estimate or no actual time."
        ));
    }
    Ok(Past { jobs, notes })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<String>, String> {
        let past = read_past(text, &Options::default(), "2027-01-12".parse().unwrap());
        let shown = |(date, job): &(Date, PastJob)| {
            let (name, min, max, tags) = (&job.name, job.min, job.max, &job.tags);
            format!("{date} {name} {min}-{max} {} {tags:?}", job.log.total())
        };
        Ok(past
            .map_err(|error| error.to_string())?
            .jobs
            .iter()
            .map(shown)
            .collect())
    }

    #[test]
    fn reads_the_usual_layouts() {
        let hours = "Task;Estimate (hours);Time spent (hours);Date\nAudit;1,5;2;03.02.2026\nOpen;1;;\nMail;20m;0:25;14.02.2026";
        assert_eq!(
            read(hours).unwrap(),
            [
                "2026-02-03 Audit 90-90 120 []",
                "2026-02-14 Mail 20-20 25 []"
            ]
        );
        let bare = "tag,estimate_minutes,actual_minutes\na+b,40,55";
        assert_eq!(
            read(bare).unwrap(),
            [r#"2027-01-12 Untitled 40-40 55 ["a", "b"]"#]
        );
        let ranges = "name,min,max,actual\nMemo,10,20,1h";
        assert_eq!(read(ranges).unwrap(), ["2027-01-12 Memo 10-20 60 []"]);
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (text, cause) in [
            ("name,estimate\nA,5", "actual"),
            ("estimate,actual\n15,5\n5,ages", "line 3"),
            ("estimate,actual\n2,3", "--unit"),
            ("date,estimate,actual\n02/03/2026,15,5", "--dates"),
        ] {
            assert!(
                read(text).is_err_and(|fault| fault.contains(cause)),
                "{text}"
            );
        }
    }
}
