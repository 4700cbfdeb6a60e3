//! Moves the camera so that a model which the user has chosen fills the view.

use tangent_lab::scene::camera::Projection;
use tangent_lab::settings::{Camera, MeshId, Table};

use super::Lab;
use super::course::SANDBOX;

/// The share of the view's width or height that the model takes.
const FILLED: f32 = 0.86;
/// Of a larger model, only this many vertices are looked at.
const MOST_VERTICES: usize = 20_000;

impl Lab {
    /// Does so if the mesh has changed within a slide, or if the sandbox has just been entered.
    pub(super) fn frame_new_model(&mut self, (slide, mesh): (usize, MeshId)) {
        let is_new =
            if slide == self.slide { mesh != self.settings.mesh } else { self.slide().id == SANDBOX };
        if is_new && self.settings.table == Table::None {
            let Camera { azimuth, elevation, .. } = self.settings.camera;
            self.settings.camera =
                Camera::snapped(azimuth, elevation, (100.0 * self.filling_distance()).round() / 100.0);
        }
    }

    fn filling_distance(&self) -> f32 {
        let camera = self.settings.camera;
        let size = self.surroundings.view_size;
        let focal_length = Projection::filling(camera, size).focal_length();
        let view_from_model = camera.axes().transpose() * self.settings.model;
        let parts = self.settings.shape().parts(&self.assets);
        let stride = tangent_lab::scene::mesh::vertex_count(&parts).div_ceil(MOST_VERTICES).max(1);
        let vertices = parts.iter().flat_map(|mesh| mesh.vertices().iter().step_by(stride));
        let needed = vertices.map(|vertex| {
            let point = view_from_model * vertex.position;
            point.z + (point.truncate().abs() * focal_length / (0.5 * FILLED * size)).max_element()
        });
        needed.fold(1.2, f32::max)
    }
}
