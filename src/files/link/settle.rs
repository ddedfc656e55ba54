//! Brings a plan in line with the list of links and with the user's zone, without asking any source.

use super::refresh::{read, reading_for};
use super::store::{Link, Links, Store};
use crate::files::import::{self, Feed};
use crate::model::{Moment, Scenario};

/// Takes out the meetings of unlinked sources, which an undo, a restore or a late refresh can bring back.
/// After travel, it also reads each source's last good copy again, so that its times follow the clock.
pub(crate) fn settle(store: &Store, links: &Links, plan: &Scenario, now: Moment) -> Scenario {
    let mut plan = plan.clone();
    for id in &links.unlinked {
        plan = import::unfollow(&plan, &Feed { id, name: "" });
    }
    for link in &links.sources {
        if link.feed().is_in_another_zone(&plan) {
            // If the copy is of no use, the next refresh puts the times right or says why it cannot.
            plan = read_again(store, link, &plan, now).unwrap_or(plan);
        }
    }
    plan
}

fn read_again(store: &Store, link: &Link, plan: &Scenario, now: Moment) -> Option<Scenario> {
    let content = link.source.content(store.copy(link)?);
    let import = read(link, &content, &reading_for(plan, now)).ok()?;
    import::follow(plan, &import, &link.feed(), now).ok()
}
