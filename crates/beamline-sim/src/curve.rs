//! A value that changes over a life.

use crate::Interpolate;

const MAX_KEYS: usize = 8;

/// A value that passes through up to eight others as a share goes from 0 to 1, such as a particle's
/// colour or size over its life.
///
/// ```
/// # use beamline_sim::Curve;
/// const SIZE: Curve<f32> = Curve::new([(0.0, 2.0), (0.25, 10.0), (1.0, 0.0)]);
/// assert_eq!([0.0, 0.125, 0.625, 9.0].map(|age| SIZE.at(age)), [2.0, 6.0, 5.0, 0.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve<T> {
    /// The last is repeated to fill the room.
    keys: [(f32, T); MAX_KEYS],
}

impl<T: Copy> Curve<T> {
    /// A curve through from one to eight values, each after its share. The shares should rise.
    pub const fn new<const N: usize>(given: [(f32, T); N]) -> Self {
        const { assert!(N >= 1 && N <= MAX_KEYS, "a curve has from 1 to 8 values") };
        let mut keys = [given[N - 1]; MAX_KEYS];
        let mut index = 0;
        while index < N {
            keys[index] = given[index];
            index += 1;
        }
        Self { keys }
    }

    /// A curve that goes evenly from one value to another.
    pub const fn between(first: T, last: T) -> Self {
        Self::new([(0.0, first), (1.0, last)])
    }

    /// A value that never changes.
    pub const fn constant(value: T) -> Self {
        Self::new([(0.0, value)])
    }
}

impl<T: Copy + Interpolate> Curve<T> {
    /// Its value at `share`. Beyond its ends it stays as it is there.
    pub fn at(&self, share: f32) -> T {
        let [(mut since, mut value), ..] = self.keys;
        for (until, next) in self.keys {
            if share < until {
                let along = (share - since) / (until - since);
                return if along > 0.0 {
                    value.interpolate(&next, along)
                } else {
                    value
                };
            }
            since = until;
            value = next;
        }
        value
    }
}
