//! Keys as the command table and the config file name them: `a`, `J`, `ctrl+s`, `alt+f`, `enter`.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;

use crate::model::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key {
    pub code: KeyCode,
    pub ctrl: bool,
    /// A terminal sends Alt as an escape before the key, so this may also be Esc and the key in quick succession.
    pub alt: bool,
}

const NAMES: [(&str, KeyCode); 16] = [
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("shift+tab", KeyCode::BackTab),
    ("space", KeyCode::Char(' ')),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("insert", KeyCode::Insert),
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("pgup", KeyCode::PageUp),
    ("pgdn", KeyCode::PageDown),
];

impl Key {
    pub fn of(event: KeyEvent) -> Self {
        let ctrl = event.modifiers.contains(KeyModifiers::CONTROL);
        let alt = event.modifiers.contains(KeyModifiers::ALT);
        // On Windows, AltGr arrives as Ctrl+Alt with the character that it typed, which is never a plain letter or digit.
        let is_special = |c: char| !c.is_ascii_alphanumeric() && c != ' ';
        let is_alt_gr = ctrl && alt && event.code.as_char().is_some_and(is_special);
        Self {
            code: event.code,
            ctrl: ctrl && !is_alt_gr,
            alt: alt && !is_alt_gr,
        }
    }

    /// Whether Esc and another key would arrive as this one. Keys such as the arrows report Alt in a way of their own.
    pub fn may_follow_escape(self) -> bool {
        use KeyCode::{Backspace, Char, Enter, Tab};
        self.alt && matches!(self.code, Char(_) | Enter | Tab | Backspace)
    }

    /// The Latin key in the same place, so that shortcuts work under a Russian or Ukrainian layout.
    pub fn latin(self) -> Self {
        const CYRILLIC: &str =
            "йцукенгшщзхъфывапролджэячсмитьбюіїєЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮІЇЄ";
        const LATIN: &str =
            "qwertyuiop[]asdfghjkl;'zxcvbnm,.s]'QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>S}\"";
        let same_place = CYRILLIC
            .chars()
            .zip(LATIN.chars())
            .find(|pair| KeyCode::Char(pair.0) == self.code);
        Self {
            code: same_place.map_or(self.code, |pair| KeyCode::Char(pair.1)),
            ..self
        }
    }

    /// The character that the key types into a field.
    pub fn typed(self) -> Option<char> {
        self.code
            .as_char()
            .filter(|c| !self.ctrl && !self.alt && !c.is_control())
    }

    /// As short as it can be, for the footer.
    pub fn brief(self) -> String {
        match self.code {
            _ if self.alt => self.to_string(),
            KeyCode::Char(c) if self.ctrl => format!("^{}", c.to_uppercase()),
            KeyCode::Left if !self.ctrl => "←".into(),
            KeyCode::Right if !self.ctrl => "→".into(),
            _ => self.to_string(),
        }
    }
}

impl FromStr for Key {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let after_ctrl = text.strip_prefix("ctrl+").unwrap_or(text);
        let name = after_ctrl.strip_prefix("alt+").unwrap_or(after_ctrl);
        let named = NAMES
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| entry.1);
        let function = || {
            name.strip_prefix('f')?
                .parse()
                .ok()
                .filter(|n| (1..=12).contains(n))
                .map(KeyCode::F)
        };
        let code = named
            .or_else(function)
            .or_else(|| name.parse().ok().map(KeyCode::Char));
        let code = code.ok_or_else(|| {
            format!(
                "{} is not a key such as \"a\", \"ctrl+s\" or \"enter\"",
                quoted(text)
            )
        })?;
        Ok(Self {
            code,
            ctrl: after_ctrl.len() < text.len(),
            alt: name.len() < after_ctrl.len(),
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.ctrl { "ctrl+" } else { "" })?;
        f.write_str(if self.alt { "alt+" } else { "" })?;
        match (NAMES.iter().find(|entry| entry.1 == self.code), self.code) {
            (Some((name, _)), _) => f.write_str(name),
            (None, KeyCode::F(number)) => write!(f, "f{number}"),
            (None, code) => write!(f, "{code}"),
        }
    }
}

/// What a key with Alt does in a field.
pub(crate) fn by_words(key: Key) -> Option<InputRequest> {
    match key.latin().code {
        _ if key.ctrl => None,
        KeyCode::Left | KeyCode::Char('b') => Some(InputRequest::GoToPrevWord),
        KeyCode::Right | KeyCode::Char('f') => Some(InputRequest::GoToNextWord),
        KeyCode::Backspace => Some(InputRequest::DeletePrevWord),
        KeyCode::Delete | KeyCode::Char('d') => Some(InputRequest::DeleteNextWord),
        _ => None,
    }
}
