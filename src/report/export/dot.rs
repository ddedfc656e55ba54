//! The diagram in Graphviz's DOT language.

use crate::chart::diagram::ArcKind;
use crate::chart::label;
use crate::model::Error;
use crate::report::{Answer, goals};

pub(crate) fn dot(answer: &Answer) -> Result<String, Error> {
    let scenario = answer.scenario;
    let sketch = goals::of(answer.plan).sketch(answer)?;
    let diagram = sketch.diagram()?;
    let mut lines = vec!["rankdir=LR".to_owned(), r#"fontname="Helvetica""#.into()];
    if !scenario.title.is_empty() {
        lines.extend([
            format!("label=\"{}\"", escaped(&scenario.title)),
            "labelloc=t".into(),
        ]);
    }
    lines.push(r#"node [shape=box, style=rounded, fontname="Helvetica"]"#.into());
    for &job in &diagram.nodes {
        let mut label = escaped(scenario.name(job));
        if let Some(membership) = sketch.membership(job) {
            label += &format!("\\n({})", escaped(&membership.names));
        }
        lines.push(format!("j{} [label=\"{label}\"]", job + 1));
    }
    lines.extend(diagram.arcs.iter().map(|&(from, to, link)| {
        let style = match link {
            ArcKind::Dependency if sketch.has_kinds => " [penwidth=2.5]",
            // It points against the plan's order, which the layers should follow.
            ArcKind::Overridden => " [style=dashed, color=firebrick, constraint=false]",
            ArcKind::Dominance | ArcKind::Dependency => "",
        };
        format!("j{} -> j{}{style}", from + 1, to + 1)
    }));
    Ok(format!(
        "digraph plan {{\n    {};\n}}\n",
        lines.join(";\n    ")
    ))
}

/// For use between quotes. Graphviz reads both backslashes and HTML entities in a label.
fn escaped(text: &str) -> String {
    let text = label::shorten(text, usize::MAX).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}
