//! Seeded random numbers.

use glam::Vec2;
use serde::Serialize;
use std::ops::Range;

/// A seeded generator (SplitMix64) whose sequence is the same on every platform and in every
/// release.
///
/// Replays depend on that, which is why it is not borrowed from a crate that may change its
/// sampling. Nearby seeds give unrelated sequences, so `Rng::new(cell)` also serves as a hash for
/// scenery.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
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
        range.start + (range.end - range.start) * self.unit()
    }

    /// A whole number below `limit`, or 0 if `limit` is 0.
    pub fn below(&mut self, limit: u32) -> u32 {
        ((u128::from(self.bits()) * u128::from(limit)) >> 64) as u32
    }

    /// A vector of length 1 in any direction.
    pub fn direction(&mut self) -> Vec2 {
        Vec2::from_angle(self.range(0.0..std::f32::consts::TAU))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sequence_is_splitmix64() {
        let mut rng = Rng::new(0);
        assert_eq!(
            [rng.bits(), rng.bits()],
            [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]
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
