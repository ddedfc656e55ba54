//! A line on the terminal that follows a long search or wait.

use std::io;
use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::model::Scenario;
use crate::report::words;
use crate::solve::{Plan, Report};

/// Runs a search, showing its reports if standard error is a terminal and it takes a while.
pub(super) fn showing<T>(scenario: &Scenario, search: impl FnOnce(Report) -> T) -> T {
    if !io::stderr().is_terminal() {
        return search(&|_| {});
    }
    let latest = &Mutex::new(String::from("searching"));
    let report = |plan: Plan| {
        if let Ok(mut text) = latest.lock() {
            *text = format!(
                "{} · {}",
                words::objective(scenario, &plan),
                words::status(&plan)
            );
        }
    };
    let state = || latest.lock().map(|text| text.clone()).unwrap_or_default();
    ticking(state, || search(&report))
}

/// Does the work, showing these words beside the seconds if standard error is a terminal and it takes a while.
pub(super) fn waiting<T>(state: &str, work: impl FnOnce() -> T) -> T {
    match io::stderr().is_terminal() {
        true => ticking(|| state.into(), work),
        false => work(),
    }
}

fn ticking<T>(state: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let (running, ended) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut shown = false;
            while ended.recv_timeout(Duration::from_millis(250)) == Err(RecvTimeoutError::Timeout) {
                let state = state();
                let line = format!(
                    "{:.1} s · {state} · Ctrl+C stops",
                    started.elapsed().as_secs_f64()
                );
                let width = crossterm::terminal::size()
                    .map_or(80, |size| usize::from(size.0))
                    .max(20);
                shown |= write!(io::stderr(), "\r\x1b[K{line:.0$}", width - 1).is_ok();
            }
            if shown {
                let _ = write!(io::stderr(), "\r\x1b[K");
            }
        });
        let _running = running;
        work()
    })
}
