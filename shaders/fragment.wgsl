// One pixel: go to tangent space, choose a texture coordinate, read the maps, add light.

// Which point of the texture does this pixel show?
fn shifted_uv(uv: vec2f, e: vec3f) -> vec2f {
    if TECHNIQUE == TECHNIQUE_PARALLAX {
        return parallax_offset(uv, surface_height(height(uv)), e);
    }
    if TECHNIQUE == TECHNIQUE_PARALLAX_LIMITED {
        return limited_offset(uv, surface_height(height(uv)), e);
    }
    if TECHNIQUE == TECHNIQUE_REFERENCE {
        return true_hit(uv, e);
    }
    return uv;
}

// Which way does the surface face there, in tangent space?
fn surface_normal(uv: vec2f, level: f32) -> vec3f {
    if TECHNIQUE == TECHNIQUE_PHONG {
        return vec3f(0, 0, 1);
    }
    let texel = textureSampleLevel(normal_map, map_sampler, uv, level).rgb;
    return rescale_normal(decode_normal(texel), scene.scale);
}

@fragment
fn shade_fragment(in: Fragment) -> @location(0) vec4f {
    // From the unshifted coordinate: the shifted one jumps at every edge of the relief.
    let level = mip_level(dpdx(in.uv), dpdy(in.uv), vec2f(textureDimensions(color_map)));

    let F = orthonormal_frame(in.normal, in.tangent, in.handedness);
    let M = tbn_matrix(F[0], F[1], F[2]);
    let L = to_tangent(M, normalize_or_zero(scene.light_position - in.position));
    let e = to_tangent(M, normalize_or_zero(scene.camera_position - in.position));

    let uv = shifted_uv(in.uv, e);
    let n = surface_normal(uv, level);

    if OUTPUT == OUTPUT_UV {
        return vec4f(fract(uv), 0.0, 1.0);
    }
    if OUTPUT == OUTPUT_NORMAL {
        return vec4f(from_tangent(M, n) * 0.5 + 0.5, 1.0);
    }
    let albedo = textureSampleLevel(color_map, map_sampler, uv, level).rgb;
    return vec4f(srgb_from_linear(blinn_phong(albedo, n, L, e)), 1.0);
}
