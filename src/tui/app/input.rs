//! Routes keys and clicks to the open dialog, a pane or a command.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use super::canvas::Hotspot;
use super::command::Command;
use super::dialog::{AfterInput, DialogInput};
use super::view::Slot;
use crate::tui::keys::Key;

impl App {
    pub(crate) fn key(&mut self, key: Key) {
        self.notice = None;
        if let Some(dialog) = &self.dialog {
            return self.tell_dialog(DialogInput::of_key(key, &**dialog));
        }
        match (self.command_for(key), self.keymap.commands(key).last()) {
            (Some(command), _) => (command.run)(self),
            _ if key.typed().is_none() => {}
            (None, Some(name)) => self.say(format!("{key} ({name}) does not apply here.")),
            (None, None) => self.say(format!(
                "{key} does nothing. {} lists the keys.",
                self.key_for("help")
            )),
        }
    }

    /// The command of that name, if it applies now.
    fn command(&self, name: &str) -> Option<&'static Command> {
        let mut commands = self.commands.iter().map(|entry| entry.1);
        commands.find(|command| command.name == name && (command.applies)(self))
    }

    fn command_for(&self, key: Key) -> Option<&'static Command> {
        self.keymap
            .commands(key)
            .find_map(|name| self.command(name))
    }

    /// The first two keys that would run this command now.
    pub(crate) fn live_keys(&self, name: &str) -> String {
        let is_live = |&key: &Key| {
            self.command_for(key)
                .is_some_and(|found| found.name == name)
        };
        let keys = self.keymap.keys(name).filter(is_live).take(2);
        Vec::from_iter(keys.map(|key| key.to_string())).join(" ")
    }

    /// The dialog is out of the app meanwhile, so that it can open another in its place.
    pub(crate) fn tell_dialog(&mut self, input: DialogInput) {
        let Some(mut dialog) = self.dialog.take() else {
            return;
        };
        let outcome = dialog.handle(self, input);
        if outcome == AfterInput::Stay && input != DialogInput::Cancel {
            self.dialog = Some(dialog);
        }
    }

    /// Gives an arrow, or a turn of the wheel, to what the slot holds.
    pub(crate) fn steer(&mut self, slot: Slot, across: isize, down: isize) {
        match (slot, &mut self.cx.list) {
            (Slot::Jobs, _) if self.cx.class.walk.is_some() => {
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

    pub(crate) fn mouse(&mut self, mouse: MouseEvent) -> bool {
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
            self.tell_dialog(DialogInput::Scroll(down));
            return true;
        }
        for target in self.board.drawn.at(Position::new(mouse.column, mouse.row)) {
            match (target, self.dialog.is_some(), wheel) {
                (Hotspot::Choice(choice), true, _) => self.tell_dialog(DialogInput::Choose(choice)),
                (Hotspot::Pane(slot), false, true) => self.steer(slot, across, down),
                (_, false, false) => self.click(target),
                _ => {}
            }
        }
        true
    }

    fn click(&mut self, target: Hotspot) {
        self.notice = None;
        match target {
            Hotspot::Pane(slot) => self.board.focus = slot,
            Hotspot::Job(job) => self.select(job),
            Hotspot::Cell(job, column) => {
                self.select(job);
                self.table.set_column(column);
            }
            Hotspot::Pick(pick, index) => pick(self, index),
            Hotspot::Command(name) => self
                .command(name)
                .into_iter()
                .for_each(|command| (command.run)(self)),
            Hotspot::Choice(_) => {}
        }
    }
}
