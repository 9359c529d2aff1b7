//! Pictures in memory.

use crate::ResourceError;
use glam::UVec2;

/// Bounds what a damaged file can make us allocate.
const MAX_PNG_BYTES: usize = 1 << 30;

/// Rows of sRGB pixels from the top down, as red, green, blue and unpremultiplied alpha.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    size: UVec2,
    pixels: Vec<[u8; 4]>,
}

impl Image {
    /// An image of these bytes, or `None` unless there are four for each pixel.
    pub fn from_bytes(size: UVec2, bytes: &[u8]) -> Option<Self> {
        let (pixels, rest) = bytes.as_chunks();
        let fits = rest.is_empty() && pixels.len() as u64 == u64::from(size.x) * u64::from(size.y);
        fits.then(|| Self {
            size,
            pixels: pixels.to_vec(),
        })
    }

    /// An image whose pixels come from a function of their position.
    pub fn from_fn(size: UVec2, pixel: impl FnMut(UVec2) -> [u8; 4]) -> Self {
        let positions = (0..size.y).flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y)));
        Self {
            size,
            pixels: positions.map(pixel).collect(),
        }
    }

    /// Reads the contents of a PNG file of any kind. Its values are taken as sRGB.
    pub fn from_png(bytes: &[u8]) -> Result<Self, ResourceError> {
        let invalid = |cause: png::DecodingError| {
            ResourceError::Invalid(format!("this is not a usable PNG file: {cause}"))
        };
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
        let mut reader = decoder.read_info().map_err(invalid)?;
        let length = reader
            .output_buffer_size()
            .filter(|length| *length <= MAX_PNG_BYTES)
            .ok_or_else(|| invalid(png::DecodingError::LimitsExceeded))?;
        let mut samples = vec![0; length];
        let info = reader.next_frame(&mut samples).map_err(invalid)?;
        let pixels = samples[..info.buffer_size()]
            .chunks_exact(info.color_type.samples())
            .map(|pixel| match *pixel {
                [red, green, blue, alpha] => [red, green, blue, alpha],
                // Grey, then alpha.
                _ => [pixel[0], pixel[0], pixel[0], pixel[pixel.len() - 1]],
            });
        Ok(Self {
            size: UVec2::new(info.width, info.height),
            pixels: pixels.collect(),
        })
    }

    /// The share of pixels, from 0 to 1, in which some channel is more than `tolerance` from
    /// `other`'s. It is 1 if the sizes differ. GPUs round differently, so compare screenshots with
    /// a tolerance of 8 or so.
    pub fn difference(&self, other: &Self, tolerance: u8) -> f32 {
        if self.size != other.size {
            return 1.0;
        }
        let differ = |own: &[u8; 4], other: &[u8; 4]| {
            let mut channels = own.iter().zip(other);
            channels.any(|(a, b)| a.abs_diff(*b) > tolerance)
        };
        let pairs = self.pixels.iter().zip(&other.pixels);
        let count = pairs.filter(|(own, other)| differ(own, other)).count();
        count as f32 / self.pixels.len().max(1) as f32
    }

    /// Width and height.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// All the pixels.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }

    /// One pixel.
    ///
    /// # Panics
    /// If it lies outside the image.
    pub fn pixel(&self, x: u32, y: u32) -> [u8; 4] {
        assert!(
            x < self.size.x && y < self.size.y,
            "pixel ({x}, {y}) is outside {self:?}"
        );
        self.pixels[y as usize * self.size.x as usize + x as usize]
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Image({}x{})", self.size.x, self.size.y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use png::{BitDepth, ColorType};

    fn one_pixel_png(color: ColorType, depth: BitDepth, samples: &[u8]) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        encoder.set_color(color);
        encoder.set_depth(depth);
        encoder.set_palette(&[4, 5, 6][..]);
        let mut writer = encoder.write_header().unwrap();
        writer.write_image_data(samples).unwrap();
        writer.finish().unwrap();
        file
    }

    #[test]
    fn every_kind_of_png_is_read_and_a_cut_one_refused() {
        use BitDepth::{Eight, One, Sixteen};
        use ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
        for (file, pixel) in [
            (one_pixel_png(Grayscale, One, &[0x80]), [255; 4]),
            (one_pixel_png(GrayscaleAlpha, Eight, &[9, 7]), [9, 9, 9, 7]),
            (one_pixel_png(Indexed, Eight, &[0]), [4, 5, 6, 255]),
            (
                one_pixel_png(Rgb, Sixteen, &[1, 0, 2, 0, 3, 0]),
                [1, 2, 3, 255],
            ),
            (one_pixel_png(Rgba, Eight, &[1, 2, 3, 4]), [1, 2, 3, 4]),
        ] {
            assert_eq!(Image::from_png(&file).unwrap().pixels(), [pixel]);
            assert!(Image::from_png(&file[..45]).is_err());
        }
    }
}
