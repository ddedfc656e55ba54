//! Which key runs which command.

use std::collections::BTreeMap;

use super::{Command, all, named};
use crate::model::text::unknown;
use crate::tui::App;
use crate::tui::keys::Key;

pub(crate) enum Lookup {
    Found(&'static Command),
    /// The key belongs to a command that does not apply now.
    Elsewhere(&'static Command),
    Unbound,
}

pub(crate) struct Keymap(Vec<(Key, &'static Command)>);

impl Default for Keymap {
    fn default() -> Self {
        let keys = |command: &'static Command| {
            command
                .keys
                .split_whitespace()
                .filter_map(move |key| Some((key.parse().ok()?, command)))
        };
        Self(all().flat_map(keys).collect())
    }
}

impl Keymap {
    /// The given keys replace a command's own, and are taken away from any command that had them.
    pub fn with(chosen: &BTreeMap<String, Vec<String>>) -> Result<Self, String> {
        let mut own: Vec<(Key, &'static Command)> = Vec::new();
        for (name, keys) in chosen {
            let command = named(name)
                .ok_or_else(|| unknown("command", name, all().map(|command| command.name)))?;
            for key in keys {
                let key: Key = key.parse()?;
                if let Some((_, other)) = own.iter().find(|binding| binding.0 == key) {
                    return Err(format!("{key} is given to both {} and {name}", other.name));
                }
                own.push((key, command));
            }
        }
        let mut defaults = Self::default().0;
        defaults.retain(|(key, command)| {
            !chosen.contains_key(command.name) && own.iter().all(|binding| binding.0 != *key)
        });
        own.append(&mut defaults);
        Ok(Self(own))
    }

    pub fn find(&self, key: Key, app: &App) -> Lookup {
        let bound = |key: Key| {
            self.0
                .iter()
                .filter(move |binding| binding.0 == key)
                .map(|binding| binding.1)
        };
        let commands = || bound(key).chain(bound(key.latin()));
        match (
            commands().find(|command| (command.applies)(app)),
            commands().last(),
        ) {
            (Some(command), _) => Lookup::Found(command),
            (None, Some(command)) if key.typed().is_some() => Lookup::Elsewhere(command),
            _ => Lookup::Unbound,
        }
    }

    pub fn keys<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Key> + 'a {
        self.0
            .iter()
            .filter(move |binding| binding.1.name == name)
            .map(|binding| binding.0)
    }

    /// How to call a command, as short as it can be.
    pub fn brief(&self, name: &str) -> String {
        debug_assert!(named(name).is_some(), "no command {name}");
        let key = self.keys(name).next();
        key.map_or_else(|| format!(":{name}"), Key::brief)
    }

    /// The first two keys that would run this command now.
    pub fn live_keys(&self, command: &Command, app: &App) -> String {
        let is_live = |&key: &Key| match self.find(key, app) {
            Lookup::Found(found) => found.name == command.name,
            _ => false,
        };
        let keys = self.keys(command.name).filter(is_live).take(2);
        let keys: Vec<String> = keys.map(|key| key.to_string()).collect();
        keys.join(" ")
    }
}
