//! Gamepads, which come and go while the game runs.

use crate::Pad;
use crate::input::Controls;
use gilrs::{Axis, Button, EventType, Gilrs};

const BUTTONS: [(Button, Pad); 16] = [
    (Button::South, Pad::South),
    (Button::East, Pad::East),
    (Button::West, Pad::West),
    (Button::North, Pad::North),
    (Button::LeftTrigger, Pad::LeftBumper),
    (Button::RightTrigger, Pad::RightBumper),
    (Button::LeftTrigger2, Pad::LeftTrigger),
    (Button::RightTrigger2, Pad::RightTrigger),
    (Button::LeftThumb, Pad::StickClick),
    (Button::RightThumb, Pad::RightStickClick),
    (Button::Select, Pad::Select),
    (Button::Start, Pad::Start),
    (Button::DPadLeft, Pad::Left),
    (Button::DPadRight, Pad::Right),
    (Button::DPadUp, Pad::Up),
    (Button::DPadDown, Pad::Down),
];
/// Each axis, with its negative and its positive end.
const AXES: [(Axis, [Pad; 2]); 4] = [
    (Axis::LeftStickX, [Pad::StickLeft, Pad::StickRight]),
    (Axis::LeftStickY, [Pad::StickDown, Pad::StickUp]),
    (
        Axis::RightStickX,
        [Pad::RightStickLeft, Pad::RightStickRight],
    ),
    (Axis::RightStickY, [Pad::RightStickDown, Pad::RightStickUp]),
];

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
                self.seats
                    .push(controls, id, pad, if is_focused { amount } else { 0.0 })
            };
            let pad_of = |button| {
                BUTTONS
                    .into_iter()
                    .filter(move |pair| pair.0 == button)
                    .map(|pair| pair.1)
            };
            match event.event {
                // On Windows, gilrs filters out the change that comes with a button's first press.
                // A trigger's press comes part of the way in, and is followed by changes.
                EventType::ButtonPressed(button, _) => {
                    pad_of(button).for_each(|pad| push(pad, 1.0))
                }
                EventType::ButtonChanged(button, amount, _) => {
                    pad_of(button).for_each(|pad| push(pad, amount))
                }
                EventType::AxisChanged(axis, amount, _) => {
                    for (_, [negative, positive]) in AXES.into_iter().filter(|pair| pair.0 == axis)
                    {
                        push(negative, -amount);
                        push(positive, amount);
                    }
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
    ids: Vec<Option<usize>>,
    last_used: Option<usize>,
}

impl Seats {
    fn seat_of(&self, id: Option<usize>) -> Option<usize> {
        self.ids.iter().position(|seated| *seated == id)
    }

    fn push(&mut self, controls: &mut Controls, id: usize, pad: Pad, amount: f32) {
        // A worn stick that drifts must not take a player's seat.
        let free = || {
            self.seat_of(None)
                .or(Some(self.ids.len()))
                .filter(|_| amount > 0.25)
        };
        let Some(seat) = self.seat_of(Some(id)).or_else(free) else {
            return;
        };
        self.ids.resize(self.ids.len().max(seat + 1), None);
        self.ids[seat] = Some(id);
        if controls.push(seat, pad.into(), amount) {
            self.last_used = Some(id);
        }
    }

    fn unplug(&mut self, controls: &mut Controls, id: usize) -> bool {
        if let Some(seat) = self.seat_of(Some(id)) {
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
        let (mut controls, mut seats) = (Controls::with_directions(), Seats::default());
        controls.bind(1, Action::LEFT, Pad::StickLeft.into());
        let left = |controls: &mut Controls| {
            [0, 1].map(|player| controls.take().player(player).amount(Action::LEFT))
        };
        [(2, 0.1), (7, 1.0), (3, 0.6)]
            .into_iter()
            .for_each(|(id, amount)| seats.push(&mut controls, id, Pad::StickLeft, amount));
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
