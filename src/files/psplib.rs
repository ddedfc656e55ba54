//! PSPLIB's single-mode `.sm` files: a header of counts, then tables of successors, of durations and needs, and
//! of resource limits. Multi-mode projects and resources that are used up are refused.

pub(super) mod project;

use self::project::{Activity, Numbers, at_line};
use super::Loaded;
use crate::files::format::Format;
use crate::model::Error;

pub(super) const FORMAT: Format = Format {
    names: &[],
    extensions: &["sm"],
    is_certain: |_| false,
    is_likely: |input| recognises(input.text),
    read: |input, findings| Ok(findings.adopt(read(input.text)?)),
};

const LINKS: &str = "PRECEDENCE RELATIONS";
const DEMANDS: &str = "REQUESTS/DURATIONS";
const LIMITS: &str = "RESOURCEAVAILABILITIES";

type SectionLine<'a> = (usize, &'a str);

/// Whether the text opens as PSPLIB's files do.
pub(crate) fn recognises(text: &str) -> bool {
    let marks = ["jobs (incl. supersource", "file with basedata", LINKS];
    let mut head = lines(text).take(40).map(|line| line.1).peekable();
    let is_scenario = head
        .peek()
        .is_some_and(|first| first.starts_with(['(', '/', '#']));
    !is_scenario && head.any(|line| marks.iter().any(|mark| line.starts_with(mark)))
}

pub(crate) fn read(text: &str) -> Result<Loaded, Error> {
    let missing = |label: &str| {
        Error::new(format!(
            "this is not a whole PSPLIB file: no line starts with \"{label}\""
        ))
    };
    let jobs = header(text, "jobs")
        .ok_or_else(|| missing("jobs"))?
        .activity_count()?;
    let resources = header(text, "- renewable")
        .ok_or_else(|| missing("- renewable"))?
        .resource_count()?;
    for kind in ["nonrenewable", "doubly constrained"] {
        if let Some(mut count) = header(text, &format!("- {kind}"))
            && count.resource_count()? > 0
        {
            let message = format!(
                "{kind} resources are not supported, only those that a job gives back when it ends"
            );
            return Err(at_line(count.line, message));
        }
    }

    let (mut activities, mut links) = (Vec::new(), 0);
    let mut table = Table::new(text, LINKS).ok_or_else(|| missing(LINKS))?;
    for job in 1..=jobs {
        let mut row = table.job_row(job)?;
        let successors = row.successors(jobs, &mut links)?;
        row.finish("the successors that the line announces")?;
        activities.push(Activity {
            successors,
            ..Activity::default()
        });
    }
    table.finish()?;

    let mut table = Table::new(text, DEMANDS).ok_or_else(|| missing(DEMANDS))?;
    for (activity, job) in activities.iter_mut().zip(1..) {
        let mut row = table.job_row(job)?;
        row.demands(resources, activity)?;
        row.finish("a need for each resource")?;
    }
    table.finish()?;

    let mut limits = Vec::new();
    if resources > 0 {
        let mut row = Table::new(text, LIMITS)
            .ok_or_else(|| missing(LIMITS))?
            .row("the limits")?;
        limits = row.limits(resources)?;
        row.finish("a limit for each resource")?;
    }
    project::scenario(activities, limits)
}

/// The lines that are not blank, trimmed and numbered.
fn lines(text: &str) -> impl Iterator<Item = SectionLine<'_>> {
    (1..)
        .zip(text.lines().map(str::trim))
        .filter(|line| !line.1.is_empty())
}

/// What follows the colon on the first line with this label.
fn header<'a>(text: &'a str, label: &str) -> Option<Numbers<'a>> {
    let value = |(number, line): SectionLine<'a>| {
        Some((number, line.strip_prefix(label)?.split_once(':')?.1))
    };
    lines(text).find_map(value).map(Numbers::of_line)
}

/// The rows between a title with its column heads and the next line of stars.
struct Table<'a> {
    title: &'static str,
    rows: Box<dyn Iterator<Item = SectionLine<'a>> + 'a>,
    last_line: usize,
}

impl<'a> Table<'a> {
    fn new(text: &'a str, title: &'static str) -> Option<Self> {
        let letters = |text: &'a str| text.bytes().filter(|&byte| byte != b' ');
        let mut lines = lines(text);
        let (last_line, _) =
            lines.find(|line| letters(line.1.trim_end_matches(':')).eq(letters(title)))?;
        let rows = lines.take_while(|line| !line.1.starts_with('*'));
        let rows = rows.skip_while(|line| !line.1.starts_with(|c: char| c.is_ascii_digit()));
        Some(Self {
            title,
            rows: Box::new(rows),
            last_line,
        })
    }

    fn row(&mut self, what: &str) -> Result<Numbers<'a>, Error> {
        let row = self.rows.next();
        let row = row
            .ok_or_else(|| at_line(self.last_line, format!("{} ends before {what}", self.title)))?;
        self.last_line = row.0;
        Ok(Numbers::of_line(row))
    }

    /// A job's row, past its number and its mode.
    fn job_row(&mut self, job: usize) -> Result<Numbers<'a>, Error> {
        let mut row = self.row(&format!("job {job}"))?;
        match (
            row.whole("the job's number")?,
            row.whole("the job's modes")?,
        ) {
            (number, _) if number != job => Err(at_line(
                row.line,
                format!("expected job {job}, found {number}"),
            )),
            (_, 1) => Ok(row),
            (_, modes) => {
                let message =
                    format!("job {job} has {modes} modes; only single-mode projects are supported");
                Err(at_line(row.line, message))
            }
        }
    }

    fn finish(mut self) -> Result<(), Error> {
        match self
            .rows
            .next()
            .filter(|row| row.1.starts_with(|c: char| c.is_ascii_digit()))
        {
            Some((line, _)) => Err(at_line(
                line,
                format!("{} has more jobs than the header says", self.title),
            )),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Amount;

    const SMALL: &str = "\
****
jobs (incl. supersource/sink ):  5
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
****
PRECEDENCE RELATIONS:
jobnr. #modes #successors successors
  1  1  2  2 3
  2  1  1  4
  3  1  1  5
  4  1  1  5
  5  1  0
****
REQUESTS/DURATIONS:
jobnr. mode duration R 1 R 2
----
  1  1  0  0 0
  2  1  7  3 0
  3  1  2  1 1
  4  1  4  0 2
  5  1  0  0 0
****
RESOURCEAVAILABILITIES:
  R 1  R 2
    3    2
****
";

    #[test]
    fn reads_a_project_without_its_dummies() {
        assert!(
            recognises(SMALL)
                && !recognises("(note: \"\nPRECEDENCE RELATIONS\")")
                && !recognises("3 2")
        );
        let Loaded { scenario, notes } = read(&SMALL.replace('\n', "\r\n")).unwrap();
        let jobs: Vec<_> = scenario
            .jobs
            .iter()
            .map(|job| (job.name.as_str(), job.after.clone()))
            .collect();
        assert_eq!(jobs, [("J2", vec![]), ("J3", vec![]), ("J4", vec![0])]);
        assert_eq!(
            (scenario.jobs[2].min, scenario.jobs[2].need(1)),
            (Amount::whole(4), Amount::whole(2))
        );
        assert_eq!(scenario.resources[0].limit, Amount::whole(3));
        assert!(notes[0].contains("J1 and J5"));
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (from, to, message) in [
            (
                "0   N",
                "2   N",
                "line 5: nonrenewable resources are not supported",
            ),
            ("2  1  1  4", "2  3  1  4", "line 10: job 2 has 3 modes"),
            (
                "2  1  1  4",
                "2  1  1  9",
                "line 10: successor 9 is not among",
            ),
            (
                "2  1  1  4",
                "2  1  2  4",
                "line 10: the line ends before a successor",
            ),
            ("4  1  1  5", "4  1  1  2", "a cycle of dependencies"),
            (
                "7  3 0",
                "7  4 0",
                "line 19: job \"J2\": it needs 4 of \"R1\"",
            ),
            (
                "7  3 0",
                "x  3 0",
                "line 19: a job's duration: \"x\" is not a number",
            ),
            (
                "):  5",
                "):  90000",
                "line 13: PRECEDENCE RELATIONS ends before job 6",
            ),
            (
                "):  5",
                "):  9999999999",
                "line 2: 9999999999 jobs are over the limit",
            ),
        ] {
            let error = read(&SMALL.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }

    #[test]
    fn a_file_cut_short_is_refused() {
        assert!((0..SMALL.len() - 7).all(|length| read(&SMALL[..length]).is_err()));
    }
}
