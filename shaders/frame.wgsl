// The tangent frame, and the four ways to write a product with its matrix.
// Rows with M * v is right, and so is columns with v * M. The other two are wrong.

override TBN_IN_ROWS: bool;
override VECTOR_ON_LEFT: bool;

// F, with columns T, B, N. Interpolation has shortened and skewed them, so mend that first.
fn orthonormal_frame(normal: vec3f, tangent: vec3f, handedness: f32) -> mat3x3f {
    if dot(normal, normal) < 1e-12 {
        return mat3x3f(); // No normal, no frame: only ambient light is left.
    }
    let N = normalize(normal);
    var across = tangent - N * dot(N, tangent);
    if dot(across, across) < 1e-8 {
        across = cross(select(vec3f(1, 0, 0), vec3f(0, 1, 0), abs(N.y) < 0.9), N);
    }
    let T = normalize(across);
    let B = cross(N, T) * select(1.0, -1.0, handedness < 0.0);
    return mat3x3f(T, B, N);
}

// The constructor always fills one column after another.
fn tbn_matrix(T: vec3f, B: vec3f, N: vec3f) -> mat3x3f {
    var M: mat3x3f;
    if TBN_IN_ROWS {
        M = mat3x3f(T.x, B.x, N.x, T.y, B.y, N.y, T.z, B.z, N.z); // rows
    } else {
        M = mat3x3f(T, B, N); // columns
    }
    return M;
}

// M * v dots v with the rows of M, and v * M dots it with the columns.
fn to_tangent(M: mat3x3f, v: vec3f) -> vec3f {
    var v_tangent: vec3f;
    if VECTOR_ON_LEFT {
        v_tangent = v * M; // vector-matrix
    } else {
        v_tangent = M * v; // matrix-vector
    }
    return v_tangent;
}

// The way back is the same product from the other side.
fn from_tangent(M: mat3x3f, v: vec3f) -> vec3f {
    return to_tangent(transpose(M), v);
}
