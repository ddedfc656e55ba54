//! Courses: each one's share of the objective, the open weight over time, and which jobs are in which.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::chart::label::course_letter;
use crate::model::text::list;
use crate::model::{Decimal, Edit, Field, Goal, Part};
use crate::report::words::{self, cost};
use crate::solve::{Detail, courses};
use crate::tui::app::columns::Column;
use crate::tui::app::goal::{GoalUi, Meaning, Term};
use crate::tui::app::list::{List, PartList};
use crate::tui::app::when::{at_table, on_job, planning};
use crate::tui::app::{
    App, Canvas, Command, Context, Draw, Scene, Section, View, command, split_left, split_top,
};
use crate::tui::commands::jobs::{edit_cell, selected_column};
use crate::tui::commands::order::set_goal;
use crate::tui::dialog::{Item, Menu};
use crate::tui::panes::table::Table;
use crate::tui::panes::{diagram, gantt, meaning};
use crate::tui::theme;
use crate::tui::widgets::plot;
use crate::tui::widgets::text::Spans;

#[rustfmt::skip]
static COMMANDS: &[(Section, &[Command])] = &[
    (Section::Jobs, &[
        command("membership", "space", "Pick the courses that this job is in", |cx| on_job(cx) && is_current(cx), pick_courses).hint(56, "in course"),
    ]),
    (Section::Lists, &[
        command("courses", "m", "Create, rename, weigh or delete courses", at_table, |app| List::open(app, &LIST)).hint_if(57, "courses", is_current).yielding(),
    ]),
];

static LIST: PartList = PartList {
    part: Part::Course,
    command: "courses",
    title: "Courses and their weights",
    help: "A name, and what it costs for each unit of time it is open, as in: Crane hire !3",
    nudge_label: "more/less",
    reorders: false,
};

static PRECEDENCE: View = diagram::precedence_view(precedence);
static NEIGHBOURS: View =
    diagram::neighbours_view(|c, scene, area| diagram::neighbours(c, scene, area, ""));
static SHARES: View = View::new(
    "Shares",
    "Courses",
    "each course's share of the total",
    Draw::Plan(shares),
);
static OPEN_WEIGHT: View = View::new(
    "OpenWeight",
    "Open weight",
    "the weight of open courses over time",
    Draw::Plan(open_weight),
);

pub(super) static UI: GoalUi = GoalUi {
    goal: Goal::Courses,
    label: "Courses",
    aim: "Now planning courses: each group of jobs is kept short.",
    primer: "A course is a group of jobs that costs its weight for as long as it is open. Ordino orders the jobs so that the sum of these costs, H, is least.",
    sample: "Exam 2-3 +Course",
    gantt_legend: "[━] a course  ┄ other work inside",
    tab: command(
        "goal-courses",
        "2",
        "Goal: keep groups of jobs short",
        planning,
        |app| set_goal(app, Goal::Courses),
    ),
    side: &[&PRECEDENCE, &SHARES, &OPEN_WEIGHT, &NEIGHBOURS],
    wide: &[&gantt::VIEW],
    corner: &[&SHARES, &OPEN_WEIGHT],
    commands: COMMANDS,
    needed_list: Some(&LIST),
    fields: |scenario| {
        let mut fields = vec![Field::Min, Field::Max];
        fields.extend((0..scenario.courses.len()).map(Field::Member));
        fields.push(Field::After);
        fields
    },
    essential_columns: |scenario| 2 + scenario.courses.len(),
    entry_help: |scenario| {
        let first = scenario.courses.first();
        let word = first.and_then(|course| course.name.split(' ').next());
        format!("As in: Exam 2-3 +{} after Intro", word.unwrap_or("Course"))
    },
    summary: |_, scene| summary(scene).into(),
    meaning,
    corner_from: 100,
    // A course goes by the letter that the other panes give it.
    short_heading: |field| match field {
        Field::Member(course) => Some(course_letter(course)),
        _ => None,
    },
    cell: |row, field| {
        let Field::Member(course) = field else {
            return None;
        };
        let is_member = row.cx.scenario().courses[course].jobs.contains(&row.job);
        Some(Span::raw(if is_member { "●" } else { "·" }))
    },
    node_marks: course_marks,
    givens: |scenario| {
        let courses = scenario.courses.iter().enumerate();
        courses
            .map(|(index, c)| format!("{} {} weighs {}", course_letter(index), c.name, c.weight))
            .collect()
    },
    ..GoalUi::USUAL
};

fn is_current(cx: &Context) -> bool {
    cx.scenario().goal() == Goal::Courses
}

fn pick_courses(app: &mut App) {
    let (scenario, job) = (app.scenario(), app.table.cursor());
    if scenario.courses.is_empty() {
        return List::open(app, &LIST);
    } else if matches!(selected_column(app), Column::Field(Field::Member(_))) {
        return edit_cell(app);
    }
    let item = |course: usize| {
        let is_member = move |app: &Context| app.scenario().courses[course].jobs.contains(&job);
        let toggle = move |app: &mut App| {
            _ = app.apply(Edit::Nudge(
                job,
                Field::Member(course),
                if is_member(app) { -1 } else { 1 },
            ))
        };
        Item::new(&scenario.courses[course].name, "", toggle).ticked_if(is_member)
    };
    let menu = Menu::new(
        format!("{} is in", scenario.name(job)),
        (0..scenario.courses.len()).map(item).collect(),
    );
    app.open(menu);
}

fn precedence(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let courses = &scene.scenario.courses;
    let caption = scene.selected.and_then(|job| {
        let holding = courses.iter().filter(|course| course.jobs.contains(&job));
        let names = list(holding.map(|course| &course.name), 3);
        (!names.is_empty()).then(|| format!("{} is in {names}.", scene.scenario.name(job)))
    });
    diagram::precedence(c, scene, area, &caption.unwrap_or_default());
    if courses.is_empty() {
        String::new()
    } else {
        "(A…A) is a course".into()
    }
}

/// The courses that a job is in, with a bracket where it is the first or last of one.
fn course_marks(scene: &Scene, job: usize, only_extremes: bool) -> String {
    let Detail::Courses(detail) = &scene.plan.detail else {
        return String::new();
    };
    let spans = detail
        .spans
        .iter()
        .enumerate()
        .filter(|(course, _)| scene.scenario.courses[*course].jobs.contains(&job));
    let bracket = |is: bool, bracket| if is { bracket } else { "" };
    let marks = spans.filter_map(|(course, span)| {
        span.filter(|span| !only_extremes || span.first == job || span.last == job)
            .map(|span| {
                format!(
                    "{}{}{}",
                    bracket(span.first == job, "("),
                    course_letter(course),
                    bracket(span.last == job, ")")
                )
            })
    });
    marks.take(4).collect()
}

fn shares(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let (Detail::Courses(detail), courses) = (&scene.plan.detail, &scene.scenario.courses) else {
        return String::new();
    };
    if courses.is_empty() {
        c.prose(
            area,
            &format!(
                "A course is a group of jobs to keep short. {} creates one.",
                c.cx.key_for("courses")
            ),
            theme::PLAIN,
        );
        return String::new();
    }
    let cell = |row: usize, column: usize| match (column, detail.spans[row]) {
        (0, _) => {
            let holds_selected = scene
                .selected
                .is_some_and(|job| courses[row].jobs.contains(&job));
            Span::styled(
                format!("{} {}", course_letter(row), courses[row].name),
                if holds_selected {
                    theme::STRONG
                } else {
                    theme::PLAIN
                },
            )
        }
        (1, None) => Span::styled("empty", theme::FAINT),
        (_, None) => Span::default(),
        (1, Some(span)) => cost(span.cost).into(),
        (2, Some(span)) => words::span(cost(span.range.0), cost(span.range.1)).into(),
        (_, Some(span)) => format!(
            "{} × {}",
            courses[row].weight,
            Decimal::from_ticks(span.end - span.start)
        )
        .into(),
    };
    // A wide pane has the profile beside the table, and not below it.
    let (area, beside) = split_left(
        area,
        if area.width >= 70 && area.height < 16 {
            44
        } else {
            area.width
        },
    );
    let table = Table {
        essential: 2,
        ..Table::new(
            ["Course", "share", "range", "weight×open"],
            courses.len(),
            &cell,
        )
    };
    let rest = table.draw(c, area);
    if !beside.is_empty() {
        open_weight(c, scene, beside);
    } else if rest.height >= 3 {
        open_weight(c, scene, split_top(rest, 1).1);
    }
    format!("H = {}", scene.plan.objective)
}

fn open_weight(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let Detail::Courses(detail) = &scene.plan.detail else {
        return String::new();
    };
    let real = |ticks| Decimal::from_ticks(ticks).to_f64();
    let steps: Vec<_> = courses::open_weight(scene.problem, detail)
        .into_iter()
        .map(|(time, weight)| (real(time), weight as f64 / 1000.0))
        .collect();
    plot::steps(c.buf, area, &steps, real(scene.plan.end()), None, "open");
    "its area is H".into()
}

fn meaning(scene: &Scene) -> Meaning {
    let spans = match &scene.plan.detail {
        Detail::Courses(detail) => &detail.spans[..],
        _ => &[],
    };
    let open = scene.scenario.courses.iter().zip(spans);
    let terms = open.filter_map(|(course, span)| {
        let span = span.as_ref()?;
        Some(Term {
            name: course.name.clone().into(),
            working: format!(
                "{} × {}",
                course.weight,
                Decimal::from_ticks(span.end - span.start)
            ),
            value: Decimal::from_cost(span.cost),
        })
    });
    Meaning {
        idea: "is each course's weight times how long it is open, from the start of its first job to the end of its last, added up. The paper calls it H. Lower is better.",
        count: terms.clone().count(),
        terms: terms.take(Meaning::MOST_TERMS).collect(),
        remark: meaning::bound(scene),
    }
}

fn summary(scene: &Scene) -> [Spans; 2] {
    let Detail::Courses(detail) = &scene.plan.detail else {
        return Default::default();
    };
    let spans = scene
        .scenario
        .courses
        .iter()
        .zip(&detail.spans)
        .filter_map(|(course, span)| Some((course, (*span)?)));
    let caught = spans.map(|(course, span)| {
        (
            course,
            span.end
                - span.start
                - course
                    .jobs
                    .iter()
                    .map(|&job| scene.scenario.jobs[job].planned())
                    .sum::<i64>(),
        )
    });
    let worst = match caught.max_by_key(|(course, other)| course.weight.times(*other)) {
        Some((course, other @ 1..)) => format!(
            "{} pays the most for other work: {} units are caught inside it.",
            course.name,
            Decimal::from_ticks(other)
        ),
        Some(_) => "Every course runs without a break.".into(),
        None => String::new(),
    };
    let counts =
        words::textbook_counts(scene.plan).map(|counts| format!("Textbook method: {counts}."));
    [
        vec![worst.into()],
        vec![
            counts
                .unwrap_or_else(|| {
                    format!(
                        "All jobs are done after {}.",
                        Decimal::from_ticks(scene.plan.end())
                    )
                })
                .into(),
        ],
    ]
}
