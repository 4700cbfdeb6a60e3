//! Files made on the spot.

use std::f32::consts::TAU;
use std::io::{Cursor, Write};

use glam::{Vec2, Vec3, vec2};
use image::{DynamicImage, ImageBuffer, ImageFormat, Luma, Rgb, Rgba};
use serde_json::{Value, json};

use super::File;

pub fn encoded(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

pub fn png(image: impl Into<DynamicImage>) -> Vec<u8> {
    encoded(image, ImageFormat::Png)
}

pub fn picture<P: image::Pixel>(size: [u32; 2], at: impl Fn(Vec2) -> P) -> ImageBuffer<P, Vec<P::Subpixel>> {
    ImageBuffer::from_fn(size[0], size[1], |x, y| {
        at(vec2((x as f32 + 0.5) / size[0] as f32, 1.0 - (y as f32 + 0.5) / size[1] as f32))
    })
}

pub const DEPICTED_SCALE: f32 = 0.06;

/// They tile, and no flip leaves them as they were.
pub fn hills(uv: Vec2) -> f32 {
    0.5 + 0.25 * (TAU * (2.0 * uv.x + uv.y)).sin() + 0.2 * (TAU * (uv.x - 3.0 * uv.y) + 1.0).sin()
}

pub fn normal_of(height: fn(Vec2) -> f32, uv: Vec2) -> Vec3 {
    let slope = Vec2::AXES.map(|axis| (height(uv + axis * 1e-3) - height(uv - axis * 1e-3)) / 2e-3);
    (-DEPICTED_SCALE * Vec2::from(slope)).extend(1.0).normalize()
}

pub fn bytes_of(normal: Vec3) -> [u8; 3] {
    (normal * 127.5 + 128.0).to_array().map(|channel| channel as u8)
}

/// `green` is 1 for up and −1 for down.
pub fn normal_map(green: f32) -> Vec<u8> {
    png(picture([96, 64], |uv| Rgb(bytes_of(normal_of(hills, uv) * Vec3::new(1.0, green, 1.0)))))
}

pub fn normal_map_with_alpha(alpha: fn(Vec2) -> f32) -> Vec<u8> {
    png(picture([64, 64], |uv| {
        let [r, g, b] = bytes_of(normal_of(hills, uv));
        Rgba([r, g, b, (alpha(uv) * 255.0) as u8])
    }))
}

pub fn height_map(height: impl Fn(Vec2) -> f32) -> Vec<u8> {
    png(picture([75, 50], |uv| Luma([(height(uv) * 65535.0) as u16])))
}

/// Red grows with u, and green with v.
pub fn color_map() -> Vec<u8> {
    png(picture([40, 40], |uv| Rgb([(uv.x * 255.0) as u8, (uv.y * 255.0) as u8, 30])))
}

pub fn zipped(files: &[File]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub const QUAD_OBJ: &str = "\
mtllib quad.mtl
v 0 0 0
v 4 0 0
v 4 4 0
v 0 4 0
vt 0 0
vt 1 0
vt 1 1
vt 0 1
vn 0 0 1
usemtl stone
f 1/1/1 2/2/1 3/3/1 4/4/1
";

/// A square facing +z, with positions and coordinates interleaved, then indices. Its buffer is `quad.bin`.
pub fn quad_gltf() -> (Value, Vec<u8>) {
    let vertices: [[f32; 5]; 4] = [
        [0.0, 0.0, 0.0, 0.0, 1.0],
        [4.0, 0.0, 0.0, 1.0, 1.0],
        [4.0, 4.0, 0.0, 1.0, 0.0],
        [0.0, 4.0, 0.0, 0.0, 0.0],
    ];
    let buffer = [bytemuck::cast_slice(&vertices), &[0_u8, 1, 2, 0, 2, 3, 0, 0][..]].concat();
    let json = json!({
        "asset": { "version": "2.0" },
        "scenes": [{ "nodes": [0] }],
        "nodes": [{ "mesh": 0 }],
        "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "indices": 2, "material": 0 }] }],
        "materials": [{}],
        "accessors": [
            { "bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3" },
            { "bufferView": 0, "byteOffset": 12, "componentType": 5126, "count": 4, "type": "VEC2" },
            { "bufferView": 1, "componentType": 5121, "count": 6, "type": "SCALAR" },
        ],
        "bufferViews": [{ "buffer": 0, "byteLength": 80, "byteStride": 20 }, { "buffer": 0, "byteOffset": 80, "byteLength": 6 }],
        "buffers": [{ "byteLength": 88, "uri": "quad.bin" }],
    });
    (json, buffer)
}

/// Appends `bytes` as a new view, and returns its index.
pub fn add_view(json: &mut Value, buffer: &mut Vec<u8>, bytes: &[u8]) -> usize {
    let views = json["bufferViews"].as_array_mut().unwrap();
    views.push(json!({ "buffer": 0, "byteOffset": buffer.len(), "byteLength": bytes.len() }));
    buffer.extend(bytes);
    buffer.resize(buffer.len().next_multiple_of(4), 0);
    views.len() - 1
}

pub fn glb(mut json: Value, buffer: &[u8]) -> Vec<u8> {
    json["buffers"] = json!([{ "byteLength": buffer.len() }]);
    let mut text = json.to_string().into_bytes();
    text.resize(text.len().next_multiple_of(4), b' ');
    let word = |value: usize| (value as u32).to_le_bytes();
    let head = [*b"glTF", word(2), word(28 + text.len() + buffer.len()), word(text.len()), *b"JSON"];
    [head.as_flattened(), &text, &word(buffer.len()), b"BIN\0", buffer].concat()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The same text as tools and people save it.
pub fn spellings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16", utf16(text, u16::to_le_bytes)),
        ("Latin-1", text.chars().map(|letter| letter as u8).collect()),
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("wide spacing", format!("\n  {}", text.replace(' ', "   ").replace('\n', " \n\n  ")).into()),
        ("no last line end", text.trim_end().into()),
    ]
}

pub fn exr(size: [usize; 2], names: &[&str], value: impl Fn(usize, Vec2) -> f32) -> Vec<u8> {
    use exr::prelude::{AnyChannel, AnyChannels, FlatSamples, Image, WritableImage};
    let channel = |(channel, name): (usize, &&str)| {
        let values = picture(size.map(|side| side as u32), |uv| Luma([value(channel, uv)]));
        AnyChannel::new(*name, FlatSamples::F32(values.into_raw()))
    };
    let mut bytes = Cursor::new(Vec::new());
    let channels = AnyChannels::sort(names.iter().enumerate().map(channel).collect());
    Image::from_channels((size[0], size[1]), channels)
        .write()
        .non_parallel()
        .to_buffered(&mut bytes)
        .unwrap();
    bytes.into_inner()
}

/// A wavy square of `side`² quads, with coordinates and no normals.
pub fn grid_obj(side: usize) -> String {
    let mut text = String::new();
    for (x, y) in (0..=side).flat_map(|y| (0..=side).map(move |x| (x, y))) {
        let uv = vec2(x as f32, y as f32) / side as f32;
        text += &format!("v {} {} {}\nvt {} {}\n", uv.x, uv.y, 0.1 * hills(uv), uv.x, uv.y);
    }
    for first in (0..side).flat_map(|y| (0..side).map(move |x| 1 + x + y * (side + 1))) {
        text += &format!(
            "f {0}/{0} {1}/{1} {2}/{2} {3}/{3}\n",
            first,
            first + 1,
            first + side + 2,
            first + side + 1
        );
    }
    text
}

/// From 0 to 1, and unrelated between any two texels.
pub fn noise(uv: Vec2) -> f32 {
    let mix = |hash: u32| (hash ^ hash >> 15).wrapping_mul(0x2c1b_3c6d);
    (mix(mix(mix(uv.x.to_bits()) ^ uv.y.to_bits())) >> 8) as f32 / (1 << 24) as f32
}
