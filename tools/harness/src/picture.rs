//! Pictures from the screen or from files.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

/// RGB rows from the top down.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    /// Width and height.
    pub size: [u32; 2],
    /// The pixels.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// Drops the alpha of RGBA pixels.
    pub fn from_rgba(size: [u32; 2], pixels: &[[u8; 4]]) -> Self {
        Self {
            size,
            pixels: pixels
                .iter()
                .map(|&[red, green, blue, _]| [red, green, blue])
                .collect(),
        }
    }

    /// Reads an 8-bit RGB or RGBA file.
    pub fn load(path: &Path) -> Self {
        let file = File::open(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes
            .chunks(info.color_type.samples())
            .map(|pixel| [pixel[0], pixel[1], pixel[2]])
            .collect();
        Self {
            size: [info.width, info.height],
            pixels,
        }
    }

    /// Writes a PNG file.
    pub fn save(&self, path: &Path) {
        let [width, height] = self.size;
        let mut encoder = png::Encoder::new(File::create(path).unwrap(), width, height);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().unwrap();
        writer.write_image_data(self.pixels.as_flattened()).unwrap();
    }

    /// Every pixel with its position.
    pub fn each(&self) -> impl Iterator<Item = ([u32; 2], [u8; 3])> {
        let [width, _] = self.size;
        (0..)
            .zip(&self.pixels)
            .map(move |(index, pixel)| ([index % width, index / width], *pixel))
    }

    /// For each pixel, the largest difference from `other` in any channel.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = u8> + 'a {
        assert_eq!(self.size, other.size);
        let pairs = self.pixels.iter().zip(&other.pixels);
        pairs.map(|(ours, theirs)| largest_difference(ours, theirs))
    }
}

fn largest_difference(ours: &[u8; 3], theirs: &[u8; 3]) -> u8 {
    let channels = ours.iter().zip(theirs);
    channels.map(|(a, b)| a.abs_diff(*b)).max().unwrap()
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let channels = self.pixels.as_flattened();
        let sum: u64 = channels.iter().copied().map(u64::from).sum();
        write!(f, "Picture({:?}, summing to {sum})", self.size)
    }
}
