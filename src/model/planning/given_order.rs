//! An order that is given by name.

use std::collections::HashMap;

use crate::model::text::{list, quoted, unknown};
use crate::model::{Error, Remaining, Scenario};

impl Remaining {
    /// Jobs that are done or put off may be named or not. Coming occurrences may be named, all or none,
    /// so that a plan's own order can be given back.
    pub fn read_order(
        &self,
        whole: &Scenario,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<usize>, Error> {
        let coming = (0..self.origin.len()).filter(|&job| self.is_coming(job));
        let coming: Vec<usize> = coming.collect();
        let own = whole.jobs.iter().map(|job| job.name.as_str());
        let known: Vec<&str> = own
            .chain(coming.iter().map(|&job| self.scenario.name(job)))
            .collect();
        let local: Vec<Option<usize>> = self
            .local
            .iter()
            .copied()
            .chain(coming.into_iter().map(Some))
            .collect();
        let positions: HashMap<&str, usize> = known.iter().copied().zip(0..).collect();

        let mut order = Vec::new();
        let mut is_named = vec![false; known.len()];
        for name in names {
            let name = name.as_ref();
            let found = positions.get(name).or_else(|| positions.get(name.trim()));
            let &job =
                found.ok_or_else(|| Error::new(unknown("job", name, known.iter().copied())))?;
            if is_named[job] {
                return Err(Error::new(format!("{} is named twice", quoted(name))));
            }
            is_named[job] = true;
            order.push(job);
        }
        let has_coming = is_named[whole.jobs.len()..].contains(&true);
        let needed = if has_coming {
            known.len()
        } else {
            whole.jobs.len()
        };
        let missing = (0..needed).filter(|&job| local[job].is_some() && !is_named[job]);
        let missing = list(missing.map(|job| known[job]), 5);
        if !missing.is_empty() {
            return Err(Error::new(format!(
                "the order must name every job, and lacks {missing}"
            )));
        }
        Ok(match has_coming {
            true => order.into_iter().filter_map(|job| local[job]).collect(),
            false => self.localise(&order),
        })
    }
}
