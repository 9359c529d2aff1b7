//! What can kill is easy to see in every built-in level.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::{Image, Quality, Resources, Vec2};
use beamline_draw::DrawList;
use beamline_raster::Rasterizer;
use std::collections::BTreeSet;
use std::f32::consts::TAU;
use std::ops::Range;
use std::sync::Arc;
use vstrike_rules::enemy::Shot;
use vstrike_rules::{Autopilot, FIELD, Mission, Run, Setup, ticks};
use vstrike_view::{Moment, Style, draw_world};

/// The hues, in degrees, of enemies' shots and of the ship's bolts.
const PINK: Range<f32> = -50.0..12.0;
const CYAN: Range<f32> = 170.0..215.0;
/// A colour that is paler than this has no hue to speak of.
const LEAST_SATURATION: f32 = 0.2;

/// How far from an orb's centre its dark rim is, and what lies around it.
const RIM: f32 = 8.0;
const SURROUNDINGS: f32 = 22.0;
/// By how much of the range from black to white its core must outshine both.
const LEAST_CONTRAST: f32 = 0.4;

fn campaign() -> impl Iterator<Item = (&'static str, Mission)> {
    let levels = vstrike_assets::LEVELS.iter();
    levels.map(|&(name, text)| (name, Mission::from_text(name, text).unwrap()))
}

fn has_hue(color: u32, hues: Range<f32>) -> bool {
    let [_, red, green, blue] = color.to_be_bytes().map(f32::from);
    let (most, least) = (red.max(green).max(blue), red.min(green).min(blue));
    let hue = f32::atan2(3.0_f32.sqrt() * (green - blue), 2.0 * red - green - blue).to_degrees();
    most - least > most * LEAST_SATURATION && (hues.contains(&hue) || hues.contains(&(hue + 360.0)))
}

#[test]
fn nothing_else_has_the_colour_of_shots() {
    assert!(has_hue(0xff1850, PINK) && has_hue(0xff28c8, PINK) && has_hue(0x48c8ff, CYAN));
    let mut faults = BTreeSet::new();
    for (name, mission) in campaign() {
        let it = &mission.level.palette;
        let palette = [it.sky, it.horizon, it.haze, it.scenery, it.terrain];
        if palette.into_iter().any(|color| has_hue(color, PINK)) {
            faults.insert(format!("the palette of {name} has pink"));
        }
        for kind in &mission.kinds {
            if has_hue(kind.shape.color, PINK) {
                faults.insert(format!("{} is pink", kind.name));
            }
            // A wall or a limb is too large to be taken for a bolt.
            let is_small = !kind.is_solid() && !kind.is_indestructible;
            if is_small && has_hue(kind.shape.color, CYAN) {
                faults.insert(format!("{} is cyan", kind.name));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

fn grey(picture: &Image, at: Vec2) -> f32 {
    let [red, green, blue, _] = picture.pixel(at.x as u32, at.y as u32).map(f32::from);
    (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
}

/// The median grey on a circle.
fn grey_around(picture: &Image, center: Vec2, radius: f32) -> f32 {
    const POINTS: usize = 15;
    let mut greys: [f32; POINTS] = std::array::from_fn(|point| {
        let way = Vec2::from_angle(TAU * point as f32 / POINTS as f32);
        grey(picture, center + way * radius)
    });
    greys.sort_by(f32::total_cmp);
    greys[POINTS / 2]
}

/// Where the orbs are that are neither at the field's edge nor under other shots.
fn orbs(run: &Run) -> Vec<Vec2> {
    let shots = &run.world().bullets;
    let is_inside = |at: &Vec2| at.min(FIELD - *at).min_element() > 2.0 * SURROUNDINGS;
    let is_clear = |at: &Vec2| {
        let others = shots.iter().filter(|other| other.position != *at);
        let mut gaps = others.map(|other| other.position.distance(*at) - other.radius());
        gaps.all(|gap| gap > RIM)
    };
    let orbs = shots.iter().filter(|shot| shot.shot == Shot::Orb);
    let places = orbs.map(|orb| orb.position);
    places.filter(is_inside).filter(is_clear).collect()
}

#[test]
fn shots_stand_out_in_a_greyscale_picture_of_every_level() {
    let mut resources = Resources::default();
    let mut style = Style::BASIC.clone();
    style.shake = 0.0;
    style.load_backdrops(&mut resources).unwrap();
    let mut list = DrawList::default();
    list.set_resources(Some(&resources));
    let mut cpu = Rasterizer::new(Default::default());
    for (name, mission) in campaign() {
        let mut run = Run::new(Arc::new(mission), Setup::default());
        let mut autopilot = Autopilot::default();
        let mut contrasts = Vec::new();
        // The last two are of the boss.
        for second in [25.0, 55.0, 85.0, 110.0, 120.0] {
            while run.outcome().is_none() && run.world().tick < ticks(second) {
                run.step(autopilot.actions(&run));
            }
            // A ring is drawn bent, which would move its shots from where they are looked for.
            let moment = Moment::new(&run, 1.0, Quality::High, &style).flattened();
            draw_world(&mut list.begin(FIELD.as_uvec2()), &moment);
            let picture = cpu.screenshot(&list, Quality::High).unwrap();
            for orb in orbs(&run) {
                let [rim, around] = [RIM, SURROUNDINGS].map(|far| grey_around(&picture, orb, far));
                contrasts.push(grey(&picture, orb) - rim.max(around));
            }
        }
        assert!(contrasts.len() >= 20, "{name} has too few shots to judge");
        // A few are over an explosion or a beam.
        contrasts.sort_by(f32::total_cmp);
        let poor = contrasts[contrasts.len() / 10];
        assert!(poor >= LEAST_CONTRAST, "{name}: {poor}");
    }
}
