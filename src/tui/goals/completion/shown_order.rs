//! Tells shell commands the order that the user's own plan is shown in, and starts from the last one shown.

use crate::files::order::{Showing, ShownOrder};
use crate::tui::app::App;

struct Published {
    order: ShownOrder,
    showing: Option<Showing>,
}

/// Only an order of the plan as it is on disk is of use to others.
pub(super) fn publish(app: &mut App) {
    if app.is_own_plan() && app.engine.solved.is_none() {
        app.engine.remembered = ShownOrder::read(&app.home.own_plan());
    }
    let is_current = app.is_own_plan() && !app.document.is_modified() && !app.engine.is_behind();
    let Some((path, seen)) = app.cx.document.file().filter(|_| is_current) else {
        return;
    };
    let (Some(solved), Some(plan)) = (&app.engine.solved, app.shown_plan()) else {
        return;
    };
    let order = ShownOrder::new(seen, &solved.rest.scenario, &plan.order);
    let earlier = app.cx.shelf.take::<Published>();
    if earlier
        .as_ref()
        .is_none_or(|earlier| earlier.order != order)
    {
        order.write(path);
    }
    let showing = earlier.and_then(|earlier| earlier.showing);
    let showing = showing.or_else(|| Showing::begin(path));
    app.cx.shelf.put(Published { order, showing });
}
