// Blinn-Phong light, in linear colour. n, L and e are unit vectors in tangent space.

const AMBIENT = vec3f(0.085, 0.095, 0.12);
const LIGHT_COLOR = vec3f(1.3, 1.24, 1.14);

fn diffuse_term(n: vec3f, L: vec3f) -> f32 {
    return max(dot(n, L), 0.0);
}

fn specular_term(n: vec3f, L: vec3f, e: vec3f, shininess: f32) -> f32 {
    let H = normalize_or_zero(e + L);
    return pow(max(dot(n, H), 0.0), shininess);
}

fn blinn_phong(albedo: vec3f, n: vec3f, L: vec3f, e: vec3f) -> vec3f {
    let diffuse = diffuse_term(n, L);
    // No highlight where no light arrives.
    let specular = specular_term(n, L, e, scene.shininess) * smoothstep(0.0, 0.1, diffuse);
    // A bump may lean toward a light that is behind the polygon, but the object is in the way.
    let above_horizon = smoothstep(-0.15, 0.0, L.z);
    return albedo * AMBIENT + LIGHT_COLOR * above_horizon * (albedo * diffuse + scene.gloss_strength * specular);
}

// WebGPU and WebGL2 disagree on whether a canvas encodes by default, so we always do it here.
fn srgb_from_linear(linear: vec3f) -> vec3f {
    let c = saturate(linear);
    return select(1.055 * pow(c, vec3f(1.0 / 2.4)) - 0.055, 12.92 * c, c <= vec3f(0.0031308));
}
