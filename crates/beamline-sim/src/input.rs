//! Input as the simulation sees it: actions, once per tick.

use serde::{Deserialize, Serialize};

/// The most players that one [`Input`] describes.
pub const MAX_PLAYERS: usize = 8;

const MAX_ACTIONS: usize = 64;

/// Something a player can do, whichever key does it.
///
/// ```
/// const JUMP: beamline_sim::Action = beamline_sim::Action::new(0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action(u8);

impl Action {
    /// The action with this number. Replays store the number, so keep it once a game has shipped.
    ///
    /// # Panics
    /// If `number` is 64 or more; in a `const`, that is a compile error.
    pub const fn new(number: u8) -> Self {
        assert!((number as usize) < MAX_ACTIONS, "actions are numbered from 0 to 63");
        Self(number)
    }

    const fn bit(self) -> u64 {
        1 << self.0
    }
}

/// What one player does during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Actions {
    held: u64,
    pressed: u64,
}

impl Actions {
    /// Whether the action is down. A tap shorter than a tick is down for one tick.
    pub fn held(self, action: Action) -> bool {
        self.held & action.bit() != 0
    }

    /// Whether the action went down on this tick. Each press reaches exactly one tick.
    pub fn pressed(self, action: Action) -> bool {
        self.pressed & action.bit() != 0
    }

    /// -1, 0 or 1, from two opposed actions.
    pub fn axis(self, negative: Action, positive: Action) -> f32 {
        f32::from(self.held(positive)) - f32::from(self.held(negative))
    }

    /// These actions with `action` held as well. For scripts and computer players.
    #[must_use]
    pub fn holding(self, action: Action) -> Self {
        Self { held: self.held | action.bit(), ..self }
    }

    /// These actions with `action` newly pressed, and so held.
    #[must_use]
    pub fn pressing(self, action: Action) -> Self {
        Self { pressed: self.pressed | action.bit(), ..self.holding(action) }
    }
}

/// What every player does during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub(crate) players: [Actions; MAX_PLAYERS],
}

impl Input {
    /// The actions of a player, counted from 0. A player who does not exist does nothing.
    pub fn player(&self, player: usize) -> Actions {
        self.players.get(player).copied().unwrap_or_default()
    }

    /// This input with one player's actions replaced.
    ///
    /// # Panics
    /// If `player` is [`MAX_PLAYERS`] or more.
    #[must_use]
    pub fn with_player(mut self, player: usize, actions: Actions) -> Self {
        self.players[player] = actions;
        self
    }
}

impl From<Actions> for Input {
    /// The input of a game with one player.
    fn from(actions: Actions) -> Self {
        Self::default().with_player(0, actions)
    }
}

/// Collects one player's presses as they happen, and deals them out to ticks.
///
/// A frame may run no tick or several. The latch keeps a press until a tick takes it, and gives it to that tick alone.
#[derive(Clone, Debug)]
pub struct InputLatch {
    held: u64,
    waiting: [u8; MAX_ACTIONS],
}

impl InputLatch {
    /// Notes that an action went down or up. Saying the same thing twice changes nothing.
    pub fn set(&mut self, action: Action, down: bool) {
        if down && self.held & action.bit() == 0 {
            let waiting = &mut self.waiting[usize::from(action.0)];
            *waiting = waiting.saturating_add(1);
        }
        self.held = if down { self.held | action.bit() } else { self.held & !action.bit() };
    }

    /// Releases every action, as when the window loses focus. Presses already made still count.
    pub fn release_all(&mut self) {
        self.held = 0;
    }

    /// Forgets the presses that no tick has taken, as after a stall in which the player could see nothing.
    pub fn forget_presses(&mut self) {
        self.waiting = [0; MAX_ACTIONS];
    }

    /// The actions for the next tick.
    pub fn take(&mut self) -> Actions {
        let mut pressed = 0;
        for (number, waiting) in self.waiting.iter_mut().enumerate().filter(|(_, waiting)| **waiting > 0) {
            *waiting -= 1;
            pressed |= 1 << number;
        }
        Actions { held: self.held | pressed, pressed }
    }
}

impl Default for InputLatch {
    fn default() -> Self {
        Self { held: 0, waiting: [0; MAX_ACTIONS] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRE: Action = Action::new(63);

    fn ticks<const N: usize>(latch: &mut InputLatch) -> [(bool, bool); N] {
        std::array::from_fn(|_| latch.take()).map(|actions| (actions.pressed(FIRE), actions.held(FIRE)))
    }

    #[test]
    fn a_press_reaches_exactly_one_tick_even_if_repeated() {
        let mut latch = InputLatch::default();
        latch.set(FIRE, true);
        latch.set(FIRE, true);
        assert_eq!(ticks(&mut latch), [(true, true), (false, true), (false, true)]);
    }

    #[test]
    fn two_taps_inside_one_frame_both_count() {
        let mut latch = InputLatch::default();
        for down in [true, false, true, false] {
            latch.set(FIRE, down);
        }
        assert_eq!(ticks(&mut latch), [(true, true), (true, true), (false, false)]);
    }

    #[test]
    fn players_are_separate() {
        let input = Input::default().with_player(1, Actions::default().pressing(FIRE));
        assert_eq!([0, 1, 99].map(|player| input.player(player).pressed(FIRE)), [false, true, false]);
    }
}
