//! Tasks that are parts of others.

use std::collections::HashMap;

use super::task::{ListedTask, Nesting, State};

/// Deeper outlines are cut here, which also ends a circle of parents.
const MOST_LEVELS: usize = 30;

/// What a task with parts is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Parents {
    /// The sum of its parts, as in a project's outline.
    #[default]
    Summaries,
    /// The same while a part is open, unless it has an estimate of its own, as in a checklist.
    Headings,
    /// Work that follows its parts, as in a to-do program.
    Work,
}

/// The task that each one is part of.
fn parents(tasks: &[ListedTask]) -> Vec<Option<usize>> {
    let mut numbers = HashMap::new();
    let mut names = HashMap::new();
    let by_name = |task: &ListedTask| matches!(task.nesting, Nesting::Under(_));
    if tasks.iter().any(by_name) {
        for (index, task) in tasks.iter().enumerate().rev() {
            names.extend([(task.name.as_str(), index), (task.key.as_str(), index)]);
        }
    }
    // The depth and index of each task that a later one could still be part of. The depths rise strictly.
    let mut above: Vec<(usize, usize)> = Vec::new();
    let mut parents = Vec::with_capacity(tasks.len());
    for (index, task) in tasks.iter().enumerate() {
        let parent = match &task.nesting {
            Nesting::Flat => None,
            Nesting::Depth(depth) => {
                above.truncate(above.partition_point(|(other, _)| other < depth));
                let parent = above.last().map(|&(_, parent)| parent);
                above.push((*depth, index));
                parent
            }
            Nesting::Number(number) => {
                let number = number.trim_end_matches('.').trim_end_matches(".0");
                numbers.insert(number, index);
                let outer = number.rsplit_once('.');
                outer.and_then(|(outer, _)| numbers.get(outer).copied())
            }
            Nesting::Under(name) => names.get(name.as_str()).copied(),
        };
        parents.push(parent.filter(|&parent| parent != index));
    }
    parents
}

/// Marks the summaries, hands their dates and links down to their parts, and puts every task after its parts.
/// The parts of a dropped task are dropped with it. Fails if that makes more than `most_links`.
pub(crate) fn apply(
    tasks: &mut [ListedTask],
    after: &mut [Vec<usize>],
    kind: Parents,
    most_links: usize,
) -> Option<()> {
    let parents = parents(tasks);
    let pairs = || (0..parents.len()).filter_map(|part| Some((part, parents[part]?)));
    for (part, parent) in pairs() {
        if tasks[parent].state == State::DROPPED
            && tasks[part].state == State::Open
            && !tasks[part].is_kept
        {
            tasks[part].state = State::DROPPED;
        }
        let is_summary = match kind {
            Parents::Summaries => true,
            Parents::Headings => tasks[parent].min.is_none() && tasks[part].state == State::Open,
            Parents::Work => false,
        };
        if is_summary && tasks[parent].state == State::Open && !tasks[parent].is_kept {
            tasks[parent].state = State::SUMMARY;
        }
    }
    let mut handed_down = Vec::new();
    for (part, parent) in pairs() {
        let outer = std::iter::successors(Some(parent), |&task| parents[task]);
        for summary in outer.take(MOST_LEVELS) {
            if tasks[summary].state != State::SUMMARY {
                break;
            }
            let due = tasks[summary].due.clone();
            let not_before = tasks[summary].not_before.clone();
            let task = &mut tasks[part];
            task.due = task.due.take().or(due);
            task.not_before = task.not_before.take().or(not_before);
            handed_down.extend(after[summary].iter().map(|&earlier| (part, earlier)));
            if handed_down.len() > most_links {
                return None;
            }
        }
    }
    let parts = pairs().filter(|(part, parent)| !after[*part].contains(parent));
    handed_down.extend(parts.map(|(part, parent)| (parent, part)));
    for (task, earlier) in handed_down {
        after[task].push(earlier);
    }
    Some(())
}
