//! A plan as a Markdown agenda that reads from top to bottom.

use crate::report::syntax::markdown::escape;
use crate::report::{Answer, goals, words};

pub(crate) fn markdown(answer: &Answer) -> String {
    let Answer { scenario, plan, .. } = answer;
    let mut blocks = vec![format!("# {}", escape(words::title(scenario, "Plan")))];
    blocks.extend(scenario.note.lines().map(escape));
    blocks.push(if plan.order.is_empty() {
        "There are no jobs to plan.".into()
    } else {
        format!("{}.", words::summary(scenario, plan))
    });
    blocks.extend(goals::of(plan).markdown(answer));
    blocks.extend(plan.notes.iter().map(|note| escape(note)));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}
