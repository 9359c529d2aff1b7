//! The CPU rasterisers.

use crate::peer::{Outcome, Peer};
use crate::scenes::{COLOR, SIZE, Scene, WIDTH};
use glam::Vec2;
use std::time::Duration;
use vello_cpu::color::AlphaColor;
use vello_cpu::kurbo::{BezPath, Rect, Stroke};
use vello_cpu::{Pixmap, RenderContext, Resources};

/// Refills `path`, so that its memory is reused.
pub(crate) fn trace(path: &mut BezPath, scene: Scene, points: &[Vec2]) {
    path.truncate(0);
    path.move_to((points[0].x, points[0].y));
    for point in &points[1..] {
        path.line_to((point.x, point.y));
    }
    if scene.is_closed() {
        path.close_path();
    }
}

/// With the best SIMD that the processor has.
pub(crate) struct VelloCpu {
    context: RenderContext,
    pixmap: Pixmap,
    resources: Resources,
    path: BezPath,
}

impl VelloCpu {
    /// With this many threads besides the caller's.
    pub(crate) fn new(num_threads: u16) -> Self {
        let (width, height) = (SIZE.x as u16, SIZE.y as u16);
        let context = RenderContext::new_with(
            width,
            height,
            vello_cpu::RenderSettings {
                num_threads,
                ..Default::default()
            },
        );
        Self {
            context,
            pixmap: Pixmap::new(width, height),
            resources: Resources::new(),
            path: BezPath::new(),
        }
    }
}

impl Peer for VelloCpu {
    fn name(&self) -> &'static str {
        "vello_cpu"
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        let Self {
            context,
            pixmap,
            resources,
            path,
        } = self;
        context.reset();
        context.set_paint(AlphaColor::from_rgb8(0, 0, 0));
        context.fill_rect(&Rect::new(0.0, 0.0, SIZE.x.into(), SIZE.y.into()));
        context.set_paint(AlphaColor::from_rgb8(COLOR[0], COLOR[1], COLOR[2]));
        context.set_stroke(Stroke::new(WIDTH.into()));
        for points in points.chunks(scene.points_per_path()) {
            trace(path, scene, points);
            if scene == Scene::Fills {
                context.fill_path(path)
            } else {
                context.stroke_path(path)
            }
        }
        context.flush();
        context.render(pixmap, resources);
        Ok(None)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.pixmap.data_as_u8_slice().to_vec())
    }
}

pub(crate) struct TinySkia(tiny_skia::Pixmap);

impl TinySkia {
    pub(crate) const NAME: &str = "tiny-skia";

    pub(crate) fn new() -> Outcome<Self> {
        Ok(Self(
            tiny_skia::Pixmap::new(SIZE.x, SIZE.y).ok_or("no pixmap")?,
        ))
    }
}

impl Peer for TinySkia {
    fn name(&self) -> &'static str {
        Self::NAME
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        use tiny_skia::{
            Color, FillRule, LineCap, LineJoin, Paint, PathBuilder, Stroke, Transform,
        };
        self.0.fill(Color::BLACK);
        let mut paint = Paint::default();
        paint.set_color_rgba8(COLOR[0], COLOR[1], COLOR[2], 255);
        let stroke = Stroke {
            width: WIDTH,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        let mut builder = PathBuilder::new();
        for points in points.chunks(scene.points_per_path()) {
            builder.move_to(points[0].x, points[0].y);
            for point in &points[1..] {
                builder.line_to(point.x, point.y);
            }
            if scene.is_closed() {
                builder.close();
            }
            let path = builder.finish().ok_or("an empty path")?;
            match scene {
                Scene::Fills => self.0.fill_path(
                    &path,
                    &paint,
                    FillRule::Winding,
                    Transform::identity(),
                    None,
                ),
                _ => self
                    .0
                    .stroke_path(&path, &paint, &stroke, Transform::identity(), None),
            }
            builder = path.clear();
        }
        Ok(None)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.0.data().to_vec())
    }
}
