//! Draws vstrike. Everything here reads a pair of snapshots and writes to a canvas; nothing can
//! change the game.
#![forbid(unsafe_code)]

mod actors;
mod art;
mod ground;
mod hud;
mod menu;
mod particles;
mod scenery;
mod shots;
mod style;

pub use art::{DANGER, GOOD, INK};
pub use hud::{draw_caption, draw_hud};
pub use menu::{LETTERS_PER_SECOND, Page, Row, draw_page};
pub use style::{PLACEHOLDERS, Style};

use beamline::{Canvas, Color, Interpolate, Quality, Rect, Stroke, Vec2};
use vstrike_rules::world::World;
use vstrike_rules::{DT, FIELD, Mission, Run};

/// How far the hardest shake moves the camera.
const SHAKE: f32 = 13.0;

/// An instant between two ticks of a run.
#[derive(Clone, Copy, Debug)]
pub struct Moment<'a> {
    mission: &'a Mission,
    style: &'a Style,
    before: &'a World,
    now: &'a World,
    alpha: f32,
    camera: f32,
    /// Seconds since the run began.
    time: f32,
    /// Seconds into the level, which a lost ship sets back.
    clock: f32,
    /// Whether to draw the fine lines of the scenery, which the player need not read.
    is_detailed: bool,
    /// Whether a ring is unrolled, and the camera still.
    is_flat: bool,
}

impl<'a> Moment<'a> {
    /// The instant `alpha` of the way through the last tick of `run`.
    pub fn new(run: &'a Run, alpha: f32, quality: Quality, style: &'a Style) -> Self {
        let (before, now) = (run.worlds().previous(), run.worlds().current());
        // A new ship starts at a checkpoint, and nothing slides there.
        let before = if before.lives == now.lives {
            before
        } else {
            now
        };
        let time = (before.tick as f32).interpolate(&(now.tick as f32), alpha) * DT;
        Self {
            mission: run.mission(),
            style,
            clock: (before.clock as f32).interpolate(&(now.clock as f32), alpha) * DT,
            before,
            now,
            alpha,
            camera: before.camera.interpolate(&now.camera, alpha),
            time,
            is_detailed: quality >= Quality::High,
            is_flat: false,
        }
    }

    /// The same with everything exactly at its place on the field, as an editor needs.
    #[must_use]
    pub fn flattened(self) -> Self {
        Self {
            is_flat: true,
            ..self
        }
    }

    /// The value at this instant of something that each snapshot has.
    fn blend<T, V: Interpolate>(&self, (before, now): (&T, &T), part: impl Fn(&T) -> V) -> V {
        part(before).interpolate(&part(now), self.alpha)
    }

    /// The canvas for drawing something that is at this point of the field.
    fn near<'c>(&self, canvas: &'c mut Canvas, at: Vec2) -> Canvas<'c> {
        canvas.transformed(scenery::bend(self, at))
    }

    /// Where a point of the field appears.
    fn bent(&self, at: Vec2) -> Vec2 {
        scenery::bend(self, at).transform_point2(at)
    }

    /// A straight line of the field, as it appears.
    fn ray(&self, from: Vec2, to: Vec2) -> impl Iterator<Item = Vec2> {
        let steps = if self.mission.level.wrap.is_some() {
            16
        } else {
            1
        };
        let on_wall = move |at: &Vec2| steps == 1 || art::presence(*at, 40.0) > 0.0;
        (0..=steps)
            .map(move |step| from.lerp(to, step as f32 / steps as f32))
            .filter(on_wall)
            .map(|at| self.bent(at))
    }

    fn worlds(&self) -> (&'a World, &'a World) {
        (self.before, self.now)
    }
}

/// Draws the world of a run, filling the window.
pub fn draw_world(window: &mut Canvas, moment: &Moment) {
    let mut field = window.fitted(FIELD);
    draw_field(&mut field, moment);
    mark_the_field(&mut field);
}

/// Draws the world of a run on a canvas that is in the field's units.
pub fn draw_field(field: &mut Canvas, moment: &Moment) {
    puffin::profile_function!();
    field.set_look(moment.style.look);
    scenery::draw(field, moment);

    let reach = if moment.is_flat {
        0.0
    } else {
        SHAKE * moment.style.shake
    };
    let mut shaken = field.translated(
        moment
            .blend(moment.worlds(), |world| world.effects.shake)
            .offset(reach),
    );
    ground::draw(&mut shaken, moment);
    particles::draw(&mut shaken, moment);
    shots::draw_friendly(&mut shaken, moment);
    actors::draw(&mut shaken, moment);
    // Last, so that nothing ever hides what can kill.
    shots::draw_hostile(&mut shaken, moment);
}

/// In a window of another shape the scenery goes on, dimmed, beyond where the ship can fly.
fn mark_the_field(canvas: &mut Canvas) {
    let Rect { min, max } = canvas.visible();
    let margins = [
        (
            Rect {
                min,
                max: max.with_x(0.0),
            },
            [Vec2::ZERO, FIELD.with_x(0.0)],
        ),
        (
            Rect {
                min: min.with_x(FIELD.x),
                max,
            },
            [FIELD.with_y(0.0), FIELD],
        ),
        (
            Rect {
                min,
                max: max.with_y(0.0),
            },
            [Vec2::ZERO, FIELD.with_y(0.0)],
        ),
        (
            Rect {
                min: min.with_y(FIELD.y),
                max,
            },
            [FIELD.with_x(0.0), FIELD],
        ),
    ];
    for (margin, edge) in margins
        .into_iter()
        .filter(|(margin, _)| margin.size().min_element() > 2.0)
    {
        canvas.fill_rect(margin, Color::BLACK.alpha(0.7));
        canvas.polyline(edge, Stroke::new(1.0, INK.alpha(0.05)));
    }
}
