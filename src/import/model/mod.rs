//! The `Model` that the reader of each format gives, and the steps that turn it into the lab's meshes.

mod charts;
mod frame_check;
mod gltf;
mod material_source;
mod mtl;
mod obj;
mod parts;
pub(super) mod ply;
mod polygon;
mod second_uv_set;
pub(super) mod stl;
mod surface;
mod tally;
mod udim;

use frame_check::FrameCheck;
use glam::Vec3;
pub(super) use gltf::screen_glb;
pub use material_source::{Mask, MaterialSource};
use surface::Surface;
pub(super) use tally::ObjTally;
pub(super) use udim::split_by_tile;

use super::file_set::FileSet;
use super::sniff::Kind;
use super::uv_triangle::Corners;
use super::words::{Problem, Result, say};
use super::{Role, limits};
use tangent_lab::scene::user_files::pieces::mesh_piece;
use tangent_lab::strings::grouped;

/// More than any real file has.
const MOST_FEATURES_NAMED: usize = 32;

#[derive(Default)]
pub struct Model {
    pub entry: usize,
    surfaces: Vec<Surface>,
    pub material_sources: Vec<MaterialSource>,
    /// The count in the file, including triangles without an area.
    pub triangles: usize,
    /// Whether missing normals are made smooth. OBJ leaves that open, and glTF asks for flat ones.
    is_smooth: bool,
    /// The other entries that it names, and what for.
    claims: Vec<(usize, Role)>,
    has_too_many_materials: bool,
    /// What the file has and the lab does not show, in words.
    left_out: Vec<String>,
    frame_check: FrameCheck,
}

fn check_triangles(count: usize) -> Result<()> {
    if count > limits::TRIANGLES {
        return Err(Problem::new("many-triangles", &[("most", &grouped(limits::TRIANGLES))]));
    }
    Ok(())
}

/// Adds a polygon's triangles to a count, and checks the limits on both.
fn count_polygon(triangles: &mut usize, corners: usize) -> Result<()> {
    if corners > limits::POLYGON_CORNERS {
        return Err(Problem::new("many-corners", &[("most", &grouped(limits::POLYGON_CORNERS))]));
    }
    *triangles += corners.saturating_sub(2);
    check_triangles(*triangles)
}

impl Model {
    fn new(entry: usize, triangles: usize, is_smooth: bool) -> Result<Self> {
        if triangles == 0 {
            return Err(Problem::new("no-triangles", &[]));
        }
        check_triangles(triangles)?;
        Ok(Self { entry, triangles, is_smooth, ..Self::default() })
    }

    /// `feature` is a key of `files.txt`.
    fn leave_out(&mut self, feature: &str) {
        self.leave_out_named(say(feature, &[]));
    }

    fn leave_out_named(&mut self, words: String) {
        if self.left_out.len() < MOST_FEATURES_NAMED && !self.left_out.contains(&words) {
            self.left_out.push(words);
        }
    }

    pub fn has_maps(&self) -> bool {
        self.material_sources.iter().any(|material_source| material_source.maps.iter().any(Option::is_some))
    }

    pub fn has_vertex_colors(&self) -> bool {
        self.surfaces.iter().flat_map(|surface| &surface.vertices).any(|vertex| vertex.color != [u8::MAX; 4])
    }

    pub fn triangles_with_normal_map(&self, entry: usize) -> Vec<Corners<'_>> {
        let has_map =
            |surface: &&Surface| self.material_sources[surface.material_source].maps[1] == Some(entry);
        let surfaces = self.surfaces.iter().filter(has_map);
        surfaces
            .flat_map(|surface| surface.triangles.iter().map(|triangle| surface.corners(*triangle)))
            .collect()
    }

    /// Gives its index. Equal materials share one, and those past the limit are replaced by a plain one.
    fn add_material(&mut self, mut material_source: MaterialSource) -> usize {
        if self.material_sources.len() >= limits::MATERIALS
            && !self.material_sources.contains(&material_source)
        {
            material_source = MaterialSource {
                is_double_sided: material_source.is_double_sided,
                ..MaterialSource::default()
            };
            self.has_too_many_materials = true;
        }
        self.material_sources.iter().position(|known| *known == material_source).unwrap_or_else(|| {
            self.material_sources.push(material_source);
            self.material_sources.len() - 1
        })
    }

    /// Centres it, and scales its longest side to that of the built-in cube.
    fn fit(&mut self) -> Result<()> {
        let (mut low, mut high) = (Vec3::MAX, Vec3::MIN);
        for vertex in self.surfaces.iter().flat_map(|surface| &surface.vertices) {
            if !vertex.position.is_finite() {
                return Err(Problem::new("not-finite", &[]));
            }
            (low, high) = (low.min(vertex.position), high.max(vertex.position));
        }
        let middle = 0.5 * low + 0.5 * high;
        let reach = (0.5 * high - 0.5 * low).max_element().max(f32::MIN_POSITIVE);
        for surface in &mut self.surfaces {
            surface
                .vertices
                .iter_mut()
                .for_each(|vertex| vertex.position = (vertex.position - middle) / reach);
            self.frame_check.add(surface);
            surface.drop_slivers();
        }
        self.surfaces.retain(|surface| !surface.triangles.is_empty());
        if self.surfaces.is_empty() { Err(Problem::new("no-triangles", &[])) } else { Ok(()) }
    }
}

/// A model that fails leaves its error and nothing else.
pub fn read(file_set: &mut FileSet, index: usize) -> Option<Model> {
    file_set.announce(index, "doing.reading");
    let before = (file_set.entries.len(), file_set.findings.len());
    let read = match file_set.entries[index].kind {
        Kind::Obj => obj::read(file_set, index),
        Kind::Stl => stl::read(&file_set.entries[index].bytes, index),
        Kind::Ply => ply::read(file_set, index),
        _ => gltf::read(file_set, index),
    };
    let model = match read.and_then(|mut model| model.fit().map(|()| model)) {
        Ok(model) => model,
        Err(problem) => {
            file_set.entries.truncate(before.0);
            file_set.findings.truncate(before.1);
            file_set.fail(index, problem);
            return None;
        }
    };
    for &(claimed, role) in &model.claims {
        let entry = &mut file_set.entries[claimed];
        // A buffer can have any name, and so may have been taken for an unknown file.
        if role == Role::Support && entry.kind == Kind::Unknown && !entry.bytes.is_empty() {
            entry.error = None;
        }
        if entry.error.is_none() && (role != Role::Unused || !entry.is_claimed) {
            entry.role = role;
        }
        entry.is_claimed = true;
    }
    for entry in file_set.entries.iter_mut().filter(|entry| entry.is_claimed && entry.role == Role::Unused) {
        entry.detail = say("unused.other-map", &[]);
    }
    file_set.set_aside_unused_maps(&model.material_sources, "unused.unworn");
    model.frame_check.report(file_set, index);
    if !model.left_out.is_empty() {
        file_set.remark(index, "model.left-out", &[("features", &model.left_out.join("; "))]);
    }
    let entry = &mut file_set.entries[index];
    (entry.role, entry.detail) = (Role::Mesh, say("triangles", &[("count", &grouped(model.triangles))]));
    Some(model)
}

/// Adds the normals, coordinates and tangents that the file lacks.
pub fn complete(file_set: &mut FileSet, model: &mut Model) {
    file_set.announce(model.entry, "doing.tangents");
    for surface in &mut model.surfaces {
        // With a map, coordinates that are all alike pick one colour from it on purpose.
        surface.has_uvs &=
            surface.has_uv_area() || model.material_sources[surface.material_source].maps[0].is_some();
        surface.has_tangents &= surface.has_normals && surface.has_uvs;
        surface.complete(model.is_smooth);
    }
}

/// Sends the meshes. `places` has the index of the finished material for each of `material_sources`.
pub fn emit(file_set: &mut FileSet, model: Model, places: &[usize]) {
    if model.has_too_many_materials {
        file_set.warn(model.entry, "model.many-materials", &[("most", &limits::MATERIALS.to_string())]);
    }
    let Model { entry, surfaces, material_sources, is_smooth, .. } = model;
    let normals = if is_smooth { "model.smooth-normals" } else { "model.flat-normals" };
    for surface in &surfaces {
        if !surface.has_normals {
            file_set.remark(entry, normals, &[]);
        }
        if !surface.has_uvs {
            file_set.warn(entry, "model.no-uvs", &[]);
        }
        let tangents = if surface.has_tangents { "model.own-tangents" } else { "model.mikktspace" };
        file_set.remark(entry, tangents, &[]);
    }
    file_set.announce(entry, "doing.arranging");
    let mut sides = parts::sides(surfaces, &material_sources);
    let can_bake = charts::lay_out(&mut sides);
    for side in sides {
        for mesh in parts::cut_up(&side) {
            file_set.send(mesh_piece(&mesh, places[side.material_source], can_bake));
        }
    }
}
