//! From physical keys to actions.

use crate::{Action, Input, InputLatch, KeyCode, MAX_PLAYERS};

#[derive(Clone, Copy, Debug)]
struct Binding {
    key: KeyCode,
    player: usize,
    action: Action,
    is_down: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Keyboard {
    bindings: Vec<Binding>,
    latches: [InputLatch; MAX_PLAYERS],
}

impl Keyboard {
    pub(crate) fn bind(&mut self, player: usize, action: Action, key: KeyCode) {
        assert!(player < MAX_PLAYERS, "players are numbered from 0 to {}", MAX_PLAYERS - 1);
        self.bindings.push(Binding { key, player, action, is_down: false });
    }

    /// An action is down while any of its keys is.
    pub(crate) fn set(&mut self, key: KeyCode, is_down: bool) {
        self.bindings.iter_mut().filter(|binding| binding.key == key).for_each(|binding| binding.is_down = is_down);
        for &Binding { player, action, .. } in self.bindings.iter().filter(|binding| binding.key == key) {
            let any =
                self.bindings.iter().any(|other| other.is_down && (other.player, other.action) == (player, action));
            self.latches[player].set(action, any);
        }
    }

    pub(crate) fn release_all(&mut self) {
        self.bindings.iter_mut().for_each(|binding| binding.is_down = false);
        self.latches.iter_mut().for_each(InputLatch::release_all);
    }

    pub(crate) fn forget_presses(&mut self) {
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

    const UP: Action = Action::new(0);

    #[test]
    fn two_keys_hold_one_action_and_players_stay_apart() {
        let mut keyboard = Keyboard::default();
        for (player, key) in [(0, KeyCode::KeyW), (0, KeyCode::KeyZ), (1, KeyCode::ArrowUp)] {
            keyboard.bind(player, UP, key);
        }
        keyboard.set(KeyCode::KeyW, true);
        keyboard.set(KeyCode::KeyZ, true);
        assert!(keyboard.take().player(0).pressed(UP));
        keyboard.set(KeyCode::KeyW, false);
        let input = keyboard.take();
        assert!(input.player(0).held(UP) && !input.player(0).pressed(UP) && !input.player(1).held(UP));
        keyboard.release_all();
        assert_eq!(keyboard.take(), Input::default());
    }
}
