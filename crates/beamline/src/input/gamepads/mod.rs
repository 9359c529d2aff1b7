//! Gamepads, which come and go while the game runs.
//!
//! gilrs names the buttons and axes. Its dead zones are left off: they are the system's, which on
//! Linux are next to nothing, and they move the middle of a d-pad that is an axis. `travel` has
//! ours.

mod motors;
mod seats;
mod travel;

use crate::input::Controls;
use crate::{Pad, Rumble, vec2};
use gilrs::ev::Code;
use gilrs::ev::filter::{Filter, axis_dpad_to_button};
use gilrs::{Axis, Button, EventType, Gamepad, Gilrs, GilrsBuilder};
use motors::Motors;
use seats::Seats;
use travel::Stick;

fn pad_of(button: Button) -> Option<Pad> {
    Some(match button {
        Button::South => Pad::South,
        Button::East => Pad::East,
        Button::West => Pad::West,
        Button::North => Pad::North,
        Button::LeftTrigger => Pad::LeftBumper,
        Button::RightTrigger => Pad::RightBumper,
        Button::LeftTrigger2 => Pad::LeftTrigger,
        Button::RightTrigger2 => Pad::RightTrigger,
        Button::LeftThumb => Pad::StickClick,
        Button::RightThumb => Pad::RightStickClick,
        Button::Select => Pad::Select,
        Button::Start => Pad::Start,
        Button::DPadLeft => Pad::Left,
        Button::DPadRight => Pad::Right,
        Button::DPadUp => Pad::Up,
        Button::DPadDown => Pad::Down,
        _ => return None,
    })
}

pub(crate) struct Gamepads {
    system: Option<Gilrs>,
    seats: Seats,
    motors: Motors,
    /// Whether anything has been pushed, beyond its dead zone.
    is_active: bool,
}

impl Default for Gamepads {
    fn default() -> Self {
        // Each event is taken into the state below, once it has been filtered.
        let builder = GilrsBuilder::new()
            .with_default_filters(false)
            .set_update_state(false);
        let system = builder
            .build()
            .inspect_err(|error| log::warn!("gamepads will not work: {error}"));
        Self {
            system: system.ok(),
            seats: Seats::default(),
            motors: Motors::default(),
            is_active: false,
        }
    }
}

impl Gamepads {
    /// Passes on what has happened, and says whether a gamepad that was in use has gone.
    pub(crate) fn poll(&mut self, controls: &mut Controls, is_focused: bool) -> bool {
        let Some(system) = &mut self.system else {
            return false;
        };
        let mut is_lost = false;
        while let Some(event) = system.next_event().filter_ev(&axis_dpad_to_button, system) {
            system.update(&event);
            let id = usize::from(event.id);
            let gamepad = system.gamepad(event.id);
            let mut push = |pad, amount| {
                let amount = if is_focused { amount } else { 0.0 };
                self.is_active |= amount > 0.0;
                self.seats.push(controls, id, pad, amount);
            };
            match event.event {
                // A change follows every press, and a button that is an axis is pressed part of the
                // way in.
                EventType::ButtonChanged(button, position, code) => {
                    move_button(&gamepad, button, code, position, &mut push)
                }
                EventType::AxisChanged(axis, _, code) => {
                    move_stick(&gamepad, axis, code, &mut push)
                }
                EventType::Disconnected => is_lost |= self.seats.unplug(controls, id),
                _ => {}
            }
        }
        is_lost
    }

    /// Shakes the gamepads that serve a player.
    pub(crate) fn rumble(&mut self, controls: &Controls, player: usize, rumble: Rumble) {
        let Some(system) = &mut self.system else {
            return;
        };
        for (seat, number) in self.seats.taken() {
            let mut ids = system.gamepads().map(|(id, _)| id);
            let id = ids.find(|&id| usize::from(id) == number);
            if let Some(id) = id.filter(|_| controls.player_of_gamepad(seat) == player) {
                self.motors.play(system, id, rumble);
            }
        }
    }

    pub(crate) fn stop_rumbling(&mut self) {
        self.motors.stop();
    }

    /// Whether a player has used one since this was last asked.
    pub(crate) fn take_activity(&mut self) -> bool {
        std::mem::take(&mut self.is_active)
    }
}

fn move_stick(gamepad: &Gamepad, axis: Axis, code: Code, push: &mut dyn FnMut(Pad, f32)) {
    let (stick, x, y) = match axis {
        Axis::LeftStickX | Axis::LeftStickY => (Stick::Left, Axis::LeftStickX, Axis::LeftStickY),
        Axis::RightStickX | Axis::RightStickY => {
            (Stick::Right, Axis::RightStickX, Axis::RightStickY)
        }
        _ => return,
    };
    let position = vec2(gamepad.value(x), gamepad.value(y));
    let own_dead_zone = gamepad.deadzone(code).unwrap_or(0.0);
    for (pad, amount) in travel::stick(stick, position, own_dead_zone) {
        push(pad, amount);
    }
}

fn move_button(
    gamepad: &Gamepad,
    button: Button,
    code: Code,
    position: f32,
    push: &mut dyn FnMut(Pad, f32),
) {
    let Some(pad) = pad_of(button) else { return };
    // A plain button has no dead zone, or is at 0 or 1 and is not changed by one.
    let Some(own_dead_zone) = gamepad.deadzone(code) else {
        push(pad, position);
        return;
    };
    match travel::d_pad_pair(pad) {
        Some(pair) if has_lost_its_opposite(gamepad, button) => {
            for (pad, amount) in travel::halves(pair, position) {
                push(pad, amount);
            }
        }
        _ => push(pad, travel::trigger(position, own_dead_zone)),
    }
}

/// Where a mapping gives two buttons half of an axis each, gilrs gives all of it to the second, and
/// the first has nothing.
fn has_lost_its_opposite(gamepad: &Gamepad, button: Button) -> bool {
    let opposite = match button {
        Button::DPadLeft => Button::DPadRight,
        Button::DPadRight => Button::DPadLeft,
        Button::DPadUp => Button::DPadDown,
        Button::DPadDown => Button::DPadUp,
        _ => return false,
    };
    // Neither has a code where the d-pad is a hat.
    gamepad.button_code(button).is_some() && gamepad.button_code(opposite).is_none()
}
