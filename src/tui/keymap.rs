//! Which key runs which command.

use std::collections::BTreeMap;

use crate::model::text::unknown;
use crate::tui::keys::Key;

/// Commands go by their names. Where several share a key, the first that applies takes it.
#[derive(Default)]
pub(crate) struct Keymap(Vec<(Key, &'static str)>);

impl Keymap {
    /// `commands` are names with their usual keys. The `chosen` keys replace a command's own, and are taken away from
    /// any command that had them.
    pub fn new(
        commands: &[(&'static str, &str)],
        chosen: &BTreeMap<String, Vec<String>>,
    ) -> Result<Self, String> {
        let names = || commands.iter().map(|command| command.0);
        let mut own: Vec<(Key, &str)> = Vec::new();
        for (name, keys) in chosen {
            let name = names()
                .find(|known| known == name)
                .ok_or_else(|| unknown("command", name, names()))?;
            for key in keys {
                let key: Key = key.parse()?;
                if let Some((_, other)) = own.iter().find(|binding| binding.0 == key) {
                    return Err(format!("{key} is given to both {other} and {name}"));
                }
                own.push((key, name));
            }
        }
        let taken = Vec::from_iter(own.iter().map(|binding| binding.0));
        for &(name, keys) in commands
            .iter()
            .filter(|command| !chosen.contains_key(command.0))
        {
            let keys = keys.split_whitespace().filter_map(|key| key.parse().ok());
            own.extend(
                keys.filter(|key| !taken.contains(key))
                    .map(|key| (key, name)),
            );
        }
        Ok(Self(own))
    }

    /// The commands that have this key, or the Latin one in its place.
    pub fn commands(&self, key: Key) -> impl Iterator<Item = &'static str> {
        let bound = |key: Key| self.0.iter().filter(move |binding| binding.0 == key);
        bound(key)
            .chain(bound(key.latin()))
            .map(|binding| binding.1)
    }

    pub fn keys(&self, name: &str) -> impl Iterator<Item = Key> {
        let own = self.0.iter().filter(move |binding| binding.1 == name);
        own.map(|binding| binding.0)
    }
}
