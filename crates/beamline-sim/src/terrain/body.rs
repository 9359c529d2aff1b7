//! A shape that moves through a terrain, and slides along what it meets.

use super::pieces::{Piece, Platforms, Terrain};
use crate::collider::within_reach;
use crate::{Collider, Hit, Pose};
use glam::{Vec2, vec2};
use serde::{Deserialize, Serialize};

/// How many surfaces one move may slide along. What is left after that is dropped.
const MAX_SLIDES: usize = 8;
/// How many pushes one move spends on getting out of the terrain.
const MAX_PUSHES: usize = 8;
/// The steepest floor that a walker can be given, in radians: 85 degrees.
const STEEPEST: f32 = 1.48;
/// Lets a slope of exactly the limit count as a floor, despite rounding.
const SLOPE_MARGIN: f32 = 1e-3;
/// A walker looks this many slacks further down for its floor than a slope would take it.
const CLING: f32 = 16.0;
/// One that drops through a platform is put this many slacks into it.
const DROP: f32 = 32.0;

/// Where a move ends.
#[derive(PartialEq)]
enum Ending {
    /// Between two steep slopes. A walker has to be able to jump out, so that counts as a floor.
    InCleft,
    Elsewhere,
}

/// A ship, car or person that a [`Terrain`] holds up and keeps in. Set its velocity and call
/// [`move_and_slide`](Self::move_and_slide) in each tick. Its shape does not turn with its pose.
///
/// ```
/// # use beamline_sim::*;
/// # use glam::{Vec2, vec2};
/// let mut hill = Terrain::default();
/// hill.add_chain([vec2(0.0, 300.0), vec2(100.0, 300.0), vec2(300.0, 200.0)]);
/// let shape = Collider::centered(Vec2::ZERO, vec2(20.0, 30.0));
/// let mut hero = Body::new(shape, vec2(50.0, 250.0)).walking(45_f32.to_radians());
///
/// let dt = 1.0 / 120.0;
/// for _ in 0..120 {
///     hero.velocity = vec2(140.0, hero.velocity.y + 1500.0 * dt);
///     hero.move_and_slide(&hill, dt);
/// }
/// assert!(hero.floor().is_some());
/// assert_eq!(hero.pose.position.round(), vec2(190.0, 235.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Body {
    /// Where it is.
    pub pose: Pose,
    /// Units a second. A move takes away what goes into the terrain.
    pub velocity: Vec2,
    /// Its shape, about its position.
    pub shape: Collider,
    /// A walker's steepest floor, as the sine and cosine of its angle.
    steepest: Option<(f32, f32)>,
    bounce: f32,
    friction: f32,
    floor: Option<(Piece, Hit)>,
    wall: Option<(Piece, Hit)>,
    ceiling: Option<(Piece, Hit)>,
    impact: f32,
    is_dropping: bool,
}

impl Body {
    /// A body at rest, to which every surface is a wall: one that flies, or is seen from above.
    pub fn new(shape: impl Into<Collider>, position: Vec2) -> Self {
        Self {
            pose: Pose::at(position),
            velocity: Vec2::ZERO,
            shape: shape.into(),
            steepest: None,
            bounce: 0.0,
            friction: 0.0,
            floor: None,
            wall: None,
            ceiling: None,
            impact: 0.0,
            is_dropping: false,
        }
    }

    /// Has it walk, with y down, on whatever is no steeper than `slope` radians. It stands still on
    /// such a floor, keeps its speed across, and follows it downhill until it is given a velocity
    /// upward. It cannot climb anything steeper.
    #[must_use]
    pub fn walking(self, slope: f32) -> Self {
        let slope = if slope > 0.0 {
            slope.min(STEEPEST)
        } else {
            0.0
        };
        Self {
            steepest: Some(libm::sincosf(slope + SLOPE_MARGIN)),
            ..self
        }
    }

    /// Has one that does not walk come off a wall with this share of the speed at which it went in,
    /// from 0 to 1.
    #[must_use]
    pub fn bouncing(self, share: f32) -> Self {
        let bounce = if share > 0.0 { share.min(1.0) } else { 0.0 };
        Self { bounce, ..self }
    }

    /// Has one that does not walk lose speed along a wall: this many times the speed at which it
    /// went in. Under gravity it then rests on any slope that rises by no more than that for each
    /// unit across.
    #[must_use]
    pub fn with_friction(self, friction: f32) -> Self {
        Self {
            friction: friction.max(0.0),
            ..self
        }
    }

    /// Its shape where it is.
    pub fn collider(&self) -> Collider {
        self.shape.posed(Pose::at(self.pose.position))
    }

    /// What a walker stood on after its last move.
    pub fn floor(&self) -> Option<(Piece, Hit)> {
        self.floor
    }

    /// The last wall that it met in that move.
    pub fn wall(&self) -> Option<(Piece, Hit)> {
        self.wall
    }

    /// What a walker hit its head on in that move.
    pub fn ceiling(&self) -> Option<(Piece, Hit)> {
        self.ceiling
    }

    /// The greatest speed at which it went into anything in that move, for damage and for sound.
    pub fn impact(&self) -> f32 {
        self.impact
    }

    /// Has its next move go down through the platform that it stands on, if it is one.
    pub fn drop_through(&mut self) {
        self.is_dropping = true;
    }

    /// Moves by its velocity for `dt` seconds, as far as the terrain lets it. If it starts partly
    /// inside, it is pushed out first.
    pub fn move_and_slide(&mut self, terrain: &Terrain, dt: f32) {
        let was_on_floor = self.floor.take().is_some();
        self.wall = None;
        self.ceiling = None;
        self.impact = 0.0;
        if !self.velocity.is_finite() {
            self.velocity = Vec2::ZERO;
        }
        let (mut travel, _) = within_reach(self.velocity * dt);
        if !travel.is_finite() {
            return;
        }
        let mut platforms = Platforms::Hold;
        if std::mem::take(&mut self.is_dropping) {
            platforms = Platforms::Yield;
            travel.y = travel.y.max(DROP * self.collider().slack());
        }
        self.get_clear(terrain);
        let start = self.pose.position;
        let ending = self.slide(terrain, travel, platforms, was_on_floor);
        if ending == Ending::InCleft {
            return;
        }
        if (was_on_floor || self.floor.is_some()) && self.velocity.y >= 0.0 {
            self.keep_to_floor(terrain, (self.pose.position.x - start.x).abs(), platforms);
        }
    }

    fn get_clear(&mut self, terrain: &Terrain) {
        for _ in 0..MAX_PUSHES {
            let shape = self.collider();
            match terrain.contact(&shape) {
                Some((_, contact)) if contact.depth > shape.slack() * 0.5 => {
                    self.pose.position += contact.normal * contact.depth;
                }
                _ => return,
            }
        }
    }

    fn slide(
        &mut self,
        terrain: &Terrain,
        whole: Vec2,
        platforms: Platforms,
        was_on_floor: bool,
    ) -> Ending {
        let mut left = whole;
        let mut last_normal = Vec2::ZERO;
        for _ in 0..MAX_SLIDES {
            let first = terrain.first_hit(&self.collider(), left, platforms, |_| true);
            let Some((piece, hit)) = first else {
                self.pose.position += left;
                break;
            };
            let moved = left * hit.time;
            self.pose.position += moved;
            self.impact = self.impact.max(-self.velocity.dot(hit.normal));
            left = self.meet(piece, hit, left * (1.0 - hit.time), was_on_floor);

            // In a wedge, each side sends it back into the other.
            let goes_back = left.normalize_or_zero().dot(last_normal) < -SLOPE_MARGIN;
            if self.floor.is_none() && goes_back && moved.length() <= self.collider().slack() {
                self.velocity = Vec2::ZERO;
                let is_cleft =
                    hit.normal.x * last_normal.x < 0.0 && hit.normal.y + last_normal.y < 0.0;
                if self.steepest.is_some() && is_cleft {
                    self.floor = Some((piece, hit));
                    return Ending::InCleft;
                }
                break;
            }
            last_normal = hit.normal;
        }
        Ending::Elsewhere
    }

    /// Notes a hit, and gives what becomes of the travel that is `left`.
    fn meet(&mut self, piece: Piece, hit: Hit, left: Vec2, was_on_floor: bool) -> Vec2 {
        let normal = hit.normal;
        let Some((_, least_upward)) = self.steepest else {
            self.wall = Some((piece, hit));
            return self.glance(left, normal);
        };
        if -normal.y >= least_upward {
            self.floor = Some((piece, hit));
            self.velocity.y = self.velocity.y.min(0.0);
            return vec2(left.x, -left.x * normal.x / normal.y);
        }
        if normal.y >= least_upward {
            self.ceiling = Some((piece, hit));
        } else {
            self.wall = Some((piece, hit));
        }
        let pushes = left.x * normal.x < 0.0;
        // Walking into a steep slope must not climb it, nor into a low roof dig under it.
        if pushes && (was_on_floor || self.floor.is_some()) && self.velocity.y >= 0.0 {
            self.velocity.x = 0.0;
            return vec2(0.0, left.y.max(0.0));
        }
        if normal.y > 0.0 {
            return self.deflect(left, normal);
        }
        // In the air, a wall or a steep slope neither lifts it nor slows its fall.
        if pushes {
            self.velocity.x = 0.0;
            return vec2(0.0, left.y);
        }
        left.reject_from_normalized(normal)
    }

    /// Deflects, with its friction and its bounce.
    fn glance(&mut self, left: Vec2, normal: Vec2) -> Vec2 {
        let speed_in = (-self.velocity.dot(normal)).max(0.0);
        let left = self.deflect(left, normal);
        let lost = self.friction * speed_in;
        let kept = if lost > 0.0 {
            (1.0 - lost / self.velocity.length()).max(0.0)
        } else {
            1.0
        };
        self.velocity = self.velocity * kept + normal * speed_in * self.bounce;
        left * kept
    }

    fn deflect(&mut self, left: Vec2, normal: Vec2) -> Vec2 {
        self.velocity -= normal * self.velocity.dot(normal).min(0.0);
        left.reject_from_normalized(normal)
    }

    /// Follows a floor that falls away, or finds that it has ended.
    fn keep_to_floor(&mut self, terrain: &Terrain, walked: f32, platforms: Platforms) {
        let Some((sine, cosine)) = self.steepest else {
            return;
        };
        let shape = self.collider();
        // It may have gone up one side of a peak, and the other side goes down.
        let down = Vec2::Y * (2.0 * walked * sine / cosine + CLING * shape.slack());
        let is_floor = |hit: &Hit| -hit.normal.y >= cosine;
        let floor = terrain.first_hit(&shape, down, platforms, is_floor);
        let steep = terrain.first_hit(&shape, down, platforms, |hit| !is_floor(hit));
        // At the foot of something steep it touches both.
        let reach = steep.map_or(1.0, |(_, hit)| hit.time);
        self.floor = floor.filter(|(_, hit)| (hit.time - reach) * down.y <= CLING * shape.slack());
        if let Some((_, hit)) = self.floor {
            self.pose.position += down * hit.time.min(reach);
            self.velocity.y = 0.0;
        }
    }
}
