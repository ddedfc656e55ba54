//! Tells a mistyped command from the name of a new plan.

use std::ffi::OsStr;
use std::path::Path;

use clap::Command;

/// What other programs call a command.
const SYNONYMS: [(&str, &str); 10] = [
    ("stop", "pause"),
    ("resume", "start"),
    ("finish", "done"),
    ("ls", "list"),
    ("rm", "drop"),
    ("delete", "drop"),
    ("remove", "drop"),
    ("mv", "move"),
    ("status", "next"),
    ("refresh", "link refresh"),
];

/// What to say if the word names no command and no file, but is nearly a command. A dot or a slash makes it a file's name.
pub(super) fn mistyped_command(word: &OsStr, program: &Command) -> Option<String> {
    let word = word
        .to_str()
        .filter(|word| word.chars().all(char::is_alphabetic))?;
    let commands = || {
        program
            .get_subcommands()
            .map(Command::get_name)
            .chain(["help"])
    };
    if commands().any(|command| command == word) || Path::new(word).exists() {
        return None;
    }
    let lower = word.to_lowercase();
    let slips = |command: &str| strsim::damerau_levenshtein(&lower, command);
    let near = commands()
        .filter(|command| slips(command) <= 1 + command.len() / 8)
        .min_by_key(|command| slips(command));
    let meant = SYNONYMS
        .iter()
        .find(|pair| pair.0 == lower)
        .map(|pair| pair.1)
        .or(near)?;
    Some(format!(
        "there is no command or file named \"{word}\"; did you mean `ordino {meant}`? For a new plan of that name, run `ordino {word}.ron`"
    ))
}
