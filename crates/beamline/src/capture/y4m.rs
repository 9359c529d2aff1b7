//! Uncompressed video that ffmpeg and most players read.

use crate::{Rect, UVec2, Vec2, uvec2};
use glam::Vec4;
use std::io::{self, Write};

/// One of Y, Cb and Cr, as a weighted sum of red, green and blue.
struct Plane {
    offset: i32,
    /// In 65536ths.
    weights: [i32; 3],
}

const BT_601: [Plane; 3] = [
    Plane {
        offset: 16,
        weights: [16829, 33039, 6416],
    },
    Plane {
        offset: 128,
        weights: [-9714, -19070, 28784],
    },
    Plane {
        offset: 128,
        weights: [28784, -24103, -4681],
    },
];

impl Plane {
    fn sample(&self, pixel: &[u8; 4]) -> u8 {
        let [red, green, blue, _] = pixel.map(i32::from);
        let [of_red, of_green, of_blue] = self.weights;
        let sum = of_red * red + of_green * green + of_blue * blue;
        let rounded = (sum + (1 << 15)) >> 16;
        (self.offset + rounded) as u8
    }
}

/// Writes 4:4:4, since subsampled colour smears thin lines; and BT.601 in the limited range, which
/// readers assume.
pub(super) struct Y4m<W> {
    file: W,
    fps: u32,
    /// Set by the first frame. The format has no way to change it, so later frames are scaled to
    /// fit.
    size: Option<UVec2>,
    planes: Vec<u8>,
}

impl<W: Write> Y4m<W> {
    pub(super) fn new(file: W, fps: u32) -> Self {
        Self {
            file,
            fps,
            size: None,
            planes: Vec::new(),
        }
    }

    pub(super) fn write(&mut self, size: UVec2, rgba: &[u8]) -> io::Result<()> {
        if self.size.is_none() {
            writeln!(
                self.file,
                "YUV4MPEG2 W{} H{} F{}:1 Ip A1:1 C444 XCOLORRANGE=LIMITED",
                size.x, size.y, self.fps
            )?;
        }
        let video = *self.size.get_or_insert(size);
        let (pixels, _) = rgba.as_chunks();
        let pixels = if size == video {
            pixels
        } else {
            &fitted(size, pixels, video)
        };
        self.planes.clear();
        for plane in &BT_601 {
            self.planes
                .extend(pixels.iter().map(|pixel| plane.sample(pixel)));
        }
        self.file.write_all(b"FRAME\n")?;
        self.file.write_all(&self.planes)?;
        self.file.flush()
    }
}

/// The picture scaled bilinearly into `target`, with black bars.
fn fitted(size: UVec2, pixels: &[[u8; 4]], target: UVec2) -> Vec<[u8; 4]> {
    let source = Rect::new(Vec2::ZERO, size.as_vec2());
    let to_source = source
        .fitted_in(&Rect::new(Vec2::ZERO, target.as_vec2()))
        .inverse();
    let pixel = |index| {
        let center = uvec2(index % target.x, index / target.x).as_vec2() + 0.5;
        let at = to_source.transform_point2(center);
        if source.contains(at) {
            bilinear(size, pixels, at)
        } else {
            [0; 4]
        }
    };
    (0..target.element_product()).map(pixel).collect()
}

fn bilinear(size: UVec2, pixels: &[[u8; 4]], at: Vec2) -> [u8; 4] {
    let corner = (at - 0.5).max(Vec2::ZERO);
    let texel = |x, y| {
        let at = (corner.as_uvec2() + uvec2(x, y)).min(size - 1);
        Vec4::from(pixels[(at.y * size.x + at.x) as usize].map(f32::from))
    };
    let weight = corner.fract();
    let upper = texel(0, 0).lerp(texel(1, 0), weight.x);
    let lower = texel(0, 1).lerp(texel(1, 1), weight.x);
    let mixed = upper.lerp(lower, weight.y);
    mixed.to_array().map(|channel| (channel + 0.5) as u8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_have_their_standard_codes_and_a_new_size_is_fitted() {
        let mut video = Y4m::new(Vec::new(), 50);
        video
            .write(
                uvec2(3, 1),
                &[255, 255, 255, 255, 255, 0, 0, 255, 0, 0, 255, 255],
            )
            .unwrap();
        video.write(uvec2(2, 2), &[255; 16]).unwrap();
        let header = b"YUV4MPEG2 W3 H1 F50:1 Ip A1:1 C444 XCOLORRANGE=LIMITED\nFRAME\n";
        let first = [235, 81, 41, 128, 90, 240, 128, 240, 110];
        let second = [16, 235, 16, 128, 128, 128, 128, 128, 128];
        assert_eq!(
            video.file,
            [&header[..], &first, b"FRAME\n", &second].concat()
        );
    }
}
