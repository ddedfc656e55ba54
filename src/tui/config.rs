//! The config file: working hours, theme, ASCII and keys.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use crate::files;
use crate::files::ron;
use crate::model::{Day, Edit, Error, Hours, Scenario};
use crate::tui::home::Home;
use crate::tui::theme::Theme;

#[derive(Default)]
pub(crate) struct Config {
    /// The working hours that a new day starts with, if the user has set their own.
    pub day: Option<Day>,
    pub theme: Theme,
    pub ascii: bool,
    /// By command, in place of its usual keys.
    pub keys: BTreeMap<String, Vec<String>>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename = "Config")]
struct File {
    hours: String,
    theme: Theme,
    ascii: bool,
    keys: BTreeMap<String, Vec<String>>,
}

impl Config {
    /// The defaults if there is no such file.
    pub fn load(path: &Path) -> Result<Self, Error> {
        if !path.exists() {
            return Ok(Self::default());
        }
        let bytes = files::read_bytes(path)?;
        files::decode::decode(&bytes, None)
            .and_then(|decoded| Self::read(&decoded.text))
            .map_err(|error| error.within(path.display()))
    }

    fn read(text: &str) -> Result<Self, Error> {
        let file: File = ron::read_as(text)?;
        let day = Scenario::default()
            .edited(Edit::Hours(file.hours))
            .map_err(|error| error.within("hours"))?
            .day;
        Ok(Self {
            day,
            theme: file.theme,
            ascii: file.ascii,
            keys: file.keys,
        })
    }
}

impl Home {
    /// For a new plan. A mistake in the config file is left for the planner to report.
    pub fn working_hours(&self) -> Hours {
        let config = Config::load(&self.config_file()).unwrap_or_default();
        config.day.unwrap_or_default().hours()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mistake_is_named() {
        for (text, cause) in [
            (
                "(asci: true)",
                "line 1, column 2: unknown field \"asci\"; did you mean `ascii`?",
            ),
            ("(theme: Lite)", "`Light`"),
            ("(hours: \"17:00-17:00\")", "hours: the day ends at 17:00"),
            ("(keys: {\"ad\": [\"i\"]})", "no command named \"ad\""),
            ("(keys: {\"add\": [\"hyper+i\"]})", "not a key"),
            ("(keys: {\"add\": [\"i\"], \"undo\": [\"i\"]})", "both"),
        ] {
            let keymap = |config: Config| {
                crate::tui::keymap::Keymap::new(&[("add", "a"), ("undo", "u")], &config.keys)
            };
            let read = Config::read(text).map_err(|error| error.to_string());
            let error = read.and_then(keymap).err().unwrap();
            assert!(error.contains(cause), "{error}");
        }
    }
}
