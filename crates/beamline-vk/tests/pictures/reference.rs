//! The plain look beside tiny-skia, an independent rasteriser.

use crate::Easel;
use beamline_draw::{
    Backdrop, Canvas, Cap, Color, Fill, FillRule, Image, Join, Look, Path, Rect, Resources, Stroke,
    Vertex,
};
use beamline_harness::Picture;
use beamline_sim::Rng;
use glam::{Affine2, Vec2, vec2};
use tiny_skia as skia;

pub(crate) const SIDE: u32 = 256;

pub(crate) fn on_white(canvas: &mut Canvas) {
    canvas.set_look(Look::PLAIN);
    canvas.set_backdrop(Backdrop::solid(Color::WHITE));
}

/// Gives the share of pixels that differ by more than 48. Over 0.3% fails, and leaves both pictures
/// to look at.
pub(crate) fn compare(name: &str, ours: &Image, theirs: &[u8]) -> Result<f64, String> {
    let [ours, theirs] = [ours.pixels(), theirs.as_chunks().0]
        .map(|pixels| Picture::from_rgba(ours.size().into(), pixels));
    let share = ours
        .differences(&theirs)
        .filter(|difference| *difference > 48)
        .count() as f64
        / ours.pixels.len() as f64;
    if share < 0.003 {
        return Ok(share);
    }
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    ours.save(&folder.join(format!("{name}-ours.png")));
    theirs.save(&folder.join(format!("{name}-theirs.png")));
    Err(format!(
        "{:.2}% of {name} differs; see {}",
        share * 100.0,
        folder.display()
    ))
}

pub(crate) fn assert_all(results: impl Iterator<Item = Result<f64, String>>) {
    let results: Vec<_> = results.collect();
    println!(
        "the worst of {} differs in {:.3}% of its pixels",
        results.len(),
        results.iter().flatten().fold(0.0, |a: f64, b| a.max(*b)) * 100.0
    );
    assert_eq!(
        results
            .into_iter()
            .filter_map(Result::err)
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

struct Case {
    path: Path,
    twin: skia::Path,
    transform: Affine2,
    rgba: [u8; 4],
    rule: FillRule,
    /// Its width, cap, join and dashes, if it is stroked.
    stroke: Option<(f32, Cap, Join, Vec<f32>)>,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let (mut path, mut twin) = (Path::new(), skia::PathBuilder::new());
        for _ in 0..=rng.below(2) {
            for step in 0..3 + rng.below(2) {
                let [a, b, c] =
                    [(); 3].map(|()| vec2(rng.range(-120.0..120.0), rng.range(-120.0..120.0)));
                match if step == 0 { 3 } else { rng.below(3) } {
                    0 => (path.line_to(a), twin.line_to(a.x, a.y)),
                    1 => (path.quad_to(a, b), twin.quad_to(a.x, a.y, b.x, b.y)),
                    2 => (
                        path.cubic_to(a, b, c),
                        twin.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y),
                    ),
                    _ => (path.move_to(a), twin.move_to(a.x, a.y)),
                };
            }
            if rng.below(2) == 0 {
                path.close();
                twin.close();
            }
        }
        let scale = rng.range(0.6..1.6) * vec2(1.0, [1.0, -1.0, 1.0, 0.6][rng.below(4) as usize]);
        let cap = [Cap::Butt, Cap::Round, Cap::Round, Cap::Square][rng.below(4) as usize];
        let join = [
            Join::Miter(rng.range(1.0..8.0)),
            Join::Round,
            Join::Round,
            Join::Bevel,
        ][rng.below(4) as usize];
        let dashes = (0..rng.below(2) * 2)
            .map(|_| rng.range(25.0..70.0))
            .collect();
        let [red, green, blue, ..] = rng.bits().to_le_bytes();
        Self {
            twin: twin.finish().unwrap(),
            path,
            transform: Affine2::from_scale_angle_translation(
                scale,
                rng.range(0.0..6.3),
                Vec2::splat(128.0),
            ),
            rgba: [red / 2, green / 2, blue, [255, 150][rng.below(2) as usize]],
            rule: [FillRule::NonZero, FillRule::EvenOdd][rng.below(2) as usize],
            stroke: (rng.below(3) > 0).then(|| (rng.range(3.0..14.0), cap, join, dashes)),
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        let [red, green, blue, alpha] = self.rgba;
        let color = Color::rgb(red, green, blue).alpha(f32::from(alpha) / 255.0);
        let Some((width, cap, join, dashes)) = &self.stroke else {
            return canvas.fill_path(&self.path, Fill::from(color).rule(self.rule));
        };
        let stroke = Stroke::new(*width, color)
            .cap(*cap)
            .join(*join)
            .dashed(dashes, 7.0);
        // A round stroke keeps one width under any stretch, and blends twice where it crosses
        // itself.
        let is_uniform =
            (self.transform.matrix2.x_axis.length() - self.transform.matrix2.y_axis.length()).abs()
                < 1e-3;
        if is_uniform && alpha == 255 {
            canvas.stroke_path(&self.path, stroke)
        } else {
            canvas.fill_stroke(&self.path, stroke, color)
        }
    }

    fn draw_twin(&self, pixmap: &mut skia::Pixmap, mask: Option<&skia::Mask>) {
        let mut paint = skia::Paint::default();
        paint.set_color_rgba8(self.rgba[0], self.rgba[1], self.rgba[2], self.rgba[3]);
        let Some((width, cap, join, dashes)) = &self.stroke else {
            return pixmap.fill_path(
                &self.twin,
                &paint,
                self.twin_rule(),
                self.twin_transform(),
                mask,
            );
        };
        let line_cap = [
            skia::LineCap::Butt,
            skia::LineCap::Round,
            skia::LineCap::Square,
        ][*cap as usize];
        let (line_join, miter_limit) = match join {
            Join::Miter(limit) => (skia::LineJoin::Miter, *limit),
            Join::Round => (skia::LineJoin::Round, 4.0),
            _ => (skia::LineJoin::Bevel, 4.0),
        };
        let stroke = skia::Stroke {
            width: *width,
            line_cap,
            line_join,
            miter_limit,
            dash: skia::StrokeDash::new(dashes.clone(), 7.0),
        };
        // Its dashes are measured on a coarse polyline, and would creep along a curve unless asked
        // to be finer.
        let dashed = stroke
            .dash
            .as_ref()
            .and_then(|dash| self.twin.dash(dash, 32.0));
        pixmap.stroke_path(
            dashed.as_ref().unwrap_or(&self.twin),
            &paint,
            &skia::Stroke {
                dash: None,
                ..stroke
            },
            self.twin_transform(),
            mask,
        );
    }

    fn twin_rule(&self) -> skia::FillRule {
        [skia::FillRule::Winding, skia::FillRule::EvenOdd][self.rule as usize]
    }

    fn twin_transform(&self) -> skia::Transform {
        let [a, b, c, d, e, f] = self.transform.to_cols_array();
        skia::Transform::from_row(a, b, c, d, e, f)
    }
}

fn white_pixmap() -> skia::Pixmap {
    let mut pixmap = skia::Pixmap::new(SIDE, SIDE).unwrap();
    pixmap.fill(skia::Color::WHITE);
    pixmap
}

#[test]
fn random_paths_styles_and_transforms_match_both_drawn_and_retained() {
    let mut easel = Easel::new();
    let results = (0..300).flat_map(|seed| {
        let (case, mut expected) = (Case::random(&mut Rng::new(seed)), white_pixmap());
        case.draw_twin(&mut expected, None);
        let mut resources = Resources::default();
        let shape = resources
            .add_shape(
                "case",
                Rect::centered(Vec2::ZERO, Vec2::splat(400.0)),
                |canvas| case.draw(canvas),
            )
            .unwrap();
        easel.list.set_resources(Some(&resources));
        [false, true].map(|is_retained| {
            let image = easel.draw([SIDE; 2], |canvas| {
                on_white(canvas);
                if is_retained {
                    canvas.shape(&shape, case.transform, Color::WHITE)
                } else {
                    case.draw(&mut canvas.transformed(case.transform))
                }
            });
            compare(
                &format!("path-{seed}-{is_retained}"),
                &image,
                expected.data(),
            )
        })
    });
    assert_all(results);
}

#[test]
fn nested_clips_by_path_and_rectangle_match() {
    let mut easel = Easel::new();
    let results = (0..40).map(|seed| {
        let mut rng = Rng::new(1000 + seed);
        let [outer, inner, content] = [(); 3].map(|()| Case::random(&mut rng));
        let mut mask = skia::Mask::new(SIDE, SIDE).unwrap();
        mask.fill_path(
            &skia::PathBuilder::from_rect(skia::Rect::from_xywh(20.0, 30.0, 200.0, 190.0).unwrap()),
            skia::FillRule::Winding,
            true,
            Default::default(),
        );
        [&outer, &inner].iter().for_each(|clip| {
            mask.intersect_path(&clip.twin, clip.twin_rule(), true, clip.twin_transform())
        });
        let mut expected = white_pixmap();
        expected.fill_rect(
            skia::Rect::from_xywh(0.0, 0.0, 256.0, 256.0).unwrap(),
            &skia::Paint::default(),
            Default::default(),
            Some(&mask),
        );
        content.draw_twin(&mut expected, Some(&mask));
        let clipped = |canvas: &mut Canvas, clip: &Case, draw: &dyn Fn(&mut Canvas)| {
            canvas
                .transformed(clip.transform)
                .clip_path(&clip.path, clip.rule, |canvas| {
                    draw(&mut canvas.transformed(clip.transform.inverse()))
                });
        };
        let image = easel.draw([SIDE; 2], |canvas| {
            on_white(canvas);
            canvas.clip_rect(Rect::new(vec2(20.0, 30.0), vec2(200.0, 190.0)), |canvas| {
                clipped(canvas, &outer, &|canvas| {
                    clipped(canvas, &inner, &|canvas| {
                        canvas.fill_rect(canvas.visible(), Color::BLACK);
                        content.draw(&mut canvas.transformed(content.transform));
                    });
                });
            });
        });
        compare(&format!("clip-{seed}"), &image, expected.data())
    });
    assert_all(results);
}

#[test]
fn layers_sort_instances_share_a_draw_and_meshes_shade() {
    let mut easel = Easel::new();
    let (mut resources, cell) = (Resources::default(), |x: f32| {
        Rect::new(vec2(x, 0.0), Vec2::splat(4.0))
    });
    let inner = resources
        .add_shape("inner", cell(0.0), |canvas| {
            canvas.fill_rect(cell(0.0), Color::WHITE)
        })
        .unwrap();
    let shape = resources
        .add_shape("outer", cell(0.0), |canvas| {
            canvas.shape(&inner, Affine2::IDENTITY, Color::hex(0xffff00))
        })
        .unwrap();
    easel.list.set_resources(Some(&resources));
    let image = easel.draw([16, 4], |canvas| {
        on_white(canvas);
        for (x, tint) in [(0.0, 0xff00ff), (4.0, 0x00ffff)] {
            canvas.layer(3).shape(
                &shape,
                Affine2::from_translation(vec2(x, 0.0)),
                Color::hex(tint),
            );
        }
        let corner = |x, y, color| Vertex {
            position: vec2(x, y),
            uv: Vec2::ZERO,
            color,
        };
        canvas.mesh(
            None,
            &[
                corner(0.0, -99.0, Color::BLACK),
                corner(0.0, 99.0, Color::BLACK),
                corner(12.0, 2.0, Color::WHITE),
            ],
            &[0, 1, 2, 0, 1, 9],
        );
        canvas
            .layer(-1)
            .fill_rect(canvas_area(), Color::hex(0x0000ff));
    });
    assert_eq!(
        [1, 5, 8, 14].map(|x| image.pixel(x, 2)),
        [
            [255, 0, 0, 255],
            [0, 255, 0, 255],
            [181, 181, 181, 255],
            [0, 0, 255, 255]
        ]
    );
    let list = std::mem::take(&mut easel.list);
    easel.renderer().render(&list).unwrap();
    assert_eq!(easel.renderer().stats().draws, 3);
}

fn canvas_area() -> Rect {
    Rect::new(Vec2::ZERO, vec2(16.0, 4.0))
}

#[test]
fn a_million_segments_work_and_past_the_limit_is_a_clear_error() {
    let mut easel = Easel::new();
    let mut draw = |count: u32| {
        easel.try_draw([64, 64], |canvas| {
            canvas.set_look(Look::PLAIN);
            // All but the last few lie just outside, which keeps the test quick and leaves the
            // CPU's work the same.
            let points = (0..=count).map(|n| {
                if n + 2 < count {
                    vec2(-5.0, (n % 2) as f32)
                } else {
                    vec2((count - n) as f32 * 20.0 + 10.0, 32.0)
                }
            });
            canvas.polyline(points, Stroke::new(4.0, Color::WHITE));
        })
    };
    assert_eq!(draw(1_000_000).unwrap().pixel(20, 32), [255; 4]);
    assert!(
        draw(6_000_000)
            .unwrap_err()
            .to_string()
            .ends_with("and the limit is 134217728")
    );
}
