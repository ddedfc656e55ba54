//! `ordino link`, as a user runs it.
#![cfg(feature = "app")]
#![cfg(test)]

#[path = "../src/files/link/tests/server.rs"]
#[allow(dead_code)]
mod server;

use std::fs;
use std::process::{Command, Output};

use jiff::{SignedDuration, Timestamp};
use server::Server;
use tempfile::TempDir;

struct Home(TempDir);

impl Home {
    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ordino"));
        let command = command.args(arguments.split(' ')).current_dir(&self.0);
        let command = command.env("ORDINO_HOME", self.0.path()).env("TZ", "UTC");
        // Only a stand-in for Taskwarrior can be found.
        command
            .env("PATH", format!("{}/bin", self.0.path().display()))
            .output()
            .unwrap()
    }

    fn says(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    fn fails(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

/// With one meeting, in ten days.
fn calendar(hour: u8) -> String {
    let date = (Timestamp::now() + SignedDuration::from_hours(10 * 24)).strftime("%Y%m%d");
    format!(
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:a\nSUMMARY:Review\nDTSTART:{date}T{hour}0000Z\nDURATION:PT1H\nEND:VEVENT\nEND:VCALENDAR\n"
    )
}

#[test]
fn an_address_is_linked_refreshed_and_unlinked_and_never_shown() {
    let (home, server) = (Home(TempDir::new().unwrap()), Server::start());
    server.answer("404 Not Found", "");
    let mut said = home.fails(&format!("link {}", server.address()));
    server.answer("200 OK", &calendar(10));
    said += &home.says(&format!("link {} --name Work", server.address()));
    server.answer("200 OK", &calendar(11));
    said += &home.says("link refresh");
    assert!(
        said.contains("Linked Work: \"Review\" added") && said.contains("11:00-12:00"),
        "{said}"
    );

    let plan = home.read("plan.ron");
    server.answer("500 Oops", "");
    said += &home.fails("link refresh work");
    assert_eq!(home.read("plan.ron"), plan);
    said += &home.says("link list");
    assert!(
        said.contains("1. Work (a calendar address): failed, so the copy from just now stands"),
        "{said}"
    );

    server.requests();
    said += &home.says("export plan.ron --to md");
    said += &home.fails(&format!("import {}", server.address()));
    assert_eq!(server.requests(), [""; 0]);
    said += &home.says("link unlink 1");
    assert!(!home.read("plan.ron").contains("Review"));
    assert!(!(said + &plan).contains("private-token"));
}

#[test]
fn the_plan_keeps_a_calendar_of_itself() {
    let home = Home(TempDir::new().unwrap());
    home.says("link keep plan.ics");
    fs::write(home.0.path().join("todo.txt"), "Call est:10m\n").unwrap();
    home.says("link todo.txt");
    assert!(home.read("plan.ics").contains("SUMMARY:Call"));
    fs::write(home.0.path().join("todo.txt"), "x Call est:10m\n").unwrap();
    assert_eq!(home.says("link refresh"), "todo.txt: \"Call\" finished.\n");
    assert!(!home.read("plan.ics").contains("SUMMARY:Call"));
    home.says("add Mail");
    assert!(home.read("plan.ics").contains("SUMMARY:Mail"));
    assert!(home.fails("link keep todo.txt").contains(".ics"));
}

#[cfg(unix)]
#[test]
fn taskwarrior_is_run_with_its_filter() {
    use std::os::unix::fs::PermissionsExt;
    let home = Home(TempDir::new().unwrap());
    assert!(home.fails("link taskwarrior").contains("not installed"));
    let task = home.0.path().join("bin/task");
    fs::create_dir(task.parent().unwrap()).unwrap();
    let stand_in = |body: &str| {
        fs::write(&task, format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(&task, fs::Permissions::from_mode(0o755)).unwrap();
    };
    stand_in(r#"echo "[{\"uuid\":\"1\",\"description\":\"$4 $5\"}]""#);
    assert_eq!(
        home.says("link taskwarrior +work"),
        "Linked Taskwarrior: \"( +work ) export\" added.\n"
    );
    stand_in("echo '[]'; echo Locked >&2; exit 2");
    assert!(
        home.fails("link refresh")
            .contains("task export failed: \"Locked\"")
    );
    assert!(home.read("plan.ron").contains("+work"));
}
