//! From where a stick, trigger or d-pad physically is to how far each of its buttons is pushed.

use crate::{Pad, Vec2};

/// The least dead zone of a stick. evdev's own is under 0.01 on most gamepads, though a stick comes
/// to rest up to a tenth off centre, and a worn one further.
const STICK_DEAD_ZONE: f32 = 0.15;
/// Likewise for a trigger.
const TRIGGER_DEAD_ZONE: f32 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stick {
    Left,
    Right,
}

/// What is left of a push beyond a dead zone, stretched to reach 1 again.
fn beyond(dead_zone: f32, push: f32) -> f32 {
    if push > dead_zone {
        ((push - dead_zone) / (1.0 - dead_zone)).min(1.0)
    } else {
        0.0
    }
}

/// The pushes of a stick at `position`, with y up. The dead zone is round, so that no direction is
/// bent toward an axis. `own_dead_zone` is the one that the system gives.
pub(super) fn stick(stick: Stick, position: Vec2, own_dead_zone: f32) -> [(Pad, f32); 4] {
    let (direction, length) = position.normalize_and_length();
    // Many sticks reach into the corners of a square, so the length is not limited to 1.
    let push = beyond(own_dead_zone.max(STICK_DEAD_ZONE), length) * length.max(1.0);
    let Vec2 { x, y } = direction * push;
    let [left, right, up, down] = match stick {
        Stick::Left => [
            Pad::StickLeft,
            Pad::StickRight,
            Pad::StickUp,
            Pad::StickDown,
        ],
        Stick::Right => [
            Pad::RightStickLeft,
            Pad::RightStickRight,
            Pad::RightStickUp,
            Pad::RightStickDown,
        ],
    };
    [(left, -x), (right, x), (up, y), (down, -y)].map(|(pad, amount)| (pad, amount.clamp(0.0, 1.0)))
}

/// The push of a button that is really an axis.
pub(super) fn trigger(position: f32, own_dead_zone: f32) -> f32 {
    beyond(own_dead_zone.max(TRIGGER_DEAD_ZONE), position)
}

/// The two buttons of the d-pad that share an axis with this one, if it is on the d-pad: left and
/// right, or up and down.
pub(super) fn d_pad_pair(pad: Pad) -> Option<[Pad; 2]> {
    match pad {
        Pad::Left | Pad::Right => Some([Pad::Left, Pad::Right]),
        Pad::Up | Pad::Down => Some([Pad::Up, Pad::Down]),
        _ => None,
    }
}

/// The pushes of such a pair, where they are the halves of one axis that runs from 0 to 1. In all
/// of SDL's mappings, left and up are the lower half.
pub(super) fn halves([lower, upper]: [Pad; 2], position: f32) -> [(Pad, f32); 2] {
    let centred = position * 2.0 - 1.0;
    [
        (lower, beyond(STICK_DEAD_ZONE, -centred)),
        (upper, beyond(STICK_DEAD_ZONE, centred)),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vec2;

    /// Where a game would see the left stick.
    fn seen(position: Vec2, own_dead_zone: f32) -> Vec2 {
        let [left, right, up, down] =
            stick(Stick::Left, position, own_dead_zone).map(|(_, amount)| amount);
        vec2(right - left, up - down)
    }

    #[test]
    fn a_stick_at_rest_is_still_whatever_the_system_allows() {
        for rest in [Vec2::ZERO, vec2(0.1, -0.1), vec2(-0.14, 0.0), Vec2::NAN] {
            assert_eq!(seen(rest, 0.004), Vec2::ZERO);
        }
        assert_eq!(seen(vec2(0.2, 0.0), 0.24), Vec2::ZERO);
    }

    #[test]
    fn beyond_the_dead_zone_it_starts_gently_keeps_its_direction_and_reaches_the_end() {
        assert!((0.001..0.02).contains(&seen(vec2(0.16, 0.0), 0.0).x));
        let shallow = seen(vec2(0.6, 0.06), 0.0);
        assert!((shallow.y / shallow.x - 0.1).abs() < 1e-5);
        assert_eq!(seen(vec2(0.0, -1.0), 0.0), vec2(0.0, -1.0));
        assert!(seen(vec2(-1.0, 1.0), 0.0).abs_diff_eq(vec2(-1.0, 1.0), 1e-6));
    }

    #[test]
    fn a_d_pad_on_half_axes_rests_in_the_middle_and_has_both_ends() {
        let pair = d_pad_pair(Pad::Up).unwrap();
        assert_eq!(
            halves(pair, 128.0 / 255.0),
            [(Pad::Up, 0.0), (Pad::Down, 0.0)]
        );
        assert_eq!(halves(pair, 0.0), [(Pad::Up, 1.0), (Pad::Down, 0.0)]);
        assert_eq!(halves(pair, 1.0), [(Pad::Up, 0.0), (Pad::Down, 1.0)]);
    }
}
