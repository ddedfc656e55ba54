//! How a missing or single estimate becomes a range.

use super::task::ListedTask;
use crate::files::import::{NoteKind, Notes, Options};
use crate::model::{Amount, Error};

pub(crate) struct RangeRule {
    spread: Amount,
    default: (Amount, Amount),
    widened: String,
    defaulted: String,
}

impl RangeRule {
    pub fn new(options: &Options) -> Result<Self, Error> {
        let spread = options.spread_of_one();
        let (min, max) = options.range_of_unestimated();
        if spread > Amount::whole(100) {
            return Err(Error::new(format!(
                "--spread {spread} is above 100 percent"
            )));
        }
        if max == Amount::ZERO {
            return Err(Error::new("--default must reach above 0"));
        }
        let widened =
            format!("One estimate was widened by {spread}% each way (--spread changes this)");
        let defaulted = format!("No estimate, so {min}-{max} minutes (--default changes this)");
        Ok(Self {
            spread,
            default: (min, max),
            widened,
            defaulted,
        })
    }

    pub fn range(&self, task: &ListedTask, notes: &mut Notes) -> (Amount, Amount) {
        match (task.min, task.max) {
            (Some(min), Some(max)) if min.max(max) > Amount::ZERO => (min, max),
            (Some(middle), None) if middle > Amount::ZERO => {
                notes.of(NoteKind::Spread, &self.widened).name(&task.name);
                let reach = middle.milli() * self.spread.milli() / 100_000;
                (
                    Amount::from_milli(middle.milli() - reach),
                    Amount::from_milli(middle.milli() + reach),
                )
            }
            _ => {
                notes
                    .of(NoteKind::DefaultRange, &self.defaulted)
                    .name(&task.name);
                self.default
            }
        }
    }
}
