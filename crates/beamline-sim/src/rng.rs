//! Seeded random numbers.

use glam::Vec2;
use serde::{Deserialize, Serialize};
use std::ops::{Range, RangeInclusive};

/// A seeded generator (SplitMix64) whose sequence is the same on every platform and in every
/// release.
///
/// Replays depend on that, which is why it is not borrowed from a crate that may change its
/// sampling. Nearby seeds give unrelated sequences, so `Rng::new(cell)` also serves as a hash for
/// scenery.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Rng(u64);

impl Rng {
    /// A generator that starts from `seed`.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 random bits.
    pub fn bits(&mut self) -> u64 {
        // The constants are SplitMix64's own.
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    /// A number from 0 up to, but not including, 1.
    pub fn unit(&mut self) -> f32 {
        // Only as many bits as an `f32` holds exactly, so that none rounds up to 1.
        const DIGITS: u32 = f32::MANTISSA_DIGITS;
        (self.bits() >> (u64::BITS - DIGITS)) as f32 / (1 << DIGITS) as f32
    }

    /// A number between the ends of `range`.
    pub fn range(&mut self, range: Range<f32>) -> f32 {
        let share = self.unit();
        let width = range.end - range.start;
        if width.is_finite() {
            range.start + width * share
        } else {
            range.start * (1.0 - share) + range.end * share
        }
    }

    /// A whole number below `limit`, or 0 if `limit` is 0.
    pub fn below(&mut self, limit: u32) -> u32 {
        ((u128::from(self.bits()) * u128::from(limit)) >> 64) as u32
    }

    /// A whole number in a range of any integer type of up to 64 bits, or the start of one that is
    /// empty.
    ///
    /// ```
    /// # let mut rng = beamline_sim::Rng::new(1);
    /// let die = rng.whole(1..=6);
    /// let step = rng.whole(-3..4);
    /// assert!((1..=6).contains(&die) && (-3..4).contains(&step));
    /// ```
    pub fn whole<T: Copy + TryInto<i128> + TryFrom<i128>>(&mut self, range: impl Span<T>) -> T {
        const {
            assert!(
                size_of::<T>() <= 8,
                "`whole` takes integers of up to 64 bits"
            )
        };
        let (start, end, is_inclusive) = range.ends();
        let bits = u128::from(self.bits());
        let pick = || {
            let [first, end]: [i128; 2] = [start.try_into().ok()?, end.try_into().ok()?];
            let count = u128::try_from(end.checked_sub(first)?).ok()? + u128::from(is_inclusive);
            let offset = (bits * count) >> 64;
            T::try_from(first + offset as i128).ok()
        };
        pick().unwrap_or(start)
    }

    /// True with this probability, from 0 to 1.
    pub fn chance(&mut self, probability: f32) -> bool {
        self.unit() < probability
    }

    /// One of `items`, unless there are none.
    pub fn choose<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.whole(0..items.len()))
    }

    /// Puts `items` in any order, each as likely as another.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.whole(0..=last));
        }
    }

    /// A vector of length 1 in any direction.
    pub fn direction(&mut self) -> Vec2 {
        Vec2::from_angle(self.range(0.0..std::f32::consts::TAU))
    }
}

/// `a..b` or `a..=b`. No other crate can name this, so it may change.
pub trait Span<T> {
    /// Its start, its end, and whether that is included.
    fn ends(self) -> (T, T, bool);
}

impl<T> Span<T> for Range<T> {
    fn ends(self) -> (T, T, bool) {
        (self.start, self.end, false)
    }
}

impl<T> Span<T> for RangeInclusive<T> {
    fn ends(self) -> (T, T, bool) {
        let (start, end) = self.into_inner();
        (start, end, true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::{BTreeMap, BTreeSet};

    #[test]
    fn the_sequence_is_splitmix64() {
        let mut rng = Rng::new(0);
        assert_eq!(
            [rng.bits(), rng.bits()],
            [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]
        );
    }

    #[test]
    #[allow(clippy::reversed_empty_ranges, reason = "a game may work one out")]
    fn whole_numbers_reach_both_ends_of_any_range_and_no_further() {
        let mut rng = Rng::new(1);
        let seen: BTreeSet<i8> = (0..9000).map(|_| rng.whole(i8::MIN..=i8::MAX)).collect();
        assert_eq!(seen.len(), 256);
        let seen: BTreeSet<_> = (0..99).map(|_| rng.whole(-2..1)).collect();
        assert!(seen.into_iter().eq(-2..1));
        assert_eq!(
            [
                rng.whole(5..5),
                rng.whole(5..=5),
                rng.whole(5..2),
                rng.whole(5..=4)
            ],
            [5; 4]
        );
        assert_eq!(rng.clone().whole(0..=u64::MAX), rng.bits());
        assert_eq!(rng.choose(&[0; 0]), None);
        assert!(rng.range(f32::MIN..f32::MAX).is_finite());
    }

    #[test]
    fn every_order_and_choice_is_as_likely_as_another() {
        let mut rng = Rng::new(2);
        let mut counts = BTreeMap::new();
        for _ in 0..48_000 {
            let mut order = [1, 2, 3];
            rng.shuffle(&mut order);
            let outcome = (order, rng.choose(&['a', 'b']), rng.chance(0.5));
            *counts.entry(outcome).or_insert(0) += 1;
        }
        assert_eq!(counts.len(), 24);
        assert!(
            counts.values().all(|count| (1850..2150).contains(count)),
            "{counts:?}"
        );
    }

    #[test]
    fn values_are_spread_evenly() {
        let mut rng = Rng::new(7);
        let mut counts = [0; 20];
        for _ in 0..50_000 {
            counts[rng.below(10) as usize] += 1;
            counts[rng.range(10.0..20.0) as usize] += 1;
        }
        assert!(
            counts.iter().all(|count| (4700..5300).contains(count)),
            "{counts:?}"
        );
    }
}
