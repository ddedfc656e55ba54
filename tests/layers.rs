//! Imports run one way.
#![allow(clippy::unwrap_used)]

use std::path::{Path, PathBuf};

const LAYERS: [&str; 11] = [
    "basics", "language", "model", "solve", "files", "chart", "explain", "report", "api", "tui",
    "cli",
];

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

/// Follows a path or a group of paths that starts `depth` modules below the crate's root, and notes
/// each name that it takes from the root. Returns the tokens after it.
fn follow<'a, 'b>(tokens: &'b [&'a str], depth: usize, found: &mut Vec<&'a str>) -> &'b [&'a str] {
    const FAR_BELOW: usize = 100;
    match tokens {
        ["crate", "::", rest @ ..] => follow(rest, 0, found),
        ["super", "::", rest @ ..] => follow(rest, depth.saturating_sub(1), found),
        ["self", "::", rest @ ..] => follow(rest, depth, found),
        ["{", rest @ ..] => {
            let mut rest = rest;
            while rest.first().is_some_and(|&token| token != "}") {
                rest = follow(rest, depth, found);
            }
            rest.get(1..).unwrap_or_default()
        }
        [name, rest @ ..] => {
            found.extend((depth == 0).then_some(name));
            match rest {
                ["::", rest @ ..] => follow(rest, FAR_BELOW, found),
                _ => rest,
            }
        }
        [] => tokens,
    }
}

/// The layers that a module `depth` below the crate's root names. A glob from the root names all.
fn layers_named(source: &str, depth: usize) -> Vec<&'static str> {
    let tokens = tokens(source);
    let mut rest = &tokens[..];
    let mut found = Vec::new();
    while !rest.is_empty() {
        rest = match rest {
            ["crate" | "super" | "self", "::", ..] => follow(rest, depth, &mut found),
            _ => &rest[1..],
        };
    }
    let is_named = |layer: &&str| found.contains(layer) || found.contains(&"*");
    LAYERS.into_iter().filter(is_named).collect()
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (level, layer) in LAYERS.iter().enumerate() {
        for path in files(root.join(layer)) {
            let module = path.strip_prefix(&root).unwrap().with_extension("");
            if module.iter().any(|part| part == "tests") {
                continue;
            }
            let depth = module.iter().filter(|&part| part != "mod").count();
            let text = std::fs::read_to_string(&path).unwrap();
            let product = text.split("mod tests {").next().unwrap();
            for named in layers_named(product, depth) {
                assert!(
                    LAYERS[..=level].contains(&named),
                    "{} imports {named}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn every_folder_is_a_layer() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for entry in root.read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let is_root = ["lib.rs", "main.rs"].contains(&&*name);
        assert!(
            is_root || LAYERS.contains(&&*name),
            "src/{name} is not checked"
        );
    }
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
        ("use crate::*;", 2, &LAYERS),
        ("use super::super::report;", 3, &[]),
        ("use crate::model::{self, files};", 2, &["model"]),
        ("/// See [`crate::tui`].\npub(crate) fn report() {}", 2, &[]),
    ] {
        assert_eq!(layers_named(source, depth), expected, "{source}");
    }
}
