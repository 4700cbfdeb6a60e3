//! Wavefront OBJ.

use glam::{Affine2, DVec3, Vec2, Vec3};
use rustc_hash::{FxHashMap, FxHashSet};
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::strings::grouped;

use super::surface::Surface;
use super::{Model, ObjTally, mtl};
use crate::file_set::FileSet;
use crate::text::{Statement, decode, number, statements, words};
use crate::words::{Problem, Result, excerpt};

/// The lists that a face's corners point into.
#[derive(Default)]
struct Lists {
    positions: Vec<Vec3>,
    colors: Vec<Vec3>,
    uvs: Vec<Vec2>,
    normals: Vec<Vec3>,
}

/// Places in the positions, the coordinates and the normals.
type Corner = (u32, Option<u32>, Option<u32>);

/// A material, and whether there are coordinates and normals. Each kind is a surface, completed in its own way.
type FaceKind = (usize, bool, bool);

fn bad_line(key: &str, statement: &Statement) -> Problem {
    let (keyword, rest) = statement.split();
    Problem::new(key, &[("line", &grouped(statement.line)), ("text", &excerpt(&format!("{keyword} {rest}")))])
}

pub fn read(file_set: &mut FileSet, index: usize) -> Result<Model> {
    let bytes = file_set.entries[index].bytes.clone();
    let text = decode(&bytes);
    let Survey { tally, libraries, materials } = survey(&text)?;
    let mut model = Model::new(index, tally.triangles, true)?;
    let library = mtl::Library::read(file_set, &mut model, &libraries);
    let bindings: FxHashMap<&str, _> =
        materials.iter().map(|name| (&name[..], library.bind(file_set, &mut model, name))).collect();
    file_set.announce(index, "doing.reading");
    let lists = read_lists(&text)?;

    let mut open: FxHashMap<FaceKind, (usize, FxHashMap<Corner, u32>)> = FxHashMap::default();
    let mut seen = [0; 3];
    let mut binding = bindings.get("");
    let mut corners = Vec::new();
    let mut indices = Vec::new();
    for statement in statements(&text) {
        match statement.split() {
            ("v", _) => seen[0] += 1,
            ("vt", _) => seen[1] += 1,
            ("vn", _) => seen[2] += 1,
            ("l" | "p", _) => model.leave_out("feature.lines"),
            ("curv" | "surf", _) => model.leave_out("feature.curves"),
            ("usemtl", name) => binding = bindings.get(name),
            ("f", rest) => {
                corners.clear();
                for word in words(rest) {
                    corners.push(lists.corner(word, seen).ok_or_else(|| bad_line("obj-index", &statement))?);
                }
                let &(material_source, layout) = binding.expect("the survey saw this face");
                let has_uvs = corners.iter().all(|c| c.1.is_some());
                let has_normals = corners.iter().all(|c| c.2.is_some());
                let (place, known) =
                    open.entry((material_source, has_uvs, has_normals)).or_insert_with(|| {
                        let surface = Surface { material_source, has_uvs, has_normals, ..Surface::default() };
                        model.surfaces.push(surface);
                        (model.surfaces.len() - 1, FxHashMap::default())
                    });
                let surface = &mut model.surfaces[*place];
                indices.clear();
                indices.extend(corners.iter().map(|corner| {
                    *known.entry(*corner).or_insert_with(|| surface.add_vertex(lists.vertex(*corner, layout)))
                }));
                surface.add_polygon(&indices);
            }
            _ => {}
        }
    }
    Ok(model)
}

/// What a first pass finds: enough to check every limit.
#[derive(Default)]
struct Survey {
    tally: ObjTally,
    /// The arguments of each `mtllib`.
    libraries: Vec<String>,
    /// The materials that have faces, in the order of first use.
    materials: Vec<String>,
}

fn survey(text: &str) -> Result<Survey> {
    let mut survey = Survey::default();
    let mut unfinished = None;
    let mut waiting = Some(String::new());
    let mut known = FxHashSet::default();
    for statement in statements(text) {
        let corners = survey.tally.add(&statement)?;
        match statement.split() {
            ("f", _) => survey.materials.extend(waiting.take().filter(|name| known.insert(name.clone()))),
            ("usemtl", name) => waiting = Some(name.to_owned()),
            ("mtllib", names) => survey.libraries.push(names.to_owned()),
            _ => {}
        }
        unfinished = corners.is_some_and(|corners| corners < 3).then_some(statement);
    }
    unfinished.map_or(Ok(survey), |last| Err(bad_line("obj-line", &last)))
}

fn read_lists(text: &str) -> Result<Lists> {
    let mut lists = Lists::default();
    let mut origin = None;
    for statement in statements(text) {
        let (keyword, rest) = statement.split();
        let least = match keyword {
            "v" | "vn" => 3,
            "vt" => 1,
            _ => continue,
        };
        let mut values = [0.0; 6];
        let count =
            values.iter_mut().zip(words(rest).map_while(number)).map(|(value, read)| *value = read).count();
        let first = DVec3::from_slice(&values);
        match keyword {
            _ if count < least => return Err(bad_line("obj-line", &statement)),
            "vt" => lists.uvs.push(first.truncate().as_vec2()),
            "vn" => lists.normals.push(first.normalize_or_zero().as_vec3()),
            _ => {
                // A scan may lie millions of units from the origin, where a float has no digits left for its shape.
                lists.positions.push((first - *origin.get_or_insert(first)).as_vec3());
                if count == 6 {
                    lists.colors.resize(lists.positions.len() - 1, Vec3::NAN);
                    lists.colors.push(DVec3::from_slice(&values[3..]).as_vec3());
                }
            }
        }
    }
    if lists.colors.iter().any(|color| color.max_element() > 2.0) {
        lists.colors.iter_mut().for_each(|color| *color /= 255.0);
    }
    Ok(lists)
}

impl Lists {
    /// A negative index counts back from the `seen` so far. Only the position is required.
    fn corner(&self, word: &str, seen: [i64; 3]) -> Option<Corner> {
        let mut parts = word.split(['/', '#']);
        let mut place = |list: usize, length: usize| {
            let index: i64 = parts.next()?.parse().ok()?;
            let place = if index < 0 { seen[list] + index } else { index - 1 };
            (0..length as i64).contains(&place).then_some(place as u32)
        };
        Some((place(0, self.positions.len())?, place(1, self.uvs.len()), place(2, self.normals.len())))
    }

    /// `layout` is the UV transform of its material.
    fn vertex(&self, (position, uv, normal): Corner, layout: Affine2) -> Vertex {
        let color = self.colors.get(position as usize).copied().filter(|color| color.is_finite());
        Vertex {
            position: self.positions[position as usize],
            uv: layout.transform_point2(uv.map_or(Vec2::ZERO, |uv| self.uvs[uv as usize])),
            normal: normal.map_or(Vec3::ZERO, |normal| self.normals[normal as usize]),
            color: Vertex::color_from(color.unwrap_or(Vec3::ONE)),
            ..Vertex::default()
        }
    }
}
