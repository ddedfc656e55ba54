//! What the analyses have found out about the plan, one value of each type.
//!
//! Only `Inquiry::record` adds a fact, so a search for `record(` finds who produces each. Nobody has to take one away:
//! all go when the problem changes, and each goes at the end of a round that has not recorded it again.

use std::any::{Any, TypeId};
use std::collections::HashMap;

/// Each value has the round that recorded it.
#[derive(Default)]
pub(crate) struct Facts(HashMap<TypeId, (Box<dyn Any + Send>, u64)>);

impl Facts {
    pub fn get<T: Any>(&self) -> Option<&T> {
        self.0.get(&TypeId::of::<T>())?.0.downcast_ref()
    }

    pub(super) fn put(&mut self, fact: Box<dyn Any + Send>, round: u64) {
        self.0.insert((*fact).type_id(), (fact, round));
    }

    pub(super) fn keep_those_of(&mut self, round: u64) {
        self.0.retain(|_, fact| fact.1 == round);
    }
}
