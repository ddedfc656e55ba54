//! A calendar's to-dos as tasks. Of one that repeats, only the present instance is a task.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::content::{Anchor, IcsTime};
use super::event::{IcsEnd, IcsEvent, Off};
use super::recurrence::WorkLimit;
use super::series::{DaysRead, Occurrence};
use super::zones::IcsZones;
use crate::files::import::tasks::task::TaskDate;
use crate::files::import::{ListedTask, Nesting, State, Tasks, values};
use crate::language::date_cells::DateCell;
use crate::model::moment::days_after;
use crate::model::{Amount, Error};

/// Parts a repeating to-do's identifier from the date of its instance.
pub(in crate::files::import) const INSTANCE: &str = " on ";

/// How many days each way to look for an instance. Most series have one in the nearer reach.
const REACHES: [i64; 2] = [35, 370];

/// A series counts from its start, or from its due time if it has no start.
pub(super) fn anchor_series(todo: &mut IcsEvent) {
    if todo.start.is_none() && (todo.repeats() || todo.replaces.is_some()) {
        todo.start = todo.due;
    }
}

/// `series` are the newest to-dos of one UID.
pub(super) fn add(
    series: &[&IcsEvent],
    today: Date,
    zones: &IcsZones,
    limit: &WorkLimit,
    tasks: &mut Tasks,
) -> Result<(), Error> {
    let master = series
        .iter()
        .find(|todo| todo.repeats() && todo.start.is_some());
    let Some(master) = master.filter(|master| !is_over(master)) else {
        let whole = series
            .iter()
            .find(|todo| todo.replaces.is_none())
            .or(series.last());
        let task = whole.map(|todo| task(todo, todo, SignedDuration::ZERO, zones, tasks));
        return task.map_or(Ok(()), |task| tasks.push(task));
    };
    let date = |utc: DateTime| zones.user.wall_time(utc).date();
    // The search widens until it finds an open instance, from the last one that has begun onwards. `chosen` ends with
    // that one, and holds only finished instances before it.
    let mut chosen = Vec::new();
    for reach in REACHES {
        let mut instances = DaysRead::new(
            &(days_after(today, -reach)..days_after(today, reach)),
            zones,
            limit,
        )
        .instances(series);
        let begun = instances.partition_point(|instance| date(instance.start) <= today);
        let is_open = |instance: &Occurrence| !is_over(instance.event);
        let present = begun.saturating_sub(1);
        let open = instances[present..].iter().position(is_open);
        instances.truncate(open.map_or(instances.len(), |open| present + open + 1));
        // Earlier instances matter only as finished ones.
        let last = instances.pop();
        chosen = instances
            .into_iter()
            .filter(|instance| !is_open(instance))
            .chain(last)
            .collect();
        if open.is_some() {
            break;
        }
    }
    if chosen.is_empty() {
        let mut task = task(master, master, SignedDuration::ZERO, zones, tasks);
        task.state = State::Waiting("Skipped as a series with no date within a year");
        return tasks.push(task);
    }
    for instance in chosen {
        let (event, original, start) = (instance.event, instance.original, instance.start);
        let timed = if event.start.is_some() { event } else { master };
        let first = timed.start.map_or(start, |first| zones.utc(first));
        let anchor = timed.start.map_or(Anchor::Utc, |first| first.anchor);
        let wall = |utc: DateTime| utc.saturating_add(zones.offset(anchor, utc));
        let mut task = task(
            event,
            timed,
            wall(start).duration_since(wall(first)),
            zones,
            tasks,
        );
        if task.name.is_empty() {
            task.name.clone_from(&master.title);
        }
        task.id = task
            .id
            .map(|id| format!("{id}{INSTANCE}{}", date(original.unwrap_or(start))));
        tasks.push(task)?;
    }
    Ok(())
}

fn is_over(todo: &IcsEvent) -> bool {
    todo.completed && !todo.is_marked_open || todo.off == Some(Off::Cancelled)
}

/// The times are those of `timed`, moved by `shift` on the wall.
fn task(
    todo: &IcsEvent,
    timed: &IcsEvent,
    shift: SignedDuration,
    zones: &IcsZones,
    tasks: &mut Tasks,
) -> ListedTask {
    let dated = |stamp: IcsTime| -> TaskDate {
        let wall = stamp.wall.saturating_add(shift);
        match stamp.anchor {
            Anchor::Date => (DateCell::Date(wall.date(), None), String::new()),
            _ => (
                DateCell::Utc(zones.utc(IcsTime { wall, ..stamp })),
                String::new(),
            ),
        }
    };
    let min = match todo.end {
        Some(IcsEnd::After(length)) if length.days.is_zero() => {
            Some(Amount::from_milli(length.exact.as_secs() * 1000 / 60))
        }
        _ => None,
    };
    let weight = (todo.priority > 0).then(|| {
        tasks
            .notes()
            .say("To-do priorities 1, 3, 5, 7 and 9 became weights 8, 5, 3, 2 and 1");
        values::ranked((i64::from(todo.priority.min(9)) + 1) / 2)
    });
    // Programs repeat the due time as the start, since RFC 5545 lets only what has a start repeat.
    let start = timed
        .start
        .filter(|&start| Some(start) != timed.due || timed.repeats() || timed.replaces.is_some());
    let start = start.map(|start| match Some(start) == timed.due {
        true => IcsTime {
            anchor: Anchor::Date,
            ..start
        },
        false => start,
    });
    ListedTask {
        line: todo.line,
        name: todo.title.clone(),
        key: todo.uid.clone(),
        id: (!todo.uid.is_empty()).then(|| format!("calendar:{}", todo.uid)),
        state: State::of(is_over(todo)),
        min,
        weight,
        due: timed.due.map(dated),
        not_before: start.map(dated),
        nesting: match todo.parent.as_str() {
            "" => Nesting::Flat,
            parent => Nesting::Under(parent.into()),
        },
        ..ListedTask::default()
    }
}
