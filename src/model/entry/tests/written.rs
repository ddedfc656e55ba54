use super::dated::plan;
use crate::files::examples;
use crate::model::entry::{self, Entry, Typing};
use crate::model::{Edit, Field, Job, Scenario};

const RETYPING: Typing = Typing {
    now: None,
    day: None,
    numbers_are_minutes: false,
    retyping: true,
    takes_next: false,
};

fn retyped(plan: &Scenario, job: usize, change: impl Fn(String) -> String) -> Scenario {
    let line = change(entry::line(plan, job).0);
    let entry = entry::only_reading(plan, &line, RETYPING).unwrap();
    plan.edited(Edit::Retype(job, entry)).unwrap()
}

#[test]
fn every_typed_job_comes_back_from_its_line() {
    let table = [include_str!("english.txt"), include_str!("russian.txt")].concat();
    let plan = plan();
    for (typed, _) in table.lines().filter_map(|row| row.split_once(" => ")) {
        let readings = entry::readings(&plan, typed, Typing::default()).unwrap_or_default();
        for reading in readings {
            let Entry::Job { job, .. } = &reading.entry else {
                continue;
            };
            let added = plan.edited(Edit::Enter(reading.entry.clone())).unwrap();
            match entry::line(&added, plan.jobs.len()) {
                (line, Some(Entry::Job { job: read, .. })) => assert_eq!(read, *job, "{line}"),
                (line, _) => panic!("{typed} is written as {line}"),
            }
        }
    }
}

#[test]
fn every_example_job_has_a_line_that_says_it_all() {
    for example in examples::ALL {
        let plan = examples::load(example.name).unwrap();
        for (index, job) in plan.jobs.iter().enumerate() {
            let (line, Some(Entry::Job { job: read, .. })) = entry::line(&plan, index) else {
                panic!("{}", job.name);
            };
            let mut said = Job::clone(job);
            said.note.clear();
            said.after.sort_unstable();
            assert_eq!(*read, said, "{line}");
        }
    }
}

#[test]
fn retyping_changes_just_what_was_changed() {
    let edits = [
        Edit::Set(0, Field::Name, "Say \"no\", by Friday #1".into()),
        Edit::Set(1, Field::Note, "Oldest first".into()),
        Edit::Set(1, Field::Due, "friday".into()),
        Edit::ToggleAfter(1, 0),
    ];
    let edit = |plan: Scenario, edit| plan.edited(edit).unwrap();
    let plan = edits.into_iter().fold(plan(), edit);
    for job in 0..2 {
        assert_eq!(retyped(&plan, job, |line| line), plan);
    }
    let changed = retyped(&plan, 1, |line| {
        line.replace("10m due Fri 15 Jan", "2h at 3pm")
    });
    let job = &changed.jobs[1];
    assert_eq!((job.id, &job.note), (plan.jobs[1].id, &plan.jobs[1].note));
    assert_eq!(
        entry::line(&changed, 1).0,
        "Inbox 2h pinned 15:00 after \"Say \"\"no\"\", by Friday #1\""
    );
}
