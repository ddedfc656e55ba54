//! The widgets as a user sees them.

mod tracing;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Look;
use super::graph::GraphStyle;
use crate::chart::label;
use crate::model::Scenario;

const STYLE: GraphStyle = GraphStyle { marks: &|_| String::new(), number: &|job| job + 1, lit_arcs: &[] };

fn look(scenario: &Scenario, selected: Option<usize>) -> Look<'_> {
    Look { scenario, selected, lit: &[], colour: &|job| job }
}

/// What is drawn in an area of this size. Nothing may be drawn around it.
fn picture<T>(width: u16, height: u16, draw: impl FnOnce(&mut Buffer, Rect) -> T) -> String {
    let (mut buf, area) =
        (Buffer::empty(Rect::new(0, 0, width + 4, height + 2)), Rect::new(2, 1, width, height));
    draw(&mut buf, area);
    assert!(
        buf.area.positions().all(|at| area.contains(at) || buf[at].symbol() == " "),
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
    (area.y..area.bottom()).map(line).collect::<Vec<_>>().join("\n").trim_end().to_owned()
}
