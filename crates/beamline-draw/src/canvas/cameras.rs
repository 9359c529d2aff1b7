//! Drawing through a camera.

use super::Canvas;
use crate::{Camera, Camera3, Color, Rect, Stroke};
use glam::Vec3;

impl Canvas<'_> {
    /// A canvas in a world's coordinates, as a camera sees it. What the camera looks at goes in the
    /// middle of the field, and from there through this canvas's transform: so translate first to
    /// shake.
    pub fn viewed(&mut self, camera: Camera) -> Canvas<'_> {
        self.transformed(camera.transform(self.middle))
    }

    /// Draws a world in one `area` of a split screen, and nothing outside it. Given the same area,
    /// [`Camera::to_world`] and [`Camera::to_view`] agree with it.
    pub fn viewport(&mut self, area: Rect, camera: Camera, draw: impl FnOnce(&mut Canvas)) {
        self.clip_rect(area, |clipped| {
            draw(&mut clipped.transformed(camera.transform(area.center())));
        });
    }

    /// Strokes a line through points in space, fading with depth. What is behind the eye is cut
    /// off. Only the stroke's colour and its width, which is the same at any depth, are used.
    pub fn wire(
        &mut self,
        camera: &Camera3,
        points: impl IntoIterator<Item = Vec3>,
        stroke: Stroke,
    ) {
        let near = camera.near();
        let mut last = None;
        let cut = points.into_iter().flat_map(|point| {
            let point = camera.relative(point);
            let crossing = last.and_then(|last| camera.crossing(last, point));
            last = Some(point);
            // A point that is not a number breaks the line.
            let shown = if point.z < near { Vec3::NAN } else { point };
            crossing.into_iter().chain([shown])
        });
        let shaded = cut.map(|point| {
            let color = Color::CLEAR.mix(stroke.color, camera.clearness(point.z));
            (camera.flattened(point), color)
        });
        self.shaded_polyline(shaded, stroke.canvas_width(self.scale));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DrawList;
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
    fn a_viewport_agrees_with_its_camera_both_ways() {
        let mut list = DrawList::default();
        let mut window = list.begin(uvec2(200, 100));
        let [_, right] = window.visible().columns(0.0);
        let camera = Camera::at(vec2(7.0, 9.0)).zoomed(2.0);
        let point = vec2(17.0, -1.0);
        let mut seen = None;
        window.viewport(right, camera, |world| {
            seen = Some((world.transform().transform_point2(point), world.visible()));
        });
        assert_eq!(seen, Some((vec2(170.0, 30.0), camera.visible(right))));
        assert_eq!(camera.to_view(point, right), vec2(170.0, 30.0));
        assert_eq!(camera.to_world(vec2(170.0, 30.0), right), point);
    }

    #[test]
    fn a_camera_puts_its_center_in_the_middle() {
        let is_near = |a: Vec2, b: Vec2| a.abs_diff_eq(b, 1e-3);
        let mut list = DrawList::default();
        let mut window = list.begin(uvec2(200, 100));
        let view = window.visible();
        let mut camera = Camera {
            zoom: 2.0,
            pose: Pose::new(vec2(7.0, 9.0), 90_f32.to_radians()),
        };
        let still = window.viewed(camera).transform();
        assert!(is_near(
            still.transform_point2(vec2(7.0, 19.0)),
            vec2(120.0, 50.0)
        ));
        let shaken = window.translated(Vec2::X).viewed(camera).transform();
        assert!(is_near(
            shaken.transform_point2(vec2(7.0, 9.0)),
            vec2(101.0, 50.0)
        ));
        assert!(is_near(
            camera.to_world(vec2(120.0, 50.0), view),
            vec2(7.0, 19.0)
        ));
        camera.keep_within(Rect::new(Vec2::ZERO, vec2(900.0, 40.0)), view);
        assert_eq!(camera.pose.position, vec2(50.0, 20.0));
    }
}
