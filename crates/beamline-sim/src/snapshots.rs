//! The one place where snapshots are taken, and the view between two of them.

use crate::{Interpolate, Pool};

/// A state as it is now, and as it was one tick ago.
///
/// Put all that moves in one of these, and [`advance`](Self::advance) it on every tick, paused or
/// not. The state can change nowhere else, so both snapshots always lie on tick boundaries.
///
/// ```
/// # use beamline_sim::*;
/// let mut x = Snapshots::new(0.0_f32);
/// x.advance(|x| *x += 10.0);
/// assert_eq!(x.at(0.25).value(), 2.5);
/// ```
///
/// The copy is made with [`Clone::clone_from`]. A derived `Clone` allocates there for each
/// collection it holds; forward `clone_from` to the fields and a tick allocates nothing.
#[derive(Clone, Debug, Default)]
pub struct Snapshots<S> {
    previous: S,
    current: S,
}

impl<S: Clone> Snapshots<S> {
    /// Starts at rest in `state`.
    pub fn new(state: S) -> Self {
        Self {
            previous: state.clone(),
            current: state,
        }
    }

    /// Runs one tick.
    pub fn advance<R>(&mut self, tick: impl FnOnce(&mut S) -> R) -> R {
        self.previous.clone_from(&self.current);
        tick(&mut self.current)
    }

    /// Lets a tick pass with no change. Call it on each tick that does not advance, or the last
    /// movement is drawn over and over.
    pub fn hold(&mut self) {
        self.advance(|_| ());
    }

    /// Cuts to another state, as for a new level. Nothing slides there from the old one.
    pub fn restart(&mut self, state: S) {
        self.current = state;
        self.hold();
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

    /// The state `alpha` of the way through the last tick, for drawing.
    pub fn at(&self, alpha: f32) -> Between<'_, S> {
        Between {
            before: &self.previous,
            now: &self.current,
            alpha,
        }
    }
}

/// Something at an instant between two ticks. It dereferences to how it is now, for what does not
/// move, such as a score.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::{Vec2, vec2};
/// #[derive(Clone, Default)]
/// struct World {
///     score: u32,
///     ship: Pose,
///     rocks: Pool<Pose>,
/// }
///
/// let mut world = Snapshots::new(World::default());
/// world.advance(|world| {
///     world.ship.position.x += 10.0;
///     world.rocks.spawn(Pose::at(vec2(500.0, 0.0)));
/// });
/// let world = world.at(0.5);
/// assert_eq!((world.score, world.blend(|world| world.ship).position.x), (0, 5.0));
/// for rock in world.each(|world| &world.rocks) {
///     assert_eq!(rock.value().position.x, 500.0); // It is new, so it comes from nowhere.
/// }
/// ```
#[derive(Debug)]
pub struct Between<'a, T> {
    before: &'a T,
    now: &'a T,
    alpha: f32,
}

impl<'a, T> Between<'a, T> {
    /// The instant `alpha` of the way between any two states.
    pub fn new(before: &'a T, now: &'a T, alpha: f32) -> Self {
        Self { before, now, alpha }
    }

    /// The value at this instant of something that each snapshot has, or that can be worked out
    /// from it.
    pub fn blend<V: Interpolate>(self, get: impl Fn(&'a T) -> V) -> V {
        get(self.before).interpolate(&get(self.now), self.alpha)
    }

    /// Its own value at this instant.
    pub fn value(self) -> T
    where
        T: Interpolate,
    {
        self.before.interpolate(self.now, self.alpha)
    }

    /// One of its parts at the same instant.
    pub fn part<P>(self, get: impl Fn(&'a T) -> &'a P) -> Between<'a, P> {
        Between {
            before: get(self.before),
            now: get(self.now),
            alpha: self.alpha,
        }
    }

    /// Each member of one of its pools at the same instant, oldest first. A new member stands where
    /// it was spawned.
    pub fn each<M: 'a, F: Fn(&'a T) -> &'a Pool<M>>(
        self,
        get: F,
    ) -> impl Iterator<Item = Between<'a, M>> + use<'a, T, M, F> {
        get(self.now)
            .pairs(get(self.before))
            .map(move |(before, now)| Between {
                before,
                now,
                alpha: self.alpha,
            })
    }
}

impl<T> Clone for Between<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Between<'_, T> {}

impl<T> std::ops::Deref for Between<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.now
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn previous_is_one_tick_behind_until_held_or_restarted() {
        let mut count = Snapshots::new(0);
        for _ in 0..3 {
            count.advance(|n| *n += 1);
        }
        assert_eq!((*count.previous(), *count.current()), (2, 3));
        count.hold();
        assert_eq!((*count.previous(), *count.current()), (3, 3));
        count.restart(9);
        assert_eq!((*count.previous(), *count.current()), (9, 9));
    }
}
