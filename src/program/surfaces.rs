//! A scene as plain numbers, for the debugger's worker to draw with a student's shaders.

use bytemuck::{cast_slice, pod_collect_to_vec};
use glam::{Mat3, Vec3, uvec2};
use tangent_lab::math::color::srgb_from_linear;
use tangent_lab::math::normal_map::{decode_normal, encode_normal};
use tangent_lab::scene::Scene;
use tangent_lab::scene::material::map::{Map, Wrap, level_size};
use tangent_lab::scene::material::texel::{ColorTexel, NormalTexel, Texel};
use tangent_lab::scene::mesh::{Vertex, triangle_count};
use tangent_lab::settings::Camera;

use crate::limits::MOST_TRIANGLES;

/// In texels.
const LARGEST_SIDE: u32 = 1024;

/// What seldom changes: the mesh and the maps. A model with several materials is drawn with only one.
pub struct Surfaces {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
    pub color: Map<ColorTexel>,
    /// The same colours, which are read without being decoded.
    pub encoded_color: Map<NormalTexel>,
    /// Made for the scene's scale.
    pub normal: Map<NormalTexel>,
    /// Ten bits for each channel, which is a little more than a student's texture has.
    pub height: Map<NormalTexel>,
}

fn pack_map<T: Texel>(words: &mut Vec<u32>, map: &Map<T>, stored: &dyn Fn(Vec3) -> Vec3) {
    let level = map.level_within(LARGEST_SIDE);
    let size = level_size(map.size(), level);
    words.extend([size.x, size.y, u32::from(map.wrap[0] == Wrap::Clamp)]);
    let texels = map.levels()[level].iter().map(|texel| NormalTexel::encode(stored(texel.decode())));
    words.extend(texels.map(bytemuck::must_cast::<NormalTexel, u32>));
}

fn take<'a>(words: &mut &'a [u32], count: usize) -> &'a [u32] {
    words.split_off(..count).expect("`pack` wrote them")
}

fn unpack_map(words: &mut &[u32]) -> Map<NormalTexel> {
    let header = take(words, 3);
    let size = uvec2(header[0], header[1]);
    let mut map = Map::with_mipmaps(size, pod_collect_to_vec(take(words, size.element_product() as usize)));
    map.wrap = [if header[2] == 1 { Wrap::Clamp } else { Wrap::Repeat }; 2];
    map
}

impl Surfaces {
    /// Empty if the model has too many triangles.
    pub fn pack(scene: &Scene) -> Vec<u32> {
        let parts = scene.settings.shape().parts(&scene.assets);
        let material = &scene.material;
        if triangle_count(&parts) > MOST_TRIANGLES {
            return Vec::new();
        }
        let mut vertices = Vec::<Vertex>::new();
        let mut indices = Vec::new();
        for part in parts.iter() {
            indices.extend(part.indices().as_flattened().iter().map(|index| index + vertices.len() as u32));
            vertices.extend(part.vertices());
        }
        let vertices: &[u32] = cast_slice(&vertices);
        let mut words = [&[vertices.len() as u32, indices.len() as u32], vertices, &indices].concat();
        let strength = material.normal_strength(scene.settings.scale);
        let rescaled =
            |texel| (decode_normal(texel) * Vec3::new(strength, strength, 1.0)).normalize_or(Vec3::Z);
        pack_map(&mut words, &material.color, &|color| (color * material.tint).map(srgb_from_linear));
        pack_map(&mut words, &material.normal, &|texel| encode_normal(rescaled(texel)));
        pack_map(&mut words, &material.height, &|texel| Vec3::splat(texel.x));
        words
    }

    pub fn unpack(mut words: &[u32]) -> Self {
        let counts = take(&mut words, 2);
        let vertices = pod_collect_to_vec(take(&mut words, counts[0] as usize));
        let triangles = pod_collect_to_vec(take(&mut words, counts[1] as usize));
        let [encoded_color, normal, height] = [(); 3].map(|()| unpack_map(&mut words));
        let colors =
            encoded_color.levels()[0].iter().map(|texel| ColorTexel::from_srgb(255.0 * texel.decode()));
        let mut color = Map::with_mipmaps(encoded_color.size(), colors.collect());
        color.wrap = encoded_color.wrap;
        Self { vertices, triangles, color, encoded_color, normal, height }
    }
}

/// What a drag changes.
pub struct Placement {
    pub model: Mat3,
    pub camera: Camera,
    pub light: Vec3,
    /// In object space.
    pub probe: Vec3,
}

impl Placement {
    pub fn pack(scene: &Scene) -> Vec<f32> {
        let settings = &scene.settings;
        let camera = scene.settings.camera;
        let camera = Vec3::new(camera.azimuth, camera.elevation, camera.distance);
        let vectors = [camera, settings.light, scene.probed_point().position()];
        [&settings.model.to_cols_array()[..], cast_slice(&vectors)].concat()
    }

    pub fn unpack(numbers: &[f32]) -> Self {
        let [camera, light, probe] = [9, 12, 15].map(|first| Vec3::from_slice(&numbers[first..]));
        let camera = Camera { azimuth: camera.x, elevation: camera.y, distance: camera.z };
        Self { model: Mat3::from_cols_slice(numbers), camera, light, probe }
    }
}
