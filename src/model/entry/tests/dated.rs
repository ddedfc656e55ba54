use jiff::civil::Date;

use crate::model::entry::{self, Entry, Mark, Stated, Typing};
use crate::model::{Amount, Clock, Day, Days, Edit, Field, Moment, Part, Scenario, When};

/// Wednesday 13 January 2027, 10:00.
pub fn now() -> Moment {
    Moment {
        date: Date::constant(2027, 1, 13),
        clock: Clock::from_minutes(600),
    }
}

pub fn plan() -> Scenario {
    let lines = "Call finance 10m\nInbox 10m\nLunch 12:30-13:15 every weekday";
    let own = Scenario::own(Day::default().hours(), now());
    own.edited(Edit::AddLines(lines.into())).unwrap()
}

/// What an entry holds, with the dates in 2027 as `01-15`.
fn shown(entry: &Entry) -> String {
    let words = match entry {
        Entry::Meeting(meeting) => {
            let days = match meeting.days {
                Days::PlanDate => None,
                Days::On(date) => Some(date.to_string()),
                Days::Every(rule) => Some(rule.in_full()),
            };
            let attendance =
                Some(meeting.attendance.name().to_owned()).filter(|name| name != "busy");
            vec![
                Some(format!("{}-{}", meeting.from, meeting.to)),
                days,
                attendance,
            ]
        }
        Entry::TimeOff { dates, .. } => {
            let days = dates.iter().map(|date| Some(date.to_string()));
            [Some("off".into())].into_iter().chain(days).collect()
        }
        Entry::Meetings(each) => {
            return format!(
                "{} for {} days",
                shown(&Entry::Meeting(each[0].clone())),
                each.len()
            );
        }
        Entry::Job { job, stated, .. } => {
            let when = |word, when: Option<When>| when.map(|when| format!("{word} {when}"));
            let range = match job.is_fixed() {
                true => job.min.to_string(),
                false => format!("{}..{}", job.min, job.max),
            };
            vec![
                Some(range).filter(|_| *stated != Stated::Not),
                (job.weight != Amount::ONE).then(|| format!("!{}", job.weight)),
                when("from", job.not_before),
                when("at", job.at),
                when("due", job.due),
                job.repeat
                    .map(|repeat| format!("{} {}", repeat.rule, repeat.on)),
                job.focus.map(|focus| format!("focus {focus}")),
                job.tie
                    .as_ref()
                    .map(|tie| format!("{} {}", tie.side.word(), tie.name)),
                job.progress.parked.map(|parked| format!("{parked:?}")),
                job.whole.then(|| "whole".into()),
                (!job.after.is_empty()).then(|| format!("after {:?}", job.after)),
                (!job.tags.is_empty()).then(|| format!("#{}", job.tags.join("#"))),
            ]
        }
    };
    let words: Vec<String> = words.into_iter().flatten().collect();
    format!("{} | {}", entry.name(), words.join(" "))
        .trim()
        .replace("2027-", "")
}

/// Each row is `line => reading`, with ` OR ` between two readings, or `line => ERROR cause`.
fn check(table: &str) {
    check_in(plan(), table);
}

fn check_in(plan: Scenario, table: &str) {
    let typing = Typing {
        now: Some(now()),
        ..Typing::default()
    };
    let mut wrong = Vec::new();
    for (line, meant) in table.lines().filter_map(|row| row.split_once(" => ")) {
        let read = entry::readings(&plan, line, typing).map(|readings| {
            let each: Vec<_> = readings.iter().map(|r| shown(&r.entry)).collect();
            each.join(" OR ")
        });
        let is_right = match (&read, meant.strip_prefix("ERROR ")) {
            (Err(fault), Some(cause)) => fault.contains(cause),
            (read, _) => read.as_deref() == Ok(meant),
        };
        if !is_right {
            wrong.push(format!("{line}\n    is {read:?}\n   not {meant}"));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn english_lines() {
    check(include_str!("english.txt"));
}

#[test]
fn lines_about_leave_waiting_meetings_and_repeats() {
    let meetings = "Design review tomorrow 14:00-15:00\nBudget review friday 10:00-11:00\n\
        Board meeting every monday 9:00-10:00\nПланёрка friday 12:00-12:30\nDesign review prep 20m";
    let plan = plan().edited(Edit::AddLines(meetings.into())).unwrap();
    check_in(plan, include_str!("week.txt"));
}

#[test]
fn russian_lines() {
    check(include_str!("russian.txt"));
}

#[test]
fn a_time_in_another_zone_is_brought_into_the_local_one() {
    let read = |line: &str| entry::only_reading(&plan(), line, Typing::default()).unwrap();
    for line in [
        "Sync tomorrow 9am PST",
        "Sync at 9am tomorrow PST",
        "Sync at noon Eastern on Thursday",
        "Sync tomorrow at noon New York time",
        "Sync tomorrow 19:00 UTC+2",
        "Sync завтра в 20 по Москве",
    ] {
        assert_eq!(read(line), read("Sync tomorrow 17:00 UTC"), "{line}");
    }
    assert_ne!(read("Sync tomorrow 9am PST"), read("Sync tomorrow 9am UTC"));
    let fault = entry::readings(&plan(), "Sync at 9am IST", Typing::default()).unwrap_err();
    assert!(fault.contains("which time zone"), "{fault}");
}

#[test]
fn a_time_that_has_passed_is_remarked_on() {
    let typing = Typing {
        now: Some(now()),
        takes_next: true,
        ..Typing::default()
    };
    let remark = |line: &str| {
        let entry = entry::only_reading(&plan(), line, typing).unwrap();
        entry::past_remark(&plan(), line, typing, &entry).unwrap_or_default()
    };
    assert!(remark("Physio 8am").contains("the next one was taken"));
    for line in [
        "Physio today 8am",
        "Audit from 2027-01-04",
        "Audit due yesterday",
    ] {
        assert_eq!(remark(line), "That time has already passed.", "{line}");
    }
    assert_eq!(remark("Physio 4pm"), "");
}

#[test]
fn each_part_is_marked() {
    let line = "Tomorrow call Ann #sales about the offer, 10-20 min !3 after Inbox";
    let marks = &entry::readings(&plan(), line, Typing::default()).unwrap()[0].marks;
    let parts: Vec<_> = marks.iter().map(|m| (&line[m.0.clone()], m.1)).collect();
    let meant = [
        ("Tomorrow", Mark::When),
        ("#sales", Mark::Label),
        ("10-20 min", Mark::Length),
        ("!3", Mark::Weight),
        ("after Inbox", Mark::Rule),
    ];
    assert_eq!(parts, meant);
}

#[test]
fn the_library_takes_bare_numbers_for_minutes() {
    for (line, meant) in [
        ("Team sync 10-11", "Team sync | 10..11"),
        ("Review PR 73", "Review PR | 73"),
        ("Report 1:15 due friday", "Report | 75 due 01-15"),
    ] {
        assert_eq!(shown(&entry::parse(&plan(), line).unwrap()), meant);
    }
}

#[test]
fn a_refusal_spells_both_readings() {
    let fault = entry::only_reading(&plan(), "Catch-up 10-11", Typing::default()).unwrap_err();
    assert!(fault.contains("`Catch-up 10:00-11:00`"), "{fault}");
    assert!(fault.contains("`Catch-up 10-11m`"), "{fault}");
}

#[test]
fn on_a_day_off_tomorrow_counts_from_today() {
    let saturday = Moment::after_midnight(now().date, 3 * Clock::DAY + 600);
    let plan = Scenario::own(Day::default().hours(), saturday);
    let typing = Typing {
        now: Some(saturday),
        ..Typing::default()
    };
    let entry = entry::only_reading(&plan, "Brunch tomorrow 11am", typing).unwrap();
    assert_eq!(shown(&entry), "Brunch | 11:00-12:00 01-17");
}

#[test]
fn cells_take_the_same_words() {
    for (field, typed, held) in [
        (Field::Due, "next week", "2027-01-22"),
        (Field::Due, "2027-02-01 09:15", "2027-02-01 09:15"),
        (Field::Due, "5", "17:00"),
        (Field::NotBefore, "next week", "2027-01-18"),
        (Field::At, "tomorrow 11am", "2027-01-14 11:00"),
        (Field::Repeat, "friday", "every Fri"),
        (
            Field::Repeat,
            "every Mon, Tue and Thu",
            "every Mon, Tue and Thu",
        ),
        (
            Field::Repeat,
            "every month on the 31st",
            "every month on the 31st",
        ),
    ] {
        let edited = plan().edited(Edit::Set(0, field, typed.into())).unwrap();
        assert_eq!(field.text(&edited, 0), held);
    }
    let fault = entry::deadline(&plan(), "next friday").unwrap_err();
    assert!(fault.contains("could be 22 Jan or Fri"), "{fault}");
}

#[test]
fn a_meeting_keeps_a_name_that_looks_like_a_date() {
    let lines = [
        "\"Friday at 5 club\" thursday 10-11",
        "Sync 3-4 every mon and thu",
    ];
    let put = |plan: Scenario, index, line: &str| {
        plan.edited(Edit::PutPart(Part::Meeting, index, line.into()))
            .unwrap()
    };
    let plan = lines
        .iter()
        .fold(plan(), |plan, line| put(plan, None, line));
    for (index, line) in Part::Meeting.lines(&plan).iter().enumerate() {
        assert_eq!(put(plan.clone(), Some(index), line), plan, "{line}");
    }
}

#[test]
fn any_line_is_read_or_refused() {
    let words = "a 5 0 31 9:30 9.30 2/3 - to due after from ! !9 + # = \" ( ) , 1h pm at for in 漢 в \
        час every mon next week the jan th focus half 4294967295 99999999999h . : tomorrow Inbox";
    let words: Vec<&str> = words.split(' ').collect();
    let (plan, mut rng) = (plan(), fastrand::Rng::with_seed(1));
    for _ in 0..1500 {
        let line: String = (0..rng.usize(..8))
            .flat_map(|_| {
                [
                    words[rng.usize(..words.len())],
                    ["", " ", " "][rng.usize(..3)],
                ]
            })
            .collect();
        match entry::readings(&plan, &line, Typing::default()) {
            Ok(readings) => {
                let mut marks = readings.iter().flat_map(|reading| &reading.marks);
                assert!(
                    marks.all(|mark| line.get(mark.0.clone()).is_some()),
                    "{line}"
                );
            }
            Err(fault) => assert!(!fault.is_empty(), "{line}"),
        }
    }
}

/// `ORDINO_FUZZ_ROUNDS` makes the run longer.
#[test]
fn jumbled_lines_give_an_error_or_a_plan_that_can_be_stored() {
    let tables = [include_str!("english.txt"), include_str!("russian.txt")];
    let rows = tables.into_iter().flat_map(str::lines);
    let lines = rows.filter_map(|row| Some(row.split_once(" => ")?.0));
    let words: Vec<&str> = lines.flat_map(|line| line.split(' ')).collect();
    let odd = "0 -1 1e308 999999999 99999999999999999999 24:00 9999-12-31 31.02 İ 🙂 \" - . :";
    let odd: Vec<&str> = odd.split(' ').collect();
    let rounds = std::env::var("ORDINO_FUZZ_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let plan = plan();
    for seed in 0..500 * rounds {
        let mut rng = fastrand::Rng::with_seed(seed);
        let at = rng.usize(..words.len() - 8);
        let mut line = words[at..at + rng.usize(2..8)].to_vec();
        for _ in 0..rng.u8(..3) {
            let (place, from) = (rng.usize(..line.len()), [&words, &odd][rng.usize(..2)]);
            line[place] = from[rng.usize(..from.len())];
        }
        let line: String = (line.iter())
            .flat_map(|&word| [word, if rng.u8(..8) == 0 { "" } else { " " }])
            .collect();
        if let Ok(added) = plan.edited(Edit::AddLines(line.clone())) {
            let stored = crate::files::ron::read(&crate::files::ron::write(&added));
            assert_eq!(stored, Ok(added), "{line}");
        }
    }
}
