// The four ways to write a product with the frame's matrix.
// Rows with M * v is right, and so is columns with v * M. The other two are wrong.

// The constructor always fills one column after another.
fn tbn_matrix(F: mat3x3f) -> mat3x3f {
    let T = F[0];
    let B = F[1];
    let N = F[2];
    var M: mat3x3f;
    if TBN_IN_ROWS {
        M = mat3x3f(T.x, B.x, N.x, T.y, B.y, N.y, T.z, B.z, N.z); // rows
    } else {
        M = mat3x3f(T, B, N); // columns
    }
    if MISTAKE == MISTAKE_TBN_TRANSPOSED {
        M = transpose(M);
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

fn renormalize(v: vec3f) -> vec3f {
    return select(normalize_or_zero(v), v, MISTAKE == MISTAKE_NO_RENORMALIZE);
}

// L or e in tangent space. The vertex shader may have taken it there already.
fn tangent_direction(M: mat3x3f, v: vec3f) -> vec3f {
    if TO_TANGENT_PER_VERTEX {
        return normalize_or_zero(v);
    }
    return renormalize(to_tangent(M, normalize_or_zero(v)));
}
