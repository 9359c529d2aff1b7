//! The buttons of the menus. They cannot be rebound, so no setting can lock a player out.

use beamline::{Action, Actions, App, Button, Context, KeyCode, Mouse, Pad, Rect, Vec2};
use vstrike_rules::FIELD;
use vstrike_rules::world::MOST_SHIPS;

// These are numbered clear of the ship's actions.
pub(crate) const CONFIRM: Action = Action::new(32);
pub(crate) const BACK: Action = Action::new(33);
pub(crate) const PAUSE: Action = Action::new(34);
pub(crate) const CLICK: Action = Action::new(35);
pub(crate) const WHEEL_UP: Action = Action::new(36);
pub(crate) const WHEEL_DOWN: Action = Action::new(37);
pub(crate) const ERASE: Action = Action::new(38);

pub(super) const GAMEPAD: [(Action, &[Pad]); 8] = [
    (CONFIRM, &[Pad::South]),
    (BACK, &[Pad::East, Pad::Start]),
    (PAUSE, &[Pad::Start]),
    (ERASE, &[Pad::West]),
    (Action::LEFT, &[Pad::StickLeft, Pad::Left]),
    (Action::RIGHT, &[Pad::StickRight, Pad::Right]),
    (Action::UP, &[Pad::StickUp, Pad::Up]),
    (Action::DOWN, &[Pad::StickDown, Pad::Down]),
];

const PAUSE_KEYS: [KeyCode; 3] = [KeyCode::Escape, KeyCode::KeyP, KeyCode::Pause];

/// A held arrow does not repeat for this many ticks, about a third of a second.
const REPEAT_DELAY: u32 = 42;
/// Then it repeats once in this many, twelve times a second.
const REPEAT_INTERVAL: u32 = 10;

pub(crate) fn bind_menus(app: App) -> App {
    use KeyCode::{Backspace, Delete, Enter, KeyJ, KeyZ, NumpadEnter, Space};
    let mut app = app
        .bind(CONFIRM, &[Enter, NumpadEnter, Space, KeyZ, KeyJ])
        .bind(BACK, &PAUSE_KEYS)
        .bind(BACK, &[Mouse::Right, Mouse::Back])
        .bind(PAUSE, &PAUSE_KEYS)
        .bind(ERASE, &[Delete, Backspace])
        .bind(CLICK, &[Mouse::Left])
        .bind(WHEEL_UP, &[Mouse::WheelUp])
        .bind(WHEEL_DOWN, &[Mouse::WheelDown]);
    for (action, buttons) in GAMEPAD {
        app = app.bind(action, buttons);
    }
    app
}

/// What the players do together, since either may work a menu.
pub(crate) fn menu_actions(context: &Context) -> Actions {
    let mut actions = context.actions();
    for seat in 1..MOST_SHIPS {
        let theirs = context.input().player(seat);
        for (action, _) in GAMEPAD {
            if theirs.pressed(action) {
                actions = actions.pressing(action);
            } else if theirs.held(action) {
                actions = actions.holding(action);
            }
        }
    }
    actions
}

/// Where the mouse is on the field.
pub(crate) fn pointer(context: &Context) -> Option<Vec2> {
    let to_window = Rect::new(Vec2::ZERO, FIELD).fitted_in(&context.field());
    let in_window = context.input().pointer()?;
    Some(to_window.inverse().transform_point2(in_window)).filter(|at| at.is_finite())
}

/// Whether this button pauses the game, and so cannot be given to the ship.
pub(super) fn pauses(button: Button) -> bool {
    match button {
        Button::Key(key) => PAUSE_KEYS.contains(&key),
        _ => button == Button::Pad(Pad::Start),
    }
}

/// Which arrows count on one tick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrows {
    pub(crate) left: bool,
    pub(crate) right: bool,
    pub(crate) up: bool,
    pub(crate) down: bool,
}

impl Arrows {
    /// Those that have just gone down.
    pub(crate) fn pressed(actions: Actions) -> Self {
        Self::those(|arrow| actions.pressed(arrow))
    }

    fn those(counts: impl Fn(Action) -> bool) -> Self {
        Self {
            left: counts(Action::LEFT),
            right: counts(Action::RIGHT),
            up: counts(Action::UP),
            down: counts(Action::DOWN),
        }
    }

    fn any(self) -> bool {
        self.left || self.right || self.up || self.down
    }
}

/// Makes a held arrow count again and again, on a gamepad as on a keyboard.
#[derive(Debug, Default)]
pub(crate) struct Repeater {
    /// Ticks since an arrow went down, while one is held.
    held_for: Option<u32>,
}

impl Repeater {
    /// The arrows that are pressed or repeat on this tick.
    pub(crate) fn tick(&mut self, actions: Actions) -> Arrows {
        self.held_for = if Arrows::pressed(actions).any() {
            Some(0)
        } else if Arrows::those(|arrow| actions.held(arrow)).any() {
            self.held_for.map(|ticks| ticks.saturating_add(1))
        } else {
            None
        };
        let is_due = self
            .held_for
            .is_some_and(|ticks| ticks >= REPEAT_DELAY && ticks.is_multiple_of(REPEAT_INTERVAL));
        Arrows::those(|arrow| actions.pressed(arrow) || (is_due && actions.held(arrow)))
    }
}
