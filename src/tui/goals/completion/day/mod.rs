//! A plan with working hours: the agenda and the week, and the commands that live them.

mod agenda;
mod cells;
pub(super) mod clock;
pub(super) mod details;
pub(super) mod forecast;
pub(super) mod gantt;
pub(super) mod hours;
pub(super) mod living;
pub(super) mod meetings;
pub(super) mod morning;
pub(super) mod page;
mod past;
pub(super) mod remedies;
pub(super) mod sending;
pub(super) mod settings;
pub(super) mod sheet;
pub(super) mod standing;
pub(super) mod switch;
pub(super) mod week;
