//! Still and animated PNG files.

use std::io;
use std::ops::Range;

use super::Picture;
use super::paint::{backdrop, paint};

pub(super) fn write_still(picture: &Picture, writer: impl io::Write) -> io::Result<()> {
    let glass = backdrop(picture.look, picture.face.size());
    let canvas = paint(&picture.face, picture.look, glass);
    let (width, pixels) = (canvas.width(), canvas.into_rgb());
    let mut file = encoder(writer, width, pixels.len() / width)
        .write_header()
        .map_err(cause)?;
    file.write_image_data(pixels.as_flattened())
        .map_err(cause)?;
    file.finish().map_err(cause)
}

/// Writes one or more pictures, each shown for its count of `ticks_a_second`.
pub(crate) fn write_animation(
    pictures: &[(Picture, u16)],
    ticks_a_second: u16,
    writer: impl io::Write,
) -> io::Result<()> {
    animate(pictures, ticks_a_second, writer).map_err(cause)
}

fn animate(
    pictures: &[(Picture, u16)],
    ticks_a_second: u16,
    writer: impl io::Write,
) -> Result<(), png::EncodingError> {
    // A panel's size can change with its duty or font.
    let sizes = pictures.iter().map(|(picture, _)| picture.face.size());
    let size = sizes.fold((0, 0), |most, size| {
        (most.0.max(size.0), most.1.max(size.1))
    });
    let glass = backdrop(pictures[0].0.look, size);
    let painted = |picture: &Picture| paint(&picture.face, picture.look, glass.clone());

    let first = painted(&pictures[0].0);
    let (width, mut shown) = (first.width(), first.into_rgb());
    let mut encoder = encoder(writer, width, shown.len() / width);
    encoder.set_animated(pictures.len() as u32, 0)?;
    let mut file = encoder.write_header()?;
    file.set_frame_delay(pictures[0].1, ticks_a_second)?;
    file.write_image_data(shown.as_flattened())?;

    for (picture, ticks) in &pictures[1..] {
        let pixels = painted(picture).into_rgb();
        let (columns, rows) = changed_area(&shown, &pixels, width);
        // The encoder checks each of these against the other, so the position goes back to 0 first.
        file.reset_frame_position()?;
        file.set_frame_dimension(columns.len() as u32, rows.len() as u32)?;
        file.set_frame_position(columns.start as u32, rows.start as u32)?;
        file.set_frame_delay(*ticks, ticks_a_second)?;
        let patch = rows.flat_map(|y| &pixels[y * width..][columns.clone()]);
        file.write_image_data(&patch.flatten().copied().collect::<Vec<u8>>())?;
        shown = pixels;
    }
    file.finish()
}

/// The columns and rows that hold every difference, and at least one pixel.
fn changed_area(old: &[[u8; 3]], new: &[[u8; 3]], width: usize) -> (Range<usize>, Range<usize>) {
    let changed = (0..new.len()).filter(|&index| old[index] != new[index]);
    let (columns, rows): (Vec<_>, Vec<_>) = changed.map(|at| (at % width, at / width)).unzip();
    let span = |places: &[usize]| {
        *places.iter().min().unwrap_or(&0)..places.iter().max().unwrap_or(&0) + 1
    };
    (span(&columns), span(&rows))
}

fn encoder<W: io::Write>(writer: W, width: usize, height: usize) -> png::Encoder<'static, W> {
    let mut encoder = png::Encoder::new(writer, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder
}

fn cause(error: png::EncodingError) -> io::Error {
    match error {
        png::EncodingError::IoError(cause) => cause,
        other => io::Error::other(other),
    }
}
