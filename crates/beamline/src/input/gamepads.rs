//! Gamepads, which come and go while the game runs.

use crate::Pad;
use crate::input::Controls;
use gilrs::{Axis, Button, EventType, Gilrs};

/// How far a button must move before its gamepad takes a seat. A worn stick drifts less than this.
const SEATING_TRAVEL: f32 = 0.25;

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

/// The negative and the positive end of an axis.
fn ends_of(axis: Axis) -> Option<[Pad; 2]> {
    Some(match axis {
        Axis::LeftStickX => [Pad::StickLeft, Pad::StickRight],
        Axis::LeftStickY => [Pad::StickDown, Pad::StickUp],
        Axis::RightStickX => [Pad::RightStickLeft, Pad::RightStickRight],
        Axis::RightStickY => [Pad::RightStickDown, Pad::RightStickUp],
        _ => return None,
    })
}

pub(crate) struct Gamepads {
    system: Option<Gilrs>,
    seats: Seats,
}

impl Default for Gamepads {
    fn default() -> Self {
        let system = Gilrs::new()
            .inspect_err(|error| log::warn!("gamepads will not work: {error}"))
            .ok();
        Self {
            system,
            seats: Seats::default(),
        }
    }
}

impl Gamepads {
    /// Passes on what has happened, and says whether a gamepad that was in use has gone.
    pub(crate) fn poll(&mut self, controls: &mut Controls, is_focused: bool) -> bool {
        let mut is_lost = false;
        while let Some(event) = self.system.as_mut().and_then(Gilrs::next_event) {
            let id = usize::from(event.id);
            let mut push = |pad, amount| {
                let amount = if is_focused { amount } else { 0.0 };
                self.seats.push(controls, id, pad, amount);
            };
            match event.event {
                // On Windows, gilrs filters out the change that comes with a button's first press. A trigger's
                // press comes part of the way in, and is followed by changes.
                EventType::ButtonPressed(button, _) if let Some(pad) = pad_of(button) => {
                    push(pad, 1.0)
                }
                EventType::ButtonChanged(button, amount, _) if let Some(pad) = pad_of(button) => {
                    push(pad, amount)
                }
                EventType::AxisChanged(axis, amount, _)
                    if let Some([negative, positive]) = ends_of(axis) =>
                {
                    push(negative, -amount);
                    push(positive, amount);
                }
                EventType::Disconnected => is_lost |= self.seats.unplug(controls, id),
                _ => {}
            }
        }
        is_lost
    }
}

/// Which gamepad is whose. One takes the first free seat when it is first used, since the system's
/// own numbers have gaps, and count devices that nobody holds. Connecting needs no entry, so
/// connecting twice does no harm.
#[derive(Default)]
struct Seats {
    /// For each seat, the system's number for its gamepad.
    ids: Vec<Option<usize>>,
    last_used: Option<usize>,
}

impl Seats {
    fn seat_of(&self, id: usize) -> Option<usize> {
        self.ids.iter().position(|seated| *seated == Some(id))
    }

    fn take_seat(&mut self, id: usize) -> usize {
        if let Some(free) = self.ids.iter().position(Option::is_none) {
            self.ids[free] = Some(id);
            return free;
        }
        self.ids.push(Some(id));
        self.ids.len() - 1
    }

    fn push(&mut self, controls: &mut Controls, id: usize, pad: Pad, amount: f32) {
        let seat = match self.seat_of(id) {
            Some(seat) => seat,
            None if amount > SEATING_TRAVEL => self.take_seat(id),
            None => return,
        };
        if controls.push(seat, pad.into(), amount) {
            self.last_used = Some(id);
        }
    }

    /// Says whether it was the last one used.
    fn unplug(&mut self, controls: &mut Controls, id: usize) -> bool {
        if let Some(seat) = self.seat_of(id) {
            self.ids[seat] = None;
            controls.release_gamepad(seat);
        }
        self.last_used.take_if(|last| *last == id).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Action;

    #[test]
    fn gamepads_are_seated_as_they_are_used_and_unplugging_releases_and_frees() {
        let mut controls = Controls::with_directions();
        let mut seats = Seats::default();
        controls.bind(1, Action::LEFT, Pad::StickLeft.into());
        let left = |controls: &mut Controls| {
            [0, 1].map(|player| controls.take().player(player).amount(Action::LEFT))
        };
        for (id, amount) in [(2, 0.1), (7, 1.0), (3, 0.6)] {
            seats.push(&mut controls, id, Pad::StickLeft, amount);
        }
        assert_eq!(left(&mut controls), [1.0, 0.6]);
        assert_eq!([7, 9].map(|id| seats.unplug(&mut controls, id)), [false; 2]);
        assert_eq!(left(&mut controls), [0.0, 0.6]);
        seats.push(&mut controls, 8, Pad::StickLeft, 0.8);
        assert_eq!(left(&mut controls), [0.8, 0.6]);
        assert_eq!(
            [8, 8].map(|id| seats.unplug(&mut controls, id)),
            [true, false]
        );
    }
}
