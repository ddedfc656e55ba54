//! Linking, listing, refreshing and unlinking.

use std::any::Any;
use std::path::PathBuf;
use std::rc::Rc;

use jiff::Timestamp;
use ratatui::layout::Rect;

use super::linker::read_list;
use crate::files::import::{self, Import, without_flags};
use crate::files::link::{Candidate, Link, Refresher, Remedy, Source, check_calendar, reading_for};
use crate::files::{Content, ReadOptions};
use crate::model::Error;
use crate::tui::app::when::planning;
use crate::tui::app::{AfterInput, App, Canvas, Command, Dialog, DialogInput, command};
use crate::tui::dialog::{Item, Menu, Prompt, Question, expand_home};
use crate::tui::preview::{PendingImport, Preview};
use crate::tui::theme;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("links", "ctrl+l", "Link a calendar or a task list, and see what is linked", planning, list),
    command("refresh", "Y", "Refresh the linked calendars and task lists now", planning, refresh),
];

const SOURCES: &str = "A calendar's https or webcal address, a file, a folder of .ics files, or the word taskwarrior. Tab completes";

fn is_own_plan(app: &mut App) -> bool {
    if !app.is_own_plan() {
        let key = app.key_for("open");
        app.say(format!("Links belong to your own plan. {key} opens it."));
    }
    app.is_own_plan()
}

fn refresh(app: &mut App) {
    if !is_own_plan(app) {
        return;
    }
    read_list(app);
    app.linker.ask(None);
    app.say(match app.linker.links.sources.is_empty() {
        true => format!(
            "Nothing is linked. {} links a calendar or a task list.",
            app.key_for("links")
        ),
        false => "Refreshing…".into(),
    });
}

fn list(app: &mut App) {
    if !is_own_plan(app) {
        return;
    }
    read_list(app);
    let links = app.linker.links.clone();
    let mut items = Vec::new();
    for link in links.sources {
        let status = without_flags(&app.home.links().status(&link).describe(Timestamp::now()));
        let (brief, _cause) = status.split_once(": ").unwrap_or((&status, ""));
        items.push(Item::new(link.name.clone(), brief.to_owned(), move |app| {
            ask_about(app, &link, &status)
        }));
    }
    items.push(Item::new(
        "Link a source…",
        "a calendar address, a file, a folder or Taskwarrior",
        |app| Prompt::path("Link", SOURCES, link).open(app),
    ));
    let kept = links
        .calendar
        .as_ref()
        .map(|path| path.display().to_string());
    let about = kept
        .clone()
        .unwrap_or("keep an .ics file of it for a calendar program".into());
    items.push(Item::new("Show my plan…", about, move |app| {
        ask_calendar(app, kept.as_deref())
    }));
    app.open(Menu::new("Links", items));
}

fn ask_about(app: &mut App, link: &Link, status: &str) {
    let act = |act: fn(&mut App, &Link)| {
        let link = link.clone();
        move |app: &mut App| act(app, &link)
    };
    let question = Question::new(
        &link.name,
        format!("From {}, {status}.", link.source.describe()),
    )
    .choice(
        'r',
        "Refresh it now",
        act(|app, link| {
            app.linker.ask(Some(link));
            app.say("Refreshing…");
        }),
    )
    .choice('c', "Check or correct how it is read", act(correct))
    .choice(
        'u',
        "Unlink it: its meetings go, and its jobs stay",
        act(unlink),
    );
    app.open(match link.source {
        Source::Address(_) => question.choice(
            'a',
            "Set the User-Agent that its server is told",
            act(change_user_agent),
        ),
        _ => question,
    });
}

/// The link as it stands, to be linked again.
fn reopen(app: &mut App, link: &Link) -> Option<(Candidate, import::Options)> {
    let candidate = Candidate {
        source: link.source.clone(),
        user_agent: link.user_agent.clone(),
    };
    let options = link.options(&reading_for(app.scenario(), app.now));
    Some((candidate, app.attempt(options)?))
}

fn correct(app: &mut App, link: &Link) {
    if let Some((candidate, options)) = reopen(app, link) {
        look_at(app, candidate, options);
    }
}

fn change_user_agent(app: &mut App, link: &Link) {
    let help = "The name that Ordino gives the server. Leave it empty for Ordino's own";
    if let Some((candidate, options)) = reopen(app, link) {
        ask_user_agent(app, help, candidate, options);
    }
}

fn ask_user_agent(app: &mut App, help: &str, candidate: Candidate, options: import::Options) {
    let Candidate { source, user_agent } = candidate;
    let prompt = Prompt::submit("User-Agent", help, move |app, text| {
        look_at(app, Candidate::new(source.clone(), text)?, options.clone());
        Ok(())
    });
    prompt
        .holding(&user_agent.unwrap_or_default(), true)
        .open(app);
}

fn unlink(app: &mut App, link: &Link) {
    let unlinked = app.home.links().unlink(link);
    if app.attempt(unlinked).is_some() {
        app.commit(import::unfollow(app.scenario(), &link.feed()));
        read_list(app);
        app.say(format!("{} is unlinked.", link.name));
    }
}

/// Links the source that the user has typed, once they have seen how it is read.
pub(crate) fn link(app: &mut App, text: &str) -> Result<(), Error> {
    if !app.is_own_plan() {
        return Err(Error::new(
            "an address can only be linked, and only to your own plan",
        ));
    }
    let text = expand_home(text.trim_matches(['\'', '"']));
    let source = Source::named(&text.to_string_lossy())?;
    look_at(
        app,
        Candidate::new(source, "")?,
        reading_for(app.scenario(), app.now),
    );
    Ok(())
}

fn look_at(app: &mut App, candidate: Candidate, options: import::Options) {
    app.open(Waiting(candidate.clone()));
    let refresher = Refresher::new(app.home.links());
    app.outbox.after(move || {
        let content = refresher.first_look(&candidate, &options);
        move |app: &mut App| {
            let open = app
                .dialog
                .as_deref()
                .and_then(|dialog| (dialog as &dyn Any).downcast_ref());
            if open.is_none_or(|Waiting(awaited)| *awaited != candidate) {
                return;
            }
            app.dialog = None;
            match content {
                Ok(content) => preview(app, candidate, content, options),
                Err(failure) => {
                    let text = format!("Not linked: {}.", without_flags(&failure.cause));
                    match failure.remedy {
                        Some(Remedy::UserAgent) => ask_user_agent(app, &text, candidate, options),
                        _ => app.warn(text),
                    }
                }
            }
        }
    });
}

fn preview(app: &mut App, candidate: Candidate, content: Content, options: import::Options) {
    let known = app
        .linker
        .links
        .sources
        .iter()
        .find(|link| link.source == candidate.source)
        .cloned();
    let draft = PendingImport {
        verb: "Link",
        name: candidate.source.describe(),
        content: Rc::new(content),
        options: ReadOptions {
            import: options,
            instance: None,
        },
        merge: Rc::new(move |app, import, _| {
            let feed = known.as_ref().map_or(import::Feed::TRIAL, Link::feed);
            import::follow(app.scenario(), import, &feed, app.now)
        }),
        accept: Rc::new(move |app, draft, import| store(app, candidate.clone(), draft, import)),
    };
    Preview::open(app, draft, 0);
}

fn store(
    app: &mut App,
    candidate: Candidate,
    draft: &PendingImport,
    import: &Import,
) -> Result<(), Error> {
    let refresher = Refresher::new(app.home.links());
    let link = refresher.link(
        candidate,
        None,
        &draft.content,
        import,
        &draft.options.import,
    )?;
    let merged = import::follow(app.scenario(), import, &link.feed(), app.now)?;
    let summary = import::summary(app.scenario(), &merged);
    app.commit(merged);
    app.linker.adopt(&link);
    read_list(app);
    app.say(format!(
        "{} is linked, and refreshes by itself. {summary}",
        link.name
    ));
    Ok(())
}

fn ask_calendar(app: &mut App, kept: Option<&str>) {
    let help = "A file such as ~/plan.ics, to subscribe to in your calendar program. The word none stops this";
    let prompt = Prompt::path("Keep the plan in", help, |app, text| {
        let path: Option<PathBuf> = (text != "none")
            .then(|| check_calendar(&expand_home(text)))
            .transpose()?;
        app.say(match &path {
            Some(path) => format!("{} now follows your plan.", path.display()),
            None => "No calendar file follows your plan.".into(),
        });
        app.home.links().change(|links| links.calendar = path)?;
        read_list(app);
        Ok(())
    });
    prompt.holding(kept.unwrap_or_default(), true).open(app);
}

/// Holds the keyboard until a new source answers, so that no key meant for the plan reaches the preview.
struct Waiting(Candidate);

impl Dialog for Waiting {
    fn handle(&mut self, _: &mut App, _: DialogInput) -> AfterInput {
        AfterInput::Stay
    }

    fn foot_rows(&self, _width: u16) -> Option<u16> {
        Some(1)
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        c.put(
            area,
            &match &self.0.source {
                Source::Address(_) => {
                    " Asking the server… A large calendar can take up to 5 minutes.".into()
                }
                source => format!(" Reading {}…", source.describe()),
            },
            theme::ACCENT,
        );
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        vec![("esc", "cancel")]
    }
}
