//! Leave, marks, ties and parked jobs, through edits, mornings and joins.

use crate::model::{
    Amount, Attendance, Day, Edit, Field, Moment, Parked, Part, Scenario, TICKS_PER_UNIT, WeekEdit,
};

/// A day of January 2027, in which the 11th is a Monday.
fn at(day: u8, clock: &str) -> Moment {
    Moment {
        date: format!("2027-01-{day}").parse().unwrap(),
        clock: clock.parse().unwrap(),
    }
}

fn plan(lines: &str) -> Scenario {
    let own = Scenario::own(Day::default().hours(), at(11, "09:00"));
    edited(&own, lines.lines().map(|line| Edit::Add(line.into())))
}

fn edited(plan: &Scenario, edits: impl IntoIterator<Item = Edit>) -> Scenario {
    edits
        .into_iter()
        .fold(plan.clone(), |plan, edit| plan.edited(edit).unwrap())
}

fn due(plan: &Scenario, job: usize) -> String {
    plan.occurrence(&plan.jobs[job]).due.unwrap().to_string()
}

fn retime(meeting: usize, line: &str) -> Edit {
    Edit::PutPart(Part::Meeting, Some(meeting), line.into())
}

fn mark(meeting: usize, day: u8, attendance: Attendance) -> Edit {
    let (date, whole) = (at(day, "09:00").date, false);
    Edit::Week(
        WeekEdit::Mark {
            meeting,
            date,
            whole,
            attendance,
        },
        at(11, "09:00"),
    )
}

#[test]
fn a_tie_follows_a_typed_meeting_until_the_user_sets_the_date() {
    let tied = plan("Board thursday 14:00-15:00\nBoard friday 10:00-11:00\nSlides 1h before Board");
    let moved = edited(
        &tied,
        [
            retime(0, "Directors wednesday 11:00-12:00"),
            Edit::NudgePart(Part::Meeting, 0, 1),
        ],
    );
    assert_eq!(due(&moved, 0), "2027-01-13 11:15");

    let cancelled = edited(&tied, [Edit::RemovePart(Part::Meeting, 0)]);
    assert_eq!(
        (cancelled.behind(), due(&cancelled, 0)),
        (vec![0], "2027-01-14 14:00".into())
    );
    assert_eq!(edited(&cancelled, [Edit::Keep(0)]).behind(), [0; 0]);

    let own = edited(
        &tied,
        [
            Edit::Set(0, Field::Due, "tomorrow".into()),
            retime(0, "Board thursday 9:00-10:00"),
        ],
    );
    assert_eq!(due(&own, 0), "2027-01-12");

    // A meeting that is over has not been cancelled.
    let later = edited(
        &tied.rolled_on(at(15, "09:00")).unwrap().0,
        [Edit::Title("Later".into())],
    );
    assert!(!later.jobs[0].tie.as_ref().unwrap().gone);
}

#[test]
fn leave_pushes_a_repeat_on_and_gives_it_back() {
    let away = plan("Report 1h every friday\nAway friday 0:00-24:00");
    assert_eq!(due(&away, 0), "2027-01-18");
    assert_eq!(
        due(&away.rolled_on(at(18, "09:00")).unwrap().0, 0),
        "2027-01-18"
    );
    assert_eq!(
        due(&edited(&away, [mark(0, 15, Attendance::Workable)]), 0),
        "2027-01-15"
    );
}

#[test]
fn a_meeting_in_every_other_week_leaves_the_weeks_between_free() {
    let problem = plan("Workshop every other monday 9:00-17:30").problem();
    let is_free = |day: i64| {
        problem
            .free
            .spans()
            .take(100)
            .any(|span| span.start == day * 1440 * TICKS_PER_UNIT)
    };
    assert_eq!(
        [0, 7, 14, 21, 28, 35].map(is_free),
        [false, true, false, true, false, true]
    );
}

#[test]
fn short_jobs_keep_out_of_focus_time_only_while_long_ones_fill_it() {
    let start = |lines: &str| {
        let problem = plan(&format!("Focus time 9:00-12:00\nMail 10m\n{lines}")).problem();
        problem.jobs[0]
            .not_before
            .map(|ticks| ticks / TICKS_PER_UNIT)
    };
    assert_eq!(start("Roadmap 8h"), Some(180));
    let dated = |due: &str| {
        plan(&format!(
            "Focus time 9:00-12:00\nMail 10m due {due}\nRoadmap 8h"
        ))
        .problem()
        .jobs[0]
            .not_before
            .is_some()
    };
    assert!(dated("friday") && !dated("13:00"));
    assert_eq!(start("Roadmap 90m"), Some(90));
    assert_eq!(start("Roadmap 8h tomorrow"), None);
    assert_eq!(start("Roadmap 8h\nCall 9:30-10:00"), None);
}

#[test]
fn an_answer_is_needed_in_time_for_all_that_depends_on_it() {
    let plan = plan(
        "Quote 1h waiting\nDraft 8h after Quote\nSend 1h after Draft due friday\nOther 9h after Quote",
    );
    let rest = plan.remaining(None);
    assert!(rest.problem.jobs.is_empty());
    let needed = plan.answer_needed(0, &rest).unwrap();
    assert_eq!(
        (needed.by, needed.job, needed.is_at_risk),
        (Some(at(14, "16:00")), 2, false)
    );
}

#[test]
fn only_days_without_a_timer_leave_planned_jobs_to_catch_up_on() {
    let monday =
        plan("Call 10m today\nMemo 1h\nRoadmap 20h\nBook 30h\nTrip 1h friday\nIdea 1h someday");
    let behind = |plan: &Scenario| plan.rolled_on(at(12, "09:00")).unwrap().0.behind();
    assert_eq!(behind(&monday), [0, 1, 2]);
    assert_eq!(
        behind(&edited(
            &monday,
            [
                Edit::Start(2, at(11, "09:00")),
                Edit::Pause(at(11, "10:00"))
            ]
        )),
        [0]
    );
}

#[test]
fn two_planners_edits_are_joined_whole() {
    let now = at(11, "09:00");
    let base = plan(
        "Board thursday 14:00-15:00\nSync every day 9:00-9:30\nSlides 1h before Board\nQuote 1h\nGuide 3h",
    );
    let mine = [
        Edit::Set(0, Field::Weight, "5".into()),
        Edit::Park(vec![1], Some(Parked::Waiting(Some(now.date))), now),
        mark(1, 12, Attendance::Skipped),
        Edit::Add("Day off 22 Jan".into()),
    ];
    let theirs = [
        retime(0, "Board wednesday 10:00-11:00"),
        Edit::Left(1, Amount::whole(20), Amount::whole(20), now),
        Edit::Park(vec![2], Some(Parked::Someday), now),
        mark(1, 13, Attendance::Workable),
        Edit::Add("Day off 25 Jan".into()),
    ];
    let (one, other) = (edited(&base, mine.clone()), edited(&base, theirs.clone()));
    let (joined, both) = (
        one.reconciled(&base, &other, now).unwrap(),
        edited(&one, theirs),
    );
    assert_eq!(
        (&joined.jobs, &joined.marks, &joined.week),
        (&both.jobs, &both.marks, &both.week)
    );

    let copy = edited(&base, mine[2..].to_vec());
    let union = edited(&base, [mark(1, 13, Attendance::Workable)])
        .united(&copy, now)
        .unwrap();
    assert_eq!(union.disputed(), None);
    assert_eq!(
        (union.keeping_plan.marks.len(), &union.keeping_plan.week),
        (2, &copy.week)
    );
}

#[test]
fn a_job_reopens_as_a_line_that_says_the_same() {
    for typed in [
        "A 1h every 2 weeks on mon and thu until 1 March",
        "A 1h every 3 days from 20 Jan",
        "A 1h on the last working day of every quarter",
        "A 1h every first and third tuesday",
        "A 1h monthly on the 1st and 15th",
        "A 1h waiting chase friday",
        "A 1h someday",
    ] {
        let plan = plan(typed);
        let (line, _) = crate::model::entry::line(&plan, 0);
        assert_eq!(self::plan(&line).jobs, plan.jobs, "{typed} became {line}");
    }
}
