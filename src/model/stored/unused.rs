//! Which of a scenario's fields its goal leaves aside.

use crate::model::text::list;
use crate::model::{Amount, Job, Part, Progress, Scenario, Strategy};

/// A field's name, whether the goal uses it, and whether it is set.
type Usage<'a> = (&'a str, bool, &'a dyn Fn() -> bool);

impl Scenario {
    /// A sentence naming the fields that are set but have no effect under the current goal.
    pub(crate) fn unused_note(&self) -> Option<String> {
        let any = |set: fn(&Job) -> bool| move || self.jobs.iter().any(|job| set(job));
        let goal = self.goal().traits();
        let plans = |part| goal.part == Some(part);
        let (clock, weights, steps) = (goal.has_clock, goal.weighs_jobs, goal.has_steps);
        let fields: [Usage; 20] = [
            ("day", clock, &|| self.day.is_some()),
            ("week", clock, &|| self.week.is_some()),
            ("safe", clock, &|| self.safe),
            ("learn", clock, &|| self.learn == Some(true)),
            ("strategy", weights, &|| self.strategy != Strategy::Expected),
            ("courses", plans(Part::Course), &|| !self.courses.is_empty()),
            ("resources", plans(Part::Resource), &|| {
                !self.resources.is_empty()
            }),
            ("machines", steps, &|| !self.machines.is_empty()),
            ("min/max", !steps, &any(|job| !job.timed_by_steps)),
            (
                "job weights",
                weights,
                &any(|job| job.weight != Amount::ONE),
            ),
            ("after", goal.keeps_links, &any(|job| !job.after.is_empty())),
            ("due", clock, &any(|job| job.due.is_some())),
            ("not_before", clock, &any(|job| job.not_before.is_some())),
            ("at", clock, &any(|job| job.at.is_some())),
            ("whole", clock, &any(|job| job.whole)),
            ("focus", clock, &any(|job| job.focus.is_some())),
            ("repeat", clock, &any(|job| job.repeat.is_some())),
            (
                "progress",
                clock,
                &any(|job| job.progress != Progress::default()),
            ),
            (
                "needs",
                plans(Part::Resource),
                &any(|job| !job.needs.is_empty()),
            ),
            (
                "steps",
                steps,
                &any(|job| !job.steps.is_empty() && !job.timed_by_steps),
            ),
        ];
        let unused = fields.iter().filter(|(_, used, set)| !used && set());
        let names = list(unused.map(|field| field.0), fields.len());
        (!names.is_empty())
            .then(|| format!("Kept but unused under the {} goal: {names}.", goal.name))
    }
}
