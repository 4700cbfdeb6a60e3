//! What the debugger says of a student's whole shaders.

use serde::Serialize;
use ts_rs::TS;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
#[ts(rename = "ShaderStage")]
pub enum Stage {
    #[default]
    Vertex,
    Fragment,
}

/// Why the shaders cannot be run.
#[derive(Clone, Debug, Serialize, TS)]
#[ts(rename = "ShaderRefusal")]
pub struct Refusal {
    pub stage: Stage,
    /// From 1.
    pub line: Option<u32>,
    pub message: String,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ShaderReport")]
pub struct Report {
    pub bindings: Vec<Binding>,
    pub findings: Vec<Finding>,
    /// Whether `gl_Position` is where the lab's own shader puts it.
    pub is_placed: bool,
    /// Whether a normal and a direction to the light or the eye were recognised where they meet.
    pub is_lighting_known: bool,
}

/// What the lab gives one attribute, uniform or sampler.
#[derive(Debug, Serialize, TS)]
#[ts(rename = "ShaderBinding")]
pub struct Binding {
    pub name: String,
    #[serde(rename = "type")]
    pub type_name: String,
    pub role: String,
    /// Each role that it could have, and its label.
    pub options: Vec<(String, String)>,
    /// For the role `numbers`.
    pub numbers: String,
}

#[derive(Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ShaderFinding")]
pub struct Finding {
    pub id: &'static str,
    pub stage: Stage,
    pub line: u32,
    pub message: String,
    /// The lesson that explains it.
    pub slide: &'static str,
    /// The settings in which it shows, as in a link.
    pub scene: &'static str,
    /// Whether that scene must stand off the origin.
    pub is_moved: bool,
}

/// One pixel.
#[derive(Default, Serialize, TS)]
#[ts(rename = "ShaderExplanation")]
pub struct Explanation {
    pub values: Vec<ShownValue>,
    /// In shares of the picture's width and height, from its top left, as the tips of the arrows are.
    pub origin: [f32; 2],
    pub arrows: Vec<Arrow>,
}

#[derive(Serialize, TS)]
#[ts(rename = "ShaderValue")]
pub struct ShownValue {
    /// To draw it by. A matrix cannot be drawn.
    pub id: Option<u32>,
    pub stage: Stage,
    pub line: u32,
    pub label: String,
    pub value: String,
    /// Such as "L, in world space". Empty if it was not recognised.
    pub meaning: String,
    pub ink: &'static str,
}

#[derive(Serialize, TS)]
#[ts(rename = "ShaderArrow")]
pub struct Arrow {
    pub label: &'static str,
    pub ink: &'static str,
    pub tip: [f32; 2],
}
