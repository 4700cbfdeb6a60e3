//! PLY, binary or text, with normals, colours and UVs on its vertices or its faces.

use glam::{DVec3, Vec2, Vec3};
use ply_rs_bw::parser::{Parser, Reader};
use ply_rs_bw::ply::{ElementDef, Encoding, Header, Property, PropertyAccess, PropertyAccessResult};
use rustc_hash::FxHashMap;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::strings::grouped;

use super::surface::{Surface, bits};
use super::{MaterialSource, Model, check_triangles, count_polygon};
use crate::Role;
use crate::file_set::FileSet;
use crate::text::{decode, statements, words};
use crate::words::{Problem, Result, excerpt, say};

const LONGEST_HEADER: usize = 1 << 16;

/// A vertex or a face.
#[derive(Default)]
struct Element {
    position: DVec3,
    normal: Option<Vec3>,
    color: Option<Vec3>,
    is_translucent: bool,
    uv: Option<Vec2>,
    corners: Vec<u32>,
    /// MeshLab gives u and v for each corner, and the number of the face's texture.
    corner_uvs: Vec<f32>,
    texture: usize,
}

impl PropertyAccess for Element {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let value = property.to_f32_lossy().unwrap_or_default();
        let precise = if let Property::Double(value) = property { value } else { value.into() };
        let intensity = match property {
            Property::UShort(_) => value / 65535.0,
            Property::Float(_) | Property::Double(_) if value <= 1.0 => value,
            _ => value / 255.0,
        };
        match (name.trim_start_matches("diffuse_").trim_start_matches("texture_"), property) {
            ("x", _) => self.position.x = precise,
            ("y", _) => self.position.y = precise,
            ("z", _) => self.position.z = precise,
            ("nx", _) => self.normal.get_or_insert_default().x = value,
            ("ny", _) => self.normal.get_or_insert_default().y = value,
            ("nz", _) => self.normal.get_or_insert_default().z = value,
            ("red" | "r", _) => self.color.get_or_insert_default().x = intensity,
            ("green" | "g", _) => self.color.get_or_insert_default().y = intensity,
            ("blue" | "b", _) => self.color.get_or_insert_default().z = intensity,
            ("alpha" | "a", _) => self.is_translucent = intensity < 0.99,
            ("s" | "u", _) => self.uv.get_or_insert_default().x = value,
            ("t" | "v", _) => self.uv.get_or_insert_default().y = value,
            ("texnumber", _) => self.texture = value as usize,
            ("texcoord", Property::ListFloat(values)) => self.corner_uvs = values,
            ("texcoord", Property::ListDouble(values)) => {
                self.corner_uvs = values.iter().map(|v| *v as f32).collect()
            }
            // A negative index becomes one that no vertex has.
            ("vertex_indices" | "vertex_index", list) => {
                self.corners = list.to_u32_list().unwrap_or(vec![u32::MAX])
            }
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}

fn cut_short() -> Problem {
    Problem::cut_short("PLY")
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    Problem::damaged("PLY", cause)
}

/// The header, and the names of the textures in its comments.
fn header(bytes: &[u8]) -> Result<(Header, Vec<String>)> {
    let end = memchr::memmem::find(bytes, b"end_header").map_or(bytes.len(), |start| start + 10);
    let mut lines = Vec::new();
    let mut textures = Vec::new();
    for statement in statements(&decode(&bytes[..end.min(LONGEST_HEADER)])) {
        match statement.split() {
            ("comment" | "obj_info", rest) => {
                textures.extend(rest.strip_prefix("TextureFile").map(|name| name.trim().to_owned()))
            }
            (keyword, _) => {
                // Empty comments stand for the lines that were left out, so that an error has the file's line number.
                if !lines.is_empty() {
                    lines.resize(statement.line - 1, "comment".to_owned());
                }
                lines.push(words(statement.text()).collect::<Vec<_>>().join(" "));
                if keyword == "end_header" {
                    break;
                }
            }
        }
    }
    let canonical = lines.join("\n") + "\n";
    if !canonical.ends_with("end_header\n") {
        return Err(cut_short());
    }
    let header = Parser::<Element>::new().read_header(&mut Reader::new(canonical.as_bytes()));
    Ok((header.map_err(damaged)?, textures))
}

fn check_counts(header: &Header) -> Result<()> {
    let count = |name: &str| header.elements.get(name).map_or(0, |element| element.count);
    if count("face") == 0 {
        return Err(Problem::new("no-triangles", &[]));
    }
    check_triangles(count("face").max(count("vertex") / 3))
}

pub fn screen(start: &[u8]) -> Result<()> {
    header(start).map_or(Ok(()), |(header, _)| check_counts(&header))
}

/// Calls `add` with each element and the name of its kind.
fn read_elements(
    bytes: &[u8],
    header: &Header,
    add: &mut dyn FnMut(&str, Element) -> Result<()>,
) -> Result<()> {
    let parser = Parser::<Element>::new();
    let mut read_all = |next: &mut dyn FnMut(&ElementDef) -> Result<Element>| {
        let mut kinds = header.elements.values().filter(|kind| !kind.properties.is_empty());
        kinds.try_for_each(|kind| (0..kind.count).try_for_each(|_| add(&kind.name, next(kind)?)))
    };
    if header.encoding == Encoding::Ascii {
        let text = decode(bytes);
        let mut lines = statements(&text).skip_while(|line| line.split().0 != "end_header").skip(1);
        return read_all(&mut |kind| {
            let line = lines.next().ok_or_else(cut_short)?;
            let values = words(line.text()).collect::<Vec<_>>().join(" ").replace(',', ".");
            let bad_line = |_| {
                Problem::new("ply-line", &[("line", &grouped(line.line)), ("text", &excerpt(line.text()))])
            };
            parser.read_ascii_element(&values, kind).map_err(bad_line)
        });
    }
    // The data may itself start with a line feed, so the first line shows how long a line end is.
    let line_end = if bytes.starts_with(b"ply\r\n") { 2 } else { 1 };
    let start = memchr::memmem::find(bytes, b"end_header").ok_or_else(cut_short)? + 10 + line_end;
    let mut data = bytes.get(start..).ok_or_else(cut_short)?;
    read_all(&mut |kind| {
        let element = match header.encoding {
            Encoding::BinaryBigEndian => parser.read_big_endian_element(&mut data, kind),
            _ => parser.read_little_endian_element(&mut data, kind),
        };
        element.map_err(damaged)
    })
}

fn material(file_set: &mut FileSet, model: &mut Model, texture: &str) -> usize {
    let image = file_set.resolve(model.entry, texture);
    match image {
        Some(image) => model.claims.push((image, Role::Color)),
        None => file_set.warn(model.entry, "model.no-image", &[("file", &excerpt(texture))]),
    }
    model.add_material(MaterialSource { maps: [image, None, None], ..MaterialSource::default() })
}

pub fn read(file_set: &mut FileSet, index: usize) -> Result<Model> {
    let bytes = file_set.entries[index].bytes.clone();
    let (header, textures) = header(&bytes)?;
    check_counts(&header)?;
    let mut vertices = Vec::new();
    let mut faces = Vec::new();
    let mut triangles = 0;
    let mut origin = None;
    let mut has_normals = false;
    let mut has_uvs = false;
    let mut has_alpha = false;
    read_elements(&bytes, &header, &mut |kind, element| {
        has_alpha |= element.is_translucent;
        if kind == "vertex" {
            (has_normals, has_uvs) = (element.normal.is_some(), element.uv.is_some());
            vertices.push(Vertex {
                // A scan may lie millions of units from the origin, where a float has no digits left for its shape.
                position: (element.position - *origin.get_or_insert(element.position)).as_vec3(),
                normal: element.normal.unwrap_or_default().normalize_or_zero(),
                uv: element.uv.unwrap_or_default(),
                color: Vertex::color_from(element.color.unwrap_or(Vec3::ONE)),
                ..Vertex::default()
            });
        } else if kind == "face" {
            count_polygon(&mut triangles, element.corners.len())?;
            let color = element.color.map(Vertex::color_from);
            faces.push((element.corners, element.corner_uvs, color, element.texture));
        }
        Ok(())
    })?;

    let mut model = Model::new(index, triangles, true)?;
    if header.elements.get("edge").is_some_and(|edges| edges.count > 0) {
        model.leave_out("feature.lines");
    }
    if has_alpha {
        model.leave_out("feature.vertex-alpha");
    }
    let mut materials: Vec<usize> =
        textures.iter().map(|name| material(file_set, &mut model, name)).collect();
    materials.push(model.add_material(MaterialSource::default()));
    let new_surface =
        |&material_source: &usize| Surface { material_source, has_normals, has_uvs, ..Surface::default() };
    model.surfaces = materials.iter().map(new_surface).collect();
    let mut places = FxHashMap::default();
    for (corners, uvs, color, texture) in faces {
        let texture = texture.min(textures.len());
        let surface = &mut model.surfaces[texture];
        let mut indices = Vec::new();
        for (corner, &number) in corners.iter().enumerate() {
            let mut vertex = *vertices.get(number as usize).ok_or_else(|| damaged(say("gltf.index", &[])))?;
            if let Some(&[u, v]) = uvs.get(2 * corner..2 * corner + 2) {
                (vertex.uv, surface.has_uvs) = (Vec2::new(u, v), true);
            }
            vertex.color = color.filter(|_| vertex.color == [u8::MAX; 4]).unwrap_or(vertex.color);
            let key = (texture, number, bits::<2>(vertex.uv), vertex.color);
            indices.push(*places.entry(key).or_insert_with(|| surface.add_vertex(vertex)));
        }
        surface.add_polygon(&indices);
    }
    model.surfaces.retain(|surface| !surface.triangles.is_empty());
    model.drop_unused_materials();
    Ok(model)
}
