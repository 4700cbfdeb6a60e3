// One pixel: go to tangent space, choose a texture coordinate, find the normal there, add light.

// Which point of the texture does this pixel show?
fn shifted_uv(uv: vec2f, e: vec3f) -> vec2f {
    if TECHNIQUE == TECHNIQUE_PARALLAX {
        return parallax_offset(uv, surface_height(height(uv)), e);
    } else if TECHNIQUE == TECHNIQUE_PARALLAX_LIMITED {
        return limited_offset(uv, surface_height(height(uv)), e);
    } else if TECHNIQUE == TECHNIQUE_STEEP {
        return steep_hit(uv, e);
    } else if TECHNIQUE == TECHNIQUE_OCCLUSION {
        return occlusion_hit(uv, e);
    } else if TECHNIQUE == TECHNIQUE_RELIEF {
        return relief_hit(uv, e);
    } else if TECHNIQUE == TECHNIQUE_REFERENCE {
        return true_hit(uv, e);
    }
    return uv;
}

// The other shifts light the point of the polygon. The reference lights the point that the ray hit.
fn toward_light(in: Fragment, uv: vec2f, e: vec3f) -> vec3f {
    if TECHNIQUE == TECHNIQUE_REFERENCE {
        let along_ray = surface_height(height(uv)) / max(e.z, 0.1) * scene.space_units_per_uv;
        return in.to_light - normalize_or_zero(in.to_eye) * along_ray;
    }
    return in.to_light;
}

// The normals that need no frame, in the lighting space.
fn absolute_normal(in: Fragment, level: f32, atlas_level: f32) -> vec3f {
    if TECHNIQUE == TECHNIQUE_DENSE {
        return renormalize(in.dense_normal);
    }
    var texel: vec3f;
    if TRAP == TRAP_REUSED_MAP {
        texel = normal_texel(in.uv, level); // On the plane, object space is tangent space.
    } else {
        texel = read_baked(in.atlas_uv, atlas_level);
    }
    return normalize_or_zero(scene.normal_matrix * normal_from_texel(texel));
}

@fragment
fn shade_fragment(in: Fragment) -> @location(0) vec4f {
    // From the unshifted coordinate: the shifted one jumps at every edge of the relief.
    let uv_per_pixel = mat2x2f(dpdx(in.uv), dpdy(in.uv));
    let level = mip_level(uv_per_pixel[0], uv_per_pixel[1], relief_size());
    let atlas_level = mip_level(dpdx(in.atlas_uv), dpdy(in.atlas_uv), vec2f(textureDimensions(baked_map)));

    let F = fragment_frame(in);
    let M = tbn_matrix(F);
    let e = tangent_direction(M, in.to_eye);
    let uv = shifted_uv(in.uv, e);
    let L = tangent_direction(M, toward_light(in, uv, e));

    var n: vec3f;      // in tangent space
    var normal: vec3f; // in the lighting space
    if TECHNIQUE == TECHNIQUE_NORMAL_OBJECT || TECHNIQUE == TECHNIQUE_DENSE {
        normal = absolute_normal(in, level, atlas_level);
    } else {
        n = surface_normal(uv, level);
        normal = renormalize(from_tangent(M, n));
    }

    var light: vec2f; // diffuse and specular
    if TECHNIQUE == TECHNIQUE_GOURAUD {
        light = in.light;
    } else if LIGHT_IN_TANGENT_SPACE {
        light = blinn_phong(n, L, e, L.z);
    } else {
        light = blinn_phong(normal, normalize_or_zero(in.to_light), normalize_or_zero(in.to_eye), L.z);
    }
    if SHADOWS {
        light *= light_reaching(uv, L);
    }
    if BAKE != BAKE_OFF {
        let baked = read_baked(in.atlas_uv, atlas_level);
        light = vec2f(baked.r, select(light.y, baked.g, BAKE == BAKE_BOTH));
    }

    var albedo: vec3f;
    if FROM_FILES {
        albedo = own_albedo(in, uv, uv_per_pixel);
    } else {
        albedo = read_map(color_map, uv, level).rgb;
    }
    if OUTPUT != OUTPUT_LIT {
        return vec4f(data_output(in, F, uv, normal, albedo, light), 1.0);
    }
    return vec4f(srgb_from_linear(lit_color(albedo, light)), 1.0);
}

@fragment
fn shade_wire() -> @location(0) vec4f {
    return vec4f(1.0, 1.0, 1.0, 0.3);
}
