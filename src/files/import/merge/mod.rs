//! Bringing an import into a plan without undoing the user's work. Linear in both scenarios.
//!
//! [`bring_in`] merges a file once: `meetings` by their `revisions`, then `jobs` with the `parts` that they refer to.
//! [`follow`] does the same for a linked source, with `linked_meetings` and a [`Ledger`] of what the source gave last
//! time. `changes` says what either did.

mod changes;
mod jobs;
mod ledger;
mod linked_meetings;
mod meetings;
mod parts;
mod revisions;

pub(crate) use changes::{changes, news, summary};
pub(crate) use ledger::Feed;

use super::findings::Import;
use super::findings::notes::Notes;
use crate::model::{Error, Moment, Scenario};
use ledger::Ledger;

/// Merges a file that the user imports once. A timer on a task that it finishes stops at `now`.
pub(crate) fn bring_in(
    plan: &Scenario,
    import: &Import,
    now: Moment,
    notes: &mut Notes,
) -> Result<Scenario, Error> {
    let mut merged = plan.clone();
    meetings::merge(&mut merged, import, notes)?;
    merge_rest(merged, plan, import, None, now, notes)
}

/// Brings the plan in step with a linked source, which is the last word on all that it has changed since it was last asked.
pub(crate) fn follow(
    plan: &Scenario,
    import: &Import,
    feed: &Feed,
    now: Moment,
) -> Result<Scenario, Error> {
    let mut merged = plan.clone();
    let mut ledger = Ledger::open(plan, feed);
    if merged.date().is_none() && import.scenario.day.is_some() {
        merged.day.get_or_insert_default().date = import.scenario.date();
    }
    linked_meetings::follow(&mut merged, import, feed, &mut ledger);
    let mut merged = merge_rest(
        merged,
        plan,
        import,
        Some(&mut ledger),
        now,
        &mut Notes::default(),
    )?;
    ledger.close(&mut merged, feed);
    Ok(merged)
}

/// The plan without a linked source's meetings, which would go stale. Its jobs stay.
pub(crate) fn unfollow(plan: &Scenario, feed: &Feed) -> Scenario {
    let mut plan = plan.clone();
    plan.provenance.linked.remove(feed.id);
    if let Some(day) = &mut plan.day {
        day.busy.retain(|meeting| {
            !meeting
                .source
                .as_ref()
                .is_some_and(|source| feed.owns(source))
        });
    }
    plan.follow_meetings();
    plan
}

/// The plan without the meetings of any linked source.
pub(crate) fn without_linked_meetings(mut plan: Scenario) -> Scenario {
    if let Some(day) = &mut plan.day {
        day.busy
            .retain(|meeting| !meeting.source.as_ref().is_some_and(ledger::is_linked));
    }
    plan
}

fn merge_rest(
    mut merged: Scenario,
    plan: &Scenario,
    import: &Import,
    ledger: Option<&mut Ledger>,
    now: Moment,
    notes: &mut Notes,
) -> Result<Scenario, Error> {
    let incoming = &import.scenario;
    jobs::merge(&mut merged, import, ledger, now, notes)?;
    if plan.jobs.is_empty() && plan.title.is_empty() && plan.week.is_none() {
        merged.title.clone_from(&incoming.title);
        merged.chosen_goal = plan.chosen_goal.or(incoming.chosen_goal);
    } else if merged.goal() != plan.goal() {
        merged.chosen_goal = Some(plan.goal());
        notes.say(&format!("The goal stays {}", plan.goal().name()));
    }
    if !incoming.history.is_empty() && incoming.history != plan.history {
        notes.say("The imported file's past days were left out");
    }
    merged.follow_meetings();
    merged.number_jobs();
    merged.validate()?;
    Ok(merged)
}
