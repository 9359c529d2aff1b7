//! Input as the simulation sees it: actions, once per tick.

use glam::{Vec2, vec2};
use serde::{Deserialize, Serialize};

/// The most players that one [`Input`] describes.
pub const MAX_PLAYERS: usize = 8;

const MAX_ACTIONS: usize = 64;

/// Something a player can do, whichever key does it.
///
/// ```
/// # use beamline_sim::Action;
/// const JUMP: Action = Action::new(0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action(u8);

impl Action {
    /// The first of the four directions. For the first player, they start out bound to the arrows,
    /// WASD, the gamepad's cross and its left stick.
    pub const LEFT: Self = Self(60);
    /// The second.
    pub const RIGHT: Self = Self(61);
    /// The third.
    pub const UP: Self = Self(62);
    /// The fourth.
    pub const DOWN: Self = Self(63);

    /// A game's own action with this number. Replays store the number, so keep it once a game has
    /// shipped.
    ///
    /// # Panics
    /// If `number` is 60 or more; in a `const`, that is a compile error.
    pub const fn new(number: u8) -> Self {
        assert!(number < Self::LEFT.0, "actions are numbered from 0 to 59");
        Self(number)
    }

    const fn bit(self) -> u64 {
        1 << self.0
    }
}

impl Action {
    const DIRECTIONS: [(Self, &str); 4] = [
        (Self::LEFT, "left"),
        (Self::RIGHT, "right"),
        (Self::UP, "up"),
        (Self::DOWN, "down"),
    ];

    /// The action that is displayed as `name`: its number, or `left`, `right`, `up` or `down`.
    pub fn named(name: &str) -> Option<Self> {
        let mut directions = Self::DIRECTIONS.into_iter();
        match directions.find(|(_, known)| known.eq_ignore_ascii_case(name)) {
            Some((direction, _)) => Some(direction),
            None => name.parse().ok().filter(|&n| n < Self::LEFT.0).map(Self),
        }
    }
}

impl std::fmt::Display for Action {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match Self::DIRECTIONS.iter().find(|(known, _)| known == self) {
            Some((_, name)) => f.write_str(name),
            None => self.0.fmt(f),
        }
    }
}

/// How far each action is pushed, from 0 to 255. It is in halves because serde knows no longer
/// array.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Amounts([[u8; MAX_ACTIONS / 2]; 2]);

impl Amounts {
    fn get(&self, action: Action) -> f32 {
        f32::from(self.0.as_flattened()[usize::from(action.0)]) / 255.0
    }

    fn set(&mut self, action: Action, amount: f32) {
        self.0.as_flattened_mut()[usize::from(action.0)] = (amount * 255.0 + 0.5) as u8;
    }
}

/// What one player does during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Actions {
    /// These three have a bit for each action.
    held: u64,
    pressed: u64,
    released: u64,
    amounts: Amounts,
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

    /// Whether it was down on the last tick, and is not now.
    pub fn released(self, action: Action) -> bool {
        self.released & action.bit() != 0
    }

    /// How far it is pushed, from 0 to 1. Only a stick or a trigger gives the values between.
    pub fn amount(self, action: Action) -> f32 {
        self.amounts.get(action)
    }

    /// From -1 to 1, out of two opposed actions.
    pub fn axis(self, negative: Action, positive: Action) -> f32 {
        self.amount(positive) - self.amount(negative)
    }

    /// Where four actions point, with y down. It is no longer than 1, so diagonals are no faster.
    pub fn vector(self, [left, right, up, down]: [Action; 4]) -> Vec2 {
        vec2(self.axis(left, right), self.axis(up, down)).clamp_length_max(1.0)
    }

    /// The [`vector`](Self::vector) of the four [built-in directions](Action::LEFT).
    pub fn direction(self) -> Vec2 {
        self.vector([Action::LEFT, Action::RIGHT, Action::UP, Action::DOWN])
    }

    /// These actions with `action` held as well. For scripts and computer players.
    #[must_use]
    pub fn holding(mut self, action: Action) -> Self {
        self.amounts.set(action, 1.0);
        Self {
            held: self.held | action.bit(),
            ..self
        }
    }

    /// These actions with `action` newly pressed, and so held.
    #[must_use]
    pub fn pressing(self, action: Action) -> Self {
        Self {
            pressed: self.pressed | action.bit(),
            ..self.holding(action)
        }
    }
}

/// What every player does during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Input {
    pub(crate) players: [Actions; MAX_PLAYERS],
    pub(crate) pointer: Option<Vec2>,
}

impl Input {
    /// The actions of a player, counted from 0. A player who does not exist does nothing.
    pub fn player(&self, player: usize) -> Actions {
        self.players.get(player).copied().unwrap_or_default()
    }

    /// Where the mouse points, in the units of the game's field. It is `None` until the mouse has
    /// been over the window.
    pub fn pointer(&self) -> Option<Vec2> {
        self.pointer
    }

    /// This input with the pointer elsewhere.
    #[must_use]
    pub fn with_pointer(self, pointer: Option<Vec2>) -> Self {
        Self {
            pointer: pointer.filter(|pointer| pointer.is_finite()),
            ..self
        }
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
/// A frame may run no tick or several. The latch keeps a press until a tick takes it, and gives it
/// to that tick alone.
#[derive(Clone, Debug)]
pub struct InputLatch {
    held: u64,
    /// For each action, the presses that no tick has taken yet.
    waiting: [u8; MAX_ACTIONS],
    amounts: Amounts,
    /// What the last tick saw held.
    seen: u64,
}

impl InputLatch {
    /// Notes whether an action is down, and how far. Saying the same thing twice changes nothing.
    pub fn set(&mut self, action: Action, down: bool, amount: f32) {
        self.amounts.set(action, amount);
        if down && !self.is_held(action) {
            self.add_press(action);
        }
        if down {
            self.held |= action.bit();
        } else {
            self.held &= !action.bit();
        }
    }

    /// Whether an action is down.
    pub fn is_held(&self, action: Action) -> bool {
        self.held & action.bit() != 0
    }

    /// Adds a press for a tick to take, whether or not the action is down.
    pub fn add_press(&mut self, action: Action) {
        let waiting = &mut self.waiting[usize::from(action.0)];
        *waiting = waiting.saturating_add(1);
    }

    /// Releases every action, as when the window loses focus. Presses already made still count.
    pub fn release_all(&mut self) {
        self.held = 0;
        self.amounts = Amounts::default();
    }

    /// Forgets the presses that no tick has taken, as after a stall in which the player could see
    /// nothing.
    pub fn forget_presses(&mut self) {
        self.waiting = [0; MAX_ACTIONS];
    }

    /// The actions for the next tick.
    pub fn take(&mut self) -> Actions {
        let mut pressed = 0;
        let mut amounts = self.amounts;
        for (number, waiting) in self.waiting.iter_mut().enumerate() {
            if *waiting == 0 {
                continue;
            }
            *waiting -= 1;
            let action = Action(number as u8);
            pressed |= action.bit();
            // A tap that is already over counts as a full push.
            if self.held & action.bit() == 0 {
                amounts.set(action, 1.0);
            }
        }
        let held = self.held | pressed;
        let released = self.seen & !held;
        self.seen = held;
        Actions {
            held,
            pressed,
            released,
            amounts,
        }
    }
}

impl Default for InputLatch {
    fn default() -> Self {
        Self {
            held: 0,
            waiting: [0; MAX_ACTIONS],
            amounts: Amounts::default(),
            seen: 0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIRE: Action = Action::DOWN;

    /// Whether `FIRE` is pressed, and whether it is held, on each of the next ticks.
    fn ticks<const N: usize>(latch: &mut InputLatch) -> [(bool, bool); N] {
        std::array::from_fn(|_| latch.take())
            .map(|actions| (actions.pressed(FIRE), actions.held(FIRE)))
    }

    #[test]
    fn a_press_reaches_exactly_one_tick_even_if_repeated() {
        let mut latch = InputLatch::default();
        latch.set(FIRE, true, 1.0);
        latch.set(FIRE, true, 1.0);
        assert_eq!(
            ticks(&mut latch),
            [(true, true), (false, true), (false, true)]
        );
    }

    #[test]
    fn two_taps_inside_one_frame_both_count() {
        let mut latch = InputLatch::default();
        for down in [true, false, true, false] {
            latch.set(FIRE, down, down.into());
        }
        assert_eq!(
            ticks(&mut latch),
            [(true, true), (true, true), (false, false)]
        );
    }

    #[test]
    fn a_stick_gives_shades_a_tap_all_and_a_release_comes_once() {
        let mut latch = InputLatch::default();
        latch.set(Action::LEFT, false, 0.2);
        assert_eq!(latch.take().direction(), vec2(-0.2, 0.0));
        latch.set(FIRE, true, 1.0);
        latch.set(FIRE, false, 0.0);
        let tapped = latch.take();
        let after = latch.take();
        let later = latch.take();
        assert!((tapped.direction().length() - 1.0).abs() < 1e-6 && tapped.amount(FIRE) == 1.0);
        assert_eq!(
            [tapped, after, later].map(|actions| actions.released(FIRE)),
            [false, true, false]
        );
    }

    #[test]
    fn players_are_separate() {
        let input = Input::default().with_player(1, Actions::default().pressing(FIRE));
        assert_eq!(
            [0, 1, 99].map(|player| input.player(player).pressed(FIRE)),
            [false, true, false]
        );
    }
}
