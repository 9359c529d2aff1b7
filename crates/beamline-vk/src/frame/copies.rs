//! The GPU's copies of one kind of resource, kept in step with those that a list comes with.

use crate::error::Result;
use crate::sync::Queue;
use std::collections::HashMap;
use std::hash::Hash;

pub(crate) struct Copies<Key, Value>(HashMap<Key, Entry<Value>>);

struct Entry<Value> {
    copy: Value,
    /// Whether the list being followed has its source.
    is_wanted: bool,
}

impl<Key, Value> Default for Copies<Key, Value> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<Key: Eq + Hash, Value: Send + 'static> Copies<Key, Value> {
    /// Makes a copy of each source that has none, and retires those whose source has gone.
    pub(crate) fn follow<Source: Copy>(
        &mut self,
        sources: impl Iterator<Item = Source>,
        key_of: impl Fn(Source) -> Key,
        make: impl Fn(Source) -> Result<Value>,
        queue: &mut Queue,
    ) -> Result<()> {
        for entry in self.0.values_mut() {
            entry.is_wanted = false;
        }
        for source in sources {
            let key = key_of(source);
            if let Some(entry) = self.0.get_mut(&key) {
                entry.is_wanted = true;
            } else {
                let entry = Entry {
                    copy: make(source)?,
                    is_wanted: true,
                };
                self.0.insert(key, entry);
            }
        }
        for (_, unwanted) in self.0.extract_if(|_, entry| !entry.is_wanted) {
            queue.retire(unwanted.copy);
        }
        Ok(())
    }

    pub(crate) fn get(&self, key: Key) -> Option<&Value> {
        Some(&self.0.get(&key)?.copy)
    }

    pub(super) fn get_mut(&mut self, key: Key) -> Option<&mut Value> {
        Some(&mut self.0.get_mut(&key)?.copy)
    }
}
