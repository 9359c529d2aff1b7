//! Gamepads, which come and go while the game runs.

use crate::Pad;
use crate::controls::Controls;
use gilrs::{Axis, Button, EventType, Gilrs};

/// A stick or trigger goes down past the first and up under the second, so that it cannot chatter.
const TRAVEL: [f32; 2] = [0.42, 0.32];
const BUTTONS: [(Button, Pad); 14] = [
    (Button::South, Pad::South),
    (Button::East, Pad::East),
    (Button::West, Pad::West),
    (Button::North, Pad::North),
    (Button::LeftTrigger, Pad::LeftBumper),
    (Button::RightTrigger, Pad::RightBumper),
    (Button::LeftTrigger2, Pad::LeftTrigger),
    (Button::RightTrigger2, Pad::RightTrigger),
    (Button::Select, Pad::Select),
    (Button::Start, Pad::Start),
    (Button::DPadLeft, Pad::Left),
    (Button::DPadRight, Pad::Right),
    (Button::DPadUp, Pad::Up),
    (Button::DPadDown, Pad::Down),
];

pub(super) struct Gamepads {
    system: Option<Gilrs>,
    held: Held,
}

impl Gamepads {
    pub(super) fn new() -> Self {
        let system = Gilrs::new().inspect_err(|error| log::warn!("gamepads will not work: {error}")).ok();
        Self { system, held: Held::default() }
    }

    /// Passes on what has happened, and says whether a gamepad that was in use has gone.
    pub(super) fn poll(&mut self, controls: &mut Controls, is_focused: bool) -> bool {
        let mut is_lost = false;
        while let Some(event) = self.system.as_mut().and_then(Gilrs::next_event) {
            let device = usize::from(event.id);
            let mut push = |pad, amount| self.held.push(controls, device, pad, if is_focused { amount } else { 0.0 });
            match event.event {
                EventType::ButtonChanged(button, amount, _) => {
                    BUTTONS.iter().filter(|pair| pair.0 == button).for_each(|pair| push(pair.1, amount))
                }
                EventType::AxisChanged(Axis::LeftStickX, x, _) => {
                    [(Pad::StickLeft, -x), (Pad::StickRight, x)].into_iter().for_each(|(pad, amount)| push(pad, amount))
                }
                EventType::AxisChanged(Axis::LeftStickY, y, _) => {
                    [(Pad::StickDown, -y), (Pad::StickUp, y)].into_iter().for_each(|(pad, amount)| push(pad, amount))
                }
                EventType::Disconnected => is_lost |= self.held.unplug(controls, device),
                _ => {}
            }
        }
        is_lost
    }
}

/// What is down on which gamepad. Connecting needs no entry, so connecting twice does no harm.
#[derive(Default)]
struct Held {
    down: Vec<(usize, Pad)>,
    last_used: Option<usize>,
}

impl Held {
    fn push(&mut self, controls: &mut Controls, device: usize, pad: Pad, amount: f32) {
        let was_down = self.down.contains(&(device, pad));
        let is_down = amount > TRAVEL[usize::from(was_down)];
        if is_down != was_down {
            self.down.retain(|held| *held != (device, pad));
            self.down.extend(is_down.then_some((device, pad)));
            self.last_used = Some(device);
            controls.set(device, pad.into(), is_down);
        }
    }

    fn unplug(&mut self, controls: &mut Controls, device: usize) -> bool {
        self.down.extract_if(.., |held| held.0 == device).for_each(|(_, pad)| controls.set(device, pad.into(), false));
        self.last_used.take_if(|last| *last == device).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Action;

    #[test]
    fn a_stick_does_not_chatter_and_unplugging_releases_it() {
        let (mut controls, mut held, left) = (Controls::default(), Held::default(), Action::new(0));
        controls.bind(0, left, Pad::StickLeft.into());
        let states = [0.4, 0.5, 0.4, 0.45, 0.2, 1.0].map(|amount| {
            held.push(&mut controls, 3, Pad::StickLeft, amount);
            controls.take().player(0).held(left)
        });
        assert_eq!(states, [false, true, true, true, false, true]);
        assert_eq!([7, 3, 3].map(|device| held.unplug(&mut controls, device)), [false, true, false]);
        assert!(!controls.take().player(0).held(left));
    }
}
