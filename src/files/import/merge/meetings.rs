//! Merging an imported calendar's meetings, event by event.

use std::collections::{HashMap, HashSet};

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::ledger;
use super::revisions::Revisions;
use crate::files::import::findings::Import;
use crate::files::import::findings::coverage::{Coverage, UNKNOWN_ORIGIN};
use crate::files::import::findings::notes::Notes;
use crate::model::moment::days_after;
use crate::model::{Clock, Day, Days, Error, EventSource, Meeting, Scenario};

/// The plan remembers this many revisions that left no meeting behind.
const MOST_WITHDRAWN: usize = 500;

/// A meeting's date, start, end and name.
pub(super) type Slot<'a> = (Date, Clock, Clock, &'a str);

/// `None` for a repeating meeting.
pub(super) fn date_of(meeting: &Meeting, plan_date: Date) -> Option<Date> {
    match meeting.days {
        Days::PlanDate => Some(plan_date),
        Days::On(date) => Some(date),
        Days::Every(_) => None,
    }
}

pub(super) fn slot(meeting: &Meeting, plan_date: Date) -> Slot<'_> {
    let date = date_of(meeting, plan_date).unwrap_or(Date::MAX);
    (date, meeting.from, meeting.to, &meeting.name)
}

pub(super) fn merge(plan: &mut Scenario, import: &Import, notes: &mut Notes) -> Result<(), Error> {
    let incoming = &import.scenario;
    let Some(new) = &incoming.day else {
        return Ok(());
    };
    let has_moved = adopt_date(plan, import, new, notes)?;
    let own_coverage = coverage_of(incoming);
    let coverage = import.findings.calendar.as_ref().unwrap_or(&own_coverage);
    let mut arriving = new.busy.clone();
    if let Some(date) = new.date.filter(|_| plan.week.is_some()) {
        let undated = arriving
            .iter_mut()
            .filter(|meeting| meeting.days == Days::PlanDate);
        undated.for_each(|meeting| meeting.days = Days::On(date));
    }
    let date = plan.first_date();
    let day = plan.day.get_or_insert_default();
    if has_moved {
        day.busy
            .retain(|meeting| meeting.source.is_none() || meeting.days != Days::PlanDate);
    }
    arriving.extend(shifted(&day.busy, coverage, plan.week.is_some()));

    // The plan's meetings are either `replaced` by the import or `kept`. Revisions that left no meeting behind are
    // `remembered`, and with those of the kept meetings they are `standing`. Nothing arrives that a standing revision
    // overrules, so the newest revision of each event holds, in whichever order the files come.
    let withdrawn = &mut plan.provenance.withdrawn;
    let judge = Judge::new(&day.busy, withdrawn, &arriving, coverage, date);
    if let Some(origin) = judge.origin_if_piped(&day.busy) {
        let sources = arriving.iter_mut().filter_map(|new| new.source.as_mut());
        sources.for_each(|source| source.origin.clone_from(&origin));
    }
    let (replaced, kept): (Vec<_>, Vec<_>) =
        day.busy.iter().cloned().partition(|old| judge.removes(old));
    let is_standing = |old: &&EventSource| !judge.supersedes(old, old.instance);
    let mut remembered: Vec<EventSource> = withdrawn.iter().filter(is_standing).cloned().collect();
    let standing: Revisions = sources(&kept).chain(&remembered).collect();
    arriving.retain(|new| {
        new.source
            .as_ref()
            .is_none_or(|new| !standing.overrules(new))
    });

    let gone: HashSet<&str> = sources(&replaced).map(|source| &*source.event).collect();
    let given: HashSet<_> = sources(&arriving)
        .map(|new| (&new.event, new.revision))
        .collect();
    let took_off = coverage
        .revisions
        .iter()
        .filter(|new| gone.contains(&*new.event));
    let is_news = |new: &&EventSource| {
        !given.contains(&(&new.event, new.revision))
            && !judge.known.outdates(&new.event, &new.revision)
    };
    let is_near = |new: &&EventSource| {
        new.instance
            .is_none_or(|utc| coverage.dates.contains(&utc.date()))
    };
    let news = incoming
        .provenance
        .withdrawn
        .iter()
        .chain(took_off.filter(is_near))
        .filter(is_news);
    remembered.extend(news.map(|new| EventSource {
        calendar: None,
        ..new.clone()
    }));
    remembered.sort_by_key(|source| {
        (
            std::cmp::Reverse(source.revision.stamp),
            source.event.clone(),
            source.instance,
        )
    });
    remembered.dedup_by_key(|source| (source.event.clone(), source.revision));
    remembered.truncate(MOST_WITHDRAWN);

    let busy = renewed(&day.busy, |old| judge.removes(old), arriving, date);
    let events: HashSet<&str> = sources(&busy).map(|source| &*source.event).collect();
    for old in replaced.iter().filter(|old| {
        old.source
            .iter()
            .all(|source| !events.contains(&*source.event))
    }) {
        notes.name("Meetings removed, as no longer held", &old.name);
    }
    day.busy = busy;
    *withdrawn = remembered;
    Ok(())
}

fn sources(meetings: &[Meeting]) -> impl Iterator<Item = &EventSource> {
    meetings
        .iter()
        .filter_map(|meeting| meeting.source.as_ref())
}

/// What a scenario file says of the calendar that it was imported from.
fn coverage_of(scenario: &Scenario) -> Coverage {
    let busy = scenario.day.as_ref().map_or(&[][..], |day| &day.busy);
    let first = scenario.first_date();
    let last = busy
        .iter()
        .filter_map(|meeting| date_of(meeting, first))
        .max()
        .unwrap_or(first);
    let origin = |label: &String| {
        let from_it = sources(busy).find(|source| source.calendar.as_ref() == Some(label));
        (
            label.clone(),
            from_it
                .map(|source| source.origin.clone())
                .unwrap_or_default(),
        )
    };
    Coverage {
        dates: first..days_after(last.max(first), 1),
        whole: scenario.provenance.calendar.as_ref().map(origin),
        name: String::new(),
        revisions: sources(busy)
            .chain(&scenario.provenance.withdrawn)
            .cloned()
            .collect(),
        shifts: Vec::new(),
        zone: None,
    }
}

/// Gives the plan a day and a date if it lacks them. A plan of one day moves to the date of the meetings; says whether it did.
fn adopt_date(
    plan: &mut Scenario,
    import: &Import,
    new: &Day,
    notes: &mut Notes,
) -> Result<bool, Error> {
    let in_progress = plan.has_progress();
    if plan.day.is_none() {
        plan.week.clone_from(&import.scenario.week);
    }
    let day = plan.day.get_or_insert_with(|| Day {
        busy: Vec::new(),
        ..new.clone()
    });
    day.date = day.date.or(new.date);
    let dates = day.date.zip(new.date);
    let Some((ours, theirs)) = dates.filter(|(ours, theirs)| ours != theirs && plan.week.is_none())
    else {
        return Ok(false);
    };
    if import.scenario.provenance.calendar.is_none() && new.busy.is_empty() {
        notes.say(&format!(
            "The plan is for {ours}, but due dates were read for {theirs} (--date changes this)"
        ));
        return Ok(false);
    }
    if in_progress {
        return Err(Error::new(format!(
            "the plan holds work done on {ours}, but these meetings are for {theirs}; give --date {ours}, or begin the new day in the planner first"
        )));
    }
    notes.say(&format!("The plan moved from {ours} to {theirs}"));
    day.date = Some(theirs);
    Ok(true)
}

/// The plan's later instances of a series, as a change to "this and future" leaves them.
fn shifted(busy: &[Meeting], coverage: &Coverage, for_week: bool) -> Vec<Meeting> {
    let mut latest = HashMap::<&str, Vec<_>>::new();
    for shift in &coverage.shifts {
        latest.entry(&shift.source.event).or_default().push(shift);
    }
    let moved = |old: &Meeting| {
        let source = old.source.as_ref()?;
        let is_own_change = source.revision.replaces.is_some() && !source.revision.onwards;
        let shifts = latest
            .get(&*source.event)
            .filter(|_| !is_own_change)?
            .iter();
        let earlier = shifts.filter(|shift| shift.source.instance < source.instance);
        let shift = earlier.max_by_key(|shift| shift.source.instance)?;
        let start = coverage
            .zone
            .as_ref()?
            .wall_time(source.instance?.saturating_add(shift.by));
        let from = Clock::from(start.time());
        let to = Clock::from_minutes(from.minutes() + shift.length.as_mins());
        (coverage.dates.contains(&start.date()) && from < to).then(|| Meeting {
            days: if for_week {
                Days::On(start.date())
            } else {
                Days::PlanDate
            },
            source: Some(EventSource {
                instance: source.instance,
                ..shift.source.clone()
            }),
            attendance: old.attendance,
            ..Meeting::new(&old.name, from, to)
        })
    };
    busy.iter().filter_map(moved).collect()
}

/// Decides what an import takes out of the plan.
struct Judge<'a> {
    coverage: &'a Coverage,
    date: Date,
    known: Revisions<'a>,
    incoming: Revisions<'a>,
    /// The origins of the plan's meetings that came from this very calendar.
    same: HashSet<(&'a Option<String>, &'a str)>,
    /// It has an older revision of something, so what it lacks may just be newer than it.
    is_outdated: bool,
}

impl<'a> Judge<'a> {
    fn new(
        busy: &'a [Meeting],
        withdrawn: &'a [EventSource],
        arriving: &[Meeting],
        coverage: &'a Coverage,
        date: Date,
    ) -> Self {
        let known: Revisions = sources(busy).chain(withdrawn).collect();
        Self {
            is_outdated: coverage
                .revisions
                .iter()
                .any(|new| known.outdates(&new.event, &new.revision)),
            coverage,
            date,
            known,
            incoming: coverage.revisions.iter().collect(),
            same: same_calendar(busy, arriving, coverage),
        }
    }

    fn is_same(&self, old: &EventSource) -> bool {
        let origin = self.coverage.whole.as_ref().map(|(_, origin)| origin);
        let is_known = !old.origin.is_empty() && !old.origin.starts_with(UNKNOWN_ORIGIN);
        is_known && origin == Some(&old.origin)
            || self.same.contains(&(&old.calendar, old.origin.as_str()))
    }

    /// A calendar that does not say which it is takes the origin of the one that it was found to be, or else a new one.
    /// If two such calendars shared an origin, the next import of either would remove the other's meetings.
    fn origin_if_piped(&self, busy: &[Meeting]) -> Option<String> {
        self.coverage
            .whole
            .as_ref()
            .filter(|(_, origin)| origin == UNKNOWN_ORIGIN)?;
        let found = self
            .same
            .iter()
            .map(|same| same.1)
            .filter(|origin| origin.starts_with(UNKNOWN_ORIGIN))
            .min();
        let taken: HashSet<&str> = sources(busy).map(|source| &*source.origin).collect();
        let mut numbered = (1..).map(|number| format!("{UNKNOWN_ORIGIN}{number}"));
        found
            .map(String::from)
            .or_else(|| numbered.find(|origin| !taken.contains(&**origin)))
    }

    fn supersedes(&self, old: &EventSource, instance: Option<DateTime>) -> bool {
        let is_export = self.is_same(old) && !self.is_outdated;
        let revisions = self.incoming.reaching(&old.event, instance);
        revisions.iter().any(|new| {
            self.known
                .gives_way(&old.event, &old.revision, new, is_export)
        })
    }

    fn removes(&self, meeting: &Meeting) -> bool {
        let date = date_of(meeting, self.date).filter(|date| self.coverage.dates.contains(date));
        let (Some(old), Some(date)) = (&meeting.source, date) else {
            return false;
        };
        // Version 1 did not record which instance a meeting is.
        let start = date
            .at(0, 0, 0, 0)
            .saturating_add(SignedDuration::from_mins(meeting.from.minutes()));
        let instance = old
            .instance
            .or(self.coverage.zone.as_ref().map(|zone| zone.utc(start)));
        let is_missing = || self.incoming.reaching(&old.event, instance).is_empty();
        self.supersedes(old, instance) || self.is_same(old) && !self.is_outdated && is_missing()
    }
}

/// The calendars in the plan that this one is though its origin differs: one so labelled by version 1,
/// which recorded no origin, and one so named that gave most of the same events.
fn same_calendar<'a>(
    busy: &'a [Meeting],
    arriving: &[Meeting],
    coverage: &Coverage,
) -> HashSet<(&'a Option<String>, &'a str)> {
    let Some((label, origin)) = &coverage.whole else {
        return HashSet::new();
    };
    let name = |label: &str| label.split(" in ").next().map(String::from);
    let events: HashSet<&str> = sources(arriving).map(|new| &*new.event).collect();
    let mut shared: HashMap<_, HashSet<&str>> = HashMap::new();
    for old in sources(busy).filter(|old| old.calendar.as_deref().and_then(name) == name(label)) {
        let known = shared
            .entry((&old.calendar, old.origin.as_str()))
            .or_default();
        known.extend(events.get(&*old.event));
    }
    shared.retain(|&(old_label, old_origin), known| {
        let is_unrecorded = old_origin.is_empty() || origin.is_empty();
        is_unrecorded && !label.is_empty() && old_label.as_ref() == Some(label)
            || 2 * known.len() > events.len()
    });
    shared.into_keys().collect()
}

/// The plan's meetings with those that arrive. One that keeps its time keeps its place, and the name that the user may have given it.
fn renewed(
    busy: &[Meeting],
    is_replaced: impl Fn(&Meeting) -> bool,
    mut arriving: Vec<Meeting>,
    date: Date,
) -> Vec<Meeting> {
    // An invitation's change leaves the event in the calendar that it came from.
    let homes: HashMap<&str, &EventSource> = sources(busy).map(|old| (&*old.event, old)).collect();
    for new in arriving.iter_mut().filter_map(|new| new.source.as_mut()) {
        if let Some(old) = homes
            .get(&*new.event)
            .filter(|old| new.origin.is_empty() || ledger::is_linked(old))
        {
            new.calendar.clone_from(&old.calendar);
            new.origin.clone_from(&old.origin);
        }
    }
    let timing = |meeting: &Meeting| {
        let event = meeting.source.as_ref().map(|source| source.event.clone());
        (event, date_of(meeting, date), meeting.from, meeting.to)
    };
    let mut places: HashMap<_, Vec<usize>> = HashMap::new();
    for (index, new) in arriving.iter().enumerate().rev() {
        places.entry(timing(new)).or_default().push(index);
    }
    let mut arriving: Vec<Option<Meeting>> = arriving.into_iter().map(Some).collect();
    let sequence = |meeting: &Meeting| {
        meeting
            .source
            .as_ref()
            .map(|source| source.revision.sequence)
    };
    let mut renewed = Vec::new();
    for old in busy {
        if !is_replaced(old) {
            renewed.push(old.clone());
        } else if let Some(index) = places.get_mut(&timing(old)).and_then(Vec::pop)
            && let Some(mut new) = arriving[index].take()
        {
            if sequence(&new) <= sequence(old) {
                new.name.clone_from(&old.name);
            }
            renewed.push(new);
        }
    }
    let taken: HashSet<Slot> = renewed.iter().map(|meeting| slot(meeting, date)).collect();
    let mut added: Vec<Meeting> = arriving
        .into_iter()
        .flatten()
        .filter(|new| !taken.contains(&slot(new, date)))
        .collect();
    renewed.append(&mut added);
    renewed
}
