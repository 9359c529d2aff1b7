//! Random paths, each of which both we and tiny-skia can draw.

use beamline_draw::{Canvas, Cap, Color, Fill, FillRule, Join, Path, Stroke};
use beamline_sim::Rng;
use glam::{Affine2, Vec2, vec2};
use tiny_skia as skia;

/// The side of the square picture that they are placed in.
pub(crate) const SIDE: u32 = 256;
const DASH_OFFSET: f32 = 7.0;

pub(crate) struct Case {
    pub(crate) path: Path,
    /// The same path, for tiny-skia.
    pub(crate) twin: skia::Path,
    pub(crate) transform: Affine2,
    rgba: [u8; 4],
    pub(crate) rule: FillRule,
    /// With none, it is filled.
    pen: Option<Pen>,
}

struct Pen {
    width: f32,
    cap: Cap,
    join: Join,
    dashes: Vec<f32>,
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.below(choices.len() as u32) as usize]
}

/// Adds the same random contour to both paths.
fn add_contour(rng: &mut Rng, path: &mut Path, twin: &mut skia::PathBuilder) {
    for step in 0..3 + rng.below(2) {
        let mut point = || vec2(rng.range(-120.0..120.0), rng.range(-120.0..120.0));
        let [a, b, c] = [point(), point(), point()];
        if step == 0 {
            path.move_to(a);
            twin.move_to(a.x, a.y);
            continue;
        }
        match rng.below(3) {
            0 => {
                path.line_to(a);
                twin.line_to(a.x, a.y);
            }
            1 => {
                path.quad_to(a, b);
                twin.quad_to(a.x, a.y, b.x, b.y);
            }
            _ => {
                path.cubic_to(a, b, c);
                twin.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y);
            }
        }
    }
    if rng.below(2) == 0 {
        path.close();
        twin.close();
    }
}

impl Case {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let mut path = Path::new();
        let mut twin = skia::PathBuilder::new();
        for _ in 0..=rng.below(2) {
            add_contour(rng, &mut path, &mut twin);
        }
        let scale = rng.range(0.6..1.6) * vec2(1.0, pick(rng, &[1.0, -1.0, 1.0, 0.6]));
        let cap = pick(rng, &[Cap::Butt, Cap::Round, Cap::Round, Cap::Square]);
        let miter = Join::Miter(rng.range(1.0..8.0));
        let join = pick(rng, &[miter, Join::Round, Join::Round, Join::Bevel]);
        let dashes = match rng.below(2) {
            0 => Vec::new(),
            _ => vec![rng.range(25.0..70.0), rng.range(25.0..70.0)],
        };
        let [red, green, blue, ..] = rng.bits().to_le_bytes();
        let angle = rng.range(0.0..6.3);
        let middle = Vec2::splat(SIDE as f32 / 2.0);
        let alpha = pick(rng, &[255, 150]);
        let rule = pick(rng, &[FillRule::NonZero, FillRule::EvenOdd]);
        let pen = match rng.below(3) {
            0 => None,
            _ => Some(Pen {
                width: rng.range(3.0..14.0),
                cap,
                join,
                dashes,
            }),
        };
        Self {
            path,
            twin: twin.finish().unwrap(),
            transform: Affine2::from_scale_angle_translation(scale, angle, middle),
            rgba: [red / 2, green / 2, blue, alpha],
            rule,
            pen,
        }
    }

    /// Draws it without its transform.
    pub(crate) fn draw(&self, canvas: &mut Canvas) {
        let [red, green, blue, alpha] = self.rgba;
        let color = Color::rgb(red, green, blue).alpha(f32::from(alpha) / 255.0);
        let Some(pen) = &self.pen else {
            canvas.fill_path(&self.path, Fill::from(color).rule(self.rule));
            return;
        };
        let stroke = Stroke::new(pen.width, color)
            .cap(pen.cap)
            .join(pen.join)
            .dashed(&pen.dashes, DASH_OFFSET);
        // A round stroke keeps one width under any stretch, and blends twice where it crosses
        // itself.
        let axes = self.transform.matrix2;
        let is_uniform = (axes.x_axis.length() - axes.y_axis.length()).abs() < 1e-3;
        if is_uniform && alpha == 255 {
            canvas.stroke_path(&self.path, stroke);
        } else {
            canvas.fill_stroke(&self.path, stroke, color);
        }
    }

    pub(crate) fn draw_twin(&self, pixmap: &mut skia::Pixmap, mask: Option<&skia::Mask>) {
        let [red, green, blue, alpha] = self.rgba;
        let mut paint = skia::Paint::default();
        paint.set_color_rgba8(red, green, blue, alpha);
        let transform = self.twin_transform();
        let Some(pen) = &self.pen else {
            pixmap.fill_path(&self.twin, &paint, self.twin_rule(), transform, mask);
            return;
        };
        // Its dashes are measured on a coarse polyline, and would creep along a curve unless asked
        // to be finer.
        let dash = skia::StrokeDash::new(pen.dashes.clone(), DASH_OFFSET);
        let dashed = dash.and_then(|dash| self.twin.dash(&dash, 32.0));
        let path = dashed.as_ref().unwrap_or(&self.twin);
        pixmap.stroke_path(path, &paint, &pen.undashed_twin(), transform, mask);
    }

    pub(crate) fn twin_rule(&self) -> skia::FillRule {
        match self.rule {
            FillRule::EvenOdd => skia::FillRule::EvenOdd,
            _ => skia::FillRule::Winding,
        }
    }

    pub(crate) fn twin_transform(&self) -> skia::Transform {
        let [a, b, c, d, e, f] = self.transform.to_cols_array();
        skia::Transform::from_row(a, b, c, d, e, f)
    }
}

impl Pen {
    fn undashed_twin(&self) -> skia::Stroke {
        let mut stroke = skia::Stroke {
            width: self.width,
            line_cap: match self.cap {
                Cap::Butt => skia::LineCap::Butt,
                Cap::Round => skia::LineCap::Round,
                _ => skia::LineCap::Square,
            },
            ..skia::Stroke::default()
        };
        match self.join {
            Join::Miter(limit) => {
                stroke.line_join = skia::LineJoin::Miter;
                stroke.miter_limit = limit;
            }
            Join::Round => stroke.line_join = skia::LineJoin::Round,
            _ => stroke.line_join = skia::LineJoin::Bevel,
        }
        stroke
    }
}
