//! The library as a program uses it. These tests also run without the planner and the command line.
#![allow(clippy::unwrap_used)]

use std::sync::Mutex;
use std::time::Duration;

use ordino::{
    Builder, Cancel, Decimal, Error, ErrorKind, Goal, Job, Method, Options, Place, Reading,
    Scenario, Solution, Status, Strategy,
};

const AMPLE: Duration = Duration::from_secs(600);

fn shown(numbers: impl IntoIterator<Item = Decimal>) -> String {
    let numbers: Vec<String> = numbers
        .into_iter()
        .map(|number| number.to_string())
        .collect();
    numbers.join(" ")
}

/// Every call of the first release, with its types.
#[test]
fn a_program_for_the_first_release_still_works() -> Result<(), Error> {
    fn shareable<T: Clone + std::fmt::Debug + Send + Sync + std::panic::UnwindSafe>(_: &T) {}
    let mut day = Scenario::from_ron(r#"(jobs: [(name: "Gone", min: 1), (name: "A", min: 15)])"#)?;
    day.add("Review PR 123")?;
    day.set_range("A", "20-30m")?;
    day.remove("Gone")?;
    day.set_goal(Goal::Completion);
    day.set_strategy(Strategy::Regret);
    let folder = tempfile::tempdir().unwrap();
    day.save(folder.path().join("day.ron"))?;
    assert_eq!(Scenario::load(folder.path().join("day.ron"))?, day);

    let plan: Solution = day.solve(AMPLE)?;
    assert_eq!(
        (day.goal(), plan.status()),
        (Goal::Completion, Status::Optimal)
    );
    assert!(plan.order().eq(["A", "Review PR"]));
    assert_eq!(shown(plan.times().map(|(_, _, end)| end)), "25 148");
    assert_eq!((plan.objective() - plan.lower_bound()).to_f64(), 0.0);
    shareable(&(day.remove("Gone").unwrap_err(), day, plan));
    Ok(())
}

#[test]
fn the_papers_first_example_has_its_arcs_box_and_regret() {
    let ranges = [(1, 3, 18), (5, 6, 30), (4, 10, 20), (3, 4, 12), (4, 8, 8)];
    let jobs = (1..)
        .zip(ranges)
        .map(|(n, (a, b, w))| Job::new(format!("{n}"), a, b).weight(w));
    let example = Builder::completion().jobs(jobs).build().unwrap();
    let plan = example.solve(AMPLE).unwrap();
    let (low, high) = plan.objective_range().unwrap();
    assert_eq!(shown([plan.objective(), low, high]), "945 702 1188");
    let found = plan.uncertainty(AMPLE).unwrap();
    assert_eq!(
        (
            found.arcs.unwrap().len(),
            &*found.orders,
            found.orders_exact
        ),
        (5, "2", true)
    );
    assert_eq!(shown([found.regret.0, found.regret.1]), "32 32");

    let given = example.judge(["1", "2", "3", "4", "5"]).unwrap();
    let found = given.uncertainty(AMPLE).unwrap().optimality_box.unwrap();
    assert_eq!(
        (given.status(), found.segments[2]),
        (Status::Given, ("3", Some((4.0, 5.0))))
    );
    assert!(
        example
            .judge(["1", "2"])
            .unwrap_err()
            .to_string()
            .contains("lacks")
    );
}

#[test]
fn a_built_week_is_the_one_that_its_file_holds() {
    let built = Builder::completion()
        .date("2027-03-03")
        .day("9:00", "12:00")
        .week(&["Thu", "Fri"], "9:00", "12:00")
        .day_off("2027-03-04")
        .meeting("Call", "10:00", "10:30")
        .job(Job::new("Tender", 150, 250).due("2027-03-03").tag("sales"))
        .safe()
        .build()
        .unwrap();
    assert_eq!(Scenario::from_ron(&built.to_ron()).as_ref(), Ok(&built));
    let job = built.jobs().next().unwrap();
    assert_eq!(
        shown([job.min(), job.max(), job.due().unwrap()]),
        "150 250 180"
    );
    assert!(job.tags().eq(["sales"]));

    let plan = built.solve(AMPLE).unwrap();
    assert_eq!(
        shown(plan.schedule().flat_map(|run| [run.start, run.end])),
        "0 60 90 180 2880 2930"
    );
    let late = plan.lateness().unwrap();
    assert_eq!(
        shown([late.planned, late.lower_bound, late.worst]),
        "2750 2750 2800"
    );
    assert!(plan.forecast().unwrap().work.is_sorted());
    assert_eq!(plan.busy().next().unwrap().to, "10:30");
}

#[test]
fn a_plans_own_order_can_be_judged_with_its_repeats() {
    let week = Scenario::from_ron(include_str!("samples/version-2.ron")).unwrap();
    let plan = week.solve(Duration::from_millis(50)).unwrap();
    assert!(plan.order().count() > week.jobs().len());
    assert_eq!(
        week.judge(plan.order()).unwrap().objective(),
        plan.objective()
    );
}

#[test]
fn a_plan_that_learns_protects_a_deadline_beyond_the_typed_range() {
    let jobs = [
        Job::fixed("Call", 30).weight(1.5),
        Job::fixed("Offer", 60).due("10:30"),
    ];
    let plan = Builder::completion().date("2027-01-13").safe().jobs(jobs);
    let first = |plan: Builder<_>| {
        let solved = plan.build().unwrap().solve(Duration::from_secs(5)).unwrap();
        solved.order().next().map(String::from)
    };
    assert_eq!(first(plan.clone()).unwrap(), "Call");
    assert_eq!(first(plan.learn()).unwrap(), "Offer");
}

#[test]
fn each_goal_has_its_own_answers() {
    let jobs = || {
        [
            Job::fixed("A", 2),
            Job::fixed("B", 3),
            Job::fixed("C", 1).after(["A"]),
        ]
    };
    let site = Builder::courses()
        .jobs(jobs())
        .course("Hire", 2, ["A", "C"])
        .build()
        .unwrap();
    let plan = site
        .solve_with(&Options::new().method(Method::Textbook))
        .unwrap();
    assert_eq!(shown(plan.courses().map(|course| course.cost)), "6");
    assert_eq!(
        (plan.extreme_orders(), plan.lateness(), plan.front().count()),
        (Some(1), None, 0)
    );

    let crew = Builder::resources()
        .resource("Hands", 2)
        .jobs(jobs().map(|job| job.needs("Hands", 1)));
    let plan = crew.build().unwrap().solve(AMPLE).unwrap();
    let points = plan
        .front()
        .flat_map(|point| [point.makespan(), point.peaks().next().unwrap().1]);
    assert_eq!(shown(points), "3 2 6 1");

    let steps = [Job::with_steps("A", [4, 1]), Job::with_steps("B", [1, 4])];
    let shop = Builder::flow_shop(["Cut", "Sew"])
        .jobs(steps)
        .build()
        .unwrap();
    let plan = shop
        .solve_with(&Options::new().method(Method::Textbook))
        .unwrap();
    let last = plan.schedule().last().unwrap();
    assert_eq!(
        (last.job, last.machine, &*shown([last.end])),
        ("A", Some("Sew"), "6")
    );
    assert!(plan.s_optimal() >= Some(1) && plan.moves().is_some());
}

#[test]
fn a_search_reports_and_is_cancelled() {
    let steps = |job: u32| (1..=20).map(move |machine| 1 + (job * job + 31 * job * machine) % 97);
    let shop = Builder::flow_shop((1..=20).map(|machine| format!("M{machine}")))
        .jobs((1..=60).map(|job| Job::with_steps(format!("J{job}"), steps(job))));
    let cancel = Cancel::new();
    let seen = Mutex::new(Vec::new());
    let options = Options::new()
        .time(AMPLE)
        .threads(1)
        .cancel(&cancel)
        .on_improvement(|plan| {
            seen.lock().unwrap().push(plan.objective());
            cancel.cancel();
        });
    let plan = shop.build().unwrap().solve_with(&options).unwrap();
    assert_eq!(plan.status(), Status::Feasible);
    assert!(plan.objective() <= seen.lock().unwrap()[0]);
}

#[test]
fn an_error_has_a_kind_and_a_place() {
    let second = |job: Job| {
        Builder::completion()
            .job(Job::fixed("A", 1))
            .job(job)
            .build()
            .unwrap_err()
    };
    for job in [
        Job::new("B", 2, 1),
        Job::fixed("B", f64::NAN),
        Job::fixed("B", 1).after(["C"]),
    ] {
        let error = second(job);
        assert_eq!(
            (error.kind(), error.place()),
            (ErrorKind::Invalid, Some(Place::Job(1)))
        );
    }
    let facts = |error: Error| (error.kind(), error.line(), error.column());
    let read = |text| facts(Scenario::from_ron(text).unwrap_err());
    assert_eq!(
        read("(\n titel: \"\")"),
        (ErrorKind::Unreadable, Some(2), Some(2))
    );
    assert_eq!(
        read("(jobs: [\n(name: \"A\", min: 0)])"),
        (ErrorKind::Invalid, Some(2), Some(1))
    );
    assert_eq!(read("(version: 99)").0, ErrorKind::NewerVersion);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tasks.csv");
    assert_eq!(Scenario::load(&path).unwrap_err().kind(), ErrorKind::Io);
    std::fs::write(&path, "name,min\nA,5\nB,soon\n").unwrap();
    assert_eq!(
        facts(Scenario::load(&path).unwrap_err()),
        (ErrorKind::Unreadable, Some(3), None)
    );
}

#[test]
fn an_import_comes_with_its_notes() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/samples/import/todo.txt");
    let imported = Scenario::import(path, &Reading::new().date("2026-03-04")).unwrap();
    assert!(imported.scenario.jobs().count() > 0 && !imported.notes.is_empty());
}
