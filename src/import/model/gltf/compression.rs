//! Replaces meshopt buffer views and Draco primitives with plain ones.

use gltf_json::accessor::{ComponentType, GenericComponentType};
use gltf_json::buffer::View;
use gltf_json::mesh::{Mode, Primitive};
use gltf_json::validation::{Checked, USize64};
use gltf_json::{Accessor, Index};
use serde_json::Value;

use super::accessor::valid;
use super::document::{Document, broken};
use super::draco_header;
use crate::decoders::{Decode, DracoAttribute, Task};
use crate::file_set::take_room;
use crate::limits;
use crate::model::check_triangles;
use crate::words::{Problem, Result, say};

pub const MESHOPT: [&str; 2] = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
pub const DRACO: &str = "KHR_draco_mesh_compression";

/// The decoder trusts its arguments, so only the combinations of the specification reach it.
fn meshopt_task(extension: &Value) -> Option<(Task<'_>, u64)> {
    let count = extension["count"].as_u64()?;
    let stride = extension["byteStride"].as_u64()?;
    let mode = extension["mode"].as_str()?;
    let filter = extension["filter"].as_str().unwrap_or("NONE");
    let is_valid = match (mode, filter) {
        ("ATTRIBUTES", "NONE" | "EXPONENTIAL") => stride % 4 == 0 && (4..=256).contains(&stride),
        ("ATTRIBUTES", "OCTAHEDRAL" | "COLOR") => stride == 4 || stride == 8,
        ("ATTRIBUTES", "QUATERNION") => stride == 8,
        ("TRIANGLES", "NONE") => count % 3 == 0 && (stride == 2 || stride == 4),
        ("INDICES", "NONE") => stride == 2 || stride == 4,
        _ => false,
    };
    is_valid.then_some((Task::Meshopt { count, stride, mode, filter }, count.saturating_mul(stride)))
}

impl Document {
    /// Of the Draco meshes, only those in `shown` are decoded.
    pub fn decompress(&mut self, shown: &[usize], decode: Decode) -> Result<()> {
        let mut room = limits::BYTES;
        let extension = |view: &View| {
            MESHOPT.iter().find_map(|name| view.extensions.as_ref()?.others.get(*name)).cloned()
        };
        let packed: Vec<Option<Value>> = self.root.buffer_views.iter().map(extension).collect();
        // All are checked against the limit before any is decoded.
        let mut tasks = Vec::new();
        for (index, extension) in packed.iter().enumerate() {
            let Some(extension) = extension else { continue };
            let (task, size) = meshopt_task(extension).ok_or_else(|| broken("gltf.meshopt"))?;
            take_room(&mut room, size)?;
            tasks.push((index, extension, task));
        }
        for (index, extension, task) in tasks {
            let [buffer, offset, length] =
                ["buffer", "byteOffset", "byteLength"].map(|key| extension[key].as_u64().unwrap_or(0));
            let bytes = decode(&task, self.bytes(buffer as usize, offset, length)?)
                .map_err(|cause| Problem::damaged("meshopt", cause))?;
            let byte_length = bytes.len().into();
            let buffer = self.add_buffer(bytes);
            let view = &mut self.root.buffer_views[index];
            (view.buffer, view.byte_offset, view.byte_length) = (buffer, None, byte_length);
        }
        for &mesh in shown {
            let mut primitives = std::mem::take(&mut self.root.meshes[mesh].primitives);
            primitives
                .iter_mut()
                .try_for_each(|primitive| self.decode_draco(primitive, &mut room, decode))?;
            self.root.meshes[mesh].primitives = primitives;
        }
        Ok(())
    }

    fn decode_draco(&mut self, primitive: &mut Primitive, room: &mut u64, decode: Decode) -> Result<()> {
        let is_surface = matches!(primitive.mode, Checked::Valid(Mode::Triangles | Mode::TriangleStrip));
        let Some(extension) =
            primitive.extensions.as_mut().filter(|_| is_surface).and_then(|all| all.others.remove(DRACO))
        else {
            return Ok(());
        };
        let mut attributes = Vec::new();
        let mut targets = Vec::new();
        for (semantic, index) in &mut primitive.attributes {
            let Checked::Valid(semantic) = semantic else { continue };
            let Some(id) = extension["attributes"][semantic.to_string()].as_u64() else { continue };
            let accessor = self.root.get(*index).ok_or_else(|| broken("gltf.index"))?.clone();
            let component = valid(&accessor.component_type)?.0;
            let components = valid(&accessor.type_)?.multiplicity();
            attributes.push(DracoAttribute { id, component_type: component.as_gl_enum(), components });
            targets.push((index, accessor, (component.size() * components) as u64));
        }
        let view = extension["bufferView"].as_u64().ok_or_else(|| broken("gltf.index"))?;
        let packed = self.view(Index::new(view as u32))?.0;
        let counts = draco_header::counts(packed)
            .ok_or_else(|| Problem::damaged("Draco", say("gltf.draco-header", &[])))?;
        check_triangles(usize::try_from(counts.triangles.max(counts.vertices / 3)).unwrap_or(usize::MAX))?;
        let vertex_size: u64 = targets.iter().map(|(.., size)| size).sum();
        // Only a check: the room is taken once the true size is known.
        take_room(&mut { *room }, 12 * counts.triangles + vertex_size * counts.vertices)?;
        let task =
            Task::Draco { attributes: &attributes, most_triangles: limits::TRIANGLES, most_bytes: *room };
        let bytes = decode(&task, packed).map_err(|cause| Problem::damaged("Draco", cause))?;
        take_room(room, bytes.len() as u64)?;
        let ([triangles, vertices, ..], Some((_, first, _))) = (bytes.as_chunks::<4>().0, targets.first())
        else {
            return Err(Problem::damaged("Draco", say("gltf.index", &[])));
        };
        let [corners, vertices] =
            [3 * u64::from(u32::from_le_bytes(*triangles)), u32::from_le_bytes(*vertices).into()];
        let indices = Accessor {
            component_type: Checked::Valid(GenericComponentType(ComponentType::U32)),
            type_: Checked::Valid(gltf_json::accessor::Type::Scalar),
            ..first.clone()
        };
        let view = View {
            byte_length: bytes.len().into(),
            buffer: self.add_buffer(bytes),
            byte_offset: None,
            byte_stride: None,
            name: None,
            target: None,
            extensions: None,
            extras: Default::default(),
        };
        let buffer_view = Some(self.root.push(view));
        let mut offset = 8;
        // Primitives may share an accessor and differ in their data, so each gets a new one.
        let mut add = |accessor: Accessor, count: u64, size: u64| {
            let byte_offset = Some(USize64(offset));
            offset += count * size;
            self.root.push(Accessor { buffer_view, byte_offset, count: USize64(count), ..accessor })
        };
        (primitive.indices, primitive.mode) =
            (Some(add(indices, corners, 4)), Checked::Valid(Mode::Triangles));
        targets.into_iter().for_each(|(index, accessor, size)| *index = add(accessor, vertices, size));
        Ok(())
    }
}
