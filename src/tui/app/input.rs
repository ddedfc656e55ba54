//! Routes keys, clicks and pastes to the open dialog, a pane or a command.

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::tui::commands::Lookup;
use crate::tui::dialog::{Input, Outcome};
use crate::tui::files::import;
use crate::tui::keys::Key;
use crate::tui::panes::Target;
use crate::tui::view::Slot;

impl App {
    /// Returns whether the event meant anything.
    pub(super) fn input(&mut self, event: &Event) -> bool {
        match event {
            // Windows also reports releases, which would double every key.
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(Key::of(*key)),
            Event::Paste(text) if self.dialog.is_some() => self.tell_dialog(Input::Paste(text)),
            Event::Paste(text) => import::paste(self, text),
            Event::Mouse(mouse) => return self.mouse(*mouse),
            Event::FocusGained => self.keeper.suspect_change(),
            Event::Resize(..) => {}
            _ => return false,
        }
        true
    }

    pub(in crate::tui) fn key(&mut self, key: Key) {
        self.notice = None;
        if let Some(dialog) = &self.dialog {
            return self.tell_dialog(Input::of_key(key, &**dialog));
        }
        match self.config.keymap.find(key, self) {
            Lookup::Found(command) => (command.run)(self),
            Lookup::Elsewhere(command) => {
                self.say(format!("{key} ({}) does not apply here.", command.name))
            }
            Lookup::Unbound if key.typed().is_some() => self.say(format!(
                "{key} does nothing. {} lists the keys.",
                self.key_for("help")
            )),
            Lookup::Unbound => {}
        }
    }

    /// The dialog is out of the app meanwhile, so that it can open another in its place.
    fn tell_dialog(&mut self, input: Input) {
        let Some(mut dialog) = self.dialog.take() else {
            return;
        };
        let outcome = dialog.handle(self, input);
        if outcome == Outcome::Stay && input != Input::Cancel {
            self.dialog = Some(dialog);
        }
    }

    /// Gives an arrow, or a turn of the wheel, to what the slot holds.
    pub(crate) fn steer(&mut self, slot: Slot, across: isize, down: isize) {
        match (slot, &mut self.list) {
            (Slot::Jobs, _) if self.class.walk.is_some() => {
                self.board.scroll(Slot::Side, across, down)
            }
            (Slot::Jobs, Some(list)) => list.steer(down),
            (Slot::Jobs, None) => {
                self.table.steer(across, down);
                self.board.follow_selection();
            }
            _ => match self.view(slot).steer.filter(|_| self.class.walk.is_none()) {
                Some(steer) => steer(self, across, down),
                None => self.board.scroll(slot, across, down),
            },
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) -> bool {
        let (across, down) = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => (0, 0),
            MouseEventKind::ScrollDown => (0, 1),
            MouseEventKind::ScrollUp => (0, -1),
            MouseEventKind::ScrollRight => (1, 0),
            MouseEventKind::ScrollLeft => (-1, 0),
            _ => return false,
        };
        let wheel = across != 0 || down != 0;
        if wheel && self.dialog.is_some() {
            self.tell_dialog(Input::Scroll(down));
            return true;
        }
        for target in self.board.drawn.at(Position::new(mouse.column, mouse.row)) {
            match (target, self.dialog.is_some(), wheel) {
                (Target::Choice(choice), true, _) => self.tell_dialog(Input::Choose(choice)),
                (Target::Pane(slot), false, true) => self.steer(slot, across, down),
                (_, false, false) => self.click(target),
                _ => {}
            }
        }
        true
    }

    fn click(&mut self, target: Target) {
        self.notice = None;
        match target {
            Target::Pane(slot) => self.board.focus = slot,
            Target::Job(job) => self.select(job),
            Target::Cell(job, column) => {
                self.select(job);
                self.table.set_column(column);
            }
            Target::Pick(pick, index) => pick(self, index),
            Target::Command(command) if (command.applies)(self) => (command.run)(self),
            Target::Command(_) | Target::Choice(_) => {}
        }
    }
}
