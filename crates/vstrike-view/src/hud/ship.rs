//! The top left corner: hull, weapons and spare ships.

use super::lettering::{MARGIN, label};
use crate::art::{INK, pulse};
use crate::moment::Moment;
use beamline::{Canvas, Color, Rect, Stroke, Vec2, vec2};
use vstrike_rules::Special;
use vstrike_rules::tuning::Tuning;

/// There is room for no more.
const MOST_SPARES_SHOWN: u32 = 5;
const SPARE_SHIP: [Vec2; 4] = [
    vec2(7.0, 0.0),
    vec2(-7.0, -6.0),
    vec2(-3.0, 0.0),
    vec2(-7.0, 6.0),
];

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    hull(canvas, moment);
    gun(canvas, moment);
    special(canvas, moment);
    let ship = &moment.world.ship;
    let good = moment.style.good();
    charge_bar(canvas, MARGIN + 44.0, 78.0, ship.charge, INK);
    charge_bar(canvas, MARGIN + 186.0, 42.0, ship.energy.fract(), good);
    let spares = moment.world.lives.saturating_sub(1);
    for spare in 1..=spares.min(MOST_SPARES_SHOWN) {
        let at = vec2(MARGIN + 240.0 + spare as f32 * 20.0, 25.0);
        canvas.polygon(SPARE_SHIP.map(|corner| at + corner), Stroke::new(1.4, INK));
    }
}

fn hull(canvas: &mut Canvas, moment: &Moment) {
    let hull = moment.world.ship.hull;
    let full = moment.mission.tuning.at(moment.world.setup.difficulty).hull;
    let color = if hull > 1 {
        INK
    } else {
        let throb = 0.8 + pulse(moment.time, 2.0);
        moment.style.danger().intensity(throb)
    };
    canvas.text("HULL", vec2(MARGIN, 20.0), label());
    let area = Rect::new(vec2(MARGIN + 48.0, 18.0), vec2(190.0, 14.0));
    gauge(canvas, area, hull, full, color);
}

fn gun(canvas: &mut Canvas, moment: &Moment) {
    canvas.text("GUN", vec2(MARGIN, 43.0), label());
    let area = Rect::new(vec2(MARGIN + 44.0, 44.0), vec2(80.0, 8.0));
    let levels = moment.mission.tuning.gun_levels();
    gauge(canvas, area, moment.world.ship.power, levels, INK);
}

fn special(canvas: &mut Canvas, moment: &Moment) {
    let ship = &moment.world.ship;
    let name = match moment.world.setup.special {
        Special::Missiles => "MSL",
        Special::Shield => "SHD",
        Special::Emp => "EMP",
        Special::RearGun => "AFT",
    };
    canvas.text(name, vec2(MARGIN + 146.0, 43.0), label());
    let area = Rect::new(vec2(MARGIN + 186.0, 44.0), vec2(44.0, 8.0));
    let is_recharging = ship.energy < 1.0;
    let strength = if is_recharging { 0.3 } else { 1.0 };
    let color = moment.style.good().intensity(strength);
    gauge(canvas, area, ship.special, Tuning::SPECIAL_LEVELS, color);
}

/// A row of slanted cells, the first `lit` of them filled.
fn gauge(canvas: &mut Canvas, area: Rect, lit: u32, cells: u32, color: Color) {
    let size = area.size();
    let step = size.x / cells as f32;
    let gap = (step * 0.3).min(5.0);
    let width = step - gap;
    let slant = size.y * 0.4;
    let shape = [
        vec2(slant, 0.0),
        vec2(slant + width, 0.0),
        vec2(width, size.y),
        vec2(0.0, size.y),
    ];
    for cell in 0..cells {
        let corners = shape.map(|corner| area.min + corner + Vec2::X * step * cell as f32);
        if cell < lit {
            canvas.fill_polygon(corners, color.intensity(0.5));
            canvas.polygon(corners, Stroke::new(1.2, color.intensity(1.3)));
        } else {
            canvas.polygon(corners, Stroke::new(1.2, color.intensity(0.14)));
        }
    }
}

/// A line under a weapon's gauge, which brightens as it is about to be full.
fn charge_bar(canvas: &mut Canvas, left: f32, width: f32, share: f32, color: Color) {
    if share > 0.0 {
        let stroke = Stroke::new(2.5, color.intensity(0.6 + share.powi(8)));
        canvas.line(vec2(left, 59.0), vec2(left + width * share, 59.0), stroke);
    }
}
