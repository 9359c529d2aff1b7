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

/// The part of a notch that has been turned.
#[derive(Default)]
pub(crate) struct Wheel(f32);

impl Wheel {
    pub(crate) fn turn(&mut self, delta: MouseScrollDelta, controls: &mut Controls) {
        self.0 += match delta {
            MouseScrollDelta::LineDelta(_, lines) => lines,
            MouseScrollDelta::PixelDelta(pixels) => pixels.y as f32 / NOTCH,
        };
        let button = if self.0 > 0.0 {
            Mouse::WheelUp
        } else {
            Mouse::WheelDown
        };
        for _ in 0..self.0.abs().min(MOST_NOTCHES) as u32 {
            [true, false]
                .into_iter()
                .for_each(|is_down| controls.set(button, is_down));
        }
        self.0 = self.0.fract();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Action;

    #[test]
    fn small_turns_add_up_to_taps() {
        let (mut controls, mut wheel) = (Controls::default(), Wheel::default());
        controls.bind(0, Action::DOWN, Mouse::WheelDown.into());
        (0..9).for_each(|_| {
            wheel.turn(
                MouseScrollDelta::PixelDelta((0.0, -10.0).into()),
                &mut controls,
            )
        });
        assert_eq!(
            [(); 3].map(|()| controls.take().player(0).pressed(Action::DOWN)),
            [true, true, false]
        );
    }
}
