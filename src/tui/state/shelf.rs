//! One value of each type, so that a view can keep its state in its own file.
//!
//! The type is private to that file, so nothing else can put or read the value. Opening another document empties the
//! shelf. Whatever is worked out from the plan belongs among the engine's `Facts`, which expire by themselves.

use std::any::{Any, TypeId};
use std::collections::HashMap;

#[derive(Default)]
pub(crate) struct Shelf(HashMap<TypeId, Box<dyn Any>>);

impl Shelf {
    pub fn get<T: Any>(&self) -> Option<&T> {
        self.0.get(&TypeId::of::<T>())?.downcast_ref()
    }

    /// A copy of the value, or the default if there is none.
    pub fn read<T: Any + Copy + Default>(&self) -> T {
        self.get().copied().unwrap_or_default()
    }

    pub fn put<T: Any>(&mut self, value: T) {
        self.0.insert(TypeId::of::<T>(), Box::new(value));
    }

    pub fn take<T: Any>(&mut self) -> Option<T> {
        let boxed = self.0.remove(&TypeId::of::<T>())?;
        boxed.downcast().ok().map(|value| *value)
    }

    /// Changes the value, which starts as the default.
    pub fn update<T: Any + Default>(&mut self, change: impl FnOnce(&mut T)) {
        let mut value = self.take().unwrap_or_default();
        change(&mut value);
        self.put(value);
    }
}
