//! From a scenario to text: one job a line and no defaults, so that files diff well.

use std::fmt::{Display, Write};

use jiff::civil::Date;

use super::version_1;
use crate::model::moment::short_weekday;
use crate::model::{
    Amount, Attendance, Day, Days, Hours, Job, JobId, Left, Log, Meeting, MeetingMark, Parked,
    PastDay, PastJob, Pattern, Positions, Provenance, Recurrence, Repeat, Scenario, Source,
    Strategy, Stretch, Tie, Week, Weekdays, When,
};

/// Whether the scenario has anything that version 1 cannot hold, its logs aside.
fn needs_version_2(scenario: &Scenario) -> bool {
    let is_new_job = |job: &Job| {
        let times = [job.due, job.not_before, job.progress.running_since];
        let is_dated = times
            .into_iter()
            .flatten()
            .any(|when| !matches!(when, When::Clock(_)));
        let remembers = job.source.iter().any(|source| source.came_with.is_some());
        let is_described = job.learnt || job.focus.is_some() || !job.tags.is_empty();
        is_dated || remembers || is_described || job.at.is_some()
    };
    let is_new_meeting =
        |meeting: &Meeting| meeting.days != Days::PlanDate || !meeting.except.is_empty();
    let is_new_day = |day: &Day| day.focus > Amount::ZERO || day.busy.iter().any(is_new_meeting);
    let is_new_past = |day: &PastDay| {
        day.jobs
            .iter()
            .any(|job| job.learnt || !job.tags.is_empty())
    };
    let has_provenance = scenario.provenance != Provenance::default();
    scenario.week.is_some()
        || scenario.safe
        || scenario.has_night_shift()
        || scenario.day.iter().any(is_new_day)
        || scenario.jobs.iter().any(|job| is_new_job(job))
        || scenario.history.iter().any(|day| is_new_past(day))
        || (has_provenance && !version_1::note_is_free(scenario))
}

fn needs_version_3(scenario: &Scenario) -> bool {
    let is_new_job = |job: &Job| {
        let progress = &job.progress;
        let is_old_rule = |rule: Recurrence| {
            rule.is_plain() && (rule.weekdays().is_some() || only_day(rule).is_some())
        };
        job.for_day
            || job.tie.is_some()
            || progress.parked.is_some()
            || progress.left.is_some()
            || progress.behind
            || job.repeat.is_some_and(|repeat| !is_old_rule(repeat.rule))
    };
    let is_new_meeting = |meeting: &Meeting| {
        meeting.attendance != Attendance::Busy
            || matches!(meeting.days, Days::Every(rule) if plain_weekdays(rule).is_none())
    };
    let past = scenario.history.iter().flat_map(|day| &day.busy);
    scenario.learn.is_some()
        || !scenario.marks.is_empty()
        || scenario.jobs.iter().any(|job| is_new_job(job))
        || scenario.meetings().iter().chain(past).any(is_new_meeting)
}

fn plain_weekdays(rule: Recurrence) -> Option<Weekdays> {
    rule.weekdays().filter(|_| rule.is_plain())
}

/// The day of the month, if the rule has just one.
fn only_day(rule: Recurrence) -> Option<u32> {
    match rule.pattern {
        Pattern::Monthly(days) if days.iter().count() == 1 => days.iter().next(),
        _ => None,
    }
}

pub(crate) fn write(scenario: &Scenario) -> String {
    let with_ids = scenario.week.is_some() || !scenario.logs_follow_from_totals();
    let version = match with_ids || needs_version_2(scenario) {
        _ if needs_version_3(scenario) => 3,
        true => 2,
        false => 1,
    };
    let mut file = Fields::default();
    file.put("version", version)
        .text("title", &scenario.title)
        .text("note", &scenario.note);
    if version > 1 {
        file.maybe("imported", provenance(&scenario.provenance));
    } else {
        file.text("note", &version_1::provenance_note(&scenario.provenance));
    }
    file.maybe("goal", scenario.chosen_goal.map(|goal| format!("{goal:?}")));
    file.maybe(
        "strategy",
        (scenario.strategy != Strategy::Expected).then(|| format!("{:?}", scenario.strategy)),
    );
    file.flag("safe", scenario.safe)
        .maybe("learn", scenario.learn);
    file.maybe("day", scenario.day.as_ref().map(day));
    file.maybe("week", scenario.week.as_ref().map(week));
    file.rows("marks", 1, scenario.marks.iter().map(mark));
    file.list(
        "machines",
        scenario.machines.iter().map(|name| string(name)),
    );
    let resources = scenario.resources.iter();
    file.rows(
        "resources",
        1,
        resources.map(|resource| named(&resource.name).put("limit", resource.limit).line()),
    );
    file.rows(
        "jobs",
        1,
        scenario
            .jobs
            .iter()
            .map(|entry| job(scenario, entry, with_ids)),
    );
    let courses = scenario.courses.iter();
    file.rows(
        "courses",
        1,
        courses.map(|c| {
            named(&c.name)
                .weight(c.weight)
                .list("jobs", names(scenario, &c.jobs))
                .line()
        }),
    );
    file.list("my_order", names(scenario, &scenario.my_order));
    let history = scenario.history.iter().map(|day| past_day(day, with_ids));
    file.rows("history", 1, history);
    format!("(\n    {},\n)\n", file.0.join(",\n    "))
}

fn day(day: &Day) -> String {
    let mut fields = Fields::default();
    fields
        .maybe("date", day.date.map(quote))
        .put("start", quote(day.start))
        .put("end", quote(day.end))
        .maybe("focus", (day.focus > Amount::ZERO).then_some(day.focus));
    fields.rows("busy", 1, day.busy.iter().map(meeting)).line()
}

fn week(week: &Week) -> String {
    let pair =
        |day: String, hours: Option<Hours>| Some(format!("{}: {}", quote(day), quote(hours?)));
    let usual = Weekdays::EACH
        .into_iter()
        .filter_map(|day| pair(short_weekday(day).into(), week.usual_hours(day)));
    let off = week.dates.iter().filter(|(_, hours)| hours.is_none());
    let other = week
        .dates
        .iter()
        .filter_map(|(date, &hours)| pair(date.to_string(), hours));
    Fields::default()
        .map("hours", usual)
        .list("off", off.map(|(date, _)| quote(date)))
        .map("dates", other)
        .line()
}

fn provenance(provenance: &Provenance) -> Option<String> {
    let withdrawn = provenance.withdrawn.iter().map(version_1::source_text);
    let linked = provenance.linked.iter().map(|(link, marks)| {
        let marks: Vec<String> = marks
            .iter()
            .map(|(item, mark)| format!("{item}:{mark}"))
            .collect();
        format!("{}: {}", string(link), string(&marks.join(" ")))
    });
    (*provenance != Provenance::default()).then(|| {
        Fields::default()
            .maybe("calendar", provenance.calendar.as_deref().map(string))
            .list("withdrawn", withdrawn.map(|text| string(&text)))
            .map("linked", linked)
            .line()
    })
}

fn meeting(meeting: &Meeting) -> String {
    let mut fields = named(&meeting.name);
    fields
        .put("from", quote(meeting.from))
        .put("to", quote(meeting.to));
    match meeting.days {
        Days::PlanDate => &mut fields,
        Days::On(date) => fields.put("on", quote(date)),
        Days::Every(rule) => match plain_weekdays(rule) {
            Some(days) => fields.weekdays(days),
            None => fields.put("repeat", recurrence(rule).line()),
        },
    };
    if meeting.attendance != Attendance::Busy {
        fields.put("attendance", format!("{:?}", meeting.attendance));
    }
    let source = meeting.source.as_ref().map(version_1::source_text);
    fields
        .list("except", meeting.except.iter().map(quote))
        .text("source", &source.unwrap_or_default())
        .line()
}

fn when(when: When) -> String {
    match when {
        When::Number(number) => number.to_string(),
        _ => quote(when),
    }
}

fn recurrence(rule: Recurrence) -> Fields {
    let mut fields = Fields::default();
    let nth = |position| match position {
        Positions::LAST => "-1".into(),
        _ => position.to_string(),
    };
    match (rule.pattern, only_day(rule)) {
        (_, Some(day)) => fields.put("monthly", day),
        (Pattern::Daily, _) => fields.put("daily", true),
        (Pattern::Weekly(days), _) => fields.weekdays(days),
        (Pattern::Monthly(days), _) => {
            fields.list("month_days", days.iter().map(|day| day.to_string()))
        }
        (Pattern::Nth(nths, days), _) => fields.list("nth", nths.iter().map(nth)).weekdays(days),
    }
    .maybe("interval", (rule.interval != 1).then_some(rule.interval))
    .maybe("first", rule.first.map(quote))
    .maybe("last", rule.last.map(quote));
    fields
}

fn repeat(repeat: Repeat) -> String {
    recurrence(repeat.rule).put("on", quote(repeat.on)).line()
}

fn tie(tie: &Tie) -> String {
    Fields::default()
        .put(tie.side.word(), string(&tie.name))
        .put("at", quote(tie.at))
        .maybe(
            "series",
            (tie.series != tie.name).then(|| string(&tie.series)),
        )
        .maybe("instance", tie.instance.map(quote))
        .flag("gone", tie.gone)
        .line()
}

fn left(left: Left) -> String {
    Fields::default()
        .range(left.min, left.max)
        .maybe("after", (left.after > Amount::ZERO).then_some(left.after))
        .line()
}

fn mark(mark: &MeetingMark) -> String {
    Fields::default()
        .put("series", string(&mark.series))
        .maybe("on", mark.on.map(quote))
        .put("attendance", format!("{:?}", mark.attendance))
        .line()
}

fn stretch(stretch: &Stretch) -> String {
    Fields::default()
        .maybe("on", stretch.date.map(quote))
        .maybe("from", stretch.from.map(quote))
        .put("minutes", stretch.minutes)
        .flag("guessed", stretch.guessed)
        .line()
}

fn job(scenario: &Scenario, job: &Job, with_ids: bool) -> String {
    let mut fields = named(&job.name);
    if !job.timed_by_steps {
        fields.range(job.min, job.max).flag("learnt", job.learnt);
    }
    fields
        .weight(job.weight)
        .list("after", names(scenario, &job.after));
    fields
        .maybe("due", job.due.map(when))
        .maybe("not_before", job.not_before.map(when))
        .flag("for_day", job.for_day)
        .maybe("tie", job.tie.as_deref().map(tie))
        .maybe("at", job.at.map(when))
        .flag("whole", job.whole)
        .maybe("focus", job.focus)
        .strings("tags", &job.tags)
        .maybe("repeat", job.repeat.map(repeat));
    let needs = job.needs.iter().map(|&(resource, amount)| {
        format!("{}: {amount}", string(&scenario.resources[resource].name))
    });
    fields.map("needs", needs);
    fields
        .list("steps", job.steps.iter().map(Amount::to_string))
        .text("note", &job.note);
    fields
        .actual(job.progress.spent())
        .maybe("running_since", job.progress.running_since.map(when));
    fields
        .flag("done", job.progress.done)
        .flag("deferred", job.progress.deferred)
        .maybe("left", job.progress.left.map(left))
        .flag("behind", job.progress.behind);
    match job.progress.parked {
        Some(Parked::Waiting(chase)) => {
            fields.put("waiting", true).maybe("chase", chase.map(quote))
        }
        parked => fields.flag("someday", parked.is_some()),
    };
    fields.maybe("source", job.source.as_ref().map(source));
    if with_ids {
        fields.identity(job.id, &job.progress.log, scenario.date());
    }
    fields.line()
}

fn source(source: &Source) -> String {
    let mut fields = Fields::default();
    fields
        .put("id", string(&source.id))
        .put("min", source.min)
        .put("max", source.max)
        .put("weight", source.weight);
    if let Some(came_with) = &source.came_with {
        fields
            .put("name", string(&came_with.name))
            .maybe("due", came_with.due.map(when))
            .maybe("not_before", came_with.not_before.map(when))
            .strings("after", &came_with.after)
            .text("rest", &came_with.rest);
    }
    fields.line()
}

fn past_day(day: &PastDay, with_ids: bool) -> String {
    let job = |job: &PastJob| {
        let mut fields = named(&job.name);
        fields
            .range(job.min, job.max)
            .flag("learnt", job.learnt)
            .weight(job.weight)
            .strings("tags", &job.tags)
            .actual(job.log.total())
            .flag("done", job.done)
            .text("note", &job.note);
        if with_ids {
            fields.identity(job.id, &job.log, Some(day.date));
        }
        fields.line()
    };
    let mut fields = Fields::default();
    fields
        .put("date", quote(day.date))
        .rows("jobs", 2, day.jobs.iter().map(job));
    fields.rows("busy", 2, day.busy.iter().map(meeting)).line()
}

fn named(name: &str) -> Fields {
    Fields(vec![format!("name: {}", string(name))])
}

fn names<'a>(scenario: &'a Scenario, jobs: &'a [usize]) -> impl Iterator<Item = String> + 'a {
    jobs.iter().map(|&job| string(scenario.name(job)))
}

fn quote(value: impl Display) -> String {
    format!("\"{value}\"")
}

/// Escapes only what must be, so that every script stays readable.
fn string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\t' => out.extend(c.escape_default()),
            c if c.is_control() => _ = write!(out, "{}", c.escape_unicode()),
            c => out.push(c),
        }
    }
    out + "\""
}

/// The `name: value` pairs of one record.
#[derive(Default)]
struct Fields(Vec<String>);

impl Fields {
    fn put(&mut self, name: &str, value: impl Display) -> &mut Self {
        self.0.push(format!("{name}: {value}"));
        self
    }

    fn maybe(&mut self, name: &str, value: Option<impl Display>) -> &mut Self {
        match value {
            Some(value) => self.put(name, value),
            None => self,
        }
    }

    fn text(&mut self, name: &str, text: &str) -> &mut Self {
        self.maybe(name, (!text.is_empty()).then(|| string(text)))
    }

    fn flag(&mut self, name: &str, set: bool) -> &mut Self {
        self.maybe(name, set.then_some(true))
    }

    fn range(&mut self, min: Amount, max: Amount) -> &mut Self {
        self.put("min", min)
            .maybe("max", (max != min).then_some(max))
    }

    fn weekdays(&mut self, days: Weekdays) -> &mut Self {
        self.list("every", days.iter().map(short_weekday).map(quote))
    }

    fn weight(&mut self, weight: Amount) -> &mut Self {
        self.maybe("weight", (weight != Amount::ONE).then_some(weight))
    }

    fn actual(&mut self, spent: Amount) -> &mut Self {
        self.maybe("actual", (spent != Amount::ZERO).then_some(spent))
    }

    /// The stretches are left out where `actual` says it all.
    fn identity(&mut self, id: JobId, log: &Log, date: Option<Date>) {
        if *log != Log::of_total(date, log.total()) {
            self.list("worked", log.stretches().iter().map(stretch));
        }
        self.maybe("id", (id != JobId::NONE).then_some(id.0));
    }

    fn strings(&mut self, name: &str, items: &[String]) -> &mut Self {
        self.list(name, items.iter().map(|item| string(item)))
    }

    fn map(&mut self, name: &str, pairs: impl Iterator<Item = String>) -> &mut Self {
        let pairs: Vec<String> = pairs.collect();
        self.maybe(
            name,
            (!pairs.is_empty()).then(|| format!("{{{}}}", pairs.join(", "))),
        )
    }

    fn list(&mut self, name: &str, items: impl Iterator<Item = String>) -> &mut Self {
        let items: Vec<String> = items.collect();
        self.maybe(
            name,
            (!items.is_empty()).then(|| format!("[{}]", items.join(", "))),
        )
    }

    fn rows(&mut self, name: &str, depth: usize, rows: impl Iterator<Item = String>) -> &mut Self {
        let indent = "    ".repeat(depth);
        let body: String = rows
            .flat_map(|row| [format!("{indent}    "), row, ",\n".into()])
            .collect();
        self.maybe(
            name,
            (!body.is_empty()).then(|| format!("[\n{body}{indent}]")),
        )
    }

    fn line(&self) -> String {
        format!("({})", self.0.join(", "))
    }
}
