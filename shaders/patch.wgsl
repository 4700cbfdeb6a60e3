// A stand-in for a tessellator, which browsers lack: one subdivided triangle, instanced over each
// triangle of a coarse mesh.

struct Patch {
    @location(0) position_u_0: vec4f,
    @location(1) position_u_1: vec4f,
    @location(2) position_u_2: vec4f,
    @location(3) normal_v_0: vec4f,
    @location(4) normal_v_1: vec4f,
    @location(5) normal_v_2: vec4f,
    @location(6) tangent_0: vec4f,
    @location(7) tangent_1: vec4f,
    @location(8) tangent_2: vec4f,
    @location(9) edge_cuts: vec3f, // the pieces in the edge opposite each corner
    @location(11) color_0: vec4f,
    @location(12) color_1: vec4f,
    @location(13) color_2: vec4f,
}

// Two patches agree on the cuts of the edge they share. Sliding each edge vertex onto one of those
// cuts leaves no crack, however much finer one patch is than the other.
fn snap_to_edges(w: vec3f, cuts: vec3f) -> vec3f {
    let t = floor(w.yzx * cuts) / cuts;
    if w.x == 0.0 {
        return vec3f(0.0, t.x, 1.0 - t.x);
    }
    if w.y == 0.0 {
        return vec3f(1.0 - t.y, 0.0, t.y);
    }
    if w.z == 0.0 {
        return vec3f(t.z, 1.0 - t.z, 0.0);
    }
    return w;
}

@vertex
fn transform_patch(coarse: Patch, @location(10) weights: vec3f) -> Fragment {
    let w = snap_to_edges(weights, coarse.edge_cuts);
    let position_u = mat3x4f(coarse.position_u_0, coarse.position_u_1, coarse.position_u_2) * w;
    let normal_v = mat3x4f(coarse.normal_v_0, coarse.normal_v_1, coarse.normal_v_2) * w;
    let tangent = mat3x4f(coarse.tangent_0, coarse.tangent_1, coarse.tangent_2) * w;
    var vertex: Vertex;
    vertex.position = position_u.xyz;
    vertex.normal = normalize_or_zero(normal_v.xyz);
    vertex.tangent = normalize_or_zero(tangent.xyz);
    vertex.handedness = coarse.tangent_0.w;
    vertex.uv = vec2f(position_u.w, normal_v.w);
    vertex.color = mat3x4f(coarse.color_0, coarse.color_1, coarse.color_2) * w;
    return carry_vertex(displaced(vertex));
}
