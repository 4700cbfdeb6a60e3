// What the lab hands to the shaders.

// Positions and directions here are in the lighting space: object, view or world. Lighting in
// tangent space starts from the world.
struct Scene {
    clip_from_model: mat4x4f,
    space_from_model: mat4x4f,
    normal_matrix: mat3x3f,
    world_from_space: mat3x3f,
    world_normal_matrix: mat3x3f, // carries normals from the lighting space to the world
    pole_axes: mat3x3f,           // a rotation that takes y to the model's own y axis
    color_from_uv: mat3x3f,       // where a model from a file lays its colour map
    tint: vec3f,                  // and what it multiplies that map by
    normal_strength: f32,         // multiplies the slopes in the normal map
    camera_position: vec3f,
    scale: f32,
    light_position: vec3f,
    bias: f32,
    handedness_factor: f32, // −1 where a mirror has turned the tangent frame over
    steepest_slope: f32,    // of the height map, in height per unit of UV
    gloss_strength: f32,
    shininess: f32,
    model_units_per_uv: f32,
    space_units_per_uv: f32,
    layers: u32,
    vertex_mip: u32,
}

@group(0) @binding(0) var<uniform> scene: Scene;
@group(0) @binding(1) var polar_table: texture_2d<f32>;

@group(1) @binding(0) var map_sampler: sampler;
@group(1) @binding(1) var color_map: texture_2d<f32>;
@group(1) @binding(2) var normal_map: texture_2d<f32>;
@group(1) @binding(3) var height_map: texture_2d<f32>;

@group(2) @binding(0) var baked_map: texture_2d<f32>;
