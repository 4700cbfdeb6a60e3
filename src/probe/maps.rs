//! The twins of the shaders that read maps: `maps.wgsl`, `normals.wgsl` and `bake.wgsl`.

use glam::{UVec2, Vec2, Vec3, vec2};

use super::Footprint;
use super::fragment::shade_fragment;
use super::record::{Notes, Record};
use crate::math::color::linear_from_srgb;
use crate::math::normal_map::{decode_normal, normal_from_slope, overflowed};
use crate::math::parallax::HeightField;
use crate::scene::material::map::{mip_level, trilinear};
use crate::scene::picking::SurfacePoint;
use crate::scene::{ATLAS_LEVELS, ATLAS_SIZE, Scene};
use crate::settings::{Mistake, Technique, Trap};

/// A scene's maps, with every read recorded.
pub struct Maps<'a> {
    pub scene: &'a Scene,
    pub record: &'a Record,
}

impl Footprint {
    /// For a map of `size` texels that is read at `coordinate`.
    pub fn mip_level(&self, coordinate: &dyn Fn(&SurfacePoint) -> Vec2, size: UVec2) -> f32 {
        let Some(neighbours) = &self.neighbours else { return 0.0 };
        let [per_x, per_y] =
            neighbours.each_ref().map(|neighbour| coordinate(neighbour) - coordinate(&self.point));
        mip_level(per_x, per_y, size.as_vec2())
    }
}

impl Maps<'_> {
    fn height_at_level(&self, uv: Vec2, level: f32) -> f32 {
        let height = self.scene.shading.height_from_texel(self.scene.material.height.sample(uv, level).x);
        self.record.count_read();
        self.record.heights.borrow_mut().push(uv.extend(height));
        height
    }

    pub fn relief_size(&self) -> UVec2 {
        let material = &self.scene.material;
        if self.scene.shading.technique == Technique::Bump {
            material.height.size()
        } else {
            material.normal.size()
        }
    }

    pub fn albedo(&self, footprint: &Footprint, uv: Vec2, vertex_color: Vec3) -> Vec3 {
        let material = &self.scene.material;
        let level = footprint
            .mip_level(&|point| material.color_from_uv.transform_point2(point.uv()), material.color.size());
        self.record.count_read();
        let color = material.color_at(uv, level) * vertex_color;
        if self.scene.shading.from_files { self.record.note("own_albedo: return", color) } else { color }
    }

    pub fn surface_normal(&self, uv: Vec2, level: f32) -> Vec3 {
        match self.scene.shading.technique {
            Technique::Gouraud | Technique::Phong => Vec3::Z,
            _ if self.scene.shading.trap == Trap::StaleNormals => Vec3::Z,
            Technique::Bump => self.bump_normal(uv, level),
            _ => self.normal_from_texel(
                self.record.note("surface_normal: let texel", self.normal_texel(uv, level)),
            ),
        }
    }

    pub fn normal_texel(&self, uv: Vec2, level: f32) -> Vec3 {
        self.record.count_read();
        self.scene.material.normal_texel(uv, level, self.scene.settings.scale)
    }

    fn bump_normal(&self, uv: Vec2, level: f32) -> Vec3 {
        let d = self
            .record
            .note("bump_normal: let d", level.exp2() / self.scene.material.height.size().as_vec2());
        let neighbour = |place: &'static str, side: Vec2| {
            self.record.note(place, self.height_at_level(uv + side * d, level))
        };
        let rise = vec2(
            neighbour("bump_normal: let east", Vec2::X) - neighbour("bump_normal: let west", Vec2::NEG_X),
            neighbour("bump_normal: let north", Vec2::Y) - neighbour("bump_normal: let south", Vec2::NEG_Y),
        );
        let slope = self.record.note("bump_normal: let slope", self.scene.settings.scale * rise / (2.0 * d));
        self.record.note("bump_normal: return", normal_from_slope(slope))
    }

    pub fn normal_from_texel(&self, texel: Vec3) -> Vec3 {
        let note = |place: &'static str, value: Vec3| self.record.note(place, value);
        let texel = match self.scene.shading.trap {
            Trap::Overflow => note("normal_from_texel: c = round", overflowed(texel)),
            _ => texel,
        };
        let color = match self.scene.shading.mistake {
            Mistake::SrgbNormalMap => note("normal_from_texel: c = linear", texel.map(linear_from_srgb)),
            Mistake::GreenFlipped => note("normal_from_texel: c.g = ", texel.with_y(1.0 - texel.y)),
            Mistake::NoDecode => return note("normal_from_texel: zero(c);", texel.normalize_or_zero()),
            _ => texel,
        };
        note("normal_from_texel: c * 2.0", decode_normal(color).normalize_or_zero())
    }

    /// The atlas exists only on the GPU, so this bakes just the texels that the filter needs.
    pub fn read_baked(&self, footprint: &Footprint) -> Vec3 {
        self.record.count_read();
        let Some(baked) = self.scene.baked_settings() else { return Vec3::ZERO };
        let (baked, size) = (Scene::of_part(baked, self.scene.part), UVec2::splat(ATLAS_SIZE as u32));
        let bake_texel = |texel: Vec2, level: usize| {
            let at = |offset: Vec2| {
                footprint.point.at_atlas((texel + 0.5 + offset) / (ATLAS_SIZE >> level) as f32)
            };
            shade_fragment(
                &baked,
                Footprint { point: at(Vec2::ZERO), neighbours: Some(Vec2::AXES.map(at)) },
                Notes::Skip,
            )
            .color
        };
        let level = footprint.mip_level(&SurfacePoint::atlas_uv, size);
        self.record.note(
            "read_baked: return",
            trilinear(footprint.point.atlas_uv(), level, size, ATLAS_LEVELS, &bake_texel),
        )
    }
}

impl HeightField for Maps<'_> {
    fn height(&self, uv: Vec2) -> f32 {
        self.height_at_level(uv, 0.0)
    }

    fn steepest_slope(&self) -> f32 {
        self.scene.material.steepest_slope()
    }

    fn texel(&self) -> f32 {
        self.scene.material.texel()
    }
}
