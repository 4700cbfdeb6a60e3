// Baking draws the mesh unfolded into an atlas, where no two of its points share a texel.
// The fragment shader is the usual one: output=normal for an object-space map, output=light for light.

@vertex
fn unfold_vertex(vertex: Vertex) -> Fragment {
    var out = carry_vertex(vertex);
    out.clip_position = vec4f((vertex.atlas_uv * 2.0 - 1.0) * vec2f(1, -1), 0.0, 1.0);
    return out;
}

// Alpha is 0 between the pieces, so dividing by it undoes any blending with that emptiness.
fn read_baked(atlas_uv: vec2f, level: f32) -> vec3f {
    let texel = read_map(baked_map, atlas_uv, level);
    return texel.rgb / max(texel.a, 1e-3);
}
