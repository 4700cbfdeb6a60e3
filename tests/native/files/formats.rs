//! STL, PLY, DDS and nested zips.

use glam::{Vec2, Vec3};
use image::Rgb;
use import::Role;
use import::image::{Format, decode};

use super::fixtures::*;
use super::{File, file, load};

const CORNERS: [[f32; 3]; 4] = [[0.0, 0.0, 0.0], [4.0, 0.0, 0.0], [4.0, 2.5, 0.0], [0.0, 2.5, 0.0]];
const FACETS: [[usize; 3]; 2] = [[0, 1, 2], [0, 2, 3]];

pub fn text_stl() -> String {
    let facet = |facet: [usize; 3]| {
        let corners = facet.map(|corner| CORNERS[corner]).map(|[x, y, z]| format!("vertex {x} {y} {z}\n"));
        format!(
            "solid pièce\nfacet normal 0 0 1\nouter loop\n{}endloop\nendfacet\nendsolid\n",
            corners.concat()
        )
    };
    FACETS.map(facet).concat()
}

fn binary_stl(count: u32) -> Vec<u8> {
    let facet = |facet: [usize; 3]| {
        [&[0; 12], bytemuck::bytes_of(&facet.map(|corner| CORNERS[corner])), &[0; 2]].concat()
    };
    [
        format!("{:80}", "solid but binary\n").into_bytes(),
        count.to_le_bytes().into(),
        FACETS.map(facet).concat(),
    ]
    .concat()
}

fn ply_header(format: &str) -> String {
    let floats = ["x", "y", "z", "s", "t"].map(|name| format!("property float {name}\n")).concat();
    let colors = ["red", "green", "blue"].map(|name| format!("property uchar {name}\n")).concat();
    format!(
        "ply\nformat {format} 1.0\ncomment pièce\nelement vertex 4\n{floats}{colors}element face 1\nproperty list uchar int vertex_indices\nend_header\n"
    )
}

pub fn text_ply() -> String {
    let vertices = CORNERS.map(|[x, y, z]| format!("{x} {y} {z} {} {} 255 10 0\n", x / 4.0, y / 4.0));
    ply_header("ascii") + &vertices.concat() + "4 0 1 2 3\n"
}

fn binary_ply(format: &str, word: fn(u32) -> [u8; 4]) -> Vec<u8> {
    let vertex = |[x, y, z]: [f32; 3]| {
        [[x, y, z, x / 4.0, y / 4.0].map(|v| word(v.to_bits())).as_flattened(), &[255, 10, 0]].concat()
    };
    [ply_header(format).into_bytes(), CORNERS.map(vertex).concat(), vec![4], [0, 1, 2, 3].map(word).concat()]
        .concat()
}

/// Of `side`² pixels. `code` is a FourCC, or zero for BGRA bytes.
fn dds(side: u32, code: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let mut header = [0_u32; 31];
    header[..4].copy_from_slice(&[124, 0x1007, side, side]);
    header[18..27].copy_from_slice(&match u32::from_le_bytes(*code) {
        0 => [32, 0x41, 0, 32, 0xff_0000, 0xff00, 0xff, 0xff00_0000, 0x1000],
        code => [32, 4, code, 0, 0, 0, 0, 0, 0x1000],
    });
    [b"DDS ", bytemuck::cast_slice(&header), data].concat()
}

/// One block in each format, and the colour of all its pixels.
fn dds_cases() -> Vec<(Vec<u8>, [u8; 4])> {
    let (red, level) = ([0, 0xf8, 0, 0, 0, 0, 0, 0], |value: u8| [value, 0, 0, 0, 0, 0, 0, 0]);
    // Mode 6, with the first endpoint's seven bits of red and of alpha set, and its low bit too.
    let bc7: u128 = 1 << 6 | 127 << 7 | 127 << 49 | 1 << 63;
    vec![
        (dds(4, b"DXT1", &red), [255, 0, 0, 255]),
        (dds(4, b"DXT3", &[[0x55; 8], red].concat()), [255, 0, 0, 85]),
        (dds(4, b"DXT5", &[level(70), red].concat()), [255, 0, 0, 70]),
        (dds(4, b"ATI1", &level(70)), [70, 70, 70, 255]),
        (dds(4, b"ATI2", &[level(70), level(140)].concat()), [70, 140, 0, 255]),
        (
            dds(4, b"DX10", &[bytemuck::bytes_of(&[98_u32, 3, 0, 1, 0]), &bc7.to_le_bytes()].concat()),
            [255, 1, 1, 255],
        ),
        (dds(4, &[0; 4], &[1, 2, 3, 4].repeat(16)), [3, 2, 1, 4]),
    ]
}

/// For the tests that cut and mutate them.
pub fn binary_files() -> Vec<File> {
    let models =
        [file("a.stl", binary_stl(2)), file("a.ply", binary_ply("binary_little_endian", u32::to_le_bytes))];
    dds_cases().into_iter().map(|(bytes, _)| file("a.dds", bytes)).chain(models).collect()
}

#[test]
fn every_spelling_of_stl_gives_the_same_mesh() {
    let clean = load(&[file("a.stl", text_stl())]);
    assert_eq!(clean.area(), 2.5);
    let others = [
        ("binary", binary_stl(2)),
        ("capitals", text_stl().to_uppercase().into()),
        ("commas", text_stl().replace('.', ",").into()),
    ];
    for (how, bytes) in spellings(&text_stl()).into_iter().chain(others) {
        assert!(load(&[file("unnamed", bytes)]).pieces == clean.pieces, "{how}");
    }
    load(&[file("a.stl", &text_stl()[..150])]).assert_refuses("a.stl", "cut short");
    load(&[file("a.stl", binary_stl(u32::MAX))]).assert_refuses("a.stl", "cut short");
}

#[test]
fn every_spelling_of_ply_gives_the_same_mesh_with_its_colours_and_uvs() {
    let clean = load(&[file("a.ply", text_ply())]);
    let corner =
        clean.triangles().into_iter().flatten().find(|v| v.position == Vec3::new(1.0, 0.625, 0.0)).unwrap();
    assert_eq!((corner.uv, corner.color, clean.area()), (Vec2::new(1.0, 0.625), [255, 10, 0, 255], 2.5));
    let binary = [
        ("little-endian", binary_ply("binary_little_endian", u32::to_le_bytes)),
        ("big-endian", binary_ply("binary_big_endian", u32::to_be_bytes)),
    ];
    for (how, bytes) in spellings(&text_ply()).into_iter().chain(binary) {
        assert!(load(&[file("unnamed", bytes)]).pieces == clean.pieces, "{how}");
    }
    for (from, to, words) in [
        ("face 1", "face 3000000", "2,500,000"),
        ("2 3\n", "2 4\n", "does not have"),
        ("4 0 0 1", "4 x 0 1", "line 17"),
    ] {
        load(&[file("a.ply", text_ply().replace(from, to))]).assert_refuses("a.ply", words);
    }
}

#[test]
fn an_error_in_a_ply_header_names_its_line_in_the_file() {
    let text = text_ply().replace("element face 1", "\nelement face one");
    let line = 1 + text.lines().position(|line| line == "element face one").unwrap();
    load(&[file("a.ply", text)]).assert_refuses("a.ply", &format!("Line {line}:"));
}

#[test]
fn a_ply_face_may_have_its_own_uvs_and_texture() {
    let text = text_ply()
        .replace("comment pièce", "comment TextureFile a b.png")
        .replace("end_header", "property list uchar float texcoord\nend_header")
        .replace("4 0 1 2 3", "4 0 1 2 3 8 2 2 3 2 3 3 2 3");
    let loaded = load(&[file("a.ply", text), file("a b.png", color_map())]);
    assert!(loaded.triangles().iter().flatten().all(|vertex| vertex.uv.min_element() >= 2.0));
    assert!(loaded.file("a b.png").is_claimed && loaded.material().color.size().x == 40);
}

#[test]
fn a_ply_list_that_claims_billions_of_items_is_refused() {
    let header = ply_header("binary_little_endian").replace("list uchar", "list uint");
    let binary = [header.as_bytes(), &[0; 4 * 23], &[0xff; 4], &[0; 16]].concat();
    let text = text_ply().replace("list uchar", "list uint").replace("4 0 1 2 3", "4294967295 0 1 2 3");
    for bytes in [binary, text.into()] {
        load(&[file("a.ply", bytes)]).assert_refuses("a.ply", "damaged or cut short");
    }
}

#[test]
fn alpha_in_a_ply_file_is_named_unless_it_is_opaque() {
    for (alpha, is_named) in [(255, false), (100, true)] {
        let text = text_ply()
            .replace("element face", "property uchar alpha\nelement face")
            .replace("255 10 0", &format!("255 10 0 {alpha}"));
        assert_eq!(load(&[file("a.ply", text)]).says("alpha of vertex colours"), is_named);
    }
}

#[test]
fn dds_blocks_decode_and_sizes_are_checked_first() {
    for (bytes, color) in dds_cases() {
        let pixel = decode(Format::Dds, &bytes).unwrap().pixel(2, 1);
        assert_eq!(pixel.to_array().map(|channel| (channel * 255.0).round() as u8), color);
    }
    load(&[file("a.dds", dds(30_000, b"DXT1", &[]))]).assert_refuses("a.dds", "million pixels");
    load(&[file("a.dds", dds(8192, b"DXT1", &[0; 8]))]).assert_refuses("a.dds", "cut short");
}

#[test]
fn a_zip_in_a_zip_is_read_within_the_same_limits() {
    let inner = zipped(&[file("quad.obj", QUAD_OBJ), file("quad.mtl", "newmtl stone\nmap_Kd a.png")]);
    let loaded =
        load(&[file("a.zip", zipped(&[file("source/b.zip", inner), file("textures/a.png", color_map())]))]);
    assert_eq!(["quad.obj", "textures/a.png"].map(|name| loaded.file(name).role), [Role::Mesh, Role::Color]);
    let dot = png(picture([1, 1], |_| Rgb([0_u8; 3])));
    let many =
        zipped(&(0..1200).map(|number| file(&format!("{number}.png"), dot.clone())).collect::<Vec<_>>());
    load(&[file("a.zip", zipped(&[file("b.zip", many.clone()), file("c.zip", many)]))])
        .assert_refuses("c.zip", "2,000 files");
}
