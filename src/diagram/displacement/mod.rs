//! Moving the vertices.

pub mod crack;
pub mod filters;
pub mod patches;
pub mod routes;
pub mod seam;
pub mod vertices;
