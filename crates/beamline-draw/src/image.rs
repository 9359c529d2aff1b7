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
            .filter(|length| *length <= MAX_PNG_BYTES);
        let mut samples =
            vec![0; length.ok_or_else(|| invalid(png::DecodingError::LimitsExceeded))?];
        let info = reader.next_frame(&mut samples).map_err(invalid)?;
        let pixels = samples[..info.buffer_size()]
            .chunks_exact(info.color_type.samples())
            .map(|pixel| match *pixel {
                [red, green, blue, alpha] => [red, green, blue, alpha],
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
        let differs = |(own, other): &(&[u8; 4], &[u8; 4])| {
            own.iter()
                .zip(*other)
                .any(|(a, b)| a.abs_diff(*b) > tolerance)
        };
        let count = self
            .pixels
            .iter()
            .zip(&other.pixels)
            .filter(differs)
            .count();
        if self.size == other.size {
            count as f32 / self.pixels.len().max(1) as f32
        } else {
            1.0
        }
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

    #[test]
    fn every_kind_of_png_is_read_and_a_cut_one_refused() {
        let kinds: [(_, _, &[u8], _); 5] = [
            (ColorType::Grayscale, BitDepth::One, &[0x80], [255; 4]),
            (
                ColorType::GrayscaleAlpha,
                BitDepth::Eight,
                &[9, 7],
                [9, 9, 9, 7],
            ),
            (ColorType::Indexed, BitDepth::Eight, &[0], [4, 5, 6, 255]),
            (
                ColorType::Rgb,
                BitDepth::Sixteen,
                &[1, 0, 2, 0, 3, 0],
                [1, 2, 3, 255],
            ),
            (
                ColorType::Rgba,
                BitDepth::Eight,
                &[1, 2, 3, 4],
                [1, 2, 3, 4],
            ),
        ];
        for (color, depth, samples, pixel) in kinds {
            let mut file = Vec::new();
            let mut encoder = png::Encoder::new(&mut file, 1, 1);
            encoder.set_color(color);
            encoder.set_depth(depth);
            encoder.set_palette(&[4, 5, 6][..]);
            encoder
                .write_header()
                .unwrap()
                .write_image_data(samples)
                .unwrap();
            assert_eq!(Image::from_png(&file).unwrap().pixels(), [pixel]);
            assert!(Image::from_png(&file[..45]).is_err());
        }
    }
}
