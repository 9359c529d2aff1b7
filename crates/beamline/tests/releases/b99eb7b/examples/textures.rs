//! A texture, drawn whole and in parts, and changed while the game runs. `Image::from_png` reads one from a file.

use beamline::prelude::*;

const TILE: u32 = 64;

struct Tiles {
    atlas: Texture,
    repaint: Timer,
}

fn tile(rng: &mut Rng) -> Image {
    let (color, rings) = ([0; 3].map(|_| rng.range(0.25..1.0)), rng.range(0.2..0.7));
    Image::from_fn(uvec2(TILE, TILE), |at| {
        let distance = (at.as_vec2() - 31.5).length();
        let [red, green, blue] = color.map(|channel| (channel * (175.0 + 80.0 * (distance * rings).cos())) as u8);
        [red, green, blue, ((30.0 - distance) * 255.0) as u8]
    })
}

impl Game for Tiles {
    fn tick(&mut self, context: &mut Context) {
        if self.repaint.tick(context.dt()) {
            let corner = uvec2(context.rng().below(4), context.rng().below(4)) * TILE;
            let image = tile(context.rng());
            if let Err(error) = context.resources().update_texture(self.atlas, corner, &image) {
                eprintln!("{error}");
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, frame: &Frame) {
        canvas.texture(self.atlas, Rect::new(vec2(90.0, 104.0), Vec2::splat(512.0)), Color::WHITE);
        for column in 0_u8..4 {
            let part = Rect::new(vec2(f32::from(column) * 64.0, 0.0), Vec2::splat(64.0));
            let turn = frame.time as f32 + f32::from(column) * std::f32::consts::FRAC_PI_2;
            let area = Rect::centered(vec2(950.0, 360.0) + Vec2::from_angle(turn) * 150.0, Vec2::splat(180.0));
            canvas.texture_part(self.atlas, part, area, Color::WHITE.intensity(1.5));
        }
    }
}

fn main() -> ExitCode {
    App::new("Textures").launch_with(|resources| {
        let atlas = resources.add_texture("atlas", &Image::from_fn(uvec2(4, 4) * TILE, |_| [0; 4]))?;
        for place in 0..16 {
            resources.update_texture(atlas, uvec2(place % 4, place / 4) * TILE, &tile(&mut Rng::new(place.into())))?;
        }
        Ok(Tiles { atlas, repaint: Timer::repeating(0.3) })
    })
}
