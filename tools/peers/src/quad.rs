//! macroquad with 4x multisampling. It needs a window, so it runs in a child process on a private X
//! server.
//!
//! It has no caps or joins and is not made to draw any, so it does less work than the others.

use crate::peer::{Outcome, Peer, Row, Times, measure};
use crate::scenes::{COLOR, SIZE, Scene, WIDTH};
use beamline_harness::Xvfb;
use macroquad::prelude::*;
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(crate) const NAME: &str = "macroquad";
pub(crate) const CHILD: &str = "--as-macroquad";

pub(crate) fn measure_in_child(folder: &Path) -> Outcome<Row> {
    let xvfb = Xvfb::bare();
    let output = xvfb
        .command(std::env::current_exe()?)
        .arg(folder)
        .arg(CHILD)
        .output()?;
    if !output.status.success() {
        let log = String::from_utf8_lossy(&output.stderr);
        return Err(format!("macroquad failed: {log}").into());
    }
    let mut scenes = Vec::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        scenes.push(Times {
            whole: Some(line.parse()?),
            ..Times::default()
        });
    }
    Ok(Row { name: NAME, scenes })
}

/// The child's side, which prints the time of each scene on a line.
pub(crate) fn serve(folder: PathBuf) {
    let conf = macroquad::conf::Conf {
        draw_call_vertex_capacity: 60_000,
        draw_call_index_capacity: 90_000,
        ..Default::default()
    };
    macroquad::Window::from_config(conf, async move {
        let peer = Macroquad(render_target_msaa(SIZE.x, SIZE.y));
        let rows = measure(&mut [Box::new(peer)], &folder);
        let row = rows.unwrap_or_else(|error| panic!("{error}")).remove(0);
        for whole in row.scenes.iter().filter_map(|times| times.whole) {
            println!("{whole}");
        }
    });
}

struct Macroquad(RenderTarget);

impl Peer for Macroquad {
    fn name(&self) -> &'static str {
        NAME
    }

    fn frame(&mut self, scene: Scene, points: &[::glam::Vec2]) -> Outcome<Option<Duration>> {
        let (width, height) = (SIZE.x as f32, SIZE.y as f32);
        let render_target = Some(self.0.clone());
        set_camera(&Camera2D {
            zoom: vec2(2.0 / width, 2.0 / height),
            target: vec2(width, height) / 2.0,
            render_target,
            ..Default::default()
        });
        clear_background(BLACK);
        let color = Color::from_rgba(COLOR[0], COLOR[1], COLOR[2], 255);
        for path in points.chunks(scene.points_per_path()) {
            let count = path.len() - usize::from(!scene.is_closed());
            let middle = path[0].midpoint(path[path.len() / 2]);
            for (a, b) in path.iter().zip(path.iter().cycle().skip(1)).take(count) {
                match scene {
                    Scene::Fills => draw_triangle(
                        vec2(middle.x, middle.y),
                        vec2(a.x, a.y),
                        vec2(b.x, b.y),
                        color,
                    ),
                    _ => draw_line(a.x, a.y, b.x, b.y, WIDTH, color),
                }
            }
        }
        // SAFETY: on macroquad's own thread, with no other borrow of its context.
        unsafe {
            get_internal_gl().flush();
            miniquad::gl::glFinish();
        }
        Ok(None)
    }

    fn picture(&mut self) -> Outcome<Vec<u8>> {
        Ok(self.0.texture.get_texture_data().bytes)
    }
}
