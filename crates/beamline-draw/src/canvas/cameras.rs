//! Drawing through a camera.

use super::Canvas;
use crate::{Camera, Camera3, Color, Stroke};
use glam::Vec3;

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
    use crate::{DrawList, Rect};
    use beamline_sim::Pose;
    use glam::{Vec2, uvec2, vec2, vec3};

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
