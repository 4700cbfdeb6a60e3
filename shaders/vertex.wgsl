// Carries each vertex and its tangent frame into world space.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec3f,
    @location(3) handedness: f32,
    @location(4) uv: vec2f,
}

struct Fragment {
    @builtin(position) clip_position: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) tangent: vec3f,
    @location(3) handedness: f32,
    @location(4) uv: vec2f,
}

// A singular matrix can shrink a vector to nothing, and normalize() would then divide by zero.
fn normalize_or_zero(v: vec3f) -> vec3f {
    return v * inverseSqrt(max(dot(v, v), 1e-30));
}

@vertex
fn transform_vertex(vertex: Vertex) -> Fragment {
    var out: Fragment;
    out.position = scene.world_from_model * vertex.position;
    out.clip_position = scene.clip_from_world * vec4f(out.position, 1.0);
    // A tangent is a difference of points, so it takes M. A normal needs a matrix of its own.
    out.tangent = normalize_or_zero(scene.world_from_model * vertex.tangent);
    out.normal = normalize_or_zero(scene.normal_matrix * vertex.normal);
    out.handedness = vertex.handedness * scene.handedness_factor;
    out.uv = vertex.uv;
    return out;
}
