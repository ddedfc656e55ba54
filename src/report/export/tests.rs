use std::time::Duration;

use crate::files::ron;
use crate::model::{Amount, Error, Job, Scenario};
use crate::report::Target;
use crate::report::syntax::markdown::escape;
use crate::solve::{self, Budget, Plan, Settings};

const DAY: &str = r#"(
    title: "Tuesday",
    day: (start: "09:00", end: "11:00", busy: [(name: "Stand-up", from: "09:30", to: "09:45")]),
    jobs: [
        (name: "Call", min: 10, max: 20, weight: 8, after: ["Read"]),
        (name: "Read", min: 20, due: "09:10"),
        (name: "Slides", min: 60, max: 120),
    ],
)"#;
const COURSES: &str = r#"(
    courses: [(name: "Docking", weight: 3, jobs: ["Intro", "Exam"])],
    jobs: [(name: "Intro", min: 1), (name: "Pool", min: 2, after: ["Intro"]), (name: "Exam", min: 1, after: ["Pool"])],
)"#;
const SHOP: &str = r#"(machines: ["Cut", "Drill"], jobs: [(name: "A", steps: [1, 4]), (name: "B", steps: [2, 1])])"#;
const MOVE: &str = r#"(
    resources: [(name: "Staff", limit: 6)],
    jobs: [(name: "Pack", min: 2, needs: {"Staff": 2}), (name: "Clean", min: 3, needs: {"Staff": 1})],
)"#;

fn solved(scenario: &Scenario) -> Plan {
    solve::solve(
        &scenario.problem(),
        &Settings::default(),
        &Budget::new(Duration::from_secs(20)),
        &|_| (),
    )
    .unwrap()
}

fn planned(text: &str) -> (Scenario, Plan) {
    let scenario = ron::read(text).unwrap();
    let plan = solved(&scenario);
    (scenario, plan)
}

fn render(scenario: &Scenario, plan: &Plan, target: Target) -> Result<String, Error> {
    let edition = crate::files::edition::Edition {
        whole: scenario,
        file: None,
        counter: None,
    };
    target.render(scenario, plan, &Default::default(), &edition)
}

fn dot(scenario: &Scenario, plan: &Plan) -> Result<String, Error> {
    render(scenario, plan, Target::Dot)
}

fn markdown(scenario: &Scenario, plan: &Plan) -> String {
    render(scenario, plan, Target::Markdown).unwrap()
}

#[test]
fn an_agenda_has_meetings_pauses_and_lateness() {
    let (scenario, plan) = planned(DAY);
    insta::assert_snapshot!(markdown(&scenario, &plan), @r"
    # Tuesday

    Weighted tardiness 10, then cost 425 (350–500), optimal.

    | Time | What | Takes | Notes |
    |---|---|---|---|
    | 09:00–09:20 | Read | 20m | **10m late**, due 09:10 |
    | 09:20–09:30 | Call | 10m–20m | after Read |
    | 09:30–09:45 | *Stand-up* |  |  |
    | 09:45–09:50 | Call (continued) |  |  |
    | 09:50–11:20 | Slides | 1h–2h |  |
    | 11:00 | *End of the day* |  |  |

    Done by 11:20 as planned, or 10:45–11:55 as the jobs turn out.
    ");
}

#[test]
fn the_other_goals_have_agendas() {
    let agendas = [COURSES, MOVE, SHOP]
        .map(planned)
        .map(|(scenario, plan)| markdown(&scenario, &plan));
    insta::assert_snapshot!(agendas.join("\n"), @r"
    # Plan

    Open time 12, optimal.

    | Time | Job | Takes | Courses | Notes |
    |---|---|---|---|---|
    | 0–1 | Intro | 1 | opens Docking |  |
    | 1–3 | Pool | 2 |  | after Intro |
    | 3–4 | Exam | 1 | closes Docking | after Pool |

    | Course | Open | Weight | Cost |
    |---|---|---|---|
    | Docking | 0–4 | 3 | 12 |

    # Plan

    Least makespan 3, optimal.

    ## The shortest schedule

    | Time | Job | Staff |
    |---|---|---|
    | 0–2 | Pack | 2 |
    | 0–3 | Clean | 1 |

    ## Time against peak use

    | Makespan | Staff | Proven |
    |---|---|---|
    | 3 | 3 | yes |
    | 5 | 2 | yes |

    # Plan

    Makespan 6, optimal.

    | Job | Cut | Drill |
    |---|---|---|
    | A | **0–1** | **1–5** |
    | B | 1–3 | **5–6** |

    Steps in bold are on the critical path.
    ");
}

#[test]
fn dot_tells_the_kinds_of_arc_apart() {
    let (scenario, plan) = planned(DAY);
    insta::assert_snapshot!(dot(&scenario, &plan).unwrap(), @r#"
    digraph plan {
        rankdir=LR;
        fontname="Helvetica";
        label="Tuesday";
        labelloc=t;
        node [shape=box, style=rounded, fontname="Helvetica"];
        j2 [label="Read"];
        j1 [label="Call"];
        j3 [label="Slides"];
        j1 -> j2 [style=dashed, color=firebrick, constraint=false];
        j2 -> j1 [penwidth=2.5];
        j2 -> j3;
    }
    "#);
}

#[test]
fn pictures_name_what_they_show() {
    for (text, picture, words) in [
        (
            DAY,
            Target::GanttSvg,
            &[
                "Tuesday",
                "Stand-up",
                "Slides",
                "10m late",
                "10:00",
                "may run until",
            ][..],
        ),
        (DAY, Target::DiagramSvg, &["Call", "must finish first"]),
        (COURSES, Target::GanttSvg, &["Docking", "Pool"]),
        (COURSES, Target::DiagramSvg, &["Intro", "Exam", "Docking"]),
        (DAY, Target::RangesSvg, &["Slides", "60–120", "segment"]),
        (MOVE, Target::GanttSvg, &["Staff", "peak 3", "limit 6"]),
        (
            MOVE,
            Target::OverlapSvg,
            &["Clean", "Staff: the heaviest clique", "2 + 1 = 3"],
        ),
        ("()", Target::RangesSvg, &["range"]),
        ("(goal: Resources)", Target::OverlapSvg, &["Overlap graph"]),
        (
            SHOP,
            Target::GanttSvg,
            &["Drill", "B", "on the critical path"],
        ),
        (
            MOVE,
            Target::FrontSvg,
            &["Staff at the peak", "3 with 3", "5 with 2"],
        ),
        ("()", Target::GanttSvg, &["Schedule"]),
        ("()", Target::DiagramSvg, &["Dominance"]),
    ] {
        let (scenario, plan) = planned(text);
        let svg = render(&scenario, &plan, picture).unwrap();
        words
            .iter()
            .for_each(|word| assert!(svg.contains(&format!(">{word}</text>")), "{word} in {svg}"));
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}

#[test]
fn a_picture_that_cannot_be_drawn_says_why() {
    let cause = |(scenario, plan): &(Scenario, Plan), picture| {
        render(scenario, plan, picture).unwrap_err().to_string()
    };
    assert!(cause(&planned(DAY), Target::FrontSvg).contains("resources goal"));
    assert!(cause(&planned(SHOP), Target::DiagramSvg).contains("flow shop"));
    assert!(cause(&planned(SHOP), Target::RangesSvg).contains("completion goal"));
    assert!(cause(&planned(DAY), Target::OverlapSvg).contains("resources goal"));
    let large = Scenario::of_jobs(
        (1..=1001).map(|job| Job::new(job.to_string(), Amount::whole(job), Amount::whole(job))),
    );
    let large = (large.clone(), solved(&large));
    assert!(cause(&large, Target::GanttSvg).contains("300 rows"));
    assert!(cause(&large, Target::DiagramSvg).contains("1000 jobs"));
}

#[test]
fn users_text_stays_text() {
    let (mut scenario, plan) = planned(DAY);
    let name = "<b>\"R&D\"\\N|*x*\x1b\n\u{ffff}";
    scenario.job_mut(2).name = name.into();
    scenario.title = name.into();
    scenario.day.as_mut().unwrap().busy[0].name = name.into();
    let pictures = [Target::GanttSvg, Target::DiagramSvg]
        .map(|picture| render(&scenario, &plan, picture).unwrap());
    let (dot, markdown) = (dot(&scenario, &plan).unwrap(), markdown(&scenario, &plan));
    for svg in &pictures {
        assert!(
            svg.contains("&lt;b&gt;\"R&amp;D\"")
                && !svg.contains("<b>")
                && !svg.contains('\u{ffff}')
        );
    }
    assert!(dot.contains(r#"label="<b>\"R&amp;D\"\\N|*x*"#));
    assert!(markdown.contains(r#"| \<b>"R\&D"\\N\|\*x\*"#));
    for text in pictures.iter().chain([&dot, &markdown]) {
        assert!(!text.contains(|glyph: char| glyph.is_control() && glyph != '\n'));
    }
}

#[test]
fn markdown_marks_are_escaped_only_where_they_act() {
    let escaped = ["1. first", "- item", "    code", "1.5 > 1-2", "[a](b) `c`"].map(escape);
    assert_eq!(
        escaped,
        [
            r"1\. first",
            r"\- item",
            "code",
            "1.5 > 1-2",
            r"\[a\](b) \`c\`"
        ]
    );
}
