//! One frame's effects.

use super::quality::Quality;
use crate::backdrop::BackdropInput;
use crate::{Backdrop, Color, DrawList, Look};
use beamline_shaders::constants::PHOSPHOR_WEIGHTS;
use glam::{Vec2, Vec3, Vec4};

/// The most that a look's halo and its bloom count for.
const MAX_HALO: f32 = 4.0;
const MAX_BLOOM: f32 = 16.0;
/// The strength of a halo of 1 where bloom adds to it.
const HALO_WITH_BLOOM: f32 = 0.1;
/// With no bloom the halo has to do more, and as sRGB values it needs more to show.
const HALO_ALONE: f32 = 0.6;
/// A halo's radius, as a share of the picture's short side.
const HALO_RADIUS_SHARE: f32 = 1.0 / 200.0;
/// The most that can be, in pixels.
const MAX_HALO_RADIUS: f32 = 20.0;
/// The share of the scene's light that the innermost glow adds, at a bloom of 1.
const GLOW_STRENGTH: f32 = 0.3;
/// About how many scan lines a picture has, whatever its height.
const SCAN_LINES: f32 = 300.0;
/// A line needs a row for its beam and one for its gap.
const MIN_ROWS_PER_LINE: f32 = 2.0;
/// How many times a second the grain changes, and after how many changes it repeats.
const GRAIN_RATE: f64 = 60.0;
const GRAIN_PERIOD: f64 = 65536.0;
/// A backdrop's clock starts again after this many seconds, while a float still has milliseconds.
const CLOCK_PERIOD: f64 = 8192.0;

/// What a scene is blended in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// Light.
    Linear,
    /// sRGB values, as in a browser.
    Plain,
    /// sRGB values that imitate light.
    Imitation,
}

/// The effects of one frame. Every number is one that a shader can bear, whatever the look held.
#[derive(Clone, Copy, Debug)]
pub struct Plan {
    /// What the scene is blended in.
    pub space: Space,
    /// The strength of the halo around a bright stroke.
    pub halo: f32,
    /// How far that reaches, in pixels.
    pub halo_radius: f32,
    /// The one colour of a monochrome screen, then 1 if there is one and 0 if not.
    pub phosphor: Vec4,
    /// The share of the scene's light that the innermost glow adds.
    pub glow: f32,
    /// Whether sprites make the light that glows differ from the scene, which is then drawn twice.
    pub glows_apart: bool,
    /// How much the corners darken, up to 1.
    pub vignette: f32,
    /// The effects of a picture tube, if it has any or a phosphor.
    pub tube: Option<Tube>,
    /// What the small image of the backdrop is drawn from.
    pub backdrop: BackdropInput,
    /// The square roots of the light at the top and at the bottom of the gradient that is added at
    /// full size, so that shapes hide it exactly. The small image leaves that out.
    pub root_of_sky: [Vec3; 2],
    /// The sRGB value that a flat scene is cleared to, if its backdrop is of one colour.
    pub clear: Option<Vec3>,
}

/// The effects of a picture tube. Each is off at 0.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tube {
    /// How much the picture bulges, up to 1.
    pub curvature: f32,
    /// How dark the gaps between scan lines are, up to 1.
    pub scanlines: f32,
    /// Scan lines to a pixel.
    pub line_density: f32,
    /// How much it is grained, up to 1.
    pub noise: f32,
    /// Which grain it has.
    pub seed: u32,
    /// The seconds in which an afterimage fades to about a third.
    pub persistence: f32,
}

impl Plan {
    /// How strong each halo of the bloom is beside the one inside it.
    pub const HALO_FALLOFF: f32 = 0.82;

    /// The plan for drawing `list` at this quality.
    pub fn new(list: &DrawList, quality: Quality) -> Self {
        Self::with_look(list, list.look(), quality)
    }

    /// The plan for drawing it with the plain look, whatever its own.
    pub fn plain(list: &DrawList) -> Self {
        Self::with_look(list, &Look::PLAIN, Quality::High)
    }

    fn with_look(list: &DrawList, look: &Look, quality: Quality) -> Self {
        let (space, halo_strength) = match quality {
            _ if look.plain => (Space::Plain, 0.0),
            Quality::Low => (Space::Imitation, HALO_ALONE),
            Quality::Medium | Quality::High => (Space::Linear, HALO_WITH_BLOOM),
        };
        let is_flat = space != Space::Linear;
        let phosphor = match look.phosphor {
            Some(color) if !look.plain => light_of(color).extend(1.0),
            _ => Vec4::ZERO,
        };

        let mut backdrop = backdrop_input(list);
        let mut root_of_sky = [Vec3::ZERO; 2];
        // A game's own backdrop draws its gradient itself, if it wants one.
        if !is_flat && list.backdrop().shader.is_none() {
            let ends = [&mut backdrop.top, &mut backdrop.bottom];
            root_of_sky = ends.map(|end| std::mem::take(end).truncate().map(f32::sqrt));
        }
        let is_solid = *list.backdrop() == Backdrop::solid(list.backdrop().top);
        let short_side = list.size().min_element() as f32;
        Self {
            space,
            halo: within(look.halo, MAX_HALO) * halo_strength,
            halo_radius: (short_side * HALO_RADIUS_SHARE).clamp(1.0, MAX_HALO_RADIUS),
            phosphor,
            glow: within(look.bloom, MAX_BLOOM) * GLOW_STRENGTH,
            glows_apart: list.has_matte && !is_flat && look.bloom > 0.0,
            vignette: within(look.vignette, 1.0),
            tube: Some(Tube::of(list))
                .filter(|tube| !is_flat && (tube.shows() || phosphor.w > 0.0)),
            backdrop,
            root_of_sky,
            clear: (is_flat && is_solid).then(|| flat_color(list.backdrop().top, phosphor)),
        }
    }

    /// The plan for another [part](DrawList::parts) of the same frame.
    pub fn for_part(&self, list: &DrawList) -> Self {
        let mut plan = Self::plain(list);
        plan.backdrop.time = self.backdrop.time;
        plan
    }

    /// Whether the scene is blended as sRGB values over its backdrop, with no effect after it.
    pub fn is_flat(&self) -> bool {
        self.space != Space::Linear
    }

    /// Whether earlier frames linger in this one.
    pub fn has_afterimage(&self) -> bool {
        self.tube.is_some_and(|tube| tube.persistence > 0.0)
    }

    /// The share that is left of an afterimage which was last drawn `elapsed` seconds ago. With no
    /// last frame, or if time has run backwards, there is none.
    pub fn afterimage_kept(&self, elapsed: Option<f64>) -> Option<f32> {
        let elapsed = elapsed.filter(|elapsed| *elapsed >= 0.0)?;
        Some((-elapsed as f32 / self.tube?.persistence).exp())
    }
}

impl Tube {
    fn of(list: &DrawList) -> Self {
        let look = list.look();
        // A whole number, or the lines would beat against the rows.
        let rows_per_line = (list.size().y as f32 / SCAN_LINES).round();
        Self {
            curvature: within(look.curvature, 1.0),
            scanlines: within(look.scanlines, 1.0),
            line_density: 1.0 / rows_per_line.max(MIN_ROWS_PER_LINE),
            noise: within(look.noise, 1.0),
            seed: (list.time() * GRAIN_RATE).rem_euclid(GRAIN_PERIOD) as u32,
            persistence: within(look.persistence, f32::MAX),
        }
    }

    fn shows(&self) -> bool {
        self.curvature > 0.0 || self.scanlines > 0.0 || self.noise > 0.0 || self.persistence > 0.0
    }
}

fn backdrop_input(list: &DrawList) -> BackdropInput {
    let backdrop = list.backdrop();
    let [far_cloud, near_cloud] = backdrop.clouds;
    let scroll = Some(backdrop.scroll).filter(|scroll| scroll.is_finite());
    let size = list.size().as_vec2();
    BackdropInput {
        top: backdrop.top.to_linear().into(),
        bottom: backdrop.bottom.to_linear().into(),
        far_cloud: far_cloud.to_linear().into(),
        near_cloud: near_cloud.to_linear().into(),
        scroll: scroll.unwrap_or(Vec2::ZERO),
        aspect: size.x / size.y,
        time: (list.time() % CLOCK_PERIOD) as f32,
    }
}

/// A setting from 0 to `limit`, and 0 if it is not a number.
fn within(value: f32, limit: f32) -> f32 {
    if value > 0.0 { value.min(limit) } else { 0.0 }
}

fn light_of(color: Color) -> Vec3 {
    Vec3::from_slice(&color.to_linear())
}

/// The sRGB value of a colour on a screen with this phosphor.
fn flat_color(color: Color, phosphor: Vec4) -> Vec3 {
    let light = light_of(color);
    let monochrome = phosphor.truncate() * Vec3::from(PHOSPHOR_WEIGHTS).dot(light);
    let shown = light + (monochrome - light) * phosphor.w;
    shown.min(Vec3::ONE).map(crate::color::encode)
}
