//! From buttons to actions.

use crate::{Action, Button, Input, InputLatch, MAX_PLAYERS};

#[derive(Clone, Copy, Debug)]
struct Binding {
    button: Button,
    player: usize,
    action: Action,
    /// A bit for each device that holds it.
    holders: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Controls {
    bindings: Vec<Binding>,
    latches: [InputLatch; MAX_PLAYERS],
    /// The last button that went down, until a tick takes it.
    pub(crate) newest: Option<Button>,
}

impl Controls {
    pub(crate) fn bind(&mut self, player: usize, action: Action, button: Button) {
        assert!(player < MAX_PLAYERS, "players are numbered from 0 to {}", MAX_PLAYERS - 1);
        self.bindings.push(Binding { button, player, action, holders: 0 });
    }

    pub(crate) fn unbind(&mut self, player: usize, action: Action) {
        self.bindings.retain(|binding| (binding.player, binding.action) != (player, action));
        self.latches.get_mut(player).into_iter().for_each(|latch| latch.set(action, false));
    }

    /// An action is down while any of its buttons is. `device` numbers the gamepads: each serves the player of its
    /// number, or the first player if that one has no gamepad buttons.
    pub(crate) fn set(&mut self, device: usize, button: Button, is_down: bool) {
        let is_pad = |button| matches!(button, Button::Pad(_));
        let has_own = self.bindings.iter().any(|binding| binding.player == device && is_pad(binding.button));
        let owner = if has_own { device } else { 0 };
        let is_hit = |binding: &Binding| binding.button == button && (binding.player == owner || !is_pad(button));
        let bit = 1 << (device % 32);
        for binding in self.bindings.iter_mut().filter(|binding| is_hit(binding)) {
            binding.holders = if is_down { binding.holders | bit } else { binding.holders & !bit };
        }
        for &Binding { player, action, .. } in self.bindings.iter().filter(|binding| is_hit(binding)) {
            let any = self
                .bindings
                .iter()
                .any(|other| other.holders != 0 && (other.player, other.action) == (player, action));
            self.latches[player].set(action, any);
        }
        self.newest = is_down.then_some(button).or(self.newest);
    }

    pub(crate) fn release_all(&mut self) {
        self.bindings.iter_mut().for_each(|binding| binding.holders = 0);
        self.latches.iter_mut().for_each(InputLatch::release_all);
    }

    pub(crate) fn forget_presses(&mut self) {
        self.newest = None;
        self.latches.iter_mut().for_each(InputLatch::forget_presses);
    }

    pub(crate) fn take(&mut self) -> Input {
        let latches = self.latches.iter_mut().enumerate();
        latches.fold(Input::default(), |input, (player, latch)| input.with_player(player, latch.take()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{KeyCode, Pad};

    const UP: Action = Action::new(0);

    #[test]
    fn two_keys_hold_one_action_and_players_stay_apart() {
        let mut controls = Controls::default();
        for (player, key) in [(0, KeyCode::KeyW), (0, KeyCode::KeyZ), (1, KeyCode::ArrowUp)] {
            controls.bind(player, UP, key.into());
        }
        controls.set(0, KeyCode::KeyW.into(), true);
        controls.set(0, KeyCode::KeyZ.into(), true);
        assert!(controls.take().player(0).pressed(UP));
        controls.set(0, KeyCode::KeyW.into(), false);
        let input = controls.take();
        assert!(input.player(0).held(UP) && !input.player(0).pressed(UP) && !input.player(1).held(UP));
        controls.release_all();
        assert_eq!(controls.take(), Input::default());
    }

    #[test]
    fn a_gamepad_serves_its_own_player_or_else_the_first() {
        for (device, expected) in [(0, [true, false]), (1, [false, true]), (2, [true, false])] {
            let mut controls = Controls::default();
            (0..2).for_each(|player| controls.bind(player, UP, Pad::Up.into()));
            controls.set(device, Pad::Up.into(), true);
            let input = controls.take();
            assert_eq!([0, 1].map(|player| input.player(player).held(UP)), expected);
        }
    }
}
