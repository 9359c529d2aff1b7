//! Saving pictures.

use crate::{Error, Image, write_atomically};
use std::io;
use std::path::Path;

/// Writes an image as a PNG file, atomically.
pub fn save_png(image: &Image, path: &Path) -> Result<(), Error> {
    let written = encode(image).map_err(io::Error::other).and_then(|bytes| write_atomically(path, &bytes));
    written.map_err(|cause| Error::Write { path: path.to_owned(), cause })
}

fn encode(image: &Image) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.size().x, image.size().y);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(image.pixels().as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}
