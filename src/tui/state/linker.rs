//! How far the refreshing of each linked source has come.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Weak;

use crate::files::import::{Import, Options};
use crate::files::link::{Link, Links, Status};
use crate::files::watch::Watch;
use crate::model::{Moment, Scenario};
use crate::solve::Plan;

/// The own plan's linked sources.
#[derive(Default)]
pub(crate) struct Linker {
    pub links: Links,
    /// By the link's id.
    pub followed: HashMap<String, Followed>,
    /// The days that the sources are read for; `None` while another document is open.
    pub days: Option<Options>,
    pub last_round: Option<Moment>,
    /// The revision at which the list was last read. Linking in a shell changes the plan too.
    pub listed_at: Weak<Scenario>,
    /// The revision and the zone in which the plan was last settled.
    pub settled: (Weak<Scenario>, String),
    /// The plan that the calendar file last got, and what was wrong with that file.
    pub kept: Option<(Weak<Plan>, PathBuf)>,
    pub fault: Option<String>,
}

#[derive(Default)]
pub(crate) struct Followed {
    pub watch: Option<Watch>,
    pub is_wanted: bool,
    pub is_busy: bool,
    /// The user asked, so is told even if nothing has changed.
    pub is_awaited: bool,
    /// Held back while a dialog is open, since that holds positions in the plan.
    pub arrived: Option<Box<Refreshed>>,
    pub failure: Option<String>,
}

pub(crate) struct Refreshed {
    pub link: Link,
    pub days: Options,
    pub import: Option<Import>,
    pub status: Status,
    pub watch: Option<Watch>,
}
