//! Draws the lab's scene with the student's shaders.

use glam::{Mat3, Mat4, UVec2, Vec3, Vec4, vec3};
use program::{Placement, Surfaces};
use protocol::debugger::{Refusal, Stage};
use software_gpu::{LANES, Machine, MapKind, Maps, Quad, Reg, Triangle, visible_quads};
use tangent_lab::scene::BACKGROUND;

use crate::Debugger;
use crate::meaning::Meaning;
use crate::poses::projection;
use crate::role::{Role, Setup};

/// The translation for `View::is_moved`. Some faults need one to show, and the lab's own model matrices have none.
const OFF_ORIGIN: Vec3 = vec3(1.5, 0.8, -1.2);
const NAN_COLOR: Vec3 = vec3(1.0, 0.0, 1.0);

pub struct View<'a> {
    pub surfaces: &'a Surfaces,
    pub placement: Placement,
    pub size: UVec2,
    /// Moves the model, the light and the camera together. That changes nothing for a correct shader.
    pub is_moved: bool,
}

/// The shaders, set up for one view.
pub struct Run<'a> {
    debugger: &'a Debugger,
    view: &'a View<'a>,
    pub setup: Setup,
    pub machine: Machine,
    maps: Maps<'a>,
    clip: Vec<Vec4>,
    /// `stride` numbers for each vertex: its varyings, and then the `extra` registers of `new`.
    outputs: Vec<f32>,
    stride: usize,
}

impl<'a> Run<'a> {
    /// Runs the vertex shader on the whole mesh.
    pub fn new(
        debugger: &'a Debugger,
        view: &'a View,
        is_recording: bool,
        extra: &[Reg],
    ) -> Result<Self, Refusal> {
        let pair = &debugger.pair;
        let Placement { model, camera, light, .. } = &view.placement;
        let target = if view.is_moved { OFF_ORIGIN } else { Vec3::ZERO };
        let setup = Setup {
            model: Mat4::from_mat3_translation(*model, target),
            view: camera.view_from_world() * Mat4::from_translation(-target),
            projection: projection(*camera, view.size.as_vec2()),
            light: *light + target,
            target,
            frame: Mat3::IDENTITY,
        };
        let mut machine = pair.machine(is_recording);
        pair.set_uniforms(&mut machine, &debugger.assignments, &setup, 0..LANES);
        let kind = |role| if let Role::Map(kind) = role { kind } else { MapKind::Plain(0.0) };
        let maps = Maps {
            surfaces: view.surfaces,
            kinds: debugger.assignments.iter().map(|it| kind(it.role)).collect(),
        };
        let passed: Vec<Reg> =
            pair.varyings.iter().map(|varying| varying.from).chain(extra.iter().copied()).collect();
        let mut run = Self {
            debugger,
            view,
            setup,
            machine,
            maps,
            clip: Vec::new(),
            outputs: Vec::new(),
            stride: passed.len(),
        };
        for first in (0..view.surfaces.vertices.len()).step_by(LANES) {
            let count = LANES.min(view.surfaces.vertices.len() - first);
            run.shade_vertices(first..first + count)?;
            for lane in 0..count {
                let at = |register: Reg| run.machine.registers[register][lane];
                run.clip.push(Vec4::from([0, 1, 2, 3].map(|axis| at(pair.position[axis]))));
                run.outputs.extend(passed.iter().copied().map(at));
            }
        }
        Ok(run)
    }

    pub fn shade_vertices(&mut self, vertices: std::ops::Range<usize>) -> Result<(), Refusal> {
        let Debugger { pair, assignments, .. } = self.debugger;
        for (lane, vertex) in self.view.surfaces.vertices[vertices.clone()].iter().enumerate() {
            pair.set_vertex(&mut self.machine, assignments, vertex, lane);
        }
        pair.run(Stage::Vertex, &mut self.machine, vertices.len(), &self.maps)
    }

    pub fn quads(&self) -> Vec<Quad> {
        let is_mirrored = self.view.placement.model.determinant() < 0.0;
        visible_quads(&self.clip, &self.view.surfaces.triangles, self.view.size, is_mirrored)
    }

    /// The indices of the triangle's vertices, and their weights at each pixel of the quad.
    pub fn corners(&self, quad: &Quad) -> ([usize; 3], [Vec3; 4]) {
        let corners = self.view.surfaces.triangles[quad.triangle].map(|corner| corner as usize);
        let triangle = Triangle::new(corners.map(|corner| self.clip[corner]));
        (corners, [0, 1, 2, 3].map(|pixel| triangle.weights(quad.pixel(pixel), self.view.size)))
    }

    fn output(&self, corners: [usize; 3], index: usize) -> Vec3 {
        Vec3::from(corners.map(|corner| self.outputs[corner * self.stride + index]))
    }

    /// Each quad takes four lanes.
    pub fn shade_quads(&mut self, quads: &[Quad]) -> Result<(), Refusal> {
        let pair = &self.debugger.pair;
        for (first, quad) in (0..).step_by(4).zip(quads) {
            let (corners, weights) = self.corners(quad);
            for (index, varying) in pair.varyings.iter().enumerate() {
                let values = self.output(corners, index);
                let pixels = weights.map(|weights| varying.at_pixel(values, weights));
                self.machine.registers[varying.to][first..first + 4].copy_from_slice(&pixels);
            }
            for (pixel, weights) in weights.into_iter().enumerate() {
                let clip: Vec4 = (0..3).map(|corner| weights[corner] * self.clip[corners[corner]]).sum();
                let coordinate = (quad.pixel(pixel).as_vec2() + 0.5)
                    .extend(0.5 * clip.z / clip.w + 0.5)
                    .extend(clip.w.recip());
                for (register, value) in pair.fragment_coordinate.iter().zip(coordinate.to_array()) {
                    self.machine.registers[*register][first + pixel] = value;
                }
            }
        }
        pair.run(Stage::Fragment, &mut self.machine, 4 * quads.len(), &self.maps)
    }
}

impl Debugger {
    /// RGBA, row by row from the top. With `shown`, the colour is that record's value.
    pub fn draw(&self, view: &View, shown: Option<usize>) -> Result<Vec<u8>, Refusal> {
        let shown = shown.filter(|id| self.pair.record_ids().contains(id));
        let record = shown.map(|id| &self.pair.records[id]);
        let (stage, registers) =
            record.map_or((Stage::Fragment, &self.pair.color), |it| (it.stage, &it.registers));
        let mut run =
            Run::new(self, view, shown.is_some(), if stage == Stage::Vertex { registers } else { &[] })?;
        let quads = run.quads();
        let mut colors = vec![BACKGROUND; view.size.element_product() as usize];
        let mut values = Vec::new();
        for batch in quads.chunks(LANES / 4) {
            if stage == Stage::Fragment {
                // A pixel that skips the variable's line must not show an earlier pixel's value.
                registers.iter().for_each(|register| run.machine.registers[*register].fill(0.0));
                run.shade_quads(batch)?;
            }
            for (lane, quad) in batch.iter().flat_map(|quad| [quad; 4]).enumerate() {
                if !quad.is_shown[lane % 4] || (shown.is_none() && run.machine.discarded >> lane & 1 == 1) {
                    continue;
                }
                let component = |index: usize| match stage {
                    Stage::Fragment => run.machine.registers[registers[index]][lane],
                    Stage::Vertex => {
                        let (corners, weights) = run.corners(quad);
                        run.output(corners, self.pair.varyings.len() + index).dot(weights[lane % 4])
                    }
                };
                let value = match registers.len() {
                    1 => Vec3::splat(component(0)),
                    2 => vec3(component(0), component(1), 0.0),
                    _ => vec3(component(0), component(1), component(2)),
                };
                let pixel = quad.pixel(lane % 4);
                values.push((((view.size.y - 1 - pixel.y) * view.size.x + pixel.x) as usize, value));
            }
        }
        let to_color = self.coloring(shown, &values);
        for (index, value) in values {
            colors[index] = if value.is_nan() { NAN_COLOR } else { to_color(value) };
        }
        let bytes =
            |color: &Vec3| (255.0 * *color + 0.5).extend(255.0).to_array().map(|channel| channel as u8);
        Ok(colors.iter().flat_map(bytes).collect())
    }

    /// A direction is drawn as v·0.5 + 0.5. Other values are scaled only if some are negative or greater than 1.
    fn coloring(&self, shown: Option<usize>, values: &[(usize, Vec3)]) -> Box<dyn Fn(Vec3) -> Vec3> {
        let Some(id) = shown else { return Box::new(|color| color) };
        if self.meanings[id].is_some_and(Meaning::is_direction) {
            return Box::new(|value| 0.5 * value.normalize_or_zero() + 0.5);
        }
        let finite = || values.iter().map(|(_, value)| *value).filter(|value| value.is_finite());
        let largest = finite().map(|value| value.abs().max_element()).fold(1e-9, f32::max);
        if finite().any(|value| value.min_element() < 0.0) {
            Box::new(move |value| 0.5 * value / largest + 0.5)
        } else {
            Box::new(move |value| value / largest.max(1.0))
        }
    }
}
