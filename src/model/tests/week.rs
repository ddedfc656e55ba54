use jiff::civil::Date;

use crate::files::ron;
use crate::model::{
    Amount, Edit, Field, HoursOf, Moment, Scenario, Span, TICKS_PER_UNIT, WeekEdit, Weekdays, When,
};

const OFFICE: &str =
    r#"week: (hours: {"Mon": "9-17", "Tue": "9-17", "Wed": "9-17", "Thu": "9-17", "Fri": "9-15"})"#;

/// A plan for Thursday 14 January 2027.
fn plan(busy: &str, jobs: &str) -> Scenario {
    let day = format!(r#"day: (date: "2027-01-14", start: "9", end: "17", busy: [{busy}])"#);
    ron::read(&format!("({day}, {OFFICE}, jobs: [{jobs}])")).unwrap()
}

fn date(day: i8) -> Date {
    Date::constant(2027, 1, day)
}

fn at(day: i8, clock: &str) -> Moment {
    Moment {
        date: date(day),
        clock: clock.parse().unwrap(),
    }
}

/// Each step must also survive being saved.
fn edited(plan: &Scenario, edits: impl IntoIterator<Item = Edit>) -> Scenario {
    let step = |plan: Scenario, edit| saved(plan.edited(edit).unwrap());
    edits.into_iter().fold(plan.clone(), step)
}

fn saved(plan: Scenario) -> Scenario {
    assert_eq!(ron::read(&ron::write(&plan)).as_ref(), Ok(&plan));
    plan
}

fn rolled(plan: &Scenario, now: Moment) -> Scenario {
    saved(plan.rolled_on(now).unwrap().0)
}

/// The first free stretches, as `Thu 09:00-12:00`.
fn free(plan: &Scenario, now: Option<Moment>, count: usize) -> Vec<String> {
    let rest = plan.remaining(now);
    let shown = |span: Span| {
        let [start, end] = [span.start, span.end].map(|at| rest.scenario.moment_at(at).unwrap());
        format!(
            "{} {}-{}",
            start.date.strftime("%a"),
            start.clock,
            end.clock
        )
    };
    rest.problem.free.spans().take(count).map(shown).collect()
}

fn names(plan: &Scenario) -> Vec<String> {
    let rest = plan.remaining(None).scenario;
    rest.jobs.iter().map(|job| job.name.clone()).collect()
}

#[test]
fn free_time_follows_hours_days_off_and_meetings_for_ever() {
    let busy = r#"(name: "Lunch", from: "12", to: "13", every: ["Thu"], except: ["2027-01-21"]),
        (name: "Board", from: "14", to: "18", on: "2027-01-19")"#;
    let off = WeekEdit::Hours(HoursOf::Date(date(18)), None);
    let plan = edited(&plan(busy, ""), [Edit::Week(off, at(14, "9"))]);
    let first = [
        "Thu 10:00-12:00",
        "Thu 13:00-17:00",
        "Fri 09:00-15:00",
        "Tue 09:00-14:00",
        "Wed 09:00-17:00",
        "Thu 09:00-17:00",
    ];
    assert_eq!(free(&plan, Some(at(14, "10")), 6), first);
    let ordinary = [
        "Fri 09:00-15:00",
        "Mon 09:00-17:00",
        "Tue 09:00-17:00",
        "Wed 09:00-17:00",
        "Thu 09:00-12:00",
        "Thu 13:00-17:00",
    ];
    assert_eq!(free(&plan, None, 66)[60..], ordinary);
    assert_eq!(free(&plan, Some(at(14, "7")), 1), ["Thu 09:00-12:00"]);
    assert_eq!(free(&plan, Some(at(14, "19")), 1), ["Fri 09:00-15:00"]);
}

#[test]
fn a_date_alone_is_the_end_of_its_hours_or_else_midnight() {
    let plan = plan("", "");
    let due = |day| plan.moment_at(plan.due_at(When::Date(date(day)))).unwrap();
    assert_eq!(
        [14, 15, 16].map(due),
        [at(14, "17"), at(15, "15"), at(17, "0")]
    );
}

#[test]
fn a_night_shift_is_one_working_day() {
    let text = r#"(day: (date: "2027-01-14", start: "22:00", end: "06:00", busy: [
            (name: "Break", from: "02:00", to: "02:30"), (name: "Round", from: "23:45", to: "00:15")]),
        week: (hours: {"Thu": "22:00-06:00", "Fri": "22:00-06:00"}),
        jobs: [(name: "Stock", min: 300, due: "05:00")])"#;
    let plan = saved(ron::read(text).unwrap());
    let shift = [
        "Thu 22:00-23:45",
        "Fri 00:15-02:00",
        "Fri 02:30-06:00",
        "Fri 22:00-06:00",
    ];
    assert_eq!(free(&plan, None, 4), shift);

    let now = at(15, "1:00");
    let plan = edited(&plan, [Edit::Start(0, at(14, "23:00"))]);
    assert!(plan.rolled_on(now).is_none() && plan.forgotten_timer(now).is_none());
    assert_eq!(plan.spent(0, plan.live(now)), Amount::whole(90));
    assert_eq!(
        free(&plan, Some(now), 3),
        ["Fri 01:00-02:00", shift[2], shift[3]]
    );
    assert_eq!(
        plan.remaining(Some(now)).problem.jobs[0].due,
        Some(240 * TICKS_PER_UNIT)
    );
    assert_eq!(rolled(&plan, at(15, "7:00")).date(), Some(date(15)));
}

#[test]
fn a_change_of_clocks_neither_loses_nor_doubles_a_meeting() {
    // Europe skips 02:00 to 03:00 on the first of these Sundays, and repeats it on the second.
    for saturday in ["2027-03-27", "2027-10-30"] {
        let text = format!(
            r#"(day: (date: "{saturday}", start: "22:00", end: "06:00", busy: [(from: "2:00", to: "2:30", every: ["Sun"])]),
            week: (hours: {{"Sat": "22:00-06:00"}}))"#
        );
        let night = ["Sat 22:00-02:00", "Sun 02:30-06:00"];
        assert_eq!(
            free(&ron::read(&text).unwrap(), None, 4),
            [night, night].concat()
        );
    }
}

#[test]
fn the_plan_rolls_over_a_weekend_and_deadlines_keep_their_date() {
    let jobs = r#"(name: "Offer", min: 30, due: "15:00"), (name: "Call", min: 10), (name: "Later", min: 5, not_before: "2027-01-19")"#;
    let thursday = edited(
        &plan(r#"(name: "Board", from: "14", to: "15")"#, jobs),
        [Edit::Start(1, at(14, "9")), Edit::Finish(1, at(14, "9:12"))],
    );
    assert!(thursday.rolled_on(at(14, "23:59")).is_none());
    let (monday, news) = thursday.rolled_on(at(16, "11")).unwrap();
    assert_eq!(
        news,
        "The plan shows the next working day, Monday 18 January."
    );
    assert_eq!(names(&monday), ["Offer", "Later"]);
    assert_eq!(monday.jobs[0].due, Some(When::At(at(14, "15"))));
    assert_eq!(free(&monday, None, 1), ["Mon 09:00-17:00"]);
    assert_eq!(monday.history[0].jobs[0].log.total(), Amount::whole(12));
    assert_eq!(monday.history[0].busy[0].name, "Board");
    assert!(monday.rolled_on(at(18, "8")).is_none());
}

#[test]
fn repeats_take_their_time_and_missed_ones_do_not_pile_up() {
    let jobs = r#"(name: "Mail", min: 15, due: "11:00", repeat: (every: ["Mon", "Thu", "Sat"])), (name: "Rent", min: 5, repeat: (monthly: 31))"#;
    let plan = plan("", jobs);
    assert_eq!(
        names(&plan),
        [
            "Mail",
            "Rent",
            "Mail (Mon 18 Jan)",
            "Mail (Thu 21 Jan)",
            "Mail (Mon 25 Jan)"
        ]
    );
    let rest = plan.remaining(None);
    assert_eq!(rest.scenario.jobs[2].due, Some(When::At(at(18, "11"))));
    // The 31st is a Sunday.
    let first_of_february = Some(When::Date(Date::constant(2027, 2, 1)));
    assert_eq!(rest.scenario.jobs[1].not_before, first_of_february);
    assert_eq!(rest.localise(&[0, 1]), [2, 3, 4, 0, 1]);

    let on = |plan: &Scenario| plan.jobs[0].repeat.unwrap().on;
    assert_eq!(on(&rolled(&plan, at(15, "9"))), date(14));
    let much_later = rolled(&plan, at(26, "9"));
    assert_eq!((much_later.jobs.len(), on(&much_later)), (2, date(25)));

    let done = edited(&plan, [Edit::Finish(0, at(14, "10"))]);
    assert_eq!(
        names(&done),
        [
            "Rent",
            "Mail (Mon 18 Jan)",
            "Mail (Thu 21 Jan)",
            "Mail (Mon 25 Jan)"
        ]
    );
    let friday = rolled(&done, at(15, "9"));
    assert_eq!(
        (on(&friday), friday.jobs[0].progress.done),
        (date(18), false)
    );
    assert_eq!(
        friday
            .efforts()
            .filter(|effort| effort.name == "Mail")
            .count(),
        2
    );
}

#[test]
fn a_timer_left_running_counts_only_as_the_user_says() {
    let plan = edited(
        &plan("", r#"(name: "Report", min: 60, max: 120)"#),
        [Edit::Start(0, at(14, "16"))],
    );
    let now = at(15, "9");
    let friday = rolled(&plan, now);
    let timer = friday.forgotten_timer(now).unwrap();
    assert_eq!(
        (timer.since, timer.likely),
        (at(14, "16"), Amount::whole(60))
    );
    assert_eq!(friday.spent(0, Some(now)), Amount::ZERO);
    let settled = edited(
        &friday,
        [
            Edit::SettleTimer(Amount::whole(50), false),
            Edit::Start(0, now),
            Edit::Pause(at(15, "9:30")),
        ],
    );
    assert_eq!(settled.jobs[0].progress.spent(), Amount::whole(80));
    let corrected = edited(
        &settled,
        [Edit::Set(0, Field::Actual, "60".into()), Edit::Remove(0)],
    );
    let stretches = corrected
        .efforts()
        .flat_map(|effort| effort.log.stretches());
    let worked: Vec<_> = stretches
        .map(|stretch| (stretch.date, stretch.minutes.milli() / 1000))
        .collect();
    assert_eq!(worked, [(Some(date(14)), 50), (Some(date(15)), 10)]);
}

#[test]
fn a_job_is_sent_to_another_day_and_brought_back() {
    let now = at(15, "10");
    let friday = rolled(
        &plan(
            "",
            r#"(name: "A", min: 5), (name: "B", min: 5, at: "2027-01-15 14:00")"#,
        ),
        now,
    );
    let friday = edited(&friday, [Edit::Keep(0)]);
    let sent = edited(
        &friday,
        [Edit::Week(WeekEdit::Send(vec![0, 1], date(18)), now)],
    );
    assert_eq!(sent.jobs[0].not_before, Some(When::Date(date(18))));
    assert_eq!(sent.jobs[1].at, Some(When::At(at(18, "14"))));
    assert_eq!(
        edited(
            &sent,
            [Edit::Week(WeekEdit::Send(vec![0, 1], date(15)), now)]
        ),
        friday
    );
}

#[test]
fn taking_today_off_moves_the_plan_and_can_be_taken_back() {
    let now = at(14, "8");
    let plan = plan("", "");
    let hours = |hours| Edit::Week(WeekEdit::Hours(HoursOf::Date(date(14)), hours), now);
    let off = edited(&plan, [hours(None)]);
    assert_eq!(free(&off, None, 1), ["Fri 09:00-15:00"]);
    assert_eq!(edited(&off, [hours(plan.hours_on(date(14)))]), plan);
}

#[test]
fn a_week_that_could_hold_no_work_is_refused() {
    let never = WeekEdit::Hours(HoursOf::Every(Weekdays::ALL), None);
    let error = plan("", "")
        .edited(Edit::Week(never, at(14, "9")))
        .unwrap_err();
    assert!(error.to_string().contains("no working hours"), "{error}");
}

#[test]
fn a_version_1_plan_with_history_takes_up_the_week_whole() {
    let old = ron::read(
        r#"(day: (date: "2027-01-14", start: "8:30", end: "16:00", busy: [(name: "Lunch", from: "12", to: "13")]),
        jobs: [(name: "Budget", min: 60, due: "15:00", actual: 55, note: "Q1")],
        history: [
            (date: "2027-01-12", jobs: [(name: "Budget", min: 60, actual: 40), (name: "Call", min: 5, actual: 7, done: true)]),
            (date: "2027-01-13", jobs: [(name: "Budget", min: 60, actual: 40), (name: "Call", min: 5, actual: 9, done: true)]),
        ])"#,
    )
    .unwrap();
    assert!(ron::write(&old).contains("version: 1"));
    let new = edited(&old, [Edit::Week(WeekEdit::Adopt, at(14, "9"))]);
    assert_eq!((&new.jobs, &new.history), (&old.jobs, &old.history));
    let new = ron::read(&ron::write(&rolled(&new, at(15, "9")))).unwrap();
    let totals: Vec<_> = new
        .efforts()
        .map(|effort| (effort.name, effort.log.total().milli() / 1000))
        .collect();
    assert_eq!(totals, [("Budget", 55), ("Call", 9), ("Call", 7)]);
    assert_eq!(free(&new, None, 1), ["Fri 08:30-16:00"]);
}

#[test]
fn a_named_day_is_the_start_and_the_deadline_and_both_move() {
    let lines = [
        "Memo 1h tomorrow",
        "Notes 1h from tomorrow",
        "Report 20h tomorrow",
        "Book 20h today",
    ];
    let plan = edited(&plan("", ""), lines.map(|line| Edit::Add(line.into())));
    let dates = |plan: &Scenario, job: usize| {
        [plan.jobs[job].not_before, plan.jobs[job].due].map(|when| Some(when?.date()?.day()))
    };
    assert_eq!(dates(&plan, 0), [Some(15), Some(15)]);
    assert_eq!(dates(&plan, 1), [Some(15), None]);
    assert_eq!(dates(&plan, 2), [Some(15), None]);
    assert_eq!(dates(&plan, 3), [Some(14), None]);
    let sent = WeekEdit::Send(vec![0, 1], date(19));
    let plan = edited(&plan, [Edit::Week(sent, at(14, "9"))]);
    assert_eq!(dates(&plan, 0), [Some(19), Some(19)]);
    assert_eq!(dates(&plan, 1), [Some(19), None]);
}

#[test]
fn a_daily_chore_is_skipped_on_a_day_with_no_room() {
    let offsite = r#"(name: "Offsite", from: "9", to: "14:50", on: "2027-01-15")"#;
    let lines = ["Inbox 30m every weekday", "Tender 8h due today"];
    let plan = edited(&plan(offsite, ""), lines.map(|line| Edit::Add(line.into())));
    assert_eq!(names(&plan)[..2], ["Tender", "Inbox (Mon 18 Jan)"]);
}

#[test]
fn learning_changes_the_lengths_and_never_the_ranges() {
    let timed = |job| format!(r#"(name: "Old {job}", min: 50, max: 70, actual: 120, done: true),"#);
    let jobs = String::from_iter((0..40).map(timed)) + r#"(name: "New", min: 50, max: 70)"#;
    let typed = plan("", &jobs);
    let learning = edited(&typed, [Edit::Learn(true)]);
    let lengths = |plan: &Scenario| {
        let task = &plan.problem().jobs[0];
        [task.planned(), task.long()].map(|ticks| ticks / TICKS_PER_UNIT)
    };
    assert_eq!(lengths(&typed), [60, 70]);
    assert_eq!(lengths(&learning)[0], 120);
    assert!(lengths(&learning)[1] >= 120);
    assert_eq!(learning.jobs, typed.jobs);
    let new = edited(
        &plan("", r#"(name: "New", min: 50, max: 70)"#),
        [Edit::Learn(true)],
    );
    let [usual, long] = lengths(&new);
    assert!(usual == 60 && long > 70);
}
