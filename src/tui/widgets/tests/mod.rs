//! The widgets as a user sees them.

mod limits;
mod pictures;
mod tracing;

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Look;
use super::graph::GraphStyle;
use crate::chart::label;
use crate::files::ron;
use crate::model::Scenario;
use crate::solve::{self, Budget, Plan, Settings};

const STYLE: GraphStyle = GraphStyle {
    marks: &|_| String::new(),
    lit_arcs: &[],
    squeezes: true,
    plain_arcs: false,
};

fn planned(text: &str) -> (Scenario, Plan) {
    let (scenario, budget) = (
        ron::read(text).unwrap(),
        Budget::new(Duration::from_secs(20)),
    );
    let plan = solve::solve(&scenario.problem(), &Settings::default(), &budget, &|_| ()).unwrap();
    (scenario, plan)
}

fn look(scenario: &Scenario, selected: Option<usize>) -> Look<'_> {
    Look {
        scenario,
        selected,
        lit: &[],
        fills: false,
        colour: &|job| job,
        number: &|job| job + 1,
    }
}

/// What is drawn in an area of this size. Nothing may be drawn around it.
fn picture<T>(width: u16, height: u16, draw: impl FnOnce(&mut Buffer, Rect) -> T) -> String {
    let (mut buf, area) = (
        Buffer::empty(Rect::new(0, 0, width + 4, height + 2)),
        Rect::new(2, 1, width, height),
    );
    draw(&mut buf, area);
    assert!(
        buf.area
            .positions()
            .all(|at| area.contains(at) || buf[at].symbol() == " "),
        "drawn outside {area}"
    );
    let line = |y: u16| {
        let (mut line, mut x) = (String::new(), area.x);
        while x < area.right() {
            line += buf[(x, y)].symbol();
            x += label::width(buf[(x, y)].symbol()).max(1) as u16;
        }
        assert!(x == area.right() && !line.contains(char::is_control));
        line.trim_end().to_owned()
    };
    (area.y..area.bottom())
        .map(line)
        .collect::<Vec<_>>()
        .join("\n")
        .trim_end()
        .to_owned()
}
