//! Meetings, courses, resources and machines: the lists beside the jobs, each edited as lines of text.

use crate::model::{Amount, Clock, Course, Days, Meeting, Part, Resource, Scenario, entry};

impl Part {
    /// Every entry, as it would be typed.
    pub fn lines(self, scenario: &Scenario) -> Vec<String> {
        match self {
            Self::Meeting => scenario
                .day
                .iter()
                .flat_map(|day| &day.busy)
                .map(meeting_line)
                .collect(),
            Self::Course => scenario
                .courses
                .iter()
                .map(|c| format!("{} !{}", c.name, c.weight))
                .collect(),
            Self::Resource => scenario
                .resources
                .iter()
                .map(|r| format!("{} {}", r.name, r.limit))
                .collect(),
            Self::Machine => scenario.machines.clone(),
        }
    }

    /// Replaces an entry, or adds one at the end.
    pub(in crate::model) fn put(
        self,
        scenario: &mut Scenario,
        index: Option<usize>,
        line: &str,
    ) -> Result<(), String> {
        let line = line.trim();
        match self {
            Self::Meeting => {
                let busy = scenario.day.iter().flat_map(|day| &day.busy);
                let known = index.and_then(|index| Some(busy.clone().nth(index)?.name.as_str()));
                let mut meeting = entry::meeting(scenario, line, known)?;
                if let Some(old) = index.map(|index| scenario.meetings()[index].clone()) {
                    if meeting.name == old.name {
                        meeting.attendance = old.attendance;
                    }
                    meeting.source.clone_from(&old.source);
                    if meeting.days == old.days && meeting.except.is_empty() {
                        meeting.except.clone_from(&old.except);
                    }
                    if old.source.is_none() {
                        scenario.hand_on(&old, &meeting);
                    }
                }
                place(
                    &mut scenario.day.get_or_insert_default().busy,
                    index,
                    meeting,
                );
            }
            Self::Course => {
                let (name, weight) = line.rsplit_once(" !").unwrap_or((line, "1"));
                let jobs = index
                    .map(|index| scenario.courses[index].jobs.clone())
                    .unwrap_or_default();
                place(
                    &mut scenario.courses,
                    index,
                    Course {
                        name: name.trim().into(),
                        weight: entry::number(weight)?,
                        jobs,
                    },
                );
            }
            Self::Resource => {
                let (name, limit) = line
                    .rsplit_once([' ', '='])
                    .ok_or("give a name and a limit, as in Staff 6")?;
                place(
                    &mut scenario.resources,
                    index,
                    Resource {
                        name: name.trim().into(),
                        limit: entry::number(limit)?,
                    },
                );
            }
            Self::Machine => {
                place(&mut scenario.machines, index, line.into());
                let machines = scenario.machines.len();
                change_steps(scenario, machines, |_| {});
            }
        }
        Ok(())
    }

    pub(in crate::model) fn remove(self, scenario: &mut Scenario, index: usize) {
        match self {
            Self::Meeting => drop(scenario.day.get_or_insert_default().busy.remove(index)),
            Self::Course => drop(scenario.courses.remove(index)),
            Self::Resource => {
                scenario.resources.remove(index);
                for job in 0..scenario.jobs.len() {
                    let job = scenario.job_mut(job);
                    job.set_need(index, Amount::ZERO);
                    job.needs
                        .iter_mut()
                        .filter(|need| need.0 > index)
                        .for_each(|need| need.0 -= 1);
                }
            }
            Self::Machine => {
                change_steps(scenario, scenario.machines.len(), |steps| {
                    _ = steps.remove(index)
                });
                scenario.machines.remove(index);
            }
        }
    }

    /// Moves a meeting by a quarter of an hour, steps a weight or limit, or moves a machine along the line.
    pub(in crate::model) fn nudge(self, scenario: &mut Scenario, index: usize, direction: i64) {
        let step =
            |amount: &mut Amount| *amount = Amount::from_milli(amount.milli() + direction * 1000);
        match self {
            Self::Meeting => {
                let meeting = &mut scenario.day.get_or_insert_default().busy[index];
                let room = (Clock::DAY - meeting.to.minutes()).max(0);
                let shift = (direction * 15).clamp(-meeting.from.minutes(), room);
                meeting.from = Clock::from_minutes(meeting.from.minutes() + shift);
                meeting.to = Clock::in_shift(meeting.to.minutes() + shift);
            }
            Self::Course => step(&mut scenario.courses[index].weight),
            Self::Resource => step(&mut scenario.resources[index].limit),
            Self::Machine => {
                let other = index
                    .saturating_add_signed(direction as isize)
                    .min(scenario.machines.len() - 1);
                scenario.machines.swap(index, other);
                change_steps(scenario, scenario.machines.len(), |steps| {
                    steps.swap(index, other)
                });
            }
        }
    }
}

fn meeting_line(meeting: &Meeting) -> String {
    let days = match meeting.days {
        Days::PlanDate => String::new(),
        Days::On(date) => format!(" {date}"),
        Days::Every(rule) => format!(" {}", rule.in_full()),
    };
    format!("{} {}-{}{days}", meeting.name, meeting.from, meeting.to)
}

fn place<T>(list: &mut Vec<T>, index: Option<usize>, item: T) {
    match index {
        Some(index) => list[index] = item,
        None => list.push(item),
    }
}

/// Pads every job's steps with zeros to `machines`, then changes them.
fn change_steps(scenario: &mut Scenario, machines: usize, change: impl Fn(&mut Vec<Amount>)) {
    for index in 0..scenario.jobs.len() {
        let job = scenario.job_mut(index);
        let mut steps = std::mem::take(&mut job.steps);
        if steps.is_empty() && machines == 1 {
            steps.push(Amount::from_milli(job.planned() / 2));
        }
        steps.resize(machines, Amount::ZERO);
        change(&mut steps);
        job.timed_by_steps &= !steps.is_empty();
        job.set_steps(steps);
    }
}
