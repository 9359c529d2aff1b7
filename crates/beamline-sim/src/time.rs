//! Time as the game counts it.
//!
//! Wall time is always a [`Duration`] and game time always a [`GameTime`]. They pass at different
//! rates, so no operator takes one of each, and a [`Speed`] is the only way between them.

use std::time::Duration;

/// A length of time inside the game.
///
/// It cannot be mixed with wall time:
///
/// ```compile_fail,E0308
/// # use beamline_sim::GameTime;
/// let _ = std::time::Duration::from_millis(300).saturating_sub(GameTime::from_millis(350));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct GameTime(Duration);

impl GameTime {
    /// The longest there is.
    pub const MAX: Self = Self(Duration::MAX);

    /// So many milliseconds of the game's.
    pub const fn from_millis(millis: u64) -> Self {
        Self(Duration::from_millis(millis))
    }

    /// Its length in the game's seconds.
    pub const fn as_secs_f64(self) -> f64 {
        self.0.as_secs_f64()
    }

    pub(crate) const fn as_nanos(self) -> u128 {
        self.0.as_nanos()
    }

    pub(crate) const fn saturating_sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

/// How fast game time passes, against wall time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Speed(f32);

impl Speed {
    /// One second of the game in each second on the wall.
    pub const NORMAL: Self = Self(1.0);
    const SLOWEST: f32 = 0.1;
    const FASTEST: f32 = 4.0;

    /// The nearest speed from 0.1 to 4. NaN gives the normal one.
    pub fn new(factor: f32) -> Self {
        if factor.is_nan() {
            return Self::NORMAL;
        }
        Self(factor.clamp(Self::SLOWEST, Self::FASTEST))
    }

    /// The game time that passes in so much wall time.
    pub fn game_time(self, wall: Duration) -> GameTime {
        GameTime(scaled(wall, f64::from(self.0)))
    }

    /// The wall time that so much game time takes.
    pub fn wall_time(self, game: GameTime) -> Duration {
        scaled(game.0, f64::from(self.0).recip())
    }
}

/// Exact for a factor of 1, and never beyond `Duration::MAX`.
fn scaled(time: Duration, factor: f64) -> Duration {
    if factor == 1.0 {
        return time;
    }
    Duration::try_from_secs_f64(time.as_secs_f64() * factor).unwrap_or(Duration::MAX)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_speed_converts_both_ways() {
        let speed = Speed::new(1.5);
        let wall = Duration::from_millis(300);
        assert_eq!(speed.game_time(wall), GameTime::from_millis(450));
        assert_eq!(speed.wall_time(GameTime::from_millis(450)), wall);
    }

    #[test]
    fn no_factor_or_length_overflows() {
        assert_eq!(Speed::new(f32::NAN), Speed::NORMAL);
        let fastest = Speed::new(f32::INFINITY);
        assert_eq!(fastest.game_time(Duration::MAX), GameTime::MAX);
        assert_eq!(Speed::new(-1.0).wall_time(GameTime::MAX), Duration::MAX);
    }
}
