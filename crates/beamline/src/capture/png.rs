//! Saving pictures.

use crate::{Error, Image, UVec2, write_atomically};
use std::io;
use std::path::Path;

/// Writes an image as a PNG file, atomically.
pub fn save_png(path: impl AsRef<Path>, image: &Image) -> Result<(), Error> {
    let path = path.as_ref();
    let written = encode_png(
        image.size(),
        image.pixels().as_flattened(),
        png::Compression::Balanced,
    )
    .and_then(|bytes| write_atomically(path, &bytes));
    written.map_err(Error::writing(path))
}

pub(crate) fn encode_png(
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
