//! A collection whose members can be matched across snapshots.

use serde::{Deserialize, Serialize};

/// Names one member of a [`Pool`]. Ids are never reused, so a stale one finds nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Id(u64);

/// Objects of one kind, kept densely in the order they were spawned.
///
/// That order makes ticks reproducible and overlap steady, and lets
/// [`Between::each`](crate::Between::each) match two snapshots in one pass. A new object never
/// inherits the past of a removed one.
#[derive(Debug, Serialize, Deserialize)]
#[serde(try_from = "Stored<T>")]
pub struct Pool<T> {
    members: Vec<(Id, T)>,
    spawned: u64,
}

/// A pool as it is read, before it is checked.
#[derive(Deserialize)]
#[serde(rename = "Pool")]
struct Stored<T> {
    members: Vec<(Id, T)>,
    spawned: u64,
}

impl<T> TryFrom<Stored<T>> for Pool<T> {
    type Error = &'static str;

    fn try_from(Stored { members, spawned }: Stored<T>) -> Result<Self, Self::Error> {
        // Half of all ids are kept back, so that spawning cannot overflow.
        let ids = members
            .iter()
            .map(|(id, _)| id.0)
            .chain([spawned, u64::MAX / 2]);
        if !ids.is_sorted_by(|a, b| a < b) {
            return Err("a pool's ids must rise, and be under its count of those spawned");
        }
        Ok(Self { members, spawned })
    }
}

impl<T> Pool<T> {
    /// An empty pool that holds `capacity` objects before it allocates again. Its clones reserve as
    /// much.
    pub fn with_capacity(capacity: usize) -> Self {
        Self {
            members: Vec::with_capacity(capacity),
            spawned: 0,
        }
    }

    /// Adds an object.
    pub fn spawn(&mut self, object: T) -> Id {
        let id = Id(self.spawned);
        self.spawned += 1;
        self.members.push((id, object));
        id
    }

    /// Visits every object, and removes those for which `keep` returns false.
    pub fn retain(&mut self, mut keep: impl FnMut(&mut T) -> bool) {
        self.members.retain_mut(|(_, object)| keep(object));
    }

    /// Removes the object with this id and gives it back, unless it is gone already.
    pub fn remove(&mut self, id: Id) -> Option<T> {
        let index = self.index_of(id)?;
        let (_, object) = self.members.remove(index);
        Some(object)
    }

    /// Removes every object. Unlike a new pool, it will not take the next ones for the old.
    pub fn clear(&mut self) {
        self.members.clear();
    }

    /// The number of objects.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there are no objects.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The object with this id, unless it was removed.
    pub fn get(&self, id: Id) -> Option<&T> {
        self.index_of(id).map(|index| &self[index])
    }

    /// The same, for changing.
    pub fn get_mut(&mut self, id: Id) -> Option<&mut T> {
        self.index_of(id).map(|index| &mut self[index])
    }

    /// Where the object with this id is. Indices hold until an object is removed.
    pub fn index_of(&self, id: Id) -> Option<usize> {
        self.members.binary_search_by_key(&id, |(id, _)| *id).ok()
    }

    /// The id of the object at `index`. Panics past the end, as indexing does.
    pub fn id_at(&self, index: usize) -> Id {
        let (id, _) = self.members[index];
        id
    }

    /// The objects, oldest first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &T> + Clone {
        self.members.iter().map(|(_, object)| object)
    }

    /// The objects, oldest first, for changing.
    pub fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = &mut T> {
        self.members.iter_mut().map(|(_, object)| object)
    }

    /// The objects, oldest first, each with its id.
    pub fn with_ids(&self) -> impl ExactSizeIterator<Item = (Id, &T)> + Clone {
        self.members.iter().map(|(id, object)| (*id, object))
    }

    /// Each object as `(before, now)`, given this pool's `previous` snapshot. A new object is
    /// paired with itself.
    pub fn pairs<'a>(&'a self, previous: &'a Self) -> impl Iterator<Item = (&'a T, &'a T)> {
        // Both are in the order of their ids, so one pass over each matches them.
        let mut earlier = previous.members.iter().peekable();
        self.members.iter().map(move |(id, now)| {
            // Pass over those that were removed.
            while earlier.next_if(|(old, _)| old < id).is_some() {}
            match earlier.next_if(|(old, _)| old == id) {
                Some((_, before)) => (before, now),
                None => (now, now),
            }
        })
    }
}

impl<'a, T> IntoIterator for &'a Pool<T> {
    type Item = &'a T;
    type IntoIter = std::iter::Map<std::slice::Iter<'a, (Id, T)>, fn(&'a (Id, T)) -> &'a T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter().map(|(_, object)| object)
    }
}

impl<'a, T> IntoIterator for &'a mut Pool<T> {
    type Item = &'a mut T;
    type IntoIter =
        std::iter::Map<std::slice::IterMut<'a, (Id, T)>, fn(&'a mut (Id, T)) -> &'a mut T>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter_mut().map(|(_, object)| object)
    }
}

impl<T> Extend<T> for Pool<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, objects: I) {
        for object in objects {
            self.spawn(object);
        }
    }
}

impl<T> FromIterator<T> for Pool<T> {
    fn from_iter<I: IntoIterator<Item = T>>(objects: I) -> Self {
        let mut pool = Self::default();
        pool.extend(objects);
        pool
    }
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self::with_capacity(0)
    }
}

impl<T: Clone> Clone for Pool<T> {
    fn clone(&self) -> Self {
        let mut pool = Self::with_capacity(self.members.capacity());
        pool.clone_from(self);
        pool
    }

    fn clone_from(&mut self, source: &Self) {
        self.members.clone_from(&source.members);
        self.spawned = source.spawned;
    }
}

impl<T> std::ops::Index<usize> for Pool<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        let (_, object) = &self.members[index];
        object
    }
}

impl<T> std::ops::IndexMut<usize> for Pool<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        let (_, object) = &mut self.members[index];
        object
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_object_in_a_freed_place_has_no_past() {
        let mut pool = Pool::default();
        let ids = [10, 20, 30].map(|x| pool.spawn(x));
        let previous = pool.clone();
        pool.retain(|x| {
            *x += 1;
            *x == 21
        });
        pool.spawn(99);
        assert_eq!(
            pool.pairs(&previous).collect::<Vec<_>>(),
            [(&20, &21), (&99, &99)]
        );
        assert_eq!(ids.map(|id| pool.get(id).copied()), [None, Some(21), None]);
    }

    #[test]
    fn objects_are_found_changed_and_removed_by_id() {
        let mut pool: Pool<_> = [1, 2, 3].into_iter().collect();
        let (id, _) = pool.with_ids().find(|(_, x)| **x == 2).unwrap();
        *pool.get_mut(id).unwrap() = 5;
        for x in &mut pool {
            *x *= 10;
        }
        assert_eq!([pool.remove(id), pool.remove(id)], [Some(50), None]);
        assert_eq!(Vec::from_iter(&pool), [&10, &30]);
    }
}
