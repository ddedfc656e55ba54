//! Choosing views, and moving among the panes.

use crate::tui::app::board::{choices, is_alone, placed_views, show_in};
use crate::tui::app::when::{always, at_table, walking};
use crate::tui::app::{App, Command, Context, Hint, Slot, View, command};
use crate::tui::dialog::{Item, Menu};

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("next-view", "v", "Show the pane's next view", at_table, next_view).hint_by(view_hint),
    command("views", "V", "Pick from all views", at_table, pick_view),
    command("zoom", "z", "Let the pane fill the screen, or go back", always, |app| app.board.zoomed ^= true).hint_if(42, "zoom", |cx| cx.board.focus != Slot::Jobs && !walking(cx)),
    command("next-pane", "tab", "Go to the next pane", always, |app| cycle_focus(app, 1)).hint_if(40, "next pane", is_alone),
    command("previous-pane", "shift+tab", "Go to the previous pane", always, |app| cycle_focus(app, -1)),
];

fn view_hint(cx: &Context) -> Option<Hint> {
    let place = if cx.board.focus == Slot::Jobs { 74 } else { 41 };
    Some((place, "view"))
}

fn next_view(app: &mut App) {
    let slot = match app.board.focus {
        Slot::Jobs => Slot::Side,
        slot => slot,
    };
    let choices: Vec<_> = choices(app, slot).collect();
    let at = choices.iter().position(|&view| view == app.view(slot));
    show_in(app, slot, choices[(at.unwrap_or(0) + 1) % choices.len()]);
}

fn pick_view(app: &mut App) {
    let item = |(slot, view): (Slot, &'static View)| {
        Item::new(view.name, view.about, move |app| show_in(app, slot, view))
    };
    let items = placed_views(app).into_iter().map(item).collect();
    app.open(Menu::new("Views", items));
}

fn cycle_focus(app: &mut App, direction: isize) {
    let slots = if walking(app) {
        &Slot::ALL[1..3]
    } else if is_alone(app) || app.board.drawn.has_corner {
        &Slot::ALL
    } else {
        &Slot::ALL[..3]
    };
    let at = slots.iter().position(|&slot| slot == app.board.focus);
    let next = (at.unwrap_or(0) as isize + direction).rem_euclid(slots.len() as isize);
    app.board.focus = slots[next as usize];
}
