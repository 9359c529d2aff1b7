//! Files that change while a game runs.
#![allow(clippy::unwrap_used, reason = "test helpers")]

use beamline::prelude::*;
use beamline::{Flags, Live, Paint, RendererChoice, Sampling, Shader, SpriteSheet, Svg, save_png};
use std::path::Path;

/// Shows one pixel each of a sheet's third cell, a drawing and a shader, and plays a sound in each
/// tick.
struct Gallery {
    sheet: SpriteSheet,
    drawing: Live<Svg>,
    shader: Option<Shader>,
    sound: Live<Sound>,
}

impl Game for Gallery {
    fn tick(&mut self, context: &mut Context) {
        context.audio().play(&*self.sound.get());
    }

    fn draw(&self, canvas: &mut Canvas, _: &Frame) {
        canvas.set_look(Look::PLAIN);
        let [left, middle, right] = canvas.visible().columns(0.0);
        canvas.sprite_in(self.sheet.cell(2), left);
        canvas.shape(
            &self.drawing.get().shape,
            Affine2::from_translation(middle.min),
            Color::WHITE,
        );
        if let Some(shader) = self.shader {
            canvas.paint(right, Paint::new(shader));
        }
    }
}

/// Writes every file so that it shows `red`. The sheet has this many cells, and only its third is
/// lit.
fn write_all(folder: &Path, red: u8, cells: u32) {
    let sheet = Image::from_fn(uvec2(cells, 1), |at| {
        [if at.x == 2 { red } else { 0 }, 0, 0, 255]
    });
    save_png(folder.join("a.png"), &sheet).unwrap();
    let drawing = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><rect width="1" height="1" fill="rgb({red},0,0)"/></svg>"#
    );
    let [light, ..] = Color::rgb(red, 0, 0).to_linear();
    let shader = format!("fn shade(input: Input) -> vec4f {{ return vec4f({light}, 0, 0, 1); }}");
    std::fs::write(folder.join("a.svg"), drawing).unwrap();
    std::fs::write(folder.join("a.wgsl"), shader).unwrap();
    let kind = if cells == 3 { "wav" } else { "flac" };
    std::fs::copy(
        format!("../beamline-audio/tests/sine.{kind}"),
        folder.join("a.sound"),
    )
    .unwrap();
}

#[test]
fn each_kind_of_file_is_followed_and_a_broken_one_leaves_the_old() {
    for renderer in [RendererChoice::Vulkan, RendererChoice::Cpu] {
        let folder = tempfile::tempdir().unwrap();
        let file = |name| folder.path().join(name);
        write_all(folder.path(), 200, 3);
        let mut resources = Resources::default();
        let texture = resources
            .load_texture(file("a.png"), Sampling::NEAREST)
            .unwrap();
        let has_shader = renderer == RendererChoice::Vulkan;
        let mut game = Gallery {
            sheet: SpriteSheet::new(texture, uvec2(1, 1)),
            drawing: resources.load_svg(file("a.svg")).unwrap(),
            sound: resources.load(file("a.sound"), Sound::decode).unwrap(),
            shader: has_shader.then(|| resources.load_shader(file("a.wgsl")).unwrap()),
        };
        let mut flags = Flags::default();
        flags.size = Some(uvec2(3, 1));
        flags.renderer = renderer;
        let mut test = Headless::new(
            &App::new("Gallery")
                .unfitted()
                .flags(flags)
                .resources(resources)
                .validated(),
        );
        let count = 2 + usize::from(has_shader);
        let mut check = |test: &mut Headless, red: u8| {
            test.ticks(&mut game, 1);
            let image = test.screenshot().unwrap();
            assert!(
                image.pixels()[..count]
                    .iter()
                    .all(|pixel| pixel[0].abs_diff(red) <= 1),
                "{:?}",
                image.pixels()
            );
            assert!(test.listen(0.05).iter().any(|[left, _]| *left > 0.05));
        };
        assert!(test.reload().is_empty());
        check(&mut test, 200);

        for name in ["a.png", "a.svg", "a.wgsl"] {
            std::fs::write(file(name), "fn shade(").unwrap();
        }
        std::fs::remove_file(file("a.sound")).unwrap();
        let errors = test.reload();
        assert_eq!(errors.len(), count + 1, "{errors:?}");
        assert!(
            errors
                .iter()
                .all(|error| error.contains(&*folder.path().join("a.").to_string_lossy())),
            "{errors:?}"
        );
        check(&mut test, 200);

        write_all(folder.path(), 90, 7);
        assert_eq!(test.reload(), [""; 0]);
        check(&mut test, 90);
        assert_eq!(
            (texture.size().x, game.sheet.count(), game.sound.reloads()),
            (7, 7, 1)
        );
        test.finish().unwrap();
    }
}

#[test]
fn a_file_that_cannot_be_loaded_at_first_is_an_error_that_names_it() {
    let error = Resources::default()
        .load_texture("Cargo.toml", Sampling::SMOOTH)
        .unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("Cargo.toml: this is not a usable PNG"),
        "{error}"
    );
}
