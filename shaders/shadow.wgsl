// Self-shadows: march again, from the hit up toward the light.

const SHADOW_LIFT = 0.02;  // Start a little above the surface, or it would shade itself.
const LIGHT_RADIUS = 0.15; // as an angle, for soft shadows

// The share of the light that arrives, from 0 to 1.
fn light_reaching(uv: vec2f, L: vec3f) -> f32 {
    let start = height(uv);
    let run = scene.scale * L.xy / max(L.z, 0.01);
    let radius = select(0.0, LIGHT_RADIUS, SOFT_SHADOWS);
    var clearance = 1.0; // the smallest angle by which the ray clears the surface
    for (var layer = 1u; layer <= scene.layers; layer++) {
        let rise = f32(layer) / f32(scene.layers);
        let level = start + rise + SHADOW_LIFT;
        let angle_per_gap = max(L.z, 0.01) / rise;
        clearance = min(clearance, (level - height(uv + rise * run)) * angle_per_gap);
        // Stop when all of the light is hidden, or when not even the highest point could hide any.
        if clearance < -radius || (level - 1.0) * angle_per_gap >= radius {
            break;
        }
    }
    if SOFT_SHADOWS {
        return smoothstep(-LIGHT_RADIUS, LIGHT_RADIUS, clearance);
    }
    return step(0.0, clearance);
}
