//! File names as they are typed.

use std::path::{Path, PathBuf};

pub(crate) fn expand_home(path: &str) -> PathBuf {
    match (path.strip_prefix("~/"), directories::BaseDirs::new()) {
        (Some(rest), Some(dirs)) => dirs.home_dir().join(rest),
        _ => path.into(),
    }
}

/// The text extended as far as the matching files agree, and their names.
pub(crate) fn complete(text: &str) -> (String, Vec<String>) {
    let (folder, start) = text.split_at(text.rfind(std::path::is_separator).map_or(0, |at| at + 1));
    let entries = std::fs::read_dir(Path::new(".").join(expand_home(folder)));
    let name = |entry: std::fs::DirEntry| {
        let slash = if entry.path().is_dir() { "/" } else { "" };
        format!("{}{slash}", entry.file_name().to_string_lossy())
    };
    let mut names: Vec<String> = entries.into_iter().flatten().flatten().map(name).collect();
    names.retain(|name| {
        name.starts_with(start) && (start.starts_with('.') || !name.starts_with('.'))
    });
    names.sort();
    let (Some(first), Some(last)) = (names.first(), names.last()) else {
        return (text.into(), names);
    };
    let agreeing = first.chars().zip(last.chars()).take_while(|(a, b)| a == b);
    let shared: String = agreeing.map(|pair| pair.0).collect();
    (format!("{folder}{shared}"), names)
}
