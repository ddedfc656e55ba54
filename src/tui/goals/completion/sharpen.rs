//! Which estimate is most worth improving.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::report::words::{self, cost};
use crate::solve::completion::{self, Regret, Sharpening};
use crate::tui::app::when::daily;
use crate::tui::app::{Canvas, Command, Draw, Hotspot, Scene, View, board, command};
use crate::tui::engine::{Analysis, Inquiry, STEP};
use crate::tui::panes::table::Table;
use crate::tui::theme;

pub(super) static VIEW: View = View {
    analyses: |_| vec![worst_regret(), Analysis::new(find_gains).slow()],
    commands: COMMANDS,
    ..View::new(
        "Sharpen",
        "Sharpen",
        "which estimate is most worth improving",
        Draw::Plan(sharpen),
    )
};

#[rustfmt::skip]
static COMMANDS: &[Command] = &[
    command("sharpen", "", "Which estimate is most worth improving", daily, |app| board::toggle(app, &VIEW)),
];

pub(super) fn worst_regret() -> Analysis {
    let regret = Analysis::new(|inquiry| {
        let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(STEP));
        inquiry.record(completion::worst_regret(inquiry.problem, order, &budget));
    });
    regret.slow()
}

fn find_gains(inquiry: &Inquiry) {
    let (order, budget) = (&inquiry.plan.order, inquiry.budget.at_most(2 * STEP));
    inquiry.record(completion::sharpen(inquiry.problem, order, &budget));
}

fn sharpen(c: &mut Canvas, scene: &Scene, area: Rect) -> String {
    let facts = &c.cx.engine.facts;
    let Some((sharpening, regret)) = facts.get::<Sharpening>().zip(facts.get::<Regret>()) else {
        return c.waiting(area);
    };
    let gains = &sharpening.gains;
    let caption = match gains.first() {
        Some(&(job, gain)) if gain > 0 => {
            format!(
                "Pin down {} first: if it took just as planned, {} of a worst regret of {} would go.",
                scene.scenario.name(job),
                cost(gain),
                words::regret(regret)
            )
        }
        _ if regret.high == 0 => {
            "Nothing to gain: this order is best however long things take.".into()
        }
        _ => format!(
            "No single estimate lowers the worst regret of {}.",
            words::regret(regret)
        ),
    };
    let area = c.caption(area, &caption, 3);
    let cell = |row: usize, column: usize| match (column, gains[row]) {
        (0, (job, _)) => scene.name(job),
        (1, (_, gain)) => cost(gain).into(),
        (_, (job, gain)) => Span::styled(
            "█".repeat((10.0 * gain as f64 / gains[0].1.max(1) as f64).ceil() as usize),
            theme::job(scene.whole(job)),
        ),
    };
    let target = |row: usize, _| Some(Hotspot::Job(scene.whole(gains[row].0)));
    Table {
        is_text: &|column| column == 2,
        target: &target,
        ..Table::new(["Job", "gain", ""], gains.len(), &cell)
    }
    .draw(c, area);
    if sharpening.exact {
        "which estimate matters"
    } else {
        "an estimate"
    }
    .into()
}
