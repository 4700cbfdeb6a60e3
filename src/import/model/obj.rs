//! Wavefront OBJ.

use glam::{DVec3, Vec2, Vec3};
use rustc_hash::FxHashMap;

use super::surface::Surface;
use super::{Model, mtl, polygon};
use crate::import::limits;
use crate::import::pile::Pile;
use crate::import::text::{Statement, decode, number, statements, words};
use crate::import::words::{Problem, Result, excerpt};
use crate::scene::mesh::Vertex;
use crate::strings::grouped;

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

/// A look, and whether there are coordinates and normals. Each kind is a surface, completed in its own way.
type FaceKind = (usize, bool, bool);

fn bad_line(key: &str, statement: &Statement) -> Problem {
    let (keyword, rest) = statement.split();
    Problem::new(key, &[("line", &grouped(statement.line)), ("text", &excerpt(&format!("{keyword} {rest}")))])
}

pub fn read(pile: &mut Pile, index: usize) -> Result<Model> {
    let bytes = pile.entries[index].bytes.clone();
    Model::new(index, plain_triangles(&bytes).max(1), true)?;
    let text = decode(&bytes);
    let mut model = Model::new(index, count_triangles(&text)?, true)?;
    let (lists, libraries) = read_lists(&text)?;
    let library = mtl::Library::read(pile, &mut model, &libraries);
    pile.announce(index, "doing.reading");

    let mut open: FxHashMap<FaceKind, (usize, FxHashMap<Corner, u32>)> = FxHashMap::default();
    let (mut seen, mut name, mut material) = ([0; 3], String::new(), None);
    let (mut corners, mut positions, mut indices) = (Vec::new(), Vec::new(), Vec::new());
    for statement in statements(&text) {
        match statement.split() {
            ("v", _) => seen[0] += 1,
            ("vt", _) => seen[1] += 1,
            ("vn", _) => seen[2] += 1,
            ("usemtl", wanted) => (name, material) = (wanted.to_owned(), None),
            ("f", rest) => {
                corners.clear();
                for word in words(rest) {
                    corners.push(lists.corner(word, seen).ok_or_else(|| bad_line("obj-index", &statement))?);
                }
                let (look, layout) = match material {
                    Some(known) => known,
                    None => *material.insert(library.dress(&mut model, &name)?),
                };
                let (has_uvs, has_normals) =
                    (corners.iter().all(|c| c.1.is_some()), corners.iter().all(|c| c.2.is_some()));
                let (surface, known) = open.entry((look, has_uvs, has_normals)).or_insert_with(|| {
                    model.surfaces.push(Surface { look, has_uvs, has_normals, ..Surface::default() });
                    (model.surfaces.len() - 1, FxHashMap::default())
                });
                let Surface { vertices, triangles, .. } = &mut model.surfaces[*surface];
                indices.clear();
                indices.extend(corners.iter().map(|corner| {
                    *known.entry(*corner).or_insert_with(|| {
                        let vertex = lists.vertex(*corner);
                        vertices.push(Vertex { uv: layout.transform_point2(vertex.uv), ..vertex });
                        vertices.len() as u32 - 1
                    })
                }));
                positions.clear();
                positions.extend(corners.iter().map(|corner| lists.positions[corner.0 as usize]));
                polygon::triangulate(&positions, &mut |triangle| {
                    triangles.push(triangle.map(|corner| indices[corner]))
                });
            }
            _ => {}
        }
    }
    Ok(model)
}

/// Those in faces written in the usual way. A look at the bytes alone refuses a huge file several times sooner.
fn plain_triangles(bytes: &[u8]) -> usize {
    let mut triangles = 0;
    for start in memchr::memmem::find_iter(bytes, b"\nf ") {
        let (mut corners, mut previous) = (0_usize, b' ');
        for &byte in bytes[start + 3..].iter().take_while(|byte| !matches!(byte, b'\n' | b'#' | b'\\')) {
            corners += usize::from(previous <= b' ' && byte > b' ');
            previous = byte;
        }
        triangles += corners.saturating_sub(2);
        if triangles > limits::TRIANGLES {
            break;
        }
    }
    triangles
}

/// Stops as soon as there are too many.
fn count_triangles(text: &str) -> Result<usize> {
    let (mut triangles, mut values, mut unfinished) = (0, 0, None);
    for statement in statements(text) {
        let corners = match statement.split() {
            ("f", rest) => Some(words(rest).count()),
            ("v" | "vt" | "vn", _) => {
                values += 1;
                None
            }
            _ => None,
        };
        if corners > Some(limits::POLYGON_CORNERS) {
            return Err(Problem::new("many-corners", &[("most", &grouped(limits::POLYGON_CORNERS))]));
        }
        triangles += corners.unwrap_or(0).saturating_sub(2);
        if triangles > limits::TRIANGLES || values > 9 * limits::TRIANGLES {
            return Ok(usize::MAX);
        }
        unfinished = corners.is_some_and(|corners| corners < 3).then_some(statement);
    }
    unfinished.map_or(Ok(triangles), |last| Err(bad_line("obj-line", &last)))
}

/// Also the arguments of each `mtllib`.
fn read_lists(text: &str) -> Result<(Lists, Vec<String>)> {
    let (mut lists, mut libraries, mut origin) = (Lists::default(), Vec::new(), None);
    for statement in statements(text) {
        let (keyword, rest) = statement.split();
        let least = match keyword {
            "v" | "vn" => 3,
            "vt" => 1,
            _ => {
                libraries.extend((keyword == "mtllib").then(|| rest.to_owned()));
                continue;
            }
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
    Ok((lists, libraries))
}

impl Lists {
    /// A negative index counts back from the `seen` so far. Only a position is a must.
    fn corner(&self, word: &str, seen: [i64; 3]) -> Option<Corner> {
        let mut parts = word.split(['/', '#']);
        let mut place = |list: usize, length: usize| {
            let index: i64 = parts.next()?.parse().ok()?;
            let place = if index < 0 { seen[list] + index } else { index - 1 };
            (0..length as i64).contains(&place).then_some(place as u32)
        };
        Some((place(0, self.positions.len())?, place(1, self.uvs.len()), place(2, self.normals.len())))
    }

    fn vertex(&self, (position, uv, normal): Corner) -> Vertex {
        let color = self.colors.get(position as usize).copied().filter(|color| color.is_finite());
        Vertex {
            position: self.positions[position as usize],
            uv: uv.map_or(Vec2::ZERO, |uv| self.uvs[uv as usize]),
            normal: normal.map_or(Vec3::ZERO, |normal| self.normals[normal as usize]),
            color: Vertex::color_from(color.unwrap_or(Vec3::ONE)),
            ..Vertex::default()
        }
    }
}
