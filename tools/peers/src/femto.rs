//! femtovg on OpenGL, in an EGL pbuffer.

use crate::peer::{Outcome, Peer};
use crate::scenes::{COLOR, SIZE, Scene, WIDTH};
use femtovg::renderer::OpenGl;
use femtovg::{Canvas, Color, LineCap, LineJoin, Paint, Path};
use glam::Vec2;
use khronos_egl as egl;
use std::time::{Duration, Instant};

const SURFACELESS_MESA: egl::Enum = 0x31dd;

pub(crate) struct Femtovg {
    canvas: Canvas<OpenGl>,
    finish: extern "system" fn(),
}

impl Femtovg {
    pub(crate) fn new() -> Outcome<Self> {
        // SAFETY: the system's EGL library, which is leaked so that the functions from it stay
        // valid.
        let egl = Box::leak(Box::new(unsafe {
            egl::DynamicInstance::<egl::EGL1_5>::load_required()
        }?));
        // SAFETY: this platform takes no native display.
        let display = unsafe {
            egl.get_platform_display(SURFACELESS_MESA, egl::DEFAULT_DISPLAY, &[egl::ATTRIB_NONE])
        }?;
        egl.initialize(display)?;
        egl.bind_api(egl::OPENGL_API)?;
        let wanted = [
            egl::SURFACE_TYPE,
            egl::PBUFFER_BIT,
            egl::RENDERABLE_TYPE,
            egl::OPENGL_BIT,
            egl::STENCIL_SIZE,
            8,
        ];
        let channels = [egl::RED_SIZE, 8, egl::ALPHA_SIZE, 8, egl::NONE];
        let config = egl
            .choose_first_config(display, &[&wanted[..], &channels].concat())?
            .ok_or("EGL has no fitting configuration")?;
        let surface = egl.create_pbuffer_surface(
            display,
            config,
            &[
                egl::WIDTH,
                SIZE.x as i32,
                egl::HEIGHT,
                SIZE.y as i32,
                egl::NONE,
            ],
        )?;
        let context = egl.create_context(display, config, None, &[egl::NONE])?;
        egl.make_current(display, Some(surface), Some(surface), Some(context))?;
        // SAFETY: the context is current on this thread, and the functions are its own.
        let renderer = unsafe {
            OpenGl::new_from_function(|name| {
                egl.get_proc_address(name)
                    .map_or(std::ptr::null(), |function| function as _)
            })
        }?;
        let mut canvas = Canvas::new(renderer)?;
        canvas.set_size(SIZE.x, SIZE.y, 1.0);
        Ok(Self {
            canvas,
            finish: egl
                .get_proc_address("glFinish")
                .ok_or("there is no glFinish")?,
        })
    }
}

impl Peer for Femtovg {
    fn name(&self) -> &'static str {
        "femtovg"
    }

    fn frame(&mut self, scene: Scene, points: &[Vec2]) -> Outcome<Option<Duration>> {
        let start = Instant::now();
        self.canvas.clear_rect(0, 0, SIZE.x, SIZE.y, Color::black());
        let paint = Paint::color(Color::rgb(COLOR[0], COLOR[1], COLOR[2]));
        // The colour is opaque, so the faster strokes that may overlap themselves will do.
        let paint = paint
            .with_line_width(WIDTH)
            .with_line_cap(LineCap::Round)
            .with_line_join(LineJoin::Round)
            .with_stencil_strokes(false);
        // One path for the whole scene, which is its fewest state changes.
        let mut path = Path::new();
        for points in points.chunks(scene.points_per_path()) {
            path.move_to(points[0].x, points[0].y);
            for point in &points[1..] {
                path.line_to(point.x, point.y);
            }
            if scene.is_closed() {
                path.close();
            }
        }
        if scene == Scene::Fills {
            self.canvas.fill_path(&path, &paint)
        } else {
            self.canvas.stroke_path(&path, &paint)
        }
        let tessellation = start.elapsed();
        self.canvas.flush();
        (self.finish)();
        Ok(Some(tessellation))
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self
            .canvas
            .screenshot()?
            .pixels()
            .flat_map(|pixel| [pixel.r, pixel.g, pixel.b, pixel.a])
            .collect())
    }
}
