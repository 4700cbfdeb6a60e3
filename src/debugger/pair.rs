//! The two shaders, linked: their inputs, what passes between them, and which of their values matter.

use glam::Vec3;
use protocol::debugger::{Refusal, Stage};
use software_gpu::{Binary, EndlessLoop, Machine, Op, Reg, Textures};

use crate::glsl::{
    Record, Shader, Shared, Storage, Type, Uses, Variable, compile, each_op, refusal, spread_liveness,
};

/// More would make a table that nobody can read.
const MOST_INPUTS: usize = 200;

/// One attribute, uniform or sampler that has an effect. The elements of an array are one input.
pub struct Input {
    pub name: String,
    pub ty: Type,
    pub is_attribute: bool,
    pub initial: Option<Vec<f32>>,
    pub places: Vec<Place>,
}

/// One copy of an input. It has one for each stage that declares it, and for each element of an array.
pub struct Place {
    pub registers: Vec<Reg>,
    /// Whether it is past the first element of an array.
    pub is_later_element: bool,
}

/// One number that passes between the stages.
pub struct Varying {
    pub from: Reg,
    pub to: Reg,
    is_flat: bool,
}

impl Varying {
    /// From its value at each corner, and the pixel's barycentric weights.
    pub fn at_pixel(&self, corners: Vec3, weights: Vec3) -> f32 {
        if self.is_flat { corners.z } else { corners.dot(weights) }
    }
}

pub struct Pair {
    /// Indexed by `Stage`.
    pub shaders: [Shader; 2],
    /// These three are as in `glsl::Shared`.
    constants: Vec<Option<f32>>,
    pub records: Vec<Record>,
    pub uses: Uses,
    /// For each register, whether it can affect the picture.
    is_live: Vec<bool>,
    pub inputs: Vec<Input>,
    pub varyings: Vec<Varying>,
    pub position: Vec<Reg>,
    pub fragment_coordinate: Vec<Reg>,
    pub color: Vec<Reg>,
    /// The name and the line of each output that the fragment shader uses, and the vertex shader never writes.
    pub unwritten: Vec<(String, u32)>,
}

/// The compiler zeroes every output with one store, so an output that the code writes has at least two.
fn written_outputs(shader: &Shader, register_count: usize) -> Vec<&Variable> {
    let mut stores = vec![0; register_count];
    each_op(&shader.ops, &mut |op| {
        if let Op::Store(to, _) | Op::Scatter { base: to, .. } = op {
            stores[*to] += 1;
        }
    });
    let is_written = |variable: &&Variable| variable.registers.iter().any(|register| stores[*register] > 1);
    shader.variables_of(Storage::Out).filter(is_written).collect()
}

/// Visits each scalar, vector, matrix and sampler in a variable, in the order of its registers.
/// `visit` gets its name, its type, and whether it is past the first element of an array.
fn each_part(name: &str, ty: &Type, is_later_element: bool, visit: &mut dyn FnMut(&str, &Type, bool)) {
    match ty {
        Type::Struct(definition) => {
            for (field, ty) in &definition.fields {
                each_part(&format!("{name}.{field}"), ty, is_later_element, visit);
            }
        }
        Type::Array(element, length) => {
            for index in 0..*length {
                each_part(&format!("{name}[]"), element, is_later_element || index > 0, visit);
            }
        }
        _ => visit(name, ty, is_later_element),
    }
}

/// Unused attributes are listed too, so that an unused tangent shows.
fn find_inputs(vertex: &Shader, fragment: &Shader, is_live: &[bool]) -> Vec<Input> {
    let mut inputs: Vec<Input> = Vec::new();
    let of_vertex = vertex.variables.iter().filter(|it| it.storage != Storage::Out);
    for variable in of_vertex.chain(fragment.variables_of(Storage::Uniform)) {
        let is_attribute = variable.storage == Storage::In;
        let is_students_attribute = is_attribute && variable.line > 0;
        let mut range = 0..0;
        each_part(&variable.name, &variable.ty, false, &mut |name, ty, is_later_element| {
            range = range.end..range.end + ty.size();
            let place = Place { registers: variable.registers[range.clone()].to_vec(), is_later_element };
            if !is_students_attribute && !place.registers.iter().any(|register| is_live[*register]) {
                return;
            }
            match inputs.iter_mut().find(|input| input.name == name && input.ty == *ty) {
                Some(input) => input.places.push(place),
                None => inputs.push(Input {
                    name: name.to_owned(),
                    ty: ty.clone(),
                    is_attribute,
                    initial: variable.initial.as_ref().map(|numbers| numbers[range.clone()].to_vec()),
                    places: vec![place],
                }),
            }
        });
    }
    inputs
}

impl Pair {
    pub fn new(vertex: &str, fragment: &str) -> Result<Self, Refusal> {
        let (vertex, shared) = compile(vertex, Stage::Vertex, Shared::default())?;
        let (fragment, Shared { constants, records, uses }) = compile(fragment, Stage::Fragment, shared)?;
        let written = written_outputs(&vertex, constants.len());
        let outputs = written_outputs(&fragment, constants.len());
        let position = written.iter().find(|variable| variable.link_name == "gl_Position");
        let position =
            position.ok_or_else(|| refusal(Stage::Vertex, 0, "no-position", &[]))?.registers.clone();
        let color = outputs.iter().min_by_key(|variable| variable.location.unwrap_or(0));
        let color = color.ok_or_else(|| refusal(Stage::Fragment, 0, "no-color", &[]))?.registers.clone();
        let mut is_live = vec![false; constants.len()];
        spread_liveness(&fragment.ops, outputs.iter().flat_map(|output| &output.registers), &mut is_live);

        let mut varyings = Vec::new();
        let mut unwritten = Vec::new();
        for input in fragment.variables_of(Storage::In).filter(|it| it.link_name != "gl_FragCoord") {
            let is_used = input.registers.iter().any(|register| is_live[*register]);
            let outputs = || vertex.variables_of(Storage::Out);
            let by_location = outputs().find(|it| it.location.is_some() && it.location == input.location);
            let output = by_location.or_else(|| outputs().rfind(|it| it.link_name == input.link_name));
            let Some(output) =
                output.filter(|output| output.ty.size() == input.ty.size() || input.name.starts_with("gl_"))
            else {
                if is_used {
                    let values = [("name", &input.name[..]), ("type", &input.ty.name())];
                    return Err(refusal(Stage::Fragment, input.line, "no-output", &values));
                }
                continue;
            };
            if is_used && output.line > 0 && written.iter().all(|it| it.link_name != output.link_name) {
                unwritten.push((output.name.clone(), output.line));
            }
            // An input that the student declared is passed even if it is unused, so that its line shows its value.
            let numbers = output
                .registers
                .iter()
                .zip(&input.registers)
                .filter(|(_, to)| input.line > 0 || is_live[**to]);
            varyings.extend(numbers.map(|(&from, &to)| Varying { from, to, is_flat: input.is_flat }));
        }
        let used: Vec<Reg> = varyings.iter().filter(|it| is_live[it.to]).map(|it| it.from).collect();
        spread_liveness(&vertex.ops, used.iter().chain(&position), &mut is_live);

        let inputs = find_inputs(&vertex, &fragment, &is_live);
        if inputs.len() > MOST_INPUTS {
            let most = MOST_INPUTS.to_string();
            return Err(refusal(Stage::Fragment, 0, "too-many-inputs", &[("most", &most)]));
        }
        let coordinate = fragment.variables.iter().rfind(|it| it.link_name == "gl_FragCoord");
        Ok(Self {
            fragment_coordinate: coordinate.expect("the prelude declares it").registers.clone(),
            shaders: [vertex, fragment],
            constants,
            records,
            uses,
            is_live,
            inputs,
            varyings,
            position,
            color,
            unwritten,
        })
    }

    pub fn shader(&self, stage: Stage) -> &Shader {
        &self.shaders[stage as usize]
    }

    pub fn is_live(&self, registers: &[Reg]) -> bool {
        registers.iter().any(|register| self.is_live[*register])
    }

    pub fn record_ids(&self) -> std::ops::Range<usize> {
        0..self.records.len()
    }

    /// Whether the fragment shader raises something to 1/gamma and nothing to gamma. It then expects an sRGB texture.
    pub fn expects_linear_color(&self) -> bool {
        let mut exponents = Vec::new();
        each_op(&self.shader(Stage::Fragment).ops, &mut |op| {
            if let Op::Binary(Binary::Pow, _, [_, exponent]) = op {
                exponents.extend(self.constants[*exponent]);
            }
        });
        let is_gamma = |exponent: f32| (2.15..2.45).contains(&exponent);
        exponents.iter().any(|it| is_gamma(it.recip())) && !exponents.iter().any(|it| is_gamma(*it))
    }

    pub fn machine(&self, is_recording: bool) -> Machine {
        Machine::new(self.constants.iter().map(|value| value.unwrap_or(0.0)), is_recording)
    }

    pub fn run(
        &self,
        stage: Stage,
        machine: &mut Machine,
        lanes: usize,
        textures: &dyn Textures,
    ) -> Result<(), Refusal> {
        machine
            .run(&self.shader(stage).ops, lanes, textures)
            .map_err(|EndlessLoop(line)| refusal(stage, line, "runaway", &[]))
    }
}
