//! Measures the speed targets: `cargo bench` runs every group, `cargo bench -- NAME` those so named.
//! `cargo bench -- fit-guide` fits the flow shop's guide instead.
//!
//! The sources are compiled in directly, so that measuring needs nothing to be `pub`.
#![allow(dead_code, unused_imports, clippy::unwrap_used, clippy::expect_used)]

#[path = "../src/basics/mod.rs"]
mod basics;
#[path = "../src/chart/mod.rs"]
mod chart;
#[path = "../src/explain/mod.rs"]
mod explain;
#[path = "../src/files/mod.rs"]
mod files;
#[path = "../src/language/mod.rs"]
mod language;
#[path = "../src/model/mod.rs"]
mod model;
#[path = "../src/report/mod.rs"]
mod report;
#[path = "../src/solve/mod.rs"]
mod solve;
#[path = "../src/tui/mod.rs"]
mod tui;
#[path = "../src/week/mod.rs"]
mod week;

mod fit_guide;
mod groups;
mod measure;

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|arg| !arg.starts_with('-'))
        .collect();
    if wanted == ["fit-guide"] {
        return fit_guide::run();
    }
    for (name, run) in groups::ALL {
        if wanted.is_empty() || wanted.iter().any(|word| name.contains(word)) {
            println!("\n{name}");
            run();
        }
    }
}
