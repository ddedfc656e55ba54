//! Patterson's `.rcp` files: the numbers of jobs and resources, each resource's limit, then for each job its
//! duration, its needs, its number of successors and those successors. Line breaks mean nothing.

use super::Loaded;
use super::psplib::project::{self, Activity, Numbers};
use crate::files::format::Format;
use crate::model::{Amount, Error};

pub(super) const FORMAT: Format = Format {
    names: &[],
    extensions: &["rcp"],
    is_certain: |_| false,
    is_likely: |input| recognises(input.text),
    read: |input, findings| Ok(findings.adopt(read(input.text)?)),
};

/// Whether the text opens with a project's counts and limits and its dummy first job. Flow-shop files are bare
/// numbers too, so one that has as many numbers as a flow shop of that size must also read as a project to its end.
pub(crate) fn recognises(text: &str) -> bool {
    let opening = || -> Result<Option<usize>, Error> {
        let (mut numbers, mut first) = (Numbers::of_file(text), Activity::default());
        let (jobs, resources) = (numbers.activity_count()?, numbers.resource_count()?);
        let limits = numbers.limits(resources)?;
        numbers.demands(resources, &mut first)?;
        let successors = numbers.successors(jobs, &mut 0)?;
        let is_source =
            first.duration == Amount::ZERO && first.needs.is_empty() && !successors.is_empty();
        Ok(
            (is_source && limits.iter().any(|&limit| limit > Amount::ZERO))
                .then_some(jobs * resources),
        )
    };
    let Ok(Some(cells)) = opening() else {
        return false;
    };
    let numbers = text.split_whitespace().count();
    ![2 + cells, 5 + cells, 2 + 2 * cells].contains(&numbers) || parse(text).is_ok()
}

pub(crate) fn read(text: &str) -> Result<Loaded, Error> {
    let (activities, limits) = parse(text)?;
    project::scenario(activities, limits)
}

fn parse(text: &str) -> Result<(Vec<Activity>, Vec<Amount>), Error> {
    let mut numbers = Numbers::of_file(text);
    let (jobs, resources) = (numbers.activity_count()?, numbers.resource_count()?);
    let limits = numbers.limits(resources)?;
    let (mut activities, mut links) = (Vec::new(), 0);
    for _ in 0..jobs {
        let mut activity = Activity::default();
        numbers.demands(resources, &mut activity)?;
        activity.successors = numbers.successors(jobs, &mut links)?;
        activities.push(activity);
    }
    numbers.finish("the last job")?;
    Ok((activities, limits))
}

#[cfg(test)]
mod tests {
    use super::*;

    const SMALL: &str = "6 1\n\n4\n0 0 2 2 3\n5 2 1 4\n3 4 1\n  4\n0 0 1 5\n2 1 1 6\n0 0 0\n";

    #[test]
    fn keeps_the_links_through_a_dummy() {
        assert!(recognises(SMALL));
        let Loaded { scenario, notes } = read(SMALL).unwrap();
        let jobs: Vec<_> = scenario
            .jobs
            .iter()
            .map(|job| (job.name.as_str(), job.after.clone()))
            .collect();
        assert_eq!(jobs, [("J2", vec![]), ("J3", vec![]), ("J5", vec![0, 1])]);
        assert!(notes[0].contains("3 jobs of no length"));
    }

    #[test]
    fn leaves_flow_shops_alone() {
        for text in [
            "2 2\n0 5 1 3\n0 2 1 4\n",
            "3 2\n4 5 6\n1 2 3\n",
            "4 2\n3 1\n0 0\n0 1\n2 2\n",
            "",
            "(jobs: [])",
        ] {
            assert!(!recognises(text), "{text}");
        }
    }

    #[test]
    fn names_the_line_and_the_cause() {
        for (from, to, message) in [
            (
                "6 1\n",
                "90000 1\n",
                "line 10: the file ends before a job's duration",
            ),
            (
                "6 1\n",
                "6 65\n",
                "line 1: 65 resources are over the limit of 64",
            ),
            (
                "5 2 1 4",
                "5 2 1 0",
                "line 5: successor 0 is not among the jobs 1 to 6",
            ),
            (
                "5 2 1 4",
                "-5 2 1 4",
                "line 5: a job's duration: \"-5\" is negative",
            ),
            (
                "3 4 1",
                "3 5 1",
                "line 6: job \"J3\": it needs 5 of \"R1\", whose limit is 4",
            ),
            ("0 0 1 5", "0 0 1 4", "line 8: a cycle of dependencies"),
            (
                "0 0 0\n",
                "0 0 0\n7",
                "line 11: unexpected \"7\" after the last job",
            ),
        ] {
            let error = read(&SMALL.replace(from, to)).unwrap_err().to_string();
            assert!(error.contains(message), "{error}");
        }
    }
}
