//! An import that has not been accepted yet.

use std::rc::Rc;

use crate::files::import::{Import, Notes};
use crate::files::{Content, ReadOptions};
use crate::model::{Error, Scenario};
use crate::tui::app::{App, Context};

type Merge = dyn Fn(&Context, &Import, &mut Notes) -> Result<Scenario, Error>;
type Accept = dyn Fn(&mut App, &PendingImport, &Import) -> Result<(), Error>;

#[derive(Clone)]
pub(crate) struct PendingImport {
    /// What accepting does, as in "Import".
    pub verb: &'static str,
    pub name: String,
    pub content: Rc<Content>,
    pub options: ReadOptions,
    /// Gives what the plan would become.
    pub merge: Rc<Merge>,
    pub accept: Rc<Accept>,
}
