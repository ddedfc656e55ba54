//! Waits on one channel, and draws only when something has changed.

use std::io::{BufWriter, IsTerminal, stdout};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use crossterm::event::Event;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::tui::app::{App, Message, Request};
use crate::tui::files::save;
use crate::tui::keyboard::{self, Query};
use crate::tui::planner::Launch;
use crate::tui::terminal::Takeover;
use crate::tui::theme::Depth;

pub(crate) fn run(launch: Launch) -> Result<()> {
    let (outbox, inbox) = channel();
    let mut app = App::new(launch, outbox.clone())?;
    if !stdout().is_terminal() {
        bail!("the planner needs a terminal; to print a plan, use `ordino solve FILE`");
    }
    let on_panic = outbox.clone();
    let takeover =
        Takeover::begin(move || _ = on_panic.send(Message::Crashed)).map_err(|cause| {
            anyhow::anyhow!(
                "the planner needs a terminal ({cause}); to print a plan, use `ordino solve FILE`"
            )
        })?;
    let setting = |name| std::env::var(name).unwrap_or_default();
    app.surface.depth = Depth::of(&setting("TERM"), &setting("COLORTERM"));
    let query = Query::default();
    query.ask()?;
    #[cfg(unix)]
    pass_signals(outbox.clone())?;
    keyboard::listen(outbox, query.clone());
    let result = turn(&mut app, &inbox, &takeover, &query);
    save::flush(&mut app);
    query.settle(&inbox);
    result
}

fn turn(
    app: &mut App,
    inbox: &Receiver<Message>,
    takeover: &Takeover,
    query: &Query,
) -> Result<()> {
    // Never dropped, since its destructor panics if the terminal has been closed.
    let open = || {
        Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(
            1 << 16,
            stdout(),
        )))
        .map(std::mem::ManuallyDrop::new)
    };
    let mut terminal = open()?;
    loop {
        gather(app, inbox);
        match app.request.take() {
            Some(Request::Quit) => return Ok(()),
            Some(Request::Fail) => {
                bail!(
                    "the planner stopped on an internal error; unsaved edits are offered at the next start"
                )
            }
            Some(Request::Suspend) => {
                save::flush(app);
                let meanwhile = query.settle(inbox);
                takeover.suspend()?;
                terminal = open()?;
                for message in meanwhile {
                    app.handle(message);
                }
                continue;
            }
            None => {}
        }
        terminal.draw(|frame| app.draw(frame))?;
        loop {
            let message = match app.next_wake() {
                Some(wake) => inbox
                    .recv_timeout(wake.saturating_duration_since(Instant::now()))
                    .unwrap_or(Message::Wake),
                None => inbox.recv()?,
            };
            // The desktop may have gone from light to dark while the user was away.
            let is_back = matches!(message, Message::Input(Event::FocusGained));
            if is_back && app.surface.background.is_some() {
                query.ask()?;
            }
            if app.handle(message) {
                break;
            }
        }
    }
}

/// Handles the messages that are queued, and gives the solver a moment, so that a quick answer
/// appears in the same frame as the edit.
pub(crate) fn gather(app: &mut App, inbox: &Receiver<Message>) {
    const MOMENT: Duration = Duration::from_millis(15);
    let deadline = Instant::now() + MOMENT;
    while let Some(left) = deadline
        .checked_duration_since(Instant::now())
        .filter(|_| app.request.is_none())
    {
        let Ok(message) = inbox.recv_timeout(if app.awaits_plan() {
            left
        } else {
            Duration::ZERO
        }) else {
            return;
        };
        app.handle(message);
    }
}

#[cfg(unix)]
fn pass_signals(outbox: std::sync::mpsc::Sender<Message>) -> Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
    let message = |signal| match signal {
        SIGTSTP => Message::Suspend,
        _ => Message::Closed,
    };
    std::thread::spawn(move || {
        signals
            .forever()
            .try_for_each(|signal| outbox.send(message(signal)).ok())
    });
    Ok(())
}
