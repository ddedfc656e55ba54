//! `ordino link`, as a user runs it.
#![cfg(feature = "app")]
#![cfg(test)]

#[path = "../src/files/link/tests/server.rs"]
#[allow(dead_code)]
mod server;

use std::fs;
use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::{Command, Output, Stdio};

use jiff::{SignedDuration, Timestamp};
use server::Server;
use tempfile::TempDir;

struct Home(TempDir);

impl Home {
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ordino"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command.env("ORDINO_HOME", self.0.path()).env("TZ", "UTC");
        // Only a stand-in for Taskwarrior can be found.
        command.env("PATH", format!("{}/bin", self.0.path().display()));
        command
    }

    fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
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
    stand_in(r#"echo "[{\"uuid\":\"1\",\"description\":\"$7 $8\"}]""#);
    assert_eq!(
        home.says("link taskwarrior +work -a --name Tasks"),
        "Linked Tasks: \"( +work -a ) export\" added.\n"
    );
    stand_in("echo '[]'; echo Locked >&2; exit 2");
    assert!(
        home.fails("link refresh")
            .contains("task export failed: \"Locked\"")
    );
    assert!(home.read("plan.ron").contains("+work"));
}

#[cfg(unix)]
#[test]
#[ignore = "needs Taskwarrior"]
fn the_real_taskwarrior_is_left_as_it_was() {
    use std::os::unix::fs::PermissionsExt;
    let home = Home(TempDir::new().unwrap());
    let data = home.0.path().join("tasks");
    fs::create_dir_all(data.join("hooks")).unwrap();
    fs::write(home.0.path().join("taskrc"), "").unwrap();
    let run = |command: &mut Command| {
        command.env("PATH", std::env::var_os("PATH").unwrap());
        command.env("TASKRC", home.0.path().join("taskrc"));
        let output = command.env("TASKDATA", &data).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let task = |arguments: &str| {
        let settings = ["rc.gc=off", "rc.recurrence=off", "rc.hooks=off"];
        run(Command::new("task")
            .args(settings)
            .args(arguments.split(' ')))
    };
    for arguments in [
        "add First project:work",
        "add Second project:work",
        "add Third project:work +a",
        "add Daily recur:daily due:today-3d",
        "1 done",
        "add Expired until:yesterday",
    ] {
        task(arguments);
    }
    let hook = data.join("hooks/on-launch");
    fs::write(&hook, "#!/bin/sh\ntouch hooked\n").unwrap();
    fs::set_permissions(&hook, fs::Permissions::from_mode(0o755)).unwrap();
    let files = || {
        let paths = data.read_dir().unwrap().map(|entry| entry.unwrap().path());
        std::collections::BTreeSet::from_iter(paths.map(|path| (fs::read(&path).ok(), path)))
    };

    let before = files();
    let said = run(&mut home.command("link taskwarrior project:work -a"));
    assert_eq!(said, "Linked Taskwarrior: \"Second\" added.\n");
    run(&mut home.command("link refresh"));
    assert!(files() == before && !home.0.path().join("hooked").exists());
    assert_eq!(task("_get 2.description"), "Second\n");
}

#[test]
fn links_made_at_once_all_stay() {
    let home = Home(TempDir::new().unwrap());
    let spawn = |number| {
        let name = format!("list{number}.txt");
        fs::write(home.0.path().join(&name), format!("(A) Job{number}\n")).unwrap();
        let mut command = home.command(&format!("link {name}"));
        command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    for mut child in Vec::from_iter((0..12).map(spawn)) {
        assert!(child.wait().unwrap().success());
    }
    assert_eq!(home.says("link list").lines().count(), 12);
    assert_eq!(home.read("plan.ron").matches("(name: \"Job").count(), 12);
}

#[test]
fn a_server_that_turns_ordino_away_is_told_another_name() {
    let (home, server) = (Home(TempDir::new().unwrap()), Server::start());
    server.answer("302 Found\r\nLocation: /error", "");
    server.answer("500 Oops", "");
    let said = home.fails(&format!("link {}", server.address()));
    assert!(
        said.contains("Office 365") && said.contains("--user-agent"),
        "{said}"
    );
    assert!(server.requests()[0].contains("user-agent: ordino/"));
    server.answer("200 OK", &calendar(10));
    server.answer("200 OK", &calendar(10));
    home.says(&format!("link {} --user-agent Browser/1", server.address()));
    home.says("link refresh");
    assert!(server.requests()[1].contains("user-agent: browser/1"));
}

#[test]
fn a_socks_proxy_is_used_and_an_unknown_kind_is_refused() {
    let home = Home(TempDir::new().unwrap());
    let proxy = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = proxy.local_addr().unwrap().port();
    let link = |scheme: &str| {
        // This is loopback in a spelling that Ordino takes for another computer, so it goes by the proxy.
        let mut command = home.command(&format!("link https://127.1:{port}/a.ics"));
        command.env_clear().env("ORDINO_HOME", home.0.path());
        command.env("ALL_PROXY", format!("{scheme}://127.0.0.1:{port}"));
        String::from_utf8(command.output().unwrap().stderr).unwrap()
    };
    let greeting = std::thread::spawn(move || {
        let (mut stream, mut first) = (proxy.accept().unwrap().0, [0]);
        stream.read_exact(&mut first).unwrap();
        // It accepts none of the ways to sign in.
        stream.write_all(&[5, 0xff]).unwrap();
        first[0]
    });
    link("socks5h");
    assert_eq!(
        greeting.join().unwrap(),
        5,
        "the first byte is the version of SOCKS"
    );
    assert!(link("gopher").contains("ALL_PROXY does not name"));
}

#[test]
fn meetings_follow_the_traveller_without_a_refresh() {
    let (home, server) = (Home(TempDir::new().unwrap()), Server::start());
    server.answer("200 OK", &calendar(10));
    home.says(&format!("link {}", server.address()));
    server.requests();
    let mut command = home.command("add Memo 5m");
    assert!(
        command
            .env("TZ", "Asia/Dubai")
            .output()
            .unwrap()
            .status
            .success()
    );
    let plan = home.read("plan.ron");
    assert!(
        plan.contains(r#"from: "14:00""#) && plan.matches("Review").count() == 1,
        "{plan}"
    );
    assert!(server.requests().is_empty());
}

#[test]
fn an_unlinked_calendars_meetings_do_not_come_back_with_an_older_plan() {
    let home = Home(TempDir::new().unwrap());
    fs::write(home.0.path().join("work.ics"), calendar(10)).unwrap();
    home.says("link work.ics --name Work");
    let (plan, links) = (
        home.0.path().join("plan.ron"),
        home.0.path().join("links.ron"),
    );
    let older = home.read("plan.ron");
    assert!(home.says("link unlink Work").contains("removed"));
    fs::write(&plan, &older).unwrap();
    home.says("add Memo 5m");
    assert!(!home.read("plan.ron").contains("Review"));

    // A computer that never had the link leaves its meetings alone.
    fs::remove_file(links).unwrap();
    fs::write(&plan, &older).unwrap();
    home.says("add Memo 5m");
    assert!(home.read("plan.ron").contains("Review"));
}
