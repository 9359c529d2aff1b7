//! Render targets, and a game's own paints and post pass.

use crate::easel::{Easel, on_both_renderers};
use crate::textures::assert_near;
use beamline_draw::{
    Canvas, Color, Image, Look, Paint, Quality, Rect, Resources, Sampling, Shader, ShaderInput,
    Stroke, Text,
};
use glam::{Vec2, Vec4, uvec2, vec2, vec4};

on_both_renderers!(
    a_render_target_holds_what_the_plain_look_would_show,
    each_render_target_keeps_its_own_picture_for_one_frame,
    a_paint_is_given_its_place_time_values_and_textures,
    a_post_pass_reads_the_finished_picture_and_lies_under_what_follows,
);

fn add(
    easel: &mut Easel,
    resources: &mut Resources,
    body: &str,
    twin: fn(&ShaderInput) -> Vec4,
) -> Shader {
    let source = format!("fn shade(input: Input) -> vec4f {{ {body} }}");
    let shader = resources.add_shader("test.wgsl", &source).unwrap();
    resources.set_shader_twin(shader, twin).unwrap();
    easel.list.set_resources(Some(resources));
    shader
}

fn card(canvas: &mut Canvas) {
    canvas.fill_circle(vec2(30.0, 30.0), 25.0, Color::ORANGE.alpha(0.7));
    canvas.group(
        Rect::new(vec2(20.0, 10.0), vec2(60.0, 30.0)),
        0.6,
        |group| {
            group.text("Ag", vec2(30.0, 14.0), Text::new(20.0, Color::CYAN));
        },
    );
    canvas.line(
        Vec2::ZERO,
        vec2(90.0, 50.0),
        Stroke::new(5.0, Color::NAVY.additive()),
    );
}

fn a_render_target_holds_what_the_plain_look_would_show(mut easel: Easel) {
    let direct = easel.draw([90, 61], |canvas| {
        canvas.set_look(Look::PLAIN);
        card(canvas);
    });
    let through = easel.draw([90, 61], |canvas| {
        canvas.set_look(Look::PLAIN);
        let target = canvas.render_target(uvec2(90, 61), Sampling::SMOOTH, card);
        canvas.texture(target, canvas.visible(), Color::WHITE);
    });
    assert_eq!(through.difference(&direct, 2), 0.0);
    assert!(
        direct.pixel(85, 47)[2] > 80,
        "light that was added to nothing is part of it"
    );
}

fn each_render_target_keeps_its_own_picture_for_one_frame(mut easel: Easel) {
    let solid = |canvas: &mut Canvas, side, color: Color| {
        canvas.render_target(uvec2(side, 1), Sampling::NEAREST, |it| {
            it.fill_rect(it.visible(), color)
        })
    };
    let mut kept = None;
    for side in [1, 300, 1, 0, 9999] {
        let image = easel.draw([6, 1], |canvas| {
            let red = solid(canvas, side, Color::hex(0xff0000));
            let striped =
                canvas.render_target(uvec2(2, 1), Sampling::NEAREST.repeating(), |outer| {
                    let green = solid(outer, side, Color::hex(0x00ff00));
                    outer.texture(red, outer.visible(), Color::WHITE);
                    outer.texture(green, Rect::new(Vec2::X, Vec2::ONE), Color::WHITE);
                });
            solid(canvas, side, Color::WHITE);
            canvas.texture_part(striped, canvas.visible(), canvas.visible(), Color::WHITE);
            kept = Some(striped);
        });
        assert_near(
            image.pixels().as_flattened(),
            &[255, 0, 0, 255, 0, 255, 0, 255].repeat(3),
        );
    }
    let stale = easel.try_draw([6, 1], |canvas| {
        canvas.texture(kept.unwrap(), canvas.visible(), Color::WHITE)
    });
    assert!(
        stale
            .unwrap_err()
            .contains("outside the frame that made it")
    );
}

fn a_paint_is_given_its_place_time_values_and_textures(mut easel: Easel) {
    let mut resources = Resources::default();
    let grey = Image::from_fn(uvec2(4, 2), |at| {
        if at.x < 2 {
            [0; 4]
        } else {
            [188, 188, 188, 255]
        }
    });
    let grey = resources
        .add_texture_with("grey", &grey, Sampling::NEAREST)
        .unwrap();
    let shader = add(
        &mut easel,
        &mut resources,
        "let red = input.uv.x * input.values[7] + input.time;
        let green = input.pixel.x / input.size.x * 0.1;
        return vec4f(red, green, sample(input.uv).b * sample_second(input.uv).b, 1.0);",
        |input| {
            let red = input.uv.x * input.values[7] + input.time;
            let blue = input.sample(input.uv).z * input.sample_second(input.uv).z;
            vec4(red, input.pixel.x / input.size.x * 0.1, blue, 1.0)
        },
    );
    let paint = Paint::new(shader).values([f32::NAN, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.4]);
    easel.list.set_time(0.125);
    for look in [Look::CLEAN, Look::PLAIN] {
        let image = easel.draw([4, 1], |canvas| {
            canvas.set_look(look);
            let [left, right] = canvas.visible().columns(0.0);
            canvas.paint(left, paint);
            canvas.paint(right, paint.texture(grey).second(grey));
        });
        let lights = [
            [0.225, 0.05, 1.0],
            [0.425, 0.15, 1.0],
            [0.225, 0.0625, 0.0],
            [0.425, 0.0875, 0.253],
        ];
        let expected = lights.map(|[red, green, blue]| Color::linear(red, green, blue).to_rgba());
        assert_near(image.pixels().as_flattened(), expected.as_flattened());
    }
}

fn a_post_pass_reads_the_finished_picture_and_lies_under_what_follows(mut easel: Easel) {
    let mirror = add(
        &mut easel,
        &mut Resources::default(),
        "return sample(vec2f(1.0 - input.uv.x, input.uv.y));",
        |input| input.sample(vec2(1.0 - input.uv.x, input.uv.y)),
    );
    for (look, quality) in [
        (Look::GLOW, Quality::High),
        (Look::AMBER, Quality::Medium),
        (Look::GLOW, Quality::Low),
        (Look::PLAIN, Quality::High),
    ] {
        easel.quality = quality;
        let mut draw = |has_post| {
            easel.draw([90, 61], |canvas| {
                canvas.set_look(look);
                if has_post {
                    canvas.set_post(Paint::new(mirror));
                    canvas.translated(vec2(3.0, 0.0)).after_post(|over| {
                        let area = Rect::new(Vec2::ZERO, Vec2::ONE);
                        over.group(area, 1.0, |group| group.fill_rect(area, Color::TEAL));
                    });
                }
                card(canvas);
            })
        };
        let plain = draw(false);
        let expected = Image::from_fn(plain.size(), |at| match at.into() {
            (3, 0) => Color::TEAL.to_rgba(),
            (x, y) => plain.pixel(89 - x, y),
        });
        assert_eq!(
            draw(true).difference(&expected, 1),
            0.0,
            "{look:?} at {quality:?}"
        );
    }
}
