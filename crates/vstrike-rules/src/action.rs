//! What the ship can be told. Replays store these numbers.

use beamline_sim::Action;

/// Thrust left.
pub const LEFT: Action = Action::new(0);
/// Thrust right.
pub const RIGHT: Action = Action::new(1);
/// Thrust up.
pub const UP: Action = Action::new(2);
/// Thrust down.
pub const DOWN: Action = Action::new(3);
/// Fire while held.
pub const FIRE: Action = Action::new(4);
/// Charge the beam while held, and fire it when let go.
pub const CHARGE: Action = Action::new(5);
/// Throw the pod, or call it back.
pub const POD: Action = Action::new(6);
/// Use the shield or the EMP.
pub const SPECIAL: Action = Action::new(7);
/// Fly slowly and fire narrowly while held.
pub const FOCUS: Action = Action::new(8);
