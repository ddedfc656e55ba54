//! The scenarios built into the program.

use super::ron;
use crate::model::text::unknown;
use crate::model::{Days, Error, Hours, Meeting, Moment, Recurrence, Scenario, Weekdays};

pub(crate) struct Example {
    pub name: &'static str,
    pub about: &'static str,
    text: &'static str,
}

macro_rules! examples {
    ($($name:literal $about:literal,)*) => {
        &[$(Example { name: $name, about: $about, text: include_str!(concat!("../../scenarios/", $name, ".ron")) }),*]
    };
}

pub(crate) const ALL: &[Example] = examples![
    "workday" "a manager's day with meetings and a deadline",
    "example-1" "two orders can be best",
    "example-2" "one order is always best",
    "example-3" "any order can be best",
    "crew-training" "courses of a training programme",
    "equipment-rental" "courses as hired machines",
    "office-move" "time against staff and vans",
    "print-shop" "a flow shop",
];

/// The example that a first run opens, and the title by which it is known while it is there.
pub(crate) const SAMPLE: &str = "workday";
pub(crate) const SAMPLE_TITLE: &str = "A sample workday";

pub(crate) fn load(name: &str) -> Result<Scenario, Error> {
    match ALL.iter().find(|example| example.name == name) {
        Some(example) => ron::read(example.text),
        None => Err(Error::new(unknown(
            "example",
            name,
            ALL.iter().map(|example| example.name),
        ))),
    }
}

/// What a new own plan starts with. Its meetings are held every weekday.
pub(crate) fn sample(hours: Hours, now: Moment) -> Result<Scenario, Error> {
    let example = load(SAMPLE)?;
    let mut plan = Scenario::own(hours, now);
    plan.title = example.title;
    plan.jobs = example.jobs;
    let meetings = example.day.into_iter().flat_map(|day| day.busy);
    let days = Days::Every(Recurrence::weekly(Weekdays::MONDAY_TO_FRIDAY));
    plan.day.get_or_insert_default().busy = meetings
        .map(|meeting| Meeting { days, ..meeting })
        .collect();
    Ok(plan)
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_example_opens() {
        for example in super::ALL {
            assert!(
                !super::load(example.name).unwrap().jobs.is_empty(),
                "{}",
                example.name
            );
        }
    }
}
