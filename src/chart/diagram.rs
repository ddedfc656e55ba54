//! Which jobs and arcs a diagram shows.

use petgraph::adj::UnweightedList;
use petgraph::algo::{toposort, tred};
use petgraph::graph::DiGraph;
use petgraph::visit::IntoNeighbors;

use crate::model::Scenario;
use crate::model::precedence;
use crate::solve::completion::Dominance;

/// The largest whole diagram.
pub(crate) const MOST_JOBS: usize = 1000;
pub(crate) const MOST_ARCS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ArcKind {
    Dominance,
    /// An `after` link.
    Dependency,
    /// A dominance arc that the plan's order reverses.
    Overridden,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Diagram {
    /// Jobs, in an order that every arc follows unless it is overridden.
    pub nodes: Vec<usize>,
    /// From job, to job.
    pub arcs: Vec<(usize, usize, ArcKind)>,
}

impl Diagram {
    /// Dominance and dependencies, each without its transitive arcs. `None` if too large to draw.
    pub fn dominance(scenario: &Scenario, dominance: &Dominance, order: &[usize]) -> Option<Self> {
        let mut diagram = Self::precedence(scenario, order)?;
        if dominance.arc_count() as usize + diagram.arcs.len() > MOST_ARCS {
            return None;
        }
        let position = precedence::positions(&diagram.nodes);
        diagram.arcs.extend(
            dominance
                .arcs()
                .into_iter()
                .map(|(from, to)| dominating(&position, from, to)),
        );
        Some(diagram.tidied())
    }

    /// The `after` links that no others imply. `None` if too large to draw.
    pub fn precedence(scenario: &Scenario, order: &[usize]) -> Option<Self> {
        let links = || {
            scenario
                .jobs
                .iter()
                .map(|job| job.after.len())
                .sum::<usize>()
        };
        if order.len() > MOST_JOBS || links() > MOST_ARCS {
            return None;
        }
        // A flow shop's order pays no heed to the links.
        let wished = precedence::positions(order);
        let nodes = precedence::order_by(scenario, |job| wished[job]);
        let position = precedence::positions(&nodes);
        let mut graph = UnweightedList::<u32>::with_capacity(nodes.len());
        nodes.iter().for_each(|_| _ = graph.add_node());
        for (later, &job) in nodes.iter().enumerate() {
            for &earlier in &scenario.jobs[job].after {
                graph.add_edge(position[earlier] as u32, later as u32, ());
            }
        }
        let (reduced, _) = tred::dag_transitive_reduction_closure(&graph);
        let mut arcs = Vec::new();
        for (earlier, &job) in nodes.iter().enumerate() {
            arcs.extend(
                reduced
                    .neighbors(earlier as u32)
                    .map(|to| (job, nodes[to as usize], ArcKind::Dependency)),
            );
        }
        Some(Self { nodes, arcs })
    }

    /// A job with at most `most` of its neighbours on each side, and how many were left out.
    /// Dependencies come first, then the nearest in the order. O(jobs + links).
    pub fn around(
        scenario: &Scenario,
        dominance: Option<&Dominance>,
        order: &[usize],
        job: usize,
        most: usize,
    ) -> (Self, usize) {
        let mut position = precedence::positions(order);
        let waiting = (0..order.len()).filter(|&later| scenario.jobs[later].after.contains(&job));
        let mut arcs: Vec<_> = waiting
            .map(|later| (job, later, ArcKind::Dependency))
            .collect();
        arcs.extend(
            scenario.jobs[job]
                .after
                .iter()
                .map(|&earlier| (earlier, job, ArcKind::Dependency)),
        );
        if arcs.iter().any(|arc| position[arc.0] > position[arc.1]) {
            position = precedence::positions(&precedence::order_by(scenario, |job| position[job]));
        }
        if let Some(dominance) = dominance {
            arcs.extend(
                dominance
                    .before(job)
                    .into_iter()
                    .map(|other| dominating(&position, other, job)),
            );
            arcs.extend(
                dominance
                    .after(job)
                    .into_iter()
                    .map(|other| dominating(&position, job, other)),
            );
        }
        let other = |arc: &(usize, usize, ArcKind)| if arc.0 == job { arc.1 } else { arc.0 };
        arcs.sort_unstable_by_key(|arc| {
            (
                arc.2 != ArcKind::Dependency,
                position[other(arc)].abs_diff(position[job]),
            )
        });
        let (mut shown, mut sides, mut left_out) = (vec![None; order.len()], [0, 0], 0);
        let mut nodes = vec![job];
        arcs.retain(|arc| {
            *shown[other(arc)].get_or_insert_with(|| {
                let side = &mut sides[usize::from(position[other(arc)] > position[job])];
                *side += 1;
                if *side <= most {
                    nodes.push(other(arc))
                } else {
                    left_out += 1
                }
                *side <= most
            })
        });
        nodes.sort_unstable_by_key(|&job| position[job]);
        (Self { nodes, arcs }.tidied(), left_out)
    }

    /// All jobs with just these acyclic arcs, transitive or not.
    pub fn of_arcs(job_count: usize, arcs: &[(usize, usize)]) -> Self {
        let mut graph = DiGraph::<(), ()>::with_capacity(job_count, arcs.len());
        (0..job_count).for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(arcs.iter().map(|&(from, to)| (from as u32, to as u32)));
        let mut depth = vec![0; graph.node_count()];
        for node in toposort(&graph, None).unwrap_or_default() {
            for later in graph.neighbors(node) {
                depth[later.index()] = depth[later.index()].max(depth[node.index()] + 1);
            }
        }
        let mut nodes: Vec<usize> = (0..job_count).collect();
        nodes.sort_by_key(|&job| depth[job]);
        Self {
            nodes,
            arcs: arcs
                .iter()
                .map(|&(from, to)| (from, to, ArcKind::Dominance))
                .collect(),
        }
    }

    /// The same arcs in the plainest line, for a diagram that has no kinds to tell apart.
    pub fn plain(&self) -> Self {
        let arcs = self
            .arcs
            .iter()
            .map(|&(from, to, _)| (from, to, ArcKind::Dominance))
            .collect();
        Self {
            nodes: self.nodes.clone(),
            arcs,
        }
    }

    /// A dependency says more than dominance between the same two jobs, so it alone stays.
    fn tidied(mut self) -> Self {
        self.arcs
            .sort_unstable_by_key(|&(from, to, link)| (from, to, link != ArcKind::Dependency));
        self.arcs.dedup_by_key(|arc| (arc.0, arc.1));
        self
    }
}

fn dominating(position: &[usize], from: usize, to: usize) -> (usize, usize, ArcKind) {
    (
        from,
        to,
        if position[from] < position[to] {
            ArcKind::Dominance
        } else {
            ArcKind::Overridden
        },
    )
}

#[cfg(test)]
mod tests {
    use super::ArcKind::{Dependency, Overridden};
    use super::*;
    use crate::model::{Amount, Job};

    fn scenario(jobs: &[(i64, i64, &[usize])]) -> Scenario {
        Scenario::of_jobs(
            jobs.iter()
                .enumerate()
                .map(|(index, &(min, max, after))| Job {
                    after: after.to_vec(),
                    ..Job::new(format!("J{index}"), Amount::whole(min), Amount::whole(max))
                }),
        )
    }

    #[test]
    fn implied_dependencies_are_left_out() {
        let scenario = scenario(&[(1, 1, &[]), (1, 1, &[0]), (1, 1, &[0, 1])]);
        let diagram = Diagram::precedence(&scenario, &[2, 1, 0]).unwrap();
        assert_eq!(
            diagram,
            Diagram {
                nodes: vec![0, 1, 2],
                arcs: vec![(0, 1, Dependency), (1, 2, Dependency)]
            }
        );
    }

    #[test]
    fn a_dependency_overrides_or_replaces_dominance() {
        let scenario = scenario(&[(1, 2, &[1]), (3, 4, &[]), (5, 6, &[]), (7, 8, &[2])]);
        let diagram = Diagram::dominance(
            &scenario,
            &Dominance::new(&scenario.problem()),
            &[1, 0, 2, 3],
        )
        .unwrap();
        assert_eq!(
            diagram.arcs,
            [
                (0, 1, Overridden),
                (1, 0, Dependency),
                (1, 2, ArcKind::Dominance),
                (2, 3, Dependency)
            ]
        );
    }

    #[test]
    fn a_neighbourhood_keeps_dependencies_then_the_nearest() {
        let scenario = scenario(&[
            (1, 2, &[]),
            (3, 9, &[]),
            (3, 9, &[]),
            (3, 9, &[]),
            (3, 9, &[0]),
        ]);
        let dominance = Dominance::new(&scenario.problem());
        let (diagram, left_out) =
            Diagram::around(&scenario, Some(&dominance), &[0, 1, 2, 3, 4], 0, 2);
        assert_eq!((diagram.nodes, left_out), (vec![0, 1, 4], 2));
        assert_eq!(
            diagram.arcs,
            [(0, 1, ArcKind::Dominance), (0, 4, Dependency)]
        );
    }
}
