//! From buttons to actions.

use crate::{Action, Bindings, Button, Input, KeyCode, MAX_PLAYERS, Pad, Vec2};
use beamline_sim::InputLatch;
use std::collections::VecDeque;
use std::time::Instant;

/// How far a stick or trigger must travel to go down.
const PRESS_TRAVEL: f32 = 0.42;
/// It goes up again only under this, so that it cannot chatter.
const RELEASE_TRAVEL: f32 = 0.32;
/// More buttons than all the players can hold at once.
const MOST_PUSHES: usize = 64;

/// What the built-in directions are bound to at first.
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

/// A press of an action that no tick has seen yet.
#[derive(Clone, Copy, Debug)]
struct Press {
    at: Instant,
    player: usize,
    action: Action,
}

/// A button that is not at rest.
#[derive(Clone, Copy, Debug)]
struct Push {
    /// The gamepad's number; 0 for the keyboard and mouse.
    device: usize,
    button: Button,
    amount: f32,
    is_down: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Controls {
    pub(crate) bindings: Bindings,
    pushes: Vec<Push>,
    /// The latest, oldest first.
    presses: VecDeque<Press>,
    latches: [InputLatch; MAX_PLAYERS],
    /// The last button that went down and when, until a tick takes it.
    newest: Option<(Button, Instant)>,
    pub(crate) pointer: Option<Vec2>,
}

impl Controls {
    pub(crate) fn with_directions() -> Self {
        let mut controls = Self::default();
        for (action, keys, pads) in DIRECTIONS {
            for key in keys {
                controls.bind(0, action, key.into());
            }
            for pad in pads {
                controls.bind(0, action, pad.into());
            }
        }
        controls
    }

    /// A copy with room for every finger, so that pressing does not allocate.
    pub(crate) fn for_play(&self) -> Self {
        Self {
            pushes: Vec::with_capacity(MOST_PUSHES),
            presses: VecDeque::with_capacity(MOST_PUSHES),
            ..self.clone()
        }
    }

    pub(crate) fn bind(&mut self, player: usize, action: Action, button: Button) {
        self.bindings.buttons_mut(player, action).push(button);
    }

    pub(crate) fn unbind(&mut self, player: usize, action: Action) {
        if let Some(latch) = self.latches.get_mut(player) {
            self.bindings.buttons_mut(player, action).clear();
            latch.set(action, false, 0.0);
        }
    }

    /// Replaces the buttons of each action that `bindings` has.
    pub(crate) fn rebind(&mut self, bindings: &Bindings) {
        for (player, action, buttons) in bindings.iter() {
            self.unbind(player, action);
            self.bindings.buttons_mut(player, action).extend(buttons);
        }
    }

    /// Puts a key or mouse button down or up.
    pub(crate) fn set(&mut self, button: impl Into<Button>, is_down: bool) {
        self.push(0, button.into(), is_down.into());
    }

    /// Moves a button, and says whether that put it down. `device` numbers the gamepads.
    pub(crate) fn push(&mut self, device: usize, button: Button, amount: f32) -> bool {
        let is_same = |push: &Push| push.device == device && push.button == button;
        let was_down = self.pushes.iter().any(|push| is_same(push) && push.is_down);
        let travel = if was_down {
            RELEASE_TRAVEL
        } else {
            PRESS_TRAVEL
        };
        let push = Push {
            device,
            button,
            amount,
            is_down: amount > travel,
        };
        self.pushes.retain(|old| !is_same(old));
        if amount > 0.0 {
            self.pushes.push(push);
        }

        let now = Instant::now();
        for (player, action) in self.bindings.actions(button) {
            if !serves(&self.bindings, &push, player) {
                continue;
            }
            let latch = &mut self.latches[player];
            let (is_down, amount) = state(&self.bindings, &self.pushes, player, action);
            if is_down && !latch.is_held(action) {
                if self.presses.len() == MOST_PUSHES {
                    self.presses.pop_front();
                }
                self.presses.push_back(Press {
                    at: now,
                    player,
                    action,
                });
            }
            latch.set(action, is_down, amount);
        }
        let is_new = push.is_down && !was_down;
        if is_new {
            self.newest = Some((button, now));
        }
        is_new
    }

    /// The player whom a gamepad serves.
    pub(crate) fn player_of_gamepad(&self, device: usize) -> usize {
        player_of_gamepad(&self.bindings, device)
    }

    pub(crate) fn release_gamepad(&mut self, device: usize) {
        let is_on_it = |push: &&Push| push.device == device && push.button.is_pad();
        while let Some(push) = self.pushes.iter().find(is_on_it) {
            self.push(device, push.button, 0.0);
        }
    }

    pub(crate) fn release_all(&mut self) {
        self.pushes.clear();
        for latch in &mut self.latches {
            latch.release_all();
        }
    }

    /// Forgets the presses that no tick has taken, apart from those made after `moment`.
    pub(crate) fn forget_presses_until(&mut self, moment: Instant) {
        self.newest.take_if(|(_, at)| *at <= moment);
        self.presses.retain(|press| press.at > moment);
        for latch in &mut self.latches {
            latch.forget_presses();
        }
        for press in &self.presses {
            self.latches[press.player].add_press(press.action);
        }
    }

    /// The last button that went down since this was last asked.
    pub(crate) fn take_newest(&mut self) -> Option<Button> {
        self.newest.take().map(|(button, _)| button)
    }

    /// The input of the next tick.
    pub(crate) fn take(&mut self) -> Input {
        self.presses.clear();
        let mut input = Input::default().with_pointer(self.pointer);
        for (player, latch) in self.latches.iter_mut().enumerate() {
            input = input.with_player(player, latch.take());
        }
        input
    }
}

/// An action is down while any of its buttons is, and as far as the furthest.
fn state(bindings: &Bindings, pushes: &[Push], player: usize, action: Action) -> (bool, f32) {
    let buttons = bindings.buttons(player, action);
    let mut is_down = false;
    let mut amount = 0.0_f32;
    for push in pushes {
        if buttons.contains(&push.button) && serves(bindings, push, player) {
            is_down |= push.is_down;
            amount = amount.max(push.amount);
        }
    }
    (is_down, amount)
}

fn serves(bindings: &Bindings, push: &Push, player: usize) -> bool {
    !push.button.is_pad() || player == player_of_gamepad(bindings, push.device)
}

/// Each gamepad serves the player of its number, or the first player if that one has no gamepad
/// buttons.
fn player_of_gamepad(bindings: &Bindings, device: usize) -> usize {
    let mut theirs = bindings.iter().filter(|(player, ..)| *player == device);
    if theirs.any(|(_, _, buttons)| buttons.iter().any(|button| button.is_pad())) {
        device
    } else {
        0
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
    fn only_the_presses_until_a_moment_are_forgotten() {
        let mut controls = Controls::with_directions();
        let tap = |controls: &mut Controls, key: KeyCode| {
            std::thread::sleep(std::time::Duration::from_millis(1));
            controls.set(key, true);
            controls.set(key, false);
        };
        tap(&mut controls, KeyCode::KeyA);
        tap(&mut controls, KeyCode::KeyD);
        let moment = Instant::now();
        for _ in 0..3 {
            tap(&mut controls, KeyCode::KeyD);
        }
        controls.forget_presses_until(moment);
        assert_eq!(controls.take_newest(), Some(KeyCode::KeyD.into()));
        let ticks = [(); 4].map(|()| controls.take().player(0).direction().x);
        assert_eq!(ticks, [1.0, 1.0, 1.0, 0.0]);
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
            controls.bind(0, UP, Pad::Up.into());
            controls.bind(1, UP, Pad::Up.into());
            controls.push(device, Pad::Up.into(), 1.0);
            let input = controls.take();
            assert_eq!([0, 1].map(|player| input.player(player).held(UP)), expected);
        }
    }
}
