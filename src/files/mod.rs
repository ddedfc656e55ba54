//! Reading every format, and saving safely.

mod decode;
mod flow_shop;
pub(crate) mod import;
mod patterson;
mod psplib;
pub(crate) mod ron;

use crate::model::Scenario;

/// A scenario that has been read, with every assumption made on the way.
#[derive(Clone, Debug, Default)]
pub(crate) struct Loaded {
    pub scenario: Scenario,
    pub notes: Vec<String>,
}
