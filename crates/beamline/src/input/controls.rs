//! From buttons to actions.

use crate::{Action, Button, Input, KeyCode, MAX_PLAYERS, Pad, Vec2};
use beamline_sim::InputLatch;

/// A stick or trigger goes down past the first and up under the second, so that it cannot chatter.
const TRAVEL: [f32; 2] = [0.42, 0.32];
const DIRECTIONS: [(Action, [KeyCode; 2], [Pad; 2]); 4] = [
    (
        Action::LEFT,
        [KeyCode::ArrowLeft, KeyCode::KeyA],
        [Pad::StickLeft, Pad::Left],
    ),
    (
        Action::RIGHT,
        [KeyCode::ArrowRight, KeyCode::KeyD],
        [Pad::StickRight, Pad::Right],
    ),
    (
        Action::UP,
        [KeyCode::ArrowUp, KeyCode::KeyW],
        [Pad::StickUp, Pad::Up],
    ),
    (
        Action::DOWN,
        [KeyCode::ArrowDown, KeyCode::KeyS],
        [Pad::StickDown, Pad::Down],
    ),
];

#[derive(Clone, Copy, Debug)]
struct Binding {
    button: Button,
    player: usize,
    action: Action,
}

/// A button that is not at rest.
#[derive(Clone, Copy, Debug)]
struct Push {
    device: usize,
    button: Button,
    amount: f32,
    is_down: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Controls {
    bindings: Vec<Binding>,
    pushes: Vec<Push>,
    latches: [InputLatch; MAX_PLAYERS],
    /// The last button that went down, until a tick takes it.
    pub(crate) newest: Option<Button>,
    pub(crate) pointer: Option<Vec2>,
}

fn is_pad(button: Button) -> bool {
    matches!(button, Button::Pad(_))
}

impl Controls {
    pub(crate) fn with_directions() -> Self {
        let mut controls = Self::default();
        for (action, keys, pads) in DIRECTIONS {
            keys.map(Button::Key)
                .into_iter()
                .chain(pads.map(Button::Pad))
                .for_each(|button| controls.bind(0, action, button));
        }
        controls
    }

    /// A copy with room for every finger, so that pressing does not allocate.
    pub(crate) fn for_play(&self) -> Self {
        Self {
            pushes: Vec::with_capacity(64),
            ..self.clone()
        }
    }

    pub(crate) fn bind(&mut self, player: usize, action: Action, button: Button) {
        assert!(
            player < MAX_PLAYERS,
            "players are numbered from 0 to {}",
            MAX_PLAYERS - 1
        );
        self.bindings.push(Binding {
            button,
            player,
            action,
        });
    }

    pub(crate) fn unbind(&mut self, player: usize, action: Action) {
        self.bindings
            .retain(|binding| (binding.player, binding.action) != (player, action));
        self.latches
            .get_mut(player)
            .into_iter()
            .for_each(|latch| latch.set(action, false, 0.0));
    }

    pub(crate) fn set(&mut self, button: impl Into<Button>, is_down: bool) {
        self.push(0, button.into(), is_down.into());
    }

    /// Moves a button, and says whether that put it down. `device` numbers the gamepads.
    pub(crate) fn push(&mut self, device: usize, button: Button, amount: f32) -> bool {
        let was_down = self
            .pushes
            .extract_if(.., |push| (push.device, push.button) == (device, button))
            .any(|push| push.is_down);
        let push = Push {
            device,
            button,
            amount,
            is_down: amount > TRAVEL[usize::from(was_down)],
        };
        self.pushes.extend((amount > 0.0).then_some(push));
        for index in 0..self.bindings.len() {
            let binding @ Binding { player, action, .. } = self.bindings[index];
            if self.serves(&push, &binding) {
                // An action is down while any of its buttons is, and as far as the furthest.
                let own = self
                    .bindings
                    .iter()
                    .filter(|other| (other.player, other.action) == (player, action));
                let pushes = self
                    .pushes
                    .iter()
                    .filter(|push| own.clone().any(|binding| self.serves(push, binding)));
                let (is_down, amount) = pushes.fold((false, 0.0), |all, push| {
                    (all.0 || push.is_down, push.amount.max(all.1))
                });
                self.latches[player].set(action, is_down, amount);
            }
        }
        let is_new = push.is_down && !was_down;
        self.newest = is_new.then_some(button).or(self.newest);
        is_new
    }

    /// Each gamepad serves the player of its number, or the first player if that one has no gamepad
    /// buttons.
    fn serves(&self, push: &Push, binding: &Binding) -> bool {
        let has_own = || {
            self.bindings
                .iter()
                .any(|other| other.player == push.device && is_pad(other.button))
        };
        binding.button == push.button
            && (!is_pad(push.button) || binding.player == if has_own() { push.device } else { 0 })
    }

    pub(crate) fn release_gamepad(&mut self, device: usize) {
        while let Some(push) = self
            .pushes
            .iter()
            .find(|push| push.device == device && is_pad(push.button))
        {
            self.push(device, push.button, 0.0);
        }
    }

    pub(crate) fn release_all(&mut self) {
        self.pushes.clear();
        self.latches.iter_mut().for_each(InputLatch::release_all);
    }

    pub(crate) fn forget_presses(&mut self) {
        self.newest = None;
        self.latches.iter_mut().for_each(InputLatch::forget_presses);
    }

    pub(crate) fn take(&mut self) -> Input {
        let latches = self.latches.iter_mut().enumerate();
        latches.fold(
            Input::default().with_pointer(self.pointer),
            |input, (player, latch)| input.with_player(player, latch.take()),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const UP: Action = Action::new(0);

    #[test]
    fn two_keys_hold_one_action_and_players_stay_apart() {
        let mut controls = Controls::default();
        for (player, key) in [
            (0, KeyCode::KeyW),
            (0, KeyCode::KeyZ),
            (1, KeyCode::ArrowUp),
        ] {
            controls.bind(player, UP, key.into());
        }
        controls.set(KeyCode::KeyW, true);
        controls.set(KeyCode::KeyZ, true);
        assert!(controls.take().player(0).pressed(UP));
        controls.set(KeyCode::KeyW, false);
        let input = controls.take();
        assert!(
            input.player(0).held(UP) && !input.player(0).pressed(UP) && !input.player(1).held(UP)
        );
        controls.release_all();
        assert!(controls.take().player(0).released(UP));
        assert_eq!(controls.take(), Input::default());
    }

    #[test]
    fn a_stick_steers_finely_and_does_not_chatter() {
        let mut controls = Controls::with_directions();
        let states = [0.4, 0.5, 0.4, 0.45, 0.2, 1.0].map(|amount| {
            controls.push(3, Pad::StickLeft.into(), amount);
            let actions = controls.take().player(0);
            assert!((actions.direction().x + amount).abs() < 0.003);
            actions.held(Action::LEFT)
        });
        assert_eq!(states, [false, true, true, true, false, true]);
    }

    #[test]
    fn a_gamepad_serves_its_own_player_or_else_the_first() {
        for (device, expected) in [(0, [true, false]), (1, [false, true]), (2, [true, false])] {
            let mut controls = Controls::default();
            (0..2).for_each(|player| controls.bind(player, UP, Pad::Up.into()));
            controls.push(device, Pad::Up.into(), 1.0);
            let input = controls.take();
            assert_eq!([0, 1].map(|player| input.player(player).held(UP)), expected);
        }
    }
}
