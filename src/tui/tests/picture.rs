//! The README's picture, drawn from the real screen: `UPDATE_DOCS=1 cargo test the_readme_shows`.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

use crate::tui::tests::driver::Driver;
use crate::tui::theme::Depth;

const CELL: (usize, usize) = (9, 18);
const PAPER: &str = "#16191f";

fn ink(cell: &Cell) -> String {
    match cell.fg {
        Color::Rgb(red, green, blue) => format!("#{red:02x}{green:02x}{blue:02x}"),
        _ => "#d9dde5".into(),
    }
}

/// Every word is stretched over its own cells, so that the grid holds in any font.
fn svg(screen: &Buffer) -> String {
    let (width, height) = (
        usize::from(screen.area.width + 2) * CELL.0,
        usize::from(screen.area.height + 1) * CELL.1,
    );
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" font-size=\"15\">\n<rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{PAPER}\"/>\n"
    );
    for (row, cells) in screen.content.chunks(screen.area.width.into()).enumerate() {
        let kind = |cell: &Cell| {
            (
                cell.style(),
                [" ", "█", "░"]
                    .iter()
                    .position(|&symbol| symbol == cell.symbol()),
            )
        };
        let (mut x, y) = (CELL.0, CELL.1 / 2 + row * CELL.1);
        for run in cells.chunk_by(|a, b| kind(a) == kind(b)) {
            let (cell, width) = (&run[0], run.len() * CELL.0);
            let reversed = cell.modifier.contains(Modifier::REVERSED);
            if reversed || matches!(cell.symbol(), "█" | "░") {
                let opacity = if cell.symbol() == "░" { 0.3 } else { 1.0 };
                write!(svg, "<rect x=\"{x}\" y=\"{}\" width=\"{width}\" height=\"16\" fill=\"{}\" opacity=\"{opacity}\"/>", y + 1, ink(cell)).unwrap();
            }
            if kind(cell).1.is_none() {
                let text = run
                    .iter()
                    .map(Cell::symbol)
                    .collect::<String>()
                    .replace('&', "&amp;")
                    .replace('<', "&lt;");
                let (fill, bold) = (
                    if reversed { PAPER.into() } else { ink(cell) },
                    cell.modifier.contains(Modifier::BOLD),
                );
                let weight = if bold { " font-weight=\"bold\"" } else { "" };
                write!(
                    svg,
                    "<text x=\"{x}\" y=\"{}\" textLength=\"{width}\" fill=\"{fill}\"{weight}>{text}</text>",
                    y + 14
                )
                .unwrap();
            }
            x += width;
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}

#[test]
fn the_readme_shows_the_real_screen() {
    let mut planner = Driver::file(Some(super::legibility::WEEK));
    planner.size = (124, 44);
    planner.app.surface.depth = Depth::True;
    let picture = svg(planner.keys("jj").terminal().backend().buffer());
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/planner.svg");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &picture).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap().replace("\r\n", "\n") == picture,
        "the picture is out of date"
    );
}
