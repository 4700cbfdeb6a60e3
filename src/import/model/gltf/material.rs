//! A glTF file's images and materials.

use glam::{Affine2, Vec2, Vec3};
use gltf_json::Index;
use serde_json::Value;
use tangent_lab::math::lighting::Gloss;
use tangent_lab::scene::material::map::Wrap;

use super::document::{Document, inline_bytes, items, resolve};
use crate::Role;
use crate::file_set::{FileSet, take_room};
use crate::model::{Mask, MaterialSource, Model};
use crate::words::{excerpt, say};

/// Converts between glTF's v, which runs down, and the lab's. It is its own inverse.
pub const FLIP_V: Affine2 = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);

/// A blended material is drawn solid, except where it would be all but invisible.
const BLEND_CUTOFF: f32 = 0.1;

const NEAREST: u64 = 9728;

/// How a primitive's vertices take on a material.
#[derive(Clone, Copy)]
pub struct MaterialBinding {
    pub material_source: usize,
    /// Which `TEXCOORD`.
    pub uv_set: u32,
    /// The UV transform, which is applied after [`FLIP_V`].
    pub layout: Affine2,
    /// The same two for the colour map, if it has another `TEXCOORD`.
    pub color_uv_set: Option<(u32, Affine2)>,
    pub uses_alpha: bool,
}

/// A material's use of a texture.
struct Use {
    image: usize,
    uv_set: u32,
    layout: Affine2,
    wrap: [Wrap; 2],
}

fn item<'a>(list: &'a Value, index: &Value) -> &'a Value {
    index.as_u64().and_then(|index| list.get(usize::try_from(index).ok()?)).unwrap_or(&Value::Null)
}

fn number(value: &Value, default: f32) -> f32 {
    value.as_f64().map(|value| value as f32).filter(|value| value.is_finite()).unwrap_or(default)
}

fn numbers<const N: usize>(list: &Value, default: f32) -> [f32; N] {
    std::array::from_fn(|index| number(&list[index], default))
}

pub struct MaterialTable<'a> {
    document: &'a Document,
    /// The entry of each image, or the name of the missing file.
    images: Vec<Result<usize, String>>,
}

impl<'a> MaterialTable<'a> {
    pub fn new(file_set: &mut FileSet, model: &mut Model, document: &'a Document) -> Self {
        // Many images may point at the same bytes, and each gets a copy.
        let mut room = 2 * crate::limits::BYTES;
        let mut copy = |bytes: &[u8]| take_room(&mut room, bytes.len() as u64).map(|()| bytes.to_vec());
        let mut find = |(index, image): (usize, &Value)| {
            let bytes = match (image["uri"].as_str(), image["bufferView"].as_u64()) {
                (Some(uri), _) => match inline_bytes(uri) {
                    Some(bytes) => bytes,
                    None => return resolve(file_set, model.entry, uri).ok_or_else(|| excerpt(uri)),
                },
                (_, view) => {
                    let view = Index::new(view.map_or(u32::MAX, |view| view as u32));
                    document.view(view).and_then(|(bytes, _)| copy(bytes))
                }
            };
            let name = image["name"]
                .as_str()
                .map_or_else(|| say("image", &[("number", &(index + 1).to_string())]), excerpt);
            Ok(file_set.add_embedded(model.entry, &index.to_string(), &name, bytes))
        };
        let images: Vec<_> = items(&document.appearance["images"]).enumerate().map(&mut find).collect();
        model.claims.extend(images.iter().flatten().map(|entry| (*entry, Role::Unused)));
        Self { document, images }
    }

    fn texture(&self, file_set: &mut FileSet, model: &mut Model, info: &Value, role: Role) -> Option<Use> {
        let all = &self.document.appearance;
        let texture = item(&all["textures"], &info["index"]);
        let in_extensions =
            texture["extensions"].as_object().into_iter().flat_map(|extensions| extensions.values());
        let source =
            [texture].into_iter().chain(in_extensions).find_map(|holder| holder["source"].as_u64())?;
        let image = match self.images.get(source as usize)? {
            Ok(entry) => *entry,
            Err(file) => {
                file_set.warn(model.entry, "model.no-image", &[("file", file)]);
                return None;
            }
        };
        model.claims.push((image, role));
        let transform = &info["extensions"]["KHR_texture_transform"];
        let [scale, offset] =
            [numbers(&transform["scale"], 1.0), numbers(&transform["offset"], 0.0)].map(Vec2::from);
        // Its rotation is counter-clockwise on an image whose v runs down.
        let layout =
            Affine2::from_scale_angle_translation(scale, -number(&transform["rotation"], 0.0), offset);
        let sampler = item(&all["samplers"], &texture["sampler"]);
        if sampler["magFilter"] == NEAREST {
            model.leave_out("feature.nearest");
        }
        let wrap = ["wrapS", "wrapT"].map(|axis| match sampler[axis].as_u64() {
            Some(33071) => Wrap::Clamp,
            Some(33648) => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        let uv_set = transform["texCoord"].as_u64().or(info["texCoord"].as_u64()).unwrap_or(0) as u32;
        Some(Use { image, uv_set, layout: FLIP_V * layout * FLIP_V, wrap })
    }

    pub fn bind(&self, file_set: &mut FileSet, model: &mut Model, index: Option<usize>) -> MaterialBinding {
        let material = item(&self.document.appearance["materials"], &index.into());
        let physical = &material["pbrMetallicRoughness"];
        let older = &material["extensions"]["KHR_materials_pbrSpecularGlossiness"];
        let (map, factor) = match older.is_object() {
            true => (&older["diffuseTexture"], &older["diffuseFactor"]),
            false => (&physical["baseColorTexture"], &physical["baseColorFactor"]),
        };
        let normal = self.texture(file_set, model, &material["normalTexture"], Role::Normal);
        let color = self.texture(file_set, model, map, Role::Color);
        let both = normal.as_ref().zip(color.as_ref());
        let color_uv_set = both
            .filter(|(normal, color)| normal.uv_set != color.uv_set)
            .map(|(_, color)| (color.uv_set, color.layout));
        if both.is_some_and(|(normal, color)| normal.wrap != color.wrap) {
            model.leave_out("feature.two-wraps");
        }
        let cutoff = match material["alphaMode"].as_str() {
            Some("MASK") => number(&material["alphaCutoff"], 0.5) / number(&factor[3], 1.0).max(1e-6),
            Some("BLEND") => {
                file_set.remark(model.entry, "model.opaque", &[]);
                BLEND_CUTOFF
            }
            _ => 0.0,
        };
        let emits = numbers::<3>(&material["emissiveFactor"], 0.0) != [0.0; 3];
        let is_metal = physical.is_object() && number(&physical["metallicFactor"], 1.0) > 0.0;
        let has_roughness_map = physical["metallicRoughnessTexture"].is_object()
            || older["specularGlossinessTexture"].is_object();
        let unshown = [
            (emits, "feature.emission"),
            (material["occlusionTexture"].is_object(), "feature.occlusion"),
            (cutoff > 1.0 && color.is_none(), "feature.invisible"),
            (is_metal || has_roughness_map, "feature.metal"),
        ];
        unshown.into_iter().filter(|(is_used, _)| *is_used).for_each(|(_, feature)| model.leave_out(feature));
        let mask = color
            .as_ref()
            .filter(|_| cutoff > 0.0)
            .map(|color| Mask { entry: color.image, may_be_grey: false });
        let (uv_set, wrap) = normal
            .as_ref()
            .or(color.as_ref())
            .map_or((0, [Wrap::Repeat; 2]), |main| (main.uv_set, main.wrap));
        let uses = [color, normal, None];
        let mut material_source = MaterialSource {
            maps: uses.each_ref().map(|used| used.as_ref().map(|used| used.image)),
            tint: factor.is_array().then(|| Vec3::from(numbers(factor, 1.0)).clamp(Vec3::ZERO, Vec3::ONE)),
            normal_strength: number(&material["normalTexture"]["scale"], 1.0).clamp(-100.0, 100.0),
            wrap,
            mask,
            alpha_cutoff: cutoff.clamp(0.0, 2.0),
            is_double_sided: material["doubleSided"] == true,
            ..MaterialSource::default()
        };
        if number(&physical["roughnessFactor"], 1.0) < 0.3 {
            material_source.gloss = Gloss { strength: 0.3, shininess: 64.0 };
        }
        let layout = material_source.lay_out(uses.map(|used| used.map(|used| used.layout)));
        MaterialBinding {
            material_source: model.add_material(material_source),
            uv_set,
            layout,
            color_uv_set,
            uses_alpha: cutoff > 0.0,
        }
    }
}
