//! A calendar's to-dos as tasks. Of one that repeats, only the present instance is a task.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime};

use super::content::{Anchor, Stamp};
use super::event::{CANCELLED, End, Event};
use super::recurrence::Effort;
use super::series::{Instance, Window};
use super::zones::Zones;
use crate::files::import::cells::values;
use crate::files::import::tasks::Tasks;
use crate::files::import::tasks::task::{Dated, Nesting, State, Task};
use crate::language::date_cells::Written;
use crate::model::moment::days_after;
use crate::model::{Amount, Error};

/// Parts a repeating to-do's identifier from the date of its instance.
pub(in crate::files::import) const INSTANCE: &str = " on ";

/// How many days each way to look for an instance. Most series have one in the nearer reach.
const REACHES: [i64; 2] = [35, 370];

/// A series counts from its start, or from its due time if it has no start.
pub(super) fn anchor_series(todo: &mut Event) {
    if todo.start.is_none() && (todo.repeats() || todo.replaces.is_some()) {
        todo.start = todo.due;
    }
}

/// `series` are the newest to-dos of one UID.
pub(super) fn add(
    series: &[&Event],
    today: Date,
    zones: &Zones,
    effort: &Effort,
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
    let mut chosen = Vec::new();
    for reach in REACHES {
        let mut instances = Window::new(
            &(days_after(today, -reach)..days_after(today, reach)),
            zones,
            effort,
        )
        .instances(series);
        let begun = instances.partition_point(|instance| date(instance.start) <= today);
        let is_open = |instance: &Instance| !is_over(instance.event);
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
    for Instance {
        event,
        original,
        start,
        ..
    } in chosen
    {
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

fn is_over(todo: &Event) -> bool {
    todo.completed || todo.off == Some(CANCELLED)
}

/// The times are those of `timed`, moved by `shift` on the wall.
fn task(
    todo: &Event,
    timed: &Event,
    shift: SignedDuration,
    zones: &Zones,
    tasks: &mut Tasks,
) -> Task {
    let dated = |stamp: Stamp| -> Dated {
        let wall = stamp.wall.saturating_add(shift);
        match stamp.anchor {
            Anchor::Date => (Written::Date(wall.date(), None), String::new()),
            _ => (
                Written::Utc(zones.utc(Stamp { wall, ..stamp })),
                String::new(),
            ),
        }
    };
    let min = match todo.end {
        Some(End::After(length)) if length.days.is_zero() => {
            Some(Amount::from_milli(length.exact.as_secs() * 1000 / 60))
        }
        _ => None,
    };
    let weight = (todo.priority > 0).then(|| {
        let notes = &mut tasks.account.notes;
        notes.say("To-do priorities 1, 3, 5, 7 and 9 became weights 8, 5, 3, 2 and 1");
        values::ranked((i64::from(todo.priority.min(9)) + 1) / 2)
    });
    // Programs repeat the due time as the start, since RFC 5545 lets only what has a start repeat.
    let start = timed
        .start
        .filter(|&start| Some(start) != timed.due || timed.repeats() || timed.replaces.is_some());
    let start = start.map(|start| match Some(start) == timed.due {
        true => Stamp {
            anchor: Anchor::Date,
            ..start
        },
        false => start,
    });
    Task {
        line: todo.line,
        name: todo.title.clone(),
        key: todo.uid.clone(),
        id: (!todo.uid.is_empty()).then(|| format!("calendar:{}", todo.uid)),
        state: if is_over(todo) {
            State::FINISHED
        } else {
            State::Open
        },
        min,
        weight,
        due: timed.due.map(dated),
        not_before: start.map(dated),
        nesting: match todo.parent.as_str() {
            "" => Nesting::Flat,
            parent => Nesting::Under(parent.into()),
        },
        ..Task::default()
    }
}
