//! Judging how much is going on, and so which layers of a song are heard.
//!
//! Forty threats are a crisis in the first level and a lull in the last, so their number is
//! compared with what has been usual of late.

use super::song::Layer;
use vstrike_rules::TICK_RATE;

/// The seconds over which the present number of threats is averaged.
const PRESENT_SECONDS: f32 = 0.5;
/// The same for the usual number. It falls slowly, so that a lull is still one after a while.
const USUAL_RISE_SECONDS: f32 = 6.0;
const USUAL_FALL_SECONDS: f32 = 25.0;
/// What counts as usual at the start: about the mean of an early level. From nothing, every first
/// wave would call for all the layers.
const FIRST_USUAL: f32 = 40.0;
/// No fewer count as usual, or one stray shot would be a battle.
const LEAST_USUAL: f32 = 8.0;
/// A layer stays for this many ticks after it was last called for, or it would come and go with
/// each wave.
const LINGER: u32 = 3 * TICK_RATE;

/// Each layer that comes and goes, and the share of the usual threats that calls for it.
pub(super) const THRESHOLDS: [(Layer, f32); 3] = [
    (Layer::Stirring, 0.45),
    (Layer::Busy, 0.85),
    (Layer::Intense, 1.35),
];

#[derive(Debug)]
pub(super) struct Action {
    present: f32,
    usual: f32,
    /// For each of the [`THRESHOLDS`].
    ticks_left: [u32; THRESHOLDS.len()],
}

impl Default for Action {
    fn default() -> Self {
        Self {
            present: 0.0,
            usual: FIRST_USUAL,
            ticks_left: [0; THRESHOLDS.len()],
        }
    }
}

impl Action {
    /// Takes in one tick, and gives the highest layer to be heard.
    pub(super) fn judge(&mut self, threats: usize) -> Layer {
        approach(&mut self.present, threats as f32, PRESENT_SECONDS);
        let seconds = if self.present > self.usual {
            USUAL_RISE_SECONDS
        } else {
            USUAL_FALL_SECONDS
        };
        approach(&mut self.usual, self.present, seconds);

        let share = self.present / self.usual.max(LEAST_USUAL);
        let mut highest = Layer::Calm;
        for ((layer, threshold), ticks_left) in THRESHOLDS.into_iter().zip(&mut self.ticks_left) {
            *ticks_left = if share >= threshold {
                LINGER
            } else {
                ticks_left.saturating_sub(1)
            };
            if *ticks_left > 0 {
                highest = layer;
            }
        }
        highest
    }
}

/// Moves for one tick, at a rate that goes two thirds of the way in `seconds`.
fn approach(value: &mut f32, goal: f32, seconds: f32) {
    *value += (goal - *value) / (seconds * TICK_RATE as f32);
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(action: &mut Action, seconds: u32, threats: usize) -> Layer {
        let layers = (0..seconds * TICK_RATE).map(|_| action.judge(threats));
        layers.last().unwrap()
    }

    #[test]
    fn a_level_is_judged_by_its_own_numbers() {
        for usual in [15, 200] {
            let mut action = Action::default();
            assert_eq!(after(&mut action, 5, 0), Layer::Calm);
            assert_eq!(after(&mut action, 90, usual), Layer::Busy);
            assert_eq!(after(&mut action, 2, usual * 2), Layer::Intense);
            assert_eq!(after(&mut action, 6, usual * 2 / 3), Layer::Stirring);
            assert_eq!(after(&mut action, 6, usual / 4), Layer::Calm);
        }
    }

    #[test]
    fn a_small_first_wave_leaves_room_to_build() {
        let mut action = Action::default();
        assert_eq!(after(&mut action, 3, 0), Layer::Calm);
        assert_eq!(after(&mut action, 3, 20), Layer::Stirring);
    }

    #[test]
    fn a_gap_between_two_waves_takes_no_layer_away() {
        let mut action = Action::default();
        after(&mut action, 90, 20);
        assert_eq!(after(&mut action, 2, 0), Layer::Busy);
    }
}
