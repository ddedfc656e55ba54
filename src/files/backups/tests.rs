use std::fs;

use tempfile::TempDir;

use super::*;
use crate::model::moment::{EPOCH, days_after};

fn backups_on(home: &TempDir, day: i64) -> Backups {
    let (plan, folder) = (home.path().join("plan.ron"), home.path().join("backups"));
    Backups::new(&plan, folder, days_after(EPOCH, day))
}

fn save(backups: &Backups, text: &str) -> Result<Option<Error>, Error> {
    let seen = Fingerprint::on_disk(&backups.plan);
    Ok(backups.save(&ron::read(text).unwrap(), Some(seen))?.1)
}

/// A plan with a job for each letter.
fn plan_of(letters: &str) -> String {
    let jobs = letters.chars().map(|c| format!("(name: \"{c}\", min: 5),"));
    format!("(jobs: [{}])", String::from_iter(jobs))
}

/// Each backup's occasion, with its title and the names of its jobs.
fn kept(backups: &Backups) -> Vec<(Occasion, String)> {
    let describe = |backup: Backup| {
        let plan = parse(&fs::read(&backup.path).unwrap()).unwrap();
        let names = String::from_iter(plan.jobs.iter().map(|job| &*job.name));
        (backup.occasion, plan.title + &names)
    };
    backups.list().into_iter().map(describe).collect()
}

#[test]
fn the_last_days_used_are_kept_and_a_migration_for_good() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("plan.ron"), "(title: \"old\")").unwrap();
    for day in 0..20 {
        for edit in 0..2 {
            let text = format!("(safe: true, title: \"{day}.{edit}\")");
            save(&backups_on(&home, 3 * day), &text).unwrap();
        }
    }
    let daily = (5..19).rev().map(|day| (Occasion::Day, format!("{day}.1")));
    let expected = Vec::from_iter(daily.chain([(Occasion::Migration(1), "old".into())]));
    assert_eq!(kept(&backups_on(&home, 60)), expected);
}

#[test]
fn what_a_save_drops_is_kept_once() {
    let home = TempDir::new().unwrap();
    let backups = backups_on(&home, 0);
    for letters in ["ab", "b", "bcd", "bc", "b"] {
        save(&backups, &plan_of(letters)).unwrap();
    }
    let expected = [(Occasion::Loss, "bcd".into()), (Occasion::Day, "ab".into())];
    assert_eq!(kept(&backups), expected);
}

#[test]
fn a_version_that_another_program_replaced_is_kept() {
    let home = TempDir::new().unwrap();
    let backups = backups_on(&home, 0);
    save(&backups, &plan_of("a")).unwrap();
    for letters in ["b", "c"] {
        fs::write(&backups.plan, plan_of(letters)).unwrap();
        backups.notice().unwrap();
    }
    fs::write(&backups.plan, plan_of("d")).unwrap();
    save(&backups, &plan_of("de")).unwrap();
    let names = Vec::from_iter(kept(&backups).into_iter().map(|backup| backup.1));
    assert_eq!(names, ["c", "b", "a", "d"]);
}

#[test]
fn without_a_backup_a_save_may_add_but_not_drop() {
    let home = TempDir::new().unwrap();
    fs::write(home.path().join("backups"), "").unwrap();
    let backups = backups_on(&home, 0);
    assert!(save(&backups, &plan_of("ab")).unwrap().is_some());
    let error = save(&backups, &plan_of("a")).unwrap_err().to_string();
    assert!(error.contains("cannot keep a backup"), "{error}");
    assert!(fs::read_to_string(&backups.plan).unwrap().contains("\"b\""));
}
