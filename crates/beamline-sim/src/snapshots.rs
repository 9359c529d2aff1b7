//! The one place where snapshots are taken.

/// A state as it is now, and as it was one tick ago.
///
/// The state changes only inside [`advance`](Self::advance), so both snapshots always lie on tick boundaries.
///
/// The copy is made with [`Clone::clone_from`]. A derived `Clone` allocates there for each collection it holds;
/// forward `clone_from` to the fields and a tick allocates nothing.
#[derive(Clone, Debug)]
pub struct Snapshots<S> {
    previous: S,
    current: S,
}

impl<S: Clone> Snapshots<S> {
    /// Starts at rest in `state`.
    pub fn new(state: S) -> Self {
        Self { previous: state.clone(), current: state }
    }

    /// Runs one tick.
    pub fn advance<R>(&mut self, tick: impl FnOnce(&mut S) -> R) -> R {
        self.previous.clone_from(&self.current);
        tick(&mut self.current)
    }

    /// Lets a tick pass with no change. Call it on each paused tick, or the last movement is drawn over and over.
    pub fn hold(&mut self) {
        self.advance(|_| ());
    }
}

impl<S> Snapshots<S> {
    /// The state before the last tick.
    pub fn previous(&self) -> &S {
        &self.previous
    }

    /// The state after the last tick.
    pub fn current(&self) -> &S {
        &self.current
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn previous_is_one_tick_behind_until_held() {
        let mut count = Snapshots::new(0);
        for _ in 0..3 {
            count.advance(|n| *n += 1);
        }
        assert_eq!((*count.previous(), *count.current()), (2, 3));
        count.hold();
        assert_eq!((*count.previous(), *count.current()), (3, 3));
    }
}
