//! What the layers of every scenery are made with.

use crate::art::covering;
use crate::moment::Moment;
use beamline::{Canvas, Color};

/// The scenery's own colour, as light of this strength.
pub(super) fn glow(moment: &Moment, strength: f32) -> Color {
    Color::hex(moment.mission.level.palette.scenery)
        .intensity(strength)
        .additive()
}

/// The inside of a distant solid, with this much of the scenery's colour.
pub(super) fn shadow(moment: &Moment, share: f32) -> Color {
    let palette = &moment.mission.level.palette;
    Color::hex(palette.sky).mix(Color::hex(palette.scenery), share)
}

/// The things of a layer that are in view, one every `spacing`, each with its number and its x on
/// the field.
pub(super) fn passing(
    canvas: &Canvas,
    shift: f32,
    spacing: f32,
) -> impl Iterator<Item = (i64, f32)> + use<> {
    let view = canvas.visible();
    covering(view.min.x + shift - spacing, view.max.x + shift, spacing)
        .map(move |place| (place, place as f32 * spacing - shift))
}
