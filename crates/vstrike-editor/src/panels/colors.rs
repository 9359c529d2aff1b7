//! Colours for the panels.

use beamline::egui::Color32;

/// For problems and deaths.
pub(super) const ALARM: Color32 = Color32::from_rgb(255, 110, 130);

/// From `0xrrggbb`.
pub(super) fn color(rgb: u32) -> Color32 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}
