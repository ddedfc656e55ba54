//! Saving among other people's files. Only root can make those, so this test runs only when it is asked for.
#![cfg(feature = "app")]
#![cfg(unix)]
#![allow(clippy::unwrap_used)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::process::Command;

const OWNER: u32 = 60_001;
const SAVER: u32 = 60_002;

#[test]
#[ignore = "needs root"]
fn another_users_file_is_written_only_with_leave_and_keeps_its_owner() {
    let folder = tempfile::tempdir().unwrap();
    let plan = folder.path().join("plan.ron");
    fs::write(&plan, "()").unwrap();
    chown(&plan, Some(OWNER), Some(OWNER)).unwrap();
    fs::set_permissions(folder.path(), Permissions::from_mode(0o777)).unwrap();
    // The build folder may be closed to the saver.
    let program = folder.path().join("ordino");
    fs::copy(env!("CARGO_BIN_EXE_ordino"), &program).unwrap();
    let save = |mode: u32| {
        fs::set_permissions(&plan, Permissions::from_mode(mode)).unwrap();
        let mut command = Command::new(&program);
        command.args(["generate", "dominance", "-o"]).arg(&plan);
        command.uid(SAVER).gid(SAVER).output().unwrap()
    };

    let refusal = String::from_utf8(save(0o644).stderr).unwrap();
    assert!(refusal.contains("Permission denied"), "{refusal}");
    assert_eq!(fs::read_to_string(&plan).unwrap(), "()");

    assert!(save(0o666).status.success());
    assert!(fs::read_to_string(&plan).unwrap().contains("jobs"));
    assert_eq!(plan.metadata().unwrap().uid(), OWNER);
}
