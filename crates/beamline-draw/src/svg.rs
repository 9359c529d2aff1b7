//! SVG files, as retained shapes. usvg resolves styles, units, `use`, markers and text; this draws
//! what is left.

use crate::{
    Canvas, Cap, Color, Fill, FillRule, Join, Path, Rect, ResourceError, Resources, Shape, Spread,
    Stroke,
};
use glam::{Affine2, Vec2, vec2};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use usvg::tiny_skia_path::PathSegment;

/// A loaded SVG file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Svg {
    /// Its drawing, whose bounds are the file's own width and height. Use
    /// [`Look::PLAIN`](crate::Look::PLAIN) to see it as a browser shows it.
    pub shape: Shape,
    /// What it uses that is not supported, and so was left out. Each has also been logged as a
    /// warning.
    pub unsupported: Vec<&'static str>,
}

impl Resources {
    /// Reads the contents of an `.svg` or `.svgz` file. No other file is opened, apart from the
    /// system's fonts if there is text. `name` is for messages.
    pub fn add_svg(&mut self, name: &str, bytes: &[u8]) -> Result<Svg, ResourceError> {
        let has_images = AtomicBool::new(false);
        let fonts = usvg::FontdbResolver::system();
        let mut resolvers = usvg::Resolvers {
            font: &fonts,
            ..Default::default()
        };
        resolvers.image_href.resolve_string = Box::new(|_, _, _| {
            has_images.store(true, Ordering::Relaxed);
            None
        });
        let tree = usvg::Tree::from_data(bytes, &usvg::Options::default(), &resolvers)
            .map_err(|cause| ResourceError::Invalid(format!("{name} is not valid SVG: {cause}")))?;
        let mut painter = Painter {
            unsupported: BTreeSet::new(),
        };
        painter.note(has_images.load(Ordering::Relaxed), "images");
        let bounds = Rect::new(Vec2::ZERO, vec2(tree.size().width(), tree.size().height()));
        let content = rect(tree.root().abs_layer_bounding_box());
        let spills = content.is_some_and(|content| {
            content
                .corners()
                .iter()
                .any(|corner| !bounds.contains(*corner))
        });
        let shape = self.add_shape(name, bounds, |canvas| match spills {
            true => canvas.clip_rect(bounds, |canvas| {
                painter.children(canvas, tree.root(), false)
            }),
            false => painter.children(canvas, tree.root(), false),
        })?;
        painter.unsupported.iter().for_each(|feature| {
            log::warn!("{name}: {feature} are not supported, and were left out")
        });
        Ok(Svg {
            shape,
            unsupported: painter.unsupported.into_iter().collect(),
        })
    }
}

struct Painter {
    unsupported: BTreeSet<&'static str>,
}

fn affine(transform: usvg::Transform) -> Affine2 {
    Affine2::from_cols_array(&[
        transform.sx,
        transform.ky,
        transform.kx,
        transform.sy,
        transform.tx,
        transform.ty,
    ])
}

fn rect(rect: Option<usvg::NonZeroRect>) -> Option<Rect> {
    rect.map(|rect| Rect::new(vec2(rect.x(), rect.y()), vec2(rect.width(), rect.height())))
}

/// A trace of opacity keeps a clear stop's colour, which a browser fades toward.
fn color(color: usvg::Color, opacity: f32) -> Color {
    Color::rgb(color.red, color.green, color.blue).alpha(opacity.max(1e-6))
}

fn outline(data: &usvg::tiny_skia_path::Path) -> Path {
    let (mut path, at) = (Path::new(), |point: usvg::tiny_skia_path::Point| {
        vec2(point.x, point.y)
    });
    for segment in data.segments() {
        match segment {
            PathSegment::MoveTo(to) => path.move_to(at(to)),
            PathSegment::LineTo(to) => path.line_to(at(to)),
            PathSegment::QuadTo(control, to) => path.quad_to(at(control), at(to)),
            PathSegment::CubicTo(first, second, to) => path.cubic_to(at(first), at(second), at(to)),
            PathSegment::Close => path.close(),
        };
    }
    path
}

impl Painter {
    fn note(&mut self, is_used: bool, feature: &'static str) {
        self.unsupported.extend(is_used.then_some(feature));
    }

    /// In a clip path, only the area of each fill counts.
    fn children(&mut self, canvas: &mut Canvas, group: &usvg::Group, is_clip: bool) {
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => self.group(canvas, group, is_clip),
                usvg::Node::Text(text) => self.group(canvas, text.flattened(), is_clip),
                usvg::Node::Path(path) if path.is_visible() => self.path(canvas, path, is_clip),
                usvg::Node::Path(_) => {}
                usvg::Node::Image(_) => self.note(true, "images"),
            }
        }
    }

    fn group(&mut self, canvas: &mut Canvas, group: &usvg::Group, is_clip: bool) {
        self.note(!group.filters().is_empty(), "filters");
        self.note(group.mask().is_some(), "masks");
        self.note(group.blend_mode() != usvg::BlendMode::Normal, "blend modes");
        let canvas = &mut canvas.transformed(affine(group.transform()));
        // usvg's boxes can fall a little short of a miter or a square cap.
        let bounds = rect(group.layer_bounding_box()).map_or(canvas.visible(), |bounds| {
            bounds.grown(bounds.size().max_element() * 0.1)
        });
        let opacity = if is_clip { 1.0 } else { group.opacity().get() };
        let draw = |painter: &mut Self, canvas: &mut Canvas| {
            painter.clipped(canvas, group.clip_path(), bounds, &mut |painter, canvas| {
                painter.children(canvas, group, is_clip)
            });
        };
        if opacity < 1.0 {
            canvas.group(bounds, opacity, |canvas| draw(self, canvas))
        } else {
            draw(self, canvas)
        }
    }

    fn clipped(
        &mut self,
        canvas: &mut Canvas,
        clip: Option<&usvg::ClipPath>,
        bounds: Rect,
        draw: &mut dyn FnMut(&mut Self, &mut Canvas),
    ) {
        let Some(clip) = clip else {
            return draw(self, canvas);
        };
        let mut masker = Self {
            unsupported: BTreeSet::new(),
        };
        let mask = |canvas: &mut Canvas| {
            masker.children(
                &mut canvas.transformed(affine(clip.transform())),
                clip.root(),
                true,
            )
        };
        canvas.masked(bounds, mask, |canvas| {
            self.clipped(canvas, clip.clip_path(), bounds, draw)
        });
    }

    fn path(&mut self, canvas: &mut Canvas, source: &usvg::Path, is_clip: bool) {
        let (path, mut stops) = (outline(source.data()), Vec::new());
        let is_stroke_first = source.paint_order() == usvg::PaintOrder::StrokeAndFill;
        for is_stroke in [is_stroke_first, !is_stroke_first] {
            match (
                source.fill().filter(|_| !is_stroke),
                source.stroke().filter(|_| is_stroke && !is_clip),
            ) {
                (Some(fill), _) => {
                    let paint = if is_clip {
                        Color::WHITE.into()
                    } else {
                        self.paint(fill.paint(), fill.opacity().get(), &mut stops)
                    };
                    let rule = if fill.rule() == usvg::FillRule::EvenOdd {
                        FillRule::EvenOdd
                    } else {
                        FillRule::NonZero
                    };
                    canvas.fill_path(&path, paint.rule(rule));
                }
                (_, Some(stroke)) => canvas.fill_stroke(
                    &path,
                    style(stroke),
                    self.paint(stroke.paint(), stroke.opacity().get(), &mut stops),
                ),
                _ => {}
            }
        }
    }

    fn paint<'a>(
        &mut self,
        paint: &usvg::Paint,
        opacity: f32,
        stops: &'a mut Vec<(f32, Color)>,
    ) -> Fill<'a> {
        let gradient: &usvg::BaseGradient = match paint {
            usvg::Paint::Color(plain) => return color(*plain, opacity).into(),
            usvg::Paint::Pattern(_) => {
                self.note(true, "patterns");
                return Color::CLEAR.into();
            }
            usvg::Paint::LinearGradient(linear) => linear,
            usvg::Paint::RadialGradient(radial) => radial,
        };
        *stops = gradient
            .stops()
            .iter()
            .map(|stop| {
                (
                    stop.offset().get(),
                    color(stop.color(), stop.opacity().get() * opacity),
                )
            })
            .collect();
        let fill = match paint {
            usvg::Paint::RadialGradient(it) => {
                Fill::radial(vec2(it.cx(), it.cy()), it.r().get(), stops)
                    .focused(vec2(it.fx(), it.fy()), it.fr().get())
            }
            usvg::Paint::LinearGradient(it) => {
                Fill::linear(vec2(it.x1(), it.y1()), vec2(it.x2(), it.y2()), stops)
            }
            _ => Color::CLEAR.into(),
        };
        fill.transformed(affine(gradient.transform()))
            .spread(match gradient.spread_method() {
                usvg::SpreadMethod::Pad => Spread::Pad,
                usvg::SpreadMethod::Reflect => Spread::Reflect,
                usvg::SpreadMethod::Repeat => Spread::Repeat,
            })
    }
}

fn style(stroke: &usvg::Stroke) -> Stroke<'_> {
    let cap = match stroke.linecap() {
        usvg::LineCap::Butt => Cap::Butt,
        usvg::LineCap::Round => Cap::Round,
        usvg::LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        // Browsers draw `miter-clip` as `miter` too.
        usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => Join::Miter(stroke.miterlimit().get()),
        usvg::LineJoin::Round => Join::Round,
        usvg::LineJoin::Bevel => Join::Bevel,
    };
    Stroke::new(stroke.width().get(), Color::CLEAR)
        .cap(cap)
        .join(join)
        .dashed(stroke.dasharray().unwrap_or_default(), stroke.dashoffset())
}
