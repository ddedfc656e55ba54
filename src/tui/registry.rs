//! Gathers the commands from where they are declared.

use std::sync::LazyLock;

use crate::tui::app::{Command, Section};
use crate::tui::classroom::{self, challenge, lesson, walk};
use crate::tui::commands::{help, jobs, lists, moving, order, several, views};
use crate::tui::files::{conflicts, export, import, open, restore, save};
use crate::tui::{goals, links};

/// The commands that every goal shares. A goal lists its own, and a view those that belong to it.
static SHARED: &[(Section, &[Command])] = &[
    (Section::Stepping, walk::STEPPING),
    (Section::InList, lists::COMMANDS),
    (Section::Jobs, jobs::COMMANDS),
    (Section::Several, several::COMMANDS),
    (Section::MyOrder, order::BY_HAND),
    (Section::Views, views::COMMANDS),
    (Section::Goals, order::METHOD),
    (Section::Classroom, walk::COMMANDS),
    (Section::Classroom, lesson::COMMANDS),
    (Section::Classroom, challenge::COMMANDS),
    (Section::Classroom, classroom::COMMANDS),
    (Section::Moving, moving::COMMANDS),
    (Section::Files, save::COMMANDS),
    (Section::Files, open::COMMANDS),
    (Section::Files, restore::COMMANDS),
    (Section::Files, conflicts::COMMANDS),
    (Section::Files, import::COMMANDS),
    (Section::Files, links::COMMANDS),
    (Section::Files, export::COMMANDS),
    (Section::Files, help::COMMANDS),
];

/// Where commands share a key, the first of these that applies takes it.
pub(super) static TABLE: LazyLock<Vec<(Section, &Command)>> = LazyLock::new(|| {
    let tabs = goals::ALL.iter().map(|goal| (Section::Goals, &goal.tab));
    let mut table: Vec<(Section, &Command)> = tabs.collect();
    let own = goals::ALL.iter().flat_map(|goal| goal.commands);
    let views = goals::all_views().map(|view| (Section::Views, view.commands));
    for (section, commands) in SHARED.iter().chain(own).copied().chain(views) {
        for command in commands {
            // A view may be listed for several slots and goals.
            if !table.iter().any(|entry| std::ptr::eq(entry.1, command)) {
                table.push((section, command));
            }
        }
    }
    table.sort_by_key(|(section, command)| (*section, command.yields));
    table
});

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::app::command::sections;
    use crate::tui::keys::Key;

    #[test]
    fn names_are_unique_and_keys_are_keys() {
        for (_, command) in TABLE.iter() {
            let namesakes = TABLE.iter().filter(|other| other.1.name == command.name);
            assert_eq!(namesakes.count(), 1, "{}", command.name);
            assert!(
                command
                    .keys
                    .split_whitespace()
                    .all(|key| key.parse::<Key>().is_ok())
            );
        }
    }

    #[test]
    fn the_manual_lists_the_table() {
        let mut page = String::from(
            "# Keys\n\nIn the planner, `?` lists the keys that apply and `:` runs a command by name. Commands that share a key\napply in different places. The [config file](files.md#config) changes keys.\n\nThis page is generated from the command table: `UPDATE_DOCS=1 cargo test the_manual_lists_the_table`.\n",
        );
        for (section, commands) in sections(&TABLE) {
            let title = section.title();
            page += &format!("\n## {title}\n\n| Keys | Command | What it does |\n|---|---|---|\n");
            for command in commands {
                let keys: Vec<_> = command
                    .keys
                    .split_whitespace()
                    .map(|key| format!("`{key}`"))
                    .collect();
                page += &format!(
                    "| {} | {} | {} |\n",
                    keys.join(" "),
                    command.name,
                    command.about
                );
            }
        }
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/keys.md");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(path, &page).unwrap();
        }
        assert_eq!(
            std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"),
            page
        );
    }
}
