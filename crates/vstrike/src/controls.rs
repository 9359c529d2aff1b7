//! The keys.

use beamline::KeyCode::*;
use beamline::{Action, App};
use vstrike_rules::action::{DOWN, FIRE, LEFT, RIGHT, UP};

/// Menu actions, numbered clear of the ship's.
pub(crate) const CONFIRM: Action = Action::new(32);
pub(crate) const BACK: Action = Action::new(33);

/// The engine, set up for vstrike.
pub fn app() -> App {
    App::new("vstrike")
        .bind(LEFT, &[ArrowLeft, KeyA])
        .bind(RIGHT, &[ArrowRight, KeyD])
        .bind(UP, &[ArrowUp, KeyW])
        .bind(DOWN, &[ArrowDown, KeyS])
        .bind(FIRE, &[Space, KeyZ, KeyJ])
        .bind(CONFIRM, &[Enter, NumpadEnter, Space, KeyZ, KeyJ])
        .bind(BACK, &[Escape, KeyP, Pause])
}
