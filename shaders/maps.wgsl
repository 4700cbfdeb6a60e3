// Reading the three maps.

const STORED_SCALE = 0.1; // the scale that the normal map depicts

// Heights always come from the finest level: there is one real surface, however far away it is.
fn height(uv: vec2f) -> f32 {
    return textureSampleLevel(height_map, map_sampler, uv, 0.0).r;
}

// The mip level whose texels are about as large as a pixel. On a slanted surface a pixel covers a
// long strip of texture, and matching its whole length would blur the other direction.
fn mip_level(uv_per_x: vec2f, uv_per_y: vec2f, size: vec2f) -> f32 {
    let x = length(uv_per_x * size);
    let y = length(uv_per_y * size);
    return log2(max(max(min(x, y), 0.5 * max(x, y)), 1.0));
}

fn decode_normal(texel: vec3f) -> vec3f {
    return texel * 2.0 - 1.0;
}

// Slopes grow in proportion to the scale, so one stored map serves every scale.
fn rescale_normal(stored: vec3f, scale: f32) -> vec3f {
    return normalize_or_zero(vec3f(stored.xy * (scale / STORED_SCALE), stored.z));
}
