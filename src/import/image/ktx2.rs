//! KTX2. The header is checked here, before the transcoder for Basis Universal is fetched.

use std::io::Read;

use glam::UVec2;
use ruzstd::decoding::StreamingDecoder;

use super::ktx2_plain::PixelFormat;
use super::{Format, Header, Raster, Samples};
use crate::decoders::{Decode, Task};
use crate::limits;
use crate::words::{Problem, Result};

/// Where the header's fields are.
const VULKAN_FORMAT: usize = 12;
const WIDTH: usize = 20;
const HEIGHT: usize = 24;
const DEPTH: usize = 28;
const LAYERS: usize = 32;
const FACES: usize = 36;
const LEVELS: usize = 40;
const SUPERCOMPRESSION: usize = 44;
const DESCRIPTOR: usize = 48;
const KEY_VALUES: usize = 56;
const LEVEL_INDEX: usize = 80;
const ZSTANDARD: u64 = 2;
/// The colour models of the data format descriptor.
const ETC1S: u8 = 163;
const UASTC: u8 = 166;

/// Little-endian, of `length` bytes.
fn number(bytes: &[u8], at: usize, length: usize) -> Option<u64> {
    Some(bytes.get(at..)?.get(..length)?.iter().rfold(0, |number, byte| number << 8 | u64::from(*byte)))
}

/// The part whose offset and length are at `field`.
fn section(bytes: &[u8], field: usize) -> Option<&[u8]> {
    bytes.get(number(bytes, field, 4)? as usize..)?.get(..number(bytes, field + 4, 4)? as usize)
}

pub(super) fn header(start: &[u8]) -> Result<Header> {
    let field = |at: usize| number(start, at, 4).ok_or_else(|| Format::Ktx2.cut_short());
    let plain = PixelFormat::of(field(VULKAN_FORMAT)?)
        .filter(|_| matches!(field(SUPERCOMPRESSION), Ok(0 | ZSTANDARD)));
    if field(VULKAN_FORMAT)? != 0 && plain.is_none() {
        return Err(Format::Ktx2.known_variant("not-basis"));
    }
    if field(DEPTH)?.max(field(LAYERS)?).max(field(FACES)?) > 1 {
        return Err(Format::Ktx2.known_variant("not-flat"));
    }
    Ok(Header {
        size: [field(WIDTH)?, field(HEIGHT)?],
        bytes_per_pixel: plain.map_or(4, PixelFormat::decoded_bytes),
    })
}

/// Whether every mip level lies within the file, and unpacks to no more than the largest image would.
pub(super) fn is_whole(bytes: &[u8]) -> bool {
    let most =
        if number(bytes, VULKAN_FORMAT, 4) == Some(0) { 2 * limits::PIXELS } else { limits::DECODED_BYTES };
    (0..number(bytes, LEVELS, 4).unwrap_or(0).clamp(1, 32) as usize).all(|level| {
        let [offset, length, unpacked] =
            [0, 8, 16].map(|field| number(bytes, LEVEL_INDEX + 24 * level + field, 8).unwrap_or(u64::MAX));
        offset.saturating_add(length) <= bytes.len() as u64 && unpacked <= most
    })
}

/// Encoders store a two-channel map with its first channel as grey and its second as alpha.
fn has_green_in_alpha(descriptor: &[u8]) -> bool {
    let channel = |sample: usize| descriptor.get(31 + 16 * sample).map(|id| id & 15);
    matches!(
        (descriptor.get(12), channel(0), channel(1)),
        (Some(&ETC1S), Some(3), Some(4)) | (Some(&UASTC), Some(5), _)
    )
}

/// As EXIF numbers it. The file says whether columns run right or left, and rows down or up.
fn orientation(bytes: &[u8]) -> u8 {
    const KEY: &[u8] = b"KTXorientation\0";
    let value = section(bytes, KEY_VALUES)
        .and_then(|pairs| pairs.get(memchr::memmem::find(pairs, KEY)? + KEY.len()..)?.first_chunk());
    match value {
        Some(b"ld") => 2,
        Some(b"lu") => 3,
        Some(b"ru") => 4,
        _ => 1,
    }
}

/// The `length` bytes of the largest mip level. `None` if it has fewer.
fn first_level(bytes: &[u8], length: usize) -> Result<Option<Vec<u8>>> {
    let [offset, stored] = [0, 8].map(|field| number(bytes, LEVEL_INDEX + field, 8).unwrap_or(0) as usize);
    let stored = &bytes[offset..offset + stored];
    if number(bytes, SUPERCOMPRESSION, 4) != Some(ZSTANDARD) {
        return Ok(stored.get(..length).map(<[u8]>::to_vec));
    }
    let mut level = Vec::new();
    let unpacker = StreamingDecoder::new(stored).map_err(|cause| Problem::damaged("KTX2", cause))?;
    unpacker.take(length as u64).read_to_end(&mut level).map_err(|cause| Problem::damaged("KTX2", cause))?;
    Ok((level.len() == length).then_some(level))
}

pub(super) fn decode(bytes: &[u8], size: UVec2, decode: Decode) -> Result<Option<Raster>> {
    let samples = if let Some(format) = number(bytes, VULKAN_FORMAT, 4).and_then(PixelFormat::of) {
        let length = size.element_product() as usize * format.stored_bytes();
        let Some(level) = first_level(bytes, length)? else { return Ok(None) };
        format.samples(level)
    } else {
        let mut pixels = decode(&Task::Basis, bytes).map_err(|cause| Problem::damaged("KTX2", cause))?;
        if section(bytes, DESCRIPTOR).is_some_and(has_green_in_alpha) {
            for pixel in pixels.as_chunks_mut::<4>().0 {
                *pixel = [pixel[0], pixel[3], 0, 255];
            }
        }
        Samples::Bytes(pixels)
    };
    Ok(Raster::new(size, samples, false).map(|raster| raster.upright(orientation(bytes))))
}
