//! What can be corrected in a preview, and how each is asked. Each sets what a flag of `ordino import` would.

use std::rc::Rc;

use ratatui::layout::Rect;

use crate::files::formats;
use crate::files::import::{DateStyle, Options, TaskField, Unit};
use crate::language::duration;
use crate::model::{Amount, Error};
use crate::tui::app::{AfterInput, App, Canvas, Dialog, DialogInput};
use crate::tui::dialog::{Item, Menu, Prompt};

pub(super) enum Correction {
    Format,
    Encoding,
    Header,
    Unit,
    Dates,
    Default,
    Spread,
    /// Holds the addresses to choose from.
    Me(Vec<String>),
    /// Holds the column's label, and what `--column` would call it.
    Column(String, String),
    /// Makes the status mean finished, or open.
    Status(String, bool),
    /// Asks which of the two it means.
    UnknownStatus(String),
    /// Plans a skipped task or event all the same, or no longer.
    Keep(String),
}

type Show = dyn Fn(&mut App, Options);

/// The way back to the preview.
#[derive(Clone)]
pub(super) struct Reopen {
    options: Options,
    show: Rc<Show>,
}

impl Reopen {
    pub fn new(options: Options, show: impl Fn(&mut App, Options) + 'static) -> Self {
        let show = Rc::new(show);
        Self { options, show }
    }

    fn with(&self, app: &mut App, change: impl FnOnce(&mut Options)) {
        let mut options = self.options.clone();
        change(&mut options);
        (self.show)(app, options);
    }

    fn item(&self, label: &str, about: &str, change: impl Fn(&mut Options) + 'static) -> Item {
        let reopen = self.clone();
        Item::new(label, about, move |app| reopen.with(app, &change))
    }

    fn menu(&self, app: &mut App, title: &str, items: impl IntoIterator<Item = Item>) {
        self.over(app, Menu::new(title, items.into_iter().collect()));
    }

    fn prompt<T: 'static>(
        &self,
        app: &mut App,
        [label, help]: [&str; 2],
        read: fn(&str) -> Result<T, String>,
        set: fn(&mut Options, T),
    ) {
        let reopen = self.clone();
        let prompt = Prompt::submit(label, help, move |app, text| {
            let value = read(text.trim()).map_err(Error::new)?;
            reopen.with(app, |options| set(options, value));
            Ok(())
        });
        self.over(app, prompt);
    }

    fn over(&self, app: &mut App, dialog: impl Dialog) {
        app.open(Detour(dialog, self.clone()));
    }
}

const UNITS: [(Unit, &str); 6] = [
    (Unit::Minutes, ""),
    (Unit::Hours, ""),
    (Unit::Days, "of 8 hours"),
    (Unit::Weeks, "of 5 days"),
    (Unit::Seconds, ""),
    (Unit::Points, "story points, which say nothing of the time"),
];

const DATE_STYLES: [(DateStyle, &str); 4] = [
    (DateStyle::DayFirst, "04/03 and 04.03 are the 4th of March"),
    (DateStyle::MonthFirst, "04/03 is the 3rd of April"),
    (DateStyle::Times, "10.05 and 15 are times of day"),
    (DateStyle::Numbers, "120 is plain time from 0"),
];

const CODE_PAGES: [(&str, &str); 8] = [
    ("windows-1252", "Western European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1250", "Central European"),
    ("koi8-r", "Cyrillic, from older Unix"),
    ("ibm866", "Cyrillic, from DOS"),
    ("macintosh", "Western European, from an older Mac"),
    ("shift_jis", "Japanese"),
    ("gbk", "Simplified Chinese"),
];

impl Correction {
    pub fn ask(&self, app: &mut App, back: &Reopen) {
        match self {
            Self::Format => {
                let item = |format: crate::files::import::FormatName| {
                    back.item(format.0, "", move |options| options.format = Some(format))
                };
                back.menu(app, "Read it as", formats::choices().map(item));
            }
            Self::Encoding => {
                let item = |(name, about): (&'static str, &str)| {
                    back.item(name, about, move |options| {
                        options.encoding = Some(name.into())
                    })
                };
                back.menu(app, "Its code page", CODE_PAGES.map(item));
            }
            Self::Header => {
                let read = |text: &str| {
                    if text == "none" {
                        Ok(0)
                    } else {
                        text.parse().map_err(|_| "type a number, or none".into())
                    }
                };
                let words = [
                    "Header's line",
                    "Its number, or none if the first line is a task",
                ];
                back.prompt(app, words, read, |options, line| {
                    options.header = Some(line)
                });
            }
            Self::Unit => {
                let item = |(unit, about): (Unit, &str)| {
                    back.item(unit.name(), about, move |options| options.unit = Some(unit))
                };
                back.menu(app, "Bare numbers count", UNITS.map(item));
            }
            Self::Dates => {
                let item = |(style, about): (DateStyle, &str)| {
                    back.item(style.name(), about, move |options| {
                        options.dates = Some(style)
                    })
                };
                back.menu(app, "Dates are written", DATE_STYLES.map(item));
            }
            Self::Default => {
                let words = ["With no estimate", "A range, as in 20-60m"];
                back.prompt(app, words, duration::parse_range, |options, range| {
                    options.default_range = Some(range)
                });
            }
            Self::Spread => {
                let read = |text: &str| text.trim_end_matches('%').parse::<Amount>();
                let words = ["Widen by", "A percentage each way, from 0 to 100"];
                back.prompt(app, words, read, |options, spread| {
                    options.spread = Some(spread)
                });
            }
            Self::Me(addresses) => {
                let item = |address: String| {
                    back.item(&address.clone(), "", move |options| {
                        options.me = Some(address.clone())
                    })
                };
                let nobody = back.item("none of these", "", |options| options.me = None);
                back.menu(
                    app,
                    "You are",
                    addresses.iter().cloned().map(item).chain([nobody]),
                );
            }
            Self::Column(label, header) => ask_column(app, back, label, header),
            Self::Status(word, is_finished) => back.with(app, |options| {
                options.statuses.retain(|(other, _)| other != word);
                options.statuses.push((word.clone(), *is_finished));
            }),
            Self::UnknownStatus(word) => {
                let item = |(label, is_finished): (&str, bool)| {
                    let word = word.clone();
                    back.item(label, "", move |options| {
                        options.statuses.push((word.clone(), is_finished))
                    })
                };
                let choices = [
                    ("still to be done", false),
                    ("finished, or not to be done", true),
                ];
                back.menu(app, &format!("A task marked {word} is"), choices.map(item));
            }
            Self::Keep(name) => back.with(app, |options| match options.keeps(name) {
                true => options.kept.retain(|other| other != name),
                false => options.kept.push(name.clone()),
            }),
        }
    }
}

fn ask_column(app: &mut App, back: &Reopen, label: &str, header: &str) {
    let item = |field: Option<TaskField>| {
        let name = field.map_or("none", TaskField::name);
        let is_single = field.is_some_and(|field| !field.gathers());
        let header = header.to_owned();
        back.item(
            field.map_or("not used", TaskField::about),
            name,
            move |options| {
                options
                    .columns
                    .retain(|(other, place)| *place != header && !(is_single && other == name));
                options.columns.push((name.into(), header.clone()));
            },
        )
    };
    let choices = TaskField::all().map(Some).chain([None]);
    back.menu(app, &format!("{label} holds"), choices.map(item));
}

/// A dialog from which Escape leads back to the preview.
struct Detour<D>(D, Reopen);

impl<D: Dialog> Dialog for Detour<D> {
    fn handle(&mut self, app: &mut App, input: DialogInput) -> AfterInput {
        if input == DialogInput::Cancel {
            self.1.with(app, |_| {});
            return AfterInput::Close;
        }
        self.0.handle(app, input)
    }

    fn foot_rows(&self, width: u16) -> Option<u16> {
        self.0.foot_rows(width)
    }

    fn draw(&self, c: &mut Canvas, area: Rect) {
        self.0.draw(c, area);
    }

    fn hints(&self) -> Vec<(&'static str, &'static str)> {
        self.0.hints()
    }
}
