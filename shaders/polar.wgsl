// A way into tangent space that needs only N: turn about y, then about x, until N is (0, 0, 1).
// It knows nothing of the UVs, and takes T to be normalize(y × N).

// R = 1 / √(1 − Ny²). It is infinite at the poles, so it stops at 1000.
fn polar_factor(Ny: f32) -> f32 {
    if FRAME == FRAME_POLAR_TABLE {
        reads++;
        return textureLoad(polar_table, vec2u(u32(min(abs(Ny), 1.0) * 1024.0 + 0.5), 0), 0).r;
    }
    return inverseSqrt(max(1.0 - Ny * Ny, 1e-6));
}

fn polar_transform(A: vec3f, N: vec3f, R: f32) -> vec3f {
    let z = dot(A, N);
    return vec3f(R * (A.x * N.z - A.z * N.x), R * (A.y - N.y * z), z);
}

// Where the three axes go are the columns of the matrix into tangent space. F is its transpose.
fn polar_frame(N: vec3f) -> mat3x3f {
    let R = polar_factor(N.y);
    let x = polar_transform(vec3f(1, 0, 0), N, R);
    let y = polar_transform(vec3f(0, 1, 0), N, R);
    let z = polar_transform(vec3f(0, 0, 1), N, R);
    return transpose(mat3x3f(x, y, z));
}
