//! The keys that live a plan. Each file declares its commands, and the goal `completion` lists them.

pub(crate) mod attendance;
pub(crate) mod catch_up;
pub(crate) mod clock;
pub(crate) mod hours;
pub(crate) mod living;
pub(crate) mod meetings;
pub(crate) mod morning;
pub(crate) mod parking;
pub(crate) mod past;
pub(crate) mod remedies;
pub(crate) mod sending;
pub(crate) mod settings;
pub(crate) mod switch;
