//! Working hours: of the one day, or by weekday and by date, with days off.

use jiff::civil::{Date, Weekday};

use crate::model::moment::{dates_from, days_between, short_date};
use crate::model::text::quoted;
use crate::model::{
    Edit, Error, Hours, HoursOf, Recurrence, Scenario, WeekEdit, Weekdays, When, entry,
};
use crate::tui::app::list::{Entries, List};
use crate::tui::app::when::daily;
use crate::tui::app::{App, Command, command};
use crate::tui::dialog::Prompt;
use crate::tui::week::page;

/// The longest run of dates that one line may set.
const MOST_DATES: i64 = 366;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("hours", "w", "Set the working hours and days off", daily, set_hours).hint(80, "hours"),
];

struct WeekHours;

fn set_hours(app: &mut App) {
    if let Some(date) = page::later_date(app) {
        return ask(app, HoursOf::Date(date));
    }
    if app.scenario().week.is_some() {
        return List::open(app, &WeekHours);
    }
    let day = app.scenario().day.as_ref().or(app.config.day.as_ref());
    let hours = day.cloned().unwrap_or_default().hours();
    let help = "As in 9:00-17:30 or 9am-5pm; leave empty to plan without a clock";
    Prompt::edit("Working hours", help, Edit::Hours)
        .offering(&hours.to_string())
        .open(app);
}

/// The plan's own date, the weekdays, and the coming dates that differ from theirs.
fn entries(scenario: &Scenario) -> Vec<HoursOf> {
    let own = scenario.first_date();
    let weekdays = Weekdays::EACH.map(|day| HoursOf::Every(Weekdays::from_iter([day])));
    let odd = scenario.week.iter().flat_map(|week| week.dates.keys());
    let odd = odd.filter(|&&date| date != own).copied().map(HoursOf::Date);
    let all = [HoursOf::Date(own)].into_iter().chain(weekdays);
    all.chain(odd).collect()
}

fn describe(scenario: &Scenario, of: HoursOf) -> (String, String) {
    let usual = |day: Weekday| scenario.week.as_ref()?.usual_hours(day);
    let (name, hours) = match of {
        HoursOf::Every(days) => (format!("Every {days}"), days.iter().next().and_then(usual)),
        HoursOf::Date(date) => (short_date(date), scenario.hours_on(date)),
    };
    (name, hours.map_or("off".into(), |hours| hours.to_string()))
}

fn read_hours(text: &str) -> Result<Option<Hours>, String> {
    if ["off", "выходной"].contains(&text.trim().to_lowercase().as_str()) {
        return Ok(None);
    }
    let hours = entry::hours(text.trim());
    let (start, end) = hours.map_err(|cause| format!("{cause}; or type off"))?;
    Ok(Some(Hours::new(start, end)))
}

/// As one step to undo.
fn set(app: &mut App, days: &[HoursOf], hours: Option<Hours>) -> Result<(), Error> {
    let mut scenario = app.scenario().clone();
    for &of in days {
        scenario = scenario.edited(Edit::Week(WeekEdit::Hours(of, hours), app.now))?;
    }
    app.commit(scenario);
    Ok(())
}

fn ask(app: &mut App, of: HoursOf) {
    let (name, hours) = describe(app.scenario(), of);
    let submit =
        move |app: &mut App, text: &str| set(app, &[of], read_hours(text).map_err(Error::new)?);
    let help = "As in 9:00-17:30, or 22:00-06:00 for a night shift, or off";
    Prompt::submit(&name, help, submit)
        .holding(&hours, true)
        .open(app);
}

/// Reads `mon-thu`, `weekdays`, `fri`, `24 dec`, `tomorrow` or `24 dec to 2 jan`.
fn read_days(scenario: &Scenario, text: &str) -> Result<Vec<HoursOf>, String> {
    let date = |text: &str, read: fn(&Scenario, &str) -> Result<When, String>| {
        let date = read(scenario, text)?.date();
        date.ok_or_else(|| format!("{} is not a day", quoted(text.trim())))
    };
    let rule = entry::recurrence(scenario, text)
        .ok()
        .filter(|rule| rule.is_plain());
    if let Some(days) = rule.and_then(Recurrence::weekdays) {
        return Ok(vec![HoursOf::Every(days)]);
    }
    let ends = [" to ", " - ", "–", ".."];
    let ends = ends.iter().find_map(|dash| text.split_once(dash));
    let (first, last) = ends.unwrap_or((text, text));
    let (first, last) = (date(first, entry::when)?, date(last, entry::deadline)?);
    if !(0..MOST_DATES).contains(&days_between(first, last)) {
        return Err("give the earlier date first, and at most a year".into());
    }
    // Days that are off anyway need no entry.
    let matters = |&date: &Date| first == last || scenario.hours_on(date).is_some();
    let dates = dates_from(first).take_while(|&date| date <= last);
    Ok(dates.filter(matters).map(HoursOf::Date).collect())
}

fn add(app: &mut App, line: &str) -> Result<(), Error> {
    let hint = "give the days and then their hours, as in: 24 Dec off";
    let (days, hours) = line.trim().rsplit_once(' ').ok_or(Error::new(hint))?;
    let hours = read_hours(hours).map_err(Error::new)?;
    let days = read_days(app.scenario(), days).map_err(Error::new)?;
    set(app, &days, hours)
}

impl Entries for WeekHours {
    fn title(&self) -> &'static str {
        "Working hours and days off"
    }

    fn lines(&self, scenario: &Scenario) -> Vec<String> {
        let line = |of| {
            let (name, hours) = describe(scenario, of);
            format!("{name:<11} {hours}")
        };
        entries(scenario).into_iter().map(line).collect()
    }

    fn put(&self, app: &mut App, entry: Option<usize>) {
        let help = "As in: weekdays 8-16, fri 9-13, 24 Dec off, or 2 Aug to 13 Aug off";
        match entry {
            Some(entry) => ask(app, entries(app.scenario())[entry]),
            None => Prompt::submit("Days and hours", help, add).open(app),
        }
    }

    /// A weekday becomes a day off, and a date goes back to its weekday's hours.
    fn remove(&self, app: &mut App, entry: usize) {
        let of = entries(app.scenario())[entry];
        let usual = match (of, &app.scenario().week) {
            (HoursOf::Date(date), Some(week)) => week.usual_hours(date.weekday()),
            _ => None,
        };
        let changed = set(app, &[of], usual);
        app.attempt(changed);
    }
}
