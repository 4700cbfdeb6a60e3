//! The CPU reference for the shaders that read maps: `maps.wgsl`, `normals.wgsl` and `bake.wgsl`.

use glam::{UVec2, Vec2, Vec3};

use super::Footprint;
use super::fragment::shade_fragment;
use super::function::Function;
use super::record::{Notes, Record, note};
use crate::math::color::linear_from_srgb;
use crate::math::mipmaps::choose_mip_level;
use crate::math::normal_map::{
    STORED_SCALE, bump_normal, decode_normal, encode_normal, overflowed, reconstruct_normal, rescale_normal,
};
use crate::math::parallax::HeightField;
use crate::scene::material::map::trilinear;
use crate::scene::picking::SurfacePoint;
use crate::scene::{ATLAS_LEVELS, ATLAS_SIZE, Scene};
use crate::settings::{Compression, DETAIL_REPEATS, Detail, Mistake, NormalSource, Technique, Trap};

/// A scene's maps, with every read recorded.
pub struct Maps<'a> {
    pub scene: &'a Scene,
    pub record: Record,
}

impl Footprint {
    /// For a map of `size` texels that is read at `coordinate`.
    pub fn mip_level(&self, coordinate: &dyn Fn(&SurfacePoint) -> Vec2, size: UVec2) -> f32 {
        let Some(neighbours) = &self.neighbours else { return 0.0 };
        let [per_x, per_y] =
            neighbours.each_ref().map(|neighbour| coordinate(neighbour) - coordinate(&self.point));
        choose_mip_level(per_x, per_y, size.as_vec2())
    }

    pub fn uv_per_pixel(&self) -> Option<[Vec2; 2]> {
        self.neighbours.map(|both| both.map(|neighbour| neighbour.uv() - self.point.uv()))
    }
}

impl<'a> Maps<'a> {
    pub fn new(scene: &'a Scene, wanted: Notes) -> Self {
        Self { scene, record: Record { wanted, ..Record::default() } }
    }

    fn height_at_mip_level(&self, uv: Vec2, mip_level: f32) -> f32 {
        let material = &self.scene.material;
        let texel = material
            .cone_map
            .as_ref()
            .map_or_else(|| material.height.sample(uv, mip_level), |cones| cones.sample(uv, 0.0));
        let height = self.scene.shading.height_from_texel(texel.x);
        self.record.count_read();
        self.record.heights.borrow_mut().push(uv.extend(height));
        height
    }

    pub fn normal_source_size(&self) -> UVec2 {
        let material = &self.scene.material;
        if self.scene.shading.technique == Technique::Bump {
            material.height.size()
        } else {
            material.normal.size()
        }
    }

    /// At `uv`, from the mip level that suits the change of `coordinate` across the pixel.
    pub fn albedo(
        &self,
        footprint: &Footprint,
        coordinate: &dyn Fn(&SurfacePoint) -> Vec2,
        uv: Vec2,
    ) -> Vec3 {
        let material = &self.scene.material;
        let color_uv = |point: &SurfacePoint| material.color_from_uv.transform_point2(coordinate(point));
        let mip_level = footprint.mip_level(&color_uv, material.color.size());
        self.record.count_read();
        material.color_at(uv, mip_level)
    }

    /// For a note, which must not count as a read.
    pub fn unrecorded_height(&self, uv: Vec2) -> f32 {
        self.scene.shading.height_from_texel(self.scene.material.height(uv))
    }

    pub fn surface_normal(&self, uv: Vec2, mip_level: f32) -> Vec3 {
        match self.scene.shading.technique.traits().normal {
            _ if self.scene.shading.makes(Trap::StaleNormals) => Vec3::Z,
            NormalSource::Mesh => Vec3::Z,
            NormalSource::HeightMap => self.bump_normal(uv, mip_level),
            NormalSource::TangentSpaceMap | NormalSource::ObjectSpaceMap | NormalSource::HighPoly => {
                self.decode_normal(self.normal_texel(uv, mip_level))
            }
        }
    }

    pub fn normal_texel(&self, uv: Vec2, mip_level: f32) -> Vec3 {
        self.record.count_read();
        let material = &self.scene.material;
        let shading = &self.scene.shading;
        let texel = material.normal.sample(uv, mip_level);
        let mut stored = decode_normal(texel);
        if shading.compression == Compression::Bc5 {
            let is_rebuilt = !shading.makes(Mistake::ZNotRebuilt);
            stored = if is_rebuilt {
                reconstruct_normal(texel.truncate())
            } else {
                stored.with_z(-1.0).normalize()
            };
            note!(self.record, Function::ReconstructNormal, rg: texel.truncate(), xy: decode_normal(texel).truncate(), return: stored);
        }
        self.record.stored_length.set(stored.length());
        let strength = material.normal_strength(self.scene.settings.scale);
        encode_normal(rescale_normal(stored, strength * STORED_SCALE))
    }

    pub fn with_detail(&self, footprint: &Footprint, base: Vec3, uv: Vec2) -> Vec3 {
        let Some(blend) = self.scene.shading.detail.blend() else { return base };
        let function = match self.scene.shading.detail {
            Detail::None | Detail::Average => Function::BlendAverage,
            Detail::Udn => Function::BlendUdn,
            Detail::Whiteout => Function::BlendWhiteout,
            Detail::Slopes => Function::BlendSlopes,
            Detail::Reoriented => Function::BlendReoriented,
        };
        let mip_level = footprint.mip_level(&|point| point.uv() * DETAIL_REPEATS, self.normal_source_size());
        // Record no values here: the code panel would mix them up with those of the base map.
        let read = Maps::new(self.scene, Notes::Skip).surface_normal(uv * DETAIL_REPEATS, mip_level);
        self.record.count_read();
        let detail = rescale_normal(read, self.scene.settings.detail_strength * STORED_SCALE);
        note!(self.record, function, base: base, detail: detail, return: blend(base, detail));
        blend(base, detail)
    }

    fn bump_normal(&self, uv: Vec2, mip_level: f32) -> Vec3 {
        let texel_size = mip_level.exp2() / self.scene.material.height.size().as_vec2();
        let scale = self.scene.settings.scale;
        let normal = bump_normal(|uv| self.height_at_mip_level(uv, mip_level), uv, texel_size, scale);
        if let [.., right, left, above, below] = self.record.heights.borrow()[..] {
            note!(self.record, Function::BumpNormal, uv: uv, scale: scale, right: right.z, left: left.z, above: above.z, below: below.z);
            note!(self.record, Function::BumpNormal, slope: -normal.truncate() / normal.z, return: normal);
        }
        normal
    }

    /// `correct_texel` is what the right `encode_normal` gives.
    pub fn decode_normal(&self, correct_texel: Vec3) -> Vec3 {
        let shading = &self.scene.shading;
        let texel = if shading.makes(Trap::Overflow) { overflowed(correct_texel) } else { correct_texel };
        let n = if shading.makes(Mistake::SrgbNormalMap) {
            decode_normal(texel.map(linear_from_srgb))
        } else if shading.makes(Mistake::GreenFlipped) {
            decode_normal(texel.with_y(1.0 - texel.y))
        } else if shading.makes(Mistake::NoDecode) {
            texel
        } else {
            decode_normal(texel)
        };
        note!(self.record, Function::DecodeNormal, texel: texel, n: n, return: n.normalize_or_zero());
        note!(self.record, Function::EncodeNormal, n: decode_normal(correct_texel), return: texel);
        n.normalize_or_zero()
    }

    /// The atlas exists only on the GPU, so this bakes just the texels that the filter needs.
    pub fn read_baked(&self, footprint: &Footprint) -> Vec3 {
        self.record.count_read();
        let Some(baked) = self.scene.baked_settings() else { return Vec3::ZERO };
        let baked = Scene::of_part(baked, self.scene.part, &self.scene.assets);
        let size = UVec2::splat(ATLAS_SIZE as u32);
        let bake_texel = |texel: Vec2, mip_level: usize| {
            let at = |offset: Vec2| {
                footprint.point.at_atlas((texel + 0.5 + offset) / (ATLAS_SIZE >> mip_level) as f32)
            };
            let neighbours = Some(Vec2::AXES.map(at));
            let of_texel = Footprint { neighbours, ..Footprint::of_point(at(Vec2::ZERO)) };
            shade_fragment(&baked, of_texel, Notes::Skip).color
        };
        let mip_level = footprint.mip_level(&SurfacePoint::atlas_uv, size);
        let texel = trilinear(footprint.point.atlas_uv(), mip_level, size, ATLAS_LEVELS, &bake_texel);
        note!(self.record, Function::ReadBaked, atlas_uv: footprint.point.atlas_uv(), return: texel);
        texel
    }
}

impl HeightField for Maps<'_> {
    fn height(&self, uv: Vec2) -> f32 {
        self.height_at_mip_level(uv, 0.0)
    }

    fn steepest_slope(&self) -> f32 {
        self.scene.material.steepest_slope()
    }

    fn texel(&self) -> f32 {
        self.scene.material.texel()
    }
}
