//! The left of the strip: a row of hull and weapons for each ship, and the spare ships.

use super::lettering::{MARGIN, STRIP, label};
use crate::art::{INK, SEATS, pulse};
use crate::moment::Moment;
use beamline::{Canvas, Color, Rect, Stroke, Vec2, vec2};
use vstrike_rules::Special;
use vstrike_rules::tuning::Tuning;

/// More are shown as a number.
const MOST_SPARES_SHOWN: u32 = 4;
const SPARE_SHIP: [Vec2; 4] = [
    vec2(7.0, 0.0),
    vec2(-7.0, -6.0),
    vec2(-3.0, 0.0),
    vec2(-7.0, 6.0),
];
const ROW_HEIGHT: f32 = 16.0;
const GAUGE_HEIGHT: f32 = 10.0;

pub(super) fn draw(canvas: &mut Canvas, moment: &Moment) {
    let ships = &moment.world.ships;
    let top = (STRIP - ROW_HEIGHT * (ships.len() - 1) as f32 - GAUGE_HEIGHT) * 0.5;
    for seat in ships.seats() {
        let corner = vec2(MARGIN, top + ROW_HEIGHT * seat as f32);
        row(&mut canvas.translated(corner), moment, seat);
    }
    spares(canvas, moment.world.lives.saturating_sub(1));
}

fn row(canvas: &mut Canvas, moment: &Moment, seat: usize) {
    let ship = &moment.world.ships[seat];
    let tuning = &moment.mission.tuning;
    let color = SEATS[seat];
    let area = |left: f32, width: f32| Rect::new(vec2(left, 0.0), vec2(width, GAUGE_HEIGHT));

    let hull_color = if ship.hull > 1 {
        color
    } else {
        let throb = 0.8 + pulse(moment.time, 2.0);
        moment.style.danger().intensity(throb)
    };
    let full = tuning.at(moment.world.setup.difficulty).hull;
    canvas.text("HULL", Vec2::ZERO, label());
    gauge(canvas, area(44.0, 130.0), ship.hull, full, hull_color);

    canvas.text("GUN", vec2(190.0, 0.0), label());
    gauge(
        canvas,
        area(226.0, 60.0),
        ship.power,
        tuning.gun_levels(),
        color,
    );
    charge_bar(canvas, area(226.0, 58.0), ship.charge, color);

    let name = match moment.world.setup.special {
        Special::Missiles => "MSL",
        Special::Shield => "SHD",
        Special::Emp => "EMP",
        Special::RearGun => "AFT",
    };
    let good = moment.style.good();
    let strength = if ship.energy < 1.0 { 0.3 } else { 1.0 };
    canvas.text(name, vec2(302.0, 0.0), label());
    gauge(
        canvas,
        area(338.0, 45.0),
        ship.special,
        Tuning::SPECIAL_LEVELS,
        good.intensity(strength),
    );
    charge_bar(canvas, area(338.0, 43.0), ship.energy.fract(), good);
}

fn spares(canvas: &mut Canvas, count: u32) {
    let place = |index: u32| vec2(930.0 + index as f32 * 20.0, STRIP * 0.5);
    let drawn = if count > MOST_SPARES_SHOWN { 1 } else { count };
    for spare in 0..drawn {
        canvas.polygon(
            SPARE_SHIP.map(|corner| place(spare) + corner),
            Stroke::new(1.4, INK),
        );
    }
    if count > drawn {
        canvas.text(format_args!("x{count}"), place(1) - 5.0, label());
    }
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
fn charge_bar(canvas: &mut Canvas, gauge: Rect, share: f32, color: Color) {
    if share > 0.0 {
        let start = vec2(gauge.min.x, gauge.max.y + 3.0);
        let stroke = Stroke::new(2.2, color.intensity(0.6 + share.powi(8)));
        canvas.line(start, start + Vec2::X * gauge.size().x * share, stroke);
    }
}
