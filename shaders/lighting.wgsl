// Blinn-Phong light, in linear colour. n, L and e are unit vectors in any one space.

const AMBIENT = vec3f(0.085, 0.095, 0.12);
const LIGHT_COLOR = vec3f(1.3, 1.24, 1.14);

fn diffuse_term(n: vec3f, L: vec3f) -> f32 {
    return max(dot(n, L), 0.0);
}

fn specular_term(n: vec3f, L: vec3f, e: vec3f, shininess: f32) -> f32 {
    let H = normalize_or_zero(e + L);
    return pow(max(dot(n, H), 0.0), shininess);
}

// The diffuse and the specular term. L_r is N·L for the polygon itself.
fn blinn_phong(n: vec3f, L: vec3f, e: vec3f, L_r: f32) -> vec2f {
    let diffuse = diffuse_term(n, L);
    // No highlight where no light arrives.
    let specular = specular_term(n, L, e, scene.shininess) * smoothstep(0.0, 0.1, diffuse);
    // A bump may lean toward a light that is behind the polygon, but the object is in the way.
    return vec2f(diffuse, specular) * smoothstep(-0.15, 0.0, L_r);
}

fn lit_color(albedo: vec3f, light: vec2f) -> vec3f {
    return albedo * AMBIENT + LIGHT_COLOR * (albedo * light.x + scene.gloss_strength * light.y);
}
