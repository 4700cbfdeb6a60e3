// Reading the maps.

var<private> reads: u32; // texture reads so far, for output=samples

fn read_map(map: texture_2d<f32>, uv: vec2f, level: f32) -> vec4f {
    reads++;
    return textureSampleLevel(map, map_sampler, uv, level);
}

// White is high.
fn height_from_texel(texel: f32) -> f32 {
    return select(texel, 1.0 - texel, MISTAKE == MISTAKE_HEIGHT_AS_DEPTH);
}

// From the finest level: there is one real surface, however far away it is. A fixed level also
// keeps a loop from sparkling, as it would if each step chose its own.
fn height(uv: vec2f) -> f32 {
    return height_from_texel(read_map(height_map, uv, 0.0).r);
}

// The mip level whose texels are about as large as a pixel. On a slanted surface a pixel covers a
// long strip of texture, and matching its whole length would blur the other direction.
fn mip_level(uv_per_x: vec2f, uv_per_y: vec2f, size: vec2f) -> f32 {
    let x = length(uv_per_x * size);
    let y = length(uv_per_y * size);
    return log2(max(max(min(x, y), 0.5 * max(x, y)), 1.0));
}
