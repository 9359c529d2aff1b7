//! Pictures in memory.

use glam::UVec2;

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
        fits.then(|| Self { size, pixels: pixels.to_vec() })
    }

    /// An image whose pixels come from a function of their position.
    pub fn from_fn(size: UVec2, pixel: impl FnMut(UVec2) -> [u8; 4]) -> Self {
        let positions = (0..size.y).flat_map(|y| (0..size.x).map(move |x| UVec2::new(x, y)));
        Self { size, pixels: positions.map(pixel).collect() }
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
        assert!(x < self.size.x && y < self.size.y, "pixel ({x}, {y}) is outside {self:?}");
        self.pixels[y as usize * self.size.x as usize + x as usize]
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Image({}x{})", self.size.x, self.size.y)
    }
}
