// The true hit: walk down the eye ray until it meets the height field.
// A level is a height as the map stores it: 1 at the top of the range and 0 at the bottom.

const MAX_STEPS = 2048u;
const BISECTIONS = 4u;

fn ray_at(uv: vec2f, e: vec3f, level: f32) -> vec2f {
    return uv + surface_height(level) * ray_run(e);
}

// How far the ray is above the surface.
fn gap_at(uv: vec2f, e: vec3f, level: f32) -> f32 {
    return level - read_height(ray_at(uv, e, level), 0.0);
}

fn true_hit(uv: vec2f, e: vec3f) -> vec2f {
    // Even the steepest slope closes the gap no faster than this, so long steps skip nothing.
    let run = scene.scale * length(ray_run(e));
    let closing_rate = 1.0 + scene.steepest_slope * run;
    // Near the surface, move on by half a texel.
    let texel = 1.0 / texels_across();
    let least_step = max(0.5 * texel / max(run, texel), 1.0 / f32(MAX_STEPS));

    var above = 1.0;
    var below = 1.0;
    for (var i = 0u; i <= MAX_STEPS; i++) {
        let gap = gap_at(uv, e, below);
        if gap <= 0.0 {
            break;
        }
        above = below;
        below = max(below - max(gap / closing_rate, least_step), 0.0);
    }

    for (var i = 0u; i < BISECTIONS; i++) {
        let middle = 0.5 * (above + below);
        if gap_at(uv, e, middle) > 0.0 {
            above = middle;
        } else {
            below = middle;
        }
    }
    // What is left of the surface is as good as straight, so cross the two lines.
    let gap_above = gap_at(uv, e, above);
    let share = saturate(gap_above / max(gap_above - gap_at(uv, e, below), 1e-9));
    return ray_at(uv, e, mix(above, below, share));
}
