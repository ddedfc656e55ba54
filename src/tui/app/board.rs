//! Which view each slot holds, which has the focus, and how far each is scrolled.

use super::App;
use super::canvas::Drawn;
use super::context::Context;
use super::view::{Slot, View};

#[derive(Default)]
pub(crate) struct Board {
    pub focus: Slot,
    pub zoomed: bool,
    /// By slot; a view that the goal lacks gives way to the default.
    chosen: [Option<&'static View>; 4],
    pub drawn: Drawn,
}

impl Board {
    pub fn has_chosen(&self, slot: Slot) -> bool {
        self.chosen[slot as usize].is_some()
    }

    /// The ids of the views that the user has chosen.
    pub fn chosen_ids(&self) -> Vec<&'static str> {
        self.chosen.iter().flatten().map(|view| view.id).collect()
    }

    pub fn reset_views(&mut self) {
        self.chosen = Default::default();
    }

    pub fn reset_scrolls(&mut self) {
        self.drawn.scrolls = Default::default();
    }

    pub fn follow_selection(&mut self) {
        for scroll in &mut self.drawn.scrolls {
            scroll.follow = true;
        }
    }

    pub fn scroll(&mut self, slot: Slot, across: isize, down: isize) {
        let scroll = &mut self.drawn.scrolls[slot as usize];
        scroll.x = scroll.x.saturating_add_signed(4 * across);
        scroll.y = scroll.y.saturating_add_signed(down);
        scroll.follow = false;
    }
}

impl Context {
    /// The table's slot counts as the one beside it.
    pub(crate) fn view(&self, slot: Slot) -> &'static View {
        if slot == Slot::Jobs {
            return self.view(Slot::Side);
        }
        let choices = || choices(self, slot);
        let chosen = choices().find(|&view| Some(view) == self.board.chosen[slot as usize]);
        let is_fresh = |view: &&View| slot != Slot::Corner || *view != self.view(Slot::Side);
        let usual = self.goal().views(slot)[0];
        let fresh = || choices().find(is_fresh).or(choices().next());
        chosen.or_else(fresh).unwrap_or(usual)
    }
}

pub(crate) fn choices(cx: &Context, slot: Slot) -> impl Iterator<Item = &'static View> {
    let views = cx.goal().views(slot).iter().copied();
    views.filter(|view| (view.offered)(cx.scenario()))
}

/// Whether one pane fills the screen.
pub(crate) fn is_alone(cx: &Context) -> bool {
    cx.board.zoomed || cx.class.presenting
}

/// The goal's views, each with the first slot that can hold it.
pub(crate) fn placed_views(cx: &Context) -> Vec<(Slot, &'static View)> {
    let mut placed: Vec<(Slot, &View)> = Vec::new();
    for &slot in &Slot::ALL[1..] {
        for view in choices(cx, slot) {
            if !placed.iter().any(|entry| entry.1 == view) {
                placed.push((slot, view));
            }
        }
    }
    placed
}

pub(crate) fn show_in(app: &mut App, slot: Slot, view: &'static View) {
    app.board.chosen[slot as usize] = Some(view);
    app.board.drawn.scrolls[slot as usize] = Default::default();
    app.board.zoomed |= slot == Slot::Corner && !app.board.drawn.has_corner;
    if is_alone(app) {
        app.board.focus = slot;
    }
    if view.column.is_some() {
        app.table.set_column(1);
    }
}

fn find(cx: &Context, id: &str) -> Option<(Slot, &'static View)> {
    let mut placed = placed_views(cx).into_iter();
    placed.find(|entry| entry.1.id == id)
}

/// Returns whether the goal has such a view.
pub(crate) fn show(app: &mut App, id: &str) -> bool {
    let Some((slot, view)) = find(app, id) else {
        return false;
    };
    show_in(app, slot, view);
    true
}

/// Puts a view in its slot, and leaves the focus and the zoom alone.
pub(crate) fn restore(app: &mut App, id: &str) {
    if let Some((slot, view)) = find(app, id) {
        app.board.chosen[slot as usize] = Some(view);
    }
}

/// Shows a view, or puts its slot's usual one back.
pub(crate) fn toggle(app: &mut App, view: &View) {
    match find(app, view.id) {
        Some((slot, view)) if app.view(slot) != view => show_in(app, slot, view),
        Some((slot, _)) => app.board.chosen[slot as usize] = None,
        None => {}
    }
}
