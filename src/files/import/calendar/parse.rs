//! From content lines to events and zone definitions, in one pass.
//! A fault in an event stays with that event, so the others can still be used.

use std::collections::HashMap;

use super::content::{self, Anchor, IcsTime, Property, unescaped};
use super::event::{self, IcsEvent, Off, Person};
use super::recurrence::RepeatRule;
use super::zones::Observance;
use crate::model::Error;
use crate::model::text::quoted;

const MOST_ENTRIES: usize = 300_000;
const MOST_ZONES: usize = 2_000;
const MOST_NESTING: usize = 16;

/// All that one file holds, which may be several `VCALENDAR`s.
#[derive(Default)]
pub(super) struct IcsFile {
    pub name: String,
    /// What tells it from every other calendar, if it says.
    pub identity: String,
    /// It lists all its events. An invitation or a cancellation says nothing of any others.
    pub is_whole: bool,
    pub events: Vec<IcsEvent>,
    pub todos: Vec<IcsEvent>,
    /// Answers to invitations and questions about them, which change no event.
    pub replies: Vec<IcsEvent>,
    /// What [`Anchor::Zone`] refers to.
    pub zone_names: Vec<String>,
    /// By name in lower case.
    pub definitions: HashMap<String, Vec<Observance>>,
}

/// One `VCALENDAR`. What it says of itself holds for its own entries only.
#[derive(Default)]
struct VCalendar {
    method: String,
    owner: Option<String>,
    /// The zone of times that name none.
    zone: Option<Anchor>,
    events: Vec<IcsEvent>,
    todos: Vec<IcsEvent>,
}

#[derive(Default)]
struct Parser {
    calendar: IcsFile,
    parts: usize,
    /// The user's address, in lower case.
    me: Option<String>,
    open: Vec<String>,
    part: VCalendar,
    event: IcsEvent,
    /// The address of whoever called the present event.
    organiser: Option<String>,
    guests: Vec<Person>,
    zone: (String, Vec<Observance>),
    zone_numbers: HashMap<String, u16>,
    entries: usize,
}

/// `me` is the user's mail address.
pub(super) fn parse(text: &str, me: Option<&str>) -> Result<IcsFile, Error> {
    let mut parser = Parser {
        me: me.map(str::to_lowercase),
        ..Parser::default()
    };
    parser.read(text)?;
    if parser.parts > 1 {
        parser.calendar.name.clear();
        parser.calendar.identity.clear();
    }
    Ok(parser.calendar)
}

impl Parser {
    fn read(&mut self, text: &str) -> Result<(), Error> {
        let mut last = 1;
        for (number, line) in content::unfolded(text) {
            last = number;
            let is_vital = || {
                ["DT", "RRULE", "EXDATE"]
                    .iter()
                    .any(|name| line.starts_with(name))
            };
            match Property::parse(&line) {
                Some(property) => {
                    let taken = self.take(&property, number);
                    taken.map_err(|cause| Error::new(cause).on_line(number))?
                }
                None if self.inside() == "VEVENT" && is_vital() => {
                    self.event.fault =
                        Some(format!("line {number}: {} has no value", quoted(&line)));
                }
                None => {}
            }
        }
        match self.open.last() {
            Some(open) => Err(Error::new(format!(
                "the calendar is cut short: END:{open:.40} is missing"
            ))
            .on_line(last)),
            None if self.entries == 0 => Err(Error::new(
                "this is not a calendar: it has no BEGIN:VCALENDAR line",
            )),
            None => Ok(()),
        }
    }

    fn inside(&self) -> &str {
        self.open.last().map_or("", String::as_str)
    }

    fn take(&mut self, property: &Property, line: usize) -> Result<(), String> {
        match (self.inside(), &*property.name) {
            (_, "BEGIN") => self.begin(property.value.to_uppercase(), line)?,
            (_, "END") => self.end(&property.value.to_uppercase())?,
            ("VCALENDAR", "X-WR-CALNAME") => {
                self.calendar.name = event::title(property);
                // Google names a person's main calendar by their address.
                if self.calendar.name.contains('@') && !self.calendar.name.contains(' ') {
                    self.part.owner = Some(self.calendar.name.to_lowercase());
                    self.calendar.identity = self.calendar.name.to_lowercase();
                }
            }
            ("VCALENDAR", "X-WR-RELCALID") => self.calendar.identity = property.value.into(),
            ("VCALENDAR", "X-OWNER") => {
                self.part.owner = Person::read(property).map(|owner| owner.address)
            }
            ("VCALENDAR", "X-WR-TIMEZONE") if !property.value.is_empty() => {
                self.part.zone = Some(self.zone_named(property.value)?)
            }
            ("VCALENDAR", "METHOD") => self.part.method = property.value.to_uppercase(),
            ("VTIMEZONE", "TZID") => {
                self.zone.0 = unescaped(property.value).trim_matches('"').to_lowercase()
            }
            ("STANDARD" | "DAYLIGHT", _) => {
                if let Some(part) = self.zone.1.last_mut() {
                    part.unreadable |= observe(part, property).is_none();
                }
            }
            ("VEVENT", "ORGANIZER") => {
                self.organiser = Person::read(property).map(|person| person.address)
            }
            ("VEVENT", "ATTENDEE") => self.guests.extend(Person::read(property)),
            ("VEVENT" | "VTODO", name) => {
                if name == "RDATE" {
                    self.count(event::entries(property.value).count())?;
                }
                let anchor = self.anchor(property)?;
                if let Err(cause) = self.event.describe(property, anchor) {
                    self.event
                        .fault
                        .get_or_insert_with(|| format!("line {line}: {cause}"));
                }
            }
            ("VFREEBUSY", "FREEBUSY") => self.add_busy_times(property, line)?,
            ("" | "VCALENDAR", "DTSTART") => {
                return Err("DTSTART is outside any event: BEGIN:VEVENT is missing".into());
            }
            _ => {}
        }
        Ok(())
    }

    fn count(&mut self, entries: usize) -> Result<(), String> {
        self.entries += entries;
        match self.entries > MOST_ENTRIES {
            true => Err(format!("the calendar has more than {MOST_ENTRIES} entries")),
            false => Ok(()),
        }
    }

    fn begin(&mut self, component: String, line: usize) -> Result<(), String> {
        match component.as_str() {
            "VEVENT" | "VTODO" if !matches!(self.inside(), "" | "VCALENDAR") => {
                return Err(format!(
                    "END:{:.40} is missing before this line",
                    self.inside()
                ));
            }
            "VEVENT" | "VTODO" => self.event.line = line,
            "VCALENDAR" => self.parts += 1,
            "STANDARD" | "DAYLIGHT" => self.zone.1.push(Observance::default()),
            _ => {}
        }
        if ["VCALENDAR", "VEVENT", "VTODO", "STANDARD", "DAYLIGHT"].contains(&&*component) {
            self.count(1)?;
        }
        self.open.push(component);
        match self.open.len() > MOST_NESTING {
            true => Err("the calendar's parts are nested too deeply".into()),
            false => Ok(()),
        }
    }

    fn end(&mut self, component: &str) -> Result<(), String> {
        match self.open.pop() {
            Some(open) if open == component => {}
            Some(open) => {
                return Err(format!(
                    "found END:{component:.40} where END:{open:.40} belongs"
                ));
            }
            None => return Err(format!("END:{component:.40} has no BEGIN")),
        }
        match component {
            "VEVENT" => {
                let organiser = self.organiser.take();
                for guest in self.guests.drain(..) {
                    self.event.guests += usize::from(Some(&guest.address) != organiser.as_ref());
                    self.event
                        .decliners
                        .extend(guest.has_declined.then_some(guest.address));
                }
                self.part.events.push(std::mem::take(&mut self.event));
            }
            "VTODO" => self.part.todos.push(std::mem::take(&mut self.event)),
            "VTIMEZONE" => self
                .calendar
                .definitions
                .extend([std::mem::take(&mut self.zone)]),
            _ => {}
        }
        if self.open.is_empty() {
            self.close_part();
        }
        Ok(())
    }

    /// Applies what the `VCALENDAR` says of itself. Its method is one of RFC 5546.
    fn close_part(&mut self) {
        let mut part = std::mem::take(&mut self.part);
        let me = self.me.clone().or(part.owner);
        for event in part.events.iter_mut().chain(&mut part.todos) {
            for stamp in [&mut event.start, &mut event.due, &mut event.replaces]
                .into_iter()
                .flatten()
            {
                if stamp.anchor == Anchor::Floating {
                    stamp.anchor = part.zone.unwrap_or(Anchor::Floating);
                }
            }
            if let Some(me) = &me {
                event.off = event
                    .off
                    .or(event.decliners.contains(me).then_some(Off::Declined));
                event.decliners.clear();
            }
            match part.method.as_str() {
                "CANCEL" => event.off = Some(Off::Cancelled),
                "ADD" => event.replaces = event.replaces.or(event.start),
                _ => {}
            }
        }
        if ["REPLY", "COUNTER", "DECLINECOUNTER", "REFRESH"].contains(&&*part.method) {
            // The user's own refusal frees the time, and busy times are given in a reply.
            let changes_nothing =
                |event: &mut IcsEvent| event.off != Some(Off::Declined) && !event.uid.is_empty();
            self.calendar
                .replies
                .extend(part.events.extract_if(.., changes_nothing));
        }
        self.calendar.is_whole |= ["", "PUBLISH"].contains(&&*part.method);
        self.calendar.events.append(&mut part.events);
        self.calendar.todos.append(&mut part.todos);
    }

    fn add_busy_times(&mut self, property: &Property, line: usize) -> Result<(), String> {
        for entry in event::entries(property.value) {
            self.count(1)?;
            let mut event = IcsEvent {
                line,
                off: property.has("FBTYPE", "FREE").then_some(Off::Free),
                tentative: property.has("FBTYPE", "BUSY-TENTATIVE"),
                ..IcsEvent::default()
            };
            match event::period(entry, Anchor::Floating) {
                Ok((start, end)) => {
                    event.start = Some(start);
                    event.end = end;
                }
                Err(cause) => event.fault = Some(format!("line {line}: {cause}")),
            }
            self.part.events.push(event);
        }
        Ok(())
    }

    fn anchor(&mut self, property: &Property) -> Result<Anchor, String> {
        let name = property.parameter("TZID").filter(|name| !name.is_empty());
        name.map_or(Ok(Anchor::Floating), |name| self.zone_named(name))
    }

    fn zone_named(&mut self, name: &str) -> Result<Anchor, String> {
        if let Some(&number) = self.zone_numbers.get(name) {
            return Ok(Anchor::Zone(number));
        }
        let number = self.calendar.zone_names.len();
        if number == MOST_ZONES {
            return Err(format!(
                "the calendar has more than {MOST_ZONES} time zones"
            ));
        }
        self.zone_numbers.insert(name.into(), number as u16);
        self.calendar.zone_names.push(unescaped(name));
        Ok(Anchor::Zone(number as u16))
    }
}

fn observe(part: &mut Observance, property: &Property) -> Option<()> {
    let wall = |text: &str| Some(IcsTime::parse(text, Anchor::Floating).ok()?.wall);
    match &*property.name {
        "DTSTART" => part.start = Some(wall(property.value)?),
        "TZOFFSETFROM" => part.from = Some(content::offset(property.value)?),
        "TZOFFSETTO" => part.to = Some(content::offset(property.value)?),
        "RRULE" => part.rule = Some(RepeatRule::parse(property.value).ok()?),
        "RDATE" => property
            .value
            .split(',')
            .try_for_each(|date| wall(date).map(|date| part.dates.push(date)))?,
        _ => {}
    }
    Some(())
}
