//! The smallest game, on macroquad, for `tools/footprint`.

use macroquad::prelude::*;

#[macroquad::main("Ship")]
async fn main() {
    let (mut position, mut angle) = (vec2(400.0, 300.0), 0.0_f32);
    let axis = |less, more| f32::from(is_key_down(more)) - f32::from(is_key_down(less));
    loop {
        position += vec2(
            axis(KeyCode::Left, KeyCode::Right),
            axis(KeyCode::Up, KeyCode::Down),
        ) * 400.0
            * get_frame_time();
        angle += get_frame_time();
        draw_poly_lines(
            position.x,
            position.y,
            3,
            60.0,
            angle.to_degrees(),
            4.0,
            SKYBLUE,
        );
        next_frame().await;
    }
}
