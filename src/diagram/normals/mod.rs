//! How normals transform.

mod deformed;

pub mod cross;
pub mod derivation;
pub mod minors;
pub mod mirror;
pub mod skew;
