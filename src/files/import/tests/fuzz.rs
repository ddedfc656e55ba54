//! Damaged samples must give an error or a valid scenario. `ORDINO_FUZZ_ROUNDS` makes the run longer.

use fastrand::Rng;

use super::*;
use crate::files::import::{Feed, follow};
use crate::model::Hours;

const SAMPLES: [&str; 13] = [
    "tasks.csv",
    "todoist.csv",
    "jira.csv",
    "taskwarrior.json",
    "todo.txt",
    "work.ics",
    "invitations.ics",
    "checklist.md",
    "list.txt",
    "notes.org",
    "outline.csv",
    "objects.json",
    "russian.csv",
];
const PIECES: &str = "\"|\"\"|,|;|\t|\n|\n |\r|:|-|.|\\|'|=|é|İ|一|🙂|\u{a0}|\u{feff}|\0|\x1b[2J|0|-1|1e308|NaN|999999999|4294967295|\
    -2147483648|99999999999999999999999|0.0001|1,500|P|T|Z|w|[|{|null|00010101|99991231|T235960|24:00|31/12/99|+2359|step: a|\
    needs: a (limit 1)|courses|;COUNT=400|;INTERVAL=4294967295|;BYSETPOS=-1|;BYWEEKNO=53|;BYMONTHDAY=-31|;FREQ=MINUTELY|;FREQ=YEARLY|\
    ;RANGE=THISANDFUTURE|\nDURATION:P99W\n|\nRDATE:99991231T235959Z/P500000W\n|\nRRULE:FREQ=HOURLY\n|\nDTSTART:00010101T000000\n|VTODO|\
    - [ ] |\n* TODO |\n  |~~|📅|✅|(|)|%|FS+1d|15.03|9:00-9:15|in 99999 days|\nMETHOD:CANCEL\n|\nSEQUENCE:3\n";

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let pieces: Vec<&str> = PIECES.split('|').collect();
    for _ in 0..random.usize(1..5) {
        let mut at = random.usize(..=bytes.len());
        let until = |at: usize, stop: fn(&u8) -> bool| {
            bytes[at..]
                .iter()
                .position(stop)
                .map_or(bytes.len(), |length| at + length)
        };
        let piece = random.choice(&pieces).unwrap().as_bytes().to_vec();
        let (end, new) = match random.u8(..12) {
            0 => ((at + 1).min(bytes.len()), vec![random.u8(..)]),
            1 => ((at + random.usize(..40)).min(bytes.len()), Vec::new()),
            2 => (
                at,
                bytes[random.usize(..=bytes.len())..]
                    .iter()
                    .take(random.usize(..120))
                    .copied()
                    .collect(),
            ),
            3..=5 => (at, piece),
            6..=8 => {
                at = until(at, |&byte| byte == b'\n');
                (at, piece)
            }
            _ => {
                at = (until(at, u8::is_ascii_punctuation) + 1).min(bytes.len());
                (until(at, |byte| !byte.is_ascii_alphanumeric()), piece)
            }
        };
        bytes.splice(at..end, new);
    }
}

/// Returns whether the import was read, merged and followed, so that every check was made.
fn check(result: Result<Import, Error>, plan: &Scenario) -> bool {
    let Ok(import) = result else { return false };
    import.scenario.validate().unwrap();
    let notes = import.findings.notes.lines();
    let names = import.scenario.jobs.iter().map(|job| &job.name);
    assert!(
        names
            .chain(&notes)
            .all(|text| !text.contains(char::is_control))
    );
    let Ok(once) = merge(plan, &import) else {
        return false;
    };
    let twice = merge(&stored(&once), &import).unwrap();
    assert_eq!((jobs(&twice), busy(&twice)), (jobs(&once), busy(&once)));
    let feed = Feed {
        id: "1",
        name: "Source",
    };
    let Ok(once) = follow(plan, &import, &feed, noon()) else {
        return false;
    };
    assert_eq!(
        follow(&stored(&once), &import, &feed, noon()).unwrap(),
        once
    );
    true
}

/// A reader that refused everything would pass every other check. Little damage leaves JSON or an archive readable.
#[track_caller]
fn assert_some_pass(name: &str, passed: u64, tried: u64) {
    assert!(
        passed > tried / 50,
        "{name}: only {passed} of {tried} damaged copies were read and merged"
    );
}

fn rounds() -> u64 {
    std::env::var("ORDINO_FUZZ_ROUNDS").map_or(50, |rounds| rounds.parse().unwrap())
}

#[test]
fn damaged_text_never_panics() {
    for name in SAMPLES {
        let (clean, day) = (sample(name), load(&sample_text(name), name).scenario);
        let week = Scenario::own(
            Hours::new("9".parse().unwrap(), "17".parse().unwrap()),
            noon(),
        );
        assert!(check(read(&clean, name, &options()), &day), "{name}");
        let mut passed = 0;
        for seed in 0..rounds() {
            let (mut bytes, mut random) = (clean.clone(), Rng::with_seed(seed));
            mutate(&mut bytes, &mut random);
            let outcome = std::panic::catch_unwind(|| {
                let for_week = seed % 3 == 0;
                let options = Options {
                    for_week,
                    ..options()
                };
                let plan = if for_week { &week } else { &day };
                let has_passed = check(
                    read(&bytes, if seed % 4 == 0 { "-" } else { name }, &options),
                    plan,
                );
                if name == "tasks.csv" {
                    let text = String::from_utf8_lossy(&bytes).replace(',', "\t");
                    let (_, rows) = text.split_once('\n').unwrap_or_default();
                    if let Some(Ok(pasted)) = pasted(rows) {
                        pasted.scenario.validate().unwrap();
                    }
                }
                has_passed
            });
            let text = String::from_utf8_lossy(&bytes);
            passed += u64::from(outcome.unwrap_or_else(|_| panic!("{name}, seed {seed}:\n{text}")));
        }
        assert_some_pass(name, passed, rounds());
    }
}

#[test]
fn damaged_workbooks_never_panic() {
    let mut passed = 0;
    for seed in 0..rounds() / 4 {
        let mut random = Rng::with_seed(seed);
        let target = random
            .choice([
                "sheet2.xml",
                "sheet2.xml",
                "workbook.xml",
                "Strings.xml",
                "styles.xml",
                ".rels",
                "archive",
            ])
            .unwrap();
        let mut bytes = repacked(|name, bytes| {
            if name.ends_with(target) {
                mutate(bytes, &mut random);
            }
        });
        if target == "archive" {
            mutate(&mut bytes, &mut random);
        }
        let outcome = std::panic::catch_unwind(|| {
            check(read(&bytes, "a.xlsx", &options()), &Scenario::default())
        });
        passed += u64::from(outcome.unwrap_or_else(|_| panic!("{target}, seed {seed}")));
    }
    assert_some_pass("workbooks", passed, rounds() / 4);
}

#[test]
fn damaged_archives_never_panic() {
    let clean = zipped(&[
        ("a.ics", &sample("work.ics")),
        ("b.ics", &sample("invitations.ics")),
    ]);
    assert!(check(
        read(&clean, "a.zip", &options()),
        &Scenario::default()
    ));
    let mut passed = 0;
    for seed in 0..rounds() {
        // A checksum shows nearly any damage to the archive itself, so every other round damages a file before it is packed.
        let is_inside = seed % 2 == 0;
        let mut bytes = if is_inside {
            sample("work.ics")
        } else {
            clean.clone()
        };
        mutate(&mut bytes, &mut Rng::with_seed(seed));
        if is_inside {
            bytes = zipped(&[("a.ics", &bytes)]);
        }
        let outcome = std::panic::catch_unwind(|| {
            check(read(&bytes, "a.zip", &options()), &Scenario::default())
        });
        passed += u64::from(outcome.unwrap_or_else(|_| panic!("seed {seed}")));
    }
    assert_some_pass("archives", passed, rounds());
}
