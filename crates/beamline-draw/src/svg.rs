//! SVG files, as retained shapes. usvg resolves styles, units, `use`, markers and text; this draws
//! what is left.

use crate::{
    Canvas, Cap, Color, Fill, FillRule, Join, Path, Rect, ResourceError, Resources, Shape, Spread,
    Stroke,
};
use glam::{Affine2, Vec2, vec2};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering};
use usvg::tiny_skia_path::{PathSegment, Point};

/// A trace of opacity keeps a clear stop's colour, which a browser fades toward.
const LEAST_OPACITY: f32 = 1e-6;
/// usvg's boxes can fall a little short of a miter or a square cap, so a group gets this share of
/// its size as a margin.
const GROUP_MARGIN: f32 = 0.1;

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
        let mut painter = Painter::new(Purpose::Picture);
        let tree = parse(bytes, &mut painter.unsupported)
            .map_err(|cause| ResourceError::Invalid(format!("{name} is not valid SVG: {cause}")))?;
        let bounds = Rect::new(Vec2::ZERO, vec2(tree.size().width(), tree.size().height()));
        let is_outside = |corner: Vec2| !bounds.contains(corner);
        let content = tree.root().abs_layer_bounding_box().map(rect);
        let spills = content.is_some_and(|content| content.corners().into_iter().any(is_outside));
        let shape = self.add_shape(name, bounds, |canvas| {
            if spills {
                canvas.clip_rect(bounds, |canvas| painter.children(canvas, tree.root()));
            } else {
                painter.children(canvas, tree.root());
            }
        })?;
        for feature in &painter.unsupported {
            log::warn!("{name}: {feature} are not supported, and were left out");
        }
        Ok(Svg {
            shape,
            unsupported: painter.unsupported.into_iter().collect(),
        })
    }
}

/// Parses a file without following its links to images, which count as unsupported.
fn parse(
    bytes: &[u8],
    unsupported: &mut BTreeSet<&'static str>,
) -> Result<usvg::Tree, usvg::Error> {
    let links_to_images = AtomicBool::new(false);
    let fonts = usvg::FontdbResolver::system();
    let mut resolvers = usvg::Resolvers {
        font: &fonts,
        ..Default::default()
    };
    resolvers.image_href.resolve_string = Box::new(|_, _, _| {
        links_to_images.store(true, Ordering::Relaxed);
        None
    });
    let tree = usvg::Tree::from_data(bytes, &usvg::Options::default(), &resolvers)?;
    if links_to_images.load(Ordering::Relaxed) {
        unsupported.insert("images");
    }
    Ok(tree)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Picture,
    /// Only the area of each fill counts.
    ClipPath,
}

/// Draws usvg's nodes on a canvas, and notes what it has to leave out.
struct Painter {
    purpose: Purpose,
    unsupported: BTreeSet<&'static str>,
}

impl Painter {
    fn new(purpose: Purpose) -> Self {
        Self {
            purpose,
            unsupported: BTreeSet::new(),
        }
    }

    fn leave_out(&mut self, feature: &'static str) {
        self.unsupported.insert(feature);
    }

    fn children(&mut self, canvas: &mut Canvas, group: &usvg::Group) {
        for node in group.children() {
            match node {
                usvg::Node::Group(group) => self.group(canvas, group),
                usvg::Node::Text(text) => self.group(canvas, text.flattened()),
                usvg::Node::Path(path) if path.is_visible() => self.path(canvas, path),
                usvg::Node::Path(_) => {}
                usvg::Node::Image(_) => self.leave_out("images"),
            }
        }
    }

    fn group(&mut self, canvas: &mut Canvas, group: &usvg::Group) {
        if !group.filters().is_empty() {
            self.leave_out("filters");
        }
        if group.mask().is_some() {
            self.leave_out("masks");
        }
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.leave_out("blend modes");
        }
        let canvas = &mut canvas.transformed(affine(group.transform()));
        let bounds = match group.layer_bounding_box().map(rect) {
            Some(bounds) => bounds.grown(bounds.size().max_element() * GROUP_MARGIN),
            None => canvas.visible(),
        };
        let opacity = group.opacity().get();
        let clip = group.clip_path();
        if self.purpose == Purpose::Picture && opacity < 1.0 {
            canvas.group(bounds, opacity, |canvas| {
                self.clipped_children(canvas, group, clip, bounds);
            });
        } else {
            self.clipped_children(canvas, group, clip, bounds);
        }
    }

    /// A clip path may have a clip path of its own, and so on.
    fn clipped_children(
        &mut self,
        canvas: &mut Canvas,
        group: &usvg::Group,
        clip: Option<&usvg::ClipPath>,
        bounds: Rect,
    ) {
        let Some(clip) = clip else {
            self.children(canvas, group);
            return;
        };
        let mask = |canvas: &mut Canvas| {
            let canvas = &mut canvas.transformed(affine(clip.transform()));
            Self::new(Purpose::ClipPath).children(canvas, clip.root());
        };
        canvas.masked(bounds, mask, |canvas| {
            self.clipped_children(canvas, group, clip.clip_path(), bounds);
        });
    }

    fn path(&mut self, canvas: &mut Canvas, source: &usvg::Path) {
        let path = outline(source.data());
        if source.paint_order() == usvg::PaintOrder::StrokeAndFill {
            self.stroke(canvas, &path, source);
            self.fill(canvas, &path, source);
        } else {
            self.fill(canvas, &path, source);
            self.stroke(canvas, &path, source);
        }
    }

    fn fill(&mut self, canvas: &mut Canvas, path: &Path, source: &usvg::Path) {
        let Some(fill) = source.fill() else { return };
        let mut stops = Vec::new();
        let paint = match self.purpose {
            Purpose::Picture => self.paint(fill.paint(), fill.opacity().get(), &mut stops),
            Purpose::ClipPath => Color::WHITE.into(),
        };
        let rule = match fill.rule() {
            usvg::FillRule::NonZero => FillRule::NonZero,
            usvg::FillRule::EvenOdd => FillRule::EvenOdd,
        };
        canvas.fill_path(path, paint.rule(rule));
    }

    fn stroke(&mut self, canvas: &mut Canvas, path: &Path, source: &usvg::Path) {
        if self.purpose == Purpose::Picture
            && let Some(stroke) = source.stroke()
        {
            let mut stops = Vec::new();
            let paint = self.paint(stroke.paint(), stroke.opacity().get(), &mut stops);
            canvas.fill_stroke(path, style(stroke), paint);
        }
    }

    /// A gradient borrows its stops, which are put in `stops`.
    fn paint<'a>(
        &mut self,
        paint: &usvg::Paint,
        opacity: f32,
        stops: &'a mut Vec<(f32, Color)>,
    ) -> Fill<'a> {
        match paint {
            usvg::Paint::Color(plain) => color(*plain, opacity).into(),
            usvg::Paint::Pattern(_) => {
                self.leave_out("patterns");
                Color::CLEAR.into()
            }
            usvg::Paint::LinearGradient(linear) => {
                *stops = stops_of(linear, opacity);
                let from = vec2(linear.x1(), linear.y1());
                let to = vec2(linear.x2(), linear.y2());
                laid_out(Fill::linear(from, to, stops), linear)
            }
            usvg::Paint::RadialGradient(radial) => {
                *stops = stops_of(radial, opacity);
                let center = vec2(radial.cx(), radial.cy());
                let focus = vec2(radial.fx(), radial.fy());
                let fill = Fill::radial(center, radial.r().get(), stops);
                laid_out(fill.focused(focus, radial.fr().get()), radial)
            }
        }
    }
}

fn stops_of(gradient: &usvg::BaseGradient, opacity: f32) -> Vec<(f32, Color)> {
    let convert = |stop: &usvg::Stop| {
        let color = color(stop.color(), stop.opacity().get() * opacity);
        (stop.offset().get(), color)
    };
    gradient.stops().iter().map(convert).collect()
}

/// `fill`, with the gradient's transform and spread.
fn laid_out<'a>(fill: Fill<'a>, gradient: &usvg::BaseGradient) -> Fill<'a> {
    let spread = match gradient.spread_method() {
        usvg::SpreadMethod::Pad => Spread::Pad,
        usvg::SpreadMethod::Reflect => Spread::Reflect,
        usvg::SpreadMethod::Repeat => Spread::Repeat,
    };
    fill.transformed(affine(gradient.transform()))
        .spread(spread)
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

fn outline(data: &usvg::tiny_skia_path::Path) -> Path {
    let at = |point: Point| vec2(point.x, point.y);
    let mut path = Path::new();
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

fn rect(rect: usvg::NonZeroRect) -> Rect {
    Rect::new(vec2(rect.x(), rect.y()), vec2(rect.width(), rect.height()))
}

fn color(color: usvg::Color, opacity: f32) -> Color {
    Color::rgb(color.red, color.green, color.blue).alpha(opacity.max(LEAST_OPACITY))
}
