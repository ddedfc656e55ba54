//! The goals, and the one table of what each makes of a scenario.

/// What a plan tries to achieve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// One worker: finish important jobs early.
    Completion,
    /// One worker: keep each group of jobs short.
    Courses,
    /// Jobs in parallel: trade the finishing time against resources.
    Resources,
    /// Jobs pass machines in one order: finish soonest.
    FlowShop,
}

/// What shared code may ask of a goal.
pub(crate) struct Traits {
    /// On the command line and in JSON.
    pub name: &'static str,
    /// The list beside the jobs that calls for this goal.
    pub part: Option<Part>,
    /// It plans on the clock: hours, meetings, deadlines and progress count.
    pub has_clock: bool,
    /// Weights and the strategy bear on the order.
    pub weighs_jobs: bool,
    pub keeps_links: bool,
    /// A job is a time for each machine, in place of a range.
    pub has_steps: bool,
}

impl Goal {
    /// Of those that a scenario's content calls for, the last is taken.
    pub(crate) const ALL: [Self; 4] = [
        Self::Completion,
        Self::Courses,
        Self::Resources,
        Self::FlowShop,
    ];

    pub(crate) fn traits(self) -> &'static Traits {
        match self {
            Self::Completion => &Traits {
                name: "completion",
                part: None,
                has_clock: true,
                weighs_jobs: true,
                keeps_links: true,
                has_steps: false,
            },
            Self::Courses => &Traits {
                name: "courses",
                part: Some(Part::Course),
                has_clock: false,
                weighs_jobs: false,
                keeps_links: true,
                has_steps: false,
            },
            Self::Resources => &Traits {
                name: "resources",
                part: Some(Part::Resource),
                has_clock: false,
                weighs_jobs: false,
                keeps_links: true,
                has_steps: false,
            },
            Self::FlowShop => &Traits {
                name: "flow-shop",
                part: Some(Part::Machine),
                has_clock: false,
                weighs_jobs: false,
                keeps_links: false,
                has_steps: true,
            },
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.traits().name
    }

    /// The goal that plans this list.
    pub(crate) fn of_part(part: Part) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|goal| goal.traits().part == Some(part))
    }
}

/// How to choose among the orders that can be best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The least cost when every job takes the middle of its range.
    #[default]
    Expected,
    /// The least worst-case loss against hindsight.
    Regret,
    /// The largest optimality box.
    Box,
}

impl Strategy {
    pub(crate) const ALL: [Self; 3] = [Self::Expected, Self::Regret, Self::Box];

    /// The name on the command line and in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Expected => "expected",
            Self::Regret => "regret",
            Self::Box => "box",
        }
    }
}

/// A list beside the jobs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Meeting,
    Course,
    Resource,
    Machine,
}

impl Part {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Meeting => "meeting",
            Self::Course => "course",
            Self::Resource => "resource",
            Self::Machine => "machine",
        }
    }
}
