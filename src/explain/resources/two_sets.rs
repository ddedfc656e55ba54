//! The interval graphs against those that the durations can draw, and why the first are enough.

use super::front::{chart, plot};
use super::words::{self, Words};
use crate::explain::Figure;
use crate::explain::step::Step;
use crate::model::Decimal;
use crate::model::text::count;
use crate::solve::resources::drawable::Census;
use crate::solve::resources::{Point, overlap};

/// With more jobs, Algorithm 1 takes too long to wait for.
pub(super) const MOST_JOBS: usize = 6;

const ENOUGH: &str = "Why Algorithm 2 is enough";
pub(super) const SETS: (&str, &str) = (
    "Two sets of graphs",
    "Ω₀ holds the interval graphs, whose intervals may have any lengths. Ω₁ holds the graphs of \
     real schedules, whose intervals are as long as the jobs. T(E) is the set of schedules with just \
     the overlaps E, and T*(E) holds those of them that end at F₀(E), the weight of the heaviest \
     independent set. Theorem 1 uses these sets to turn a search among schedules into one among graphs (Corollary 1). \
     Links are Ordino's addition: a graph counts only if it can keep them.",
);

/// `census` has seen every graph, and is `None` if Algorithm 1 was not run. `front` is Algorithm 2's.
pub(super) fn steps(
    words: Words,
    graphs: usize,
    census: Option<&Census>,
    front: &[Point],
) -> Vec<Step> {
    let mut steps = Vec::from_iter(census.map(|census| sets(words, graphs, census)));
    let step = |stage, text: &str, formula: &str, figures| Step {
        stage,
        text: text.into(),
        formula: formula.into(),
        figures,
        ..Step::default()
    };
    let table = algorithms(census, front);
    steps.push(step(
        "Two algorithms",
        "Algorithm 1 keeps a graph only if a real schedule draws it, in the time of its heaviest \
         independent set. By Theorem 1, the undominated of these give every schedule on the front.",
        "Ω₃ = {E ∈ Ω₁ ∩ Ω₂ : T*(E) ≠ ∅}, where Ω₂ is within the limits",
        vec![table.clone()],
    ));
    steps.push(step(
        "Two algorithms",
        "That test is hard: the paper knows no efficient way to make it. Algorithm 2, which the steps \
         above followed, only asks for an interval graph, and that is quick.",
        "Ω₄ = Ω₀ ∩ Ω₂",
        vec![table],
    ));
    steps.extend(census.and_then(|census| lost_overlaps(words, census)));
    steps.push(step(
        ENOUGH,
        "Every real schedule has an interval graph, and every interval graph gives a real schedule \
         that is as good as its score. So Algorithm 2 finds one schedule for each point of the front: \
         that is Theorem 2.",
        "f(t(E)) ≤ F(E) for E ∈ Ω₄, and F(E) ≤ f(t) for t ∈ T(E)",
        vec![plot(front, None)],
    ));
    steps
}

fn sets(words: Words, graphs: usize, census: &Census) -> Step {
    let is_linked = words.0.jobs.iter().any(|job| !job.after.is_empty());
    let proviso = if is_linked {
        " that keep the links"
    } else {
        ""
    };
    let &Census {
        interval, drawable, ..
    } = census;
    let difference = match &census.undrawable {
        None => "These durations can draw them all, so here Ω₁ is the same set.".into(),
        Some(example) => format!(
            "These durations can draw only {drawable} of them: the set Ω₁. No schedule has just the \
             overlaps of graph {}, though intervals of other lengths do.",
            example.number
        ),
    };
    let rows = [
        ("All graphs", graphs),
        ("Ω₀, the interval graphs", interval),
        ("Ω₁, drawn by these durations", drawable),
    ];
    let rows = rows.map(|(set, size)| vec![set.into(), size.to_string()]);
    let example = census
        .undrawable
        .iter()
        .map(|example| Figure::overlap(&example.edges, &[], &[]));
    let figures: Vec<_> = example
        .chain([Figure::table("The two sets", ["Set", "graphs"], rows)])
        .collect();
    Step {
        stage: SETS.0,
        text: format!(
            "The set Ω₀ of interval graphs{proviso} has {interval} of the {}. {difference}",
            count(graphs, "graph")
        ),
        formula: format!("Ω₁ ⊆ Ω₀, |Ω₀| = {interval}, |Ω₁| = {drawable}"),
        working: Some(figures.clone()),
        figures,
        ..Step::default()
    }
}

fn algorithms(census: Option<&Census>, front: &[Point]) -> Figure {
    let row = |cells: [&str; 3]| cells.map(String::from).into();
    let mut rows: Vec<Vec<String>> = vec![
        row([
            "The graph is",
            "in Ω₁: hard to test",
            "in Ω₀: quick to test",
        ]),
        row(["Its time F₀ is", "reached by a schedule", "only worked out"]),
        row(["Its peaks are", "within the limits", "within the limits"]),
        row([
            "It leads to",
            "all the front's schedules",
            "one for each point",
        ]),
    ];
    if let Some(census) = census {
        let counts = [
            ("Graphs kept", census.attained, census.within_limits),
            ("Points found", census.front.len(), front.len()),
        ];
        rows.extend(
            counts
                .map(|(name, first, second)| row([name, &first.to_string(), &second.to_string()])),
        );
    }
    Figure::table(
        "The two tests of a graph",
        ["", "Algorithm 1", "Algorithm 2"],
        rows,
    )
}

/// A graph that only Algorithm 2 keeps, and the real schedule that its longest paths give.
fn lost_overlaps(words: Words, census: &Census) -> Option<Step> {
    let (example, score) = census.unattained.as_ref()?;
    let real = overlap(words.0, score);
    let mut edges = example.edges.iter();
    let &(one, other) = edges.find(|edge| !real.edges.contains(edge))?;
    let text = format!(
        "Only Algorithm 2 keeps graph {}. Starting each job as early as the graph allows still gives \
         a schedule that ends at {}. There {} does not overlap {}, and no overlap is new, so no peak rises.",
        example.number,
        Decimal::from_ticks(score.makespan),
        words.job(one),
        words.job(other)
    );
    let figures = vec![
        chart(words.0, score),
        Figure::overlap(&example.edges, &[], &[]),
    ];
    Some(Step {
        stage: ENOUGH,
        text,
        formula: format!("f(t(E)) ≤ F(E) = {}", words::vector(score)),
        lit: vec![one, other],
        working: Some(figures.clone()),
        figures,
    })
}
