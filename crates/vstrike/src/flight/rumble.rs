//! What a player feels of a tick through their gamepad.

use beamline::Rumble;
use vstrike_rules::Run;
use vstrike_rules::world::Cue;

const WRECKED: Rumble = Rumble::new(1.0, 0.7);
const HURT: Rumble = Rumble::motors(0.9, 0.5, 0.25);
const BIG_BLAST: Rumble = Rumble::motors(0.6, 0.1, 0.3);
const BEAM: Rumble = Rumble::motors(0.3, 0.6, 0.15);
const SPECIAL: Rumble = Rumble::motors(0.4, 0.4, 0.2);
const CHARGED: Rumble = Rumble::motors(0.0, 0.4, 0.05);

/// The strongest thing that the last tick did to the ship in a seat, scaled by `strength`.
pub(crate) fn rumble(run: &Run, seat: usize, strength: f32) -> Option<Rumble> {
    let before = run.worlds().previous().ships[seat];
    let now = run.world().ships[seat];
    let is_heard = |sought| {
        run.world()
            .effects
            .cues
            .iter()
            .any(|&(cue, _)| cue == sought)
    };
    let felt = if now.hull < before.hull {
        if now.is_alive() { HURT } else { WRECKED }
    } else if now.grace > 0 {
        // Anything lighter would cut a hit's rumble short.
        return None;
    } else if is_heard(Cue::BigBlast) {
        BIG_BLAST
    } else if is_heard(Cue::Beam) && now.charge < before.charge {
        BEAM
    } else if now.energy < before.energy {
        SPECIAL
    } else if now.charge >= 1.0 && before.charge < 1.0 {
        CHARGED
    } else {
        return None;
    };
    let scaled = Rumble::motors(felt.low * strength, felt.high * strength, felt.seconds);
    Some(scaled)
}
