//! Each resource's load over time, as strips under a Gantt chart.

use crate::chart::axis::{Axis, units};
use crate::model::Amount;
use crate::report::goal_report::Load;
use crate::report::page::{BLUE, Font, GREY, INK, Page, Swatch};

const HEIGHT: f64 = 96.0;
/// Between strips, with room for the axis's labels.
const GAP: f64 = 56.0;
const USED: &str = r##"fill="#2f6db5" fill-opacity="0.25" stroke="#2f6db5" stroke-width="1.5""##;
const LIMIT: &str = r##"stroke="#c62828" stroke-width="1.5" stroke-dasharray="6 4""##;

pub(super) const NAME: Font = Font {
    bold: true,
    ..Font::new(17.0, INK, "end")
};
pub(super) const LEGEND: [(Swatch, &str); 2] = [
    (Swatch::Bar(USED), "in use"),
    (Swatch::Line(LIMIT), "limit"),
];

pub(super) fn name(load: &Load) -> String {
    NAME.fit(load.name, 280.0)
}

/// Draws below the chart that ends at `above`, and returns where the strip ends.
pub(super) fn draw(
    page: &mut Page,
    load: &Load,
    axis: &Axis,
    (left, right): (f64, f64),
    above: f64,
) -> f64 {
    let top = above + GAP;
    let bottom = top + HEIGHT;
    let peak = load
        .steps
        .iter()
        .map(|step| step.1)
        .max()
        .unwrap_or_default();
    let most = peak.max(load.limit).max(Amount::LEAST).to_f64();
    let x = |ticks| left + axis.share(units(ticks)) * (right - left);
    let y = |amount: Amount| bottom - HEIGHT * amount.to_f64() / most;
    page.ruler(axis, (left, right), (top, bottom));
    let middle = top + HEIGHT / 2.0;
    page.text(left - 14.0, middle - 10.0, &name(load), NAME);
    let small = Font::new(14.0, GREY, "end");
    page.text(left - 14.0, middle + 12.0, &format!("peak {peak}"), small);

    let mut outline = format!("M{left:.1} {bottom:.1}");
    for &(time, amount) in &load.steps {
        outline += &format!("H{:.1}V{:.1}", x(time), y(amount));
    }
    page.path(&(outline + "Z"), USED);
    page.line((left, y(load.limit)), (right, y(load.limit)), LIMIT);
    page.text(
        right,
        y(load.limit) - 10.0,
        &format!("limit {}", load.limit),
        small,
    );
    let font = Font::new(14.0, BLUE, "middle");
    for pair in load.steps.windows(2) {
        let (from, to) = (x(pair[0].0), x(pair[1].0));
        let amount = pair[0].1;
        let text = amount.to_string();
        if amount > Amount::ZERO && font.width(&text) + 4.0 <= to - from {
            let fits_inside = bottom - y(amount) >= 22.0;
            let level = y(amount) + if fits_inside { 12.0 } else { -10.0 };
            page.text((from + to) / 2.0, level, &text, font);
        }
    }
    bottom
}
