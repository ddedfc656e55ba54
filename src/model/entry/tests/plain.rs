use crate::model::entry::{Entry, hours, meeting, parse};
use crate::model::{Amount, Edit, Goal, Job, Scenario, When};

fn read(line: &str) -> Result<String, String> {
    let mut scenario = Scenario::of_jobs([Job::new("Call finance", Amount::ONE, Amount::ONE)]);
    scenario.day.get_or_insert_default();
    Ok(match parse(&scenario, line)? {
        Entry::Meeting(meeting) => format!("{}|{}|{}", meeting.name, meeting.from, meeting.to),
        Entry::Meetings(_) | Entry::TimeOff { .. } => panic!("{line} names no days"),
        Entry::Job { job, .. } => {
            let clocks = [job.due, job.not_before]
                .map(|clock| clock.map(|c| c.to_string()).unwrap_or_default());
            format!(
                "{}|{}-{}|{}|{}|{:?}|{}",
                job.name,
                job.min,
                job.max,
                job.weight,
                clocks.join("|"),
                job.after,
                job.whole
            )
        }
    })
}

#[test]
fn tells_the_name_from_the_details() {
    for (line, meaning) in [
        (
            "Budget review 45-90m !5",
            "Budget review|45-90|5|||[]|false",
        ),
        ("Report 1h-1h30", "Report|60-90|1|||[]|false"),
        ("Report 1:00-1:30", "Report|60-90|1|||[]|false"),
        (
            "Report 1.5-2 hours by 3pm !!",
            "Report|90-120|5|15:00||[]|false",
        ),
        (
            "Read chapter 3 20 - 40 min",
            "Read chapter 3|20-40|1|||[]|false",
        ),
        ("Call 3 clients", "Call 3 clients|15-45|1|||[]|false"),
        ("Prepare 1:1 30m", "Prepare 1:1|30-30|1|||[]|false"),
        (
            "Prepare 2h workshop 30m",
            "Prepare 2h workshop|30-30|1|||[]|false",
        ),
        (
            "Tidy after party 30m",
            "Tidy after party|30-30|1|||[]|false",
        ),
        ("Look at CVs ~20mins", "Look at CVs|20-20|1|||[]|false"),
        (
            "Read memo, (20 mins), due 5",
            "Read memo|20-20|1|17:00||[]|false",
        ),
        ("Memo due 2 pm 10m", "Memo|10-10|1|14:00||[]|false"),
        ("Mail 20m before noon", "Mail|20-20|1|12:00||[]|false"),
        ("Отчёт 30-45 мин до 14:00", "Отчёт|30-45|1|14:00||[]|false"),
        (
            "Memo 10m after call from 9.30 whole due:15:00",
            "Memo|10-10|1|15:00|09:30|[0]|true",
        ),
        ("\"Room 101\"", "Room 101|15-45|1|||[]|false"),
        ("Stand-up 9:30-9:45", "Stand-up|09:30|09:45"),
        ("Review 2-3pm", "Review|14:00|15:00"),
    ] {
        assert_eq!(read(line).as_deref(), Ok(meaning), "{line}");
    }
}

#[test]
fn a_slip_is_not_taken_for_a_name() {
    for (line, cause) in [
        ("Report 90-45", "above max"),
        ("Report 90-45 !5", "above max"),
        ("Report 30m due 25:00", "time of day"),
        (
            "Report 30 min due friday",
            "\"friday\" is not a time of day",
        ),
        ("Report 30m after Nobody", "no job named"),
        ("Report 30m !x", "weight"),
        ("Call Ann 14:00", "write due 14:00"),
        ("Deck 1h high priority", "\"high\" is not understood"),
        ("Mail 20m until 11", "\"until\" is not understood"),
        ("", "name"),
    ] {
        assert!(
            read(line).is_err_and(|fault| fault.contains(cause)),
            "{line}: {:?}",
            read(line)
        );
    }
}

#[test]
fn bare_hours_fall_in_the_working_day() {
    for (line, meaning) in [
        ("Sync 3-4", "Sync 15:00 16:00"),
        ("Lunch 12-1", "Lunch 12:00 13:00"),
        ("Night 03:00-04:00", "Night 03:00 04:00"),
        ("Backwards 11-10", "Backwards 11:00 10:00"),
        ("1:1 with Ann at 2pm for 30 min", "1:1 with Ann 14:00 14:30"),
        ("Sync 14:30 30m", "Sync 14:30 15:00"),
    ] {
        let read = meeting(&Scenario::default(), line, None).unwrap();
        assert_eq!(format!("{} {} {}", read.name, read.from, read.to), meaning);
    }
    assert_eq!(
        hours("6-2")
            .map(|(start, end)| format!("{start} {end}"))
            .as_deref(),
        Ok("06:00 14:00")
    );
}

#[test]
fn any_line_is_read_or_refused() {
    let words: Vec<&str> =
        "a 5 0 9:30 - to due after ! !9 + = \" ( , 1h pm at for 漢 1e9 999999999999h . whole"
            .split(' ')
            .collect();
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let line: String = (0..rng.usize(..7))
            .flat_map(|_| [words[rng.usize(..words.len())], ["", " "][rng.usize(..2)]])
            .collect();
        assert!(
            read(&line).map_or_else(|fault| !fault.is_empty(), |meaning| meaning.contains('|')),
            "{line}"
        );
    }
}

fn typed(goal: Goal, lines: &[&str]) -> Result<Scenario, crate::model::Error> {
    let empty = Scenario::default().edited(Edit::Goal(goal))?;
    let add = |scenario: Scenario, line: &&str| scenario.edited(Edit::Add((*line).into()));
    lines.iter().try_fold(empty, add)
}

#[test]
fn a_job_creates_the_course_resource_or_machines_that_it_names() {
    let lines = ["Exam 2-3 +Course", "Intro 1 +cou +Unit1", "Lab +Unit2"];
    let courses = typed(Goal::Courses, &lines).unwrap().courses;
    let members: Vec<_> = courses.iter().map(|c| (&*c.name, &*c.jobs)).collect();
    assert_eq!(
        members,
        [("Course", &[0, 1][..]), ("Unit1", &[1]), ("Unit2", &[2])]
    );
    let slip = typed(Goal::Courses, &["Exam 2 +Docking", "Lab 2 +Dockng"]).unwrap_err();
    assert!(slip.to_string().contains("did you mean"), "{slip}");

    let plan = typed(
        Goal::Resources,
        &["Pack 4 Staff=2", "Load 2 Vans=1 Staff=5"],
    )
    .unwrap();
    assert_eq!(
        plan.jobs[1].needs,
        [(0, Amount::whole(5)), (1, Amount::ONE)]
    );

    let shop = typed(Goal::FlowShop, &["Flyers 10 45 20", "Cards 1 2 3"]).unwrap();
    assert_eq!(shop.machines, ["M1", "M2", "M3"]);
    assert_eq!(shop.jobs[0].steps, [10, 45, 20].map(Amount::whole));

    let plain = typed(Goal::Completion, &["Call +Ann 5", "Set x=2 5"]).unwrap();
    assert_eq!([plain.name(0), plain.name(1)], ["Call +Ann", "Set x=2"]);
}

#[test]
fn with_no_day_a_deadline_is_a_number() {
    let job = &typed(Goal::Completion, &["A 4 due 5 from 1.5"])
        .unwrap()
        .jobs[0];
    assert_eq!(job.due, Some(When::Number(Amount::whole(5))));
    assert_eq!(job.not_before, Some(When::Number(Amount::from_milli(1500))));
}
