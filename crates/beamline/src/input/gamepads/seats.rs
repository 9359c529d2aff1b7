//! Dealing gamepads to players.

use crate::Pad;
use crate::input::Controls;

/// How far a button must move before its gamepad takes a seat. A worn stick drifts less than this.
const SEATING_TRAVEL: f32 = 0.25;

/// Which gamepad is whose. One takes the first free seat when it is first used, since the system's
/// own numbers have gaps, and count devices that nobody holds. Connecting needs no entry, so
/// connecting twice does no harm.
#[derive(Default)]
pub(super) struct Seats {
    /// For each seat, the system's number for its gamepad.
    ids: Vec<Option<usize>>,
    last_used: Option<usize>,
}

impl Seats {
    fn seat_of(&self, id: usize) -> Option<usize> {
        self.ids.iter().position(|seated| *seated == Some(id))
    }

    /// Each seat that is taken, with the system's number for its gamepad.
    pub(super) fn taken(&self) -> impl Iterator<Item = (usize, usize)> {
        let seats = self.ids.iter().enumerate();
        seats.filter_map(|(seat, id)| Some((seat, (*id)?)))
    }

    fn take_seat(&mut self, id: usize) -> usize {
        if let Some(free) = self.ids.iter().position(Option::is_none) {
            self.ids[free] = Some(id);
            return free;
        }
        self.ids.push(Some(id));
        self.ids.len() - 1
    }

    pub(super) fn push(&mut self, controls: &mut Controls, id: usize, pad: Pad, amount: f32) {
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
    pub(super) fn unplug(&mut self, controls: &mut Controls, id: usize) -> bool {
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
