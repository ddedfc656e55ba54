//! Taking a lesson, screen by screen.

use ratatui::layout::Rect;

use super::walk;
use crate::explain::lesson::{self, Attempt, Lesson};
use crate::files::ReadOptions;
use crate::tui::app::when::{always, in_lesson};
use crate::tui::app::{App, Canvas, Command, Slot, board, command, split_top};
use crate::tui::dialog::{Item, Menu};
use crate::tui::files::open;
use crate::tui::files::save::guard;
use crate::tui::panes::rules;
use crate::tui::state::classroom::Sitting;
use crate::tui::state::document::Origin;
use crate::tui::theme;
use crate::tui::widgets::text::prose_height;

#[rustfmt::skip]
pub(crate) static COMMANDS: &[Command] = &[
    command("lessons", "L", "Pick a lesson", always, pick),
    command("next-screen", "n", "Next screen of the lesson", in_lesson, |app| guard(app, |app| turn(app, 1))).hint(10, "next/back").paired_with("previous-screen"),
    command("previous-screen", "N", "Previous screen of the lesson", in_lesson, |app| guard(app, |app| turn(app, -1))),
    command("leave-lesson", "q", "Leave the lesson", in_lesson, |app| guard(app, leave)).hint(91, "leave"),
];

impl Sitting {
    pub fn screen(&self) -> &lesson::Screen {
        &self.lesson.screens[self.screen]
    }

    /// The name of what this screen steps through.
    pub fn topic(&self) -> &str {
        match self.screen().topic.as_str() {
            "" => &self.lesson.topic,
            own => own,
        }
    }
}

fn pick(app: &mut App) {
    let Some(lessons) = app.attempt(lesson::all()) else {
        return;
    };
    let item = |lesson: Lesson| {
        Item::new(lesson.title.clone(), lesson.paper.clone(), move |app| {
            let lesson = lesson.clone();
            guard(app, move |app| begin(app, lesson.clone()));
        })
    };
    app.open(Menu::new(
        "Lessons",
        lessons.into_iter().map(item).collect(),
    ));
}

fn begin(app: &mut App, lesson: Lesson) {
    let earlier = match app.class.lesson.take() {
        Some(sitting) => sitting.earlier,
        None => app.document.path().map(Into::into),
    };
    let sitting = Sitting {
        met: vec![false; lesson.screens.len()],
        lesson,
        screen: 0,
        earlier,
    };
    open_screen(app, sitting);
}

/// Every screen starts from its own scenario, so no earlier experiment can spoil its task.
fn open_screen(app: &mut App, sitting: Sitting) {
    let screen = sitting.screen();
    let Some(scenario) = app.attempt(screen.scenario()) else {
        return;
    };
    app.open_document(scenario, Origin::Lesson);
    let shown = board::show(app, &screen.view);
    debug_assert!(shown, "no view {}", screen.view);
    app.class.lesson = Some(sitting);
}

fn turn(app: &mut App, direction: isize) {
    let Some(mut sitting) = app.class.lesson.take() else {
        return;
    };
    sitting.screen = sitting.screen.saturating_add_signed(direction);
    let tasks = sitting.met.len();
    if sitting.screen < tasks {
        return open_screen(app, sitting);
    }
    let met = sitting.met.iter().filter(|&&met| met).count();
    let verdict = if met == tasks {
        "Lesson complete"
    } else {
        "End of the lesson"
    };
    close(app, &sitting);
    let key = app.key_for("lessons");
    app.say(format!(
        "{verdict}: {met} of {tasks} tasks done. {key} picks another."
    ));
}

fn leave(app: &mut App) {
    if let Some(sitting) = app.class.lesson.take() {
        close(app, &sitting);
    }
}

fn close(app: &mut App, sitting: &Sitting) {
    let opened = match &sitting.earlier {
        Some(path) if *path == app.home.own_plan() => open::own_plan(app),
        Some(path) => open::file(app, path, &ReadOptions::default()),
        None => Ok(()),
    };
    app.attempt(opened);
    if matches!(app.document.origin, Origin::Lesson) {
        app.open_document(app.scenario().clone(), Origin::unsaved("lesson"));
    }
}

/// A task stays met once it has been.
pub(crate) fn check(app: &mut App) {
    let (Some(sitting), Some(solved)) = (&app.class.lesson, &app.engine.solved) else {
        return;
    };
    if app.engine.searching || app.engine.is_behind() || app.document.preview.is_some() {
        return;
    }
    let attempt = Attempt {
        scenario: &solved.rest.scenario,
        best: &solved.plan,
        mine: app.mine(),
        point: (app.goal().chosen_point)(app).map(|chosen| chosen.1),
        rule: rules::chosen(app).map(|row| row.name),
        walked: walk::is_at_last_step(app),
    };
    let met = sitting.screen().is_met(&attempt);
    if let Some(sitting) = &mut app.class.lesson {
        sitting.met[sitting.screen] |= met;
    }
}

/// Draws the lesson's text, if one is open, and returns the room below it.
pub(crate) fn draw(c: &mut Canvas, area: Rect) -> Rect {
    let Some(sitting) = &c.cx.class.lesson else {
        return area;
    };
    let (screen, met) = (sitting.screen(), sitting.met[sitting.screen]);
    let task = match met {
        true => format!(
            "✓ {} {} goes on.",
            screen.outcome,
            c.cx.key_for("next-screen")
        ),
        false => format!("Try: {}", screen.task_with(|command| c.cx.key_for(command))),
    };
    let style = if met {
        theme::GOOD.patch(theme::STRONG)
    } else {
        theme::STRONG
    };
    // A step has its own words, and needs the room.
    if c.cx.class.walk.is_some() {
        return c.prose(area, &task, style);
    }
    let width = area.width.saturating_sub(2);
    let (top, rest) = split_top(
        area,
        2 + prose_height(&screen.text, width) + prose_height(&task, width),
    );
    c.slot = Slot::Corner;
    let inside = c.border(top, false);
    c.title(
        top,
        &format!(
            "{} · {} of {} · {}",
            sitting.lesson.title,
            sitting.screen + 1,
            sitting.met.len(),
            screen.title
        ),
    );
    let below = c.prose(inside, &screen.text, theme::PLAIN);
    c.prose(below, &task, style);
    rest
}
