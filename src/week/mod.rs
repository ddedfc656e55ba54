//! What the user is told about a plan that is being lived. The planner and the shell are two faces over it.
//!
//! An [`Agenda`] is a plan seen from one moment. It gives the [`Next`] thing to do, each deadline's [`Standing`], the
//! [`Remark`]s on what needs attention, and the [`Freedom`] that is left in a day's order. Its chances come from
//! [`foresee`], which takes too long for a frame. Nothing here knows a terminal or a file.

mod agenda;
mod freedom;
mod next;
mod remarks;
mod remedies;
mod reminders;
mod standing;
mod wording;

pub(crate) use agenda::{Agenda, foresee, range};
pub(crate) use freedom::Freedom;
pub(crate) use remarks::{Remark, Subject};
pub(crate) use remedies::{Choice, remedies};
pub(crate) use standing::Standing;
