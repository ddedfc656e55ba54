//! The situations in which commands apply.

use super::context::Context;

pub(crate) fn always(_: &Context) -> bool {
    true
}

pub(crate) fn walking(cx: &Context) -> bool {
    cx.class.walk.is_some()
}

pub(crate) fn not_walking(cx: &Context) -> bool {
    !walking(cx)
}

pub(crate) fn challenged(cx: &Context) -> bool {
    cx.class.challenge.is_some()
}

pub(crate) fn in_lesson(cx: &Context) -> bool {
    cx.class.lesson.is_some()
}

/// Neither stepping through nor in a challenge.
pub(crate) fn planning(cx: &Context) -> bool {
    !walking(cx) && !challenged(cx)
}

pub(crate) fn in_list(cx: &Context) -> bool {
    cx.list.is_some()
}

pub(crate) fn at_table(cx: &Context) -> bool {
    planning(cx) && !in_list(cx)
}

pub(crate) fn on_job(cx: &Context) -> bool {
    at_table(cx) && cx.selected().is_some()
}

/// A job is selected, or some are marked.
pub(crate) fn on_jobs(cx: &Context) -> bool {
    on_job(cx) || (at_table(cx) && cx.table.marks().is_some())
}

pub(crate) fn orderable(cx: &Context) -> bool {
    !walking(cx) && !in_list(cx) && cx.selected().is_some()
}

/// At the table of a goal that is lived by the clock.
pub(crate) fn daily(cx: &Context) -> bool {
    at_table(cx) && cx.goal().has_clock()
}

pub(crate) fn on_daily_job(cx: &Context) -> bool {
    daily(cx) && on_job(cx)
}

/// As [`daily`], with working hours.
pub(crate) fn clocked(cx: &Context) -> bool {
    daily(cx) && cx.scenario().day.is_some()
}

pub(crate) fn weekly(cx: &Context) -> bool {
    clocked(cx) && cx.scenario().week.is_some()
}
