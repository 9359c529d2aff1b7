//! Uncompressed video that ffmpeg and most players read.

use crate::{Rect, UVec2, Vec2, uvec2};
use std::io::{self, Write};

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
        let fitted = (video != size).then(|| fitted(size, rgba.as_chunks().0, video));
        let pixels = fitted.as_deref().unwrap_or(rgba.as_chunks().0);
        self.planes.clear();
        // Each plane's offset and weights, in 65536ths.
        for (offset, [r, g, b]) in [
            (16, [16829, 33039, 6416]),
            (128, [-9714, -19070, 28784]),
            (128, [28784, -24103, -4681]),
        ] {
            let sample = |&[red, green, blue, _]: &[u8; 4]| {
                (offset
                    + ((r * i32::from(red) + g * i32::from(green) + b * i32::from(blue) + 32768)
                        >> 16)) as u8
            };
            self.planes.extend(pixels.iter().map(sample));
        }
        self.file.write_all(b"FRAME\n")?;
        self.file.write_all(&self.planes)?;
        self.file.flush()
    }
}

/// The picture scaled bilinearly into `target`, with black bars.
fn fitted(size: UVec2, pixels: &[[u8; 4]], target: UVec2) -> Vec<[u8; 4]> {
    let source = Rect::new(Vec2::ZERO, size.as_vec2());
    let back = source
        .fitted_in(&Rect::new(Vec2::ZERO, target.as_vec2()))
        .inverse();
    let texel = |at: UVec2| {
        glam::Vec4::from(
            pixels[(at.y.min(size.y - 1) * size.x + at.x.min(size.x - 1)) as usize].map(f32::from),
        )
    };
    let pixel = |index| {
        let at = back.transform_point2(uvec2(index % target.x, index / target.x).as_vec2() + 0.5);
        let corner = (at - 0.5).max(Vec2::ZERO);
        let (first, weight) = (corner.as_uvec2(), corner.fract());
        let row = |y| texel(first + uvec2(0, y)).lerp(texel(first + uvec2(1, y)), weight.x);
        if source.contains(at) {
            row(0)
                .lerp(row(1), weight.y)
                .to_array()
                .map(|channel| (channel + 0.5) as u8)
        } else {
            [0; 4]
        }
    };
    (0..target.element_product()).map(pixel).collect()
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
        let (first, second) = (
            [235, 81, 41, 128, 90, 240, 128, 240, 110],
            [16, 235, 16, 128, 128, 128, 128, 128, 128],
        );
        assert_eq!(
            video.file,
            [&header[..], &first, b"FRAME\n", &second].concat()
        );
    }
}
