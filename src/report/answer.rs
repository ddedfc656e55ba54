//! A plan together with all that is reported beside it.

use std::time::Duration;

use crate::model::forecast::Forecast;
use crate::model::{Day, Problem, Scenario, Ticks};
use crate::solve::completion::{Dominance, OptimalityBox, OrderCount, Regret, Risk, foresee};
use crate::solve::{Budget, Plan};

pub(crate) struct Answer<'a> {
    /// What was planned. In a day under way, this is the rest of it.
    pub scenario: &'a Scenario,
    pub problem: &'a Problem,
    pub plan: &'a Plan,
    /// The whole day, whose start the reported times count from.
    pub day: Option<&'a Day>,
    /// Only an analysed answer has this, and only under a goal that can tell.
    pub uncertainty: Option<Uncertainty>,
    /// What the jobs will really take, where that is asked for.
    pub forecast: Option<Forecast>,
    pub solving_time: Duration,
}

/// What the ranges mean for an order.
pub(crate) struct Uncertainty {
    pub dominance: Dominance,
    pub orders: OrderCount,
    pub optimality_box: Option<OptimalityBox>,
    pub regret: Regret,
}

impl Uncertainty {
    /// Arcs can number n²/4, so a large plan reports none.
    pub fn arcs(&self, jobs: usize) -> Option<Vec<(usize, usize)>> {
        const MOST_JOBS: usize = 1000;
        (jobs <= MOST_JOBS).then(|| self.dominance.arcs())
    }
}

impl<'a> Answer<'a> {
    pub fn new(scenario: &'a Scenario, problem: &'a Problem, plan: &'a Plan) -> Self {
        Self {
            scenario,
            problem,
            plan,
            day: scenario.day.as_ref(),
            uncertainty: None,
            forecast: None,
            solving_time: Duration::ZERO,
        }
    }

    /// How the plan goes on simulated days, if it has a date and a forecast.
    pub fn risk(&self) -> Option<Risk> {
        let forecast = self
            .forecast
            .as_ref()
            .filter(|_| self.scenario.is_forecast())?;
        let budget = Budget::new(Duration::from_millis(100));
        Some(foresee(
            self.problem,
            &self.plan.order,
            Some(forecast),
            1000,
            &budget,
        ))
    }

    /// From the whole day's start to that of the part planned.
    pub fn shift(&self) -> Ticks {
        let days = self.scenario.day.as_ref().zip(self.day);
        days.map_or(0, |(rest, whole)| rest.start.since(whole.start))
    }
}
