//! Reads the terminal, and tells typing from what only looks like it.
//!
//! Events come from a `Stream`. `answer` takes out the reply to a `Query` about the background, `sequence` any other
//! escape sequence, and `burst` turns a rush of keys into a paste. What is left goes to the app.

mod answer;
mod burst;
mod sequence;
mod stream;
#[cfg(test)]
mod tests;

use std::io;
use std::io::{Write, stdout};
use std::sync::mpsc::{Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::tui::app::Message;
use answer::{AnswerFilter, Expectation};
use stream::{Source, Stream, Terminal};

/// How long an answer is waited for where waiting costs something. A later one still counts.
const PATIENCE: Duration = Duration::from_millis(500);

/// The question about the terminal's background. Holds when it was asked, until it is answered.
#[derive(Clone, Default)]
pub(super) struct Query(Arc<Mutex<Option<Instant>>>);

impl Query {
    /// Does not wait: the answer comes as [`Message::Background`].
    /// Windows would hand it over without its escapes, as plain typing, so it is not asked there.
    pub fn ask(&self) -> io::Result<()> {
        if cfg!(windows) || std::env::var_os("TERM").is_some_and(|term| term == "dumb") {
            return Ok(());
        }
        self.set(Some(Instant::now()));
        stdout().write_all(answer::QUESTION)?;
        stdout().flush()
    }

    /// Lets an answer that is on its way arrive, so that the shell does not get it. Returns what came meanwhile.
    pub fn settle(&self, inbox: &Receiver<Message>) -> Vec<Message> {
        std::iter::from_fn(|| inbox.recv_timeout(self.patience()?).ok()).collect()
    }

    fn patience(&self) -> Option<Duration> {
        PATIENCE.checked_sub(self.asked()?.elapsed())
    }

    fn expectation(&self) -> Expectation {
        match self.asked() {
            None => Expectation::Answered,
            Some(asked) if asked.elapsed() < PATIENCE => Expectation::Soon,
            Some(_) => Expectation::Overdue,
        }
    }

    fn asked(&self) -> Option<Instant> {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn set(&self, asked: Option<Instant>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = asked;
    }
}

/// Sends on what the terminal says, from a thread of its own, until either side is gone.
pub(super) fn listen(outbox: Sender<Message>, query: Query) {
    std::thread::spawn(move || {
        let mut stream = Stream::new(Terminal);
        let mut filter = AnswerFilter::default();
        while let Ok(messages) = hear(&mut stream, &mut filter, query.expectation(), cfg!(windows))
        {
            for message in messages {
                if matches!(message, Message::Background(_)) {
                    query.set(None);
                }
                if outbox.send(message).is_err() {
                    return;
                }
            }
        }
        let _ = outbox.send(Message::Closed);
    });
}

/// Waits for the next event, and returns what is then certain, which may be nothing.
fn hear(
    stream: &mut Stream<impl Source>,
    filter: &mut AnswerFilter,
    expectation: Expectation,
    pastes_as_keys: bool,
) -> io::Result<Vec<Message>> {
    if let Some(wait) = filter.patience(expectation)
        && stream.peek(wait)?.is_none()
    {
        return Ok(filter.release());
    }
    let event = stream.next()?;
    if pastes_as_keys {
        return Ok(vec![Message::Input(burst::gather(event, stream)?)]);
    }
    if filter.follows_escape() && sequence::begins(&event, stream)? {
        *filter = AnswerFilter::default();
        return Ok(Vec::from_iter(
            sequence::finish(stream)?.map(Message::Input),
        ));
    }
    Ok(filter.take(event))
}
