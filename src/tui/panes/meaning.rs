//! What the objective means, worked out with the plan's own numbers.

use ratatui::layout::Rect;
use ratatui::text::Span;
use unicode_width::UnicodeWidthStr;

use crate::model::Decimal;
use crate::report::words;
use crate::tui::app::goal::{Meaning, Term};
use crate::tui::app::{App, Canvas, Context, Hotspot, Scene, split_left, split_top};
use crate::tui::dialog::Page;
use crate::tui::theme;
use crate::tui::widgets::text::{Spans, fit};

const WIDEST_NAME: usize = 24;

impl Meaning {
    pub const MOST_TERMS: usize = 30;

    fn opening(&self, scene: &Scene) -> String {
        let (name, value) = aim(scene);
        format!("{name} {value:.3} {}", self.idea)
    }

    /// In at most `most` rows, with the total.
    fn sum(&self, total: Decimal, most: usize) -> Vec<Spans> {
        if self.terms.is_empty() || most < 3 {
            return Vec::new();
        }
        let shown = if self.count < most {
            self.count
        } else {
            most - 2
        };
        let terms = &self.terms[..shown.min(self.terms.len())];
        let plain = |name: String, style, value| Term {
            name: Span::styled(name, style),
            working: String::new(),
            value,
        };
        let others = self.count - terms.len();
        let left = total - Decimal::total(terms.iter().map(|term| term.value));
        let others = (others > 0).then(|| plain(format!("{others} more"), theme::PLAIN, left));
        let total = plain("In all".into(), theme::STRONG, total);
        aligned(
            &terms
                .iter()
                .chain(&others)
                .chain([&total])
                .collect::<Vec<_>>(),
        )
    }
}

fn aligned(terms: &[&Term]) -> Vec<Spans> {
    let widest =
        |width: fn(&Term) -> usize| terms.iter().map(|term| width(term)).max().unwrap_or(0);
    let names = widest(|term| term.name.width().min(WIDEST_NAME));
    let workings = widest(|term| term.working.width());
    let values = widest(|term| format!("{:.3}", term.value).len());
    let line = |term: &&Term| {
        let name = fit(&term.name.content, WIDEST_NAME);
        let gap = " ".repeat(names + 2 + workings - name.width() - term.working.width());
        let value = format!("{:.3}", term.value);
        let sign = if term.working.is_empty() { ' ' } else { '=' };
        let figures = format!("{gap}{} {sign} {value:>values$}", term.working);
        // Wrapping drops blanks that lead a text, so they go with the name.
        let (blanks, figures) = figures.split_at(figures.len() - figures.trim_start().len());
        vec![
            Span::styled(name + blanks, term.name.style),
            figures.to_owned().into(),
        ]
    };
    terms.iter().map(line).collect()
}

/// A challenge keeps the numbers to itself.
fn scene(cx: &Context) -> Option<Scene<'_>> {
    Scene::of(cx).filter(|scene| !scene.plan.order.is_empty() && cx.class.challenge.is_none())
}

pub(crate) fn applies(cx: &Context) -> bool {
    scene(cx).is_some()
}

/// For the top of the help.
pub(crate) fn in_brief(cx: &Context) -> Option<String> {
    let scene = scene(cx)?;
    let opening = (scene.goal.meaning)(&scene).opening(&scene);
    Some(format!("{opening} {} shows more.", cx.key_for("objective")))
}

pub(crate) fn open(app: &mut App) {
    let Some(scene) = scene(app) else { return };
    let meaning = (scene.goal.meaning)(&scene);
    let sum = meaning.sum(aim(&scene).1, Meaning::MOST_TERMS);
    let blocks = [
        vec![vec![meaning.opening(&scene).into()]],
        sum,
        vec![vec![meaning.remark.into()]],
    ];
    let blocks: Vec<_> = blocks
        .into_iter()
        .filter(|block| !block.is_empty())
        .collect();
    let lines = blocks.join(&Spans::new()).into_iter().map(Into::into);
    app.open(Page::new(title(&scene), lines.collect()));
}

fn title(scene: &Scene) -> String {
    format!("What {} means", aim(scene).0)
}

fn aim(scene: &Scene) -> (&'static str, Decimal) {
    words::aim(scene.scenario, scene.plan)
}

/// As a pane, where a large screen has room for it.
pub(crate) fn draw(c: &mut Canvas, area: Rect) {
    let Some(scene) = scene(c.cx).filter(|_| !area.is_empty()) else {
        return;
    };
    let meaning = (scene.goal.meaning)(&scene);
    let inside = c.border(area, false);
    c.in_border(area, &[title(&scene).into()]);

    c.target(area, Hotspot::Command("objective"));
    let sum = meaning.sum(aim(&scene).1, inside.height.into());
    let width = |line: &Spans| line.iter().map(Span::width).sum::<usize>() as u16 + 2;
    let beside = sum.first().map_or(0, width);
    let beside = if 3 * beside <= 2 * inside.width {
        beside
    } else {
        0
    };
    let (words, numbers) = split_left(inside, inside.width - beside);
    let below = c.say(words, &[&meaning.opening(&scene)], theme::PLAIN);
    c.say(split_top(below, 1).1, &[&meaning.remark, ""], theme::PLAIN);
    for (row, line) in split_left(numbers, 1)
        .1
        .rows()
        .zip(&sum)
        .filter(|_| beside > 0)
    {
        c.spans(row, line);
    }
}

/// What is known of other orders.
pub(crate) fn bound(scene: &Scene) -> String {
    match scene.solved.plan.lower_bound {
        bound if bound == scene.plan.objective => "No order has less.".into(),
        bound => format!("No order has less than {bound:.3}."),
    }
}
