//! Two weeks of a manager's life by their keys, with a linked calendar, leave, waiting and days away.

use std::fs;

use crate::model::{Amount, Attendance, Parked};
use crate::tui::Start;
use crate::tui::tests::driver::{Driver, moment};

const FOCUS: &str =
    "UID:focus|SUMMARY:Focus time|DTSTART:20270111T090000|DURATION:PT2H|RRULE:FREQ=WEEKLY";
const ALL_HANDS: &str =
    "UID:hands|SUMMARY:All hands|DTSTART:20270111T140000|DURATION:PT1H|RRULE:FREQ=DAILY";
const BIRTHDAY: &str = "UID:ann|SUMMARY:Ann's birthday|DTSTART;VALUE=DATE:20270112";
const FAIR: &str =
    "UID:fair|SUMMARY:Trade fair|DTSTART;VALUE=DATE:20270113|RRULE:FREQ=WEEKLY;COUNT=2";
const LEAVE: &str =
    "UID:leave|SUMMARY:Away|DTSTART;VALUE=DATE:20270114|X-MICROSOFT-CDO-BUSYSTATUS:OOF";

fn review(day: u8) -> String {
    format!("UID:review|SUMMARY:Design review|DTSTART:202701{day}T160000|DURATION:PT1H")
}

impl Driver {
    fn adds(&mut self, line: &str) -> &mut Self {
        self.keys("a").paste(line).keys("<enter>");
        assert!(self.app.dialog.is_none(), "{}", self.screen());
        self
    }

    fn write_calendar(&self, events: &[&str]) {
        let events: String = events
            .iter()
            .map(|event| format!("BEGIN:VEVENT|{event}|END:VEVENT|"))
            .collect();
        let text = format!("BEGIN:VCALENDAR|{events}END:VCALENDAR|").replace('|', "\n");
        fs::write(self.path("work.ics"), text).unwrap();
    }

    /// Waits until the plan has taken the change.
    fn refreshes(&mut self, events: &[&str]) -> &mut Self {
        let before = self.app.scenario().meetings().to_vec();
        self.write_calendar(events);
        self.keys("Y")
            .awaits_that(|app| app.scenario().meetings() != before)
    }

    fn job(&self, name: &str) -> &crate::model::Job {
        let plan = self.app.scenario();
        &plan.jobs[plan.find(name).expect(name)]
    }

    fn due(&self, name: &str) -> String {
        self.job(name).due.unwrap().to_string()
    }

    /// Moves down the agenda to a meeting.
    fn selects_meeting(&mut self, name: &str) -> &mut Self {
        let is_selected = |planner: &Self| {
            matches!(planner.app.table.selected_row(), Some(crate::tui::state::table::Row::Meeting(meeting))
                if planner.app.scenario().meetings()[meeting].name == name)
        };
        self.keys("g");
        let steps = (0..20)
            .take_while(|_| !is_selected(self) && !self.keys("j").rows().is_empty())
            .count();
        assert!(steps < 20, "{}", self.screen());
        self
    }

    fn attendance(&self, name: &str, date: &str) -> Attendance {
        let (plan, date) = (self.app.scenario(), date.parse().unwrap());
        let mut meetings = plan.meetings().iter();
        plan.attendance(
            meetings
                .find(|it| it.name == name && it.is_on(date, date))
                .expect(name),
            date,
        )
    }
}

/// Monday 11 January 2027, before work.
fn first_monday() -> Driver {
    let mut planner =
        Driver::example("example-1").another(Start::OwnPlan, moment("2027-01-11", "08:50"));
    planner.keys("x");
    planner.write_calendar(&[FOCUS, ALL_HANDS, BIRTHDAY, FAIR, LEAVE, &review(15)]);
    let source = planner.path("work.ics");
    planner.keys(&format!("<ctrl+l>Link a<enter>{}<enter>", source.display()));
    planner
        .awaits("Link it like this")
        .keys("<enter>")
        .shows("is linked")
        .keys("<esc>");
    for line in [
        "Roadmap 3h",
        "Expenses 20m",
        "Tidy the wiki 15m not urgent",
        "Rewrite the guide 3h someday",
        "Waiting for legal, chase tuesday",
        "Sign the contract 1h after Waiting for legal due 22 Jan",
        "Read the draft 30m before Design review",
        "Sprint notes 20m every other friday until 31 Jan",
        "Ring the bank 30m today",
    ] {
        planner.adds(line);
    }
    planner
}

#[test]
fn two_weeks_with_leave_waiting_and_catching_up() {
    let mut planner = first_monday();

    // Monday: the long job gets the focus time, and what waits gets none.
    planner
        .at("09:00")
        .shows("░ Focus time")
        .shows("1 for someday")
        .shows("waiting chase Tue");
    let rows = planner.rows();
    let place = |name| rows.find(name).expect(name);
    assert!(
        place("Roadmap") < place("Expenses") && place("Expenses") < place("Tidy"),
        "{rows}"
    );
    planner.lacks("Rewrite the guide");

    // The trade fair is asked about once, for both of its days. The birthday is not.
    planner.shows("Does Trade fair take your whole day on Wednesday?");
    planner.keys("yn").lacks("Does ");
    assert_eq!(
        planner.attendance("Trade fair", "2027-01-20"),
        Attendance::Workable
    );

    // A timer pauses for a meeting, unless it is started in one.
    planner
        .at("13:30")
        .keys("/roadmap<enter>s")
        .at("14:20")
        .keys("s")
        .shows("after 30m");
    planner.keys("s").at("14:50").keys("s").shows("after 1h");
    planner.keys("t5h left<enter>").shows("has 5h left");
    assert_eq!(planner.job("Roadmap").max, Amount::whole(180));
    planner.at("17:20").shows("Ring the bank");

    // Tuesday: it is time to chase, and one job is overdue. Neither blocks the keys.
    planner
        .on("2027-01-12", "09:00")
        .shows("It is time to chase this: Waiting for legal");
    planner.shows("1 job was due or planned");
    assert!(planner.app.dialog.is_none());
    planner
        .keys("y")
        .shows("Ring the bank was due yesterday")
        .keys("f")
        .shows("You have caught up");
    planner
        .selects_meeting("All hands")
        .keys("p")
        .shows("skipped");
    assert_eq!(
        planner.attendance("All hands", "2027-01-13"),
        Attendance::Busy
    );
    planner.keys("p");
    planner
        .keys("]]")
        .shows("Away takes this whole day")
        .keys("<esc>");

    // The review moves and the leave is cancelled. The marks stay.
    planner.refreshes(&[FOCUS, ALL_HANDS, FAIR, &review(19)]);
    assert_eq!(planner.due("Read the draft"), "2027-01-19 16:00");
    assert_eq!(
        planner.attendance("All hands", "2027-01-13"),
        Attendance::Skipped
    );
    assert!(
        !planner
            .app
            .scenario()
            .is_time_off("2027-01-14".parse().unwrap())
    );
    planner
        .keys("/expenses<enter>;")
        .shows("is waiting")
        .keys("@friday<enter>");
    assert_eq!(
        planner.job("Expenses").progress.parked,
        Some(Parked::Waiting("2027-01-15".parse().ok()))
    );

    // Time off moves the repeat that falls on it. Lines that cannot be right change nothing.
    planner.adds("Day off 15 Jan");
    let before = planner.app.scenario().clone();
    let notes = before.occurrence(planner.job("Sprint notes"));
    assert_eq!(notes.due.unwrap().to_string(), "2027-01-18");
    for (line, fault) in [
        ("Vacation 22 Jan to 18 Jan", "ends before it starts"),
        ("Audit 1h every monday until friday", "never occurs"),
        ("Slides 1h before Sales kickoff", "no coming meeting"),
    ] {
        planner
            .keys("a")
            .paste(line)
            .keys("<enter>")
            .shows(fault)
            .keys("<esc>");
    }
    assert_eq!(*planner.app.scenario(), before);
    planner.keys("q");

    // Back on Monday, after days away.
    let mut planner = planner.another(Start::OwnPlan, moment("2027-01-18", "09:00"));
    planner
        .shows("3 jobs were due or planned")
        .keys("y")
        .shows("Read the draft was planned, due tomorrow");
    planner.keys("kd").shows("Dropped \"Roadmap\"");
    planner.keys("up").shows("Moved \"Roadmap\" to tomorrow");
    planner
        .keys("d")
        .shows("Dropped \"Tidy the wiki\". You have caught up.");
    planner
        .keys("/expenses<enter>;")
        .shows("Brought Expenses into the plan");
    planner.keys("/guide<enter>_<esc>");
    assert!(
        planner.rows().contains("Rewrite the guide") && planner.rows().contains("Sprint notes")
    );
    planner.keys("/sprint<enter>f<esc>");

    // The review is called off.
    planner
        .refreshes(&[FOCUS, ALL_HANDS, FAIR])
        .keys("g")
        .shows("Design review is no longer in the calendar");
    planner.keys("yd").lacks("no longer in the calendar");

    // Thursday: the contract now hangs on the answer.
    planner
        .on("2027-01-21", "11:00")
        .shows("Waiting for legal needs an answer by 15:45 tomorrow")
        .lacks("look safe");
    planner
        .keys("/legal<enter>f<esc><esc>")
        .lacks("needs an answer");
    assert!(planner.rows().contains("Sign the contract"));
    assert_eq!(
        planner.job("Sprint notes").repeat.unwrap().on.to_string(),
        "2027-01-29"
    );

    // The repeat ends with its last date.
    planner
        .on("2027-01-29", "09:00")
        .keys("/sprint<enter>f<esc>")
        .on("2027-02-01", "09:00");
    assert_eq!(planner.app.scenario().find("Sprint notes"), None);
}

#[test]
fn a_restore_brings_back_marks_ties_and_parked_jobs() {
    let mut planner = first_monday();
    planner.keys("yy").flush();
    let before = planner.app.scenario().clone();
    planner.keys("A<ctrl+a>d").flush();
    assert!(planner.app.scenario().jobs.is_empty());
    planner.keys(":restore<enter><enter>");
    assert_eq!(*planner.app.scenario(), before);
}
