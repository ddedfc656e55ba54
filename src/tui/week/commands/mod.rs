//! The keys that live a plan. Each file declares its commands, and the goal `completion` lists them.
//!
//! `living` starts and finishes jobs, and `switch` leaves one for another. `sending` moves a job to a day, `parking` lets
//! it wait, and `remedies` helps its deadline. `morning`, `catch_up` and `past` deal with earlier days. `meetings`,
//! `attendance`, `hours` and `settings` change the frame of the plan, and `clock` stops the time for a rehearsal.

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
