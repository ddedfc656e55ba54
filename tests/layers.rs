//! Imports run one way.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// A module imports only from those before it.
const LAYERS: &str = "basics language model solve files chart explain report week api tui cli";
const IN_TUI: &str = "theme keys keymap home config terminal widgets engine state app dialog panes preview links files \
                      classroom commands week goals registry screen keyboard planner event_loop";

/// The names from the crate's root down, as in `["tui", "app", "App"]`.
type Item = Vec<String>;

fn files(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        path.read_dir()
            .unwrap()
            .flat_map(|entry| files(entry.unwrap().path()))
            .collect()
    } else {
        vec![path]
    }
}

/// Words, `::` and single marks, without the comments.
fn tokens(source: &str) -> Vec<&str> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut tokens = Vec::new();
    // Only whole lines count as comments: further along, `//` may be inside a string.
    for line in source.lines().filter(|line| !line.trim().starts_with("//")) {
        let mut rest = line.trim();
        while let Some(first) = rest.chars().next() {
            let length = match first {
                _ if is_word(first) => rest.find(|c| !is_word(c)).unwrap_or(rest.len()),
                _ if rest.starts_with("::") => 2,
                _ => first.len_utf8(),
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// Follows a path or a group of paths from `at`, notes where each ends, and returns the tokens after it.
fn follow<'a, 'b>(tokens: &'b [&'a str], mut at: Item, found: &mut Vec<Item>) -> &'b [&'a str] {
    match tokens {
        ["{", rest @ ..] => {
            let mut rest = rest;
            while let Some(&token) = rest.first().filter(|&&token| token != "}") {
                rest = match token {
                    "," => &rest[1..],
                    "as" => &rest[2..],
                    _ => follow(rest, at.clone(), found),
                };
            }
            rest.get(1..).unwrap_or_default()
        }
        [name, rest @ ..] => {
            match *name {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                name => at.push(name.into()),
            }
            if let ["::", rest @ ..] = rest {
                return follow(rest, at, found);
            }
            found.push(at);
            rest
        }
        [] => tokens,
    }
}

/// What a module's source names for its own use, and what it only passes on with `pub use`.
#[derive(Default)]
struct Imports {
    used: Vec<Item>,
    passed_on: Vec<Item>,
}

fn imports(source: &str, module: &Item) -> Imports {
    let tokens = tokens(source);
    let is_child = |name| tokens.windows(3).any(|three| three == ["mod", name, ";"]);
    let (mut rest, mut found) = (&tokens[..], Imports::default());
    while !rest.is_empty() {
        rest = match rest {
            ["(", "in", ..] => &rest[3..],
            ["pub" | ")", "use", rest @ ..] => follow(rest, module.clone(), &mut found.passed_on),
            ["::", _, rest @ ..] => rest,
            [first, "::", ..] if ["crate", "super", "self"].contains(first) || is_child(first) => {
                follow(rest, module.clone(), &mut found.used)
            }
            _ => &rest[1..],
        };
    }
    found
}

/// Every module outside the tests.
fn modules() -> BTreeMap<Item, Imports> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |path: PathBuf| {
        let name = path.strip_prefix(&root).unwrap().with_extension("");
        let parts = name.iter().map(|part| part.to_str().unwrap().to_owned());
        let module = Item::from_iter(parts.filter(|part| part != "mod"));
        let is_other = |part: &String| ["tests", "lib", "main"].contains(&&**part);
        let text =
            (!module.iter().any(is_other)).then(|| std::fs::read_to_string(&path).unwrap())?;
        let found = imports(text.split("mod tests {").next().unwrap(), &module);
        Some((module, found))
    };
    files(root.clone()).into_iter().filter_map(read).collect()
}

/// The module that declares an item, past those that only pass it on.
fn home<'a>(modules: &'a BTreeMap<Item, Imports>, item: &[String]) -> Option<&'a Item> {
    let mut beginnings = (1..=item.len()).rev().map(|length| &item[..length]);
    let (module, found) = beginnings.find_map(|start| modules.get_key_value(start))?;
    let is_it = |origin: &&Item| origin.last() == item.get(module.len());
    match found.passed_on.iter().find(is_it) {
        Some(origin) => home(modules, origin),
        None => Some(module),
    }
}

/// Checks the order of the modules directly inside `parent`.
fn assert_in_order(parent: &[&str], order: &str) {
    let place = |item: &Item| {
        let name = item
            .get(parent.len())
            .filter(|_| item[..parent.len()] == *parent)?;
        Some(order.split_whitespace().position(|known| known == name))
    };
    for (module, found) in &modules() {
        let Some(own) = place(module) else { continue };
        assert!(own.is_some(), "{module:?} has no place in the order");
        for item in found.used.iter().chain(&found.passed_on) {
            // What has no place is a glob, or passed on by the parent, and either could hide anything.
            let is_allowed = place(item).is_none_or(|other| other.is_some() && other <= own);
            assert!(is_allowed, "{module:?} imports {item:?}");
        }
    }
}

#[test]
fn a_layer_imports_only_from_those_before_it() {
    assert_in_order(&[], LAYERS);
}

#[test]
fn imports_inside_the_planner_run_one_way() {
    assert_in_order(&["tui"], IN_TUI);
}

#[test]
fn no_files_of_the_model_the_planner_or_the_shell_import_in_a_circle() {
    let modules = modules();
    let mut needs: BTreeMap<&Item, BTreeSet<&Item>> = BTreeMap::new();
    for (module, found) in &modules {
        let is_checked = ["model", "week", "tui", "cli"].contains(&&*module[0]);
        // The app's own types name each other, and widgets and themes share helpers with their folders.
        let is_excused = ["app", "widgets", "theme"]
            .iter()
            .any(|name| module.get(1).is_some_and(|own| own == name));
        if is_checked && !is_excused {
            let homes = found.used.iter().filter_map(|item| home(&modules, item));
            needs.insert(module, homes.filter(|&other| other != module).collect());
        }
    }
    let is_in_circle = |start: &&&Item| {
        let (mut reached, mut open) = (BTreeSet::new(), vec![**start]);
        while let Some(module) = open.pop() {
            let next = needs.get(module).into_iter().flatten();
            open.extend(next.filter(|&&other| reached.insert(other)));
        }
        reached.contains(**start)
    };
    let left = Vec::from_iter(
        needs
            .keys()
            .filter(is_in_circle)
            .map(|module| module.join("/")),
    );
    assert!(left.is_empty(), "these import each other: {left:?}");
}

#[test]
fn every_way_to_name_a_layer_is_caught() {
    for (source, depth, expected) in [
        ("use crate::tui::App;", 2, &["tui"][..]),
        ("use crate::{tui};", 2, &["tui"]),
        (
            "use crate::{\n model::{Job, cli},\n tui as t,\n};",
            2,
            &["model", "tui"],
        ),
        ("use crate::{{cli::run}, solve};", 2, &["solve", "cli"]),
        ("let app = crate :: tui :: App::new();", 2, &["tui"]),
        ("use super::tui;", 1, &["tui"]),
        ("use super::super::tui::App;", 2, &["tui"]),
        (
            "use super::{super::{report, tui}, cli};",
            2,
            &["report", "tui"],
        ),
        ("use crate::*;", 2, &["*"]),
        ("use super::super::report;", 3, &[]),
        ("use crate::model::{self, files};", 2, &["model"]),
        ("/// See [`crate::tui`].\npub(crate) fn report() {}", 2, &[]),
    ] {
        let found = imports(source, &vec!["own".into(); depth]).used;
        let layers = BTreeSet::from_iter(
            found
                .iter()
                .map(|item| &*item[0])
                .filter(|&name| name != "own"),
        );
        assert_eq!(layers, expected.iter().copied().collect(), "{source}");
    }
}
