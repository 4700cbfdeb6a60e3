// Light adds up in linear values; screens and colour maps hold sRGB.

// WebGPU and WebGL2 disagree on whether a canvas encodes by default, so we always do it here.
fn srgb_from_linear(linear: vec3f) -> vec3f {
    let c = saturate(linear);
    return select(1.055 * pow(c, vec3f(1.0 / 2.4)) - 0.055, 12.92 * c, c <= vec3f(0.0031308));
}

fn linear_from_srgb(c: vec3f) -> vec3f {
    return select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c <= vec3f(0.04045));
}

// A logarithmic scale from 0 to 100. It grows steadily lighter, so it reads without its hues too.
fn heat_color(value: f32) -> vec3f {
    let t = 4.0 * log2(1.0 + value) / log2(101.0);
    var color = mix(vec3f(0.16, 0.10, 0.42), vec3f(0.16, 0.41, 0.63), saturate(t));
    color = mix(color, vec3f(0.20, 0.69, 0.55), saturate(t - 1.0));
    color = mix(color, vec3f(0.75, 0.86, 0.27), saturate(t - 2.0));
    return mix(color, vec3f(1.0, 0.98, 0.80), saturate(t - 3.0));
}
