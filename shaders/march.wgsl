// Walk down the eye ray in equal steps, from the top of the height range until it is below the
// surface. A level is a height as the map stores it: 1 at the top and 0 at the bottom.

const RELIEF_BISECTIONS = 5u;

// The last level above the surface and the first below it, with how far above the ray is at each.
struct Bracket {
    above: f32,
    below: f32,
    gap_above: f32,
    gap_below: f32,
}

// Below about 6° a ray would cross whole tiles in one step, so it is made no flatter than that.
fn march_point(uv: vec2f, e: vec3f, level: f32) -> vec2f {
    return uv + surface_height(level) * e.xy / max(e.z, 0.1);
}

fn march(uv: vec2f, e: vec3f) -> Bracket {
    // Whatever is the same for every step stays outside the loop.
    let top = march_point(uv, e, 1.0);
    let top_to_bottom = march_point(uv, e, 0.0) - top;
    let layers = f32(scene.layers);
    var layer = 0.0;
    var gap_above = 0.0;
    var gap = 1.0; // Anything positive: the ray starts above the surface.
    while (gap > 0.0) & (layer < layers) {
        layer += 1.0;
        let depth = layer / layers;
        gap_above = gap;
        gap = 1.0 - depth - height(top + depth * top_to_bottom);
    }
    return Bracket(1.0 - (layer - 1.0) / layers, 1.0 - layer / layers, gap_above, gap);
}

// Steep parallax stops at the first step below the surface.
fn steep_hit(uv: vec2f, e: vec3f) -> vec2f {
    return march_point(uv, e, march(uv, e).below);
}

// Parallax occlusion takes the surface to be straight between the last two samples.
fn occlusion_hit(uv: vec2f, e: vec3f) -> vec2f {
    var b = march(uv, e);
    if b.above == 1.0 {
        b.gap_above = 1.0 - height(march_point(uv, e, 1.0)); // The march starts one step down.
    }
    let share = saturate(b.gap_above / max(b.gap_above - b.gap_below, 1e-9));
    return march_point(uv, e, mix(b.above, b.below, share));
}

// Relief mapping halves the last step again and again.
fn relief_hit(uv: vec2f, e: vec3f) -> vec2f {
    var b = march(uv, e);
    for (var i = 0u; i < RELIEF_BISECTIONS; i++) {
        let middle = 0.5 * (b.above + b.below);
        if middle > height(march_point(uv, e, middle)) {
            b.above = middle;
        } else {
            b.below = middle;
        }
    }
    return march_point(uv, e, 0.5 * (b.above + b.below));
}
