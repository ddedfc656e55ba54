//! Linked sources against a server of the tests' own, and against files.

pub(crate) mod server;

use std::fs;
use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use jiff::SignedDuration;
use tempfile::TempDir;

use super::*;
use crate::files::ReadOptions;
use crate::files::import::Options;
use server::Server;

fn calendar(hour: u8) -> String {
    format!(
        "BEGIN:VCALENDAR\r\nX-WR-CALNAME:Work\r\nBEGIN:VEVENT\r\nUID:a\r\nSUMMARY:Review\r\n\
         DTSTART:20260310T{hour}0000\r\nDURATION:PT1H\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n"
    )
}

struct Desk {
    home: TempDir,
    refresher: Refresher,
    days: Options,
}

impl Desk {
    fn new() -> Self {
        let home = TempDir::new().unwrap();
        let refresher = Refresher::new(Store::new(home.path(), home.path()));
        let days = Options {
            date: "2026-03-04".parse().ok(),
            for_week: true,
            zone: Some("UTC".into()),
            ..Options::default()
        };
        Self {
            home,
            refresher,
            days,
        }
    }

    fn list(&self) -> std::path::PathBuf {
        self.home.path().join("links.ron")
    }

    fn link(&self, source: &str) -> Link {
        let source = Candidate::new(Source::named(source).unwrap(), "").unwrap();
        let content = self.refresher.first_look(&source, &self.days).unwrap();
        let options = ReadOptions {
            import: self.days.clone(),
            instance: None,
        };
        let import = content.import(&options).unwrap();
        self.refresher
            .link(source, None, &content, &import, &self.days)
            .unwrap()
    }

    /// Links a calendar with a meeting at ten.
    fn with_server() -> (Self, Server, Link) {
        let (desk, server) = (Self::new(), Server::start());
        server.answer("200 OK", &calendar(10));
        let link = desk.link(&server.address());
        server.requests();
        (desk, server, link)
    }

    /// The jobs and the meetings' starts that a refresh gives, and its status.
    fn refresh(&self, link: &Link) -> (String, String) {
        let (import, status) = self.refresher.refresh(link, &self.days);
        let scenario = import.unwrap().scenario;
        let meetings = scenario.day.iter().flat_map(|day| &day.busy);
        let jobs = scenario.jobs.iter().map(|job| job.name.clone());
        let all: Vec<String> = jobs
            .chain(meetings.map(|meeting| meeting.from.to_string()))
            .collect();
        let stored = Status {
            known_until: None,
            ..status.clone()
        };
        assert_eq!(self.refresher.store.status(link), stored);
        (all.join(" "), status.describe(self.refresher.now))
    }
}

#[test]
fn a_change_is_taken_and_no_change_is_not_sent_again() {
    let (desk, server, link) = Desk::with_server();
    assert_eq!(link.name, "Work");
    server.answer("200 OK\r\nETag: \"two\"", &calendar(11));
    assert_eq!(
        desk.refresh(&link),
        ("11:00".into(), "read just now".into())
    );
    server.answer("304 Not Modified", "");
    assert_eq!(
        desk.refresh(&link),
        ("11:00".into(), "read just now".into())
    );
    assert!(server.requests()[1].contains("if-none-match: \"two\""));
}

#[test]
fn redirects_are_followed_but_not_for_ever() {
    let (desk, server, link) = Desk::with_server();
    server.answer("302 Found\r\nLocation: /moved.ics", "");
    server.answer("200 OK", &calendar(12));
    assert_eq!(desk.refresh(&link).0, "12:00");
    assert!(server.requests()[1].starts_with("get /moved.ics"));
    (0..9).for_each(|_| server.answer("302 Found\r\nLocation: /again", ""));
    assert!(desk.refresh(&link).1.contains("redirects lead nowhere"));
}

#[test]
fn credentials_are_decoded_and_follow_a_redirect_within_their_origin_only() {
    let (desk, server, other) = (Desk::new(), Server::start(), Server::start());
    let plain = server.address();
    server.answer("302 Found\r\nLocation: /moved.ics", "");
    server.answer(&format!("307 Moved\r\nLocation: {plain}"), "");
    server.answer(&format!("302 Found\r\nLocation: {}", other.address()), "");
    other.answer("200 OK", &calendar(10));
    desk.link(&plain.replace("//", "//me%40work:p%2Fw@"));
    // The server lowers the case of all that it is sent.
    let header = format!(
        "authorization: Basic {}",
        BASE64_STANDARD.encode("me@work:p/w")
    );
    let has_header = |request: &String| request.contains(&header.to_lowercase());
    assert_eq!(
        server
            .requests()
            .iter()
            .filter(|request| has_header(request))
            .count(),
        3
    );
    assert!(!other.requests()[0].contains("authorization"));
}

#[test]
fn the_charset_of_the_reply_is_honoured_unless_the_text_is_utf_8() {
    let (desk, server, link) = Desk::with_server();
    let text = calendar(10).replace("Review", "Да");
    for (charset, bytes) in [
        ("koi8-r", &*encoding_rs::KOI8_R.encode(&text).0),
        (
            "\"windows-1251\"",
            &encoding_rs::WINDOWS_1251.encode(&text).0,
        ),
        ("iso-8859-1", text.as_bytes()),
    ] {
        let head = format!("200 OK\r\nContent-Type: text/calendar; charset={charset}");
        server.send(&head, bytes);
        let (import, status) = desk.refresher.refresh(&link, &desk.days);
        assert_eq!(status.failure, None);
        assert_eq!(import.unwrap().scenario.day.unwrap().busy[0].name, "Да");
    }
}

#[test]
fn a_failure_leaves_the_last_good_copy_and_keeps_the_address_secret() {
    let (mut desk, server, link) = Desk::with_server();
    desk.refresher.now += SignedDuration::from_hours(3);
    desk.refresher.bounds.bytes = 1 << 20;
    let (other, echo) = (calendar(11), format!("No {} here", server.address()));
    let huge = other.clone() + &" ".repeat(1 << 20);
    let cases: [(&dyn Fn(), &str); 9] = [
        (
            &|| server.answer("404 Not Found", &echo),
            "no calendar at that address (404)",
        ),
        (&|| server.answer("500 Oops", &other), "has a fault (500)"),
        (
            &|| server.answer("200 OK", &format!("<html>{echo}</html>")),
            "a web page",
        ),
        (&|| server.answer("200 OK", &echo), "gave no calendar"),
        (&|| server.answer("200 OK", ""), "empty"),
        (
            &|| server.send("200 OK\r\nContent-Length: 9999", &other),
            "cut off",
        ),
        (
            &|| server.send("200 OK", &other[..other.len() - 15]),
            "cut short",
        ),
        (&|| server.answer("200 OK", &huge), "over the limit"),
        (&|| server.send("200 OK", &huge), "over the limit"),
    ];
    for (prepare, cause) in cases {
        prepare();
        let (held, status) = desk.refresh(&link);
        assert_eq!(held, "10:00");
        assert!(
            status.contains(cause) && status.contains("from 3 hours ago"),
            "{status}"
        );
        assert!(
            !status.contains("private") && !status.contains("127."),
            "{status}"
        );
    }
    assert!(!format!("{link:?} {}", link.source.describe()).contains("private"));
}

#[test]
fn a_server_that_stalls_is_given_up() {
    let (mut desk, server, link) = Desk::with_server();
    assert_eq!(desk.refresher.bounds.time, Duration::from_secs(5 * 60));
    desk.refresher.bounds.time = Duration::from_millis(100);
    server.stall();
    let (held, status) = desk.refresh(&link);
    assert_eq!(held, "10:00");
    assert!(
        status.contains("no full answer came within 0.1 seconds"),
        "{status}"
    );
}

#[test]
fn a_server_that_asks_for_a_pause_gets_it() {
    let (mut desk, server, link) = Desk::with_server();
    server.answer("429 Too Many Requests\r\nRetry-After: 600", "");
    server.answer("200 OK", &calendar(11));
    assert!(
        desk.refresh(&link)
            .1
            .ends_with("(429); next try in 10 minutes")
    );
    desk.refresher.now += SignedDuration::from_mins(9);
    assert_eq!(desk.refresh(&link).0, "10:00");
    assert_eq!(server.requests().len(), 1);
    desk.refresher.now += SignedDuration::from_mins(1);
    assert_eq!(desk.refresh(&link).0, "11:00");
}

#[test]
fn a_file_that_is_gone_or_half_written_changes_nothing() {
    let desk = Desk::new();
    let path = desk.home.path().join("todo.txt");
    fs::write(&path, "Call\nMail\nReport\n").unwrap();
    let link = desk.link(path.to_str().unwrap());
    for (text, cause) in [
        (Some("Call\nMa"), "middle of a line"),
        (Some(""), "empty"),
        (None, "cannot read"),
    ] {
        text.map_or_else(|| fs::remove_file(&path), |text| fs::write(&path, text))
            .unwrap();
        let (held, status) = desk.refresh(&link);
        assert_eq!(held, "Call Mail Report");
        assert!(status.contains(cause), "{status}");
    }
    fs::write(&path, "Call\nMail").unwrap();
    assert_eq!(
        desk.refresh(&link),
        ("Call Mail".into(), "read just now".into())
    );
}

#[cfg(unix)]
#[test]
fn only_the_user_can_read_the_links_and_unlinking_leaves_nothing() {
    use std::os::unix::fs::PermissionsExt;
    let (desk, _server, link) = Desk::with_server();
    let store = &desk.refresher.store;
    let copies = || {
        desk.home
            .path()
            .join("linked")
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    for path in copies().chain([desk.list()]) {
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    }
    assert_eq!(store.links().unwrap().find("work"), Ok(&link));
    store.unlink(&link).unwrap();
    assert_eq!(copies().count(), 0);
    assert!(!fs::read_to_string(desk.list()).unwrap().contains("private"));
}

#[test]
fn a_damaged_list_is_neither_quoted_nor_replaced() {
    let (desk, _server, _) = Desk::with_server();
    let store = &desk.refresher.store;
    let damaged = fs::read_to_string(desk.list())
        .unwrap()
        .replace("Address(", "");
    fs::write(desk.list(), &damaged).unwrap();
    let error = store
        .change(|links| links.sources.clear())
        .unwrap_err()
        .to_string();
    assert!(
        error.ends_with("cannot be read") && !error.contains("private"),
        "{error}"
    );
    assert_eq!(fs::read_to_string(desk.list()).unwrap(), damaged);
}

#[test]
fn the_kept_calendar_replaces_only_its_own_kind() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("plan.ics");
    let text = |stamp: u8, name: &str| {
        format!("PRODID:-//Ordino//Ordino//EN\nDTSTAMP:{stamp}\nSUMMARY:{name}\n")
    };
    for (stamp, name, kept) in [(1, "A", 1), (2, "A", 1), (3, "B", 3)] {
        keep_calendar(&path, &text(stamp, name)).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), text(kept, name));
    }
    fs::write(&path, calendar(10)).unwrap();
    assert!(keep_calendar(&path, &text(4, "C")).is_err());
}
