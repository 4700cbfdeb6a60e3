// What the lab hands to the shaders.

// An override is fixed when a pipeline is built, so branching on one costs nothing per pixel.
override TECHNIQUE: u32;
override OUTPUT: u32;

const TECHNIQUE_PHONG = 0u;
const TECHNIQUE_NORMAL = 1u;
const TECHNIQUE_PARALLAX = 2u;
const TECHNIQUE_PARALLAX_LIMITED = 3u;
const TECHNIQUE_REFERENCE = 4u;

const OUTPUT_LIT = 0u;
const OUTPUT_NORMAL = 1u;
const OUTPUT_UV = 2u;

struct Scene {
    clip_from_world: mat4x4f,
    world_from_model: mat3x3f,
    normal_matrix: mat3x3f,
    camera_position: vec3f,
    scale: f32,
    light_position: vec3f,
    bias: f32,
    handedness_factor: f32, // −1 where a mirror has turned the tangent frame over
    steepest_slope: f32,    // of the height map, in height per unit of UV
    gloss_strength: f32,
    shininess: f32,
}

@group(0) @binding(0) var<uniform> scene: Scene;

@group(1) @binding(0) var map_sampler: sampler;
@group(1) @binding(1) var color_map: texture_2d<f32>;
@group(1) @binding(2) var normal_map: texture_2d<f32>;
@group(1) @binding(3) var height_map: texture_2d<f32>;
