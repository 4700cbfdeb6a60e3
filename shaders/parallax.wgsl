// Parallax mapping: guess from one height sample where the eye ray meets the real surface.
// e is the unit vector toward the eye in tangent space: e.xy is e_st and e.z is e_r.

// h_sb: how far the real surface lies above the polygon, in UV units.
fn surface_height(h: f32) -> f32 {
    return h * scene.scale + scene.bias;
}

// How far the ray runs across the texture for each unit that it rises.
fn ray_run(e: vec3f) -> vec2f {
    return e.xy / max(e.z, 0.01); // The floor only keeps us from dividing by zero.
}

// Exact if the surface stays level between T_a and T_o.
fn parallax_offset(T_a: vec2f, h_sb: f32, e: vec3f) -> vec2f {
    return T_a + h_sb * ray_run(e);
}

// Welsh's offset limiting: without the division, the offset never exceeds |h_sb|.
fn limited_offset(T_a: vec2f, h_sb: f32, e: vec3f) -> vec2f {
    return T_a + h_sb * e.xy;
}
