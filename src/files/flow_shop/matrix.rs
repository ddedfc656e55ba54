//! One instance: a header with the numbers of jobs and machines, then the times in one of three layouts.

use super::{DataLine, starts_with};
use crate::model::text::{count, quoted};
use crate::model::{Amount, Error, Job, Scenario, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    MachineRows,
    JobRows,
    JobRowsOfPairs,
}

impl Layout {
    pub fn description(self) -> &'static str {
        match self {
            Self::MachineRows => "a row per machine",
            Self::JobRows => "a row per job",
            Self::JobRowsOfPairs => "a row per job of machine and time pairs",
        }
    }
}

struct Header<'a> {
    line: DataLine<'a>,
    jobs: usize,
    machines: usize,
    /// What the header's form or a comment says about a matrix without machine numbers.
    hint: Option<Layout>,
}

impl Header<'_> {
    /// How many rows the layout needs, and how many numbers in each.
    fn shape(&self, layout: Layout) -> (usize, usize) {
        match layout {
            Layout::MachineRows => (self.machines, self.jobs),
            Layout::JobRows => (self.jobs, self.machines),
            Layout::JobRowsOfPairs => (self.jobs, 2 * self.machines),
        }
    }

    fn size(&self) -> String {
        format!(
            "{} on {}",
            count(self.jobs, "job"),
            count(self.machines, "machine")
        )
    }
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = DataLine<'a>> + Clone,
) -> Result<(Scenario, Layout), Error> {
    let header = header(lines.clone())?;
    let rows = lines.filter(|line| line.number > header.line.number && line.has_data());
    let layout = layout(&header, rows.clone())?;
    let (height, width) = header.shape(layout);
    let needs = || format!("{} with {}", header.size(), layout.description());
    let (mut times, mut last, mut found) = (Vec::new(), header.line, 0);
    for row in rows {
        let numbers = row.words().count();
        if found == height {
            return Err(row.error(format!(
                "a row too many: {} take {}",
                needs(),
                count(height, "row")
            )));
        }
        if numbers != width {
            return Err(row.error(format!(
                "the row has {}, but {} need {width}",
                count(numbers, "number"),
                needs()
            )));
        }
        let paired = layout == Layout::JobRowsOfPairs;
        if paired && let Some(fault) = pair_fault(row) {
            return Err(row.error(fault));
        }
        for word in row
            .words()
            .skip(paired.into())
            .step_by(1 + usize::from(paired))
        {
            times.push(word.parse::<Amount>().map_err(|cause| row.error(cause))?);
        }
        (last, found) = (row, found + 1);
    }
    if found < height {
        let found = count(found, "row");
        return Err(last.error(format!(
            "the times end after {found}, but {} need {height}",
            needs()
        )));
    }
    let (job_stride, machine_stride) = if layout == Layout::MachineRows {
        (1, header.jobs)
    } else {
        (header.machines, 1)
    };
    let mut scenario = Scenario::of_jobs((0..header.jobs).map(|job| {
        let steps =
            (0..header.machines).map(|machine| times[job * job_stride + machine * machine_stride]);
        Job::with_steps(format!("J{}", job + 1), steps.collect())
    }));
    scenario.machines = (1..=header.machines)
        .map(|machine| format!("M{machine}"))
        .collect();
    Ok((scenario, layout))
}

fn header<'a>(lines: impl Iterator<Item = DataLine<'a>> + Clone) -> Result<Header<'a>, Error> {
    let mut numeric = lines.clone().filter(|line| line.is_numbers());
    let missing = || Error::new("no line gives the numbers of jobs and machines, as in `20 5`");
    let first = numeric.next().ok_or_else(missing)?;
    let numbers = first.words().count();
    let line = if numbers == 1 {
        numeric.next().ok_or_else(missing)?
    } else {
        first
    };
    if numbers > 5 || line.words().count() != numbers {
        return Err(
            line.error("expected the numbers of jobs and machines, as in `20 5`, before the times")
        );
    }
    let size = |line: DataLine, word: Option<&str>, noun: &str, limit: usize| {
        let word = word.unwrap_or_default();
        word.parse()
            .ok()
            .filter(|size| (1..=limit).contains(size))
            .ok_or_else(|| {
                line.error(format!(
                    "the number of {noun} must be from 1 to the limit of {limit}, not {}",
                    quoted(word)
                ))
            })
    };
    let jobs = size(first, first.words().next(), "jobs", limits::JOBS)?;
    let machines = size(
        line,
        line.words().nth(usize::from(numbers > 1)),
        "machines",
        limits::MACHINES,
    )?;
    let says = |words: &str| {
        lines
            .clone()
            .any(|line| starts_with(line.comment, words) || starts_with(line.text, words))
    };
    let stated = [Layout::JobRows, Layout::MachineRows]
        .into_iter()
        .find(|layout| says(layout.description()));
    let taillard = || numbers == 5 || says("number of jobs, number of machines, initial seed");
    Ok(Header {
        line,
        jobs,
        machines,
        hint: stated.or_else(|| taillard().then_some(Layout::MachineRows)),
    })
}

/// The layout that the rows fit best, so that in a damaged file the damage gets the blame.
fn layout<'a>(
    header: &Header,
    rows: impl Iterator<Item = DataLine<'a>> + Clone,
) -> Result<Layout, Error> {
    let Some(first) = rows.clone().next() else {
        return Err(header.line.error(format!(
            "no times follow the header, which promises {}",
            header.size()
        )));
    };
    let layouts = [Layout::JobRowsOfPairs, Layout::JobRows, Layout::MachineRows];
    let (mut fitting, mut height) = ([0; 3], 0);
    for width in rows.clone().map(|row| row.words().count()) {
        height += 1;
        for (fitting, layout) in fitting.iter_mut().zip(layouts) {
            *fitting += usize::from(header.shape(layout).1 == width);
        }
    }
    if fitting == [0; 3] {
        let (jobs, machines) = (header.jobs, header.machines);
        return Err(first.error(format!(
            "the row has {}, but {} need {machines} in a row per job, {} in machine and time pairs, \
             or {jobs} in a row per machine",
            count(first.words().count(), "number"),
            header.size(),
            2 * machines
        )));
    }
    let numbered = header.machines > 1 && rows.take(2).all(|row| pair_fault(row).is_none());
    let fit = |&(layout, fitting): &(Layout, usize)| {
        let looks_right = (layout == Layout::JobRowsOfPairs) == numbered;
        (
            fitting,
            looks_right && numbered,
            header.shape(layout).0 == height,
            header.hint == Some(layout),
            looks_right,
        )
    };
    let best = layouts
        .into_iter()
        .zip(fitting)
        .max_by_key(fit)
        .map_or(Layout::JobRows, |best| best.0);
    let square = header.jobs == header.machines && header.jobs > 1;
    if square && best != Layout::JobRowsOfPairs && header.hint.is_none() {
        return Err(header.line.error(format!(
            "the layout is ambiguous: with {}, a row could be a job or a machine; \
             add the line `# a row per job` or `# a row per machine`",
            header.size()
        )));
    }
    Ok(best)
}

/// Why a row does not name the machines in turn, counting from 0 or from 1.
fn pair_fault(row: DataLine) -> Option<String> {
    let base = usize::from(row.words().next() == Some("1"));
    let (word, due) = row
        .words()
        .step_by(2)
        .zip(base..)
        .find(|&(word, due)| word.parse() != Ok(due))?;
    Some(format!(
        "machine {} stands where machine {due} should: in a flow shop every job visits the machines in the same order",
        quoted(word)
    ))
}
