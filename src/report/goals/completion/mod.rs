//! The completion goal's reports: an order with what the ranges mean for it, and a day's agenda.

mod agenda;
mod json;
mod ranges;
mod text;

use std::fmt::{self, Formatter};

use crate::chart::diagram::Diagram;
use crate::model::{Cost, Decimal, Error, Strategy, Ticks};
use crate::report::answer::{Answer, Uncertainty};
use crate::report::goal_report::{GoalReport, Sketch, Slide};
use crate::report::phrases::{best_found, title};
use crate::solve::completion::{self, Detail, Dominance};
use crate::solve::{Budget, Plan, Status};

impl GoalReport for Detail {
    fn range(&self) -> Option<(Cost, Cost)> {
        Some(self.range)
    }

    fn tardiness(&self) -> Option<Cost> {
        Some(self.lateness)
    }

    fn finish(&self, plan: &Plan) -> Option<(Ticks, Ticks)> {
        let ends = plan.order.iter().map(|&job| self.ends[job]);
        ends.reduce(|all, one| (all.0.max(one.0), all.1.max(one.1)))
    }

    fn status(&self, plan: &Plan) -> Option<String> {
        let is_proven = plan.status == Status::Optimal;
        let aim = match self.strategy {
            Strategy::Regret => "least regret",
            Strategy::Box => "largest box",
            Strategy::Expected if is_proven => return None,
            // The cost comes second to lateness, so its bound says little until that is settled.
            Strategy::Expected if self.lateness > self.lateness_bound => {
                return Some("best found".into());
            }
            Strategy::Expected => {
                let bound = Decimal::from_cost(self.punctual_bound);
                return Some(best_found(plan.objective, bound.min(plan.objective)));
            }
        };
        let proof = if is_proven {
            ", proven"
        } else {
            " found so far"
        };
        Some(format!("{aim}{proof}"))
    }

    fn uncertainty(&self, answer: &Answer, budget: &Budget) -> Option<Uncertainty> {
        let Answer { problem, plan, .. } = answer;
        Some(Uncertainty {
            dominance: Dominance::new(problem),
            optimality_box: completion::box_of(problem, &plan.order),
            orders: completion::count_orders(problem, &budget.share(0.5)),
            regret: completion::worst_regret(problem, &plan.order, budget),
        })
    }

    fn text_jobs(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        text::jobs(f, answer)
    }

    fn text_tables(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        text::meetings(f, answer)
    }

    fn text_outlook(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        text::outlook(f, answer, self)
    }

    fn json_keys(&self, f: &mut Formatter, answer: &Answer) -> fmt::Result {
        json::keys(f, answer, self)
    }

    fn markdown(&self, answer: &Answer) -> Vec<String> {
        let Answer { scenario, plan, .. } = answer;
        match &scenario.day {
            Some(day) => agenda::agenda(answer, day, self),
            None => vec![agenda::sequence(scenario, plan, self)],
        }
    }

    fn sketch(&self, answer: &Answer) -> Result<Sketch, Error> {
        let dominance = Dominance::new(answer.problem);
        Ok(Sketch {
            diagram: Diagram::dominance(answer.scenario, &dominance, &answer.plan.order),
            has_kinds: true,
            title: "Dominance",
            subtitle: match answer.problem.has_rules() {
                true => {
                    "What would go first for cost alone. Deadlines and other rules can overturn it"
                }
                false => "Which jobs come before which, however long they take",
            },
            groups: Vec::new(),
        })
    }

    fn slide(&self, slide: Slide, answer: &Answer) -> Option<Result<String, Error>> {
        let title = title(answer.scenario, "Ranges and the optimality box");
        (slide == Slide::Ranges).then(|| ranges::draw(answer.problem, &answer.plan.order, title))
    }
}
