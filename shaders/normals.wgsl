// Normals from a height map or from a normal map, in tangent space.

// Blinn's bump mapping: the slopes come from the four neighbouring heights.
fn bump_normal(uv: vec2f, level: f32) -> vec3f {
    let d = exp2(level) / vec2f(textureDimensions(height_map));
    let east = height_from_texel(read_height(uv + vec2f(d.x, 0), level));
    let west = height_from_texel(read_height(uv - vec2f(d.x, 0), level));
    let north = height_from_texel(read_height(uv + vec2f(0, d.y), level));
    let south = height_from_texel(read_height(uv - vec2f(0, d.y), level));
    let slope = scene.scale * vec2f(east - west, north - south) / (2.0 * d);
    return normalize(vec3f(-slope, 1.0));
}

// The texel of a normal map made for the current scale. Slopes grow in proportion to the scale,
// so one stored map stands in for all of them. A map from a file keeps the slopes it was drawn with.
fn normal_texel(uv: vec2f, level: f32) -> vec3f {
    let stored = read_map(normal_map, uv, level).rgb * 2.0 - 1.0;
    let rescaled = normalize_or_zero(vec3f(stored.xy * scene.normal_strength, stored.z));
    return rescaled * 0.5 + 0.5;
}

fn normal_from_texel(texel: vec3f) -> vec3f {
    var c = texel;
    if TRAP == TRAP_OVERFLOW {
        c = round(c * 510.0) % 256.0 / 255.0; // what a byte keeps of (n + 1)·255
    }
    if MISTAKE == MISTAKE_SRGB_NORMAL_MAP {
        c = linear_from_srgb(c);
    }
    if MISTAKE == MISTAKE_GREEN_FLIPPED {
        c.g = 1.0 - c.g;
    }
    if MISTAKE == MISTAKE_NO_DECODE {
        return normalize_or_zero(c);
    }
    return normalize_or_zero(c * 2.0 - 1.0);
}

fn surface_normal(uv: vec2f, level: f32) -> vec3f {
    if TECHNIQUE == TECHNIQUE_GOURAUD || TECHNIQUE == TECHNIQUE_PHONG || TRAP == TRAP_STALE_NORMALS {
        return vec3f(0, 0, 1);
    }
    if TECHNIQUE == TECHNIQUE_BUMP {
        return bump_normal(uv, level);
    }
    let texel = normal_texel(uv, level);
    return normal_from_texel(texel);
}
