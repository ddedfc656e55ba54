//! How the user said that a source is to be read, as the list of links stores it.

use serde::{Deserialize, Serialize};

use crate::files::import::Options;
use crate::language::duration;
use crate::model::Error;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Choices {
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    header: Option<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    columns: Vec<(String, String)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    statuses: Vec<(String, bool)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    kept: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dates: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spread: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    me: Option<String>,
}

impl Choices {
    pub fn of(options: &Options) -> Self {
        Self {
            from: options.format.map(|format| format.0.into()),
            encoding: options.encoding.clone(),
            header: options.header,
            columns: options.columns.clone(),
            statuses: options.statuses.clone(),
            kept: options.kept.clone(),
            unit: options.unit.map(|unit| unit.name().into()),
            dates: options.dates.map(|style| style.name().into()),
            spread: options.spread.map(|spread| spread.to_string()),
            default: options
                .default_range
                .map(|(min, max)| format!("{min}-{max}")),
            me: options.me.clone(),
        }
    }

    /// These choices, for the days and the zone of `plan`.
    pub fn options(&self, plan: &Options) -> Result<Options, Error> {
        fn read<T>(
            text: &Option<String>,
            parse: fn(&str) -> Result<T, String>,
        ) -> Result<Option<T>, Error> {
            text.as_deref().map(parse).transpose().map_err(Error::new)
        }
        Ok(Options {
            date: plan.date,
            for_week: plan.for_week,
            zone: plan.zone.clone(),
            format: read(&self.from, str::parse)?,
            encoding: self.encoding.clone(),
            header: self.header,
            columns: self.columns.clone(),
            statuses: self.statuses.clone(),
            kept: self.kept.clone(),
            unit: read(&self.unit, str::parse)?,
            dates: read(&self.dates, str::parse)?,
            spread: read(&self.spread, str::parse)?,
            default_range: read(&self.default, duration::parse_range)?,
            me: self.me.clone(),
        })
    }
}
