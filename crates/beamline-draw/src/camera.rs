//! Looking at a world: flat, or in perspective.

use crate::{Canvas, Color, Rect, Stroke};
use beamline_sim::{Interpolate, Pose, approach};
use glam::{Affine2, Quat, Vec2, Vec3};
use std::ops::Range;

/// A view of a flat world. Keep it in the game's snapshots, blend it, and draw through
/// [`Canvas::viewed`].
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Camera {
    /// The point of the world in the middle of the view, and how far the camera is turned. Teleport
    /// it to cut.
    pub pose: Pose,
    /// Canvas units for each unit of the world.
    pub zoom: f32,
}

impl Camera {
    /// Looks at `center`, with no zoom or turn.
    pub const fn at(center: Vec2) -> Self {
        Self {
            pose: Pose::at(center),
            zoom: 1.0,
        }
    }

    /// Glides toward `target` for a tick of `dt` seconds, halving the gap in every `half_life`
    /// seconds.
    pub fn follow(&mut self, target: Vec2, half_life: f32, dt: f32) {
        self.pose.position = approach(self.pose.position, target, half_life, dt);
    }

    /// Moves so that, unturned, it shows nothing outside `world` in `view`. A smaller world is
    /// centred.
    pub fn keep_within(&mut self, world: Rect, view: Rect) {
        let slack = ((world.size() - view.size() / self.zoom) * 0.5).max(Vec2::ZERO);
        self.pose.position = self
            .pose
            .position
            .max(world.center() - slack)
            .min(world.center() + slack);
    }

    /// The point of the world that it shows at `point` of `view`: what is under the pointer, given
    /// the game's field.
    pub fn to_world(&self, point: Vec2, view: Rect) -> Vec2 {
        self.transform(view.center())
            .inverse()
            .transform_point2(point)
    }

    fn transform(&self, middle: Vec2) -> Affine2 {
        Affine2::from_scale_angle_translation(Vec2::splat(self.zoom), -self.pose.angle, middle)
            * Affine2::from_translation(-self.pose.position)
    }
}

impl Default for Camera {
    fn default() -> Self {
        Self::at(Vec2::ZERO)
    }
}

impl Interpolate for Camera {
    fn interpolate(&self, next: &Self, alpha: f32) -> Self {
        Self {
            pose: self.pose.interpolate(&next.pose, alpha),
            zoom: self.zoom.interpolate(&next.zoom, alpha),
        }
    }
}

/// A view of a world with depth, whose x is to the right, y down and z away.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera3 {
    /// Where the eye is.
    pub position: Vec3,
    /// How it is turned from looking along z.
    pub rotation: Quat,
    /// The point of the canvas that it looks at.
    pub center: Vec2,
    /// The distance at which a unit of the world is a unit of the canvas.
    pub focal_length: f32,
    /// The depths over which lines fade from their full colour to nothing.
    pub fade: Range<f32>,
}

impl Camera3 {
    /// An eye at `position` that looks along z, toward `center` on the canvas. Nothing fades.
    pub const fn new(position: Vec3, center: Vec2, focal_length: f32) -> Self {
        Self {
            position,
            rotation: Quat::IDENTITY,
            center,
            focal_length,
            fade: f32::MAX..f32::INFINITY,
        }
    }

    /// Has lines fade over these depths.
    #[must_use]
    pub const fn fading(self, fade: Range<f32>) -> Self {
        Self { fade, ..self }
    }

    /// Turns the eye.
    #[must_use]
    pub const fn turned(self, rotation: Quat) -> Self {
        Self { rotation, ..self }
    }

    /// Where a point appears on the canvas, unless it is behind the eye.
    pub fn project(&self, point: Vec3) -> Option<Vec2> {
        Some(self.relative(point))
            .filter(|point| point.z >= self.near())
            .map(|point| self.flattened(point))
    }

    fn near(&self) -> f32 {
        self.focal_length * 0.01
    }

    fn relative(&self, point: Vec3) -> Vec3 {
        self.rotation.conjugate() * (point - self.position)
    }

    fn flattened(&self, relative: Vec3) -> Vec2 {
        self.center + relative.truncate() * (self.focal_length / relative.z)
    }
}

impl Canvas<'_> {
    /// A canvas in a world's coordinates, as a camera sees it. What the camera looks at goes in the
    /// middle of the field, and from there through this canvas's transform: so translate first to
    /// shake, or to split the screen.
    pub fn viewed(&mut self, camera: Camera) -> Canvas<'_> {
        self.transformed(camera.transform(self.middle))
    }

    /// Strokes a line through points in space, fading with depth. What is behind the eye is cut
    /// off. Only the stroke's colour and its width, which is the same at any depth, are used.
    pub fn wire(
        &mut self,
        camera: &Camera3,
        points: impl IntoIterator<Item = Vec3>,
        stroke: Stroke,
    ) {
        let (near, mut last) = (camera.near(), None::<Vec3>);
        let cut = points
            .into_iter()
            .map(|point| camera.relative(point))
            .flat_map(|point| {
                let crosses = |last: &Vec3| (last.z < near) != (point.z < near);
                let crossing = last.replace(point).filter(crosses).map(|last| {
                    last.lerp(point, (near - last.z) / (point.z - last.z))
                        .with_z(near)
                });
                // A point that is not a number breaks the line.
                crossing
                    .into_iter()
                    .chain([if point.z < near { Vec3::NAN } else { point }])
            });
        let shaded = cut.map(|point| {
            let clearness = 1.0
                - ((point.z - camera.fade.start) / (camera.fade.end - camera.fade.start))
                    .clamp(0.0, 1.0);
            // Squared, so that it looks even.
            (
                camera.flattened(point),
                Color::CLEAR.mix(stroke.color, clearness * clearness),
            )
        });
        self.shaded_polyline(shaded, stroke.canvas_width(self.scale));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DrawList;
    use glam::{uvec2, vec2, vec3};

    #[test]
    fn a_wire_is_cut_at_the_eye_and_fades_with_depth() {
        let camera = Camera3::new(Vec3::ZERO, vec2(50.0, 50.0), 100.0).fading(100.0..300.0);
        let mut list = DrawList::default();
        list.begin(uvec2(100, 100)).wire(
            &camera,
            [-50.0, 200.0, 400.0].map(|z| vec3(20.0, 0.0, z)),
            Stroke::new(1.0, Color::WHITE),
        );
        let [near, far] = list.sheets[0].primitives[..] else {
            panic!("expected two segments")
        };
        assert_eq!([near.a.x, near.b.x, far.b.x], [2050.0, 60.0, 55.0]);
        let colors =
            [near.detail, far.detail, far.detail + 1].map(|entry| &list.data[entry as usize][..2]);
        assert_eq!(
            colors,
            [1.0, 0.25, 0.0].map(|alpha| Color::WHITE.alpha(alpha).packed())
        );
    }

    #[test]
    fn a_camera_puts_its_center_in_the_middle() {
        let mut list = DrawList::default();
        let mut window = list.begin(uvec2(200, 100));
        let (mut camera, view) = (
            Camera {
                zoom: 2.0,
                pose: Pose::new(vec2(7.0, 9.0), 90_f32.to_radians()),
            },
            window.visible(),
        );
        assert!(
            window
                .viewed(camera)
                .transform()
                .transform_point2(vec2(7.0, 19.0))
                .abs_diff_eq(vec2(120.0, 50.0), 1e-3)
        );
        let shaken = window.translated(Vec2::X).viewed(camera).transform();
        assert!(
            shaken
                .transform_point2(vec2(7.0, 9.0))
                .abs_diff_eq(vec2(101.0, 50.0), 1e-3)
        );
        assert!(
            camera
                .to_world(vec2(120.0, 50.0), view)
                .abs_diff_eq(vec2(7.0, 19.0), 1e-3)
        );
        camera.keep_within(Rect::new(Vec2::ZERO, vec2(900.0, 40.0)), view);
        assert_eq!(camera.pose.position, vec2(50.0, 20.0));
    }
}
