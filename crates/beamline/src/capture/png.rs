//! Saving pictures.

use crate::{Error, Image, UVec2, write_atomically};
use std::io;
use std::path::Path;

/// Writes an image as a PNG file, atomically.
pub fn save_png(path: impl AsRef<Path>, image: &Image) -> Result<(), Error> {
    let path = path.as_ref();
    let rgba = image.pixels().as_flattened();
    write_png(path, image.size(), rgba).map_err(Error::writing(path))
}

pub(super) fn write_png(path: &Path, size: UVec2, rgba: &[u8]) -> io::Result<()> {
    write_atomically(path, &encode_png(size, rgba, png::Compression::Balanced)?)
}

pub(super) fn encode_png(
    size: UVec2,
    rgba: &[u8],
    compression: png::Compression,
) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, size.x, size.y);
    encoder.set_compression(compression);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgba)?;
    writer.finish()?;
    Ok(bytes)
}
