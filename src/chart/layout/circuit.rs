//! Turns arcs into wires and buses, so that the paths from job to job are exactly the arcs.
//!
//! A wire runs forward; a bus runs across and feeds all of its outputs from all of its inputs.
//! Jobs with the same successors share a bus (a fork), and so do jobs with the same predecessors
//! (a merge). A fork whose successors include all those of a later fork feeds that fork, which
//! draws the staircases of an interval order with few wires. O(arcs log arcs + forks · arcs).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::chart::diagram::{ArcKind, Diagram};

/// Nodes are positions in [`Diagram::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum End {
    Node(usize),
    Bus(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    pub from: End,
    pub to: End,
    /// The kind of the arcs that use this wire, if they are all of one kind. Every arc has at least
    /// one such wire, which shows its kind.
    pub link: Option<ArcKind>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Bus {
    /// It lies between this layer and the next.
    pub layer: usize,
    pub inputs: Vec<usize>,
    pub outputs: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Circuit {
    /// The nodes of each layer. Those without arcs are in none.
    pub layers: Vec<Vec<usize>>,
    pub wires: Vec<Wire>,
    /// From first to last; wires lead only to later ones.
    pub buses: Vec<Bus>,
    /// By node: the wire into it, and the wire out of it.
    pub entry: Vec<Option<usize>>,
    pub exit: Vec<Option<usize>>,
}

type Neighbours = Vec<(usize, ArcKind)>;

/// Nodes with the same neighbours on one side.
struct Class {
    members: Vec<usize>,
    layer: usize,
    /// For a fork, the merges that its arcs lead to. A merge has none.
    feeds: Neighbours,
}

impl Circuit {
    pub fn new(diagram: &Diagram) -> Self {
        let (before, after) = neighbours(diagram);
        let layer = layering(&before, &after);
        let count = layer.len();
        let mut circuit = Self {
            entry: vec![None; count],
            exit: vec![None; count],
            ..Self::default()
        };
        for node in (0..count).filter(|&node| !before[node].is_empty() || !after[node].is_empty()) {
            circuit
                .layers
                .resize(circuit.layers.len().max(layer[node] + 1), Vec::new());
            circuit.layers[layer[node]].push(node);
        }

        let merges = classes(&before, |node| layer[node] - 1);
        let mut forks = classes(&after, |node| layer[node]);
        let mut merge_of = vec![0; count];
        for (index, merge) in merges.iter().enumerate() {
            merge
                .members
                .iter()
                .for_each(|&node| merge_of[node] = forks.len() + index);
        }
        for fork in &mut forks {
            fork.feeds = after[fork.members[0]]
                .iter()
                .map(|&(node, link)| (merge_of[node], link))
                .collect();
            fork.feeds.sort_unstable();
            fork.feeds.dedup();
        }
        forks.sort_by_key(|fork| (fork.layer, Reverse(fork.feeds.len())));
        let mut links = links(&forks);
        let fork_count = forks.len();
        let classes: Vec<Class> = forks.into_iter().chain(merges).collect();

        // A class with a single link needs no bus of its own: its nodes join the one at the far end.
        let (mut outgoing, mut incoming) = (vec![0; classes.len()], vec![0; classes.len()]);
        for &(from, to, _) in &links {
            outgoing[from] += 1;
            incoming[to] += 1;
        }
        let mut host: Vec<Option<usize>> = (0..classes.len()).map(Some).collect();
        links.retain(|&(from, to, link)| {
            let (fork, merge) = (&classes[from], &classes[to]);
            let (only_in, only_out) = (to >= fork_count && incoming[to] == 1, outgoing[from] == 1);
            match (&fork.members[..], &merge.members[..]) {
                (&[earlier], &[later]) if only_in && only_out => {
                    circuit.connect(End::Node(earlier), End::Node(later), link);
                    (host[from], host[to]) = (None, None);
                }
                _ if only_in => host[to] = Some(from),
                (members, _) if only_out && (members.len() == 1 || fork.layer == merge.layer) => {
                    host[from] = Some(to)
                }
                _ => return true,
            }
            false
        });

        let mut hosts: Vec<usize> = (0..classes.len())
            .filter(|&class| host[class] == Some(class))
            .collect();
        hosts.sort_by_key(|&class| classes[class].layer);
        let mut bus_of = vec![0; classes.len()];
        for class in hosts {
            bus_of[class] = circuit.buses.len();
            circuit.buses.push(Bus {
                layer: classes[class].layer,
                ..Bus::default()
            });
        }
        for (index, class) in classes.iter().enumerate() {
            let Some(bus) = host[index].map(|host| End::Bus(bus_of[host])) else {
                continue;
            };
            for &node in &class.members {
                if index < fork_count {
                    circuit.connect(End::Node(node), bus, common(&after[node]));
                } else {
                    circuit.connect(bus, End::Node(node), common(&before[node]));
                }
            }
        }
        for (from, to, link) in links {
            circuit.connect(End::Bus(bus_of[from]), End::Bus(bus_of[to]), link);
        }
        circuit
    }

    fn connect(&mut self, from: End, to: End, link: Option<ArcKind>) {
        let wire = self.wires.len();
        self.wires.push(Wire { from, to, link });
        match from {
            End::Node(node) => self.exit[node] = Some(wire),
            End::Bus(bus) => self.buses[bus].outputs.push(wire),
        }
        match to {
            End::Node(node) => self.entry[node] = Some(wire),
            End::Bus(bus) => self.buses[bus].inputs.push(wire),
        }
    }

    /// The wires from bus to bus, which are the ones that make a diagram hard to follow.
    pub fn tangle(&self) -> usize {
        self.wires
            .iter()
            .filter(|wire| matches!((wire.from, wire.to), (End::Bus(_), End::Bus(_))))
            .count()
    }

    /// Calls `visit` with the wires of each path that leaves a node, and the node it reaches.
    pub fn paths_from(&self, node: usize, mut visit: impl FnMut(&[usize], usize)) {
        let mut open: Vec<(usize, usize)> =
            self.exit[node].map(|wire| (wire, 0)).into_iter().collect();
        let mut path = Vec::new();
        while let Some((wire, depth)) = open.pop() {
            path.truncate(depth);
            path.push(wire);
            match self.wires[wire].to {
                End::Node(reached) => visit(&path, reached),
                End::Bus(bus) => open.extend(
                    self.buses[bus]
                        .outputs
                        .iter()
                        .map(|&next| (next, depth + 1)),
                ),
            }
        }
    }
}

/// Each node's sorted neighbours before and after it, whichever way the arcs point.
fn neighbours(diagram: &Diagram) -> (Vec<Neighbours>, Vec<Neighbours>) {
    let node_of: BTreeMap<usize, usize> = diagram
        .nodes
        .iter()
        .enumerate()
        .map(|(node, &job)| (job, node))
        .collect();
    let arc = |(from, to, link): &(usize, usize, ArcKind)| {
        let (from, to) = (*node_of.get(from)?, *node_of.get(to)?);
        (from != to).then_some((from.min(to), from.max(to), *link))
    };
    let mut arcs: Vec<_> = diagram.arcs.iter().filter_map(arc).collect();
    arcs.sort_unstable();
    arcs.dedup();
    let mut before = vec![Vec::new(); diagram.nodes.len()];
    let mut after = before.clone();
    for (earlier, later, link) in arcs {
        before[later].push((earlier, link));
        after[earlier].push((later, link));
    }
    (before, after)
}

/// Every node as early as it can be, except that one with nothing before it moves up to its successors.
fn layering(before: &[Neighbours], after: &[Neighbours]) -> Vec<usize> {
    let mut layer = vec![0; before.len()];
    for node in 0..before.len() {
        layer[node] = before[node]
            .iter()
            .map(|&(earlier, _)| layer[earlier] + 1)
            .max()
            .unwrap_or(0);
    }
    for node in (0..before.len()).filter(|&node| before[node].is_empty()) {
        layer[node] = after[node]
            .iter()
            .map(|&(later, _)| layer[later] - 1)
            .min()
            .unwrap_or(0);
    }
    layer
}

fn classes(neighbours: &[Neighbours], layer: impl Fn(usize) -> usize) -> Vec<Class> {
    let (mut classes, mut known) = (Vec::new(), BTreeMap::new());
    for (node, list) in neighbours
        .iter()
        .enumerate()
        .filter(|(_, list)| !list.is_empty())
    {
        let index = *known.entry(list).or_insert(classes.len());
        if index == classes.len() {
            classes.push(Class {
                members: Vec::new(),
                layer: 0,
                feeds: Vec::new(),
            });
        }
        classes[index].members.push(node);
        classes[index].layer = classes[index].layer.max(layer(node));
    }
    classes
}

/// Joins each fork to what it feeds. Where a later fork feeds only merges that this one feeds too,
/// one link to that fork replaces the links to them all. The forks that replace the most are used
/// first.
fn links(forks: &[Class]) -> Vec<(usize, usize, Option<ArcKind>)> {
    let mut by_size: Vec<usize> = (0..forks.len())
        .filter(|&fork| forks[fork].feeds.len() > 1)
        .collect();
    by_size.sort_by_key(|&fork| Reverse(forks[fork].feeds.len()));
    let mut links = Vec::new();
    for (index, fork) in forks.iter().enumerate() {
        let mut rest = fork.feeds.clone();
        for &later in by_size.iter().filter(|&&later| later > index) {
            if rest.len() < 2 {
                break;
            }
            let shared = &forks[later].feeds;
            if shared.len() <= rest.len()
                && shared.iter().all(|feed| rest.binary_search(feed).is_ok())
            {
                rest.retain(|feed| shared.binary_search(feed).is_err());
                links.push((index, later, common(shared)));
            }
        }
        links.extend(
            rest.into_iter()
                .map(|(merge, link)| (index, merge, Some(link))),
        );
    }
    links
}

fn common(neighbours: &Neighbours) -> Option<ArcKind> {
    neighbours
        .first()
        .map(|first| first.1)
        .filter(|&link| neighbours.iter().all(|other| other.1 == link))
}
