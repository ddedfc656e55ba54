//! A command is declared once, beside its code. Keys, footer, help, palette and manual derive from that.

use super::App;
use super::context::Context;

/// The parts of the help and the manual, in their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Section {
    Stepping,
    InList,
    InWeek,
    Jobs,
    Several,
    Day,
    Week,
    Lists,
    MyOrder,
    Views,
    Goals,
    Classroom,
    Moving,
    Files,
}

impl Section {
    pub fn title(self) -> &'static str {
        match self {
            Self::Stepping => "Stepping through",
            Self::InList => "In a list, such as that of meetings or hours",
            Self::InWeek => "In the week view",
            Self::Jobs => "Jobs",
            Self::Several => "Several jobs",
            Self::Day => "The day",
            Self::Week => "The week",
            Self::Lists => "Lists",
            Self::MyOrder => "Your own order",
            Self::Views => "Views",
            Self::Goals => "Goals and methods",
            Self::Classroom => "Classroom",
            Self::Moving => "Moving around",
            Self::Files => "Files and program",
        }
    }
}

/// A place in the footer, and a label. The footer takes the lowest places that fit: under 20 for
/// what needs attention, under 50 for the open mode or view, under 90 for everyday commands.
/// The two highest always show.
pub(crate) type Hint = (u8, &'static str);

#[derive(Clone, Copy)]
enum Footer {
    Never,
    When(Hint, fn(&Context) -> bool),
    Varying(fn(&Context) -> Option<Hint>),
}

pub(crate) struct Command {
    /// In the palette and the config file.
    pub name: &'static str,
    /// Separated by spaces.
    pub keys: &'static str,
    pub about: &'static str,
    pub applies: fn(&Context) -> bool,
    pub run: fn(&mut App),
    footer: Footer,
    /// The opposite command, whose key the footer shows beside this one's.
    pub partner: Option<&'static str>,
    pub yields: bool,
}

pub(crate) const fn command(
    name: &'static str,
    keys: &'static str,
    about: &'static str,
    applies: fn(&Context) -> bool,
    run: fn(&mut App),
) -> Command {
    Command {
        name,
        keys,
        about,
        applies,
        run,
        footer: Footer::Never,
        partner: None,
        yields: false,
    }
}

impl Command {
    /// Shows in the footer whenever it applies.
    pub const fn hint(self, place: u8, label: &'static str) -> Self {
        self.hint_if(place, label, |_| true)
    }

    pub const fn hint_if(
        mut self,
        place: u8,
        label: &'static str,
        when: fn(&Context) -> bool,
    ) -> Self {
        self.footer = Footer::When((place, label), when);
        self
    }

    pub const fn hint_by(mut self, hint: fn(&Context) -> Option<Hint>) -> Self {
        self.footer = Footer::Varying(hint);
        self
    }

    pub const fn paired_with(mut self, partner: &'static str) -> Self {
        self.partner = Some(partner);
        self
    }

    /// Leaves a shared key to any other command of its section.
    pub const fn yielding(mut self) -> Self {
        self.yields = true;
        self
    }

    /// What the footer says of it now.
    pub fn current_hint(&self, cx: &Context) -> Option<Hint> {
        match self.footer {
            Footer::Never => None,
            _ if !(self.applies)(cx) => None,
            Footer::When(hint, when) => when(cx).then_some(hint),
            Footer::Varying(hint) => hint(cx),
        }
    }
}

pub(crate) fn sections(
    table: &[(Section, &'static Command)],
) -> impl Iterator<Item = (Section, Vec<&'static Command>)> {
    let sections = table.chunk_by(|one, other| one.0 == other.0);
    sections.map(|entries| (entries[0].0, entries.iter().map(|entry| entry.1).collect()))
}
