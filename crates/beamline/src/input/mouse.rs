//! What the mouse's events mean.

use crate::Mouse;
use crate::input::Controls;
use winit::event::{MouseButton, MouseScrollDelta};

/// A touchpad scrolls in pixels, of which this many make a notch.
const NOTCH: f32 = 40.0;
/// A flick must not leave taps for many ticks to come.
const MOST_NOTCHES: f32 = 8.0;

pub(crate) fn button(button: MouseButton) -> Option<Mouse> {
    match button {
        MouseButton::Left => Some(Mouse::Left),
        MouseButton::Right => Some(Mouse::Right),
        MouseButton::Middle => Some(Mouse::Middle),
        MouseButton::Back => Some(Mouse::Back),
        MouseButton::Forward => Some(Mouse::Forward),
        MouseButton::Other(_) => None,
    }
}

/// Turns scrolling into taps of the wheel's two buttons.
#[derive(Default)]
pub(crate) struct Wheel {
    /// What has been turned and not yet tapped. Up is positive.
    notches: f32,
}

impl Wheel {
    pub(crate) fn turn(&mut self, delta: MouseScrollDelta, controls: &mut Controls) {
        self.notches += match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines,
            MouseScrollDelta::PixelDelta(pixels) => pixels.y as f32 / NOTCH,
        };
        let button = if self.notches > 0.0 {
            Mouse::WheelUp
        } else {
            Mouse::WheelDown
        };
        let taps = self.notches.abs().min(MOST_NOTCHES) as u32;
        for _ in 0..taps {
            controls.set(button, true);
            controls.set(button, false);
        }
        self.notches = self.notches.fract();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Action;

    #[test]
    fn small_turns_add_up_to_taps() {
        let mut controls = Controls::default();
        let mut wheel = Wheel::default();
        controls.bind(0, Action::DOWN, Mouse::WheelDown.into());
        let nudge = MouseScrollDelta::PixelDelta((0.0, -10.0).into());
        for _ in 0..9 {
            wheel.turn(nudge, &mut controls);
        }
        assert_eq!(
            [(); 3].map(|()| controls.take().player(0).pressed(Action::DOWN)),
            [true, true, false]
        );
    }
}
