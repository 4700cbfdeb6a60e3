//! The CPU reference for the part of `fragment.wgsl` that shifts the texture coordinate.

use glam::{Vec2, Vec3};

use super::Footprint;
use super::function::Function;
use super::maps::Maps;
use super::record::{Notes, note};
use crate::math::cone_step::cone_step_mapping;
use crate::math::march::March;
use crate::math::march_detail::{march_layers, parallax_fade, relief_pixels};
use crate::math::parallax::{
    HeightField, limited_offset, parallax_offset, ray_run, surface_height, true_hit,
};
use crate::settings::{MarchDetail, Shift};

impl Maps<'_> {
    pub fn march(&self, layers: u32) -> March<'_> {
        March { field: self, relief: self.scene.settings.relief(), layers }
    }

    /// A footprint without neighbours has no size on screen, so its march takes all the steps.
    pub fn shifted_uv_for_pixel(&self, uv: Vec2, eye: Vec3, footprint: &Footprint) -> Vec2 {
        let detail = self.scene.shading.march_detail;
        let most = self.scene.layers();
        let Some(uv_per_pixel) = footprint.uv_per_pixel().filter(|_| detail != MarchDetail::Fixed) else {
            return self.shifted_uv(uv, eye, most);
        };
        let pixels = relief_pixels(eye, self.scene.settings.scale, uv_per_pixel);
        let layers = march_layers(pixels, most);
        let fade = if detail == MarchDetail::Fading { parallax_fade(pixels) } else { 1.0 };
        note!(self.record, Function::ReliefPixels, e: eye, return: pixels);
        note!(self.record, Function::MarchLayers, pixels: pixels, return: layers as f32);
        note!(self.record, Function::ParallaxFade, pixels: pixels, return: fade);
        if fade == 0.0 { uv } else { uv.lerp(self.shifted_uv(uv, eye, layers), fade) }
    }

    /// `footprint`, with the derivatives of the shifted coordinate in place of its own.
    pub fn shifted_footprint(&self, footprint: Footprint, eye: Vec3, shifted: Vec2) -> Footprint {
        let Some(mut neighbours) = footprint.neighbours else { return footprint };
        let unrecorded = Maps::new(self.scene, Notes::Skip);
        let uv = footprint.point.uv();
        for (neighbour, side) in neighbours.iter_mut().zip(footprint.toward_quad.to_array()) {
            let step = neighbour.uv() - uv;
            let shifted_step =
                side * (unrecorded.shifted_uv_for_pixel(uv + side * step, eye, &footprint) - shifted);
            neighbour.corners.iter_mut().for_each(|corner| corner.uv += shifted_step - step);
        }
        Footprint { neighbours: Some(neighbours), ..footprint }
    }

    fn shifted_uv(&self, uv: Vec2, eye: Vec3, layers: u32) -> Vec2 {
        let relief = self.scene.settings.relief();
        let record = &self.record;
        let march = self.march(layers);
        let offset = |function: Function, shifted: fn(Vec2, f32, Vec3) -> Vec2| {
            let h = self.height(uv);
            let height = surface_height(h, relief);
            let hit = shifted(uv, height, eye);
            note!(record, function, uv: uv, h: h, e: eye, height: height, offset: hit - uv, return: hit);
            note!(record, Function::SurfaceHeight, h: h, scale: relief.scale, bias: relief.bias, return: height);
            hit
        };
        let marched = |function: Function, hit: Vec2| {
            let end = |height: f32| match function {
                Function::TrueHit => uv + surface_height(height, relief) * ray_run(eye),
                _ => march.ray_point(uv, eye, height),
            };
            note!(record, function, uv: uv, e: eye, top: end(1.0), bottom: end(0.0), return: hit);
            hit
        };
        let hit = match self.scene.shading.technique.traits().shift {
            Shift::None => uv,
            Shift::Offset => offset(Function::ParallaxOffset, parallax_offset),
            Shift::LimitedOffset => offset(Function::LimitedOffset, limited_offset),
            Shift::Steep => marched(Function::SteepParallax, march.steep_hit(uv, eye)),
            Shift::Occlusion => marched(Function::ParallaxOcclusion, march.occlusion_hit(uv, eye)),
            Shift::Relief => marched(Function::ReliefMapping, march.relief_hit(uv, eye)),
            Shift::ConeStep => {
                let cones = self
                    .scene
                    .material
                    .cone_map
                    .as_ref()
                    .expect("without one, the scene takes another technique");
                let cone_at = |uv: Vec2| cones.sample(uv, 0.0).y;
                let texel = 1.0 / cones.size().x as f32;
                marched(Function::ConeStepMapping, cone_step_mapping(march, &cone_at, uv, eye, texel))
            }
            Shift::Exact => marched(Function::TrueHit, true_hit(self, relief, uv, eye)),
        };
        note!(record, Function::ShiftedUv, uv: uv, e: eye);
        hit
    }
}
