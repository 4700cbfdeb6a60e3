//! The value of each line at one pixel, and the arrows of the vectors that have names.

use glam::{Mat3, Vec2, Vec3, Vec4Swizzles, vec2};
use protocol::debugger::{Arrow, Explanation, Refusal, ShownValue, Stage};
use tangent_lab::math::frame::orthonormal_frame;
use tangent_lab::strings::fixed;

use crate::Debugger;
use crate::glsl::{Base, Type};
use crate::meaning::{Meaning, Quantity, Slip};
use crate::picture::{Run, View};
use crate::role::Space;

/// As a share of the camera's distance.
const ARROW_LENGTH: f32 = 0.17;
/// A line of a function has a value for each call, and these could fill the editor.
const MOST_ON_A_LINE: usize = 4;

fn value_text(ty: &Type, numbers: &[f32]) -> String {
    let number = |value: &f32| match ty.base() {
        Some(Base::Bool) => (*value != 0.0).to_string(),
        _ if !value.is_finite() => value.to_string(),
        Some(Base::Int) => fixed(*value, 0),
        _ => fixed(*value, if value.abs() < 0.1 && *value != 0.0 { 3 } else { 2 }),
    };
    let rows = ty.shape().0;
    let columns: Vec<String> =
        numbers.chunks(rows).map(|column| column.iter().map(number).collect::<Vec<_>>().join(", ")).collect();
    if rows == 1 { columns.concat() } else { format!("({})", columns.join(") (")) }
}

impl Debugger {
    /// For the pixel at the probe. The vertex shader's values are those of the nearest vertex.
    pub fn explain(&self, view: &View) -> Result<Explanation, Refusal> {
        let mut run = Run::new(self, view, true, &[])?;
        let setup = run.setup;
        let on_screen = |point: Vec3| {
            let clip = setup.projection * setup.view * point.extend(1.0);
            0.5 * clip.xy() / clip.w + 0.5
        };
        let point = setup.model.transform_point3(view.placement.probe);
        let pixel = (on_screen(point) * view.size.as_vec2()).as_uvec2();
        let index = (pixel.x % 2 + 2 * (pixel.y % 2)) as usize;
        let quads = run.quads();
        let Some(quad) = quads.iter().find(|quad| quad.pixel(index) == pixel && quad.is_shown[index]) else {
            return Ok(Explanation::default());
        };
        run.shade_quads(std::slice::from_ref(quad))?;
        let (corners, weights) = run.corners(quad);
        let nearest = corners[weights[index].max_position()];
        // Lane 0 has run other vertices, which may have taken other branches.
        for record in self.pair.records.iter().filter(|record| record.stage == Stage::Vertex) {
            run.machine.registers[record.has_run][0] = 0.0;
        }
        run.shade_vertices(nearest..nearest + 1)?;

        let vertices = corners.map(|corner| view.surfaces.vertices[corner]);
        let blend = |values: [Vec3; 3]| Mat3::from_cols(values[0], values[1], values[2]) * weights[index];
        let (normal, tangent) = (blend(vertices.map(|it| it.normal)), blend(vertices.map(|it| it.tangent)));
        let model = setup.object_to(Space::World);
        let normal_matrix = model.inverse().transpose();
        let handedness = vertices[0].handedness * model.determinant().signum();
        let frame = orthonormal_frame(normal_matrix * normal, model * tangent, handedness);
        let from_top = |point: Vec2| vec2(point.x, 1.0 - point.y).to_array();

        let mut explanation = Explanation { origin: from_top(on_screen(point)), ..Explanation::default() };
        // The last value of each quantity is the one that the light is computed from.
        let mut arrows: Vec<(Meaning, Vec3)> = Vec::new();
        for (id, record) in self.pair.records.iter().enumerate() {
            let stage = record.stage;
            let meaning = self.meanings[id];
            let lane = if stage == Stage::Vertex { 0 } else { index };
            let at = |register: &usize| run.machine.registers[*register][lane];
            let numbers: Vec<f32> = record.registers.iter().map(at).collect();
            if at(&record.has_run) != 1.0 || !self.pair.is_live(&record.sources) && record.label.is_empty() {
                continue;
            }
            if let Some(meaning) = meaning.filter(|it| it.is_direction()) {
                arrows.retain(|(known, _)| known.quantity != meaning.quantity);
                arrows.push((meaning, meaning.unreversed(Vec3::from_slice(&numbers))));
            }
            let line = record.line();
            let value = value_text(&record.ty, &numbers);
            let on_line: Vec<_> =
                explanation.values.iter().filter(|it| (it.stage, it.line) == (stage, line)).collect();
            let is_repeated = on_line.iter().any(|it| it.label == record.label && it.value == value);
            if record.label.is_empty() || is_repeated || on_line.len() == MOST_ON_A_LINE {
                continue;
            }
            explanation.values.push(ShownValue {
                id: (record.ty.shape().1 == 1).then_some(id as u32),
                stage,
                line,
                label: record.label.clone(),
                value,
                meaning: meaning
                    .map_or_else(|| self.frame_names[id].clone().unwrap_or_default(), Meaning::words),
                ink: meaning.map_or("muted", ink),
            });
        }
        let has_map = arrows.iter().any(|(it, _)| matches!(it.quantity, Quantity::Mapped | Quantity::Bumped));
        // Beside the map's normal, N would only crowd the picture, and so would H.
        arrows.retain(|(it, _)| {
            it.quantity != Quantity::Halfway && !(has_map && it.quantity == Quantity::Normal)
        });
        for (meaning, value) in arrows {
            let direction = match meaning.space {
                Space::Tangent => frame * value,
                Space::Object if meaning.quantity.is_normal() => normal_matrix * value,
                space => setup.world_to(space).inverse().transform_vector3(value),
            };
            let tip = on_screen(
                point + ARROW_LENGTH * view.placement.camera.distance * direction.normalize_or_zero(),
            );
            explanation.arrows.push(Arrow {
                label: meaning.quantity.appearance().letter,
                ink: ink(meaning),
                tip: from_top(tip),
            });
        }
        Ok(explanation)
    }
}

/// Some slips are not coloured as wrong, since correct shaders have them too: every texel starts undecoded.
fn ink(meaning: Meaning) -> &'static str {
    match meaning.slip {
        Slip::None | Slip::Undecoded | Slip::Normalized | Slip::NotTranslated => {
            meaning.quantity.appearance().ink
        }
        _ => "wrong",
    }
}
