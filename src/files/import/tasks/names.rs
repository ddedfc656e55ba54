//! Distinct names for jobs.

use std::collections::HashMap;

/// Hands out distinct names, in constant time however often one repeats.
pub(crate) struct DistinctNames(HashMap<String, usize>);

impl DistinctNames {
    /// Numbered names will steer clear of these, which can each still be claimed once.
    pub fn reserving<'a>(names: impl Iterator<Item = &'a String>) -> Self {
        Self(names.map(|name| (name.clone(), 0)).collect())
    }

    pub fn claim(&mut self, name: &str) -> String {
        let mut number = self.0.get(name).map_or(1, |last| last + 1);
        let mut free = name.to_owned();
        if number > 1 {
            while self.0.contains_key(&format!("{name} ({number})")) {
                number += 1;
            }
            free = format!("{name} ({number})");
            self.0.insert(free.clone(), 1);
        }
        self.0.insert(name.to_owned(), number);
        free
    }
}
