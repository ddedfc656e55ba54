use super::*;
use crate::solve::completion;
use crate::solve::completion::samples::{ample, example, of, of_thousandths, random};

#[test]
fn the_first_example_gives_the_papers_inequalities_and_orders() {
    let steps = walk(&example(1), &Settings::default(), &ample())
        .unwrap()
        .steps;
    let inequalities = [
        "w1/b1 = 6 ≥ 6 = w2/a2",
        "w2/b2 = 5 ≥ 5 = w3/a3",
        "w2/b2 = 5 ≥ 4 = w4/a4",
        "w3/b3 = 2 ≥ 2 = w5/a5",
        "w4/b4 = 3 ≥ 2 = w5/a5",
    ];
    let formulas: Vec<&str> = steps.iter().map(|step| step.formula.as_str()).collect();
    assert!(
        inequalities
            .iter()
            .all(|inequality| formulas.contains(inequality))
    );
    assert!(formulas.contains(&inequalities.join("; ").as_str()));
    let orders: Vec<&str> = formulas
        .into_iter()
        .filter(|formula| formula.starts_with("π ="))
        .collect();
    assert_eq!(
        orders,
        ["π = (J1, J2, J3, J4, J5)", "π = (J1, J2, J4, J3, J5)"]
    );
}

#[test]
fn ends_on_the_solvers_order() {
    for (seed, jobs) in (0..24)
        .map(|seed| (seed, 1 + seed as usize % 14))
        .chain([(1, 3000)])
    {
        let mut problem = random(seed, jobs);
        if seed % 5 == 4 && jobs > 1 {
            problem.jobs[0].after = vec![jobs - 1];
        }
        let walked = walk(&problem, &Settings::default(), &ample()).unwrap();
        let plan = completion::solve(&problem, &Settings::default(), &ample(), &|_| {}).unwrap();
        assert_eq!(
            (walked.order, walked.objective),
            (plan.order, plan.objective)
        );
        assert_eq!(
            walked.summarised,
            walked
                .steps
                .iter()
                .any(|step| step.text.contains("summarised"))
        );
        assert!(walked.steps.len() <= 300 && (walked.summarised || jobs <= 12));
        assert!(
            walked
                .steps
                .iter()
                .all(|step| step.text.chars().count() <= 220 && !step.figures.is_empty())
        );
    }
}

#[test]
fn ranges_that_barely_overlap_still_get_durations() {
    let steps = walk(
        &of_thousandths(&[(1, 2, 1000); 3]),
        &Settings::default(),
        &ample(),
    )
    .unwrap()
    .steps;
    assert_eq!(
        steps
            .iter()
            .filter(|step| step.text.contains("as good as any"))
            .count(),
        6
    );
}

#[test]
fn an_empty_plan_has_nothing_to_explain() {
    assert!(
        walk(&of(&[]), &Settings::default(), &ample())
            .unwrap_err()
            .to_string()
            .contains("no jobs")
    );
}
