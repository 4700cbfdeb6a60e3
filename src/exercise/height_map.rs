//! The height map that students' functions read while they are checked.

use std::sync::Arc;

use glam::{IVec2, Vec2, ivec2};
use tangent_lab::math::displacement::bilinear_height;
use tangent_lab::math::parallax::HeightField;
use tangent_lab::scene::material::Material;
use tangent_lab::scene::material::map::level_size;
use tangent_lab::settings::MaterialId;
use tangent_lab::shader::reference::HeightMap;

/// One mip level of the material `domes`, so that a case can be shown in the view. It repeats.
#[derive(Clone)]
pub struct TestMap {
    pub material: Arc<Material>,
    pub level: usize,
    pub side: i32,
    /// For the mistake of reading heights as depths.
    pub is_inverted: bool,
}

impl TestMap {
    pub fn new(level: usize) -> Self {
        let material = MaterialId::Domes.material();
        Self { side: level_size(material.height.size(), level).x as i32, material, level, is_inverted: false }
    }

    pub fn texels(&self) -> Vec<f32> {
        (0..self.side.pow(2))
            .map(|index| self.height_texel(ivec2(index % self.side, index / self.side)))
            .collect()
    }
}

impl HeightMap for TestMap {
    fn height_texel(&self, texel: IVec2) -> f32 {
        let middle = texel.rem_euclid(IVec2::splat(self.side)).as_vec2() + 0.5;
        let height = self.material.height.texel(middle, self.level).x;
        if self.is_inverted { 1.0 - height } else { height }
    }
}

impl HeightField for TestMap {
    fn height(&self, uv: Vec2) -> f32 {
        bilinear_height(|texel| self.height_texel(texel), uv, Vec2::splat(self.side as f32))
    }

    fn steepest_slope(&self) -> f32 {
        self.material.steepest_slope
    }

    fn texel(&self) -> f32 {
        1.0 / self.side as f32
    }
}
