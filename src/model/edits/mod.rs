//! Every change that a user can make.
//!
//! An `Edit` gives a new valid scenario or an error. A `Field` is one value of a job as text, and a `Part` one of the
//! lists beside the jobs. `reconcile` joins two scenarios that were edited apart from a known one, and `union` two
//! whose common past is not known.

pub(super) mod edit;
pub(super) mod enter;
pub(super) mod field;
pub(super) mod part;
pub(super) mod reconcile;
pub(super) mod union;
