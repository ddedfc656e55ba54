//! Help, the palette, and leaving the program.

use ratatui::text::{Line, Span};

use crate::tui::app::command::sections;
use crate::tui::app::when::{always, in_lesson, not_walking};
use crate::tui::app::{App, Command, Request, command};
use crate::tui::dialog::{Item, Menu, Page};
use crate::tui::files::save;
use crate::tui::panes::meaning;
use crate::tui::state::document::Origin;
use crate::tui::theme;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("help", "? f1", "Show the keys", always, help).hint(90, "help"),
    command("objective", "$", "Say what the cost or other objective means, with this plan's numbers", meaning::applies, meaning::open),
    command("palette", ":", "Run a command by name", always, palette).hint_if(85, "commands", not_walking),
    command("suspend", "ctrl+z", "Suspend to the shell", |_| cfg!(unix), |app| app.request = Some(Request::Suspend)),
    command("quit", "q ctrl+c ctrl+q", "Quit", always, quit).hint_if(91, "quit", |cx| !in_lesson(cx)),
];

fn help(app: &mut App) {
    let mut lines: Vec<Line> = vec![app.goal().primer.into()];
    if let Some(meaning) = meaning::in_brief(app) {
        lines.extend([Line::default(), meaning.into()]);
    }
    for (section, mut commands) in sections(app.commands) {
        commands.retain(|command| (command.applies)(app));
        if !commands.is_empty() {
            lines.push(Line::default());
            lines.push(Line::styled(section.title(), theme::STRONG));
        }
        for command in commands {
            let mut keys = app.live_keys(command.name);
            if keys.is_empty() {
                keys = format!(":{}", command.name);
            }
            let keys = Span::styled(format!("{keys:<15} "), theme::ACCENT);
            lines.push(vec![keys, command.about.into()].into());
        }
    }
    app.open(Page::new("Help · the keys that apply now", lines));
}

fn palette(app: &mut App) {
    let item = |command: &Command| {
        let keys = app.live_keys(command.name);
        Item::new(command.name, command.about, command.run).with_key(keys)
    };
    let applying = app
        .commands
        .iter()
        .map(|entry| entry.1)
        .filter(|command| (command.applies)(app));
    app.open(Menu::new("Commands", applying.map(item).collect()));
}

fn quit(app: &mut App) {
    save::guard(app, |app| {
        app.open_document(Default::default(), Origin::unsaved("untitled"));
        app.request = Some(Request::Quit);
    });
}
