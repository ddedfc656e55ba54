//! Every item of a generated file is either planned or reported as skipped, and finished work is never planned.

use fastrand::Rng;
use serde_json::{Value, json};

use super::*;

struct Item {
    name: String,
    depth: usize,
    is_finished: bool,
}

/// Each item is at most one level deeper than the one before it.
fn items(random: &mut Rng) -> Vec<Item> {
    let mut depth = 0;
    let item = |number: usize| {
        depth = random.usize(..=(depth + 1).min(number));
        let words = [
            "Paint door",
            "Позвонить в банк",
            "Café menu",
            "Plan, then act",
        ];
        Item {
            name: format!("{} n{number}", pick(random, &words)),
            depth,
            is_finished: random.u8(..3) == 0,
        }
    };
    (0..12).map(item).collect()
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// A line for each item, from patterns in which `_` stands for the name. The `noise` holds no items.
fn list(
    items: &[Item],
    random: &mut Rng,
    [open, finished, noise]: [&[&str]; 3],
    indent: &str,
) -> String {
    let line = |item: &Item| {
        let pattern = pick(random, if item.is_finished { finished } else { open });
        let noise = if random.u8(..4) == 0 {
            pick(random, noise)
        } else {
            ""
        };
        format!(
            "{noise}{}{}\n",
            indent.repeat(item.depth),
            pattern.replace('_', &item.name)
        )
    };
    items.iter().map(line).collect()
}

/// Takes the items that are at this depth or deeper off the front.
fn objects(items: &mut &[Item], depth: usize) -> Vec<Value> {
    let mut found = Vec::new();
    while let Some(item) = items.first().filter(|item| item.depth >= depth) {
        *items = &items[1..];
        let parts = objects(items, item.depth + 1);
        found.push(json!({"title": item.name, "done": item.is_finished, "subtasks": parts}));
    }
    found
}

/// Files that all hold these items, with their names.
fn files(items: &[Item], random: &mut Rng) -> Vec<(&'static str, String)> {
    let indent = pick(random, &[" ", "  ", "\t", "        "]);
    let bullets: [&[&str]; 3] = [
        &[
            "- [ ] _",
            "* _",
            "1. _ (20m)",
            "- TODO _",
            "- [/] _ ⏳ 2026-09-01",
            "☐ _",
            "- 10:00-11:00 _",
        ],
        &[
            "- [x] _",
            "- [-] _",
            "- _ @done",
            "- DONE _",
            "+ ~~_~~",
            "✔ _",
        ],
        &["\n", "## Week\n", "Errands:\n", "---\n", "```\n"],
    ];
    let org: [&[&str]; 3] = [
        &["* TODO _", "** NEXT _", "* _", "- [ ] _"],
        &["* DONE _", "- [X] _"],
        &["\n", "A remark\n", "* COMMENT\n"],
    ];
    let todo: [&[&str]; 3] = [
        &["_", "(B) _ +home", "_ t:2026-09-01"],
        &["x _", "_ h:1"],
        &["\n"],
    ];
    let rows: [&[&str]; 3] = [
        &["\"_\";Open;;20", "\"_\";Reopened;2026-01-05;", "\"_\";;;1h"],
        &["\"_\";Done;;", "\"_\";;2026-01-05;20", "\"✓ _\";;;"],
        &[
            "\n",
            ";;;\n",
            "Task;Status;Closed;Duration\n",
            "Total;;;600\n",
        ],
    ];
    let table = format!(
        "Task;Status;Closed;Duration\nFirst;Done;;\n{}",
        list(items, random, rows, "")
    );
    let tasks = objects(&mut { items }, 0);
    let mut files = vec![
        ("a.org", list(items, random, org, "")),
        (
            "a.json",
            json!({"projects": [{"name": "Home", "tasks": tasks}]}).to_string(),
        ),
        ("todo.txt", list(items, random, todo, "")),
        ("a.tsv", table.replace(';', "\t")),
        ("a.csv", table),
    ];
    files.extend(
        ["a.md", "a.txt", "a.taskpaper"].map(|name| (name, list(items, random, bullets, indent))),
    );
    files
}

#[test]
fn items_planned_and_items_reported_are_the_items_written() {
    let mut planned_in_all = 0;
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let items = items(&mut random);
        for (name, text) in files(&items, &mut random) {
            let loaded =
                read(&text, name, &options()).unwrap_or_else(|fault| panic!("{fault}\n{text}"));
            let planned = names(&loaded.scenario);
            planned_in_all += planned.len();
            for item in &items {
                let is_it = |name: &str| {
                    name.split([' ', '~'])
                        .any(|word| Some(word) == item.name.rsplit(' ').next())
                };
                let plans = planned.iter().filter(|name| is_it(name)).count();
                let reports = loaded
                    .findings
                    .skipped
                    .iter()
                    .filter(|skipped| is_it(&skipped.name))
                    .count();
                assert_eq!(plans + reports, 1, "{} in {name}:\n{text}", item.name);
                assert!(
                    !item.is_finished || plans == 0,
                    "{} in {name}:\n{text}",
                    item.name
                );
            }
        }
    }
    // Reporting every item as skipped would pass the checks above.
    assert!(planned_in_all > 1000, "{planned_in_all}");
}
